"""Turn a command line into an algorithm plugin."""

import inspect
import keyword
import os
import re
import shutil
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from girthbench.errors import InputError
from girthbench.plugins import Files, Guarantee, ProgramRun, algorithm, locate_files, own_folder
from girthbench.programs.exchange import GraphFile, read_answer
from girthbench.programs.launcher import shared_launcher

_PLACEHOLDER = re.compile(r"\{(\{[A-Za-z_]\w*\})\}|\{([A-Za-z_]\w*)\}")  # {{literal}} or {name}
_SCRIPTS = (
    ".awk",
    ".bash",
    ".jar",
    ".jl",
    ".js",
    ".lua",
    ".m",
    ".mjs",
    ".pl",
    ".py",
    ".r",
    ".rb",
    ".sage",
    ".sh",
)
_MOST_OUTPUT = 10**8  # bytes, beyond what the longest cycle takes


def executable(
    name: str,
    command: Sequence[str | os.PathLike[str]],
    *,
    guarantee: Guarantee = None,
    cost: Callable[..., float] | None = None,
    epsilon_on_integers: bool = True,
    epsilon_matters: Callable[..., bool] | None = None,
    directed: bool = False,
    label: str | None = None,
    depends_on: Files = (),
    **parameters: Any,
) -> None:
    """Register a program, written in any language, as an algorithm.

    The program gets the path of a text file: ``n m``, then ``u v weight`` for each edge, with vertices from
    0. It prints ``cycle 0 4 7``, or just ``cycle`` if there is none, and exits with status 0. It may also
    print ``seconds 0.12``, which then replaces the time of its whole process, ``work 1234``,
    ``guarantee 2.5``, and other ``name number`` lines, which become columns. With ``skip`` and a reason in
    place of a cycle, it declines the graph.

    Parameters
    ----------
    name : str
        The algorithm's name.
    command : list of str
        The program and its arguments; no shell is involved. ``{graph}`` stands for the file's path,
        ``{epsilon}`` and ``{seed}`` for the trial's, ``{directed}`` for 1 or 0, and any other ``{name}``
        for a parameter. It runs in the folder of the calling file, where relative paths start.
    guarantee, cost, epsilon_on_integers, epsilon_matters, directed, label
        As for `algorithm`.
    depends_on : path or list of paths, optional
        Further files whose change reruns the trials. The program, and any script among its arguments,
        count without being listed.
    **parameters
        The default of each parameter in the command.

    Raises
    ------
    InputError
        If the program is missing or not executable, if the command lacks ``{graph}``, or if it does not
        use one of the parameters.

    Examples
    --------
    >>> import sys
    >>> import girthbench as gb
    >>> gb.executable("first_three", [sys.executable, "-c", "print('cycle 0 1 2')", "{graph}"])
    >>> gb.shortest_cycle(gb.Graph.from_edges([0, 1, 2], [1, 2, 0], [2, 3, 4]), "first_three").weight
    9.0
    """
    program = Program(name, command, parameters, sys._getframe(1).f_globals.get("__name__", "__main__"))
    algorithm(
        program,
        guarantee=guarantee,
        cost=cost,
        epsilon_on_integers=epsilon_on_integers,
        epsilon_matters=epsilon_matters,
        prepare=GraphFile,
        directed=directed,
        label=label,
        depends_on=[*program.own_files(), *locate_files(program, depends_on)],
    )


class Program:
    """A command as a plugin's function: it takes a `GraphFile` and the parameters."""

    def __init__(self, name: str, command: Any, defaults: dict[str, Any], module: str) -> None:
        if not isinstance(name, str) or not name:
            raise InputError(f"an executable's first argument is its name, not {name!r}.")
        self.__name__, self.__module__ = name, module
        self._words, self._defaults = _checked_words(name, command), defaults
        self.__doc__ = " ".join(["Runs", Path(self._words[0]).name, *self._words[1:]])
        self.__signature__ = self._signature()
        self._folder = own_folder(self)
        self._binary = self._find_binary()

    def __repr__(self) -> str:
        words = [word.removeprefix(f"{self._folder}{os.sep}") for word in self._words]
        return f"Program({[Path(words[0]).name, *words[1:]]}, {dict(sorted(self._defaults.items()))})"

    def __call__(self, file: GraphFile, /, **parameters: Any) -> ProgramRun:
        values = parameters | {"graph": file.path, "directed": file.directed}
        texts = {
            name: str(int(value) if isinstance(value, bool) else value) for name, value in values.items()
        }
        arguments = [
            _PLACEHOLDER.sub(lambda match: match[1] or texts[match[2]], word) for word in self._words[1:]
        ]
        finished = shared_launcher().run(
            [str(self._binary), *arguments], self._folder, _MOST_OUTPUT + 11 * file.n
        )
        return read_answer(self._binary.name, finished)

    def own_files(self) -> list[Path]:
        """The binary, and the scripts among the arguments. Any other file may be one that it writes."""
        paths = [self._folder / word for word in self._words[1:] if not _PLACEHOLDER.search(word)]
        first = self._words[1]
        if re.fullmatch(r"[\w./][\w./-]*", first) and Path(first).suffix.lower() in _SCRIPTS:
            _require_file(self.__name__, self._folder / first)  # the script of an interpreter
        return [self._binary, *(path for path in paths if os.path.isfile(path) and _is_script(path))]

    def _signature(self) -> inspect.Signature:
        names = dict.fromkeys(
            name for word in self._words[1:] for _, name in _PLACEHOLDER.findall(word) if name
        )
        if "graph" not in names:
            raise InputError(f'the command of {self.__name__} needs "{{graph}}" where the file\'s path goes.')
        own = [name for name in names if name not in ("graph", "directed")]
        for name in self._defaults.keys() - own:
            raise InputError(
                f"{self.__name__} is given {name}=, but its command has no parameter {{{name}}}."
            )
        for name in filter(keyword.iskeyword, own):
            raise InputError(f"{{{name}}} in the command of {self.__name__} is a Python keyword; rename it.")
        argument = inspect.Parameter
        keywords = [
            argument(name, argument.KEYWORD_ONLY, default=self._defaults.get(name, argument.empty))
            for name in own
        ]
        return inspect.Signature([argument("graph", argument.POSITIONAL_ONLY), *keywords])

    def _find_binary(self) -> Path:
        word = os.path.expanduser(self._words[0])
        beside = self._folder / word
        if not os.path.dirname(word):
            if found := shutil.which(word):
                return Path(found).absolute()
            hint = f' For the file beside the plugin, write "./{word}".' if beside.is_file() else ""
            raise InputError(f"the program {word!r} of {self.__name__} is not on the PATH.{hint}")
        _require_file(self.__name__, beside)
        if not os.access(beside, os.X_OK):
            raise InputError(f"{beside} is not executable; `chmod +x` it, or put its interpreter before it.")
        return beside


def _checked_words(name: str, command: Any) -> list[str]:
    if not isinstance(command, list | tuple) or not command:
        raise InputError(
            f'the command of {name} is a list of words, like ["./girth", "{{graph}}"], not {command!r}.'
        )
    for word in command:
        if not isinstance(word, str | os.PathLike | int | float):
            raise InputError(f"the command of {name} holds {word!r}, which is not text, a path or a number.")
    return [os.fspath(word) if isinstance(word, os.PathLike) else str(word) for word in command]


def _require_file(name: str, path: Path) -> None:
    if not os.path.isfile(path):
        raise InputError(f"the program of {name} is missing: there is no file {path}.")


def _is_script(path: Path) -> bool:
    if path.suffix.lower() in _SCRIPTS or os.access(path, os.X_OK):
        return True
    with path.open("rb") as file:
        return file.read(2) == b"#!"

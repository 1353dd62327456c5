"""Turn the words after `girthbench run` into overrides for Hydra."""

import itertools
import re
from collections.abc import Sequence

from hydra.core.override_parser.overrides_parser import OverridesParser
from hydra.core.override_parser.types import Override, ValueType
from hydra.errors import HydraException

from girthbench.compose.loader import Loader
from girthbench.compose.mistakes import require_known_key
from girthbench.compose.values import quote
from girthbench.errors import InputError
from girthbench.experiment.config import KEYS, LISTS_OF_ENTRIES, as_list, experiment_files

_PATH_KEYS = ("out", "experiment", "files", "plugins", "hydra.run.dir", "hydra.sweep.dir")
_MOST_VALUES = 10_000
_TAKE_LISTS = (*KEYS[: KEYS.index("out")], "retry")


def parse_words(words: Sequence[str], plugins: Sequence[str], loader: Loader) -> dict[str, Override]:
    """The overrides by key; the last of a key wins, as in Hydra."""
    parser = OverridesParser.create(loader)
    parsed = (_parse(word, parser, loader) for word in words)
    typed = {override.get_key_element().lstrip("+~"): override for override in parsed}
    if plugins:
        given = typed.get("plugins")
        listed = as_list(given.value()) if given and not given.is_sweep_override() else []
        if given and given.is_sweep_override():
            raise InputError("give the plugin files either with --plugin, or as 'plugins=[a.py,b.py]'.")
        paths = ",".join(quote(str(path)) for path in [*listed, *plugins])
        typed["plugins"] = parser.parse_override(f"plugins=[{paths}]")
    return typed


def for_one_run(override: Override) -> str:
    """The override's text, with a sweep such as `n=100,200` or `n=range(100,500,100)` as a list."""
    key, line = override.key_or_group, str(override.input_line)
    if not override.is_sweep_override():
        return line
    if key not in _TAKE_LISTS:
        raise InputError(f"{line} is a sweep of separate jobs, since {key} takes one value, and needs -m.")
    values = list_values(override, _MOST_VALUES + 1)
    if len(values) > _MOST_VALUES:
        raise InputError(f"{line} has more than {_MOST_VALUES:,} values, which is the limit.")
    return f"{key}=[{','.join(values)}]"


def list_values(sweep: Override, most: int) -> list[str]:
    """A sweep's first values, in Hydra's grammar."""
    if not sweep.is_discrete_sweep():
        raise InputError(f"{sweep.input_line} has no end of values; use a list or range(START,STOP,STEP).")
    if sweep.value_type == ValueType.GLOB_CHOICE_SWEEP and sweep.key_or_group in KEYS:
        raise InputError(
            f"{sweep.input_line}: glob() picks among configs, such as experiments. Write a list of names."
        )
    values = list(itertools.islice(sweep.sweep_string_iterator(), most))
    if not values:
        raise InputError(f"{sweep.input_line} has no values.")
    return values


def _parse(word: str, parser: OverridesParser, loader: Loader) -> Override:
    key, equals, value = word.partition("=")
    if not equals and not key.startswith("~"):
        is_experiment = word in experiment_files() or word.endswith("ml")
        hint = " Write a list as 'KEY=[a,b]', and put quotes around a word that has spaces."
        if is_experiment:
            hint = f" Did you mean experiment={word}?"
        raise InputError(f"expected KEY=VALUE, not {word!r}.{hint}")
    name = key.lstrip("+~")
    if (name, value) == ("experiment", "null"):
        return parser.parse_override("~experiment")
    if name.startswith("hydra.sweeper.params.") and not key.startswith("~"):
        # The value is the text of a sweep, not a sweep over Hydra's settings.
        key, value = f"++{name}", value if value.startswith(("'", '"')) else quote(value)
    if name in (*KEYS, "experiment"):
        key = key.lstrip("+")  # every key exists, so adding one can only mean setting it
    elif not name.startswith(("hydra.", "hydra/")) and not _is_group(name, loader):
        require_known_key(re.split(r"[.\[]", name)[0])
    if (place := re.fullmatch(r"(algorithms|families|files)\.(\d+\.)?([^\d.][^.]*)", name)) and equals:
        if not place[2]:
            first = "path:FILE" if place[1] == "files" else "name:NAME"
            raise InputError(
                f"{place[3]} goes in an entry, as in '{place[1]}=[{{{first},{place[3]}:{value}}}]'."
            )
        key = key if key.startswith("~") else f"++{name}"  # the entry need not have it yet
    # OmegaConf cannot put a mapping in the place of a list.
    attempts = [f"[{value}]" if key in LISTS_OF_ENTRIES and value.startswith("{") else value]
    if key in _PATH_KEYS and "{" not in value:
        # Hydra's grammar has no accents, brackets or tildes, which paths do, and would read 007 as 7.
        is_list = value.startswith("[") and value.endswith("]")
        parts = [quote(part.strip()) for part in value[1:-1].split(",")]
        literal = f"[{','.join(parts)}]" if is_list else quote(value)
        attempts = [literal] if re.fullmatch(r"[\d._e+-]+", value) else [value, literal]
    for attempt in attempts:
        try:
            return parser.parse_overrides([f"{key}{equals}{attempt}"])[0]
        except HydraException as error:
            reason = str(error).splitlines()[0]
    if sum(map(value.count, "[{")) > sum(map(value.count, "]}")):
        raise InputError(
            f"{word!r} lacks a closing bracket. If the shell split it at a space, put it in quotes, "
            f"as in '{name}=[a, b]'."
        )
    advice = f"A list is '{name}=[a,b]'; quote text with odd characters."
    if key in ("algorithms", "families") and "(" in value:
        advice = f"Parameters go in a mapping, as in '{key}=[{{name:NAME,k:3}}]'."
    raise InputError(f"cannot read {word!r}: {reason}. {advice}")


def _is_group(name: str, loader: Loader) -> bool:
    return bool(name) and loader.repository.group_exists(name.partition("@")[0])

"""Which two columns of a table hold the ends of its edges, judged by their names."""

import re
from collections.abc import Sequence
from itertools import combinations

from girthbench.errors import InputError
from girthbench.formats.draft import listed

# Earlier pairs win: a table with `source`, `target`, `start` and `end` has times in the last two.
_PAIRS = (
    ("source", "target"), ("from", "to"), ("src", "dst"), ("src", "dest"), ("src", "tgt"), ("src", "trg"),
    ("src", "target"), ("source", "destination"), ("source", "dest"), ("source", "sink"),
    ("origin", "destination"), ("origin", "dest"), ("tail", "head"), ("sender", "receiver"),
    ("sender", "recipient"), ("parent", "child"),
)  # fmt: skip
# These may be other things too, so they count only where no column has one of the names above.
_WEAK_PAIRS = (("u", "v"), ("start", "end"), ("i", "j"), ("row", "col"))
_VERTEX_WORDS = {"node", "vertex", "id", "name", "label", "index"}
_SUFFIX_PAIRS = (("1", "2"), ("a", "b"))
_WORD = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+")


def chosen_columns(chosen: Sequence[int | str], names: Sequence[object], width: int) -> list[int]:
    """The places of the columns that the user chose, by name or by place."""
    texts = list(map(str, names))
    lower, places = [text.lower() for text in texts], []
    for column in chosen:
        if isinstance(column, int) and column >= width:
            raise InputError(f"column {column + 1} is chosen, but there are only {width}.")
        if isinstance(column, str):
            if column.lower() not in lower:
                raise InputError(
                    f"no column is called {column!r}; the file has {listed(names) or 'no header'}."
                )
            column = texts.index(column) if column in texts else lower.index(column.lower())
        places.append(column)
    if len(set(places)) < len(places):
        raise InputError("the chosen columns name one column twice.")
    return places


def named_ends(names: Sequence[object]) -> tuple[int, int] | None:
    """The columns that are called source and target, or one of the usual synonyms."""
    lower = [str(name).strip().lower() for name in names]
    bare = [" ".join(word for word in _words(name) if word not in _VERTEX_WORDS) for name in names]
    for spelling, pairs in ((lower, _PAIRS), (bare, _PAIRS + _WEAK_PAIRS)):
        for first, second in pairs:
            if spelling.count(first) == 1 == spelling.count(second):
                return spelling.index(first), spelling.index(second)
    for first, second in _SUFFIX_PAIRS:
        found = [i for i, name in enumerate(bare) if name in (first, second) and len(_words(names[i])) > 1]
        if [bare[i] for i in found] == [first, second]:
            return found[0], found[1]
    return None


def paired_ends(names: Sequence[object]) -> tuple[int, int] | None:
    """The only two columns whose names pair up, as `gene1` and `gene2`, or `from_stop` and `to_stop`."""
    words = [_words(name) for name in names[:100]]
    found = []
    for first, second in combinations(range(len(words)), 2):
        if len(words[first]) == len(words[second]) > 1:
            differing = [pair for pair in zip(words[first], words[second], strict=True) if pair[0] != pair[1]]
            if len(differing) == 1 and differing[0] in _PAIRS + _WEAK_PAIRS + _SUFFIX_PAIRS:
                found.append((first, second))
            elif len(differing) == 1 and differing[0][::-1] in _PAIRS + _WEAK_PAIRS:
                found.append((second, first))
    return found[0] if len(found) == 1 else None


def _words(name: object) -> list[str]:
    return [word.lower() for word in _WORD.findall(str(name))]

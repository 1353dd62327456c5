"""The fingerprint that the first release gave a user's plugin, by which its logged rows are recognised.

That was a hash of plain text: the user's files, and the built-in files that they reach. So the built-in
files of that release are kept in first_release.json.xz, which is data and never runs. It maps each module,
and each of the `LOOKUP_FUNCTIONS`, to the texts that it brought into a hash.
"""

import ast
import hashlib
import json
import lzma
from functools import cache
from pathlib import Path
from typing import Any

from girthbench.discovery import REGISTRIES, registered_plugins
from girthbench.experiment.code import syntax
from girthbench.experiment.code.fingerprint import LOOKUP_FUNCTIONS
from girthbench.experiment.code.modules import PythonFile, followed_file, imported_names
from girthbench.experiment.code.plugin_file import function_name, has_own_file, own_files
from girthbench.plugins import Plugin, is_built_in


def matches_first_release(plugin: Plugin, logged: str) -> bool:
    if not has_own_file(plugin):
        return False
    texts: set[bytes] = set()
    _collect(plugin, texts, set())
    return hashlib.sha256(b"\0".join(sorted(texts))).hexdigest()[:12] == logged


def _collect(plugin: Plugin, texts: set[bytes], seen: set[object]) -> None:
    if id(plugin) in seen:
        return
    seen.add(id(plugin))
    own = list(own_files(plugin))
    packages = {file.package.partition(".")[0] for file in own}
    pending = [(file, _without_other_plugins(_read(file), plugin)) for file in own]
    words: set[str] = set()
    while pending:
        file, text = pending.pop()
        texts.add(text)
        words |= syntax.words(_parse(text))
        for name in imported_names(_parse(text), file.package):
            if released := _released_texts(name):
                texts |= released
            elif (found := followed_file(name, packages)) and found not in seen:
                seen.add(found)
                pending.append((found, _read(found)))
    for lookup in words & LOOKUP_FUNCTIONS.keys():
        texts |= _released_texts(lookup)
        for other in (other for kind in LOOKUP_FUNCTIONS[lookup] for other in REGISTRIES[kind].values()):
            if not is_built_in(other) and other.name in words:
                _collect(other, texts, seen)


def _without_other_plugins(text: bytes, plugin: Plugin) -> bytes:
    others = {function_name(other) for other in registered_plugins()} - {function_name(plugin)}
    functions = (node for node in _parse(text).body if isinstance(node, ast.FunctionDef))
    unused = [node for node in functions if node.decorator_list and node.name in others]
    while True:
        spans = (range(node.decorator_list[0].lineno, (node.end_lineno or 0) + 1) for node in unused)
        dropped = {number for span in spans for number in span}
        lines = enumerate(text.split(b"\n"), 1)
        kept = b"\n".join(line for number, line in lines if line and number not in dropped)
        mentioned = syntax.words(_parse(kept))
        mentioned |= {function_name(other) for other in registered_plugins() if other.name in mentioned}
        if not any(node.name in mentioned for node in unused):
            return kept
        unused = [node for node in unused if node.name not in mentioned]


def _read(file: PythonFile) -> bytes:
    return file.path.read_bytes().replace(b"\r\n", b"\n")


def _parse(text: bytes) -> ast.Module:
    return syntax.parse(text) or ast.Module([], [])


def _released_texts(name: str) -> set[bytes]:
    return {_archive()["texts"][number].encode() for number in _archive()["reach"].get(name, ())}


@cache
def _archive() -> Any:
    return json.loads(lzma.decompress(Path(__file__).with_suffix(".json.xz").read_bytes()))

"""The file that declares a plugin, and the part of that file which belongs to it."""

import ast
import inspect
import sys
from collections.abc import Iterator
from pathlib import Path

from girthbench.discovery import declaring_file, is_installed, registered_plugins
from girthbench.experiment.code import syntax
from girthbench.experiment.code.modules import PythonFile, importable_name, python_file
from girthbench.plugins import Plugin, is_built_in
from girthbench.programs import Program


def has_own_file(plugin: Plugin) -> bool:
    """Whether the plugin is declared in a file that a worker loads, rather than in a script or a notebook."""
    if isinstance(plugin.function, Program):
        return False
    if is_built_in(plugin) or is_installed(plugin) or declaring_file(plugin):
        return True
    place = importable_name(plugin.function)
    path = Path(getattr(sys.modules[place[0]], "__file__", None) or "") if place else Path()
    tree = syntax.parse(path.read_bytes()) if path.is_file() else None
    return tree is not None and any(
        syntax.declares_plugin(decorator)
        for node in tree.body
        if isinstance(node, ast.FunctionDef) and node.name == function_name(plugin)
        for decorator in node.decorator_list
    )


def own_files(plugin: Plugin) -> Iterator[PythonFile]:
    function = getattr(plugin.function, "func", plugin.function)  # through functools.partial
    for layer in (function, inspect.unwrap(function)):
        module = inspect.getmodule(layer)
        if module and (path := getattr(module, "__file__", None)):
            yield python_file(module.__name__, path, module.__package__)
    if path := declaring_file(plugin):
        yield python_file("", path, "")


def function_name(plugin: Plugin) -> str:
    return getattr(plugin.function, "__name__", "")


def without_other_plugins(tree: ast.Module, path: Path, plugin: Plugin) -> ast.Module:
    """The file, less the plugins that this one does not mention: editing those should not rerun it."""
    defined = {node.name: node for node in tree.body if isinstance(node, ast.FunctionDef)}
    unused = {
        (function_name(other), other.name)
        for other in registered_plugins()
        if getattr(defined.get(function_name(other)), "decorator_list", None)
        and function_name(other) != function_name(plugin)
        and any(file.path == path for file in own_files(other))
    }
    statements = [node for node in tree.body if not syntax.declares_executable(node)]
    while True:
        dropped = {function for function, _ in unused}
        body = [node for node in statements if getattr(node, "name", None) not in dropped]
        kept = ast.Module(body, [])
        mentioned = syntax.words(kept)
        used = {function for function, name in unused if {function, name} & mentioned}
        if not used:
            return kept
        unused = {names for names in unused if names[0] not in used}

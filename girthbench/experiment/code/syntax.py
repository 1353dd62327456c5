"""Python source reduced to what it does: no comments, docstrings, layout or display names."""

import ast
import hashlib
import warnings
from functools import lru_cache
from itertools import groupby
from typing import Any

# The calls that declare a plugin.
_DECLARING = ("algorithm", "family", "weight_model", "executable")
_FIELDS_OF_FORM = ("ctx", "kind", "type_comment", "type_ignores", "str")
_FIELD_WITH_WORD: dict[type, str] = {
    ast.Name: "id",
    ast.Attribute: "attr",
    ast.alias: "name",
    ast.Constant: "value",
}


@lru_cache(maxsize=512)
def parse(text: str | bytes) -> ast.Module | None:
    """None for what is not Python: an extension module, or a broken file that is imported late."""
    try:
        with warnings.catch_warnings(action="ignore"):  # importing it has warned already
            return ast.parse(text)
    except (SyntaxError, ValueError):
        return None


def digest(*parts: str | bytes | memoryview) -> str:
    hashed = hashlib.sha256()
    for part in parts:
        data = part.encode(errors="surrogatepass") if isinstance(part, str) else part
        hashed.update(b"%d:" % len(data))
        hashed.update(data)
    return hashed.hexdigest()[:12]


def code_digest(tree: ast.AST) -> str:
    """The same under every Python version, which the text of `ast.dump` is not."""
    tokens: list[str] = []
    pending: list[Any] = [tree]
    while pending:  # not recursive, because a long sum is a deep tree
        item = pending.pop()
        if isinstance(item, list):
            tokens.append(f"[{len(item)}")
            pending += item
        elif isinstance(item, ast.AST):
            node = _bare_decorator(item)
            fields = _meaningful_fields(node)
            tokens.append(" ".join([type(node).__name__, *fields]))
            pending += fields.values()
        else:
            tokens.append(hex(item) if type(item) is int else ascii(item))
    return digest("\n".join(tokens))


def words(tree: ast.AST) -> set[str]:
    """The names, attributes and strings in the code."""
    nodes = (node for node in ast.walk(tree) if type(node) in _FIELD_WITH_WORD)
    values = (getattr(node, _FIELD_WITH_WORD[type(node)]) for node in nodes)
    return {value for value in values if isinstance(value, str)}


def declares_plugin(node: ast.AST) -> bool:
    """Whether this is `gb.algorithm`, `gb.family` or the like, called or not."""
    return _last_name(node.func if isinstance(node, ast.Call) else node) in _DECLARING


def declares_executable(node: ast.stmt) -> bool:
    call = node.value if isinstance(node, ast.Expr) else None
    return isinstance(call, ast.Call) and _last_name(call.func) == "executable"


def _last_name(node: ast.AST) -> str | None:
    return getattr(node, "attr", getattr(node, "id", None))


def _bare_decorator(node: ast.AST) -> ast.AST:
    """`gb.algorithm(label="Mine")` counts as `gb.algorithm`."""
    if isinstance(node, ast.Call) and declares_plugin(node) and _meaningful_fields(node).keys() == {"func"}:
        return node.func
    return node


def _meaningful_fields(node: ast.AST) -> dict[str, Any]:
    """Without the empty ones, since newer Pythons add fields."""
    fields = {name: value for name, value in sorted(ast.iter_fields(node)) if name not in _FIELDS_OF_FORM}
    for name, value in fields.items():
        if isinstance(value, list) and value and isinstance(value[0], ast.stmt):
            fields[name] = _statements(value)
    if isinstance(node, ast.Call) and declares_plugin(node):
        fields["keywords"] = [keyword for keyword in node.keywords if keyword.arg != "label"]
    if isinstance(node, ast.JoinedStr):
        fields["values"] = _pieces_of_f_string(node)
    return {name: value for name, value in fields.items() if value is not None and value != []}


def _statements(body: list[ast.stmt]) -> list[Any]:
    """Without those that do nothing, and with neighbouring imports in one order."""
    kept: list[Any] = []
    active = (node for node in body if not _does_nothing(node))
    for are_imports, group in groupby(active, lambda node: isinstance(node, ast.Import | ast.ImportFrom)):
        nodes = list(group)
        kept += _bindings(nodes) if are_imports else nodes
    return kept


def _bindings(imports: list[Any]) -> list[str]:
    bindings = [
        (alias.asname or alias.name, getattr(node, "level", ""), getattr(node, "module", ""), alias.name)
        for node in imports
        for alias in node.names
    ]
    # Order matters where a name is bound twice, which the stable sort respects, and after `import *`.
    if all(binding[0] != "*" for binding in bindings):
        bindings.sort(key=lambda binding: binding[0])
    return [str(binding) for binding in bindings]


def _does_nothing(node: ast.stmt) -> bool:
    return isinstance(node, ast.Pass) or (isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant))


def _pieces_of_f_string(node: ast.JoinedStr) -> list[Any]:
    """Python versions differ in how they cut the text between the braces."""
    pieces: list[Any] = []
    for are_text, group in groupby(node.values, lambda value: isinstance(value, ast.Constant)):
        values = list(group)
        pieces += ["".join(getattr(value, "value", "") for value in values)] if are_text else values
    return [piece for piece in pieces if piece != ""]

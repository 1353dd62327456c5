"""From a live function back to its definition in a script or a notebook cell."""

import ast
import dis
import linecache
import warnings
from collections.abc import Iterator
from functools import lru_cache
from types import CodeType, FunctionType

from girthbench.experiment.code.syntax import digest, parse

Definition = ast.FunctionDef | ast.AsyncFunctionDef | ast.Lambda

# These depend on layout, or on what else was compiled with the function, as in a notebook's cell.
_INCIDENTAL = ("NOP", "EXTENDED_ARG", "PUSH_NULL")


def definition_of(function: FunctionType) -> Definition | None:
    """None if there is no source, as under `python -c`, or if its file has been edited since."""
    code = function.__code__
    for _ in range(2):
        text = "".join(linecache.getlines(code.co_filename, function.__globals__))
        namesakes = (other for other in _compile(text) if other.co_name == code.co_name)
        same = next((other for other in namesakes if _steps(other) == _steps(code)), None)
        if same and (tree := parse(text)):
            return _node_of(same, tree)
        linecache.checkcache(code.co_filename)
    return None


def bytecode_digest(code: CodeType) -> str:
    """Stands in for the source. It differs between Python versions."""
    return digest(*_steps(code))


def global_names(code: CodeType) -> list[str]:
    return _operands(code, "LOAD_GLOBAL", "LOAD_NAME")


def imported_modules(code: CodeType) -> list[str]:
    return _operands(code, "IMPORT_NAME")


def words_in(code: CodeType) -> set[str]:
    """The names, attributes and strings in the code."""
    found = (word for inner in _nested(code) for word in (*inner.co_names, *inner.co_consts))
    return {word for word in found if isinstance(word, str)}


def _operands(code: CodeType, *operations: str) -> list[str]:
    steps = (step for inner in _nested(code) for step in dis.get_instructions(inner))
    return sorted({step.argval for step in steps if step.opname in operations})


def _nested(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _nested(constant)


@lru_cache(maxsize=16)
def _compile(text: str) -> list[CodeType]:
    try:
        with warnings.catch_warnings(action="ignore"):
            return list(_nested(compile(text, "", "exec", ast.PyCF_ALLOW_TOP_LEVEL_AWAIT, dont_inherit=True)))
    except (SyntaxError, ValueError):
        return []


def _steps(code: CodeType) -> list[str]:
    """What the code does, without line numbers and docstrings."""
    kept = [step for step in dis.get_instructions(code) if step.opname not in _INCIDENTAL]
    steps = [str((code.co_varnames, code.co_argcount, code.co_kwonlyargcount))]
    for step in kept:
        operand = code.co_consts[step.arg or 0] if step.opcode in dis.hasconst else step.argval
        if isinstance(operand, CodeType):
            operand = _steps(operand)
        elif isinstance(operand, frozenset):
            operand = sorted(map(ascii, operand))
        elif step.opcode in dis.hasjrel:
            operand = sum(other.offset < step.argval for other in kept)
        steps.append(f"{step.opname.replace('LOAD_METHOD', 'LOAD_ATTR')} {operand!a}")
    return steps


def _node_of(code: CodeType, tree: ast.Module) -> Definition | None:
    nodes = [node for node in ast.walk(tree) if isinstance(node, Definition)]
    if code.co_name != "<lambda>":
        named = (node for node in nodes if not isinstance(node, ast.Lambda) and node.name == code.co_name)
        return next((n for n in named if [*n.decorator_list, n][0].lineno == code.co_firstlineno), None)
    # A line may hold several lambdas. This one is the innermost that holds all its instructions.
    starts = [(line, column) for line, _, column, end in code.co_positions() if line and column and end]
    lambdas = [node for node in nodes if isinstance(node, ast.Lambda) and node.lineno == code.co_firstlineno]
    around = [node for node in lambdas if all(_holds(node, start) for start in starts)]
    return around[-1] if around and starts else None


def _holds(node: ast.expr, place: tuple[int, int]) -> bool:
    return (node.lineno, node.col_offset) <= place < (node.end_lineno or 0, node.end_col_offset or 0)

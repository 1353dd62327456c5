"""girthbench list"""

from collections.abc import Iterable, Mapping
from inspect import Parameter

from rich.console import Console
from rich.table import Table
from rich.text import Text

from girthbench.cli.options import add_plugin_option, parser_for
from girthbench.cli.output.encoding import fit_encoding
from girthbench.discovery import algorithms, families, load_plugin_file, weight_models
from girthbench.errors import InputError
from girthbench.plugins import Algorithm, Family, Plugin
from girthbench.plugins.kinds import parameters_of
from girthbench.support.limits import DEFAULT_EPSILON


def main(argv: list[str]) -> int:
    parser = parser_for("list")
    add_plugin_option(parser)
    for file in parser.parse_args(argv).plugin:
        load_plugin_file(file)
    from girthbench.experiment.config import experiment_summaries

    _section("Algorithms", map(_algorithm_row, algorithms().values()))
    _section("Families", map(_family_row, families().values()))
    _section("Weight models", ((name, model.summary) for name, model in weight_models().items()))
    _section("Experiments", experiment_summaries().items())
    return 0


def _section(title: str, rows: Iterable[tuple[str, ...]]) -> None:
    table = Table(box=None, show_header=False)
    table.add_column(style="bold", no_wrap=True)
    for row in rows:
        table.add_row(*(Text(fit_encoding(cell)) for cell in row))
    Console().print(Text(title, style="underline"), table, "")


def _algorithm_row(algorithm: Algorithm) -> tuple[str, ...]:
    direction = "\ndirected too" if algorithm.directed else ""
    return algorithm.name, _guarantee(algorithm) + direction, _about(algorithm)


def _family_row(family: Family) -> tuple[str, ...]:
    direction = "\n(directed)" if family.directed else ""
    return family.name, _about(family) + direction


def _guarantee(algorithm: Algorithm) -> str:
    if not callable(algorithm.guarantee):
        return _factor(algorithm.guarantee)
    defaults = algorithm.parameters | {"epsilon": DEFAULT_EPSILON}
    used = {name: defaults.get(name, Parameter.empty) for name in parameters_of(algorithm.guarantee)}
    try:
        return f"{_factor(algorithm.declared_guarantee({}))}\nat {_defaults(used) or 'the defaults'}"
    except InputError:  # as when a parameter has no default
        return f"set by {', '.join(used)}"


def _factor(factor: float | str | None) -> str:
    if isinstance(factor, float):
        return "exact" if factor == 1 else f"≤ {factor:.4g}"
    return f"≤ {factor}" if factor else "no bound"


def _about(plugin: Plugin) -> str:
    return "\n".join(filter(None, (plugin.summary, _defaults(plugin.parameters))))


def _defaults(parameters: Mapping[str, object]) -> str:
    return " ".join(
        name if value is Parameter.empty else f"{name}={value}" for name, value in parameters.items()
    )

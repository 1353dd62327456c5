"""Print all that a release offers, as JSON: `surface_0_1.json` is of commit 7f288c6, and 0_2 of 2bb5485.

Of the attributes of `Summary`, 0_2 keeps those that its docs name.
"""

import contextlib
import inspect
import io
import json
import re
from importlib import resources

import yaml

import girthbench as gb
from girthbench import cli, discovery, formats, plugins
from girthbench.algorithms import parts
from girthbench.analysis.summary import Summary
from girthbench.report import figures

COMMANDS = ["solve", "generate", "hunt", "replay", "report", "compare", "run", "list"]
FIGURES = ["scaling", "ratios", "sweep", "speed", "tradeoff", "phases", "profile", "versus"]
PARTS = """hitting_set own_set cycles_from cycles_inside lightest_edges on_positive_weights
    on_positive_integers lightest spent""".split()  # noqa: SIM905


def arguments_of(function):
    """Each argument's place, if it can be given by position, and its default."""
    return {
        argument.name: {
            "place": None if argument.kind > argument.POSITIONAL_OR_KEYWORD else place,
            "default": "required" if argument.default is argument.empty else repr(argument.default),
        }
        for place, argument in enumerate(inspect.signature(function).parameters.values())
        if argument.kind != argument.VAR_KEYWORD
    }


def flags_of(command):
    with contextlib.redirect_stdout(io.StringIO()) as printed, contextlib.suppress(SystemExit):
        cli.main([command, "--help"])
    return sorted(set(re.findall(r"(?<![\w-])--?[a-z][\w-]*", printed.getvalue())))


def surface():
    discovery.load_built_ins()
    public = {name: getattr(gb, name) for name in gb.__all__}
    classes = {name: value for name, value in public.items() if inspect.isclass(value)}
    errors = {name: value for name, value in classes.items() if issubclass(value, Exception)}
    functions = {name: value for name, value in public.items() if name not in errors}
    functions |= {f"figures.{name}": getattr(figures, name) for name in FIGURES}
    functions |= {"from_edges": gb.Graph.from_edges, "read_graphs": formats.read_graphs, "Summary": Summary}
    functions |= {f"parts.{name}": getattr(parts, name) for name in PARTS}
    functions |= {f"Graph.{name}": getattr(gb.Graph, name) for name in ("edges", "to_networkx", "label")}
    registries = {"algorithm": plugins.ALGORITHMS, "family": plugins.FAMILIES}
    with_attributes = {"Graph": gb.Graph, "Result": gb.Result, "Summary": Summary}
    with_attributes |= {"Candidate": parts.Candidate, "HittingSet": parts.HittingSet}
    conf = resources.files("girthbench.conf")
    keys = yaml.safe_load((conf / "config.yaml").read_text(encoding="utf-8"))
    return {
        "functions": {name: arguments_of(function) for name, function in functions.items()},
        "errors": {name: [base.__name__ for base in error.__mro__] for name, error in errors.items()},
        "attributes": {
            name: sorted({*dir(value), *getattr(value, "__annotations__", ())} - {*dir(object)})
            for name, value in with_attributes.items()
        },
        "plugins": {
            f"{kind} {name}": {key: repr(value) for key, value in plugin.arguments.items()}
            for kind, registry in registries.items()
            for name, plugin in registry.items()
        },
        "weight models": sorted(plugins.WEIGHT_MODELS),
        "flags": {command: flags_of(command) for command in COMMANDS},
        "keys": {key: value for key, value in keys.items() if key not in ("defaults", "hydra", "out")},
        "experiments": sorted(file.name for file in (conf / "experiment").iterdir()),
    }


if __name__ == "__main__":
    offered = surface()
    offered["attributes"] = {
        name: [each for each in names if not each.startswith("_")]
        for name, names in offered["attributes"].items()
    }
    print(
        "{\n" + ",\n".join(f"{json.dumps(key)}: {json.dumps(part)}" for key, part in offered.items()) + "\n}"
    )

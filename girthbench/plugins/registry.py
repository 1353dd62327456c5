"""The plugins by name, and who may take a name."""

from collections.abc import Callable
from typing import Any

from girthbench.errors import InputError
from girthbench.plugins.kinds import Algorithm, Family, Plugin, WeightModel, is_built_in

ALGORITHMS: dict[str, Algorithm] = {}
FAMILIES: dict[str, Family] = {}
WEIGHT_MODELS: dict[str, WeightModel] = {}
# By algorithm, a function of a graph and a vertex that finds the lightest cycle through that vertex.
SEARCHES_THROUGH: dict[str, Callable[..., object]] = {}

# Names that a user's plugin may not take. This list never grows: a newer built-in plugin gives way to a
# user's plugin of the same name, so that an upgrade cannot break it.
_RESERVED: dict[type, str] = {
    Algorithm: """ducoffe_prop2 ducoffe_prop3 ducoffe_thm1 ducoffe_thm2 ducoffe_thm3 ducoffe_thm3_randomized
        exact kadria lingas_lundell orlin_sedeno_noda igraph networkx roditty_tov textbook""",
    Family: """affine_plane complete complete_bipartite geometric gnm grid high_girth planted power_law
        random_regular ring tight_four_thirds tight_two""",
    WeightModel: "bimodal log_uniform narrow narrow_real real uniform unit",
}


def add_plugin(registry: dict[str, Any], plugin: Plugin) -> None:
    earlier = registry.get(plugin.name)
    if is_built_in(plugin):
        if earlier is None or is_built_in(earlier):
            registry[plugin.name] = plugin
        return
    if plugin.name in _RESERVED[type(plugin)].split():
        raise InputError(f"the name {plugin.name!r} is already taken by a built-in plugin; rename yours.")
    # The same module may define a name again: that is a notebook cell run twice.
    if earlier and not is_built_in(earlier) and earlier.function.__module__ != plugin.function.__module__:
        raise InputError(
            f"the name {plugin.name!r} is already taken by {earlier.function.__module__}; rename yours."
        )
    registry[plugin.name] = plugin

"""How a function becomes a plugin, and what plugins return."""

from girthbench.plugins.decorators import algorithm, family, weight_model
from girthbench.plugins.dependencies import Files, locate_files, own_folder
from girthbench.plugins.kinds import (
    Algorithm,
    Family,
    Guarantee,
    Plugin,
    WeightModel,
    call_with_known,
    is_built_in,
)
from girthbench.plugins.registry import ALGORITHMS, FAMILIES, WEIGHT_MODELS
from girthbench.plugins.returned import Edges, Found, ProgramRun

__all__ = [
    "ALGORITHMS",
    "FAMILIES",
    "WEIGHT_MODELS",
    "Algorithm",
    "Edges",
    "Family",
    "Files",
    "Found",
    "Guarantee",
    "Plugin",
    "ProgramRun",
    "WeightModel",
    "algorithm",
    "call_with_known",
    "family",
    "is_built_in",
    "locate_files",
    "own_folder",
    "weight_model",
]

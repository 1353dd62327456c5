"""Read a log of version 0.1, whose header does not say what the plugins declared."""

import json
from typing import Any

from girthbench.store.jsonl import Record

NO_OWN_CODE = "e3b0c44298fc"  # the user's half of a built-in plugin's fingerprint: the hash of nothing

_SAMPLED = {"r": None, "hitting_set": "greedy"}
_SEARCHED = _SAMPLED | {"search": "bisect"}

# The labels and defaults of that version.
BUILT_INS: dict[str, tuple[str, dict[str, Any]]] = {
    "algorithm ducoffe_prop2": ("Ducoffe, Prop. 2", _SAMPLED),
    "algorithm ducoffe_prop3": ("Ducoffe, Prop. 3", _SEARCHED),
    "algorithm ducoffe_thm1": ("Ducoffe, Thm. 1", _SEARCHED),
    "algorithm ducoffe_thm2": ("Ducoffe, Thm. 2", _SEARCHED),
    "algorithm ducoffe_thm3": ("Ducoffe, Thm. 3", _SEARCHED),
    "algorithm ducoffe_thm3_randomized": (
        "Ducoffe, Thm. 3 randomized",
        _SEARCHED | {"four_cycle": "random"},
    ),
    "algorithm exact": ("Exact", {"threads": 1}),
    "algorithm igraph": ("igraph", {}),
    "algorithm kadria": ("Kadria et al.", {"k": 2}),
    "algorithm lingas_lundell": ("Lingas–Lundell", {"search": "bisect"}),
    "algorithm networkx": ("networkx", {}),
    "algorithm orlin_sedeno_noda": ("Orlin–Sedeño-Noda", {}),
    "algorithm roditty_tov": ("Roditty–Tov", {}),
    "algorithm textbook": ("Textbook", {}),
    "family affine_plane": ("affine plane", {}),
    "family complete": ("complete", {}),
    "family complete_bipartite": ("complete bipartite", {}),
    "family geometric": ("geometric", {"degree": 8}),
    "family gnm": ("G(n, m)", {"degree": None, "density": 1}),
    "family grid": ("grid", {}),
    "family high_girth": ("high girth", {}),
    "family planted": ("planted cycle", {"length": 6, "host": "gnm"}),
    "family power_law": ("power law", {"degree": 8, "exponent": 2.5}),
    "family random_regular": ("random regular", {"degree": 4}),
    "family ring": ("ring", {}),
    "family tight_four_thirds": ("tight for 4/3", {}),
    "family tight_two": ("tight for 2", {}),
}


def with_declarations(header: Record) -> Record:
    """The header as it would be written today. Of a user's plugin nothing is known but its fingerprint."""
    if "declared" in header:
        return header
    declared: Record = {name: {} for name in header["code"] if not name.startswith("file ")}
    for name in declared:
        if name in BUILT_INS:
            label, defaults = BUILT_INS[name]
            declared[name] = {"label": label, "defaults": json.dumps(defaults), "own": NO_OWN_CODE}
        elif name.startswith("weights "):
            declared[name] = {"own": NO_OWN_CODE}
    return header | {"declared": declared, "watches_hosts": False}

"""Imported by the process that commands are forked from, to do the libraries' first-use work once."""

import io

from matplotlib.figure import Figure

import girthbench as gb

gb.Graph.from_edges([0, 1, 2], [1, 2, 0])  # Numba fills its registries
_figure = Figure()
_figure.subplots().loglog([1, 10], [1, 10])
for _format in ("pdf", "png", "svg"):
    _figure.savefig(io.BytesIO(), format=_format)

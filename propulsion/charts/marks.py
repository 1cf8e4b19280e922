"""The markers and the band that mean the same on every chart."""

import numpy as np

from ..drawing import style
from ..drawing.chart import Layer, areas
from ..numerics import Array

SHIP = style.marker(style.ACCENT)
OPTIMUM = style.marker(style.GREEN, "square", 15)
DESIGN = style.marker(style.INK, "square", 12)


def scatter_band(x: Array, low: Array, high: Array) -> Layer:
    """The typical scatter between two lines. It has no shape where they are the same."""
    known = np.isfinite(low + high)
    outline = np.column_stack([np.append(x[known], x[known][::-1]), np.append(high[known], low[known][::-1])])
    there = bool(np.any(high[known] > low[known]))
    return areas(
        "scatter", [outline.round(5)] if there else [], style.fill(style.INK, 0.13), "Typical scatter" if there else ""
    )

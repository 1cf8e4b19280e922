"""The markers and the band that mean the same on every chart."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from ..drawing import style
from ..drawing.chart import Layer, areas, curve, points
from ..numerics import Array
from ..studies.assessment import Assessment
from ..studies.trade.variants import Pins

SHIP = style.marker(style.ACCENT)
OPTIMUM = style.marker(style.GREEN, "square", 15)
DESIGN = style.marker(style.INK, "square", 12)


Place = Callable[[Assessment], tuple[ArrayLike, ArrayLike]]
"""The x and the y of a ship's points, or of its line."""


def _numbered(name: str, count: int) -> str:
    return f"{name} {count}" if count > 1 else name


def pin_points(pins: Pins, place: Place, size: float = 14) -> list[Layer]:
    """A layer for each pin, under its name in the legend. There is always a first, called "pinned"."""
    layers = [
        points(_numbered("pinned", count), *place(pin.assessment), style.pin_marker(pin.place, size), pin.name)
        for count, pin in enumerate(pins, 1)
    ]
    return layers or [points("pinned", [], [], style.PINNED)]


def pin_lines(name: str, pins: Pins, place: Place, *, in_legend: bool = False) -> list[Layer]:
    """As `pin_points`, for lines."""
    layers = [
        curve(_numbered(name, count), *place(pin.assessment), style.pin_line(pin.place), pin.name * in_legend)
        for count, pin in enumerate(pins, 1)
    ]
    return layers or [curve(name, [], [], style.PINNED_LINE)]


def scatter_band(x: Array, low: Array, high: Array) -> Layer:
    """The typical scatter between two lines. It has no shape where they are the same."""
    known = np.isfinite(low + high)
    outline = np.column_stack([np.append(x[known], x[known][::-1]), np.append(high[known], low[known][::-1])])
    there = bool(np.any(high[known] > low[known]))
    return areas(
        "scatter", [outline.round(5)] if there else [], style.fill(style.INK, 0.13), "Typical scatter" if there else ""
    )

"""Lines of Series 60 type: Todd's (1963) parents, blended and shifted to meet a hull's coefficients.

Each half of the hull has its own fullness s. From 0 to 4 it blends the parents of CB 0.60 to 0.80. Beyond them the end
parent's stations are moved: by Lackenby's (1950) shift for a finer half, and by a parallel body for a fuller one. u
runs from 0 amidships to 1 at the end.
"""

from functools import cache
from math import pi, sqrt
from typing import NamedTuple

import numpy as np
from scipy.integrate import trapezoid
from scipy.interpolate import PchipInterpolator
from scipy.optimize import root

from .. import datasets
from ..errors import NoSolution
from ..numerics import Array
from .method import Dimensions

TOP = 1.5
"""The lines end at so many times the draught."""
FINEST_FAIR, FULLEST_FAIR_FORE, FULLEST_FAIR_AFT = -3, 7, 6
"""Beyond these the waterlines look wrong."""
_CROSSING, _ALL_PARALLEL, _LAST_PARENT, _SHIFT = -5, 9, 4, 0.2
_U = np.linspace(0, 1, 101)
_UNDER_WATER = np.linspace(0, 1, 41) ** 2
HEIGHTS = np.union1d([0, 0.01, 0.025, 0.05, 0.075, 0.15, 0.25, 0.75, 1.25, TOP], np.arange(1, 12) / 10)
"""Those of the table of offsets, in shares of the draught."""
STATIONS = np.union1d(np.arange(0, 81, 2), [*range(8), *range(73, 81)]) / 80
"""Its stations, in shares of the length from aft: every 1/40, and every 1/80 in the end tenths."""


@cache
def _parents(heights: tuple[float, ...]) -> Array:
    """Half-breadths over that amidships, by half (fore, aft), parent, u and height."""
    table = datasets.load("series60")
    stations, breadths = np.array(table["stations"]), np.array([each["half_breadths"] for each in table["parents"]])
    ratios = breadths / breadths[:, stations == 10]
    # Against the root of the height, the bilge rounds into the flat of the bottom.
    ratios = PchipInterpolator(np.sqrt(table["heights"]), ratios, axis=2)(np.sqrt(heights))
    fore, aft = stations <= 10, stations >= 10
    halves = (1 - stations[fore][::-1] / 10, ratios[:, fore][:, ::-1]), (stations[aft] / 10 - 1, ratios[:, aft])
    return np.clip([PchipInterpolator(u, half, axis=1)(_U) for u, half in halves], 0, 1)


def _half(parents: Array, fullness: float) -> tuple[Array, Array]:
    """The places u of a half's sections, and whatever `parents` holds of them."""
    if fullness < 0:
        return _U + _SHIFT * fullness * _U * (1 - _U), parents[0]
    if fullness >= _LAST_PARENT:
        moved = _U + _SHIFT * (fullness - _LAST_PARENT) * (1 - _U)
        return np.append(-1e-9, moved), np.concatenate([parents[-1][:1], parents[-1]])
    lower, share = int(fullness), fullness % 1
    return _U, (1 - share) * parents[lower] + share * parents[lower + 1]


def _midship_section(hull: Dimensions, radius: float, heights: Array) -> Array:
    """Half-breadths of a wall side, a circular bilge and a flat bottom."""
    below_centre = np.maximum(radius - heights * hull.draught, 0)
    return np.asarray(hull.beam / 2 - radius + np.sqrt(radius**2 - below_centre**2))


class Blend(NamedTuple):
    """The lines that meet a hull's coefficients."""

    hull: Dimensions
    bilge_radius: float
    fore: float
    aft: float

    def half_breadths(self) -> Array:
        """By `STATIONS` and `HEIGHTS`, in m."""
        parents, u = _parents(tuple(HEIGHTS)), 2 * STATIONS - 1
        fore = PchipInterpolator(*_half(parents[0], self.fore))(u[u >= 0])
        aft = PchipInterpolator(*_half(parents[1], self.aft))(-u[u < 0])
        ratios: Array = np.clip(np.concatenate([aft, fore]), 0, 1)
        return ratios * _midship_section(self.hull, self.bilge_radius, HEIGHTS)


def blend_for(hull: Dimensions, midship: float, lcb_percent: float) -> Blend:
    """Raises `NoSolution` where no such lines have these coefficients."""
    radius = sqrt((1 - midship) * hull.beam * hull.draught / (2 - pi / 2))
    if radius > (room := min(hull.draught, hull.beam / 2)):
        least = 1 - room**2 * (2 - pi / 2) / (hull.beam * hull.draught)
        raise NoSolution(
            f"A midship coefficient of {midship:.3f} needs a rise of floor, which Series 60 has not. With this beam "
            f"and draught its round bilge gives {np.ceil(1000 * least) / 1000:.3f} at the least."
        )
    section = _midship_section(hull, radius, _UNDER_WATER)
    areas = 2 * trapezoid(_parents(tuple(_UNDER_WATER)) * section, _UNDER_WATER) / hull.beam  # over B T

    def misses(fullness: Array) -> list[float]:
        (u_f, a_f), (u_a, a_a) = _half(areas[0], fullness[0]), _half(areas[1], fullness[1])
        both = trapezoid(a_f, u_f) + trapezoid(a_a, u_a)
        moment = trapezoid(a_f * u_f, u_f) - trapezoid(a_a * u_a, u_a)
        return [both / 2 - hull.block, moment / both / 2 - lcb_percent / 100]

    found = root(misses, [2.0, 2.0])
    if not (np.abs(found.fun).max() < 1e-6 and found.x.min() > _CROSSING and found.x.max() < _ALL_PARALLEL):
        raise NoSolution(
            f"No lines of Series 60 type have a block coefficient of {hull.block:.3f} with the LCB at "
            f"{lcb_percent:.2g} %. They are fair from about 0.55 to 0.87, and a full hull's LCB must lie forward."
        )
    return Blend(hull, radius, *found.x.tolist())

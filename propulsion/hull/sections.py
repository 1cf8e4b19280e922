"""A table of points as the sections of a single hull."""

from typing import NamedTuple

import numpy as np

from ..errors import InputError
from ..numerics import Array

LEAST_STATIONS = 3
NOTHING = 1e-9
"""A half-breadth below this, in m, is none."""
_STEP = 1e-7
"""The height that is given to a level step in a section, such as a chine's flat."""
_SWING, _MOST_SWINGS = 0.05, 2
"""A step of this share of the half-breadth is a large one. A bulb turns back twice."""


class Section(NamedTuple):
    """One station, from its lowest point up."""

    x: float
    z: Array
    y: Array


def _two_hulls(x: float) -> InputError:
    return InputError(
        f"The station at x = {x:g} m has two half-breadths at the same heights, as a catamaran or a tunnel has. "
        "A table holds one hull, with one half-breadth a height: give one demihull, measured from its own centreplane. "
        "If this is a single hull, look for a station that is given twice."
    )


def _zigzags(y: Array) -> bool:
    """Whether it swings to and fro with height, as the points of an inner and an outer side do."""
    steps = np.diff(y)
    large = np.sign(steps) * (np.abs(steps) > _SWING * y.max())
    return bool(np.count_nonzero(large[:-1] * large[1:] < 0) > _MOST_SWINGS)


def _section(x: float, z: Array, y: Array) -> Section:
    """From distinct points that are sorted by height, and then outwards."""
    same_as_next = np.append(np.diff(z) == 0, False)
    # A flat bottom ends at its outermost point, and a deck's point on the centreline is no part of the side.
    inner = same_as_next & ((z == z[0]) | ((z == z[-1]) & (y < NOTHING)))
    z, y = z[~inner], y[~inner]
    steps = np.flatnonzero(np.diff(z) == 0)
    if len(steps) > 1 or (len(steps) == 1 and z[steps[0]] == z[-1]):
        raise _two_hulls(x)
    for at in steps:
        if y[at - 1] > y[at + 2]:  # The step goes inwards.
            y[[at, at + 1]] = y[[at + 1, at]]
        z[at + 1] += _STEP
    return Section(x, z, y)


def sections_of(x: Array, z: Array, y: Array) -> list[Section]:
    """The stations from aft to forward. Raises `InputError` if they are not those of one hull."""
    points = np.column_stack([x, z, y])[np.lexsort([y, z, x])]
    points = points[np.append(True, np.diff(points, axis=0).any(axis=1))]
    stations = np.split(points, np.flatnonzero(np.diff(points[:, 0])) + 1)
    if len(stations) < LEAST_STATIONS:
        raise InputError(
            f"The offsets have too few stations: {len(stations)}. A hull needs at least {LEAST_STATIONS}, and 11 or "
            "more give it well."
        )
    sections = [_section(float(each[0, 0]), each[:, 1], each[:, 2]) for each in stations]
    if sum(len(each.z) > 1 for each in sections) < len(sections) / 2:
        raise InputError("Most stations have only one height. Give several points for each, all with the same x.")
    if len(zigzag := [each for each in sections if _zigzags(each.y)]) > 1:
        raise _two_hulls(zigzag[0].x)
    if y.max() < NOTHING:
        raise InputError("Every half-breadth is zero, so there is no hull.")
    return sections

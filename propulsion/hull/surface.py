"""The surface through a hull's sections, on a fine grid. x runs forward, y outwards and z up from the base, in m."""

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.interpolate import PchipInterpolator, make_interp_spline

from ..errors import InputError
from ..numerics import Array
from .sections import NOTHING, Section

_MOST_OWN_HEIGHTS = 100
_HOLLOW = 0.25
"""The wedge of a hollow waterline falls short of the stem by up to this share of the stations' spacing."""


class Fineness(NamedTuple):
    """The number of points along the hull, and up a section."""

    along: int
    up: int


FINE, COARSE = Fineness(401, 81), Fineness(81, 25)


class Grid(NamedTuple):
    """One side of a hull up to a height. Row i is the section at `x[i]`, from its lowest point up to that height."""

    x: Array
    z: Array
    y: Array


def _profile(sections: list[Section], height: float) -> tuple[float, float, float]:
    """Where zeros say that the hull starts, at the last two wet stations and at the dry one beyond them."""
    dry, wet, inner = sections
    z = dry.z
    lower, low = (z[(each.y < NOTHING) & (z < height)].max(initial=z[0]) for each in (inner, wet))
    return lower, low, z[np.append((dry.y[1:] > NOTHING) & (z[1:] > height), True)][0]


class Shape:
    """Sections, joined by curves that never swing past their points (PCHIP), or by straight lines."""

    def __init__(self, sections: list[Section], *, straight: bool = False) -> None:
        self.sections, self.straight = sections, straight
        self.x = np.array([each.x for each in sections])
        self.keel = np.array([each.z[0] for each in sections])
        """The height of each section's lowest point."""

    @cached_property
    def top(self) -> float:
        """The height up to which the whole hull is known. A section that closes, as a bulb's does, sets no limit."""
        open_tops = [each.z[-1] for each in self.sections if each.y[-1] > NOTHING and len(each.z) > 1]
        return float(min(open_tops, default=max(each.z[-1] for each in self.sections)))

    @cached_property
    def _shared_heights(self) -> Array | None:
        """Those of a table in which all stations have the same."""
        first = self.sections[0].z
        return first if all(np.array_equal(each.z, first) for each in self.sections) else None

    @property
    def is_grid(self) -> bool:
        """Whether all stations have the same heights, with zeros where there is no hull."""
        return self._shared_heights is not None

    def _through(self, at: Array, values: Array) -> Callable[[Array], Array]:
        """The curves through the columns of `values`."""
        if len(at) == 1:
            return lambda new: values[0] + 0 * new
        curve = make_interp_spline(at, values, k=1) if self.straight else PchipInterpolator(at, values)
        return lambda new: np.asarray(curve(np.clip(new, at[0], at[-1])))

    @cached_property
    def _sides(self) -> list[Callable[[Array], Array]]:
        """The half-breadth over height: one curve for each section, or one for them all."""
        if self._shared_heights is not None:
            return [self._through(self._shared_heights, np.column_stack([each.y for each in self.sections]))]
        return [self._through(each.z, each.y) for each in self.sections]

    def _stations(self, height: float, points: int) -> Grid:
        """The table's own stations, refined. Where the keel leaves the water between two, a station is put there."""
        shares = np.linspace(0, 1, points) ** 2  # Dense at the bilge.
        if (own := self._shared_heights) is not None:
            z = own[0] + (height - own[0]) * shares
            z = np.union1d(z, own[own < height]) if len(own) <= _MOST_OWN_HEIGHTS else z
            return Grid(self.x, np.tile(z, (len(self.x), 1)), self._sides[0](z).T)
        rows = []
        for index, (section, side) in enumerate(zip(self.sections, self._sides, strict=True)):
            before = self.sections[max(index - 1, 0)]
            if (before.z[0] - height) * (section.z[0] - height) < 0:
                share = (height - before.z[0]) / (section.z[0] - before.z[0])
                breadth = before.y[0] + share * (section.y[0] - before.y[0])
                rows.append((before.x + share * (section.x - before.x), height + 0 * shares, breadth + 0 * shares))
            if section.z[0] <= height:
                z = section.z[0] + (height - section.z[0]) * shares
                rows.append((section.x, z, side(z)))
        return Grid(*(np.array(column) for column in zip(*rows, strict=True)))

    def _outermost(self, x: float, inwards: int) -> list[Section]:
        """The station at `x` and the next two, if the table is a grid and has them."""
        at = int(np.abs(self.x - x).argmin())
        has_them = self.is_grid and 0 <= at + 2 * inwards < len(self.x)
        return [self.sections[at + step * inwards] for step in range(3)] if has_them else []

    def counter(self, height: float, x: float) -> float:
        """The waterline's aft end, if `x` is the first dry station. The profile runs straight from zero to zero."""
        if not (sections := self._outermost(x, 1)):
            return x
        lower, low, high = _profile(sections, height)
        if not lower < low < height < high:  # The keel is level here, and the end upright.
            return x
        return float(sections[1].x + (x - sections[1].x) * (height - low) / (high - low))

    def stem(self, height: float, x: float, breadth: Callable[[float], float]) -> tuple[float, float]:
        """The waterline's fore end, if `x` is the first dry station; and the tip of the wedge through the last two.

        The end is that tip, unless the tip is so near `x` that an upright stem with hollow lines would explain it.
        """
        if not (sections := self._outermost(x, -1)):
            return x, x
        (_, wet, inner), (lower, low, high) = sections, _profile(sections, height)
        narrowing = breadth(inner.x) - breadth(wet.x)
        if breadth(x) > NOTHING or narrowing <= 0 or high <= height:
            return x, x
        short = max(x - wet.x - (wet.x - inner.x) * breadth(wet.x) / narrowing, 0.0)
        beyond_hollow = short if lower < low else 2 * max(short - _HOLLOW * (x - wet.x), 0.0)
        return x - min(short, beyond_hollow), x - short

    def grid(self, height: float, fineness: Fineness = FINE, x: Array | None = None) -> Grid:
        """The hull below a height, at even steps and at its stations, or else at `x`."""
        if height > self.top * (1 + 1e-9):
            raise InputError(
                f"A draught of {height:g} m is above the table of offsets, which ends at {self.top:g} m. Lower the "
                "draught, or add higher waterlines."
            )
        if height <= self.keel.min():
            raise InputError(f"At {height:g} m the hull is out of the water: it starts at {self.keel.min():g} m.")
        own = self._stations(height, fineness.up)
        if x is None:
            x = np.union1d(np.linspace(own.x[0], own.x[-1], fineness.along), own.x)
        z = self._through(own.x, own.z)(x) if self._shared_heights is None else np.tile(own.z[0], (len(x), 1))
        return Grid(x, z, np.maximum(self._through(own.x, own.y)(x), 0))

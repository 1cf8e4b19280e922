"""What a hull measures at one draught: moulded, on an even keel, and in SI units."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.integrate import trapezoid

from ..errors import InputError
from ..numerics import Array
from .sections import NOTHING
from .surface import FINE, Fineness, Grid, Shape

ENTRANCE_AT = 0.025
"""The entrance angle is that of the chord from the stem to this share of the length behind it."""
_CRUISER_STERN = 0.02
"""An end with less than this share of the greatest section is no transom. Series 60 has up to 0.017 there."""


@dataclass(frozen=True)
class Afloat:
    """The part of a hull below a waterline. Places along it are in the table's own x."""

    grid: Grid
    draught: float
    shape: Shape | None = None
    """With it, a raked stem or a counter is placed between the stations."""

    def _along(self, values: Array) -> float:
        return float(trapezoid(values, self.grid.x))

    @cached_property
    def areas(self) -> Array:
        """Of the sections."""
        return np.asarray(2 * trapezoid(self.grid.y, self.grid.z))

    @cached_property
    def _moments(self) -> Array:
        """Of the sections about the base."""
        return np.asarray(2 * trapezoid(self.grid.y * self.grid.z, self.grid.z))

    @property
    def waterline(self) -> Array:
        """Its half-breadths."""
        return self.grid.y[:, -1]

    @cached_property
    def _ends(self) -> tuple[int, int]:
        wet = np.flatnonzero(self.waterline > NOTHING)
        return max(int(wet[0]) - 1, 0), min(int(wet[-1]) + 1, len(self.grid.x) - 1)

    @cached_property
    def ends(self) -> tuple[float, float]:
        """The aft and the fore end of the waterline."""
        aft, fore = (float(self.grid.x[at]) for at in self._ends)
        if self.shape is None:
            return aft, fore
        return self.shape.raked_end(self.draught, aft, 1), self.shape.raked_end(self.draught, fore, -1)

    @property
    def length(self) -> float:
        """On the waterline."""
        return self.ends[1] - self.ends[0]

    @property
    def beam(self) -> float:
        """On the waterline."""
        return float(2 * self.waterline.max())

    @cached_property
    def volume(self) -> float:
        """Of displacement."""
        return self._along(self.areas)

    @property
    def lcb(self) -> float:
        """The x of the centre of buoyancy."""
        return self._along(self.areas * self.grid.x) / self.volume

    @property
    def kb(self) -> float:
        """Its height above the base."""
        return self._along(self._moments) / self.volume

    @cached_property
    def waterplane(self) -> float:
        """Its area."""
        return 2 * self._along(self.waterline)

    @property
    def lcf(self) -> float:
        """The x of the waterplane's centre."""
        return 2 * self._along(self.waterline * self.grid.x) / self.waterplane

    def in_percent(self, x: float) -> float:
        """A place in per cent of the waterline's length forward of its middle."""
        return 100 * (x - sum(self.ends) / 2) / self.length

    @property
    def bmt(self) -> float:
        """The transverse metacentric radius."""
        return 2 / 3 * self._along(self.waterline**3) / self.volume

    @property
    def bml(self) -> float:
        """The longitudinal one."""
        return 2 * self._along(self.waterline * (self.grid.x - self.lcf) ** 2) / self.volume

    @property
    def block(self) -> float:
        """CB."""
        return self.volume / (self.length * self.beam * self.draught)

    @property
    def midship(self) -> float:
        """CM, of the greatest section."""
        return float(self.areas.max()) / (self.beam * self.draught)

    @cached_property
    def wetted_area(self) -> float:
        """Of both sides and the flat of the bottom, without the faces at the ends."""
        x, z, y = self.grid
        # A column on the centreplane closes the bottom.
        y, z = np.column_stack([0 * x, y]), np.column_stack([z[:, 0], z])
        points = np.stack([x[:, None] + 0 * y, y, z])
        one, other = points[:, 1:, 1:] - points[:, :-1, :-1], points[:, 1:, :-1] - points[:, :-1, 1:]
        twice_the_cells = np.linalg.norm(np.cross(one, other, axis=0), axis=0)
        has_breadth = y[1:, 1:] + y[:-1, :-1] + y[1:, :-1] + y[:-1, 1:] > NOTHING
        return float(twice_the_cells[has_breadth].sum())

    @property
    def entrance_angle_deg(self) -> float:
        """Half the angle of the waterline at the bow."""
        run = ENTRANCE_AT * self.length
        return float(np.degrees(np.arctan(np.interp(self.ends[1] - run, self.grid.x, self.waterline) / run)))

    @property
    def transom_area(self) -> float:
        """That of the face in which the hull ends aft, under water."""
        return float(self.areas[0]) if self.areas[0] > _CRUISER_STERN * self.areas.max() else 0.0

    @property
    def bulb(self) -> tuple[float, float]:
        """The area of the section where the stem meets the waterline, and the height of its centre."""
        stem = self._ends[1]
        if self.waterline[stem] > NOTHING or self.areas[stem] < NOTHING:
            return 0.0, 0.0
        return float(self.areas[stem]), float(self._moments[stem] / self.areas[stem])


def afloat(shape: Shape, draught: float, fineness: Fineness = FINE) -> Afloat:
    """A hull at a draught above its base."""
    grid = shape.grid(draught, fineness)
    if grid.y[:, -1].max() <= NOTHING:
        raise InputError(f"At a draught of {draught:g} m the hull has no waterplane: every half-breadth there is zero.")
    return Afloat(grid, draught, shape)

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

    def _breadth_at(self, x: float) -> float:
        return float(np.interp(x, self.grid.x, self.waterline))

    @cached_property
    def _stem(self) -> tuple[float, float]:
        """The waterline's fore end, and the tip of the wedge that it ends in."""
        x = float(self.grid.x[self._ends[1]])
        return self.shape.stem(self.draught, x, self._breadth_at) if self.shape else (x, x)

    @cached_property
    def ends(self) -> tuple[float, float]:
        """The aft and the fore end of the waterline."""
        x = float(self.grid.x[self._ends[0]])
        return self.shape.counter(self.draught, x) if self.shape else x, self._stem[0]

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
        run, tip = ENTRANCE_AT * self.length, self._stem[1]
        # The grid fades out towards the dry stations beyond a raked stem, and the hull does not.
        if self.shape and self.shape.is_grid and tip < self.shape.x[-1]:
            last = float(self.shape.x[self.shape.x < tip].max(initial=self.grid.x[0]))
            return float(np.degrees(np.arctan(self._breadth_at(min(last, tip - run)) / max(tip - last, run))))
        return float(np.degrees(np.arctan(self._breadth_at(self.ends[1] - run) / run)))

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

"""A hull's table of offsets."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

import numpy as np

from ..errors import InputError
from ..model.fields import Flag, Quantity, SignedNumbers
from ..model.table import Table
from .sections import sections_of
from .surface import Shape

_COLUMNS = ("x_m", "z_m", "half_breadth_m")


class Offsets(Table):
    """Points on one side of a hull, station by station."""

    noun = "a table of offsets"
    needs = tuple((name,) for name in _COLUMNS)
    repeats = True

    x_m = SignedNumbers((0, 0, 5, 5, 10, 10), label="Station", doc="Forward from the aft end, or any point.")
    z_m = SignedNumbers((0, 2, 0, 2, 0, 2), label="Height", doc="Above the base line.")
    half_breadth_m = SignedNumbers((1, 1, 1, 1, 1, 1), label="Half-breadth", doc="From the centreplane.")
    straight = Flag(False, label="Straight lines", doc="Join the points by straight lines, as for a hull with chines.")
    parent_draught_m = Quantity(
        None,
        bounds=(0.01, 40),
        label="Parent's draught",
        doc="The table's design draught. Give it to scale and shift the table to the hull's dimensions. Empty takes "
        "the table as it is.",
    )
    of_series_60 = Flag(
        False, label="Of Series 60 type", doc="The table was drawn for the ship, and leaves out its bulb and transom."
    )

    @classmethod
    def _check(cls, values: Mapping[str, Any]) -> None:
        super()._check(values)
        x, z, y = (values[name] for name in _COLUMNS)
        if min(y) < 0:
            at = int(np.argmin(y))
            raise InputError(
                f"The half-breadth at x = {x[at]:g} m, z = {z[at]:g} m is negative: {y[at]:g} m. Give one side of the "
                "hull, measured outwards from the centreplane."
            )
        _shape(x, z, y, straight=values["straight"])

    def shape(self) -> Shape:
        """The surface through its points."""
        return _shape(self.x_m, self.z_m, self.half_breadth_m, straight=self.straight)


@lru_cache(maxsize=8)
def _shape(x: tuple[float, ...], z: tuple[float, ...], y: tuple[float, ...], *, straight: bool) -> Shape:
    return Shape(sections_of(np.array(x), np.array(z), np.array(y)), straight=straight)

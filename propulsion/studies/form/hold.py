"""A hold between two bulkheads, as a page sets it."""

from typing import NamedTuple

from ...hull.offsets import Offsets
from ...model import Model
from ...model.fields import Quantity
from .hydrostatics import volume_between

_AFT, _FORE = 0.3, 0.7
"""Where bulkheads that are not given stand, in shares of the table's length."""


class Hold(Model):
    """The bounds of a hold, in the table's own x and z."""

    aft_m = Quantity(None, bounds=(-1000, 1000), step=0.1, label="Aft bulkhead", doc="Its x, as on the drawing.")
    fore_m = Quantity(None, bounds=(-1000, 1000), step=0.1, label="Fore bulkhead", doc="Its x, as on the drawing.")
    floor_m = Quantity(
        None, bounds=(-40, 100), step=0.05, label="Floor", doc="Above the base line. Empty means the hull's bottom."
    )
    top_m = Quantity(
        None, bounds=(-40, 100), step=0.05, label="Top", doc="Above the base line. Empty means the table's top."
    )


class Bounds(NamedTuple):
    """A hold with none of its bounds left open."""

    aft_m: float
    fore_m: float
    floor_m: float
    top_m: float

    def volume(self, table: Offsets) -> float:
        """Moulded, in m³."""
        return volume_between(table, *self)


def bounds_of(hold: Hold, table: Offsets) -> Bounds:
    """The given bounds, and for the others those of a hold amidships that is as deep as the table."""
    shape = table.shape()
    aft, length = float(shape.x[0]), float(shape.x[-1] - shape.x[0])
    usual = Bounds(aft + _AFT * length, aft + _FORE * length, float(shape.keel.min()), shape.top)
    return usual._replace(**{name: value for name, value in hold.values().items() if value is not None})

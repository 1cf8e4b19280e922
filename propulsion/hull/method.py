"""What every way of finding a hull's resistance has in common."""

from dataclasses import dataclass
from typing import ClassVar, NamedTuple

from ..model import Model
from ..notes import Notes
from ..numerics import Array, Real
from ..water import Water


class Dimensions(NamedTuple):
    """A hull's main dimensions, in m and m³."""

    length: float
    beam: float
    draught: float
    volume: float


class Stern(NamedTuple):
    """What the propulsion factors need to know of the propellers."""

    shafts: int
    diameter: Real
    area_ratio: Real
    pitch_ratio: Real


class Factors(NamedTuple):
    """The propulsion factors, named as the hull's fields are."""

    wake_fraction: Real
    thrust_deduction: Real
    relative_rotative_efficiency: Real


@dataclass(frozen=True)
class Resistance:
    """The resistance of the ship at each speed, in N."""

    total: Array
    notes: Notes


class ResistanceMethod(Model):
    """A way to find a hull's resistance, with the inputs that it needs beyond the main dimensions."""

    key: ClassVar[str]
    """The method's name in a case file."""
    uses_dimensions: ClassVar[bool] = True

    def resistance(self, hull: Dimensions, water: Water, speed: Array) -> Resistance:
        """Calm-water resistance at speeds in m/s."""
        raise TypeError(f"{type(self).__name__} is no method itself: use one such as ResistanceCurve.")

    def factors(self, hull: Dimensions, water: Water, speed: Array, stern: Stern) -> Factors:
        """The propulsion factors where the hull gives none: usual values, unless the method has a regression."""
        return Factors(0.25, 0.18, 1.0) if stern.shafts == 1 else Factors(0.10, 0.10, 1.0)

    def speeds(self) -> tuple[float, float] | None:
        """The lowest and highest speed in knots that the method holds data for, if it holds any."""
        return None

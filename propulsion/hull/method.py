"""What every way of finding a hull's resistance has in common."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import ClassVar, NamedTuple

from ..model import Model
from ..notes import Note, Notes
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


class Interaction(NamedTuple):
    """The propulsion factors, and how they were found."""

    factors: Factors
    notes: tuple[Note, ...] = ()
    terms: Mapping[str, Real] = {}
    """The terms of a regression by their symbols. Usual values have none."""


@dataclass(frozen=True)
class Resistance:
    """The resistance of the ship at each speed, in N."""

    total: Array
    notes: Notes
    components: Mapping[str, Real] = field(default_factory=dict)
    """The parts that add up to the total."""
    columns: Mapping[str, Real] = field(default_factory=dict)
    """Other results, under their public names and in the units that those end in."""
    terms: Mapping[str, Real] = field(default_factory=dict)
    """What the method found on the way, by symbol."""


class Range(NamedTuple):
    """A proportion of a hull, and the spans that it is compared with."""

    label: str
    value: float
    spans: Mapping[str, tuple[float, float]]


class ResistanceMethod(Model):
    """A way to find a hull's resistance, with the inputs that it needs beyond the main dimensions."""

    key: ClassVar[str]
    """The method's name in a case file."""
    title: ClassVar[str]

    def check(self, hull: Dimensions) -> None:
        """Raise `InputError` if the method's formulas mean nothing for this hull."""

    def estimates(self, hull: Dimensions) -> dict[str, float]:
        """The value in use for each input that may be left empty."""
        return {}

    def resistance(self, hull: Dimensions, water: Water, speed: Array) -> Resistance:
        """Calm-water resistance at speeds in m/s."""
        raise TypeError(f"{type(self).__name__} is no method itself: use one such as ResistanceCurve.")

    def interaction(self, hull: Dimensions, water: Water, speed: Array, stern: Stern) -> Interaction:
        """The propulsion factors where the hull gives none: usual values, unless the method has a regression."""
        return Interaction(Factors(0.25, 0.18, 1.0) if stern.shafts == 1 else Factors(0.10, 0.10, 1.0))

    def wake(self, speed: Array) -> Array | None:
        """The wake fraction at speeds in m/s, if the method holds measured ones."""
        return None

    def speeds(self) -> tuple[float, float] | None:
        """The lowest and highest speed in knots that the method holds data for, if it holds any."""
        return None

    def ranges(self, hull: Dimensions, resistance: Resistance) -> list[Range]:
        """Where a hull at one speed lies among the method's ranges."""
        return []

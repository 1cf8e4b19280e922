"""What every way of finding a hull's resistance has in common."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import wraps
from typing import Any, ClassVar, NamedTuple, Self, TypeVar, cast

import numpy as np

from ..errors import InputError
from ..model import Model
from ..notes import Note, Notes
from ..numerics import Array, Real
from ..water import Water

F = TypeVar("F", bound=Callable[..., Any])
T = TypeVar("T")
_SAME_IN_ALL = (
    "midship_coefficient",
    "waterplane_coefficient",
    "lcb_percent",
    "length_pp_m",
    "stern_trim_m",
    "bulbous_bow",
    "entrance_angle_deg",
    "chine_beam_m",
    "deadrise_deg",
    "lcg_m",
    "appendage_drag_percent",
    "air_drag_area_m2",
)


class Dimensions(NamedTuple):
    """A hull's main dimensions, in m and m³."""

    length: float
    beam: float
    draught: float
    volume: float
    shafts: int = 1

    @property
    def block(self) -> float:
        """The block coefficient, on the waterline."""
        return self.volume / (self.length * self.beam * self.draught)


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
    scatter: Real = 0.0
    """The share by which such a result typically misses the truth."""
    false_hollows: bool = False
    """Whether the method's curve falls with speed somewhere, where no real hull's would."""


class Range(NamedTuple):
    """A proportion of a hull, and the spans that it is compared with."""

    label: str
    value: float
    spans: Mapping[str, tuple[float, float]]

    @property
    def misfit(self) -> float:
        """How far it lies outside all of them, as a share of their whole width."""
        low, high = min(span[0] for span in self.spans.values()), max(span[1] for span in self.spans.values())
        return max(low - self.value, self.value - high, 0.0) / (high - low)


class ResistanceMethod(Model):
    """A way to find a hull's resistance, with the inputs that it needs beyond the main dimensions."""

    key: ClassVar[str]
    """The method's name in a case file."""
    title: ClassVar[str]
    for_fast_craft: ClassVar[bool] = False
    """Whether it is for hulls that pass their main wave, whose propellers hang below the keel."""

    def __init__(self, **values: Any) -> None:
        super().__init__(**values)
        self._kept: dict[object, tuple[object, Any]] = {}

    def _replace(self, values: Mapping[str, Any], assumed: tuple[str, ...]) -> None:
        self._kept = {}
        super()._replace(values, assumed)

    @classmethod
    def like(cls, other: "ResistanceMethod", hull: Dimensions) -> Self:
        """This method, with what another one has been told of the same hull."""
        shared = {name: getattr(other, name) for name in _SAME_IN_ALL if name in cls.fields().keys() & other.fields()}
        return cls(**shared, assumed=[name for name in other.assumed if name in shared])

    def check(self, hull: Dimensions) -> None:
        """Raise `InputError` if the method's formulas mean nothing for this hull."""

    def estimates(self, hull: Dimensions) -> dict[str, float]:
        """The value in use for each input that may be left empty."""
        return {}

    def resistance(self, hull: Dimensions, water: Water, speed: Array) -> Resistance:
        """Calm-water resistance at speeds in m/s."""
        raise TypeError(f"{type(self).__name__} is no method itself: use one such as ResistanceCurve.")

    def recalled(self, hull: Dimensions, water: Water, speed: Array) -> Resistance:
        """As `resistance`, but kept for the last single speed, which one redraw asks for many times."""
        if np.ndim(speed):
            return self.resistance(hull, water, speed)
        asked = (hull, water.density, water.viscosity, float(speed))
        return self._keep("resistance", asked, lambda: self.resistance(hull, water, speed))

    def _keep(self, what: object, asked: object, work: Callable[[], T]) -> T:
        """What `work` gave last time, unless something else was `asked` then."""
        if what not in self._kept or self._kept[what][0] != asked:
            self._kept[what] = asked, work()
        return cast(T, self._kept[what][1])

    def interaction(self, hull: Dimensions, water: Water, speed: Array, stern: Stern) -> Interaction:
        """The propulsion factors where the hull gives none: usual values, unless the method has a regression."""
        return Interaction(Factors(0.25, 0.18, 1.0) if stern.shafts == 1 else Factors(0.10, 0.10, 1.0))

    def for_factors(self, hull: Dimensions) -> "ResistanceMethod":
        """The method whose `interaction` gives the propulsion factors."""
        return self

    def wake(self, speed: Array) -> Array | None:
        """The wake fraction at speeds in m/s, if the method holds measured ones."""
        return None

    def speeds(self) -> tuple[float, float] | None:
        """The lowest and highest speed in knots that the method holds data for, if it holds any."""
        return None

    def ranges(self, hull: Dimensions, resistance: Resistance) -> list[Range]:
        """Where a hull at one speed lies among the method's ranges."""
        return []


def kept_for_hull(work: F) -> F:
    """Keep a method's result until its inputs or the hull change. One redraw asks for it dozens of times."""

    @wraps(work)
    def kept(method: ResistanceMethod, hull: Dimensions) -> Any:
        return method._keep((work, hull.shafts), hull, lambda: work(method, hull))

    return cast(F, kept)


def check_block(hull: Dimensions) -> None:
    """Refuse a hull that displaces more than the box round it."""
    if hull.block > 1:
        raise InputError(
            f"The block coefficient is {hull.block:.3g}. No hull has one above 1: lower the displacement, or raise the "
            "length, beam or draught."
        )

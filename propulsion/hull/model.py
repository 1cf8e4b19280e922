"""The hull's inputs."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, ClassVar, Self

import numpy as np

from ..errors import InputError
from ..model import Model
from ..model.fields import Choice, Field, OptionalPart, Part, Quantity, ShortList, named
from ..notes import Note, Notes
from ..numerics import Array, Real, multiples, round_step
from ..units import GRAVITY, KILO, KNOT
from ..water import Water
from .curve import ResistanceCurve
from .delft import Delft
from .guldhammer import GuldhammerHarvald
from .hollenbach import Hollenbach
from .holtrop import Holtrop
from .mercier import MercierSavitsky
from .method import Dimensions, Factors, Interaction, Resistance, ResistanceMethod, Stern
from .offsets import Offsets
from .oortmerssen import Oortmerssen
from .savitsky import Savitsky
from .towing import deduction_with_tow

_IN_ORDER = (Holtrop, Hollenbach, GuldhammerHarvald, Oortmerssen, Delft, MercierSavitsky, Savitsky, ResistanceCurve)
METHODS: dict[str, type[ResistanceMethod]] = {method.key: method for method in _IN_ORDER}

_TITLES = {key: method.title for key, method in METHODS.items()}
_METHOD = named("method", Choice(Holtrop.key, _TITLES, label="Resistance by", doc="How the resistance is found."))
_DIMENSIONS = ("length_m", "beam_m", "draught_m", "displacement_t")


class Hull(Model):
    """A hull: its main dimensions, a way to find its resistance, and its propulsion factors."""

    stands_for: ClassVar[dict[str, str]] = {"method": "resistance"}

    length_m = Quantity(85.0, bounds=(0.1, 600), step=0.1, label="Length", doc="On the waterline.")
    beam_m = Quantity(13.5, bounds=(0.02, 100), step=0.1, label="Beam", doc="Greatest breadth on the waterline.")
    draught_m = Quantity(4.2, bounds=(0.01, 40), step=0.05, label="Draught", doc="Mean of forward and aft.")
    displacement_t = Quantity(3000.0, bounds=(1e-4, 1e6), step=10, label="Displacement", doc="The ship's mass.")
    wake_fraction = Quantity(
        None,
        bounds=(-0.5, 0.9),
        softbounds=(0, 0.6),
        step=0.002,
        label="Wake fraction",
        doc="Taylor's w: the propeller advances at (1 − w) times the ship's speed. Leave empty to estimate it.",
    )
    thrust_deduction = Quantity(
        None,
        bounds=(-0.5, 0.9),
        softbounds=(0, 0.4),
        step=0.002,
        label="Thrust deduction",
        doc="t: the share of thrust that is lost to suction on the hull, running free. Leave empty to estimate it.",
    )
    relative_rotative_efficiency = Quantity(
        None,
        bounds=(0.5, 1.5),
        softbounds=(0.9, 1.1),
        step=0.002,
        label="Rotative eff. ηR",
        doc="Torque in open water over torque behind the hull, at the same thrust. Leave empty to estimate it.",
    )
    bollard_thrust_deduction = Quantity(
        0.04,
        bounds=(-0.1, 0.5),
        softbounds=(0, 0.15),
        label="Bollard t",
        doc="The thrust deduction at rest. With a tow, t moves towards it by the tow's share of the load.",
    )
    scatter_percent = Quantity(
        None,
        bounds=(0, 60),
        softbounds=(0, 25),
        label="Typical scatter",
        doc="Of the resistance, either way. Empty means the method's, and none for a given curve.",
    )
    resistance = Part(ResistanceMethod, Holtrop, label="Resistance", doc="How the resistance is found.")
    own_curve = OptionalPart(
        ResistanceCurve, label="Own curve", doc="A curve to compare the method with. It enters no result."
    )
    offsets = OptionalPart(Offsets, label="Offsets", doc="The hull's own lines. Empty means lines of Series 60 type.")

    curve_made_for = ShortList(
        None,
        label="Curve made for",
        doc="The length, beam, draught and displacement before they were changed over a given curve. It sets itself.",
    )
    area_measured_for = ShortList(
        None,
        label="Area measured for",
        doc="The wetted area that the lines gave, and the length, beam, draught and displacement then. It sets itself.",
    )

    def __init__(self, **values: Any) -> None:
        super().__init__(**values)
        self._set_aside: dict[str, ResistanceMethod] = {}
        self._sample: dict[str, Any] = {}

    def inputs(self) -> dict[str, Field[Any]]:
        return {"method": _METHOD} | self.fields()

    def unused(self) -> list[str]:
        return ["curve_made_for", "area_measured_for"]

    @classmethod
    def _check(cls, values: Mapping[str, Any]) -> None:
        if values["curve_made_for"] and len(values["curve_made_for"]) != len(_DIMENSIONS):
            raise InputError("curve_made_for must be four numbers: the length, beam, draught and displacement.")
        if values["area_measured_for"] and len(values["area_measured_for"]) != 1 + len(_DIMENSIONS):
            raise InputError(
                "area_measured_for must be five numbers: the area, length, beam, draught and displacement."
            )

    def update(self, **values: Any) -> None:
        super().update(**self._remembering(values))

    def copy(self, **changes: Any) -> Self:
        return super().copy(**self._remembering(changes))

    def _remembering(self, changes: dict[str, Any]) -> dict[str, Any]:
        """The changes, with the dimensions that a given curve stood for before them."""
        if "resistance" in changes:
            return {"curve_made_for": None} | changes
        if not (isinstance(self.resistance, ResistanceCurve) and changes.keys() & set(_DIMENSIONS)):
            return changes
        before = self.curve_made_for or tuple(getattr(self, name) for name in _DIMENSIONS)
        after = tuple(self.field(name).clean(changes.get(name, getattr(self, name))) for name in _DIMENSIONS)
        return {"curve_made_for": None if np.allclose(before, after, rtol=1e-4, atol=0) else before} | changes

    def _area_and_dimensions(self) -> list[float]:
        return [getattr(self.resistance, "wetted_area_m2", None) or 0.0, *(getattr(self, n) for n in _DIMENSIONS)]

    def mark_as_measured(self, *, stale: bool = False) -> None:
        """Remember the dimensions that the wetted area was measured for. A `stale` area keeps the earlier ones."""
        area, *dimensions = self._area_and_dimensions()
        if stale and self.area_measured_for:
            dimensions = list(self.area_measured_for[1:])
        self.area_measured_for = (area, *dimensions) if area else None

    def has_measured_area(self) -> bool:
        """Whether the wetted area is still the one that the lines gave."""
        return self.area_measured_for is not None and self.area_measured_for[0] == self._area_and_dimensions()[0]

    def area_is_stale(self) -> bool:
        """Whether a dimension has moved by over 0.5 % since."""
        then = self.area_measured_for or ()
        return self.has_measured_area() and not np.allclose(then, self._area_and_dimensions(), rtol=0.005, atol=0)

    def notes(self) -> list[Note]:
        """A warning where dimensions were changed over a given curve, or over a measured form."""
        if self.area_is_stale():
            text = (
                "the wetted area and the form were measured before the dimensions changed: hand the measured form "
                "over again, or empty the wetted area"
            )
            return [Note(text, harm="warning")]
        if not (self.curve_made_for and isinstance(self.resistance, ResistanceCurve)):
            return []
        changed = [
            self.field(name).label.lower()
            for name, before in zip(_DIMENSIONS, self.curve_made_for, strict=True)
            if getattr(self, name) != before
        ]
        listed = " and ".join(", ".join(changed).rsplit(", ", 1))
        text = (
            f"the change of {listed} does nothing to the resistance, which is a given curve: choose a "
            "method for it, or give this hull's own curve"
        )
        return [Note(text, bool(changed), harm="warning")]

    @property
    def method(self) -> str:
        """The name of the resistance method. Setting it changes the method, and keeps a curve as `own_curve`."""
        return self.resistance.key

    @method.setter
    def method(self, name: str) -> None:
        name, old = _METHOD.clean(name), self.resistance
        if name == old.key:
            return
        self._set_aside[old.key] = old
        if name == ResistanceCurve.key:
            new = self.own_curve or self._sampled()
            self._sample = {} if self.own_curve else new.values()
            self.update(resistance=new, own_curve=None)
        else:
            # A sample that nobody edited is not the user's own, and would go stale as the hull changes.
            edited = isinstance(old, ResistanceCurve) and old.values() != self._sample
            curve = old if edited else self.own_curve
            self.update(resistance=self._set_aside.get(name) or self.method_like(name), own_curve=curve)

    def method_like(self, name: str) -> ResistanceMethod:
        """A method by name, with what the hull's own has been told of its form."""
        return METHODS[name].like(self.resistance, self.dimensions(Water()))

    def _sampled(self) -> ResistanceCurve:
        """The present method's resistance as a curve, for the user to edit."""
        top = (1.8 if self.resistance.for_fast_craft else 0.45) * (GRAVITY * self.length_m) ** 0.5 / KNOT
        step = round_step(top, 20)
        knots = multiples(step, top, step)
        force = self.resistance_at(Water(), knots * KNOT).total / KILO
        if (known := force > 0).sum() < 2:
            return ResistanceCurve()
        rounded = [float(f"{each:.4g}") for each in force[known]]
        return ResistanceCurve(speed_knots=knots[known].round(6), resistance_kn=rounded, assumed=["resistance_kn"])

    def dimensions(self, water: Water, shafts: int = 1) -> Dimensions:
        """The main dimensions in SI units."""
        volume = self.displacement_t * KILO / water.density
        return Dimensions(self.length_m, self.beam_m, self.draught_m, volume, shafts)

    def problem(self, water: Water) -> str:
        """Why the dimensions do not fit together; empty if they do. They are kept, as more may be about to change."""
        try:
            self.resistance.check(self.dimensions(water))
        except InputError as error:
            return str(error)
        return ""

    def resistance_at(self, water: Water, speed: Array, shafts: int = 1) -> Resistance:
        """Calm-water resistance at speeds in m/s. For an impossible hull it is NaN, with the reason."""
        if problem := self.problem(water):
            return Resistance(np.nan * speed, Notes([Note(problem.removesuffix("."))]))
        found = self.resistance.recalled(self.dimensions(water, shafts), water, speed)
        scatter = found.scatter if self.scatter_percent is None else self.scatter_percent / 100
        return replace(found, scatter=scatter, notes=Notes([*found.notes, *self.notes(), *water.notes()]))

    def with_tow(self, free: Interaction, tow: Real, resistance: Real) -> Interaction:
        """The propulsion factors with a tow, from those of running free."""
        own, bollard = free.factors.thrust_deduction, self.bollard_thrust_deduction
        factors = free.factors._replace(thrust_deduction=deduction_with_tow(own, bollard, tow, resistance))
        blended = Note(
            "the given thrust deduction is that of running free, and with a tow it is blended with the bollard's",
            np.greater(tow, 0) & (self.thrust_deduction not in (None, bollard)),
        )
        return Interaction(factors, (*free.notes, blended), free.terms)

    def _given(self, speed: Array) -> dict[str, Any]:
        measured = {"wake_fraction": self.resistance.wake(speed)}
        found = {name: measured.get(name) if (own := getattr(self, name)) is None else own for name in Factors._fields}
        return {name: value for name, value in found.items() if value is not None}

    def given_or(self, usual: Factors, speed: Array) -> Interaction:
        """The given propulsion factors, and usual values for the rest."""
        given = self._given(speed)
        missing = ", ".join(name.replace("_", " ") for name in Factors._fields if name not in given)
        return Interaction(usual._replace(**given), (Note(f"assumed: a usual {missing}", bool(missing)),))

    def interaction(self, water: Water, speed: Array, stern: Stern) -> Interaction:
        """The propulsion factors at speeds in m/s: the given ones, and the method's for the rest."""
        given = self._given(speed)
        missing = [name for name in Factors._fields if name not in given]
        if not missing or self.problem(water):
            return Interaction(Factors(**dict.fromkeys(missing, np.nan), **given))
        hull = self.dimensions(water)
        method = self.resistance.for_factors(hull)
        factors, notes, terms = method.interaction(hull, water, speed, stern)
        if not terms:
            return self.given_or(factors, speed)
        borrowed = f"assumed: Holtrop's {', '.join(name.replace('_', ' ') for name in missing)}"
        notes += (Note(borrowed, method is not self.resistance),)
        for name in missing:
            value, (low, high) = getattr(factors, name), self.field(name).bounds
            possible, words = (value >= low) & (value <= high), f"the estimated {name.replace('_', ' ')}"
            given[name] = np.where(possible, value, np.nan)
            notes += (
                Note(f"no solution: {words} is impossible with this propeller; give one", ~np.asarray(possible)),
                Note(f"{words} is above 0.6", name == "wake_fraction" and possible & (value > 0.6), True),
            )
        return Interaction(Factors(**given), notes, terms)

"""A ship: its parts, the water, and the service that is asked of it."""

from typing import Any

import param

from . import datasets
from .engine.model import Engine
from .errors import InputError
from .hull.method import Resistance
from .hull.model import Hull
from .model import Model, expect
from .model.fields import Choice, Count, Field, OptionalPart, Part, Quantity, Text, named
from .model.variants import VariantsField
from .numerics import Array
from .propeller.inception_inputs import InceptionInputs
from .propeller.model import Propeller
from .records import JetTestRecord, PitchTrialRecord, Record, SeaTrialRecord, TankRecord
from .water import Water
from .waterjet.model import Waterjet

# Param lets only a plain String be called "name", so the field that checks it stands beside the class.
_NAME = named("name", Text("Unnamed ship", label="Name", doc="Shown on pages and used for the case file."))
_LIFT_OVER_DRAUGHT = 0.25


def _as_variant(ship: object) -> "Ship":
    """A variant is a design. Measurements, and the other variants, stay with the ship."""
    whole = expect("A variant", ship, Ship)
    return whole.copy(variants={}, **dict.fromkeys(whole.records()))


class Ship(Model):
    """A hull with one engine and one propeller or waterjet on each shaft."""

    speed_knots = Quantity(15.0, bounds=(0, 150), step=0.05, label="Speed", doc="Through the water.")
    sea_margin = Quantity(
        0.0,
        bounds=(0, 2),
        softbounds=(0, 0.5),
        step=0.01,
        label="Sea margin",
        doc="Extra brake power at the same speed, for wind, waves and fouling.",
    )
    tow_force_kn = Quantity(0.0, bounds=(0, 1e5), step=0.5, label="Tow force", doc="The pull in a tow line or net.")
    shafts = Count(1, bounds=(1, 8), softbounds=(1, 4), label="Shafts", doc="Each has its own propeller and engine.")
    drive = Choice(
        "propeller", {"propeller": "Propeller", "waterjet": "Waterjet"}, label="Drive", doc="What each shaft turns."
    )
    name = param.String(_NAME.default, doc=_NAME.doc, constant=False)
    source = Text("", label="Source", doc="Where the figures come from.")
    remark = Text("", label="Remark", doc="Shown with the verdict.")
    estimated_as = Choice(
        "none",
        {"none": "Nothing: they stay", **{name: kind["title"] for name, kind in datasets.load("kinds").items()}},
        label="Guesses follow",
        doc="On a page, its assumed inputs follow those that are typed, as is usual for this kind of ship.",
    )
    hull = Part(Hull, label="Hull", doc="The hull and its resistance.")
    propeller = Part(Propeller, label="Propeller", doc="The propeller on each shaft.")
    waterjet = Part(Waterjet, label="Waterjet", doc="The waterjet on each shaft, where that is the drive.")
    engine = Part(Engine, label="Engine", doc="The engine on each shaft.")
    water = Part(Water, label="Water", doc="The water that the ship floats in.")
    inception = Part(InceptionInputs, label="Inception", doc="What else decides where cavitation starts.")
    pitch_trial = OptionalPart(PitchTrialRecord, label="Pitch trial", doc="Runs at several pitch angles.")
    tank = OptionalPart(TankRecord, label="Tank tests", doc="The tests of its model.")
    sea_trial = OptionalPart(SeaTrialRecord, label="Speed trial", doc="Its runs and its track.")
    jet_test = OptionalPart(JetTestRecord, label="Waterjet test", doc="A model's self-propulsion test.")
    variants: "VariantsField[Ship]" = VariantsField(
        _as_variant, label="Variants", doc="Up to six other designs of it, by name. Every chart shows them as ghosts."
    )

    def records(self) -> dict[str, Record]:
        """Its measurements, by their fields."""
        return {name: value for name, value in self.values().items() if isinstance(value, Record)}

    @property
    def propulsor(self) -> Propeller | Waterjet:
        """The part that drives it."""
        part: Propeller | Waterjet = getattr(self, self.drive)
        return part

    @property
    def controllable_pitch(self) -> bool:
        """Whether it is driven by blades that turn."""
        return self.propulsor.has_pitch and self.propeller.controllable_pitch

    def resistance_at(self, speed: Array) -> Resistance:
        """Its calm-water resistance at speeds in m/s."""
        return self.hull.resistance_at(self.water, speed, self.shafts)

    def lift_to_assume(self) -> float | None:
        """For a ship that has no jet of its own, a lift in m that suits it: a pump sits about at the waterline."""
        if not self.waterjet.is_stand_in:
            return None
        return float(f"{min(_LIFT_OVER_DRAUGHT * self.hull.draught_m, Waterjet.field('lift_m').default):.2g}")

    def suit_waterjet(self) -> None:
        """Give the default jet, which is a large ship's, a lift for this one."""
        if self.propulsor is self.waterjet and (lift := self.lift_to_assume()):
            self.waterjet.lift_m = lift
            self.waterjet.assumed = [*self.waterjet.assumed, "lift_m"]

    def enter(self, name: str, value: Any) -> None:
        before = self.drive
        super().enter(name, value)
        if self.drive != before:
            self.suit_waterjet()

    def _summary(self) -> list[tuple[str, Any]]:
        drive = ("diameter_m", "pitch_ratio", "area_ratio", "blades", "series")
        shown = (
            (self, ("name", "speed_knots", "shafts")),
            (self.hull, ("length_m", "beam_m", "draught_m", "displacement_t", "method")),
            (self.propulsor, drive if self.propulsor.has_pitch else ("impeller_diameter_m", "nozzle_area_m2")),
            (self.engine, ("rated_power_kw", "rated_rpm", "gear_ratio")),
        )
        return [(name, getattr(model, name)) for model, names in shown for name in names]

    def __repr__(self) -> str:
        hull, engine = self.hull, self.engine
        drive = (
            f"{self.propeller.designation} of {self.propeller.diameter_m:.4g} m"
            if self.propulsor.has_pitch
            else "waterjet"
        )
        return (
            f"<Ship {self.name!r}: {hull.length_m:.4g} m, {hull.displacement_t:,.6g} t, {self.speed_knots:.4g} kn, "
            f"{self.shafts} × {engine.rated_power_kw:,.6g} kW, {drive}>"
        )

    def unused(self) -> list[str]:
        """The other drive; and the inputs of inception, which enter no prediction."""
        return [*(name for name in self.field("drive").objects if name != self.drive), "inception"]

    @classmethod
    def fields(cls) -> dict[str, Field[Any]]:
        return {"name": _NAME} | super().fields()


def checked(ship: object, drive: str = "", study: str = "This") -> Ship:
    """Check that an argument is a ship whose hull can exist, and that has the `drive` which a study is of."""
    whole = expect("ship", ship, Ship)
    if drive and drive != whole.drive:
        raise InputError(f"{study} is for a ship with a {drive}, and means nothing for this one's {whole.drive}.")
    if problem := whole.hull.problem(whole.water):
        raise InputError(problem)
    return whole

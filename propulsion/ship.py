"""A ship: its parts, the water, and the service that is asked of it."""

from typing import Any

import param

from .engine.model import Engine
from .errors import InputError
from .fields import Count, Field, OptionalPart, Part, Quantity, Text, named
from .hull.model import Hull
from .model import Model, expect
from .propeller.model import Propeller
from .records import PitchTrialRecord
from .water import Water

# Param lets only a plain String be called "name", so the field that checks it stands beside the class.
_NAME = named("name", Text("Unnamed ship", label="Name", doc="Shown on pages and used for the case file."))


class Ship(Model):
    """A hull with one propeller and one engine on each shaft."""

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
    name = param.String(_NAME.default, doc=_NAME.doc, constant=False)
    source = Text("", label="Source", doc="Where the figures come from.")
    remark = Text("", label="Remark", doc="Shown with the verdict.")
    hull = Part(Hull, label="Hull", doc="The hull and its resistance.")
    propeller = Part(Propeller, label="Propeller", doc="The propeller on each shaft.")
    engine = Part(Engine, label="Engine", doc="The engine on each shaft.")
    water = Part(Water, label="Water", doc="The water that the ship floats in.")
    pitch_trial = OptionalPart(PitchTrialRecord, label="Pitch trial", doc="Runs at several pitch angles.")

    @classmethod
    def fields(cls) -> dict[str, Field[Any]]:
        return {"name": _NAME} | super().fields()


def checked(ship: object, name: str = "ship") -> Ship:
    """Check that an argument is a ship whose hull can exist."""
    whole = expect(name, ship, Ship)
    if problem := whole.hull.problem(whole.water):
        raise InputError(problem)
    return whole

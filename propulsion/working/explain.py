"""The working of any result."""

from collections.abc import Callable
from typing import Any

import pandas as pd

from ..errors import InputError, suggest
from ..measurements.pitch_trial import PitchTrial
from ..measurements.sea.repitch import Repitch
from ..measurements.sea.speed_trial import SpeedTrial
from ..measurements.tank.chain import Chain
from ..measurements.tank.inception import inception_of
from ..measurements.waterjet_runs import JetTest
from ..ship import Ship, checked
from ..studies.assessment import Assessment
from ..studies.design.concept import Concept, sketch_of
from ..studies.design.duty import Duty, DutyAnswer
from ..studies.design.propeller import Design
from ..studies.design.waterjet import JetDesign
from ..studies.running.cavitation import BurrillCheck
from ..studies.running.drives import drive_of
from ..studies.running.top_speed import TopSpeed
from ..units import Units, units_named
from .cavitation import burrill_check
from .concept import of_sketch
from .design import of_design, of_jet_design
from .duty import of_duty
from .inception import of_inception
from .lines import of_lines
from .pitch import of_pitch_trial
from .repitch import of_repitch
from .sea_trial import of_speed_trial
from .ship import of_resistance, of_ship, of_top_speed, of_towing
from .steps import Working
from .tank import of_tank
from .thickness import of_thickness
from .waterjet_runs import of_jet_test


def _towing(ship: Assessment, units: Units) -> Working:
    drive_of(ship.ship).check_bollard()
    return of_towing(ship, units)


def _inception(ship: Assessment, units: Units) -> Working:
    checked(ship.ship, "propeller", "Cavitation inception")
    return of_inception(inception_of(ship).or_raise(), units)


_TOPICS: dict[str, Callable[[Assessment, Units], Working]] = {
    "prediction": of_ship,
    "resistance": of_resistance,
    "top-speed": lambda ship, units: of_top_speed(ship.top_speed.or_raise(), units),
    "towing": _towing,
    "inception": _inception,
    "thickness": lambda ship, units: of_thickness(checked(ship.ship, "propeller", "Blade thickness"), units),
    "lines": lambda ship, units: of_lines(ship.ship, units),
    "tank": lambda ship, units: of_tank(Chain(ship.ship), units),
}
"""What can be explained of a ship."""

_KINDS: dict[type, Callable[[Any, Units], Working]] = {
    Design: of_design,
    JetDesign: of_jet_design,
    SpeedTrial: of_speed_trial,
    JetTest: of_jet_test,
    PitchTrial: of_pitch_trial,
    Repitch: of_repitch,
    BurrillCheck: lambda check, units: Working("Burrill's check", [burrill_check(check)], units),
    TopSpeed: of_top_speed,
    Duty: lambda duty, units: of_duty(DutyAnswer(duty), units),
    Concept: lambda concept, units: of_sketch(sketch_of(concept), units),
}
"""The other things that can be explained."""


def explain(result: object, *, topic: str = "prediction", units: str = "si") -> Working:
    """The working of a ship, a duty, a design, a trial, a Burrill check, a top speed or a concept, in numbered steps.

    For a ship, `topic` is ``"prediction"``, ``"resistance"``, ``"top-speed"``, ``"towing"``, ``"inception"``,
    ``"thickness"``, ``"lines"`` or ``"tank"``. It renders in a notebook and prints as text. `units` is ``"si"``,
    ``"metric"``, ``"imperial"`` or ``"boat"``.
    """
    system = units_named(units)
    if not isinstance(topic, str) or topic not in _TOPICS:
        raise InputError(f"topic cannot be {topic!r}. {suggest(topic, _TOPICS)}")
    if isinstance(result, Ship):
        return _TOPICS[topic](Assessment(checked(result)), system)
    if isinstance(result, pd.DataFrame):
        raise InputError(
            "explain takes the ship, not its table. Use explain(ship.copy(speed_knots=...), topic=...), where topic is "
            f"one of {', '.join(map(repr, _TOPICS))}."
        )
    if topic != "prediction" and not (topic == "top-speed" and isinstance(result, TopSpeed)):
        raise InputError(f"topic={topic!r} is for a ship. Give the ship, or leave topic out.")
    for kind, working_of in _KINDS.items():
        if isinstance(result, kind):
            return working_of(result, system)
    raise InputError(f"explain takes a ship, a design, a Burrill check, a top speed or a concept, not {result!r:.80}.")

"""The working of any result."""

from collections.abc import Callable

import pandas as pd

from ..errors import InputError, NoSolution, suggest
from ..measurements.sea.speed_trial import SpeedTrial
from ..measurements.tank.chain import Chain
from ..measurements.waterjet_runs import JetTest
from ..ship import Ship, checked
from ..studies.assessment import Assessment
from ..studies.design.concept import Concept, Sketch, sketch
from ..studies.design.duty import Duty, DutyAnswer
from ..studies.design.propeller import Design
from ..studies.design.waterjet import JetDesign
from ..studies.running.cavitation import BurrillCheck
from ..studies.running.drives import drive_of
from ..studies.running.top_speed import TopSpeed
from ..units import Units, units_named
from . import concept, limits, waterjet
from .cavitation import burrill_check
from .design import blade, choice
from .duty import of_duty
from .prediction import prediction
from .resistance import resistance
from .sea_trial import of_speed_trial
from .steps import Section, Working
from .tank import of_tank
from .waterjet_runs import of_jet_test

_CAVITATION: dict[str, Callable[[Assessment], Section]] = {
    "propeller": lambda ship: burrill_check(ship.cavitation),
    "waterjet": waterjet.suction,
}


def of_ship(ship: Assessment, units: Units) -> Working:
    """A ship's prediction at its own speed, and its cavitation."""
    cavitation = [_CAVITATION[ship.ship.drive](ship)] if ship.running.revolutions > 0 else []
    return Working(
        f"{ship.ship.name} at {ship.ship.speed_knots:.4g} kn", [*prediction(ship, units), *cavitation], units
    )


def of_design(design: Design, units: Units) -> Working:
    """A design's choice, then its prediction and its checks."""
    sections = [choice(design, units), *of_ship(design.assessment, units).sections, blade(design, units)]
    return Working(f"A {design.propeller.designation} for {design.assessment.ship.name}", sections, units)


def of_jet_design(design: JetDesign, units: Units) -> Working:
    """A waterjet's sizes, then its prediction."""
    sections = [waterjet.choice(design, units), *of_ship(Assessment(design.ship), units).sections]
    return Working(f"A waterjet for {design.ship.name}", sections, units)


def of_resistance(ship: Assessment, units: Units) -> Working:
    """A hull's resistance at the ship's own speed."""
    return Working(f"The resistance of {ship.ship.name} at {ship.ship.speed_knots:.4g} kn", resistance(ship), units)


def of_top_speed(top: TopSpeed, units: Units) -> Working:
    """A top speed, and the prediction at that speed."""
    sections = [limits.top_speed(top), *prediction(Assessment(top.ship), units)]
    return Working(f"The top speed of {top.ship.name}", sections, units)


def of_towing(assessment: Assessment, units: Units) -> Working:
    """A ship's pull at the bollard and at its own speed, or why it has none."""
    ship, tow = assessment.ship, assessment.towing
    if isinstance(tow, str):
        sections = [Section("No pull can be found", "", conclusion=tow)]
    else:
        sections = [limits.pull(ship, tow, bollard=True), limits.pull(ship, tow, bollard=False)]
    return Working(f"The pull of {ship.name}", sections, units)


def of_sketch(sketch: Sketch, units: Units) -> Working:
    """A concept's dimensions, propeller and engine."""
    return Working(sketch.ship.name, [concept.dimensions(sketch), concept.machinery(sketch)], units)


def _top_speed(ship: Assessment, units: Units) -> Working:
    if isinstance(ship.top_speed, str):
        raise NoSolution(ship.top_speed)
    return of_top_speed(ship.top_speed, units)


def _towing(ship: Assessment, units: Units) -> Working:
    drive_of(ship.ship).check_bollard()
    return of_towing(ship, units)


_TOPICS: dict[str, Callable[[Assessment, Units], Working]] = {
    "prediction": of_ship,
    "resistance": of_resistance,
    "top-speed": _top_speed,
    "towing": _towing,
    "tank": lambda ship, units: of_tank(Chain(ship.ship), units),
}


def explain(
    result: Ship | Design | JetDesign | JetTest | SpeedTrial | BurrillCheck | TopSpeed | Concept | Duty,
    *,
    topic: str = "prediction",
    units: str = "si",
) -> Working:
    """The working of a ship, a duty, a design, a trial, a Burrill check, a top speed or a concept, in numbered steps.

    For a ship, `topic` is ``"prediction"``, ``"resistance"``, ``"top-speed"``, ``"towing"`` or ``"tank"``. It
    renders in a notebook and prints as text. `units` is ``"si"``, ``"metric"`` or ``"imperial"``.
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
    if isinstance(result, Design):
        return of_design(result, system)
    if isinstance(result, JetDesign):
        return of_jet_design(result, system)
    if isinstance(result, SpeedTrial):
        return of_speed_trial(result, system)
    if isinstance(result, JetTest):
        return of_jet_test(result, system)
    if isinstance(result, BurrillCheck):
        return Working("Burrill's check", [burrill_check(result)], system)
    if isinstance(result, TopSpeed):
        return of_top_speed(result, system)
    if isinstance(result, Duty):
        return of_duty(DutyAnswer(result), system)
    if isinstance(result, Concept):
        return of_sketch(sketch(result), system)
    raise InputError(f"explain takes a ship, a design, a Burrill check, a top speed or a concept, not {result!r:.80}.")

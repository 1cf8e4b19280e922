"""The working of a ship: its prediction, its resistance, its top speed and its pull."""

from collections.abc import Callable

from ..studies.assessment import Assessment
from ..studies.running.top_speed import TopSpeed
from ..units import Units
from . import limits, waterjet
from .breakdown import breakdown
from .cavitation import burrill_check
from .prediction import prediction
from .resistance import resistance
from .steps import Section, Working

_CAVITATION: dict[str, Callable[[Assessment], Section]] = {
    "propeller": lambda ship: burrill_check(ship.cavitation),
    "waterjet": waterjet.suction,
}


def of_ship(ship: Assessment, units: Units) -> Working:
    """A ship's prediction at its own speed, and its cavitation."""
    units = units.for_fuel(ship.ship.engine.fuel)
    cavitation = [_CAVITATION[ship.ship.drive](ship)] if ship.running.revolutions > 0 else []
    return Working(
        f"{ship.ship.name} at {ship.ship.speed_knots:.4g} kn",
        [*prediction(ship, units), *cavitation, *breakdown(ship, units)],
        units,
    )


def of_resistance(ship: Assessment, units: Units) -> Working:
    """A hull's resistance at the ship's own speed."""
    return Working(f"The resistance of {ship.ship.name} at {ship.ship.speed_knots:.4g} kn", resistance(ship), units)


def of_top_speed(top: TopSpeed, units: Units) -> Working:
    """A top speed, and the prediction at that speed."""
    units = units.for_fuel(top.ship.engine.fuel)
    sections = [limits.top_speed(top), *prediction(Assessment(top.ship), units)]
    return Working(f"The top speed of {top.ship.name}", sections, units)


def of_towing(assessment: Assessment, units: Units) -> Working:
    """A ship's pull at the bollard and at its own speed, or why it has none."""
    ship, tow = assessment.ship, assessment.towing.result
    if tow is None:
        sections = [Section("No pull can be found", "", conclusion=assessment.towing.reason)]
    else:
        sections = [limits.pull(ship, tow, bollard=True), limits.pull(ship, tow, bollard=False)]
    return Working(f"The pull of {ship.name}", sections, units)

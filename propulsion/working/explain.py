"""The working of any result."""

from ..errors import InputError
from ..ship import Ship
from ..studies.assessment import Assessment
from ..studies.cavitation import BurrillCheck
from ..studies.design import Design
from ..units import Units, units_named
from .cavitation import burrill_check
from .design import blade, choice
from .prediction import prediction
from .steps import Working


def of_ship(ship: Assessment, units: Units) -> Working:
    """A ship's prediction at its own speed, and its cavitation."""
    cavitation = [burrill_check(ship.cavitation)] if ship.running.revolutions > 0 else []
    return Working(
        f"{ship.ship.name} at {ship.ship.speed_knots:.4g} kn", [*prediction(ship, units), *cavitation], units
    )


def of_design(design: Design, units: Units) -> Working:
    """A design's choice, then its prediction and its checks."""
    sections = [choice(design, units), *of_ship(design.assessment, units).sections, blade(design, units)]
    return Working(f"A {design.propeller.designation} for {design.assessment.ship.name}", sections, units)


def explain(result: Ship | Design | BurrillCheck, *, units: str = "si") -> Working:
    """The working of a ship's prediction, of a design or of a Burrill check, in numbered steps.

    It renders in a notebook and prints as text. `units` is ``"si"``, ``"metric"`` or ``"imperial"``.
    """
    system = units_named(units)
    if isinstance(result, Ship):
        return of_ship(Assessment(result), system)
    if isinstance(result, Design):
        return of_design(result, system)
    if isinstance(result, BurrillCheck):
        return Working("Burrill's check", [burrill_check(result)], system)
    raise InputError(f"explain takes a ship, a design or a Burrill check, not {result!r:.80}.")

"""The inception of cavitation in the wake that a ship has: its model's survey, or else a constructed one."""

from functools import lru_cache

import pandas as pd

from ...answers import Answer, attempt
from ...errors import InputError
from ...model.fields import Frozen
from ...notes import Notes
from ...propeller.model import Propeller
from ...ship import Ship, checked
from ...studies.assessment import Assessment
from ...studies.inception.inflow import SINGLE_SCREW, UNIFORM, WING_SCREW, Inflow, surveyed
from ...studies.inception.speeds import Inception, find_inception
from .wake import wake_of


@lru_cache(maxsize=8)
def _of_survey(survey: Frozen) -> Inflow:
    try:
        wake = wake_of(survey.frame(), Propeller())
    except InputError as error:
        raise InputError(f"The wake survey cannot be used. {error} Mend it, or choose the typical wake.") from None
    return surveyed(wake.speeds, tuple(wake.remarks))


def inflow_of(ship: Ship, surveyed_ship: Ship | None = None) -> Inflow:
    """A variant has no records, so it takes those of the `surveyed_ship`, and the two are ranked in one wake."""
    tank = ship.tank or (surveyed_ship.tank if surveyed_ship else None)
    if ship.inception.wake == "uniform":
        return UNIFORM
    if ship.inception.wake == "survey" and tank and tank.survey:
        return _of_survey(tank.survey)
    return SINGLE_SCREW if ship.shafts == 1 else WING_SCREW


def inception_of(ship: Assessment, beside: Assessment | None = None) -> Answer[Inception]:
    """That of a ship, or of a pin `beside` one. It is kept with the assessment."""
    inflow = attempt(lambda: inflow_of(ship.ship, beside.ship if beside else None))
    if (wake := inflow.result) is None:
        return Answer(reason=inflow.reason)
    kept = ship.results.get(inception_of)
    if kept is None or kept[0] is not wake:
        kept = ship.results[inception_of] = wake, attempt(lambda: find_inception(ship.ship, wake))
    answer: Answer[Inception] = kept[1]
    return answer


def cavitation_inception(ship: Ship) -> pd.DataFrame:
    """The speed at which back sheet, face sheet, bubble and tip vortex cavitation each start: a row for each kind.

    It ranks designs, and no measured inception has checked it. `low_knots` and `high_knots` are the range that the
    unknowns allow, and `where` is the place on the disc. A speed is NaN if the kind does not start among the speeds
    searched, and `notes` says how far those reach. `at_ship_speed` is ``"yes"``, ``"likely"``, ``"possible"`` or
    ``"no"``. The sections, the shaft's inclination, roughness and dissolved air are those of ``ship.inception``.
    """
    found = find_inception(checked(ship, "propeller", "Cavitation inception"), inflow_of(ship))
    Notes([*found.notes, *(note for onset in found.onsets for note in onset.notes)]).warn()
    return found.table()

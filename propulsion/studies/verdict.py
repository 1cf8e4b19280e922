"""What the figures of a ship mean, in words."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ..model.wording import in_page_words
from ..notes import Notes
from ..propeller.cavitation import SIGMA_RANGE
from ..units import Units
from ..waterjet.jet import INCEPTION
from .assessment import Assessment
from .breakdown_verdict import breaks_down, judge_ceiling, judge_loss
from .engine_verdict import judge_engine
from .finding import Finding, findings_of
from .running.cavitation import BurrillCheck
from .running.drives import BEYOND_CEILING
from .running.powering import run


def judge(assessment: Assessment, units: Units) -> list[Finding]:
    """The verdict on the engine and on cavitation, then whatever limits trust in it.

    What makes the figures useless comes first, and in place of any advice.
    """
    ship, running = assessment.ship, assessment.running

    def lines(notes: Notes) -> list[Finding]:
        return [Finding(level, in_page_words(text, units)) for level, text in findings_of(notes)]

    if breaks_down(assessment) and not running.notes.of_level("bad"):
        others = Notes(note for note in running.notes if note.text != BEYOND_CEILING)
        return [judge_ceiling(assessment, units), *lines(others)]
    if np.isnan(running.revolutions):
        return [Finding("bad", text) for _, text in lines(running.notes)]
    if running.revolutions == 0:
        return lines(running.notes)
    remark = [Finding("note", ship.remark)] if ship.remark else []
    if running.notes.of_level("bad"):
        return [*lines(running.notes), *remark]
    return [
        *lines(assessment.useless_at_rated_power),
        judge_engine(assessment, units),
        *judge_loss(assessment),
        _CAVITATION[ship.drive](assessment),
        *lines(running.notes),
        *remark,
    ]


def judge_cavitation(check: BurrillCheck) -> Finding:
    """The verdict of Burrill's diagram. Above the diagram there is little to fear, and below it much."""
    return Finding("good" if check.enough_area and check.sigma >= SIGMA_RANGE[0] else "warning", check.verdict)


def _judge_blade_area(assessment: Assessment) -> Finding:
    """Burrill's verdict on a ship, and whether the engine can still turn the wider blades that it asks for."""
    ship, area = assessment.ship, assessment.cavitation.settled_area_ratio
    level, text = judge_cavitation(assessment.cavitation)
    if area is not None and np.isfinite(area) and assessment.running.allowed:
        wider = run(ship, ship.speed_knots, replace(ship.propeller.screw(), area_ratio=area))
        if not wider.allowed:
            text += " With that area the engine would not hold this speed at this pitch."
    return Finding(level, text)


def judge_suction(assessment: Assessment) -> Finding:
    """The verdict on a waterjet's pump."""
    jet, speed = assessment.ship.waterjet, assessment.figures["suction_specific_speed"]
    if np.isinf(speed):
        return Finding("bad", "The pump cannot draw water: it stands higher than the air's pressure can lift it.")
    limit = f"the limit of {jet.suction_limit:g} for its type"
    if speed > jet.suction_limit:
        return Finding("bad", f"The pump breaks down: its suction specific speed is {speed:.0f}, above {limit}.")
    state = f"Some cavitation begins at {INCEPTION:g}" if speed > INCEPTION else "It does not cavitate"
    return Finding("good", f"The pump's suction specific speed is {speed:.0f}, within {limit}. {state}.")


_CAVITATION: dict[str, Callable[[Assessment], Finding]] = {
    "propeller": _judge_blade_area,
    "waterjet": judge_suction,
}

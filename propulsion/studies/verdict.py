"""What the figures of a ship mean, in words."""

from collections.abc import Callable

import numpy as np

from ..notes import Notes
from ..propeller.cavitation import SIGMA_RANGE
from ..units import Units
from ..waterjet.jet import INCEPTION
from ..wording import in_page_words
from .assessment import Assessment
from .cavitation import BurrillCheck
from .design import Design
from .engine_verdict import judge_engine
from .finding import Finding, findings_of, held_speed
from .jet_design import JetDesign


def judge(assessment: Assessment, units: Units) -> list[Finding]:
    """The verdict on the engine and on cavitation, then whatever limits trust in it.

    What makes the figures useless comes first, and in place of any advice.
    """
    ship, running = assessment.ship, assessment.running

    def lines(notes: Notes) -> list[Finding]:
        return [Finding(level, in_page_words(text, units)) for level, text in findings_of(notes)]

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
        _CAVITATION[ship.drive](assessment),
        *lines(running.notes),
        *remark,
    ]


def judge_cavitation(check: BurrillCheck) -> Finding:
    """The verdict of Burrill's diagram. Above the diagram there is little to fear, and below it much."""
    return Finding("good" if check.enough_area and check.sigma >= SIGMA_RANGE[0] else "warning", check.verdict)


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
    "propeller": lambda assessment: judge_cavitation(assessment.cavitation),
    "waterjet": judge_suction,
}


def _of_design(design: Design | JetDesign, result: str, efficiency: str) -> list[Finding]:
    if design.remarks.of_level("bad"):
        return findings_of(design.remarks)
    costs = " ".join(
        f"The {name} limit binds, and costs {cost:.3f} in {efficiency}." for name, cost in design.active_limits.items()
    )
    notes = [Finding("warning", text) for _, text in findings_of(design.remarks)]
    return [Finding("good", result), Finding("note", costs or "No limit binds."), *notes]


def judge_jet_design(design: JetDesign, units: Units) -> list[Finding]:
    """What a waterjet's design achieves, and what its limits cost."""
    result = (
        f"A nozzle of {units.text('area_m2', design.nozzle_area_m2)} and an impeller of "
        f"{units.text('diameter_m', design.impeller_diameter_m)} give {design.speed_knots:.4g} kn on "
        f"{units.text('brake_power_kw', design.brake_power_kw)} at {design.rpm:.0f} rpm. On the way up the pump is "
        f"worst off at {design.critical_speed_knots:.3g} kn."
    )
    return _of_design(design, result, "ηD")


def judge_design(design: Design, units: Units) -> list[Finding]:
    """What a design achieves, and what its limits cost."""
    propeller = design.propeller
    result = (
        f"The {propeller.designation} with a diameter of {units.text('diameter_m', propeller.diameter_m)}, P/D "
        f"{propeller.pitch_ratio:.3f} and an area ratio of {propeller.area_ratio:.3f} gives "
        f"{held_speed(design.speed_knots)}{' with the tow' if design.assessment.ship.tow_force_kn else ''} on "
        f"{units.text('brake_power_kw', design.brake_power_kw)} at {design.rpm:.0f} rpm, with η₀ "
        f"{design.efficiency:.3f}."
    )
    return _of_design(design, result, "η₀")

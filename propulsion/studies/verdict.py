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
from .design.propeller import Design
from .design.waterjet import JetDesign
from .engine_verdict import judge_engine
from .finding import Finding, findings_of, held_speed
from .running.cavitation import BurrillCheck
from .running.powering import run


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


def _of_design(design: Design | JetDesign, result: str, efficiency: str) -> list[Finding]:
    if design.remarks.of_level("bad"):
        return findings_of(design.remarks)
    costs = " ".join(
        f"The {name} limit binds, and costs {'under 0.001' if cost < 0.0005 else f'{cost:.3f}'} in {efficiency}."
        for name, cost in design.active_limits.items()
    )
    harms = findings_of(Notes(note for note in design.remarks if note.harm == "warning"))
    others = findings_of(Notes(note for note in design.remarks if note.harm != "warning"))
    return [
        Finding("warning" if harms else "good", result),
        *harms,
        Finding("note", costs or "No limit binds."),
        *(Finding("warning", text) for _, text in others),
    ]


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
    if propeller.controllable_pitch:
        result += " Its blades are shaped for that pitch, so it is their Design P/D too."
    return _of_design(design, result, "η₀")

"""What the figures of a ship mean, in words."""

from collections.abc import Callable
from typing import Literal, NamedTuple

import numpy as np

from ..engine.limits import LIGHT_RUNNING_BAND
from ..errors import NoSolution
from ..notes import sentence
from ..units import Units
from ..waterjet.jet import INCEPTION
from .assessment import Assessment
from .cavitation import BurrillCheck
from .cure import curing_gear_ratio, curing_pitch
from .design import Design
from .jet_design import JetDesign
from .top_speed import top_speed

Level = Literal["good", "warning", "bad", "note"]


class Finding(NamedTuple):
    """One sentence or two, and how much it matters."""

    level: Level
    text: str


def judge(assessment: Assessment, units: Units) -> list[Finding]:
    """The verdict on the engine and on cavitation, then whatever limits trust in it."""
    running = assessment.running
    notes = [sentence(str(running.notes))] if str(running.notes) else []
    if not running.revolutions > 0:
        return [Finding("bad" if np.isnan(running.revolutions) else "note", text) for text in notes]
    caveats = [Finding("warning" if running.notes.untested(()) else "note", text) for text in notes]
    remark = [Finding("note", assessment.ship.remark)] if assessment.ship.remark else []
    return [judge_engine(assessment, units), _CAVITATION[assessment.ship.drive](assessment), *caveats, *remark]


def judge_cavitation(check: BurrillCheck) -> Finding:
    """The verdict of Burrill's diagram."""
    return Finding("good" if check.enough_area and not check.notes else "warning", check.verdict)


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


def _limits_and_notes(design: Design | JetDesign, efficiency: str) -> list[Finding]:
    costs = " ".join(
        f"The {name} limit binds, and costs {cost:.3f} in {efficiency}." for name, cost in design.active_limits.items()
    )
    notes = [Finding("warning", sentence(design.notes))] if design.notes else []
    return [Finding("note", costs or "No limit binds."), *notes]


def judge_jet_design(design: JetDesign, units: Units) -> list[Finding]:
    """What a waterjet's design achieves, and what its limits cost."""
    result = (
        f"A nozzle of {units.text('area_m2', design.nozzle_area_m2, 3)} and an impeller of "
        f"{units.text('diameter_m', design.impeller_diameter_m, 3)} give {design.speed_knots:.4g} kn on "
        f"{units.text('brake_power_kw', design.brake_power_kw)} at {design.rpm:.0f} rpm. On the way up the pump is "
        f"worst off at {design.critical_speed_knots:.3g} kn."
    )
    return [Finding("good", result), *_limits_and_notes(design, "ηD")]


def judge_design(design: Design, units: Units) -> list[Finding]:
    """What a design achieves, and what its limits cost."""
    propeller = design.propeller
    result = (
        f"The {propeller.designation} with a diameter of {units.text('diameter_m', propeller.diameter_m)} and P/D "
        f"{propeller.pitch_ratio:.3f} gives {design.speed_knots:.2f} kn on "
        f"{units.text('brake_power_kw', design.brake_power_kw)} at {design.rpm:.0f} rpm, with η₀ "
        f"{design.efficiency:.3f}."
    )
    return [Finding("good", result), *_limits_and_notes(design, "η₀")]


def judge_engine(assessment: Assessment, units: Units) -> Finding:
    """Whether the engine can hold the speed, and what would cure it if not."""
    ship, figures = assessment.ship, assessment.figures
    engine, speed = ship.engine, f"{ship.speed_knots:.4g} kn"
    if passed := [limit.text for limit in assessment.running.limits_passed]:
        needs = f"{units.text('brake_power_kw', figures['brake_power_kw'])} at {figures['engine_rpm']:,.0f} rpm"
        rated = f"{units.text('rated_power_kw', engine.rated_power_kw)} at {engine.rated_rpm:,.0f} rpm"
        return Finding(
            "bad",
            f"The engine cannot hold {speed} ({', '.join(passed)}): it needs {needs} and is rated {rated}. "
            + _cure(assessment, passed),
        )
    load = figures["engine_load"]
    text = f"The engine holds {speed} at {100 * load:.0f} % of its rated power"
    level: Level = "good"
    if round(load, 2) > engine.design_load:
        text, level = f"{text}, above its design load of {100 * engine.design_load:.0f} %", "warning"
    if ship.controllable_pitch:
        if best := assessment.least_fuel:
            saving = 100 * (1 - best.consumption / figures[engine.consumes])
            better = (
                f". A pitch angle of {best.angle_deg:.1f}° would use {saving:.1f} % less "
                f"{'power' if engine.electric else 'fuel'}"
            )
            text += better if saving >= 0.05 else ", at its best pitch"
        return Finding(level, f"{text}.")
    if engine.electric or ship.drive != "propeller":  # The light running margin is a diesel's rule for a propeller.
        return Finding(level, f"{text}.")
    least, most = LIGHT_RUNNING_BAND
    margin = figures["light_running_margin"]
    advised = f"the advised {100 * least:.0f} to {100 * most:.0f} %"
    if least <= margin <= most:
        return Finding(level, f"{text}, with a light running margin within {advised}.")
    fault = "heavy: its light running margin is under" if margin < least else "light: its light running margin is over"
    return Finding("warning", f"{text}. The propeller is {fault} {advised}.")


_CAUSES = {
    "too much torque": "The {} is too heavy",
    "overspeed": "The {} is too light",
    "below idle": "The {} is too heavy",
    "barred range": "That rpm is barred",
}


def _cure(assessment: Assessment, passed: list[str]) -> str:
    ship = assessment.ship
    gear = curing_gear_ratio(ship, assessment.running)
    pitch = curing_pitch(ship, assessment.over_pitch) if ship.drive == "propeller" else None
    cures = [f"P/D {pitch:.3f} ({float(ship.propeller.angle_at(pitch)):.1f}°)"] if pitch else []
    cures += [f"a gear ratio of {gear:.3g}"] if gear else []
    if cures:
        cause = _CAUSES.get(passed[0], "The {} wastes power").format(ship.drive)
        return f"{cause}: {' or '.join(cures)} would cure it."
    try:
        top = f" As it is set, its top speed is {top_speed(ship, hold_pitch=True)[0].speed_knots:.1f} kn."
    except NoSolution:
        top = ""
    return f"No {'pitch or ' * (ship.drive == 'propeller')}gear ratio would cure it.{top}"

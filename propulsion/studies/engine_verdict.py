"""The verdict on the engine: whether it holds the speed, what would cure it if not, and its top speed."""

from math import isfinite

import numpy as np

from ..answers import Answer
from ..engine.limits import LIGHT_RUNNING_BAND
from ..model.wording import in_page_words
from ..notes import Level, sentence
from ..ship import Ship
from ..units import Units
from .assessment import Assessment
from .breakdown_verdict import speed_lost
from .finding import Finding, held_speed
from .pitch.sweep import least_fuel
from .running.drives import Propellers
from .running.matching import has_advised_margin, match_of
from .running.overload_remedies import curing_gear_ratio, curing_pitch
from .running.powering import CAVITATION
from .running.top_speed import LIMIT_NAMES, TURNED, WITH_TOW, TopSpeed, speeds_as_set


def judge_engine(assessment: Assessment, units: Units) -> Finding:
    """Whether the engine can hold the speed, and what would cure it if not."""
    if assessment.running.limits_passed:
        return Finding("bad", " ".join([_overload(assessment, units), *_cause(assessment), *_cures(assessment)]))
    ship, load = assessment.ship, assessment.figures["engine_load"]
    text = f"The engine holds {ship.speed_knots:.4g} kn at {100 * load:.0f} % of its rated power"
    if assessment.power_range_kw:
        low, high = (f"{100 * power / ship.engine.rated_power_kw:.0f}" for power in assessment.power_range_kw)
        text += f" (typically {low} to {high} %)" if low != high else ""
    level: Level = "good"
    if round(load, 2) > round(ship.engine.design_load, 2):
        text += f", above its design load of {100 * ship.engine.design_load:.0f} %"
        level = "warning"
    if ship.controllable_pitch:
        return Finding(level, f"{text}{_better_pitch(assessment)}.")
    if capped := assessment.capped_load:
        cap = f"Cavitation caps the thrust at {100 * capped:.0f} % of the rated power"
        return Finding("warning", f"{text}. {cap}, and beyond that the propeller races.")
    if not (ship.propulsor.has_pitch and isfinite(assessment.light_running_margin)):
        return Finding(level, f"{text}.")
    match = judge_match(assessment.light_running_margin, ship)
    return Finding("warning" if match.level == "warning" else level, f"{text}. {match.text}")


def judge_match(margin: float, ship: Ship) -> Finding:
    """Whether a propeller is heavy or light, from its light running margin at the rated power."""
    if ship.controllable_pitch:
        return Finding("note", "The blades turn, so they can be set to suit the engine.")
    least, most = LIGHT_RUNNING_BAND
    advised = f"the advised {100 * least:.0f} to {100 * most:.0f} %"
    subject = "With the tow, the propeller" if ship.tow_force_kn else "The propeller"
    has = f"at rated power its light running margin is {round(100 * margin, 1) + 0.0:.1f} %".replace("-", "−")
    match = match_of(margin)
    if match == "heavy":
        return Finding("warning", f"{subject} is heavy: {has}, so the engine cannot reach its rated rpm.")
    if match == "light" and ship.engine.electric:
        return Finding("note", f"{subject} is light: {has}, so the motor reaches its rated rpm on less power.")
    if match == "light":
        return Finding("warning", f"{subject} is light: {has}, over {advised}.")
    if not has_advised_margin(ship):
        return Finding("good", f"{subject} suits the engine: {has}.")
    where = "within" if round(margin, 3) >= least else "less in hand for fouling than"
    return Finding("good", f"{subject} suits the engine: {has}, {where} {advised}.")


def _better_pitch(assessment: Assessment) -> str:
    best, engine = least_fuel(assessment), assessment.ship.engine
    if best is None:
        return ""
    saving = 100 * (1 - best.consumption / assessment.figures[engine.consumes])
    if saving < 0.05:
        return ", at its best pitch"
    used = "power" if engine.electric else "fuel"
    return f". A pitch angle of {best.angle_deg:.1f}° would use {saving:.1f} % less {used}"


def _overload(assessment: Assessment, units: Units) -> str:
    ship, figures = assessment.ship, assessment.figures
    engine = ship.engine
    passed = "; ".join(
        f"{limit.text}, by an assumed limit" if limit.text in engine.assumed_limits else limit.text
        for limit in assessment.running.limits_passed
    )
    speed = f"{ship.speed_knots:.4g} kn{' at this pitch' if ship.controllable_pitch else ''}"
    needs = f"{units.text('brake_power_kw', figures['brake_power_kw'])} at {figures['engine_rpm']:,.0f} rpm"
    rated = f"{units.text('rated_power_kw', engine.rated_power_kw)} at {engine.rated_rpm:,.0f} rpm"
    return f"The engine cannot hold {speed} ({passed}): it needs {needs} and is rated {rated}."


def _cause(assessment: Assessment) -> list[str]:
    """Heavy and light are said only of a drive that is so at the rated power, whichever limit is passed here."""
    ship, match = assessment.ship, match_of(assessment.light_running_margin)
    if ship.controllable_pitch or match == "matched":
        return []
    return [f"The {ship.drive} is too {match}{' for this tow' if ship.tow_force_kn else ''}."]


def _cures(assessment: Assessment) -> list[str]:
    """Each cure with the top speed that it leaves, and then the top speed as the ship is."""
    ship, drive = assessment.ship, assessment.running.drive
    own_pitch, own_gear = ship.propeller.pitch_ratio, ship.engine.gear_ratio
    pitch = curing_pitch(ship) if ship.propulsor.has_pitch else None
    gear = curing_gear_ratio(ship, assessment.running)
    if pitch:
        drive = Propellers(ship, ship.propeller.screw(pitch_ratio=np.array([pitch.pitch_ratio, own_pitch, own_pitch])))
    repitched, regeared, top = speeds_as_set(drive, np.array([own_gear, gear or own_gear, own_gear]))
    cures = []
    if pitch:
        untested = "" if pitch.tested else ", untested"
        cures.append((f"P/D {pitch.pitch_ratio:.3f} ({pitch.angle_deg:.2f}°{untested})", repitched))
    if gear:
        cures.append((f"a gear ratio of {gear:.3g}", regeared))

    sentences: list[str] = []
    for words, speed in cures:
        leaves = f", for a top speed of {held_speed(speed)}{_as_set(ship)}" if speed else ""
        sentences.append(f"So would {words}{leaves}." if sentences else sentence(f"{words} would cure it{leaves}"))
    if not cures:
        sentences.append(f"No {'pitch or ' if ship.propulsor.has_pitch else ''}gear ratio would cure it.")
    if top:
        lead = "As it is, it can hold higher speeds, and" if top > ship.speed_knots else "As it is,"
        sentences.append(f"{lead} its top speed is {held_speed(top)}{_as_set(ship)}.")
    return sentences


def _as_set(ship: Ship) -> str:
    conditions = []
    if ship.controllable_pitch:
        conditions.append("the pitch held")
    if ship.tow_force_kn:
        conditions.append("the tow")
    return f" with {' and '.join(conditions)}" if conditions else ""


def judge_top_speed(answer: Answer[TopSpeed], units: Units) -> list[Finding]:
    """The top speed, with the pitch and the tow that it is for, and its notes."""
    top = answer.result
    if top is None:
        return [Finding("bad", answer.reason)]
    ship, notes = top.ship, top.notes.split("; ")
    conditions = []
    if ship.tow_force_kn:
        conditions.append(f"its tow of {units.text('tow_force_kn', ship.tow_force_kn)}")
    if ship.sea_margin:
        conditions.append("its sea margin")
    if ship.controllable_pitch:
        how = "free to turn, and turned to" if TURNED in notes else "at their present"
        conditions.append(f"the blades {how} {ship.propeller.pitch_angle_deg:.2f}° of pitch")
    lead = f"With {' and '.join(conditions)}, its" if conditions else "Its"
    span, found = typical_speeds(top), top.resistance
    beyond = ", but less sure outside the method's range" if found and found.notes.untested(()) else ""
    scatter = f" (typically {span} kn{beyond})" if span else ""
    binds = "" if top.limit == "none" else f", where the {limit_in_words(ship, top.limit)} binds"
    text = (
        f"{lead} top speed is {held_speed(top.speed_knots)}{scatter}, on "
        f"{units.text('brake_power_kw', top.brake_power_kw)} at {top.engine_rpm:,.0f} rpm{binds}."
    )
    if lost := speed_lost(top.speed_loss_knots):
        text += f" That is {lost}."
    others = "; ".join(note for note in notes if note not in ("", TURNED, WITH_TOW))
    if not others:
        return [Finding("note", text)]
    return [
        Finding("note", text),
        Finding("warning" if top.flagged else "note", sentence(in_page_words(others, units))),
    ]


def typical_speeds(top: TopSpeed) -> str:
    """The range of a top speed, such as "11.9 to 12.8"; empty if it has none."""
    low, high = (f"{speed:.1f}" for speed in top.speed_range_knots)
    return f"{low} to {high}" if low != high else ""


def limit_in_words(ship: Ship, limit: str) -> str:
    """The name of a limit that binds, such as "assumed torque limit"."""
    if limit == CAVITATION:
        return "ceiling that cavitation puts on the thrust"
    assumed = limit in (LIMIT_NAMES.get(name, name) for name in ship.engine.assumed_limits)
    return f"{'assumed ' if assumed else ''}{limit} limit"

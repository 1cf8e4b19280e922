"""The verdict on a duty that has no ship."""

from ..notes import sentence
from ..numerics import round_up
from ..propeller.breakdown import CAP
from ..propeller.cavitation import THRUST_LOSS_BEGINS
from ..units import Units
from .design.duty import DutyAnswer
from .finding import Finding
from .running.clearance import LEAST_DEPTH
from .running.drives import THRUST_LOSS
from .verdict import judge_cavitation


def judge_duty(answer: DutyAnswer, units: Units) -> list[Finding]:
    """The optimum and what another choice costs, then cavitation, then whatever is assumed or untested."""
    findings = [Finding("bad", answer.problem)] if answer.problem else []
    best, point = answer.optimum, answer.chosen
    if best:
        text = (
            f"The optimum has a diameter of {units.text('diameter_m', best.diameter_m)}, "
            f"P/D {best.pitch_ratio:.3f} and η₀ {best.efficiency:.3f}."
        )
        if point and point is not best:
            kept = point.efficiency / best.efficiency
            by_power = answer.duty.thrust_kn is None
            share = 1 - kept if by_power else 1 / kept - 1
            text += f" Yours {'gives' if by_power else 'needs'} {100 * max(share, 0):.1f} % "
            text += "less thrust." if by_power else "more power."
        findings.append(Finding("good", text))
    if answer.cavitation:
        findings.append(judge_cavitation(answer.cavitation))
    notes = dict.fromkeys(each.notes for each in (best, point) if each and each.notes)
    return [
        *findings,
        *_on_breakdown(answer),
        *_on_depth(answer, units),
        *_guesses(answer),
        *(Finding("warning", sentence(n)) for n in notes),
    ]


def _on_breakdown(answer: DutyAnswer) -> list[Finding]:
    """The Bp chart knows no cavitation."""
    loading = answer.cavitation.tau_c / answer.cavitation.sigma if answer.cavitation else 0.0
    if loading > CAP:
        return [Finding("bad", "Cavitation would break this thrust down. Take wider blades, or a lower rpm.")]
    return [Finding("warning", sentence(THRUST_LOSS))] if loading >= THRUST_LOSS_BEGINS else []


def _on_depth(answer: DutyAnswer, units: Units) -> list[Finding]:
    duty, point = answer.duty, answer.chosen
    if point is None:
        return []
    depth, assumed = units.text("immersion_m", duty.immersion_m, 3), duty.is_assumed("immersion_m")
    if point.diameter_m < 2 * duty.immersion_m:
        return [Finding("note", f"The check of cavitation is for an assumed shaft depth of {depth}.")] * assumed
    unit = units.of("immersion_m")
    least = units.text("immersion_m", unit.store(round_up(unit.show(LEAST_DEPTH * point.diameter_m), 3)), 3)
    lead = f"At the assumed shaft depth of {depth}" if assumed else f"At a shaft depth of {depth}"
    text = f"{lead} the tips would break the surface. Give the depth: this propeller needs {least} or more."
    return [Finding("warning", text)]


def _guesses(answer: DutyAnswer) -> list[Finding]:
    duty = answer.duty
    if duty.is_assumed("wake_fraction"):
        return [Finding("warning", f"The wake fraction of {duty.wake_fraction:g} is assumed. Type your own.")]
    if duty.is_assumed("ship_speed_knots"):
        return [Finding("warning", "The ship's speed is assumed, to keep the speed of advance. Type your own.")]
    return []

"""The working of a typed duty, as it is done by hand on a Bp chart."""

from ..studies.design.duty import DutyAnswer
from ..units import KILO, KNOT, MINUTE, PS, Units
from .cavitation import burrill_check
from .steps import Section, Working


def of_duty(answer: DutyAnswer, units: Units) -> Working:
    """Bp, what the chart gives for it, the thrust, and Burrill's check."""
    duty, point = answer.duty, answer.chosen
    section = Section("The propeller for the duty", "Taylor's Bp chart", conclusion=answer.problem)
    if point:
        power, chart = duty.power_kw * KILO, f"the {duty.propeller().designation} chart"
        section.given(N=duty.rpm, P=power / PS, V_kn=duty.advance_speed_knots)
        section.given(n=duty.rpm / MINUTE, P_O=power, V_a=duty.advance_speed_knots * KNOT)
        remark = "In rpm, PS, knots and metres." + f" It is converted to {units.bp_convention}." * (
            units.of("bp").size != 1
        )
        where = "On the line of best efficiency." if point is answer.optimum else "Your own choice."
        section.add("bp", "Taylor's power coefficient", "B_p = N * sqrt(P) / V_kn**2.5", point.bp, remark)
        section.add("delta", "Taylor's diameter coefficient", "delta", point.delta, where, chart)
        section.add("pitch_ratio", "Pitch ratio", "PD", point.pitch_ratio, "At that Bp and δ.", chart)
        section.add("efficiency", "Open-water efficiency", "eta_0", point.efficiency, "At the same point.", chart)
        section.add("diameter_m", "Diameter", "D = delta * V_kn / N", point.diameter_m)
        section.add("pitch_m", "Pitch", "H = PD * D", point.pitch_ratio * point.diameter_m, source="definition")
        section.add("thrust_kn", "Thrust", "T = eta_0 * P_O / V_a", point.thrust_kn * KILO, source="definition")
    return Working(
        "The typed duty", [section, *([burrill_check(answer.cavitation)] if answer.cavitation else [])], units
    )

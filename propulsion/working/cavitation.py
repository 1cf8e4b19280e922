"""The working of a Burrill check."""

from math import isfinite

from ..propeller.cavitation import KELLER, LINES, SIGMA_RANGE
from ..studies.running.cavitation import BurrillCheck
from ..units import ATMOSPHERE, GRAVITY
from .steps import Section


def burrill_check(check: BurrillCheck) -> Section:
    """From thrust, rpm and depth to the blade area that is needed."""
    point, screw = check.point, check.point.screw
    section = Section("Cavitation", "Burrill and Emerson 1963", conclusion=check.verdict)
    section.given(
        p_atm=ATMOSPHERE,
        g=GRAVITY,
        rho=point.density,
        h=point.immersion,
        p_v=point.vapour_pressure,
        T=point.thrust,
        V_a=point.advance_speed,
        n=point.revolutions,
        D=screw.diameter,
        PD=screw.pitch_ratio,
        a=screw.area_ratio,
        Z=screw.blades,
        k=point.allowance,
    )
    section.add(
        "pressure_kpa", "Pressure at the shaft, above vapour pressure", "p = p_atm + rho * g * h - p_v", point.pressure
    )
    section.add(
        "section_speed_m_s",
        "Speed of the blade at 0.7 R",
        "V_R = sqrt(V_a**2 + (0.7 * pi * n * D)**2)",
        point.section_speed,
    )
    section.add("dynamic_pressure_kpa", "Dynamic pressure", "q = rho * V_R**2 / 2", point.dynamic_pressure)
    section.add("sigma", "Cavitation number", "sigma = p / q", point.sigma, check.notes)
    section.add(
        "projected_area_m2",
        "Projected blade area",
        "A_P = a * pi * D**2 * (1.067 - 0.229 * PD) / 4",
        point.projected_area,
        "a is the area ratio.",
    )
    ducted = "T is the thrust of the blades, without the nozzle's." if screw.series.ducted else ""
    section.add("tau_c", "Thrust loading", "tau_c = T / (q * A_P)", point.tau_c, ducted)
    settled = check.settled_area_ratio is not None and isfinite(check.area_to_have)
    at_this_rpm = "area_ratio_at_this_rpm" if settled else "required_area_ratio"
    if check.limit != KELLER:
        line = LINES[check.limit]
        fit, remark, low = f"{line.a} * sigma**{line.b} - {-line.c}", "", SIGMA_RANGE[0]
        if check.sigma < low:
            fit = f"({line.a} * {low}**{line.b} - {-line.c}) * sigma / {low}"
            remark = "Below the diagram the line is carried on in proportion to σ."
        rounding = "" if settled or check.enough_area else "As advice it is rounded up."
        title = f"Loading on the {line.title}"
        section.add("tau_limit", title, f"tau_limit = {fit}", line.tau_c(point.sigma), remark, "the fit of Birk 2019")
        section.add(
            at_this_rpm, "Area ratio needed", "a_needed = a * tau_c / tau_limit", check.required_area_ratio(), rounding
        )
    developed = point.keller_area_ratio != point.keller_expanded
    section.add(
        at_this_rpm if check.limit == KELLER else "keller_area_ratio",
        "Keller's area ratio",
        "a_Keller = (1.3 + 0.3 * Z) * T / (p * D**2) + k",
        point.keller_expanded,
        f"That is an expanded ratio. Developed, it is {check.keller_area_ratio:.3f}." if developed else "",
        "Keller 1966",
    )
    if settled:
        why = "Wider blades turn at another rpm. This is the least that is enough at theirs, rounded up."
        section.add("required_area_ratio", "Area ratio to have", "a_enough", check.area_to_have, why, "a search")
    return section

"""The working of Savitsky's planing hull."""

from math import isnan, radians
from typing import cast

from ..hull.savitsky import LEAST_SPEED_COEFFICIENT, Savitsky
from ..studies.assessment import Assessment
from ..units import AIR_DENSITY, GRAVITY, KILO
from .steps import Section

SAVITSKY = "Savitsky 1964"


def resistance(ship: Assessment) -> list[Section]:
    """The attitude at which the hull balances, and then each part of its resistance."""
    hull, water, found = ship.ship.hull, ship.ship.water, ship.running.resistance
    method, section = cast(Savitsky, hull.resistance), Section("How the hull planes", SAVITSKY)
    section.given(**found.terms, V=ship.running.speed, g=GRAVITY, rho=water.density, L=hull.length_m, B=hull.beam_m)
    section.given(Delta=hull.displacement_t * KILO, nabla=hull.dimensions(water).volume)
    section.given(phi=radians(method.deadrise_deg), C_rough=method.roughness_allowance)
    _lift(section, method)
    if isnan(section.known["lam"]):
        section.add("resistance_kn", "Resistance", "R", found.total)
        return [section]
    _attitude(section)
    return [section, _forces(ship, method, section.known)]


def _lift(section: Section, method: Savitsky) -> None:
    for name, title, symbol, usual in (
        ("chine_beam_m", "Chine beam", "b", "0.9 * B"),
        ("lcg_m", "Centre of gravity, forward of the transom", "LCG", "0.4 * L"),
    ):
        if getattr(method, name) is None:
            section.term(name, title, f"{symbol} = {usual}", source="assumed: a usual proportion")
        else:
            section.term(name, title, symbol, source="assumed" if name in method.assumed else "given")
    section.term("weight_kn", "Weight", "W = Delta * g", source="definition")
    if section.known["V"] < section.known["V_p"]:
        slow = "The hull is too slow to plane. It is balanced at this speed, and its forces are scaled with V²."
        lowest = f"V_p = {LEAST_SPEED_COEFFICIENT} * sqrt(g * b)"
        section.term("planing_speed_knots", "Lowest speed of the method", lowest, slow)
    else:
        section.term("planing_speed_knots", "Planing speed", "V_p = V")
    section.term("speed_coefficient", "Speed coefficient", "C_v = V_p / sqrt(g * b)")
    section.term("lift_coefficient", "Lift coefficient", "C_Lb = 2 * W / (rho * V_p**2 * b**2)")
    flat = "It solves C_Lb = C_L0 − 0.0065 β C_L0^0.6, with the deadrise β in degrees."
    section.term("flat_lift_coefficient", "Lift coefficient of a flat plate", "C_L0", flat)


def _attitude(section: Section) -> None:
    balance = (
        "Found by a search: where the moments of pressure, friction and thrust about the centre of gravity cancel."
    )
    section.term("wetted_length_ratio", "Mean wetted length over beam", "lam", balance)
    section.term("trim_deg", "Trim", "tau = (C_L0 / (0.012 * sqrt(lam) + 0.0055 * lam**2.5 / C_v**2))**(1 / 1.1)")
    section.term("trim_angle", "Trim in radians", "theta = pi * tau / 180", source="definition")
    centre = "l_p = lam * b * (0.75 - 1 / (5.21 * C_v**2 / lam**2 + 2.39))"
    section.term("pressure_centre_m", "Centre of pressure, forward of the transom", centre)
    root, deadrise = "b * tan(phi) / (2 * pi * tan(theta))", "φ is the deadrise in radians."
    section.term("keel_length_m", "Wetted length of the keel", f"L_K = lam * b + {root}", deadrise)
    dry = "Below zero, so the chines are dry." if section.known["L_C"] < 0 else ""
    section.term("chine_length_m", "Wetted length of the chine", f"L_C = lam * b - {root}", dry)
    section.term("wetted_area_m2", "Wetted area", "S = lam * b**2 / cos(phi)")
    if section.known["C_Lb"] <= 2 * 0.3**2:
        limit = (
            "tau_limit = (12.54 - 0.3125 * beta) * sqrt(C_Lb / 2) + 80.87 * C_Lb / 2 + 0.193 * beta"
            " - 0.0017 * beta**2 - 1.87"
        )
        section.term("porpoising_trim_deg", "Porpoising limit", limit, source=f"a fit to the chart of {SAVITSKY}")


def _forces(ship: Assessment, method: Savitsky, known: dict[str, float]) -> Section:
    section, found = Section("Resistance", SAVITSKY, known), ship.running.resistance
    lift = "0.012 * sqrt(lam) * tau**1.1"
    bottom = f"V_m = V_p * sqrt(1 - ({lift} - 0.0065 * beta * ({lift})**0.6) / (lam * cos(theta)))"
    section.term("bottom_speed_m_s", "Mean speed of the water on the bottom", bottom if known["V_m"] else "V_m")
    line = "It solves 0.242 / √C_F = log(Re C_F), with Re = V_m λ b / ν."
    section.term("friction_coefficient", "Friction coefficient", "C_F", line, "Schoenherr 1932")
    section.term("bottom_friction_kn", "Friction along the bottom", "D_f = rho * V_m**2 * S * (C_F + C_rough) / 2")
    slowed = " * (V / V_p)**2" * (known["V"] < known["V_p"])
    section.add("friction_kn", "Friction", f"R_F = D_f / cos(theta){slowed}", found.components["friction"])
    section.add("pressure_kn", "Pressure resistance", f"R_P = W * tan(theta){slowed}", found.components["pressure"])
    total = "R_F + R_P"
    if method.hump_factor:
        source, held = "Blount and Fox 1976", known["Fn_V"] < 1
        section.term("volume_froude_number", "Volume Froude number", "Fn_V = V_p / sqrt(g * nabla**(1 / 3))")
        x = f"({1 if held else 'Fn_V'} - 0.85)"
        factor = f"M = 0.98 + 2 * (LCG / b)**1.45 * exp(-2 * {x}) - 3 * (LCG / b) * exp(-3 * {x})"
        section.term("hump_factor", "Hump factor", factor, "Held at a volume Froude number of 1." * held, source)
        hump = f"R_hump = (M - 1) * ({total})"
        section.add("hump_kn", "Resistance of the hump", hump, found.components["hump"], source=source)
        total += " + R_hump"
    section.given(k_app=method.appendage_drag_percent / 100, rho_air=AIR_DENSITY, A=method.air_drag_area_m2)
    if method.appendage_drag_percent:
        drag = f"R_APP = k_app * ({total})"
        section.add("appendage_kn", "Appendage drag", drag, found.components["appendage"], source="the given share")
        total += " + R_APP"
    if method.air_drag_area_m2:
        area = "A is the frontal area times its drag coefficient."
        section.add("air_kn", "Air drag", "R_air = rho_air * V**2 * A / 2", found.components["air"], area, "definition")
        total += " + R_air"
    section.add("resistance_kn", "Total resistance", f"R = {total}", found.total)
    return section

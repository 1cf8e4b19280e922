"""The working of Holtrop and Mennen's resistance and propulsion factors."""

from dataclasses import asdict
from typing import cast

from ..hull.holtrop import Holtrop
from ..hull.holtrop_formulas import Form, G
from ..studies.assessment import Assessment
from .steps import Section

_SOURCES = {1982: "Holtrop and Mennen 1982", 1984: "Holtrop 1984"}
_WAVE = "{c} * c_2 * c_5 * nabla * rho * g * exp({m} * {Fn}**-0.9 + {hump} * cos(lam / {Fn}**2))"
_M_4 = "0.4 * c_15 * exp(-0.034 * {Fn}**-3.29)"


def _begin(ship: Assessment, title: str) -> tuple[Holtrop, Form, Section]:
    """A section that knows the hull and the method's terms by their symbols."""
    hull, water = ship.ship.hull, ship.ship.water
    method = cast(Holtrop, hull.resistance)
    f = method.form(hull.dimensions(water))
    section = Section(title, _SOURCES[f.edition])
    section.given(**asdict(f), **ship.running.resistance.terms)
    section.given(T=f.T, C_B=f.C_B, C_P=f.C_P, g=G, rho=water.density, nu=water.viscosity, V=ship.running.speed)
    return method, f, section


def resistance(ship: Assessment) -> list[Section]:
    """The hull's form, and then each part of its resistance."""
    method, f, form = _begin(ship, "The hull's form")
    form.given(Delta=ship.ship.hull.displacement_t * 1000)
    _form(form, method, f)
    parts = Section("Resistance", form.source, form.known)
    _viscous(parts, method, f)
    if ship.running.speed > 0:
        _waves(parts, f)
    else:
        parts.term("wave_kn", "Wave resistance", "R_W", "A ship at rest makes no waves.")
    _ends(parts, f)
    total = "R = R_F + R_form + R_APP + R_A + R_W + R_B + R_TR"
    parts.add("resistance_kn", "Total resistance", total, ship.running.resistance.total)
    return [form, parts]


def _form(section: Section, method: Holtrop, f: Form) -> None:
    def optional(name: str, title: str, symbol: str, estimate: str, source: str = "") -> None:
        if getattr(method, name) is None:
            section.term(name, title, f"{symbol} = {estimate}", "Estimated, as none is given.", source)
        else:
            section.term(name, title, symbol, source="assumed" if name in method.assumed else "given")

    section.term("volume", "Displaced volume, in m³", "nabla = Delta / rho", source="definition")
    section.term("block_coefficient", "Block coefficient", "C_B = nabla / (L * B * T)", source="definition")
    optional("midship_coefficient", "Midship coefficient", "C_M", "1 / (1 + (1 - C_B)**3.5)", "HSVA")
    section.term("prismatic_coefficient", "Prismatic coefficient", "C_P = C_B / C_M", source="definition")
    book, usual = "Schneekluth and Bertram 1998", "a usual proportion"
    optional("waterplane_coefficient", "Waterplane coefficient", "C_WP", "(1 + 2 * C_B) / 3", book)
    centre = "Centre of buoyancy, in per cent of L forward of its middle"
    if method.lcb_percent is None:
        section.term("lcb", centre, "lcb = 19.4 * C_P - 13.5", "Estimated, as none is given.", book)
    else:
        section.term("lcb", centre, "lcb", source="assumed" if "lcb_percent" in method.assumed else "given")
    if f.A_BT:
        optional("bulb_area_m2", "Area of the bulb", "A_BT", "0.08 * C_M * B * T", usual)
        if f.h_B < (method.bulb_height_m or 0):
            section.term("bulb_height_m", "Height of the bulb", "h_B = 0.6 * T_F", "The most that this edition takes.")
        else:
            optional("bulb_height_m", "Height of the bulb", "h_B", "0.4 * T_F", usual)
    if f.A_T:
        optional("transom_area_m2", "Area of the transom", "A_T", "0.051 * C_M * B * T", usual)
    section.add("run_length_m", "Length of the run", "L_R = L * (1 - C_P + 0.06 * C_P * lcb / (4 * C_P - 1))", f.L_R)
    area = "L * (2 * T + B) * sqrt(C_M) * (0.453 + 0.4425 * C_B - 0.2862 * C_M - 0.003467 * B / T + 0.3696 * C_WP)"
    optional("wetted_area_m2", "Wetted area", "S", area + " + 2.38 * A_BT / C_B" * bool(f.A_BT))
    angle = (
        "1 + 89 * exp(-(L / B)**0.80856 * (1 - C_WP)**0.30484 * (1 - C_P - 0.0225 * lcb)**0.6367"
        " * (L_R / B)**0.34574 * (100 * nabla / L**3)**0.16302)"
    )
    optional("entrance_angle_deg", "Half angle of entrance", "i_E", angle)
    bulb = "c_2 = exp(-1.89 * sqrt(0.56 * A_BT**1.5 / (B * T * (0.31 * sqrt(A_BT) + T_F - h_B))))"
    section.add("c_2", "What a bulb leaves of the waves", bulb if f.A_BT else "c_2", f.c_2)
    transom = "c_5 = 1 - 0.8 * A_T / (B * T * C_M)"
    section.add("c_5", "What a transom leaves of the waves", transom if f.A_T else "c_5", f.c_5)


def _form_factor(f: Form) -> str:
    if f.edition == 1984:
        return (
            "0.93 + 0.487118 * (1 + 0.011 * C_stern) * (B / L)**1.06806 * (T / L)**0.46106 * (L / L_R)**0.121563"
            " * (L**3 / nabla)**0.36486 * (1 - C_P)**-0.604247"
        )
    c_12 = "(48.2 * (T / L - 0.02)**2.078 + 0.479948)" if f.T / f.L > 0.02 else "0.479948"
    return (
        f"(1 + 0.003 * C_stern) * (0.93 + {'(T / L)**0.2228446' if f.T / f.L > 0.05 else c_12} * (B / L_R)**0.92497"
        " * (0.95 - C_P)**-0.521448 * (1 - C_P + 0.0225 * lcb)**0.6906)"
    )


def _viscous(section: Section, method: Holtrop, f: Form) -> None:
    section.term("froude_number", "Froude number", "Fn = V / sqrt(g * L)", source="definition")
    section.term("reynolds_number", "Reynolds number", "Re = V * L / nu", source="definition")
    section.term("dynamic_pressure_kpa", "Dynamic pressure", "q = rho * V**2 / 2", source="definition")
    line = ("C_F = 0.075 / (log10(Re) - 2)**2", "") if section.known["Re"] >= 1e4 else ("C_F", "Held at Re = 10,000.")
    section.term("friction_coefficient", "Friction coefficient", *line, source="ITTC 1957")
    section.term("friction_kn", "Friction", "R_F = q * S * C_F")
    section.add("form_factor", "Form factor", f"1 + k_1 = {_form_factor(f)}", 1 + section.known["k_1"])
    section.term("form_kn", "Viscous pressure resistance", "R_form = k_1 * R_F")
    section.given(d=method.thruster_diameter_m, C_BTO=method.thruster_coefficient, k_s=method.roughness_um * 1e-6)
    tunnel = bool(method.thruster_diameter_m)
    if tunnel:
        section.term("tunnel_kn", "Drag of the thruster's tunnel", "R_tunnel = rho * V**2 * pi * d**2 * C_BTO")
    appendages = "R_APP = q * S_APP * k_app * C_F" + " + R_tunnel" * tunnel
    section.term("appendage_kn", "Appendage resistance", appendages, "k_app is the appendages' 1 + k₂.")
    allowance = "C_A = 0.006 * (L + 100)**-0.16 - 0.00205"
    allowance += " + 0.003 * sqrt(L / 7.5) * C_B**4 * c_2 * (0.04 - T_F / L)" * (f.T_F / f.L < 0.04)
    allowance += " + (0.105 * k_s**(1 / 3) - 0.005579) / L**(1 / 3)" * (method.roughness_um > 150)
    section.term("correlation_allowance", "Correlation allowance", allowance, "It holds roughness and still air.")
    section.term("correlation_kn", "Correlation resistance", "R_A = q * (S + S_APP) * C_A")


def _waves(section: Section, f: Form) -> None:
    def coefficient(equation: str, remark: str = "") -> None:
        section.term(equation.partition(" ")[0], "Wave coefficient", equation, remark)

    beam, slenderness, Fn = f.B / f.L, f.L**3 / f.nabla, section.known["Fn"]
    if f.edition == 1982 or Fn < 0.55:
        wide = "B / L" if beam <= 0.25 else "0.5 - 0.0625 * L / B"
        coefficient(f"c_7 = {'0.229577 * (B / L)**0.33333' if beam < 0.11 else wide}")
        coefficient("c_1 = 2223105 * c_7**3.78613 * (T / B)**1.07961 * (90 - i_E)**-1.37565")
        fine = "8.07981 * C_P - 13.8673 * C_P**2 + 6.984388 * C_P**3"
        coefficient(f"c_16 = {fine if f.C_P <= 0.8 else '1.73014 - 0.7067 * C_P'}")
        coefficient("m_1 = 0.0140407 * L / T - 1.75254 * nabla**(1 / 3) / L - 4.79323 * B / L - c_16")
    if 512 < slenderness <= 1726.91:
        coefficient("c_15 = (L / nabla**(1 / 3) - 8) / 2.36 - 1.69385")
    else:
        coefficient("c_15", f"A constant where L³/∇ is {'512 or less' if slenderness <= 512 else 'above 1,727'}.")
    coefficient(f"lam = 1.446 * C_P - {'0.03 * L / B' if f.L / f.B < 12 else '0.36'}")
    if f.edition == 1984 and Fn > 0.4:
        coefficient("c_17 = 6919.3 * C_M**-1.3346 * (nabla / L**3)**2.00977 * (L / B - 2)**1.40692")
        coefficient("m_3 = -7.2035 * (B / L)**0.326869 * (T / B)**0.605375")
    if f.edition == 1982:
        coefficient("m_2 = c_15 * C_P**2 * exp(-0.1 / Fn**2)")
        wave = _WAVE.format(c="c_1", m="m_1", hump="m_2", Fn="Fn")
    elif 0.4 < Fn < 0.55:
        for symbol, c, m, end in (("R_WA", "c_1", "m_1", 0.4), ("R_WB", "c_17", "m_3", 0.55)):
            at_end = _WAVE.format(c=c, m=m, hump=_M_4.format(Fn=end), Fn=end)
            section.term(f"{symbol.lower()}_kn", f"Wave resistance at Fn {end}", f"{symbol} = {at_end}")
        wave = "R_WA + (10 * Fn - 4) * (R_WB - R_WA) / 1.5"
    else:
        coefficient(f"m_4 = {_M_4.format(Fn='Fn')}")
        c, m = ("c_1", "m_1") if Fn <= 0.4 else ("c_17", "m_3")
        wave = _WAVE.format(c=c, m=m, hump="m_4", Fn="Fn")
    section.term("wave_kn", "Wave resistance", f"R_W = {wave}")


def _ends(section: Section, f: Form) -> None:
    """The bulb and the transom."""
    if f.A_BT:
        immersion = "Fn_i = V / sqrt(g * (T_F - h_B - 0.25 * sqrt(A_BT)) + 0.15 * V**2)"
        section.term("bulb_froude_number", "Froude number of the bulb's immersion", immersion)
        emergence = "exp(-3 * (T_F - 1.5 * h_B)**2 / (0.56**2 * A_BT))"
        bulb = f"R_B = 0.11 * {emergence} * Fn_i**3 * A_BT**1.5 * rho * g / (1 + Fn_i**2)"
        section.term("bulb_kn", "Resistance of the bulb", bulb)
    else:
        section.term("bulb_kn", "Resistance of the bulb", "R_B", "The hull has no bulb.")
    if not f.A_T:
        section.term("transom_kn", "Resistance of the transom", "R_TR", "No transom is under water.")
        return
    immersion = "Fn_T = V / sqrt(2 * g * A_T / (B + B * C_WP))"
    section.term("transom_froude_number", "Froude number of the transom", immersion)
    drag = ("c_6 = 0.2 * (1 - 0.2 * Fn_T)", "") if section.known["c_6"] else ("c_6", "The transom runs dry.")
    section.term("c_6", "Drag coefficient of the transom", *drag)
    section.term("transom_kn", "Resistance of the transom", "R_TR = q * A_T * c_6")


def factors(ship: Assessment) -> tuple[Section, dict[str, str]]:
    """The steps that lead up to the wake, and the formula of each factor by its symbol."""
    (method, f, section), screw = _begin(ship, "The propulsion factors"), ship.running.screw
    section.given(**ship.running.interaction.terms, D=screw.diameter, PD=screw.pitch_ratio, a=screw.area_ratio)
    section.given(C_P1=f.C_P1)
    if ship.ship.hull.wake_fraction is None:
        viscous = "C_V = (1 + k_1 + (k_app - 1 - k_1) * S_APP / (S + S_APP)) * C_F + C_A"
        slow = ("C_V", "Held at its value for Fn 0.05, the lowest of the method.")
        section.term("c_v", "Viscous coefficient", *((viscous, "") if section.known["Fn"] >= 0.05 else slow))
    if ship.ship.shafts > 1:
        section.title += " of twin screws"
        return section, {
            "w": "0.3095 * C_B + 10 * C_V * C_B - 0.23 * D / sqrt(B * T)",
            "t": "0.325 * C_B - 0.1885 * D / sqrt(B * T)",
            "eta_R": "0.9737 + 0.111 * (C_P - 0.0225 * lcb) - 0.06325 * PD",
        }
    if method.open_stern:
        section.title += " of an open stern"
        return section, {"w": "0.3 * C_B + 10 * C_V * C_B - 0.1", "t": "", "eta_R": ""}
    section.title += " of a single screw"
    section.term("c_p1", "Prismatic coefficient of the afterbody", "C_P1 = 1.45 * C_P - 0.315 - 0.0225 * lcb")
    if ship.ship.hull.wake_fraction is None:
        _wake_coefficients(section, f)
    return section, _single_screw(f)


def _wake_coefficients(section: Section, f: Form) -> None:
    known = section.known
    c_8 = f"(S + S_APP) / (L * D) * {'(B / T_A)' if f.B / f.T_A <= 5 else '((7 * B / T_A - 25) / (B / T_A - 3))'}"
    section.term("c_9", "Wake coefficient", f"c_9 = {c_8 if known['c_9'] <= 28 else f'32 - 16 / ({c_8} - 24)'}")
    deep = "T_A / D" if f.T_A / known["D"] <= 2 else "0.0833333 * (T_A / D)**3 + 1.33333"
    section.term("c_11", "Wake coefficient", f"c_11 = {deep}")
    if f.edition == 1984:
        fine, full = "0.12997 / (0.95 - C_B) - 0.11056 / (0.95 - C_P)", "0.18567 / (1.3571 - C_M) - 0.71276"
        section.term("c_19", "Wake coefficient", f"c_19 = {fine if f.C_P < 0.7 else f'{full} + 0.38648 * C_P'}")


def _single_screw(f: Form) -> dict[str, str]:
    wake = "c_9 * C_V * L / T_A * ({} + {} * c_11 * C_V / (1 - C_P1)) + {} * sqrt(B / (L * (1 - C_P1)))"
    if f.edition == 1984:
        w = f"(1 + 0.015 * C_stern) * ({wake.format(0.050776, 0.93405, 0.27915)} + c_19)"
        t = "0.25014 * (B / L)**0.28956 * (sqrt(B * T) / D)**0.2624 / (1 - C_P + 0.0225 * lcb)**0.01762"
    else:
        w = wake.format(0.0661875, 1.21756, 0.24558)
        w += " - 0.09726 / (0.95 - C_P) + 0.11434 / (0.95 - C_B) + (0.75 * C_V + 0.002) * C_stern"
        c_10 = "B / L" if f.L / f.B >= 5.2 else "(0.25 - 0.003328402 / (B / L - 0.134615385))"
        t = f"0.001979 * L / (B - B * C_P1) + 1.0585 * {c_10} - 0.00524 - 0.1418 * D**2 / (B * T)"
    return {"w": w, "t": f"{t} + 0.0015 * C_stern", "eta_R": "0.9922 - 0.05908 * a + 0.07424 * (C_P - 0.0225 * lcb)"}

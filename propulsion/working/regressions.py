"""The working of the regressions on displacement hulls: Hollenbach, Guldhammer-Harvald, van Oortmerssen and Delft."""

from dataclasses import asdict
from typing import Any, cast

from ..hull.delft import DelftForm
from ..hull.guldhammer import GuldhammerForm
from ..hull.hollenbach import HollenbachForm
from ..hull.holtrop_formulas import G
from ..hull.oortmerssen import ALLOWANCE, OortmerssenForm
from ..hull.regression import Regression
from ..studies.assessment import Assessment
from .steps import Section

_FRICTION = "C_F = 0.075 / (log10(Re) - 2)**2"


def begin(ship: Assessment, source: str) -> tuple[Any, Section]:
    """A method's form, and a section that knows it and the method's terms by their symbols."""
    model = ship.ship
    form = cast(Regression, model.hull.resistance).form(model.hull.dimensions(model.water, model.shafts))
    section = Section("Resistance", source)
    section.given(**{name: value for name, value in asdict(form).items() if isinstance(value, float)})
    section.given(**ship.running.resistance.terms, V=ship.running.speed)
    section.given(g=G, rho=model.water.density, nu=model.water.viscosity)
    return form, section


def input_step(ship: Assessment, section: Section, name: str, symbol: str, estimate: str = "") -> None:
    """The step of one of the method's inputs: given, or estimated by a formula or as usual."""
    method = ship.ship.hull.resistance
    label, value = method.field(name).label, ship.estimates[name]
    if getattr(method, name) is not None:
        section.add(name, label, symbol, value, source="assumed" if name in method.assumed else "given")
    else:
        source = "" if estimate else "assumed: a usual value"
        section.add(name, label, f"{symbol} = {estimate}", value, "Estimated, as none is given.", source)


def _flow(section: Section, length: str, reynolds_length: str = "") -> None:
    if section.known["beyond"] > 1:
        why = "That of the highest resistance within the method's range. From there the forces go on with V²."
        section.term("method_speed_knots", "Speed in the formulas", "V_e", why)
    else:
        section.term("method_speed_knots", "Speed in the formulas", "V_e = V")
    section.term("froude_number", "Froude number", f"Fn = V_e / sqrt(g * {length})", source="definition")
    section.term(
        "reynolds_number", "Reynolds number", f"Re = V_e * {reynolds_length or length} / nu", source="definition"
    )
    section.term(
        "friction_coefficient",
        "Friction coefficient",
        _FRICTION if section.known["Re"] > 1e4 else "C_F",
        source="ITTC-1957",
    )
    section.term("dynamic_pressure_kpa", "Dynamic pressure", "q = rho * V_e**2 / 2", source="definition")


def _total(ship: Assessment, section: Section, forces: dict[str, tuple[str, str]]) -> list[Section]:
    """`forces` has the title and the equation of each component."""
    found, onward = ship.running.resistance, section.known["beyond"] > 1
    for name, (title, equation) in forces.items():
        symbol, _, formula = equation.partition(" = ")
        whole = f"({formula})" if " + " in formula else formula
        section.add(
            f"{name}_kn", title, f"{symbol} = {whole} * (V / V_e)**2" if onward else equation, found.components[name]
        )
    symbols = [equation.partition(" = ")[0] for _, equation in forces.values()]
    section.add("resistance_kn", "Total resistance", f"R = {' + '.join(symbols)}", found.total)
    return [section]


def hollenbach(ship: Assessment) -> list[Section]:
    """The lengths, the residuary coefficient and its factors, and the forces."""
    f: HollenbachForm
    f, section = begin(ship, "Hollenbach 1998")
    input_step(ship, section, "length_pp_m", "L")
    input_step(ship, section, "submerged_length_m", "L_os")
    input_step(ship, section, "propeller_diameter_m", "D")
    section.add("block_coefficient", "Block coefficient", "C_B = nabla / (L * B * T)", f.C_B, source="definition")
    area = "With the appendages, from his regression on the hull's proportions."
    section.term("wetted_area_m2", "Wetted area", "S", "" if f.given_area else area, "given" if f.given_area else "")
    froude = "L_os" if f.L_os < f.L else "L + 2 * (L_os - L) / 3" if f.L_os < 1.1 * f.L else "1.0667 * L"
    section.add("froude_length_m", "Length in the Froude number", f"L_Fn = {froude}", f.froude_length)
    _flow(section, "L_Fn", "L")
    speed = "Fn"
    if section.known["Fn_h"] > section.known["Fn"]:
        speed = "Fn_h"
        section.term("held_froude_number", "Lowest Froude number of the range", speed, "Below it, CR is held.")
    case = {"single": "a single screw", "ballast": "a single screw in ballast", "twin": "twin screws"}[f.case]
    rows = [f"({_polynomial(row, speed)})" for row in f.data["b"]]
    standard = f"C_0 = {rows[0]} + {rows[1]} * C_B + {rows[2]} * C_B**2"
    section.term("standard_coefficient", "Standard coefficient", standard, f"With the coefficients for {case}.")
    section.given(T_A=f.T_A, **dict(zip(("N_rud", "N_brac", "N_boss", "N_thr"), f.appendages, strict=True)))
    ratios = ["T / B", "B / L", "L_os / L_wl", "L_wl / L", "1 + trim / L", "D / T_A"]
    ratios += ["1 + N_rud", "1 + N_brac", "1 + N_boss", "1 + N_thr"]
    shape = " * ".join(f"({ratio})**{power}" for ratio, power in zip(ratios, f.data["a"], strict=True) if power)
    section.term("shape_factor", "Factor of shape", f"P = {shape}")
    section.term(
        "critical_ratio", "Over the critical Froude number", f"y = {speed} / ({_polynomial(f.data['d'], 'C_B')})"
    )
    above = "y**(10 * C_B * (y - 1))" if f.case == "ballast" else "y**y"
    section.term("speed_factor", "Factor of speed", f"K = {above if section.known['y'] > 1 else 1}")
    section.term("length_factor", "Factor of length", "k_L = {} * L**{}".format(*f.data["e"]))
    section.term(
        "cr", "Residuary coefficient, on B T / 10", "C_R = C_0 * P * K * k_L" if section.known["C_0"] >= 0 else "C_R"
    )
    forces = {
        "friction": ("Friction", "R_F = q * S * C_F"),
        "correlation": ("Correlation allowance", "R_A = q * S * C_A"),
        "residuary": ("Residuary resistance", "R_R = q * C_R * B * T / 10"),
    }
    return _total(ship, section, forces)


def _polynomial(coefficients: list[float], variable: str) -> str:
    first, second, third = coefficients
    return f"{first} + {second} * {variable} + {third} * {variable}**2".replace("+ -", "- ")


def guldhammer_harvald(ship: Assessment) -> list[Section]:
    """The fit to the charts, its corrections, and the forces."""
    f: GuldhammerForm
    f, section = begin(ship, "Kristensen and Lützen 2012")
    section.add("slenderness", "Slenderness", "M = L / nabla**(1 / 3)", f.M, source="definition")
    input_step(ship, section, "midship_coefficient", "C_M")
    section.add(
        "prismatic_coefficient", "Prismatic coefficient", "C_P = nabla / (L * B * T * C_M)", f.C_P, source="definition"
    )
    input_step(ship, section, "wetted_area_m2", "S", f"{0.99 if f.full else 0.995} * (nabla / T + 1.9 * L * T)")
    _flow(section, "L")
    base = "(1.35 - 0.23 * M + 0.012 * M**2 + 1.5 * Fn**1.8 + 0.0011 * M**9.1 * Fn**(2 * M - 3.7))"
    for name, equation in (
        ("e", f"E = {base} * (0.98 + 2.5 / (M - 2)**4) + (M - 5)**4 * (Fn - 0.1)**4"),
        ("g", "G = (7 - 0.09 * M**2) * (5 * C_P - 2.5)**2 / (600 * (Fn - 0.315)**2 + 1)**1.5"),
        ("h", "H = exp(80 * (Fn - 0.04 - 0.59 * C_P - 0.015 * (M - 5)))"),
        ("k", "K = 180 * Fn**3.7 * exp(20 * C_P - 16)"),
    ):
        section.term(f"chart_{name}", "A term of the charts", equation)
    section.term(
        "chart_coefficient", "The charts' coefficient, times 1000", "c_0 = E + G + H + K + 0.16 * (B / T - 2.5)"
    )
    Fn = section.known["Fn"]
    of_full, of_others = (
        "-0.1 - 1.6 * Fn" if Fn < 0.1875 else "-0.4",
        "c_0 * (2.5 * Fn - 0.9)" if Fn > 0.16 else "-0.5 * c_0",
    )
    section.term("bulb_change", "The bulb's change", f"c_bulb = {(of_full if f.full else of_others) if f.bulb else 0}")
    section.term(
        "residuary_coefficient",
        "Residuary coefficient, times 1000",
        "c_R = c_0 + c_bulb" if section.known["c_R"] else "c_R",
    )
    size = "log10(rho * nabla / 1000)"
    allowance = f"c_A = 0.5 * {size} - 0.1 * {size}**2" if section.known["c_A"] > -0.1 else "c_A = -0.1"
    section.term("allowance", "Correlation allowance, times 1000", allowance)
    input_step(ship, section, "air_coefficient", "c_AA")
    forces = {
        "friction": ("Friction", "R_F = q * S * C_F"),
        "correlation": ("Correlation allowance", "R_A = q * S * c_A / 1000"),
        "air": ("Air drag", "R_AA = q * S * c_AA / 1000"),
        "residuary": ("Residuary resistance", "R_R = q * S * c_R / 1000"),
    }
    return _total(ship, section, forces)


def oortmerssen(ship: Assessment) -> list[Section]:
    """The hull on his length, the four coefficients, and the forces."""
    f: OortmerssenForm
    f, section = begin(ship, "van Oortmerssen 1971; Helmore 2008")
    section.given(L=ship.ship.hull.length_m)
    input_step(ship, section, "length_pp_m", "L_pp")
    section.term("displacement_length_m", "Displacement length", "L_D = (L_pp + L) / 2")
    input_step(ship, section, "midship_coefficient", "C_M")
    section.add(
        "prismatic_coefficient",
        "Prismatic coefficient",
        "C_P = nabla / (L_D * B * T * C_M)",
        f.C_P,
        source="definition",
    )
    section.given(lcb_wl=ship.estimates["lcb_percent"])
    section.term("lcb", "LCB, in per cent of that length", "lcb = (lcb_wl * L - 50 * (L - L_D)) / L_D")
    input_step(ship, section, "entrance_angle_deg", "i_E")
    section.term("waterline_coefficient", "Coefficient of the waterline's angle", "C_WL = i_E * L_D / B")
    input_step(ship, section, "wetted_area_m2", "S", "3.223 * nabla**(2 / 3) + 0.5402 * L_D * nabla**(1 / 3)")
    for number in range(1, 5):
        table = "From his table: a sum over lcb, CP, LD/B, CWL and B/T, their squares, and CM." if number == 1 else ""
        section.term(f"c_{number}", "Coefficient of the waves", f"C_{number}", table)
    section.term("m", "Exponent", "m = 0.14347 * C_P**-2.1976")
    _flow(section, "L_D")
    section.term("x", "Inverse square of the Froude number", "x = 1 / Fn**2" if section.known["Fn"] > 1e-3 else "x")
    waves = "r = C_1 * exp(-m * x / 9) + exp(-m * x) * (C_2 + C_3 * sin(x) + C_4 * cos(x))"
    section.term("residuary_ratio", "Residuary resistance over weight", waves)
    forces = {
        "friction": ("Friction", "R_F = q * S * C_F"),
        "correlation": ("Roughness, steering, bilge keels and air", f"R_A = q * S * {ALLOWANCE}"),
        "residuary": ("Residuary resistance", f"R_R = {'rho * g * nabla * r' if section.known['r'] > 0 else 0}"),
    }
    return _total(ship, section, forces)


def delft(ship: Assessment) -> list[Section]:
    """The canoe body, the keel and the rudder, and the forces."""
    f: DelftForm
    f, section = begin(ship, "Keuning and Katgert 2008")
    foils = "Keuning and Sonnenberg 1998"
    section.given(nabla=f.nabla_c + f.nabla_k, T_k=f.T - f.T_c)
    section.term(
        "canoe_draught_m", "Draught of the canoe body", "T_c = T - T_k", "Tk is the keel's depth.", "definition"
    )
    section.term("canoe_volume_m3", "Its volume", "nabla_c = nabla - nabla_k", source="definition")
    input_step(ship, section, "midship_coefficient", "C_M")
    section.add(
        "prismatic_coefficient",
        "Prismatic coefficient",
        "C_P = nabla_c / (L * B * T_c * C_M)",
        f.C_P,
        source="definition",
    )
    input_step(
        ship, section, "wetted_area_m2", "S", "(1.97 + 0.171 * B / T_c) * (0.65 / C_M)**(1 / 3) * sqrt(nabla_c * L)"
    )
    _flow(section, "L", "0.7 * L")
    rows = "Worked out from the proportions at each of the table's Froude numbers, and read between them."
    section.term("residuary_ratio", "Residuary resistance over weight", "r_h", rows)
    if f.nabla_k:
        section.term("keel_ratio", "The same for the keel", "r_k", "Likewise.", foils)
    section.term("keel_wave_kn", "The keel's residuary resistance", "R_k = rho * g * nabla_k * r_k", source=foils)
    for name, foil in (("keel", f.keel), ("rudder", f.rudder)):
        if foil.area:
            section.given(S_foil=foil.area, tc=foil.thickness)
            drag = f"R_{name} = q * S_foil * C_F{name[0]} * (1 + 2 * tc + 60 * tc**4)"
            section.term(
                f"{name}_kn", f"The {name}'s viscous drag", drag, "CF is that of its chord, and tc its t/c.", foils
            )
    forces = {
        "friction": ("Friction", "R_F = q * S * C_F"),
        "appendage": ("Keel and rudder", "R_APP = R_k + R_keel + R_rudder"),
        "residuary": ("Residuary resistance", "R_R = rho * g * nabla_c * r_h"),
    }
    return _total(ship, section, forces)

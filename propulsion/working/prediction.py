"""The working of a prediction."""

from math import degrees

import numpy as np

from ..propeller.operation import Operation
from ..studies.assessment import Assessment
from ..studies.running.drives import as_operation
from ..units import KILO, KNOT, MINUTE, PS, Units, coherent
from . import waterjet
from .engine import consumption
from .resistance import factors, in_words, resistance
from .steps import Section

MORITA = "Morita 1977, section 6.2.2"
WITH_TOW = "t = t_free + (t_0 - t_free) * F / (F + R)"


def prediction(ship: Assessment, units: Units) -> list[Section]:
    """From the ship's speed to the engine's power and fuel."""
    model, running = ship.ship, ship.running
    before = resistance(ship)
    if np.isnan(running.resistance.total):
        return before
    before[-1].conclusion = ""  # The notes of the whole prediction, at its end, hold those of the resistance.
    before, hull = [*before, factors(ship)], _hull(ship)
    if not running.revolutions > 0:
        hull.conclusion = in_words(running.notes)
        return [*before, hull]
    drive = _DRIVES[model.drive](ship, hull.known, units)
    engine = _engine(ship, drive.known)
    engine.conclusion = in_words(running.notes)
    return [*before, hull, drive, engine]


def _propeller(ship: Assessment, known: dict[str, float], units: Units) -> Section:
    model, running = ship.ship, ship.running
    propeller = Section("The propeller's operating point", MORITA, known)
    propeller.given(rho=model.water.density, D=running.screw.diameter, PD=running.screw.pitch_ratio)
    _operation(propeller, ship, as_operation(running.calm), service=False)
    if model.sea_margin:
        propeller.given(SM=model.sea_margin, P_calm=running.calm.power)
        propeller.add(
            "power_kw",
            "Power with the sea margin",
            "P_O = (1 + SM) * P_calm",
            running.service.power,
            source="the engine makers' definition",
        )
        _operation(propeller, ship, running.operation, service=True)
    _chart_coordinates(propeller, ship, units)
    return propeller


_DRIVES = {"propeller": _propeller, "waterjet": waterjet.operating_point}


def _hull(ship: Assessment) -> Section:
    model, running = ship.ship, ship.running
    section = Section("What the hull asks for", MORITA)
    section.given(V=running.speed, F=model.tow_force_kn * KILO, z=model.shafts)
    wake, deduction, rotative = running.factors
    section.given(R=running.resistance.total, w=wake, t=deduction, eta_R=rotative)
    if model.tow_force_kn:
        section.given(t_free=running.free_deduction, t_0=model.hull.bollard_thrust_deduction)
        remark = "It goes from the free-running value to that at rest, t0, with the tow's share of the load."
        section.add("thrust_deduction", "Thrust deduction with the tow", WITH_TOW, deduction, remark, "assumed")
    section.add("advance_speed_knots", "Speed of advance", "V_a = V * (1 - w)", running.advance_speed)
    if running.revolutions > 0:
        pull, shared = "(R + F)" if model.tow_force_kn else "R", " * z" if model.shafts > 1 else ""
        remark = " ".join(
            ["F is the tow force."] * bool(model.tow_force_kn) + ["z is the number of shafts."] * bool(shared)
        )
        section.add("thrust_kn", "Thrust of one shaft", f"T = {pull} / ((1 - t){shared})", running.calm.thrust, remark)
    return section


def _curves_in_words(ship: Assessment, operation: Operation) -> tuple[str, str]:
    """Which curves were read, and their source."""
    propeller = ship.ship.propeller
    turned = propeller.screw().turned_blades
    words = (
        "the propeller's own table"
        if propeller.table
        else f"the {propeller.designation} at P/D {turned.pitch_ratio if turned else propeller.pitch_ratio:.3f}"
    )
    if operation.reynolds is not None:
        words += f", corrected to a Reynolds number of {float(operation.reynolds):.3g}"
    elif propeller.full_scale:
        words += ", corrected by ITTC-1978"
    source = "the ship's data" if propeller.table else propeller.family.source.partition(",")[0]
    if turned:
        words += f", plus the blade-element model's change on turning the blades to P/D {propeller.pitch_ratio:.3f}"
        source += "; blade elements after Ikehata and Maruo 1982"
    elif propeller.controllable_pitch and propeller.design_pitch_ratio not in (None, propeller.pitch_ratio):
        words += ", which stands in for the turned blades in their nozzle"
    if operation.lost > 0:
        words += ", less the loss to cavitation"
    return words, source


def _operation(section: Section, ship: Assessment, operation: Operation, *, service: bool) -> None:
    """The steps from a thrust to the power; or, with the sea margin, from the power to the thrust."""
    point, (curves, source) = operation.point, _curves_in_words(ship, operation)
    again = " in service" if service else ""
    if np.isfinite(operation.load.value):
        equation = (
            "K_Q / J**3 = P_O / (2 * pi * rho * D**2 * V_a**3)" if service else "K_T / J**2 = T / (rho * D**2 * V_a**2)"
        )
        section.add(
            "loading", f"Loading{again}", equation, operation.load.value, "It holds no rpm, which is not yet known."
        )
    section.add(
        "j",
        f"Advance ratio{again}",
        "J",
        point.j,
        f"Where that loading meets the open-water curve of {curves}.",
        source,
    )
    section.add("kt", f"Thrust coefficient{again}", "K_T", point.kt, "Read at that J.", source)
    section.add("kq", f"Torque coefficient{again}", "K_Q", point.kq, "Read at that J.", source)
    section.add("efficiency", f"Open-water efficiency{again}", "eta_0 = J * K_T / (2 * pi * K_Q)", point.efficiency)
    at_bollard = "(P_O / (2 * pi * K_Q * rho * D**5))**(1 / 3)" if service else "sqrt(T / (K_T * rho * D**4))"
    section.add(
        "rpm", f"Shaft speed{again}", f"n = {'V_a / (J * D)' if point.j > 0 else at_bollard}", operation.revolutions
    )
    if service:
        section.add("thrust_kn", "Thrust in service", "T = K_T * rho * n**2 * D**4", operation.thrust)
    else:
        section.add("power_kw", "Open-water power", "P_O = 2 * pi * K_Q * rho * n**3 * D**5", operation.power)


def _chart_coordinates(section: Section, ship: Assessment, units: Units) -> None:
    figures, propeller = ship.figures, ship.ship.propeller
    section.add("slip_percent", "Apparent slip", "s = 1 - V / (PD * D * n)", figures["slip_percent"] / 100)
    section.given(theta_0=propeller.pitch_offset_deg)
    offset = " + theta_0" if propeller.pitch_offset_deg else ""
    section.add(
        "pitch_angle_deg",
        "Pitch angle at 0.7 R",
        f"theta = {degrees(1):.6g} * atan(PD / (0.7 * pi)){offset}",
        figures["pitch_angle_deg"],
        source="Hikasa and Matsushita 1977",
    )
    if ship.duty_point:
        known = section.known
        section.given(N=known["n"] * MINUTE, P=known["P_O"] / PS, V_kn=known["V_a"] / KNOT)
        remark = "In rpm, PS, knots and metres."
        converted = (
            f"{remark} The result is converted to {units.bp_convention}." if units.of("bp").size != 1 else remark
        )
        section.add("bp", "Taylor's power coefficient", "B_p = N * sqrt(P) / V_kn**2.5", figures["bp"], converted)
        section.add("delta", "Taylor's diameter coefficient", "delta = N * D / V_kn", figures["delta"], converted)


def _engine(ship: Assessment, known: dict[str, float]) -> Section:
    engine, running, figures = ship.ship.engine, ship.running, ship.figures
    section = Section("What the engine gives", MORITA, known)
    rated = coherent("rpm").show(engine.rated_rpm)
    section.given(
        eta_T=engine.transmission_efficiency, P_rated=engine.rated_power_kw * KILO, i=engine.gear_ratio, n_rated=rated
    )
    section.add("delivered_power_kw", "Delivered power", "P_D = P_O / eta_R", running.delivered_power)
    section.add("brake_power_kw", "Brake power", "P_B = P_D / eta_T", running.brake_power)
    section.add(
        "propulsive_efficiency",
        "Propulsive efficiency",
        "eta_D = eta_0 * eta_R * (1 - t) / (1 - w)",
        figures["propulsive_efficiency"],
    )
    section.add("engine_load", "Engine load", "p = P_B / P_rated", running.engine_load, source="definition")
    section.add("engine_margin", "Engine margin", "EM = 1 - p", figures["engine_margin"], source="definition")
    _light_running(section, ship)
    consumption(section, ship)
    return section


def _light_running(section: Section, ship: Assessment) -> None:
    if np.isnan(ship.light_running_margin):
        return
    point = ship.at_rated_power
    where = (
        f"In calm water it runs at {float(point.speed_knots):.4g} kn on {100 * point.load:.0f} % of the rated power."
    )
    section.given(p_full=point.load)
    formula = "LR = n_full / (n_rated * p_full**(1 / 3)) - 1"
    turning = point.engine_speed * section.known["n_rated"]
    section.add("full_power_rpm", "Engine speed at full power", "n_full", turning, where, "a search")
    section.add("light_running_margin", "Light running margin", formula, ship.light_running_margin, source="WinGD 2021")

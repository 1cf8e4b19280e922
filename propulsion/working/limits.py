"""The working of a ship at its engine's limits: its top speed, and its pull."""

from math import isnan

from ..notes import sentence
from ..ship import Ship
from ..studies.top_speed import TopSpeed
from ..studies.towing import Tow
from ..units import KILO, KNOT, MINUTE
from .steps import Section

_TURNED = "The blades' best setting within the tested range."


def _binds(limit: str) -> str:
    if limit in ("", "none"):
        return "No limit of the engine binds."
    return f"The {limit} binds." if limit in ("barred range", "given load") else f"The {limit} limit binds."


def top_speed(top: TopSpeed) -> Section:
    """The speed that the search found, and where the engine then stands."""
    engine = top.ship.engine
    section = Section("The top speed", engine.limits_source, conclusion=sentence(top.notes) if top.notes else "")
    search = "Found by a search: the highest speed at which the prediction below keeps within the engine's limits."
    section.add("top_speed_knots", "Top speed", "V", top.speed_knots * KNOT, f"{search} {_binds(top.limit)}")
    if top.ship.propeller.controllable_pitch:
        section.add("pitch_ratio", "Pitch ratio", "PD", top.pitch_ratio, source="the blades' setting")
    section.given(n=top.rpm / MINUTE, i=engine.gear_ratio)
    turning = top.engine_rpm / MINUTE
    section.add("engine_rpm", "Engine speed", "n_E = i * n", turning, "i is the gear ratio.", "definition")
    allowed = engine.most_load(top.engine_rpm / engine.rated_rpm)
    section.add("allowed_load", "Most continuous load", "p_max", allowed, "Read from the load diagram at that speed.")
    return section


def pull(ship: Ship, tow: Tow, *, bollard: bool) -> Section:
    """The pull in a tow's first row, at the bollard, or in its last, at the ship's own speed."""
    row, prefix = (0, "bollard_") if bollard else (-1, "")
    at, operation = {name: float(column[row]) for name, column in tow.columns.items()}, tow.operation
    section = Section("At the bollard" if bollard else f"Towing at {at['speed_knots']:.4g} kn", "definition")
    notes = tow.notes.column(tow.columns["pull_kn"].shape)[row]
    section.conclusion = sentence(notes) if notes else ""

    def add(name: str, title: str, equation: str, value: float, remark: str = "", source: str = "") -> None:
        section.add(prefix + name, title, equation, value, remark, source)

    if isnan(at["pull_kn"]):
        add("pull_kn", "Bollard pull" if bollard else "Pull", "F", at["pull_kn"])
        return section
    engine, propeller = ship.engine, ship.propeller
    section.given(rho=ship.water.density, D=propeller.diameter_m, i=engine.gear_ratio, z=ship.shafts)
    section.given(V=at["speed_knots"] * KNOT, V_free=tow.free_speed_knots * KNOT, P_rated=engine.rated_power_kw * KILO)
    if propeller.controllable_pitch:
        add("pitch_ratio", "Pitch ratio", "PD", at["pitch_ratio"], _TURNED, "a search")
    highest = f"Found by a search: the highest within the engine's limits. {_binds(tow.limits[row])}"
    add("engine_rpm", "Engine speed", "n_E", at["engine_rpm"] / MINUTE, highest, engine.limits_source)
    add("rpm", "Propeller speed", "n = n_E / i", at["rpm"] / MINUTE, "i is the gear ratio.")
    curves = "the ship's data" if propeller.table else propeller.family.source.partition(",")[0]
    add("j", "Advance ratio", "J", at["j"], "The speed of advance, V (1 − w), over n D.")
    nozzle = " It includes the nozzle's thrust." * ("nozzle_share" in at)
    add("kt", "Thrust coefficient", "K_T", operation.point.kt[row], f"Read at that J.{nozzle}", curves)
    add("kq", "Torque coefficient", "K_Q", operation.point.kq[row], "Read at that J.", curves)
    add("power_kw", "Open-water power", "P_O = 2 * pi * K_Q * rho * n**3 * D**5", operation.power[row])
    losses = "The open-water power over ηR and the transmission efficiency."
    add("brake_power_kw", "Brake power", "P_B", at["brake_power_kw"] * KILO, losses)
    add("engine_load", "Engine load", "p = P_B / P_rated", at["engine_load"])
    add("thrust_kn", "Thrust of one shaft", "T = K_T * rho * n**2 * D**4", at["thrust_kn"] * KILO)
    section.given(t_0=ship.hull.bollard_thrust_deduction, t_free=tow.free_deduction[row])
    force = "F = z * T * (1 - t)"
    if bollard:
        add("thrust_deduction", "Thrust deduction", "t", at["thrust_deduction"], source="the hull's value at rest")
    else:
        blend = "t = t_0 + (t_free - t_0) * V / V_free" if at["speed_knots"] < tow.free_speed_knots else "t = t_free"
        remark = "It grows from its value at rest to the free-running one, which it reaches at the free speed."
        add("thrust_deduction", "Thrust deduction", blend, at["thrust_deduction"], remark, "assumed")
        method = ship.hull.resistance.title
        add("resistance_kn", "Resistance", "R", at["resistance_kn"] * KILO, "In calm water.", method)
        force += " - R"
    add("pull_kn", "Bollard pull" if bollard else "Pull", force, at["pull_kn"] * KILO, "z is the number of shafts.")
    return section

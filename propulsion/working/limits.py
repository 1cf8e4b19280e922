"""The working of a ship at its engine's limits: its top speed, and its pull."""

from math import isnan

from ..notes import sentence
from ..ship import Ship
from ..studies.running.drives import Output, as_operation, as_pumping
from ..studies.running.powering import CAVITATION
from ..studies.running.top_speed import TopSpeed
from ..studies.running.towing import Tow
from ..units import GRAVITY, KILO, KNOT, MINUTE
from .prediction import WITH_TOW
from .steps import Section

_TURNED = "The blades' best setting."


def _binds(limit: str) -> str:
    if limit in ("", "none"):
        return "No limit of the engine binds."
    if limit == CAVITATION:
        return "Cavitation caps the thrust, and this is the least rpm that reaches the cap."
    return f"The {limit} binds." if limit in ("barred range", "given load") else f"The {limit} limit binds."


def top_speed(top: TopSpeed) -> Section:
    """The speed that the search found, and where the engine then stands."""
    engine = top.ship.engine
    section = Section("The top speed", engine.limits_source, conclusion=sentence(top.notes) if top.notes else "")
    search = "Found by a search: the highest speed at which the prediction below keeps within the engine's limits."
    section.add("top_speed_knots", "Top speed", "V", top.speed_knots * KNOT, f"{search} {_binds(top.limit)}")
    if top.ship.controllable_pitch:
        section.add("pitch_ratio", "Pitch ratio", "PD", top.pitch_ratio, source="the blades' setting")
    section.given(n=top.rpm / MINUTE, i=engine.gear_ratio)
    turning = top.engine_rpm / MINUTE
    section.add("engine_rpm", "Engine speed", "n_E = i * n", turning, "i is the gear ratio.", "definition")
    allowed = engine.most_load(top.engine_rpm / engine.rated_rpm)
    section.add("allowed_load", "Most continuous load", "p_max", allowed, "Read from the load diagram at that speed.")
    return section


Steps = tuple[dict[str, float], list[tuple[str, str, str, float, str, str]]]
"""The values that some steps need, and the arguments of each."""


def _propeller(ship: Ship, output: Output, at: dict[str, float], row: int) -> Steps:
    propeller, point = ship.propeller, as_operation(output).point
    curves = "the ship's data" if propeller.table else propeller.family.source.partition(",")[0]
    nozzle = " It includes the nozzle's thrust." * ("nozzle_share" in at)
    nozzle += " It has the loss to cavitation." * (at["thrust_loss_percent"] > 0)
    setting = [
        ("pitch_angle_deg", "Pitch angle", "theta", at["pitch_angle_deg"], _TURNED, "a search"),
        ("pitch_ratio", "Pitch ratio", "PD", at["pitch_ratio"], "The same, over the diameter.", "a search"),
    ]
    return {"D": propeller.diameter_m}, [
        *(setting if propeller.controllable_pitch else []),
        ("j", "Advance ratio", "J", at["j"], "The speed of advance, V (1 − w), over n D.", ""),
        ("kt", "Thrust coefficient", "K_T", point.kt[row], f"Read at that J.{nozzle}", curves),
        ("kq", "Torque coefficient", "K_Q", point.kq[row], "Read at that J.", curves),
        ("thrust_kn", "Thrust of one shaft", "T = K_T * rho * n**2 * D**4", output.thrust[row], "", ""),
        ("power_kw", "Open-water power", "P_O = 2 * pi * K_Q * rho * n**3 * D**5", output.power[row], "", ""),
    ]


def _waterjet(ship: Ship, output: Output, at: dict[str, float], row: int) -> Steps:
    jet, inflow, curve = ship.waterjet, as_pumping(output).inflow[row], "the pump curve"
    return {"D": jet.impeller_diameter_m, "A_j": jet.nozzle_area_m2, "V_a": inflow, "g": GRAVITY}, [
        (
            "flow_coefficient",
            "Flow coefficient",
            "q",
            at["flow_coefficient"],
            "Where pump and duct agree on head.",
            curve,
        ),
        ("head_coefficient", "Head coefficient", "psi", at["head_coefficient"], "Read at that q.", curve),
        ("pump_efficiency", "Pump efficiency", "eta_P", at["pump_efficiency"], "Read at that q.", curve),
        ("flow_m3_s", "Flow", "Q = pi * q * n * D**3", at["flow_m3_s"], "", ""),
        ("head_m", "Head", "H = psi * (pi * n * D)**2 / g", at["head_m"], "", ""),
        ("thrust_kn", "Thrust of one shaft", "T = rho * Q * (Q / A_j - V_a)", output.thrust[row], "", ""),
        ("power_kw", "Pump power", "P_O = rho * g * H * Q / eta_P", output.power[row], "", ""),
    ]


_DRIVES = {"propeller": _propeller, "waterjet": _waterjet}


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
    engine = ship.engine
    section.given(rho=ship.water.density, i=engine.gear_ratio, z=ship.shafts)
    section.given(V=at["speed_knots"] * KNOT, P_rated=engine.rated_power_kw * KILO)
    highest = f"Found by a search: the highest within the engine's limits. {_binds(tow.limits[row])}"
    add("engine_rpm", "Engine speed", "n_E", at["engine_rpm"] / MINUTE, highest, engine.limits_source)
    add("rpm", "Shaft speed", "n = n_E / i", at["rpm"] / MINUTE, "i is the gear ratio.")
    known, steps = _DRIVES[ship.drive](ship, operation, at, row)
    section.given(**known)
    for step in steps:
        add(*step)
    losses = "That power over ηR and the transmission efficiency."
    add("brake_power_kw", "Brake power", "P_B", at["brake_power_kw"] * KILO, losses)
    add("engine_load", "Engine load", "p = P_B / P_rated", at["engine_load"])
    section.given(t_0=ship.hull.bollard_thrust_deduction, t_free=tow.free_deduction[row])
    force = "F = z * T * (1 - t)"
    if bollard:
        add("thrust_deduction", "Thrust deduction", "t", at["thrust_deduction"], source="the hull's value at rest")
    else:
        method = ship.hull.resistance.title
        add("resistance_kn", "Resistance", "R", at["resistance_kn"] * KILO, "In calm water.", method)
        section.given(F=at["pull_kn"] * KILO)
        blend = WITH_TOW if at["pull_kn"] > 0 else "t = t_free"
        remark = "It goes from the free-running value to that at rest, t0. It is solved together with the pull F."
        add("thrust_deduction", "Thrust deduction", blend, at["thrust_deduction"], remark, "assumed")
        force += " - R"
    add("pull_kn", "Bollard pull" if bollard else "Pull", force, at["pull_kn"] * KILO, "z is the number of shafts.")
    return section

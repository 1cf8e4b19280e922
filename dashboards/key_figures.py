"""The key figures of a ship, for each kind of drive."""

from math import nan

from ..propeller.cavitation import LIMITS
from ..studies.assessment import Assessment
from ..studies.design.optimum import optimum_for
from ..studies.engine_verdict import typical_speeds
from ..studies.finding import held_knots
from ..studies.running.top_speed import TopSpeed
from ..units import Units, rounded
from .components.readout import Figure, in_thousandths


def _of_engine(assessment: Assessment) -> tuple[Figure, Figure, Figure]:
    """The rpm, the power and what is consumed."""
    engine, values, each = assessment.ship.engine, assessment.figures, ", each" * (assessment.ship.shafts > 1)
    rate = "given rate" if engine.best_sfc_g_kwh or engine.shop_test or engine.fuel_map else "assumed rate"
    return (
        Figure("rpm", "Shaft speed", 4, f"{100 * values['engine_rpm'] / engine.rated_rpm:.0f} % of rated"),
        Figure("brake_power_kw", f"Brake power{each}", 4, f"{100 * values['engine_load']:.0f} % of rated"),
        Figure("input_power_kw", "Power drawn") if engine.electric else Figure("fuel_kg_h", "Fuel", 3, rate),
    )


def _of_propeller(assessment: Assessment, units: Units) -> list[Figure]:
    ship, values, optimum = assessment.ship, assessment.figures, optimum_for(assessment)
    (rpm, power, consumed), each = _of_engine(assessment), ", each" * (ship.shafts > 1)
    return [
        rpm,
        power,
        Figure("efficiency", "Efficiency η₀", 3, f"optimum {optimum.efficiency:.3f}" if optimum else ""),
        Figure("thrust_kn", f"Thrust{each}", 4, f"slip {units.text('slip_percent', values['slip_percent'], 3)}"),
        Figure("bp", "Bp", 3, f"δ {units.text('delta', values['delta'], 3)}, J {values['j']:.3f}"),
        consumed,
        Figure(
            "required_area_ratio",
            "Area ratio needed",
            in_thousandths(values["required_area_ratio"]),
            LIMITS[ship.propeller.cavitation_limit],
        ),
        Figure("pitch_angle_deg", "Pitch angle", 4, f"P/D {values['pitch_ratio']:.3f}")
        if ship.controllable_pitch
        else Figure("light_running_margin", "Light running", 2, "at rated power"),
    ]


def _of_waterjet(assessment: Assessment, units: Units) -> list[Figure]:
    values, (rpm, power, consumed) = assessment.figures, _of_engine(assessment)
    return [
        rpm,
        power,
        Figure("efficiency", "Efficiency", 3, f"system {values['system_efficiency']:.3f}"),
        Figure("flow_m3_s", "Flow", 4, f"inlet ratio {rounded(values['inlet_velocity_ratio'], 3)}"),
        Figure("suction_specific_speed", "Suction speed S", 3, f"limit {assessment.ship.waterjet.suction_limit:g}"),
        Figure("head_m", "Head", 4, f"NPSH {units.text('npsh_m', values['npsh_m'], 3)}"),
        Figure("jet_speed_m_s", "Jet speed", 4, f"{rounded(values['jet_speed_ratio'], 3)} × inflow"),
        consumed,
    ]


KEY_FIGURES = {"propeller": _of_propeller, "waterjet": _of_waterjet}


def top_speed_figure(top: TopSpeed | None) -> Figure:
    """With its typical range, and what it is for in the few words that fit."""
    if top is None:
        return Figure("top_speed_knots", "Top speed")
    conditions = {"pitch free": top.ship.controllable_pitch, "with tow": top.ship.tow_force_kn}
    held, span = (
        ", ".join(words for words, holds in conditions.items() if holds),
        typical_speeds(top).replace(" to ", "–"),
    )
    detail = f"{span}, {held}" if span and held else held or (f"typically {span}" if span else f"{top.limit} limit")
    return Figure("top_speed_knots", "Top speed", 3 if top.speed_knots < 10 else 4, detail)


def with_top_speed(ship: Assessment) -> dict[str, float]:
    """The figures to show in large type, with the top speed."""
    top = ship.top_speed.result
    return ship.headline | {"top_speed_knots": held_knots(top.speed_knots) if top else nan}


def typical_power(ship: Assessment, units: Units) -> str:
    """The range of the brake power; empty if it has none."""
    ends = [rounded(units.figure("power_kw", power), 3) for power in ship.power_range_kw or ()]
    return f"typically {'–'.join(ends)}" if ends else ""

"""From the towing tank to the ship, a step at a time."""

from dataclasses import asdict
from typing import ClassVar

import numpy as np
import pandas as pd

from ...charts import tank_charts, wake_charts
from ...charts.table_chart import over
from ...measurements.tank.chain import Chain
from ...measurements.tank.in_wake import MEASURED_GAIN
from ...measurements.tank.wake import FULL_HULL
from ...ship import Ship
from ...units import Units
from ...working.steps import Working
from ...working.tank import of_tank
from ..components.form import Group
from ..components.readout import Figure
from ..workbench import Workbench
from .measured import Shown, Step, SteppedPage, findings_of, holder

_FACTORS = ("wake_fraction", "thrust_deduction", "relative_rotative_efficiency", "propulsive_efficiency")


def _open_water(ship: Ship, units: Units) -> Shown:
    chain = Chain(ship)
    test, propeller = chain.open_water, chain.ship.propeller
    member, runs = test.nearest(propeller.blades), test.runs
    charts = [
        tank_charts.open_water(test, propeller.blades),
        over(runs, "j", ("efficiency", "reynolds_number"), "The runs", "The Reynolds number is n D² / ν.", units),
    ]
    figures = [
        Figure("efficiency", "Best η₀", 3),
        Figure("diameter_m", "Model's diameter"),
        Figure("reynolds_number", "Lowest n D²/ν", 3),
        Figure("kt_miss", "Nearest series' miss", 2, "rms, on KT"),
    ]
    values = {"efficiency": runs["efficiency"].where(runs["kt"] > 0).max(), "diameter_m": chain.diameter}
    values |= {"reynolds_number": runs["reynolds_number"].min(), "kt_miss": member.kt_miss}

    def with_curves() -> Ship:
        return chain.ship.copy(propeller=propeller.copy(table=test.table.copy()))

    findings = findings_of(test.remarks, "The button puts these curves on the ship's propeller, at model scale.")
    return Shown(
        charts,
        figures,
        values,
        findings,
        {"Open-water test": runs.copy, "Faired curves": test.table.frame},
        None,
        with_curves,
    )


def _other_length(chain: Chain, units: Units) -> list[str]:
    """A remark, if the model scaled up is not as long as the hull on the desk."""
    lengths = chain.resistance.length_m * chain.record.scale, chain.ship.hull.length_m
    text = "The model makes a ship of {}, which is used here. The hull on the desk has {}: type its own dimensions."
    return [text.format(*(units.text("length_m", each) for each in lengths))] * (
        abs(lengths[0] / lengths[1] - 1) > 0.05
    )


def _resistance(ship: Ship, units: Units) -> Shown:
    chain = Chain(ship)
    test = chain.resistance
    charts = [tank_charts.prohaska(test, chain.record.prohaska_exponent), tank_charts.coefficients(test)]
    figures = [Figure("form_factor", "Form factor 1 + k", 4, f"{test.fitted.sum()} slow runs")]
    tables = {"Resistance test": lambda: test.runs}
    if np.isnan(test.form_factor):
        return Shown(charts, figures, {}, findings_of(test.remarks, "Type a form factor, or 1 to do without."), tables)
    full = chain.full_scale
    row = full.iloc[int((full["speed_knots"] - chain.ship.speed_knots).abs().argmin())]
    at = f"at {row['speed_knots']:.3g} kn"
    figures += [
        Figure("resistance_kn", "Ship's resistance", 4, at),
        Figure("effective_power_kw", "Effective power", 4, at),
        Figure("cr", "Residuary CR", 3, at),
        Figure("friction_correction_n", "Friction correction", 4, "on the model"),
    ]
    values = {str(name): value for name, value in row.items()} | {"form_factor": test.form_factor}
    findings = findings_of(
        test.remarks, "The button puts the ship's resistance curve on the desk.", *_other_length(chain, units)
    )
    return Shown(
        charts,
        figures,
        values,
        findings,
        tables | {"At full scale": full.copy},
        of_tank(chain, units),
        chain.with_resistance,
    )


def _self_propulsion(ship: Ship, units: Units) -> Shown:
    chain = Chain(ship)
    (columns, notes), point, varied, jet = chain.propulsion, chain.ship_point, chain.load_variation, chain.jet
    runs = pd.DataFrame(columns | {"notes": notes.column(columns["j"].shape)})
    along = "tow_force_n" if len(chain.at_that_speed) == len(runs) else "speed_m_s"
    charts = [
        tank_charts.load_varying(chain.at_that_speed, point, varied, chain.ship.shafts, units),
        over(runs, along, _FACTORS, "Each run's factors", f"By {chain.record.identity} identity.", units),
    ]
    labels = ("Wake fraction", "Thrust deduction", "Rotative eff. ηR", "Efficiency ηD")
    figures = [
        *(Figure(name, label, 3, "of the model") for name, label in zip(_FACTORS, labels, strict=True)),
        Figure("friction_correction_n", "Friction correction"),
    ]
    texts = [
        f"Ikehata's jet would supply that correction with {units.text('speed_m_s', jet.speed_m_s, 3)} over the disc "
        f"({jet.speed_ratio:.2f} of the model's speed), by adding {units.text('flow_m3_s', jet.flow_m3_s, 3)}."
    ]
    if varied:
        texts.append(
            "Load variation gives t {thrust_deduction:.3f}, ξP {power_slope:.2f} and ξn {rpm_slope:.2f}.".format(
                **asdict(varied)
            )
        )
    return Shown(
        charts, figures, point, findings_of(notes, *texts), {"Self-propulsion test": runs.copy}, of_tank(chain, units)
    )


def _to_ship(ship: Ship, units: Units) -> Shown:
    chain = Chain(ship)
    result, way = chain.extrapolation, chain.record.way
    charts = [tank_charts.ways(result, name, way, units) for name in ("delivered_power_kw", "rpm")]
    rows = {name: {key: float(each[result.row]) for key, each in result.columns(name).items()} for name in result.ways}
    figures = [
        Figure(
            f"{name} delivered_power_kw",
            result.ways[name].title,
            4,
            f"{row['rpm']:.1f} rpm, w {row['wake_fraction']:.3f}",
        )
        for name, row in rows.items()
    ]
    values = {f"{name} delivered_power_kw": row["delivered_power_kw"] for name, row in rows.items()}
    texts = [
        f"Delivered power at {result.speed_knots[result.row]:.3g} kn, the nearest tested speed. The button puts "
        "the chosen way on the desk."
    ]
    texts += _other_length(chain, units)
    texts += ["Froude scaling keeps the model's wake, which is too strong, so it reads low."] * (
        not chain.record.jet_used
    )
    tables = {"Three ways": lambda: result.table}
    return Shown(
        charts,
        figures,
        values,
        findings_of(result.remarks, *texts),
        tables,
        of_tank(chain, units),
        lambda: result.ship(way),
    )


def _wake(ship: Ship, units: Units) -> Shown:
    chain = Chain(ship)
    wake, scaled, hull = chain.wake, chain.scaled_wake, chain.ship.hull
    charts = [wake_charts.polar(wake), wake_charts.means(wake, scaled), wake_charts.harmonics(wake)]
    figures = [
        Figure("nominal", "Nominal wake", 3, "over the disc"),
        Figure("effective", "Effective wake", 3, "from self-propulsion"),
        Figure("scaled", "Ship's nominal wake", 3, "Sasajima and Tanaka"),
        Figure("eye", "The eye's radius", 2, "r/R"),
    ]
    values = {"nominal": wake.nominal_wake_fraction, "eye": wake.eye.radius_ratio if wake.eye else np.nan}
    values |= {"effective": chain.ship_point["wake_fraction"], "scaled": scaled.nominal_wake_fraction} if scaled else {}
    fullness = hull.dimensions(chain.ship.water).volume / (hull.length_m**2 * hull.draught_m)
    sato = (
        f"The hull's fullness CB/(L/B) is {fullness:.3f}. Sato finds an eye above {FULL_HULL}, and this wake has "
        f"{'one' if wake.eye else 'none'}. The effective wake differs from the nominal since the propeller "
        "draws the water on."
    )
    tables = {"Wake means": wake.means.copy, "Wake harmonics": lambda: wake.harmonics}
    return Shown(charts, figures, values, findings_of(wake.remarks, sato), tables)


def _in_wake(ship: Ship, units: Units) -> Shown:
    chain = Chain(ship)
    result, angle, blades = chain.in_wake, chain.record.blade_angle_deg, chain.ship.propeller.blades
    charts = [
        wake_charts.polar(chain.wake, angle),
        wake_charts.round_a_turn(result, angle),
        wake_charts.by_blade_number(result, blades),
    ]
    figures = [
        Figure("blade_percent", "A blade's thrust", 3, "± round a turn"),
        Figure("variation_percent", "The shaft's thrust", 2, "± round a turn"),
        Figure("elements", "Gain in ηR", 2, "by blade elements"),
        Figure("formula", "Gain in ηR", 2, "by Ikehata's formula"),
    ]
    blade = result.turn["blade_kt"].to_numpy()
    values = {"blade_percent": 50 * np.ptp(blade) / blade.mean(), "elements": result.gain_by_elements}
    values |= {
        "variation_percent": result.variation.set_index("blades")["variation_percent"][blades],
        "formula": result.gain_by_formula,
    }
    text = (
        "This is quasi-steady, and a real blade's thrust swings less and later. Ikehata measured a gain of {} "
        "to {} in a strong wake. His formula leaves out the induced speed: trust its sign and trend only."
    ).format(*MEASURED_GAIN)
    return Shown(charts, figures, values, findings_of(chain.wake.remarks, text), {"Round a turn": result.turn.copy})


_ALLOWANCES = ("roughness_um", "correlation_allowance", "frontal_area_m2", "bilge_keel_area_m2")
_STEPS = {
    "1 Open water": Step(
        _open_water, "open-water-test", ("idle_torque_nm", "hub_drag_n", "pod_drag_n"), "Put it on the ship", stays=True
    ),
    "2 Resistance": Step(
        _resistance,
        "resistance-test",
        ("leave_out", "form_factor", "friction_line", "prohaska_exponent", *_ALLOWANCES),
        "Put it on the desk",
    ),
    "3 Self-propulsion": Step(
        _self_propulsion, "self-propulsion", ("identity", "summed", "form_factor", "roughness_um")
    ),
    "4 To the ship": Step(
        _to_ship,
        "self-propulsion",
        ("way", "rudder", "jet_used", "form_factor", *_ALLOWANCES, "chord_m", "thickness_ratio", "model_reynolds"),
        "Put it on the desk",
    ),
    "5 Wake": Step(_wake, "wake-survey", ()),
    "6 In the wake": Step(_in_wake, "wake-survey", ("blade_angle_deg",)),
}


def _ship(bench: Workbench) -> Ship:
    return holder(bench, "tank")


_MODEL = Group(
    "The model",
    lambda bench: _ship(bench).tank,
    ("scale", "temperature_c", "model_length_m", "model_wetted_area_m2"),
    estimates=lambda bench: Chain(_ship(bench)).estimates,
    remark=lambda bench: _ship(bench).remark,
)
_SHIP = (
    Group("The ship", _ship, ("speed_knots", "shafts")),
    Group(
        "Its propeller",
        lambda bench: _ship(bench).propeller,
        ("diameter_m", "pitch_ratio", "area_ratio", "blades", "series"),
    ),
)
_STARTS = {
    "form_factor": 1.2,
    "correlation_allowance": 0,
    "chord_m": 1.5,
    "thickness_ratio": 0.05,
    "model_reynolds": 4e5,
}


class TankPage(SteppedPage):
    """Open-water, resistance and self-propulsion tests and the wake, through to the ship."""

    title, menu = "Tank", "Measure"
    record = "tank"
    places: ClassVar[dict[str, float]] = {"tank": 1, "tank second": 1.3, "tank third": 1}
    steps, starts, shared = _STEPS, _STARTS, (_MODEL, *_SHIP)

    def working(self) -> Working:
        return of_tank(Chain(_ship(self.bench)), self.bench.units)

"""The self-propulsion test: wake, thrust deduction and relative rotative efficiency."""

from collections.abc import Callable
from dataclasses import dataclass
from math import pi
from typing import Any

import numpy as np
import pandas as pd

from ...errors import InputError, NoSolution
from ...model.fields import number
from ...model.summary import Result
from ...notes import Note, Notes
from ...numerics import Array, find_root, monotone_cubic
from ...propeller.curves import open_water_efficiency
from ...propeller.loading import thrust_of
from ...propeller.table import OpenWaterTable
from ...records import TankRecord
from ...ship import Ship
from ...units import MINUTE
from ...water import Water
from ..runs import as_frame, columns_of, tank_water
from .open_water import OpenWaterTest

NEEDED = ("speed_m_s", "rpm", "thrust_n", "torque_nm", "tow_force_n", "resistance_n")


def as_table(open_water: object) -> OpenWaterTable:
    """The model's open-water curves, from a test, a table or a DataFrame. Two points make straight lines."""
    if isinstance(open_water, OpenWaterTest | OpenWaterTable):
        return open_water.table if isinstance(open_water, OpenWaterTest) else open_water
    frame = as_frame(open_water, "open_water").filter(["j", "kt", "kq"])
    return OpenWaterTable.of(pd.concat([frame, frame.mean().to_frame().T]) if len(frame) == 2 else frame)


def _identity(table: OpenWaterTable, name: str, value: Array) -> tuple[Array, Array, Array]:
    """The J at which a curve has a value, and KT and KQ there."""
    curve: Callable[[Array], Array] = table.curve(name)
    j = find_root(lambda j: curve(j) - value, *table.span)
    return j, table.curve("kt")(j), table.curve("kq")(j)


@np.errstate(all="ignore")
def factors(
    frame: pd.DataFrame, table: OpenWaterTable, diameter: float, water: Water, shafts: int, how: TankRecord
) -> tuple[dict[str, Array], Notes]:
    """The columns of `analyse_self_propulsion`, and their notes."""
    runs = columns_of(frame, NEEDED, (), ("speed_m_s", "rpm", "thrust_n", "torque_nm", "resistance_n"))
    runs |= {name: runs[name] / (shafts if how.summed else 1) for name in ("thrust_n", "torque_nm")}
    speed, n, thrust = runs["speed_m_s"], runs["rpm"] / MINUTE, runs["thrust_n"]
    unit, net = thrust_of(1.0, n, diameter, water.density), runs["resistance_n"] - runs["tow_force_n"]
    kt, kq, deduction = thrust / unit, runs["torque_nm"] / (unit * diameter), 1 - net / (shafts * thrust)
    found = {"thrust": _identity(table, "kt", kt), "torque": _identity(table, "kq", kq)}
    wakes = {name: 1 - j * n * diameter / speed for name, (j, _, _) in found.items()}
    j, kt_open, kq_open = found[how.identity]
    efficiency, rotative = open_water_efficiency(j, kt_open, kq_open), kt / kt_open * kq_open / kq
    hull = (1 - deduction) / (1 - wakes[how.identity])
    columns = runs | {
        "wake_fraction": wakes[how.identity],
        "thrust_deduction": deduction,
        "relative_rotative_efficiency": rotative,
        "open_water_efficiency": efficiency,
        "hull_efficiency": hull,
        "propulsive_efficiency": efficiency * hull * rotative,
        "j": j,
        "kt": kt,
        "kq": kq,
        "kt_open_water": kt_open,
        "kq_open_water": kq_open,
        **{f"{name}_identity_wake_fraction": wake for name, wake in wakes.items()},
    }
    coefficient, curve = ("KT", table.kt or ()) if how.identity == "thrust" else ("KQ", table.kq or ())
    doubt = "check the tow force, and whether thrust and torque are one shaft's or the sum of all"
    notes = [
        Note(
            f"no solution: {coefficient} is beyond the open-water curve ({min(curve):.3g} to {max(curve):.3g})",
            np.isnan(j),
            True,
        ),
        Note(f"the thrust deduction is unusual: {doubt}", (deduction < -0.05) | (deduction > 0.45), out_of_range=True),
        Note("ηR is far from 1: check the torque, and the open-water curve", np.abs(rotative - 1) > 0.15, True),
    ]
    return columns, Notes(notes)


def analyse_self_propulsion(
    runs: pd.DataFrame,
    *,
    open_water: pd.DataFrame | OpenWaterTable | OpenWaterTest,
    diameter_m: float,
    water: Water | None = None,
    shafts: int = 1,
    identity: str = "thrust",
    summed: bool = False,
) -> pd.DataFrame:
    """The propulsion factors of each run, by ``"thrust"`` or ``"torque"`` identity.

    `runs` has `speed_m_s`, `rpm`, `thrust_n`, `torque_nm`, the `tow_force_n` that was applied, and the towed
    `resistance_n`. Thrust and torque are one shaft's, unless `summed` says that they are of all. The water is fresh at
    15 °C unless another is given.
    """
    columns, notes = factors(
        as_frame(runs),
        as_table(open_water),
        number("diameter_m", diameter_m, above=0),
        tank_water(water),
        Ship.field("shafts").clean(shafts),
        TankRecord(identity=identity, summed=summed),
    )
    notes.warn()
    return pd.DataFrame(columns | {"notes": notes.column(columns["j"].shape)})


@dataclass(frozen=True)
class LoadVariation(Result):
    """Runs at one speed with several tow forces."""

    thrust_deduction: float
    """Ikehata's tT, from the slope of tow force over thrust."""
    idle_resistance_n: float
    """The tow force at zero thrust."""
    power_slope: float
    """ξP: the change of ηD over that of resistance, both as shares."""
    rpm_slope: float
    """ξn: the change of rpm over that of power, both as shares."""


def load_variation(runs: pd.DataFrame, *, friction_correction_n: float, shafts: int = 1) -> LoadVariation:
    """Analyse runs at one speed, as for `analyse_self_propulsion`. The slopes are at the ship's loading."""
    at = columns_of(as_frame(runs), NEEDED)
    force, ship_point = at["tow_force_n"], number("friction_correction_n", friction_correction_n, least=-1e5)
    if len(np.unique(force)) < 2 or np.ptp(at["speed_m_s"]) > 0.02 * at["speed_m_s"].mean():
        raise InputError("A load-varying test needs two or more tow forces at one speed.")
    slope, idle = np.polyfit(Ship.field("shafts").clean(shafts) * at["thrust_n"], force, 1)
    net, power = at["resistance_n"].mean() - ship_point, at["rpm"] * at["torque_nm"]

    def share_per_force(values: Array) -> float:
        fit = np.polyfit(force - ship_point, values, min(2, len(np.unique(force)) - 1))
        return float(fit[-2] / fit[-1])

    of_power = share_per_force(power)
    return LoadVariation(
        float(1 + slope), float(idle), float(1 + of_power * net), share_per_force(at["rpm"]) / of_power
    )


@dataclass(frozen=True)
class FrictionJet(Result):
    """A jet ahead of the model's propeller that supplies the friction correction (Ikehata and Maruo 1982)."""

    speed_ratio: float
    """The speed of the water in it, over the model's."""
    speed_m_s: float
    flow_m3_s: float
    """What it adds to the flow through the propeller's disc."""


def friction_jet(
    *,
    friction_correction_n: float,
    speed_m_s: float,
    diameter_m: float,
    wake_fraction: float,
    water: Water | None = None,
) -> FrictionJet:
    """``(uj/V)² = (un/V)² + SFC / (ρ Bj V²)``, over the propeller's disc Bj and with the model's nominal wake."""
    speed, disc = number("speed_m_s", speed_m_s, above=0), pi / 4 * number("diameter_m", diameter_m, above=0) ** 2
    inflow, force = 1 - number("wake_fraction", wake_fraction, least=-0.5, most=1), friction_correction_n
    ratio = (inflow**2 + number("friction_correction_n", force) / (tank_water(water).density * disc * speed**2)) ** 0.5
    return FrictionJet(ratio, ratio * speed, disc * (ratio - inflow) * speed)


def at_ship_loading(columns: dict[str, Array], correction: Callable[[Array], Array]) -> dict[str, Array]:
    """One row a speed. Where the load was varied, each result is read from a fit at the friction correction."""
    order = np.argsort(columns["speed_m_s"])
    order = order[np.isfinite(columns["j"][order])]
    if not order.size:
        raise NoSolution("No run of the self-propulsion test lies on the open-water curve.")
    rows: list[dict[str, Any]] = []
    for group in np.split(order, np.flatnonzero(np.diff(np.log(columns["speed_m_s"][order])) > 0.01) + 1):
        force, wanted = columns["tow_force_n"][group], float(correction(np.asarray(columns["speed_m_s"][group].mean())))
        varied = np.ptp(force) > 0.05 * columns["resistance_n"][group].mean()
        weights = np.linalg.pinv(np.vander(force - wanted, min(3, len(np.unique(force))) if varied else 1))[-1]
        rows.append({name: weights @ values[group] for name, values in columns.items()})
    return {name: np.array([row[name] for row in rows]) for name in columns}


def over_speed(rows: dict[str, Array], name: str, speed: Array) -> Array:
    """A result between the tested speeds, and held beyond them."""
    tested = rows["speed_m_s"]
    if len(tested) == 1:
        return np.asarray(rows[name][0] + 0 * speed)
    return monotone_cubic(tuple(tested), tuple(rows[name]))(np.clip(speed, tested[0], tested[-1]))

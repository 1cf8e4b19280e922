"""The kinds of table. Each is a declaration; the reader does the rest."""

from math import tau

import pandas as pd

from ..engine.fuel import FuelCurve
from ..engine.fuel_map import FuelMap
from ..engine.limits import EngineLimits
from ..errors import InputError
from ..hull.curve import ResistanceCurve
from ..propeller.table import OpenWaterTable
from ..units import KILO, MINUTE
from . import quantities as q
from .account import Caution
from .declaration import Column, Doubt, Kind, Settings, Trend
from .model_kinds import JET_KINDS, TANK_KINDS
from .offsets.kind import OFFSETS
from .sea_kinds import SEA_KINDS
from .trial_kinds import PITCH_TRIAL

__all__ = ["KINDS", "Column", "Kind"]


def _check_torque(table: pd.DataFrame) -> Doubt | None:
    """At the heaviest load KQ/KT lies between about 0.06 and 0.3, and no efficiency reaches 1."""
    j, kt, kq = (float(table[name].to_numpy()[table["j"].argmin()]) for name in ("j", "kt", "kq"))
    found = f"KQ would be {kq:g} where KT is {kt:g}"
    if kt > 0 and kq > 0.6 * kt:
        return Doubt("kq", f"{found}. That can only be 10 or 100 times KQ")
    if kt > 0 and 0 < kq < max(0.035, j / tau) * kt:
        return Doubt("kq", f"{found}, which is too little torque for any propeller")
    return None


def _from_torque(table: pd.DataFrame, settings: Settings, report: list[str]) -> pd.DataFrame:
    """A maker's curve often gives the torque, and the power is that times the speed."""
    if "torque_nm" in table and "engine_rpm" in table:
        torque, name = "torque_nm", "power_kw"
        power = table[torque] * tau * table["engine_rpm"] / MINUTE / KILO
    elif "torque_percent" in table and "speed_percent" in table:
        torque, name = "torque_percent", "load_percent"
        power = table[torque] * table["speed_percent"] / 100
    elif "torque_nm" in table or "torque_percent" in table:
        raise InputError("A torque gives a power only with the speed in rpm, or with both in per cent. Change one.")
    else:
        return table
    report.append(Caution(f"{name} is worked out from the torque and the engine's speed."))
    return table.assign(**{torque: power}).rename(columns={torque: name})


_RPM = Column("engine_rpm", "Engine speed", q.ENGINE_SPEED, "rpm", (0, 3e4))
_SPEED = Column("speed_percent", "Speed", q.SPEED_SHARE, "%", (0, 500))
_SFC = Column("sfc_g_kwh", "Specific consumption", q.SPECIFIC_CONSUMPTION, "g/kWh", (50, 3000))
_POWER = Column("power_kw", "Brake power", q.BRAKE_POWER, "kW", (0, 2e5))
_LOAD = Column("load_percent", "Load", q.LOAD, "%", (0, 500))

_KINDS = (
    Kind(
        "open-water",
        "Open-water table",
        (
            Column("j", "J", q.ADVANCE_RATIO, "J", (0, 5)),
            Column("kt", "KT", q.THRUST_COEFFICIENT, "KT", (-1.5, 1.5)),
            Column("kq", "KQ", q.TORQUE_COEFFICIENT, "KQ", (-0.5, 0.5)),
        ),
        OpenWaterTable.needs,
        "j",
        pd.DataFrame(
            dict(j=[0, 0.2, 0.4, 0.6, 0.8], kt=[0.33, 0.27, 0.19, 0.1, 0.01], kq=[0.039, 0.033, 0.025, 0.016, 0.006])
        ),
        check=_check_torque,
        model=OpenWaterTable,
        trends=(Trend(("j",), ("kt",)), Trend(("j",), ("kq",))),
    ),
    Kind(
        "resistance",
        "Resistance curve",
        (
            Column("speed_knots", "Speed", q.SHIP_SPEED, "kn", (0, 150)),
            Column("resistance_kn", "Resistance", q.RESISTANCE, "kN", (0, 5e4)),
            Column("effective_power_kw", "Effective power", q.EFFECTIVE_POWER, "kW", (0, 5e5)),
        ),
        ResistanceCurve.needs,
        "speed_knots",
        pd.DataFrame(dict(speed_knots=[8, 12, 14, 16, 18], resistance_kn=[23, 60, 92, 150, 240]), dtype=float),
        model=ResistanceCurve,
        trends=(Trend(("speed_knots",), ("resistance_kn", "effective_power_kw"), (1, 6)),),
    ),
    Kind(
        "engine-limits",
        "Engine limits",
        (
            _RPM,
            _SPEED,
            _POWER,
            _LOAD,
            Column("torque_nm", "Torque", q.ENGINE_TORQUE, "Nm", (0, 2e7), last_resort=True),
            Column("torque_percent", "Torque share", q.TORQUE_SHARE, "%", (0, 500), last_resort=True),
            Column("overload_power_kw", "Overload power", q.OVERLOAD_POWER, "kW", (0, 2e5)),
            Column("overload_percent", "Overload", q.OVERLOAD_SHARE, "%", (0, 500)),
        ),
        (EngineLimits.needs[0], (*EngineLimits.needs[1], "torque_nm", "torque_percent")),
        "engine_rpm",
        pd.DataFrame(dict(speed_percent=[40, 60, 80, 100, 103], load_percent=[20, 42, 72, 100, 100]), dtype=float),
        alternatives=(("overload_power_kw", "overload_percent"),),
        model=EngineLimits,
        trends=(Trend(EngineLimits.needs[0], (*EngineLimits.needs[1], "torque_nm", "torque_percent"), (0, 4)),),
        finish=_from_torque,
    ),
    Kind(
        "fuel",
        "Fuel consumption",
        (
            _LOAD,
            _POWER,
            _SFC,
            Column("fuel_kg_h", "Fuel", q.FUEL_FLOW, "kg/h", (0, 5e4)),
        ),
        FuelCurve.needs,
        "load_percent",
        pd.DataFrame(dict(load_percent=[25, 50, 75, 85, 100], sfc_g_kwh=[215, 197, 190, 189, 193]), dtype=float),
        model=FuelCurve,
        trends=(Trend(FuelCurve.needs[0], ("sfc_g_kwh",)), Trend(FuelCurve.needs[0], ("fuel_kg_h",), (0.3, 1.5))),
    ),
    Kind(
        "fuel-map",
        "Fuel map",
        (_RPM, _SPEED, _POWER, _LOAD, _SFC),
        FuelMap.needs,
        None,
        pd.DataFrame(
            dict(
                speed_percent=[60, 60, 80, 80, 80, 100, 100, 100, 100],
                load_percent=[10, 40, 10, 40, 70, 10, 40, 70, 100],
                sfc_g_kwh=[228, 199, 243, 201, 191, 265, 210, 194, 193],
            ),
            dtype=float,
        ),
        model=FuelMap,
        grid=True,
    ),
    PITCH_TRIAL,
    *JET_KINDS,
    *TANK_KINDS,
    *SEA_KINDS,
    OFFSETS,
)
KINDS: dict[str, Kind] = {kind.name: kind for kind in _KINDS}

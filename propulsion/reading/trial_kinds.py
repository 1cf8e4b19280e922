"""The kinds of table that hold runs at sea. A run keeps its place in the file, since that is its number."""

import pandas as pd

from . import quantities as q
from .declaration import Column, Kind, Trend, optional

SHAFT_RPM = Column("rpm", "Propeller speed", q.SHAFT_SPEED, "rpm", (0, 3e4))
ENGINE_RPM = Column("engine_rpm", "Engine speed", q.TRIAL_ENGINE_SPEED, "rpm", (0, 3e4), last_resort=True)
EITHER_RPM = ("rpm", "engine_rpm")

_ANGLE = q.Quantity(
    "pitch, angle, theta, θ, Steigungswinkel, 翼角", q.ANGLE, {"pitch angle": "deg", "blade angle": "deg"}
)


def _temperature(name: str, label: str, spellings: str) -> Column:
    return optional(name, label, spellings, q.TEMPERATURE, (-50, 1200))


_PEAK = q.Quantity("Pmax, maximum pressure, max pressure, firing pressure, 最高圧力", q.PRESSURE)
_TURBOCHARGER = q.Quantity(
    "turbocharger, turbo speed, TC speed, 過給機回転数",
    q.REVOLUTIONS,
    {"turbo rpm": "rpm", "TC rpm": "rpm", "turbocharger rpm": "rpm"},
)

PITCH_TRIAL = Kind(
    "pitch-trial",
    "Pitch trial",
    (
        Column("pitch_angle_deg", "Pitch angle", _ANGLE, "deg", (-30, 90)),
        SHAFT_RPM,
        ENGINE_RPM,
        Column("speed_knots", "Speed", q.SHIP_SPEED, "kn", (0, 150)),
        optional("indicated_power_kw", "Indicated power", "Ni, 図示馬力, 図示出力", q.POWER, (0, 2e5), IHP="hp"),
        optional("brake_power_kw", "Brake power", "PB, engine power, 制動馬力", q.POWER, (0, 2e5), BHP="hp"),
        optional("shaft_power_kw", "Shaft power", "軸馬力, 軸出力", q.POWER, (0, 2e5), SHP="hp"),
        Column("fuel_kg_h", "Fuel", q.FUEL_FLOW, "kg/h", (0, 5e4), True),
        optional("slip_percent", "Apparent slip", "slip, スリップ", q.SHARE, (-100, 100)),
        Column("peak_pressure_mpa", "Peak pressure", _PEAK, "MPa", (0, 40), True),
        _temperature(
            "exhaust_temperature_c",
            "Exhaust temperature",
            "exhaust, exhaust temp, exhaust gas temperature, Te, 排気温度",
        ),
        Column("sfc_g_kwh", "Specific consumption", q.SPECIFIC_CONSUMPTION, "g/kWh", (50, 3000), True),
        optional("indicated_mep_kpa", "Mean indicated pressure", "indicated MEP, IMEP, MIP, Pmi", q.PRESSURE, (0, 5e3)),
        optional(
            "charge_air_pressure_kpa",
            "Charge-air pressure",
            "boost, boost pressure, scavenge pressure, 給気圧力",
            q.PRESSURE,
            (-100, 1e3),
        ),
        Column("turbocharger_rpm", "Turbocharger speed", _TURBOCHARGER, "rpm", (0, 4e5), True),
        _temperature("charge_air_temperature_c", "Charge-air temperature", "charge air temp, Ts, 給気温度"),
        _temperature(
            "turbine_inlet_temperature_c", "Turbine inlet temperature", "turbine inlet, turbine inlet temp, Tt"
        ),
    ),
    (("pitch_angle_deg",), EITHER_RPM, ("speed_knots",)),
    None,
    pd.DataFrame(
        dict(
            pitch_angle_deg=[12, 13, 14, 15, 16],
            rpm=[300, 284, 268, 255, 241],
            speed_knots=[3.5, 3.6, 3.5, 3.6, 3.5],
            indicated_power_kw=[400, 385, 365, 352, 335],
            fuel_kg_h=[80, 77, 73, 71, 68],
            slip_percent=[54.2, 55.0, 57.7, 58.0, 60.1],
            peak_pressure_mpa=[5.0, 5.1, 5.1, 5.2, 5.3],
            exhaust_temperature_c=[315, 303, 291, 282, 271],
        ),
        dtype=float,
    ),
    alternatives=(("indicated_power_kw", "brake_power_kw", "shaft_power_kw"),),
    trends=tuple(
        Trend(("pitch_angle_deg",), names)
        for names in (EITHER_RPM, ("indicated_power_kw", "brake_power_kw", "shaft_power_kw"), ("fuel_kg_h",))
    ),
)

"""The kinds of table of a speed trial."""

import numpy as np
import pandas as pd

from ..errors import InputError
from ..measurements.sea.track import from_ranges
from . import quantities as q
from .account import Caution
from .declaration import Column, Kind, Settings, Trend, optional
from .question import Question
from .trial_kinds import EITHER_RPM, ENGINE_RPM, SHAFT_RPM

_WHEN = "time, time stamp, timestamp, date and time, datetime, date time, UTC, GPS time, start time, 時刻, 日時"
_CLOCK = q.Quantity(_WHEN, q.TIME_CODES, form="time").also(
    "time of day, local time, clock, GMT, epoch, unix time, elapsed time, elapsed, t"
)
_TIME = Column("time", "Time", _CLOCK, blanks=True)
_DATE = Column("date", "Date", q.Quantity("day, 日付", q.TIME_CODES, form="time"), blanks=True)
_SECONDS = Column("time_s", "Elapsed time", q.Quantity("time, t, elapsed", q.DURATION), "s", blanks=True)
_OVER_GROUND = q.Quantity(q.SHIP_SPEED.spellings.replace("STW", "SOG, VG"), q.SPEED, q.SHIP_SPEED.implied)
_SPEED = Column("speed_knots", "Speed", _OVER_GROUND.also(q.PLAIN_SPEEDS, **q.SPEEDS_BY_UNIT), "kn", (0, 150))
_POWER = q.Quantity("power, PB, engine power, 制動馬力", q.POWER, {"BHP": "hp"}).also(
    "engine, output, engine output, brake horsepower, 主機出力, 出力", kW="kW"
)
_PLAIN_BEARINGS = {
    "heading_deg": "course over ground, true heading, gyro heading, gyro",
    "wind_angle_deg": "apparent wind angle",
    "latitude_deg": "GPS latitude, GPS lat, Breite",
    "longitude_deg": "GPS longitude, GPS lon, Länge",
}
_HALF_A_DAY, _DAY_0 = pd.Timedelta(hours=12), pd.Timestamp(0, unit="s", tz="UTC")


def _bearing(name: str, label: str, spellings: str, limit: float = 360) -> Column:
    return Column(
        name,
        label,
        q.Quantity(spellings, q.ANGLE, bare="deg").also(_PLAIN_BEARINGS.get(name, label)),
        "deg",
        (-limit, limit),
        limit == 360 and "itude" not in name,
    )


def _with_date(table: pd.DataFrame, settings: Settings, report: list[str]) -> pd.DataFrame:
    """Join a column of dates to one of times of day. A date holds until the next, or until midnight has passed."""
    if "date" not in table or "time" not in table or table["date"].isna().all():
        return table.drop(columns="date", errors="ignore")
    date = table["date"].ffill().bfill().dt.normalize()
    undated = table["time"].dt.year <= _DAY_0.year  # In UTC, such a time may lie on the day before or after.
    clock = table["time"] - table["time"].dt.normalize().mask(undated, _DAY_0)
    same_date = date.ne(date.shift()).cumsum()
    step = clock.ffill().groupby(same_date).diff()
    midnights = (step < -_HALF_A_DAY).groupby(same_date).cumsum().clip(upper=1)
    if (step > _HALF_A_DAY).any() or not date.is_monotonic_increasing:  # The rows are not in the order of time.
        midnights *= 0
    if midnights.any():
        report.append(Caution("The times pass midnight under one date. Those after it are taken as the next day's."))
    return table.drop(columns="date").assign(time=date + clock + pd.to_timedelta(midnights, unit="D"))


def _as_places(table: pd.DataFrame, settings: Settings, report: list[str]) -> pd.DataFrame:
    table, ranges = _with_date(table, settings, report), ["range_1_m", "range_2_m"]
    if not any(set(pair) <= set(table) for pair in (ranges, ("x_m", "y_m"), ("latitude_deg", "longitude_deg"))):
        raise InputError("A track needs a latitude with a longitude, or two ranges, or x with y.")
    if ranges[0] not in table:
        return table
    if "baseline" not in settings:
        raise Question(
            "Ranges need the distance between their two stations, in metres.", asks={"baseline": "Baseline (m)"}
        )
    x, y, crossing = from_ranges(table[ranges[0]].to_numpy(), table[ranges[1]].to_numpy(), settings["baseline"])
    good = (crossing >= 30) & (crossing <= 150)
    if good.sum() < 2:
        raise InputError("The ranges do not cross at 30° to 150°, so they fix no position. Check the baseline.")
    if not good.all():
        poor = np.count_nonzero(~good)
        report.append(Caution(f"Left out {poor:,} fixes whose ranges do not cross at 30° to 150°."))
    placed = table.drop(columns=ranges).assign(x_m=x, y_m=y)[good].reset_index(drop=True)
    placed.attrs["skipped"] = {"fixes with a poor crossing angle": int(np.count_nonzero(~good))}
    return placed


SEA_KINDS = (
    Kind(
        "speed-trial",
        "Speed trial",
        (
            SHAFT_RPM,
            ENGINE_RPM,
            _SPEED,
            Column("brake_power_kw", "Brake power", _POWER, "kW", (0, 2e5), True),
            optional("shaft_power_kw", "Shaft power", "軸馬力, 軸出力", q.POWER, (0, 2e5), SHP="hp"),
            Column("fuel_kg_h", "Fuel", q.FUEL_FLOW, "kg/h", (0, 5e4), True),
            _TIME,
            _SECONDS,
            _DATE,
            _bearing("heading_deg", "Heading", "course, COG, HDG, ship heading, 針路"),
            Column(
                "wind_speed_m_s",
                "Wind speed",
                q.Quantity("relative wind speed, rel wind speed, AWS, VWR", q.SPEED),
                "m/s",
                (0, 80),
                True,
            ),
            _bearing("wind_angle_deg", "Wind angle", "relative wind angle, relative wind direction, rel wind dir, AWA"),
            optional("wave_height_m", "Wave height", "Hs, significant wave height, 波高", q.LENGTH, (0, 20)),
            _bearing("wave_angle_deg", "Wave angle", "relative wave angle, relative wave direction"),
            optional("depth_m", "Depth", "water depth, 水深", q.LENGTH, (0, 12e3)),
            optional(
                "water_temperature_c",
                "Water temperature",
                "sea temperature, SW temp, water temp, sea temp, 水温",
                q.TEMPERATURE,
                (-3, 45),
            ),
            optional("displacement_t", "Displacement", "排水量", q.TONNES, (0, 1e6)),
        ),
        (EITHER_RPM, ("speed_knots",)),
        None,
        pd.DataFrame(
            dict(
                rpm=[240.0, 240.0, 290.0, 290.0],
                speed_knots=[14.6, 13.7, 16.4, 15.5],
                brake_power_kw=[1075.0, 1090.0, 2010.0, 2035.0],
                heading_deg=[20.0, 200.0, 20.0, 200.0],
            )
        ),
        alternatives=(("time", "time_s"),),
        trends=(
            Trend(EITHER_RPM, ("speed_knots",), (0, 3)),
            *(Trend(("speed_knots",), (name,), (0, 6)) for name in ("brake_power_kw", "shaft_power_kw", "fuel_kg_h")),
            Trend(("speed_knots",), EITHER_RPM, (0, 2)),
        ),
        finish=_with_date,
    ),
    Kind(
        "speed-power",
        "Speed and power",
        (_SPEED, Column("brake_power_kw", "Brake power", _POWER, "kW", (0, 2e5))),
        (("speed_knots",), ("brake_power_kw",)),
        "speed_knots",
        pd.DataFrame(dict(speed_knots=[12.0, 14.0, 16.0, 17.0], brake_power_kw=[610.0, 1020.0, 2050.0, 2740.0])),
        trends=(Trend(("speed_knots",), ("brake_power_kw",), (1, 6)),),
    ),
    Kind(
        "track",
        "Track",
        (
            _TIME,
            _SECONDS,
            _DATE,
            _bearing("latitude_deg", "Latitude", "lat, 緯度", 90),
            _bearing("longitude_deg", "Longitude", "lon, long, lng, 経度"),
            *(Column(f"range_{n}_m", f"Range {n}", q.Quantity(f"R{n}", q.LENGTH), "m", (0, 5e5)) for n in (1, 2)),
            *(
                Column(f"{axis}_m", axis, q.Quantity(other, q.LENGTH), "m")
                for axis, other in (("x", "east, easting"), ("y", "north, northing"))
            ),
        ),
        (("time", "time_s"), ("latitude_deg", "range_1_m", "x_m"), ("longitude_deg", "range_2_m", "y_m")),
        None,
        pd.DataFrame(dict(time_s=[0.0, 60.0, 120.0], latitude_deg=[35.0, 35.004, 35.008], longitude_deg=[139.7] * 3)),
        finish=_as_places,
    ),
)

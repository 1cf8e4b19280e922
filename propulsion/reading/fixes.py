"""From the fixes in a file, in the file's order, to a track."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from ..measurements.sea.track import Track, geocentric
from ..numerics import Array
from .midnights import DAY_S, true_days

VOID = "fixes marked as void"
_DAY_0 = pd.Timestamp(0, unit="s", tz="UTC")
_LONG_PAUSE_DAYS = 30


def _places(table: pd.DataFrame) -> Array:
    if "latitude_deg" in table:
        return geocentric(table["latitude_deg"].to_numpy(float), table["longitude_deg"].to_numpy(float))
    return table[["x_m", "y_m"]].to_numpy(float)


def _date(day: float) -> str:
    return str(np.datetime64(int(day), "D"))


def _jumps(stated: Array, days: Array, overruled: Sequence[float]) -> list[str]:
    """What became of dates that jump, in words."""
    remarks = []
    if overruled:
        remarks.append(f"the date jumps between two receivers, and the earlier, {_date(overruled[0])}, is passed over")
    wrong = np.flatnonzero(np.isfinite(stated) & (stated != days))
    if len(wrong):
        dates = f"{_date(stated[wrong[0]])} is taken as {_date(days[wrong[0]])}"
        remarks.append(f"the date jumps, as a receiver's may, so {dates} (fixes: {len(wrong):,})")
    in_order = np.unique(days)
    for at in np.flatnonzero(np.diff(in_order) > _LONG_PAUSE_DAYS)[:1]:
        remarks.append(f"the date jumps from {_date(in_order[at])} to {_date(in_order[at + 1])}")
    return remarks


def of_clock(
    table: pd.DataFrame, clock: Array, stated: Array, skipped: Counter[str], overruled: Sequence[float] = ()
) -> Track:
    """`clock` is each fix's time of day in seconds, and `stated` its day since 1970, or NaN where it gives none.

    `overruled` are days that a second receiver gave for the same fixes.
    """
    seen = table.assign(clock=clock)
    again = (seen.duplicated() & np.isnan(stated) | seen.assign(day=stated).duplicated()).to_numpy()
    skipped["repeated times"] += int(again.sum())  # A log that was copied twice is no second day.
    table, clock, stated = table[~again], clock[~again], stated[~again]
    if len(table) < 2:
        return Track.of(table.assign(time_s=clock), skipped)
    days = true_days(clock, stated, _places(table))
    track = Track.of(table.assign(time_s=(days - days.min()) * DAY_S + clock), skipped)
    if np.isnan(stated).all():
        later = ("the log has no dates, so each fall of the clock is taken as a new day",) if days.max() > 0 else ()
        return replace(track, remarks=later)
    first = np.lexsort((clock, days))[0]
    start = np.datetime64(int(days[first]), "D") + np.timedelta64(round(clock[first] * 1e6), "us")
    return replace(track, start=pd.Timestamp(start, tz="UTC"), remarks=tuple(_jumps(stated, days, overruled)))


def of_table(table: pd.DataFrame, skipped: Counter[str]) -> Track:
    """The track in a table that has `time` or `time_s`."""
    if "time" not in table or table["time"].count() < 2:
        return Track.of(table, skipped)
    timed = table.dropna(subset="time")
    skipped["fixes without a time"] += len(table) - len(timed)
    midnight = timed["time"].dt.normalize()
    clock = (timed["time"] - midnight).dt.total_seconds().to_numpy(float)
    return of_clock(timed.drop(columns="time"), clock, (midnight - _DAY_0).dt.days.to_numpy(float), skipped)

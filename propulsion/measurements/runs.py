"""Checks on a table of runs that every analysis shares."""

from collections.abc import Collection, Iterable, Mapping

import numpy as np
import pandas as pd

from ..errors import InputError
from ..model import expect
from ..numerics import Array, Mask
from ..water import Water


def as_frame(table: object, name: str = "runs") -> pd.DataFrame:
    """A DataFrame, a dict of columns, a list of rows or a single row, as a DataFrame of its own."""
    if isinstance(table, pd.Series):
        table = table.to_dict()
    if isinstance(table, Mapping) and not any(np.ndim(value) for value in table.values()):
        table = [table]
    if not isinstance(table, pd.DataFrame | Mapping | list):
        raise InputError(f"{name} must be a table, such as read_table gives, not {table!r:.80}.")
    try:
        frame = pd.DataFrame(table).copy()
    except ValueError as error:
        raise InputError(f"{name} is not a table: {error}.") from None
    if frame.empty:
        raise InputError(f"{name} has no rows.")
    return frame


def columns_of(
    frame: pd.DataFrame, needed: Collection[str], optional: Iterable[str] = (), positive: Collection[str] = ()
) -> dict[str, Array]:
    """The needed columns, and those optional ones that hold anything. Only an optional one may have empty cells."""
    if missing := [name for name in needed if name not in frame]:
        raise InputError(f"The table has no column {', '.join(missing)}. It needs {', '.join(needed)}.")
    columns = {}
    for name in (*needed, *(name for name in optional if name in frame and frame[name].notna().any())):
        values = pd.to_numeric(frame[name], errors="coerce").to_numpy(float)
        bad = ~np.isfinite(values) & (frame[name].notna().to_numpy() | (name in needed))
        bad |= (values <= 0) & (name in positive)
        if bad.any():
            row, above = int(bad.argmax()), " above 0" * (name in positive)
            raise InputError(f"Run {row + 1}: {name} must be a number{above}, not {frame[name].iloc[row]}.")
        columns[name] = values
    return columns


def kept_rows(count: int, leave_out: Iterable[float] | None) -> Mask:
    """Which of so many runs are used, when those of these numbers, counted from 1, are left out."""
    numbers = list(leave_out or ())
    if wrong := [number for number in numbers if number not in range(1, count + 1)]:
        raise InputError(f"There is no run {wrong[0]:g} to leave out: the runs are numbered from 1 to {count}.")
    return ~np.isin(np.arange(1, count + 1), numbers)


def run_numbers(frame: pd.DataFrame, labels: object) -> list[int]:
    """The numbers, counted from 1, of the runs that `leave_out` names by their index."""
    named = (
        list(labels)
        if isinstance(labels, Iterable) and not isinstance(labels, str)
        else [labels] * (labels is not None)
    )
    if unknown := [label for label in named if label not in frame.index]:
        span = f"{frame.index[0]} to {frame.index[-1]}"
        raise InputError(f"leave_out names {unknown[0]!r}, which is not in the index of the runs ({span}).")
    return [int(row) + 1 for row in np.flatnonzero(frame.index.isin(named))]


def tank_water(water: Water | None) -> Water:
    """The given water, or else fresh water at 15 °C."""
    return Water(kind="fresh") if water is None else expect("water", water, Water)


def seconds_of(frame: pd.DataFrame) -> tuple[Array, pd.Timestamp | None]:
    """Each row's time in seconds, from `time_s` or from the dates in `time`; and the earliest of those dates."""
    if "time_s" in frame or ("time" in frame and pd.api.types.is_numeric_dtype(frame["time"])):
        return pd.to_numeric(frame["time_s" if "time_s" in frame else "time"], errors="coerce").to_numpy(float), None
    if "time" not in frame:
        raise InputError("The table has no column time or time_s.")
    try:
        times = pd.to_datetime(frame["time"], format="ISO8601", utc=True)
    except ValueError:
        raise InputError("time must hold dates with the year first, such as 2024-12-31 14:30.") from None
    return np.asarray((times - times.min()).dt.total_seconds(), np.float64), times.min()

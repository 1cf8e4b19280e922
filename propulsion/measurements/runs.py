"""Checks on a table of runs that every analysis shares."""

from collections.abc import Collection, Iterable, Mapping

import numpy as np
import pandas as pd

from ..errors import InputError
from ..numerics import Array, Mask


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

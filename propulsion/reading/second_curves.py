"""A second curve under the header of the first: below a title or a gap, under another label, or straight on."""

import re
from itertools import groupby, pairwise

import numpy as np
import pandas as pd

from ..numerics import Array
from .blocks import second_table
from .cells import TOP, Row
from .declaration import Kind
from .layout import Layout

_CONDITION = re.compile(r"condition|loading|draught|draft|ballast|case|状態", re.IGNORECASE)
_LEAP = 3
"""Times the span of the curve so far."""


def _direction(values: Array) -> float:
    """1 if they only rise, -1 if they only fall, and 0 otherwise. Repeats do not count."""
    signs = np.unique(np.sign(np.diff(values)))
    signs = signs[signs != 0]
    return float(signs[0]) if len(signs) == 1 else 0.0


def _starts_over(before: Array, after: Array, *, marked: bool) -> bool:
    """Whether a curve goes back or leaps far ahead, and runs on as before. Without a mark it takes more rows to say."""
    way = _direction(before)
    if not way or _direction(after[:3]) == -way or (not marked and (len(before) < 3 or len(after) < 2)):
        return False
    step = (after[0] - before[-1]) * way
    if step > 0:
        return len(before) > 2 and bool(step > _LEAP * np.ptp(before))
    return marked or (len(after) > 2 and _direction(after[:3]) == way)


def _label_changes(layout: Layout, rows: list[Row], used: list[int], *, any_label: bool) -> set[int]:
    """Where a column that is not read, and that holds one value for several rows, takes another."""
    changes: set[int] = set()
    for at, header in enumerate(layout.headers):
        if at not in used and (any_label or _CONDITION.search(header)):
            cells = pd.Series([row.cell(at) or None for row in rows], dtype=object).ffill()
            lengths = [len(list(group)) for _, group in groupby(cells)]
            changes |= set(np.cumsum(lengths[:-1]).tolist()) if min(lengths) > 1 else set()
    return changes


def _zigzag_start(along: Array, values: Array) -> list[int]:
    """Where a second curve begins, if each of the two is smooth and sorting them together is not."""
    steps = np.sign(np.diff(along))
    turns = np.flatnonzero(steps != steps[0]) + 1
    if len(turns) != 1 or not 3 <= turns[0] <= len(along) - 2:
        return []
    smooth = all(_direction(part) for part in np.split(values, turns))
    return turns.tolist() if smooth and not _direction(values[np.argsort(along, kind="stable")]) else []


def check_one_curve(
    table: pd.DataFrame, kind: Kind, layout: Layout, rows: list[Row], titles: list[Row], used: list[int]
) -> None:
    """Ask which rows are meant. Runs may repeat their settings, so only a title or a condition parts them."""
    if len(rows) < 3:
        return
    numbers, along = np.array([row.number for row in rows]), table.iloc[:, 0].to_numpy(float)
    marks = set(np.searchsorted(numbers, [title.number for title in titles]).tolist())
    if len(rows) <= TOP:
        marks |= _label_changes(layout, rows, used, any_label=kind.one_curve)
    gaps = set((np.flatnonzero(np.diff(numbers) > 1) + 1).tolist()) if kind.one_curve else set()
    starts = [0]
    for at in sorted((marks | gaps) - {0, len(rows)})[:TOP]:
        if _starts_over(along[starts[-1] : at], along[at:], marked=at in marks):
            starts.append(at)
    if kind.sort and len(starts) == 1:
        starts += _zigzag_start(along, table.iloc[:, 1].to_numpy(float))
    if len(starts) > 1:
        parts = [rows[start:end] for start, end in pairwise([*starts, len(rows)])]
        raise second_table(f"{layout.name}, row {parts[1][0].number}: a second table begins", parts, rows)

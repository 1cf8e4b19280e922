"""A column of dates and times. A date that could be day-first or month-first is asked about."""

import re
from datetime import UTC, datetime, timedelta
from typing import Any

import pandas as pd

from ..errors import InputError
from .cells import Row, is_number
from .declaration import Column
from .layout import Layout
from .question import Question

ORDERS = ("day-first", "month-first")
_DATE = re.compile(r"(\d{1,4})[-/.](\d{1,2})[-/.](\d{1,4})[ T,]*(.*)")
_CLOCK = re.compile(r"(\d{1,2}):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?([ap]m)? ?(z|utc|[+-]\d\d:?\d\d)?", re.IGNORECASE)
_NO_DATE = datetime(1970, 1, 1, tzinfo=UTC)


def _clock(text: str) -> timedelta:
    if not (found := _CLOCK.fullmatch(text or "0:00")) or int(found[1]) > 24 or int(found[2]) > 59:
        raise ValueError(text)
    hours, zone = int(found[1]), (found[5] or "").replace(":", "")
    hours = hours % 12 + 12 * (found[4].lower() == "pm") if found[4] else hours
    ahead = int(f"{zone[0]}1") * (60 * int(zone[1:3]) + int(zone[3:])) if zone[1:].isdigit() else 0
    return timedelta(hours=hours, minutes=int(found[2]) - ahead, seconds=float((found[3] or "0").replace(",", ".")))


def _order(layout: Layout, rows: list[Row], index: int, dates: list[Any], given: str | None) -> str:
    open_ones = [
        (row, int(date[1]), int(date[2])) for row, date in zip(rows, dates, strict=True) if date and len(date[1]) < 4
    ]
    proven = {ORDERS[first <= 12] for _, first, second in open_ones if max(first, second) > 12}
    doubtful = next((row for row, first, second in open_ones if first != second), None)
    if given or len(proven) == 1 or doubtful is None:
        return given or next(iter(proven), ORDERS[0])
    raise Question(
        f'{layout.place(doubtful, index)}: "{doubtful.cell(index)}" could be day-first or month-first. Say which.',
        {order: {"dates": order} for order in ORDERS},
    )


def times(layout: Layout, rows: list[Row], index: int, column: Column, order: str | None) -> "pd.Series[Any]":
    """In UTC, where no zone is given. Times of day without a date count a new day whenever they fall back by hours."""
    texts = [str(row.cell(index)).strip() for row in rows]
    if is_number(rows[0].cell(index)):
        raise Question(
            f"{layout.name}, {layout.title(index)} holds plain numbers. If they count time, say in what unit.",
            {unit: {"columns": {"time_s": index + 1}, "units": {"time_s": unit}} for unit in ("s", "min", "h")},
        )
    dates = [_DATE.fullmatch(text) for text in texts]
    order, found, midnight, before = _order(layout, rows, index, dates, order), [], _NO_DATE, timedelta()
    for row, text, date in zip(rows, texts, dates, strict=True):
        try:
            if date:
                a, b, c = map(int, date.groups()[:3])
                year, month, day = (a, b, c) if len(date[1]) == 4 else (c, b, a) if order == ORDERS[0] else (c, a, b)
                midnight = datetime(year + 2000 * (year < 100), month, day, tzinfo=UTC)
            elif not text and not column.blanks:
                raise ValueError(text)
            clock = _clock(date[4] if date else text)
        except ValueError:
            raise InputError(
                f'{layout.place(row, index)}: write "{text:.60}" as 2024-12-31 14:30 or 14:30:00.'
            ) from None
        if text:
            midnight += timedelta(days=not date and clock < before - timedelta(hours=12))
            before = clock
        found.append(midnight + clock if text else None)
    return pd.to_datetime(pd.Series(found, dtype=object), utc=True)

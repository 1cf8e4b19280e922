"""A column of dates and times. A date that could be day-first or month-first is asked about."""

import re
import unicodedata
from datetime import UTC, datetime, timedelta
from typing import Any

import numpy as np
import pandas as pd

from ..errors import InputError
from .cells import Row, is_missing, is_number
from .layout import Layout
from .matching import Match
from .midnights import days_passed
from .question import Question
from .time_codes import decoded

ORDERS = ("day-first", "month-first")
_DATE = re.compile(r"(\d{1,4})[-/.年] ?(\d{1,2})[-/.月] ?(\d{1,4})日?(?![\d:])[ T,_]*(.*)")
_COMPACT = re.compile(r"(\d{4})(\d\d)(\d\d)[T _-](\d\d):?(\d\d):?(\d\d(?:\.\d+)?)?(.*)")
_CLOCK = re.compile(
    r"(?:(?P<days>\d{1,4}) days?,? )?(?P<hours>\d{1,4})[:h時](?P<minutes>\d\d)分?"
    r"(?::?(?<=[:分])(?P<seconds>\d\d(?:[.,]\d+|:\d{3})?)秒?)? ?(?P<half>[ap])?(?(half)\.?m\.?) ?"
    r"(?:z|utc|gmt)? ?(?P<zone>[+-]\d\d?(?::?\d\d)?)?",
    re.IGNORECASE,
)
# The first letters of each month in English, German, French, Spanish, Italian and Dutch.
_MONTHS = (
    "jan ene gen, feb fev, mar mrz mrt maa, apr avr abr, may mai mag mei, jun juin giu, jul juil lug, aug aou ago, "
    "sep set, oct okt ott, nov, dec dez dic"
)
_MONTH_OF = {name: month for month, names in enumerate(_MONTHS.split(", "), 1) for name in names.split()}
_DAY, _MONTH, _YEAR = r"(?P<day>\d\d?)(?:st|nd|rd|th)?", r"(?P<month>[a-z]{3,10})", r"(?P<year>\d{4}|\d\d)(?![\d:])"
_REST = r"[ t,:]*(?:at )?(?P<clock>.*)"
_NAMED_DATES = [
    re.compile(rf"(?:[a-z]+[., ]+)?{pattern}")
    for pattern in (
        rf"{_DAY}[-/. ]*{_MONTH}[-/., ]*{_YEAR}{_REST}",
        rf"{_MONTH}[-/. ]+{_DAY}[-/, ]+{_YEAR}{_REST}",
        rf"(?P<year>\d{{4}})[-/. ]*{_MONTH}[-/. ]*{_DAY}{_REST}",
        rf"{_MONTH} +{_DAY} (?P<clock>.+) (?P<year>\d{{4}})",  # As C's ctime writes it.
    )
]
_NO_DATE = datetime(1970, 1, 1, tzinfo=UTC)
_LAST_SHORT_YEAR = 69


def _clock(text: str) -> tuple[timedelta, timedelta]:
    """The time since midnight, which may run on past 24:00, and how far its zone is ahead of UTC."""
    found = _CLOCK.fullmatch(text or "0:00")
    if not found or int(found["minutes"]) > 59:
        raise ValueError(text)
    hours, seconds = int(found["hours"]), float(re.sub("[,:]", ".", found["seconds"] or "0"))
    if found["half"]:
        hours = hours % 12 + 12 * (found["half"].lower() == "p")
    zone = timedelta()
    if found["zone"]:
        digits = found["zone"][1:].replace(":", "")
        zone = (
            timedelta(hours=int(digits[:-2]), minutes=int(digits[-2:])) if digits[2:] else timedelta(hours=int(digits))
        )
    since = timedelta(days=int(found["days"] or 0), hours=hours, minutes=int(found["minutes"]), seconds=seconds)
    return since, -zone if (found["zone"] or "").startswith("-") else zone


def _full_year(written: str) -> int:
    year = int(written)
    return year if year > 99 else year + (2000 if year <= _LAST_SHORT_YEAR else 1900)


def _in_figures(text: str) -> str:
    """A date that has a month's name, or no separators, as year-month-day. Any other text stays as it is.

    >>> _in_figures("Fri, 14 Mar 2025 09:10"), _in_figures("March 4th, 2025"), _in_figures("20250314T091000Z")
    ('2025-3-14 09:10', '2025-3-4 ', '2025-03-14 09:10:00Z')
    """
    text = unicodedata.normalize("NFKC", text[:100])
    if compact := _COMPACT.fullmatch(text):
        return "{}-{}-{} {}:{}:{}{}".format(*compact.groups()[:5], compact[6] or "00", compact[7])
    if not re.search(r"[^\W\d]{3}", text):
        return text
    plain = unicodedata.normalize("NFKD", text.lower()).encode("ascii", "ignore").decode()
    for pattern in _NAMED_DATES:
        found = pattern.fullmatch(plain)
        month = found and (_MONTH_OF.get(found["month"][:4]) or _MONTH_OF.get(found["month"][:3]))
        if found and month:
            return f"{_full_year(found['year'])}-{month}-{int(found['day'])} {found['clock']}"
    return text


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


def _midnight(date: re.Match[str], order: str) -> datetime:
    first, second, third = date.groups()[:3]
    if len(date[1]) == 4:
        return datetime(int(first), int(second), int(third), tzinfo=UTC)
    day, month = (first, second) if order == ORDERS[0] else (second, first)
    return datetime(_full_year(third), int(month), int(day), tzinfo=UTC)


def _texts(layout: Layout, rows: list[Row], match: Match, report: list[str]) -> list[str]:
    cells = ["" if is_missing(cell) else cell for cell in (row.cell(match.at) for row in rows)]
    if is_number(next((cell for cell in cells if cell != ""), "")):
        return decoded(cells, layout, match, report)
    return [_in_figures(str(cell).strip()) for cell in cells]


def times(
    layout: Layout, rows: list[Row], match: Match, order: str | None, report: list[str], *, log: bool
) -> "pd.Series[Any]":
    """In UTC, where no zone is given. A time without a date lies on the last date, or past a midnight since.

    The rows of a `log` follow each other in time. Those of a table of runs need not.
    """
    index, texts = match.at, _texts(layout, rows, match, report)
    dates = [_DATE.fullmatch(text) for text in texts]
    order, midnight = _order(layout, rows, index, dates, order), _NO_DATE
    found: list[datetime | None] = []
    undated: list[list[int]] = [[]]
    for at, (row, text, date) in enumerate(zip(rows, texts, dates, strict=True)):
        try:
            midnight = _midnight(date, order) if date else midnight
            clock, zone = _clock(date[4] if date else text)
            found.append(midnight + clock - zone if text else None)
        except (ValueError, OverflowError):
            cell = f'{layout.place(row, index)}: write "{row.cell(index)!s:.60}"'
            raise InputError(f"{cell} as 2024-12-31 14:30 or 14:30:00.") from None
        if date and len(undated[-1]) < 2:
            undated[-1] = [at]
        elif date:
            undated.append([at])
        elif text:
            undated[-1].append(at)
    column = pd.to_datetime(pd.Series(found, dtype=object), utc=True)
    seconds = np.asarray((column - pd.Timestamp(_NO_DATE)).dt.total_seconds(), float)
    days = np.zeros(len(rows), int)
    for stretch in undated:
        days[stretch] = days_passed(seconds[stretch], log=log)
    return column + pd.to_timedelta(days, unit="D").as_unit("s") if days.any() else column

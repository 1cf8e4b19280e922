"""A column of dates and times. A date that could be day-first or month-first is asked about."""

import re
import unicodedata
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd

from ..errors import InputError
from ..numerics import Array
from .account import Caution
from .cells import Row, is_missing, is_number
from .layout import Layout
from .matching import Match
from .midnights import DAY_S, days_passed
from .quantities import squash
from .question import Question
from .time_codes import as_clock, decoded

ORDERS = ("day-first", "month-first", "year-first")
_ORDER_IN_HEADER = dict(zip(("ddmmyy", "mmddyy", "yymmdd"), ORDERS, strict=True))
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
_ZONES = dict(jst="+9", kst="+9", cet="+1", cest="+2", mez="+1", mesz="+2", eet="+2", eest="+3", bst="+1", sgt="+8")
_NAMED_ZONE = re.compile(rf"\b(?:{'|'.join(_ZONES)})\b", re.IGNORECASE)
_ZONE_IN_HEADER = re.compile(r"(?:utc|gmt) ?([+-]\d\d?(?::?\d\d)?)", re.IGNORECASE)
_SPAN = re.compile(r"(\d\d?:\d\d(?::\d\d)?) ?(?:[-–~〜]|to) ?(\d\d?:\d\d(?::\d\d)?)")
_MINUTES = re.compile(r"(?<![h:])\b(?:mm|min|m):(?:ss|sec|s)\b", re.IGNORECASE)
_TENTHS = re.compile(r"\d+:\d\d[.,]\d+")
_HOUR_S, _ONE_DAY = 3600.0, timedelta(days=1)
_NO_DATE = datetime(1970, 1, 1, tzinfo=UTC)
_LAST_SHORT_YEAR = 69


def _zone(written: str | None) -> timedelta:
    """How far a zone such as +9 or -03:30 is ahead of UTC."""
    if not written:
        return timedelta()
    digits = written[1:].replace(":", "")
    hours, minutes = (digits[:-2], digits[-2:]) if len(digits) > 2 else (digits, "0")
    return timedelta(hours=int(hours), minutes=int(minutes)) * (-1 if written[0] == "-" else 1)


def _clock(text: str, zone: str | None = None, *, run_on: bool = True) -> timedelta:
    """The time since midnight in UTC. It may name a zone of its own, and `run_on` past 24:00."""
    found = _CLOCK.fullmatch(text or "0:00")
    if not found or int(found["minutes"]) > 59:
        raise ValueError(text)
    hours, seconds = int(found["hours"]), float(re.sub("[,:]", ".", found["seconds"] or "0"))
    if found["half"]:
        hours = hours % 12 + 12 * (found["half"].lower() == "p")
    since = timedelta(days=int(found["days"] or 0), hours=hours, minutes=int(found["minutes"]), seconds=seconds)
    return (since if run_on else since % _ONE_DAY) - _zone(found["zone"] or zone)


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
    header = squash(layout.headers[index] + layout.units[index]).replace("/", "")
    given = given or next((order for letters, order in _ORDER_IN_HEADER.items() if letters in header), None)
    open_ones = [(row, date) for row, date in zip(rows, dates, strict=True) if date and len(date[1]) < 4]
    if given or not open_ones:
        return given or ORDERS[0]
    figures = np.array([date.groups()[:3] for _, date in open_ones], dtype=int)
    first, second, third = figures.T
    proven = [order for order, day in zip(ORDERS, (first, second), strict=False) if day.max() > 12]
    orders = proven if len(proven) == 1 else list(ORDERS[:2]) if (first != second).any() else [ORDERS[0]]
    if np.ptp(third) > 0 and third.max() <= 31 and np.ptp(first) == 0 and second.max() <= 12:  # No trial takes years.
        orders.append(ORDERS[2])
    if len(orders) == 1:
        return orders[0]
    doubtful = open_ones[int(np.argmax(first != second))][0]
    raise Question(
        f'{layout.place(doubtful, index)}: "{doubtful.cell(index)}" could be {" or ".join(orders)}. Say which.',
        {order: {"dates": order} for order in orders},
    )


def _midnight(date: re.Match[str], order: str) -> datetime:
    first, second, third = date.groups()[:3]
    if len(date[1]) == 4 or order == ORDERS[2]:
        return datetime(_full_year(first), int(second), int(third), tzinfo=UTC)
    day, month = (first, second) if order == ORDERS[0] else (second, first)
    return datetime(_full_year(third), int(month), int(day), tzinfo=UTC)


def _middles(texts: list[str], title: str, report: list[str]) -> list[str]:
    """A run's start and end, as in 09:10-09:20, give its middle. An end that never changes is a zone."""
    spans = [_SPAN.fullmatch(text) for text in texts]
    if len({span[2] for span in spans if span}) < 2:
        return texts
    report.append(Caution(f"Where {title} gives a start and an end, the middle is taken."))
    middles = []
    for text, span in zip(texts, spans, strict=True):
        with suppress(ValueError):  # The cell is named later.
            if span:
                start, end = _clock(span[1]), _clock(span[2])
                text = as_clock((start + (end - start) % _ONE_DAY / 2) / _ONE_DAY)
        middles.append(text)
    return middles


def _with_hours(texts: list[str]) -> list[str]:
    """Minutes and seconds, which may start again each hour."""
    whole, hours, before = [], 0, 0
    for text in texts:
        if found := re.fullmatch(r"(\d{1,5}):(\d\d(?:[.,]\d+)?)", text):
            minutes = int(found[1])
            hours += minutes < before - 30
            text, before = f"{hours + minutes // 60}:{minutes % 60:02}:{found[2]}", minutes
        whole.append(text)
    return whole


def _texts(layout: Layout, rows: list[Row], match: Match, report: list[str], *, log: bool) -> list[str]:
    """The cells of a column in the few forms that `_DATE` and `_CLOCK` know."""
    cells, title = (
        ["" if is_missing(cell) else cell for cell in (row.cell(match.at) for row in rows)],
        layout.title(match.at),
    )
    if is_number(next((cell for cell in cells if cell != ""), "")):
        return decoded(cells, layout, match, report)
    texts = [_NAMED_ZONE.sub(lambda name: _ZONES[name[0].lower()], str(cell).strip()) for cell in cells]
    if _MINUTES.search(f"{layout.headers[match.at]} {layout.units[match.at]}") or _TENTHS.fullmatch(texts[0]):
        if log:
            return _with_hours(texts)
        report.append(Caution(f"Left out: {title}, which says how long each run took, and not when it was."))
        return [""] * len(texts)
    return [_in_figures(text) for text in _middles(texts, title, report)]


def _on_24_hours(seconds: Array, report: list[str]) -> Array:
    """Times of day from a clock of twelve hours, if they pass from 12 to 1 with no AM or PM to say so."""
    falls = -np.diff(seconds)
    noons = (falls > 9 * _HOUR_S) & (falls < 12 * _HOUR_S)
    if not noons.any() or seconds.min() < _HOUR_S or seconds.max() >= 13 * _HOUR_S:
        return seconds
    report.append(Caution("The times fall back from about 12 to 1, so they are taken as from a clock of twelve hours."))
    return np.asarray(seconds + 12 * _HOUR_S * np.cumsum([0, *noons]))


def seconds_in_order(seconds: Array, report: list[str], *, log: bool) -> Array:
    """Times that may be of the day, counted on past each midnight. Empty ones stay so."""
    known, counted = np.isfinite(seconds), seconds.copy()
    if known.sum() < 2 or seconds[known].min() < seconds[known].max() - DAY_S:
        return seconds
    days = days_passed(seconds[known], log=log)
    if days.any() and (log or (np.diff(seconds[known])[np.diff(days) > 0] > -DAY_S / 2).any()):
        report.append(Caution("Where the time falls back, a new day is taken to begin."))
    counted[known] += DAY_S * days
    return counted


def times(
    layout: Layout,
    rows: list[Row],
    match: Match,
    order: str | None,
    report: list[str],
    *,
    log: bool,
    date_at: int | None,
) -> "pd.Series[Any]":
    """In UTC, where no zone is given. A time without a date lies on the last date, or past a midnight since.

    The rows of a `log` follow each other in time, and those of a table of runs need not. Another column, at
    `date_at`, may say which day it is.
    """
    index, texts = match.at, _texts(layout, rows, match, report, log=log)
    header = _NAMED_ZONE.sub(lambda name: f"utc{_ZONES[name[0].lower()]}", layout.headers[index] + layout.units[index])
    zone = _ZONE_IN_HEADER.search(header)
    dates = [_DATE.fullmatch(text) for text in texts]
    order, midnight = _order(layout, rows, index, dates, order), _NO_DATE
    seconds = np.full(len(rows), np.nan)
    for at, (row, text, date) in enumerate(zip(rows, texts, dates, strict=True)):
        try:
            midnight = _midnight(date, order) if date else midnight
            first_day = date_at is None or row.cell(date_at) in ("", rows[0].cell(date_at))
            if text:
                clock = _clock(date[4] if date else text, zone[1] if zone else None, run_on=first_day)
                seconds[at] = (midnight + clock - _NO_DATE).total_seconds()
        except (ValueError, OverflowError):
            cell = f'{layout.place(row, index)}: write "{row.cell(index)!s:.60}"'
            raise InputError(f"{cell} as 2024-12-31 14:30 or 14:30:00.") from None
    if not any(dates) and np.isfinite(seconds).all() and not re.search("[ap]", texts[0].lower()):
        seconds = _on_24_hours(seconds, report)
    starts = sorted({0, *(at for at, date in enumerate(dates) if date)})
    for start, end in pairwise([*starts, len(rows)]):
        if end - start > 1 and date_at is None:
            seconds[start:end] = seconds_in_order(seconds[start:end], report, log=log)
    return pd.Series(pd.to_datetime(np.round(1e6 * seconds), unit="us", utc=True))

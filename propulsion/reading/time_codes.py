"""Plain numbers that stand for dates and times, such as a spreadsheet's day numbers."""

from collections.abc import Callable
from datetime import datetime, timedelta

import numpy as np

from ..errors import InputError
from ..numerics import Array
from .account import Caution
from .cells import Cell, either_number
from .layout import Layout
from .matching import Match
from .question import Options, Question

_SPREADSHEET_S_DAY_0, _UNIX_S_DAY_0 = datetime(1899, 12, 30), datetime(1970, 1, 1)
_DAY_NUMBERS = (25_569, 73_050)  # from 1970 to 2099
_UNIX_SECONDS = (6e8, 4e9)  # from 1989 to 2096
FIRST_DATE = 400
"""A smaller day number is a time that has run on past midnight."""
_DAY_MS = 86_400_000


def as_clock(days: float) -> str:
    """A share of a day as hours, minutes and seconds. The hours run on past 24.

    >>> as_clock(1.25), as_clock(0.5000029)
    ('30:00:00', '12:00:00.251')
    """
    minutes, milliseconds = divmod(round(days * _DAY_MS), 60_000)
    seconds = f"{milliseconds / 1000:06.3f}".removesuffix(".000")
    return f"{minutes // 60:02}:{minutes % 60:02}:{seconds}"


def _day_number(value: float) -> str:
    if value < FIRST_DATE:
        return as_clock(value)
    return str(_SPREADSHEET_S_DAY_0 + timedelta(milliseconds=round(value * _DAY_MS)))


_WRITERS: dict[str, Callable[[float], str]] = {
    "day-number": _day_number,
    "unix-s": lambda value: str(_UNIX_S_DAY_0 + timedelta(seconds=value)),
    "unix-ms": lambda value: str(_UNIX_S_DAY_0 + timedelta(milliseconds=value)),
    "hhmmss": lambda value: f"{value // 10_000:.0f}:{value // 100 % 100:02.0f}:{value % 100:06.3f}",
    "hhmm": lambda value: f"{value // 100:.0f}:{value % 100:02.0f}",
    "hours.minutes": lambda value: f"{value:.2f}".replace(".", ":"),
    "day-count": lambda value: str(_UNIX_S_DAY_0 + timedelta(days=value)),
    "yyyymmdd": lambda value: f"{value // 10_000:.0f}-{value // 100 % 100:.0f}-{value % 100:.0f}",
}
_WORDS = {
    "day-number": "a spreadsheet's day numbers",
    "unix-s": "seconds since 1970",
    "unix-ms": "milliseconds since 1970",
    "hhmmss": "hours, minutes and seconds, as in 143000",
    "hhmm": "hours and minutes, as in 1430",
    "hours.minutes": "hours and minutes, as in 14.30",
    "day-count": "a count of days",
    "yyyymmdd": "dates, as in 20241231",
}


def _possible(values: Array, *, date: bool) -> list[str]:
    def within(low: float, high: float) -> bool:
        return bool(((values >= low) & (values < high)).all())

    whole, sixties = bool((values % 1 == 0).all()), bool((values % 100 < 60).all())
    fits = {
        "day-number": within(*_DAY_NUMBERS) or (within(0, 3) and not whole),
        "unix-s": within(*_UNIX_SECONDS),
        "unix-ms": within(1000 * _UNIX_SECONDS[0], 1000 * _UNIX_SECONDS[1]),
        "hhmmss": within(0, 240_001) and sixties and bool((values // 100 % 100 < 60).all()),
        "hhmm": within(0, 2401) and sixties and whole,
        "hours.minutes": within(0, 24.01) and not whole and bool((np.round(100 * values, 6) % 100 < 60).all()),
        "day-count": within(0, FIRST_DATE) and whole and date,
        "yyyymmdd": within(19_700_101, 21_000_000) and whole,
    }
    return [code for code, fit in fits.items() if fit]


def _evident(values: Array, possible: list[str], *, date: bool) -> str | None:
    """The code that the numbers can only be in. Counted in seconds, day numbers would lie absurdly close together."""
    for code in ("unix-s", "unix-ms", "yyyymmdd", "day-count"):
        if code in possible:
            return code
    steps = np.abs(np.diff(np.unique(values)))
    crowded = len(steps) > 0 and (np.median(steps) < 0.004 or np.ptp(values) < 1)
    return "day-number" if "day-number" in possible and values.min() > FIRST_DATE and (date or crowded) else None


def decoded(cells: list[Cell], layout: Layout, match: Match, report: list[str]) -> list[str]:
    """A column of such numbers as the texts of their dates and times. Any other cell stays as it is."""
    name, title = match.column.name, layout.title(match.at)
    numbers = [either_number(cell) for cell in cells]
    values = np.array([value for value in numbers if value is not None])
    possible = _possible(values, date=name == "date") if len(values) and np.isfinite(values).all() else []
    code = (
        match.unit if match.unit in _WRITERS else _evident(values, possible, date=name == "date") if possible else None
    )
    if code is None:
        choices: dict[str, Options] = {
            unit: {"columns": {"time_s": match.at + 1}, "units": {"time_s": unit}}
            for unit in ("s", "min", "h", "ms", "days")
        }
        choices |= {_WORDS[each]: {"columns": {name: match.at + 1}, "units": {name: each}} for each in possible}
        raise Question(f"{layout.name}, {title} holds plain numbers. If they count time, say in what unit.", choices)
    if code not in possible:
        raise InputError(f"{layout.name}, {title} cannot hold {_WORDS[code]}. Check its first and last rows.")
    report.append(Caution(f"The numbers in {title} are taken as {_WORDS[code]}."))
    return [str(cell) if value is None else _WRITERS[code](value) for cell, value in zip(cells, numbers, strict=True)]

"""The fixes of an NMEA 0183 log. Fields are taken by their places, which have not changed between its versions."""

import re
from collections import Counter
from datetime import date
from functools import lru_cache, reduce
from operator import xor
from typing import NamedTuple

import numpy as np
import pandas as pd

from .. import progress
from ..errors import InputError
from ..measurements.sea.track import Track, check_fix_count
from .fixes import VOID, of_clock

SENTENCE_START = re.compile(r"[$!](?:[A-Z]{5}|[A-Z0-9]{2}[A-Z]{3}|P[A-Z]{3}[A-Z0-9]*),")
_SENTENCE = re.compile(r"\$(?P<body>(?P<address>[A-Z0-9]{4,8}),[^*$\r\n]*)(?:\*(?P<checksum>[0-9A-Fa-f]{2}))?|\$")
_CLOCK = re.compile(r"([01]\d|2[0-3])([0-5]\d)((?:[0-5]\d|60)(?:\.\d*)?)")
_ANGLE = re.compile(r"(\d{0,3})([0-5]\d(?:\.\d*)?|60\.0*)")
_TELL_EVERY = 2_000
_LONGEST = 300  # The standard allows 82 letters, and some receivers write a few more.
_DAY_0 = date(1970, 1, 1)
_FIRST_YEAR = 1980  # of GPS

_CUT, _BAD_CHECKSUM, _NO_TIME = "cut lines", "bad checksums", "fixes without a time"
_NOT_MEASURED = "fixes that are simulated, entered by hand or from dead reckoning"


class _Form(NamedTuple):
    """Where a kind of sentence has its fields, counted from its address."""

    time: int
    latitude: int
    fewest: int
    """How many fields a whole one has at least."""
    status: int | None = None
    mode: int | None = None
    date: int | None = None


# The last field of RMC in version 4.10 is about the receiver's integrity checks. Its usual V says nothing of the fix.
_FORMS = {
    "RMC": _Form(time=1, latitude=3, fewest=10, status=2, mode=12, date=9),
    "GGA": _Form(time=1, latitude=2, fewest=7, mode=6),
    "GNS": _Form(time=1, latitude=2, fewest=7, mode=6),
    "GLL": _Form(time=5, latitude=1, fewest=5, status=6, mode=7),
}
_SIDES = ({"N": 1, "S": -1}, {"E": 1, "W": -1})
# A mode is a letter, or one for each system of satellites. GGA has a digit in its place.
_MEASURED_MODES, _ESTIMATED_MODES = set("ADFPR123459"), set("EMS678")


class _Skip(Exception):
    """A sentence gives no fix, for the reason that its text names."""


class _Fix(NamedTuple):
    clock: float
    day: float
    """Since 1970, or NaN."""
    latitude: float
    longitude: float


def _seconds(text: str) -> float:
    found = _CLOCK.fullmatch(text)
    if found is None:
        raise _Skip(_CUT if text else _NO_TIME)
    return 3600 * int(found[1]) + 60 * int(found[2]) + float(found[3])


@lru_cache(maxsize=16)
def _day(day: str, month: str, year: str) -> float:
    """NaN for a date that is none, such as the 000000 of a receiver that has just been switched on."""
    try:
        full_year = int(year) if len(year) == 4 else _FIRST_YEAR + (int(year) - _FIRST_YEAR) % 100
        return (date(full_year, int(month), int(day)) - _DAY_0).days
    except (ValueError, OverflowError):
        return np.nan


def _angle(text: str, side: str, sides: dict[str, int], most: float) -> float:
    found = _ANGLE.fullmatch(text)
    angle = int(found[1] or 0) + float(found[2]) / 60 if found else np.inf
    if side not in sides or angle > most:
        raise _Skip(_CUT)
    return sides[side] * angle


def _fix(fields: list[str], form: _Form) -> _Fix:
    def field(at: int | None) -> str:
        return fields[at].strip() if at is not None and at < len(fields) else ""

    status, mode = field(form.status), set(field(form.mode))
    latitude, north, longitude, east = map(field, range(form.latitude, form.latitude + 4))
    if mode & _ESTIMATED_MODES and not mode & _MEASURED_MODES:
        raise _Skip(_NOT_MEASURED)
    if status == "V" or (mode and mode <= {"N", "0"}):
        raise _Skip(VOID)
    if len(fields) < form.fewest:
        raise _Skip(_CUT)
    if not (latitude and longitude) or not (latitude + longitude).strip("0."):  # Some send zeros for no position.
        raise _Skip(VOID)
    place = _angle(latitude, north, _SIDES[0], 90), _angle(longitude, east, _SIDES[1], 180)
    written = field(form.date)
    day = _day(written[:2], written[2:4], written[4:]) if len(written) in (6, 8) else np.nan
    return _Fix(_seconds(field(form.time)), day, *place)


class _Log:
    """Gathers the fixes. The sentences of one time are one fix, with the place of the first and the date of any."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.fixes: list[_Fix] = []
        self.skipped: Counter[str] = Counter()
        self.contradicted: list[float] = []
        """Dates that a second receiver gave for a fix that had another."""
        self._addresses: set[str] = set()
        self._told: tuple[float, float] | None = None
        self._estimated: float | None = None

    def add(self, fields: list[str], form: _Form) -> None:
        try:
            fix = _fix(fields, form)
        except _Skip as skip:
            if str(skip) == _NOT_MEASURED:
                self._withdraw(fields[form.time])
            raise
        if fix.clock == self._estimated:
            return
        self._estimated = None
        last = self.fixes[-1] if self.fixes else None
        again = fields[0] in self._addresses
        if last and last.clock == fix.clock and not (again and abs(fix.day - last.day) > 0):
            self.skipped["repeated times"] += again
            self.contradicted += [float(np.fmin(fix.day, last.day))] if abs(fix.day - last.day) > 0 else []
            self.fixes[-1] = last._replace(day=float(np.fmax(fix.day, last.day)))
        else:
            if np.isnan(fix.day) and self._told and 0 <= fix.clock - self._told[0] < 60:
                fix = fix._replace(day=self._told[1])
            self.fixes.append(fix)
            self._addresses = set()
            check_fix_count(len(self.fixes), self.name)
        self._addresses.add(fields[0])

    def _withdraw(self, time: str) -> None:
        """A simulator may own up in only one of its sentences."""
        self._estimated = _seconds(time) if _CLOCK.fullmatch(time) else None
        if self.fixes and self.fixes[-1].clock == self._estimated:
            self.fixes.pop()

    def tell_date(self, fields: list[str]) -> None:
        """Take a ZDA sentence."""
        if len(fields) > 4 and _CLOCK.fullmatch(fields[1]):
            clock, day = self._told = _seconds(fields[1]), _day(*fields[2:5])
            if self.fixes and np.isnan(self.fixes[-1].day) and 0 <= clock - self.fixes[-1].clock < 60:
                self.fixes[-1] = self.fixes[-1]._replace(day=day)


def _kind(address: str) -> str:
    """A maker's own sentence begins with P, and Garmin's PGRMC is no RMC."""
    return address[2:] if len(address) == 5 and address[0] != "P" else address


def _check(sentence: re.Match[str], *, usually_checked: bool) -> None:
    checksum, body = sentence["checksum"], sentence["body"]
    if len(body) > _LONGEST or (checksum is None and usually_checked):
        raise _Skip(_CUT)
    if checksum and int(checksum, 16) != reduce(xor, body.encode("latin-1")):
        raise _Skip(_BAD_CHECKSUM)


def _no_positions(text: str, name: str) -> InputError:
    kinds = Counter(_kind(found[0][1:-1]) for found in SENTENCE_START.finditer(text[:1_000_000]))
    return InputError(
        f"{name} is NMEA 0183 with no positions: it has no RMC, GGA or GLL sentence (nor GNS), only "
        f"{', '.join(kind for kind, _ in kinds.most_common(8))}. Log the GPS receiver's sentences too."
    )


def read_nmea(text: str, name: str) -> Track:
    """RMC, GGA, GNS and GLL give the fixes, and RMC and ZDA the dates.

    Checksums are optional, so each instrument is judged by its own habit: a sentence with none is cut only if most of
    its kind have one.
    """
    positions = re.finditer(rf"\$([A-OQ-Z0-9][A-Z0-9](?:{'|'.join(_FORMS)})),[^*$\r\n]*(\*)?", text)
    habits = Counter((found[1], bool(found[2])) for found in positions)
    if not habits:
        raise _no_positions(text, name)
    log = _Log(name)
    for count, sentence in enumerate(_SENTENCE.finditer(text)):
        if count % _TELL_EVERY == 0:
            progress.tell(sentence.start() / len(text))
        address = sentence["address"] or ""
        kind = _kind(address)
        if address and kind not in _FORMS and kind != "ZDA":
            continue
        try:
            if not address:
                raise _Skip(_CUT)
            _check(sentence, usually_checked=habits[address, True] > habits[address, False])
            fields = sentence["body"].split(",")
            if kind == "ZDA":
                log.tell_date(fields)
            else:
                log.add(fields, _FORMS[kind])
        except _Skip as skip:
            log.skipped[str(skip)] += 1
    clock, days, latitude, longitude = np.array(log.fixes, dtype=float).reshape(-1, 4).T
    table = pd.DataFrame({"latitude_deg": latitude, "longitude_deg": longitude}).round(8)
    return of_clock(table, clock, days, log.skipped, log.contradicted)

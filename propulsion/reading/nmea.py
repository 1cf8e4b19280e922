"""The fixes of an NMEA 0183 log."""

import re
from collections import Counter
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import pandas as pd
import pynmea2

from .. import progress
from ..measurements.sea.track import Track, check_fix_count

_SENTENCE = re.compile(r"\$[^$\r\n]*")
_WHOLE = re.compile(r"\$[A-Z0-9]{4,},[^*$\r\n]*\*[0-9A-Fa-f]{2}")
_DAY_S, _TELL_EVERY = 86_400.0, 2_000
_LONGEST = 300  # The standard allows 82 letters, and some receivers write a few more.
# Where the time and the latitude stand among the fields of each kind of sentence.
_FIELDS = {"RMC": (0, 2), "GGA": (0, 1), "GLL": (4, 0)}
_DATE_FIELD = 8
_NORTH, _EAST = {"N": 1, "S": -1}, {"E": 1, "W": -1}


class _Fix(NamedTuple):
    seconds: float
    """From midnight."""
    day: int | None
    place: tuple[float, float]


@lru_cache(maxsize=16)
def _day(date: str) -> int | None:
    return pynmea2.datestamp(date).toordinal() if date else None


def _fix(line: str, kind: str) -> _Fix | None:
    """None if it is marked as void. Fields are taken by their places, which is much quicker than by their names."""
    sentence = pynmea2.parse(line) if len(line) <= _LONGEST else None
    if not isinstance(sentence, pynmea2.TalkerSentence):
        raise ValueError(line)
    fields = sentence.data + [""] * _DATE_FIELD
    time_at, place_at = _FIELDS[kind]
    latitude, north, longitude, east = fields[place_at : place_at + 4]
    if not (sentence.is_valid and latitude and north and longitude and east):
        return None
    clock = pynmea2.timestamp(fields[time_at])
    return _Fix(
        3600 * clock.hour + 60 * clock.minute + clock.second + clock.microsecond / 1e6,
        _day(fields[_DATE_FIELD]) if kind == "RMC" else None,
        (_NORTH.get(north, 0) * pynmea2.dm_to_sd(latitude), _EAST.get(east, 0) * pynmea2.dm_to_sd(longitude)),
    )


def read_nmea(text: str, name: str) -> Track:
    """RMC, GGA and GLL sentences of one time are one fix. Only RMC has a date, so the others count midnights."""
    skipped: Counter[str] = Counter()
    fixes: dict[float, tuple[float, float]] = {}
    seen: set[tuple[float, str]] = set()
    checksums, last, origin = _WHOLE.search(text) is not None, None, None
    for count, found in enumerate(_SENTENCE.finditer(text)):
        if count % _TELL_EVERY == 0:
            progress.tell(found.start() / len(text))
        if not (whole := _WHOLE.match(found[0]) if checksums else found):
            skipped["cut lines"] += 1
        if not whole or (kind := whole[0][3:6]) not in _FIELDS:
            continue
        try:
            fix = _fix(whole[0].strip(), kind)
        except pynmea2.ChecksumError:
            skipped["bad checksums"] += 1
            continue
        except (ValueError, OverflowError, IndexError):
            skipped["cut lines"] += 1
            continue
        if fix is None:
            skipped["fixes marked as void"] += 1
            continue
        days = 0 if last is None else round((last - fix.seconds) / _DAY_S)
        origin = fix.day - days if origin is None and fix.day else origin
        last = time = fix.seconds + _DAY_S * (fix.day - origin if fix.day and origin else days)
        skipped["repeated times"] += (time, kind) in seen
        seen.add((time, kind))
        fixes.setdefault(time, fix.place)
        check_fix_count(len(fixes), name)
    table = pd.DataFrame(list(fixes.values()), columns=["latitude_deg", "longitude_deg"], dtype=float).round(8)
    if origin is None:
        return Track.of(table.assign(time_s=list(fixes)), skipped)
    times = pd.Timestamp.fromordinal(origin, tz="UTC") + pd.to_timedelta(np.array(list(fixes)), unit="s")
    return Track.of(table.assign(time=times), skipped)

"""Read a ship's track from NMEA 0183, GPX, or a table of positions or of two ranges."""

import re
from collections import Counter
from collections.abc import Mapping
from io import BytesIO
from typing import Any, TypedDict, Unpack
from xml.etree.ElementTree import ParseError

import numpy as np
import pandas as pd
import pynmea2
from defusedxml import DefusedXmlException
from defusedxml.ElementTree import iterparse

from .. import progress
from ..errors import InputError
from ..files import disk
from ..measurements.sea.track import MOST_FIXES, Track
from .reader import Reading, read

MAX_BYTES = 100_000_000
_SENTENCE = re.compile(r"\$[^$\r\n]*")
_WHOLE = re.compile(r"\$[A-Z0-9]{4,},[^*]*\*[0-9A-Fa-f]{2}")
_DAY_S, _TELL_EVERY = 86_400.0, 20_000


def _too_many(count: int, name: str) -> None:
    if count > MOST_FIXES:
        raise InputError(f"{name} has more than the limit of {MOST_FIXES:,} fixes. Cut it to the hours of the trial.")


def _nmea(text: str, name: str) -> Track:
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
        if not whole or (kind := whole[0][3:6]) not in ("RMC", "GGA", "GLL"):
            continue
        try:
            sentence = pynmea2.parse(whole[0].strip())
            if not (sentence.is_valid and sentence.lat and sentence.lon and sentence.lat_dir and sentence.lon_dir):
                skipped["fixes marked as void"] += 1
                continue
            clock, place = sentence.timestamp, (sentence.latitude, sentence.longitude)
            time = 3600 * clock.hour + 60 * clock.minute + clock.second + clock.microsecond / 1e6
            day = sentence.datestamp.toordinal() if kind == "RMC" and sentence.datestamp else None
        except pynmea2.ChecksumError:
            skipped["bad checksums"] += 1
            continue
        except (ValueError, AttributeError, IndexError):
            skipped["cut lines"] += 1
            continue
        days = 0 if last is None else round((last - time) / _DAY_S)
        origin = day - days if origin is None and day else origin
        last = time = time + _DAY_S * (day - origin if day and origin else days)
        skipped["repeated times"] += (time, kind) in seen
        seen.add((time, kind))
        fixes.setdefault(time, place)
        _too_many(len(fixes), name)
    table = pd.DataFrame(list(fixes.values()), columns=["latitude_deg", "longitude_deg"], dtype=float).round(8)
    if origin is None:
        return Track.of(table.assign(time_s=list(fixes)), skipped)
    times = pd.Timestamp.fromordinal(origin, tz="UTC") + pd.to_timedelta(np.array(list(fixes)), unit="s")
    return Track.of(table.assign(time=times), skipped)


def _gpx(content: bytes, name: str) -> Track:
    rows: list[tuple[Any, Any, Any]] = []
    stream = BytesIO(content)
    try:
        for _, element in iterparse(stream):  # It refuses entities, and fetches nothing.
            if element.tag.rpartition("}")[2] == "trkpt":
                rows.append((element.findtext("{*}time", "").strip(), element.get("lat"), element.get("lon")))
                element.clear()
                _too_many(len(rows), name)
                if len(rows) % _TELL_EVERY == 0:
                    progress.tell(stream.tell() / len(content))
    except DefusedXmlException:
        raise InputError(f"{name} declares XML entities, which a GPX track has no use for. It is not read.") from None
    except (ParseError, ValueError) as error:
        raise InputError(f"{name} is not whole GPX: {error}.") from None
    table = pd.DataFrame(rows, columns=["time", "latitude_deg", "longitude_deg"])
    return Track.of(table.assign(time=pd.to_datetime(table["time"], format="ISO8601", utc=True, errors="coerce")))


def parse_track(content: bytes | str, name: str, **options: Any) -> tuple[Track, list[str]]:
    """The track in a file's content, and the sentences that say how it was understood."""
    data = content.encode() if isinstance(content, str) else content
    disk.check_size(data, name, MAX_BYTES)
    # Whatever the encoding, NMEA and the start of XML are ASCII once the zeros of UTF-16 are gone.
    text = data.replace(b"\0", b"").decode("latin-1")
    report: list[str] = []
    try:
        if re.search(r"<gpx[\s>]|<!DOCTYPE", text[:100_000]) and not data.startswith(b"PK"):
            track, form = _gpx(data.lstrip(), name), "GPX"
        elif re.search(r"\$[A-Z]{5},", text[:100_000]) and not data.startswith(b"PK"):
            track, form = _nmea(text, name), "NMEA 0183"
        else:
            reading = read(content, name, "track", limit=MAX_BYTES, **options)
            track, form, report = Track.of(reading.table), "a table", reading.report
    except InputError as error:
        if name in str(error) or type(error) is not InputError:
            raise
        raise InputError(f"{name}: {error}") from None
    summary = f"Read {len(track):,} fixes from {form}, over {track.time[-1]:,.0f} s" + f"; {track.notes}" * bool(
        track.notes
    )
    return track, [*report, f"{summary}."]


def read_any(content: bytes | str, name: str, kind: str, **options: Any) -> Reading:
    """As `read`, but a track may be in any of its forms."""
    if kind != "track":
        return read(content, name, kind, **options)
    track, report = parse_track(content, name, **options)
    return Reading(track.fixes, report)


def load_track(path: disk.PathLike, **options: Any) -> tuple[Track, list[str]]:
    """As `parse_track`, from a file."""
    file = disk.as_path(path)
    given = {name: value for name, value in options.items() if value is not None}
    return parse_track(disk.read_bytes(file, MAX_BYTES), file.name, **given)


class TrackOptions(TypedDict, total=False):
    """The options of `read_table` that a track's table takes."""

    columns: Mapping[str, str | int] | None
    units: Mapping[str, str] | None
    sheet: str | int | None
    encoding: str | None
    decimal: str | None
    dates: str | None
    baseline: float | None


def read_track(path: disk.PathLike, **options: Unpack[TrackOptions]) -> Track:
    """Read a track from NMEA 0183, GPX, or a table with times and either positions or two ranges.

    Bad checksums, cut lines and repeated times are skipped, and counted in `skipped`. A table takes the options of
    `read_table`; ranges need the `baseline` between their two stations, in metres.
    """
    return load_track(path, **options)[0]

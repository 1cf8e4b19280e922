"""Read a ship's track from NMEA 0183, GPX, or a table of positions or of two ranges."""

import re
from collections import Counter
from collections.abc import Mapping
from typing import Any, TypedDict, Unpack

from ..errors import InputError
from ..files import disk
from ..files.stages import stage
from ..measurements.sea.track import Track
from .account import Caution, Reading, warn_of
from .fixes import of_table
from .gpx import read_gpx
from .nmea import SENTENCE_START, read_nmea
from .reader import read
from .workbook import SIGNATURES

MAX_BYTES = 100_000_000


@stage(0, 1)
def parse_track(content: bytes | str, name: str, **options: Any) -> tuple[Track, list[str]]:
    """The track in a file's content, and the sentences that say how it was understood."""
    data = content.encode(errors="replace") if isinstance(content, str) else content
    disk.check_size(data, name, MAX_BYTES)
    # Whatever the encoding, NMEA and the start of XML are ASCII once the zeros of UTF-16 are gone.
    plain = data.replace(b"\0", b"")
    head = "" if data.startswith(SIGNATURES) else plain[:100_000].decode("latin-1")
    report: list[str] = []
    try:
        if re.search(r"<(?:\w+:)?gpx[\s>]|<!DOCTYPE", head):
            track, form = read_gpx(data, name), "GPX"
        elif SENTENCE_START.search(head):
            track, form = read_nmea(plain.decode("latin-1"), name), "NMEA 0183"
        else:
            reading = read(content, name, "track", limit=MAX_BYTES, **options)
            track = of_table(reading.table, Counter(reading.table.attrs.get("skipped", {})))
            form, report = "a table", reading.report
    except InputError as error:
        if name in str(error) or type(error) is not InputError:
            raise
        raise InputError(f"{name}: {error}") from None
    summary = f"Read {len(track):,} fixes from {form}, over {track.time[-1]:,.0f} s"
    return track, [*report, Caution(f"{summary}; {track.notes}.") if track.notes else f"{summary}."]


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
    rows: str | None
    baseline: float | None


def read_track(path: disk.PathLike, **options: Unpack[TrackOptions]) -> Track:
    """Read a track from NMEA 0183, GPX, or a table with times and either positions or two ranges.

    Bad checksums, cut lines, fixes that were not measured and repeated times are skipped, counted in `skipped`, and
    named in one `ReadingWarning`. A table takes the options of `read_table`; ranges need the `baseline` between their
    two stations, in metres.
    """
    track, report = load_track(path, **options)
    warn_of(report, disk.as_path(path).name)
    return track

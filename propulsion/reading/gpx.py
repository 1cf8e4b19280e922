"""The fixes of a GPX file."""

import codecs
import re
from collections import Counter
from collections.abc import Iterator
from xml.parsers.expat import ExpatError

import pandas as pd

from .. import progress
from ..errors import InputError
from ..measurements.sea.track import Track, check_fix_count
from .fixes import VOID, of_table
from .xml_stream import Attributes, TagReader, Unsafe

_PIECE_BYTES = 1_000_000
_DECLARED = re.compile(rb"""<\?xml[^>]*?encoding\s*=\s*["']([^"'>]*)["']""")
# UTF-32 comes first, because its little-endian beginnings start with those of UTF-16.
_BEGINNINGS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    b"<\0\0\0": "utf-32-le",
    b"\0\0\0<": "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    b"<\0": "utf-16-le",
    b"\0<": "utf-16-be",
    codecs.BOM_UTF8: "utf-8-sig",
}
# Windows programs write their own, wider code page under any of these names.
_JAPANESE = ("windows-31j", "x-sjis", "shift_jis", "shift-jis", "sjis")
_NOT_FOR_FILES = ("idna", "punycode", "unicode-escape", "raw-unicode-escape")


class _Points(TagReader):
    """The time, latitude and longitude of each `trkpt`, as they are written."""

    def __init__(self, name: str) -> None:
        super().__init__("trkpt", "time", "fix", "rtept", "wpt")
        self.name = name
        self.rows: list[tuple[str, str | None, str | None]] = []
        self._point: Attributes = {}
        self._point_depth: int | None = None
        self._time: list[str] = []
        self._fix: list[str] = []
        self.others: Counter[str] = Counter()
        """How many waypoints, points of routes and void fixes there are."""

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag == "trkpt":
            self._point = attributes
            self._point_depth = self.depth
            self._time, self._fix = [], []
        elif tag == "time" and self.depth - 1 == self._point_depth and not self._time:
            self.gather(self._time)
        elif tag == "fix" and self.depth - 1 == self._point_depth:
            self.gather(self._fix)
        elif tag in ("rtept", "wpt"):
            self.others[tag] += 1

    def end(self, tag: str) -> None:
        if tag in ("time", "fix"):
            self.gather(None)
        elif tag == "trkpt" and "".join(self._fix).strip() == "none":
            self.others[VOID] += 1
        elif tag == "trkpt":
            self.rows.append(("".join(self._time).strip(), self._point.get("lat"), self._point.get("lon")))
            self._point_depth = None
            check_fix_count(len(self.rows), self.name)


def _encoding(content: bytes, name: str) -> str:
    """The one that the first bytes show, or else the one that the file declares."""
    for beginning, encoding in _BEGINNINGS.items():
        if content.startswith(beginning):
            return encoding
    declaration = _DECLARED.match(content[:1000])
    if declaration is None:
        return "utf-8"
    declared = declaration[1].decode("latin-1")
    encoding = "cp932" if declared.lower() in _JAPANESE else declared
    try:
        if codecs.lookup(encoding).name not in _NOT_FOR_FILES and b"<?xml ".decode(encoding, "replace") == "<?xml ":
            return encoding
        fault = "but is not written in it"
    except (LookupError, ValueError):
        fault = "which is not known"
    raise InputError(
        f"{name} declares the encoding {declared!r:.60}, {fault}. "
        'Save it as UTF-8, with encoding="UTF-8" in its first line.'
    )


def _pieces(content: bytes, encoding: str) -> Iterator[str]:
    """A wrong letter in the name of a place does no harm, and in a number it is refused later."""
    decoder = codecs.getincrementaldecoder(encoding)("replace")
    for start in range(0, len(content), _PIECE_BYTES):
        progress.tell(start / len(content))
        yield decoder.decode(content[start : start + _PIECE_BYTES])


def _no_track(others: Counter[str], name: str) -> InputError:
    held = [f"a route of {others['rtept']:,} points"] if others["rtept"] else []
    held += [f"{others['wpt']:,} waypoints"] if others["wpt"] else []
    only = f", only {' and '.join(held)}" if held else ""
    return InputError(f"{name} is GPX with no track{only}. Export the track, which is where the ship was and when.")


def read_gpx(content: bytes, name: str) -> Track:
    """The points of all the file's tracks. Waypoints and routes are passed over."""
    content = content.lstrip()
    points = _Points(name)
    try:
        points.read(_pieces(content, _encoding(content, name)))
    except Unsafe as error:
        raise InputError(f"{name} {error}. It is not read.") from None
    except (ExpatError, UnicodeError) as error:
        raise InputError(f"{name} is not whole GPX: {error}.") from None
    if not points.rows and not points.others[VOID]:
        raise _no_track(points.others, name)
    written = pd.DataFrame(points.rows, columns=["time", "latitude_deg", "longitude_deg"])
    times = written["time"].where(~written["time"].isin(["now", "today"]))  # pandas would read the clock for these.
    table = written.drop(columns="time").apply(pd.to_numeric, errors="coerce").astype(float)
    table["time"] = pd.to_datetime(times, format="ISO8601", utc=True, errors="coerce")
    if len(table) and table["time"].isna().all():
        raise InputError(
            f"{name} is a GPX track whose {len(table):,} points have no times, so it gives no speed. Some plotters "
            "drop the times when a track is saved: export the active log."
        )
    on_earth = (table["latitude_deg"].abs() <= 90) & (table["longitude_deg"].abs() <= 360)
    skipped = Counter({VOID: points.others[VOID], "fixes with no possible place": int((~on_earth).sum())})
    return of_table(table[on_earth], skipped)

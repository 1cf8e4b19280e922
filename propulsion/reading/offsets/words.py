"""What the words and the cells of a table of offsets say."""

import re
import unicodedata
from dataclasses import replace
from typing import NamedTuple

from ...errors import InputError
from ..cells import Cell, Row, Sheet, is_missing, is_number
from ..quantities import LENGTH
from .kind import NAMES, X, Y, Z

AS_POINTS = "Give the hull as points instead: a row for each, under the headers x_m, z_m and half_breadth_m."

_EIGHTHS = re.compile(r"(?<![\w.-])(\d{1,3})-(0?\d|1[01])-([0-7])([+-]?)(?![\w.-])")
_THREE_PARTS = re.compile(r"\d{1,3}-\d\d?-\d[+-]?")
_MONTH = "(?:jan|feb|m[aä]r|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]*"
_DATE = re.compile(
    rf"\d{{1,4}}([-/.])\d\d?\1\d{{1,4}}(?:[ T]\d.*)?|\d\d?\W{{1,2}}{_MONTH}(?:\W+\d+)?|{_MONTH}\W\d+(?:\W+\d+)?", re.I
)
_UNITS = "mm|cm|m|met(?:re|er)s?|ft|feet|foot|inch(?:es)?"
_UNIT = re.compile(rf"(?<![a-z])({_UNITS}|in(?=\s*(?:[)\]]|$)))(?![a-z\d²³])")
_STATED_UNIT = re.compile(rf"(?:\bin |[(\[]|\bunits?\W+)({_UNITS}|in(?=[)\]]))(?![a-z\d²³])")
_LONG_NAMES = {"millimet(?:re|er)s?": "mm", "centimet(?:re|er)s?": "cm"}
_FRACTIONS = {"L": r"x ?(/|over) ?l", "T": r"z ?(/|over) ?t", "B/2": r"y ?(/|over) ?\(?b ?/?2|2 ?y ?/ ?b"}
_SURE = {
    Y: re.compile(r"half.?(?:breadth|beam|width)|\b2?y\b|\bhb\b|\boffsets?\b"),
    Z: re.compile(r"\bz\b|\bheights?\b"),
    X: re.compile(r"\bx\b|\bdistance\b|\bforward\b|\bposition\b"),
}
_STATION, _WATERLINE = "stations?|stn|sta|st|frames?|fr|sections?|ord(?:inate)?", r"water ?lines?|w\.?l"
_NUMBERED = {Z: re.compile(rf"\b(?:{_WATERLINE})\b"), X: re.compile(rf"\b(?:{_STATION})\b")}
_PLACES = {X: f"{_STATION}|x", Z: f"{_WATERLINE}|z", Y: "buttocks?|butt|btk|b|y"}
_PLACE = re.compile(
    rf"(?:(?P<before>{'|'.join(_PLACES.values())})\.? ?[=:]? ?)?"
    r"(?:(?P<whole>\d+ )?(?P<over>\d)/(?P<under>[248])|(?P<number>[-+]?[\d.,]+(?:e[-+]?\d+)?))"
    rf" ?\(?(?P<unit>{_UNITS}|in|['\"])?\)? ?(?P<after>{_WATERLINE}|buttock|butt|btk)?\.?"
)
_AFT = re.compile(r"\baft of\b|\babaft\b|from (?:the )?(?:f\.?p\b|bow|stem|fore|forward)|\b(?:distance|positive) aft")
_FORWARD = re.compile(r"\b(?:forward|fwd)\b|from (?:the )?(?:a\.?p\b|stern|transom|aft)")


class Feet(float):
    """A length in feet that was written in feet, inches and eighths."""


class Place(NamedTuple):
    """What heads a row or a column of a grid: a station, a waterline or a buttock."""

    value: Cell
    name: str | None = None
    """The coordinate that it fixes, if it says."""
    unit: str | None = None


def plain(cell: Cell) -> str:
    """In lower case, with spaces for underscores."""
    text = unicodedata.normalize("NFKC", re.sub("(?=[¼½¾])", " ", str(cell)[:200])).casefold()
    return " ".join(text.replace("_", " ").replace("⁄", "/").replace("−", "-").split())


def as_numbers(line: str) -> str:
    """A line with a plain number for each length in feet, inches and eighths, by which to find its separator."""
    return _EIGHTHS.sub("1", line)


def _in_feet(cell: Cell) -> Cell:
    found = _EIGHTHS.fullmatch(cell) if isinstance(cell, str) else None
    if found is None:
        return cell
    eighths = int(found[3]) + {"+": 0.5, "-": -0.5, "": 0}[found[4]]
    return Feet(int(found[1]) + (int(found[2]) + eighths / 8) / 12)


def with_feet(sheet: Sheet) -> Sheet:
    """The sheet with each cell such as 2-8-6 as a number of feet. A last + or - is a sixteenth of an inch."""
    return replace(sheet, rows=[row._replace(cells=list(map(_in_feet, row.cells))) for row in sheet.rows])


def is_blank(cell: Cell) -> bool:
    """Whether it says that the hull has no point here."""
    return cell in ("", "x", "X", "#N/A") or is_missing(cell)


def check_cell(cell: Cell, where: str) -> None:
    """Refuse what is left of feet, inches and eighths that were mistyped, or that a spreadsheet took for a date."""
    if not isinstance(cell, str) or is_number(cell):
        return
    if _THREE_PARTS.fullmatch(cell):
        raise InputError(f'{where}: "{cell}" is not feet, inches and eighths. Inches go up to 11, and eighths to 7.')
    if _DATE.fullmatch(cell):
        raise InputError(
            f'{where}: "{cell:.40}" is a date. A spreadsheet makes one of a cell such as 2-8-6 or 1/2, and what was '
            "typed cannot be told from it. Use the original file, or format the cells as text and type them again."
        )


def _short(text: str) -> str:
    for long, short in _LONG_NAMES.items():
        text = re.sub(long, short, text)
    return text


def unit_in(header: Cell) -> str | None:
    """The unit or the fraction that a header gives."""
    text = _short(plain(header))
    for unit, pattern in _FRACTIONS.items():
        if re.search(pattern, text):
            return unit
    units = set(map(LENGTH.find, _UNIT.findall(text)))
    return units.pop() if len(units) == 1 else None


def units_stated(rows: list[Row]) -> set[str | None]:
    """The units that titles give, as in "Half-breadths in mm"."""
    texts = (_short(plain(" ".join(row.texts()))) for row in rows)
    return {LENGTH.find(unit) for text in texts for unit in _STATED_UNIT.findall(text)}


def named_by(header: Cell) -> tuple[str | None, bool]:
    """The coordinate that a header names, and whether it is surely a length, and not a station's or waterline's
    number.
    """
    text = plain(header)
    for name, pattern in _SURE.items():
        if pattern.search(text):
            return name, True
    for name, pattern in _NUMBERED.items():
        if pattern.search(text):
            return name, unit_in(header) is not None
    return None, False


def is_our_name(header: Cell) -> bool:
    """Whether it is a column of the result, whose meaning is known."""
    return str(header).casefold() in NAMES


def direction_in(header: Cell) -> str | None:
    """Which way x runs, if its header says."""
    if _AFT.search(plain(header)):
        return "aft"
    return "forward" if is_our_name(header) or _FORWARD.search(plain(header)) else None


def place_of(cell: Cell) -> Place | None:
    """From a cell such as 1.5, 9 1/2, AP, "WL 2" or "Buttock 0.5 m"."""
    if is_number(cell):
        return Place(cell)
    text = plain(cell)
    if (end := text.replace(".", "")) in ("ap", "fp"):
        return Place(end.upper(), X)
    if text in ("base", "baseline", "base line", "bl"):
        return Place(0.0, Z)
    found = _PLACE.fullmatch(re.sub(r" ?\([af]\.?p\.?\)$", "", text))
    if found is None or (found["number"] and not is_number(found["number"])):
        return None
    word = found["before"] or found["after"] or ""
    name = next((name for name, pattern in _PLACES.items() if re.fullmatch(pattern, word)), None)
    value = found["number"] or int(found["whole"] or 0) + int(found["over"]) / int(found["under"])
    unit = found["unit"] or ""
    return Place(value, name, {"'": "ft", '"': "in"}.get(unit) or LENGTH.find(unit))

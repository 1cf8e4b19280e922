"""What a header says: which quantity, and in which unit."""

import re
import unicodedata
from dataclasses import replace
from functools import cache, lru_cache
from typing import NamedTuple

from .kinds import KINDS, Column
from .quantities import is_unit, squash

_LONGEST, _MOST_WORDS = 120, 16
_BREAK = re.compile(r"\s+in\s+|[\s_,:/(\[{]+", re.IGNORECASE)
_BRACKETS = re.compile(r"[(\[{].*[)\]}]")
_SUBSCRIPTED = re.compile(r"\$?[^\W\d_][ _]\{?[^\W\d_]\}?\$?|.*[a-z].*_T")
_SCALED = re.compile(r"[/x×*·] ?10|10 ?[\^e]|10[²³⁻]|\b1,?000|thousand", re.IGNORECASE)
_MAIN_ENGINE = re.compile(r"(?<![a-z])(?:m[/.]?e|main[ _]engine|eng|motor)(?![a-z])\.?", re.IGNORECASE)
_QUALIFIER = re.compile(r"(?<![a-z])(?:measured|observed|actual|mean|average|avg)(?![a-z])\.?", re.IGNORECASE)


class Meaning(NamedTuple):
    """A header that names a column. `unit` is None when it gives none that is known; `written` is what it gives."""

    unit: str | None
    written: str = ""
    subscript: bool = False
    """Whether that unit may as well be a subscript, as the N of R_N may."""
    fallback: bool = False
    """Whether it counts only where no other header names the column."""


@cache
def _squashed(spellings: tuple[str, ...]) -> frozenset[str]:
    return frozenset(map(squash, spellings))


def _names(text: str, column: Column) -> bool:
    """Whether a text is a spelling, or two of them as in "Ship speed Vs"."""
    known, words = _squashed(column.spellings), re.split(r"[\s,(\[]+", text)
    if len(words) > _MOST_WORDS:
        return False
    halves = ((squash("".join(words[:cut])), squash("".join(words[cut:]))) for cut in range(1, len(words)))
    return squash(text) in known or any(left in known and right in known for left, right in halves)


@lru_cache(maxsize=4096)
def _cuts(header: str) -> list[tuple[str, str]]:
    """The ways to part a header into a name and a unit, the longest unit first."""
    text = unicodedata.normalize("NFKC", header[:_LONGEST]).replace("%", " %").strip()
    return [(text[: cut.start()], text[cut.end() :]) for cut in _BREAK.finditer(text)]


def _ends_in_subscript(header: str) -> bool:
    return _SUBSCRIPTED.fullmatch(header[:_LONGEST].strip()) is not None


def _as_written(header: str, column: Column) -> Meaning | None:
    quantity, whole = column.quantity, squash(header[:_LONGEST])
    if whole == squash(column.name) and (column.unit != "-" or quantity.form != "number") and "(" not in header:
        return Meaning(column.unit)
    implied = {squash(word): unit for word, unit in quantity.implied.items()}
    named, subscript = _names(header[:_LONGEST], column), _ends_in_subscript(header)
    cuts = [(name, unit) for name, unit in _cuts(header) if _names(name, column) and squash(unit)]
    for _, unit in [] if named and subscript else cuts:
        if found := quantity.measure.find(unit):
            return Meaning(found, unit, subscript)
    if named:
        return Meaning(implied.get(whole, quantity.bare))
    # A scale is a name in itself: "10KQ", "10 KQ [-]", "Torque coefficient 10KQ".
    if squash(quantity.bare or "") and whole.strip("x0123456789") == squash(quantity.bare or ""):
        return Meaning(quantity.measure.find(whole), header)
    for name, unit in cuts:
        if header.strip()[len(name) :].lstrip(" _")[:1] in tuple("([{（［"):
            return Meaning(None, unit.rstrip(")]}"))
    return None


def meaning(header: str, column: Column) -> Meaning | None:
    """How a header names a column, if it does. "Mean M/E power" is a fallback for "Engine power"."""
    if found := _as_written(header, column):
        return found
    plain = _QUALIFIER.sub("", _MAIN_ENGINE.sub("engine ", header[:_LONGEST])).strip(" _,")
    if plain == header and not column.quantity.fallback:
        return None
    found = _as_written(plain, replace(column, quantity=column.quantity.fallback or column.quantity))
    return found._replace(fallback=True) if found else None


@lru_cache(maxsize=4096)
def is_heading(cell: str) -> bool:
    """Whether a cell heads a column of some table: it names a quantity that is known, or gives a unit in brackets."""
    bracket = _BRACKETS.search(cell[:_LONGEST])
    if bracket and squash(bracket[0]) and is_unit(bracket[0]):
        return True
    return any(meaning(cell, column) for kind in KINDS.values() for column in kind.columns)


def stated_unit(header: str, column: Column) -> Meaning:
    """The unit in a header that the user chose for a column, whatever name it bears."""
    if found := meaning(header, column):
        return found
    if _SCALED.search(header) and not column.quantity.bare:
        return Meaning(None, header)
    others = [meaning(header, other) for kind in KINDS.values() for other in kind.columns]
    units = {other.unit for other in others if other and other.unit and not other.subscript}
    if units - column.quantity.measure.sizes.keys():
        return Meaning(None, header)  # The knots of "Vs [kn]" are not kilonewtons.
    for _, unit in _cuts(header):
        if squash(unit) and not squash(unit).isdigit() and (symbol := column.quantity.measure.find(unit)):
            return Meaning(symbol, unit, _ends_in_subscript(header))
    written = _BRACKETS.search(header)
    if written and squash(written[0]):
        return Meaning(None, written[0][1:-1])
    if len(units) == 1 and column.quantity.form == "number":  # "RPM" says its unit, whatever turns.
        return Meaning(units.pop())
    scaled = re.search(r"10", header) is not None
    return Meaning(None if scaled else column.quantity.bare)


def joins_units(headers: list[str]) -> bool:
    """Whether a table is in the habit of joining a unit to a name, as in "V_kn"."""
    endings = (header.rpartition("_")[2] for header in headers if "_" in header and not _ends_in_subscript(header))
    return any(squash(ending) and not _BRACKETS.search(ending) and is_unit(ending) for ending in endings)


def is_units_row(cells: list[str]) -> bool:
    """Whether most of the filled cells are units or scales, or stand in brackets."""
    filled = [cell for cell in cells if cell]
    units = sum(is_unit(cell) or bool(re.fullmatch(r"[(\[].*[)\]]|[x×*] ?10+", cell)) for cell in filled)
    return bool(filled) and 2 * units >= len(filled)

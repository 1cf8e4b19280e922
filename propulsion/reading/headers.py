"""What a header says: which quantity, and in which unit."""

import re
import unicodedata
from functools import cache, lru_cache
from typing import NamedTuple

from .kinds import KINDS, Column
from .quantities import is_unit, squash

_LONGEST, _MOST_WORDS = 120, 16
_BREAK = re.compile(r"\s+in\s+|[\s_,:/(\[{]+", re.IGNORECASE)
_BRACKETS = re.compile(r"[(\[{].*[)\]}]")


class Meaning(NamedTuple):
    """A header that names a column. `unit` is None when it gives none that is known; `written` is what it gives."""

    unit: str | None
    written: str = ""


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


def meaning(header: str, column: Column) -> Meaning | None:
    """How a header names a column, if it does."""
    quantity, whole = column.quantity, squash(header[:_LONGEST])
    if whole == squash(column.name) and (column.unit != "-" or quantity.form != "number") and "(" not in header:
        return Meaning(column.unit)
    implied = {squash(word): unit for word, unit in quantity.implied.items()}
    cuts = [(name, unit) for name, unit in _cuts(header) if _names(name, column) and squash(unit)]
    for _, unit in cuts:
        if found := quantity.measure.find(unit):
            return Meaning(found, unit)
    if _names(header[:_LONGEST], column):
        return Meaning(implied.get(whole, quantity.bare))
    # A scale is a name in itself: "10KQ", "10 KQ [-]", "Torque coefficient 10KQ".
    if quantity.bare and whole.strip("x0123456789") == squash(quantity.bare):
        return Meaning(quantity.measure.find(whole), header)
    for name, unit in cuts:
        if header.strip()[len(name) :].lstrip(" _")[:1] in tuple("([{（［"):
            return Meaning(None, unit.rstrip(")]}"))
    return None


def stated_unit(header: str, column: Column) -> Meaning:
    """The unit in a header that the user chose for a column, whatever name it bears."""
    if found := meaning(header, column):
        return found
    others = (meaning(header, other) for kind in KINDS.values() for other in kind.columns)
    if any(other and other.unit and not column.quantity.measure.sizes.get(other.unit) for other in others):
        return Meaning(None, header)  # The knots of "Vs [kn]" are not kilonewtons.
    for _, unit in _cuts(header):
        if squash(unit) and not squash(unit).isdigit() and (symbol := column.quantity.measure.find(unit)):
            return Meaning(symbol, unit)
    written = _BRACKETS.search(header)
    if written and squash(written[0]):
        return Meaning(None, written[0][1:-1])
    scaled = re.search(r"10", header) is not None
    return Meaning(None if scaled else column.quantity.bare)


def is_units_row(cells: list[str]) -> bool:
    """Whether most of the filled cells are units or scales, or stand in brackets."""
    filled = [cell for cell in cells if cell]
    units = sum(is_unit(cell) or bool(re.fullmatch(r"[(\[].*[)\]]|[x×*] ?10+", cell)) for cell in filled)
    return bool(filled) and 2 * units >= len(filled)

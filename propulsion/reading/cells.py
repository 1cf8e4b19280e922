"""Cells, and the numbers in them."""

import re
import unicodedata
from collections.abc import Container
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from ..errors import InputError
from .angles import degrees

MAX_ROWS = 200_000
MAX_COLUMNS = 1_000
MAX_CELLS = 10_000_000
"""Of a workbook: as many as the largest text file can hold."""
TOP = 300
"""How many filled rows are searched for the header."""

Cell = str | float
"""Trimmed text, or a workbook's own number."""

NO_VALUE = "=(formula without a value)"
FOOTNOTE = re.compile(r"(?<=[\d%]) ?(?:[*†‡※]{1,3}\)?|\[\^?\w\]|\([a-z*]\)|(?<!10)[¹²³⁴⁵⁶⁷⁸⁹][⁾)]?)$")
"""The mark of one, after a number."""
_MISSING = re.compile(r"[-‐‑‒–—―−ー－]{1,9}|n[/.]?a\.?|nan|null|none|nil|\?|\.{3}|…", re.IGNORECASE)


class Row(NamedTuple):
    """A filled row, with its number as an editor or a spreadsheet shows it."""

    number: int
    cells: list[Cell]
    comment: bool = False

    def cell(self, index: int) -> Cell:
        return self.cells[index] if index < len(self.cells) else ""

    @property
    def first(self) -> Cell:
        """Its first filled cell."""
        return next((cell for cell in self.cells if cell != ""), "")

    def texts(self) -> list[str]:
        return [cell if isinstance(cell, str) else f"{cell:g}" for cell in self.cells]


@dataclass
class Sheet:
    """The filled rows of a text file or of one sheet. `separator` is empty for a workbook."""

    title: str
    rows: list[Row] = field(default_factory=list)
    separator: str = ""
    hidden: bool = False
    hidden_rows: Container[int] = ()


def _pattern(decimal: str, thousands: str) -> re.Pattern[str]:
    whole = rf"(?:[0-9]+|[1-9][0-9]{{0,2}}(?:[{thousands} '’][0-9]{{3}})+)"
    return re.compile(rf"[+-]?(?:{whole}(?:[{decimal}][0-9]*)?|[{decimal}][0-9]+)(?:[eEdD][+-]?[0-9]+)?")


_NUMBER = {".": _pattern(".", ","), ",": _pattern(",", ".")}
_SIMPLE = {mark: re.compile(rf"-?[0-9]+(?:[{mark}][0-9]+)?") for mark in ".,"}
_PLAIN = {mark: str.maketrans(f"{mark}dD", ".ee", f"{other} '’") for mark, other in (".,", ",.")}


def number(cell: Cell, decimal: str) -> float | None:
    """The number in a cell, given the decimal mark. A per cent sign is left to the caller.

    >>> number("1.234,5", ","), number("1.234,5", "."), number("1,234", ".")
    (1234.5, None, 1234.0)
    """
    if not isinstance(cell, str):
        return cell
    if _SIMPLE[decimal].fullmatch(cell):  # Nearly all are, and this is several times quicker.
        return float(cell.replace(",", "."))
    if not cell[-1:].isdecimal():
        cell = FOOTNOTE.sub("", cell)
    if not cell.isascii():  # Full-width digits and odd spaces, but no exponent: 10² is not 102.
        cell = "".join(c if c in "⁰¹²³⁴⁵⁶⁷⁸⁹" else unicodedata.normalize("NFKC", c) for c in cell).replace("−", "-")
    cell = cell.removesuffix("%").rstrip()
    return float(cell.translate(_PLAIN[decimal])) if _NUMBER[decimal].fullmatch(cell) else None


def either_number(cell: Cell) -> float | None:
    """The number in a cell, with a decimal point if it can be read so, and else with a comma."""
    with_point = number(cell, ".")
    return number(cell, ",") if with_point is None else with_point


def is_number(cell: Cell) -> bool:
    """Whether a cell is a number with either decimal mark, or a formula that should have given one."""
    return either_number(cell) is not None or cell == NO_VALUE


@lru_cache(maxsize=256)  # It is asked several times of each cell of a row.
def is_value(cell: Cell) -> bool:
    """Whether a cell is a number or an angle."""
    return is_number(cell) or degrees(str(cell)) is not None


def is_missing(cell: Cell) -> bool:
    """Whether a cell says that there is no value, as a dash does."""
    return isinstance(cell, str) and _MISSING.fullmatch(cell) is not None


def is_word(cell: Cell) -> bool:
    """Whether a cell holds letters, and is neither a value nor the lack of one."""
    return isinstance(cell, str) and any(map(str.isalpha, cell)) and not is_value(cell) and not is_missing(cell)


def is_data(row: Row) -> bool:
    """Whether a row holds two values or more."""
    values = filter(is_value, row.cells)
    return not row.comment and next(values, None) is not None and next(values, None) is not None


def sheet_row(number: int, cells: list[Cell]) -> Row:
    """A filled row of a workbook."""
    return Row(number, cells, isinstance(cells[0], str) and cells[0].startswith("# "))


def check_cells(count: int, name: str) -> None:
    """Refuse a workbook that would fill the memory."""
    if count > MAX_CELLS:
        raise InputError(
            f"{name} has more than the limit of {MAX_CELLS:,} cells, counted in each row up to its last filled one. "
            "Copy the columns that you need to a new workbook."
        )


def check_rows(count: int, name: str) -> None:
    """Refuse a table far longer than any real one. The header and its titles do not count."""
    if count > MAX_ROWS + TOP:
        raise InputError(f"{name} has more than the limit of {MAX_ROWS:,} rows. Keep only the rows that you need.")

"""The filled cells of one sheet of an xlsx workbook, from its XML."""

import re
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

from openpyxl.styles.numbers import is_date_format
from openpyxl.utils.cell import column_index_from_string
from openpyxl.utils.datetime import from_excel, from_ISO8601

from .cells import MAX_COLUMNS, NO_VALUE, Cell, Row, check_cells, check_rows, sheet_row
from .time_codes import FIRST_DATE, as_clock
from .xml_stream import Attributes, TagReader


class Style(NamedTuple):
    """What a cell's format makes of its number."""

    percent: bool = False
    date: bool = False

    @classmethod
    def of(cls, code: str) -> "Style":
        """From a format such as ``0.0%``. A per cent sign in quotes is only a label, and after _ or * a space."""
        code = code[:255]  # Excel's own limit
        return cls("%" in re.sub(r'"[^"]*"|[\\_*].', "", code), is_date_format(code))


_PLAIN = Style()


@dataclass
class Book:
    """What the sheets of a workbook share."""

    name: str
    texts: list[str]
    styles: dict[str, Style]
    epoch: datetime
    cells: int = 0
    """How many have been read so far."""


class Texts(TagReader):
    """The texts that cells refer to by number. A Japanese text's reading aid, `rPh`, is no part of it."""

    def __init__(self) -> None:
        super().__init__()
        self.texts: list[str] = []
        self._pieces: list[str] = []
        self._in_aid = False

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag == "t" and not self._in_aid:
            self.gather(self._pieces)
        elif tag == "rPh":
            self._in_aid = True

    def end(self, tag: str) -> None:
        if tag == "t":
            self.gather(None)
        elif tag == "rPh":
            self._in_aid = False
        elif tag == "si":
            self.texts.append("".join(self._pieces).replace("x005F_", ""))
            self._pieces = []


class Rows(TagReader):
    """The filled rows of a sheet. Each ends at its last filled cell."""

    def __init__(self, book: Book) -> None:
        super().__init__()
        self.book = book
        self.rows: list[Row] = []
        self.hidden: set[int] = set()
        self._number = 0
        self._column = 0
        self._cells: list[Cell] = []
        self._cell: Attributes = {}
        self._pieces: list[str] = []
        self._formula = False
        self._in_aid = False

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag == "c":
            letters = attributes.get("r", "").rstrip("0123456789").strip("$")
            self._column = column_index_from_string(letters) if letters else self._column + 1
            self._cell = attributes
            self._pieces = []
            self._formula = False
        elif tag == ("t" if self._cell.get("t") == "inlineStr" else "v") and not self._in_aid:
            self.gather(self._pieces)
        elif tag == "row":
            self._number = int(float(attributes.get("r", self._number + 1)))
            self._column = 0
            self._cells = []
            if attributes.get("hidden") in ("1", "true"):
                self.hidden.add(self._number)
        elif tag == "f":
            self._formula = True
        elif tag == "rPh":
            self._in_aid = True

    def end(self, tag: str) -> None:
        if tag in ("v", "t"):
            self.gather(None)
        elif tag == "c" and self._column <= MAX_COLUMNS:
            self._put(self._value())
        elif tag == "row" and self._cells:
            self._keep_row()
        elif tag == "rPh":
            self._in_aid = False

    def _put(self, value: Cell) -> None:
        if value != "":
            self._cells += [""] * (self._column - len(self._cells))
            self._cells[self._column - 1] = value

    def _keep_row(self) -> None:
        self.rows.append(sheet_row(self._number, self._cells))
        check_rows(len(self.rows), self.book.name)
        self.book.cells += len(self._cells)
        check_cells(self.book.cells, self.book.name)

    def _value(self) -> Cell:
        text, kind = "".join(self._pieces), self._cell.get("t", "n")
        if not text:
            return NO_VALUE if self._formula and kind == "n" else ""
        if kind == "n":
            return self._shown(float(text))
        if kind == "s":
            return self.book.texts[int(text)].strip()
        if kind == "b":
            return str(bool(int(text)))
        return str(from_ISO8601(text)) if kind == "d" else text.strip()

    def _shown(self, number: float) -> Cell:
        style = self.book.styles.get(self._cell.get("s", "0"), _PLAIN)
        if style.date and 0 <= number < FIRST_DATE:
            return as_clock(number)
        if style.date:
            try:
                return str(from_excel(number, self.book.epoch))
            except (OverflowError, ValueError):
                return "#VALUE!"
        return f"{number * 100:.14e}%" if style.percent else number  # A cell that shows 75 % holds 0.75.

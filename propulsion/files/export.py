"""Tables as CSV and as workbooks: real numbers in the display units, under plain headings."""

import csv
import re
from collections.abc import Collection, Mapping
from io import BytesIO, StringIO
from math import isfinite
from numbers import Integral, Real
from typing import Any

import numpy as np
import pandas as pd

from ..errors import InputError
from ..model.glossary import is_name, label_of
from ..units import Unit, Units

Cell = str | float | bool | None

_FORMULA = re.compile(r"\s*[=+\-@]")
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_NOT_IN_A_TITLE = re.compile(r"[\\/*?:\[\]\x00-\x1f]")
_TITLE_LENGTH = 31
_NARROWEST, _WIDEST = 12, 70


def _cell(value: Any, unit: Unit) -> Cell:
    if isinstance(value, bool | np.bool_):
        return bool(value)
    if isinstance(value, Integral) and unit.size == 1 and not unit.zero:
        return int(value)
    if isinstance(value, Real):
        # A spreadsheet holds 15 digits, and the rest is the noise of the conversion.
        return float(f"{unit.show(float(value)):.15g}") if isfinite(value) else None
    return None if value is None or value is pd.NA else _CONTROL.sub(" ", str(value)) or None


def _rows(table: pd.DataFrame, units: Units) -> list[list[Cell]]:
    """The headings, then the values. An index that has a name is a column too."""
    if any(table.index.names):
        table = table.reset_index(allow_duplicates=True)
    columns: list[list[Cell]] = []
    for key, values in table.items():
        name = str(key)
        heading, unit = (units.heading(label_of(name), name), units.of(name)) if is_name(name) else (name, Unit(""))
        columns.append([_cell(value, unit) for value in (heading, *values)])
    return [list(row) for row in zip(*columns, strict=True)]


def as_csv(table: pd.DataFrame, units: Units) -> bytes:
    """UTF-8 with the mark by which Excel knows it. Text that a spreadsheet would run as a formula follows a ``'``."""
    text = StringIO()
    csv.writer(text).writerows(
        [f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else cell for cell in row]
        for row in _rows(table, units)
    )
    return text.getvalue().encode("utf-8-sig")


def _sheet_title(name: str, taken: Collection[str]) -> str:
    """The nearest title that Excel allows. It keeps "History" for itself."""
    stem = _NOT_IN_A_TITLE.sub(" ", name)[:_TITLE_LENGTH].strip("' ") or "Table"
    used, title, count = {"history", *(each.lower() for each in taken)}, stem, 1
    while title.lower() in used:
        count += 1
        title = f"{stem[: _TITLE_LENGTH - len(str(count)) - 1]} {count}"
    return title


def as_workbook(tables: Mapping[str, pd.DataFrame], units: Units) -> bytes:
    """An xlsx file with one sheet a table. No text becomes a formula."""
    from openpyxl import Workbook
    from openpyxl.styles import Alignment, Font
    from openpyxl.utils import get_column_letter

    if not tables:
        raise InputError("A workbook needs at least one table.")
    book = Workbook()
    book.remove(book.worksheets[0])
    wrapped = Alignment(wrap_text=True, vertical="top")
    for name, table in tables.items():
        sheet, rows = book.create_sheet(_sheet_title(name, book.sheetnames)), _rows(table, units)
        for row, values in enumerate(rows, 1):
            for column, value in enumerate(values, 1):
                cell = sheet.cell(row, column, value)
                if isinstance(value, str):
                    cell.data_type = "s"
                    if _FORMULA.match(value):
                        cell.quotePrefix = True  # It then stays text when it is edited.
                    if len(value) > _WIDEST:
                        cell.alignment = wrapped
                if row == 1:
                    cell.font = Font(name="Calibri", size=11, bold=True)
        for column, cells in enumerate(zip(*rows, strict=True), 1):
            longest = max((len(cell) for cell in cells if isinstance(cell, str)), default=0)
            sheet.column_dimensions[get_column_letter(column)].width = min(max(longest + 2, _NARROWEST), _WIDEST)
        sheet.freeze_panes = "A2"
    file = BytesIO()
    book.save(file)
    return file.getvalue()

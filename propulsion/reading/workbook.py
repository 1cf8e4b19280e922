"""The cells of an xlsx workbook."""

import io
import re
import warnings
import zipfile
from contextlib import closing
from typing import Any

from ..errors import InputError
from .cells import MAX_COLUMNS, NO_VALUE, Cell, Row, Sheet, check_rows

MAX_UNPACKED_BYTES = 100_000_000
_LAST_ROW = 1_048_576  # Excel's own


def _cell(cell: Any, formula: Any) -> Cell:
    value = cell.value
    if value is None:
        return NO_VALUE if formula.data_type == "f" and cell.data_type == "n" else ""
    if type(value) not in (int, float):
        return str(value).strip()
    # A cell that shows 75 % holds 0.75. A per cent sign in quotes is only a label.
    if "%" in cell.number_format and "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format):
        return f"{value * 100:.14e}%"
    return float(value)


def _sheet(values: Any, formulas: Any, name: str) -> Sheet:
    sheet = Sheet(values.title)
    values.reset_dimensions()  # Some programs state a wrong size.
    if formulas is None:
        pairs = ((row, row) for row in values.iter_rows())
    else:
        formulas.reset_dimensions()
        pairs = (pair for pair in zip(values.iter_rows(), formulas.iter_rows(), strict=True))
    for number, (row, twin) in enumerate(pairs, 1):
        cells = list(map(_cell, row[:MAX_COLUMNS], twin))
        if any(cell != "" for cell in cells):
            sheet.rows.append(Row(number, cells, str(cells[0]).startswith("# ")))
        check_rows(number if number > _LAST_ROW else len(sheet.rows), name)
    return sheet


def _has_formulas(content: bytes, name: str) -> bool:
    """Check the limits before anything is parsed, and say whether a second pass for formulas is needed."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise InputError(
                f"{name} unpacks to more than the limit of {MAX_UNPACKED_BYTES // 1_000_000} MB. "
                "Copy the table to a new workbook."
            )
        found = False
        for part in archive.namelist():
            if "worksheets/" in part:
                xml = archive.read(part)
                check_rows(min(xml.count(b"</row>"), xml.count(b"</v>")), name)
                found |= re.search(rb"[<:]f[ >]", xml) is not None
        return found


def sheets(content: bytes, name: str) -> list[Sheet]:
    """Every sheet of a workbook, with the values that its formulas had when it was saved."""
    from openpyxl import load_workbook  # It is slow to load, and most files do without it.

    try:
        twice = _has_formulas(content, name)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)  # About styles and extensions, which are not read.
            with (
                closing(load_workbook(io.BytesIO(content), read_only=True, data_only=True)) as values,
                closing(load_workbook(io.BytesIO(content), read_only=True)) as formulas,
            ):
                return [_sheet(sheet, formulas[sheet.title] if twice else None, name) for sheet in values.worksheets]
    except InputError:
        raise
    except Exception as error:  # A damaged file fails in the zip, XML or workbook layer, each with errors of its own.
        raise InputError(f"{name} is damaged, or is not an xlsx workbook. Save it again as xlsx or CSV.") from error

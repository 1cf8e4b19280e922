"""The values of a column, with its decimal mark settled."""

import numpy as np

from ..errors import InputError
from ..numerics import Array
from .angles import degrees
from .cells import NO_VALUE, Cell, Row, is_missing, number
from .kinds import Column
from .layout import Layout
from .quantities import ANGLE
from .question import Question

_SIDES = {"latitude_deg": "NS", "longitude_deg": "EW"}
_MARKS = {".": "point", ",": "comma"}


def _proofs(cells: list[Cell]) -> dict[str, int]:
    """For each decimal mark, how many cells can be read only with it."""
    counts = dict.fromkeys(_MARKS, 0)
    for cell in cells:
        if isinstance(cell, str) and not (cell.isascii() and cell.isdigit()):
            point, comma = number(cell, ".") is not None, number(cell, ",") is not None
            if point != comma:
                counts["." if point else ","] += 1
    return {mark: count for mark, count in counts.items() if count}


def decimal_mark(layout: Layout, rows: list[Row], index: int) -> str:
    """The mark that a column proves, or else the rest of the table. "1,234" alone proves none."""
    if own := _proofs([row.cell(index) for row in rows]):
        return max(own, key=own.__getitem__)
    doubtful = next((row for row in rows if number(row.cell(index), ".") != number(row.cell(index), ",")), None)
    if doubtful is None:
        return "."
    others = _proofs([cell for row in rows for cell in row.cells])
    if len(others) == 1:
        return next(iter(others))
    cell = doubtful.cell(index)
    texts = [str(row.cell(index)) for row in rows]
    among_hundreds = any(text.isdigit() and len(text) > 2 for text in texts)  # 1.000 may well follow 800.
    if layout.separator == "," and not others and not among_hundreds and not any("," in text for text in texts):
        return "."
    raise Question(
        f'{layout.place(doubtful, index)}: "{cell}" can be read in two ways. Say which is the decimal mark.',
        {f"{number(cell, mark):.10g} (decimal {word})": {"decimal": mark} for mark, word in _MARKS.items()},
    )


def _fault(cell: Cell, mark: str) -> str:
    if cell == "":
        return "the cell is empty. Fill it, or delete the row."
    if cell == NO_VALUE:
        return "the formula has no stored value. Open the workbook in a spreadsheet program and save it."
    if number(cell, "," if mark == "." else ".") is not None and number(cell, mark) is None:
        return f'"{cell}" is not a number with a decimal {_MARKS[mark]}. Use one decimal mark throughout.'
    return f'"{cell!s:.60}" is not a number.'


def numbers(layout: Layout, rows: list[Row], index: int, column: Column, mark: str) -> Array:
    """The numbers in a column, as they are written."""
    values = np.array([number(row.cell(index), mark) for row in rows], dtype=float)
    for at in np.flatnonzero(~np.isfinite(values)):
        cell = rows[at].cell(index)
        angle = degrees(str(cell), _SIDES.get(column.name, "")) if column.quantity.measure is ANGLE else None
        if angle is not None:
            values[at] = angle
        elif not (column.blanks and (is_missing(cell) or str(cell).upper() in ("", "#N/A"))):
            raise InputError(f"{layout.place(rows[at], index)}: {_fault(cell, mark)}")
    return values

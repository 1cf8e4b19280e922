"""Where the table lies in a sheet: its header, its row of units and its body."""

import re
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..errors import InputError
from ..numerics import Array
from .cells import NO_VALUE, TOP, Row, Sheet, is_data, is_number
from .headers import is_units_row

_FACTOR = re.compile(r"[x×*]\s*10|10\s*\^|10[²³⁻]|thousand", re.IGNORECASE)


@dataclass(frozen=True)
class Layout:
    """A table in a sheet. `headers` and `units` have one entry a column, which may be empty."""

    name: str
    separator: str
    header: Row | None
    headers: list[str]
    units: list[str]
    body: list[Row]

    def title(self, index: int) -> str:
        """What a message calls a column."""
        header = self.headers[index]
        if header and self.headers.count(header) == 1:
            return f'column "{header:.80}"'
        return f'column {index + 1} ("{header:.80}")' if header else f"column {index + 1}"

    def place(self, row: Row, index: int) -> str:
        """What a message calls a cell."""
        return f"{self.name}, row {row.number}, {self.title(index)}"

    def filled(self, index: int) -> bool:
        """Whether a column holds anything."""
        return any(row.cell(index) != "" for row in self.body)


def _is_heading(row: Row) -> bool:
    return not is_data(row._replace(comment=False))


def _header_index(rows: list[Row], named: Callable[[Row], int]) -> int | None:
    """The row that names the most columns; failing that, the last row of words above the numbers."""
    last = max(index for index, row in enumerate(rows) if is_data(row))
    scores = [named(row) if _is_heading(row) else 0 for row in rows[:last]]
    best = max(scores, default=0)
    first = scores.index(best) if best > 1 else 0
    start = next(index for index in range(first, last + 1) if is_data(rows[index]))
    width = sum(cell != "" for cell in rows[start].cells)

    def rank(index: int) -> tuple[bool, bool, int, bool, int]:
        row = rows[index]
        wide = 2 * sum(cell != "" for cell in row.cells) > width
        return wide, not any(map(is_number, row.cells)), scores[index], not is_units_row(row.texts()), index

    above = [index for index in range(first, start) if _is_heading(rows[index])]
    found = max(above, key=lambda index: (scores[index] == best > 1, rank(index)), default=None)
    return found if found is not None and (scores[found] > 1 or rank(found)[0]) else None


def has_table(sheet: Sheet) -> bool:
    """Whether a sheet has a row of numbers near its top."""
    return any(map(is_data, sheet.rows[:TOP]))


def locate(sheet: Sheet, name: str, named: Callable[[Row], int]) -> Layout:
    """Find the table. `named` counts the headers that it knows in a row."""
    if not has_table(sheet):
        cause = "has no row with two numbers or more" if sheet.rows else "is empty"
        raise InputError(f"{name} {cause}. A table needs a header, and rows of numbers below it.")
    at = _header_index(sheet.rows[:TOP], named)
    header = None if at is None else sheet.rows[at]
    below = sheet.rows[0 if at is None else at + 1 :]
    units: list[str] = []
    # Beside the 1 that stands for no unit, a number marks a row of data, even if its other cells are dashes.
    first = below[0].texts()
    if header and _is_heading(below[0]) and is_units_row(first) and not any(map(is_number, set(first) - {"1"})):
        units = below.pop(0).texts()
    body = [row for row in below if not row.comment]
    headers = [" ".join(text.split()) for text in header.texts()] if header else []
    width = max(len(headers), *(len(row.cells) for row in body))
    if sheet.separator == " " and len(units) != len(headers):
        units = []  # Which column each belongs to is not known, so the reader will ask.
    padded = [(texts + [""] * width)[:width] for texts in (headers, units)]
    return Layout(name, sheet.separator, header, padded[0], padded[1], body)


def data_rows(layout: Layout, used: list[int]) -> tuple[list[Row], list[Row]]:
    """The rows of the body that belong to the table, and the remarks among them."""
    rows: list[Row] = []
    remarks: list[Row] = []
    for row in layout.body:
        cells = [row.cell(index) for index in used]
        if any(map(is_number, cells)) and (layout.separator != " " or is_number(row.cells[0]) or _fits(row, layout)):
            rows.append(row)
        elif rows and cells == [layout.headers[index] for index in used]:
            raise InputError(f"{layout.name}, row {row.number}: a second table begins. Keep one table in a file.")
        elif any(re.match(r"[-+]?[.,]?\d|#[A-Z]", str(cell)) or cell == NO_VALUE for cell in cells[:1]):
            rows.append(row)  # A spoilt row, whose cell will be named.
        else:
            remarks.append(row)
    _check_widths(layout, rows, used)
    for row in (row for row in remarks if rows and row.number < rows[0].number):
        for index in (index for index in used if _FACTOR.search(str(row.cell(index)))):
            raise InputError(
                f'{layout.place(row, index)}: "{row.cell(index)}" is a factor in a row of its own. Put it in the unit, '
                "such as kN for 1000 N, and delete that row."
            )
    return rows, remarks


def check_one_block(name: str, rows: list[Row], remarks: list[Row], along: Array) -> None:
    """A curve that starts over, below a title or a gap, is a second curve. `along` holds its first column."""
    titles = [row.number for row in remarks]
    for at in np.flatnonzero(np.diff([row.number for row in rows]) > 1)[:TOP] + 1:
        titled = any(rows[at - 1].number < number < rows[at].number for number in titles)
        before, after = np.sign(np.diff(along[:at])), np.sign(np.diff(along[at : at + 3]))
        ordered = len(before) >= 2 - titled and len(after) >= 2 * (not titled) and np.ptp([*before, *after]) == 0
        if ordered and np.sign(along[at] - along[at - 1]) != before[0]:
            raise InputError(f"{name}, row {rows[at].number}: a second table begins. Keep one table in a file.")


def turned(sheet: Sheet, named: Callable[[Row], int]) -> Sheet | None:
    """The sheet with its rows as columns, if the headers stand at the left of rows of numbers."""
    lines = [row for row in sheet.rows[:TOP] if len(row.cells) > 2 and all(map(is_number, row.cells[1:3]))]
    if named(Row(1, [row.cell(0) for row in lines])) < 2 or any(named(row) > 1 for row in sheet.rows[:TOP]):
        return None
    width = max(len(row.cells) for row in lines)
    return Sheet(sheet.title, [Row(at + 1, [row.cell(at) for row in lines]) for at in range(width)], "")


def _fits(row: Row, layout: Layout) -> bool:
    return is_data(row) or layout.header is None or len(row.cells) == len(layout.header.cells)


def _check_widths(layout: Layout, rows: list[Row], used: list[int]) -> None:
    """A stray comma or a gap among spaces would move numbers into the wrong column."""
    if layout.separator not in (",", " ") or not rows:
        return
    width, shortest = len((layout.header or rows[0]).cells), min(len(row.cells) for row in rows)
    for row in rows:
        extra = row.cells[width:]
        if layout.separator == ",":
            wrong = any(extra) or (len(row.cells) > max(width, shortest) and width - 1 not in used)
            cure = "Put a number that holds a comma in quotation marks, and give every column a header"
        else:
            wrong = len(row.cells) < width or any(map(is_number, extra))
            cure = "Fill every cell, or separate the cells with tabs or semicolons"
        if wrong:
            raise InputError(
                f"{layout.name}, row {row.number} has {len(row.cells)} cells, and the table {width} columns. {cure}."
            )

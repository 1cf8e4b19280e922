"""Where the table lies in a sheet: its header, its row of units and its body."""

from collections.abc import Callable
from dataclasses import dataclass

from ..errors import InputError
from .cells import TOP, Row, Sheet, is_data, is_missing, is_number, is_word
from .headers import is_units_row


@dataclass(frozen=True)
class Layout:
    """A table in a sheet. `headers` and `units` have one entry a column, which may be empty."""

    name: str
    separator: str
    header: Row | None
    headers: list[str]
    units: list[str]
    body: list[Row]
    comments: list[Row]
    """Those below the header."""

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
        """Whether a column holds anything but dashes."""
        return any(row.cell(index) != "" and not is_missing(row.cell(index)) for row in self.body)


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


def _gives_units(row: Row) -> bool:
    """A number marks a row of data, even if its other cells are dashes. Only among units may a 1 stand for none."""
    texts = row.texts()
    if not _is_heading(row) or not is_units_row(texts):
        return False
    numbers = set(filter(is_number, texts))
    return not numbers or (numbers == {"1"} and any(map(is_word, texts)))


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
    if header and _gives_units(below[0]):
        units = below.pop(0).texts()
    body = [row for row in below if not row.comment]
    headers = [" ".join(text.split()) for text in header.texts()] if header else []
    width = max(len(headers), *(len(row.cells) for row in body))
    if sheet.separator == " " and len(units) != len(headers):
        units = []  # Which column each belongs to is not known, so the reader will ask.
    padded = [(texts + [""] * width)[:width] for texts in (headers, units)]
    return Layout(name, sheet.separator, header, padded[0], padded[1], body, [row for row in below if row.comment])


def turned(sheet: Sheet, named: Callable[[Row], int]) -> Sheet | None:
    """The sheet with its rows as columns, if the headers stand at the left of rows of numbers."""
    lines = [row for row in sheet.rows[:TOP] if len(row.cells) > 2 and all(map(is_number, row.cells[1:3]))]
    if named(Row(1, [row.cell(0) for row in lines])) < 2 or any(named(row) > 1 for row in sheet.rows[:TOP]):
        return None
    width = max(len(row.cells) for row in lines)
    return Sheet(sheet.title, [Row(at + 1, [row.cell(at) for row in lines]) for at in range(width)], "")

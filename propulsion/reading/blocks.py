"""The tables that stand one under another in a sheet, and the user's choice of rows."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from ..errors import InputError
from .cells import TOP, Row, Sheet, is_data, is_value, is_word
from .headers import is_heading, is_units_row
from .question import Options, Question

_MOST_OFFERED = 10


@dataclass(frozen=True)
class Rows:
    """Spans of rows by their numbers, as in ``3-6,8``."""

    spans: tuple[tuple[int, int], ...]

    @classmethod
    def of(cls, text: object) -> "Rows":
        """From what the user typed."""
        parts = [re.fullmatch(r"\s*(\d{1,9})\s*(?:[-–]\s*(\d{1,9})\s*)?", part) for part in str(text).split(",")]
        spans = sorted((int(part[1]), int(part[2] or part[1])) for part in parts if part)
        if len(spans) < len(parts) or any(first > last for first, last in spans):
            raise InputError(f'rows must be numbers of rows such as "3-6,8", not {text!r:.80}.')
        return cls(tuple(spans))

    @classmethod
    def without(cls, rows: Sequence[Row], left_out: Sequence[int] = ()) -> "Rows":
        """From the first of some rows to the last, but for those of some numbers."""
        edges = [rows[0].number - 1, *sorted(left_out), rows[-1].number + 1]
        return cls(tuple((above + 1, below - 1) for above, below in pairwise(edges) if below - above > 1))

    def __contains__(self, number: int) -> bool:
        return any(first <= number <= last for first, last in self.spans)

    def __str__(self) -> str:
        return ",".join(f"{first}-{last}" if last > first else str(first) for first, last in self.spans)

    @property
    def option(self) -> Options:
        """As an answer to a question."""
        return {"rows": str(self)}


@dataclass(frozen=True)
class Block:
    """A table with the titles above it and the remarks below it."""

    sheet: Sheet
    header: Row | None = None
    """The row by which it was told from the table above."""
    sure: bool = True
    """If not, that row may as well be a remark among the rows of one table."""

    @cached_property
    def data(self) -> list[Row]:
        """Its rows of numbers."""
        return [row for row in self.sheet.rows if is_data(row) or is_corner(row)]

    @property
    def span(self) -> str:
        """Where it is, in words."""
        first, last = (self.header or self.sheet.rows[0]).number, self.data[-1].number
        return f"rows {first} to {last}"


def is_corner(row: Row) -> bool:
    """Whether a row begins with the corner of a grid, which names both of its axes."""
    axes = str(row.cell(0)).split("\\")
    return not row.comment and len(axes) == 2 and any(is_heading(axis.strip()) for axis in axes)


def _begins_a_table(row: Row, above: Row, below: Row, separator: str) -> bool | None:
    """Whether a row of words between two of numbers is a header. None if it may be a header or a remark."""
    words = [str(cell) for cell in row.cells if is_word(cell)]
    if len(set(words)) < 2 or any(map(is_value, row.cells)):
        return False
    headings = sum(map(is_heading, words[:20]))
    if (separator == " " and len(row.cells) != len(below.cells)) or row.comment:  # It may be any sentence.
        return headings >= 2 and 3 * headings >= len(words)
    over_values = {cell for at, cell in enumerate(row.cells) if is_word(cell) and is_value(below.cell(at))}
    if headings >= 2 or (headings and row.number > above.number + 1) or is_units_row(row.texts()):
        return len(over_values) > 0
    return None if sum(not str(cell)[0].isdigit() for cell in over_values) >= 2 else False


def split(sheet: Sheet) -> list[Block]:
    """The tables of a sheet. Each but the first begins with a header below the numbers of the one before."""
    rows, places = sheet.rows, [at for at, row in enumerate(sheet.rows) if is_data(row) or is_corner(row)]
    starts: list[tuple[int, Row | None, bool]] = [(0, None, True)]
    for last, following in pairwise(places):
        above, below = rows[last], rows[following]
        if is_corner(below):
            starts.append((last + 1, below, True))
        elif following > last + 1 and len(starts) < TOP:
            between = rows[last + 1 : following][-TOP:]
            verdicts = [(row, _begins_a_table(row, above, below, sheet.separator)) for row in between]
            headers = [(row, True) for row, verdict in verdicts if verdict]
            headers += [(row, False) for row, verdict in verdicts if verdict is None]
            starts += [(last + 1, *header) for header in headers[:1]]
    ends = [start for start, _, _ in starts[1:]] + [len(rows)]
    return [
        Block(replace(sheet, rows=rows[start:end]), header, sure)
        for (start, header, sure), end in zip(starts, ends, strict=True)
    ]


def chosen_rows(sheet: Sheet, blocks: list[Block], wanted: Rows, name: str) -> Sheet:
    """The rows that the user asks for, under the header that the first of them has."""
    block = next((block for block in blocks if any(row.number in wanted for row in block.data)), None)
    if block is None:
        raise InputError(f"{name} has no numbers in rows {wanted}.")
    top, first = block.sheet.rows[0].number, block.data[0]
    heads = first.number + is_corner(first)
    return replace(sheet, rows=[row for row in sheet.rows if top <= row.number < heads or row.number in wanted])


def second_table(problem: str, parts: Sequence[Sequence[Row]], joined: Sequence[Row]) -> Question:
    """The choice between some tables. If they may be one, `joined` holds its first row and its last."""
    choices = {
        f"Rows {part[0].number} to {part[-1].number}": Rows.without(part).option for part in parts[:_MOST_OFFERED]
    }
    if joined:
        choices["They are one table"] = Rows.without(joined).option
    return Question(f"{problem}. Say which rows to read.", choices)


def which_of(blocks: list[Block], name: str) -> Question:
    """Tables are joined only on the user's word, and never if their headers differ."""
    first, second = blocks[:2]
    headers = [row.cells for row in first.sheet.rows[:TOP]]
    joinable = all(not block.sure or (block.header and block.header.cells in headers) for block in blocks[1:])
    problem = f"{name}, row {(second.header or second.data[0]).number}: a second table begins"
    return second_table(
        problem if second.sure else f"{problem}, unless this is a remark",
        [block.data for block in blocks if block.sure or block is first],
        [first.data[0], blocks[-1].data[-1]] if joinable else [],
    )

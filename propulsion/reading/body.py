"""Which rows below a header are data, and why each of the others is not."""

import re
from itertools import pairwise, takewhile
from typing import NamedTuple

from ..errors import InputError
from .account import Caution, rows_in_words
from .cells import NO_VALUE, Cell, Row, is_data, is_missing, is_number, is_value, is_word
from .layout import Layout
from .summaries import names_a_summary, shown_by_their_values

_FACTOR = re.compile(r"[x×*]\s*10|10\s*\^|10[²³⁻]|thousand", re.IGNORECASE)
_BEGINS_AS_A_NUMBER = re.compile(r"[-+]?[.,]?\d|#[A-Z]|[lIO][\d.,]+$")
_DATE_OR_TIME = re.compile(r"\d[:/-]\w|\d \w+\.? \d")
_FOOTNOTE = re.compile(r"\d\d?[.)] +[^\W\d]|\d.*[^\W\d]{2}\W+[^\W\d]{2}")

SUMMARY = "a mean, a total or the like"
LACKING = "lacking a value that is needed"
FIGURE = "a labelled figure and no part of the table"
COMMENT = "a comment among the numbers"
REMARK = "having no number in these columns"


class Body(NamedTuple):
    """The rows of data, and the others by the reason for leaving them out."""

    rows: list[Row]
    others: dict[str, list[Row]]

    @property
    def titles(self) -> list[Row]:
        """The rows that may head a part of the table."""
        return [
            row
            for reason in (REMARK, COMMENT)
            for row in self.others.get(reason, [])
            if not is_data(row._replace(comment=False))
        ]

    def report(self) -> list[str]:
        """A sentence for each reason."""
        return [
            Caution(f"Left out, as {reason}: {rows_in_words([row.number for row in rows])}.")
            for reason, rows in self.others.items()
        ]


def _label(row: Row) -> str:
    """The words before a row's first value."""
    return " ".join(str(cell) for cell in takewhile(lambda cell: not is_value(cell), row.cells) if cell != "")


def _is_spoilt(cell: Cell) -> bool:
    """Whether it was meant as a number, as "12,5x" was. Its row is kept, so that the cell will be named."""
    text = str(cell)
    return not is_value(cell) and bool(_BEGINS_AS_A_NUMBER.match(text)) and not _DATE_OR_TIME.search(text)


def _fits(row: Row, layout: Layout) -> bool:
    """Among spaces, a sentence with a number in it has cells too."""
    if layout.separator != " " or is_number(row.cells[0]):
        return True
    return is_data(row) or layout.header is None or len(row.cells) == len(layout.header.cells)


def _reason(row: Row, layout: Layout, used: list[int], needed: list[int]) -> str | None:
    """Why a row is no data, as far as it shows by itself."""
    cells, label = [row.cell(index) for index in used], _label(row)
    if label and any(map(is_value, row.cells)):
        if names_a_summary(label):
            return SUMMARY
        if label.endswith((":", "=")) and not all(is_value(row.cell(index)) for index in needed):
            return FIGURE
    if any(is_missing(row.cell(index)) for index in needed) and not any(map(_is_spoilt, cells)):
        return LACKING
    if any(map(is_value, cells)) and _fits(row, layout):
        return None
    return None if _is_spoilt(cells[0]) or cells[0] == NO_VALUE else REMARK


def _is_footnote(row: Row, layout: Layout) -> bool:
    """Whether it is a sentence that begins with a number, as "1) In ballast" does."""
    if layout.separator == " ":
        return not is_data(row) and bool(_FOOTNOTE.match(" ".join(row.texts())[:200]))
    return not any(map(is_value, row.cells)) and bool(_FOOTNOTE.match(str(row.first)[:200]))


def _tail(rows: list[Row], layout: Layout, needed: list[int]) -> dict[int, str]:
    """The reasons for the labelled figures and the footnotes that follow the table, by their rows."""
    numeric = [index for index in needed if is_value(rows[0].cell(index))]
    reasons: dict[int, str] = {}
    whole: list[int] = []  # Figures that fill the table's columns. Only their standing apart tells them from runs.
    for row, above in pairwise(reversed(rows)):
        labelled = is_word(row.first) and not _BEGINS_AS_A_NUMBER.match(str(row.first))
        if not all(is_value(row.cell(index)) for index in numeric) and (labelled or _is_footnote(row, layout)):
            reasons[row.number] = FIGURE if labelled else REMARK
        elif labelled and not is_word(rows[0].first):
            whole.append(row.number)
        else:
            break
        if row.number > above.number + 1 or _label(row).endswith((":", "=")):
            reasons |= dict.fromkeys(whole, FIGURE)
    return reasons


def body_of(layout: Layout, used: list[int], needed: list[int]) -> Body:
    """`used` are the columns that are read, and `needed` those of them that a row cannot do without."""
    reasons = {row.number: reason for row in layout.body if (reason := _reason(row, layout, used, needed))}
    if all(row.number in reasons for row in layout.body):  # A table of means holds nothing else.
        reasons = {row: reason for row, reason in reasons.items() if reason != SUMMARY}
    rows = [row for row in layout.body if row.number not in reasons]
    if rows:
        reasons |= dict.fromkeys(shown_by_their_values(rows, used), SUMMARY)
        reasons |= _tail([row for row in rows if row.number not in reasons], layout, needed)
    body = Body([], {})
    for row in layout.body:
        (body.others.setdefault(reasons[row.number], []) if row.number in reasons else body.rows).append(row)
    among = range(body.rows[0].number, body.rows[-1].number) if body.rows else range(0)
    if comments := [row for row in layout.comments if row.number in among]:
        body.others[COMMENT] = comments
    _check_widths(layout, body.rows, used)
    _check_factors(layout, body, used)
    return body


def _check_factors(layout: Layout, body: Body, used: list[int]) -> None:
    for row in (row for row in body.others.get(REMARK, []) if body.rows and row.number < body.rows[0].number):
        for index in (index for index in used if _FACTOR.search(str(row.cell(index)))):
            raise InputError(
                f'{layout.place(row, index)}: "{row.cell(index)}" is a factor in a row of its own. Put it in the unit, '
                "such as kN for 1000 N, and delete that row."
            )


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

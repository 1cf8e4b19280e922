"""A grid of values over two quantities, as a list of points."""

import re

from ..errors import InputError
from .account import Caution
from .cells import TOP, Cell, Row, Sheet, is_data, is_missing, is_value, is_word
from .declaration import Column, Kind
from .headers import meaning
from .summaries import names_a_summary

_NAMED_HEAD = re.compile(r"(?:(?P<name>[^=]{1,40}?) ?= ?|(?P<ratio>r/R) )?(?P<value>[-+\d.,]+°?)(?P<radii> ?R)?")


def _names(text: str, group: tuple[Column, ...]) -> bool:
    return any(meaning(text, column) for column in group)


def _head(cell: Cell) -> tuple[str, Cell]:
    """The name and the value in a head such as "r/R = 0.7" or "0.7R". The name may be empty."""
    found = _NAMED_HEAD.fullmatch(str(cell))
    if found is None or not isinstance(cell, str):
        return "", cell
    return found["name"] or found["ratio"] or ("r/R" if found["radii"] else ""), found["value"]


def _axes(row: Row, above: list[Row], kind: Kind) -> tuple[str, str] | None:
    """What runs down and what runs across, if this row heads a grid."""
    corner, heads = (
        str(row.cell(0)),
        [_head(cell) for cell in row.cells[1:] if cell != "" and not names_a_summary(str(cell))],
    )
    if row.comment or len(heads) < 2:
        return None
    if corner.count("\\") == 1 and any(is_value(value) for _, value in heads):
        down, _, across = corner.partition("\\")
        return down.strip(), across.strip()
    axes = kind.groups()[:2]
    if not all(is_value(value) for _, value in heads) or not any(_names(corner, axis) for axis in axes):
        return None
    other = axes[1] if _names(corner, axes[0]) else axes[0]
    texts = [heads[0][0], *(text for line in above[-1:] for text in line.texts())]
    return corner, next((text for text in texts if text and _names(text, other)), other[0].label)


def as_points(sheet: Sheet, name: str, kind: Kind) -> tuple[Sheet, list[str]] | None:
    """The points of a grid, and how it was understood. None if there is no grid.

    The corner gives what runs down, and after a backslash what runs across. A title above says what the values are.
    """
    for at, row in enumerate(sheet.rows[:TOP]):
        if axes := _axes(row, sheet.rows[:at], kind):
            break
        if is_data(row) and not is_word(row.first):
            return None
    else:
        return None
    means = [index for index, cell in enumerate(row.cells) if index and is_word(cell) and names_a_summary(str(cell))]
    head = _without(row._replace(cells=[row.cell(0), *(_head(cell)[1] for cell in row.cells[1:])]), means)
    if wrong := [cell for cell in head.cells[1:] if cell != "" and not is_value(cell)]:
        raise InputError(f'{name}, row {row.number}: "{wrong[0]!s:.60}" heads the grid but is not a number.')
    (down, across), values = axes, kind.groups()[2]
    titles = [text for above in reversed(sheet.rows[:at]) for text in above.texts()]
    titles += [word for title in titles for word in re.split(r"[\s,:]+", title) if "/" in word or word == "1-w"]
    title = next((text for text in titles if _names(text, values)), values[0].label if len(values) == 1 else "Values")
    points = [Row(row.number, [across, down, title])]
    for line in sheet.rows[at + 1 :]:
        points += [] if line.comment else _points(_without(line, means), head, sheet.separator, name)
    report = [f'The grid was read with "{down:.60}" down and "{across:.60}" across.']
    report += [Caution(f'Left out: the grid\'s column "{row.cells[index]!s:.60}".') for index in means]
    return Sheet(sheet.title, points), report


def _without(row: Row, places: list[int]) -> Row:
    return row._replace(cells=[cell for at, cell in enumerate(row.cells) if at not in places])


def _points(line: Row, head: Row, separator: str, name: str) -> list[Row]:
    """An empty cell, or a dash, is a point that was not measured. A line of words stays one row, to be left out."""
    if is_word(line.cell(0)):
        return [Row(line.number, ["", line.cell(0), line.cell(1)])]
    filled = [at for at in range(1, len(line.cells)) if line.cells[at] != "" and not is_missing(line.cells[at])]
    if any(head.cell(at) == "" for at in filled) or (separator == " " and len(line.cells) != len(head.cells)):
        raise InputError(
            f"{name}, row {line.number} does not fit the columns of the grid. Give each a number or a dash."
        )
    return [Row(line.number, [head.cell(at), line.cell(0), line.cells[at]]) for at in filled]

"""A grid of values over two quantities, as a list of points."""

from ..errors import InputError
from .cells import TOP, Row, Sheet, is_number
from .declaration import Column
from .headers import meaning


def as_points(sheet: Sheet, name: str, value: Column) -> tuple[Sheet, str] | None:
    """The points of a grid whose corner names its two axes, and how it was understood. None if there is no such grid.

    The corner gives what runs down, a backslash, and what runs across. A title above may give the values' unit.
    """
    for at, row in enumerate(sheet.rows[:TOP]):
        (down, slash, across), heads = str(row.cell(0)).partition("\\"), [cell for cell in row.cells[1:] if cell != ""]
        if slash and not row.comment and len(heads) > 1 and any(map(is_number, heads)):
            if wrong := [cell for cell in heads if not is_number(cell)]:
                raise InputError(f'{name}, row {row.number}: "{wrong[0]!s:.60}" heads the grid but is not a number.')
            titles = (text for above in sheet.rows[:at] for text in above.texts())
            title = next((text for text in titles if meaning(text, value)), value.label)
            points = [Row(row.number, [across.strip(), down.strip(), title])]
            for line in sheet.rows[at + 1 :]:
                points += [] if line.comment else _points(line, row, sheet.separator, name)
            how = f'The grid was read with "{down.strip():.60}" down and "{across.strip():.60}" across.'
            return Sheet(sheet.title, points), how
    return None


def _points(line: Row, head: Row, separator: str, name: str) -> list[Row]:
    """An empty cell, or a dash, is a point that was not measured."""
    filled = [at for at in range(1, len(line.cells)) if line.cells[at] not in ("", "-", "–")]
    if any(head.cell(at) == "" for at in filled) or (separator == " " and len(line.cells) != len(head.cells)):
        raise InputError(
            f"{name}, row {line.number} does not fit the columns of the grid. Give each a number or a dash."
        )
    return [Row(line.number, [head.cell(at), line.cell(0), line.cells[at]]) for at in filled]

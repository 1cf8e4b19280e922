"""A latitude or a longitude that is spread over several columns: degrees, minutes, seconds and a hemisphere."""

import re
from dataclasses import replace

from .cells import TOP, Row, is_number
from .layout import Layout
from .quantities import squash

_PLACE = re.compile(r"(?:gps)?(?:lat|lon|lng|緯度|経度)")
_PARTS = (
    re.compile(r"min(?:utes?)?\W*$|['′]\W*$", re.IGNORECASE),
    re.compile(r"sec(?:onds?)?\W*$|[″\"]\W*$", re.IGNORECASE),
)


def _spread(layout: Layout, at: int) -> tuple[list[int], int | None]:
    """The columns of the degrees, minutes and seconds that begin at one, and that of their hemisphere."""
    parts, width = [at], len(layout.headers)
    for pattern in _PARTS:
        following = parts[-1] + 1
        if following < width and pattern.search(f"{layout.headers[following]} {layout.units[following]}".strip()):
            parts.append(following)
    sides = {"N", "S"} if re.search("lat|緯", layout.headers[at].lower()) else {"E", "W"}
    for beside in (parts[-1] + 1, at - 1):
        letters = {str(row.cell(beside)).upper() for row in layout.body[:TOP] if is_number(row.cell(at))} - {""}
        if 0 <= beside < width and letters and letters <= sides:
            return parts, beside
    return parts, None


def _joined(row: Row, parts: list[int], side: int | None) -> Row:
    if not is_number(row.cell(parts[0])):
        return row
    texts = [
        f"{cell:.10f}".rstrip("0").rstrip(".") if isinstance(cell, float) else cell for cell in map(row.cell, parts)
    ]
    angle = f"{texts[0]}°{' '.join(texts[1:])}" if texts[1:] else texts[0]
    cells = [cell if at not in (*parts, side) else "" for at, cell in enumerate(row.cells)]
    cells[parts[0]] = angle + ("" if side is None else str(row.cell(side)).upper())
    return row._replace(cells=cells)


def joined_positions(layout: Layout) -> Layout:
    """The table with each such angle in its first column, and the others empty."""
    taken: set[int | None] = set()
    for at, header in enumerate(layout.headers):
        if at not in taken and _PLACE.match(squash(header)):
            parts, side = _spread(layout, at)
            if parts[1:] or side is not None:
                taken |= {*parts, side}
                layout = replace(layout, body=[_joined(row, parts, side) for row in layout.body])
    return layout

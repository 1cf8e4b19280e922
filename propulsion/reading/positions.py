"""A track's latitudes and longitudes, where a cell alone does not give one: the rest is in the header, or beside it."""

import re
from dataclasses import replace

from .account import Caution, rows_in_words
from .cells import TOP, Cell, Row, either_number, is_number
from .layout import Layout
from .quantities import squash

_PLACE = re.compile(r"(?:gps)?(?:lat|lon|lng|緯度|経度)")
_PARTS = [
    re.compile(rf"(?:(?:gps\W?)?(?:lat|lon|lng)[a-z]*?)?[\W_]*(?:{unit})\W*", re.IGNORECASE)
    for unit in ("min(?:utes?)?|['′]", 'sec(?:onds?)?|["″]')
]
_SIDE_IN_HEADER = re.compile(
    r"(?P<name>\w+?)[\s_,(\[]+(?:°|deg(?:rees)?)?[ _]?(?P<side>north|south|east|west|[NSEW])[)\]]?", re.IGNORECASE
)
_NO_FIX = re.compile(r"no[ _-]?fix|invalid|void", re.IGNORECASE)
_VALIDITY = re.compile(r"(?:gps|fix)?(?:valid|status|fix|quality)")


def _sides(header: str) -> str:
    return "NS" if re.search("lat|緯", header.lower()) else "EW"


def _spread(layout: Layout, at: int) -> tuple[list[int], int | None]:
    """The columns of the degrees, minutes and seconds that begin at one, and that of their hemisphere."""
    parts, width = [at], len(layout.headers)
    for pattern in _PARTS:
        following = parts[-1] + 1
        if following < width and pattern.fullmatch(f"{layout.headers[following]} {layout.units[following]}".strip()):
            parts.append(following)
    for beside in (parts[-1] + 1, at - 1):
        letters = {str(row.cell(beside)).upper() for row in layout.body[:TOP] if is_number(row.cell(at))} - {""}
        if 0 <= beside < width and letters and letters <= set(_sides(layout.headers[at])):
            return parts, beside
    return parts, None


def _text(cell: Cell) -> str:
    return f"{cell:.10f}".rstrip("0").rstrip(".") if isinstance(cell, float) else cell


def _joined(row: Row, parts: list[int], beside: int | None, sides: str, *, as_nmea: bool) -> Row:
    """`sides` are the hemispheres of a positive and of a negative number, if the cells do not say."""
    value = either_number(row.cell(parts[0]))
    if value is None:
        return row
    degrees, *rest = (_text(row.cell(at)) for at in parts)
    side = sides[degrees.startswith("-")] if beside is None else str(row.cell(beside)).upper()
    degrees = f"{abs(value):016.10f}" if as_nmea else degrees.lstrip("+-")
    cells = [cell if at not in (*parts, beside) else "" for at, cell in enumerate(row.cells)]
    cells[parts[0]] = f"{degrees}°{' '.join(rest)}{side}" if rest else f"{degrees}{side}"
    return row._replace(cells=cells)


def _as_nmea(layout: Layout, latitude: int) -> bool:
    """Whether the degrees are run together with the minutes, as in 5418.50 for 54° 18.5′."""
    values = [abs(value) for row in layout.body[:TOP] if (value := either_number(row.cell(latitude))) is not None]
    return (
        bool(values)
        and all(100 <= value <= 9000 and value % 100 < 60 for value in values)
        and any(v % 1 for v in values)
    )


def _without_void(layout: Layout) -> tuple[Layout, list[str]]:
    """A logger may keep its rows without a fix, and mark them."""
    flags = [at for at, header in enumerate(layout.headers) if _VALIDITY.fullmatch(squash(header))]

    def is_void(cell: Cell) -> bool:
        return cell in ("V", "False", "FALSE", "false") or bool(_NO_FIX.fullmatch(str(cell)))

    void = {row.number for row in layout.body if any(is_void(row.cell(at)) for at in flags)} if flags else set()
    report: list[str] = [Caution(f"Left out, as marked void: {rows_in_words(sorted(void))}.")] if void else []
    return replace(layout, body=[row for row in layout.body if row.number not in void]), report


def joined_positions(layout: Layout) -> tuple[Layout, list[str]]:
    """The table with each such angle whole in its first column, and what there is to say about that."""
    layout, report = _without_void(layout)
    places = [at for at, header in enumerate(layout.headers) if _PLACE.match(squash(header))]
    as_nmea = any(_as_nmea(layout, at) for at in places if _sides(layout.headers[at]) == "NS")
    if as_nmea:
        report.append(Caution("The positions are taken as degrees run together with minutes, as NMEA writes them."))
    taken: set[int | None] = set()
    for at in (at for at in places if at not in taken):
        (parts, beside), sides = _spread(layout, at), _sides(layout.headers[at])
        headed = _SIDE_IN_HEADER.fullmatch(layout.headers[at])
        if headed and headed["side"][0].upper() in sides:
            sides = sides if headed["side"][0].upper() == sides[0] else sides[::-1]
            layout = replace(layout, headers=[*layout.headers[:at], headed["name"], *layout.headers[at + 1 :]])
        if parts[1:] or beside is not None or as_nmea or sides in ("SN", "WE"):
            taken |= {*parts, beside}
            layout = replace(layout, body=[_joined(row, parts, beside, sides, as_nmea=as_nmea) for row in layout.body])
    return layout, report

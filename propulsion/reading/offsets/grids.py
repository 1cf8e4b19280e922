"""Offsets in a grid, with the stations down or across."""

import re
from itertools import pairwise
from math import floor

from ...errors import InputError
from ..account import Caution, rows_in_words
from ..cells import TOP, Cell, Row, Sheet, either_number, is_number
from ..question import Question
from ..request import Request
from . import words
from .kind import X, Y, Z
from .points import count_named
from .words import Place, place_of
from .written import Written

_GREATEST = re.compile(r"\b(?:max|maximum|greatest)\b")
_NAMED_STATION = re.compile(r"\b(?:stem|stern|bow|transom|midships?|amidships)\b")
_NAMED_WATERLINE = re.compile(r"\b[dl]\.?w\.?l\b")
_SPOILT = re.compile(r"(?<![a-z])\d|^(?:#|inf$|nan$|n/a$|-+$)")
_BUTTOCKS = re.compile(r"\bbuttocks?\b|\bbtk\b")


def head_of(sheet: Sheet) -> int | None:
    """The index of the row that heads a grid, if there is one."""
    for at, row in enumerate(sheet.rows[:TOP]):
        if count_named(row) == 3 and not row.comment and not any(map(place_of, row.cells)):
            return None
        places = [place_of(cell) is not None for cell in row.cells]
        below = sheet.rows[at + 1 : at + 4]
        wide = 2 * sum(places) >= max((sum(map(is_number, each.cells)) for each in below), default=0)
        if row.comment or not wide or not any(left and right for left, right in pairwise(places)):
            continue
        lacks_corner = sheet.separator == " " and {len(each.cells) for each in below} == {len(row.cells) + 1}
        return at if lacks_corner or not is_number(row.cells[0]) else None
    return None


def _body(sheet: Sheet, at: int, name: str, request: Request) -> list[Row]:
    """The head and the rows below it, all of one width."""
    head = sheet.rows[at]
    if sheet.separator == " " and place_of(head.cells[0]):
        head = head._replace(cells=["", *head.cells])
    rows = [row for row in sheet.rows[at + 1 :] if not row.comment and (not request.rows or row.number in request.rows)]
    for row in (row for row in rows if place_of(row.cells[0])):
        extra = any(is_number(cell) and head.cell(index) == "" for index, cell in enumerate(row.cells) if index)
        if extra or (sheet.separator == " " and len(row.cells) != len(head.cells)):
            raise InputError(
                f"{name}, row {row.number} does not fit the columns of the grid. Give each column a head, and each "
                "cell a number or a dash."
            )
    return [row._replace(cells=[row.cell(index) for index in range(len(head.cells))]) for row in [head, *rows]]


def _runs_down(rows: list[Row], name: str, request: Request) -> str:
    """Whether the first column holds x or z."""
    if given := [column for column in (X, Z) if column in request.columns]:
        return given[0]
    across = [place for cell in rows[0].cells[1:] if (place := place_of(cell))]
    down = [place for row in rows[1:] if (place := place_of(row.cells[0]))]
    for places, if_stations, if_waterlines in ((down, X, Z), (across, Z, X)):
        if names := {place.name for place in places} & {X, Z}:
            return if_stations if X in names else if_waterlines
    corner = str(rows[0].cells[0])
    named = words.named_by(corner.partition("\\")[0])[0] or words.named_by(rows[0].cell(1))[0]
    # A corner may name its row as well as its column. There are usually more stations than waterlines.
    usual = X if len(down) >= len(across) else Z
    if named in (X, Z) and (named == usual or "\\" in corner or words.is_our_name(corner)):
        return str(named)
    raise Question(
        f"{name} does not make clear which way its stations run. Say what its first column holds.",
        {"Stations, down the table": {"columns": {X: 1}}, "Waterlines, with the stations across": {"columns": {Z: 1}}},
    )


def _headers(corner: Cell) -> dict[str | None, str]:
    """The parts of a corner, by the coordinate that each names."""
    return {words.named_by(part)[0]: part.strip() for part in str(corner).split("\\")}


def _number_the_ends(stations: list[Place]) -> tuple[list[Cell], str | None, bool]:
    """Give AP and FP the numbers that their neighbours suggest. Also which way x runs, and whether one is not 0."""
    values = [station.value for station in stations]
    numbers = [(at, number) for at, value in enumerate(values) if (number := either_number(value)) is not None]
    direction, counted = None, False
    for at, value in enumerate(values):
        if value in ("AP", "FP") and len(numbers) > 1:
            rising = numbers[-1][1] > numbers[0][1]
            lower = [number for other, number in numbers if (other < at) == rising]
            is_zero = max(lower, default=-1) < 0
            values[at] = 0.0 if is_zero else floor(max(lower)) + 1.0
            direction = "forward" if is_zero == (value == "AP") else "aft"
            counted = counted or not is_zero
    return values, direction, counted


def _check_order(values: list[Cell], what: str, name: str) -> None:
    """A place that comes twice starts a second block, whose numbers may be anything."""
    numbers = list(map(either_number, values))
    if len(set(numbers)) < len(numbers):
        twice = next(value for at, value in enumerate(values) if numbers[at] in numbers[:at])
        raise InputError(
            f"{name} gives the {what} {twice} twice. It may hold a second table, heights beside half-breadths, or the "
            "two sides of a catamaran's hull. Keep the half-breadths of one side of one hull, and head a buttock as in "
            '"Buttock 2 m".'
        )


def _one_unit(places: list[Place], what: str, name: str) -> str | None:
    units = {place.unit for place in places} - {None}
    if len(units) > 1:
        raise InputError(f"{name} gives its {what} in more than one unit. Give them all in one.")
    return next(iter(units), None)


def _lines(heads: list[Cell], band: Row | None) -> dict[int, Place]:
    """The waterlines and the buttocks, by column. A title in the `band` above may say where the buttocks begin."""
    lines, title = {}, ""
    for at, cell in enumerate(heads[1:], 1):
        title = words.plain(band.cell(at)) or title if band else ""
        if place := place_of(cell):
            lines[at] = place._replace(name=Y) if _BUTTOCKS.search(title) else place
    return lines


def _infer_units(written: Written, own: bool, titles: list[Row], heights: list[Place], x_is_length: bool) -> None:
    """A grid has one unit unless something speaks against it. A comment gives none, but may raise a doubt."""
    units = written.units
    stated = words.units_stated([row for row in titles if not row.comment])
    known = (stated or {units[X], units[Z]}) - {None, "L", "T"}
    if len(known) != 1 or words.units_stated(titles) - known or {"L", "T"} & set(units.values()):
        return
    numbers = [either_number(place.value) or 0.0 for place in heights]
    may_be_counted = any(place.name for place in heights) or all(abs(b - a) == 1 for a, b in pairwise(numbers))
    lengths = {X: x_is_length, Z: own or not may_be_counted, Y: True}
    written.inferred = {name for name, is_length in lengths.items() if is_length and not units[name]}
    units |= dict.fromkeys(written.inferred, known.pop())


def from_grid(sheet: Sheet, at: int, name: str, request: Request) -> Written:
    """`at` is the index of its head."""
    rows = _body(sheet, at, name, request)
    for row in rows:
        for cell in row.cells if sum(cell != "" for cell in row.cells) > 2 else ():
            words.check_cell(cell, f"{name}, row {row.number}")
    down = _runs_down(rows, name, request) == X
    table = (
        [row.cells for row in rows] if down else [list(cells) for cells in zip(*(r.cells for r in rows), strict=True)]
    )
    heads, headers = table[0], _headers(table[0][0])
    lines = _lines(heads, sheet.rows[at - 1] if down and at and not sheet.rows[at - 1].comment else None)

    # A station's number gives way to its x, in a column of its own.
    beside = {index: words.named_by(cell) for index, cell in enumerate(heads) if index and index not in lines}
    x_at = next((index for index, said in beside.items() if said == (X, True)), 0)
    x_at = x_at or next((index for index, said in beside.items() if said[0] == X and X not in headers), 0)
    headers |= {X: str(heads[x_at])} if x_at else {}

    def row_of(station: int, line: int) -> int:
        return rows[station if down else line].number

    stations = {index: place for index, cells in enumerate(table) if index and (place := place_of(cells[x_at]))}
    others = [index for index in range(1, len(table)) if index not in stations]
    others = [index for index in others if any(is_number(table[index][line]) for line in lines)]
    greatest = next((index for index in others if _GREATEST.search(words.plain(table[index][0]))), None)
    for index in others:
        label = words.plain(table[index][x_at])
        if not label or label[0].isdigit() or _NAMED_STATION.search(label):
            raise InputError(
                f'{name}, row {row_of(index, x_at)}: "{table[index][x_at]!s:.40}" does not say where the station is. '
                "Give its x or its number."
            )
    waterlines = {index: place for index, place in lines.items() if place.name != Y}
    if len(waterlines) < 2 or not stations:
        raise InputError(f"{name} has no grid of stations and at least two waterlines. {words.AS_POINTS}")
    for index in (index for index in beside if x_at < index < max(waterlines)):
        if _SPOILT.search(words.plain(heads[index])):
            raise InputError(f'{name}, row {row_of(0, index)}: "{heads[index]!s:.40}" is not a waterline\'s height.')
    xs, direction, counted = _number_the_ends(list(stations.values()))
    _check_order(xs, "station", name)
    _check_order([place.value for place in waterlines.values()], "waterline", name)

    x_header, z_header = headers.get(X, ""), headers.get(Z, "")
    units = {
        X: _one_unit(list(stations.values()), "stations", name) or words.unit_in(x_header),
        Z: _one_unit(list(waterlines.values()), "waterlines", name) or words.unit_in(z_header),
        Y: words.unit_in(headers.get(Y, "")),
    }
    shape = f"{len(stations):,} stations {'down' if down else 'across'} and {len(waterlines):,} waterlines"
    titles = ["the stations", "the waterlines", "the half-breadths"]
    written = Written([], titles, units, words.direction_in(x_header) or direction, [f"It is a grid of {shape}."])
    written.counted_ends = counted
    written.buttock_unit = _one_unit([place for place in lines.values() if place.name == Y], "buttocks", name)
    for station, x in zip(stations, xs, strict=True):
        for line, place in lines.items():
            cell, number = table[station][line], row_of(station, line)
            if place.name == Y:
                written.buttocks.append(Row(number, [x, cell, place.value]))
                continue
            written.points.append(Row(number, [x, place.value, cell]))
            if greatest:
                written.greatest.append(Row(row_of(greatest, line), [table[greatest][line]]))
    remarks = [row for row in sheet.rows[at + 1 :] if not any(map(is_number, row.cells))]
    own = words.is_our_name(x_header) or words.is_our_name(z_header)
    x_is_length = words.named_by(x_header)[1] or (own and not x_header and not any(p.name for p in stations.values()))
    _infer_units(written, own, sheet.rows[:at] + remarks[:TOP], list(waterlines.values()), x_is_length)

    unused = [index for index in beside if index != x_at and any(is_number(table[each][index]) for each in stations)]
    if unused:
        listed = ", ".join(f'"{heads[index]!s:.40}"' for index in unused[:10])
        cure = " Head a waterline with its height." * bool(_NAMED_WATERLINE.search(words.plain(listed)))
        written.report.append(Caution(f"Left out, as no waterline or buttock with a known place: {listed}.{cure}"))
    if skipped := [index for index in others if index != greatest]:
        listed = ", ".join(f'"{table[index][x_at]!s:.40}"' for index in skipped[:10])
        where = f" ({rows_in_words([row_of(index, 0) for index in skipped])})" if down else ""
        written.report.append(Caution(f"Left out, as no station: {listed}{where}."))
    return written

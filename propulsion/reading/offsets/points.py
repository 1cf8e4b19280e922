"""Offsets with a row for each point."""

import re

from ...errors import InputError
from ..account import Caution, rows_in_words
from ..body import body_of
from ..cells import TOP, Row, Sheet, either_number, is_data, is_number, is_value, is_word
from ..choosing import choose_table
from ..layout import Layout, locate
from ..matching import Matcher
from ..question import Question
from ..request import Request
from ..table import left_out
from . import words
from .kind import NAMES, OFFSETS, X, Y, Z
from .written import Written

_CURVE = re.compile(r"(station|buttock|waterline|diagonal|knuckle ?line|edge|control ?curve)s?\b[-\d., ]*")
_TITLES = ["x", "the heights", "the half-breadths"]


def count_named(row: Row) -> int:
    """How many of the three coordinates a row names."""
    texts = [cell for cell in row.cells[:30] if is_word(cell) and not words.place_of(cell)]
    return len({words.named_by(text)[0] for text in texts} - {None})


def _fields(row: Row) -> list[str]:
    return " ".join(map(str, row.cells)).split()


def from_freeship(sheet: Sheet, name: str) -> Written | None:
    """The stations in a file for FREE!ship, or from it. Its points are x, y and z, with x forward."""
    rows = [row for row in sheet.rows if not row.comment]
    top = [_fields(row) for row in rows[:TOP]]
    to_import = len(top) > 1 and top[0] in (["0"], ["1"]) and len(top[1]) == 3
    exported = any(len(each) == 2 and each[0].casefold() == "station" and is_number(each[1]) for each in top)
    if not (to_import or exported) or any(count_named(row) > 1 for row in rows[:TOP]):
        return None
    points: list[Row] = []
    others: list[Row] = []
    curve = "station" if to_import else ""
    for row in rows[to_import:]:
        fields = [each for each in _fields(row) if each.upper() != "KNUCKLE"]
        if heading := _CURVE.fullmatch(words.plain(" ".join(fields))):
            curve = heading[1]
        elif len(fields) == 3 and all(map(is_number, fields)):
            (points if curve == "station" else others).append(Row(row.number, [fields[0], fields[2], fields[1]]))
        elif curve == "station" and fields and is_number(fields[0]):
            raise InputError(f"{name}, row {row.number} is not a point of three numbers. {words.AS_POINTS}")
    if not points:
        return None
    unit = {"0": "m", "1": "ft"}[top[0][0]] if to_import else None
    report = ["It has FREE!ship's form: x, half-breadth and height, station by station."]
    if others:
        report.append(Caution(f"Left out, as part of no station: {rows_in_words([row.number for row in others])}."))
    return Written(points, _TITLES, dict.fromkeys(NAMES, unit), "forward", report)


def _columns(layout: Layout, request: Request) -> list[int]:
    """Where x, z and the half-breadth stand. A station's number gives way to its x."""
    matcher = Matcher(layout, OFFSETS, request.columns, {})
    chosen = {name: matcher.index(name, given) for name, given in request.columns.items()}
    numeric = matcher.numeric()
    if len(numeric) < len(NAMES):
        raise InputError(f"{layout.name} has fewer than three columns of numbers. {words.AS_POINTS}")
    if layout.header is None and not chosen:
        if len(numeric) > len(NAMES) + 1:
            raise InputError(
                f"{layout.name} has no header. Head a grid with its heights or stations, and put x_m or z_m in its "
                "corner, whichever runs down."
            )
        x, second, third = (at + 1 for at in numeric[-3:])
        orders = {"x, half-breadth, height": {X: x, Y: second, Z: third}}
        orders["x, height, half-breadth"] = {X: x, Z: second, Y: third}
        raise Question(
            f"{layout.name} has no header. Say what its columns {x}, {second} and {third} hold.",
            {order: {"columns": columns} for order, columns in orders.items()},
        )
    for column in (column for column in OFFSETS.columns if column.name not in chosen):
        free = [at for at in numeric if at not in chosen.values()]
        said = {at: words.named_by(f"{layout.headers[at]} {layout.units[at]}") for at in free}
        found = [at for at in free if said[at] == (column.name, True)]
        found = found or [at for at in free if said[at][0] == column.name]
        if len(found) != 1:
            raise Question(
                f"{layout.name} has {'more than one' if found else 'no'} column that names {column.label}. Say which "
                "to read.",
                {f"{column.label} is {layout.title(at)}": {"columns": {column.name: at + 1}} for at in found or free},
            )
        chosen[column.name] = found[0]
    if len(set(chosen.values())) < len(NAMES):
        raise InputError(f"{layout.name}: columns gives one column for two quantities. Give each its own.")
    return [chosen[name] for name in NAMES]


def from_points(sheet: Sheet, name: str, request: Request) -> Written:
    """The long form, and plain x, y and z."""
    chosen = choose_table(sheet, name, request)
    layout = locate(chosen.sheet, name, count_named)
    used = _columns(layout, request)
    for row in (row for row in layout.body if sum(map(bool, row.texts())) > 2):
        for at in (at for at in used if either_number(row.cell(at)) is None):
            words.check_cell(row.cell(at), layout.place(row, at))
    ends = [row for row in layout.body if is_word(row.cell(used[0])) and all(is_value(row.cell(at)) for at in used[1:])]
    labels = {row.number: place for row in ends if (place := words.place_of(row.cell(used[0])))}
    if labels:
        row = next(row for row in ends if row.number in labels)
        raise InputError(f'{layout.place(row, used[0])}: "{row.cell(used[0])}" is not a number. Give its x or number.')
    body = body_of(layout, used, used[:2])
    if not body.rows:
        raise InputError(f"{name} has no row with numbers in {' and '.join(map(layout.title, used))}.")
    headers = [f"{layout.headers[at]} {layout.units[at]}".strip() for at in used]
    units = dict(zip(NAMES, map(words.unit_in, headers), strict=True))
    above = [row for row in chosen.sheet.rows[:TOP] if layout.header and row.number < layout.header.number]
    stated = words.units_stated([row for row in above if not row.comment and not is_data(row)])
    lengths = {name for name, header in zip(NAMES, headers, strict=True) if words.named_by(header)[1]}
    inferred = {name for name in lengths if not units[name]} if len(stated) == 1 else set()
    units |= dict.fromkeys(inferred, next(iter(stated), None))
    report = [f"It has a row for each of {len(body.rows):,} points.", *chosen.report]
    points = [Row(row.number, [row.cell(at) for at in used]) for row in body.rows]
    counters = [at for at, header in enumerate(layout.headers) if words.named_by(header) in ((X, False), (Z, False))]
    report += left_out(layout, body.rows, used + counters) + body.report()
    return Written(points, list(map(layout.title, used)), units, words.direction_in(headers[0]), report, inferred)

"""From a file or pasted cells to a table in the package's own names and units, with an account of how."""

import re
from collections.abc import Mapping
from typing import Any, TypedDict, Unpack

import pandas as pd

from ..errors import InputError, suggest
from ..files import disk
from ..files.stages import stage
from ..model import expect
from ..ship import Ship
from . import text, workbook
from .account import Reading, warn_of
from .blocks import Rows
from .cells import Sheet
from .choosing import choose_sheet
from .kinds import KINDS
from .nmea import SENTENCE_START
from .offsets.kind import OFFSETS
from .offsets.table import offsets_of
from .offsets.words import as_numbers, with_feet
from .question import Question
from .request import Request, settings_of
from .table import table_of

_SPLIT_SHARE = 0.5
"""About how much of the time goes into parting a file into cells."""
_MARKUP = re.compile(r"\s*<(?:!doctype|html|table|\?xml|meta|head)\b", re.IGNORECASE)


class Numbers(TypedDict, total=False):
    """`SETTINGS`, as keyword arguments."""

    baseline: float | None
    scale: float | None
    rpm: float | None
    diameter: float | None
    density: float | None
    spacing: float | None
    rise: float | None
    buttocks: float | None
    length: float | None
    beam: float | None
    draught: float | None


def read_table(
    path: disk.PathLike,
    kind: str,
    *,
    columns: Mapping[str, str | int] | None = None,
    units: Mapping[str, str] | None = None,
    sheet: str | int | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    dates: str | None = None,
    rows: str | None = None,
    ship: Ship | None = None,
    direction: str | None = None,
    **settings: Unpack[Numbers],
) -> pd.DataFrame:
    """Read a table from CSV, TSV, aligned text, Markdown or a workbook, in the package's own names and units.

    `kind` is one such as ``"open-water"`` or ``"resistance"``. The options settle what the file leaves open: `columns`
    gives a header or a number from 1 for a name, `units` a unit or a scale such as ``"10KQ"``, and `rows` the file's
    rows to read, such as ``"3-6,8"``. A tank's table with the ship's speed needs a `scale`, a pump's flow and head its
    `rpm` and `diameter`, and fuel by volume a `density` in kg/m³. Given the `ship` of a trial, it asks about an rpm
    that suits only the engine. Offsets may need the `direction` in which x grows, and the sizes in m behind numbers
    and fractions: `spacing`, `rise`, `buttocks`, `length`, `beam` and `draught`.
    The table's ``attrs["report"]`` says how the file was understood, and one
    `ReadingWarning` what was left out or reinterpreted.
    """
    file = disk.as_path(path)
    options: dict[str, Any] = dict(columns=columns, units=units, sheet=sheet, encoding=encoding, decimal=decimal)
    options |= dict(dates=dates, rows=rows, ship=ship, direction=direction)
    reading = read(disk.read_bytes(file), file.name, kind, **options, **settings)
    reading.table.attrs["report"] = list(map(str, reading.report))
    warn_of(reading.report, file.name)
    return reading.table


@stage(0, 1)
def read(
    content: bytes | str,
    name: str,
    kind: str,
    *,
    columns: Mapping[str, str | int] | None = None,
    units: Mapping[str, str] | None = None,
    sheet: str | int | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    dates: str | None = None,
    rows: str | None = None,
    ship: Ship | None = None,
    direction: str | None = None,
    limit: int = disk.MAX_BYTES,
    **settings: float | None,
) -> Reading:
    """Read the content of a file, or pasted cells. `name` is what a message calls it."""
    if not isinstance(kind, str) or kind not in KINDS:
        raise InputError(f"kind cannot be {kind!r:.80}. {suggest(kind, KINDS)}")
    wanted, ship = None if rows is None else Rows.of(rows), None if ship is None else expect("ship", ship, Ship)
    numbers = settings_of(settings)
    request = Request(KINDS[kind], columns or {}, units or {}, decimal, dates, wanted, ship, numbers, direction)
    if isinstance(content, str):
        disk.check_size(content.encode(errors="replace"), name, limit)
        return _read_text(disk.plain_lines(content), name, "pasted cells", request)
    disk.check_size(content, name, limit)
    if content.startswith(workbook.SIGNATURES):
        with stage(0, _SPLIT_SHARE):
            sheets = workbook.sheets(content, name)
        if request.kind is OFFSETS:
            sheets = list(map(with_feet, sheets))
        found, said, _ = choose_sheet(sheets, name, sheet, request)
        with stage(_SPLIT_SHARE, 1):
            reading = _table_of(found, f'{name}, sheet "{found.title}"', f'Read the sheet "{found.title}"', request)
        return Reading(reading.table, reading.report + said)
    return _read_encoded(disk.decodings(content, name, encoding, lenient=True), name, request)


def _table_of(sheet: Sheet, name: str, source: str, request: Request) -> Reading:
    return (offsets_of if request.kind is OFFSETS else table_of)(sheet, name, source, request)


def _read_encoded(texts: dict[str, str], name: str, request: Request) -> Reading:
    """A doubtful code page matters only if it changes the table."""
    readings: dict[str, Reading] = {}
    errors: list[InputError] = []
    for done, (encoding, content) in enumerate(texts.items()):
        try:
            guessed = " (its likeliest code page)" * (len(texts) > 1)
            with stage(done / len(texts), (done + 1) / len(texts)):
                readings[encoding] = _read_text(content, name, f"{encoding} text{guessed}", request)
        except InputError as error:
            errors.append(error)
    if not readings:
        raise errors[0]
    first, *others = readings.values()
    if all(other.table.equals(first.table) for other in others):
        return first
    raise Question(f"{name} does not say its encoding. Say which.", {page: {"encoding": page} for page in readings})


def _read_text(content: str, name: str, source: str, request: Request) -> Reading:
    if SENTENCE_START.match(content.lstrip()) or "<gpx" in content[:2000]:
        raise InputError(f"{name} is NMEA or GPX, not a table. Read it as a track; in Python, with read_track.")
    if _MARKUP.match(content):
        raise InputError(f"{name} is a web page or XML, not a table. Open it in a spreadsheet, and save it as xlsx.")
    with stage(0, _SPLIT_SHARE):
        if request.kind is OFFSETS:
            sheet = with_feet(text.split(content, name, request.count_named, as_numbers))
        else:
            sheet = text.split(content, name, request.count_named)
    separator = text.SEPARATORS.get(sheet.separator, f'"{sheet.separator}"')
    with stage(_SPLIT_SHARE, 1):
        return _table_of(sheet, name, f"Read as {source}, separated by {separator}", request)

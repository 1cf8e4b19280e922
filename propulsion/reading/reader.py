"""From a file or pasted cells to a table in the package's own names and units, with an account of how."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, TypedDict, Unpack

import numpy as np
import pandas as pd

from .. import progress
from ..errors import InputError, suggest
from ..files import disk
from ..files.stages import stage
from ..model.fields import number
from . import grid, text, values, workbook
from .cells import TOP, Row, Sheet
from .declaration import Settings
from .headers import meaning
from .kinds import KINDS, Kind
from .layout import Layout, check_one_block, data_rows, has_table, locate, turned
from .matching import Match, Matcher, bare_name
from .quantities import squash
from .question import Question, remedy
from .times import ORDERS, times

SETTINGS = {
    "baseline": "the distance in m between two stations of ranges",
    "scale": "a model's scale",
    "rpm": "a pump's rpm",
    "diameter": "a pump's diameter in m",
}
"""The numbers that some tables need beside their file."""
_SPLIT_SHARE = 0.5
"""About how much of the time goes into parting a file into cells."""
_OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"


@dataclass(frozen=True)
class Reading:
    """A table, and the sentences that say how its file was understood."""

    table: pd.DataFrame
    report: list[str]


@dataclass(frozen=True)
class _Request:
    kind: Kind
    columns: Mapping[str, str | int]
    units: Mapping[str, str]
    decimal: str | None
    dates: str | None
    settings: Settings

    def __post_init__(self) -> None:
        known = {column.name: column for column in self.kind.columns}
        for option, given in (("columns", self.columns), ("units", self.units)):
            if not isinstance(given, Mapping) or not all(isinstance(value, str | int) for value in given.values()):
                raise InputError(f"{option} must map column names to text or a number, not {given!r:.80}.")
            for name in given.keys() - known.keys():
                raise InputError(f"{option} cannot name {name!r:.80}. {suggest(name, known)}")
        for name, unit in self.units.items():
            measure = known[name].quantity.measure
            if not isinstance(unit, str) or not measure.find(unit):
                raise InputError(f"The unit of {name} cannot be {unit!r:.80}. {suggest(unit, measure.sizes)}")
        if self.dates not in (None, *ORDERS):
            raise InputError(f"dates cannot be {self.dates!r:.80}. {suggest(self.dates, ORDERS)}")
        if self.decimal not in (None, ".", ","):
            raise InputError(f'decimal must be "." or ",", not {self.decimal!r:.80}.')

    def counter(self) -> Callable[[Row], int]:
        """What counts the cells of a row that name a column."""
        given = {squash(header) for header in self.columns.values() if isinstance(header, str)}

        @cache
        def names(cell: str) -> bool:
            return squash(bare_name(cell)) in given or any(meaning(cell, column) for column in self.kind.columns)

        return lambda row: sum(names(cell) for cell in row.texts() if any(map(str.isalpha, cell)))


class Numbers(TypedDict, total=False):
    """`SETTINGS`, as keyword arguments."""

    baseline: float | None
    scale: float | None
    rpm: float | None
    diameter: float | None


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
    **settings: Unpack[Numbers],
) -> pd.DataFrame:
    """Read a table from CSV, TSV, space-aligned text or xlsx, in the package's own names and units.

    `kind` is one such as ``"open-water"`` or ``"resistance"``. The options settle what the file leaves open: `columns`
    gives a header or a number from 1 for a name, and `units` a unit or a scale such as ``"10KQ"``. A tank's table with
    the ship's speed needs a `scale`, and a pump's flow and head its `rpm` and `diameter`. The table's
    ``attrs["report"]`` says how the file was understood.
    """
    file = disk.as_path(path)
    options: dict[str, Any] = dict(columns=columns, units=units, sheet=sheet, encoding=encoding, decimal=decimal)
    reading = read(disk.read_bytes(file), file.name, kind, dates=dates, **options, **settings)
    reading.table.attrs["report"] = reading.report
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
    limit: int = disk.MAX_BYTES,
    **settings: float | None,
) -> Reading:
    """Read the content of a file, or pasted cells. `name` is what a message calls it."""
    if not isinstance(kind, str) or kind not in KINDS:
        raise InputError(f"kind cannot be {kind!r:.80}. {suggest(kind, KINDS)}")
    request = _Request(KINDS[kind], columns or {}, units or {}, decimal, dates, _settings(settings))
    if isinstance(content, str):
        disk.check_size(content.encode(errors="replace"), name, limit)
        return _read_text(disk.plain_lines(content), name, "pasted cells", request)
    disk.check_size(content, name, limit)
    if content.startswith(_OLD_WORKBOOK):
        raise InputError(f"{name} is an old xls workbook, or has a password. Save it as plain xlsx or CSV.")
    if content.startswith(b"PK\x03\x04"):
        with stage(0, _SPLIT_SHARE):
            sheets = workbook.sheets(content, name)
        chosen = _choose_sheet(sheets, name, sheet, request)
        return _read_sheet(chosen, f'{name}, sheet "{chosen.title}"', f'Read the sheet "{chosen.title}"', request)
    return _read_encoded(disk.decodings(content, name, encoding, lenient=True), name, request)


def _settings(given: Mapping[str, float | None]) -> Settings:
    for name in given.keys() - SETTINGS.keys():
        raise InputError(f"There is no option {name}. {suggest(name, SETTINGS)}")
    return {name: number(name, value, above=0) for name, value in given.items() if value is not None}


def _read_encoded(texts: dict[str, str], name: str, request: _Request) -> Reading:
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


def _read_text(content: str, name: str, source: str, request: _Request) -> Reading:
    with stage(0, _SPLIT_SHARE):
        sheet = text.split(content, name, request.counter())
    separator = text.SEPARATORS.get(sheet.separator, f'"{sheet.separator}"')
    return _read_sheet(sheet, name, f"Read as {source}, separated by {separator}", request)


def _letters(title: str) -> str:
    return "".join(filter(str.isalnum, title.casefold()))


def _choose_sheet(sheets: list[Sheet], name: str, wanted: str | int | None, request: _Request) -> Sheet:
    tables, named = [sheet for sheet in sheets if has_table(sheet)], request.counter()
    if wanted is not None:
        found = [sheet for sheet in sheets if sheet.title.casefold() == str(wanted).casefold()]
        found = found or [sheet for count, sheet in enumerate(sheets, 1) if str(count) == str(wanted)]
        problem = f"{name} has no sheet {wanted!r:.80}."
    else:
        found = [sheet for sheet in tables if max(map(named, sheet.rows[:TOP])) >= len(request.kind.required)]
        titled = [
            sheet
            for sheet in found
            if _letters(sheet.title) and _letters(request.kind.name).startswith(_letters(sheet.title))
        ]
        found, problem = titled or found or tables, f"{name} has more than one sheet that may hold the table."
    if len(found) == 1:
        return found[0]
    if not tables:
        raise InputError(f"{name} has no sheet with a table of numbers.")
    raise Question(f"{problem} Say which to read.", {sheet.title: {"sheet": sheet.title} for sheet in found or tables})


@stage(_SPLIT_SHARE, 1)
def _read_sheet(sheet: Sheet, name: str, source: str, request: _Request) -> Reading:
    kind = request.kind
    if not kind.grid and (across := turned(sheet, request.counter())):
        sheet, source = across, f"{source}, turned so that each column counts as a row"
    points = grid.as_points(sheet, name, kind.columns[-1]) if kind.grid else None
    layout = locate(points[0] if points else sheet, name, request.counter())
    matches = Matcher(layout, kind, request.columns, request.units).matches()
    rows, remarks = data_rows(layout, [match.at for match in matches])
    if not rows:
        raise InputError(f"{name} has no numbers in {' or '.join(layout.title(match.at) for match in matches)}.")
    header = f"the header in row {layout.header.number}" if layout.header else "no header"
    report = [f"{source}, with {header} and {len(rows):,} rows of data.", *(points[1:] if points else ())]
    table = pd.DataFrame(index=range(len(rows)))
    for done, match in enumerate(matches, 1):
        progress.tell(done / (len(matches) + 1))
        column = match.column
        if match.unit is None or column.quantity.form != "number":
            table[column.name] = times(layout, rows, match.at, column, request.dates)
            report.append(f"{column.name} is {layout.title(match.at)}.")
            continue
        mark = request.decimal or values.decimal_mark(layout, rows, match.at)
        with np.errstate(over="ignore"):  # The check of the range names such a cell.
            table[column.name] = column.convert(values.numbers(layout, rows, match.at, column, mark), match.unit)
        report.append(_conversion(match, layout, mark))
    _check_scales(table, kind, matches, layout, rows)
    if kind.sort:
        check_one_block(name, rows, remarks, table.iloc[:, 0].to_numpy())
    used = {match.at for match in matches}
    if unused := [layout.title(at) for at in range(len(layout.headers)) if at not in used and layout.filled(at)]:
        report.append(f"Left out: {', '.join(unused)}.")
    if remarks:
        listed = ", ".join(str(row.number) for row in remarks[:10]) + " and more" * (len(remarks) > 10)
        report.append(f"Left out, with no number in these columns: row {listed}.")
    if kind.finish:
        table = kind.finish(table, request.settings, report)
    return Reading(_finish(table, kind, name, report), report)


def _conversion(match: Match, layout: Layout, mark: str) -> str:
    column, unit = match.column, match.unit or ""
    sentence = f"{column.name} is {layout.title(match.at)}"
    if unit != column.unit:
        less = f"less {zero:g}, " if (zero := column.quantity.measure.zeros.get(unit)) else ""
        sentence += f", converted from {unit} to {column.unit} ({less}times {column.factor(unit):.6g})"
    elif not column.quantity.bare:
        sentence += f", in {unit}"
    sentence += ", with a decimal comma." if mark == "," else "."
    if unit == "hp":
        sentence += f" That takes hp as 745.7 W; for metric horsepower give {remedy({'units': {column.name: 'PS'}})}."
    return sentence


@np.errstate(over="ignore")  # A unit in which a value overflows is not offered.
def _check_scales(table: pd.DataFrame, kind: Kind, matches: list[Match], layout: Layout, rows: list[Row]) -> None:
    """Refuse what the physics or a plausible range speaks against, and offer the units that would fit."""

    def objection(trial: pd.DataFrame, match: Match) -> str | None:
        column = match.column
        doubt = kind.check(trial) if kind.check else None
        if doubt and doubt.column == column.name:
            return f"{layout.name}, {layout.title(match.at)}: {doubt.reason}."
        (low, high), found = column.plausible, trial[column.name].to_numpy()
        for at in np.flatnonzero((found < low) | (found > high))[:1]:
            unit = "" if column.quantity.bare else f" {column.unit}"
            return (
                f"{layout.place(rows[at], match.at)}: {column.label} would be {found[at]:g}{unit}, "
                f"and must be from {low:g} to {high:,g}{unit}."
            )
        return None

    for match in matches:
        column = match.column
        if match.unit and column.quantity.form == "number" and (problem := objection(table, match)):
            written = column.written(table[column.name].to_numpy(), match.unit)
            choices = {
                unit: {"units": {column.name: unit}}
                for unit in column.quantity.measure.sizes
                if not objection(table.assign(**{column.name: column.convert(written, unit)}), match)
            }
            if choices:
                raise Question(f"{problem} Mend the file, or say what the column really holds.", choices)
            raise InputError(problem)


def _finish(table: pd.DataFrame, kind: Kind, name: str, report: list[str]) -> pd.DataFrame:
    """Sort the rows, and have the model judge them."""
    group = next((group for group in kind.required if kind.sort in group), (kind.sort,))
    key = next((column for column in group if column and column in table), None)
    if key and not table[key].is_monotonic_increasing:
        table = table.sort_values(key, kind="stable", ignore_index=True)
        report.append(f"The rows were sorted by {key}.")
    if kind.model:
        try:
            kind.model.of(table)
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
    return table

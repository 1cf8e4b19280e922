"""From the cells of a sheet to a table in the package's own names and units."""

from itertools import pairwise

import numpy as np
import pandas as pd

from .. import progress
from ..errors import InputError
from . import values
from .account import Caution, Reading, rows_in_words
from .body import body_of
from .cells import FOOTNOTE, TOP, Row, Sheet, is_value, number
from .choosing import choose_table
from .doubts import Doubts
from .fuel import density_of
from .kinds import Kind
from .layout import Layout, locate
from .matching import Match, Matcher
from .positions import joined_positions
from .quantities import FUEL_VOLUMES
from .question import remedy
from .request import Request
from .second_curves import check_one_curve
from .times import seconds_in_order, times


def _conversion(match: Match, layout: Layout, mark: str) -> str:
    column, unit = match.column, match.unit or ""
    sentence = f"{column.name} is {layout.title(match.at)}"
    if unit != column.unit:
        less = f"less {zero:g}, " if (zero := column.quantity.measure.zeros.get(unit)) else ""
        density = " and the density in kg/l" if _is_fuel_by_volume(match) else ""
        sentence += f", converted from {unit} to {column.unit} ({less}times {column.factor(unit):.6g}{density})"
    elif not column.quantity.bare:
        sentence += f", in {unit}"
    sentence += ", with a decimal comma." if mark == "," else "."
    if unit == "hp":
        sentence += f" That takes hp as 745.7 W; for metric horsepower give {remedy({'units': {column.name: 'PS'}})}."
    if unit == "US gal/h" and "us" not in match.written.lower():
        return Caution(f"{sentence} For imperial gallons give {remedy({'units': {column.name: 'UK gal/h'}})}.")
    return sentence


def _is_fuel_by_volume(match: Match) -> bool:
    return match.column.name == "fuel_kg_h" and match.unit in FUEL_VOLUMES.sizes


def _columns(
    sheet: Sheet, layout: Layout, rows: list[Row], matches: list[Match], request: Request, report: list[str]
) -> pd.DataFrame:
    table = pd.DataFrame(index=range(len(rows)))
    log = request.kind.name == "track"
    date_at = next((match.at for match in matches if match.column.name == "date"), None)
    for done, match in enumerate(matches, 1):
        progress.tell(done / (len(matches) + 1))
        column = match.column
        if match.unit is None or column.quantity.form != "number":
            report.append(f"{column.name} is {layout.title(match.at)}.")
            found = times(layout, rows, match, request.dates, report, log=log, date_at=date_at)
            table = table.assign(**{column.name: found}) if found.notna().any() or log else table
            continue
        mark = request.decimal or values.decimal_mark(layout, rows, match.at)
        with np.errstate(over="ignore"):  # The check of the range names such a cell.
            table[column.name] = column.convert(values.numbers(layout, rows, match.at, column, mark), match.unit)
        report.append(_conversion(match, layout, mark))
        if column.name == "time_s" and (log or request.kind.name == "speed-trial"):
            table["time_s"] = seconds_in_order(table["time_s"].to_numpy(float), report, log=log)
        if _is_fuel_by_volume(match):
            density, how = density_of(layout, rows, sheet.rows, match.at, request.settings.get("density"))
            table[column.name] *= density
            report.append(how)
    return table


def _only_counts(rows: list[Row], at: int) -> bool:
    """Whether a column only numbers the rows, or holds no values at all."""
    cells = [row.cell(at) for row in rows[:TOP] if is_value(row.cell(at))]
    numbers = [number(cell, ".") or 0.0 for cell in cells]
    whole = all(str(cell).removesuffix(".0").isdigit() for cell in cells)
    return whole and all(0 <= second - first <= 2 for first, second in pairwise(numbers)) and len(set(numbers)) != 1


def left_out(layout: Layout, rows: list[Row], used: list[int]) -> list[str]:
    """The other columns, and the marks of footnotes. A column of remarks or of the runs' numbers is no loss."""
    report: list[str] = []
    if unused := [at for at in range(len(layout.headers)) if at not in used and layout.filled(at)]:
        sentence = f"Left out: {', '.join(map(layout.title, unused))}."
        report.append(sentence if all(_only_counts(rows, at) for at in unused) else Caution(sentence))
    marked = [row.number for row in rows[:TOP] if any(FOOTNOTE.search(str(row.cell(at))) for at in used)]
    if marked:
        report.append(Caution(f"Read as they stand, though marked with a footnote: {rows_in_words(marked)}."))
    return report


def _check(doubts: Doubts, titles: list[Row], request: Request) -> list[str]:
    kind, layout = request.kind, doubts.layout
    if kind.trends and request.rows is None:
        check_one_curve(doubts.table, kind, layout, doubts.rows, titles, [match.at for match in doubts.matches])
        doubts.check_summaries()
    doubts.check_scales()
    for match in doubts.matches:
        name = match.column.name
        if name not in request.units:
            doubts.check_per_cent(match)
        if request.ship and name == "rpm" and name not in request.columns and ("rpm", "engine_rpm") in kind.required:
            doubts.check_rpm(match, request.ship)
    return doubts.check_trends(ask=request.rows is None)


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


def table_of(sheet: Sheet, name: str, source: str, request: Request) -> Reading:
    """`name` is what a message calls the sheet, and `source` how the report begins."""
    kind, chosen = request.kind, choose_table(sheet, name, request)
    layout = locate(chosen.sheet, name, request.count_named)
    layout, said = joined_positions(layout) if kind.name == "track" else (layout, [])
    matches = Matcher(layout, kind, request.columns, request.units).matches()
    used, needed = [match.at for match in matches], [match.at for match in matches if not match.column.blanks]
    body = body_of(layout, used, needed)
    if not body.rows:
        raise InputError(f"{name} has no row with numbers in {' and '.join(map(layout.title, needed))}.")
    source += ", turned so that each column counts as a row" if chosen.turned else ""
    header = f"the header in row {layout.header.number}" if layout.header else "no header"
    report = [f"{source}, with {header} and {len(body.rows):,} rows of data.", *chosen.report, *said]
    table = _columns(sheet, layout, body.rows, matches, request, report)
    report += _check(Doubts(table, kind, matches, layout, body.rows), body.titles, request)
    report += left_out(layout, body.rows, used) + body.report()
    if hidden := [row.number for row in body.rows if row.number in sheet.hidden_rows and not chosen.turned]:
        report.append(Caution(f"Read, though hidden in the sheet: {rows_in_words(hidden)}."))
    if kind.finish:
        table = kind.finish(table, request.settings, report)
    return Reading(_finish(table, kind, name, report), report)

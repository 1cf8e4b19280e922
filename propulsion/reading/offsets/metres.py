"""From the cells of a table of offsets to metres, with x forward. What the file leaves open is asked."""

import numpy as np
import pandas as pd

from ...errors import InputError
from ...numerics import Array
from .. import values
from ..account import Caution
from ..cells import Row, either_number
from ..layout import Layout
from ..quantities import LENGTH
from ..question import Options, Question
from ..request import Request
from . import words
from .kind import NAMES, OFFSETS, X, Y, Z
from .written import Written

_RELATIVE = {
    "stations": ("station numbers", "spacing", "Spacing of the stations (m)", 1.0),
    "L": ("fractions of the length", "length", "Length (m)", 1.0),
    "waterlines": ("waterline numbers", "rise", "Spacing of the waterlines (m)", 1.0),
    "T": ("fractions of the draught", "draught", "Draught (m)", 1.0),
    "B/2": ("fractions of half the beam", "beam", "Beam (m)", 0.5),
    "B": ("fractions of the whole beam", "beam", "Beam (m)", 1.0),
}
"""For each unit that is no length: its words, the setting that sizes it, that one's label, and its share of that."""
_LENGTH_BEAM, _BEAM_HEIGHT, _LONGEST = (0.8, 25.0), (0.15, 10.0), 600.0
"""What a hull may have. Beyond it, a unit is probably wrong."""


def _numbers(rows: list[Row], at: int, layout: Layout, request: Request, *, blanks: bool = False) -> Array:
    if blanks:
        rows = [Row(row.number, [*row.cells[:at], ""]) if words.is_blank(row.cell(at)) else row for row in rows]
    mark = request.decimal or values.decimal_mark(layout, rows, at)
    return values.numbers(layout, rows, at, OFFSETS.columns[2 if blanks else 0], mark)


def _in_eighths(rows: list[Row], at: int, name: str) -> bool:
    """Whether a column is in feet, inches and eighths. A plain number among them may be a date's serial number."""
    if not any(isinstance(row.cell(at), words.Feet) for row in rows):
        return False
    for row in rows:
        if not isinstance(cell := row.cell(at), words.Feet) and either_number(cell):
            raise InputError(
                f'{name}, row {row.number}: "{row.texts()[at]}" is a plain number among feet, inches and eighths. A '
                "spreadsheet may have taken it for a date. Write it as in 2-8-6, in a cell that is formatted as text."
            )
    return True


def _which_unit(problem: str, unknown: list[str], written: Written) -> Question:
    column = next(column for column in OFFSETS.columns if column.name == unknown[0])
    title = written.titles[NAMES.index(column.name)]
    choices: dict[str, Options] = {
        _RELATIVE[unit][0].capitalize(): {"units": {column.name: unit}} for unit in column.relative
    }
    if len(unknown) > 1:
        rest = "All" if len(unknown) == len(NAMES) else "Both"
        choices |= {f"{rest} in {unit}": {"units": dict.fromkeys(unknown, unit)} for unit in LENGTH.sizes}
    only = f"Only {title} in " * (len(unknown) > 1)
    choices |= {f"{only}{unit}": {"units": {column.name: unit}} for unit in LENGTH.sizes}
    listed = " or of ".join(written.titles[NAMES.index(name)] for name in unknown)
    return Question(f"{problem} the unit of {listed}. Say what the numbers of {title} are.", choices)


def _units(written: Written, name: str, request: Request) -> dict[str, str]:
    units = written.units | {column: LENGTH.find(str(unit)) or unit for column, unit in request.units.items()}
    for at, column in enumerate(NAMES):
        if _in_eighths(written.points, at, name):
            units[column] = "ft"
            written.inferred.discard(column)
            written.report.append(f"Feet, inches and eighths were read in {written.titles[at]}.")
    if unknown := [column for column in NAMES if not units[column]]:
        raise _which_unit(f"{name} does not say", unknown, written)
    if written.counted_ends and units[X] != "stations":
        raise InputError(f"{name} heads a station only AP or FP, which does not say where it is. Give its x.")
    return {column: str(unit) for column, unit in units.items()}


def _sizes(units: dict[str, str], written: Written, name: str, request: Request) -> dict[str, float]:
    """The metres in one unit of each coordinate."""
    relative = {column: _RELATIVE[unit] for column, unit in units.items() if unit in _RELATIVE}
    asks = {setting: label for _, setting, label, _ in relative.values() if setting not in request.settings}
    held = [each[0] for each in relative.values() if each[1] in asks]
    if written.buttocks and not written.buttock_unit and "buttocks" not in request.settings:
        asks["buttocks"] = "Centreplane to buttock 1 (m)"
        held.append("buttocks with no unit")
    if asks:
        raise Question(f"{name} has {' and '.join(held)}. Give the size in metres that they refer to.", asks=asks)
    sizes = {column: LENGTH.sizes[unit] for column, unit in units.items() if column not in relative}
    sizes |= {column: share * request.settings[setting] for column, (_, setting, _, share) in relative.items()}
    for column, title in zip(NAMES, written.titles, strict=True):
        unit = relative[column][0] if column in relative else units[column]
        times = f" (times {sizes[column]:.6g})" * (units[column] != "m")
        why = ", as the rest of the file suggests" * (column in written.inferred and column not in request.units)
        written.report.append(f"{column} is from {title}, in {unit}{times}{why}.")
    return sizes


def _check_proportions(table: pd.DataFrame, written: Written, name: str, request: Request) -> None:
    """Ask about a unit that was only inferred, if it makes no hull."""
    length, height = (np.ptp(table[column]) for column in (X, Z))
    beam = 2 * table.groupby(X)[Y].max().quantile(0.75)  # The greatest may be a slip.
    if not (length > 0 and height > 0 and beam > 0) or table[X].nunique() < 3:
        return
    fits = _LENGTH_BEAM[0] <= length / beam <= _LENGTH_BEAM[1] and _BEAM_HEIGHT[0] <= beam / height <= _BEAM_HEIGHT[1]
    if fits and length <= _LONGEST:
        return
    size = f"{length:.4g} m long, about {beam:.3g} m wide and {height:.3g} m high"
    if doubtful := [column for column in NAMES if column in written.inferred and column not in request.units]:
        raise _which_unit(f"{name}: the hull would be {size}, which casts doubt on", doubtful, written)
    written.report.append(Caution(f"The hull is {size}, which is unusual: check the units."))


def _buttocks(written: Written, layout: Layout, request: Request, unit: str, x_size: float) -> pd.DataFrame:
    """A buttock's column holds heights at one half-breadth."""
    rows = [row for row in written.buttocks if not words.is_blank(row.cell(1))]
    if unit in _RELATIVE:
        raise InputError(f"{layout.name} has buttocks beside fractions, so their heights have no unit. Take them out.")
    unit = "ft" if _in_eighths(rows, 1, layout.name) else unit
    y_size = LENGTH.sizes[written.buttock_unit] if written.buttock_unit else request.settings["buttocks"]
    x, z, y = (_numbers(rows, at, layout, request) for at in range(len(NAMES)))
    written.report.append(f"The buttocks gave {len(rows):,} more points, with their heights in {unit} above the base.")
    return pd.DataFrame({X: x * x_size, Z: z * LENGTH.sizes[unit], Y: y * y_size})


@np.errstate(over="ignore", invalid="ignore")  # The model refuses what is not finite.
def in_metres(written: Written, name: str, separator: str, request: Request) -> pd.DataFrame:
    """The points, with NaN for a blank half-breadth."""
    layout = Layout(name, separator, None, [column.label for column in OFFSETS.columns], [""] * 3, written.points, [])
    numbers = {
        column: _numbers(written.points, at, layout, request, blanks=column == Y) for at, column in enumerate(NAMES)
    }
    for at in np.flatnonzero(numbers[Y] < 0)[:1]:
        raise InputError(
            f"{name}, row {written.points[at].number}: the half-breadth {numbers[Y][at]:g} is negative. Give one side "
            "of the hull, measured outwards from the centreplane."
        )
    units = _units(written, name, request)
    sizes = _sizes(units, written, name, request)
    if written.greatest and units[Y] in _RELATIVE:
        numbers[Y] *= _numbers(written.greatest, 0, layout, request)
        written.report.append(Caution("Each waterline's ratios were multiplied by its greatest half-breadth."))
    elif written.greatest:
        written.report.append(Caution("Left out: the greatest half-breadth of each waterline."))
    table = pd.DataFrame({column: numbers[column] * sizes[column] for column in NAMES})
    _check_proportions(table, written, name, request)
    if written.buttocks:
        more = _buttocks(written, layout, request, units[Y], sizes[X])
        known = pd.MultiIndex.from_frame(table.dropna()[[X, Z]].round(6))
        table = pd.concat([table, more[~pd.MultiIndex.from_frame(more[[X, Z]].round(6)).isin(known)]])
    return table.reset_index(drop=True)


def run_forward(table: pd.DataFrame, written: Written, name: str, request: Request) -> pd.DataFrame:
    """With x forward. A table that counts from the bow gets its 0 at the aftmost station."""
    direction = request.direction or written.direction
    if direction is None:
        raise Question(
            f"{name} does not say which end is the bow. Say which way x, or the station's number, grows.",
            {"Forward: the lowest is the stern": {"direction": "forward"}}
            | {"Aft: the lowest is the bow": {"direction": "aft"}},
        )
    if direction == "forward":
        written.report.append("x runs forward.")
        return table
    written.report.append("The file counts from the bow. x_m runs forward from its aftmost station.")
    return table.assign(**{X: table[X].max() - table[X]})

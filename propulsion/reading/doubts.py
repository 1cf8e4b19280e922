"""What is asked about a table once it has been read, because its numbers speak against the reading."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..errors import InputError
from ..measurements.engine_speed import is_the_engine_s
from ..ship import Ship
from .account import Caution, rows_in_words
from .blocks import Rows
from .cells import TOP, Row, either_number
from .declaration import Kind
from .layout import Layout
from .matching import Match
from .question import Question
from .summaries import unlabelled_summaries
from .trends import odd_rows

_LARGEST_FRACTION = 1.5
_MOST_RUNS = 100
"""A longer table of runs is a ship's log, which follows no one curve."""


def counts_rows(rows: list[Row], at: int) -> bool:
    """Whether a column gives each row a number of its own, one after another."""
    numbers = np.array([either_number(row.cell(at)) for row in rows], dtype=float)
    return bool(np.isfinite(numbers).all() and (numbers[1:] == numbers[:-1] + 1).all())


@dataclass(frozen=True)
class Doubts:
    """A table as it was read, with the file's row for each of its own."""

    table: pd.DataFrame
    kind: Kind
    matches: list[Match]
    layout: Layout
    rows: list[Row]

    def _objection(self, table: pd.DataFrame, match: Match) -> str | None:
        column, layout = match.column, self.layout
        doubt = self.kind.check(table) if self.kind.check else None
        if doubt and doubt.column == column.name:
            return f"{layout.name}, {layout.title(match.at)}: {doubt.reason}."
        (low, high), found = column.plausible, table[column.name].to_numpy()
        for at in np.flatnonzero((found < low) | (found > high))[:1]:
            unit = "" if column.quantity.bare else f" {column.unit}"
            return (
                f"{layout.place(self.rows[at], match.at)}: {column.label} would be {found[at]:g}{unit}, "
                f"and must be from {low:g} to {high:,g}{unit}."
            )
        return None

    @np.errstate(over="ignore")  # A unit in which a value overflows is not offered.
    def check_scales(self) -> None:
        """Refuse what the physics or a plausible range speaks against, and offer the units that would fit."""
        for match in self.matches:
            column = match.column
            if match.unit and column.quantity.form == "number" and (problem := self._objection(self.table, match)):
                written = column.written(self.table[column.name].to_numpy(), match.unit)
                choices = {
                    unit: {"units": {column.name: unit}}
                    for unit in column.quantity.measure.sizes
                    if not self._objection(self.table.assign(**{column.name: column.convert(written, unit)}), match)
                }
                if choices:
                    raise Question(f"{problem} Mend the file, or say what the column really holds.", choices)
                raise InputError(problem)

    def check_per_cent(self, match: Match) -> None:
        """A cell that shows 75 % holds 0.75, and some programs hand that on without its format."""
        column = match.column
        if match.unit != "%" or any(str(row.cell(match.at)).endswith("%") for row in self.rows):
            return
        written = np.abs(column.written(self.table[column.name].dropna().to_numpy(), "%"))
        if len(written) > 1 and 0 < written.max() <= _LARGEST_FRACTION:
            fraction = "fraction" if "fraction" in column.quantity.measure.sizes else "-"
            raise Question(
                f"{self.layout.name}, {self.layout.title(match.at)} is in per cent, but its greatest value is "
                f"{written.max():g}. Say what that means.",
                {
                    f"{100 * written.max():g} %": {"units": {column.name: fraction}},
                    f"{written.max():g} %": {"units": {column.name: "%"}},
                },
            )

    def check_rpm(self, match: Match, ship: Ship) -> None:
        """Ask whose a bare rpm is, if as the propeller's it does not suit the ship."""
        header = self.layout.headers[match.at].casefold()
        if any(word in header for word in ("shaft", "prop", "軸")) or not is_the_engine_s(self.table, ship):
            return
        engine, unit = ship.engine, match.unit or "rpm"
        raise Question(
            f"{self.layout.name}, {self.layout.title(match.at)} is too fast for the propeller of {ship.name:.60}, and "
            f"suits its engine, which has a gear ratio of {engine.gear_ratio:g}. Say whose rpm it is.",
            {
                f"The {whose}": {"columns": {name: match.at + 1}, "units": {name: unit}}
                for whose, name in (("engine's", "engine_rpm"), ("propeller's", "rpm"))
            },
        )

    def _leave_out(self, problem: str, numbers: list[int]) -> Question:
        choices = {
            f"Leave out {rows_in_words(numbers)}": Rows.without(self.rows, numbers).option,
            "Keep every row": Rows.without(self.rows).option,
        }
        return Question(f"{self.layout.name}, {problem} what to do.", choices)

    def check_summaries(self) -> None:
        """Ask about rows that hold the means or the sums of those above them, unless they are numbered as runs."""
        read = [match.at for match in self.matches]
        if len(self.rows) > TOP or any(counts_rows(self.rows, at) for at in range(min(read))):
            return
        found = unlabelled_summaries(self.table.select_dtypes("number").to_numpy(float))
        if numbers := [self.rows[row].number for row in found]:
            raise self._leave_out(
                f"{rows_in_words(numbers)}: this is the mean or the sum of the rows above. Say", numbers
            )

    def check_trends(self, *, ask: bool) -> list[str]:
        """Ask about rows that break a curve. If the user has chosen the rows, only say so."""
        if not self.kind.sort and len(self.table) > _MOST_RUNS:
            return []
        for trend in self.kind.trends:
            name, odd = odd_rows(self.table, trend)
            if not odd:
                continue
            at = next(match.at for match in self.matches if match.column.name == name)
            numbers, cell = [self.rows[row].number for row in odd], self.rows[odd[0]].texts()[at]
            where = rows_in_words(numbers)
            problem = f'{where}, {self.layout.title(at)}: "{cell:.40}" is far off the trend of the other rows.'
            if not ask:
                return [Caution(f"Kept {problem}")]
            raise self._leave_out(f"{problem} Look for a slipped decimal mark or another unit, or say", numbers)
        return []

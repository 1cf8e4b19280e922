"""Which column of the file gives which of ours, and in what unit."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..errors import InputError
from .cells import TOP, is_value, is_word, number
from .headers import Meaning, joins_units, meaning, stated_unit
from .kinds import KINDS, Column, Kind
from .layout import Layout
from .quantities import FUEL_VOLUMES, is_unit, squash
from .question import Options, Question

_CLOCK = re.compile(r"\d:\d\d")
_ROUNDING = 0.01  # Two printings of one quantity, each to three digits, agree to this share of the largest value.


class Match(NamedTuple):
    """A column of ours, its place in the file, and its unit there. `written` is how the file gives that unit."""

    column: Column
    at: int
    unit: str | None
    written: str = ""


@dataclass(frozen=True)
class Matcher:
    """Matches the columns of one table, with the user's own `columns` and `units` first."""

    layout: Layout
    kind: Kind
    columns: Mapping[str, str | int]
    units: Mapping[str, str]

    def matches(self) -> list[Match]:
        """One match for each required group, and for each optional one that the file holds."""
        chosen = {name: self.index(name, given) for name, given in self.columns.items()}
        found: list[Match] = []
        for count, group in enumerate(self.kind.groups()):
            taken = {*chosen.values(), *(match.at for match in found)}
            candidates = self._candidates(group, chosen, taken)
            # Once the user names columns, an optional one that is neither named nor has a unit is left out.
            vague = not any(
                match.unit or match.column.name in chosen or match.column.quantity.form != "number"
                for match in candidates
            )
            if candidates and not (vague and chosen and count >= len(self.kind.required)):
                found.append(self._settle(candidates))
            elif count < len(self.kind.required):
                raise self._missing(group, taken)
        if len({match.at for match in found}) < len(found):
            raise InputError(f"{self.layout.name}: columns gives one column for two quantities. Give each its own.")
        return found

    def index(self, name: str, given: str | int) -> int:
        """The place of the column that the user gives for a name."""
        headers = self.layout.headers
        found = [given - 1] if isinstance(given, int) and 1 <= given <= len(headers) else []
        if isinstance(given, str):
            found = (
                [at for at, header in enumerate(headers) if header == given]
                or [at for at, header in enumerate(headers) if squash(header) == squash(given)]
                or [at for at, header in enumerate(headers) if squash(bare_name(header)) == squash(given)]
            )
        if len(found) == 1:
            return found[0]
        raise Question(
            f"{self.layout.name} has {'more than one' if found else 'no'} column {given!r:.80}. Which holds {name}?",
            {self.layout.title(at): {"columns": {name: at + 1}} for at in found or self.numeric()},
        )

    def numeric(self) -> list[int]:
        """The places of the columns that hold values."""
        rows = self.layout.body[:TOP]
        return [at for at in range(len(self.layout.headers)) if any(is_value(row.cell(at)) for row in rows)]

    def _in_per_cent(self, at: int) -> bool:
        """Whether a column's cells have per cent signs. That of a labelled figure, such as a margin, does not count."""
        rows = [row for row in self.layout.body[:TOP] if is_value(row.cell(at))]
        own = [row for row in rows if not is_word(row.first) or is_word(rows[0].first)]
        return any(str(row.cell(at)).endswith("%") for row in own)

    def _holds_clocks(self, at: int) -> bool:
        return any(_CLOCK.search(str(row.cell(at))) for row in self.layout.body[:3])

    def _match(self, column: Column, at: int, said: Meaning) -> Match:
        """Weigh the unit in the header against the row of units and the per cent signs in the cells."""
        measure, below = column.quantity.measure, self.layout.units[at]
        if column.name in self.units:
            return Match(column, at, measure.find(self.units[column.name]), self.units[column.name])
        if self._in_per_cent(at):
            below = "%"
        if said.subscript and (squash(below) or not joins_units(self.layout.headers) or said.unit == "tf"):
            said = Meaning(None)
        if not squash(below):
            return Match(column, at, said.unit, said.written)
        unit = measure.find(below)
        if said.written and said.unit != unit:
            return Match(column, at, None, f"{said.written.strip(')]')} and {below}")
        return Match(column, at, unit, below)

    def _named(self, group: tuple[Column, ...], taken: set[int]) -> list[Match]:
        """The filled columns whose headers name one of a group. A doubtful header gives way to a sure one."""
        named = [
            (column, at, said)
            for column in group
            for at, header in enumerate(self.layout.headers)
            if at not in taken and header and (said := meaning(header, column)) and self.layout.filled(at)
        ]
        # "RPM (engine)" is the engine's rpm, and not the propeller's in an unknown unit.
        understood = {at for _, at, said in named if said.unit}
        named = [each for each in named if each[2].unit or not each[2].written or each[1] not in understood]
        named = [each for each in named if each[0].name != "time_s" or not self._holds_clocks(each[1])]
        ranks = [(column.last_resort, said.fallback, said.subscript) for column, _, said in named]
        return [self._match(*each) for each, rank in zip(named, ranks, strict=True) if rank == min(ranks)]

    def _candidates(self, group: tuple[Column, ...], chosen: dict[str, int], taken: set[int]) -> list[Match]:
        headers = self.layout.headers
        if named := [column for column in group if column.name in chosen]:
            column = named[-1]
            return [self._match(column, chosen[column.name], stated_unit(headers[chosen[column.name]], column))]
        found = self._named(group, taken)
        if given := [match for match in found if match.column.name in self.units]:
            return given
        # "Power (%)" is a load, so it is no power in an unknown unit.
        understood = {match.at for match in found if match.unit}
        others = [column for column in self.kind.columns if column not in group]
        understood |= {
            match.at for match in found for other in others if (said := meaning(headers[match.at], other)) and said.unit
        }
        found = [match for match in found if match.unit or match.at not in understood]
        if any(match.unit and match.unit not in FUEL_VOLUMES.sizes for match in found):
            found = [match for match in found if match.unit not in FUEL_VOLUMES.sizes]
        first = next((match.column for match in found if match.unit), None)
        return [match for match in found if first is None or match.column is first]

    def _settle(self, candidates: list[Match]) -> Match:
        first = candidates[0]
        if len({match.at for match in candidates}) > 1:
            if self._agree(candidates):
                return next((match for match in candidates if match.unit == match.column.unit), first)
            raise Question(
                f"{self.layout.name} has more than one column that may be {first.column.label}. Say which to read.",
                self._picks([(match.column, match.at) for match in candidates]),
            )
        if first.unit or first.column.quantity.form != "number":
            return first
        cause = f'has the unit "{first.written:.60}", which is not one of {first.column.label}'
        raise Question(
            f"{self.layout.name}, {self.layout.title(first.at)} {cause if first.written else 'names no unit'}. "
            "Say which unit it is in.",
            {
                unit: {"units": {match.column.name: unit}}
                for match in candidates
                for unit in match.column.quantity.measure.sizes
            },
        )

    def _agree(self, candidates: list[Match]) -> bool:
        """Whether the columns are one quantity in several units, such as KQ beside 10KQ."""
        if len({match.unit for match in candidates} - {None}) < len(candidates):
            return False
        for mark in ".,":
            values = np.array(
                [
                    np.array([number(row.cell(match.at), mark) for row in self.layout.body], dtype=float)
                    * match.column.factor(match.unit or "")
                    for match in candidates
                ]
            )
            values = values[:, np.isfinite(values).all(axis=0)]
            if values.shape[1] > 1 and np.ptp(values, axis=0).max() <= _ROUNDING * np.abs(values).max():
                return True
        return False

    def _picks(self, pairs: list[tuple[Column, int]]) -> dict[str, Options]:
        return {
            f"{column.label} is {self.layout.title(at)}": {"columns": {column.name: at + 1}} for column, at in pairs
        }

    def _other_kind(self) -> Kind | None:
        """The plainest kind that knows the most of the headers, among those that find all that they need in them."""
        headers, fitting = self.layout.headers[:20], []
        for kind in KINDS.values():
            named = [{column.name for column in kind.columns if meaning(header, column)} for header in headers]
            if kind is not self.kind and all(set(group) & set().union(*named) for group in kind.required):
                fitting.append((sum(map(bool, named)), -len(kind.columns), kind))
        return max(fitting, key=lambda each: each[:2])[2] if fitting else None

    def _missing(self, group: tuple[Column, ...], taken: set[int]) -> InputError:
        headers, labels = self.layout.headers, " or ".join(column.label for column in group)
        others = [column for column in self.kind.columns if column not in group]
        free = [at for at in self.numeric() if at not in taken]
        free = [at for at in free if not any(meaning(headers[at], column) for column in others)] or free
        pairs = [(column, at) for column in group for at in free]
        pairs.sort(key=lambda pair: stated_unit(headers[pair[1]], pair[0]).unit is None)
        listed = ", ".join(f'"{header:.40}"' for header in headers[:20] if header)
        problem = f"{self.layout.name} has no header, so it names no quantity such as {labels}."
        if listed:
            problem = f"{self.layout.name} has no filled column that names {labels}. Its headers are {listed}."
        if other := self._other_kind():
            problem += f' They suit a table of the kind "{other.name}" ({other.title}).'
        if not pairs:
            return InputError(f"{problem} Add that column.")
        return Question(
            f"{problem} If one holds that quantity itself (not a coefficient of it, nor a model's value in a ship's "
            "table), say which.",
            self._picks(pairs),
        )


def bare_name(header: str) -> str:
    """A header without the unit in brackets at its end."""
    name, _, unit = header.replace("[", "(").rpartition("(")
    return name.strip() if name and is_unit(unit) else header

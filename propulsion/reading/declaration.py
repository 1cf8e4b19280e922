"""What a kind of table declares: its columns, their units, and which of them it needs."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import pandas as pd

from ..model.table import Table
from ..numerics import Array
from . import quantities as q

Settings = Mapping[str, float]
"""Numbers that a file does not hold, such as a model's scale."""


@dataclass(frozen=True)
class Column:
    """A column of the result. `unit` is the one that its name ends in, and `plausible` its range in that unit."""

    name: str
    label: str
    quantity: q.Quantity
    unit: str = "-"
    plausible: tuple[float, float] = (-float("inf"), float("inf"))
    blanks: bool = False
    """Whether a cell may be empty."""
    last_resort: bool = False
    """Whether it is read only from a file that names none of its alternatives."""
    relative: tuple[str, ...] = ()
    """Further units, whose size the user gives, such as station numbers."""

    @property
    def spellings(self) -> tuple[str, ...]:
        """The headers that name it, without their units."""
        return (self.label, *self.quantity.spellings.split(", "), *self.quantity.implied)

    def with_blanks(self) -> "Column":
        """The same column, in which a cell may be empty."""
        return replace(self, blanks=True)

    def factor(self, unit: str) -> float:
        """What turns a value in that unit into the column's own."""
        return self.quantity.measure.sizes[unit] / self.quantity.measure.sizes[self.unit]

    def convert(self, written: Array, unit: str) -> Array:
        """Values in that unit, in the column's own."""
        return (written - self.quantity.measure.zeros.get(unit, 0.0)) * self.factor(unit)

    def written(self, values: Array, unit: str) -> Array:
        """The inverse of `convert`."""
        return values / self.factor(unit) + self.quantity.measure.zeros.get(unit, 0.0)


def optional(
    name: str, label: str, spellings: str, measure: q.Measure, plausible: tuple[float, float], **implied: str
) -> Column:
    """A column in the first unit of its measure, in which a cell may be empty."""
    return Column(name, label, q.Quantity(spellings, measure, implied), next(iter(measure.sizes)), plausible, True)


class Trend(NamedTuple):
    """How one column follows another. Each is named with its alternatives."""

    along: tuple[str, ...]
    values: tuple[str, ...]
    powers: tuple[float, float] | None = None
    """The least and the greatest power of the first that the second may grow as. None if it is no such curve."""


class Doubt(NamedTuple):
    """Why the physics speaks against the scale of a column."""

    column: str
    reason: str


@dataclass(frozen=True)
class Kind:
    """A kind of table."""

    name: str
    title: str
    columns: tuple[Column, ...]
    required: tuple[tuple[str, ...], ...]
    """Groups of alternatives. One column of each is read."""
    sort: str | None
    """The column that orders the rows, or whichever alternative stands for it. None keeps the file's order."""
    example: pd.DataFrame = field(compare=False, repr=False)
    """Constructed, for the template."""
    check: Callable[[pd.DataFrame], Doubt | None] | None = None
    alternatives: tuple[tuple[str, ...], ...] = ()
    """Groups of optional columns of which one at most is read."""
    model: type[Table] | None = None
    """The model that must accept the result."""
    grid: bool = False
    """Whether the last required column may come as a grid over the other two."""
    trends: tuple[Trend, ...] = ()
    """A row that breaks one by far is asked about."""
    finish: Callable[[pd.DataFrame, Settings, list[str]], pd.DataFrame] | None = None
    """Turns an alternative into the usual column, and says so in the report."""

    @property
    def one_curve(self) -> bool:
        """Whether its rows are the points of one curve, and not runs that may repeat their settings."""
        return bool(self.sort) or self.name == "resistance-test"

    def groups(self) -> list[tuple[Column, ...]]:
        """All the columns, with alternatives together and the required ones first."""
        by_name = {column.name: column for column in self.columns}
        groups = [tuple(by_name.pop(name) for name in group) for group in (*self.required, *self.alternatives)]
        return groups + [(column,) for column in by_name.values()]

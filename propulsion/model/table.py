"""The base of the models that hold a table of the user's, one field a column."""

from collections.abc import Mapping
from typing import Any, ClassVar, Self

import pandas as pd

from ..errors import InputError
from .base import Model
from .fields import Numbers


class Table(Model):
    """Columns of equal length. The rows may come in any order."""

    noun: ClassVar[str]
    """What a message calls it."""
    needs: ClassVar[tuple[tuple[str, ...], ...]]
    """The columns that it must have, each as one of several. The first tells the rows apart."""
    least_rows: ClassVar[int] = 2
    repeats: ClassVar[bool] = False
    """Whether two rows may have the same value in that first column."""

    @classmethod
    def columns(cls) -> list[str]:
        """The names of the columns that it can hold."""
        return [name for name, field in cls.fields().items() if isinstance(field, Numbers)]

    @classmethod
    def of(cls, table: pd.DataFrame) -> Self:
        """The table in those columns of a DataFrame that bear its names."""
        names = [name for name in cls.columns() if name in table]
        for choices in cls.needs:
            given = [name for name in choices if name in names]
            if not given:
                raise InputError(f"{cls.noun.capitalize()} needs the column {' or '.join(choices)}.")
            names = [name for name in names if name not in given[1:]]
        columns: dict[str, Any] = {name: table[name] for name in names}
        return cls(**columns)

    def frame(self) -> pd.DataFrame:
        """The columns that it holds."""
        return pd.DataFrame({name: column for name in self.columns() if (column := getattr(self, name))})

    @classmethod
    def _check(cls, values: Mapping[str, Any]) -> None:
        for choices in cls.needs:
            if len(given := [name for name in choices if values[name] is not None]) != 1:
                problem = ", not both" if given else ", but it has neither" * (len(choices) > 1)
                raise InputError(f"{cls.noun.capitalize()} needs {' or '.join(choices)}{problem}.")
        key = next(name for name in cls.needs[0] if values[name] is not None)
        rows = values[key]
        for name in cls.columns():
            if values[name] is not None and len(values[name]) != len(rows):
                raise InputError(
                    f"{key} has {len(rows)} values and {name} has {len(values[name])}: give as many of each."
                )
        if len(rows) < cls.least_rows:
            raise InputError(f"{cls.noun.capitalize()} needs at least {cls.least_rows} rows, not {len(rows)}.")
        if not cls.repeats and (twice := pd.Index(rows).duplicated()).any():
            raise InputError(f"{key} holds {rows[twice.argmax()]:g} twice: give each value once.")

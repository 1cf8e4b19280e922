"""How a model or a result shows in a notebook: as a small table with units."""

from collections.abc import Iterable, Mapping
from dataclasses import fields
from html import escape
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from ..units import SI, rounded
from .glossary import label_of

_MOST_NUMBERS, _MOST_ROWS, _LONGEST = 6, 12, 300
_LEFT = '<td style="text-align: left">'


def brief(value: object) -> str:
    """As `repr`, but a long list or a table gives only its size."""
    if isinstance(value, tuple) and len(value) > 2 * _MOST_NUMBERS:
        return f"<{len(value):,} values>"
    if isinstance(value, Mapping) and value and all(isinstance(each, tuple) for each in value.values()):
        return f"<table of {len(next(iter(value.values()))):,} rows>"
    return repr(value)


def _cell(name: str, value: Any) -> str:
    if isinstance(value, pd.DataFrame):
        return value.to_html(max_rows=_MOST_ROWS, float_format=rounded)
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if isinstance(value, Real):
        return f"{value:,}" if isinstance(value, int) else rounded(SI.figure(name, float(value)))
    if (
        isinstance(value, np.ndarray | tuple)
        and np.size(value)
        and all(isinstance(each, Real) for each in np.ravel(value))
    ):
        numbers = np.ravel(value)
        return ", ".join(_cell(name, each) for each in numbers[:_MOST_NUMBERS]) + " …" * (len(numbers) > _MOST_NUMBERS)
    return escape((value if isinstance(value, str) else brief(value))[:_LONGEST])


def summary_html(title: str, values: Iterable[tuple[str, Any]], labels: Mapping[str, str] | None = None) -> str:
    """A row for each value that there is. All text is escaped."""
    rows = [
        f"<tr>{_LEFT}{escape((labels or {}).get(name) or label_of(name))}</td><td>{_cell(name, value)}</td>"
        f"{_LEFT}{escape(SI.of(name).symbol)}</td></tr>"
        for name, value in values
        if value is not None and not (isinstance(value, str | tuple | Mapping) and not value)
    ]
    return f'<table><caption style="text-align: left"><b>{escape(title)}</b></caption>{"".join(rows)}</table>'


class Result:
    """A dataclass that a notebook shows by the fields that it prints, or else by its `runs`."""

    def _repr_html_(self) -> str:
        own: Any = self
        names = [each.name for each in fields(own) if each.repr]
        names = names or [name for name in ("runs", "table") if hasattr(type(self), name) or name in vars(self)][:1]
        return summary_html(type(self).__name__, [(name, getattr(self, name)) for name in names])

"""A part of a report."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import pandas as pd

from ..drawing.chart import Chart
from ..studies.finding import Finding
from ..working.steps import Working


@dataclass(frozen=True)
class Section:
    """A part of a report, shown in this order. A table's title names its sheet, so no two are the same."""

    title: str
    text: Sequence[str | Finding] = ()
    tables: Mapping[str, pd.DataFrame] = field(default_factory=dict)
    charts: Sequence[Chart] = ()
    working: Sequence[Working] = ()
    sheets: Mapping[str, pd.DataFrame] = field(default_factory=dict)
    """Tables that are too long to print, and are only in the workbook."""

"""A first look at a table: each column over the first."""

import numpy as np
import pandas as pd

from ..glossary import label_of
from ..numerics import round_step, widen
from ..units import Units
from . import style
from .spec import Axis, Chart, joined, nothing, points
from .strips import Strip, Strips

_MOST_STRIPS, _MOST_POINTS = 4, 1500


def preview(table: pd.DataFrame | None, title: str, units: Units) -> Chart:
    """The rows as points. Of a long table, evenly spaced rows are shown."""
    numeric = table.select_dtypes("number").dropna(axis=1, how="all") if table is not None else pd.DataFrame()
    if numeric.shape[1] < 2:
        return nothing(title, "A plot of the table appears here.")
    shown = numeric.iloc[:: 1 + len(numeric) // _MOST_POINTS]
    along, *names = map(str, shown.columns[: 1 + _MOST_STRIPS])
    columns = {name: shown[name].to_numpy(float) for name in names}
    across = columns["x"] = units.of(along).show(shown[along].to_numpy(float))
    low, high = float(np.nanmin(across)), float(np.nanmax(across))
    room = 0.03 * (high - low) or 1.0
    limits = widen(low - room, high + room, round_step(high - low + room, 40))
    x = Axis(units.heading(label_of(along), along), limits)
    strips = Strips([Strip(name, label_of(name)) for name in names], x, "x", columns, units)
    heights = joined(strips.height(name, columns[name]) for name in names)
    layers = [*strips.frames(), points("rows", joined([across] * len(names)), heights, style.DOT)]
    return Chart(title, f"{len(numeric):,} rows", x, strips.y(), layers)

"""A first look at a table: each column over the first."""

from collections.abc import Sequence

import pandas as pd

from ..drawing import style
from ..drawing.chart import Chart, around, joined, nothing, points
from ..drawing.strips import Strip, Strips
from ..model.glossary import label_of
from ..units import Units
from . import marks

_MOST_STRIPS, _MOST_POINTS = 4, 1500


def preview(table: pd.DataFrame | None, title: str, units: Units) -> Chart:
    """The rows as points. Of a long table, evenly spaced rows are shown."""
    numeric = table.select_dtypes("number").dropna(axis=1, how="all") if table is not None else pd.DataFrame()
    if numeric.shape[1] < 2:
        return nothing(title, "A plot of the table appears here.")
    shown = numeric.iloc[:: 1 + len(numeric) // _MOST_POINTS]
    along, *names = map(str, shown.columns[: 1 + _MOST_STRIPS])
    return over(shown, along, names, title, f"{len(numeric):,} rows", units)


def over(
    table: pd.DataFrame,
    along: str,
    names: Sequence[str],
    title: str,
    caption: str,
    units: Units,
    row: int | None = None,
) -> Chart:
    """Columns as points over another, a strip each. One `row` may be marked as the ship's."""
    columns = {name: table[name].to_numpy(float) for name in names}
    across = columns["x"] = units.of(along).show(table[along].to_numpy(float))
    x = around(units.heading(label_of(along), along), across)
    quantities = [Strip(name, label_of(name), least_span=0.05 * (not units.of(name).symbol)) for name in names]
    strips = Strips(quantities, x, "x", columns, units)
    heights = joined(strips.height(name, columns[name]) for name in names)
    marked = None if row is None else {name: float(values[row]) for name, values in columns.items()}
    layers = [
        *strips.frames(),
        points("rows", joined([across] * len(names)), heights, {**style.DOT, "line_width": 0}),
        strips.mark("ship", marked, marks.SHIP),
    ]
    return Chart(title, caption, x, strips.y(), layers)

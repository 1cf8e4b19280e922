"""A chart that is rendered once and then only sent new data."""

from typing import Any

import numpy as np
import panel as pn

from ..charts.render import frame, to_bokeh
from ..charts.spec import Chart, Layer

_LONGEST_LIST = 60


def _changes(old: Layer, new: Layer) -> dict[str, Any]:
    """The columns that differ. Each array costs two websocket frames, so a short one goes as a list."""
    if old.data is new.data:
        return {}
    return {
        name: values.tolist() if isinstance(values, np.ndarray) and len(values) <= _LONGEST_LIST else values
        for name, values in new.data.items()
        if (
            values != old.data[name]
            if name in ("text", "xs", "ys")
            else not np.array_equal(values, old.data[name], equal_nan=True)
        )
    }


class LiveChart(pn.viewable.Viewer):
    """Shows a chart. It renders again only when the chart's structure changes."""

    def __init__(self, name: str, **layout: Any) -> None:
        super().__init__(name=name)
        self.chart: Chart | None = None
        self.pane = pn.pane.Bokeh(sizing_mode="stretch_both", margin=0, **layout)
        self._sources: dict[str, Any] = {}

    def __panel__(self) -> pn.pane.Bokeh:
        return self.pane

    def draw(self, chart: Chart) -> None:
        """Draw `chart` in place of the one before."""
        before, self.chart = self.chart, chart
        if before is None or before.structure() != chart.structure():
            figure = to_bokeh(chart)
            figure.update(name=self.name, sizing_mode="stretch_both")
            self._sources = {renderer.name: renderer.data_source for renderer in figure.renderers}
            self.pane.object = figure
            return
        for old, new in zip(before.layers, chart.layers, strict=True):
            if changes := _changes(old, new):
                self._sources[new.name].data.update(changes)
        frame(self.pane.object, chart, before)
        pn.io.push_notebook(self.pane)

"""A chart that is rendered once and then only sent new data."""

from typing import Any

import holoviews as hv
import panel as pn

from ..charts.render import frame, same_data, to_holoviews
from ..charts.spec import Chart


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
            figure = hv.render(to_holoviews(chart, height=None), backend="bokeh")
            figure.name = self.name
            self._sources = {renderer.name: renderer.data_source for renderer in figure.renderers}
            self.pane.object = figure
            return
        for old, new in zip(before.layers, chart.layers, strict=True):
            if not same_data(old, new):
                self._sources[new.name].data = dict(new.data)
        frame(self.pane.object, chart, before)
        pn.io.push_notebook(self.pane)

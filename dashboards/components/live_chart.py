"""A chart that is rendered once and then only sent new data."""

from collections.abc import Callable
from typing import Any
from uuid import uuid4

import numpy as np
import panel as pn
from bokeh.models import BoxSelectTool, CustomAction, CustomJS

from ...charts.hand import Hand
from ...drawing.bokeh_figure import frame, to_bokeh
from ...drawing.chart import Chart, Layer
from .resources import asset

_LONGEST_LIST = 60
_HAND, _ENLARGE = asset("hand.js"), asset("enlarge.js")


def _same(old: Any, new: Any) -> bool:
    if isinstance(old, np.ndarray) and isinstance(new, np.ndarray):
        return old.shape == new.shape and old.tobytes() == new.tobytes()  # Quick, and NaN equals NaN.
    if len(old) == len(new) == 1 and isinstance(new[0], np.ndarray):  # An image.
        return _same(old[0], new[0])
    return bool(old == new)


def _changes(old: Layer, new: Layer) -> dict[str, Any]:
    """The columns that differ. Each array costs two websocket frames, so a short one goes as a list."""
    if old.data is new.data:
        return {}
    return {
        name: values.tolist() if isinstance(values, np.ndarray) and len(values) <= _LONGEST_LIST else values
        for name, values in new.data.items()
        if not _same(old.data[name], values)
    }


def _loses_an_area(before: Chart, after: Chart) -> bool:
    """Bokeh may paint before it has indexed new data, and then fails on a shape that is gone. The whole page stops."""
    pairs = zip(before.layers, after.layers, strict=True)
    return any(new.kind == "areas" and len(new.data["xs"]) < len(old.data["xs"]) for old, new in pairs)


class LiveChart(pn.viewable.Viewer):
    """Shows a chart. It renders again only when the chart's structure changes."""

    def __init__(self, name: str, **layout: Any) -> None:
        super().__init__(name=name)
        self.chart: Chart | None = None
        self.pane = pn.pane.Bokeh(sizing_mode="stretch_both", margin=0, **layout)
        self._sources: dict[str, Any] = {}
        self.key = uuid4().hex
        self.hand: Hand | None = None
        """What a move of the ship's point does. It takes effect when the chart is next drawn."""
        self._takes_hand = False
        self.on_drag: Callable[[float, float], None] | None = None
        """Is told the span of x that the user drags across. It takes effect when the chart is next rendered."""

    def __panel__(self) -> pn.pane.Bokeh:
        return self.pane

    def _listen(self, figure: Any, on_drag: Callable[[float, float], None]) -> None:
        def dragged(event: Any) -> None:
            if event.final:
                on_drag(event.geometry["x0"], event.geometry["x1"])

        tool = BoxSelectTool(dimensions="width", renderers=[])
        figure.add_tools(tool)
        figure.toolbar.active_drag = tool
        figure.on_event("selectiongeometry", dragged)

    def _equip(self, figure: Any) -> None:
        """Zoom is in the toolbar, since a drag is for the ship."""
        self._takes_hand = self.hand is not None
        gestures = CustomJS(args={"key": self.key}, code=_HAND)
        for event in ("doubletap", *(("tap", "press", "panstart") if self.hand else ())):
            figure.js_on_event(event, gestures)
        figure.add_tools(CustomAction(icon="maximize", description="Enlarge", callback=CustomJS(code=_ENLARGE)))
        figure.toolbar.active_drag = None
        if self.on_drag:
            self._listen(figure, self.on_drag)

    def draw(self, chart: Chart) -> None:
        """Draw `chart` in place of the one before."""
        before, self.chart = self.chart, None  # If this fails half way, the next is rendered whole.
        self._show(before, chart)
        self.chart = chart

    def _show(self, before: Chart | None, chart: Chart) -> None:
        another = before is None or before.structure() != chart.structure() or self._takes_hand != bool(self.hand)
        if before is None or another or _loses_an_area(before, chart):
            figure = to_bokeh(chart)
            figure.update(name=self.name, tags=["live chart"], sizing_mode="stretch_both")
            self._equip(figure)
            self._sources = {renderer.name: renderer.data_source for renderer in figure.renderers}
            self.pane.object = figure
            return
        for old, new in zip(before.layers, chart.layers, strict=True):
            if changes := _changes(old, new):
                self._sources[new.name].data.update(changes)
        frame(self.pane.object, chart, before)
        pn.io.push_notebook(self.pane)

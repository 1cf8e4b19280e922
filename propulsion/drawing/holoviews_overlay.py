"""A chart as a HoloViews overlay, for notebooks."""

from functools import cache, partial
from importlib import import_module
from typing import Any

import holoviews as hv

from .bokeh_figure import dress, tools_of
from .chart import Chart, Layer
from .notebook import in_notebook, send_scripts_from_kernel

# Styles of text that HoloViews does not pass on.
_BOKEH_ONLY = {"x_offset", "y_offset", "padding", "text_line_height"}


@cache
def use_in_notebook() -> None:
    """Load the plotting backend. In a notebook this also sends Bokeh from the kernel, so no internet is needed."""
    hv.extension("bokeh", logo=False, inline=in_notebook())
    send_scripts_from_kernel()


def to_holoviews(chart: Chart, height: int | None) -> Any:
    """The chart as an overlay with one element a layer. It fills its container's height if `height` is None."""
    import_module("holoviews.plotting.bokeh")  # registers the options used below
    elements = [_element(layer, chart) for layer in chart.layers]
    return hv.Overlay(elements).opts(
        backend="bokeh",
        responsive=True,
        height=height,
        title=chart.title,
        xlabel=chart.x.label,
        ylabel=chart.y.label,
        xlim=chart.x.limits,
        ylim=chart.y.limits,
        logx=chart.x.log,
        logy=chart.y.log,
        show_legend=False,
        show_grid=True,
        shared_axes=False,
        toolbar="above",
        autohide_toolbar=True,
        active_tools=tools_of(chart)[:-2],
        hooks=[lambda plot, element: dress(plot.state, chart)],
    )


def _element(layer: Layer, chart: Chart) -> Any:
    data, axes = layer.data, ["x", "y"]
    if layer.kind == "image":
        left, bottom, width, height = (float(data[key][0]) for key in ("x", "y", "dw", "dh"))
        element = hv.Image(
            data["image"][0][::-1], vdims=["image"], bounds=(left, bottom, left + width, bottom + height)
        )
    elif layer.kind == "rectangles":
        element = hv.Rectangles(tuple(data.values()), [*axes, "x1", "y1"])
    elif layer.kind == "areas":
        element = hv.Polygons([{"x": x[0][0], "y": y[0][0]} for x, y in zip(data["xs"], data["ys"], strict=True)])
    elif layer.kind == "curve":
        element = hv.Curve(dict(data), "x", list(data)[1:])
    else:
        element = (hv.Points if layer.kind == "points" else hv.Labels)(dict(data), axes, list(data)[2:])
    return element.relabel(layer.legend or layer.name).opts(
        backend="bokeh",
        default_tools=tools_of(chart),
        logx=chart.x.log,
        logy=chart.y.log,
        show_legend=False,
        hooks=[partial(_name_renderer, layer)],
        **{key: value for key, value in layer.style.items() if key not in _BOKEH_ONLY},
    )


def _name_renderer(layer: Layer, plot: Any, element: Any) -> None:
    """Give the renderer its layer's name and columns, so that it can be found and updated."""
    renderer = plot.handles["glyph_renderer"]
    renderer.name = layer.name
    renderer.data_source.data = dict(layer.data)
    renderer.glyph.update(**{key: layer.style[key] for key in _BOKEH_ONLY & layer.style.keys()})

"""Turn a chart into HoloViews, for notebooks, reports and the dashboard alike."""

from functools import cache, partial
from importlib import import_module
from typing import Any

import holoviews as hv
import panel as pn
from bokeh.models import (
    ColumnDataSource,
    CustomJSHover,
    DataRange1d,
    FixedTicker,
    GlyphRenderer,
    HoverTool,
    Legend,
    LegendItem,
    LinearAxis,
    NumeralTickFormatter,
    Title,
)

from . import style
from .spec import Axis, Chart, Layer

# Styles of text that HoloViews does not pass on.
_BOKEH_ONLY = {"x_offset", "y_offset", "padding", "text_line_height"}

_NUMBER = 'return Number.isFinite(value) ? value.toLocaleString("en", {useGrouping: true, '
_NUMBER += 'minimumFractionDigits: +format, maximumFractionDigits: +format}) : "–"'


@cache
def use_in_notebook() -> None:
    """Load the plotting backend. In a notebook this also sends Bokeh from the kernel, so no internet is needed."""
    hv.extension("bokeh", logo=False, inline=True)
    pn.extension(inline=True)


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
        active_tools=_tools(chart)[:-2],
        hooks=[partial(_dress, chart)],
    )


def _tools(chart: Chart) -> list[str]:
    """Bokeh does not clip the moving layers to the frame, so a chart with moving lines has no zoom."""
    return ["save"] if any(layer.kind == "curve" for layer in chart.moving()) else ["box_zoom", "reset", "save"]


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
        default_tools=_tools(chart),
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


def _dress(chart: Chart, plot: Any, element: Any) -> None:
    figure = plot.state
    # WebGL is slower than the canvas for charts of this size, and far slower without a GPU.
    figure.update(
        output_backend="canvas",
        min_border_left=56,
        min_border_right=10,
        min_border_top=26,
        outline_line_color=style.GREY,
    )
    if chart.to_scale:
        figure.update(
            x_range=DataRange1d(range_padding=0.08), y_range=DataRange1d(range_padding=0.08), match_aspect=True
        )
    figure.toolbar.logo = None
    figure.title.update(text_font=style.FONT, text_font_size="14px", text_color=style.INK, standoff=2)
    if chart.top:
        figure.add_layout(LinearAxis(name="top"), "above")
    for axis in figure.axis:
        axis.update(
            axis_label_text_font=style.FONT,
            axis_label_text_font_size="12px",
            axis_label_text_font_style="normal",
            axis_label_text_color=style.INK,
            axis_label_standoff=3,
            major_label_text_font=style.FONT,
            major_label_text_font_size="11px",
            major_label_text_color=style.INK,
            major_label_standoff=3,
            axis_line_color=style.GREY,
            major_tick_line_color=style.GREY,
            minor_tick_line_color=None,
            major_tick_in=0,
            major_tick_out=4,
        )
    figure.grid.grid_line_color = "#eceff2"

    renderers = {renderer.name: renderer for renderer in figure.renderers}
    for layer in chart.moving():
        renderers[layer.name].level = "overlay"
    for layer in chart.layers:
        if layer.hover:
            figure.add_tools(_hover(layer, renderers[layer.name]))
    entries = [
        (layer.legend, _sample(layer, renderers[layer.name])) for layer in reversed(chart.layers) if layer.legend
    ]
    if entries:
        figure.renderers += [sample for _, sample in entries]
        legend = Legend(
            items=[LegendItem(label=f"{label}\N{EM SPACE}", renderers=[renderer]) for label, renderer in entries],
            location="top_left",
            border_line_color=None,
            label_text_font=style.FONT,
            label_text_font_size="11px",
            margin=4,
            padding=0,
            label_text_color=style.INK,
            spacing=0,
            glyph_width=22,
            glyph_height=18,
            label_height=18,
        )
        if chart.legend_columns:
            legend.update(ncols=chart.legend_columns, label_height=15, glyph_height=15, glyph_width=26)
        figure.add_layout(legend, "below" if chart.legend_columns else "right")
    caption = Title(name="caption", text_font=style.FONT, text_font_size="11px", text_color=style.GREY, standoff=1)
    caption.text_font_style = "normal"
    figure.add_layout(caption, "below")
    frame(figure, chart)
    figure.xgrid.ticker, figure.ygrid.ticker = figure.below[0].ticker, figure.left[0].ticker


def _sample(layer: Layer, renderer: Any) -> GlyphRenderer:
    """A stand-in for the legend. Bokeh rebuilds a legend whenever its data change, and may leave its symbols blank."""
    blank = [[[float("nan")]]] if layer.kind == "areas" else float("nan")
    return GlyphRenderer(glyph=renderer.glyph, data_source=ColumnDataSource({key: [blank] for key in layer.data}))


def _hover(layer: Layer, renderer: Any) -> HoverTool:
    number = CustomJSHover(code=_NUMBER)
    return HoverTool(
        renderers=[renderer],
        tooltips=[(label, f"@{{{column}}}{{{digits}}}") for column, (label, digits) in layer.hover.items()],
        formatters={f"@{{{column}}}": number for column in layer.hover},
        mode="vline" if layer.kind == "curve" else "mouse",
        line_policy="nearest",
        limit=1,
        visible=False,
    )


def frame(figure: Any, chart: Chart, before: Chart | None = None) -> None:
    """Set a Bokeh figure's titles and axes. Given the chart `before`, leave alone what is the same, as a zoom."""
    figure.title.text = chart.title
    figure.below[-1].text = chart.caption
    top = next((model for model in figure.above if model.name == "top"), None)
    for name, drawn, extent in (("x", figure.below[0], figure.x_range), ("y", figure.left[0], figure.y_range)):
        axis: Axis = getattr(chart, name)
        if before is None or axis != getattr(before, name):
            start, end = axis.limits
            if not chart.to_scale:
                extent.update(start=start, end=end, reset_start=start, reset_end=end)
            _scale(drawn, axis)
    if chart.top and (before is None or chart.top != before.top):
        _scale(top, chart.top)


def _scale(drawn: Any, axis: Axis) -> None:
    drawn.axis_label = axis.label
    if axis.ticks is None and not isinstance(drawn.formatter, NumeralTickFormatter):
        drawn.formatter = NumeralTickFormatter(format="0,0.[00000]")  # Bokeh's own turns to exponents at 100,000.
    if axis.ticks is not None:
        if not isinstance(drawn.ticker, FixedTicker):
            drawn.ticker = FixedTicker()
        # A whole number must be an int here, or the browser does not match it to its label.
        labelled = {int(at) if at.is_integer() else at: label for at, label in axis.ticks}
        drawn.ticker.ticks = list(labelled)
        drawn.major_label_overrides = labelled

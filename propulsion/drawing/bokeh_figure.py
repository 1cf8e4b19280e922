"""A chart as a Bokeh figure. The dashboard and a notebook's HoloViews overlay are dressed by the same code."""

from typing import Any

from bokeh import plotting
from bokeh.models import (
    ColumnDataSource,
    CustomJSHover,
    DataRange1d,
    FixedTicker,
    GlyphRenderer,
    HoverTool,
    Image,
    Legend,
    LegendItem,
    Line,
    LinearAxis,
    MultiPolygons,
    NumeralTickFormatter,
    Quad,
    Scatter,
    Text,
    Title,
)

from . import style
from .chart import Axis, Chart, Layer

_GLYPHS = {
    "curve": (Line, ("x", "y")),
    "points": (Scatter, ("x", "y")),
    "labels": (Text, ("x", "y", "text")),
    "rectangles": (Quad, ("left", "bottom", "right", "top")),
    "areas": (MultiPolygons, ("xs", "ys")),
}
_MANY_ENTRIES = 9
_NUMBER = 'return Number.isFinite(value) ? value.toLocaleString("en", {useGrouping: true, '
_NUMBER += 'minimumFractionDigits: +format, maximumFractionDigits: +format}) : "–"'


def to_bokeh(chart: Chart) -> Any:
    """The chart as a bare Bokeh figure, for a live page. Through HoloViews the same figure takes ten times as long."""
    scales = {f"{name}_axis_type": "log" if axis.log else "linear" for name, axis in (("x", chart.x), ("y", chart.y))}
    made = plotting.figure(
        x_range=chart.x.limits, y_range=chart.y.limits, tools=tools_of(chart), toolbar_location="above", **scales
    )
    made.toolbar.autohide = True
    made.renderers = [
        GlyphRenderer(name=layer.name, glyph=_glyph(layer), data_source=ColumnDataSource(dict(layer.data)))
        for layer in chart.layers
    ]
    dress(made, chart)
    return made


def _glyph(layer: Layer) -> Any:
    if layer.kind == "image":
        return Image(image="image", x="x", y="y", dw="dw", dh="dh", global_alpha=0)
    kind, columns = _GLYPHS[layer.kind]
    look: dict[str, Any] = {}
    for name, value in layer.style.items():  # A plain colour or alpha stands for both line and fill.
        parts = ("line", "fill")[: 1 if layer.kind == "curve" else 2]
        look |= {f"{part}_{name}": value for part in parts} if name in ("color", "alpha") else {name: value}
    return kind(**{name: name for name in columns}, **look)


def tools_of(chart: Chart) -> list[str]:
    """Bokeh does not clip the moving layers to the frame, so a chart with moving lines has no zoom."""
    return ["save"] if any(layer.kind == "curve" for layer in chart.moving()) else ["box_zoom", "reset", "save"]


def dress(figure: Any, chart: Chart) -> None:
    """Give a figure whose renderers bear the layers' names its type, axes, legend and read-outs."""

    def px(size: float) -> str:
        return f"{size * chart.type_scale:.0f}px"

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
    figure.title.update(text_font=style.FONT, text_font_size=px(14), text_color=style.INK, standoff=2)
    if chart.top:
        figure.add_layout(LinearAxis(name="top"), "above")
    for axis in figure.axis:
        axis.update(
            axis_label_text_font=style.FONT,
            axis_label_text_font_size=px(12),
            axis_label_text_font_style="normal",
            axis_label_text_color=style.INK,
            axis_label_standoff=3,
            major_label_text_font=style.FONT,
            major_label_text_font_size=px(11),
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
            label_text_font_size=px(11),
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
        elif len(entries) > _MANY_ENTRIES:
            legend.update(label_height=13, glyph_height=13, label_text_font_size=px(10))
        figure.add_layout(legend, "below" if chart.legend_columns else "right")
    caption = Title(name="caption", text_font=style.FONT, text_font_size=px(11), text_color=style.GREY, standoff=1)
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

"""Lay a chart out on a sheet with Matplotlib, to look as it does in the dashboard."""

import re
import warnings
from functools import cache
from hashlib import sha256
from io import BytesIO
from threading import Lock
from typing import Any

import matplotlib
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, fontManager
from matplotlib.ticker import FuncFormatter, MaxNLocator, NullLocator

from . import style
from .chart import Axis, Chart
from .matplotlib_layers import PAINTERS, PX, visible

_DPI = 200
_GAP = 5 * _DPI / 96
"""Between the parts of the sheet, in dots."""
_LATIN = ("Arial", "Liberation Sans", "Helvetica")
_CJK = ("Noto Sans CJK JP", "Yu Gothic", "Microsoft YaHei", "Hiragino Sans", "Arial Unicode MS")
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f]")

# Matplotlib's settings and fonts are shared by the whole process.
_DRAWING = Lock()


@cache
def _settings() -> Any:
    """Matplotlib's defaults, whatever a notebook has set, with the dashboard's look."""
    installed = {font.name for font in fontManager.ttflist}
    latin, cjk = ([name for name in names if name in installed][:1] for names in (_LATIN, _CJK))
    defaults = {key: value for key, value in matplotlib.rcParamsDefault.items() if not key.startswith("backend")}
    return defaults | {
        "font.family": [*latin, "DejaVu Sans", *cjk, "sans-serif"],
        "font.sans-serif": ["DejaVu Sans", "Helvetica", "Arial"],
        "font.size": 11 * PX,
        "text.color": style.INK,
        "text.parse_math": False,
        "text.hinting": "no_hinting",
        "axes.edgecolor": style.GREY,
        "axes.linewidth": PX,
        "svg.fonttype": "none",
        "svg.hashsalt": "propulsion",
    }


def draw(chart: Chart, form: str, width_mm: float, height_mm: float, margin_mm: float = 0) -> bytes:
    """The content of the picture's file."""
    file = BytesIO()
    with _DRAWING, matplotlib.rc_context(_settings()), warnings.catch_warnings():
        if form == "svg":  # Its viewer chooses the fonts.
            warnings.filterwarnings("ignore", "Glyph .* missing from")
        figure = Figure(((width_mm - 2 * margin_mm) / 25.4, (height_mm - 2 * margin_mm) / 25.4), dpi=_DPI)
        _compose(figure, chart)
        unsigned = dict.fromkeys(("Creator", "Date", "Format", "Type")) if form == "svg" else None
        sheet = figure.bbox_inches.padded(margin_mm / 25.4) if margin_mm else None
        figure.savefig(file, format=form, metadata=unsigned, bbox_inches=sheet)
    return _for_a_page(file.getvalue().decode()).encode() if form == "svg" else file.getvalue()


def _compose(figure: Figure, chart: Chart) -> None:
    """Stack the title, the frame, the legend and the caption. The frame gets the room that the others leave."""
    renderer = FigureCanvasAgg(figure).get_renderer()  # type: ignore[no-untyped-call]
    width, height = figure.bbox.size
    axes = figure.add_subplot()
    samples = _plot(axes, chart)

    def write(text: str, y: float, edge: str, colour: str, font: FontProperties) -> float:
        lines = _wrapped(text, width - 2 * _GAP, font, renderer)
        written = figure.text(_GAP / width, y / height, lines, va=edge, color=colour, fontproperties=font)
        return written.get_window_extent(renderer).height + _GAP if text else 0

    left, right = _GAP, width - 2 * _GAP
    top = height - _GAP - write(chart.title, height - _GAP, "top", style.INK, FontProperties(size=14 * PX, weight=700))
    bottom = _GAP + write(chart.caption, _GAP, "bottom", style.GREY, FontProperties())
    if samples:
        below = chart.legend_columns > 0
        for columns in range(chart.legend_columns or 1, 0, -1):
            legend = figure.legend(
                list(samples),
                list(samples.values()),
                loc="lower left" if below else "upper right",
                bbox_to_anchor=(left / width, bottom / height) if below else (1 - _GAP / width, top / height),
                ncols=columns,
                frameon=False,
                borderpad=0.2,
                borderaxespad=0,
                markerscale=0.8,
                handlelength=2.2,
                columnspacing=1.5,
            )
            box = legend.get_window_extent(renderer)
            if box.x1 <= width or columns == 1:
                break
            legend.remove()
        bottom, right = (box.y1 + _GAP, right) if below else (bottom, box.x0 - 2 * _GAP)

    for _ in range(2):  # The ticks' labels decide the margins, and change with them.
        inner, outer = axes.bbox.frozen(), axes.get_tightbbox(renderer, bbox_extra_artists=axes.child_axes)
        outer = outer or inner
        x0, x1 = left + inner.x0 - outer.x0, right - (outer.x1 - inner.x1)
        y0, y1 = bottom + inner.y0 - outer.y0, top - (outer.y1 - inner.y1)
        axes.set_position((x0 / width, y0 / height, max((x1 - x0) / width, 0.1), max((y1 - y0) / height, 0.1)))
        if chart.to_scale:
            _fit_to_scale(axes)


def _plot(axes: Axes, chart: Chart) -> dict[Artist, str]:
    """Draw the layers and the axes, and return the legend's entries, the highest first."""
    axes.set(xscale="log" if chart.x.log else "linear", yscale="log" if chart.y.log else "linear")
    axes.set(xlim=chart.x.limits, ylim=chart.y.limits, axisbelow=True)
    drawn = [
        (PAINTERS[layer.kind](axes, layer, order), layer.legend)
        for order, layer in enumerate(filter(visible, chart.layers), 3)
    ]
    axes.grid(color="#eceff2", linewidth=PX)
    _scale(axes.xaxis, chart.x)
    _scale(axes.yaxis, chart.y)
    if chart.top:
        _scale(axes.secondary_xaxis("top").xaxis, chart.top)
    return {sample: legend for sample, legend in reversed(drawn) if sample and legend}


def _scale(drawn: Any, axis: Axis) -> None:
    drawn.set_label_text(axis.label, fontsize=12 * PX, color=style.INK)
    drawn.set_tick_params(color=style.GREY, labelcolor=style.INK, length=4 * PX, width=PX, pad=3 * PX)
    drawn.set_minor_locator(NullLocator())
    if axis.ticks is not None:
        low, high = sorted(axis.limits)
        within = [tick for tick in axis.ticks if low - 1e-9 <= tick[0] <= high + 1e-9]
        drawn.set_ticks([at for at, _ in within], [label for _, label in within])
        return
    if not axis.log:
        drawn.set_major_locator(MaxNLocator("auto", steps=[1, 2, 5, 10]))
    drawn.set_major_formatter(FuncFormatter(lambda value, _: f"{round(value, 10) + 0:,.10g}".replace("-", "−")))


def _fit_to_scale(axes: Axes) -> None:
    """Give both axes the one scale at which the lines and the labels' places fill the frame, with room to spare."""
    axes.update_datalim([text.get_position() for text in axes.texts])
    data, frame = axes.dataLim, axes.bbox
    scale = 1.18 * max(data.width / frame.width, data.height / frame.height)
    if scale > 0:
        middle, half = data.get_points().mean(axis=0), (scale * frame.width / 2, scale * frame.height / 2)
        axes.set(xlim=(middle[0] - half[0], middle[0] + half[0]), ylim=(middle[1] - half[1], middle[1] + half[1]))


def _wrapped(text: str, width: float, font: FontProperties, renderer: Any) -> str:
    lines = []
    for paragraph in text.splitlines():
        line, *words = paragraph.split(" ")
        for word in words:
            if renderer.get_text_width_height_descent(f"{line} {word}", font, False)[0] > width:
                lines.append(line)
                line = word
            else:
                line += f" {word}"
        lines.append(line)
    return "\n".join(lines)


def _for_a_page(svg: str) -> str:
    """Matplotlib gives every picture the same ids. Drop the unused ones, and make the rest this picture's own."""
    svg = _CONTROL.sub("", svg[svg.index("<svg") :])
    prefix = f"c{sha256(svg.encode()).hexdigest()[:8]}"
    used = set(re.findall(r'(?:url\(|href=")#(\w+)', svg))

    def own(tag: re.Match[str]) -> str:
        named = re.sub(r' id="([^"]*)"', lambda id_: f' id="{prefix}{id_[1]}"' * (id_[1] in used), tag[0])
        return re.sub(r'(url\(|href=")#', rf"\1#{prefix}", named)

    return re.sub(r"<[^>]+>", own, svg)

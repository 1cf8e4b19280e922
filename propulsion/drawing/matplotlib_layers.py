"""Layers and their styles as Matplotlib's artists. Styles have Bokeh's names, and give sizes in CSS pixels."""

from collections.abc import Callable
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import to_rgba
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.transforms import offset_copy

from . import style
from .chart import Layer, Style

PX = 0.75
"""One CSS pixel in points."""

_DASHES = {"solid": (), "dashed": (6, 6), "dotted": (2, 4), "dotdash": (2, 4, 6, 4), "dashdot": (6, 4, 2, 4)}
_MARKERS = {
    "circle": "o",
    "square": "s",
    "diamond": "d",
    "triangle": "^",
    "inverted_triangle": "v",
    "star": "*",
    "hex": "H",
    "cross": "+",
    "plus": "P",
    "x": "x",
}
_BASELINES = {"middle": "center", "alphabetic": "baseline"}


def _colour(given: Style, part: str) -> tuple[float, float, float, float]:
    colour = given.get(f"{part}_color", given.get("color", style.INK))
    return to_rgba(colour or "none", given.get(f"{part}_alpha", given.get("alpha", 1)))


def _stroke(given: Style) -> dict[str, Any]:
    width, dash = given.get("line_width", 1), given.get("line_dash", "solid")
    lengths = _DASHES[dash] if isinstance(dash, str) else dash
    # Matplotlib measures dashes in line widths.
    pattern = (0, tuple(length / width for length in lengths)) if lengths and width else "solid"
    return {"linewidth": PX * width, "linestyle": pattern}


def visible(layer: Layer) -> bool:
    """Whether a layer puts ink on the page. Those that only serve a hover do not."""
    parts = {"curve": ["line"], "labels": ["text"]}.get(layer.kind, ["line", "fill"])
    return any(_colour(layer.style, part)[3] > 0 for part in parts)


def _line(axes: Axes, layer: Layer, order: int, **look: Any) -> Artist:
    axes.add_line(Line2D(layer.data["x"], layer.data["y"], zorder=order, **look))
    return Line2D([], [], **look)


def _curve(axes: Axes, layer: Layer, order: int) -> Artist:
    return _line(axes, layer, order, color=_colour(layer.style, "line"), solid_capstyle="butt", **_stroke(layer.style))


def _points(axes: Axes, layer: Layer, order: int) -> Artist:
    given, x, y = layer.style, layer.data["x"], layer.data["y"]
    (left, right), (bottom, top) = axes.get_xlim(), axes.get_ylim()
    within = (left <= x) & (x <= right) & (bottom <= y) & (y <= top)
    return _line(
        axes,
        layer,
        order,
        clip_on=not within.all(),  # A point on the frame is drawn whole.
        linestyle="none",
        marker=_MARKERS[given.get("marker", "circle")],
        markersize=PX * given.get("size", 6),
        markerfacecolor=_colour(given, "fill"),
        markeredgecolor=_colour(given, "line"),
        markeredgewidth=PX * given.get("line_width", 1),
    )


def _shapes(axes: Axes, layer: Layer, order: int) -> Artist:
    data, given = layer.data, layer.style
    if layer.kind == "areas":
        outlines = [np.column_stack([x[0][0], y[0][0]]) for x, y in zip(data["xs"], data["ys"], strict=True)]
    else:
        boxes = zip(data["left"], data["bottom"], data["right"], data["top"], strict=True)
        outlines = [np.array([(x0, y0), (x1, y0), (x1, y1), (x0, y1)]) for x0, y0, x1, y1 in boxes]
    look = {"facecolor": _colour(given, "fill"), "edgecolor": _colour(given, "line"), **_stroke(given)}
    axes.add_collection(PolyCollection(outlines, zorder=order, **look))
    return Patch(**look)


def _labels(axes: Axes, layer: Layer, order: int) -> None:
    given = layer.style
    right, down = PX * given.get("x_offset", 0), PX * given.get("y_offset", 0)
    baseline, emphasis = given.get("text_baseline", "middle"), given.get("text_font_style", "")
    box = {"facecolor": _colour(given, "background_fill"), "linewidth": 0, "pad": PX * given.get("padding", 0)}
    for x, y, text in zip(layer.data["x"], layer.data["y"], layer.data["text"], strict=True):
        axes.text(
            x,
            y,
            text,
            transform=offset_copy(axes.transData, axes.get_figure(root=True), right, -down, units="points"),
            color=_colour(given, "text"),
            fontsize=PX * float(given.get("text_font_size", "11px").removesuffix("px")),
            fontweight="bold" if "bold" in emphasis else "normal",
            fontstyle="italic" if "italic" in emphasis else "normal",
            horizontalalignment=given.get("text_align", "center"),
            verticalalignment=_BASELINES.get(baseline, baseline),
            linespacing=given.get("text_line_height", 1.2),
            rotation=given.get("angle", 0),
            bbox=box if "background_fill_color" in given else None,
            clip_on=True,
            zorder=order,
        )


def _image(axes: Axes, layer: Layer, order: int) -> None:
    left, bottom, width, height = (float(layer.data[key][0]) for key in ("x", "y", "dw", "dh"))
    extent, alpha = (left, left + width, bottom, bottom + height), layer.style.get("alpha")
    axes.imshow(layer.data["image"][0], extent=extent, origin="lower", aspect="auto", alpha=alpha, zorder=order)


PAINTERS: dict[str, Callable[[Axes, Layer, int], Artist | None]] = {
    "curve": _curve,
    "points": _points,
    "rectangles": _shapes,
    "areas": _shapes,
    "labels": _labels,
    "image": _image,
}
"""Each draws one kind of layer at a height in the stack, and returns its sample for the legend."""

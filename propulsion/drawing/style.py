"""Colours and line styles. The hues are Okabe and Ito's, which colour-blind readers can tell apart."""

from typing import Any

from .chart import Style

ACCENT = "#D55E00"
"""The subject of the chart, and nothing else."""
BLUE = "#0072B2"
GREEN = "#009E73"
PURPLE = "#B5528C"
AMBER = "#E69F00"
SKY = "#56B4E9"
INK = "#1f2933"
GREY = "#6b7580"
PALE = "#c5ccd3"

FONT = "helvetica"


def line(color: str, width: float = 2, dash: str = "solid", **more: Any) -> Style:
    """The style of a line."""
    return {"color": color, "line_width": width, "line_dash": dash, **more}


def text(
    color: str = INK, align: str = "center", baseline: str = "middle", *, boxed: bool = False, **more: Any
) -> Style:
    """The style of labels. Boxed ones hide the lines behind them."""
    box = {"background_fill_color": "white", "background_fill_alpha": 0.88, "padding": 1} if boxed else {}
    place = {"text_align": align, "text_baseline": baseline}
    return {"text_color": color, "text_font_size": "11px", **place, **box, **more}


def fill(color: str, alpha: float) -> Style:
    """The style of a shaded area."""
    return {"fill_color": color, "fill_alpha": alpha, "line_alpha": 0}


def marker(color: str, shape: str = "circle", size: float = 12) -> Style:
    """The style of a point."""
    return {"marker": shape, "size": size, "fill_color": color, "line_color": "white", "line_width": 1.2}


DOT = marker(BLUE, size=8)
LEFT_OUT: Style = {"marker": "x", "size": 9, "line_color": GREY, "line_width": 1.5}
PINNED: Style = {"size": 14, "fill_color": GREY, "fill_alpha": 0.25, "line_color": GREY, "line_width": 1.5}
PINNED_LINE = line(GREY, 2, alpha=0.45)
UNTESTED = fill(GREY, 0.1)
EXTRAPOLATED = "dashed"

# A pin differs from the others in its shape and its dashes as well as in its hue. The first is a plain grey ghost.
_PINS = (
    (GREY, "circle", "solid"),
    (PURPLE, "triangle", "dashed"),
    (SKY, "diamond", "dotdash"),
    (INK, "inverted_triangle", "dotted"),
    (AMBER, "hex", "dashdot"),
    (GREEN, "star", "solid"),
)


def pin_marker(place: int, size: float = 14) -> Style:
    """The style of a pin's points, by its place among the pins."""
    color, shape, _ = _PINS[place]
    return {**PINNED, "marker": shape, "size": size + 3 * (place > 0), "fill_color": color, "line_color": color}


def pin_line(place: int) -> Style:
    """The style of a pin's lines."""
    color, _, dash = _PINS[place]
    return line(color, 2, dash, alpha=0.45 if place == 0 else 0.7)

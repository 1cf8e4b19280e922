"""A chart as plain data: what is drawn, apart from the drawing of it.

It is cheap to make, so a live page makes one for every change and sends the browser only the columns that differ.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import dropwhile
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from ..numerics import Array, Mask, round_step, widen

Ticks = tuple[tuple[float, str], ...]
Style = Mapping[str, Any]
Hover = Mapping[str, tuple[str, str]]
"""For each column that a hover shows: its label and its number format."""


@dataclass(frozen=True, eq=False)
class Layer:
    """One line, set of markers or area. Its columns are named as Bokeh's glyph names them."""

    name: str
    kind: Literal["curve", "points", "labels", "rectangles", "areas", "image"]
    data: Mapping[str, Any]
    style: Style
    legend: str = ""
    hover: Hover = field(default_factory=dict)


@dataclass(frozen=True)
class Axis:
    """An axis. Without `ticks` they are chosen to suit."""

    label: str
    limits: tuple[float, float]
    ticks: Ticks | None = None
    log: bool = False

    def holds(self, values: Array) -> Mask:
        """Which values lie on the axis."""
        return (values >= self.limits[0] - 1e-9) & (values <= self.limits[1] + 1e-9)

    def at(self, share: float) -> float:
        """The value that lies this share of the way along."""
        low, high = self.limits
        return float(low * (high / low) ** share if self.log else low + (high - low) * share)


@dataclass(frozen=True, eq=False)
class Chart:
    """A title, axes and layers, the lowest first."""

    title: str
    caption: str
    x: Axis
    y: Axis
    layers: Sequence[Layer]
    top: Axis | None = None
    """A second scale along `x`."""
    moving_from: str = ""
    """The first of the layers that change most often. They get a canvas of their own, so the rest is not repainted."""
    to_scale: bool = False
    """Whether both axes have one scale, as a drawing needs. They then fit the layers, and not their own limits."""
    legend_columns: int = 0
    """With columns the legend stands below the chart, and without them beside it."""

    type_scale: float = 1.0
    """The size of the titles and the axes' labels, against the usual."""

    def structure(self) -> tuple[Any, ...]:
        """All that cannot change without drawing the chart anew."""
        layers = [(each.name, each.kind, list(each.data), each.style, each.legend, each.hover) for each in self.layers]
        return (
            layers,
            self.type_scale,
            self.legend_columns,
            self.top is None,
            [(axis.log, axis.ticks is None) for axis in (self.x, self.y)],
        )

    def moving(self) -> list[Layer]:
        """The layers from `moving_from` up. They must lie within the frame."""
        return list(dropwhile(lambda layer: layer.name != self.moving_from, self.layers))

    def layer(self, name: str) -> Layer:
        """The layer of that name."""
        return next(layer for layer in self.layers if layer.name == name)


def _columns(**columns: ArrayLike) -> dict[str, Array]:
    return {name: np.atleast_1d(np.asarray(values, dtype=float)) for name, values in columns.items()}


def curve(
    name: str, x: ArrayLike, y: ArrayLike, style: Style, legend: str = "", hover: Hover | None = None, **more: ArrayLike
) -> Layer:
    """A line, or a family of lines with NaN between them."""
    return Layer(name, "curve", _columns(x=x, y=y, **more), style, legend, hover or {})


def points(
    name: str, x: ArrayLike, y: ArrayLike, style: Style, legend: str = "", hover: Hover | None = None, **more: ArrayLike
) -> Layer:
    """Markers. One that has no place is left out."""
    data = _columns(x=x, y=y, **more)
    placed = np.isfinite(data["x"]) & np.isfinite(data["y"])
    return Layer(name, "points", {key: values[placed] for key, values in data.items()}, style, legend, hover or {})


def labels(name: str, texts: Iterable[tuple[float, float, str]], style: Style) -> Layer:
    """Texts, each at its x and y."""
    placed = [text for text in texts if np.isfinite(text[0] + text[1])]
    data = _columns(x=[text[0] for text in placed], y=[text[1] for text in placed])
    return Layer(name, "labels", {**data, "text": [text[2] for text in placed]}, style)


def rectangles(name: str, boxes: Iterable[tuple[float, float, float, float]], style: Style, legend: str = "") -> Layer:
    """Boxes, each as left, bottom, right and top."""
    left, bottom, right, top = np.array(list(boxes), dtype=float).reshape(-1, 4).T
    return Layer(name, "rectangles", _columns(left=left, bottom=bottom, right=right, top=top), style, legend)


def areas(name: str, outlines: Iterable[Array], style: Style, legend: str = "") -> Layer:
    """Filled shapes, each an array of x and y pairs."""
    shapes = list(outlines)
    data = {name: [[[shape[:, axis].tolist()]] for shape in shapes] for axis, name in enumerate(("xs", "ys"))}
    return Layer(name, "areas", data, style, legend)


def readout(name: str, x: Array, y: Array, hover: Hover, **grids: Array) -> Layer:
    """Unseen grids over evenly spaced `x` and `y`, which a hover reads at the nearest node."""
    dx, dy = x[1] - x[0], y[1] - y[0]
    place = _columns(x=x[0] - dx / 2, y=y[0] - dy / 2, dw=dx * len(x), dh=dy * len(y))
    images = {key: [np.ascontiguousarray(grid, dtype=np.float32)] for key, grid in grids.items()}
    return Layer(name, "image", {**place, **images}, {"alpha": 0}, hover=hover)


def joined(lines: Iterable[ArrayLike]) -> Array:
    """One coordinate of several lines, with NaN between them."""
    return np.concatenate([np.empty(0), *(np.append(line, np.nan) for line in lines)])


def only(values: Array, where: Mask, *, touching: bool = False) -> Array:
    """A line with the rest of its points blanked. With `touching` it reaches on to the next point at each end."""
    if touching and where.size:
        where = where | np.append(where[1:], False) | np.append(False, where[:-1])
    return np.where(where, values, np.nan)


def log_axis(label: str, low: float, high: float) -> Axis:
    """A logarithmic axis with round ticks, as many as its length allows."""
    decades = np.log10(high / low)
    digits = (1, 1.5, 2, 3, 5, 7) if decades < 1.8 else (1, 3) if decades < 4.2 else (1,)
    rounds = (float(f"{digit}e{power}") for power in range(-8, 9) for digit in digits)
    return Axis(label, (low, high), ticks(each for each in rounds if low <= each <= high), log=True)


def ticks(values: Iterable[float], form: str = "g") -> Ticks:
    """Ticks labelled with their own values."""
    return tuple((float(value), format(value, form)) for value in values)


def from_zero(label: str, *values: ArrayLike) -> Axis:
    """An axis from zero to a round number a little above all the values."""
    top = 1.05 * float(np.nan_to_num(np.hstack([np.ravel(each) for each in values]), posinf=0).max(initial=0)) or 1.0
    return Axis(label, widen(0, top, round_step(top, 16)))


def nothing(title: str, reason: str) -> Chart:
    """An empty frame that says why."""
    x, y = Axis("", (0, 1), ()), Axis("", (0, 1), ())
    return Chart(
        title,
        "",
        x,
        y,
        [
            labels(
                "reason", [(0.5, 0.5, reason)], {"text_font_size": "12px", "text_color": "grey", "text_align": "center"}
            )
        ],
    )


def enlarged(chart: Chart, factor: float) -> Chart:
    """The same chart in larger type, with heavier lines and markers."""

    def larger(name: str, value: Any) -> Any:
        if name == "text_font_size":
            return f"{float(value.removesuffix('px')) * factor:.0f}px"
        return value * factor if name in ("line_width", "size", "x_offset", "y_offset") else value

    layers = [
        replace(each, style={key: larger(key, value) for key, value in each.style.items()}) for each in chart.layers
    ]
    return replace(chart, layers=layers, type_scale=factor)


def around(label: str, *values: ArrayLike) -> Axis:
    """An axis between round numbers, with a little room round all the values."""
    known = np.hstack([np.ravel(each) for each in values]).astype(float)
    known = known[np.isfinite(known)] if np.isfinite(known).any() else np.array([0.0, 1.0])
    low, high = float(known.min()), float(known.max())
    room = 0.04 * max(high - low, 0.02 * abs(high)) or 1.0
    return Axis(
        label, widen(max(low - room, 0) if low > 0 else low - room, high + room, round_step(high - low + room, 30))
    )


def fitted(
    title: str, caption: str, x_label: str, y_label: str, layers: Sequence[Layer], legend_columns: int = 4
) -> Chart:
    """A chart of curves and points, whose axes hold them all."""
    x, y = ([layer.data[name] for layer in layers if name in layer.data] for name in "xy")
    return Chart(title, caption, around(x_label, *x), around(y_label, *y), layers, legend_columns=legend_columns)

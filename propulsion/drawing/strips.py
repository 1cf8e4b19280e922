"""Several quantities over one axis, stacked in one frame with a scale each, as trial curves are drawn."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ..numerics import Array, Mask, Real, multiples, round_step, widen
from ..units import Units
from . import style
from .chart import Axis, Hover, Layer, Style, curve, joined, labels, only, points, rectangles

Columns = Mapping[str, Array] | Mapping[str, float]

# Shares of a strip's height: below its scale, and the scale itself. Its title stands above.
_FOOT, _SCALE = 0.09, 0.68


@dataclass(frozen=True)
class Strip:
    """One quantity: the name of its column, its title, and the decimals of its read-out."""

    name: str
    title: str
    decimals: int = 0
    least_span: float = 0.0
    """The scale covers at least this, in the unit of the name, so that a nearly constant quantity looks so."""
    floor: float = -np.inf
    """The scale goes no lower."""


def _decimals(step: float) -> int:
    return max(0, -int(np.floor(np.log10(step) + 1e-9)))


class Strips:
    """Strips from the top down, one unit high each, over the rows of `columns` that lie within `x`."""

    def __init__(
        self,
        strips: Sequence[Strip],
        x: Axis,
        along: str,
        columns: Mapping[str, Array],
        units: Units,
        holding: Sequence[Columns] = (),
    ) -> None:
        """`along` names the column on `x`. The scales also hold the values in `holding`."""
        self.strips, self.x, self._along, self._units = strips, x, along, units
        self._span = _SCALE + 0.045 * max(0, 4 - len(strips))
        self._rows = self.x.holds(columns[self._along])
        self._columns = {name: values[self._rows] for name, values in columns.items()}
        self._scales = {strip.name: self._scale(strip, [self._columns, *holding]) for strip in strips}

    def _scale(self, strip: Strip, tables: Sequence[Columns]) -> tuple[float, float, float]:
        unit = self._units.of(strip.name)
        values = unit.show(np.hstack([table[strip.name] for table in tables if strip.name in table]))
        values = values[np.isfinite(values)]
        low, high = (float(values.min()), float(values.max())) if values.any() else (0.0, 1.0)
        low = max(low, strip.floor / unit.size)
        high = max(high, low)
        missing = max(0.0, max(strip.least_span / unit.size, 0.02 * abs(high), 1e-6) - (high - low)) / 2
        low, high = (max(low - missing, 0.0) if low >= 0 else low - missing), high + missing
        step = round_step(high - low, 4 if len(self.strips) > 2 else 8)
        return (*widen(low, high, step / 2), step)

    def _floor(self, name: str) -> int:
        return len(self.strips) - 1 - list(self._scales).index(name)

    def _height_of_shown(self, name: str, shown: Real) -> Array:
        low, high, _ = self._scales[name]
        share = np.asarray((shown - low) / (high - low))
        return np.where((share > -0.1) & (share < 1.1), self._floor(name) + _FOOT + self._span * share, np.nan)

    def height(self, name: str, value: Real) -> Array:
        """Where a value stands on the chart's own y axis. It is NaN beyond its strip."""
        return self._height_of_shown(name, self._units.of(name).show(np.asarray(value, dtype=float)))

    def y(self, headroom: float = 0.0) -> Axis:
        """The y axis, with every strip's scale on it and free space above."""
        marks = [
            (round(float(self._height_of_shown(name, value)), 6), f"{value:,.{_decimals(step)}f}".replace("-", "−"))
            for name, (low, high, step) in self._scales.items()
            for value in multiples(low, high, step)
        ]
        return Axis("", (0.0, len(self.strips) + headroom), tuple(marks))

    def frames(self) -> list[Layer]:
        """The rules between the strips, and their titles."""
        tops = range(len(self.strips), 0, -1)
        titles = [
            (self.x.at(0.012), top - 0.025, self._units.heading(strip.title, strip.name))
            for top, strip in zip(tops, self.strips, strict=True)
        ]
        return [
            curve(
                "rules",
                joined(self.x.limits for _ in tops),
                joined((top, top) for top in tops),
                style.line(style.GREY, 1),
            ),
            labels("titles", titles, style.text(style.INK, "left", "top", text_font_style="bold")),
        ]

    def curves(self, untested: Mask, color: str = style.BLUE) -> list[Layer]:
        """Each strip's curve, dashed where `untested`."""
        untested = untested[self._rows]
        along = joined([self._columns[self._along]] * len(self.strips))
        heights = [self.height(name, self._columns[name]) for name in self._scales]
        dashed = joined(only(height, untested, touching=True) for height in heights)
        return [
            curve("untested", along, dashed, style.line(color, 1.5, style.EXTRAPOLATED)),
            curve("curves", along, joined(only(height, ~untested) for height in heights), style.line(color)),
        ]

    def line_of(self, columns: Mapping[str, Array]) -> tuple[Array, Array]:
        """The x and the y of another case's curves."""
        rows = self.x.holds(columns[self._along])
        heights = joined(
            self.height(name, columns.get(name, np.full(rows.shape, np.nan))[rows]) for name in self._scales
        )
        return joined([columns[self._along][rows]] * len(self.strips)), heights

    def points_of(self, figures: Mapping[str, float]) -> tuple[list[float], list[float]]:
        """The x and the y of a case's point on each strip."""
        names = [each for each in self._scales if each in figures]
        return [figures[self._along] for _ in names], [float(self.height(each, figures[each])) for each in names]

    def mark(self, name: str, figures: Mapping[str, float] | None, look: Style, legend: str = "") -> Layer:
        """A point on each strip. Its `value` column holds the quantity as displayed."""
        figures = figures or {}
        values = [self._units.of(each).show(figures[each]) for each in self._scales if each in figures]
        return points(name, *self.points_of(figures), look, legend, value=values)

    def levels(self, name: str, levels: Sequence[tuple[str, float, str]]) -> list[Layer]:
        """Level lines, each given by its strip, its value and its label."""
        heights = [float(self.height(strip, value)) for strip, value, _ in levels]
        texts = [(self.x.at(0.012), height, level[2]) for height, level in zip(heights, levels, strict=True)]
        line = style.line(style.INK, 1, "dotted")
        return [
            curve(name, joined(self.x.limits for _ in heights), joined((each, each) for each in heights), line),
            labels(f"{name} labels", texts, style.text(style.INK, "left", "top", y_offset=2)),
        ]

    def readout(self, first: Hover) -> Layer:
        """Unseen slices that give every quantity on a hover, after the columns in `first`."""
        hover = dict(first) | {
            strip.name: (self._units.heading(strip.title, strip.name), str(strip.decimals)) for strip in self.strips
        }
        along = self._columns[self._along]
        half = float(np.diff(along[:2]).sum()) / 2
        top = np.full(along.shape, len(self.strips))
        slices = rectangles(
            "readout", zip(along - half, 0 * top, along + half, top, strict=True), style.fill("white", 0)
        )
        values = {name: self._units.of(name).show(self._columns[name]) for name in hover}
        return Layer("readout", "rectangles", {**slices.data, **values}, slices.style, hover=hover)

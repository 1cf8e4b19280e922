"""Families of contours, each as one curve, with labels that do not overlap."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np
from contourpy import contour_generator

from ..numerics import Array
from . import style
from .chart import Axis, Layer, Style, curve, joined, labels, only

_CHARACTER_PX, _LINE_PX = 6.4, 14.0

Preference = Callable[[Array, Array], Array]
"""How bad each place is for a label, from its shares of the way across and up. Infinity rules a place out."""


@dataclass(frozen=True)
class Contour:
    """The lines of one level, each an array of x and y pairs."""

    text: str
    lines: list[Array]


def trace(x: Array, y: Array, z: Array, levels: Iterable[float], form: str) -> list[Contour]:
    """The contours of a grid. NaN is left blank."""
    generator = contour_generator(x, y, np.ma.masked_invalid(z), line_type="Separate")
    traced = (Contour(format(level, form), [np.asarray(line) for line in generator.lines(level)]) for level in levels)
    return [contour for contour in traced if contour.lines]


def region(x: Array, y: Array, margin: Array) -> list[Array]:
    """The outlines of where `margin` is above zero."""
    generator = contour_generator(x, y, np.ma.masked_invalid(margin), fill_type="OuterOffset")
    shapes, offsets = generator.filled(0.0, np.inf)[:2]
    return [np.asarray(shape)[: np.asarray(offset)[1]] for shape, offset in zip(shapes, offsets, strict=True)]


def framed(name: str, lines: list[Array], x: Axis, y: Axis, line: Style, legend: str = "") -> Layer:
    """Lines as one curve, without the parts outside the frame. A browser would draw every dash of those."""
    across, up = (joined(each[:, axis] for each in lines) for axis in (0, 1))
    return curve(name, across, only(up, x.holds(across) & y.holds(up), touching=True), line, legend)


class Labeller:
    """Puts labels on lines so that none overlap in a frame of `size` pixels, and so in any larger one."""

    def __init__(self, x: Axis, y: Axis, size: tuple[float, float]) -> None:
        self._axes, self._size = (x, y), np.array(size)
        self._taken = np.empty((0, 3))  # centre and half-width, in pixels

    def _shares(self, points: Array) -> Array:
        def share(axis: Axis, values: Array) -> Array:
            low, high, at = (np.log(each) if axis.log else each for each in (*axis.limits, values))
            return np.asarray((at - low) / (high - low))

        return np.column_stack([share(axis, values) for axis, values in zip(self._axes, points.T, strict=True)])

    def place(self, contour: Contour, preference: Preference) -> tuple[float, float, str]:
        """The best free place on a contour, which is then taken. It is NaN where there is no room."""
        candidates = np.concatenate(contour.lines)
        shares = self._shares(candidates)
        badness = preference(*shares.T)
        allowed = np.isfinite(badness)
        if not allowed.any():
            return np.nan, np.nan, contour.text
        candidates, shares, badness = candidates[allowed], shares[allowed], badness[allowed]
        pixels, half = shares * self._size, np.array([len(contour.text) * _CHARACTER_PX / 2 + 2, _LINE_PX / 2 + 1])
        inside = ((pixels > half) & (pixels < self._size - half)).all(axis=1)
        gap = np.abs(pixels[:, None] - self._taken[:, :2])
        clashes = ((gap[..., 0] < half[0] + self._taken[:, 2]) & (gap[..., 1] < _LINE_PX)).any(axis=1)
        badness = np.where(inside & ~clashes, badness, np.inf)
        best = int(badness.argmin())
        if np.isinf(badness[best]):
            return np.nan, np.nan, contour.text
        self._taken = np.vstack([self._taken, [*pixels[best], half[0]]])
        return float(candidates[best, 0]), float(candidates[best, 1]), contour.text

    def family(
        self, name: str, contours: list[Contour], line: Style, legend: str, preference: Preference
    ) -> tuple[Layer, Layer]:
        """The lines of a family, and their labels. A line that has no room for its label is left out."""
        texts = [self.place(contour, preference) for contour in contours]
        lines = [
            each for contour, text in zip(contours, texts, strict=True) if text[0] == text[0] for each in contour.lines
        ]
        return (
            framed(name, lines, *self._axes, line, legend),
            labels(f"{name} labels", texts, style.text(line["color"], boxed=True)),
        )

    def again(self, first: Layer, contours: list[Contour], preference: Preference) -> Layer:
        """A family's labels, with a second one for each line whose first is in a place that `preference` rules out."""
        texts = list(zip(first.data["x"], first.data["y"], first.data["text"], strict=True))
        badness = preference(*self._shares(np.column_stack([first.data["x"], first.data["y"]])).T)
        elsewhere = {text for text, bad in zip(first.data["text"], badness, strict=True) if np.isinf(bad)}
        texts += [self.place(contour, preference) for contour in contours if contour.text in elsewhere]
        return labels(first.name, texts, first.style)


def shading(x: Array, y: Array, margin: Array) -> Array:
    """Where `margin` is above zero as a single outline, holes and all. Its parts hang on its first point by no width.

    A live chart then has one shape however the region changes, and need not be rendered anew.
    """
    generator = contour_generator(x, y, np.ma.masked_invalid(margin), fill_type="OuterOffset")
    shapes, offsets = generator.filled(0.0, np.inf)[:2]
    rings = [ring for shape, cuts in zip(shapes, offsets, strict=True) for ring in np.split(shape, cuts[1:-1])]  # type: ignore[arg-type,index]
    if not rings:
        return np.array([[x[0], y[0]]] * 3)
    return np.vstack([part for ring in rings for part in (ring, rings[0][:1])])

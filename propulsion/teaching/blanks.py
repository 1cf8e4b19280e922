"""Charts with a fine grid and no ship, to be read with a ruler."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

import numpy as np

from ..charts.bp_chart import bp_chart
from ..charts.burrill_chart import burrill_chart
from ..drawing import style
from ..drawing.chart import Axis, Chart, Layer, curve, joined, labels, ticks
from ..drawing.picture import pdf_page
from ..errors import InputError, suggest
from ..numerics import Array, multiples, widen
from ..propeller.model import Propeller
from ..units import Units
from ..water import Water

PAPERS = {"A4": (297.0, 210.0), "A3": (420.0, 297.0)}
_CHARTS = ("bp", "burrill")
_OF_A_SHIP = ("pinned", "optimum", "ship", "summary", "readout", "limit carried on")


def blank_chart(which: Literal["bp", "burrill"], propeller: Propeller, water: Water, units: Units) -> Chart:
    """The Bp chart of a propeller's series, blades and area ratio, or Burrill's diagram."""
    if which not in _CHARTS:
        raise InputError(f"which cannot be {which!r}. {suggest(which, _CHARTS)}")
    return _bp(propeller, water, units) if which == "bp" else _burrill()


def blank_pdf(
    which: Literal["bp", "burrill"], propeller: Propeller, water: Water, units: Units, paper: Literal["A4", "A3"]
) -> bytes:
    """A blank chart as one landscape page."""
    if paper not in PAPERS:
        raise InputError(f"paper cannot be {paper!r}. {suggest(paper, PAPERS)}")
    return pdf_page(blank_chart(which, propeller, water, units), PAPERS[paper])


def blank_open_water(propeller: Propeller, pitch_ratios: Sequence[float]) -> Chart:
    """KT and 10 KQ at several pitch ratios."""
    from_rest = np.linspace(0, 1 - 1e-9, 81)
    family = [propeller.curves(pitch) for pitch in pitch_ratios]
    points = [curves.at(from_rest * curves.zero_thrust()) for curves in family]
    layers = []
    for name, lines, look, at in (
        ("KT", [point.kt for point in points], style.line(style.BLUE, 1.4), 72),
        ("10 KQ", [10 * point.kq for point in points], style.line(style.PURPLE, 1.4, "dashed"), 8),
    ):
        texts = [
            (point.j[at], line[at], f"{name}, P/D {pitch:.1f}")
            for point, line, pitch in zip(points, lines, pitch_ratios, strict=True)
        ]
        layers += [
            curve(name, joined(point.j for point in points), joined(lines), look, name),
            labels(f"{name} labels", texts, style.text(look["color"], boxed=True)),
        ]
    x = _even("Advance ratio J = Va / (n D)", max(np.nanmax(point.j) for point in points), 0.1)
    y = _even("KT and 10 KQ", max(max(point.kt[0], 10 * point.kq[0]) for point in points), 0.05)
    chart = Chart(f"Open-water diagram, {propeller.designation}", propeller.family.source, x, y, layers)
    return _ruled(chart, multiples(*x.limits, 0.01), multiples(*y.limits, 0.01))


def _even(label: str, highest: float, step: float) -> Axis:
    limits = widen(0, highest, step)
    return Axis(label, limits, ticks(multiples(*limits, step), ".2f"))


def _bp(propeller: Propeller, water: Water, units: Units) -> Chart:
    chart = bp_chart(propeller, water, units, None, None, fine=True)
    # Dotted grey lines would be lost in the grid.
    looks = {"delta": style.line(style.PURPLE, 0.9), "delta labels": style.text(style.PURPLE, boxed=True)}
    layers = [replace(layer, style=looks.get(layer.name, layer.style)) for layer in chart.layers]
    x = replace(chart.x, ticks=ticks(multiples(*chart.x.limits, 0.5)))
    return _ruled(replace(chart, x=x, layers=layers), multiples(*x.limits, 0.1), multiples(*chart.y.limits, 0.02))


def _burrill() -> Chart:
    def lines(axis: Axis, *steps: float) -> Array:
        """Multiples of a step that grows at 0.1, 0.2, 0.5 and 1, as on logarithmic paper."""
        ends = (0.05, 0.1, 0.2, 0.5, 1, 2)
        values = np.unique(np.hstack([multiples(*span) for span in zip(ends, ends[1:], steps, strict=False)]).round(6))
        return np.asarray(values[axis.holds(values)])

    chart = burrill_chart(None)
    x, y = (replace(axis, ticks=ticks(lines(axis, 0.01, 0.05, 0.1, 0.2, 0.5))) for axis in (chart.x, chart.y))
    return _ruled(replace(chart, x=x, y=y), *(lines(axis, 0.002, 0.005, 0.01, 0.02, 0.05) for axis in (x, y)))


def _ruled(chart: Chart, across: Array, up: Array) -> Chart:
    """The chart without its ship, on fine lines, with heavier ones at the ticks."""

    def grid(name: str, xs: Sequence[float], ys: Sequence[float], colour: str, width: float) -> Layer:
        x = joined([*((at, at) for at in xs), *[chart.x.limits] * len(ys)])
        y = joined([*[chart.y.limits] * len(xs), *((at, at) for at in ys)])
        return curve(name, x, y, style.line(colour, width))

    x_ticks, y_ticks = ([at for at, _ in axis.ticks or ()] for axis in (chart.x, chart.y))
    layers = [
        grid("fine grid", list(across), list(up), style.PALE, 0.4),
        grid("grid", x_ticks, y_ticks, style.GREY, 0.5),
        *(layer for layer in chart.layers if layer.name not in _OF_A_SHIP),
    ]
    return replace(chart, layers=layers, moving_from="", legend_columns=4)

"""Where a hull lies among the proportions that a method was tested on, or that are usual."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np

from ..drawing import style
from ..drawing.chart import Axis, Chart, curve, joined, labels, nothing, rectangles
from ..hull.holtrop import Holtrop
from ..hull.method import Range
from ..hull.model import Hull
from ..numerics import multiples, round_step, widen
from ..studies.assessment import Assessment
from ..studies.other_methods import opinions
from ..studies.trade.variants import Pins
from ..units import Units
from .marks import pin_points

_COLORS = (style.GREY, style.BLUE, style.GREEN, style.PURPLE, style.AMBER, style.SKY)
_LEFT, _RIGHT, _FOOT, _HEAD = 0.36, 0.96, 0.3, 0.92
_FOOT_OF_MANY = 0.54

Proportions = Callable[[Assessment], Mapping[str, float]]
"""A pinned ship's values, by the labels of the rows."""


def ranges_chart(
    title: str, caption: str, ranges: Sequence[Range], pins: Pins = (), of_pin: Proportions = lambda pin: {}
) -> Chart:
    """A row for each proportion, with its own scale, a bar for each span, a line for the hull and a point a pin."""
    pinned = {pin.assessment: of_pin(pin.assessment) for pin in pins}
    places: dict[Assessment, tuple[list[float], list[float]]] = {pin: ([], []) for pin in pinned}
    kinds = list(dict.fromkeys(kind for each in ranges for kind in each.spans))
    bars: dict[str, list[tuple[float, float, float, float]]] = {kind: [] for kind in kinds}
    names, scale, marks, foot = [], [], [], _FOOT if len(ranges) <= 5 else _FOOT_OF_MANY
    for floor, each in enumerate(reversed(ranges)):
        others = {pin: values[each.label] for pin, values in pinned.items() if each.label in values}
        ends = [each.value, *others.values(), *(end for span in each.spans.values() for end in span)]
        step = round_step(float(np.nanmax(ends) - np.nanmin(ends)), 6)
        limits = widen(float(np.nanmin(ends)), float(np.nanmax(ends)), step)
        rows = floor + np.linspace(_HEAD, foot, len(each.spans) + 1)
        for (kind, span), top, bottom in zip(each.spans.items(), rows, rows[1:], strict=False):
            left, right = np.interp(span, limits, (_LEFT, _RIGHT))
            bars[kind].append((left, bottom, right, top))
        ticks = multiples(*limits, step)
        scale += [(float(np.interp(at, limits, (_LEFT, _RIGHT))), floor + foot - 0.02, f"{at:.4g}") for at in ticks]
        between = "\n" if len(ranges) <= 5 else ": "
        names.append((0.012, floor + 0.55, f"{each.label}{between}{each.value:.3g}".replace("nan", "–")))
        for pin, value in others.items():
            places[pin][0].append(float(np.interp(value, limits, (_LEFT, _RIGHT))))
            places[pin][1].append(float(rows.mean()))
        marks.append(([float(np.interp(each.value, limits, (_LEFT, _RIGHT)))] * 2, [rows[-1] - 0.03, rows[0] + 0.03]))
    floors = range(1, len(ranges))
    layers = [
        curve("rules", joined((0, 1) for _ in floors), joined((at, at) for at in floors), style.line(style.PALE, 1)),
        *(
            rectangles(kind, bars[kind], style.fill(color, 0.55), kind)
            for kind, color in reversed(list(zip(kinds, _COLORS, strict=False)))
        ),
        labels("scales", scale, style.text(style.GREY, baseline="top", text_font_size="10px")),
        labels("names", names, style.text(align="left", text_line_height=1.15)),
        *pin_points(pins, places.__getitem__, 10),
        curve("ship", joined(x for x, _ in marks), joined(y for _, y in marks), style.line(style.ACCENT, 3), "Ship"),
    ]
    return Chart(title, caption, Axis("", (0, 1), ()), Axis("", (0, len(ranges)), ()), layers, legend_columns=2)


def _ranges(hull: Hull, ship: Assessment) -> list[Range]:
    water, shafts = ship.ship.water, ship.ship.shafts
    if hull.problem(water):
        return []
    return hull.resistance.ranges(hull.dimensions(water, shafts), hull.resistance_at(water, ship.running.speed, shafts))


def of_ship(ship: Assessment, units: Units, pins: Pins = ()) -> Chart:
    """The hull among its method's ranges. A hull with a given curve is set among those of the one that suits best."""
    hull = ship.ship.hull
    if hull.resistance.speeds():
        hull = opinions(ship).better or hull.copy(resistance=Holtrop())
    title = f"The ranges of {hull.resistance.title}"
    if hull.problem(ship.ship.water):
        return nothing(title, "The method has no value for these dimensions.")

    def of_pin(pin: Assessment) -> dict[str, float]:
        other = pin.ship.hull
        if type(other.resistance) is not type(hull.resistance):
            other = other.copy(resistance=hull.resistance.copy())
        return {each.label: each.value for each in _ranges(other, pin)}

    return ranges_chart(title, f"At {ship.ship.speed_knots:.4g} kn", _ranges(hull, ship), pins, of_pin)

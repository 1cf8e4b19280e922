"""Where a hull lies among the proportions that a method was tested on, or that are usual."""

from collections.abc import Sequence

import numpy as np

from ..drawing import style
from ..drawing.chart import Axis, Chart, curve, joined, labels, nothing, rectangles
from ..hull.holtrop import Holtrop
from ..hull.method import Range
from ..numerics import multiples, round_step, widen
from ..studies.assessment import Assessment
from ..studies.other_methods import opinions
from ..studies.trade.variants import Pins
from ..units import Units

_COLORS = (style.GREY, style.BLUE, style.GREEN, style.PURPLE, style.AMBER, style.SKY)
_LEFT, _RIGHT, _FOOT, _HEAD = 0.36, 0.96, 0.3, 0.92
_FOOT_OF_MANY = 0.54


def ranges_chart(title: str, caption: str, ranges: Sequence[Range]) -> Chart:
    """A row for each proportion, with its own scale, a bar for each span and a line for the hull."""
    kinds = list(dict.fromkeys(kind for each in ranges for kind in each.spans))
    bars: dict[str, list[tuple[float, float, float, float]]] = {kind: [] for kind in kinds}
    names, scale, marks, foot = [], [], [], _FOOT if len(ranges) <= 5 else _FOOT_OF_MANY
    for floor, each in enumerate(reversed(ranges)):
        ends = [each.value, *(end for span in each.spans.values() for end in span)]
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
        curve("ship", joined(x for x, _ in marks), joined(y for _, y in marks), style.line(style.ACCENT, 3), "Ship"),
    ]
    return Chart(title, caption, Axis("", (0, 1), ()), Axis("", (0, len(ranges)), ()), layers, legend_columns=2)


def of_ship(ship: Assessment, units: Units, pins: Pins = ()) -> Chart:
    """The hull among its method's ranges. A hull with a given curve is set among those of the one that suits best."""
    hull, water, shafts = ship.ship.hull, ship.ship.water, ship.ship.shafts
    if hull.resistance.speeds():
        hull = opinions(ship).better or hull.copy(resistance=Holtrop())
    title = f"The ranges of {hull.resistance.title}"
    if hull.problem(water):
        return nothing(title, "The method has no value for these dimensions.")
    found = hull.resistance_at(water, ship.running.speed, shafts)
    ranges = hull.resistance.ranges(hull.dimensions(water, shafts), found)
    return ranges_chart(title, f"At {ship.ship.speed_knots:.4g} kn", ranges)

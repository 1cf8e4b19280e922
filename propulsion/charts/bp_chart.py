"""The Bp-δ chart."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from ..drawing import style
from ..drawing.chart import Axis, Chart, Layer, curve, labels, only, points, readout, rectangles, ticks
from ..drawing.contours import Labeller, trace
from ..numerics import Array, multiples, round_step, widen
from ..propeller import loading
from ..propeller.curves import Point
from ..propeller.model import Propeller
from ..propeller.optimum import best_pitch
from ..propeller.series import Series
from ..studies.assessment import Assessment
from ..studies.design.optimum import optimum_for
from ..studies.running.duty_point import DutyPoint
from ..studies.trade.variants import Pins
from ..units import Units
from ..water import Water
from . import marks

# The chart takes the first of these spans of √Bp that holds the ship, so its background seldom changes.
_SPANS = ((1.0, 10.0), (2.0, 25.0), (5.0, 75.0))
_ON_THE_LINE, _NEAR_THE_LINE = 0.045, 0.16  # From the optimum line, in shares of the tested range of pitch.
_HOVER = {"bp": ("Bp", "1"), "pitch_ratio": ("P/D", "2"), "delta": ("δ", "1"), "image": ("η₀", "3")}


def of_ship(ship: Assessment, units: Units, pins: Pins = ()) -> Chart:
    """The chart with a ship's point and the optimum for its duty."""
    losing = bool(ship.running.operation.lost > 0 or ship.running.beyond_ceiling > 0)
    return bp_chart(
        ship.ship.propeller, ship.ship.water, units, ship.duty_point, optimum_for(ship), pins, losing=losing
    )


def bp_chart(
    propeller: Propeller,
    water: Water,
    units: Units,
    point: DutyPoint | None,
    optimum: DutyPoint | None,
    pins: Pins = (),
    *,
    legend: str = "Ship",
    fine: bool = False,
    losing: bool = False,
) -> Chart:
    """The chart for a propeller's series, blades and area ratio. `fine` gives more contours, for a large chart."""
    shown = [each for each in (point, optimum, *(pin.assessment.duty_point for pin in pins)) if each]
    farthest = max((_root_bp(each, units) for each in shown), default=0.0)
    span = next((span for span in _SPANS if farthest <= 0.96 * span[1]), _SPANS[-1])
    low, high = propeller.tested.pitch_ratio
    pitches = [low, high, *(each.pitch_ratio + side for each in shown for side in (-0.03, 0.03) if not each.on_bound)]
    heights = widen(min(pitches), max(pitches), 0.1)
    x = Axis("√Bp", span, ticks(multiples(*span, round_step(span[1] - span[0], 14))))
    y = Axis(
        "Pitch ratio P/D", heights, ticks(multiples(*heights, max(0.1, round_step(heights[1] - heights[0], 12))), ".1f")
    )

    def place(each: DutyPoint | None) -> tuple[list[float], list[float]]:
        return ([_root_bp(each, units)], [each.pitch_ratio]) if each else ([], [])

    remarks = [note.text for note in propeller.family.notes(propeller.blades, propeller.area_ratio) if note.where]
    if propeller.table or propeller.full_scale:
        remarks.append("the contours are the series' own, at model scale")
    elif propeller.screw().turned_blades:
        remarks.append("the contours are for blades that are not turned")
    if losing:
        remarks.append("the contours are without the loss to cavitation")
    if point and not span[0] <= _root_bp(point, units) <= span[1]:
        remarks.append(f"√Bp is {_root_bp(point, units):.3g}, off the chart")
    untested = [
        (span[0], bottom, span[1], top) for bottom, top in ((y.limits[0], low), (high, y.limits[1])) if top > bottom
    ]
    background = _background(propeller.family, propeller.blades, propeller.area_ratio, water.density, units, span, fine)
    layers = [
        rectangles("untested", untested, style.UNTESTED),
        labels(
            "untested labels",
            [(x.at(0.01), (box[1] + box[3]) / 2, "not tested") for box in untested],
            style.text(style.GREY, "left"),
        ),
        *background,
        *marks.pin_points(pins, lambda pin: place(pin.duty_point)),
        points("optimum", *place(optimum), marks.OPTIMUM, "Optimum"),
        points("ship", *place(point), marks.SHIP, legend),
        remark(x, y, remarks),
    ]
    caption = (
        f"Bp = N√P / Va^2.5 and δ = N D / Va, in rpm, {units.bp_convention}; "
        f"{water.kind} water of {units.text('density_kg_m3', water.density)}"
    )
    return Chart(f"Bp–δ chart, {propeller.designation}", caption, x, y, layers, moving_from="pinned")


def remark(x: Axis, y: Axis, lines: Sequence[str]) -> Layer:
    """Warnings at the foot of a chart."""
    texts = [(x.at(0.99), y.at(0.015), "\n".join(lines))] if lines else []
    return labels("remark", texts, style.text(style.INK, "right", "bottom", boxed=True, text_font_style="italic"))


def _root_bp(point: DutyPoint, units: Units) -> float:
    return float(np.sqrt(units.of("bp").show(point.bp)))


@lru_cache(maxsize=16)
def _background(
    series: Series, blades: int, area_ratio: float, density: float, units: Units, span: tuple[float, float], fine: bool
) -> tuple[Layer, ...]:
    low, high = series.tested(blades).pitch_ratio
    root_bp, pitch = np.linspace(*span, 181), multiples(low, high, 0.01)
    load = loading.load_at_bp(units.of("bp").store(root_bp**2), density)
    grid = series.curves(blades, area_ratio, pitch[:, None]).solve(load)
    grid = Point(*(only(values, grid.j >= series.least_j(area_ratio)) for values in grid))
    delta = units.of("delta").show(loading.taylor_delta(grid.j))
    best = best_pitch(series, blades, area_ratio, load._replace(value=np.asarray(load.value)[::2]))

    # Beyond each pitch's peak, efficiency plunges to zero through every level. The paper charts stop short of that.
    efficiency = np.nan_to_num(grid.efficiency)
    plunging = (np.arange(len(root_bp)) < efficiency.argmax(axis=1)[:, None]) & (
        efficiency < 0.97 * efficiency.max(axis=1)[:, None]
    )

    def drawn(values: Array) -> Array:
        return np.where(plunging, np.nan, values)

    dash = style.EXTRAPOLATED if any(note.where for note in series.notes(blades, area_ratio)) else "solid"
    largest = float(np.nan_to_num(delta).max()) or 1.0
    step = round_step(largest, 44 if fine else 22)
    etas = trace(root_bp, pitch, drawn(grid.efficiency), multiples(0.02, 0.9, 0.02 if fine else 0.04), ".2f")
    deltas = trace(root_bp, pitch, drawn(delta), multiples(step, largest, step), ".0f")
    labeller = Labeller(Axis("", span), Axis("", (low, high)), (540, 440) if fine else (420, 230))
    delta_lines, delta_labels = labeller.family(
        "delta", deltas, style.line(style.GREY, 1, "dotted"), "δ", lambda across, up: -up - 0.2 * across
    )
    eta_lines, eta_labels = labeller.family(
        "efficiency", etas, style.line(style.BLUE, 1.2, dash), "Efficiency η₀", lambda across, up: abs(up - 0.55)
    )

    def beside_optimum(across: Array, up: Array) -> Array:
        """δ is read at the optimum line. Its labels stand just off that line, so that they do not hide it."""
        line = np.interp(across, np.linspace(0, 1, len(best.pitch_ratio)), (best.pitch_ratio - low) / (high - low))
        off = np.abs(up - line)
        on_it, below_it = off < _ON_THE_LINE, up < line
        return np.where(off < _NEAR_THE_LINE, off + 0.05 * below_it + on_it, np.inf)

    delta_labels = labeller.again(delta_labels, deltas, beside_optimum)
    across, up = np.meshgrid(root_bp**2, pitch)
    return (
        readout("readout", root_bp, pitch, _HOVER, image=grid.efficiency, bp=across, pitch_ratio=up, delta=delta),
        delta_lines,
        eta_lines,
        curve(
            "optimum line",
            root_bp[::2],
            only(best.pitch_ratio, ~best.on_bound),
            style.line(style.GREEN, 2.2, "dashed"),
            "Optimum line",
        ),
        delta_labels,
        eta_labels,
    )

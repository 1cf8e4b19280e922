"""Burrill's cavitation diagram."""

from dataclasses import replace
from functools import cache, lru_cache

import numpy as np

from ..drawing import style
from ..drawing.chart import Axis, Chart, Layer, curve, joined, labels, log_axis, only, points, rectangles
from ..numerics import Array, find_root
from ..propeller.breakdown import CAP
from ..propeller.cavitation import KELLER, LIMITS, LINES, SIGMA_RANGE
from ..propeller.screw import Screw
from ..propeller.series import Series
from ..studies.assessment import Assessment
from ..studies.breakdown_verdict import breaks_down, unharmed
from ..studies.running.cavitation import BurrillCheck, cavitation_of
from ..studies.trade.variants import Pin, Pins
from ..units import Units
from . import marks

_ROUND = [round(digit * 10.0**power, 5) for power in range(-4, 4) for digit in (1, 1.5, 2, 3, 5, 7)]
_DESIGN_LIMITS = {
    "tug": (style.PURPLE, "dashdot", "Tug, trawler"),
    "merchant": (style.BLUE, "solid", "Merchant"),
    "warship": (style.GREEN, "dashed", "Warship"),
}
_HOVER = {"speed_knots": ("Speed (kn)", "2"), "x": ("σ", "3"), "y": ("τc", "3")}


def of_ship(ship: Assessment, units: Units, pins: Pins = ()) -> Chart:
    """The diagram with a ship's point and its track over speed."""
    shown = unharmed(ship) if breaks_down(ship) else ship  # The point of the thrust that cannot be had.
    check = shown.cavitation
    x, y = _axes(check, *(pin.assessment.cavitation for pin in pins))
    speed, sigma, tau_c = _track(ship, x, y)
    untested = ship.over_speed.notes.untested(speed.shape)
    drawn = np.flatnonzero(np.isfinite(tau_c))
    slow, fast = ([(sigma[end], tau_c[end], f"{speed[end]:g} kn") for end in ends] for ends in (drawn[:1], drawn[-1:]))
    track = [
        *marks.pin_lines("pinned track", pins, lambda pin: _track(pin, x, y)[1:]),
        curve("untested track", sigma, only(tau_c, untested, touching=True), style.line(style.ACCENT, 1.5, "dotted")),
        curve("track", sigma, only(tau_c, ~untested), style.line(style.ACCENT), "Speed track"),
        points("track readout", sigma, tau_c, {"size": 4, "alpha": 0}, hover=_HOVER, speed_knots=speed),
        labels("slow end", slow, style.text(style.ACCENT, "left", boxed=True, x_offset=4)),
        labels("fast end", fast, style.text(style.ACCENT, "right", boxed=True, x_offset=-4)),
    ]
    return burrill_chart(check, pins, track, "Ship" if shown is ship else "Needed")


def of_design(design: BurrillCheck | None, present: Assessment) -> Chart:
    """The diagram with a design's point, beside that of the ship as it is now."""
    chart = burrill_chart(design, [Pin("Ship now", present)])
    looks = {"ship": (marks.DESIGN, "Design"), "pinned": (marks.SHIP, "Ship now")}
    layers = [
        replace(each, style=looks[each.name][0], legend=looks[each.name][1]) if each.name in looks else each
        for each in chart.layers
    ]
    return replace(chart, layers=layers, legend_columns=3)


def _track(ship: Assessment, x: Axis, y: Axis) -> tuple[Array, Array, Array]:
    """Speed, σ and τc. It stops short of the frame's sides, to leave room for its labels."""
    cavitation = cavitation_of(ship.ship, ship.over_speed)
    inside = (cavitation.sigma > x.at(0.08)) & (cavitation.sigma < x.at(0.92)) & y.holds(cavitation.tau_c)
    return ship.over_speed.columns["speed_knots"], cavitation.sigma, only(cavitation.tau_c, inside)


def _axes(*checks: BurrillCheck | None) -> tuple[Axis, Axis]:
    shown = [each for each in checks if each and each.tau_c > 0]
    return (
        _axis("Cavitation number σ at 0.7 R", (0.1, 2.0), [each.sigma for each in shown]),
        _axis("Thrust loading τc", (0.05, 0.8), [each.tau_c for each in shown]),
    )


def burrill_chart(
    check: BurrillCheck | None,
    pins: Pins = (),
    track: list[Layer] | None = None,
    legend: str = "Ship",
) -> Chart:
    """The diagram with one propeller's point."""
    x, y = _axes(check, *(pin.assessment.cavitation for pin in pins))
    low, high = SIGMA_RANGE
    outside = [(x.limits[0], y.limits[0], low, y.limits[1]), (high, y.limits[0], x.limits[1], y.limits[1])]

    def place(each: BurrillCheck | None) -> tuple[list[float], list[float]]:
        return ([each.sigma], [each.tau_c]) if each else ([], [])

    limit = LINES.get(check.limit) if check and check.sigma < low else None
    beyond = np.geomspace(x.limits[0], low, 12 if limit else 0)
    summary = [(x.at(0.012), y.at(0.98), _summary(check))] if check and check.tau_c > 0 else []
    layers = [
        rectangles("outside", outside, style.UNTESTED),
        *_lines(check.limit if check else ""),
        *_breakdown(check, x, y),
        curve("limit carried on", beyond, limit.tau_c(beyond) if limit else [], style.line(style.GREY, 1.5, "dotted")),
        *(track or []),
        *marks.pin_points(pins, lambda pin: place(pin.cavitation)),
        points("ship", *place(check), marks.SHIP, legend, None if track else {"x": _HOVER["x"], "y": _HOVER["y"]}),
        labels("summary", summary, style.text(style.INK, "left", "top", boxed=True, text_line_height=1.15)),
    ]
    caption = "Burrill and Emerson 1963. Shaded: outside the diagram."
    return Chart("Burrill cavitation diagram", caption, x, y, layers, moving_from=track[0].name if track else "pinned")


def _breakdown(check: BurrillCheck | None, x: Axis, y: Axis) -> list[Layer]:
    """The cap, and for a series with losses of its own the line on which this propeller's reach 2 %."""
    ends = np.array([max(x.limits[0], y.limits[0] / CAP), min(x.limits[1], y.limits[1] / CAP)])
    layers = [curve("breakdown", ends, CAP * ends, style.line(style.INK, 2, "dotdash"), "Breakdown")]
    screw = check.point.screw if check else None
    if screw and screw.breakdown.has_own_losses:
        sigma, tau_c = _onset(screw.series, screw.blades, float(screw.area_ratio), float(screw.pitch_ratio))
        inside = only(tau_c, x.holds(sigma) & y.holds(tau_c))
        layers.append(curve("loss begins", sigma, inside, style.line(style.INK, 1.5, "dotted"), "2 % lost"))
    return layers


@lru_cache(maxsize=8)
def _onset(series: Series, blades: int, area_ratio: float, pitch_ratio: float) -> tuple[Array, Array]:
    screw = Screw(series, blades, 1.0, area_ratio, pitch_ratio)
    curves, breakdown = screw.curves(), screw.breakdown
    point = curves.at(np.linspace(0.3, 1, 36) * curves.zero_thrust())
    sigma = find_root(lambda at: breakdown.loss(point.j, at, point.kt, point.kq).thrust - 0.02, 0.01, 2.0, 1e-3)
    return sigma, CAP * 0.98 * point.kt / breakdown.most_kt(point.j, 1.0)


def _summary(check: BurrillCheck) -> str:
    needed = check.area_to_have
    lines = [f"Area ratio {check.area_ratio:.3g}: {'enough' if check.enough_area else 'too small'}"]
    if check.point.notes:
        lines.append(f"σ {check.sigma:.3f} lies outside the diagram")
    if check.limit != KELLER and np.isfinite(needed):
        lines.append(f"The {LIMITS[check.limit]} needs {needed:.3f}")
    return "\n".join([*lines, f"Keller gives {check.keller_area_ratio:.2f}"])


def _axis(label: str, usual: tuple[float, float], values: list[float]) -> Axis:
    """A logarithmic axis over its usual span, widened to round numbers where a point lies beyond."""
    least, most = min([usual[0], *(0.9 * each for each in values)]), max([usual[1], *(1.1 * each for each in values)])
    ends = [*_ROUND, *usual]
    if least < usual[0] / 2:  # The labels at the lines' ends need room on a longer axis.
        most = max(most, 1.5 * usual[1])
    low = max((each for each in ends if each <= least), default=_ROUND[0])
    high = min((each for each in ends if each >= most), default=_ROUND[-1])
    return log_axis(label, low, high)


@cache
def _lines(chosen: str) -> tuple[Layer, ...]:
    low, high = SIGMA_RANGE
    sigma = np.geomspace(low, high, 25)
    back = [line for line in LINES.values() if line.back_percent]
    ends = sorted((float(line.tau_c(high)), f"{line.back_percent:g} %") for line in back)
    # The two lowest lines end close together, so the lower one's label is dropped a little.
    texts = [(high, tau_c * (1 if row else 0.92), text) for row, (tau_c, text) in enumerate(ends)]
    layers = [
        curve(
            "back",
            joined([sigma] * len(back)),
            joined(line.tau_c(sigma) for line in back),
            style.line(style.GREY, 1),
            "Back cavitation",
        ),
        *(
            curve(name, sigma, LINES[name].tau_c(sigma), style.line(color, 3 if name == chosen else 1.5, dash), legend)
            for name, (color, dash, legend) in _DESIGN_LIMITS.items()
        ),
    ]
    if chosen in LINES and chosen not in _DESIGN_LIMITS:
        layers.append(curve("chosen", sigma, LINES[chosen].tau_c(sigma), style.line(style.INK, 3), "Chosen limit"))
    return (*layers, labels("back labels", texts, style.text(style.GREY, "left", text_font_size="10px", x_offset=3)))

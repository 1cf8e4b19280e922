"""When cavitation starts: each kind over the ship's speed, a section's bucket, and the pressure along its chord."""

import numpy as np

from ..answers import Answer
from ..drawing import style
from ..drawing.chart import Axis, Chart, Layer, curve, joined, labels, nothing, points, rectangles
from ..measurements.tank.inception import inception_of
from ..numerics import Array, round_step, widen
from ..propeller.panel_method import BACK_SHEET, BUBBLE, FACE_SHEET
from ..studies.assessment import Assessment
from ..studies.inception.disc import KINDS, TIP_VORTEX, Disc
from ..studies.inception.speeds import UNCHECKED, Spans
from ..studies.inception.view import Chord, View
from ..studies.trade.variants import Pins
from ..units import Units
from . import marks

COLOURS = {BACK_SHEET: style.BLUE, FACE_SHEET: style.PURPLE, BUBBLE: style.GREEN, TIP_VORTEX: style.AMBER}
_ROWS = {kind: float(len(KINDS) - at) for at, kind in enumerate(KINDS)}


def _no_result(ship: Assessment) -> str:
    """A reason that is short enough for an empty frame."""
    return "The model needs an open propeller." if ship.ship.propeller.family.ducted else "There is no result."


def own_disc(ship: Assessment, beside: Assessment | None = None) -> Answer[Disc]:
    """The disc at the ship's own speed, or in a few words why there is none."""
    if (found := inception_of(ship, beside).result) is None:
        return Answer(reason=_no_result(ship))
    return Answer(found.own_disc, "The shaft stands still." if found.lies_still else "This speed has no solution.")


def _round_limits(low: float, high: float) -> tuple[float, float]:
    return widen(low, high, round_step(high - low, 8))


def speeds(ship: Assessment, units: Units, pins: Pins = ()) -> Chart:
    """A bar for each kind, over the speeds at which it is there."""
    if (found := inception_of(ship).result) is None:
        return nothing("Inception speeds", _no_result(ship))

    def bars(name: str, half_height: float, alpha: float, each: list[Spans]) -> Layer:
        boxes = [
            (first, row - half_height, last, row + half_height)
            for row, spans in zip(_ROWS.values(), each, strict=True)
            for first, last in spans
        ]
        return rectangles(name.lower(), boxes, style.fill(style.SKY if alpha < 1 else style.BLUE, alpha), name)

    def of_pin(pin: Assessment) -> tuple[list[float], list[float]]:
        other = inception_of(pin, ship).result
        return ([onset.speeds[0] for onset in other.onsets], list(_ROWS.values())) if other else ([], [])

    onsets, own = found.onsets, ship.ship.speed_knots
    pinned = marks.pin_points(pins, of_pin)
    starts = [
        (onset.speeds[0], _ROWS[onset.kind] + 0.25, f"{onset.speeds[0]:.1f} kn, {onset.place}") for onset in onsets
    ]
    late = 0.55 * found.top_knots
    top = max(found.top_knots, own, *(float(layer.data["x"].max(initial=0)) for layer in pinned))
    layers = [
        bars("Possible", 0.22, 0.3, [onset.at_worst for onset in onsets]),
        bars("Likely", 0.22, 0.8, [onset.estimate for onset in onsets]),
        bars("Present", 0.22, 1.0, [onset.at_best for onset in onsets]),
        rectangles("not searched", [(found.top_knots, 0.5, top, 4.9)], style.UNTESTED),
        curve("own speed", [own, own], [0.5, 4.9], style.line(style.ACCENT), "Ship's speed"),
        *pinned,
        points("starts", [onset.speeds[0] for onset in onsets], list(_ROWS.values()), style.marker(style.INK, size=8)),
        labels("early", (each for each in starts if each[0] <= late), style.text(align="left", baseline="bottom")),
        labels("late", (each for each in starts if each[0] > late), style.text(align="right", baseline="bottom")),
    ]
    kinds = Axis("", (0.5, 4.9), tuple((row, kind.capitalize()) for kind, row in _ROWS.items()))
    return Chart("Inception speeds", UNCHECKED, Axis("Ship speed (kn)", (0, top)), kinds, layers, legend_columns=4)


def _loop(disc: Disc, radius: int) -> tuple[Array, Array]:
    lift, bearable = disc.flow.lift[0, radius], disc.flow.bearable_suction[0, radius]
    return np.append(lift, lift[0]), np.append(bearable, bearable[0])


def _has_allowance(disc: Disc) -> bool:
    inputs = disc.flow.ship.inception
    return inputs.blade_roughness_um is not None or inputs.air_content_percent > 0


def bucket(ship: Assessment, units: Units, pins: Pins = (), view: View | None = None) -> Chart:
    """A section's σi over its lift, and the loop that it runs through in one turn."""
    view, answer = view or View(), own_disc(ship)
    if (disc := answer.result) is None:
        return nothing("Cavitation bucket", answer.reason)
    flow, (radius, angle) = disc.flow, view.place
    section, (lift, sigma) = disc.buckets[radius], _loop(disc, radius)
    bounds = np.array([flow.steady_lift[0, radius], flow.gust_lift[0, radius]])

    def of_pin(pin: Assessment) -> tuple[Array, Array]:
        """Its bucket and its loop."""
        if (other := own_disc(pin, ship).result) is None:
            return np.empty(0), np.empty(0)
        own, loop = other.buckets[radius], _loop(other, radius)
        worst = np.max([own.suction(kind, own.lifts) for kind in own.peak_speeds], axis=0)
        return joined([own.lifts, loop[0]]), joined([worst, loop[1]])

    lifts = [bounds.min(), bounds.max(), section.ideal_lift]
    x = Axis("Lift coefficient CL", _round_limits(min(lifts) - 0.06, max(lifts) + 0.06))
    floor = float(section.suction(BUBBLE, np.array(section.ideal_lift)))
    y = Axis("Cavitation number σ", _round_limits(min(sigma.min(), 0), max(1.6 * sigma.max(), 3 * floor)))
    along = np.linspace(*x.limits, 60)
    suction = {kind: section.suction(kind, along) for kind in section.peak_speeds}
    ends = np.unravel_index([bounds.argmin(), bounds.argmax()], bounds.shape)
    layers = [
        *(
            curve(kind, along, np.minimum(values, 100 * y.limits[1]), style.line(COLOURS[kind]), kind.capitalize())
            for kind, values in suction.items()
        ),
        *marks.pin_lines("pinned", pins, of_pin, in_legend=True),
        points("swing", bounds[ends], sigma[ends[1]], style.LEFT_OUT),
        curve("loop", lift, sigma, style.line(style.ACCENT), "One turn"),
        points("blade", lift[angle], sigma[angle], marks.SHIP),
    ]
    less = " σ is less roughness and air." if _has_allowance(disc) else ""
    caption = f"It is clear only between the lines and above the floor. Crosses: the greatest swing.{less}"
    title = f"Cavitation bucket at {view.radius_ratio:g} R, in {inception_of(ship).or_raise().inflow.title}"
    return Chart(title, caption, x, y, layers, legend_columns=4)


def pressure(ship: Assessment, units: Units, pins: Pins = (), view: View | None = None) -> Chart:
    """The pressure on the back and the face of a section, against that at which it cavitates."""
    view, answer = view or View(), own_disc(ship)
    if (disc := answer.result) is None:
        return nothing("Pressure along the chord", answer.reason)
    chord = Chord(disc, view.place)
    sigma, bearable = chord.of(disc.flow.sigma), chord.of(disc.flow.bearable_suction)
    (back_x, back), (face_x, face) = chord.sides

    def of_pin(pin: Assessment) -> tuple[Array, Array]:
        other = own_disc(pin, ship).result
        sides = Chord(other, view.place).sides if other else []
        return joined(side[0] for side in sides), -joined(side[1] for side in sides)

    # The axis holds still through a turn. A nose's peak may be many times the rest, and then leaves the frame.
    radius, peak = view.place.radius, max(back.max(), face.max())
    mid_chord = disc.buckets[radius].suction(BUBBLE, disc.flow.lift[0, radius]).max()
    depth = max(3 * mid_chord, min(1.5 * disc.flow.sigma[0, radius].max(), 40 * mid_chord), 0.1)
    y = Axis("Pressure coefficient Cp", _round_limits(-depth, min(0.5 * depth, 1)))
    bump = ([chord.bump[0]], [max(-chord.bump[1], y.limits[0])]) if chord.bump else ([], [])
    rough = [-bearable] * 2 if _has_allowance(disc) else [np.nan] * 2
    layers = [
        rectangles("vapour", [(0, min(y.limits[0], -bearable), 1, -bearable)], style.fill(style.ACCENT, 0.1)),
        curve("sigma", [0, 1], [-sigma] * 2, style.line(style.ACCENT), "−σ"),
        curve("rough", [0, 1], rough, style.line(style.ACCENT, 1.5, "dotted"), "Roughness, air" * _has_allowance(disc)),
        *marks.pin_lines("pinned", pins, of_pin, in_legend=True),
        curve("face", face_x, -face, style.line(style.PURPLE, 2, "dashed"), "Face"),
        curve("back", back_x, -back, style.line(style.BLUE), "Back"),
        points("bump", *bump, style.marker(style.INK, "triangle"), "Bump" if chord.bump else ""),
    ]
    title = f"Pressure along the chord at {view.place}"
    caption = f"Ideal flow. The least Cp is {-peak:.2f}, and −σ is {-sigma:.2f}.".replace("-", "−")
    return Chart(title, caption, Axis("From the nose, x/c", (0, 1)), y, layers, legend_columns=4)

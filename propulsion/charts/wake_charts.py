"""The charts of a wake, and of a propeller in it."""

from dataclasses import replace
from typing import Any

import numpy as np

from ..drawing import style
from ..drawing.chart import Axis, Chart, areas, curve, fitted, from_zero, joined, points, rectangles, ticks
from ..drawing.contours import Labeller, region, trace
from ..drawing.strips import Strip, Strips
from ..measurements.tank.in_wake import InWake
from ..measurements.tank.wake import Wake
from ..numerics import Array, Mask, multiples, round_step
from ..units import SI
from . import marks

_TURN = (
    Strip("blade_kt", "One blade's KT", 4),
    Strip("attack_deg", "Its angle of attack at 0.7 R", 2, least_span=1),
    Strip("shaft_kt", "The shaft's KT", 4),
)


def _place(radius: Array | float, angle_deg: Array | float) -> tuple[Array, Array]:
    return np.multiply.outer(radius, np.sin(np.radians(angle_deg))), np.multiply.outer(
        radius, np.cos(np.radians(angle_deg))
    )


def polar(wake: Wake, blade_angle_deg: float | None = None) -> Chart:
    """Contours of the wake fraction, as seen from astern. With an angle, the blades stand in it."""
    outermost, angle = wake.circles[-1].radius, np.linspace(0, 360, 73)
    radius = np.linspace(min(wake.hub_ratio, wake.circles[0].radius), outermost, 20)
    fraction, (across, up) = 1 - wake.speeds(radius, angle), _place(radius, angle)
    step = round_step(max(float(np.ptp(fraction)), 0.05), 8)
    levels = multiples(float(fraction.min()) + 1e-6, float(fraction.max()), step)
    x = Axis("y / R", (-max(outermost, 1), max(outermost, 1)))
    y = replace(x, label="z / R")
    lines, texts = Labeller(x, y, (380, 380)).family(
        "wake",
        trace(across, up, fraction, levels, ".2g"),
        style.line(style.BLUE, 1.2),
        "Wake fraction",
        lambda a, u: abs(u - 0.72) + (a < 0.5),
    )
    shaded = [shape.round(3) for level in levels for shape in region(across, up, fraction - level)]
    blades: Any = (
        []
        if blade_angle_deg is None
        else blade_angle_deg + np.arange(wake.propeller.blades) * 360 / wake.propeller.blades
    )
    spokes = [_place(np.array([wake.hub_ratio, 1]), float(each)) for each in blades]
    eye = _place(wake.eye.radius_ratio, wake.eye.angle_deg) if wake.eye else (np.empty(0), np.empty(0))
    layers = [
        areas("shades", shaded, style.fill(style.BLUE, 0.08)),
        lines,
        curve(
            "disc",
            np.sin(np.radians(angle)),
            np.cos(np.radians(angle)),
            style.line(style.INK, 1.5, "dashed"),
            "Propeller",
        ),
        texts,
        points("eye", eye[0], eye[1], style.marker(style.PURPLE, "diamond", 14), "Eye"),
        curve(
            "blades",
            joined(each[0] for each in spokes[1:]),
            joined(each[1] for each in spokes[1:]),
            style.line(style.GREY, 3),
        ),
        curve(
            "ship",
            joined(each[0] for each in spokes[:1]),
            joined(each[1] for each in spokes[:1]),
            style.line(style.ACCENT, 5),
        ),
    ]
    return Chart("The model's wake", "Seen from astern.", x, y, layers, to_scale=True, legend_columns=3)


def means(wake: Wake, scaled: Wake | None) -> Chart:
    """The mean round each circle."""
    radius, ship = (
        wake.means["radius_ratio"],
        scaled.means["wake_fraction"] if scaled else np.nan * wake.means["wake_fraction"],
    )
    layers = [
        curve("scaled", radius, ship, style.line(style.PURPLE, 2, "dashed"), "Scaled to the ship"),
        curve("model", radius, wake.means["wake_fraction"], style.line(style.BLUE, 2.5), "Model"),
    ]
    return fitted("Mean round each circle", "Scaled by Sasajima and Tanaka.", "Radius r/R", "Wake fraction", layers)


def _bars(title: str, caption: str, x_label: str, y_label: str, at: Array, heights: Array, own: Mask) -> Chart:
    def boxes(chosen: Mask) -> list[tuple[float, float, float, float]]:
        return [(x - 0.35, 0, x + 0.35, y) for x, y in zip(at[chosen], heights[chosen], strict=True)]

    layers = [
        rectangles("others", boxes(~own), style.fill(style.BLUE, 0.6)),
        rectangles("ship", boxes(own), style.fill(style.ACCENT, 0.9)),
    ]
    x = Axis(x_label, (float(at.min(initial=2)) - 0.6, float(at.max(initial=2)) + 0.6), ticks(at))
    return Chart(title, caption, x, from_zero(y_label, heights, 1e-3), layers)


def harmonics(wake: Wake) -> Chart:
    """The amplitudes on the circle nearest to 0.7 R."""
    table, radius = wake.harmonics, min((circle.radius for circle in wake.circles), key=lambda each: abs(each - 0.7))
    order, amplitude = (table[name][table["radius_ratio"] == radius].to_numpy(float) for name in ("order", "amplitude"))
    caption = "Only multiples of the blade number (orange) reach the shaft's thrust."
    return _bars(
        f"Harmonics at r/R {radius:g}",
        caption,
        "Order",
        "Amplitude",
        order,
        amplitude,
        order % wake.propeller.blades == 0,
    )


def round_a_turn(result: InWake, blade_angle_deg: float) -> Chart:
    """A blade's thrust and angle of attack, and the shaft's thrust."""
    columns = {name: np.append(result.turn[name], result.turn[name].iloc[0]) for name in result.turn.columns}
    angle = columns["angle_deg"] = np.append(result.turn["angle_deg"], 360.0)
    x = Axis("The blade's position (°)", (0, 360), ticks(range(0, 361, 90)))
    strips = Strips(_TURN, x, "angle_deg", columns, SI)
    here = {name: float(np.interp(blade_angle_deg, angle, values)) for name, values in columns.items()}
    layers = [*strips.frames(), *strips.curves(angle < 0), strips.mark("ship", here, marks.SHIP)]
    return Chart("Round a turn", "Quasi-steady blade elements.", x, strips.y(), layers)


def by_blade_number(result: InWake, blades: int) -> Chart:
    """How much the shaft's thrust swings."""
    numbers, swings = (result.variation[name].to_numpy(float) for name in ("blades", "variation_percent"))
    return _bars("Variation of the shaft's thrust", "", "Blades", "± %", numbers, swings, numbers == blades)

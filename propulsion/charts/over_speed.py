"""A ship's results as strips over its speed."""

from collections.abc import Sequence

from ..drawing.chart import Axis, Layer
from ..drawing.strips import Columns, Strip, Strips
from ..studies.assessment import Assessment
from ..studies.trade.variants import Pins
from ..units import Units
from . import marks


def consumption(ship: Assessment) -> Strip:
    """The strip of what running costs: a diesel's fuel, or the power that a motor draws."""
    name = ship.ship.engine.consumes
    return Strip(name, "Power drawn" if ship.ship.engine.electric else "Fuel", 1)


def over_speed(
    quantities: Sequence[Strip], ship: Assessment, units: Units, pins: Pins, *holding: Columns
) -> tuple[Strips, list[Layer]]:
    """Strips of a ship's results over its speed, and their layers."""
    running = ship.over_speed
    speed, marked = running.columns["speed_knots"], [ship.figures, *(pin.assessment.figures for pin in pins)]
    speeds = [speed[0], speed[-1], *(figures["speed_knots"] for figures in marked)]
    x = Axis("Ship speed (kn)", (float(min(speeds)), float(max(speeds))))
    strips = Strips(quantities, x, "speed_knots", running.columns, units, [*marked, *holding])
    return strips, [
        *strips.frames(),
        *marks.pin_lines("pinned curves", pins, lambda pin: strips.line_of(pin.over_speed.columns)),
        *strips.curves(running.notes.untested(speed.shape)),
        *marks.pin_points(pins, lambda pin: strips.points_of(pin.figures)),
        strips.mark("ship", ship.figures, marks.SHIP, "Ship"),
        strips.readout({"speed_knots": ("Speed (kn)", "2")}),
    ]

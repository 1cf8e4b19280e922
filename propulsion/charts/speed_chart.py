"""Power, rpm and fuel over speed."""

import numpy as np

from ..drawing.chart import Chart
from ..drawing.strips import Strip
from ..studies.assessment import Assessment
from ..studies.running.powering import EITHER_END, run_with
from ..studies.trade.variants import Pins
from ..units import Units
from . import marks
from .over_speed import consumption, over_speed

_STRIPS = (
    Strip("brake_power_kw", "Brake power, one shaft"),
    Strip("rpm", "Shaft speed"),
)


def of_ship(ship: Assessment, units: Units, pins: Pins = ()) -> Chart:
    """The speed-power-rpm curves, with the engine's rating."""
    engine = ship.ship.engine
    rated = {"brake_power_kw": engine.rated_power_kw, "rpm": engine.rated_rpm / engine.gear_ratio}
    knots = ship.over_speed.columns["speed_knots"]
    low, high = run_with(ship.running.drive, knots, EITHER_END[:, None]).columns["brake_power_kw"]
    strips, layers = over_speed(
        (*_STRIPS, consumption(ship)), ship, units, pins, rated, {"brake_power_kw": np.append(low, high)}
    )
    band = marks.scatter_band(knots, *(strips.height("brake_power_kw", each) for each in (low, high)))
    levels = strips.levels(
        "rated", [(name, value, f"rated {units.text(name, value)}") for name, value in rated.items()]
    )
    return Chart(
        "Speed, power and rpm", "Dashed: outside the tested range.", strips.x, strips.y(), [band, *levels, *layers]
    )

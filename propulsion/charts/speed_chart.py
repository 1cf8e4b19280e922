"""Power, rpm and fuel over speed."""

from ..drawing.chart import Chart
from ..drawing.strips import Strip
from ..studies.assessment import Assessment
from ..units import Units
from .over_speed import consumption, over_speed

_STRIPS = (
    Strip("brake_power_kw", "Brake power, one shaft"),
    Strip("rpm", "Shaft speed"),
)


def of_ship(ship: Assessment, units: Units, pinned: Assessment | None = None) -> Chart:
    """The speed-power-rpm curves, with the engine's rating."""
    engine = ship.ship.engine
    rated = {"brake_power_kw": engine.rated_power_kw, "rpm": engine.rated_rpm / engine.gear_ratio}
    strips, layers = over_speed((*_STRIPS, consumption(ship)), ship, units, pinned, rated)
    levels = strips.levels(
        "rated", [(name, value, f"rated {units.text(name, value)}") for name, value in rated.items()]
    )
    return Chart("Speed, power and rpm", "Dashed: outside the tested range.", strips.x, strips.y(), [*levels, *layers])

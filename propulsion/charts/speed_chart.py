"""Power, rpm and fuel over speed."""

from ..studies.assessment import Assessment
from ..units import Units
from . import style
from .spec import Axis, Chart
from .strips import Strip, Strips

_STRIPS = (
    Strip("brake_power_kw", "Brake power, one shaft"),
    Strip("rpm", "Propeller speed"),
    Strip("fuel_kg_h", "Fuel", 1),
)


def of_ship(ship: Assessment, units: Units, pinned: Assessment | None = None) -> Chart:
    """The speed-power-rpm curves, with the engine's rating."""
    running, engine = ship.over_speed, ship.ship.engine
    speed = running.columns["speed_knots"]
    marked = [each.figures for each in (ship, pinned) if each]
    speeds = [speed[0], speed[-1], *(figures["speed_knots"] for figures in marked)]
    x = Axis("Ship speed (kn)", (float(min(speeds)), float(max(speeds))))
    rated = {"brake_power_kw": engine.rated_power_kw, "rpm": engine.rated_rpm / engine.gear_ratio}
    strips = Strips(_STRIPS, x, "speed_knots", running.columns, units, [*marked, rated])
    layers = [
        *strips.frames(),
        *strips.levels("rated", [(name, value, f"rated {units.text(name, value)}") for name, value in rated.items()]),
        strips.ghost(pinned.over_speed.columns if pinned else None),
        *strips.curves(running.notes.untested(speed.shape)),
        strips.mark("pinned", pinned.figures if pinned else None, style.PINNED, "Pinned" if pinned else ""),
        strips.mark("ship", ship.figures, style.SHIP, "Ship"),
        strips.readout({"speed_knots": ("Speed (kn)", "2")}),
    ]
    return Chart("Speed, power and rpm", "Dashed: outside the tested range.", x, strips.y(), layers)

"""Where a ship's power goes, from what it burns or draws to the effective power."""

from typing import NamedTuple

from ...engine.fuel import FUELS
from ...units import KILO, MINUTE
from .powering import Running


class Stage(NamedTuple):
    """A power in kW for the whole ship, and what takes the difference from the one before."""

    name: str
    power_kw: float
    taken_by: str = ""


def power_flow(running: Running) -> list[Stage]:
    """Each stage in order. The hull's is a gain where the wake gives back more than the thrust deduction takes."""
    engine, figures, shafts = running.engine, running.columns, running.shafts
    brake, delivered = (shafts * float(figures[name]) for name in ("brake_power_kw", "delivered_power_kw"))
    calm = delivered * float(running.calm.power / running.service.power)
    thrust = shafts * float(running.needed_thrust * running.advance_speed) / KILO
    useful = shafts * float(running.needed_thrust * (1 - running.factors.thrust_deduction) * running.speed) / KILO
    effective = float(figures["effective_power_kw"])
    if engine.electric:
        first = Stage("Drawn", float(figures["input_power_kw"]))
    else:
        first = Stage("Fuel", float(running.fuel_kg_h) * FUELS[engine.fuel].calorific_value / MINUTE**2)
    stages = [first, Stage("Brake", brake, "motor" if engine.electric else "engine")]
    stages.append(Stage("Delivered", delivered, "gear and shaft"))
    if running.calm is not running.service:
        stages.append(Stage("In calm water", calm, "sea margin"))
    stages.append(Stage("Thrust", thrust, running.drive.ship.drive))
    if running.drive.ship.tow_force_kn:
        return [*stages, Stage("Hull and tow", useful, "hull"), Stage("Effective", effective, "tow")]
    return [*stages, Stage("Effective", effective, "hull")]

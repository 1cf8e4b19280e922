"""The results that a trade can be about, and which way each is better."""

from ...errors import InputError, suggest
from ...ship import Ship
from ..running.powering import run

TOP_SPEED = "top_speed_knots"
LESS_IS_BETTER = (
    *("fuel_kg_h", "fuel_t_day", "fuel_kg_mile", "co2_t_day", "co2_kg_mile", "sfc_g_kwh"),
    *("input_power_kw", "energy_kwh_day", "energy_kwh_mile"),
    *("brake_power_kw", "delivered_power_kw", "effective_power_kw", "resistance_kn", "engine_load"),
)
MORE_IS_BETTER = (
    *(TOP_SPEED, "cavitation_margin"),
    *("open_water_efficiency", "system_efficiency", "pump_efficiency", "propulsive_efficiency"),
)


def results_of(ship: Ship) -> list[str]:
    """The names of those that a ship has."""
    names = [name for name in run(ship, ship.speed_knots).columns if name != "speed_knots"]
    return list(dict.fromkeys([*names, "cavitation_margin", TOP_SPEED]))


def result_named(ship: Ship, name: object) -> str:
    """A result's name, checked. None stands for what running costs: the fuel, or the power that a motor draws."""
    if name is None:
        return ship.engine.consumes
    if not isinstance(name, str) or name not in results_of(ship):
        raise InputError(f"This ship has no result {name!r:.80}. {suggest(name, results_of(ship))}")
    return name

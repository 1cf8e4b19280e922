"""The number of shafts of a concept ship, and their propellers."""

from typing import NamedTuple

import numpy as np

from ...errors import NoSolution
from ...numerics import round_up
from ...propeller.cavitation import SIGMA_RANGE, pressure_above_vapour
from ...propeller.model import Propeller
from ...ship import Ship
from ...units import KNOT
from ..running.cavitation import BurrillCheck
from ..running.powering import run
from .limits import DesignLimits
from .search import AREA, DIAMETER, PITCH, Search

GREATEST_TIP_SPEED = 55.0
"""In m/s. It is this project's rule, and about where σ leaves Burrill's diagram on a ship of middling draught."""
WORTH_A_SECOND_SHAFT = 1.15
"""One shaft is kept until it needs this many times the power of two, which cost more and have more drag."""
_SPARE_SPEEDS = (1.001, 1.005, 1.02)
_MANY_BLADES = 5


class _Arrangement(NamedTuple):
    ship: Ship
    power: float
    """Of all shafts."""


def _greatest_tip_speed(ship: Ship) -> float:
    """The stated one, or less where that would take σ below Burrill's diagram."""
    water = ship.water
    pressure = pressure_above_vapour(ship.propeller.immersion_m, water.density, water.vapour_pressure)
    section_speed_squared = 2 * pressure / (water.density * SIGMA_RANGE[0])
    return min(GREATEST_TIP_SPEED, float(np.sqrt(section_speed_squared - (ship.speed_knots * KNOT) ** 2)) / 0.7)


def _designed(hull: Ship, largest: float, shafts: int, blades: int) -> _Arrangement | None:
    """The best propeller in round figures. It is designed for a little more speed, to keep its limits when rounded."""
    depth = round(hull.hull.draught_m - 0.53 * largest, 2)
    ship = hull.copy(shafts=shafts, propeller=Propeller(blades=blades, diameter_m=largest, immersion_m=depth))
    propeller = ship.propeller
    propeller.update(full_scale=True, scaling="ittc-1978")
    tip_speed = _greatest_tip_speed(ship)
    for spare in _SPARE_SPEEDS:
        brief = DesignLimits(
            speed_knots=spare * ship.speed_knots,
            max_diameter_m=largest,
            max_tip_speed_m_s=tip_speed,
            free_gear_ratio=True,
        )
        search = Search(ship, brief)
        best = search.best(search.limits)
        if best is None:
            return None
        propeller.update(
            diameter_m=round(float(np.exp(best.x[DIAMETER])), 2),
            pitch_ratio=round(best.x[PITCH], 3),
            area_ratio=min(round_up(1.005 * best.x[AREA], 2), propeller.tested.area_ratio[1]),
        )
        running = run(ship, ship.speed_knots)
        check = BurrillCheck.of_ship(ship, running)
        slow_enough = np.pi * running.revolutions * propeller.diameter_m <= tip_speed
        if check.enough_area and slow_enough:
            propeller.assumed = ["series", "blades", "immersion_m"]
            return _Arrangement(ship, shafts * float(running.brake_power))
    return None


def _best_with(hull: Ship, largest: float, shafts: int, blades: int) -> _Arrangement | None:
    """With the usual number of blades; or with five, if the usual has run out of blade area and five do better."""
    usual = _designed(hull, largest, shafts, blades)
    has_area_to_spare = usual and usual.ship.propeller.area_ratio < usual.ship.propeller.tested.area_ratio[1]
    if has_area_to_spare or blades == _MANY_BLADES:
        return usual
    found = [each for each in (usual, _designed(hull, largest, shafts, _MANY_BLADES)) if each]
    return min(found, key=lambda each: each.power, default=None)


def with_propellers(hull: Ship, greatest_diameter: float, blades: int) -> Ship:
    """A copy of the ship with one shaft; or with two, where one would break a limit or waste power."""
    largest = round(greatest_diameter, 2)
    single, twin = (_best_with(hull, largest, shafts, blades) for shafts in (1, 2))
    if single and not (twin and single.power > WORTH_A_SECOND_SHAFT * twin.power):
        return single.ship
    if twin:
        return twin.ship
    raise NoSolution(
        f"No propeller of {largest:g} m drives this ship at {hull.speed_knots:g} kn within the merchant cavitation "
        f"limit and a tip speed of {GREATEST_TIP_SPEED:g} m/s, even on two shafts. Lower the speed, or raise the "
        "draught."
    )

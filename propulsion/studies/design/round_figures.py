"""A designed propeller in the figures that are printed, so that typing them in gives the design again."""

from itertools import product
from math import isfinite, nan

from ...errors import NoSolution
from ...numerics import round_down, round_up, widen
from ...ship import Ship
from ...units import Units
from ..finding import held_knots
from ..running.cavitation import BurrillCheck
from ..running.powering import run
from ..running.top_speed import top_speed
from .limits import DesignLimits

GEAR_DIGITS = 4


def either_side(name: str, value: float, digits: int, units: Units) -> list[float]:
    """The values below and above that have so many significant digits in the display unit."""
    unit = units.of(name)
    return [unit.store(rounding(unit.show(value), digits)) for rounding in (round_down, round_up)]


def held_pull(pull_kn: float, units: Units) -> float:
    """A pull rounded down as it is printed, so that the ship can tow it when it is typed in. NaN if there is none."""
    return either_side("pull_kn", pull_kn, 4, units)[0] if pull_kn > 0 else nan


def with_round_figures(designed: Ship, brief: DesignLimits, units: Units) -> Ship:
    """The ship with a diameter of four digits, ratios in thousandths, and a speed that its engine then holds."""
    exact = designed.propeller
    diameters = either_side("diameter_m", exact.diameter_m * (1 + 1e-6), 4, units)
    diameters = [each for each in diameters if each <= (brief.max_diameter_m or each) * (1 + 1e-9)] or diameters[:1]
    pitches = sorted(widen(exact.pitch_ratio, exact.pitch_ratio, 0.001), key=lambda each: abs(each - exact.pitch_ratio))
    widest = brief.area_ratio or exact.tested.area_ratio[1]

    tried = []
    for diameter, pitch in product(diameters, pitches):
        ship = designed.copy()
        ship.propeller.update(diameter_m=diameter, pitch_ratio=pitch)
        if brief.free_gear_ratio:
            ship.engine.gear_ratio = float(f"{ship.engine.gear_ratio:.{GEAR_DIGITS}g}")
        _settle(ship, designed, brief)
        if ship.propeller.area_ratio <= widest:
            return ship
        tried.append(ship)
    return min(tried, key=lambda ship: ship.propeller.area_ratio)


def _settle(ship: Ship, designed: Ship, brief: DesignLimits) -> None:
    """Give the ship the blade area that is enough, and a speed that it holds if the exact design does."""
    propeller = ship.propeller
    if not brief.area_ratio:
        low, high = propeller.tested.area_ratio
        inside = widen(low, low, 0.001)[1], widen(high, high, 0.001)[0]
        propeller.area_ratio = min(max(round(propeller.area_ratio, 3), inside[0]), inside[1])
    held = bool(run(designed, designed.speed_knots).allowed)
    for _ in range(3):
        if brief.speed_knots is None or (held and not run(ship, ship.speed_knots).allowed):
            ship.speed_knots = _held_speed(ship)
        check = BurrillCheck.of_ship(ship, run(ship, ship.speed_knots))
        if check.enough_area or not brief.cavitation(propeller) or not isfinite(check.settled_area_ratio or 0):
            return
        propeller.area_ratio = check.area_to_have


def _held_speed(ship: Ship) -> float:
    try:
        top, _ = top_speed(ship, load=ship.engine.design_load, hold_pitch=True)
    except NoSolution:
        return held_knots(ship.speed_knots)
    return held_knots(min(top.speed_knots, ship.speed_knots + 1e-4))

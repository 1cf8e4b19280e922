"""What thrust breakdown costs a ship, in words. Each loss is measured against the flag switched off."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from ..answers import once
from ..numerics import multiples
from ..ship import Ship
from ..units import KILO, KNOT, Units
from .assessment import Assessment
from .finding import Finding, held_speed
from .running.powering import Running, run
from .running.top_speed import top_speeds, without_breakdown

_AREA_STEP, _LEAST_LOSS_KNOTS = 0.01, 0.005
_CLOSE_ENOUGH = 1e-6


@once
def unharmed(ship: Assessment) -> Assessment:
    """The same ship, as it would run if cavitation took nothing."""
    return Assessment(without_breakdown(ship.ship))


def breaks_down(ship: Assessment) -> bool:
    """Whether the thrust for the ship's speed cannot be had at any rpm."""
    return bool(ship.running.beyond_ceiling > 0)


def speed_lost(lost_knots: float) -> str:
    """Such as "1.25 kn less than without thrust breakdown"; empty if none is lost."""
    return f"{lost_knots:.2f} kn less than without thrust breakdown" if lost_knots >= _LEAST_LOSS_KNOTS else ""


def _top_speed(ship: Assessment) -> list[str]:
    own, free = (float(top_speeds(each.running.drive, _CLOSE_ENOUGH)[0]) for each in (ship, unharmed(ship)))
    if np.isnan(own) or ship.ship.resistance_at(np.asarray(own * KNOT)).notes.of_level("bad"):
        return []
    held = " with the pitch held" if ship.ship.controllable_pitch else ""
    return [", ".join(filter(None, [f"Its top speed is {held_speed(own)}{held}", speed_lost(free - own)])) + "."]


def _least_area(ship: Ship, serves: Callable[[Running], ArrayLike]) -> float | None:
    """The least area ratio, in hundredths, that serves."""
    propeller = ship.propeller
    areas = multiples(propeller.area_ratio, propeller.field("area_ratio").bounds[1], _AREA_STEP).round(2)
    hopeful = np.asarray(serves(run(ship, ship.speed_knots, propeller.screw(area_ratio=areas))))
    for area in areas[hopeful][:5].tolist():  # Turned blades are tried one at a time.
        if serves(run(ship, ship.speed_knots, replace(propeller.screw(), area_ratio=area))):
            return float(area)
    return None


def _cure(ship: Ship) -> str:
    otherwise = "take a larger diameter or more shafts, or lower the speed"
    held = _least_area(ship, lambda running: running.allowed)
    if (area := held or _least_area(ship, lambda running: np.isfinite(running.revolutions))) is None:
        return f"No blade area would give it: {otherwise}."
    untested = ", which is untested," if area > ship.propeller.tested.area_ratio[1] else ""
    engine = "" if held else f", but the engine would not hold the speed: {otherwise}"
    return f"An area ratio of {area:.2f}{untested} would just give that thrust, with heavy cavitation{engine}."


def _shortfall(ship: Assessment, needed_kn: float, units: Units) -> str:
    running, own_losses = ship.running, ship.running.screw.breakdown.has_own_losses
    fails_in_calm = bool(np.isnan(running.calm.thrust))
    if not fails_in_calm and (own_losses or running.screw.series.ducted):
        return "no rpm gives that"  # The margin is a power, so the search for it tells no ceiling of thrust.
    asked_kn = float(running.needed_thrust) / KILO if fails_in_calm else needed_kn
    most_kn = asked_kn / (1 + float(running.beyond_ceiling))
    basis = "" if own_losses else ", by a cap that is borrowed from the Gawn-Burrill series"
    less = f"{100 * (1 - most_kn / needed_kn):.0f} % less"
    return f"no rpm gives more than {units.text('thrust_kn', most_kn)}, {less}{basis}"


def judge_ceiling(ship: Assessment, units: Units) -> Finding:
    """For a ship whose thrust cannot be had."""
    needed_kn, own = float(unharmed(ship).running.service.thrust) / KILO, ship.ship
    needs = units.text("thrust_kn", needed_kn) + (" a shaft" if own.shafts > 1 else "")
    needs += " with the sea margin" if own.sea_margin else ""
    text = f"Cavitation breaks the thrust down: {own.speed_knots:.4g} kn needs {needs}"
    return Finding(
        "bad", " ".join([f"{text}, and {_shortfall(ship, needed_kn, units)}.", *_top_speed(ship), _cure(own)])
    )


def judge_loss(ship: Assessment) -> list[Finding]:
    """For a ship that makes its speed, but by turning faster."""
    lost = ship.figures.get("thrust_loss_percent", 0)
    if not lost > 0:
        return []
    own, free = ship.running, unharmed(ship).running
    rpm, power = (
        100 * float(a / b - 1) for a, b in ((own.revolutions, free.revolutions), (own.brake_power, free.brake_power))
    )
    text = (
        f"Cavitation takes {lost:.1f} % of the thrust at this rpm. Making that up takes {rpm:.1f} % more rpm and "
        f"{max(power, 0):.1f} % more power."
    )
    return [Finding("warning", " ".join([text, *_top_speed(ship)]))]

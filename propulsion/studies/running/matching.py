"""Whether a drive is heavy or light for its engine.

That is judged where it takes the rated power, with a clean hull in calm water, so the ship's own speed plays no part.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from ...engine.limits import LIGHT_RUNNING_BAND, light_running_margin
from ...numerics import Array, Real
from ...ship import Ship
from ...units import KILO, KNOT, MINUTE
from .drives import Drive
from .limit_search import beyond_reach
from .powering import demand_on

ADVISED_MARGIN = 0.05
HEAVY_BELOW = -0.005
"""Rounding a pitch to three digits moves the margin by less than this, so one that was made for 0 is not heavy."""
_SPEEDS, _FINE = np.geomspace(0.05, 150, 56), np.linspace(0, 1, 17)

Match = Literal["heavy", "matched", "light"]


@dataclass(frozen=True)
class CalmPoint:
    """A ship in calm water, with its tow and without its sea margin."""

    speed_knots: Array
    load: Array
    engine_speed: Array
    """Over the rated rpm."""

    @property
    def light_running_margin(self) -> Array:
        """At the rated power it is simply the rpm over the rated rpm, less one."""
        return light_running_margin(self.engine_speed, self.load)


@np.errstate(all="ignore")
def in_calm_water(drive: Drive, speed_knots: Real) -> CalmPoint:
    """The engine's load and speed at ship speeds."""
    engine, speed_knots = drive.ship.engine, np.asarray(speed_knots)
    demand = demand_on(drive, speed_knots * KNOT)
    output = drive.operate(demand.advance_speed, thrust=demand.thrust)
    power = output.power / demand.interaction.factors.relative_rotative_efficiency / engine.transmission_efficiency
    engine_rpm = output.revolutions * MINUTE * engine.gear_ratio
    return CalmPoint(speed_knots, power / (engine.rated_power_kw * KILO), engine_rpm / engine.rated_rpm)


@np.errstate(all="ignore")
def at_rated_power(drive: Drive, refinements: int = 2) -> CalmPoint:
    """Where a drive first takes the rated power on the way up from rest, whatever the rpm is then.

    With a tow that needs more than that at any speed, the point is at the bollard. There power goes with the cube of
    rpm, so the margin is the same at every load. Each refinement makes the grid of speeds 16 times finer.
    """
    ones = (1,) * len(drive.shape)
    pair = _either_side_of_rating(in_calm_water(drive, _SPEEDS.reshape(-1, *ones)))
    for _ in range(refinements):
        slower, faster = pair.speed_knots
        pair = _either_side_of_rating(in_calm_water(drive, slower * (faster / slower) ** _FINE.reshape(-1, *ones)))
    below, above = np.log(pair.load)
    share = np.clip(np.nan_to_num(below / (below - above)), 0, 1)

    def between(ends: Array) -> Array:
        return np.asarray(np.where(share > 0, ends[0] * (ends[1] / ends[0]) ** share, ends[0]))

    return CalmPoint(between(pair.speed_knots), between(pair.load), between(pair.engine_speed))


def _either_side_of_rating(rows: CalmPoint) -> CalmPoint:
    """The last row within the rated power and the next. A hollow beyond a hump that needs more is out of reach."""
    reached = (rows.load <= 1) & ~beyond_reach(rows.load - 1)
    last = np.where(reached.any(axis=0), len(reached) - 1 - reached[::-1].argmax(axis=0), 0)
    pair = np.stack([last, np.minimum(last + 1, len(reached) - 1)])
    columns = np.broadcast_arrays(rows.speed_knots, rows.load, rows.engine_speed)
    return CalmPoint(*(np.take_along_axis(column, pair, axis=0) for column in columns))


def match_of(margin: float) -> Match:
    """Heavy is a drive that holds the engine under its rated rpm, and light one with more than the advised margin."""
    if margin < HEAVY_BELOW:
        return "heavy"
    return "light" if round(margin, 3) > LIGHT_RUNNING_BAND[1] else "matched"


def has_advised_margin(ship: Ship) -> bool:
    """The light running margin is a diesel's rule for a propeller of fixed pitch."""
    return ship.propulsor.has_pitch and not ship.controllable_pitch and not ship.engine.electric

"""The least change of pitch or of gear ratio that lets the engine hold a speed.

Only figures that can be printed are tried, so a cure works as it is typed in.
"""

from typing import NamedTuple

import numpy as np

from ...numerics import Array, Mask, multiples
from ...ship import Ship
from .limit_search import STEP_DEG
from .powering import Running, run

_PITCH_STEP = 0.001
_BEYOND_TESTED = 0.1


class PitchRemedy(NamedTuple):
    """A pitch ratio, and an angle that does the same."""

    pitch_ratio: float
    angle_deg: float
    tested: bool


def _nearest(values: Array, own: float, usable: Mask) -> int:
    return int(np.where(usable, np.abs(np.log(values / own)), np.inf).argmin())


def curing_pitch(ship: Ship) -> PitchRemedy | None:
    """The nearest pitch that the engine allows. It strays further from the tested range only if it must."""
    propeller = ship.propeller
    own, (low, high) = propeller.pitch_ratio, propeller.tested.pitch_ratio
    finest = propeller.settings[0] if propeller.controllable_pitch else low - _BEYOND_TESTED
    pitch = multiples(min(finest, own), max(high + _BEYOND_TESTED, own), _PITCH_STEP).round(3)
    steps = propeller.angle_at(pitch) / STEP_DEG
    angle = (STEP_DEG * np.where(pitch < own, np.floor(steps), np.ceil(steps))).round(2)
    as_ratio, as_angle = (
        run(ship, ship.speed_knots, propeller.screw(pitch_ratio=each)).allowed
        for each in (pitch, propeller.pitch_at(angle))
    )
    allowed = as_ratio & as_angle
    if not allowed.any():
        return None
    no_further = allowed & (pitch >= min(low, own)) & (pitch <= max(high, own))
    row = _nearest(pitch, own, no_further if no_further.any() else allowed)
    return PitchRemedy(float(pitch[row]), float(angle[row]), bool(low <= pitch[row] <= high))


def curing_gear_ratio(ship: Ship, running: Running) -> float | None:
    """The nearest gear ratio of three digits that the engine allows. It changes neither the shaft's rpm nor power."""
    engine = ship.engine
    ratios = np.outer([0.001, 0.01, 0.1], np.arange(100.0, 1000.0)).ravel().round(3)
    change = ratios / engine.gear_ratio
    excess = engine.excess(running.engine_rpm * change, running.engine_load + 0 * change)
    allowed = np.max(list(excess.values()), axis=0) <= 0
    return float(ratios[_nearest(ratios, engine.gear_ratio, allowed)]) if allowed.any() else None

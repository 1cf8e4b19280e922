"""The pitch or gear ratio that lets the engine hold a speed."""

import numpy as np

from ..engine.limits import LIGHT_RUNNING_BAND
from ..numerics import Array, Mask
from ..ship import Ship
from .pitch import PitchSweep
from .powering import Running


def _nearest_advised(values: Array, allowed: Mask, light_running: Array) -> float | None:
    """Of the allowed values, the one whose light running margin is nearest to the middle of the advised band."""
    miss = np.where(allowed, np.abs(light_running - np.mean(LIGHT_RUNNING_BAND)), np.inf)
    return float(values[miss.argmin()]) if allowed.any() else None


def curing_pitch(ship: Ship, sweep: PitchSweep) -> float | None:
    """A pitch ratio that the engine allows, a tested one if possible."""
    pitch, (low, high) = sweep.columns["pitch_ratio"], ship.propeller.tested.pitch_ratio
    allowed, margin = sweep.running.allowed, sweep.running.light_running_margin
    tested = allowed & (pitch >= low) & (pitch <= high)
    return _nearest_advised(pitch, tested if tested.any() else allowed, margin)


def curing_gear_ratio(ship: Ship, running: Running) -> float | None:
    """A gear ratio, to three digits, that the engine allows. It changes neither the propeller's rpm nor the power."""
    engine = ship.engine
    rated = engine.gear_ratio * engine.rated_rpm / float(running.engine_rpm)
    ratios = np.unique([float(f"{ratio:.3g}") for ratio in rated * np.linspace(0.3, engine.highest_speed, 400)])
    change = ratios / engine.gear_ratio
    excess = engine.excess(running.engine_rpm * change, running.engine_load + 0 * change)
    allowed = np.max(list(excess.values()), axis=0) <= 0
    return _nearest_advised(ratios, allowed, (1 + running.light_running_margin) * change - 1)

"""Whose rpm a trial gives, the propeller's or the engine's, and whether the engine could have given its power."""

import numpy as np
import pandas as pd

from ..errors import InputError, NoSolution
from ..notes import Note
from ..numerics import Array
from ..ship import Ship
from ..studies.running.powering import run
from .runs import columns_of

_LEAST_GEAR_RATIO = 1.2
"""Below it the two speeds are too alike to tell apart."""
_OVERSPEED, _OVERLOAD = 1.15, 1.2
"""Of the ratings. A trial's overload run is at 110 % of the power and 103 % of the rpm."""


def with_shaft_rpm(runs: pd.DataFrame, ship: Ship) -> pd.DataFrame:
    """The runs with the propeller's `rpm`, if they give only `engine_rpm`."""
    if "engine_rpm" not in runs or ("rpm" in runs and runs["rpm"].notna().any()):
        return runs
    return runs.assign(
        rpm=columns_of(runs, ["engine_rpm"], positive=["engine_rpm"])["engine_rpm"] / ship.engine.gear_ratio
    )


def _over_the_prediction(rpm: Array, speed_knots: Array, ship: Ship) -> float:
    """How many times faster the runs turn than the ship should; NaN if that is not known."""
    try:
        ratios = rpm / run(ship, speed_knots).columns["rpm"]
    except (InputError, NoSolution):
        return np.nan
    return float(np.median(ratios[np.isfinite(ratios)])) if np.isfinite(ratios).any() else np.nan


@np.errstate(all="ignore")
def is_the_engine_s(runs: pd.DataFrame, ship: Ship) -> bool:
    """Whether a trial's `rpm` makes sense only when it is divided by the gear ratio.

    The engine would turn far over its rating; or, with fixed blades, the propeller about so many times too fast.
    """
    engine, rpm, speed = ship.engine, runs["rpm"].to_numpy(float), runs["speed_knots"].to_numpy(float)
    if engine.gear_ratio < _LEAST_GEAR_RATIO or rpm.max() > _OVERSPEED * engine.rated_rpm:
        return False
    if rpm.max() * engine.gear_ratio > _OVERSPEED * engine.rated_rpm:
        return True
    if ship.controllable_pitch or "pitch_angle_deg" in runs or not (speed > 0).any():
        return False
    return _over_the_prediction(rpm[speed > 0], speed[speed > 0], ship) > max(engine.gear_ratio**0.75, 1.4)


def beyond_the_engine(runs: pd.DataFrame, brake_power_kw: Array, ship: Ship) -> list[Note]:
    """Notes on runs, as they were given, that this ship's engine cannot have made."""
    engine = ship.engine
    whose = (
        f"the rpm suits the engine and not the propeller: with the gear ratio of {engine.gear_ratio:g} between them, "
        'head its column "Engine rpm" if it was read at the engine'
    )
    power = (
        f"the power is far more than the engine's rated {engine.rated_power_kw:,.0f} kW: check its unit, that it is "
        "one shaft's, and that the engine and the propeller are this ship's"
    )
    given = "rpm" in runs and bool(runs["rpm"].notna().all())
    return [
        Note(whose, given and is_the_engine_s(runs, ship), True, "bad"),
        Note(power, brake_power_kw > _OVERLOAD * engine.rated_power_kw, True, "warning"),
    ]

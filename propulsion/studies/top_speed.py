"""How fast the engine can drive the ship."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from ..errors import NoSolution
from ..fields import number
from ..notes import Note, Notes
from ..numerics import Array, Real, spans
from ..ship import Ship, checked
from .limit_search import best_setting, highest_allowed
from .powering import Running, run

_SPEEDS = np.geomspace(0.05, 150, 120)


@dataclass(frozen=True)
class TopSpeed:
    """The highest steady speed within the engine's limits. Power is for one shaft."""

    speed_knots: float
    rpm: float
    engine_rpm: float
    brake_power_kw: float
    engine_load: float
    pitch_ratio: float
    limit: str
    """The limit that binds: ``"power"``, ``"torque"``, ``"rpm"``, ``"barred range"`` or ``"given load"``."""
    notes: str
    ship: Ship = field(repr=False, compare=False)
    """A copy of the ship at that speed and pitch."""


def binding_limit(excess: Mapping[str, Array], within: float = 1e-6) -> list[str]:
    """For each row, the name of the limit that it stands on; empty where it stands on none."""
    names = {"overspeed": "rpm", "too much torque": "torque", "too much power": "power"}
    gaps = np.abs(np.nan_to_num(np.reshape(list(excess.values()), (len(excess), -1)), nan=1.0))
    # At the rated point power and torque bind together, and the power is named.
    first = sorted(range(len(excess)), key=lambda row: list(excess)[row] != "too much power")
    titles = [names.get(name, name) for name in excess]
    return [next((titles[row] for row in first if column[row] < within), "") for column in gaps.T]


def top_speed(ship: Ship, *, load: float | None = None, hold_pitch: bool = False) -> tuple[TopSpeed, Notes]:
    """The result of `attainable_speed`, and its notes."""
    propeller = ship.propeller

    def limits(running: Running) -> dict[str, Array]:
        return running.excess | ({"given load": running.engine_load - load} if load else {})

    def worst(running: Running) -> Array:
        return np.asarray(np.max(list(limits(running).values()), axis=0))

    def fastest(pitch: Real) -> Array:
        screw = propeller.screw(pitch_ratio=pitch)
        return highest_allowed(
            lambda speed: worst(run(ship, speed, screw)), _SPEEDS.reshape(-1, *(1,) * np.ndim(pitch))
        )

    turned = propeller.controllable_pitch and not hold_pitch
    pitch = float(best_setting(propeller, fastest)) if turned else propeller.pitch_ratio
    speed = float(fastest(pitch))
    if np.isnan(speed):
        raise NoSolution(_why_not(ship))
    found = ship.copy(speed_knots=speed)
    found.propeller.turn_to(pitch)
    running = run(found, speed)
    limit = binding_limit(limits(running))[0]
    below = run(found, _SPEEDS[speed > _SPEEDS])
    heavy = [] if turned else spans(_SPEEDS[speed > _SPEEDS], below.excess["too much torque"])
    notes = Notes(
        [
            *running.notes,
            Note("the calculation has no solution at a higher speed, so no limit of the engine binds", not limit),
            Note("the pitch stops on an end of the tested range", turned and pitch in propeller.tested.pitch_ratio),
            *(Note(f"on the way up, from {a:.3g} to {b:.3g} kn, the engine has too much torque") for a, b in heavy),
        ]
    )
    rpm, engine_rpm, power, share = (
        float(running.columns[name]) for name in ("rpm", "engine_rpm", "brake_power_kw", "engine_load")
    )
    return TopSpeed(speed, rpm, engine_rpm, power, share, pitch, limit or "none", str(notes), found), notes


def _why_not(ship: Ship) -> str:
    running = run(ship, _SPEEDS)
    if np.isnan(running.engine_load).all():
        return f"The ship has no working point at any speed: {running.notes.column(_SPEEDS.shape)[0]}."
    remedy = "Lower the tow force" if ship.tow_force_kn else "Lower the pitch or the diameter, or raise the gear ratio"
    return f"The engine is overloaded at every speed. {remedy}."


def attainable_speed(ship: Ship, *, load: float | None = None, hold_pitch: bool = False) -> TopSpeed:
    """The highest speed that the engine can hold for good, with the ship's sea margin and tow force.

    `load` caps the power at a share of the rating, such as 0.85. Controllable blades are turned to the best pitch
    within the tested range, unless `hold_pitch` is set.
    """
    share = None if load is None else number("load", load, above=0, most=1)
    result, notes = top_speed(checked(ship), load=share, hold_pitch=hold_pitch)
    notes.warn()
    return result

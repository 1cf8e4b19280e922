"""The boat owner's question: I reach only this rpm at full throttle, so what pitch should I have?"""

from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from ...errors import NoSolution
from ...fields import Quantity
from ...model import Model
from ...notes import Note, Notes
from ...numerics import Array, find_root
from ...records import SeaTrialRecord
from ...ship import Ship, checked
from ...studies.powering import run
from .speed_trial import analyse


class FullThrottle(Model):
    """What the owner has seen at full throttle."""

    engine_rpm = Quantity(None, bounds=(10, 30000), label="Rpm reached", doc="The engine's, at full throttle.")
    speed_knots = Quantity(
        None, bounds=(0.5, 150), step=0.05, label="Speed reached", doc="Through the water. Empty means not known."
    )


@dataclass(frozen=True)
class Repitch:
    """The pitch with which the engine gives its rated power at its rated rpm."""

    pitch_ratio: float
    pitch_m: float
    pitch_change_m: float
    speed_knots: float
    """The top speed to expect with it."""
    power_now_kw: float
    speed_now_knots: float
    fits: bool
    """Whether the reading suits the engine and the propeller. If not, the engine's power is scaled to suit."""
    notes: str
    now: Ship = field(repr=False, compare=False)
    """The boat calibrated to what was seen."""
    ship: Ship = field(repr=False, compare=False)
    """The same with the new pitch."""


def repitch_for(ship: Ship, seen: FullThrottle) -> tuple[Repitch, Notes]:
    """The result of `repitch`, and its notes."""
    engine, reached = checked(ship, "propeller", "A change of pitch").engine, seen.engine_rpm or ship.engine.rated_rpm
    heavy, rpm = reached <= engine.rated_rpm, reached / engine.gear_ratio
    ship, share = ship.copy(sea_margin=0, sea_trial=None), reached / engine.rated_rpm
    speed = seen.speed_knots or max(ship.speed_knots, 1.0)
    wake = float(run(ship, speed).factors.wake_fraction)
    # Wide open, a diesel gives between what its load diagram allows for long and its rated torque.
    loads = np.array([float(engine.most_load(share)), *[min(share, 1.0)] * (not engine.limits)])
    runs = pd.DataFrame({"rpm": rpm, "speed_knots": speed, "brake_power_kw": loads * engine.rated_power_kw})
    wakes = analyse(runs, ship, SeaTrialRecord()).columns["wake_fraction"]
    row = int(np.nan_to_num(np.abs(wakes - wake), nan=np.inf).argmin()) if seen.speed_knots else len(loads) - 1
    load, found, full = float(loads[row]), wakes[row], {"brake_power_kw": loads[row] * engine.rated_power_kw}
    if seen.speed_knots is None:
        if not (heavy and found < 1):
            raise NoSolution(
                "The rpm alone does not tell how hard this propeller works. Give the speed that was reached too."
            )
        speed, found = speed * (1 - found) / (1 - wake), wake
    trusted = heavy and abs(found - wake) < 0.15
    reading = pd.DataFrame([{"rpm": rpm, "speed_knots": speed, **(full if trusted else {})}])
    analysed = analyse(reading, ship, SeaTrialRecord())
    now, power = analysed.calibrated_ship.copy(speed_knots=speed), float(analysed.columns["brake_power_kw"][0])
    if not (fits := trusted or not heavy):  # The engine is at its limit, whatever the figures make of its power.
        now.engine.update(rated_power_kw=power / load)
        now.engine.assumed = [*now.engine.assumed, "rated_power_kw"]
    propeller, design = now.propeller, now.propeller.copy(controllable_pitch=False)

    def at_rated_rpm(pitch: Array) -> tuple[Array, Array]:
        screw = design.screw(pitch_ratio=pitch)
        top = find_root(lambda knots: run(now, knots, screw).engine_rpm - engine.rated_rpm, 0.2 * speed, 2.5 * speed)
        return top, run(now, top, screw).engine_load

    pitches = propeller.pitch_ratio * np.linspace(0.55, 1.5, 120)
    tops, loads = at_rated_rpm(pitches)
    crossing = np.flatnonzero((loads[:-1] <= 1) & (loads[1:] > 1))
    if not crossing.size:
        raise NoSolution("No change of pitch alone matches this engine. Change the diameter or the gear ratio.")
    pair = slice(crossing[0], crossing[0] + 2)
    pitch, top = (float(np.interp(1, loads[pair], values[pair])) for values in (pitches, tops))
    new = now.copy(speed_knots=top)
    new.propeller.update(pitch_ratio=pitch, design_pitch_ratio=None)
    doubt = (
        "the figures do not fit together: at that rpm and speed this propeller takes "
        f"{100 * power / full['brake_power_kw']:.0f} % of what the engine should give, so check the engine, the "
        "tachometer, the gear and the propeller's size before you buy"
    )
    notes = Notes(
        [
            Note(doubt, not fits, out_of_range=True),
            Note("assumed: the engine gives its rated torque at full throttle", trusted and row == 1),
            Note("assumed: the speed follows from the usual wake; a measured one is better", seen.speed_knots is None),
            *new.propeller.screw().notes(),
        ]
    )
    metres = pitch * propeller.diameter_m
    return Repitch(
        pitch, metres, metres - propeller.pitch_m, new.speed_knots, power, float(speed), fits, str(notes), now, new
    ), notes


def repitch(ship: Ship, *, engine_rpm: float, speed_knots: float | None = None) -> Repitch:
    """The pitch that lets the engine reach its rated rpm, from the rpm and speed that it reaches at full throttle."""
    result, notes = repitch_for(ship, FullThrottle(engine_rpm=engine_rpm, speed_knots=speed_knots))
    notes.warn()
    return result

"""The boat owner's question: I reach only this rpm at full throttle, so what pitch should I have?"""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import pandas as pd

from ...engine.limits import rated_torque_load
from ...engine.model import Engine
from ...errors import NoSolution
from ...model import Model
from ...model.fields import Quantity
from ...model.summary import Result
from ...notes import Note, Notes, sentence
from ...numerics import Array, find_root
from ...records import SeaTrialRecord
from ...ship import Ship, checked
from ...studies.running.clearance import clearance_notes
from ...studies.running.drives import Propellers
from ...studies.running.matching import in_calm_water
from ...studies.running.powering import run
from ...units import KNOT
from .speed_trial import SpeedTrial, analyse

_GOVERNED = 0.04
"""The last part of an engine's rpm, as a share of the rated, in which its governor may be taking fuel away."""
_WAKE_DOUBT = 0.15
"""How far the true wake fraction may lie from the one in use."""
_POWER_DOUBT = 0.15
"""A reading that misses the engine's power by more than this share gets a warning, even if another wake explains it."""
_MOST_FOULING = 2.0
"""A speed that is inferred from the rpm is not believed if the hull should make it on this many times less power."""
_CHECK = "check the engine, the tachometer, the speed, the gear ratio and the propeller's size before you buy"

_MORE_BLADE = "It needs wider blades, or a larger diameter."
ON_THE_CEILING = (
    f"Cavitation, not the engine, limits this boat's speed, so the rpm tells nothing of the pitch. {_MORE_BLADE}"
)


class FullThrottle(Model):
    """What the owner has seen at full throttle."""

    engine_rpm = Quantity(None, bounds=(10, 30000), label="Rpm reached", doc="The engine's, at full throttle.")
    speed_knots = Quantity(
        None, bounds=(0.5, 150), step=0.05, label="Speed reached", doc="Through the water. Empty means not known."
    )


@dataclass(frozen=True)
class Repitch(Result):
    """The pitch with which the engine gives its rated power at its rated rpm."""

    pitch_ratio: float
    pitch_m: float
    pitch_change_m: float
    speed_knots: float
    """The top speed to expect with it."""
    power_now_kw: float
    """Never more than the engine can give."""
    speed_now_knots: float
    fits: bool
    """Whether the reading suits the engine and the propeller. If not, buy nothing: the pitch is that for an engine
    whose power is scaled to suit the reading."""
    notes: str
    now: Ship = field(repr=False, compare=False)
    """The boat calibrated to what was seen."""
    ship: Ship = field(repr=False, compare=False)
    """The same with the new pitch."""


class _Reading(NamedTuple):
    """What was seen, and what is made of it. Powers are of one engine, in kW."""

    speed_knots: float
    available_kw: float
    """What the engine should give there."""
    implied_kw: float
    """What the propeller takes there, at the wake in use."""
    fits: bool
    broken_down: bool = False
    """Whether it lies beyond the thrust that cavitation leaves the blades."""


def _governor_closed(engine: Engine, speed: float) -> float:
    """From 0 to 1. Towards its highest rpm the governor closes, and the engine gives only what the propeller asks."""
    return float(np.clip(1 - (engine.highest_speed - speed) / _GOVERNED, 0, 1))


def _loads_wide_open(engine: Engine, speed: float) -> tuple[float, float]:
    """The least and the most load that a sound engine gives at full throttle, at a share of its rated rpm."""
    least = min(float(engine.most_load(min(speed, engine.highest_speed))), 1.0)
    most = least if engine.limits else float(rated_torque_load(speed))
    return least * (1 - _governor_closed(engine, speed) ** 2), most


def _one_run(ship: Ship, engine_rpm: float, speed_knots: float, power_kw: float | None = None) -> SpeedTrial:
    """A trial of one run. With a power it gives the wake, and without one the power."""
    row = {"rpm": engine_rpm / ship.engine.gear_ratio, "speed_knots": speed_knots}
    if power_kw is not None:
        row["brake_power_kw"] = power_kw
    return analyse(pd.DataFrame([row]), ship, SeaTrialRecord())


def _wake_in_use(ship: Ship, speed_knots: float) -> float:
    return float(run(ship, speed_knots).factors.wake_fraction)


def _read(ship: Ship, engine_rpm: float, speed_knots: float | None) -> _Reading:
    """Set the power that the propeller takes beside that which the engine can give."""
    engine = ship.engine
    least, most = (load * engine.rated_power_kw for load in _loads_wide_open(engine, engine_rpm / engine.rated_rpm))
    if speed_knots is None:
        guess = max(ship.speed_knots, 1.0)
        wake = float(_one_run(ship, engine_rpm, guess, most).columns["wake_fraction"][0])
        on_governor = engine_rpm / engine.rated_rpm > max(1.0, engine.highest_speed - _GOVERNED / 2)
        if on_governor or not wake < 1:
            raise NoSolution(
                "The rpm alone does not tell how hard this propeller works. Give the speed that was reached too."
            )
        inferred = guess * (1 - wake) / (1 - _wake_in_use(ship, guess))
        needed = float(run(ship, inferred).columns["brake_power_kw"])
        return _Reading(inferred, most, most, not most > _MOST_FOULING * needed)

    implied = float(np.nan_to_num(_one_run(ship, engine_rpm, speed_knots).columns["brake_power_kw"][0]))
    available = min(max(implied, least), most)
    wake = _one_run(ship, engine_rpm, speed_knots, available).columns["wake_fraction"][0] if available else np.nan
    # Where the governor may be the cause of a lack of power, a guess at the wake would give too fine a pitch.
    closed = _governor_closed(engine, engine_rpm / engine.rated_rpm) if implied < least else 0.0
    fits = bool(abs(wake - _wake_in_use(ship, speed_knots)) < _WAKE_DOUBT * (1 - closed) ** 2)
    if not (fits or implied):
        raise NoSolution(
            f"The figures do not fit together: at that rpm this propeller gives no thrust at that speed, so {_CHECK}."
        )
    return _Reading(speed_knots, available, implied, fits)


def _calibrated(ship: Ship, engine_rpm: float, reading: _Reading) -> Ship:
    """The boat that gives the reading: by another wake where that is enough, and else by another engine."""
    trial = _one_run(ship, engine_rpm, reading.speed_knots, reading.available_kw if reading.fits else None)
    now = trial.calibrated_ship.copy(speed_knots=reading.speed_knots)
    if not reading.fits:
        scale, limits = reading.implied_kw / reading.available_kw, now.engine.limits
        if limits and limits.power_kw:
            now.engine.limits = limits.copy(power_kw=np.multiply(limits.power_kw, scale), overload_power_kw=None)
        now.engine.rated_power_kw *= scale
        now.engine.assumed = [*now.engine.assumed, "rated_power_kw"]
    return now


def _rotative_gain(ship: Ship, speed_knots: float, pitch: Array) -> Array:
    """ηR at other pitches over that at the ship's own. Holtrop's for twin screws depends on the pitch."""
    own, other = (
        Propellers(ship, screw).interaction(np.asarray(speed_knots * KNOT)).factors.relative_rotative_efficiency
        for screw in (ship.propeller.screw(), ship.propeller.screw(pitch_ratio=pitch))
    )
    return np.asarray(other / own)


def _matched(ship: Ship, now: Ship) -> Ship:
    """The calibrated boat, `now`, at its top speed with the pitch that takes the rated power at the rated rpm."""
    engine, propeller = now.engine, now.propeller
    rated_speed = min(1.0, engine.highest_speed)
    rated_load = min(1.0, float(engine.most_load(rated_speed)))

    def at_rated_rpm(pitch: Array) -> tuple[Array, Array]:
        drive = Propellers(now, propeller.screw(pitch_ratio=pitch))
        slowest, fastest = 0.02 * now.speed_knots, 4 * now.speed_knots

        def too_fast(knots: Array) -> Array:
            """So is a speed whose thrust cannot be had."""
            return np.fmin(in_calm_water(drive, knots).engine_speed - rated_speed, 1.0)

        there = in_calm_water(drive, find_root(too_fast, slowest, fastest))
        load = np.where(np.abs(there.engine_speed - rated_speed) < 1e-6, there.load, np.nan)
        return there.speed_knots, load / _rotative_gain(ship, now.speed_knots, pitch)

    pitches = np.geomspace(propeller.family.finest_turn, 2.0, 261)
    tops, loads = at_rated_rpm(pitches)
    crossings = np.flatnonzero((loads[:-1] <= rated_load) & (loads[1:] > rated_load))
    if not crossings.size and np.any(
        run(now, tops * (1 + 1e-6), propeller.screw(pitch_ratio=pitches)).beyond_ceiling > 0
    ):
        raise NoSolution(
            "No change of pitch alone matches this engine: cavitation would break the thrust down before the rated "
            f"power is reached. {_MORE_BLADE}"
        )
    if not crossings.size:
        too_light = np.nanmax(loads, initial=0) <= rated_load
        size, gear = ("larger", "lower") if too_light else ("smaller", "higher")
        raise NoSolution(
            "No change of pitch alone matches this engine, as far as the series' curves reach. "
            f"It needs a {size} diameter, or a {gear} gear ratio."
        )
    nearest = crossings[np.abs(pitches[crossings] - propeller.pitch_ratio).argmin()]
    pair = slice(nearest, nearest + 2)
    new = now.copy(speed_knots=np.interp(rated_load, loads[pair], tops[pair]))
    new.propeller.enter("pitch_ratio", float(np.interp(rated_load, loads[pair], pitches[pair])))
    gain = float(_rotative_gain(ship, now.speed_knots, np.asarray(new.propeller.pitch_ratio)))
    if gain != 1 and now.hull.relative_rotative_efficiency:
        new.hull.relative_rotative_efficiency = gain * now.hull.relative_rotative_efficiency
        new.hull.assumed = now.hull.assumed
    return new


def _notes(ship: Ship, seen: FullThrottle, reading: _Reading, new: Ship) -> Notes:
    engine = ship.engine
    speed = (seen.engine_rpm or engine.rated_rpm) / engine.rated_rpm
    share = reading.implied_kw / reading.available_kw
    takes = f"at that rpm and speed this propeller takes {100 * share:.0f} % of what the engine should give"
    misfit = f"{takes}, so {_CHECK}"
    if seen.speed_knots is None:
        misfit = (
            f"that rpm alone would mean only {reading.speed_knots:.2g} kn, far less than this hull should make on that "
            f"power, so give the speed that was reached, and {_CHECK}"
        )
    if reading.broken_down:
        misfit = (
            f"{takes}, but cavitation would have broken its thrust down. If it has, no pitch is a cure, and it needs "
            "wider blades or a larger diameter. If not, correct the area ratio and the shaft's depth or switch thrust "
            f"breakdown off, and {_CHECK}"
        )
    strained = f"{takes}, unless its wake fraction is {_wake_in_use(new, reading.speed_knots):.2f}, as is taken here"
    torque = "assumed: at full throttle the engine gives up to its rated torque"
    parts = ((engine, ("rated_power_kw", "rated_rpm", "gear_ratio")), (ship.propeller, ("diameter_m", "pitch_ratio")))
    guessed = [
        part.field(name).label.lower().removesuffix(" p/d")
        for part, names in parts
        for name in names
        if name in part.assumed
    ]
    untyped = f"these are only guesses, so type your own before you buy: the {', the '.join(guessed)}"
    return Notes(
        [
            Note(untyped, bool(guessed) and ship.estimated_as != "none", harm="warning"),
            Note(f"the figures do not fit together: {misfit}", not reading.fits, True, harm="bad"),
            Note(f"{strained}: {_CHECK}", reading.fits and abs(share - 1) > _POWER_DOUBT, harm="warning"),
            *clearance_notes(ship, ship.propeller.diameter_m),
            *ship.hull.notes(),
            *ship.water.notes(),
            Note("that is above the engine's highest rpm", speed > engine.highest_speed + 1e-3, harm="warning"),
            Note(torque, reading.fits and speed < 1 and engine.limits is None),
            Note("assumed: the speed follows from the usual wake; a measured one is better", seen.speed_knots is None),
            *(note for note in run(new, new.speed_knots).notes if note.text.startswith("cavitation")),
            *new.propeller.screw().notes(),
        ]
    )


def repitch_for(ship: Ship, seen: FullThrottle) -> tuple[Repitch, Notes]:
    """The result of `repitch`, and its notes."""
    ship = checked(ship, "propeller", "A change of pitch").copy(sea_margin=0, sea_trial=None)
    engine_rpm = seen.engine_rpm or ship.engine.rated_rpm
    reading = _read(ship, engine_rpm, seen.speed_knots)
    now = _calibrated(ship, engine_rpm, reading)
    if ship.propeller.thrust_breakdown and not now.propeller.thrust_breakdown:
        reading = reading._replace(fits=False, broken_down=True)
    if not reading.fits:  # Its engine is scaled to suit the reading, so cavitation's ceiling would mean nothing.
        now.propeller.thrust_breakdown = False
    try:
        new = _matched(ship, now)
    except NoSolution:
        if reading.fits:
            raise
        raise NoSolution(sentence(str(_notes(ship, seen, reading, now).of_level("bad")))) from None
    notes = _notes(ship, seen, reading, new)
    result = Repitch(
        pitch_ratio=new.propeller.pitch_ratio,
        pitch_m=new.propeller.pitch_m,
        pitch_change_m=new.propeller.pitch_m - now.propeller.pitch_m,
        speed_knots=new.speed_knots,
        power_now_kw=reading.available_kw if reading.fits else min(reading.implied_kw, reading.available_kw),
        speed_now_knots=reading.speed_knots,
        fits=reading.fits,
        notes=str(notes),
        now=now,
        ship=new,
    )
    return result, notes


def repitch(ship: Ship, *, engine_rpm: float, speed_knots: float | None = None) -> Repitch:
    """The pitch that lets the engine reach its rated rpm, from the rpm and speed that it reaches at full throttle."""
    result, notes = repitch_for(ship, FullThrottle(engine_rpm=engine_rpm, speed_knots=speed_knots))
    notes.warn()
    return result

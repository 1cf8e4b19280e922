"""How fast the engine can drive the ship."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property, partial

import numpy as np

from ...answers import Answer, attempt
from ...engine.limits import AT_RATED_POWER
from ...errors import NoSolution
from ...hull.method import Resistance
from ...model.fields import number
from ...model.summary import Result
from ...notes import Note, Notes, sentence
from ...numerics import Array, spans
from ...ship import Ship, checked
from .drives import Drive, drive_of
from .limit_search import beyond_reach, highest_allowed
from .powering import CAVITATION, EITHER_END, Running, run, run_with

_SPEEDS = np.geomspace(0.05, 150, 120)
LIMIT_NAMES = {"overspeed": "rpm", "too much torque": "torque", "too much power": "power"}
TURNED = "the blades are turned to the best pitch for it"
WITH_TOW = "the ship drags its tow"


@dataclass(frozen=True)
class TopSpeed(Result):
    """The highest steady speed within the engine's limits. Power is for one shaft."""

    speed_knots: float
    rpm: float
    engine_rpm: float
    brake_power_kw: float
    engine_load: float
    pitch_ratio: float
    """NaN for a waterjet."""
    limit: str
    """The limit that binds: ``"power"``, ``"torque"``, ``"rpm"``, ``"barred range"``, ``"given load"`` or
    ``"cavitation"``, where no rpm gives more thrust."""
    notes: str
    ship: Ship = field(repr=False, compare=False)
    """A copy of the ship at that speed and pitch."""
    flagged: bool = field(default=False, repr=False)
    """Whether a note is a warning."""
    load: float | None = field(default=None, repr=False)
    hold_pitch: bool = field(default=False, repr=False)
    resistance: Resistance | None = field(default=None, repr=False, compare=False)
    """At that speed."""

    @cached_property
    def speed_range_knots(self) -> tuple[float, float]:
        """The top speeds with the resistance at either end of its typical scatter. Without one, both are the speed."""
        own = drive_of(self.ship)
        if not (self.resistance and np.any(self.resistance.scatter)):
            return self.speed_knots, self.speed_knots
        fastest = partial(_fastest, load=self.load, miss=EITHER_END, tolerance=1e-5)
        high, low = np.nan_to_num(fastest(own if self.hold_pitch else own.adjusted(fastest, (2,))[0]))
        return min(float(low), self.speed_knots), max(float(high), self.speed_knots)

    @cached_property
    def speed_loss_knots(self) -> float:
        """How much faster the ship would be without thrust breakdown. NaN if it would then have no top speed."""
        running = run(self.ship, self.speed_knots)
        if not (self.limit in (CAVITATION, "none") or np.any(running.columns.get("thrust_loss_percent", 0))):
            return 0.0
        free = attempt(lambda: top_speed(without_breakdown(self.ship), load=self.load, hold_pitch=self.hold_pitch)[0])
        return free.result.speed_knots - self.speed_knots if free.result else np.nan


def without_breakdown(ship: Ship) -> Ship:
    """A copy with the flag switched off."""
    return ship.copy(propeller=ship.propeller.copy(thrust_breakdown=False))


def worst_of(limits: Mapping[str, Array]) -> Array:
    """The greatest excess. Beyond cavitation's ceiling the engine has no figures, and that alone counts."""
    beyond = limits[CAVITATION]
    return np.where(beyond > 0, beyond, np.max(np.broadcast_arrays(*limits.values()), axis=0))


def binding_limit(excess: Mapping[str, Array], within: float = 1e-6) -> list[str]:
    """For each row, the name of the limit that it stands on; empty where it stands on none."""
    gaps = np.abs(np.nan_to_num(np.reshape(list(excess.values()), (len(excess), -1)), nan=1.0))
    names = [LIMIT_NAMES.get(name, name) for name in excess]

    def binding(row: Array) -> str:
        gap = dict(zip(names, row, strict=True))
        met = [name for name in names if gap[name] < within]
        # In a corner of the load diagram two limits bind together, and the power is named.
        in_corner = gap["power"] < AT_RATED_POWER and ("torque" in met or "rpm" in met)
        return "power" if in_corner or "power" in met else next(iter(met), "")

    return [binding(row) for row in gaps.T]


def _limits(running: Running, load: float | None) -> dict[str, Array]:
    return running.limits | ({"given load": running.engine_load - load} if load else {})


def _fastest(
    drive: Drive, load: float | None, miss: Array | None = None, tolerance: float = 1e-12, gearing: Array | None = None
) -> Array:
    """`gearing` is a row of other gear ratios, each over the engine's own. They change only the engine's rpm."""

    def worst(running: Running) -> Array:
        if gearing is None:
            return worst_of(_limits(running, load))
        geared = running.engine.excess(*np.broadcast_arrays(running.engine_rpm * gearing, running.engine_load))
        return worst_of(geared | {CAVITATION: running.beyond_ceiling})

    dimensions = max(len(drive.shape), 0 if miss is None and gearing is None else 1)
    # With a tow the engine may allow only a narrow window of speed. One round the ship's own must not be missed.
    speeds = np.union1d(_SPEEDS, max(drive.ship.speed_knots, _SPEEDS[0])).reshape(-1, *(1,) * dimensions)
    scan = run_with(drive, speeds, miss)
    allowed = worst(scan) <= 0
    if scan.resistance.false_hollows:
        allowed &= ~beyond_reach(scan.engine_load - (load or 1.0))
    return highest_allowed(lambda speed: worst(run_with(drive, speed, miss)), speeds, tolerance, allowed)


def top_speeds(drive: Drive, tolerance: float = 1e-12) -> Array:
    """Those of a row of drives, with the pitch held. NaN where the engine allows none."""
    return np.atleast_1d(_fastest(drive, None, tolerance=tolerance))


def top_speed(ship: Ship, *, load: float | None = None, hold_pitch: bool = False) -> tuple[TopSpeed, Notes]:
    """The result of `attainable_speed`, and its notes."""
    fastest = partial(_fastest, load=load)
    own = drive_of(ship)
    drive, stops = (own, []) if hold_pitch else own.adjusted(fastest)
    speed = float(fastest(drive))
    if drive is not own and float(fastest(own)) >= np.nan_to_num(speed):  # The search tries only round angles.
        drive, stops, speed = own, [], float(fastest(own))
    if np.isnan(speed):
        raise NoSolution(_why_not(ship))
    found = ship.copy(speed_knots=speed)
    drive.fit_to(found)
    running = run(found, speed)
    limit = binding_limit(_limits(running, load))[0]
    below = run(found, _SPEEDS[speed > _SPEEDS])
    turns = ship.controllable_pitch and not hold_pitch
    heavy = [] if turns else spans(_SPEEDS[speed > _SPEEDS], below.excess["too much torque"])
    notes = Notes(
        [
            Note(TURNED, drive is not own),
            Note(WITH_TOW, ship.tow_force_kn > 0),
            *running.notes,
            Note("the calculation has no solution at a higher speed, so no limit of the engine binds", not limit),
            *stops,
            *(Note(f"on the way up, from {a:.3g} to {b:.3g} kn, the engine has too much torque") for a, b in heavy),
            *(
                Note(f"on the way up, from {a:.3g} to {b:.3g} kn, cavitation leaves too little thrust", harm="warning")
                for a, b in spans(_SPEEDS[speed > _SPEEDS], below.limits[CAVITATION])
            ),
        ]
    )
    rpm, engine_rpm, power, share = (
        float(running.columns[name]) for name in ("rpm", "engine_rpm", "brake_power_kw", "engine_load")
    )
    pitch = float(running.columns.get("pitch_ratio", np.nan))
    flagged = bool(notes.of_level("warning", "bad"))
    limit = limit or "none"
    rest = (load, hold_pitch, running.resistance)
    return TopSpeed(speed, rpm, engine_rpm, power, share, pitch, limit, str(notes), found, flagged, *rest), notes


def usable_top_speed(ship: Ship, *, hold_pitch: bool = False) -> Answer[TopSpeed]:
    """The top speed, unless there is none that is of any use."""
    try:
        top, notes = top_speed(ship, hold_pitch=hold_pitch)
    except NoSolution as reason:
        return Answer(reason=str(reason))
    useless = notes.of_level("bad")
    return Answer(reason=sentence(str(useless))) if useless else Answer(top)


def speeds_as_set(drive: Drive, gear_ratios: Array) -> list[float | None]:
    """The top speeds of a row of drives and gears with the pitch held, in one search; None where one is of no use."""
    speeds = _fastest(drive, None, tolerance=1e-8, gearing=gear_ratios / drive.ship.engine.gear_ratio)
    useless = run_with(drive, speeds).notes.of_level("bad").column(speeds.shape)
    return [None if reason or np.isnan(speed) else float(speed) for speed, reason in zip(speeds, useless, strict=True)]


def _why_not(ship: Ship) -> str:
    running = run(ship, _SPEEDS)
    if (running.limits[CAVITATION] > 0).all():
        return "Cavitation leaves too little thrust at any speed. Lower the tow force, or take wider or larger blades."
    if np.isnan(running.engine_load).all():
        return f"The ship has no working point at any speed: {running.notes.column(_SPEEDS.shape)[0]}."
    remedy = "Lower the tow force" if ship.tow_force_kn else "Raise the gear ratio, or take a smaller drive"
    return f"The engine is overloaded at every speed. {remedy}."


def attainable_speed(ship: Ship, *, load: float | None = None, hold_pitch: bool = False) -> TopSpeed:
    """The highest speed that the engine can hold for good, with the ship's sea margin and tow force.

    `load` caps the power at a share of the rating, such as 0.85. Controllable blades are turned to the best pitch,
    finer than the tested range if they must be, unless `hold_pitch` is set. The result's `speed_range_knots` is the
    lowest and the highest speed within the typical scatter of the resistance method, and its
    `speed_loss_knots` is what thrust breakdown costs.
    """
    share = None if load is None else number("load", load, above=0, most=1)
    result, notes = top_speed(checked(ship), load=share, hold_pitch=hold_pitch)
    notes.warn()
    return result

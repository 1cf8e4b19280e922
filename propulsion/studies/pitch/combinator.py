"""The pitch and rpm of least fuel at each speed, beside running at constant rpm and at a fixed pitch."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ...answers import once
from ...errors import InputError
from ...model.fields import number_list
from ...notes import Note, Notes
from ...numerics import Array, find_root, multiples, round_step
from ...ship import Ship, checked
from ..assessment import Assessment
from ..running.limit_search import PRINTED_DECIMALS, STEP_DEG, TESTED_END, best_setting, end_notes
from ..running.powering import Running, run
from ..running.top_speed import binding_limit

WITHOUT_MAP = "with no fuel map, the saving counts the propeller and the load curve only"
_EXACT_DECIMALS = 5


@dataclass(frozen=True)
class Schedules:
    """Three ways to run over speed."""

    columns: dict[str, Array]
    limits: list[str]
    notes: Notes


def _at(ship: Ship, speed_knots: Array, pitch: Array) -> Running:
    return run(ship, speed_knots, ship.propeller.screw(pitch_ratio=pitch))


def _least_fuel(ship: Ship, speed_knots: Array, decimals: int) -> Array:
    """A pitch below the tested range is taken only where the engine allows no other."""
    propeller = ship.propeller
    pitch = _least_fuel_within(ship, speed_knots, propeller.tested.pitch_ratio, decimals)
    forbidden = ~_at(ship, speed_knots, pitch).allowed
    if forbidden.any():
        pitch[forbidden] = _least_fuel_within(ship, speed_knots[forbidden], propeller.settings, decimals)
    return pitch


def _least_fuel_within(ship: Ship, speed_knots: Array, pitch_ratios: tuple[float, float], decimals: int) -> Array:
    """A barred range parts the allowed pitches in two, so each side of it is searched by itself."""
    engine = ship.engine
    sides = np.array([[1.0], [-1.0]] if engine.barred_rpm else [[1.0]])

    def merit(pitch: Array) -> Array:
        running = _at(ship, speed_knots, pitch)
        excess = dict(running.excess)
        if engine.barred_rpm:
            edge = np.where(sides > 0, *engine.barred_rpm[::-1])
            excess["barred range"] = sides * (edge - running.engine_rpm) / engine.rated_rpm
        worst = np.max(list(excess.values()), axis=0)
        # A forbidden pitch is ranked by how nearly it is allowed, which leads the search into a narrow window.
        return np.where(worst <= 0, -running.columns[engine.consumes], -1e12 * (1 + worst))

    pitch = best_setting(ship.propeller, merit, pitch_ratios, (len(sides), len(speed_knots)), decimals)
    side = np.nan_to_num(merit(pitch), nan=-np.inf).argmax(axis=0)
    return np.asarray(np.take_along_axis(pitch, side[None], axis=0)[0])


@np.errstate(all="ignore")
def default_speeds(ship: Ship, most: int) -> Array:
    """Round speeds up to the top speed."""
    pitch, top = np.linspace(*ship.propeller.settings, 33)[:, None], max(ship.speed_knots, 1.0)
    speeds = np.geomspace(0.5, 150, 60)
    for _ in range(2):  # The step is a round one, so a grid is near enough and far quicker than a search.
        if (allowed := _at(ship, speeds, pitch).allowed.any(axis=0)).any():
            top = float(speeds[allowed][-1])
        speeds = np.linspace(top, 1.11 * top, 60)
    step = round_step(top, most)
    return multiples(step, top, step).round(9)


@np.errstate(all="ignore")
def schedules(ship: Ship, speed_knots: Array, *, printed: bool = False) -> Schedules:
    """The result of `combinator`. Angles to be `printed` are round, so that they keep the limits when typed in."""
    engine, propeller, used = ship.engine, ship.propeller, ship.engine.consumes

    def allowed(pitch: Array, *names: str) -> tuple[Running, dict[str, Array]]:
        running = _at(ship, speed_knots, pitch)
        columns = running.columns | {"pitch_angle_deg": propeller.angle_at(pitch), "pitch_ratio": pitch}
        return running, {name: np.where(running.allowed, columns[name], np.nan) for name in names}

    pitch = _least_fuel(ship, speed_knots, PRINTED_DECIMALS if printed else _EXACT_DECIMALS)
    on_limit = 3e-3 if printed else 1e-4  # of the rating: more than the last step of the search changes
    best, columns = allowed(
        pitch, "pitch_angle_deg", "pitch_ratio", "rpm", "engine_rpm", "brake_power_kw", "engine_load", used
    )
    # At a low speed the rated rpm needs a pitch below any that the series tested. It is shown, and flagged.
    at_rated = find_root(
        lambda pitch: np.fmin(_at(ship, speed_knots, pitch).engine_rpm / engine.rated_rpm - 1, 1.0),
        0.1,
        propeller.tested.pitch_ratio[1],
    )
    design = np.full(speed_knots.shape, propeller.design_pitch_ratio or propeller.pitch_ratio)
    constant, at_constant = allowed(at_rated, "pitch_angle_deg", "rpm", used)
    for way, found in (
        ("constant_rpm", at_constant),
        ("fixed_pitch", allowed(design, "pitch_angle_deg", "rpm", used)[1]),
    ):
        columns |= {f"{way}_{name}": values for name, values in found.items()}
        columns[f"{way}_saving_percent"] = 100 * (1 - columns[used] / found[used])
    solved = best.allowed & (best.revolutions > 0)
    above_tested = propeller.angle_at(pitch) - propeller.angle_at(propeller.tested.pitch_ratio[0])
    ends = [*end_notes(propeller, pitch), Note(TESTED_END, (above_tested >= 0) & (above_tested < STEP_DEG))]
    notes = [
        Note(
            "no solution: the engine allows no pitch at this speed",
            ~best.allowed & (best.revolutions != 0) & ~(best.beyond_ceiling > 0),
        ),
        *(replace(note, where=note.where & (best.allowed | np.isnan(best.revolutions))) for note in best.notes),
        *best.notes.of_level("bad"),
        *(replace(note, where=note.where & solved) for note in (*ends, *engine.limit_notes(best.excess, on_limit))),
        Note("constant rpm needs an untested pitch", constant.allowed & constant.notes.untested(constant.shape), True),
        Note(WITHOUT_MAP, solved & (engine.fuel_map is None and not engine.electric)),
    ]
    return Schedules({"speed_knots": speed_knots} | columns, binding_limit(best.excess, on_limit), Notes(notes))


def with_turning_blades(ship: Ship) -> Ship:
    """The ship with blades that turn, whether its own do or not."""
    if ship.propeller.controllable_pitch:
        return ship
    return ship.copy(propeller=ship.propeller.copy(controllable_pitch=True, design_pitch_ratio=None))


@once
def schedules_of(assessment: Assessment) -> Schedules:
    """The combinator up to the top speed, with a row at the ship's own."""
    ship = with_turning_blades(assessment.ship)
    return schedules(ship, np.union1d(default_speeds(ship, 24), ship.speed_knots), printed=True)


def fuel_mesh(ship: Ship, top_knots: float) -> tuple[Array, Array, Running]:
    """Pitch angles, speeds, and the ship at every pair of them: a row a speed."""
    propeller = ship.propeller
    low, high = propeller.tested.pitch_ratio
    finest = min(0.6 * low, propeller.family.finest_turn, propeller.pitch_ratio)
    ends = propeller.angle_at(np.array([finest, max(high, propeller.pitch_ratio)]))
    angle, step = np.linspace(ends[0], ends[1], 41), round_step(top_knots, 12) / 4
    speeds = multiples(0, 1.4 * top_knots, step)
    return angle, speeds, _at(ship, speeds[:, None], propeller.pitch_at(angle))


def combinator(ship: Ship, speed_knots: ArrayLike | None = None) -> pd.DataFrame:
    """For each speed, the pitch and rpm of least fuel within the engine's limits, at a tested pitch if there is one.

    The columns that begin with `constant_rpm` and `fixed_pitch` give running at the rated rpm and at the design pitch,
    and what the combinator saves over each. By default the speeds run up to the top speed, with the ship's tow force.
    """
    if not checked(ship, "propeller", "A combinator").propeller.controllable_pitch:
        raise InputError("A combinator needs blades that turn. Set the propeller's controllable_pitch to true.")
    speeds = default_speeds(ship, 24) if speed_knots is None else number_list("speed_knots", speed_knots)
    result = schedules(ship, speeds)
    result.notes.warn()
    return pd.DataFrame(result.columns | {"limit": result.limits, "notes": result.notes.column(speeds.shape)})

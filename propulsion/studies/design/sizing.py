"""A quick match of propeller and gear to an engine, when any of the diameter, the pitch and the gear may be fixed."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...numerics import Array
from ...ship import Ship
from ..running.drives import Propellers
from ..running.matching import at_rated_power

_DIAMETERS, _PITCHES = 9, 13
_LEAST_PULLING_PITCH = 0.9


@dataclass(frozen=True)
class Freedom:
    """What may be chosen. A diameter or a pitch that is not free is the ship's own."""

    diameters: tuple[float, float] | None
    pitch: bool
    gear_ratios: tuple[float, float] | None
    """The usual ones. They are left only where no propeller suits them."""
    engine_speed: float
    """The share of its rated rpm at which the engine is to give its rated power."""
    pitch_m: float | None = None
    """A pitch that stays as it is, whatever the diameter."""
    pulls: bool = False
    """Whether to take the largest propeller that the gear can turn at a useful pitch, and not the fastest."""


class Match(NamedTuple):
    """A propeller and a gear, and the speed at the rated power."""

    diameter_m: float
    pitch_ratio: float
    gear_ratio: float
    speed_knots: float


def _needed_gears(ship: Ship, free: Freedom, diameter: Array, pitch: Array) -> tuple[Array, Array]:
    """For each propeller, the gear ratio that suits it and the speed that it then gives."""
    point = at_rated_power(Propellers(ship, ship.propeller.screw(diameter=diameter, pitch_ratio=pitch)))
    return ship.engine.gear_ratio * free.engine_speed / point.engine_speed, point.speed_knots


def _candidates(ship: Ship, free: Freedom, diameters: Array, pitches: Array) -> Array:
    """Rows of diameter, pitch ratio, gear ratio and speed: a grid, and where its lines cross the gear's limits."""
    diameter, pitch = np.meshgrid(diameters, pitches, indexing="ij")
    if free.pitch_m:
        pitch = np.clip(free.pitch_m / diameter, 0.2, 2.0)
    grid = np.stack([diameter, pitch, *_needed_gears(ship, free, diameter, pitch)], axis=-1)
    rows = [grid.reshape(-1, 4)]
    for gear in set(_allowed_gears(ship, free)):
        for first, second in ((grid[:-1], grid[1:]), (grid[:, :-1], grid[:, 1:])):
            share = np.log(gear / first[..., 2]) / np.log(second[..., 2] / first[..., 2])
            crosses = (share >= 0) & (share <= 1)
            rows.append(first[crosses] * (second[crosses] / first[crosses]) ** share[crosses, None])
    return np.concatenate(rows)


def _allowed_gears(ship: Ship, free: Freedom) -> tuple[float, float]:
    return free.gear_ratios or (ship.engine.gear_ratio, ship.engine.gear_ratio)


def _best(candidates: Array, gears: tuple[float, float], largest: bool) -> Match | None:
    """The fastest, or the `largest`, with an allowed gear; or else that which comes nearest to one."""
    solved = candidates[np.isfinite(candidates).all(axis=1)]
    if not len(solved):
        return None
    miss = np.abs(np.log(solved[:, 2] / np.clip(solved[:, 2], *gears))).round(6)
    size = solved[:, 0].round(6) * largest
    return Match(*map(float, solved[np.lexsort((-solved[:, 3], -size, miss))[0]]))


@np.errstate(all="ignore")
def match(ship: Ship, free: Freedom, near: Match | None = None) -> Match | None:
    """The fastest propeller of the ship's series, blades and area on a coarse grid, or on a fine one `near` another."""
    propeller = ship.propeller

    def row(own: float, span: tuple[float, float] | None, count: int, last: float | None) -> Array:
        if span is None:
            return np.array([own])
        if last is None:
            return np.geomspace(*span, count)
        step = (span[1] / span[0]) ** (1 / (count - 1))
        return np.geomspace(max(last / step, span[0]), min(last * step, span[1]), count // 2 + 1)

    diameters = row(propeller.diameter_m, free.diameters, _DIAMETERS, near and near.diameter_m)
    tested = propeller.tested.pitch_ratio if free.pitch else None
    if tested and free.pulls:
        tested = (max(tested[0], _LEAST_PULLING_PITCH), tested[1])
    pitches = row(propeller.pitch_ratio, tested, _PITCHES, near and near.pitch_ratio)
    return _best(_candidates(ship, free, diameters, pitches), _allowed_gears(ship, free), free.pulls)

"""The two searches behind running at the engine's limits."""

from collections.abc import Callable

import numpy as np

from ...notes import Note
from ...numerics import Array, Mask, find_root
from ...propeller.model import Propeller

TESTED_END = "the pitch stops on an end of the tested range"
PRINTED_DECIMALS = 2
"""Pitch angles are chosen to so many, so that one which is typed in as it is printed is the one that was found."""
STEP_DEG = 10.0**-PRINTED_DECIMALS
_EITHER_SIDE = 12


def beyond_reach(excess: Array) -> Mask:
    """The rows from the first that passes a limit after one that kept it."""
    return np.logical_or.accumulate((excess > 0) & np.logical_or.accumulate(excess <= 0))


def highest_allowed(
    excess: Callable[[Array], Array], grid: Array, tolerance: float = 1e-12, allowed: Mask | None = None
) -> Array:
    """The highest value at which `excess` is not above zero, or NaN.

    `grid` rises along its first axis. `allowed` says which of its points count, if that is known already.
    """
    allowed = excess(grid) <= 0 if allowed is None else allowed
    last = len(grid) - 1 - allowed[::-1].argmax(axis=0)
    low, high = grid.ravel()[last], grid.ravel()[np.minimum(last + 1, len(grid) - 1)]
    # Where there is no solution counts as forbidden. The root is then moved a hair to the allowed side.
    edge = find_root(lambda value: np.fmin(excess(value), 1.0), low, high, tolerance) * (1 - 1e-10)
    return np.where(allowed.any(axis=0), np.fmax(edge, low), np.nan)


def _end_angles(propeller: Propeller, pitch_ratios: tuple[float, float], step: float) -> tuple[float, float]:
    low, high = propeller.angle_at(np.array(pitch_ratios)) / step
    return float(np.ceil(low)) * step, float(np.floor(high)) * step


def best_setting(
    propeller: Propeller,
    merit: Callable[[Array], Array],
    pitch_ratios: tuple[float, float],
    shape: tuple[int, ...],
    decimals: int = PRINTED_DECIMALS,
) -> Array:
    """The pitch ratio within a range at which `merit` is highest, for each element of `shape`.

    Each pass tries a row of angles round the best so far, in finer steps, until the angle has so many decimals.
    """
    low, high = _end_angles(propeller, pitch_ratios, 10.0**-decimals)
    best = np.full(shape, (low + high) / 2)
    for step in (1.5, 0.12, *(10.0**-place for place in range(2, decimals + 1))):
        around = np.add.outer(step * np.arange(-_EITHER_SIDE, _EITHER_SIDE + 1), best)
        angle = np.clip(around, low, high).round(decimals)
        row = np.nan_to_num(merit(propeller.pitch_at(angle)), nan=-np.inf).argmax(axis=0)
        best = np.take_along_axis(angle, row[None], axis=0)[0]
    return propeller.pitch_at(best)


def end_notes(propeller: Propeller, pitch_ratio: Array) -> list[Note]:
    """Where a search could turn the blades no further."""
    finest, coarsest = _end_angles(propeller, propeller.settings, STEP_DEG)
    angle = propeller.angle_at(pitch_ratio)
    floor = f"the pitch stops at P/D {propeller.settings[0]:g}, below which this series' curves make no sense"
    return [
        Note(floor, angle < finest + STEP_DEG / 2, harm="warning"),
        Note(TESTED_END, angle > coarsest - STEP_DEG / 2),
    ]

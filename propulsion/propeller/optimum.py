"""The pitch of best efficiency for a load."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..notes import Note, Notes
from ..numerics import Array, Mask, Real, find_root
from .curves import Load, Point
from .series import Series

_SCAN_STEP = 0.025
_EDGE = 1e-4  # The scan also looks this close to each bound, to see a maximum that lies just inside it.
_ZOOMS = (4e-3, 2e-4)
_MANY, _SAMPLE = 300, 20

UPTURN = "the fit's efficiency turns upward again at higher pitch and ends higher; that value is not trusted"

Efficiency = Callable[[Array, Array], Array]


@dataclass(frozen=True)
class BestPitch:
    """The best pitch ratio for each load, NaN where no pitch carries the load."""

    pitch_ratio: Array
    point: Point
    on_bound: Mask
    notes: Notes


def best_pitch(series: Series, blades: int, area_ratio: Real, load: Load) -> BestPitch:
    """The first maximum of efficiency as pitch rises through the tested range, or a bound where there is none.

    Some fits turn upward again near the end of their range. That is the polynomial and not the propeller, so a higher
    value there is noted and not returned.
    """
    low, high = series.tested(blades).pitch_ratio

    def efficiency(pitch: Array, value: Real = load.value) -> Array:
        point = series.curves(blades, area_ratio, pitch).solve(load._replace(value=value))
        return np.asarray(np.fmax(point.efficiency, -1.0))

    even = np.linspace(low, high, round((high - low) / _SCAN_STEP) + 1)
    pitches = np.concatenate([[low, low + _EDGE], even[1:-1], [high - _EDGE, high]])
    values = load.value + np.zeros(np.shape(area_ratio))
    many = values.size > _MANY and np.ndim(area_ratio) == 0
    scanned = (_scan_many if many else _scan)(efficiency, pitches, values)
    peak, pitch, upturn = scanned[0].astype(int), scanned[1], scanned[2] > 0

    left, right = pitches[np.maximum(peak - 1, 0)], pitches[np.minimum(peak + 1, len(pitches) - 1)]
    for width in _ZOOMS:
        trial = np.add.outer([-width, 0, width], pitch)
        pitch = np.clip(_vertex(trial, efficiency(trial)), left, right)
    on_bound = (peak == 0) | (peak == len(pitches) - 1)
    pitch = np.where(on_bound, pitches[peak], pitch)
    point = series.curves(blades, area_ratio, pitch).solve(load)

    # J rises with pitch under every load, so a series that was not tested at low J needs at least a certain pitch.
    least_j = series.least_j(area_ratio)
    if (too_slow := point.j < least_j).any():

        def surplus(pitch: Array) -> Array:
            curve = getattr(series.curves(blades, area_ratio, pitch), load.coefficient)
            return np.asarray(curve(least_j) - load.value * least_j**load.exponent)

        pitch = np.where(too_slow, find_root(surplus, low, high), pitch)
        point = series.curves(blades, area_ratio, pitch).solve(load)

    found = np.isfinite(point.j)
    on_bound = on_bound & ~too_slow
    span = f"the tested range ({low:g} to {high:g})"
    notes = [
        *series.notes(blades, area_ratio),
        Note(f"the optimum stops on the lowest pitch ratio of {span}", found & on_bound & (peak == 0)),
        Note(f"the optimum stops on the highest pitch ratio of {span}", found & on_bound & (peak > 0)),
        Note("the optimum stops on the lowest J that the series was tested at", found & too_slow),
        Note(UPTURN, upturn & ~too_slow),
        Note(f"the load is too light: no pitch ratio in {span} gives thrust", ~found & ~too_slow),
        Note("the load is too heavy: J would be below the lowest that the series was tested at", ~found & too_slow),
    ]
    return BestPitch(np.where(found, pitch, np.nan), point, (on_bound | too_slow) & found, Notes(notes))


def first_peak(merit: Array) -> NDArray[np.intp]:
    """The row at which each column first stops rising."""
    falls = np.concatenate([np.diff(merit, axis=0) < 0, np.ones((1, *merit.shape[1:]), dtype=bool)])
    return np.asarray(falls.argmax(axis=0))


def _scan(efficiency: Efficiency, pitches: Array, values: Array) -> Array:
    """Three rows: the index of each load's first peak, a first guess of its pitch, and whether an upturn beats it."""
    scanned = efficiency(pitches.reshape((-1,) + (1,) * values.ndim), values)
    peak = first_peak(scanned)
    around = np.add.outer([-1, 0, 1], np.clip(peak, 1, len(pitches) - 2))
    near = np.take_along_axis(scanned, around, axis=0)
    guess = np.clip(_vertex(pitches[around], near), pitches[around[0]], pitches[around[2]])
    return np.stack([peak, guess, scanned.max(axis=0) > np.take_along_axis(scanned, peak[None], axis=0)[0]])


def _scan_many(efficiency: Efficiency, pitches: Array, values: Array) -> Array:
    """As `_scan`. Loads that lie between two close ones with the same peak have that peak too, and need no scan."""
    flat = values.ravel()
    ordered = np.sort(flat)
    samples = np.append(ordered[::_SAMPLE], ordered[-1])
    sampled = _scan(efficiency, pitches, samples)
    above = np.clip(np.searchsorted(samples, flat), 1, len(samples) - 1)
    alike = (np.diff(sampled[[0, 2]]) == 0).all(axis=0) & (samples[1:] < 1.2 * samples[:-1])
    result = sampled[:, above]
    result[1] = np.interp(flat, samples, sampled[1])
    unsure = ~alike[above - 1]
    result[:, unsure] = _scan(efficiency, pitches, flat[unsure])
    return result.reshape(3, *values.shape)


@np.errstate(all="ignore")
def _vertex(x: Array, y: Array) -> Array:
    """The top of the parabola through three points, or the middle one where it has none."""
    before, after = (y[1] - y[0]) / (x[1] - x[0]), (y[2] - y[1]) / (x[2] - x[1])
    top = (x[0] + x[1]) / 2 + (x[2] - x[0]) / 2 * before / (before - after)
    return np.asarray(np.where(before > after, top, x[1]))

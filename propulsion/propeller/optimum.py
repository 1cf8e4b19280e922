"""The pitch of best efficiency for a load."""

from dataclasses import dataclass

import numpy as np

from ..notes import Note, Notes
from ..numerics import Array, Mask, Real
from .curves import Load, Point
from .series import Series

_SCAN_STEP = 0.025
_EDGE = 1e-4  # The scan also looks this close to each bound, to see a maximum that lies just inside it.
_ZOOMS = (4e-3, 2e-4)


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
    shape = np.broadcast_shapes(np.shape(area_ratio), np.shape(load.value))

    def efficiency(pitch: Array) -> Array:
        return np.asarray(np.fmax(series.curves(blades, area_ratio, pitch).solve(load).efficiency, -1.0))

    even = np.linspace(low, high, round((high - low) / _SCAN_STEP) + 1)
    scan = np.concatenate([[low, low + _EDGE], even[1:-1], [high - _EDGE, high]])
    column = (-1,) + (1,) * len(shape)
    scanned = efficiency(scan.reshape(column))
    falls = np.concatenate([np.diff(scanned, axis=0) < 0, np.ones((1, *shape), dtype=bool)])
    peak = falls.argmax(axis=0)
    on_bound = (peak == 0) | (peak == len(scan) - 1)

    around = np.clip(peak, 1, len(scan) - 2) + np.array([-1, 0, 1]).reshape(column)
    left, right = scan[around[0]], scan[around[2]]
    pitch = np.clip(_vertex(scan[around], np.take_along_axis(scanned, around, axis=0)), left, right)
    for width in _ZOOMS:
        trial = pitch + width * np.array([-1, 0, 1]).reshape(column)
        pitch = np.clip(_vertex(trial, efficiency(trial)), left, right)
    pitch = np.where(on_bound, scan[peak], pitch)

    point = series.curves(blades, area_ratio, pitch).solve(load)
    found = np.isfinite(point.j)
    span = f"the tested range ({low:g} to {high:g})"
    notes = [
        *series.notes(blades, area_ratio),
        Note(f"the optimum stops on the lowest pitch ratio of {span}", found & (peak == 0)),
        Note(f"the optimum stops on the highest pitch ratio of {span}", found & on_bound & (peak > 0)),
        Note(
            "the fit's efficiency turns upward again at higher pitch and ends higher; that is not trusted",
            scanned.max(axis=0) > point.efficiency + 1e-6,
        ),
        Note(f"the load is too light: no pitch ratio in {span} gives thrust", ~found),
    ]
    return BestPitch(np.where(found, pitch, np.nan), point, on_bound & found, Notes(notes))


@np.errstate(all="ignore")
def _vertex(x: Array, y: Array) -> Array:
    """The top of the parabola through three points, or the middle one where it has none."""
    before, after = (y[1] - y[0]) / (x[1] - x[0]), (y[2] - y[1]) / (x[2] - x[1])
    top = (x[0] + x[1]) / 2 + (x[2] - x[0]) / 2 * before / (before - after)
    return np.asarray(np.where(before > after, top, x[1]))

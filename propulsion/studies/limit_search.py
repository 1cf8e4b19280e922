"""The two searches behind running at the engine's limits."""

from collections.abc import Callable

import numpy as np

from ..numerics import Array, find_root
from ..propeller.model import Propeller

_PITCHES = 25


def highest_allowed(excess: Callable[[Array], Array], grid: Array) -> Array:
    """The highest value at which `excess` is not above zero, or NaN. `grid` rises along its first axis."""
    allowed = excess(grid) <= 0
    last = len(grid) - 1 - allowed[::-1].argmax(axis=0)
    low, high = grid.ravel()[last], grid.ravel()[np.minimum(last + 1, len(grid) - 1)]
    # Where there is no solution counts as forbidden. The root is then moved a hair to the allowed side.
    edge = find_root(lambda value: np.fmin(excess(value), 1.0), low, high) * (1 - 1e-10)
    return np.where(allowed.any(axis=0), np.fmax(edge, low), np.nan)


def best_setting(
    propeller: Propeller, merit: Callable[[Array], Array], shape: tuple[int, ...] = (), zooms: int = 2
) -> Array:
    """The pitch ratio within the tested range at which `merit` is highest, for each element of `shape`."""
    low, high = propeller.tested.pitch_ratio
    best, reach = np.full(shape, (low + high) / 2), (high - low) / 2
    for _ in range(zooms + 1):
        pitch = np.clip(np.add.outer(np.linspace(-reach, reach, _PITCHES), best), low, high)
        row = np.nan_to_num(merit(pitch), nan=-np.inf).argmax(axis=0)
        best, reach = np.take_along_axis(pitch, row[None], axis=0)[0], 2 * reach / (_PITCHES - 1)
    return np.asarray(best)

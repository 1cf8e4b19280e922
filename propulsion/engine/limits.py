"""The load diagram. Power and speed are shares of their rated values."""

import numpy as np

from .. import datasets
from ..numerics import Array, Real

LIGHT_RUNNING_BAND = (0.04, 0.07)
"""The light running margin that WinGD (2021) advises for a fixed pitch."""

_CONTINUOUS = np.array(datasets.load("engine")["load_diagram"]["continuous"])


def continuous_load(speed: Real) -> Array:
    """The most power that a two-stroke diesel may give continuously at a speed.

    >>> continuous_load(np.array([0.4, 0.6, 0.96, 1.02])).round(3)  # the manual's corner points
    array([0.2 , 0.36, 0.96, 1.  ])
    """
    piece = _CONTINUOUS[np.searchsorted(_CONTINUOUS[1:, 0], speed, side="right")]
    return np.asarray((piece[..., 1] * speed + piece[..., 2]) * speed + piece[..., 3])


@np.errstate(all="ignore")
def light_running_margin(speed: Real, load: Real) -> Array:
    """How much faster the propeller turns than one that takes rated power at rated speed: ``x / p^(1/3) − 1``."""
    return np.asarray(speed / np.cbrt(load) - 1)

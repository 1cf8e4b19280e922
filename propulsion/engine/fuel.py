"""Fuel consumption by the Fourth IMO GHG Study (2020). It is a fleet average; a maker's curve is better."""

import numpy as np

from .. import datasets
from ..numerics import Array, Real

_FUEL = datasets.load("engine")["fuel"]

HIGHEST_LOAD = 1.1
"""No engine runs beyond this, and the parabola of consumption would soar, so it is held there."""


def part_load_factor(load: Real) -> Array:
    """Specific consumption over its best-point value: ``0.455 p² − 0.710 p + 1.280``.

    >>> part_load_factor(np.array([0.25, 0.75, 1.0])).round(4)
    array([1.1309, 1.0034, 1.025 ])
    """
    return np.asarray(np.polyval(_FUEL["part_load"], np.minimum(load, HIGHEST_LOAD)))


def usual_best_point(rated_rpm: float) -> float:
    """Best-point consumption in g/kWh of a diesel built from 2001, on marine diesel oil."""
    return next(float(consumption) for highest, consumption in _FUEL["best_point"] if rated_rpm <= highest)

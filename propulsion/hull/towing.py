"""The thrust deduction of a ship with a tow. Forces are for the whole ship, in any one unit.

It goes from the free-running value to the bollard's in step with the tow's share of the load:
``t = t_free + (t_0 − t_free) F / (F + R)``. The other two functions solve that rule for F and for R.
"""

import numpy as np

from ..numerics import Array, Real


def deduction_with_tow(free: Real, bollard: float, tow: Real, resistance: Real) -> Array:
    """The thrust deduction with a tow force F and a resistance R.

    >>> deduction_with_tow(0.2, 0.04, np.array([0.0, 30.0, 90.0]), 10.0).round(3)
    array([0.2  , 0.08 , 0.056])
    """
    share = tow / np.where(tow > 0, tow + resistance, np.inf)
    return np.asarray(free + (bollard - free) * share)


@np.errstate(invalid="ignore")
def pull_of(thrust: Real, free: Real, bollard: float, resistance: Real) -> Array:
    """The tow force that a thrust holds. It is negative where the thrust cannot drive the ship alone.

    >>> float(pull_of(40 / 0.92, 0.2, 0.04, 10.0).round(9))
    30.0
    """
    running_free = thrust * (1 - free) - resistance
    half = thrust * (1 - bollard) / 2
    towing = half + np.sqrt(half**2 - thrust * (free - bollard) * resistance) - resistance
    return np.where(running_free > 0, towing, running_free)


@np.errstate(invalid="ignore")
def resistance_of(thrust: Real, free: Real, bollard: float, tow: float) -> Array:
    """The resistance that a thrust overcomes besides a tow.

    >>> float(resistance_of(40 / 0.92, 0.2, 0.04, 30.0).round(9))
    10.0
    """
    half = thrust * (1 - free) / 2
    return np.asarray(half + np.sqrt(half**2 + thrust * (free - bollard) * tow) - tow)

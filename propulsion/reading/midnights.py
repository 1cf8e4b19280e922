"""The day on which each time of a log lies, where dates are lacking or wrong."""

import numpy as np
from numpy.typing import NDArray

from ..numerics import Array

DAY_S = 86_400.0
_STRAGGLER_S = 60.0
"""A fix may come so late, and two receivers' clocks may differ by so much."""
_LOOK_AHEAD = 5
_NIGHT_S = 4 * 3600.0
_ERA_DAYS, _NEAR_ERA_DAYS = 1024 * 7, 60
"""GPS counts weeks up to 1024. An old receiver then starts again, and its dates are 19.6 years behind."""
_YEAR_DAYS = 365
_FASTEST_M_S, _SCATTER_M = 60.0, 1_000.0


def days_passed(clock: Array, *, log: bool) -> NDArray[np.int_]:
    """How many midnights lie before each time of day, in seconds. A fall of over 12 hours is one.

    In a `log` any fall is one if the times go on from there, as when it is switched on again next morning. Runs may be
    listed out of order, so among them it takes a fall of four hours, and that must be rare.

    >>> days_passed(3600 * np.array([23, 23.5, 0.5, 9, 8, 8.1]), log=True).tolist()
    [0, 0, 1, 1, 2, 2]
    """
    steps = np.diff(clock)
    small = steps[np.abs(steps) < DAY_S / 2]
    if log and np.count_nonzero(small < 0) > 2 * np.count_nonzero(small > 0):  # The newest comes first.
        return days_passed(clock[::-1], log=log)[::-1]
    in_order = log and 3 * np.count_nonzero(small < -_STRAGGLER_S) <= len(steps)
    next_morning = np.zeros(len(steps), bool) if log else steps < -_NIGHT_S
    next_morning &= np.count_nonzero(steps < 0) == np.count_nonzero(next_morning) <= np.count_nonzero(steps > 0)
    added = np.zeros(len(clock), int)
    for at in np.flatnonzero(np.abs(steps) > _STRAGGLER_S).tolist():
        fall, ahead, behind = -steps[at], clock[at + 1 : at + 1 + _LOOK_AHEAD], clock[max(at - _LOOK_AHEAD, 0) : at]
        if fall > DAY_S / 2 or next_morning[at]:
            added[at + 1] = 1
        elif -fall > DAY_S - _STRAGGLER_S and log:  # A straggler from before midnight.
            added[at + 1] = -1
        elif in_order and fall > 0 and len(ahead) > 1:
            stray_one = len(behind) > 0 and 0 <= ahead[0] - behind[-1] <= _STRAGGLER_S
            comes_back = (np.diff(ahead) > fall - _STRAGGLER_S).any() and fall > 2 * np.median(
                np.abs(small)
            ) * _LOOK_AHEAD
            added[at + 1] = not (stray_one or comes_back)
    return np.cumsum(added)


def _in_one_era(days: Array) -> Array:
    """Dates that lie whole eras before the latest are moved up to it."""
    behind = np.nanmax(days) - days
    eras = np.round(behind / _ERA_DAYS)
    return np.asarray(days + _ERA_DAYS * np.where(np.abs(behind - eras * _ERA_DAYS) <= _NEAR_ERA_DAYS, eras, 0))


def true_days(clock: Array, stated: Array, places: Array) -> Array:
    """The day of each fix of a log, from its time of day, its stated day or NaN, and its place in metres.

    While the clock and the ship go on without a break, the date cannot go back or leap by years. So such a stretch
    takes the date that most of its fixes state, and one that states none follows on from the stretch before.
    """
    passed = days_passed(clock, log=True)
    if np.isnan(stated).all():
        return passed.astype(float)
    steps = np.abs(np.diff(clock + DAY_S * passed))
    moved = np.linalg.norm(np.diff(places, axis=0), axis=1)
    broken = (steps > _STRAGGLER_S) | (moved > _SCATTER_M + _FASTEST_M_S * steps)
    stated = _in_one_era(stated)
    first_days = stated - passed
    changes = np.flatnonzero(np.diff(first_days) != 0) + 1  # NaN counts as a change.
    edges = np.array([0, *(np.flatnonzero(broken) + 1), len(clock)])
    for stretch in np.unique(np.searchsorted(edges, changes[~broken[changes - 1]], side="right")):
        own = slice(edges[stretch - 1], edges[stretch])
        dated = first_days[own][np.isfinite(first_days[own])]
        votes, counts = np.unique(dated, return_counts=True)
        switched_on_again = len(votes) > 1 and (np.diff(dated) >= 0).all() and np.ptp(votes) <= _YEAR_DAYS
        if len(votes) and not switched_on_again:
            late_at_midnight = np.ptp(votes) <= 1
            first_days[own] = dated[0] if late_at_midnight else votes[::-1][counts[::-1].argmax()]
    known = np.flatnonzero(np.isfinite(first_days))
    last_known = known[np.maximum(np.searchsorted(known, np.arange(len(clock)), side="right") - 1, 0)]
    return np.asarray(first_days[last_known] + passed)

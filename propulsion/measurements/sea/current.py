"""The speed through the water, from speeds over ground on alternate headings. All in SI."""

from math import comb

import numpy as np
from scipy.optimize import minimize_scalar

from ...errors import InputError
from ...numerics import Array, Rows

TIDE_S = 0.51753 * 86_400


def groups(rpm: Array, side: Array) -> list[Rows]:
    """The rows that follow each other at one setting and on alternate headings."""
    apart = (np.abs(np.diff(np.log(rpm))) > 0.02) | (np.diff(side) == 0)
    return np.split(np.arange(len(rpm)), np.flatnonzero(apart) + 1)


def mean_of_means(speeds: Array) -> float:
    """Exact for a constant current with two runs, and for one that is quadratic in time with four.

    >>> mean_of_means(np.array([8.0, 6.0, 9.0, 5.0]))
    7.25
    """
    return float(np.average(speeds, weights=[comb(len(speeds) - 1, run) for run in range(len(speeds))]))


def _power_law(speed: Array, power: Array) -> tuple[float, float, float, float]:
    """a, b and q of ``P = a + b V^q``, and the sum of the squared misses."""

    def fit(q: float) -> tuple[float, float, float, float]:
        b, a = np.polyfit(speed**q, power, 1)
        return a, b, q, float(((a + b * speed**q - power) ** 2).sum())

    return fit(minimize_scalar(lambda q: fit(q)[3], bounds=(1, 8), method="bounded", options={"xatol": 1e-8}).x)


@np.errstate(invalid="ignore")
def iterative(over_ground: Array, power: Array, side: Array, time: Array, sets: list[Rows]) -> Array:
    """Fit the power curve and a tidal current in turn, until the power's misses stop falling."""
    pairs = [rows for rows in sets if len(rows) > 1]
    if sum(len(rows) // 2 for rows in pairs) < 4 or len(pairs) < 3:
        raise InputError("The iterative method needs four or more double runs, over three or more powers.")
    phase, unit = 2 * np.pi * (time - time[0]) / TIDE_S, power.mean()
    tide = np.column_stack([np.cos(phase), np.sin(phase), phase, np.ones(len(time))])
    speed, least = over_ground, np.inf
    a, b, q, _ = _power_law(
        *(np.array([values[rows].mean() for rows in pairs]) for values in (over_ground, power / unit))
    )
    for _ in range(200):
        current = side * (over_ground - ((power / unit - a) / b) ** (1 / q))
        if not np.isfinite(current).all():
            raise InputError(
                "The runs' power does not rise with their speed, so the iterative method finds no current."
            )
        trial = over_ground - side * (tide @ np.linalg.lstsq(tide, current)[0])
        a, b, q, misses = _power_law(trial, power / unit)
        if misses >= least * (1 - 1e-4):
            break
        speed, least = trial, misses
    return speed

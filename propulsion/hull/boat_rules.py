"""Rules of thumb for a boat's power at the propeller. Their units are knots, pounds, horsepower and feet."""

import numpy as np

from ..numerics import Array

CROUCH = 150.0
"""Crouch's constant for runabouts and cruisers, from Gerr's Propeller Handbook. Light, fast boats have 190."""
PLANING_RATIO = 3.0
LEAST_POUNDS_A_HORSEPOWER = 10.0
"""Wyman's formula has a pole at 4.9."""


def crouch(knots: Array, pounds: float, feet: float) -> Array:
    """``V = C √(P/W)``, for a boat that planes: V/√L over 3.

    >>> float(crouch(np.array(30.0), 5000, 20).round(1))
    200.0
    """
    return np.where(knots / np.sqrt(feet) > PLANING_RATIO, pounds * (knots / CROUCH) ** 2, np.nan)


def gerr(knots: Array, pounds: float, feet: float) -> Array:
    """``V/√L = 10.665 (P/W)^(1/3)``, up to the highest V/√L at which a hull of this weight does not plane.

    >>> float(gerr(np.array(1.34 * 6), 44_000, 36).round(2))
    87.27
    """
    ratio, heaviness = knots / np.sqrt(feet), pounds / 2240 / (0.01 * feet) ** 3
    highest = max(1.34, 8.26 / heaviness**0.311)
    return np.where(ratio <= highest + 1e-9, pounds * (ratio / 10.665) ** 3, np.nan)


def wyman(knots: Array, pounds: float, feet: float) -> Array:
    """``P = W/1000 (SL / (0.8 + 0.17 SL))³`` with SL = V/√L, at any speed.

    >>> float(wyman(np.array(1.34 * 6), 44_000, 36).round(2))
    97.51
    """
    ratio = knots / np.sqrt(feet)
    power = pounds / 1000 * (ratio / (0.8 + 0.17 * ratio)) ** 3
    return np.where(power * LEAST_POUNDS_A_HORSEPOWER <= pounds, power, np.nan)


RULES = {"Crouch": crouch, "Gerr": gerr, "Wyman": wyman}

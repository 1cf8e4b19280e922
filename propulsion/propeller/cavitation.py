"""Burrill's diagram and Keller's formula. All in SI."""

from dataclasses import dataclass

import numpy as np

from .. import datasets
from ..numerics import Array, Real
from ..units import ATMOSPHERE, GRAVITY

SIGMA_RANGE = (0.15, 1.5)
"""The cavitation numbers that the fits to Burrill's lines cover."""
THRUST_LOSS_BEGINS = 0.85
"""The τc / σ from which cavitation is taken to cut the thrust. It is an unchecked rule of thumb."""


@dataclass(frozen=True)
class Line:
    """A line of Burrill's diagram: a design limit, or a share of the blade's back that cavitates."""

    title: str
    a: float
    b: float
    c: float
    back_percent: float | None = None

    def tau_c(self, sigma: Real) -> Array:
        """``τc = a σ^b + c``. Below the diagram the fits would cross, so there it falls in proportion to σ.

        >>> LINES["merchant"].tau_c(np.array([0.5, 0.15, 0.075])).round(4)
        array([0.1814, 0.0844, 0.0422])
        """
        fitted = np.maximum(sigma, SIGMA_RANGE[0])
        return np.asarray((self.a * fitted**self.b + self.c) * (sigma / fitted))


LINES = {name: Line(**line) for name, line in datasets.load("burrill").items()}
KELLER = "keller"
LIMITS = {name: line.title for name, line in LINES.items()} | {KELLER: "Keller formula"}


def pressure_above_vapour(immersion: Real, density: float, vapour_pressure: float) -> Real:
    """``p_atm + ρ g h − p_v`` at the shaft, in Pa."""
    return ATMOSPHERE + density * GRAVITY * immersion - vapour_pressure


def loading_over_sigma(thrust: Real, pressure: Real, projected_area: Real) -> Real:
    """``τc / σ = T / ((p_0 − p_v) A_P)``: the blades' mean load, as a share of the pressure above boiling."""
    return thrust / (pressure * projected_area)


def keller_area_ratio(thrust: Real, diameter: Real, blades: int, pressure: Real, allowance: float) -> Real:
    """The least expanded area ratio by Keller (1966): ``(1.3 + 0.3 Z) T / ((p_0 − p_v) D²) + k``.

    >>> round(keller_area_ratio(1393e3, 7.0, 4, 99047 + 1025 * GRAVITY * 5, 0.2), 3)
    0.676
    """
    return (1.3 + 0.3 * blades) * thrust / (pressure * diameter**2) + allowance

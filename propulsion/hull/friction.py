"""The friction of a flat plate."""

import numpy as np

from ..numerics import Array, Real

_LEAST_REYNOLDS = 1e4  # The lines have a pole further down, where no flow is turbulent and the force is nil anyway.


def ittc_1957(reynolds: Real) -> Array:
    """``CF = 0.075 / (log Re − 2)²``.

    >>> round(float(ittc_1957(1e9)), 6)
    0.001531
    """
    return np.asarray(0.075 / (np.log10(np.maximum(reynolds, _LEAST_REYNOLDS)) - 2) ** 2)


def schoenherr(reynolds: Real) -> Array:
    """``0.242 / √CF = log(Re CF)``, by Newton's method on 1/√CF.

    >>> round(float(schoenherr(1e7)), 6)
    0.002934
    """
    log_reynolds, x = np.log10(np.maximum(reynolds, _LEAST_REYNOLDS)), ittc_1957(reynolds) ** -0.5
    for _ in range(4):
        x = x - (0.242 * x + 2 * np.log10(x) - log_reynolds) / (0.242 + 2 / (np.log(10) * x))
    return np.asarray(x**-2)


LINES = {"ittc-1957": ("ITTC-1957", ittc_1957), "schoenherr": ("Schoenherr", schoenherr)}


def roughness_allowance(roughness: float, length: float, reynolds: Real) -> Array:
    """The ITTC's ``ΔCF = 0.044 ((ks/L)^(1/3) − 10 Re^(−1/3)) + 0.000125``."""
    return np.asarray(0.044 * ((roughness / length) ** (1 / 3) - 10 * reynolds ** (-1 / 3)) + 0.000125)

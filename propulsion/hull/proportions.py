"""First dimensions from a deadweight and a speed. Lengths are between perpendiculars, and all is in SI."""

from math import atan, sqrt

import numpy as np

from ..numerics import find_root
from ..units import KNOT


def ayre_length(volume: float, speed: float) -> float:
    """``L / ∇^(1/3) = 3.33 + 1.67 Vk / √L``, solved for L.

    >>> round(ayre_length(312622, 15.5 * KNOT), 1)  # the tanker KVLCC2, which is 320 m long
    323.7
    """
    side = volume ** (1 / 3)
    return float(find_root(lambda length: length / side - 3.33 - 1.67 * speed / KNOT / np.sqrt(length), side, 1e4))


def volker_length(volume: float, speed: float, constant: float) -> float:
    """``L / ∇^(1/3) = C + 4.5 V / √(g ∇^(1/3))``, with C = 3.5 for cargo and container ships.

    >>> round(volker_length(52030, 24 * KNOT, 3.5))  # the container ship KCS, which is 230 m long
    239
    """
    side = volume ** (1 / 3)
    return float(side * (constant + 4.5 * froude_number(speed, side)))


def froude_number(speed: float, length: float) -> float:
    """``Fn = V / √(g L)``."""
    return speed / sqrt(9.81 * length)


def block_coefficient(froude: float) -> float:
    """``CB = 0.70 + 0.125 atan((23 − 100 Fn) / 4)``: Townsin's fit to the mean line of Watson and Gilfillan (1977)."""
    return 0.70 + 0.125 * atan((23 - 100 * froude) / 4)


def length_over_beam(length: float, highest: float) -> float:
    """Watson and Gilfillan's L/B: 4 up to 30 m, and then rising by 0.025 a metre."""
    return float(np.clip(4 + 0.025 * (length - 30), 4, highest))


def midship_coefficient(block: float) -> float:
    """The usual one for a block coefficient, by HSVA's ``CM = 1 / (1 + (1 − CB)^3.5)``."""
    return float(1 / (1 + max(1 - block, 0) ** 3.5))


def usual_lcb_percent(block: float, midship: float) -> float:
    """The usual centre of buoyancy, forward of the middle: ``lcb = 19.4 CP − 13.5``."""
    return -13.5 + 19.4 * block / midship

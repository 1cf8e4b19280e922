"""Blade areas and pitch angles. Lengths are in m and angles in radians."""

import numpy as np

from ..numerics import Array, Real

REFERENCE_RADIUS = 0.7
"""The share of the tip radius at which pitch angle and section speed are taken."""


def disc_area(diameter: Real) -> Real:
    """The area that the blades sweep, in m²."""
    return np.pi / 4 * diameter**2


def projected_area(diameter: Real, developed_ratio: Real, pitch_ratio: Real) -> Real:
    """Blade area seen along the shaft, in m².

    ``A_P = A_D (1.067 - 0.229 P/D)``: Burrill's approximation for blades without skew.

    >>> round(projected_area(0.918, 1.1, 1.25), 4)  # Morita 1977, section 6.3
    0.5684
    """
    return disc_area(diameter) * developed_ratio * (1.067 - 0.229 * pitch_ratio)


def expanded_from_developed(developed_ratio: Real, blades: int) -> Real:
    """``EAR = 0.34 DAR (2.75 + DAR/Z)``, for wide elliptical blades (Morita 1977).

    >>> round(expanded_from_developed(1.1, 3), 2)
    1.17
    """
    return 0.34 * developed_ratio * (2.75 + developed_ratio / blades)


def developed_from_expanded(expanded_ratio: Real, blades: int) -> Real:
    """The inverse of `expanded_from_developed`."""
    return blades / 2 * ((2.75**2 + 4 * expanded_ratio / (0.34 * blades)) ** 0.5 - 2.75)


def pitch_ratio_at(angle: Real) -> Array:
    """``P/D = 0.7 π tan θ``, for the blade's angle θ at 0.7 R."""
    return np.asarray(REFERENCE_RADIUS * np.pi * np.tan(angle))


def pitch_angle_at(pitch_ratio: Real) -> Array:
    """The inverse of `pitch_ratio_at`."""
    return np.asarray(np.arctan(pitch_ratio / (REFERENCE_RADIUS * np.pi)))


def section_speed(advance_speed: Real, revolutions: Real, diameter: Real) -> Array:
    """``V_R = sqrt(Va² + (0.7 π n D)²)``: the speed of the water past the blade at 0.7 R, in m/s."""
    return np.asarray(np.hypot(advance_speed, REFERENCE_RADIUS * np.pi * revolutions * diameter))

"""An estimate of the bending stress at a blade's root. All in SI."""

import numpy as np

from ..numerics import Real

ROOT = 0.25
"""The share of the tip radius at which the stress is taken."""
ASSUMED_ALLOWABLE_MPA = 50.0
"""Of the order that is allowed in a bronze blade, for fatigue in sea water."""


def root_angle(pitch_ratio: Real) -> Real:
    """The pitch angle at the root, in radians."""
    return np.asarray(np.arctan(pitch_ratio / (np.pi * ROOT)))


def root_stress(
    thrust: Real, torque: Real, blades: int, diameter: Real, pitch_ratio: Real, chord: Real, thickness: Real
) -> Real:
    """The tension in the face of a blade taken as a cantilever, in Pa.

    Thrust acts at 0.7 R and the torque's force at 2/3 R. The section is a parabolic segment, whose modulus at the face
    is ``4/35 c t²``. Centrifugal force, rake and the load's swing in a wake are left out.
    """
    radius = diameter / 2
    from_thrust = thrust / blades * (0.7 - ROOT) * radius
    from_torque = torque / blades * (1 - ROOT / (2 / 3))
    angle = root_angle(pitch_ratio)
    stress: Real = (from_thrust * np.cos(angle) + from_torque * np.sin(angle)) / (4 / 35 * chord * thickness**2)
    return stress

"""The lift of each section through a turn. In a wake it is known only between two bounds."""

from functools import lru_cache

import numpy as np

from ...numerics import Array
from ...propeller.blade_element import RADII as THRUST_RADII
from ...propeller.blade_element import WIDTHS, Blades
from ...propeller.geometry import pitch_angle_at, pitch_ratio_at
from ...propeller.inception import gust_factor
from ...propeller.sections import RADII


@lru_cache(maxsize=16)
def _steady(blades: Blades, turn: float) -> tuple[Array, Array, Array]:
    """Advance ratios, and at each the elements' KT and the lift coefficient at each of `RADII`."""
    pitch = max(float(pitch_ratio_at(pitch_angle_at(blades.pitch_ratio) + turn)), 0.3)
    j, profile = np.linspace(0, 2 * pitch + 0.4, 41), blades.profile
    found = blades.at(j[:, None], turn, np.append(RADII, THRUST_RADII))
    incidence = np.sin(found.attack[:, : len(RADII)] - profile.zero_lift)
    lift = incidence * (profile.slope + profile.vortex * np.abs(incidence))
    kt = found.thrust[:, len(RADII) :] @ WIDTHS
    solved = np.isfinite(kt + lift.sum(axis=1))
    return j[solved], kt[solved], lift[solved]


def quasi_steady_lift(blades: Blades, turn: float, j: Array, kt: Array, inflow_angle: Array) -> Array:
    """The lesser swing: the induced flow follows each change at once. The axes are speed, radius and angle.

    The elements are fitted to the series. What they miss of the propeller's own `kt` is spread evenly as lift.
    """
    ratios, thrusts, lifts = _steady(blades, turn)
    local_j = np.pi * RADII[:, None] * np.tan(inflow_angle)
    lift = np.stack([np.interp(local_j[:, at], ratios, lifts[:, at]) for at in range(len(RADII))], axis=1)
    turning = np.pi * THRUST_RADII
    kt_of_unit_lift = blades.count / 4 * (blades.chord(THRUST_RADII) * turning * np.hypot(j[:, None], turning)) @ WIDTHS
    missing = (kt - np.interp(j, ratios, thrusts)) / kt_of_unit_lift
    return np.asarray(lift + missing[:, None, None])


def gust_lift(mean_lift: Array, chord_over_diameter: Array, inflow_angle: Array) -> Array:
    """The greater swing: the induced flow stays frozen, and each harmonic of the wake meets the section as a gust."""
    harmonics = np.fft.rfft(inflow_angle)
    orders = np.arange(1, harmonics.shape[-1])
    harmonics[..., 0] = 0
    harmonics[..., 1:] *= gust_factor(np.outer(chord_over_diameter / RADII, orders))  # ω c / 2W, with W = 2π n r.
    return np.asarray(mean_lift - 2 * np.pi * np.fft.irfft(harmonics, inflow_angle.shape[-1]))

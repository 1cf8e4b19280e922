"""When cavitation starts: the flow that a section meets, and what raises its σi above −Cp. All in SI."""

from typing import NamedTuple

import numpy as np
from scipy.special import hankel2

from .. import datasets
from ..numerics import Array, Real

GAS_SHARE = 0.4
"""The share of the dissolved air's pressure that helps a cavity to open (Holl 1960)."""
VORTEX, VORTEX_EXPONENT = 0.064, 0.4
"""The constants of `tip_vortex_sigma`, for a Lamb-Oseen vortex with a core as thick as a turbulent layer."""


class Bump(NamedTuple):
    """The constants of one shape of bump."""

    title: str
    source: str
    a: float
    b: float
    c: float

    def sigma(self, height_ratio: Real, layer_reynolds: Real) -> Array:
        """``σr = C (h/δ)^a (U δ/ν)^b``, on a flat wall (Sasajima 1977, equation 9).

        >>> round(float(BUMPS["hemisphere"].sigma(0.1, 1e4)), 4)
        0.0612
        """
        return np.asarray(self.c * height_ratio**self.a * layer_reynolds**self.b)


BUMPS = {name: Bump(**row) for name, row in datasets.load("inception")["bumps"].items()}


def depth_at(immersion: Real, radius: Real, angle: Real) -> Array:
    """``h − r cos θ``, with θ from the top. A part of the blade that is out of the water has no depth."""
    return np.asarray(np.maximum(immersion - radius * np.cos(angle), 0))


def turning_speed(revolutions: Real, radius: Real, speed: Real, inclination: Real, angle: Real) -> Array:
    """``2π n r + V sin ψ sin θ``. On an inclined shaft, the blade that goes down meets the water faster."""
    return np.asarray(2 * np.pi * revolutions * radius + speed * np.sin(inclination) * np.sin(angle))


def speed_of_inception(speed: Real, sigma: Real, inception_sigma: Real) -> Array:
    """``Vi = V √(σ/σi)``, which holds while J does not change with speed."""
    return np.asarray(speed * np.sqrt(sigma / inception_sigma))


def gust_factor(reduced_frequency: Real) -> Array:
    """The share of its steady lift that a section reaches in a gust of ``ω c / 2W``: Sears's function.

    >>> gust_factor(np.array([0.5, 1, 2])).round(3)
    array([0.526, 0.39 , 0.28 ])
    """
    k = reduced_frequency
    return np.asarray(2 / (np.pi * k * np.abs(hankel2(0, k) - 1j * hankel2(1, k))))


def rough_friction(chord: Real, roughness: float) -> Array:
    """Schlichting's ``Cf = (1.89 + 1.62 log10(c/k))^−2.5``, of a fully rough plate."""
    return np.asarray((1.89 + 1.62 * np.log10(np.maximum(chord / max(roughness, 1e-12), 10))) ** -2.5)


def smooth_friction(reynolds: Real) -> Array:
    """Prandtl's ``Cf = 0.074 Re^−0.2``, of a smooth plate in turbulent flow."""
    return np.asarray(0.074 * reynolds**-0.2)


def layer_thickness(distance: Real, speed: Real, viscosity: float) -> Array:
    """``δ = 0.37 x Re^−0.2``, of a turbulent boundary layer."""
    return np.asarray(0.37 * distance * (speed * distance / viscosity) ** -0.2)


def wall_sigma(friction: Real) -> Real:
    """``σr = 16 Cf``, of an evenly rough or a smooth turbulent wall (Arndt and Ippen 1968)."""
    return 16 * friction


def on_a_body(suction: Real, flat_sigma: Real) -> Real:
    """``σi = −Cp + (1 − Cp) σr``, for a wall or a bump whose σr is known on a flat plate (Sasajima 1977).

    >>> round(on_a_body(0.3, wall_sigma(0.003)), 4)
    0.3624
    """
    return suction + (1 + suction) * flat_sigma


def gas_sigma(gas_pressure: Real, dynamic_pressure: Real) -> Real:
    """``k p_gas / q``: what dissolved air adds to σi (Holl 1960).

    >>> round(gas_sigma(101325, 1025 * 20**2 / 2), 3)
    0.198
    """
    return GAS_SHARE * gas_pressure / dynamic_pressure


def tip_vortex_sigma(lift: Real, reynolds: Real) -> Array:
    """``σi = 0.064 CL² Re^0.4``, the law of elliptic wings.

    >>> round(float(tip_vortex_sigma(0.2, 1e6)), 3)
    0.643
    """
    return np.asarray(VORTEX * lift**2 * reynolds**VORTEX_EXPONENT)


def scaled_sigma(sigma: Real, reynolds_ratio: Real, exponent: float) -> Real:
    """McCormick's (1962) ``σi ∝ Re^m``, of a tip vortex."""
    return sigma * reynolds_ratio**exponent

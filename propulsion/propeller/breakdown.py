"""Thrust breakdown: the shares of thrust and torque that cavitation takes, at an advance ratio and Burrill's σ.

Every series has a cap on the blades' load. The KCA series has its own losses, which pass into it outside their range.
"""

from dataclasses import dataclass
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np

from .. import datasets
from ..numerics import Array, Mask, Real, horner
from .curves import Point, open_water_efficiency
from .geometry import REFERENCE_RADIUS, projected_area

CAP = 1.2
"""The most τc / σ. Blount and Fox (1976) give it for Gawn-Burrill propellers; it is from memory, and unchecked."""
TORQUE_SHARE = 0.8
"""Under the cap, torque loses this part of the thrust's share. It is the KCA's median for losses of 10 to 60 %."""
WITH_OWN_LOSSES: str = datasets.load("breakdown")["series"]

_TURNING = (REFERENCE_RADIUS * np.pi) ** 2
_SIGMA_0 = (0.5, 2.0)
"""The cavitation numbers of the KCA's tests, on the speed of advance."""
# The KCA's own losses count in full between the inner two numbers, and not at all beyond the outer two.
_AREA_RATIO, _PITCH_RATIO = (0.4, 0.5, 1.1, 1.2), (0.6, 0.8, 1.8, 2.0)
_KT, _J_OVER_PITCH = (0.05, 0.1, 0.35, 0.4), (0.4, 0.6)
_WITHIN = (0.0, 1.0, 1.0, 0.0)


class Loss(NamedTuple):
    """The shares that are lost."""

    thrust: Array
    torque: Array

    def taken_from(self, point: Point) -> Point:
        """A point of the curves without cavitation, less this loss."""
        kt, kq = point.kt * (1 - self.thrust), point.kq * (1 - self.torque)
        return Point(point.j + 0 * kt, kt, kq, open_water_efficiency(point.j, kt, kq))


def sigma_at(j: Real, pressure: Real, revolutions: Real, diameter: Real, density: float) -> Array:
    """Burrill's ``σ = p / (ρ V_R² / 2)``, with ``V_R² = n² D² (J² + (0.7 π)²)``."""
    return np.asarray(2 * pressure / (density * (revolutions * diameter) ** 2 * (j * j + _TURNING)))


def ceiling(pressure: Real, area: Real) -> Real:
    """The most thrust of the blades at any rpm, in N: ``1.2 (p_0 − p_v) A_P``, which is ``τc = 1.2 σ``."""
    return CAP * pressure * area


@cache
def _terms() -> Array:
    """The coefficients by the powers of area ratio, pitch ratio, KT and σ, and last for KT and KQ."""
    tensor = np.zeros((4, 3, 6, 4, 2))
    for quantity, name in enumerate(("kt", "kq")):
        for coefficient, sigma, kt, area, pitch in datasets.load("breakdown")[name]:
            tensor[area, pitch, kt, sigma, quantity] += coefficient
    return tensor


def _least_so_far(cubic: Array, sigma: Array) -> Array:
    """The least value of a cubic from 0 to σ, and not below 0. Past its first zero the fit means nothing."""
    c0, c1, c2, c3 = cubic
    # Its one hollow, in a form that holds where c3 is 0 too. It is NaN where there is none.
    hollow = -c1 / (c2 + np.sqrt(c2 * c2 - 3 * c3 * c1))
    passed = np.where((hollow > 0) & (hollow < sigma), hollow, 0.0)
    least = np.minimum(np.minimum(horner(cubic, sigma), horner(cubic, passed)), c0)
    return np.asarray(np.maximum(least, 0.0))


@dataclass(frozen=True)
class Breakdown:
    """That of a propeller, or of an array of them."""

    area_ratio: Real
    pitch_ratio: Real
    has_own_losses: bool

    @cached_property
    def _cap_at_rest(self) -> Real:
        return ceiling(1.0, projected_area(1.0, self.area_ratio, self.pitch_ratio)) / 2

    def most_kt(self, j: Real, sigma: Real) -> Real:
        """The blades' KT on the cap.

        >>> round(Breakdown(0.8, 1.0, False).most_kt(0.7, 0.046), 3)
        0.077
        """
        return self._cap_at_rest * sigma * (j * j + _TURNING)

    @cached_property
    def _weight_by_shape(self) -> Real:
        return np.interp(self.area_ratio, _AREA_RATIO, _WITHIN) * np.interp(self.pitch_ratio, _PITCH_RATIO, _WITHIN)

    @cached_property
    def _in_kt_and_sigma(self) -> Array:
        area, pitch = np.broadcast_arrays(
            np.clip(self.area_ratio, *_AREA_RATIO[1:3]), np.clip(self.pitch_ratio, *_PITCH_RATIO[1:3])
        )
        return horner(horner(_terms().reshape(_terms().shape + (1,) * area.ndim), area), pitch)

    def weight(self, j: Real, kt: Real) -> Real:
        """How far the series' own losses count: 1 within their range, and 0 well outside it."""
        if not self.has_own_losses:
            return 0.0
        by_load = np.interp(kt, _KT, _WITHIN) * np.interp(j / self.pitch_ratio, _J_OVER_PITCH, (0.0, 1.0))
        return np.asarray(self._weight_by_shape * by_load)

    def is_tested(self, j: Real, sigma: Real, kt: Real) -> Mask:
        """Where a loss is the series' own, within the range of its tests."""
        low, high = (each * j * j / (j * j + _TURNING) for each in _SIGMA_0)
        return np.asarray((self.weight(j, kt) == 1) & (sigma >= low) & (sigma <= high))

    @np.errstate(all="ignore")
    def loss(self, j: Real, sigma: Real, kt: Array, kq: Array, ktn: Real = 0.0) -> Loss:
        """From the coefficients without cavitation. A nozzle's part of the thrust, `ktn`, is not touched."""
        capped = np.fmax((kt - ktn - self.most_kt(j, sigma)) / kt, 0.0).clip(max=1.0)
        weight = self.weight(j, kt)
        if not np.any(weight > 0):
            return Loss(capped, TORQUE_SHARE * capped)
        own, counts = self._own_loss(*np.broadcast_arrays(j, sigma, kt, kq, capped)), weight > 0
        thrust = np.where(counts, weight * own.thrust + (1 - weight) * capped, capped)
        torque = np.where(counts, weight * own.torque + (1 - weight) * TORQUE_SHARE * capped, TORQUE_SHARE * capped)
        return Loss(thrust, torque)

    def _own_loss(self, j: Array, sigma: Array, kt: Array, kq: Array, capped: Array) -> Loss:
        """Radojcic's (1988) within the tested σ. Over a factor of two on either side it passes into the cap.

        Each step keeps the loss continuous, and never lets it fall as σ falls.
        """
        low, high = (each * j * j / (j * j + _TURNING) for each in _SIGMA_0)
        fitted_kt, terms = np.clip(kt, *_KT[1:3]), self._in_kt_and_sigma
        cubics = horner(terms.reshape(terms.shape[:3] + (1,) * (j.ndim + 3 - terms.ndim) + terms.shape[3:]), fitted_kt)
        less_kt, less_kq = _least_so_far(cubics, np.clip(sigma, low, high))
        tested = np.minimum(less_kt / fitted_kt, 1.0)

        thrust = tested
        if (sigma > high).any():
            fading = _least_so_far(cubics[:, 0], sigma) / fitted_kt * np.clip(2 - sigma / high, 0, 1)
            thrust = np.where(sigma > high, np.minimum(tested, np.maximum(capped, fading)), thrust)
        if (sigma < low).any():
            on_cap = np.maximum(1 - self.most_kt(j, np.minimum(sigma, low / 2)) / kt, 0.0)
            towards_cap = on_cap + np.maximum(2 * sigma / low - 1, 0) * (tested - on_cap)
            thrust = np.where(sigma < low, np.maximum(tested, towards_cap), thrust)

        # Torque never loses a larger share than thrust, or else cavitation would raise the efficiency.
        torque = np.minimum(less_kq / kq, tested) + TORQUE_SHARE * (thrust - tested)
        return Loss(thrust, np.clip(torque, 0, thrust))

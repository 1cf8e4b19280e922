"""A blade as a row of wing sections, each in balance with the momentum that it gives its ring of water.

Five section constants are fitted to the series' open-water curve, after the equivalent profile of Ikehata and Maruo
(1982). The model is too hopeful about efficiency, so only its differences are used. Angles are in radians.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np
from scipy.interpolate import CubicSpline
from scipy.optimize import least_squares

from ..numerics import Array, Real, find_root, horner
from .curves import Curves
from .geometry import pitch_angle_at, pitch_ratio_at
from .outline import HUB
from .series import Series

TRUSTED_DEG = 4.0
"""How far from their design pitch turned blades were checked against the series."""

# Gauss's points in √(1 − r/R), in which the loading near the tip is smooth.
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(10)
_FROM_TIP = np.sqrt(1 - HUB) * (1 - _NODES) / 2
RADII: Array = 1 - _FROM_TIP**2
WIDTHS: Array = _WEIGHTS * np.sqrt(1 - HUB) * _FROM_TIP


class Profile(NamedTuple):
    """``CL = s (slope + vortex |s|)`` with ``s = sin(α − zero_lift)``, and ``CD = drag + lift_drag CL²``.

    The vortex term is the extra lift of a wide blade under a heavy load.
    """

    slope: Real
    zero_lift: Real
    drag: Real
    lift_drag: Real
    vortex: Real


class Elements(NamedTuple):
    """The state of each section. The last axis is the radius."""

    attack: Array
    """The angle of attack, from the pitch line."""
    inflow: Array
    """The angle of the flow to the propeller's plane."""
    thrust: Array
    """dKT / d(r/R), of all blades."""
    torque: Array
    """dKQ / d(r/R), of all blades."""


@np.errstate(all="ignore")
def elements(profile: Profile, blades: int, chord: Array, pitch_angle: Array, j: Real, radius: Array) -> Elements:
    """Glauert's balance with Prandtl's tip factor, in a form that holds at J = 0 too. `chord` is a share of D."""
    solidity, advance = blades * chord / (np.pi * radius), j / (np.pi * radius)

    def forces(inflow: Array) -> tuple[Array, Array, Array]:
        """The axial and the tangential force coefficient, and the ring's share of solidity."""
        sin, cos = np.sin(inflow), np.cos(inflow)
        incidence = np.sin(pitch_angle - inflow - profile.zero_lift)
        lift = incidence * (profile.slope + profile.vortex * np.abs(incidence))
        drag = profile.drag + profile.lift_drag * lift**2
        tip = 2 / np.pi * np.arccos(np.exp(-blades / 2 * (1 - radius) / (radius * np.abs(sin))))
        return lift * cos - drag * sin, lift * sin + drag * cos, solidity / (4 * tip)

    def imbalance(inflow: Array) -> Array:
        (axial, tangential, share), sin = forces(inflow), np.sin(inflow)
        return np.asarray(
            sin * np.abs(sin) - share * axial - advance * (np.abs(sin) * np.cos(inflow) + share * tangential)
        )

    # The flow lies between its undisturbed direction and that of no lift.
    free, idle = np.arctan(advance), pitch_angle - profile.zero_lift
    inflow = find_root(imbalance, np.minimum(free, idle) - 0.02, np.maximum(free, idle) + 0.05)
    axial, tangential, share = forces(inflow)
    speed = np.pi * radius / (np.cos(inflow) + share * tangential / np.maximum(np.abs(np.sin(inflow)), 0.02))
    scale = blades / 4 * chord * speed**2
    return Elements(pitch_angle - inflow, inflow, scale * axial, scale * tangential * radius / 2)


@dataclass(frozen=True)
class Blades:
    """The blades of one series propeller, with the section constants that give its open-water curve."""

    series: Series
    count: int
    area_ratio: float
    pitch_ratio: float
    """That which they were shaped for."""

    def chord(self, radius: Array) -> Array:
        """As a share of the diameter."""
        return self.series.outline(self.count).chord(radius, self.series.to_expanded(self.area_ratio, self.count))

    def at(self, j: Real, turn: Real = 0.0, radius: Array = RADII, profile: Profile | None = None) -> Elements:
        """The sections with the blades turned by an angle. Arrays need a last axis for the radius."""
        pitch_angle = np.arctan(self.pitch_ratio / (np.pi * radius)) + turn
        return elements(profile or self.profile, self.count, self.chord(radius), pitch_angle, j, radius)

    @cached_property
    def _curves(self) -> Curves:
        return self.series.curves(self.count, self.area_ratio, self.pitch_ratio)

    @cached_property
    def _fitted_j(self) -> Array:
        end = float(self._curves.zero_thrust())
        return np.linspace(min(float(self.series.least_j(self.area_ratio)), end / 2), end, 9)

    @cached_property
    def profile(self) -> Profile:
        """The section constants, by least squares on KT and KQ."""
        j = self._fitted_j
        target, step, weight = np.append(self._curves.kt(j), self._curves.kq(j)), 1e-6, np.repeat([1, 8], len(j))

        @lru_cache(maxsize=1)
        def misses(constants: tuple[float, ...]) -> Array:
            """At the constants, and at a step in each."""
            trials = np.add(constants, np.vstack([np.zeros(5), step * np.eye(5)]))
            found = self.at(j[:, None], profile=Profile(*trials.T[:, :, None, None]))
            return np.asarray(
                np.nan_to_num(weight * (np.hstack([found.thrust @ WIDTHS, found.torque @ WIDTHS]) - target))
            )

        def residuals(constants: Array) -> Array:
            return np.asarray(misses(tuple(constants))[0])

        def jacobian(constants: Array) -> Array:
            return np.asarray((misses(tuple(constants))[1:] - residuals(constants)) / step).T

        fitted = least_squares(
            residuals,
            [3.5, -0.03, 0.01, 0.05, 2.0],
            jac=jacobian,
            bounds=([2.0, -0.3, 0.002, 0.0, 0.0], [4 * np.pi, 0.2, 0.1, 1.0, 50.0]),
            x_scale=[1, 0.02, 0.005, 0.05, 3],
            ftol=1e-4,
        )
        return Profile(*map(float, fitted.x))

    @cached_property
    def miss(self) -> float:
        """The greatest error in KT: of the fit, and against the tested members at the trusted turn either way."""
        misses = [self.at(self._fitted_j[:, None]).thrust @ WIDTHS - self._curves.kt(self._fitted_j)]
        low, high = self.series.tested(self.count).pitch_ratio
        for pitch in pitch_ratio_at(pitch_angle_at(self.pitch_ratio) + np.radians([-TRUSTED_DEG, TRUSTED_DEG])):
            if low <= pitch <= high:
                member, turned = (
                    self.series.curves(self.count, self.area_ratio, pitch),
                    self.turned(self._curves, pitch),
                )
                j = np.linspace(self._fitted_j[0], min(float(member.zero_thrust()), float(turned.zero_thrust())), 20)
                misses.append(turned.kt(j) - member.kt(j))
        return float(np.abs(np.concatenate(misses)).max())

    @cached_property
    def _surfaces(self) -> tuple[CubicSpline, ...]:
        """Over the angle at 0.7 R: the J of zero thrust, and KT and KQ as polynomials in J's share of that."""
        angle, share = np.radians(np.linspace(1, 55, 16)), np.linspace(0, 1.2, 13)
        turn, pitch = (angle - pitch_angle_at(self.pitch_ratio))[:, None], pitch_ratio_at(angle)
        end = np.nan_to_num(
            find_root(lambda j: self.at(j[:, None], turn).thrust @ WIDTHS, 0.6 * pitch, 1.3 * pitch + 0.4)
        )
        found = self.at(np.outer(end, share)[..., None], turn[..., None])
        fits = (np.polynomial.polynomial.polyfit(share, (np.nan_to_num(each) @ WIDTHS).T, 6) for each in found[2:])
        return CubicSpline(angle, end), *(CubicSpline(angle, fit, axis=1) for fit in fits)

    def turned(self, curves: Curves, pitch_ratio: Real) -> Curves:
        """The `curves` at the design pitch, plus the model's change on turning the blades to another at 0.7 R.

        The change is taken between points that are equally far along to zero thrust, since a higher pitch works at
        values of J that the design pitch never reaches.
        """
        end_at, *models = self._surfaces
        angle, design_angle = pitch_angle_at(pitch_ratio), pitch_angle_at(self.pitch_ratio)
        end, design_end = np.maximum(end_at(angle), 0.01), end_at(design_angle)

        # What the model misses of the series is taken to grow in step with the load at the bollard.
        growth = np.maximum(models[0](angle)[0], 0) / models[0](design_angle)[0]

        def plus_change(own: Callable[[Real], Array], model: CubicSpline) -> Callable[[Real], Array]:
            change = model(angle) - np.multiply.outer(model(design_angle), growth)

            def curve(j: Real) -> Array:
                share = np.minimum(j / end, 1.2)
                return np.asarray(growth * own(share * design_end) + horner(change, share))

            return curve

        kt, kq = map(plus_change, (curves.kt, curves.kq), models)
        return Curves(kt, kq, np.asarray(1.15 * end))


@lru_cache(maxsize=32)
def blades_of(series: Series, count: int, area_ratio: float, pitch_ratio: float) -> Blades:
    """The model of a propeller, kept so that it is fitted once."""
    return Blades(series, count, area_ratio, pitch_ratio)

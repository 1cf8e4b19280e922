"""What wind, waves, water and depth add to a trial, after the ITTC's procedure 7.5-04-01-01.1. All in SI."""

import numpy as np

from ...hull.friction import ittc_1957, roughness_allowance
from ...hull.method import Dimensions
from ...numerics import Array, Real
from ...units import AIR_DENSITY, GRAVITY

_ROUGHNESS = 150e-6


def true_wind(relative_speed: Real, relative_angle: Real, heading: Real, over_ground: Real) -> Array:
    """The wind as a complex number: its size is the speed, and its argument the bearing that it comes from."""
    return np.asarray((relative_speed * np.exp(1j * relative_angle) - over_ground) * np.exp(1j * heading))


def relative_wind(wind: Array, heading: Real, over_ground: Real, height: float) -> Array:
    """The wind that the ship meets, with the true wind taken from the anemometer's height to 10 m.

    It is a complex number, whose argument is the angle off the bow.
    """
    return np.asarray(over_ground + wind * (10 / height) ** (1 / 9) * np.exp(-1j * heading))


def blendermann(
    angle: Real, side_over_front: float, beam: float, head: float, stern: float, cross_force: float
) -> Array:
    """``CDA = CDl cos β / (1 − δ/2 (1 − CDl AF / (CDt AL)) sin² 2β)``, on the frontal area (Blendermann 1994).

    CDl is `head` up to a beam wind and `stern` abaft it, CDt is `beam`, and δ is `cross_force`.

    >>> round(float(blendermann(np.radians(30), 2500 / 500, 0.9, 0.45, 0.5, 0.8)), 4)  # a ferry
    0.5339
    """
    lengthwise = np.where(np.cos(angle) >= 0, head, stern)
    oblique = cross_force / 2 * (1 - lengthwise / (beam * side_over_front)) * np.sin(2 * angle) ** 2
    return np.asarray(lengthwise * np.cos(angle) / (1 - oblique))


def wind_resistance(relative_speed: Real, over_ground: Real, frontal_area: float, drag: Real, head_drag: Real) -> Array:
    """``RAA = ½ ρA AF (CDA(β) VWR² − CDA(0) VG²)``. The second term leaves the ship its drag in still air."""
    return np.asarray(AIR_DENSITY / 2 * frontal_area * (drag * relative_speed**2 - head_drag * over_ground**2))


def wave_resistance(height: Real, beam: float, bow_length: float, density: float) -> Real:
    """STAWAVE-1: ``RAW = ρ g Hs² B √(B / LBWL) / 16``.

    >>> round(wave_resistance(1.0, 30, 40, 1026) / 1000, 2)
    16.34
    """
    return density * GRAVITY * height**2 * beam * float(np.sqrt(beam / bow_length)) / 16


def _friction(speed: Real, length: float, viscosity: Real) -> tuple[Array, Array]:
    reynolds = speed * length / viscosity
    return ittc_1957(reynolds), roughness_allowance(_ROUGHNESS, length, reynolds)


def water_resistance(
    total: Real, speed: Real, length: float, area: float, trial: tuple[Real, Real], reference: tuple[float, float]
) -> Array:
    """RAS, for the density and viscosity of the trial's water against the reference's, in which `total` is."""
    own, usual = (sum(_friction(speed, length, viscosity)) for _, viscosity in (trial, reference))
    return np.asarray(total * (trial[0] / reference[0] - 1) - trial[0] / 2 * area * speed**2 * (usual - own))


@np.errstate(invalid="ignore")
def direct_power(power: Real, added: Real, speed: Real, efficiency: Real, power_slope: Real) -> Array:
    """The delivered power without an added resistance; NaN where that would take all of it.

    >>> round(float(direct_power(7e6, 8e4, 7.5, 0.7, -0.2)) / 1000, 1)
    5940.9
    """
    spent = added * speed / efficiency
    ideal = (power - spent + np.sqrt((power - spent) ** 2 + 4 * power * spent * power_slope)) / 2
    return np.where(power > spent, ideal, np.nan)


def ideal_rpm(rpm: Real, power: Real, ideal_power: Real, rpm_slope: Real) -> Array:
    """``n / (1 + ξn (P − Pid) / Pid)``."""
    return np.asarray(rpm / (1 + rpm_slope * (power - ideal_power) / ideal_power))


def lackenby(speed: Real, depth: Real, midship_area: float) -> Array:
    """The share of speed that shallow water takes at the same power (Lackenby 1963).

    >>> round(float(lackenby(7.5, 35, 295)), 4)
    0.0237
    """
    blockage = 0.1242 * np.maximum(midship_area / depth**2 - 0.05, 0)
    return np.asarray(blockage + 1 - np.sqrt(np.tanh(GRAVITY * depth / speed**2)))


@np.errstate(invalid="ignore")
def raven(
    power: Real,
    speed: Real,
    depth: Real,
    efficiency: Real,
    hull: Dimensions,
    areas: tuple[float, float],
    water: tuple[float, float],
) -> Array:
    """The delivered power in deep water (Raven 2019). `areas` are the wetted one and the waterplane's."""
    (length, beam, draught, volume, _), (density, viscosity) = hull, water
    form = 1.017 + 20 * volume / (length * beam * draught) * (beam / length) ** 2 * (draught / beam) ** 0.5
    friction, roughness = _friction(speed, length, viscosity)
    viscous = density / 2 * areas[0] * speed**2 * (1.06 * form * friction + roughness)
    shallow, deep = speed**2 / (GRAVITY * depth), speed**2 / (0.3 * GRAVITY * length)
    sinkage = 1.46 * volume / length**2 * (shallow / np.sqrt(1 - shallow) - deep / np.sqrt(1 - deep))
    afloat = power / (1 + np.clip(sinkage * areas[1] / volume, 0, 0.05)) ** (2 / 3)
    more = 0.57 * (draught / depth) ** 1.79
    # The viscous resistance cannot be more than the whole.
    return np.asarray(np.maximum(afloat - more * viscous * speed / efficiency, afloat / (1 + more)))

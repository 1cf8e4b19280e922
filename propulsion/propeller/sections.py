"""The shapes of blade sections, on a chord of 1. A position runs from 0 at the nose to 1 at the tail."""

from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np
from scipy.interpolate import CubicSpline, RegularGridInterpolator
from scipy.special import xlogy

from .. import datasets
from ..numerics import Array
from .outline import STAND_IN, outline_of
from .panel_method import Panels, solve

NACA = {"naca-66": "NACA 66 modified", "naca-16": "NACA 16"}
SEGMENTAL = "segmental"
SHAPES = NACA | {STAND_IN: "Wageningen B", SEGMENTAL: "segmental"}

USUAL_NOSE, LIKELY_NOSES = 0.2, (0.1, 0.45)
"""A nose's radius over c (t/c)². The series' tables end in a sharp edge, so these are assumptions."""
CAMBER_FOR_UNIT_LIFT = 0.067943
"""The camber ratio of NACA's mean line a = 0.8 for an ideal lift coefficient of 1."""
_TAPERED = 0.2

_DATA = datasets.load("inception")


def stations(count: int) -> Array:
    """The ends of one side's panels: closer at the nose than a cosine's, since a thin blade's nose is tiny."""
    share = np.linspace(0, 1, count + 1)
    return np.asarray((1 - np.cos(np.pi * share * (0.1 + 0.9 * share))) / 2)


def closed(position: Array, mean: Array, half_thickness: Array) -> tuple[Array, Array]:
    """The nodes of a section, with its thickness laid off square to the chord. A blunt tail is tapered shut."""
    taper = np.clip((position - 1 + _TAPERED) / _TAPERED, 0, 1) ** 2
    half = half_thickness - half_thickness[-1] * taper
    half[1:-1] = np.maximum(half[1:-1], 1e-8)  # The two sides of a cusp must not touch.
    return np.append(position[::-1], position[1:]), np.append((mean + half)[::-1], (mean - half)[1:])


def mean_line(position: Array) -> Array:
    """NACA's mean line a = 0.8, for an ideal lift coefficient of 1.

    >>> round(float(mean_line(np.linspace(0, 1, 2001)).max()), 6)
    0.067943
    """
    ahead, aft = (0.8 - position) ** 2, (1 - position) ** 2
    loaded = (xlogy(ahead, ahead) - xlogy(aft, aft) + aft - ahead) / 4 / 0.2
    return np.asarray((loaded - xlogy(position, position) - 0.092970 + 0.303914 * position) / (3.6 * np.pi))


def _naca_66(position: Array) -> Array:
    table = _DATA["naca-66"]
    # The thickness is odd in this angle round the nose, so its curvature is 0 there.
    spline = CubicSpline(np.arccos(1 - 2 * np.array(table["position"])), table["half_thickness"], bc_type="natural")
    return np.asarray(spline(np.arccos(1 - 2 * position)))


def _naca_16(position: Array) -> Array:
    aft = 1 - position
    front = 0.989665 * np.sqrt(position) - 0.23925 * position - 0.041 * position**2 - 0.5594 * position**3
    return np.where(position <= 0.5, front, 0.01 + 2.325 * aft - 3.42 * aft**2 + 1.46 * aft**3)


class Form(NamedTuple):
    """A section at its `stations`, for a thickness ratio of 1 and a camber ratio of 1."""

    half_thickness: Array
    mean: Array
    own_camber: float
    """The camber that it comes with, as a share of its thickness."""


def _wageningen(position: Array, radius: float, blades: int) -> Form:
    outline = outline_of(STAND_IN, blades)
    table = outline.section(radius, 1.0)
    assert table is not None
    along, face, back = (each[::-1] for each in table)
    tabled, thickness = (along[0] - along) / (along[0] - along[-1]), outline.thickness(radius)
    half, mean = (CubicSpline(tabled, each / 2 / thickness)(position) for each in (back - face, back + face))
    mean -= mean[0] + (mean[-1] - mean[0]) * position
    return Form(half, mean / mean.max(), float(mean.max()))


@lru_cache(maxsize=128)
def form_of(shape: str, count: int, radius: float, blades: int) -> Form:
    """One of `SHAPES`, with so many panels a side. Only the Wageningen B section depends on radius and blades."""
    position = stations(count)
    if shape in NACA:
        half = _naca_66(position) if shape == "naca-66" else _naca_16(position)
        return Form(half, mean_line(position) / CAMBER_FOR_UNIT_LIFT, 0.0)
    if shape == SEGMENTAL:  # A flat face, and an arc for the back.
        arc = 4 * position * (1 - position)
        return Form(arc / 2, arc, 0.5)
    return _wageningen(position, radius, blades)


def with_round_nose(position: Array, half_thickness: Array, nose: float) -> Array:
    """A sharp nose has no limit to its suction. This gives it the radius ``nose × t²``, for a thickness ratio of 1."""
    to_thickest = np.clip(1 - position / position[half_thickness.argmax()], 0, 1)
    return np.asarray(np.sqrt(half_thickness**2 + 2 * nose * position * to_thickest**4))


class Section(NamedTuple):
    """A blade section. Its thickness and its camber are shares of the chord."""

    shape: str
    thickness: float
    camber: float
    nose: float = USUAL_NOSE
    """A NACA section has a nose of its own."""
    radius: float = 0.7
    blades: int = 4


@lru_cache(maxsize=128)
def solved(section: Section, count: int) -> Panels:
    """The flow round a section, with so many panels a side."""
    position, form = stations(count), form_of(section.shape, count, section.radius, section.blades)
    half = form.half_thickness
    if section.shape not in NACA:
        half = with_round_nose(position, half, section.nose)
    return solve(*closed(position, section.camber * form.mean, section.thickness * half))


@cache
def _camber_table() -> RegularGridInterpolator:
    rows = np.array(_DATA["camber-factor"]["rows"])
    axes = [np.unique(rows[:, column]) for column in range(3)]
    return RegularGridInterpolator(axes, rows[:, 3:].reshape(*map(len, axes), -1))


RADII: Array = np.array(_DATA["camber-factor"]["radius"])
"""Those at which `camber_factor` is known."""


def camber_factor(blades: int, expanded_ratio: float, flow_pitch_ratio: float) -> Array:
    """A wide blade's camber acts as so many times less, at each of `RADII` (Morgan, Silovic and Denny 1968).

    Beyond the table, which has 4 to 6 blades, its nearest edge is taken.

    >>> round(float(camber_factor(4, 0.55, 0.8)[4]), 3)
    1.312
    """
    table, asked = _camber_table(), (blades, expanded_ratio, flow_pitch_ratio)
    within = [np.clip(value, axis[0], axis[-1]) for value, axis in zip(asked, table.grid, strict=True)]
    return np.asarray(table([within])[0])

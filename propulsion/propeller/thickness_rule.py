"""The least thickness of a solid propeller's blade, by the formula of the China Classification Society.

It is not in SI: it takes kW, rpm, metres and degrees, and gives millimetres. Results are at each of `RADII`.
"""

from typing import NamedTuple

import numpy as np

from .. import datasets
from ..numerics import Array

SOURCE = "China Classification Society, Rules for classification of sea-going steel ships"
_RULE = datasets.load("thickness-rule")

RADII: Array = np.array([section["radius"] for section in _RULE["section"]])
LOAD_CONSTANTS: Array = np.array([section["load"] for section in _RULE["section"]], dtype=float)
SPIN_CONSTANTS: Array = np.array([section["spin"] for section in _RULE["section"]], dtype=float)
LEAST_PITCH_RATIO = 0.36
"""Below this A1 at 0.6 R has passed its peak, and falls to nothing while the thrust grows."""


class Material(NamedTuple):
    """The rule's G, in g/cm³, and its K."""

    density: float
    strength: float


MATERIALS = {name: Material(**figures) for name, figures in _RULE["material"].items()}


class Terms(NamedTuple):
    """The rule's terms. Y is the load of the power, and X the part of the strength K that centrifugal force takes."""

    a1: Array
    y: Array
    a2: Array
    x: Array
    least_mm: Array
    """NaN where X reaches K, so that no thickness will do."""


def least_thickness(
    *,
    power_kw: float,
    rpm: float,
    blades: int,
    diameter: float,
    pitch_ratio: float,
    expanded_ratio: float,
    chord: Array,
    rake_deg: float,
    material: Material,
) -> Terms:
    """``t = √(Y / (K − X))``, for a blade with one pitch at all radii."""
    k1, k2, k3, k4 = LOAD_CONSTANTS.T
    k5, k6, k7, k8 = SPIN_CONSTANTS.T
    a1 = (k1 - k2 / pitch_ratio) / pitch_ratio + k3 / pitch_ratio - k4
    a2 = (k5 + k6 * rake_deg) / pitch_ratio + k7 * rake_deg + k8
    y = 1.36 * a1 * power_kw / (blades * chord * rpm)
    x = a2 * material.density * expanded_ratio * rpm**2 * diameter**3 / (1e10 * blades * chord)
    has_answer = (x < material.strength) & (pitch_ratio >= LEAST_PITCH_RATIO)
    spare = np.where(has_answer, material.strength - x, np.nan)
    return Terms(a1, y, a2, x, np.sqrt(y / spare))

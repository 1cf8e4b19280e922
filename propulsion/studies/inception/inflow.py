"""The wake that the blades meet. Its shape is a survey's or a constructed one, and its mean is the ship's own."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...notes import Note
from ...numerics import Array
from ...propeller.outline import HUB
from ...propeller.sections import RADII

ANGLES_DEG: Array = np.arange(0, 360, 5.0)
"""From the top, in the direction in which the blades turn."""

Speeds = Callable[[Array, Array], Array]
"""Gives the axial speed over the ship's, with a row for each radius and a column for each angle in degrees."""

_RINGS = HUB + (1 - HUB) * (np.arange(8) + 0.5) / 8


def _mean(on_rings: Array) -> Array:
    """Over the disc's area."""
    return np.asarray(np.average(on_rings.mean(axis=-1), axis=-1, weights=_RINGS))


@dataclass(frozen=True, eq=False)
class Inflow:
    """A wake's shape, which can be given any mean."""

    title: str
    shaped: Callable[[Array], Array]
    """For wake fractions along a first axis, the axial speed over the ship's at `RADII` and `ANGLES_DEG`."""
    notes: tuple[Note, ...] = ()

    def at(self, wake_fraction: Array) -> Array:
        """The axial speed over the ship's, by wake fraction, radius and angle."""
        return self.shaped(wake_fraction[:, None, None])


def _constructed(typical_of: str, peak_width_deg: float, keel: float) -> Inflow:
    """A peak behind the hull at the top, three times the wake at the sides; and more wake toward the hub."""
    from_top = np.minimum(ANGLES_DEG, 360 - ANGLES_DEG)
    round_it = 1 + 2 * np.exp(-((from_top / peak_width_deg) ** 2)) + keel * np.exp(-(((180 - from_top) / 25) ** 2))
    on_rings, on_radii = (np.outer(1.6 - radius, round_it) for radius in (_RINGS, RADII))

    def shaped(wake: Array) -> Array:
        """As a power of 1 − w, so that the water never stands still."""
        base = (1 - np.maximum(wake, 0)) ** (1 / _mean(on_rings))
        return np.asarray(base**on_radii * (1 - wake) / _mean(base**on_rings)[:, None, None])

    return Inflow("a constructed wake", shaped, (Note(f"the wake is constructed, as typical of {typical_of}"),))


SINGLE_SCREW = _constructed("a single screw", 40, 0.4)
WING_SCREW = _constructed("a screw behind a shaft bracket", 25, 0.0)
UNIFORM = Inflow(
    "a uniform wake",
    lambda wake: (1 - wake) * np.ones((len(RADII), len(ANGLES_DEG))),
    (Note("the wake is taken as uniform, so sheets start later than behind a hull"),),
)


def surveyed(speeds: Speeds, notes: tuple[Note, ...]) -> Inflow:
    """A model's wake is stronger than its ship's. Its loss of speed is scaled down until the two means agree."""
    on_rings, on_radii = (np.maximum(speeds(radius, ANGLES_DEG), 0) for radius in (_RINGS, RADII))
    nominal = 1 - float(_mean(on_rings))

    def shaped(wake: Array) -> Array:
        share = np.clip(wake / nominal, 0, 1) if nominal > 0 else np.ones(wake.shape)
        return np.asarray((1 - share * (1 - on_radii)) * (1 - wake) / (1 - share * nominal))

    scaled = Note("the wake is the model's survey, scaled to the ship's wake fraction")
    return Inflow("the surveyed wake", shaped, (scaled, *notes))

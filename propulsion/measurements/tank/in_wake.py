"""A propeller in a wake, quasi-steadily: at each angle, a blade works as if the whole inflow were that of its place."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from ...errors import NoSolution
from ...numerics import Array, find_root
from ...propeller.blade_element import RADII, WIDTHS, Blades, blades_of
from ...propeller.geometry import REFERENCE_RADIUS
from ...propeller.model import Propeller

MEASURED_GAIN = (0.002, 0.016)
"""The rise of ηR that Ikehata and Maruo (1982) measured behind screens, at a variance of u near 0.06."""


@dataclass(frozen=True)
class InWake:
    """The thrust round a turn, and what the wake does to ηR."""

    turn: pd.DataFrame = field(repr=False)
    """Over a blade's angle: its KT, its angle of attack at 0.7 R, and the KT of the whole shaft."""
    variation: pd.DataFrame = field(repr=False)
    """For each number of blades, half the range of the shaft's thrust, in per cent of its mean."""
    gain_by_elements: float
    """The rise of ηR that the variation round the circles brings, at the same thrust."""
    gain_by_formula: float
    """The same by Ikehata's equation A.17, with a lift slope of 2π and the whole propeller's KQ. Trust only its
    trend.
    """
    relative_rotative_efficiency: float
    """Against a uniform stream, so with the variation over radius too."""


def _rotative(blades: Blades, shape: Array, j: float, kt: float, kq: float) -> float:
    """KQ in a steady inflow of this shape over radius, at the same KT, over KQ in the wake."""
    found = find_root(lambda j: blades.at(j[..., None] * shape).thrust @ WIDTHS - kt, 0.5 * j, 1.5 * j)
    return float(blades.at(found * shape).torque @ WIDTHS / kq)


def _shaft(blade: Array, count: int) -> Array:
    """The sum of so many evenly spaced blades holds only those harmonics of one that are multiples of their number."""
    spectrum = np.fft.rfft(blade)
    return np.asarray(count * np.fft.irfft(np.where(np.arange(len(spectrum)) % count, 0, spectrum), len(blade)))


def in_wake(propeller: Propeller, speeds: Callable[[Array, Array], Array], j_ship: float) -> InWake:
    """`speeds` gives u over radius and angle, and `j_ship` is V / (n D)."""
    if propeller.family.ducted:
        raise NoSolution(
            "The blade-element model knows nothing of a nozzle, so it cannot put this propeller in a wake."
        )
    count = propeller.blades
    blades = blades_of(propeller.family, count, propeller.area_ratio, propeller.pitch_ratio)
    angle = np.linspace(0, 360, 2 * count * -(-36 // count), endpoint=False)
    radii = np.append(RADII, REFERENCE_RADIUS)
    inflow = np.maximum(speeds(radii, angle).T, 0)
    sections, inflow = blades.at(j_ship * inflow, radius=radii), inflow[:, :-1]
    thrust, kq = sections.thrust[:, :-1] @ WIDTHS, float((sections.torque[:, :-1] @ WIDTHS).mean())
    if not (thrust.mean() > 0 and kq > 0):
        raise NoSolution("At this advance ratio the propeller gives no thrust in the wake.")
    mean = inflow.mean(axis=0)
    steady, uniform = (
        _rotative(blades, shape, j_ship, float(thrust.mean()), kq)
        for shape in (mean, np.full(mean.shape, mean @ WIDTHS / WIDTHS.sum()))
    )
    at_mean = blades.at(j_ship * mean)
    # A.17 integrates over r/D, which is half of r/R.
    section = inflow.var(axis=0) * blades.chord(RADII) / 2 * 2 * np.pi * RADII / 2 * np.cos(at_mean.inflow)
    formula = j_ship**2 / (at_mean.torque @ WIDTHS) * (section @ WIDTHS) / 2
    turn = {"angle_deg": angle, "blade_kt": thrust / count, "attack_deg": np.degrees(sections.attack[:, -1])}
    numbers = np.arange(2, 8)
    swings = [50 * np.ptp(shaft) / shaft.mean() for shaft in (_shaft(thrust, int(number)) for number in numbers)]
    return InWake(
        pd.DataFrame(turn | {"shaft_kt": _shaft(thrust / count, count)}),
        pd.DataFrame({"blades": numbers, "variation_percent": swings}),
        steady - 1,
        float(formula),
        uniform,
    )

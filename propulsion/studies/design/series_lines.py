"""A family of open-water curves over pitch, and the three lines that Sato (2008) draws on every chart of it."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ...numerics import Array, find_root, multiples
from ...propeller.curves import Load, Point
from ...propeller.optimum import best_pitch
from ...propeller.series import Series

_STEP = 1e-4


@dataclass(frozen=True)
class Members:
    """Points on the curves of a family's members."""

    pitch_ratio: Array
    point: Point


@dataclass(frozen=True)
class SeriesLines:
    """The propellers of one series, blade number and area ratio, within the tested range."""

    whole: Members
    """A row for each pitch ratio, from rest to zero thrust."""
    working: Members
    """The same, from a heavy load to a little beyond peak efficiency."""
    optimum_diameter: Members
    """The best for a given rpm. It is the same line for a given thrust and a given power."""
    optimum_rpm: Members
    """The best for a given diameter."""
    peak_efficiency: Members
    """The best of each pitch ratio."""


@lru_cache(maxsize=8)
def lines_of(series: Series, blades: int, area_ratio: float) -> SeriesLines:
    """The family of a series, a blade number and an area ratio."""
    pitch = multiples(*series.tested(blades).pitch_ratio, 0.025)[:, None]
    curves, least_j = series.curves(blades, area_ratio, pitch), series.least_j(area_ratio)
    end = curves.zero_thrust()
    peak = find_root(lambda j: curves.at(j + _STEP).efficiency - curves.at(j).efficiency, 0.3 * end, 0.995 * end)

    def mesh(first: Array, last: Array, spacing: Array) -> Members:
        j = first + (last - first) * spacing
        return Members(pitch + 0 * j, curves.at(j))

    def optimum(exponent: int) -> Members:
        j = np.geomspace(0.06, 1.6, 70)
        best = best_pitch(series, blades, area_ratio, Load("kt", exponent, 0.12 / j**exponent))
        return Members(np.where(best.on_bound, np.nan, best.pitch_ratio), best.point)

    even = np.linspace(0, 1, 60)
    return SeriesLines(
        whole=mesh(least_j + 0 * end, end * (1 - 1e-9), even),
        working=mesh(np.maximum(least_j, 0.06) + 0 * end, peak + 0.2 * (end - peak), even**1.4),
        optimum_diameter=optimum(4),
        optimum_rpm=optimum(2),
        peak_efficiency=Members(pitch[:, 0], Point(*(values[:, 0] for values in curves.at(peak)))),
    )

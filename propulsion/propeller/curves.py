"""Open-water curves, and the one solver that finds an operating point on them."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from ..numerics import Array, Real, find_root, root_near

_J_STEP = 0.1


@np.errstate(all="ignore")
def open_water_efficiency(j: Real, kt: Real, kq: Real) -> Array:
    """``η0 = J KT / (2π KQ)``."""
    return np.asarray(np.divide(j * kt, 2 * np.pi * kq))


@np.errstate(all="ignore")
def ideal_efficiency(j: Real, kt: Real) -> Array:
    """The efficiency of an actuator disc, which no open propeller reaches: ``2 / (1 + sqrt(1 + 8 KT / (π J²)))``."""
    return np.asarray(2 * j / (j + np.sqrt(j * j + 8 * kt / np.pi)))


class Point(NamedTuple):
    """A point on the open-water curves. It is NaN where there is none."""

    j: Array
    kt: Array
    kq: Array
    efficiency: Array


class Load(NamedTuple):
    """A demand on a propeller without its one unknown: the value that ``KT / J^exponent`` or ``KQ / J^exponent`` takes.

    It is infinite at the bollard, where J is 0.
    """

    coefficient: Literal["kt", "kq"]
    exponent: int
    value: Real

    def of(self, point: Point) -> Array:
        """The value that a load of this kind has at a point."""
        return np.asarray(getattr(point, self.coefficient) / point.j**self.exponent)


@dataclass(frozen=True)
class Curves:
    """KT and KQ over J, for one propeller or an array of them."""

    kt: Callable[[Real], Array]
    kq: Callable[[Real], Array]
    j_end: Array
    """A J a little beyond the first zero of KT. The curves mean nothing further on."""
    ktn: Callable[[Real], Array] | None = None
    """The part of KT that a nozzle gives."""

    def plus(self, more_kt: Callable[[Real], Real], more_kq: Callable[[Real], Real]) -> "Curves":
        """These curves with a correction added."""

        def kt(j: Real) -> Array:
            return self.kt(j) + more_kt(j)

        return Curves(kt, lambda j: self.kq(j) + more_kq(j), end_of_thrust(kt, self.j_end - _J_STEP), self.ktn)

    @np.errstate(all="ignore")
    def nozzle_share(self, j: Real) -> Real:
        """The share of the thrust that the nozzle gives. It is negative where the nozzle drags."""
        return self.ktn(j) / self.kt(j) if self.ktn else 0.0

    def at(self, j: Real) -> Point:
        """The point at an advance ratio. There is none beyond zero thrust, or where an extrapolation is impossible."""
        kt, kq = self.kt(j), self.kq(j)
        efficiency = open_water_efficiency(j, kt, kq)
        ideal = ideal_efficiency(j, kt) if self.ktn is None else 1.0
        possible = (j <= self.j_end) & (kt >= 0) & (kq > 0) & (efficiency <= ideal)
        return Point(*(np.where(possible, value, np.nan) for value in (j, kt, kq, efficiency)))

    @np.errstate(all="ignore")
    def solve(self, load: Load) -> Point:
        """The point at which the propeller carries a load."""
        curve = self.kt if load.coefficient == "kt" else self.kq
        value = np.asarray(load.value, dtype=float)
        # K − value J^exponent, divided by 1 + value so that it stays finite at the bollard.
        supply, demand = 1 / (1 + value), 1 / (1 + 1 / value)

        def surplus(j: Real) -> Array:
            return np.asarray(supply * curve(j) - demand * j**load.exponent)

        # A heavy load works where the curve has hardly fallen, and a light one near its end. The guess blends the two.
        power = max(load.exponent, 1)
        j = root_near(surplus, (value / curve(0.0) + self.j_end**-power) ** (-1 / power))
        has_root = surplus(0.0) * surplus(self.j_end) <= 0
        strayed = has_root & ~((j >= 0) & (j <= self.j_end))
        if strayed.any():
            j = np.where(strayed, find_root(surplus, 0.0, self.j_end), j)
        return self.at(np.where(has_root, j, np.nan))

    def zero_thrust(self) -> Array:
        """The J at which thrust ends."""
        j = find_root(self.kt, 0.0, self.j_end)
        return np.where(np.isnan(j), self.j_end, j)


def end_of_thrust(kt: Callable[[Real], Array], start: Array) -> Array:
    """Step along J until KT has passed zero. Far outside its range a fit may turn upward first: stop there."""
    here = kt(start)
    j, going = start + np.zeros(here.shape), here > 0
    while going.any():
        ahead = kt(j + _J_STEP)
        going = going & (ahead < here)
        j, here = np.where(going, j + _J_STEP, j), ahead
        going = going & (ahead > 0)
    return j

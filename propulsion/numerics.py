"""Array types, and the searches that the solvers share."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import PchipInterpolator

Array: TypeAlias = NDArray[np.float64]
Mask: TypeAlias = NDArray[np.bool_]
Rows: TypeAlias = NDArray[np.intp]
Real: TypeAlias = float | Array

_TOLERANCE = 1e-12
_MAX_STEPS, _MAX_SECANTS = 100, 10
_LAST_SECANT = 1e-9  # The error that is left after so small a step is under the tolerance.


@np.errstate(all="ignore")
def find_root(
    function: Callable[[Array], Array],
    low: Real,
    high: Real,
    tolerance: float = _TOLERANCE,
    ends: tuple[Array, Array] | None = None,
) -> Array:
    """The root of each element of `function` between `low` and `high`, or NaN where the sign does not change.

    The method is Chandrupatla's (1997). SciPy has it too, but spends milliseconds a call on bookkeeping, and a live
    page makes dozens of calls. An element stops when it has converged, so it never depends on the others.
    `ends` are the function's values at `low` and `high`, where a fine scan has found them.

    >>> find_root(lambda x: x**2 - np.array([4.0, 9.0, 99.0]), 0.0, 5.0).round(9)
    array([ 2.,  3., nan])
    """
    a, b = np.asarray(low, dtype=float), np.asarray(high, dtype=float)
    a, b, fa, fb = np.broadcast_arrays(a, b, *(ends or (function(a), function(b))))
    root = np.where(fa == 0, a, np.where(fb == 0, b, np.nan))
    searching = np.sign(fa) * np.sign(fb) < 0
    share: Real = np.clip(fa / (fa - fb), 1e-3, 1 - 1e-3) if ends else 0.5
    for _ in range(_MAX_STEPS):
        if not searching.any():
            break
        x = a + share * (b - a)
        fx = function(x)
        same_side = (fx > 0) == (fa > 0)
        c, fc = np.where(same_side, a, b), np.where(same_side, fa, fb)
        b, fb = np.where(same_side, b, a), np.where(same_side, fb, fa)
        a, fa = x, fx
        least_share = tolerance * np.abs(a / (b - a))
        found = searching & ((least_share > 0.5) | (fa == 0))
        root = np.where(found, a, root)
        searching = searching & ~found & np.isfinite(fa)
        xi, phi = (a - b) / (c - b), (fa - fb) / (fc - fb)
        inverse_quadratic = fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
        smooth = (phi * phi < xi) & ((1 - phi) ** 2 < 1 - xi)
        share = np.minimum(np.maximum(np.where(smooth, inverse_quadratic, 0.5), least_share), 1 - least_share)
    return root


@np.errstate(all="ignore")
def root_near(function: Callable[[Array], Array], guess: Array) -> Array:
    """The root of each element by secants from a good guess, at a third of `find_root`'s cost. NaN if they stray.

    >>> root_near(lambda x: x**2 - np.array([4.0, -1.0]), np.array([2.2, 1.0])).round(9)
    array([ 2., nan])
    """
    before, x = 0.98 * guess, guess
    f_before, going = function(before), np.isfinite(guess)
    for _ in range(_MAX_SECANTS):
        f = function(x)
        step = np.where(going & (f != 0), f * (x - before) / (f - f_before), 0.0)
        before, f_before, x = x, f, x - step
        going = np.abs(step) > _LAST_SECANT * np.abs(x)
        if not going.any():
            return np.asarray(x)
    return np.where(going, np.nan, x)


def horner(coefficients: Array, x: Real) -> Array:
    """A polynomial whose coefficients rise along the first axis; the other axes broadcast with `x`."""
    if len(coefficients) == 1:
        return np.asarray(coefficients[0] + 0 * x)
    value: Array = coefficients[-1]
    for coefficient in coefficients[-2::-1]:
        value = value * x + coefficient
    return value


@lru_cache(maxsize=64)
def monotone_cubic(x: tuple[float, ...], y: tuple[float, ...]) -> Callable[[Real], Array]:
    """The curve through points in any order that never overshoots them."""
    order = np.argsort(x)
    curve: Any = PchipInterpolator(np.array(x)[order], np.array(y)[order])
    return lambda at: np.asarray(curve(at), dtype=float)


def spans(x: Array, excess: Array) -> list[tuple[float, float]]:
    """The intervals of `x` in which `excess` is above zero, with their ends interpolated. NaN is outside.

    >>> spans(np.array([0.0, 1.0, 2.0]), np.array([-1.0, 1.0, 3.0]))
    [(0.5, 2.0)]
    """

    def end(inner: int, outer: int) -> float:
        if not 0 <= outer < len(x) or not np.isfinite(excess[[inner, outer]]).all():
            return float(x[inner])
        return float(x[inner] + (x[outer] - x[inner]) * excess[inner] / (excess[inner] - excess[outer]))

    changes = np.flatnonzero(np.diff(np.concatenate([[False], excess > 0, [False]])))
    return [(end(first, first - 1), end(after - 1, after)) for first, after in changes.reshape(-1, 2)]


def round_step(span: float, most_steps: int) -> float:
    """The smallest of 1, 2 and 5 times a power of ten that crosses `span` in no more than `most_steps`.

    >>> round_step(17.0, 5)
    5.0
    """
    least = span / most_steps
    exponent = int(np.floor(np.log10(least)))
    return next(step for digit in (1, 2, 5, 10) if (step := float(f"{digit}e{exponent}")) >= least * (1 - 1e-9))


def multiples(low: float, high: float, step: float) -> Array:
    """The multiples of `step` from `low` to `high`."""
    return np.asarray(np.arange(np.ceil(low / step - 1e-9), np.floor(high / step + 1e-9) + 1) * step + 0.0)


def widen(low: float, high: float, step: float) -> tuple[float, float]:
    """The nearest multiples of `step` that hold `low` and `high` between them."""
    return round(float(np.floor(low / step + 1e-9) * step), 12), round(float(np.ceil(high / step - 1e-9) * step), 12)


def round_up(value: float, digits: int) -> float:
    """A positive number rounded up to so many significant digits.

    >>> round_up(2.3101, 3)
    2.32
    """
    return widen(value, value, _last_digit(value, digits))[1]


def round_down(value: float, digits: int) -> float:
    """A positive number rounded down to so many significant digits.

    >>> round_down(2.3199, 3)
    2.31
    """
    return widen(value, value, _last_digit(value, digits))[0]


def _last_digit(value: float, digits: int) -> float:
    return float(10.0 ** (np.floor(np.log10(value)) - digits + 1))

"""Calls on whole arrays, against the plain loop that a user would otherwise write."""

from collections.abc import Callable, Iterator
from itertools import product
from timeit import repeat

import numpy as np
from scipy.optimize import brentq, minimize_scalar

import propulsion as pr
from propulsion import datasets
from propulsion.units import KNOT

from .results import Result

COUNT, LOOPED = 10_000, 200


def seconds(call: Callable[[], object]) -> float:
    return min(repeat(call, number=1, repeat=5))


def optimum() -> Result:
    fit = datasets.load("series/wageningen-b")["polynomial"][0]
    speed, revolutions, density = 12 * KNOT, 250 / 60, pr.Water().density

    def value(name: str, j: float, pitch: float) -> float:
        return sum(c * j**s * pitch**t * 0.55**u * 4**v for c, s, t, u, v in fit[name])

    def plain(power_kw: float) -> float:
        load = 1000 * power_kw * revolutions**2 / (2 * np.pi * density * speed**5)

        def loss(pitch: float) -> float:
            j = brentq(lambda j: value("kq", j, pitch) - load * j**5, 0.01, pitch + 0.1)
            return -j * value("kt", j, pitch) / value("kq", j, pitch)

        return minimize_scalar(loss, bounds=(0.5, 1.4), method="bounded").x

    def by_array() -> np.ndarray:
        return pr.optimum_propeller(advance_speed_knots=12, power_kw=powers, rpm=250).pitch_ratio

    powers = np.linspace(1000, 3000, COUNT)
    some = slice(None, None, COUNT // LOOPED)
    gap = np.abs(by_array()[some] - [plain(power) for power in powers[some]]).max()
    assert gap < 1e-4, f"the two give different pitch ratios, by {gap}"
    ratio = (seconds(lambda: [plain(power) for power in powers[some]]) / LOOPED) / (seconds(by_array) / COUNT)
    return Result(f"{COUNT:,} optimum propellers: times faster than SciPy", ratio, 50, f"P/D within {gap:.0e}", True)


def holtrop() -> Result:
    ship, speeds = pr.load_example("holtrop-1982"), np.linspace(5, 30, COUNT)
    some = slice(None, None, COUNT // LOOPED)

    def looped() -> list[float]:
        return [pr.resistance(ship, speed).resistance_kn[0] for speed in speeds[some]]

    def by_array() -> np.ndarray:
        return pr.resistance(ship, speeds).resistance_kn.to_numpy()

    gap = np.abs(by_array()[some] / looped() - 1).max()
    assert gap < 1e-12, f"the two give different resistances, by {gap}"
    ratio = (seconds(looped) / LOOPED) / (seconds(by_array) / COUNT)
    return Result(f"Holtrop at {COUNT:,} speeds: times faster than a call a speed", ratio, 100, "same results", True)


def sweep() -> Result:
    ship = pr.load_example("morita-3000ps")
    diameters, pitches = np.linspace(2.4, 2.9, 100), np.linspace(0.6, 1.0, 100)
    some = slice(None, None, COUNT // LOOPED + 1)

    def by_sweep() -> np.ndarray:
        return pr.sweep(ship, diameter_m=diameters, pitch_ratio=pitches).brake_power_kw.to_numpy()

    def power(diameter: float, pitch: float) -> float:
        other = ship.copy()
        other.propeller.param.update(diameter_m=diameter, pitch_ratio=pitch)
        return pr.predict(other).brake_power_kw[0]

    pairs = list(product(diameters, pitches))[some]

    def looped() -> list[float]:
        return [power(*pair) for pair in pairs]

    gap = np.abs(by_sweep()[some] / looped() - 1).max()
    assert gap < 1e-9, f"the two give different powers, by {gap}"
    ratio = (seconds(looped) / len(pairs)) / (seconds(by_sweep) / COUNT)
    return Result("A sweep of 100 by 100: times faster than a copy a row", ratio, 200, "same results", True)


def measure() -> Iterator[Result]:
    yield holtrop()
    yield optimum()
    yield sweep()

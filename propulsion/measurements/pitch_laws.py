"""The similarity laws of Hikasa and Matsushita (1977), with constants that are fitted to the runs.

A law is a basis, such as P³N³, times a constant that is faired over pitch angle; or a straight line in rpm.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.polynomial import Polynomial

from ..numerics import Array, Mask

State = Mapping[str, Array]
"""Quantities by name: those of the runs, or those found so far at the standard speed."""


@dataclass(frozen=True)
class Law:
    """How a quantity follows from others."""

    formula: str
    basis: Callable[[State], Array]
    degree: int = 1
    """Of the polynomial that fairs the constant."""
    constant: Callable[[Array, Array], Array] = np.divide
    """From the quantity and its basis."""
    quantity: Callable[[Array, Array], Array] = np.multiply
    """From the constant and the basis."""
    over: str = "pitch_angle_deg"


def _inverse(formula: str, basis: Callable[[State], Array], degree: int) -> Law:
    return Law(formula, basis, degree, lambda value, basis: basis / value, lambda constant, basis: basis / constant)


def _cubic(symbol: str) -> Law:
    """Power varies so much with angle that the logarithm of its constant is faired."""
    return Law(
        f"{symbol} = K P³ N³",
        lambda state: (state["pitch_m"] * state["rpm"]) ** 3,
        2,
        lambda value, basis: np.log(value / basis),
        lambda constant, basis: np.exp(constant) * basis,
    )


def _linear(formula: str, above: str = "") -> Law:
    return Law(formula, lambda state: state.get(above, 0 * state["rpm"]), 1, np.subtract, np.add, "rpm")


def laws(measured: State) -> dict[str, Law]:
    """The laws of those quantities that were measured, each after those that it builds on."""
    fuel_by_power = _inverse("B = Ni / K", lambda state: state["indicated_power_kw"], 1)
    every = {
        "rpm": _inverse("N = V / (K P)", lambda state: state["speed_knots"] / state["pitch_m"], 2),
        "indicated_power_kw": _cubic("Ni"),
        "fuel_kg_h": fuel_by_power if "indicated_power_kw" in measured else _cubic("B"),
        "charge_air_pressure_kpa": Law("Ps = K N⁴", lambda state: state["rpm"] ** 4, 2),
        "turbocharger_rpm": _linear("n = a N + b"),
        "peak_pressure_mpa": Law("Pmax = K N^0.358", lambda state: state["rpm"] ** 0.358),
        "exhaust_temperature_c": _linear("Te = a N + b + Ts", "charge_air_temperature_c"),
        "turbine_inlet_temperature_c": _linear("Tt = a N + b + Ts", "charge_air_temperature_c"),
    }
    return {name: law for name, law in every.items() if name in measured}


@dataclass(frozen=True)
class Fit:
    """A law with its faired constant."""

    law: Law
    polynomial: Polynomial
    misses: Array
    """Each run's measured value less the law's, in the quantity's unit."""
    scatter: float
    """Their standard deviation over the runs that were used. It is NaN if the fit has no run to spare."""

    def at(self, state: State) -> Array:
        """The quantity."""
        return self.law.quantity(self.polynomial(state[self.law.over]), self.law.basis(state))


def fit(name: str, law: Law, runs: State, kept: Mask) -> Fit | None:
    """Least squares over the runs that are kept and have the quantity; None if they are too few."""
    constant, along = law.constant(runs[name], law.basis(runs)), runs[law.over]
    used = kept & np.isfinite(constant)
    if len(np.unique(along[used])) <= law.degree or (law.over == "rpm" and np.ptp(along[used]) < 0.02 * along.max()):
        return None
    polynomial = Polynomial.fit(along[used], constant[used], law.degree)
    misses, spare = runs[name] - law.quantity(polynomial(along), law.basis(runs)), used.sum() - law.degree - 1
    return Fit(law, polynomial, misses, float(np.sqrt((misses[used] ** 2).sum() / spare)) if spare else np.nan)

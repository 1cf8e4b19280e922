"""Load coefficients: what is asked of a propeller, in a form that leaves out the unknown. All in SI, n in rev/s."""

import numpy as np

from ..numerics import Array, Real
from ..units import KNOT, MINUTE, PS
from .curves import Load


@np.errstate(all="ignore")
def thrust_and_diameter(thrust: Real, diameter: Real, advance_speed: Real, density: float) -> Load:
    """``KT/J² = T / (ρ D² Va²)``."""
    return Load("kt", 2, np.divide(thrust, density * diameter**2 * advance_speed**2))


@np.errstate(all="ignore")
def power_and_diameter(power: Real, diameter: Real, advance_speed: Real, density: float) -> Load:
    """``KQ/J³ = P / (2π ρ D² Va³)``."""
    return Load("kq", 3, np.divide(power, 2 * np.pi * density * diameter**2 * advance_speed**3))


@np.errstate(all="ignore")
def power_and_revolutions(power: Real, revolutions: Real, advance_speed: Real, density: float) -> Load:
    """``KQ/J⁵ = P n² / (2π ρ Va⁵)``, which is Bp squared but for a constant."""
    return Load("kq", 5, np.divide(power * revolutions**2, 2 * np.pi * density * advance_speed**5))


def thrust_of(kt: Real, revolutions: Real, diameter: Real, density: float) -> Array:
    """``T = KT ρ n² D⁴``, in N."""
    return np.asarray(kt * density * revolutions**2 * diameter**4)


def power_of(kq: Real, revolutions: Real, diameter: Real, density: float) -> Array:
    """``P = 2π KQ ρ n³ D⁵``: the open-water power, in W."""
    return np.asarray(2 * np.pi * kq * density * revolutions**3 * diameter**5)


@np.errstate(all="ignore")
def taylor_bp(power: Real, revolutions: Real, advance_speed: Real) -> Array:
    """``Bp = N √P / Va^2.5`` in rpm, PS and knots.

    >>> round(float(taylor_bp(2096e3, 5.0, 12.32 * KNOT)), 1)  # Morita 1977, section 6.2.2
    30.1
    """
    return np.asarray(revolutions * MINUTE * np.sqrt(power / PS) / (advance_speed / KNOT) ** 2.5)


def load_at_bp(bp: Real, density: float) -> Load:
    """The load that a value of Bp stands for. It is that of a duty of one PS at one knot."""
    return power_and_revolutions(PS, bp / MINUTE, KNOT, density)


@np.errstate(all="ignore")
def taylor_delta(j: Real) -> Array:
    """``δ = N D / Va`` in rpm, metres and knots. Given δ, it returns J.

    >>> round(float(taylor_delta(1.0)), 2)
    30.87
    """
    return np.asarray(np.divide(MINUTE * KNOT, j))

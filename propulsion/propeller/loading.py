"""Load coefficients: what is asked of a propeller, in a form that leaves out the unknown. All in SI, n in rev/s."""

import numpy as np

from ..numerics import Array, Real
from ..units import KNOT, MINUTE, PS
from .curves import Load


@np.errstate(all="ignore")
def load(
    advance_speed: Real,
    density: float,
    *,
    thrust: Real | None = None,
    power: Real | None = None,
    revolutions: Real | None = None,
    diameter: Real | None = None,
) -> Load:
    """The load of a thrust or a power, with revolutions or a diameter (Sato 2008).

    ==========  ==============================  ==============================
    Given       and revolutions                 and diameter
    ==========  ==============================  ==============================
    thrust      ``KT/J⁴ = T n² / (ρ Va⁴)``      ``KT/J² = T / (ρ D² Va²)``
    power       ``KQ/J⁵ = P n² / (2π ρ Va⁵)``   ``KQ/J³ = P / (2π ρ D² Va³)``
    ==========  ==============================  ==============================
    """
    exponent = (3 if thrust is None else 2) + (2 if diameter is None else 0)
    force = np.asarray(power) / (2 * np.pi) if thrust is None else thrust
    size = np.asarray(revolutions) ** 2 if diameter is None else 1 / diameter**2
    return Load("kq" if thrust is None else "kt", exponent, np.divide(force * size, density * advance_speed**exponent))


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
    return load(KNOT, density, power=PS, revolutions=bp / MINUTE)


@np.errstate(all="ignore")
def taylor_delta(j: Real) -> Array:
    """``δ = N D / Va`` in rpm, metres and knots. Given δ, it returns J.

    >>> round(float(taylor_delta(1.0)), 2)
    30.87
    """
    return np.asarray(np.divide(MINUTE * KNOT, j))

"""The self-propulsion test."""

from math import pi

from ...units import MINUTE
from .. import factors
from ..draw import Draw
from ..problem import Problem
from ..solution import RPM, Solution


def efficiency(draw: Draw, title: str) -> Problem:
    """The propulsive efficiency of a model at the ship's loading."""
    speed, resistance, rpm = draw.number(1.2, 2.0, 0.01), draw.number(30, 70, 0.1), draw.number(420, 600, 1)
    force = draw.near(resistance * draw.between(0.3, 0.45), 0.1)
    torque = draw.near((resistance - force) * speed / draw.between(0.66, 0.76) / (2 * pi * rpm / MINUTE), 0.001)
    work = Solution("ITTC-1978", V=speed, R=resistance, F=force, n=rpm / MINUTE, Q=torque)
    work.step("effective_power_w", "The power that the propeller must tow with", "P_E = (R - F) * V")
    work.step("delivered_power_w", "Delivered power", "P_D = 2 * pi * n * Q")
    work.step("propulsive_efficiency", "Propulsive efficiency", "eta_D = P_E / P_D")
    work.slip("the whole resistance for what the tow force leaves of it", P_E="R * V")
    work.slip(RPM, n="60 * n")
    work.slip("n for 2π n", P_D="n * Q")
    work.needs(factors.FROM_RPM)
    text = (
        f"Towed at {speed:g} m/s, a model has a resistance of {resistance:g} N. In the self-propulsion test the "
        f"carriage helps it with a friction correction of {force:g} N, and its propeller takes {torque:g} N·m at "
        f"{rpm:g} rpm. Find the propulsive efficiency."
    )
    return work.problem(title, text, share=0.004)

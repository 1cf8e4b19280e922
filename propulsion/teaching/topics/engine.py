"""Matching the engine, and setting the pitch."""

from ...units import HP, KILO, KNOT, MINUTE, PS
from .. import factors, stock
from ..draw import Draw
from ..problem import Problem
from ..solution import BRAKE, DELIVERED, HP_FOR_PS, RPM, SHIP_SPEED, Solution, require


def torque(draw: Draw, title: str) -> Problem:
    """The torque at the propeller of a geared engine."""
    brake, rpm = draw.number(1500, 6000, 10), draw.number(600, 1000, 5)
    gear, shaft = draw.number(3, 5, 0.01), draw.number(0.95, 0.98, 0.005)
    work = Solution("by definition", P_B=brake * PS, n_E=rpm / MINUTE, i=gear, eta_S=shaft)
    work.step("delivered_power_kw", "Delivered power", "P_D = eta_S * P_B")
    work.step("rpm", "Shaft speed", "n = n_E / i")
    work.step("torque_knm", "Torque at the propeller", "Q = P_D / (2 * pi * n)")
    work.slip(HP_FOR_PS, times=HP / PS)
    work.slip(BRAKE, P_D="P_B")
    work.slip(RPM, n_E="60 * n_E")
    work.slip("the engine's rpm for the propeller's", n="n_E")
    work.needs(factors.FROM_PS, times=KILO / PS)
    work.needs(factors.FROM_RPM)
    work.needs(factors.TO_KNM, times=KILO)
    text = (
        f"An engine gives a brake power of {brake:,g} PS at {rpm:g} rpm, through a gearbox of {gear:g} : 1. The "
        f"transmission efficiency is {shaft:g}. Find the torque at the propeller."
    )
    return work.problem(title, text, share=0.004)


def heavy_running(draw: Draw, title: str) -> Problem:
    """Where the propeller law meets the engine's limit of torque."""
    rated, rpm, shaft = draw.number(3000, 9000, 10), draw.number(110, 180, 1), draw.number(0.96, 0.985, 0.005)
    share = draw.between(0.78, 0.88)
    slow, power = draw.near(share * rpm, 1), draw.near(rated * shaft * share**3 * draw.between(1.1, 1.25), 10)
    given = dict(P_R=rated * KILO, n_R=rpm / MINUTE, P_D=power * KILO, n=slow / MINUTE, eta_S=shaft)
    work = Solution("the propeller law", **given)
    work.step("brake_power_kw", "Brake power now", "P_B = P_D / eta_S")
    work.step("torque_ratio", "Share of the rated torque now", "q = (P_B / n) / (P_R / n_R)")
    work.step("rpm", "Highest rpm", "n_max = n / sqrt(q)")
    require(slow < MINUTE * work.known["n_max"] < rpm)
    work.slip(DELIVERED, P_B="P_D")
    work.slip("the limit of power for that of torque", n_max="n * (P_R / P_B)**(1 / 3)")
    text = (
        f"A directly coupled engine is rated {rated:,g} kW at {rpm:g} rpm, and may not exceed its rated torque. With a "
        f"fouled hull the delivered power is {power:,g} kW at {slow:g} rpm, and goes as the cube of rpm. The "
        f"transmission efficiency is {shaft:g}. Find the highest rpm that the engine can hold."
    )
    return work.problem(title, text, share=0.003)


def pitch_angle(draw: Draw, title: str) -> Problem:
    """The angle to set on a controllable-pitch propeller."""
    ship, slip = stock.running(draw), draw.number(0.3, 0.42, 0.01)
    work = Solution("by definition", s=slip, **ship.given)
    stock.advance_speed(work)
    work.step("pitch_m", "Pitch", "P = V_a / (n * (1 - s))")
    work.step("pitch_angle_deg", "Pitch angle at 0.7 R", "theta = 180 / pi * arctan(P / (0.7 * pi * D))")
    work.slip(SHIP_SPEED, V_a="V")
    work.slip(RPM, n="60 * n")
    work.slip("the tip for 0.7 R", D="D / 0.7")
    work.slip(factors.TO_DEGREES.forgotten, theta="arctan(P / (0.7 * pi * D))")
    work.needs(factors.FROM_KNOTS, V=f"V / {KNOT}")
    work.needs(factors.FROM_RPM)
    work.needs(factors.TO_DEGREES)
    text = (
        f"{ship.speed} Its controllable-pitch propeller has a diameter of {ship.diameter:g} m and turns at "
        f"{ship.rpm:g} rpm, with a true slip of {100 * slip:.0f} %. Find the pitch angle at 0.7 R."
    )
    return work.problem(title, text, within=0.15)

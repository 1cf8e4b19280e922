"""The waterjet."""

from ...units import GRAVITY, KILO, KNOT
from .. import factors
from ..draw import Draw
from ..problem import Problem
from ..solution import SHIP_SPEED, Solution


def power(draw: Draw, title: str) -> Problem:
    """From the thrust to the flow, the head and the pump's power."""
    speed, wake, nozzle = draw.number(28, 42, 0.5), draw.number(0.08, 0.14, 0.01), draw.number(0.05, 0.15, 0.002)
    gain = draw.between(0.7, 1.1)
    thrust = draw.near(1.025 * nozzle * (speed * KNOT * (1 - wake)) ** 2 * gain * (1 + gain), 0.5)
    inlet, pump = draw.number(0.15, 0.3, 0.01), draw.number(0.84, 0.9, 0.005)
    given = dict(V=speed * KNOT, w=wake, A_j=nozzle, T=thrust * KILO, zeta=inlet, eta_P=pump, rho=1025.0, g=GRAVITY)
    work = Solution("Hoshino and Baba", **given)
    work.step("inflow_speed_m_s", "Speed of the inflow", "V_a = V * (1 - w)")
    work.step("jet_speed_m_s", "Jet speed", "v_j = V_a / 2 + sqrt(V_a**2 / 4 + T / (rho * A_j))")
    work.step("flow_m3_s", "Flow", "Q = A_j * v_j")
    work.step("head_m", "Head", "H = (v_j**2 - (1 - zeta) * V_a**2) / (2 * g)")
    work.step("delivered_power_kw", "Power at the pump", "P_D = rho * g * H * Q / eta_P")
    work.slip(SHIP_SPEED, V_a="V")
    work.slip("the thrust at rest, without the inflow's momentum", v_j="sqrt(T / (rho * A_j))")
    work.slip("the water's power for the pump's", P_D="rho * g * H * Q")
    work.needs(factors.FROM_KNOTS, V=f"V / {KNOT}")
    work.needs(factors.FROM_KN, T="T / 1000")
    work.needs(factors.TO_KW, times=KILO)
    text = (
        f"A craft runs at {speed:g} kn in sea water (1,025 kg/m³), with a wake fraction of {wake:g}. Each jet gives "
        f"{thrust:g} kN through a nozzle of {nozzle:g} m². The inlet loses {100 * inlet:.0f} % of the inflow's "
        f"velocity head; the nozzle's loss and the lift are small. The pump's efficiency is {pump:g}. Find the power "
        "at one pump."
    )
    return work.problem(title, text, share=0.004)

"""Reading the open-water diagram."""

from ...propeller.curves import Load
from ...units import KILO, KNOT, MINUTE
from .. import factors, stock
from ..draw import Draw
from ..problem import Problem
from ..solution import RPM, SHIP_SPEED, Solution


def _advance_ratio(ship: stock.Running) -> tuple[Solution, str]:
    work = Solution(stock.SOURCE, **ship.given)
    stock.advance_speed(work)
    work.step("j", "Advance ratio", "J = V_a / (n * D)")
    return work, f"{ship.speed} {_propeller(ship)}"


def _propeller(ship: stock.Running) -> str:
    return (
        f"Its {stock.NAME} propeller has a diameter of {ship.diameter:g} m and a pitch ratio of "
        f"{ship.pitch_ratio:.1f}, and turns at {ship.rpm:g} rpm. {stock.SEA}"
    )


def thrust(draw: Draw, title: str) -> Problem:
    """Thrust from KT. The tolerance is 0.004 in KT, or two fifths of a square."""
    ship = stock.running(draw)
    work, text = _advance_ratio(ship)
    curves = stock.curves(ship.pitch_ratio)
    work.read("kt", "Thrust coefficient", "K_T", "Go up from J to the KT curve.", lambda at: curves.at(at["J"]).kt)
    work.step("thrust_kn", "Thrust", "T = K_T * rho * n**2 * D**4")
    work.slip(SHIP_SPEED, V_a="V")
    work.slip(RPM, times=MINUTE**2)
    work.needs(factors.FROM_KNOTS, V=f"V / {KNOT}")
    work.needs(factors.FROM_RPM)
    work.needs(factors.TO_KN, times=KILO)
    text += " Find the thrust from the open-water diagram."
    return work.problem(title, text, share=0.004 / work.known["K_T"], chart=stock.open_water_chart)


def power(draw: Draw, title: str) -> Problem:
    """Delivered power from KQ. The tolerance is 0.005 in 10 KQ, or half a square."""
    ship = stock.running(draw)
    work, text = _advance_ratio(ship)
    curves, how = stock.curves(ship.pitch_ratio), "Go up from J to the 10 KQ curve, and divide by ten."
    work.read("kq", "Torque coefficient", "K_Q", how, lambda at: curves.at(at["J"]).kq)
    work.step("torque_knm", "Torque", "Q = K_Q * rho * n**2 * D**5")
    work.step("delivered_power_kw", "Delivered power", "P_D = 2 * pi * n * Q")
    work.slip(SHIP_SPEED, V_a="V")
    work.slip(RPM, times=MINUTE)
    work.slip("10 KQ for KQ", times=10)
    work.needs(factors.FROM_KNOTS, V=f"V / {KNOT}")
    work.needs(factors.FROM_RPM)
    work.needs(factors.TO_KW, times=KILO)
    text += " Find the delivered power from the open-water diagram, with a relative rotative efficiency of 1."
    return work.problem(title, text, share=0.0005 / work.known["K_Q"], chart=stock.open_water_chart)


def wake(draw: Draw, title: str) -> Problem:
    """The wake fraction by thrust identity. The tolerance is 0.01 in J, or one square."""
    ship = stock.running(draw)
    force, curves = draw.near(ship.thrust / KILO, 1), stock.curves(ship.pitch_ratio)
    work = Solution(stock.SOURCE, T=force * KILO, **ship.given)
    work.step("kt", "Thrust coefficient", "K_T = T / (rho * n**2 * D**4)")
    how = "Go across from KT to the curve, and down."
    work.read("j", "Advance ratio", "J", how, lambda at: curves.solve(Load("kt", 0, at["K_T"])).j)
    work.step("advance_speed_m_s", "Speed of advance", "V_a = J * n * D")
    work.step("wake_fraction", "Wake fraction", "w_T = 1 - V_a / V")
    work.slip("Va / V for the wake fraction", w_T="V_a / V")
    work.slip(factors.FROM_KNOTS.forgotten, V=f"V / {KNOT}")
    work.needs(factors.FROM_KNOTS)
    work.needs(factors.FROM_RPM, n="60 * n")
    work.needs(factors.FROM_KN, T="T / 1000")
    text = (
        f"On trial a ship makes {ship.knots:g} kn, and the thrust is measured as {force:,g} kN. {_propeller(ship)} "
        "Find Taylor's wake fraction by thrust identity, from the open-water diagram."
    )
    within = 0.01 * work.known["n"] * ship.diameter / work.known["V"]
    return work.problem(title, text, within=within, chart=stock.open_water_chart)

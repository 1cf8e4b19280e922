"""The Bp chart: its coefficients, the optimum diameter, the pitch and the choice of rpm."""

import numpy as np

from ...numerics import Array, Real, find_root
from ...propeller.curves import Point
from ...propeller.loading import load_at_bp, taylor_delta
from ...propeller.optimum import best_pitch
from ...units import HP, KILO, KNOT, MINUTE, PS
from .. import factors, stock
from ..draw import Draw
from ..problem import Problem
from ..solution import BRAKE, HP_FOR_PS, SHIP_SPEED, Known, Solution, require

_BP = "60 * {n} * sqrt(P_D / 735.5) / (V_a / 0.51444)**2.5"
_DELTA = "60 * {n} * D / (V_a / 0.51444)"
_IN_BP = "Bp, in rpm, PS and knots"


def _duty(draw: Draw, ship: stock.Running, factor: float = 1.0, **more: float) -> tuple[Solution, str]:
    """The steps as far as the delivered power, and the words that state them."""
    shaft = draw.number(0.95, 0.98, 0.005)
    brake = draw.near(factor * ship.power / shaft / KILO, 5)
    work = Solution(stock.SOURCE, P_B=brake * KILO, eta_S=shaft, **ship.given, **more)
    stock.advance_speed(work)
    work.step("delivered_power_kw", "Delivered power", "P_D = eta_S * P_B")
    return work, (
        f"{ship.speed} The brake power is {brake:,g} kW, the transmission efficiency {shaft:g} and the relative "
        "rotative efficiency 1."
    )


def _needs_ps_and_knots(work: Solution) -> None:
    """The chart's Bp and δ take PS and knots, and the working's steps give kW and m/s."""
    work.needs(factors.TO_PS, P_B=f"P_B * {PS / KILO}")
    work.needs(factors.TO_KNOTS, V=f"V * {KNOT}")


def _crossing(bp: Real, delta: Real) -> tuple[Array, Point]:
    """The pitch ratio and the open-water point where a line of δ crosses a Bp. They are NaN off the chart."""
    j, pitches = taylor_delta(delta), stock.FAMILY.tested(stock.BLADES).pitch_ratio
    kq = load_at_bp(bp, stock.DENSITY).value * j**5
    pitch = find_root(lambda pitch: stock.FAMILY.curves(stock.BLADES, stock.AREA_RATIO, pitch).kq(j) - kq, *pitches)
    return pitch, stock.FAMILY.curves(stock.BLADES, stock.AREA_RATIO, pitch).at(j)


def _best_delta(at: Known) -> Array:
    return taylor_delta(
        best_pitch(stock.FAMILY, stock.BLADES, stock.AREA_RATIO, load_at_bp(at["B_p"], stock.DENSITY)).point.j
    )


def coefficient(draw: Draw, title: str) -> Problem:
    """Bp itself. It goes as the root of power, so hp for PS is only 0.7 %, and the tolerance is tight."""
    ship = stock.running(draw)
    work, text = _duty(draw, ship)
    work.step("bp", _IN_BP, f"B_p = {_BP.format(n='n')}")
    work.slip(SHIP_SPEED, V_a="V")
    work.slip(HP_FOR_PS, times=(PS / HP) ** 0.5)
    work.slip(factors.TO_PS.forgotten, times=(PS / KILO) ** 0.5)
    work.slip(BRAKE, P_D="P_B")
    work.slip("rev/s for rpm", times=1 / MINUTE)
    work.needs(factors.TO_PS)
    work.needs(factors.TO_KNOTS, V=f"V * {KNOT}")
    text += f" The propeller turns at {ship.rpm:g} rpm. Find Bp in rpm, PS and knots, to four digits."
    return work.problem(title, text, share=0.0025)


def diameter(draw: Draw, title: str) -> Problem:
    """The optimum diameter. The tolerance is about 1.5 in δ, a third of the way between its lines."""
    ship = stock.running(draw)
    work, text = _duty(draw, ship)
    work.step("bp", _IN_BP, f"B_p = {_BP.format(n='n')}")
    require(9 < work.known["B_p"] < 64)
    work.read("delta", "δ on the optimum line", "delta", "Go up from √Bp to the optimum line.", _best_delta)
    work.step("diameter_m", "Optimum diameter", "D_opt = delta * (V_a / 0.51444) / (60 * n)")
    work.slip(f"{SHIP_SPEED} in δ", times=1 / (1 - ship.wake))
    work.slip("m/s for knots in δ", times=KNOT)
    work.slip("rev/s for rpm in δ", times=MINUTE)
    _needs_ps_and_knots(work)
    text += f" Find the optimum diameter of a {stock.NAME} propeller at {ship.rpm:g} rpm, from the Bp chart."
    return work.problem(title, text, share=0.025, chart=stock.bp_chart)


def pitch(draw: Draw, title: str) -> Problem:
    """The pitch for a given diameter. The tolerance is 0.025 in P/D, a little over one square."""
    ship = stock.running(draw)
    work, text = _duty(draw, ship, draw.between(0.85, 1.25))
    work.step("bp", _IN_BP, f"B_p = {_BP.format(n='n')}")
    work.step("delta", "δ, in rpm, metres and knots", f"delta = {_DELTA.format(n='n')}")
    how = "Go up from √Bp to this δ, and across."
    work.read("pitch_ratio", "Pitch ratio", "PD", how, lambda at: _crossing(at["B_p"], at["delta"])[0])
    require(9 < work.known["B_p"] < 64 and work.known["PD"] > 0.6)
    work.slip(SHIP_SPEED, V_a="V")
    _needs_ps_and_knots(work)
    text += (
        f" The stern has room for a {stock.NAME} propeller of {ship.diameter:g} m. From the Bp chart, find the pitch "
        f"ratio at which it takes this power at {ship.rpm:g} rpm."
    )
    return work.problem(title, text, within=0.025, chart=stock.bp_chart)


def rpm(draw: Draw, title: str) -> Problem:
    """The better of two gearboxes for a given diameter. The tolerance is half the step between lines of efficiency."""
    ship = stock.running(draw, (1.0,))
    faster = draw.near(ship.rpm * draw.between(1.25, 1.35), 1)
    work, text = _duty(draw, ship, n_2=faster / MINUTE)
    for mark, n, speed in (("1", "n", ship.rpm), ("2", "n_2", faster)):
        work.step("bp", f"Bp at {speed:g} rpm", f"B_p{mark} = {_BP.format(n=n)}")
        work.step("delta", f"δ at {speed:g} rpm", f"delta_{mark} = {_DELTA.format(n=n)}")

    def best(at: Known) -> float:
        bp, delta = (np.array([at[f"{symbol}1"], at[f"{symbol}2"]]) for symbol in ("B_p", "delta_"))
        return float(_crossing(bp, delta)[1].efficiency.max())

    how = "Mark both points by √Bp and δ, read η₀ at each, and take the higher."
    work.read("open_water_efficiency", "Higher open-water efficiency", "eta_0", how, best)
    work.slip(SHIP_SPEED, V_a="V")
    _needs_ps_and_knots(work)
    text += (
        f" The diameter of its {stock.NAME} propeller is fixed at {ship.diameter:g} m, and the pitch is free. One "
        f"gearbox gives {ship.rpm:g} rpm and another {faster:g} rpm. From the Bp chart, find the open-water efficiency "
        "with the better one, as a fraction."
    )
    return work.problem(title, text, within=0.01, chart=stock.bp_chart)

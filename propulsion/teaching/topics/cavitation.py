"""The cavitation number, and blade area by Burrill's diagram."""

from ...propeller.cavitation import LINES
from ...units import ATMOSPHERE, GRAVITY, KILO, KNOT
from .. import factors, stock
from ..draw import Draw
from ..problem import Problem
from ..solution import RPM, SHIP_SPEED, Solution, require

_VAPOUR = 1700.0


def _sigma(draw: Draw, ship: stock.Running, **more: float) -> tuple[Solution, str]:
    depth = draw.near(ship.diameter * draw.between(0.8, 1.2), 0.1)
    given = dict(p_atm=ATMOSPHERE, p_v=_VAPOUR, g=GRAVITY, h=depth)
    work = Solution("Burrill and Emerson 1963", **ship.given, **given, **more)
    stock.advance_speed(work)
    work.step("section_speed_m_s", "Speed of the blade at 0.7 R", "V_R = sqrt(V_a**2 + (0.7 * pi * n * D)**2)")
    work.step("dynamic_pressure_kpa", "Dynamic pressure", "q = rho * V_R**2 / 2")
    work.step("pressure_kpa", "Pressure at the shaft, above vapour pressure", "p = p_atm + rho * g * h - p_v")
    work.step("sigma", "Cavitation number", "sigma = p / q")
    require(0.25 < work.known["sigma"] < 1.2)
    return work, (
        f"{ship.speed} Its propeller has a diameter of {ship.diameter:g} m and turns at {ship.rpm:g} rpm, with the "
        f"shaft {depth:g} m below the surface. The air pressure is {ATMOSPHERE / KILO:.1f} kPa and the vapour pressure "
        f"{_VAPOUR / KILO:g} kPa. {stock.SEA} {stock.G}"
    )


def number(draw: Draw, title: str) -> Problem:
    """The cavitation number at 0.7 R."""
    work, text = _sigma(draw, stock.running(draw))
    work.slip(SHIP_SPEED, V_a="V")
    work.slip(RPM, n="60 * n")
    work.slip("the tip for 0.7 R", V_R="sqrt(V_a**2 + (pi * n * D)**2)")
    work.slip("the water's pressure without the air's", p_atm="0")
    work.needs(factors.FROM_KNOTS, V=f"V / {KNOT}")
    work.needs(factors.FROM_RPM)
    work.needs(factors.FROM_KPA, p_atm="p_atm / 1000", p_v="p_v / 1000")
    text += " Find the cavitation number at 0.7 R, with the pressure at the shaft."
    return work.problem(title, text, share=0.008)


def blade_area(draw: Draw, title: str) -> Problem:
    """The least blade area. The tolerance is 3 % in τc, or about 1.5 mm on the printed diagram."""
    ship = stock.running(draw)
    force = draw.near(ship.thrust / KILO, 1)
    work, text = _sigma(draw, ship, T=force * KILO, PD=ship.pitch_ratio)
    how = "Go up from σ to the merchant line, and across."
    work.read("tau_c", "Thrust loading allowed", "tau_c", how, lambda at: LINES["merchant"].tau_c(at["sigma"]))
    work.step("projected_area_m2", "Projected area needed", "A_P = T / (q * tau_c)")
    work.step("developed_area_m2", "Developed area needed", "A_D = A_P / (1.067 - 0.229 * PD)")
    work.step("area_ratio", "Least area ratio", "a = 4 * A_D / (pi * D**2)")
    require(0.4 < work.known["a"] < 1)
    work.slip("projected area for developed area", A_D="A_P")
    work.slip("D² for the disc's area", a="A_D / D**2")
    work.needs(factors.FROM_KNOTS, V=f"V / {KNOT}")
    work.needs(factors.FROM_RPM, n="60 * n")
    work.needs(factors.FROM_KPA, p_atm="p_atm / 1000", p_v="p_v / 1000")
    work.needs(factors.FROM_KN, T="T / 1000")
    text += (
        f" The thrust is {force:,g} kN and the pitch ratio {ship.pitch_ratio:.1f}. Find the least developed area ratio "
        "by the merchant line of Burrill's diagram. Projected area is developed area times (1.067 − 0.229 P/D)."
    )
    return work.problem(title, text, share=0.03, chart=stock.burrill_chart)

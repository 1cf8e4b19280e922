"""The cavitation number, blade area by Burrill's diagram, and the speed of inception."""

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


def inception(draw: Draw, title: str) -> Problem:
    """The ship speed at which a section starts to cavitate, at the top of its turn."""
    ship = stock.running(draw)
    inflow = draw.number(0.58, 0.72, 0.01)
    depth = draw.near(ship.diameter * draw.between(0.8, 1.2), 0.1)
    suction = draw.number(0.35, 0.9, 0.01)
    given = dict(u=inflow, h=depth, sigma_i=suction, p_atm=ATMOSPHERE, p_v=_VAPOUR, g=GRAVITY)
    work = Solution("Sasajima 1977", **ship.given, **given)
    work.step("inflow_speed_m_s", "Speed of the water into the section", "V_a = u * V")
    work.step("section_speed_m_s", "Speed of the blade at 0.8 R", "W = sqrt(V_a**2 + (0.8 * pi * n * D)**2)")
    work.step("dynamic_pressure_kpa", "Dynamic pressure", "q = rho * W**2 / 2")
    work.step("depth_m", "Depth of the section", "h_s = h - 0.8 * D / 2")
    work.step("pressure_kpa", "Pressure there, above vapour pressure", "p = p_atm + rho * g * h_s - p_v")
    work.step("sigma", "Cavitation number of the section", "sigma = p / q")
    work.step("speed_knots", "Speed of inception", "V_i = V * sqrt(sigma / sigma_i)")
    require(0.25 < work.known["sigma"] < 1.2 and 0.6 < work.known["V_i"] / work.known["V"] < 0.95)
    work.slip("the shaft's depth for the section's", h_s="h")
    work.slip("the tip's speed for that at 0.8 R", W="sqrt(V_a**2 + (pi * n * D)**2)")
    work.slip("the ratio of the cavitation numbers without its root", V_i="V * sigma / sigma_i")
    work.slip("the ratio of the cavitation numbers upside down", V_i="V * sqrt(sigma_i / sigma)")
    work.slip("the water's pressure without the air's", p_atm="0")
    work.needs(factors.FROM_KNOTS, V_a=f"u * V / {KNOT}")
    work.needs(factors.FROM_RPM, n="60 * n")
    work.needs(factors.FROM_KPA, p_atm="p_atm / 1000", p_v="p_v / 1000")
    text = (
        f"A ship makes {ship.knots:g} kn. Its propeller has a diameter of {ship.diameter:g} m and turns at "
        f"{ship.rpm:g} rpm, with the shaft {depth:g} m below the surface. At the top of its turn, the section at 0.8 R "
        f"meets water at {inflow:g} of the ship's speed, and cavitates below a cavitation number of {suction:g}. The "
        f"air pressure is {ATMOSPHERE / KILO:.1f} kPa and the vapour pressure {_VAPOUR / KILO:g} kPa. {stock.SEA} "
        f"{stock.G} Find the ship speed at which the section starts to cavitate, if the rpm is in proportion to the "
        "speed."
    )
    return work.problem(title, text, share=0.005)

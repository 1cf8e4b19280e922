"""Resistance, and the efficiencies between hull and engine."""

from ...hull.friction import ittc_1957
from ...units import GRAVITY, HP, KILO, KNOT, PS, UNITS
from .. import factors, stock
from ..draw import Draw
from ..problem import Problem
from ..solution import DELIVERED, HP_FOR_PS, SHIP_SPEED, Solution


def model_test(draw: Draw, title: str) -> Problem:
    """Froude's extrapolation from a model to the ship."""
    length, scale = draw.number(5, 7, 0.01), draw.number(16, 30, 0.5)
    surface = draw.near(length**2 * draw.between(0.18, 0.23), 0.01)
    speed = draw.near(draw.between(0.17, 0.24) * (GRAVITY * length) ** 0.5, 0.01)
    total = float(ittc_1957(speed * length / 1.139e-6)) + draw.between(0.7e-3, 1.4e-3)
    force = draw.near(total * 999 * surface * speed**2 / 2, 0.1)
    given = dict(L_m=length, S_m=surface, V_m=speed, R_m=force, lam=scale)
    work = Solution("Froude's method; ITTC 1957", rho_m=999, nu_m=1.139e-6, rho=stock.DENSITY, nu=1.188e-6, **given)
    work.step("speed_m_s", "Ship speed at the same Froude number", "V = V_m * sqrt(lam)")
    work.step("ct", "Total coefficient of the model", "C_Tm = 2 * R_m / (rho_m * S_m * V_m**2)")
    work.step("cf", "Friction of the model", "C_Fm = 0.075 / (log(V_m * L_m / nu_m) - 2)**2")
    work.step("cf", "Friction of the ship", "C_F = 0.075 / (log(V * lam * L_m / nu) - 2)**2")
    work.step("ct", "Total coefficient of the ship", "C_T = C_Tm - C_Fm + C_F")
    work.step("resistance_kn", "Resistance", "R = C_T * rho * lam**2 * S_m * V**2 / 2")
    work.step("effective_power_kw", "Effective power", "P_E = R * V")
    work.slip("the model's friction for the ship's", C_F="C_Fm")
    work.slip("knots for m/s in the power", times=1 / KNOT)
    work.slip("fresh water for sea water", rho="rho_m")
    work.needs(factors.FROM_MM2_S, nu="nu * 1e6", nu_m="nu_m * 1e6")
    work.needs(factors.TO_KW, times=KILO)
    text = (
        f"A model to a scale of 1 : {scale:g} is {length:g} m long and has a wetted surface of {surface:g} m². At "
        f"{speed:g} m/s in fresh water (999 kg/m³, 1.139 mm²/s) its resistance is {force:g} N. Find the ship's "
        f"effective power at the corresponding speed in sea water ({stock.DENSITY:,.0f} kg/m³, 1.188 mm²/s). Use "
        "Froude's method and the ITTC 1957 line, with no form factor and no allowance."
    )
    return work.problem(title, text, share=0.01)


def efficiencies(draw: Draw, title: str) -> Problem:
    """From resistance to brake power, in PS."""
    ship = stock.running(draw)
    deduction, rotative = draw.near(ship.wake * draw.between(0.6, 0.75), 0.01), draw.number(0.98, 1.04, 0.005)
    force, shaft = draw.near(ship.thrust * (1 - deduction) / KILO, 1), draw.number(0.95, 0.985, 0.005)
    eta = draw.near(ship.thrust * ship.knots * KNOT * (1 - ship.wake) / ship.power, 0.005)
    given = dict(R=force * KILO, t=deduction, eta_0=eta, eta_R=rotative, eta_S=shaft)
    work = Solution("by definition", UNITS["metric"], **ship.given, **given)
    work.step("effective_power_kw", "Effective power", "P_E = R * V")
    work.step("hull_efficiency", "Hull efficiency", "eta_H = (1 - t) / (1 - w)")
    work.step("delivered_power_kw", "Delivered power", "P_D = P_E / (eta_H * eta_0 * eta_R)")
    work.step("brake_power_kw", "Brake power", "P_B = P_D / eta_S")
    work.slip(HP_FOR_PS, times=PS / HP)
    work.slip(factors.TO_PS.forgotten, times=PS / KILO)
    work.slip(DELIVERED, P_B="P_D")
    work.slip(SHIP_SPEED, eta_H="1 - t")
    work.slip("the hull efficiency upside down", eta_H="(1 - w) / (1 - t)")
    work.needs(factors.FROM_KNOTS, V=f"V / {KNOT}")
    work.needs(factors.TO_PS)
    text = (
        f"{ship.speed} Its resistance is {force:,g} kN and the thrust deduction {deduction:g}. The open-water "
        f"efficiency is {eta:g}, the relative rotative efficiency {rotative:g} and the transmission efficiency "
        f"{shaft:g}. Find the brake power in PS."
    )
    return work.problem(title, text, share=0.004)


def displacement(draw: Draw, title: str) -> Problem:
    """From the areas of five sections, by Simpson's rule."""
    length = draw.number(60, 180, 1)
    middle = draw.near(length**2 * draw.between(0.008, 0.011), 0.1)
    aft, quarter, shoulder = (
        draw.near(middle * draw.between(*s), 0.1) for s in ((0.02, 0.06), (0.72, 0.9), (0.75, 0.95))
    )
    given = dict(L=length, A_0=aft, A_1=quarter, A_2=middle, A_3=shoulder, A_4=0, rho=stock.DENSITY)
    work = Solution("Simpson's first rule", **given)
    work.step("spacing_m", "Spacing of the stations", "h = L / 4")
    work.step("volume_m3", "Volume", "nabla = h / 3 * (A_0 + 4 * A_1 + 2 * A_2 + 4 * A_3 + A_4)")
    work.step("displacement_t", "Displacement", "Delta = rho * nabla")
    work.slip("five spaces for five stations", h="L / 5")
    work.slip("the trapezoidal rule", nabla="h * (A_0 / 2 + A_1 + A_2 + A_3 + A_4 / 2)")
    work.slip("the volume for the mass", rho="1000")
    work.needs(factors.TO_TONNES, times=KILO)
    text = (
        f"A ship is {length:g} m long on the waterline. At five evenly spaced stations, from end to end, "
        f"her sections under water have areas of {aft:g}, {quarter:g}, {middle:g}, {shoulder:g} and 0 m². Find her "
        f"displacement in tonnes by Simpson's rule. {stock.SEA}"
    )
    return work.problem(title, text, share=0.004)

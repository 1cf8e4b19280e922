"""The working from the tank's tests to the ship, at the speed nearest to the ship's own."""

from contextlib import suppress

import numpy as np

from ..errors import InputError, NoSolution
from ..hull.friction import LINES
from ..measurements.tank.chain import Chain
from ..units import KNOT, MINUTE, Units
from .steps import Section, Working

_ITTC = "ITTC-1978"


def _resistance(chain: Chain) -> Section:
    test, record, water = chain.resistance, chain.record, chain.ship.water
    speeds = test.columns["speed_m_s"][test.kept]
    speed = speeds[np.abs(speeds * record.scale**0.5 / KNOT - chain.ship.speed_knots).argmin()]
    terms = {name: float(value) for name, value in chain.terms(np.asarray(speed)).items()}
    section = Section("From the model's resistance to the ship's", _ITTC)
    section.given(**terms, lam=record.scale, rho_S=water.density, rho_M=test.water.density, S_M=test.wetted_area_m2)
    section.given(k_s=record.roughness_um * 1e-6)
    line = f"On the {LINES[record.friction_line][0]} line."
    rough = (
        "Delta_F = 0.044 * ((k_s / L_S)**(1 / 3) - 10 * Re_S**(-1 / 3)) + 0.000125"
        if record.roughness_um
        else "Delta_F"
    )
    correlation = "C_A = (5.68 - 0.6 * log10(Re_S)) / 1000" if record.correlation_allowance is None else "C_A"
    for name, title, equation, remark in (
        ("speed_knots", "The ship's speed", "V_S = V_M * sqrt(lam)", "At the model's Froude number; λ is the scale."),
        ("ct_model", "The model's total coefficient", "C_TM", "Its resistance over ½ ρ S V²."),
        ("cf_model", "The model's friction", "C_FM", line),
        (
            "form_factor",
            "Form factor 1 + k",
            "K",
            "Given." if record.form_factor else "Where Prohaska's line meets the axis.",
        ),
        ("cr", "Residuary coefficient", "C_R = C_TM - K * C_FM", "It is the same for the ship."),
        ("cf", "The ship's friction", "C_FS", line),
        ("roughness_allowance", "Roughness", rough, ""),
        ("correlation_allowance", "Correlation", correlation, ""),
        (
            "ct",
            "The ship's total coefficient",
            "C_TS = b * (K * C_FS + Delta_F + C_A) + C_R + C_AA",
            "b allows for bilge keels, and C_AA for the air.",
        ),
        ("resistance_kn", "The ship's resistance", "R_S = rho_S * S_S * V_S**2 * C_TS / 2", ""),
        (
            "friction_correction_n",
            "Friction correction",
            "F_D = rho_M * S_M * V_M**2 * (K * (C_FM - C_FS) - Delta_F) / 2",
            "",
        ),
    ):
        section.add(name, title, equation, terms[equation.partition(" ")[0]], remark)
    section.add("effective_power_kw", "Effective power", "P_E = R_S * V_S", terms["R_S"] * terms["V_S"])
    return section


def _self_propulsion(chain: Chain) -> Section:
    runs, wanted = chain.at_that_speed.dropna(), chain.ship_point["friction_correction_n"]
    run = runs.iloc[int((runs["tow_force_n"] - wanted).abs().argmin())]
    section = Section("The self-propulsion run nearest to the ship's loading", _ITTC)
    section.given(
        V=run["speed_m_s"], n=run["rpm"] / MINUTE, T=run["thrust_n"], Q=run["torque_nm"], F=run["tow_force_n"]
    )
    section.given(R=run["resistance_n"], z=chain.ship.shafts, D=chain.diameter, rho=chain.water.density)
    identity = f"Where the open-water curve has the same {'KT' if chain.record.identity == 'thrust' else 'KQ'}."
    for name, title, equation, remark in (
        (
            "thrust_deduction",
            "Thrust deduction",
            "t = 1 - (R - F) / (z * T)",
            "F is the tow force, z the number of shafts.",
        ),
        ("kt", "Thrust coefficient", "K_T = T / (rho * n**2 * D**4)", ""),
        ("kq", "Torque coefficient", "K_Q = Q / (rho * n**2 * D**5)", ""),
        ("j", "Advance ratio", "J", identity),
        ("kt_open_water", "KT in open water", "K_T0", "Read at that J."),
        ("kq_open_water", "KQ in open water", "K_Q0", "Read at that J."),
        ("wake_fraction", "The model's wake", "w = 1 - J * n * D / V", ""),
        ("relative_rotative_efficiency", "Relative rotative efficiency", "eta_R = K_T * K_Q0 / (K_T0 * K_Q)", ""),
        ("open_water_efficiency", "Open-water efficiency", "eta_0 = J * K_T0 / (2 * pi * K_Q0)", ""),
        ("propulsive_efficiency", "Propulsive efficiency", "eta_D = eta_0 * eta_R * (1 - t) / (1 - w)", ""),
    ):
        section.add(name, title, equation, run[name], remark)
    return section


def _to_ship(chain: Chain) -> Section:
    result, ship = chain.extrapolation, chain.ship
    way, row, propeller = result.ways["ittc-1978"], result.row, ship.propeller
    operation, section = way.operation, Section("The ship by ITTC-1978", _ITTC)
    section.given(
        **{name: values[row] for name, values in result.terms.items()}, t=way.deduction[row], eta_R=way.rotative[row]
    )
    section.given(
        z=ship.shafts, D=propeller.diameter_m, PD=propeller.pitch_ratio, Z=propeller.blades, rho=ship.water.density
    )
    known, scaled = section.known, "w_S = t + w_R + (w_M - t - w_R) * (K * C_FS + Delta_F) / (K * C_FM)"
    wake = scaled if way.wake[row] < known["w_M"] else "w_S = w_M"
    section.add("ship_wake_fraction", "The ship's wake", wake, way.wake[row], "wR is the rudder's part.")
    section.add(
        "drag_saving",
        "The blades' saving of drag",
        "Delta_D",
        known["Delta_D"],
        "From the model's Reynolds number to the ship's roughness.",
    )
    section.add(
        "kt_gain",
        "Added to KT",
        "Delta_KT = 0.3 * Delta_D * PD * c * Z / D",
        known["Delta_KT"],
        "c is the chord at 0.75 R.",
    )
    section.add("kq_gain", "Added to KQ", "Delta_KQ = -0.25 * Delta_D * c * Z / D", known["Delta_KQ"])
    loading = "L = R_S / (z * (1 - t) * rho * D**2 * ((1 - w_S) * V_S)**2)"
    section.add("loading", "Loading KT/J²", loading, np.asarray(operation.load.value)[row])
    section.add("ship_j", "Advance ratio", "J", operation.point.j[row], "Where that loading meets the ship's curve.")
    section.add("ship_kq", "Torque coefficient", "K_Q", operation.point.kq[row], "Read at that J.")
    section.add("rpm", "Shaft speed", "n = (1 - w_S) * V_S / (J * D)", operation.revolutions[row])
    power = "P_D = 2 * pi * K_Q * rho * n**3 * D**5 / eta_R"
    section.add("delivered_power_kw", "Delivered power", power, operation.power[row] / way.rotative[row])
    return section


def of_tank(chain: Chain, units: Units) -> Working:
    """As far as the tables go."""
    sections = []
    with suppress(InputError, NoSolution):
        for step in (_resistance, _self_propulsion, _to_ship):
            sections.append(step(chain))
    return Working(f"From the tank to {chain.ship.name}", sections, units)

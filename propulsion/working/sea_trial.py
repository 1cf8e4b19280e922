"""The working of one run of a speed trial."""

from math import degrees, isfinite, pi

from ..hull.model import Hull
from ..measurements.sea.ideal import STEPS
from ..measurements.sea.speed_trial import SpeedTrial
from ..measurements.sea.wind import BLENDERMANN, ITTC, SIDE_FULLNESS, WindDrag
from ..notes import sentence
from ..units import AIR_DENSITY, KILO, KNOT, MINUTE, Units
from .steps import Section, Working

_FORCES = {"wind": "R_AA", "waves": "R_AW", "temperature": "R_AS"}


def _blendermann(section: Section, wind: WindDrag, hull: Hull, row: int) -> None:
    kind = BLENDERMANN[wind.how.wind_ship_type]
    section.given(L=hull.length_m, B=hull.beam_m, A_L=wind.side_area, C_Dt=kind["beam"], delta=kind["cross_force"])
    if wind.how.side_area_m2 is None:
        guess = f"A_L = {SIDE_FULLNESS} * A_F * L / B"
        section.term("side_area_m2", "Wind: side area", guess, "Give the ship's own, if you know it.", "assumed")
    end = "head" if wind.angle[row] <= pi / 2 else "stern"
    section.given(C_Dl=kind[end])
    section.add(
        "air_drag_coefficient",
        "Wind: drag coefficient",
        "C_DA = C_Dl * cos(pi * beta / 180)"
        " / (1 - delta / 2 * (1 - C_Dl * A_F / (C_Dt * A_L)) * sin(2 * pi * beta / 180)**2)",
        wind.drag[row],
        f"{kind['title']}: CDl is that of a {end} wind, and CDt that of a beam wind. AF and AL are the front and side.",
        "Blendermann 1994",
    )


def _wind(section: Section, wind: WindDrag, hull: Hull, row: int) -> None:
    """From the relative wind to its added resistance."""
    how = wind.how
    section.given(rho_A=AIR_DENSITY, A_F=wind.frontal_area, C_DA0=wind.head_drag)
    reduced = "With the true wind averaged over a double run, if there is one, and taken to a height of 10 m."
    section.add("wind_speed_m_s", "Wind: relative speed", "V_WR", wind.speed[row], reduced)
    section.add("wind_angle_deg", "Wind: angle off the bow", "beta", degrees(wind.angle[row]))
    coefficient = "air_drag_coefficient", "Wind: drag coefficient"
    if how.wind_ship_type in BLENDERMANN:
        _blendermann(section, wind, hull, row)
    elif how.wind_ship_type in ITTC:
        section.add(*coefficient, "C_DA", wind.drag[row], f"Read at that angle. {ITTC[how.wind_ship_type]['title']}.")
    elif how.wind_drag == "cosine":
        section.add(*coefficient, "C_DA = C_DA0 * cos(pi * beta / 180)", wind.drag[row], source="assumed")
    else:
        section.add(*coefficient, "C_DA", wind.drag[row], "The same at every angle.", "assumed")
    section.add(
        "wind_kn",
        "Wind: added resistance",
        "R_AA = 0.5 * rho_A * A_F * (C_DA * V_WR**2 - C_DA0 * V_G**2)",
        wind.resistance[row],
        "CDA0 is that of a head wind. The ship keeps its drag in still air.",
    )


def _corrections(trial: SpeedTrial, row: int) -> Section:
    ideal, at = trial.ideal, {name: float(values[row]) for name, values in trial.columns.items()}
    section = Section("To still, deep water", "ITTC 7.5-04-01-01.1, without a claim of conformity")
    ship = trial.ship
    section.given(
        V_G=at["speed_knots"] * KNOT, V_C=at["current_knots"] * KNOT, P_B=at["brake_power_kw"] * KILO, z=ship.shafts
    )
    section.given(eta_T=ship.engine.transmission_efficiency, n_m=at["rpm"] / MINUTE, x_n=ideal.terms["rpm_slope"][row])
    section.add(
        "through_water_knots",
        "Speed through the water",
        "V_S = V_G - V_C",
        ideal.through_water[row],
        "VC is the current.",
    )
    measured = at["brake_power_kw"] * KILO * ship.engine.transmission_efficiency * ship.shafts
    section.add("delivered_power_kw", "Delivered power of all shafts", "P_m = z * eta_T * P_B", measured)
    for number, (name, change) in enumerate(ideal.changes.items(), 1):
        if name == "wind" and ideal.wind and isfinite(ideal.wind.resistance[row]):
            _wind(section, ideal.wind, ship.hull, row)
        elif name in _FORCES:
            section.add(f"{name}_kn", f"{STEPS[name]}: added resistance", _FORCES[name], ideal.terms[name][row])
        how = (
            "By the direct power method."
            if name in _FORCES
            else "As the displacement to the power 2/3." * (name == "displacement")
        )
        section.add(f"{name}_correction_kw", f"{STEPS[name]}: change of power", f"Delta_{number}", change[row], how)
    changes = "".join(f" + Delta_{number + 1}" for number in range(len(ideal.changes)))
    section.add("corrected_power_kw", "Corrected power", f"P = P_m{changes}", ideal.power[row])
    turning = "n = n_m / (1 + x_n * (P_m - P) / P)"
    section.add(
        "corrected_rpm", "Corrected rpm", turning, ideal.rpm[row] / MINUTE, "xn is the slope of rpm over power."
    )
    raised = "Raised for the depth, by Lackenby." * bool(ideal.speed[row] != ideal.through_water[row])
    section.add("corrected_speed_knots", "Corrected speed", "V", ideal.speed[row], raised)
    return section


def of_speed_trial(trial: SpeedTrial, units: Units, row: int = -1) -> Working:
    """By default of the last run."""
    at, ship = {name: float(values[row]) for name, values in trial.columns.items()}, trial.ship
    first = _corrections(trial, row)
    section = Section("The propeller as a dynamometer", "Morita 1977, section 6.1", first.known)
    section.given(rho=ship.water.density, D=ship.propeller.diameter_m, F=ship.tow_force_kn * KILO)
    section.given(eta_R=at["relative_rotative_efficiency"], t=at["thrust_deduction"])
    for name, title, equation, size, remark in (
        ("kq", "Torque coefficient", "K_Q = eta_R * P / (2 * pi * z * rho * n**3 * D**5)", 1, ""),
        ("j", "Advance ratio", "J", 1, f"Where the {ship.propeller.designation} has that KQ."),
        ("wake_fraction", "Wake fraction", "w = 1 - J * n * D / V", 1, ""),
        ("kt", "Thrust coefficient", "K_T", 1, "Read at that J."),
        ("thrust_kn", "Thrust of one shaft", "T = K_T * rho * n**2 * D**4", KILO, ""),
        (
            "resistance_kn",
            "Resistance",
            "R = z * T * (1 - t) - F",
            KILO,
            "A trial cannot measure t. F is the tow force.",
        ),
    ):
        if isfinite(at[name]):
            section.add(name, title, equation, at[name] * size, remark)
    notes = trial.remarks.column(trial.kept.shape)[row]
    section.conclusion = sentence(notes) if notes else ""
    return Working(f"Run {row % len(trial.kept) + 1} of the trial of {ship.name}", [first, section], units)

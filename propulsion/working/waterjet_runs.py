"""The working of one run of a waterjet test."""

from ..measurements.waterjet_runs import CAPTURE_WIDTH, JetTest
from ..notes import sentence
from ..units import Units
from .steps import Section, Working


def of_jet_test(test: JetTest, units: Units, row: int = -1) -> Working:
    """By default of the last run."""
    run = test.runs.iloc[row]
    section = Section("The jet's thrust, and how it works with the hull", "Shingo 2008")
    section.given(**test.terms, V=run["speed_m_s"], R=run["resistance_n"], F=run["tow_force_n"])
    section.given(H=run["head_m"], P_D=run["delivered_power_w"])
    ellipse = f"Of the half ellipse, {CAPTURE_WIDTH} intakes wide, that carries the flow."
    for name, title, equation, remark in (
        ("flow_m3_s", "Flow", "Q", f"As measured, or {test.terms['k']:.4g} times the root of the nozzle's pressure."),
        ("jet_speed_m_s", "Jet speed", "v_j = Q / A_j", ""),
        ("capture_depth_m", "Depth", "h", ellipse),
        ("inflow_speed_m_s", "Mean inflow", "v_m = 4 * Q / (pi * b * h)", ""),
        ("gross_thrust_n", "Gross thrust", "T = rho * Q * (v_j - v_m)", ""),
        (
            "thrust_deduction",
            "Thrust deduction",
            "t = 1 - (R - F) / (z * T)",
            "F is the tow force, z the number of jets.",
        ),
        ("wake_fraction", "Wake fraction", "w = 1 - v_m / V", ""),
        ("hull_efficiency", "Hull efficiency", "eta_H = (1 - t) / (1 - w)", ""),
        ("system_efficiency", "Jet efficiency", "eta_J = T * v_m / (rho * g * Q * H)", ""),
        ("pump_efficiency", "Pump efficiency", "eta_P = rho * g * Q * H / P_D", ""),
        ("propulsive_efficiency", "The whole", "eta_D = eta_H * eta_J * eta_P", ""),
    ):
        if run[name] == run[name]:
            section.add(name, title, equation, run[name], remark)
    section.conclusion = sentence(run["notes"]) if run["notes"] else ""
    return Working(f"The waterjet test at {run['speed_m_s']:.4g} m/s", [section], units)

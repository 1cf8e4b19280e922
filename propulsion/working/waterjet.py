"""The working of a waterjet."""

from math import isfinite

from ..studies.assessment import Assessment
from ..studies.design.verdict import judge_jet_design
from ..studies.design.waterjet import JetDesign
from ..studies.running.drives import Output, as_pumping
from ..studies.verdict import judge_suction
from ..units import ATMOSPHERE, GRAVITY, MINUTE, Units
from .steps import Section

SOURCE = "Hoshino and Baba"
_CURVE = "the pump curve"


def _from_flow(section: Section, output: Output, *, power_is_given: bool) -> None:
    pumping, again = as_pumping(output), " in service" * power_is_given
    section.add("jet_speed_m_s", f"Jet speed{again}", "v_j = Q / A_j", pumping.jet_speed)
    head = "H = (1 + zeta_j) * v_j**2 / (2 * g) - (1 - zeta_i) * V_a**2 / (2 * g) + h"
    section.add("head_m", f"Head{again}", head, pumping.head, "h is the lift.")
    loading = pumping.psi**0.5 / pumping.q
    section.add(
        "loading", f"Loading{again}", "L = D**2 * sqrt(g * H) / Q", loading, "It equals √ψ/q, and holds no rpm."
    )
    section.add("flow_coefficient", f"Flow coefficient{again}", "q", pumping.q, "Where √ψ/q has that value.", _CURVE)
    section.add("pump_efficiency", f"Pump efficiency{again}", "eta_P", pumping.efficiency, "Read at that q.", _CURVE)
    section.add("rpm", f"Impeller speed{again}", "n = Q / (pi * q * D**3)", pumping.revolutions)
    if power_is_given:
        section.add("thrust_kn", "Thrust in service", "T = rho * Q * (v_j - V_a)", pumping.thrust)
    else:
        section.add("power_kw", "Pump power", "P_O = rho * g * H * Q / eta_P", pumping.power)


def operating_point(ship: Assessment, known: dict[str, float], units: Units) -> Section:
    """From the thrust to the flow, the head, the rpm and the power."""
    model, jet, running, figures = ship.ship, ship.ship.waterjet, ship.running, ship.figures
    section = Section("The waterjet's operating point", SOURCE, known)
    section.given(rho=model.water.density, g=GRAVITY, A_j=jet.nozzle_area_m2, A_i=jet.inlet_area_m2)
    section.given(D=jet.impeller_diameter_m, zeta_j=jet.nozzle_loss, zeta_i=jet.inlet_loss, h=jet.lift_m)
    flow = "Q = A_j * V_a / 2 + sqrt((A_j * V_a / 2)**2 + T * A_j / rho)"
    section.add("flow_m3_s", "Flow", flow, as_pumping(running.calm).flow, "From T = ρ Q (Q/Aj − Va).")
    _from_flow(section, running.calm, power_is_given=False)
    if model.sea_margin:
        section.given(SM=model.sea_margin, P_calm=running.calm.power)
        margin = "P_O = (1 + SM) * P_calm"
        section.add(
            "power_kw", "Power with the sea margin", margin, running.service.power, "", "the engine makers' definition"
        )
        section.add(
            "flow_m3_s", "Flow in service", "Q", running.pumping.flow, "That at which the pump takes this power."
        )
        _from_flow(section, running.service, power_is_given=True)
    if isfinite(figures["inlet_velocity_ratio"]):
        section.add(
            "inlet_velocity_ratio", "Inlet velocity ratio", "IVR = Q / (A_i * V_a)", figures["inlet_velocity_ratio"]
        )
    section.add("ideal_efficiency", "Ideal efficiency", "eta_I = 2 * V_a / (V_a + v_j)", figures["ideal_efficiency"])
    section.add(
        "system_efficiency", "System efficiency", "eta_S = T * V_a / (rho * g * H * Q)", figures["system_efficiency"]
    )
    section.add("efficiency", "Efficiency of the whole jet", "eta_0 = eta_S * eta_P", figures["efficiency"])
    return section


def suction(ship: Assessment) -> Section:
    """From the pressure before the pump to its suction specific speed."""
    water, jet, pumping = ship.ship.water, ship.ship.waterjet, ship.running.pumping
    section = Section("Cavitation", SOURCE, conclusion=judge_suction(ship).text)
    section.given(p_atm=ATMOSPHERE, p_v=water.vapour_pressure, rho=water.density, g=GRAVITY, h=jet.lift_m)
    section.given(zeta_i=jet.inlet_loss, V_a=pumping.inflow, Q=pumping.flow, N=pumping.revolutions * MINUTE)
    npsh = "NPSH = (p_atm - p_v) / (rho * g) + (1 - zeta_i) * V_a**2 / (2 * g) - h"
    section.add("npsh_m", "Net positive suction head", npsh, pumping.npsh)
    if pumping.npsh > 0:
        speed = "S = N * sqrt(Q) / NPSH**0.75"
        section.add(
            "suction_specific_speed", "Suction specific speed", speed, pumping.suction_specific_speed, "N is in rpm."
        )
    return section


def choice(design: JetDesign, units: Units) -> Section:
    """The sizes that the search ended on. The sections that follow check them."""
    section = Section("The choice, for the least power", "the search")
    section.add("nozzle_area_m2", "Nozzle area", "A_j", design.nozzle_area_m2)
    nearest = "It puts the pump on its best point, or as near to it as the limits allow."
    section.add("impeller_diameter_m", "Impeller diameter", "D", design.impeller_diameter_m, nearest)
    section.add(
        "gear_ratio", "Gear ratio", "i", design.gear_ratio, "The jet then takes the rated power at the rated rpm."
    )
    section.conclusion = " ".join(finding.text for finding in judge_jet_design(design, units)[1:])
    return section

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import propulsion as pr
from propulsion.studies.running.drives import Jets
from propulsion.studies.running.powering import run_with
from propulsion.units import GRAVITY, KNOT, PS

from ..working.test_working import assert_consistent

pytestmark = pytest.mark.filterwarnings("ignore::propulsion.RangeWarning")


@pytest.fixture
def craft():
    return pr.load_example("waterjet-35kn")


def test_the_papers_example(craft):
    """Hoshino and Baba print three or four digits, and take a slightly lower atmosphere."""
    row = pr.predict(craft).iloc[0]
    printed = dict(
        flow_m3_s=3.736, jet_speed_m_s=37.75, head_m=63.81, rpm=893, npsh_m=20.15, inlet_velocity_ratio=0.696
    )
    printed |= dict(suction_specific_speed=181.5, system_efficiency=0.568)
    printed |= dict(delivered_power_kw=7665 * PS / 2000, brake_power_kw=8084 * PS / 2000)
    assert row[list(printed)].to_dict() == pytest.approx(printed, rel=0.005)


def test_with_no_losses_the_jet_is_ideal(craft):
    craft.waterjet.update(nozzle_loss=0, inlet_loss=0, lift_m=0)
    table = pr.predict(craft, [20, 30, 40])
    assert table.system_efficiency.to_list() == pytest.approx(
        2 / (1 + table.jet_speed_m_s / (table.speed_knots * KNOT))
    )


@given(st.floats(12, 45), st.floats(0.07, 0.12), st.floats(0, 0.15), st.floats(-0.05, 0.1), st.floats(0, 0.3))
def test_momentum_and_energy_balance(speed, nozzle, wake, deduction, margin):
    ship = pr.load_example("waterjet-35kn").copy(sea_margin=margin)
    ship.waterjet.nozzle_area_m2 = nozzle
    ship.hull.update(wake_fraction=wake, thrust_deduction=deduction)
    row, calm = (pr.predict(each, speed).iloc[0] for each in (ship, ship.copy(sea_margin=0)))
    mass, inflow, jet = 1.025 * row.flow_m3_s, speed * KNOT * (1 - wake), row.jet_speed_m_s
    assert row.thrust_kn == pytest.approx(mass * (jet - inflow))
    assert 2 * calm.thrust_kn * (1 - deduction) == pytest.approx(calm.resistance_kn)
    wasted = mass * ((jet - inflow) ** 2 / 2 + 0.02 * jet**2 / 2 + 0.25 * inflow**2 / 2 + GRAVITY * 2.1)
    assert row.delivered_power_kw * row.pump_efficiency == pytest.approx(row.thrust_kn * inflow + wasted)
    assert row.brake_power_kw == pytest.approx((1 + margin) * calm.brake_power_kw)


def test_odd_duties_get_an_answer_or_a_reason(craft):
    rest, creeping = pr.predict(craft, [0, 0.3]).to_dict("records")
    assert (rest["rpm"], rest["brake_power_kw"], rest["flow_m3_s"]) == (0, 0, 0)
    assert np.isnan(creeping["rpm"]) and "off the pump curve" in creeping["notes"]
    assert (
        "slower than its inflow" in pr.towing(craft, 150).notes[0] or "off the pump" in pr.towing(craft, 150).notes[0]
    )
    with pytest.raises(pr.InputError, match="larger than the impeller"):
        craft.waterjet.nozzle_area_m2 = 0.6
    bollard = pr.towing(craft, 0).iloc[0]
    assert bollard.thrust_kn == pytest.approx(1.025 * bollard.flow_m3_s**2 / 0.099)
    assert "break down" in bollard.notes


def test_the_shared_studies_take_a_jet_and_the_others_say_so(craft, tmp_path):
    top = pr.attainable_speed(craft)
    assert top.brake_power_kw == pytest.approx(3300, rel=1e-3)
    assert pr.towing(craft, top.speed_knots).pull_kn[0] == pytest.approx(0, abs=1e-3)
    for topic in ("prediction", "top-speed", "towing"):
        assert_consistent(pr.explain(craft.copy(sea_margin=0.1), topic=topic))
    pr.write_report(craft, tmp_path / "jet.html")
    report = (tmp_path / "jet.html").read_text(encoding="utf-8")
    assert "Pump curve" in report and "Burrill" not in report
    for study in (pr.pitch_study, pr.design_propeller, pr.compare_propellers, pr.combinator, pr.charts.bp):
        with pytest.raises(pr.InputError, match="means nothing"):
            study(craft)


@pytest.mark.parametrize(("largest", "pump"), [(None, "mixed-flow"), (0.8, "mixed-flow"), (0.76, "axial")])
def test_no_jet_of_a_fine_grid_beats_the_design(craft, largest, pump):
    craft.waterjet.pump_type = pump
    design = pr.design_waterjet(craft, max_diameter_m=largest)
    nozzle, diameter = np.meshgrid(np.geomspace(0.04, 0.4, 90), np.linspace(0.5, largest or 1.6, 70))
    grid = run_with(Jets(craft, craft.waterjet.jet(nozzle_area=nozzle, diameter=diameter)), 35)
    within = grid.pumping.suction_specific_speed <= craft.waterjet.suction_limit
    assert design.brake_power_kw <= np.nanmin(grid.brake_power[within]) / 1000 * (1 + 1e-6)
    assert pr.predict(design.ship, [15, 25, 35]).suction_specific_speed.max() <= craft.waterjet.suction_limit * (
        1 + 1e-5
    )
    assert ("diameter" in design.active_limits) == bool(largest)
    assert_consistent(pr.explain(design))


def test_a_steep_hump_sets_the_size(craft):
    craft.hull.resistance = pr.ResistanceCurve(speed_knots=[5, 14, 25, 35], resistance_kn=[10, 150, 135, 151])
    with pytest.raises(pr.NoSolution, match=r"Raise max_diameter_m from 0.6 to ([\d.]+)") as refusal:
        pr.design_waterjet(craft, max_diameter_m=0.6)
    design = pr.design_waterjet(craft, max_diameter_m=float(str(refusal.value).split(" to ")[1].split()[0]))
    assert "cavitation at the hump" in design.active_limits
    assert 12 < design.critical_speed_knots < 17


def test_the_propeller_wins_slowly_and_the_jet_fast(craft):
    assert pr.compare_drives(craft, [12, 45], max_impeller_diameter_m=1).winner.to_list() == ["propeller", "waterjet"]


def constructed_runs(jet, layer, width, deduction=0.03, pump=0.8):
    """Forward from known factors, with the half ellipse summed on a plain grid."""
    rows = []
    for speed, depth in ((3.0, 0.03), (4.0, 0.028), (5.0, 0.027)):
        z = (np.arange(20_000) + 0.5) / 20_000 * depth
        strips = 1.3 * width * np.sqrt(1 - (z / depth) ** 2) * depth / z.size
        flow = speed * np.minimum(z / layer, 1) ** (1 / 7) @ strips
        inflow, vj, rho = flow / strips.sum(), flow / jet.nozzle_area_m2, pr.Water(kind="fresh").density
        head = (1.02 * vj**2 - 0.75 * inflow**2) / (2 * GRAVITY) + jet.lift_m
        torque = rho * GRAVITY * flow * head / pump / (2 * np.pi * 50)
        resistance = (1 - deduction) * rho * flow * (vj - inflow)
        rows.append(
            (speed, resistance, rho * flow * 10, 10, (flow / 3e-5) ** 2 / 1000, 3000, torque, 1 - inflow / speed)
        )
    names = ["speed_m_s", "resistance_n", "mass_kg", "time_s", "nozzle_pressure_kpa", "rpm", "torque_nm", "wake"]
    return pd.DataFrame(rows, columns=names, dtype=float)


@pytest.mark.parametrize("flow_by", ["mass", "pressure and mass", "pressure and bollard"])
def test_a_constructed_test_is_recovered(craft, flow_by):
    jet = pr.Waterjet(nozzle_area_m2=6e-4, impeller_diameter_m=0.06, inlet_area_m2=0.002, lift_m=0.1)
    runs = constructed_runs(jet, 0.02, 0.05)
    wake = runs.pop("wake").to_list()
    if flow_by != "mass":
        runs.loc[int(flow_by.endswith("mass")) :, ["mass_kg", "time_s"]] = np.nan
    if flow_by.endswith("bollard"):
        thrust = pr.Water(kind="fresh").density * 0.003**2 / 6e-4
        runs.loc[3, ["speed_m_s", "thrust_n", "nozzle_pressure_kpa"]] = 0, thrust, 10
    test = pr.analyse_waterjet_test(runs, jet, intake_width_m=0.05, boundary_layer_m=0.02)
    found = test.runs
    assert found.wake_fraction.to_list() == pytest.approx(wake, abs=1e-4)
    assert found[["thrust_deduction", "pump_efficiency"]].to_numpy() == pytest.approx(
        np.tile([0.03, 0.8], (3, 1)), abs=2e-4
    )
    product = found.hull_efficiency * found.system_efficiency * found.pump_efficiency
    assert product.to_list() == pytest.approx(found.propulsive_efficiency)
    assert test.applied_to(craft).hull.thrust_deduction == pytest.approx(0.03, abs=2e-4)
    assert_consistent(pr.explain(test))
    distance = np.geomspace(0.001, 0.02, 40)
    profile = pd.DataFrame({"distance_m": distance, "velocity_ratio": (distance / 0.02) ** (1 / 7)})
    measured = pr.analyse_waterjet_test(runs, jet, intake_width_m=0.05, profile=profile)
    assert measured.runs.wake_fraction.to_list() == pytest.approx(wake, abs=5e-4)


def test_a_pump_curve_in_another_form_is_asked_about(tmp_path):
    file = tmp_path / "pump.csv"
    file.write_text("Q (m³/s),H (m),Efficiency (%)\n3,75,80\n3.736,63.8,85\n4.4,45,79")
    with pytest.raises(pr.InputError, match="rpm=NUMBER"):
        pr.read_table(file, "pump-curve")
    table = pr.read_table(file, "pump-curve", rpm=893, diameter=0.816)
    assert table.iloc[1].to_list() == pytest.approx([0.147, 0.430, 0.85], rel=2e-3)
    file.write_text("flow_coefficient,head_coefficient,efficiency\n0.6,4.4,0.7\n0.85,3.6,0.89\n1,2.3,0.85")
    with pytest.raises(pr.InputError, match="Q/nD3"):
        pr.read_table(file, "pump-curve")

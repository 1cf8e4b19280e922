import numpy as np
import pytest

import propulsion as pr
from propulsion.files.cases import case_text, parse_case, to_table
from propulsion.studies.assessment import Assessment
from propulsion.studies.engine_verdict import judge_engine
from propulsion.studies.running.overload_remedies import curing_gear_ratio, curing_pitch
from propulsion.units import SI

# Measured: the test protocol of a 6L46B of 5850 kW, as typed up in Baldi's Ecos2015PaperExtension (MIT licence).
POWER = np.array([1463, 2925, 4388, 4973, 5850, 6435])
FUEL = np.array([350.5, 586.9, 844.7, 975.5, 1153.8, 1299.2])
ISO_SFC = np.array([225.1, 186.9, 179.7, 180.8, 183.8, 188.8])
LOAD = POWER / 5850
SPEED = np.cbrt(LOAD)


def test_the_two_stroke_lines_pass_through_the_published_corners():
    """WinGD X72DF manual (2021), whose coefficients give its corners within 0.001."""
    engine = pr.Engine()
    assert engine.most_load(np.array([0.4, 0.6, 0.96, 1])) == pytest.approx([0.2, 0.36, 0.96, 1], abs=1e-3)
    overload = engine.most_load(np.array([0.4, 0.6, 0.96, 1.032]), "overload")
    assert overload == pytest.approx([0.24, 0.4, 1.023, 1.1], abs=1e-3)
    assert "assumed" in pr.Engine(kind="four-stroke").limits_source


def test_fuel_and_carbon_follow_the_imo(ship):
    """Fourth IMO GHG Study and MEPC.364(79), by hand: slow speed on heavy fuel, 7500 kW at 75 % load."""
    engine = pr.Engine(rated_power_kw=10_000, rated_rpm=100, fuel="hfo")
    assert engine.sfc(np.array(0.75), np.array(0.91)) == pytest.approx(175.60, abs=0.005)
    ship.engine.fuel = "hfo"
    row = pr.predict(ship).iloc[0]
    assert row.co2_t_day / row.fuel_t_day == pytest.approx(98.43 / 31.61, rel=2e-4)
    assert row.fuel_kg_mile * row.speed_knots == pytest.approx(row.fuel_kg_h)


def test_a_shop_test_is_followed_and_predicts_a_point_left_out():
    """A test bed measures fuel to about 1 %."""
    engine = pr.Engine(rated_power_kw=5850, shop_test=pr.FuelCurve(power_kw=POWER, fuel_kg_h=FUEL))
    assert engine.fuel_rate(LOAD, SPEED) == pytest.approx(FUEL)
    engine.shop_test = pr.FuelCurve(power_kw=np.delete(POWER, 3)[::-1], fuel_kg_h=np.delete(FUEL, 3)[::-1])
    assert engine.fuel_rate(LOAD, SPEED)[3] == pytest.approx(FUEL[3], rel=0.015)


def test_the_imo_curve_has_the_measured_shape_from_half_load():
    """Within the test bed's 1 %. At a quarter load the fleet average is 10 % under this engine."""
    sfc = pr.Engine(best_sfc_g_kwh=179.7 / 1.0034).sfc(LOAD, SPEED)
    assert sfc[1:] == pytest.approx(ISO_SFC[1:], rel=0.01)


def test_a_load_beyond_the_shop_test_is_flagged(ship):
    ship.engine.shop_test = pr.FuelCurve(load_percent=[75, 100], sfc_g_kwh=[180, 184])
    with pytest.warns(pr.RangeWarning, match="outside the shop test"):
        assert pr.predict(ship, 14).sfc_g_kwh[0] > 180


def test_a_motor_has_constant_torque_then_constant_power_and_burns_nothing(ship):
    ship.engine.update(kind="electric", overspeed_ratio=1.5)
    assert ship.engine.most_load(np.array([0.3, 1, 1.4])) == pytest.approx([0.3, 1, 1])
    row = pr.predict(ship).iloc[0]
    assert (row.fuel_kg_h, row.input_power_kw) == (0, pytest.approx(row.brake_power_kw / 0.95))
    top = pr.attainable_speed(ship)
    assert (top.limit, top.engine_load) == ("power", pytest.approx(1))
    ship.propeller.controllable_pitch = True
    assert "holds" in judge_engine(Assessment(ship), SI).text


@pytest.mark.parametrize(
    "brief", [{}, {"light_running_margin": 0.05}, {"free_gear_ratio": True, "max_diameter_m": 2.8}]
)
@pytest.mark.parametrize("speeds", [[50, 90, 95], [50, 100, 105]])
def test_a_design_stands_on_the_engines_own_limits(ship, speeds, brief):
    ship.engine.limits = pr.EngineLimits(speed_percent=speeds, load_percent=[30, 70, 80])
    design = pr.design_propeller(ship, **brief)
    assert "engine:" not in design.notes
    assert pr.attainable_speed(design.ship).speed_knots == pytest.approx(design.speed_knots, rel=1e-4)


def test_the_cures_of_an_overload_work(ship):
    ship.speed_knots, ship.propeller.pitch_ratio = 16, 1.0
    assessment = Assessment(ship)
    assert "too heavy" in judge_engine(assessment, SI).text
    repitched = ship.copy(propeller=ship.propeller.copy(pitch_ratio=curing_pitch(ship).pitch_ratio))
    geared = ship.copy(engine=ship.engine.copy(gear_ratio=curing_gear_ratio(ship, assessment.running)))
    assert Assessment(repitched).running.allowed
    assert Assessment(geared).running.allowed


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"load_percent": [0.3, 1]}, "per cent"),
        ({"load_percent": [30, 100], "overload_percent": [0.4, 1.1]}, "per cent"),
        ({"load_percent": [30, 100], "overload_percent": [40, 90]}, "at least load_percent"),
        ({"power_kw": [0, 0]}, "above 0"),
        ({"power_kw": [1, 2, 3]}, "as many"),
        ({}, "neither"),
    ],
)
def test_bad_corner_points_are_refused(values, words):
    with pytest.raises(pr.InputError, match=words):
        pr.EngineLimits(speed_percent=[50, 100], **values)


def test_the_engines_tables_survive_saving(ship):
    ship.engine.limits = pr.EngineLimits(engine_rpm=[150, 310], power_kw=[700, 2600], overload_percent=[35, 110])
    ship.engine.shop_test = pr.FuelCurve(power_kw=POWER, sfc_g_kwh=ISO_SFC, standard_fuel=True)
    reopened = parse_case(case_text(ship).encode(), "case")
    assert to_table(reopened) == to_table(ship)
    assert reopened.engine.shop_test.values() == ship.engine.shop_test.values()

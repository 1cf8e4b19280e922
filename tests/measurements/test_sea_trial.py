"""The analysis of a speed trial, its corrections, and the calibrated ship."""

import numpy as np
import pandas as pd
import pytest

import propulsion as pr
from propulsion.cli import main
from propulsion.hull.method import Dimensions
from propulsion.measurements.sea import corrections, current
from propulsion.units import KGF, KNOT

MEASURED = ["rpm", "speed_knots", "brake_power_kw"]
pytestmark = pytest.mark.filterwarnings("ignore::propulsion.RangeWarning")


@pytest.fixture
def craft():
    return pr.load_example("morita-21m")


@pytest.fixture
def runs(craft):
    return craft.sea_trial.runs.frame()[MEASURED]


def test_moritas_wake(craft, runs):
    """Morita 1977, Table 6.2. He read Gawn's charts, and this is their polynomial."""
    found = pr.analyse_speed_trial(runs, craft).runs
    assert (1 - found["wake_fraction"]).tolist() == pytest.approx([1.100, 1.053, 1.038, 1.042], abs=0.015)
    assert found["notes"].str.contains("cavitation").all()


def test_moritas_table_from_rpm_and_speed_alone(craft):
    """The polynomial's KT is up to 6 % from his chart readings."""
    runs = pd.DataFrame({"rpm": [1089, 1245, 1325, 1361, 1404], "speed_knots": [17.02, 21.87, 24.69, 25.86, 26.84]})
    found = pr.analyse_speed_trial(runs, craft, wake_fraction=0).runs
    assert found["j"].tolist() == pytest.approx([0.592, 0.666, 0.706, 0.720, 0.725], abs=0.002)
    assert (found["thrust_kn"] * 1000 / KGF).tolist() == pytest.approx([3491, 3734, 3714, 3730, 3894], rel=0.06)


def test_the_corrections_give_the_constructed_checks():
    """Worked by hand from the ITTC's formulas, for a ship of 175 m at 7.5 m/s and 7,000 kW."""
    wind = corrections.true_wind(15, np.radians(20), 0, 7.5)
    warm, usual = (pr.Water(temperature_c=each) for each in (25, 15))
    waters = [(water.density, water.viscosity) for water in (warm, usual)]
    ideal = corrections.direct_power(7e6, 8e4, 7.5, 0.7, -0.2)
    hull = Dimensions(175, 30, 10, 0.75 * 175 * 30 * 10)
    found = {
        8.356: abs(wind),
        37.88: np.degrees(np.angle(wind)),
        40.02e3: corrections.wind_resistance(abs(corrections.relative_wind(wind, 0, 7.5, 40)), 7.5, 600, 0.8, 0.8),
        16.34e3: corrections.wave_resistance(1, 30, 40, 1026),
        5940.9e3: ideal,
        95.73: corrections.ideal_rpm(100, 7e6, ideal, 0.25),
        0.02370: corrections.lackenby(7.5, 35, 295),
        6656.2e3: corrections.raven(7e6, 7.5, 35, 0.7, hull, (7000, 4400), (1026, 1.1892e-6)),
    }
    assert list(map(float, found.values())) == pytest.approx(list(found), rel=1e-3)
    assert corrections.water_resistance(500e3, 7.5, 175, 7000, *waters) == pytest.approx(-3490, abs=5)  # as rounded


def test_the_iterative_method_recovers_a_constructed_tide():
    over_ground = np.array([6.5000, 5.3947, 7.5865, 6.5492, 7.7348, 7.5050, 7.7941, 8.3152])
    power, side = np.repeat([3440, 5345, 6528.12, 7880], 2), (-1.0) ** np.arange(8)
    speed = current.iterative(over_ground, power, side, 3600.0 * np.arange(8), np.split(np.arange(8), 4))
    assert speed == pytest.approx(np.repeat([6, 7, 7.5, 8], 2), rel=1e-3)


@pytest.mark.parametrize("name", ["morita-3000ps", "holtrop-1982", "bulk-carrier-25000t"])
def test_a_constructed_trial_in_a_current_gives_its_ship_back(name):
    known = pr.load_example(name).copy(sea_margin=0)
    true = pr.predict(known, speed_knots=known.speed_knots * np.repeat([0.87, 0.92, 0.96, 1], 2))
    runs = true[MEASURED].assign(speed_knots=true["speed_knots"] + [0.8, -0.8] * 4, heading_deg=[30, 210] * 4)
    guess = known.copy()
    guess.hull.wake_fraction = 0.1
    guess.hull.resistance = pr.ResistanceCurve(speed_knots=[5, 40], resistance_kn=[10, 900])
    guess.hull.update(**true[["thrust_deduction", "relative_rotative_efficiency"]].mean())
    again = pr.predict(pr.analyse_speed_trial(runs, guess).calibrated_ship, speed_knots=true["speed_knots"])
    for column in ("rpm", "brake_power_kw", "resistance_kn", "wake_fraction"):
        assert again[column].to_numpy() == pytest.approx(true[column].to_numpy(), rel=0.005), column


def test_the_calibrated_ship_reproduces_the_trial_also_from_its_file(craft, runs, tmp_path):
    pr.save_case(pr.analyse_speed_trial(runs, craft).calibrated_ship, tmp_path / "case.toml")
    again = pr.predict(pr.load_case(tmp_path / "case.toml"), speed_knots=runs["speed_knots"])
    assert again[MEASURED].to_numpy() == pytest.approx(runs.to_numpy(), rel=0.005)


def test_fuel_stands_in_for_power(ship):
    true = pr.predict(ship.copy(sea_margin=0), speed_knots=[14, 15, 16])
    found = pr.analyse_speed_trial(true[["rpm", "speed_knots", "fuel_kg_h"]], ship).runs
    assert found["wake_fraction"].tolist() == pytest.approx(true["wake_fraction"].tolist(), abs=1e-4)


def test_another_series_is_flagged_on_a_calibrated_ship(craft, runs):
    ship = pr.analyse_speed_trial(runs, craft).calibrated_ship
    assert "calibrated" not in pr.predict(ship)["notes"][0]
    ship.propeller.series = "wageningen-b"
    assert "calibrated" in pr.predict(ship)["notes"][0]


def test_a_craft_twice_as_long_needs_the_power_that_froude_gives(craft, runs):
    trial, larger = pr.analyse_speed_trial(runs, craft), craft.copy()
    larger.hull.update(length_m=42, beam_m=10.4, draught_m=2, displacement_t=8 * 48)
    larger.propeller.diameter_m *= 2
    larger.propeller.thrust_breakdown = False  # The air's pressure does not scale.
    power = pr.predict(trial.carry_to(larger), speed_knots=runs["speed_knots"] * 2**0.5)["brake_power_kw"]
    assert power.tolist() == pytest.approx((runs["brake_power_kw"] * 2**3.5).tolist(), rel=1e-4)


def test_the_corrections_add_up_and_each_is_flagged_beyond_its_range(ship):
    runs = pr.predict(ship, speed_knots=[15, 16])[MEASURED].assign(
        wind_speed_m_s=15, wind_angle_deg=10, wave_height_m=[0.5, 2.6], water_temperature_c=25, depth_m=[200, 12]
    )
    runs["displacement_t"] = ship.hull.displacement_t * np.array([1.01, 1.1])
    found = pr.analyse_speed_trial(runs, ship, frontal_area_m2=150, bow_length_m=25).runs
    changes = found.filter(like="_correction_kw")
    assert changes.shape[1] == 5
    assert (found["brake_power_kw"] + changes.sum(axis=1)).tolist() == pytest.approx(
        found["corrected_power_kw"].tolist()
    )
    assert [[word in note for word in ("STAWAVE", "shallower", "2 %")] for note in found["notes"]] == [
        [False] * 3,
        [True] * 3,
    ]


def test_the_advised_pitch_lets_an_overloaded_engine_reach_its_rating(ship):
    ship.update(sea_margin=0)
    ship.propeller.pitch_ratio = 0.85
    top = pr.attainable_speed(ship)
    advice = pr.repitch(ship, engine_rpm=top.rpm * ship.engine.gear_ratio, speed_knots=top.speed_knots)
    after = pr.predict(advice.ship, speed_knots=advice.speed_knots).iloc[0]
    assert advice.pitch_change_m < 0 and advice.speed_knots > top.speed_knots
    assert (after["engine_rpm"], after["engine_load"]) == pytest.approx((ship.engine.rated_rpm, 1), rel=1e-4)


def test_an_engine_that_falls_short_is_never_advised_more_pitch():
    """These figures cannot all be true: the propeller would take half of the engine's power."""
    boat = pr.load_example("motor-cruiser")
    boat.engine.gear_ratio, boat.propeller.pitch_m = 2, 22 * 0.0254
    advice = pr.repitch(boat, engine_rpm=2650, speed_knots=22)
    assert not advice.fits and advice.pitch_change_m < 0 and "do not fit" in advice.notes


def test_the_command_saves_the_calibrated_case(runs, tmp_path, capsys):
    runs.assign(speed_knots=runs["speed_knots"] * KNOT).to_csv(
        tmp_path / "runs.csv", index=False, header=["rpm", "V (m/s)", "Power (kW)"]
    )
    assert main(["trial", "morita-21m", str(tmp_path / "runs.csv"), "-o", str(tmp_path / "new.toml")]) == 0
    assert "Wake" in capsys.readouterr().out
    assert pr.predict(pr.load_case(tmp_path / "new.toml"), speed_knots=22)["rpm"][0] == pytest.approx(1245)

"""A trial whose rpm was read at the engine. The runs are constructed from each ship's own prediction."""

import numpy as np
import pandas as pd
import pytest

import propulsion as pr
from propulsion.cli import main
from propulsion.measurements.engine_speed import is_the_engine_s
from propulsion.reading.question import Question
from propulsion.reading.reader import read

pytestmark = pytest.mark.filterwarnings("ignore::propulsion.RangeWarning")


@pytest.fixture(scope="module")
def boat():
    return pr.new_ship(
        "trawler", length_m=21, beam_m=6.4, draught_m=2.6, displacement_t=170, rated_power_kw=330, rated_rpm=1800
    )


def runs_of(ship, shares=(0.7, 0.85, 1)):
    return pr.predict(ship, ship.speed_knots * np.array(shares))[["engine_rpm", "rpm", "speed_knots"]]


def test_the_engine_s_rpm_gives_the_same_analysis(boat):
    runs = runs_of(boat)
    by_engine, by_shaft = (pr.analyse_speed_trial(runs.drop(columns=name), boat).runs for name in ("rpm", "engine_rpm"))
    pd.testing.assert_frame_equal(by_engine, by_shaft)
    assert "gear ratio" not in by_engine["notes"].sum()


def test_so_does_a_pitch_trial_s():
    ship = pr.load_example("tenyo-maru")
    ship.engine.update(gear_ratio=2, rated_rpm=2 * ship.engine.rated_rpm)
    runs = ship.pitch_trial.runs.frame()
    at_engine = runs.drop(columns="rpm").assign(engine_rpm=2 * runs["rpm"])
    pd.testing.assert_frame_equal(pr.analyse_pitch_trial(at_engine, ship).runs, pr.analyse_pitch_trial(runs, ship).runs)
    assert "gear ratio of 2" in pr.analyse_pitch_trial(runs.assign(rpm=2 * runs["rpm"]), ship).notes


def test_taken_for_the_propeller_s_it_is_warned_of(boat):
    runs = runs_of(boat).drop(columns="rpm").rename(columns={"engine_rpm": "rpm"})
    with pytest.warns(pr.RangeWarning, match=f"gear ratio of {boat.engine.gear_ratio:g}.*far more than the engine's"):
        pr.analyse_speed_trial(runs, boat)


@pytest.mark.parametrize("name", ["motor-cruiser", "trawler", "harbour-tug", "sailing-yacht", "morita-3000ps"])
@pytest.mark.parametrize("shares", [(0.7, 0.85, 1), (0.2, 0.25)])
def test_it_is_told_from_the_propeller_s_at_any_speed(name, shares):
    ship = pr.load_example(name)
    runs = runs_of(ship, shares)
    assert not is_the_engine_s(runs.assign(rpm=1.08 * runs["rpm"]), ship)
    assert is_the_engine_s(runs.assign(rpm=runs["engine_rpm"]), ship) == (ship.engine.gear_ratio > 1)


def test_a_measured_power_far_over_the_rating_is_flagged(boat):
    runs = runs_of(boat).assign(brake_power_kw=[100, 360, 700])
    assert pr.analyse_speed_trial(runs, boat).runs["notes"].str.contains("far more").to_list() == [False, False, True]


def test_the_reader_asks_about_a_bare_rpm_only(boat, tmp_path, capsys):
    rows = runs_of(boat).to_csv(columns=["engine_rpm", "speed_knots"], index=False, header=False)
    with pytest.raises(Question, match="gear ratio") as asked:
        read(f"RPM,Knots\n{rows}", "t", "speed-trial", ship=boat)
    for words, name in (("The engine's", "engine_rpm"), ("The propeller's", "rpm")):
        assert name in read(f"RPM,Knots\n{rows}", "t", "speed-trial", ship=boat, **asked.value.choices[words]).table
    assert "rpm" in read(f"Shaft rpm,Knots\n{rows}", "t", "speed-trial", ship=boat).table

    pr.save_case(boat, tmp_path / "boat.toml")
    (tmp_path / "runs.csv").write_text(f"RPM,Knots\n{rows}")
    command = ["trial", str(tmp_path / "boat.toml"), str(tmp_path / "runs.csv")]
    assert main(command) == 2 and "--columns engine_rpm=1" in capsys.readouterr().err
    assert main([*command, "--columns", "engine_rpm=1"]) == 0 and "far more" not in capsys.readouterr().out

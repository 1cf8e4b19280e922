"""The wind's drag in a speed trial, by ship type."""

from pathlib import Path

import numpy as np
import pytest

import propulsion as pr
from propulsion.cli import main
from propulsion.measurements.sea import corrections
from propulsion.measurements.sea.wind import BLENDERMANN, ITTC, drag_coefficient
from propulsion.units import KNOT, SI
from propulsion.working.sea_trial import of_speed_trial

from ..working.test_working import assert_consistent

pytestmark = pytest.mark.filterwarnings("ignore::propulsion.RangeWarning")


def drag(ship_type, angle_deg):
    return drag_coefficient(pr.SeaTrialRecord(wind_ship_type=ship_type), np.radians(angle_deg), 2500 / 500)


def windy(ship, angles, wind=20):
    runs = pr.predict(ship, speed_knots=[15] * len(angles))[["rpm", "speed_knots", "brake_power_kw"]]
    return runs.assign(wind_speed_m_s=wind, wind_angle_deg=angles)


def test_blendermanns_ferry():
    """Worked separately from his formula, for 500 m² of front and 2,500 m² of side, and rounded to four digits."""
    assert drag("ferry", [0, 30, 150]) == pytest.approx([0.45, 0.5339, -0.5905], rel=2e-4)
    assert corrections.wind_resistance(20, 0, 500, drag("ferry", 30), 0.45) == pytest.approx(65.40e3, rel=2e-4)


def test_a_trial_takes_that_drag_less_still_air_on_either_side(ship):
    settings = {"wind_ship_type": "ferry", "frontal_area_m2": 500, "side_area_m2": 2500}
    trial = pr.analyse_speed_trial(windy(ship, [30, -30, 330]), ship, **settings)
    still_air = 1.225 / 2 * 500 * 0.45 * (15 * KNOT) ** 2
    assert trial.ideal.terms["wind"] == pytest.approx([65.40e3 - still_air] * 3, rel=2e-4)
    assert "side area" not in trial.runs["notes"].sum()


def test_an_ittc_table_is_interpolated():
    assert drag("ittc-tanker", [0, 25, 180]) == pytest.approx([0.96, (0.85 + 0.73) / 2, -0.77])


def test_every_ittc_table_goes_from_head_to_stern():
    for table in ITTC.values():
        angles = table["angle_deg"]
        assert (angles[0], angles[-1], len(angles)) == (0, 180, len(table["drag"])) and (np.diff(angles) > 0).all()


@pytest.mark.parametrize("ship_type", [*BLENDERMANN, *ITTC])
def test_still_air_needs_no_correction_and_a_following_wind_pushes(ship, ship_type):
    runs = windy(ship, [0, 0, 180], wind=[15 * KNOT, 20, 5])
    trial = pr.analyse_speed_trial(runs, ship, wind_ship_type=ship_type, frontal_area_m2=150)
    still, ahead, astern = trial.runs["wind_correction_kw"]
    assert still == pytest.approx(0, abs=1e-6) and ahead < 0 < astern


def test_a_missing_side_area_is_estimated_and_said_to_be(ship):
    runs, side = windy(ship, [40]), 0.7 * 150 * ship.hull.length_m / ship.hull.beam_m
    guessed, given = (
        pr.analyse_speed_trial(runs, ship, wind_ship_type="tanker", frontal_area_m2=150, side_area_m2=area)
        for area in (None, side)
    )
    assert guessed.ideal.power == pytest.approx(given.ideal.power)
    assert f"assumed: the side area is {side:.0f} m²" in guessed.runs["notes"][0]
    assert "side area (assumed)" in str(of_speed_trial(guessed, SI))


def test_the_car_carriers_doubtful_point_is_noted(ship):
    trial = pr.analyse_speed_trial(
        windy(ship, [80, 255, 130]), ship, wind_ship_type="ittc-car-carrier", frontal_area_m2=150
    )
    assert ["doubtful" in note for note in trial.runs["notes"]] == [False, True, False]


@pytest.mark.parametrize("ship_type", ["none", "ferry", "ittc-cruise-ferry"])
def test_an_input_is_hidden_just_where_it_does_nothing(ship, ship_type):
    def power(**settings):
        trial = pr.analyse_speed_trial(
            windy(ship, [40]), ship, wind_ship_type=ship_type, frontal_area_m2=150, **settings
        )
        return trial.ideal.power[0]

    changes = {"side_area_m2": 200, "air_drag_coefficient": 0.5, "wind_drag": "constant"}
    idle = {name for name, value in changes.items() if power(**{name: value}) == power()}
    assert idle == set(pr.SeaTrialRecord(wind_ship_type=ship_type).unused())


@pytest.mark.parametrize(
    "settings",
    [
        {},
        {"wind_drag": "constant"},
        {"wind_ship_type": "ferry"},
        {"wind_ship_type": "tanker", "side_area_m2": 600},
        {"wind_ship_type": "ittc-tanker"},
    ],
)
def test_the_working_gives_the_drag(ship, settings):
    """The last run has no wind reading."""
    trial = pr.analyse_speed_trial(windy(ship, [30, 220, np.nan]), ship, frontal_area_m2=150, **settings)
    for row in range(3):
        working = of_speed_trial(trial, SI, row)
        assert_consistent(working)
        assert ("Wind: drag coefficient" in str(working)) == (row < 2)


def test_a_case_from_before_has_no_ship_type_and_assumes_none():
    record = pr.load_case(Path(__file__).parents[1] / "published/format-1/morita-21m.toml").sea_trial
    assert record.wind_ship_type == "none" and not {"wind_ship_type", "side_area_m2"} & set(record.assumed)


def test_an_unknown_type_is_refused_with_a_suggestion():
    with pytest.raises(pr.InputError, match="fishing-vessel"):
        pr.SeaTrialRecord(wind_ship_type="fishing vessel")


def test_the_command_takes_a_ship_type_and_the_case_keeps_it(ship, tmp_path, capsys):
    windy(ship, [30]).to_csv(tmp_path / "runs.csv", index=False)
    command = ["trial", "morita-3000ps", str(tmp_path / "runs.csv"), "--ship-type", "ferry", "--frontal-area", "150"]
    assert main(command) == 0
    assert "the side area is" in capsys.readouterr().out
    assert main([*command, "--side-area", "700", "-o", str(tmp_path / "new.toml")]) == 0
    record = pr.load_case(tmp_path / "new.toml").sea_trial
    assert (record.wind_ship_type, record.side_area_m2) == ("ferry", 700)

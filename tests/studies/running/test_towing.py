import numpy as np
import pandas as pd
import pytest

import propulsion as pr

pytestmark = pytest.mark.filterwarnings("ignore::propulsion.RangeWarning")


@pytest.fixture
def tug():
    return pr.load_example("harbour-tug")


def test_bollard_pull_follows_from_the_curves_at_rated_power(tug):
    """By hand, from KT and KQ at J = 0."""
    at_rest, row, density = tug.propeller.open_water([0]).iloc[0], pr.towing(tug, 0).iloc[0], tug.water.density
    power = 1500e3 * 0.95 * pr.predict(tug).relative_rotative_efficiency[0]
    revolutions = (power / (2 * np.pi * at_rest.kq * density * 2.4**5)) ** (1 / 3)
    assert row.pull_kn == pytest.approx(2 * 0.96 * at_rest.kt * density * revolutions**2 * 2.4**4 / 1000)
    assert row.limit == "power"


def test_pull_falls_to_nothing_at_the_free_running_speed(tug):
    top = pr.attainable_speed(tug.copy(tow_force_kn=0)).speed_knots
    speeds = np.linspace(0, top, 8)
    table = pr.towing(tug, speeds)
    assert (np.diff(table.pull_kn) < 0).all()
    assert table.pull_kn.iloc[-1] == pytest.approx(0, abs=1e-3)
    pd.testing.assert_frame_equal(pr.towing(tug, speeds[::-1])[::-1].reset_index(drop=True), table)
    assert "cannot reach" in pr.towing(tug, top + 1).notes[0]


def test_controllable_blades_and_nozzles_pull_more(tug):
    tug.propeller.pitch_ratio = 1.3
    fixed = pr.towing(tug, 0).iloc[0]
    assert fixed.limit == "torque"
    tug.propeller.controllable_pitch = True
    turned = pr.towing(tug, 0).pull_kn[0]
    assert turned > fixed.pull_kn
    tug.propeller.series = "wageningen-b"
    assert pr.towing(tug, 0).pull_kn[0] < turned


def test_a_series_without_data_at_rest_is_refused(tug):
    tug.propeller.update(series="kca", blades=3)
    with pytest.raises(pr.InputError, match="no data at J = 0"):
        pr.towing(tug)


@pytest.mark.parametrize(("pitch", "limit"), [(0.6, "rpm"), (1.0, "torque")])
def test_the_top_speed_is_the_last_that_the_engine_allows(ship, pitch, limit):
    ship.propeller.pitch_ratio = pitch
    top = pr.attainable_speed(ship)
    notes = pr.predict(ship, [top.speed_knots, top.speed_knots + 0.001]).notes
    assert top.limit == limit
    assert ["engine:" in note for note in notes] == [False, True]


def test_a_given_load_and_a_barred_range_bind(ship):
    top = pr.attainable_speed(ship, load=0.6)
    assert (top.limit, top.engine_load) == ("given load", pytest.approx(0.6))
    ship.engine.barred_rpm = (280, 320)
    top = pr.attainable_speed(ship)
    assert (top.limit, top.engine_rpm) == ("barred range", pytest.approx(280))
    with pytest.raises(pr.InputError, match="load"):
        pr.attainable_speed(ship, load=85)


def test_too_heavy_a_tow_has_no_top_speed(tug):
    with pytest.raises(pr.NoSolution, match="Lower the tow force"):
        pr.attainable_speed(tug.copy(tow_force_kn=900))


@pytest.mark.parametrize("name", ["holtrop-1982", "savitsky-1964", "harbour-tug"])
def test_an_example_holds_its_own_speed(name):
    ship = pr.load_example(name)
    assert pr.attainable_speed(ship).speed_knots >= ship.speed_knots

import numpy as np
import pytest

import propulsion as pr
from propulsion.model.glossary import terms
from propulsion.reading.kinds import KINDS
from propulsion.reading.reader import read

pytestmark = pytest.mark.filterwarnings("ignore::propulsion.RangeWarning")
POINTS = KINDS["fuel-map"].example


@pytest.mark.parametrize("mapped", [False, True])
@pytest.mark.parametrize("name", ["tenyo-maru", "morita-3000ps"])
@pytest.mark.slow
def test_no_point_of_a_fine_grid_burns_less(name, mapped):
    """The grid's step is about 0.01°. A millionth allows for where the search stops."""
    ship = pr.load_example(name)
    ship.propeller.controllable_pitch = True
    ship.engine.fuel_map = pr.FuelMap.of(POINTS) if mapped else None
    angles = ship.propeller.angle_at(np.linspace(*ship.propeller.tested.pitch_ratio, 2001))
    table = pr.combinator(ship)
    assert table.fuel_kg_h.notna().all()
    for row in table[::3].itertuples():
        at_speed = ship.copy(speed_knots=row.speed_knots)
        grid, own = pr.pitch_study(at_speed, angles), pr.pitch_study(at_speed, [row.pitch_angle_deg])
        assert row.fuel_kg_h <= grid.fuel_kg_h[grid.allowed].min() * (1 + 1e-6)
        assert own.allowed[0]
        assert own.fuel_kg_h[0] == pytest.approx(row.fuel_kg_h)


def test_it_is_set_beside_constant_rpm_and_fixed_pitch(trawler):
    table = pr.combinator(trawler, [3.55, 6, 30])
    assert table.constant_rpm_rpm[:2].to_list() == pytest.approx([330, 330])
    assert table.fixed_pitch_fuel_kg_h[0] == pytest.approx(pr.predict(trawler, [3.55]).fuel_kg_h[0])
    assert (table.filter(like="saving")[:2] > 0).all(axis=None)
    assert "the propeller and the load curve only" in table.notes[0]
    assert "no solution" in table.notes[2]
    assert set(table) <= set(terms())


def test_a_fixed_pitch_is_refused(ship):
    with pytest.raises(pr.InputError, match="controllable_pitch"):
        pr.combinator(ship)


def test_a_fuel_map_is_followed_and_named(trawler):
    trawler.engine.fuel_map = POINTS
    load, speed = POINTS.load_percent.to_numpy() / 100, POINTS.speed_percent.to_numpy() / 100
    assert trawler.engine.sfc(load, speed) == pytest.approx(POINTS.sfc_g_kwh.to_numpy())
    assert "load curve only" not in pr.combinator(trawler, [6]).notes[0]
    assert "outside the fuel map" in pr.combinator(trawler, [0.5]).notes[0]
    step = next(step for step in pr.explain(trawler).steps if step.name == "sfc_g_kwh")
    assert (step.source, step.remark) == ("the engine's fuel map", "Read from the fuel map at that load and 255 rpm.")


def test_a_grid_reads_as_its_points():
    grid = "SFOC (g/kWh)\nLoad (%) \\ Speed (%);60;80;100\n10;228;243;265\n40;199;201;210\n70;-;191;194\n100;;;193\n"
    table = read(grid, "t", "fuel-map").table
    assert table.sort_values(list(table), ignore_index=True).equals(POINTS)
    for spoilt, words in (("193;190", "row 6 does not fit"), ("19x", "row 6.*not a number")):
        with pytest.raises(pr.InputError, match=words):
            read(grid.replace("193", spoilt), "t", "fuel-map")


@pytest.mark.parametrize(
    ("rpm", "load", "words"),
    [([1, 2, 3, 4], [10, 20, 30, 40], "on one line"), ([1, 1, 3, 4], [10, 10, 50, 40], "two points")],
)
def test_points_that_make_no_map_are_refused(rpm, load, words):
    with pytest.raises(pr.InputError, match=words):
        pr.FuelMap(engine_rpm=rpm, load_percent=load, sfc_g_kwh=[200] * 4)

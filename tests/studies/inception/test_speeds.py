import numpy as np
import pytest

import propulsion as pr
from propulsion.charts.entry import ENTRIES
from propulsion.files.cases import case_text, parse_case
from propulsion.measurements.tank.inception import inception_of
from propulsion.propeller import inception
from propulsion.propeller.blade_element import blades_of
from propulsion.propeller.sections import RADII
from propulsion.reports.inception import TITLE
from propulsion.reports.inception import inception as report_section
from propulsion.studies.assessment import Assessment
from propulsion.studies.inception.inflow import ANGLES_DEG
from propulsion.studies.inception.loading import gust_lift, quasi_steady_lift
from propulsion.studies.trade.variants import pins_of
from propulsion.units import GRAVITY, KNOT, SI

from ...fleet import SEEDS, ship_of
from ...working.test_working import assert_consistent

pytestmark = pytest.mark.filterwarnings("ignore::propulsion.RangeWarning")
SPEEDS = ["low_knots", "speed_knots", "high_knots"]


def speeds(ship, **inputs):
    """A kind that never starts has an infinite speed."""
    return pr.cavitation_inception(ship.copy(inception=ship.inception.copy(**inputs)))[SPEEDS].fillna(np.inf)


def found_for(ship):
    return inception_of(Assessment(ship)).or_raise()


@pytest.mark.parametrize(
    ("angle", "axial", "lift", "sigma", "knots"), [(0, 0.55, 0.35, 0.5006, 12.15), (np.pi, 0.85, 0.12, 0.5996, 20.5)]
)
def test_a_constructed_case(angle, axial, lift, sigma, knots):
    """D 4 m, 4 m deep, at 0.8 R and V/nD 0.9. The speeds are from another code's bucket, which is within 1.5 %."""
    speed = 15 * KNOT
    turning = inception.turning_speed(speed / 0.9 / 4, 1.6, speed, 0, angle)
    pressure = 99625 + 1025 * GRAVITY * inception.depth_at(4, 1.6, angle)
    local = pressure / (1025 / 2 * ((axial * speed) ** 2 + turning**2))
    suction = pr.cavitation_bucket(0.06, 0.0136, lift)["inception_sigma"][0]
    assert local == pytest.approx(sigma, abs=1e-4)
    assert inception.speed_of_inception(15, local, suction) == pytest.approx(knots, rel=0.008)


def test_the_lift_is_the_elements_and_its_swing_has_two_bounds():
    """The B4-55 at P/D 0.8 and 0.7 R: CL is 0.22 at J 0.5, and 0.11 more at J 0.3."""
    propeller = pr.Propeller(area_ratio=0.55, pitch_ratio=0.8)
    blades, j = blades_of(propeller.family, 4, 0.55, 0.8), np.array([0.5])
    angle = np.arctan(np.array([0.5, 0.3]) / (np.pi * RADII[:, None]))[None]
    assert quasi_steady_lift(blades, 0.0, j, propeller.curves().kt(j), angle)[0, 4] == pytest.approx(
        [0.22, 0.33], abs=0.006
    )
    wave = 0.01 * np.cos(2 * np.radians(ANGLES_DEG)) + np.zeros((1, len(RADII), 1))
    assert gust_lift(0.0, 0.5 * RADII, wave)[0, :, 0] == pytest.approx(-2 * np.pi * 0.01 * 0.390, rel=0.002)


@pytest.mark.parametrize("name", ["morita-3000ps", "kvlcc2", "holtrop-1982", "savitsky-1964"])
def test_at_each_inception_speed_the_two_numbers_meet(name):
    found = found_for(pr.load_example(name))
    for onset in (each for each in found.onsets if each.place):
        disc = found.disc_at(onset.speeds[0])
        assert disc.severity(disc.inception_sigma(onset.kind, disc.flow.lift)).max() == pytest.approx(1, abs=0.015)


@pytest.mark.parametrize("seed", SEEDS)
def test_on_the_fleet_more_depth_never_lowers_a_speed_and_each_lies_in_its_range(seed):
    ship = ship_of(seed)
    if ship.drive == "waterjet" or ship.propeller.family.ducted:
        with pytest.raises((pr.InputError, pr.NoSolution), match=r"waterjet|nozzle"):
            pr.cavitation_inception(ship)
        return
    depth, before = ship.propeller.immersion_m, 0
    for ship.propeller.immersion_m in (0, depth, 1.05 * depth, 3 * depth):
        table = speeds(ship).to_numpy()
        assert (table >= before).all()
        assert (table[:, :-1] <= table[:, 1:]).all()
        before = table


def test_every_input_counts_the_way_that_it_should(ship):
    own = speeds(ship)["speed_knots"]
    sheets, surface = ["back sheet", "face sheet"], ["back sheet", "face sheet", "bubble"]
    for inputs, sooner in (
        ({"blade_roughness_um": 50}, surface),
        ({"air_content_percent": 100}, own.index),
        ({"nose_radius_factor": 0.1}, sheets),
        ({"shaft_inclination_deg": 12}, ["face sheet", "tip vortex"]),
        ({"bump": "triangular-ridge"}, ["bubble"]),
    ):
        assert (speeds(ship, **inputs)["speed_knots"][sooner] < own[sooner]).all(), inputs
    assert (speeds(ship, wake="uniform")["speed_knots"] > own).all()
    assert speeds(ship, section="naca-66")["speed_knots"]["face sheet"] > own["face sheet"]


def test_the_range_of_a_sheet_holds_the_speeds_of_the_other_noses(ship):
    """The range stands in for other noses by a similarity. Here they are solved."""
    assumed = speeds(ship).loc[["back sheet", "face sheet"]]
    for nose in (0.1, 0.45):
        given = speeds(ship, nose_radius_factor=nose)["speed_knots"][assumed.index]
        assert given.between(assumed["low_knots"], assumed["high_knots"]).all()


def test_the_wake_has_the_ships_mean_and_says_what_it_is(ship):
    tanker = pr.load_example("kvlcc2")
    assert "model's survey" in pr.cavitation_inception(tanker)["notes"].iloc[0]
    assert "wake is constructed" in pr.cavitation_inception(ship)["notes"].iloc[0]
    assert "shaft bracket" in pr.cavitation_inception(ship.copy(shafts=2))["notes"].iloc[0]
    for each in (ship, tanker):
        inflow = found_for(each).own_disc.flow.axial_ratio[0]
        mean = np.average(inflow.mean(axis=1), weights=RADII)  # These radii leave out the tip and the root.
        assert 1 - mean == pytest.approx(pr.predict(each)["wake_fraction"][0], abs=0.03)


def test_a_variant_is_ranked_in_the_ships_survey():
    tanker = pr.load_example("kvlcc2")
    tanker.variants = {"same": tanker}
    pinned = inception_of(pins_of(tanker)[0].assessment, Assessment(tanker)).or_raise()
    assert pinned.table().equals(pr.cavitation_inception(tanker))


def test_hard_cases_get_an_honest_answer(ship, trawler):
    towing = pr.cavitation_inception(trawler).loc["back sheet"]
    assert towing["speed_knots"] == 0 and "from rest" in towing["notes"] and "pitch is held" in towing["notes"]
    assert set(pr.cavitation_inception(ship.copy(speed_knots=0))["at_ship_speed"]) == {"no"}
    never = pr.cavitation_inception(pr.load_example("sailing-yacht")).loc["face sheet"]
    assert np.isnan(never["speed_knots"]) and "none up to" in never["notes"]
    assert "true speed is higher" in pr.cavitation_inception(pr.load_example("motor-cruiser"))["notes"]["back sheet"]
    assert "Wageningen B sections stand in" in pr.cavitation_inception(ship)["notes"].iloc[0]
    ship.propeller.immersion_m = 0.5
    with pytest.warns(pr.RangeWarning, match="break the surface"):
        pr.cavitation_inception(ship)


def test_turning_the_blades_finer_brings_on_the_face_sheet(trawler):
    trawler.update(tow_force_kn=0, speed_knots=9)
    before = speeds(trawler)["speed_knots"]["face sheet"]
    trawler.propeller.pitch_angle_deg -= 3
    assert speeds(trawler)["speed_knots"]["face sheet"] < before


def test_its_inputs_are_saved_only_once_they_are_touched(ship):
    assert "inception" not in case_text(ship)
    ship.inception.update(section="naca-16", blade_roughness_um=20)
    opened = parse_case(case_text(ship).encode(), "case")
    assert (opened.inception.values(), opened.inception.assumed) == (ship.inception.values(), ())


@pytest.mark.parametrize(
    "inputs", [{}, {"blade_roughness_um": 30, "air_content_percent": 60, "bump": "cone", "shaft_inclination_deg": 8}]
)
@pytest.mark.parametrize("name", ["tenyo-maru", "kvlcc2", "sailing-yacht"])
def test_every_formula_of_the_working_gives_its_result(name, inputs):
    ship = pr.load_example(name)
    ship.inception.update(**inputs)
    working = pr.explain(ship, topic="inception")
    assert_consistent(working)
    assert "No measured inception has checked it" in str(working)


@pytest.mark.parametrize(
    ("name", "changes", "charts"), [("trawler", {}, 4), ("trawler", {"speed_knots": 0}, 1), ("harbour-tug", {}, 0)]
)
def test_the_report_has_the_charts_that_mean_something_and_the_others_say_why(name, changes, charts):
    ship = Assessment(pr.load_example(name).copy(**changes))
    assert len(report_section(ship, SI).charts) == charts
    drawn = [entry.draw(ship, SI) for entry in ENTRIES.values() if entry.section == TITLE]
    assert sum(chart.layers[0].name == "reason" for chart in drawn) == 4 - charts

import pytest

import propulsion as pr
from propulsion.studies.assessment import Assessment
from propulsion.studies.pitch.sweep import least_fuel, over_pitch
from propulsion.studies.verdict import judge
from propulsion.units import SI


def test_the_trawler_at_constant_thrust(trawler):
    """A separate calculation with the same assumptions, given to the nearest rpm."""
    trawler.propeller.controllable_pitch = False  # It took each angle as a series member.
    before = repr(trawler)
    with pytest.warns(pr.RangeWarning, match="pitch ratio"):
        table = pr.pitch_study(trawler, pitch_angle_deg=[12, 13, 14, 15, 16, 17])
    assert table.rpm.to_list() == pytest.approx([311, 288, 270, 255, 242, 231], abs=1)
    assert table.notes.str.contains("pitch ratio").to_list() == [True] + [False] * 5
    assert repr(trawler) == before


def test_turned_blades_keep_the_note_on_the_series_range(trawler):
    with pytest.warns(pr.RangeWarning, match="pitch ratio"):
        table = pr.pitch_study(trawler, [12, 15])
    assert table.notes.str.contains("pitch ratio").to_list() == [True, False]
    assert table.rpm[1] == pytest.approx(255, abs=1)  # At the design pitch, the calculation above.


@pytest.mark.filterwarnings("ignore:.*turned more than")
def test_each_limit_is_named_and_cavitation_forbids_nothing(ship, trawler):
    table = pr.pitch_study(ship.copy(speed_knots=16.5), [13, 16, 18.5, 23])
    assert table.limits.to_list() == ["overspeed; too much power", "overspeed", "", "too much torque"]
    assert table.allowed.to_list() == [False, False, True, False]
    assert table.cavitation_margin[2] < 0
    assert pr.pitch_study(trawler, [20]).limits[0] == "barred range"


def test_the_light_running_band_is_that_of_the_clean_hull(ship):
    full = pr.attainable_speed(ship.copy(engine=ship.engine.copy(overspeed_ratio=1.2)))
    assert Assessment(ship).figures["light_running_margin"] == pytest.approx(full.engine_rpm / 300 - 1, abs=1e-6)
    (band,) = over_pitch(Assessment(ship.copy(sea_margin=0.1))).light_running_band
    assert pr.pitch_study(ship, band).light_running_margin.to_list() == pytest.approx([0.07, 0.04], abs=1e-4)


@pytest.mark.filterwarnings("ignore::propulsion.RangeWarning")
def test_the_least_fuel_angle_beats_every_allowed_one(trawler):
    best, table = least_fuel(Assessment(trawler)), pr.pitch_study(trawler)
    assert best.consumption <= table.fuel_kg_h[table.allowed].min()
    trawler.engine.barred_rpm = (170, 240)
    barred = least_fuel(Assessment(trawler))
    assert barred.stopped_by == "barred range"
    assert 240 <= pr.pitch_study(trawler, [barred.angle_deg]).rpm[0] < 241.5


def test_the_verdict_tells_of_overload_and_blade_area(ship):
    engine, cavitation = judge(Assessment(ship), SI)
    assert (engine.level, cavitation.level) == ("good", "warning")
    overloaded = judge(Assessment(ship.copy(speed_knots=17)), SI)[0]
    assert overloaded.level == "bad"
    assert "needs 2,734 kW at 318 rpm and is rated 2,596 kW at 300 rpm" in overloaded.text


@pytest.mark.parametrize(
    ("part", "change"),
    [
        ("hull", {"wake_fraction": 0.2}),
        ("engine", {"rated_rpm": 310}),
        ("propeller", {"diameter_m": 2.5}),
        ("propeller", {"pitch_ratio": 0.8}),
        ("water", {"density_kg_m3": 1000}),
        ("", {"tow_force_kn": 30}),
        ("", {"speed_knots": 14}),
    ],
)
def test_a_band_that_is_kept_is_that_of_a_fresh_ship(ship, part, change):
    assert over_pitch(Assessment(ship)).light_running_band
    getattr(ship, part, ship).update(**change)
    assert over_pitch(Assessment(ship)).light_running_band == over_pitch(Assessment(ship.copy())).light_running_band

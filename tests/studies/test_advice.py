"""The right answer in single cases that once misled. `test_fleet` holds the same rules for any ship."""

import re

import numpy as np
import pytest

import propulsion as pr
from propulsion.files.cases import case_text, parse_case
from propulsion.model.wording import in_page_words
from propulsion.propeller.cavitation import LINES
from propulsion.reports.report import report_html
from propulsion.studies.assessment import Assessment
from propulsion.studies.verdict import judge
from propulsion.units import SI, UNITS

from .. import own_ships

pytestmark = pytest.mark.filterwarnings("ignore::propulsion.RangeWarning")


def verdict(ship):
    return judge(Assessment(ship), SI)


def words(ship):
    return " ".join(finding.text for finding in verdict(ship))


@pytest.mark.parametrize(("rpm", "knots"), [(3001, 28), (3010, 24), (3100, 28), (3100, 32), (3120, 23.5), (3400, 30)])
def test_an_engine_that_over_revs_is_not_told_to_take_less_pitch(rpm, knots):
    boat = pr.load_example("motor-cruiser")
    advice = pr.repitch(boat, engine_rpm=rpm, speed_knots=knots)
    assert advice.pitch_change_m > 0
    assert advice.power_now_kw <= boat.engine.rated_power_kw
    assert "of what the engine should give" in advice.notes
    assert advice.fits != ("do not fit" in advice.notes)


def test_the_advice_has_no_jump_at_the_rated_rpm():
    """Ten rpm are 0.2 %, and so are worth about a millimetre of pitch."""
    below, above = (pr.repitch(own_ships.runabout(), engine_rpm=rpm, speed_knots=37) for rpm in (5590, 5610))
    assert -0.002 < below.pitch_change_m < 0 < above.pitch_change_m < 0.002
    assert above.speed_knots == pytest.approx(37, abs=0.1)
    below, above = (pr.repitch(own_ships.runabout(), engine_rpm=rpm) for rpm in (5590, 5610))
    assert above.pitch_m == pytest.approx(below.pitch_m, abs=0.004)


@pytest.mark.slow
def test_near_the_governor_a_reading_that_fits_gives_one_pitch():
    """The boat is light, so each of these readings is its own, with the throttle a little further back."""
    boat = own_ships.planing_boat()
    boat.propeller.pitch_ratio = 0.9
    readings = pr.predict(boat, np.linspace(20, 27, 71)).query("3500 < engine_rpm < 3640").itertuples()
    advice = [pr.repitch(boat, engine_rpm=row.engine_rpm, speed_knots=row.speed_knots) for row in readings]
    assert {each.fits for each in advice} == {True, False}
    # The made-for pitch is 1.245; the curve that is scaled from one reading is good to a few per cent at that speed.
    assert all(each.pitch_ratio == pytest.approx(1.245, rel=0.04) for each in advice if each.fits)


@pytest.mark.parametrize("ship", [own_ships.ferry(), own_ships.launch()], ids=["ferry", "launch"])
def test_the_pitch_for_a_ships_own_reading_gives_its_speed(ship):
    """The wake is held at that of the reading, which is worth 0.2 % of the speed."""
    top = pr.attainable_speed(ship)
    advice = pr.repitch(ship, engine_rpm=top.engine_rpm, speed_knots=top.speed_knots)
    ship.propeller.pitch_m = advice.pitch_m
    assert pr.attainable_speed(ship).speed_knots == pytest.approx(advice.speed_knots, rel=0.003)


@pytest.mark.parametrize("size", [(20, 8.5, 3, 280), (28, 11.5, 4, 700), (27, 9.8, 3.8, 540), (12, 5, 1.5, 45)])
def test_no_stubby_hull_is_given_a_speed_above_the_hump(size):
    hull = pr.Hull(**dict(zip(("length_m", "beam_m", "draught_m", "displacement_t"), size, strict=True)))
    slow, fast = pr.resistance(pr.Ship(hull=hull), np.array([0.35, 0.5]) * (9.81 * size[0]) ** 0.5 / 0.5144).notes
    assert "of no use" in fast and "of no use" not in slow


def test_a_large_ships_blades_do_not_hang_below_its_keel():
    ship = own_ships.ferry()
    assert "ship's draught" not in words(ship)
    ship.propeller.immersion_m = 5.5
    assert "deeper than the ship's draught" in words(ship)


def test_a_reading_with_no_thrust_does_not_fit():
    with pytest.raises(pr.NoSolution, match="do not fit"):
        pr.repitch(pr.load_example("motor-cruiser"), engine_rpm=1500, speed_knots=40)


def test_a_high_speed_engine_cruises_within_its_rated_torque():
    assert verdict(own_ships.planing_boat())[0].level == "good"
    tug = pr.load_example("harbour-tug")
    tug.propeller.pitch_ratio, tug.engine.rated_rpm, tug.engine.gear_ratio = 1.2, 1800, 4.4 * 1.8
    assumed = pr.towing(tug, 0).iloc[0]
    tug.engine.limits = pr.EngineLimits(speed_percent=[50, 100, 104], load_percent=[50, 100, 100])
    given = pr.towing(tug, 0).iloc[0]
    assert assumed.pull_kn == pytest.approx(given.pull_kn)
    assert "assumed: the torque limit" in assumed.notes and "assumed" not in given.notes


def test_a_design_for_a_part_speed_says_what_it_costs_and_its_remedy_works():
    ship = pr.load_example("kvlcc2")
    design = pr.design_propeller(ship, speed_knots=12.5)
    (top,) = re.findall(r"top speed of ([\d.]+) kn", design.notes)
    assert float(top) == pytest.approx(pr.attainable_speed(design.ship).speed_knots, abs=0.01)
    assert "light running margin, such as 5 %" in design.notes
    better = pr.design_propeller(ship, speed_knots=12.5, light_running_margin=0.05)
    assert better.brake_power_kw < design.brake_power_kw and "top speed" not in better.notes
    assert pr.attainable_speed(better.ship).speed_knots > 16.5


def test_the_default_design_is_not_called_heavy():
    engine, cavitation, *_ = verdict(pr.design_propeller(pr.Ship()).ship)
    assert (engine.level, cavitation.level) == ("good", "good")


def test_a_fast_ro_ro_takes_a_second_shaft_before_its_power_soars():
    ships = [pr.concept_ship("ro-ro", deadweight_t=6000, speed_knots=knots) for knots in (22, 23, 24, 24.5, 25)]
    assert [ship.shafts for ship in ships] == [1, 2, 2, 2, 2]
    assert (np.diff([ship.shafts * ship.engine.rated_power_kw for ship in ships]) > 0).all()


def test_a_container_ships_shallow_draught_goes_into_length_and_its_remark_gives_the_error():
    ship = pr.concept_ship("container", deadweight_t=165_000, speed_knots=23, draught_m=14.5)
    assert ship.hull.length_m / ship.hull.beam_m >= 6
    assert f"to {100 * (ship.shafts * ship.engine.rated_power_kw / 64_000 - 1) + 0.01:.0f} %" in ship.remark


@pytest.mark.parametrize("sigma", [0.01, 0.08, 0.149, 0.15])
def test_burrills_lines_keep_their_order_below_the_diagram(sigma):
    for names in (["back-2.5", "back-5", "back-10", "back-20", "back-30"], ["tug", "merchant", "warship"]):
        assert (np.diff([LINES[name].tau_c(sigma) for name in names]) > 0).all()
    assert LINES["tug"].tau_c(sigma) == pytest.approx(LINES["tug"].tau_c(0.15) * sigma / 0.15)


def test_the_milder_limit_that_a_refusal_names_gives_a_design():
    ship = pr.load_example("savitsky-1964")
    with pytest.raises(pr.NoSolution, match="milder") as refusal:
        pr.design_propeller(ship, cavitation_limit="back-2.5", max_diameter_m=0.85)
    (milder,) = re.findall('such as "(.+?)"', str(refusal.value))
    assert pr.design_propeller(ship, cavitation_limit=milder, max_diameter_m=0.85).speed_knots > 30


def test_thrust_that_cavitation_would_cut_is_noted_everywhere():
    boat = own_ships.racer()
    assert "Cavitation breaks the thrust down" in words(boat) and pr.attainable_speed(boat).speed_loss_knots > 1
    boat.propeller.thrust_breakdown = False
    assert "too small" in words(boat)
    with pytest.warns(pr.RangeWarning, match="cavitation would cut"):
        assert "cavitation would cut" in pr.predict(boat).notes[0]
    assert "cavitation would cut" in pr.attainable_speed(boat).notes
    boat.propeller.series = "gawn"
    assert "cavitation would cut" in pr.towing(boat, 0).notes[0]


def test_a_design_with_no_limit_tells_that_it_is_too_large():
    notes = pr.design_propeller(own_ships.coaster()).notes
    assert "draught" in notes and "usual greatest diameter here is 2.4 m" in notes


def test_a_shaft_left_too_deep_and_a_default_propeller_on_a_launch_are_warned_of():
    ship = pr.concept_ship("bulk-carrier", deadweight_t=55_000, speed_knots=14.5)
    ship.hull.update(draught_m=5.5, displacement_t=29_500)
    launch = pr.Ship(hull=pr.Hull(length_m=12, beam_m=3.6, draught_m=1, displacement_t=18), speed_knots=7)
    for each in (ship, launch):
        assert any(level == "warning" and "draught" in text for level, text in verdict(each))


def test_tips_in_the_air_are_in_every_table(trawler):
    trawler.propeller.immersion_m = 0.5
    runs = trawler.pitch_trial.runs.frame()[["rpm", "speed_knots"]]
    tables = [
        *(study(trawler) for study in (pr.predict, pr.towing, pr.pitch_study, pr.combinator)),
        pr.analyse_speed_trial(runs, trawler).runs,
    ]
    assert all(table.notes.str.contains("surface").all() for table in tables)
    assert "surface" in pr.attainable_speed(trawler).notes
    assert "surface" in pr.burrill(trawler.propeller, thrust_kn=50, advance_speed_knots=3, rpm=250).notes


@pytest.mark.parametrize("name", pr.examples())
def test_no_example_is_warned_of_its_geometry(name):
    assert not re.search("surface|draught", pr.predict(pr.load_example(name)).notes[0])


def test_only_a_ship_that_had_no_jet_is_given_a_lift():
    boat = pr.load_example("motor-cruiser")
    design = pr.design_waterjet(boat)
    assert (design.waterjet.lift_m, design.waterjet.assumed) == (0.11, ("lift_m",))
    assert "assumed: a lift" in pr.compare_drives(boat, 24).notes[0]
    assert boat.waterjet.lift_m == pr.Waterjet().lift_m == 2.1
    boat.waterjet.lift_m = 0.3
    assert pr.design_waterjet(boat).waterjet.lift_m == 0.3
    ferry = pr.load_example("waterjet-35kn")
    ferry.enter("drive", "propeller")
    ferry.enter("drive", "waterjet")
    assert pr.design_waterjet(ferry).waterjet.lift_m == 2.1


def test_in_python_a_given_density_wins_with_a_note(ship):
    ship.water.kind = "fresh"
    assert ship.water.density == 1025
    assert "not that of fresh water" in pr.predict(ship).notes[0]


def test_dimensions_over_a_curve_are_remembered_until_they_or_the_curve_go_back():
    boat = pr.load_example("motor-cruiser")
    saved = case_text(boat)
    boat.hull.displacement_t = 6.5
    reopened = parse_case(case_text(boat).encode(), "case")
    longer = boat.copy(hull=boat.hull.copy(length_m=9))
    assert "displacement does nothing" in pr.attainable_speed(reopened).notes
    assert "length and displacement does nothing" in words(longer)
    boat.hull.displacement_t = 4.5
    assert case_text(boat) == saved
    reopened.hull.resistance = reopened.hull.resistance.copy()
    assert "does nothing" not in words(reopened)


def test_the_tenyo_marus_tow_gives_her_thrust(trawler):
    """The thrust at which her propeller turns at the measured 255 rpm at 15°."""
    assert pr.predict(trawler).thrust_kn[0] == pytest.approx(51.3, abs=0.05)


def test_a_trial_under_tow_is_retraced(trawler):
    table = pr.predict(trawler, [3, 4, 5])
    trial = pr.analyse_speed_trial(table[["rpm", "speed_knots", "brake_power_kw"]], trawler)
    assert trial.runs.resistance_kn.to_list() == pytest.approx(table.resistance_kn.to_list())
    assert trial.calibrated_ship.hull.thrust_deduction == pytest.approx(0.15)


def test_a_larger_controllable_propeller_goes_finer_and_keeps_its_pull():
    small, large = (pr.towing(own_ships.trawler(diameter), 0).iloc[0] for diameter in (2.3, 2.5))
    assert large.engine_load == pytest.approx(1, abs=1e-3)
    assert large.pull_kn > 0.95 * small.pull_kn
    assert large.pitch_ratio < 0.5 and "pitch ratio is outside" in large.notes


def test_only_the_angle_turns_the_blades_in_python(ship):
    ship.propeller.controllable_pitch = True
    ship.propeller.pitch_ratio = 0.7
    ship.propeller.pitch_m = 2.0
    assert ship.propeller.design_pitch_ratio is None
    ship.propeller.pitch_angle_deg = 14
    assert ship.propeller.design_pitch_ratio == pytest.approx(2.0 / 2.65)


@pytest.mark.slow
def test_a_report_says_what_its_top_speed_is_for(trawler):
    assert re.search("With its tow of .*? and the blades free to turn.*?top speed", report_html(trawler, SI))


@pytest.mark.slow
def test_a_curve_that_flattens_is_red_and_gives_no_top_speed():
    tug = own_ships.beamy_tug()
    for knots in (6, 12):
        assert verdict(tug.copy(speed_knots=knots))[0].level == "bad"
    assert "top speed is" not in report_html(tug, SI)
    assert "of no use" in pr.attainable_speed(tug).notes
    assert "of no use" not in pr.towing(tug, 0).notes[0]
    tug.hull.update(length_m=32, beam_m=9.8, displacement_t=640)
    assert "of no use" not in pr.attainable_speed(tug).notes


def test_a_models_propeller_is_flagged():
    model = pr.Ship(
        hull=pr.Hull(length_m=1, beam_m=0.2, draught_m=0.07, displacement_t=0.008),
        propeller=pr.Propeller(blades=3, area_ratio=0.5, diameter_m=0.05, immersion_m=0.045),
        water=pr.Water(kind="fresh"),
        speed_knots=2,
    )
    notes = pr.predict(model).notes[0]
    assert "Reynolds number" in notes and "correlation allowance" in notes
    assert "Reynolds number is under" in model.propeller.open_water([0.3], reynolds_number=5e4).notes[0]


def test_a_pages_words_leave_the_users_own_alone():
    text = 'Lower bulb_area_m2 from 3 to 2 m² in "my_ship, 5 m" or old_ship.csv; my_column has 4 m/s and 3 t.'
    assert in_page_words(text, UNITS["imperial"]) == (
        'Lower Bulb area from 32.3 to 21.5 ft² in "my_ship, 5 m" or old_ship.csv; my_column has 13.1 ft/s and 2.95 LT.'
    )

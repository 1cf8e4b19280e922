"""New, the guesses that follow, and typing over an example."""

import pytest
from playwright.sync_api import expect
from propulsion.dashboards.app import Dashboard

import propulsion as pr
from propulsion.files.cases import to_table

from .. import own_ships
from ..shake import reloaded
from .test_dashboard import row, type_in
from .test_pages_advice import said, tile

pytestmark = [pytest.mark.slow, pytest.mark.filterwarnings("ignore::propulsion.RangeWarning")]


def with_new(kind, **typed):
    board = Dashboard(pr.load_example(), {})
    board.toolbar.do_new(None)
    for label, text in {"Kind": kind, **typed}.items():
        type_in(board, label.replace("_", " "), text)
    board.page.adopt()
    return board


def offered(board):
    return [each.label for each in board._actions if each.label.startswith("Use ")]


def test_a_boats_top_speed_is_five_steps_from_the_open_page(tab):
    tab.click("New")
    tab.choose("Kind", "planing-boat")
    for label, text, shown in (
        ("Length", "24 ft", "7.3152"),
        ("Displacement", "4,500 lb", "2.0412"),
        ("Rated power", "220 hp", "164.05"),
    ):
        tab.type(label, text)
        expect(tab.box(label)).to_have_value(shown)
    tab.until(lambda: tab.figure("rated_power_kw").startswith("164"))
    assert 31 < float(tab.figure("top_speed_knots").removesuffix("kn")) < 39
    assert "typically" in tab.figure("top_speed_knots", "detail")
    tab.click("Use this ship")
    expect(tab.box("Length")).to_have_value("7.3152")
    tab.until(lambda: "The engine holds" in tab.verdict())


@pytest.mark.parametrize("kind", list(pr.Ship.field("estimated_as").objects)[1:])
def test_a_kind_alone_gives_a_ship_that_works(kind):
    board = with_new(kind)
    assert (board.bench.page, board.bench.ship.estimated_as, board.bench.ship.source) == ("Desk", kind, "")
    assert "bad" not in [level for level, _ in board.readout.findings]


def test_guesses_follow_until_they_are_typed_and_undo_takes_both_back():
    board = with_new("trawler", Length="32", Rated_power="750")
    ship, before = board.bench.ship, to_table(board.bench.ship)
    type_in(board, "Length", "40")
    assert ship.hull.beam_m > before["hull"]["beam_m"] and ship.propeller.diameter_m > before["propeller"]["diameter_m"]
    board.bench.travel(back=True)
    assert to_table(ship) == before

    type_in(board, "Gear ratio", row(board, "Gear ratio")["text"])
    assert not row(board, "Gear ratio")["assumed"]
    board = reloaded(board)
    type_in(board, "Rated power", "1000")
    assert board.bench.ship.engine.gear_ratio == before["engine"]["gear_ratio"]
    assert "suits the engine" in said(board)


def test_a_typed_pitch_stays_and_the_gear_follows_it():
    board = with_new("planing-boat", Rated_power="220 hp")
    board.bench.show_in("boat")
    type_in(board, "Pitch", "19")
    type_in(board, "Rated power", "260")
    assert row(board, "Pitch")["text"] == "19" and row(board, "Diameter")["assumed"]
    assert "suits the engine" in said(board)


def test_a_pitch_that_shows_as_a_length_stays_when_the_diameter_is_typed():
    board = with_new("sailing-yacht")
    board.open("Full throttle")
    type_in(board, "Pitch", '11"')
    type_in(board, "Diameter", '15"')
    assert (board.bench.ship.propeller.pitch_m, board.bench.ship.propeller.diameter_m) == pytest.approx((0.2794, 0.381))


def test_turning_a_new_tugs_blades_leaves_its_gear_alone():
    board = with_new("tug")
    gear = board.bench.ship.engine.gear_ratio
    type_in(board, "Pitch angle", "15")
    assert board.bench.ship.controllable_pitch and row(board, "Pitch angle")["text"] == "15"
    assert board.bench.ship.engine.gear_ratio == gear


def test_full_throttle_starts_from_new_and_doubts_a_guessed_gear():
    board = Dashboard(pr.load_example())
    board.open("Full throttle")
    board.page.start_from_a_boat()
    assert (board.bench.page, row(board, "Kind")["text"]) == ("Your own ship", "planing-boat")
    board.page.adopt()
    assert board.bench.page == "Full throttle" and "only guesses" in said(board)


def test_an_examples_words_go_with_its_figures_and_come_back_with_undo():
    ship = pr.load_example("motor-cruiser")
    board, words = Dashboard(ship), (ship.source, ship.remark)
    type_in(board, "Speed", "20")
    assert (ship.source, ship.remark) == words
    type_in(board, "Pitch ratio P/D", "1.1")
    assert (ship.source, ship.remark) == ("", "")
    board.bench.travel(back=True)
    assert (ship.source, ship.remark) == words


def test_measurements_keep_their_credit():
    ship = pr.load_example("kvlcc2")
    type_in(Dashboard(ship), "Diameter", "9.5")
    assert ship.source.startswith("Its measurements") and "constructed" in ship.source


def test_one_click_leaves_a_curve_for_a_method_that_suits():
    ship = pr.load_example("motor-cruiser")
    board = Dashboard(ship)
    assert offered(board) == []
    for label, text in (("Length", "24 ft"), ("Displacement", "4,500 lb")):
        type_in(board, label, text)
    power = tile(board, "brake_power_kw")
    assert len(offered(board)) == 1
    board.take_method()
    assert ship.hull.resistance.for_fast_craft and (ship.hull.own_curve, ship.hull.wake_fraction) == (None, None)
    assert offered(board) == [] and float(tile(board, "brake_power_kw")) < 0.7 * float(power)


@pytest.mark.parametrize(
    ("ship", "method"),
    [
        (own_ships.beamy_tug(), "oortmerssen"),
        (pr.Ship(hull=pr.Hull(length_m=10.7, beam_m=3.3, draught_m=1.9, displacement_t=8.2), speed_knots=6), "delft"),
    ],
)
def test_a_hull_that_holtrop_cannot_take_is_offered_its_method(ship, method):
    board = Dashboard(ship)
    assert len(offered(board)) == 1
    board.take_method()
    assert ship.hull.method == method
    assert pr.resistance(ship).resistance_kn[0] > 0 and offered(board) == []

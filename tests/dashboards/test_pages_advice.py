"""The pages agree with each other, start from sound limits, and headline nothing that is of no use."""

import re

import pytest
from propulsion.dashboards.app import Dashboard
from propulsion.dashboards.pages.design import LIMITS
from propulsion.dashboards.pages.waterjet import _design

import propulsion as pr
from propulsion.files import cases, links

from .. import fleet, own_ships
from ..shake import reloaded
from .test_dashboard import row, type_in

pytestmark = [pytest.mark.slow, pytest.mark.filterwarnings("ignore::propulsion.RangeWarning")]


def said(board):
    return " ".join(text for _, text in board.readout.findings)


def tile(board, name):
    return next(each["value"] for each in board.readout.figures if each["name"] == name)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(12))
def test_three_pages_agree_on_heavy_and_light(seed):
    ship = fleet.ship_of(seed)
    if ship.drive != "propeller":
        ship = own_ships.planing_boat()
    ship.propeller.controllable_pitch, ship.engine.kind = seed % 3 == 0, "electric" if seed % 2 else "four-stroke"
    board, answers = Dashboard(ship), set()
    for page in ("Desk", "Engine", "Full throttle"):
        board.open(page)
        answers.add(tuple(re.findall(r"is (?:too )?(heavy|light)\b", said(board))))
    assert len(answers) == 1


def test_a_reading_that_does_not_fit_leads_and_sells_no_pitch():
    board = Dashboard(pr.load_example("motor-cruiser"))
    board.open("Full throttle")
    type_in(board, "Rpm reached", "3100")
    type_in(board, "Speed reached", "28")
    level, text = board.readout.findings[0]
    assert level == "bad" and "do not fit" in text and "check" in text
    assert {each["value"] for each in board.readout.figures} == {"–"}


@pytest.mark.parametrize(("label", "text"), [("Pitch ratio P/D", "0.6"), ("Pitch angle", "14")])
def test_any_pitch_on_the_page_turns_controllable_blades(label, text):
    ship = own_ships.trawler()
    type_in(Dashboard(ship), label, text)
    assert ship.propeller.design_pitch_ratio == 0.75 != ship.propeller.pitch_ratio


def test_a_strained_reading_leads_with_the_doubt_and_shows_no_green():
    board = Dashboard(own_ships.runabout())
    board.open("Full throttle")
    type_in(board, "Rpm reached", "5590")
    type_in(board, "Speed reached", "37")
    assert "before you buy" in board.readout.findings[0][1]
    assert "good" not in [level for level, _ in board.readout.findings]


def test_full_throttle_says_that_it_leaves_out_the_sea_margin():
    board = Dashboard(own_ships.ferry().copy(sea_margin=0.15))
    board.open("Full throttle")
    assert "in calm water" in said(board)


@pytest.mark.parametrize(
    ("ship", "words"),
    [
        (own_ships.ferry().copy(speed_knots=23), "of the rated power"),
        (own_ships.trawler().copy(tow_force_kn=70), "draught"),
    ],
)
def test_a_jet_that_cannot_work_is_not_green(ship, words):
    board = Dashboard(ship)
    board.open("Size a waterjet")
    assert board.readout.findings[0][0] == "warning"
    assert words in board.readout.findings[1][1]


def test_towing_shows_the_angle_at_full_pull():
    ship = own_ships.trawler(2.5)
    board = Dashboard(ship)
    board.open("Towing")
    assert float(tile(board, "pitch_angle_deg")) == pytest.approx(pr.towing(ship, 4).pitch_angle_deg[0])


def test_the_design_starts_from_the_usual_limits_and_they_follow_the_ship_until_typed():
    ship = own_ships.coaster()
    board = Dashboard(ship)
    board.open("Design")
    assert (row(board, "Greatest diameter")["text"], row(board, "Light running")["text"]) == ("2.4", "5")
    ship.propeller.diameter_m = 2.6
    assert row(board, "Greatest diameter")["text"] == "2.6"
    type_in(board, "Greatest diameter", "")
    ship.hull.draught_m = 3.3
    assert LIMITS.of(board.bench).max_diameter_m is None
    board.toolbar.do_example("kvlcc2")
    assert LIMITS.of(board.bench).max_diameter_m > 9.8


def test_a_link_keeps_its_limits_or_its_lack_of_them(ship):
    released = Dashboard(pr.Ship(), {"ship": links.pack({"case": cases.to_document(ship)})})
    assert (LIMITS.of(released.bench).max_diameter_m, LIMITS.of(released.bench).light_running_margin) == (None, None)
    assert LIMITS.of(reloaded(released).bench).max_diameter_m is None
    new = Dashboard(ship, {})
    type_in(new, "Speed", "15")
    assert LIMITS.of(reloaded(new).bench).max_diameter_m == 3.15


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name in pr.examples() if name != "waterjet-35kn"])
def test_an_examples_first_design_passes_the_desk(name):
    board = Dashboard(pr.load_example(name))
    board.open("Design")
    board.page.adopt()
    board.open("Desk")
    assert board.readout.findings[0][0] == "good"
    assert "The blade area is enough" in said(board)


def test_a_refusal_speaks_in_the_pages_words(ship):
    board = Dashboard(ship)
    board.bench.show_in("imperial")
    board.open("Design")
    type_in(board, "Greatest diameter", "80")
    assert re.search(r"raise Greatest diameter from 80 to [\d.]+ in", said(board))
    type_in(board, "Greatest diameter", "106")
    type_in(board, "Fixed area ratio", "0.5")
    assert 'milder Cavitation limit, such as "' in said(board) and not re.search("_|back-", said(board))


def test_choosing_fresh_water_clears_the_density(ship):
    type_in(Dashboard(ship), "Water", "fresh")
    assert ship.water.density == pytest.approx(999.1, abs=0.1)


def test_the_sizing_page_shows_the_lift_that_it_assumes():
    board = Dashboard(pr.load_example("motor-cruiser"))
    board.open("Size a waterjet")
    assert (row(board, "Lift")["text"], row(board, "Lift")["assumed"]) == ("0.11", True)
    type_in(board, "Lift", "0.3")
    assert (_design(board.bench).result.waterjet.lift_m, row(board, "Lift")["assumed"]) == (0.3, False)


@pytest.mark.parametrize("page", ["Desk", "Engine", "Hull", "Design", "Full throttle", "Combinator"])
def test_a_curve_of_no_use_headlines_nothing(page):
    board = Dashboard(own_ships.beamy_tug())
    board.open(page)
    assert board.readout.findings[0][0] == "bad"
    assert {each["value"] for each in board.readout.figures} == {"–"}


def test_the_best_point_of_a_trade_study_says_what_it_costs():
    ship = pr.new_ship("ferry", length_m=62, beam_m=12.5, draught_m=3.2, displacement_t=1250, rated_power_kw=1100)
    board = Dashboard(ship)
    board.open("Trade study")
    level, text = board.readout.findings[0]
    margin, top = re.search(
        r"is heavy: its light running margin is −([\d.]+) %, and its top speed ([\d.]+)", text
    ).groups()
    board.page.adopt()
    assert level == "warning"
    assert -100 * board.bench.assessment.light_running_margin == pytest.approx(float(margin), abs=0.05)
    assert pr.attainable_speed(ship).speed_knots == pytest.approx(float(top), abs=0.01)

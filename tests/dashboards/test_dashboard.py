"""The dashboard's Python side, as a notebook uses it."""

import gc
import inspect
import json
import weakref

import pytest
from panel.custom import JSComponent
from propulsion.dashboards.app import Dashboard, OneChart
from propulsion.dashboards.components import box_text
from propulsion.dashboards.pages import PAGES

import propulsion as pr
from propulsion.units import SI, UNITS


def row(board, label):
    return next(item for item in json.loads(board.form.state)["items"] if item.get("label") == label)


def type_in(board, label, text):
    number = json.loads(board.form.state)["answered"] + 1
    board.form._handle_msg({"key": row(board, label)["key"], "typed": text, "number": number})


def test_widgets_and_ship_follow_each_other_with_one_redraw(ship):
    board, redraws = Dashboard(ship), []
    board.bench.listen(lambda: redraws.append(1))
    ship.propeller.pitch_ratio = 0.8
    assert row(board, "Pitch ratio P/D")["text"] == "0.8"
    type_in(board, "Diameter", "2.5")
    assert ship.propeller.diameter_m == 2.5
    ship.propeller = pr.Propeller(diameter_m=3)
    ship.propeller.update(diameter_m=2.9, pitch_ratio=0.7)
    assert row(board, "Diameter")["text"] == "2.9"
    assert len(redraws) == 4


def test_an_example_is_opened_into_the_same_ship_and_reset_returns_to_it(ship):
    board = Dashboard(ship)
    board.toolbar.do_example("tenyo-maru")
    ship.speed_knots = 5
    board.bench.reset()
    assert (ship.speed_knots, ship.propeller.controllable_pitch) == (3.55, True)


def test_only_the_open_page_computes(ship):
    board = Dashboard(ship)
    desk = board.page.charts["bp"].chart
    board.open("Open water")
    hidden = board.page
    board.open("Desk")
    drawn = hidden.charts["open water"].chart
    ship.speed_knots = 15
    assert hidden.charts["open water"].chart is drawn
    assert board.page.charts["bp"].chart is not desk


EXTREMES = [
    {"speed_knots": 0},
    {"speed_knots": 0, "tow_force_kn": 100},
    {"speed_knots": 150},
    {"speed_knots": 0.01},
    {"propeller": {"pitch_ratio": 0.05}},
    {"propeller": {"pitch_ratio": 3, "area_ratio": 2, "series": "gawn", "blades": 7}},
    {"propeller": {"diameter_m": 0.05, "area_ratio": 0.1, "cavitation_limit": "tug"}},
    {"propeller": {"diameter_m": 15, "controllable_pitch": True, "pitch_offset_deg": -30}},
    {"propeller": {"area_ratio": 2, "blades": 3, "cavitation_limit": "keller"}},
    {"propeller": {"series": "kca"}, "engine": pr.Engine(kind="electric")},
    {"hull": pr.Hull(displacement_t=9000)},
    {"hull": pr.Hull(beam_m=60, draught_m=1.5), "speed_knots": 40},
    {"hull": pr.Hull(length_m=20, displacement_t=2, resistance=pr.Savitsky(chine_beam_m=4)), "speed_knots": 120},
]


@pytest.mark.slow
@pytest.mark.parametrize("page", PAGES)
def test_every_page_survives_extreme_ships(ship, page):
    board = Dashboard(ship)
    board.open(page)
    board.toolbar.do_pin(None)
    for changes in EXTREMES:
        with board.bench.change():
            board.bench.reset()
            ship.update(**{name: value for name, value in changes.items() if name != "propeller"})
            ship.propeller.update(**changes.get("propeller", {}))
        assert board.readout.findings
        assert "nan" not in str(board.readout.figures + board.readout.findings).lower()


def test_half_typed_dimensions_show_a_message_and_are_kept():
    board = Dashboard(pr.load_example("holtrop-1982"))
    type_in(board, "Length", "100")
    assert "block coefficient" in board.readout.findings[0][1]
    assert board.page.charts["bp"].chart.layer("ship").data["x"].size == 0
    type_in(board, "Displacement", "19000")
    assert (board.bench.ship.hull.length_m, board.page.charts["bp"].chart.layer("ship").data["x"].size) == (100, 1)


def test_an_empty_box_shows_its_estimate():
    board = Dashboard(pr.load_example("holtrop-1982"))
    assert [row(board, label)["placeholder"] for label in ("Wetted area", "Wake fraction")] == ["7381", "0.2584"]


def test_one_chart_with_chosen_sliders_follows_the_ship(ship):
    view = OneChart(ship, "burrill", ["diameter_m", "speed_knots"], 500)
    ship.speed_knots = 15
    assert [item["text"] for item in json.loads(view.form.state)["items"]] == ["2.65", "15"]
    with pytest.raises(pr.InputError, match="no slider 'deadrise_deg'"):
        pr.dashboard(ship, chart="bp", sliders=["deadrise_deg"])


def test_practice_accepts_its_answer_and_names_a_slip(ship):
    board = Dashboard(ship)
    board.open("Practice")
    box = board.page.box
    box.do_answer(f"{box.problem.answer:.6f}")
    assert box.state["level"] == "good"
    slip = box.problem.slips[0]
    box.do_answer(f"{slip.value:.6f}")
    assert (box.state["level"], box.state["mark"]) == ("bad", box.problem.judge(slip.value).message)


def test_a_closed_dashboard_is_freed(ship):
    board = weakref.ref(Dashboard(ship.copy()).bench)
    gc.collect()
    assert board() is None


@pytest.mark.parametrize(("text", "value"), [("2,65", 2.65), (" 2.5 ", 2.5), ("２．５", 2.5), ("0,125", 0.125)])
def test_numbers_are_read_as_people_type_them(text, value):
    assert box_text.from_text(text, pr.Propeller.field("diameter_m"), SI.of("diameter_m")) == value


@pytest.mark.parametrize(
    ("text", "words"),
    [("17 hp", "unit of power"), ("", "not empty"), ("nan", "nan"), ("900", "to 590.6 in")],
)
def test_a_refusal_speaks_in_the_units_on_the_screen(text, words):
    with pytest.raises(pr.InputError, match=words):
        box_text.from_text(text, pr.Propeller.field("diameter_m"), UNITS["imperial"].of("diameter_m"))


@pytest.mark.parametrize("name", ["_handle_msg", "_send_msg"])
def test_panel_still_has_the_underscored_methods_that_carry_our_messages(name):
    assert list(inspect.signature(getattr(JSComponent, name)).parameters) == ["self", "data"]

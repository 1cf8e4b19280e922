"""The dashboard's Python side, as a notebook uses it."""

import gc
import weakref

import pytest
from propulsion.dashboards import entry
from propulsion.dashboards.app import Dashboard
from propulsion.dashboards.pages import PAGES

import propulsion as pr
from propulsion.units import SI, UNITS


def row(board, label):
    return next(row for section in board.form.sections for row in section.rows if row.label == label)


def test_widgets_and_ship_follow_each_other_with_one_redraw(ship):
    board, redraws = Dashboard(ship), []
    board.bench.listen(lambda: redraws.append(1))
    ship.propeller.pitch_ratio = 0.8
    assert row(board, "Pitch ratio P/D").value == 0.8
    row(board, "Diameter").value = 2.5
    assert ship.propeller.diameter_m == 2.5
    ship.propeller = pr.Propeller(diameter_m=3)
    ship.propeller.update(diameter_m=2.9, pitch_ratio=0.7)
    assert row(board, "Diameter").value == 2.9
    assert len(redraws) == 4


def test_an_example_is_opened_into_the_same_ship_and_reset_returns_to_it(ship):
    board = Dashboard(ship)
    board.toolbar.example.value = "tenyo-maru"
    ship.speed_knots = 5
    board.bench.reset()
    assert (ship.speed_knots, ship.propeller.controllable_pitch) == (3.55, True)


def test_only_the_open_page_computes(ship):
    board = Dashboard(ship)
    desk = board.page.charts["bp"].chart
    board.tabs.active = [page.title for page in PAGES].index("Open water")
    hidden = board.page
    board.tabs.active = 0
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
]


@pytest.mark.parametrize("page", range(len(PAGES)))
def test_every_page_survives_extreme_ships(ship, page):
    board = Dashboard(ship)
    board.tabs.active = page
    board.bench.toggle_pin()
    for changes in EXTREMES:
        with board.bench.change():
            board.bench.reset()
            ship.update(**{name: value for name, value in changes.items() if name != "propeller"})
            ship.propeller.update(**changes.get("propeller", {}))
        assert board.readout.findings
        assert "nan" not in str(board.readout.figures + board.readout.findings).lower()


def test_a_closed_dashboard_is_freed(ship):
    board = weakref.ref(Dashboard(ship.copy()).bench)
    gc.collect()
    assert board() is None


@pytest.mark.parametrize(("text", "value"), [("2,65", 2.65), (" 2.5 ", 2.5), ("２．５", 2.5), ("0,125", 0.125)])
def test_numbers_are_read_as_people_type_them(text, value):
    assert entry.from_text(text, pr.Propeller.field("diameter_m"), SI.of("diameter_m")) == value


@pytest.mark.parametrize(
    ("text", "words"),
    [("2,650", "could mean 2650 or 2.650"), ("", "not empty"), ("nan", "nan"), ("900", "to 590.6 in")],
)
def test_a_refusal_speaks_in_the_units_on_the_screen(text, words):
    with pytest.raises(pr.InputError, match=words):
        entry.from_text(text, pr.Propeller.field("diameter_m"), UNITS["imperial"].of("diameter_m"))

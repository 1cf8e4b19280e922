import pytest
from propulsion.dashboards.app import Dashboard
from propulsion.dashboards.exports import exports
from propulsion.dashboards.pages.lines_loading import LOADING
from propulsion.dashboards.pages.lines_steps import HOLD

import propulsion as pr
from propulsion.files import cases
from propulsion.hull.offsets import Offsets

from ..charts.test_lines_charts import merchant, wigley

pytestmark = pytest.mark.filterwarnings("ignore::propulsion.RangeWarning")
STEPS = ("Drawing", "Hydrostatics", "Hold", "Measured form", "Another draught")


def opened(ship, step="Drawing"):
    board = Dashboard(ship)
    board.open("Lines")
    board.page.chooser.value = step
    return board


def verdict(board):
    return " ".join(text for _, text in board.readout.findings)


def figure(board, name):
    return next(each["value"] for each in board.readout.figures if each["name"] == name)


def barge():
    table = Offsets(x_m=[0, 0, 50, 50, 100, 100], z_m=[0, 8] * 3, half_breadth_m=[10] * 6)
    return pr.Ship(hull=pr.Hull(length_m=100, beam_m=20, draught_m=5, displacement_t=9000, offsets=table))


def test_a_hold_in_a_barge_is_a_box_and_crossed_bulkheads_get_a_message():
    board = opened(barge(), "Hold")
    HOLD.of(board.bench).update(aft_m=20, fore_m=45, floor_m=1, top_m=7)
    assert figure(board, "hold_volume_m3") == "3,000"
    HOLD.of(board.bench).aft_m = 60
    assert figure(board, "hold_volume_m3") == "–" and "the aft one first" in verdict(board)


def test_the_exported_hydrostatics_are_on_the_fine_grid():
    board = opened(merchant(0.7, 0.5), "Hydrostatics")
    table = board.page.tables()["Hydrostatics"]()
    assert table["volume_m3"].to_list() == pr.hydrostatics(board.bench.ship, table["draught_m"])["volume_m3"].to_list()
    assert 8 in table["draught_m"].to_list() and "Hydrostatics (CSV)" in exports(board.bench, board.page)


def test_the_measured_form_is_shown_first_handed_over_and_undone():
    ship = wigley()
    board, before = opened(ship, "Measured form"), cases.to_document(ship)
    assert "no bulb, and no wet transom" in verdict(board) and "1,488 m²" in board.page.step.sheet.html
    promised = figure(board, "measured_resistance_kn")
    board.page.step.hand_over()
    assert ship.hull.resistance.wetted_area_m2 == pytest.approx(1487.91, rel=1e-3)
    assert "Handed over" in verdict(board) and f"to {promised} kN" in verdict(board)
    board.bench.travel(back=True)
    assert cases.to_document(ship) == before and "Handed over" not in verdict(board)


def test_another_draught_is_pinned_and_one_above_the_lines_is_refused():
    ship = merchant(0.7, 0.5)
    board = opened(ship, "Another draught")
    LOADING.of(board.bench).draught_m = 7
    board.page.step.pin()
    light = ship.variants["Draught 7.00 m"].hull
    assert (light.draught_m, ship.hull.draught_m) == (7, 8)
    assert figure(board, "other_displacement_t") == f"{light.displacement_t:,.0f}"
    LOADING.of(board.bench).draught_m = 13
    assert "above the lines" in verdict(board) and board.page.step.actions[0].disabled


def test_a_draught_above_ones_own_table_still_shows_the_table_and_it_can_be_dropped():
    ship = wigley()
    board = opened(ship)
    ship.hull.update(draught_m=7, displacement_t=4800)
    assert "above the table" in verdict(board) and list(board.page.charts) == ["own table"]
    board.page.drop()
    assert "Series 60 type" in board.page.charts["body plan"].chart.title


@pytest.mark.parametrize("example", ["savitsky-1964", "kvlcc2", "trawler"])
def test_every_step_has_a_verdict_with_lines_or_without(example):
    board = opened(pr.load_example(example))
    board.toolbar.do_pin(None)
    for step in STEPS:
        board.page.chooser.value = step
        assert verdict(board) and "nan" not in str(board.readout.figures).lower() and not board.bench.message


def test_the_lines_follow_a_slider_and_are_downloaded(tab):
    tab.choose("Example or case", "holtrop-1982")
    tab.open("Lines")

    def side():
        return max((y for y in tab.layer("body plan", "sections").get("x", ()) if y == y), default=0)

    tab.until(lambda: side() == pytest.approx(16))
    assert "Series 60 type" in tab.verdict() and "leave out any bulb and transom" in tab.verdict()
    tab.slider("Beam").press("ArrowRight")
    tab.until(lambda: side() > 16.01)
    for label, ending in (("Offsets CSV", ".csv"), ("Lines DXF", ".dxf"), ("Hull STL", ".stl")):
        with tab.page.expect_download() as download:
            tab.click(label)
        assert download.value.suggested_filename.endswith(ending) and download.value.path().stat().st_size > 1000

    tab.choose("Example or case", "savitsky-1964")
    tab.until(lambda: "cannot stand for a planing" in tab.verdict())
    tab.click("Bring in your offsets")
    tab.until(lambda: tab.page.locator("option:checked", has_text="Hull's offsets").count() == 1)

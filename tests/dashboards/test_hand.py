"""The ship moved by hand on its charts, its variants, and the user's own app, in real Chromium."""

import re

import pytest
from playwright.sync_api import expect

import propulsion as pr

from ..harness import Tab, running
from ..test_docs import ROOT
from .test_connection import saved

pytestmark = pytest.mark.filterwarnings("ignore::propulsion.RangeWarning")


def holds(tab, label, value, within):
    """A pixel is about a 250th of an axis."""
    tab.until(lambda: float(tab.box(label).input_value()) == pytest.approx(value, abs=within))


def drawn(tab, chart):
    tab.until(lambda: tab.layer(chart, "ship").get("x"))
    tab.page.wait_for_timeout(1000)  # Its frame is laid out after its data have come.


def test_a_drag_on_the_bp_chart_picks_a_propeller_for_the_same_duty_and_is_one_step(tab):
    drawn(tab, "bp")
    tab.drag("bp", y=0.95, pause_ms=1500)
    holds(tab, "Pitch ratio", 0.95, 0.01)
    before, after = pr.load_example(), saved(tab).propeller
    duty = pr.predict(before).iloc[0]
    point = after.open_water([duty.advance_speed_knots * 1852 / 60 / duty.rpm / after.diameter_m]).iloc[0]
    assert point.kq * after.diameter_m**5 == pytest.approx(duty.kq * before.propeller.diameter_m**5, rel=2e-3)
    tab.click("Undo")
    holds(tab, "Pitch ratio", before.propeller.pitch_ratio, 1e-3)
    expect(tab.page.get_by_role("button", name="Undo")).to_be_disabled()


def test_a_hand_that_rests_on_the_point_before_it_moves_drags_it_too(tab):
    drawn(tab, "bp")
    tab.drag("bp", y=0.6, rest_ms=800)
    holds(tab, "Pitch ratio", 0.6, 0.01)
    tab.page.mouse.move(*tab.pixel("bp", 5, 1.2), steps=4)  # It has let go.
    tab.click("Undo")
    holds(tab, "Pitch ratio", pr.load_example().propeller.pitch_ratio, 1e-3)
    expect(tab.page.get_by_role("button", name="Undo")).to_be_disabled()


def test_on_the_pitch_study_and_the_speed_curves(tab):
    drawn(tab, "pitch")
    tab.drag("pitch", x=20)
    holds(tab, "Pitch angle", 20, 0.06)
    tab.open("Speed and power")
    drawn(tab, "speed")
    tab.page.mouse.click(*tab.pixel("speed", 15, 1.5))
    holds(tab, "Speed", 15, 0.02)
    drawn(tab, "speed")
    tab.drag("speed", x=16)
    holds(tab, "Speed", 16, 0.02)


def test_on_the_trade_study(tab):
    tab.choose("Example or case", "trawler")
    tab.open("Trade study")
    drawn(tab, "trade")
    tab.drag("trade", 21, 2.2)
    holds(tab, "Pitch angle", 21, 0.05)
    holds(tab, "Diameter", 2.2, 0.005)
    best = tab.layer("trade", "best")
    tab.click("Take the best point")
    holds(tab, "Diameter", best["y"][0], 1e-6)
    assert pr.sweep(saved(tab), sea_margin=[saved(tab).sea_margin])["allowed"][0]
    tab.choose("Up", "pitch_angle_deg")
    expect(tab.page.locator(".verdict")).to_contain_text("Choose two different inputs")
    tab.choose("Up", "none")
    tab.choose("Across", "gear_ratio")
    expect(tab.page.locator(".verdict")).to_contain_text("Fuel does not depend on this input")


def test_zoom_is_in_the_toolbar_and_a_chart_can_fill_the_page(tab):
    def width():
        return tab.pixel("bp", 8, 1)[0] - tab.pixel("bp", 4, 1)[0]

    drawn(tab, "bp")
    usual, start, end = width(), tab.pixel("bp", 3, 1.1), tab.pixel("bp", 7, 0.6)
    tab.page.mouse.move(*start)
    tab.page.get_by_title("Box Zoom").first.click()
    tab.page.mouse.move(*start)
    tab.page.mouse.down()
    tab.page.mouse.move(*end, steps=5)
    tab.page.mouse.up()
    tab.until(lambda: width() > 2 * usual)
    tab.page.mouse.dblclick(*start)
    tab.until(lambda: width() == pytest.approx(usual, abs=8))
    tab.page.get_by_title("Enlarge").first.click()
    tab.until(lambda: width() > 2 * usual)
    tab.page.keyboard.press("Escape")
    tab.until(lambda: width() == pytest.approx(usual, abs=8))
    expect(tab.page.get_by_role("button", name="Undo")).to_be_disabled()
    drawn(tab, "bp")
    tab.drag("bp", y=0.95)  # The double click has put the zoom away.
    holds(tab, "Pitch ratio", 0.95, 0.01)
    tab.box("Blades").press("ArrowUp")
    tab.until(lambda: saved(tab).propeller.blades == 5)
    tab.box("Blades").press("Control+z")
    holds(tab, "Blades", 4, 0)


def test_variants_are_named_linked_and_gone_back_to(tab, browser):
    for count, pitch in enumerate(("0.8", "0.9"), 1):
        tab.type("Pitch ratio", pitch)
        tab.until(lambda pitch=pitch: tab.layer("bp", "ship")["y"] == [float(pitch)])
        tab.click("Pin")
        expect(tab.page.get_by_role("button", name="Pinned designs")).to_contain_text(str(count))
    tab.open("Variants")
    tab.type("Name of Variant A", "<i>fine</i>")
    expect(tab.page.get_by_role("row").filter(has_text="Pitch ratio")).to_contain_text("0.90.80.9")
    tab.click("Go back to <i>fine</i>")
    holds(tab, "Pitch ratio", 0.8, 0)
    assert {name: each.propeller.pitch_ratio for name, each in saved(tab).variants.items()} == {
        "<i>fine</i>": 0.8,
        "Variant B": 0.9,
    }
    tab.open("Desk")
    tab.until(lambda: "page=Desk" in tab.page.url)
    other = Tab(browser, tab.page.url)
    other.until(lambda: other.layer("bp", "pinned 2").get("y") == [0.9])
    other.page.close()


def test_the_first_screen_has_hull_propeller_and_engine_and_folds_the_rest(browser, server):
    tab = Tab(browser, server.url, folded=True)
    for label in ("Pitch ratio", "Speed", "Displacement", "Rated power", "Gear ratio"):
        expect(tab.box(label)).to_be_in_viewport(ratio=1)
    expect(tab.box("Shaft depth")).to_be_hidden()
    tab.click("More of Propeller")
    expect(tab.box("Shaft depth")).to_be_visible()
    tab.box("Blades").press("ArrowUp")
    tab.until(lambda: saved(tab).propeller.blades == 5)
    tab.page.get_by_role("tab").first.press("Escape")
    expect(tab.box("Blades")).to_be_focused()
    assert tab.problems == []
    tab.page.close()


def test_the_manual_s_app(browser, tmp_path):
    app = re.search(r"```python\n(.*?)```", (ROOT / "docs/panel.md").read_text(encoding="utf-8"), re.DOTALL)[1]
    assert len(app.splitlines()) <= 10
    (tmp_path / "app.py").write_text(app)
    with running("-m", "panel", "serve", tmp_path / "app.py", "--address", "127.0.0.1") as server:
        tab = Tab(browser, f"{server.url}app", ready="[role=slider]")
        drawn(tab, "bp")
        tab.page.get_by_role("slider").first.press("ArrowRight")
        tab.until(lambda: tab.layer("bp", "ship")["y"][0] > pr.load_example().propeller.pitch_ratio)
        tab.drag("bp", y=1.0)
        pitch = tab.page.get_by_role("slider").first
        tab.until(lambda: float(pitch.get_attribute("aria-valuenow")) == pytest.approx(1, abs=0.06))
        tab.until(lambda: tab.layer("bp", "ship")["y"][0] == pytest.approx(1, abs=0.01))
        assert tab.problems == [] and "Traceback" not in server.log.read_text()
        tab.page.close()

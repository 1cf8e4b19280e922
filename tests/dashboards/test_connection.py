"""A page that loses its server, or is reloaded, in a real browser."""

import numpy as np
import pandas as pd
import pytest
from playwright.sync_api import expect

import propulsion as pr
from propulsion.units import rounded

from ..harness import Tab, dashboard
from ..relay import Relay
from ..student import CODE, SEVERAL, classroom

pytestmark = pytest.mark.filterwarnings("ignore::propulsion.RangeWarning")
PITCH, SOON = "Pitch ratio", 30_000


def notice(tab):
    return tab.page.locator(".lost-connection")


def shows(tab, name="morita-3000ps", **propeller):
    """Wait until the page is live, and has the rpm that the library gives for this propeller."""
    ship = pr.load_example(name)
    ship.propeller.update(**propeller)
    rpm = rounded(pr.predict(ship).rpm[0], 4)
    expect(tab.page.locator('.figure[data-name="rpm"] .value')).to_contain_text(rpm, timeout=SOON)
    expect(notice(tab)).to_be_hidden(timeout=SOON)


def is_grey(tab):
    script = """(node) => {
      for (; node; node = node.parentElement ?? node.getRootNode().host) {
        if (getComputedStyle(node).filter.includes("grayscale")) return true
      }
      return false
    }"""
    return tab.page.locator(".figure").first.evaluate(script)


def saved(tab):
    with tab.page.expect_download() as download:
        tab.click("Save")
    return pr.load_case(download.value.path())


@pytest.mark.parametrize("failure", [Relay.cut, Relay.go_silent])
def test_a_lost_connection_is_shown_and_the_edit_made_meanwhile_comes_back(browser, failure):
    """The class has one place, which the server may still think is held by the old connection."""
    with classroom("--max-tabs", "1", *SEVERAL) as server, Relay(server) as relay:
        tab = Tab(browser, relay.url, ready="#code")
        tab.type("Join code", CODE)
        tab.type(PITCH, "0.9")
        shows(tab, pitch_ratio=0.9)
        assert not is_grey(tab)
        failure(relay)
        expect(notice(tab)).to_contain_text("connection to the server is lost")
        assert is_grey(tab)
        tab.type(PITCH, "0.8")
        tab.type("Diameter", "2.5")
        tab.click("Save")
        expect(notice(tab)).to_contain_text("Save has to wait for the server")
        tab.box("Area ratio").fill("0.6")  # Not entered yet.
        relay.mend()
        shows(tab, pitch_ratio=0.8, diameter_m=2.5)
        expect(tab.box("Area ratio")).to_have_value("0.6")
        tab.page.keyboard.press("Enter")
        shows(tab, pitch_ratio=0.8, diameter_m=2.5, area_ratio=0.6)
        assert not is_grey(tab)
        assert "Traceback" not in server.log.read_text()
        tab.page.close()


@pytest.fixture
def long_case(tmp_path):
    """A constructed track of 30,000 fixes, which is far too long for a link."""
    ship, seconds = pr.load_example("morita-3000ps").copy(name="Kestrel"), np.arange(30_000.0)
    fixes = pd.DataFrame({"time_s": seconds, "x_m": 7.3 * seconds, "y_m": np.sin(seconds / 50)})
    ship.sea_trial = pr.SeaTrialRecord(track=fixes)
    pr.save_case(ship, tmp_path / "kestrel.toml")
    return tmp_path / "kestrel.toml"


def test_a_restart_brings_back_a_long_ship_its_page_its_pin_and_its_undo(browser, long_case):
    with dashboard() as first:
        tab = Tab(browser, first.url)
        tab.page.locator("input[type=file]").first.set_input_files(long_case)
        expect(tab.page.get_by_role("combobox", name="Example or case")).to_have_value("(case)", timeout=SOON)
        tab.type(PITCH, "0.9")
        shows(tab, pitch_ratio=0.9)
        tab.click("Pin")
        tab.open("Open water")
        tab.until(lambda: "page=Open+water" in tab.page.url)
        tab.until(lambda: '"behind"' not in tab.page.evaluate("sessionStorage['/record']"))
    expect(notice(tab)).to_be_visible()
    tab.type(PITCH, "0.8")
    with dashboard("tenyo-maru", port=first.port) as second:
        shows(tab, pitch_ratio=0.8)
        assert "from pinned" in tab.figure("rpm", "detail")
        expect(tab.page.get_by_role("tab", name="Propeller", exact=True)).to_contain_text("Open water")
        assert saved(tab).sea_trial.track == pr.load_case(long_case).sea_trial.track
        tab.click("Undo")
        shows(tab, pitch_ratio=0.9)
        tab.click("Reset")
        shows(tab)
        assert saved(tab).name == "Kestrel"
        assert "Traceback" not in second.log.read_text()
        tab.page.close()


def test_a_class_asks_for_the_code_again_only_if_it_is_new(browser):
    with classroom("--processes", "1") as server:
        tab = Tab(browser, server.url, ready="#code")
        tab.type("Join code", "ｔｅｓｔ４２")
        shows(tab)
    tab.type(PITCH, "0.9")
    with classroom("--processes", "1", port=server.port):
        shows(tab, pitch_ratio=0.9)
    tab.type("Diameter", "2.5")
    with classroom("--processes", "1", code="OTHER7", port=server.port):
        tab.type("Join code", "other7")
        shows(tab, pitch_ratio=0.9, diameter_m=2.5)
        tab.page.close()


def test_a_reload_takes_no_second_place(browser):
    with classroom("--max-tabs", "1", *SEVERAL) as server:
        tab = Tab(browser, server.url, ready="#code")
        tab.type("Join code", CODE)
        tab.type(PITCH, "0.9")
        for _ in range(3):
            shows(tab, pitch_ratio=0.9)
            tab.page.reload()
            tab.page.wait_for_selector(".figure, h2:text('The class is full')")
            assert tab.page.get_by_text("The class is full").count() == 0
        tab.page.close()


def test_a_reload_keeps_the_step_the_problem_and_a_table_that_is_being_typed(tab):
    tab.open("Tank/4 To the ship")
    expect(tab.box("Scale")).to_be_visible()
    tab.page.reload()
    expect(tab.box("Scale")).to_be_visible(timeout=SOON)
    tab.open("Practice")
    problem = tab.page.locator("p.problem").inner_text()
    tab.page.reload()
    expect(tab.page.locator("p.problem")).to_have_text(problem, timeout=SOON)
    tab.open("Tables")
    tab.type("Row 2, column 2", "677.7")
    expect(tab.page.get_by_role("button", name="Put it on the ship")).to_be_enabled()
    tab.page.reload()
    expect(tab.box("Row 2, column 2")).to_have_value("677.7", timeout=SOON)


def test_a_link_that_is_pasted_into_the_tab_wins_and_leaves_a_way_back(tab):
    tab.type(PITCH, "0.9")
    shows(tab, pitch_ratio=0.9)
    tab.page.wait_for_timeout(600)
    link = tab.page.url
    tab.type(PITCH, "0.8")
    tab.until(lambda: tab.page.url != link)
    tab.page.goto(link)
    shows(tab, pitch_ratio=0.9)
    tab.click("Back to your ship")
    shows(tab, pitch_ratio=0.8)
    tab.page.goto(link.partition("&ship=")[0] + "&ship=damaged")
    expect(tab.page.get_by_role("button", name="Back to your ship")).to_be_visible(timeout=SOON)
    assert "The link brought no ship" in tab.verdict()
    tab.click("Back to your ship")
    shows(tab, pitch_ratio=0.8)


def test_back_and_forward_move_between_the_pages_and_keep_the_ship(tab):
    def is_on(title):
        tab.until(lambda: f"page={title.replace(' ', '+')}&" in tab.page.url)
        expect(tab.page.locator("[role=tab][aria-selected=true]")).to_contain_text(title)

    is_on("Desk")
    for title in ("Open water", "Speed and power"):
        tab.open(title)
        is_on(title)
    tab.type(PITCH, "0.9")
    shows(tab, pitch_ratio=0.9)
    for move, title in (
        (tab.page.go_back, "Open water"),
        (tab.page.go_back, "Desk"),
        (tab.page.go_forward, "Open water"),
    ):
        move()
        is_on(title)
        shows(tab, pitch_ratio=0.9)
    for step in (1, -1, -1, 1, 1):  # Sooner than the server can answer.
        tab.page.evaluate(f"new Promise((done) => {{ onpopstate = () => done(); history.go({step}) }})")
    is_on("Speed and power")


def test_keys_only_look_through_the_examples_and_there_is_a_way_back(tab):
    tab.type(PITCH, "0.9")
    shows(tab, pitch_ratio=0.9)
    tab.click("Pin")
    examples = tab.page.get_by_role("combobox", name="Example or case")
    for key in ("ArrowDown", "End", "h", "Tab"):
        examples.press(key)
    tab.type("Diameter", "2.5")
    shows(tab, pitch_ratio=0.9, diameter_m=2.5)
    expect(examples).to_have_value("morita-3000ps")
    examples.press("ArrowDown")
    chosen = examples.input_value()
    examples.press("Enter")
    shows(tab, chosen)
    tab.page.keyboard.press("Escape")
    tab.choose("Example or case", "trawler")
    shows(tab, "trawler")
    tab.click("Back to your ship")
    shows(tab, pitch_ratio=0.9, diameter_m=2.5)
    assert "from pinned" in tab.figure("rpm", "detail")

"""What is on the screen is what is explained, reported and saved."""

import re
from html import unescape

import pytest
from playwright.sync_api import expect
from propulsion.dashboards.app import Dashboard
from propulsion.dashboards.exports import exports
from propulsion.dashboards.pages import PAGES
from propulsion.dashboards.pages.base import SlowPage

import propulsion as pr
from propulsion.files import cases

from ..working.test_working import assert_consistent

pytestmark = pytest.mark.filterwarnings("ignore::propulsion.RangeWarning")
WITH_SUBJECT = [title for title, page in PAGES.items() if page.reports and not issubclass(page, SlowPage)]


def opened(title):
    board = Dashboard(pr.load_example("trawler"), {})
    board.open(title)
    return board


def saved_by(board):
    files = []
    board.toolbar.download = lambda name, content: files.append(content)
    board.toolbar.do_save(None)
    return files


@pytest.mark.slow
@pytest.mark.parametrize("title", [title for title in WITH_SUBJECT if title != "Working"])
def test_the_working_page_keeps_the_figures_the_verdict_and_the_file_of_the_page_before(title):
    board = opened(title)
    before = (board.readout.figures, board.readout.findings, saved_by(board))
    board.open("Working")
    assert (board.readout.figures, board.readout.findings, saved_by(board)) == before
    assert_consistent(board.page.shown_for.working())


@pytest.mark.slow
@pytest.mark.parametrize("title", [title for title in WITH_SUBJECT if PAGES[title].leads])
def test_a_report_opens_with_what_its_page_shows(title):
    board = opened(title)
    page = exports(board.bench, board.page)["Report (HTML)"].prepare()()
    lead = unescape(page.split("</section>")[0])
    assert all(text in lead for _, text in board.readout.findings)
    assert all(figure["label"] in lead for figure in board.readout.figures if figure["value"] != "–")


def test_save_holds_the_design_and_says_so_when_there_is_none():
    board = opened("Design")
    (text,), tile = saved_by(board), next(each for each in board.readout.figures if each["name"] == "diameter_m")
    diameter = cases.parse_case(text.encode(), "design").propeller.diameter_m
    assert diameter == pytest.approx(float(tile["value"]), abs=1e-3) != board.bench.ship.propeller.diameter_m
    board.bench.ship.tow_force_kn = 5000
    assert saved_by(board) == [] and "no result to save" in board.bench.message
    assert "Report (HTML)" not in exports(board.bench, board.page)


def test_homework_is_typed_handed_in_saved_and_printed(tab, tmp_path):
    tab.open("Type a duty")
    givens = {"Delivered power": 5200, "Shaft speed": 125, "Ship speed": 15.5, "Wake fraction": 0.28}
    for label, value in (givens | {"Share of optimum": 0.96}).items():
        tab.type(label, str(value))
    tab.until(lambda: tab.figure("diameter_m").startswith("5.113"))
    verdict = tab.verdict()
    assert "assumed shaft depth" in verdict
    for title in ("Desk", "Type a duty", "Glossary"):  # Without a pause. The last has no subject of its own.
        tab.open(title)
    tab.open("Working")
    expect(tab.page.locator(".working")).to_contain_text("The chosen propeller")
    assert (tab.verdict(), tab.figure("bp")) == (verdict, "25.26")

    tab.click("Export")
    with tab.page.expect_download() as download:
        tab.page.get_by_role("menuitem", name="Report (HTML)").click()
    download.value.save_as(tmp_path / "homework.html")
    reader = tab.page.context.browser.new_page()
    reader.goto((tmp_path / "homework.html").as_uri())
    text, ship = reader.inner_text("body"), pr.load_example()
    assert reader.locator("figure svg").count() == 2
    reader.close()
    assert all(each in text for each in ("5,200 kW", "125 rpm", "15.5 kn", "0.28", "0.96", "25.26", "5.113 m"))
    assert not any(each in text for each in (ship.name, "Morita", "16.25", "2.65 m", "MAU"))

    sheets = len(re.findall(rb"/Type\s*/Page\b", tab.page.pdf()))
    assert sheets >= 3 and tab.page.locator(".printed").count() == 0

    with tab.page.expect_download() as download:
        tab.click("Save")
    download.value.save_as(tmp_path / "duty.toml")
    tab.type("Shaft speed", "100")
    tab.open("Desk")
    tab.page.locator("input[type=file]").first.set_input_files(tmp_path / "duty.toml")
    tab.until(lambda: tab.figure("diameter_m").startswith("5.113"))

"""Tables in, results out, undo and links, in real Chromium."""

import io

import pandas as pd
import pytest
from playwright.sync_api import expect

import propulsion as pr

from ..harness import Tab
from ..tracks import nmea, to_and_fro
from ..workbooks import ods

NAME = "<script>alert(1)</script> =1+1 天鷹丸"


def upload(tab, name, content):
    tab.page.locator(".editor input[type=file]").set_input_files({"name": name, "mimeType": "", "buffer": content})


def download(tab, act):
    with tab.page.expect_download() as saved:
        act()
    return saved.value.path()


def test_an_upload_is_asked_about_previewed_applied_and_undone(tab):
    tab.open("Tables")
    before = tab.figure("rpm")
    upload(tab, "curve.csv", "V (kn);RT\n14;100,5\n16;150\n18;230\n".encode("utf-16"))
    tab.page.locator(".choices").get_by_role("button", name="kN").first.click()
    tab.until(lambda: tab.layer("preview", "rows").get("x") == [14, 16, 18])
    assert tab.figure("rpm") == before
    tab.click("Put it on the ship")
    tab.until(lambda: tab.figure("rpm") != before)
    assert pr.load_case(download(tab, lambda: tab.click("Save"))).hull.resistance.resistance_kn == (100.5, 150, 230)
    tab.click("Undo")
    tab.until(lambda: tab.figure("rpm") == before)
    tab.click("Redo")
    tab.until(lambda: tab.figure("rpm") != before)


def test_a_trial_s_mean_is_named_and_its_rpm_is_asked_about(tab):
    tab.choose("Example or case", "trawler")
    ship = pr.load_example("trawler")
    runs = pr.predict(ship, [8, 9, 10])
    rows = [["Run", "RPM", "Knots"], *([n + 1, runs.engine_rpm[n], runs.speed_knots[n]] for n in range(3))]
    tab.open("Tables")
    tab.choose("Kind of table", "speed-trial")
    expect(tab.page.get_by_label("Column 1", exact=True)).to_have_value("rpm")
    upload(tab, "runs.ods", ods({"Runs": [*rows, ["Mean", runs.engine_rpm.mean(), 9]]}))
    expect(tab.page.locator(".problem")).to_contain_text(f"gear ratio of {ship.engine.gear_ratio:g}")
    tab.click("The engine's")
    expect(tab.page.locator(".cautions")).to_contain_text("a mean, a total or the like: row 5")
    tab.click("Put it on the ship")
    expect(tab.page.locator(".cautions")).to_be_hidden()
    tab.open("Trials")
    tab.until(lambda: tab.figure("corrected_rpm").startswith(f"{runs.rpm[0]:.1f}"))


def test_cells_are_pasted_and_typed_and_a_bad_import_changes_nothing(tab):
    tab.open("Tables")
    tab.choose("Kind of table", "open-water")
    template = pr.read_table(download(tab, lambda: tab.click("Template")), kind="open-water")
    expect(tab.page.get_by_label("Column 1", exact=True)).to_have_value(template.columns[0])
    # A paste is one input event. `fill` gives several, and the answer to a late one clears a cell that is being typed.
    tab.page.get_by_label("Paste cells").evaluate(
        """(box, text) => {
          box.value = text
          box.dispatchEvent(new InputEvent("input", {inputType: "insertFromPaste"}))
        }""",
        "J\tKT\t10KQ\n0.2\t0.3\t0.34\n0.4\t0.21\t0.26\n0.6\t0.12\t0.18",
    )
    expect(tab.box("Row 3, column 3")).to_have_value("0.026")
    tab.type("Row 4, column 1", "0,65x")
    expect(tab.page.locator(".problem")).to_contain_text("0,65x")
    tab.type("Row 4, column 1", "0.65")
    tab.until(lambda: 0.65 in tab.layer("preview", "rows").get("x", []))
    upload(tab, "huge.csv", b"1,2\n" * 3_000_000)
    expect(tab.page.locator(".problem")).to_contain_text("larger than the limit of 10 MB")
    expect(tab.page.get_by_role("button", name="Undo")).to_be_disabled()


def test_charts_tables_and_the_report_are_downloaded(tab):
    def export(label):
        tab.click("Export")
        return download(tab, tab.page.get_by_role("menuitem", name=label).click).read_bytes()

    assert export("Bp–δ chart (PNG)").startswith(b"\x89PNG")
    assert b"Merchant" in export("Burrill cavitation diagram (SVG)")
    assert b"Brake power (kW)" in export("Prediction (CSV)")
    assert len(pd.read_excel(io.BytesIO(export("Pitch study (xlsx)")))) > 10
    assert b"297.5" in export("Report (HTML)")


def test_a_reload_brings_the_ship_back_and_a_damaged_link_says_so(tab, browser):
    tab.type("Diameter", "2.4")
    tab.choose("Units", "metric")
    tab.type("Name", NAME)
    expect(tab.page.get_by_label("Example or case")).to_contain_text(NAME)
    tab.page.wait_for_timeout(800)
    power = tab.figure("brake_power_kw")
    tab.page.reload()
    expect(tab.box("Name")).to_have_value(NAME)
    tab.until(lambda: tab.figure("brake_power_kw") == power)
    other = Tab(browser, tab.page.url[:-40])
    assert "damaged" in other.verdict()
    expect(other.box("Diameter")).to_have_value("2.65")
    other.page.close()


@pytest.mark.parametrize("name", pr.examples())
def test_every_example_fits_a_link_and_undo_is_exact(name):
    from propulsion.dashboards.workbench import Workbench

    bench = Workbench(pr.load_example(name), served=True)
    start = bench.history.present
    for speed in (5, 6, 7.25):
        with bench.change("drag"):
            bench.ship.speed_knots = speed
    other = Workbench(pr.Ship(), served=True)
    other.follow({"ship": bench.link})
    assert other.history.present == bench.history.present != start
    bench.travel(back=True)
    assert (bench.history.present, len(bench.history.future)) == (start, 1)
    bench.ship.hull.resistance = pr.ResistanceCurve(speed_knots=range(3000), resistance_kn=range(3000))
    assert bench.link is None


def test_a_track_is_uploaded_adjusted_and_its_trial_adopted(tab):
    tab.choose("Example or case", "morita-21m")
    tab.open("Trials/1 Track")
    tab.click("Bring in your own")
    upload(tab, "run.nmea", nmea(to_and_fro(2 * 720)).encode())
    expect(tab.page.locator(".editor").last).to_contain_text("1,440 fixes")
    tab.click("Put it on the ship")
    tab.open("Trials")
    tab.until(lambda: tab.figure("runs") == "2")
    assert float(tab.figure("speed_knots").removesuffix("kn")) == pytest.approx(15, rel=0.003)
    tab.type("Runs' times", "20 500")
    tab.until(lambda: tab.figure("runs") == "1")
    tab.open("Trials/3 Power and wake")
    tab.click("Adopt the calibrated ship")
    tab.until(lambda: tab.figure("rpm") == "1,361rpm")


def test_the_keyboard_skips_to_the_pages_and_gets_past_the_figures(tab):
    tab.page.get_by_role("button", name="Go to the pages").press("Enter")
    for key in ("ArrowRight", "Enter"):
        tab.page.keyboard.press(key)
    expect(tab.page.get_by_role("menuitem", name="Your own ship")).to_be_focused()
    tab.page.keyboard.press("Escape")
    expect(tab.page.get_by_role("tab", name="Ship", exact=True)).to_be_focused()
    tab.page.locator(".figure").first.press("Tab")
    expect(tab.page.locator(".figure").nth(1)).to_be_focused()


def test_a_report_from_the_page_of_a_new_ship_is_of_that_ship(tab):
    tab.open("New ship")
    tab.until(lambda: tab.figure("length_m"))
    tab.click("Export")
    report = download(tab, tab.page.get_by_role("menuitem", name="Report (HTML)").click).read_text(encoding="utf-8")
    assert "50,000" in report and "3000 PS" not in report

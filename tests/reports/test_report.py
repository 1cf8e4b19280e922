"""The report, as a page and as a workbook."""

import io
import re

import openpyxl
import pytest

import propulsion as pr
from propulsion.cli import main
from propulsion.reports import sections
from propulsion.reports.report import report_html, report_workbook
from propulsion.units import SI, UNITS

pytestmark = pytest.mark.filterwarnings("error::propulsion.RangeWarning")

NAME = "=1+1 <script>document.title = 'run'</script> 天鷹丸"


def sheets(ship, units=SI):
    book = openpyxl.load_workbook(io.BytesIO(report_workbook(ship, units)))
    assert not any(cell.data_type == "f" for sheet in book for row in sheet for cell in row)
    return {sheet.title: list(sheet.values) for sheet in book}


def ships():
    return {name: pr.load_example(name) for name in pr.examples()} | {
        "at rest": pr.Ship(speed_knots=0),
        "at the bollard": pr.load_example("harbour-tug").copy(speed_knots=0),
        "electric": pr.Ship(engine=pr.Engine(kind="electric")),
        "overloaded": pr.Ship(tow_force_kn=1e5),
        "far too fast": pr.load_example("morita-3000ps").copy(speed_knots=150),
    }


@pytest.mark.slow
@pytest.mark.parametrize("name", ships())
def test_every_kind_of_ship_gets_a_whole_report(name):
    ship = ships()[name]
    page = report_html(ship, SI)
    assert {"Warnings", "Inputs", "Top speed", "Working"} <= set(re.findall("<h2>(.*?)</h2>", page))
    assert page.count("<svg") >= 6
    assert f"Propulsion {pr.__version__}" in page
    assert not re.findall(r"\b(?:nan|inf|None)\b", re.sub(r"<[^>]+>", " ", page))
    ids = re.findall(r' id="([^"]+)"', page)
    assert len(ids) == len(set(ids))
    assert {"Inputs", "Power over speed", "Sources", "Working"} <= set(sheets(ship))


def test_the_workbook_holds_the_prediction_in_the_units_asked_for(ship):
    """1 PS is 0.73549875 kW by definition, and the solver is the same, so only rounding differs."""
    headings, *rows = sheets(ship, UNITS["metric"])["Power over speed"]
    own = next(row for row in rows if row[0] == ship.speed_knots)
    expected = pr.predict(ship)["brake_power_kw"][0] / 0.73549875
    assert own[headings.index("Brake power (PS)")] == pytest.approx(expected, rel=1e-9)


def test_inputs_say_where_they_come_from_and_tables_are_kept():
    curve = pr.ResistanceCurve(speed_knots=[10, 14, 18], resistance_kn=[60, 130, 260])
    ship = pr.Ship(hull=pr.Hull(resistance=curve), propeller=pr.Propeller(diameter_m=2.5, assumed=["diameter_m"]))
    found = sheets(ship)
    inputs = {row[1]: row[2:] for row in found["Inputs"]}
    assert inputs["Diameter"] == (2.5, "m", "assumed")
    assert inputs["Blades"] == (4, None, None)
    assert inputs["Density"] == (pytest.approx(ship.water.density), "kg/m³", "estimated")
    assert found["Resistance (given)"] == [("Speed (kn)", "Resistance (kN)"), (10, 60), (14, 130), (18, 260)]


def test_towing_and_energy_appear_only_where_they_apply(ship):
    assert "Pull over speed" in sheets(pr.load_example("harbour-tug"))
    ship.engine.kind = "electric"
    found = sheets(ship)
    assert "Pull over speed" not in found
    assert found["Consumption over speed"][0][1] == "Power drawn (kW)"


@pytest.mark.slow
def test_a_new_section_reaches_both_forms(ship):
    section = sections.Section("Ice", ["It has no ice class."])
    sections.SECTIONS.append(lambda assessment, units: section)
    try:
        assert "<p>It has no ice class.</p>" in report_html(ship, SI)
        assert ("Ice", "It has no ice class.") in sheets(ship)["Summary"]
    finally:
        sections.SECTIONS.pop()


def test_the_command_writes_a_report_or_says_why_not(tmp_path, capsys):
    assert main(["report", "morita-3000ps", "-o", str(tmp_path / "a.XLSX"), "--units", "imperial"]) == 0
    assert "Brake power (hp)" in next(openpyxl.load_workbook(tmp_path / "a.XLSX")["Power over speed"].values)
    assert main(["report", "morita-3000ps", "-o", str(tmp_path / "a.pdf")]) == 2
    assert ".html or .xlsx" in capsys.readouterr().err
    assert [path.name for path in tmp_path.iterdir()] == ["a.XLSX"]


def test_a_name_stays_text_in_the_workbook(ship):
    assert ("Ship", NAME) in sheets(ship.copy(name=NAME))["Summary"]


def test_the_page_opens_with_the_network_blocked_and_fits_a4(browser, tmp_path):
    """Holtrop's formulas are the widest things on a page."""
    path = tmp_path / "report.html"
    pr.write_report(pr.load_example("holtrop-1982").copy(name=NAME, source=NAME, remark=NAME), path)
    # A4 less its margins is 180 mm, or 680 pixels.
    with browser.new_context(offline=True, viewport={"width": 681, "height": 1000}) as context:
        page, requests, problems = context.new_page(), [], []
        page.on("request", lambda request: requests.append(request.url))
        page.on("console", lambda message: problems.append(message.text))
        page.emulate_media(media="print")
        page.goto(path.as_uri())
        assert (requests, problems) == ([path.as_uri()], [])
        assert page.title() == page.inner_text("h1") == NAME
        assert page.locator("script").count() == 0
        assert page.locator("svg text", has_text="Load diagram").is_visible()
        assert page.evaluate("document.documentElement.scrollWidth") <= 681

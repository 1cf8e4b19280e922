"""The working of a ship's lines, and their section in the report."""

from io import BytesIO

import pandas as pd
import pytest

import propulsion as pr
from propulsion.reports.lines import lines
from propulsion.reports.report import report_workbook
from propulsion.studies.assessment import Assessment
from propulsion.units import SI
from tests.studies.form.hulls import T, constructed, ship_with, yacht

from .test_working import assert_consistent, results

pytestmark = pytest.mark.filterwarnings("ignore::propulsion.RangeWarning")
OWN = constructed(bulb=True, transom=True)
SHIPS = {
    "Lines of Series 60 type": ship_with(),
    "Displacement and form": ship_with(OWN),
    "From the parent": ship_with(OWN.copy(parent_draught_m=T)),
}


@pytest.mark.parametrize("first", SHIPS)
def test_the_working_gives_the_hydrostatics(first):
    working, row = pr.explain(SHIPS[first], topic="lines"), pr.hydrostatics(SHIPS[first]).iloc[0]
    assert working.sections[0].title == first
    assert_consistent(working)
    shown = {name: value for name, value in results(working).items() if name in row}
    assert len(shown) > 15
    assert shown == pytest.approx(row[list(shown)].to_dict())


@pytest.mark.parametrize("ship", [*SHIPS.values(), yacht(with_keel=False)])
def test_the_report_has_the_body_plan_and_the_ships_own_draught(ship):
    section = lines(Assessment(ship), SI)
    table = section.tables["Displacement over draught"].set_index("draught_m")
    assert table.volume_m3[ship.hull.draught_m] == pytest.approx(pr.hydrostatics(ship).volume_m3[0])
    assert section.charts[0].title.startswith("Body plan")


def test_a_craft_without_lines_has_no_section_and_offsets_that_fail_say_why():
    twin, deep = ship_with().copy(shafts=2), ship_with(OWN)
    assert lines(Assessment(twin), SI) is None
    with pytest.raises(pr.NoSolution, match="twin-screw"):
        pr.explain(twin, topic="lines")
    deep.hull.draught_m = 11
    assert "above the table" in lines(Assessment(deep), SI).text[0].text


def test_the_workbook_holds_the_offsets():
    sheet = pd.read_excel(BytesIO(report_workbook(ship_with(OWN), SI)), "Offsets", engine="openpyxl")
    assert len(sheet) == len(OWN.x_m)

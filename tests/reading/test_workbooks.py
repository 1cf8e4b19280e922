"""Workbooks of each format. All are constructed."""

import datetime as dt
import io
import zipfile

import pytest

import propulsion as pr
from propulsion.reading import cells
from propulsion.reading.account import cautions
from propulsion.reading.question import Question
from propulsion.reading.reader import read

from ..workbooks import ods, xls, xlsb, xlsx

CURVE = [["Trial of 天鷹丸"], [], [None, "V (kn)", "R (kN)"], [None, 8, 20.5], [None, 10, 34], [None, "Mean", 27.25]]
OLD = [["V (kn)", "R (kN)"], [8, 1], [10, 2]]
each_format = pytest.mark.parametrize("write", [xlsx, xls, xlsb, ods])


def edited(content, old, new):
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as before, zipfile.ZipFile(file, "w") as after:
        for name in before.namelist():
            after.writestr(name, before.read(name).replace(old, new))
    return file.getvalue()


@each_format
def test_each_format_reads_the_same_and_names_the_same_rows(write):
    reading = read(write({"Empty": [], "Notes": [["None"]], "Curve": CURVE}), "t", "resistance")
    assert reading.table.to_dict("list") == {"speed_knots": [8, 10], "resistance_kn": [20.5, 34]}
    assert "header in row 3" in reading.report[0] and "row 6" in cautions(reading.report)[0]
    assert len(read(write({"Curve": OLD}), "t", "resistance", columns={"speed_knots": 1}).table) == 2
    assert len(read(write({"Curve": CURVE}), "t", "resistance", columns={"speed_knots": 2}).table) == 2


@each_format
def test_a_hidden_sheet_never_wins(write):
    content = write({".Resistance": OLD, "Final": CURVE})
    reading = read(content, "t", "resistance")
    assert reading.table["resistance_kn"].to_list() == [20.5, 34]
    assert 'hidden sheet "Resistance"' in cautions(reading.report)[-1]
    assert read(content, "t", "resistance", sheet="Resistance").table["resistance_kn"].to_list() == [1, 2]


def test_nor_over_a_visible_one_whose_headers_are_not_known():
    with pytest.raises(Question) as asked:
        read(xlsx({".Old": OLD, "Final": [["Fahrt", "Kraft"], [8, 20], [10, 34]]}), "t", "resistance")
    assert list(asked.value.choices) == ["Final", "Old (hidden)"]


@pytest.mark.parametrize("write", [xlsx, xls, ods])
def test_dates(write):
    rows = [["Time", "RPM", "Knots"], [dt.datetime(2025, 3, 14, 9, 10), 200, 12], [dt.datetime(2025, 3, 15), 220, 13]]
    times = read(write({"Runs": rows}), "t", "speed-trial").table["time"]
    assert times.dt.strftime("%d %H:%M").to_list() == ["14 09:10", "15 00:00"]


@pytest.mark.parametrize("write", [xlsx, xls])
@pytest.mark.parametrize("code", ["h:mm", "[h]:mm", "hh:mm:ss", 'h"時"mm"分"'])
def test_times_that_run_on_past_midnight(write, code):
    hours = [23.5, 24, 24.25, 48.5]
    rows = [["Time", "RPM", "Knots"], *([each / 24, 200, 12] for each in hours)]
    times = read(write({"Runs": rows}, {0: code}), "t", "speed-trial").table["time"]
    assert ((times - times[0]).dt.total_seconds() / 3600 + hours[0]).to_list() == hours


def test_a_japanese_excel_s_own_format_of_time():
    content = xlsx({"Runs": [["Time", "RPM", "Knots"], [0.5, 200, 12]]}, {0: "h:mm"})
    time = read(edited(content, b'numFmtId="20"', b'numFmtId="32"'), "t", "speed-trial").table["time"][0]
    assert time.hour == 12


def test_a_per_cent_sign_that_only_pads_is_none():
    content = xlsx({"Test": [["Load (%)", "SFC (g/kWh)"], [50, 200], [100, 190]]}, {0: "0.0_%"})
    assert read(content, "t", "fuel").table["load_percent"].to_list() == [50, 100]


def test_an_old_workbook_s_per_cent_is_asked_about():
    with pytest.raises(Question, match="per cent"):
        read(xls({"Test": [["Load (%)", "SFC (g/kWh)"], [0.5, 200], [1, 190]]}, {0: "0%"}), "t", "fuel")


def test_a_hidden_row_is_named():
    content = edited(xlsx({"Curve": [*OLD, [12, 3]]}), b'<row r="3"', b'<row r="3" hidden="1"')
    assert cautions(read(content, "t", "resistance").report) == ["Read, though hidden in the sheet: row 3."]


def test_strict_open_xml():
    strict = edited(
        xlsx({"Curve": OLD}), b"schemas.openxmlformats.org/officeDocument/2006", b"purl.oclc.org/ooxml/officeDocument"
    )
    strict = edited(strict, b"schemas.openxmlformats.org/spreadsheetml/2006", b"purl.oclc.org/ooxml/spreadsheetml")
    assert len(read(strict, "t", "resistance").table) == 2


def test_a_value_in_the_last_corner_ends_no_process_but_the_reader_s():
    with pytest.raises(pr.InputError, match="very far apart"):
        read(xlsb({"Curve": OLD}, far=[(1_048_575, 16_383, 1.0)]), "t", "resistance")


@each_format
def test_the_limit_on_cells_holds(write, monkeypatch):
    monkeypatch.setattr(cells, "MAX_CELLS", 5)
    with pytest.raises(pr.InputError, match="limit of 5 cells"):
        read(write({"Curve": OLD}), "t", "resistance")


@each_format
def test_a_cut_workbook_is_refused(write):
    with pytest.raises(pr.InputError, match="damaged"):
        read(write({"Curve": OLD})[:700], "t", "resistance")

"""Tables and pictures that leave the program."""

import csv
import io
import re
import subprocess
import sys
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import openpyxl
import pandas as pd
import pytest
from matplotlib.colors import to_rgb
from matplotlib.image import imread

import propulsion as pr
from propulsion.charts import marks
from propulsion.drawing import chart as spec
from propulsion.drawing import style
from propulsion.drawing.picture import picture
from propulsion.files.export import as_csv, as_workbook
from propulsion.model.glossary import label_of, terms
from propulsion.units import SI, UNITS

NAMES = ["=1+1", "<script>alert(1)</script>", "天鷹丸", "@SUM(A1)", "#N/A", 'a "b", c', '$x^2$ id="a" url(#a)']
FRAME = spec.Chart("Title", "Caption", spec.Axis("Along", (0, 10)), spec.Axis("Up", (0, 10)), [])


def csv_rows(table, units=SI):
    return list(csv.reader(io.StringIO(as_csv(table, units).decode("utf-8-sig"))))


def book(tables, units=SI):
    return openpyxl.load_workbook(io.BytesIO(as_workbook(tables, units)))


def texts(svg):
    return [element.text for element in ElementTree.fromstring(svg).findall(".//{*}text")]


def ink(chart, colour):
    """The rows and the columns of the pixels that have this colour."""
    pixels = imread(io.BytesIO(picture(chart, "png")))[..., :3]
    return np.nonzero(np.abs(pixels - to_rgb(colour)).max(axis=-1) < 0.01)


def test_numbers_leave_as_numbers_in_the_display_units():
    """1 PS is 735.49875 W by definition."""
    table = pd.DataFrame({"brake_power_kw": [735.49875, np.nan], "engine_load": [0.85, -0.1], "blades": [4, 5]})
    headings = ["Brake power (PS)", "Engine load (%)", "Blades"]
    assert csv_rows(table, UNITS["metric"]) == [headings, ["1000.0", "85.0", "4"], ["", "-10.0", "5"]]
    sheet = book({"Power": table}, UNITS["metric"])["Power"]
    assert list(sheet.values) == [tuple(headings), (1000, 85, 4), (None, -10, 5)]


@pytest.mark.parametrize("name", NAMES)
def test_a_name_stays_text_in_a_table(name):
    table = pd.DataFrame({name: [name]})
    assert [(cell.value, cell.data_type) for cell in book({name: table}).active["A"]] == [(name, "s")] * 2
    assert csv_rows(table) == [[f"'{name}" if name[0] in "=@" else name]] * 2
    assert as_csv(table, SI).startswith(b"\xef\xbb\xbf")


def test_sheets_get_titles_that_excel_allows():
    tables = dict.fromkeys(["P/D", "p:d", "x" * 40, "x" * 41, "", "History"], pd.DataFrame({"j": [0.5]}))
    assert book(tables).sheetnames == ["P D", "p d 2", "x" * 31, "x" * 29 + " 2", "Table", "History 2"]


@pytest.mark.filterwarnings("ignore::propulsion.RangeWarning")
@pytest.mark.parametrize("example", ["harbour-tug", "savitsky-1964"])
def test_the_glossary_knows_every_column_of_the_results(example):
    ship = pr.load_example(example)
    for table in (pr.predict(ship), pr.resistance(ship), pr.pitch_study(ship), pr.towing(pr.Ship())):
        assert set(table.columns) <= set(terms())
        assert len(set(csv_rows(table)[0])) == len(table.columns)


def test_an_unknown_name_gets_a_label_without_its_unit():
    labels = [label_of(name) for name in ("lube_oil_kg_h", "hub_diameter_m", "ice_margin")]
    assert labels == ["Lube oil", "Hub diameter", "Ice margin"]


@pytest.mark.parametrize("name", NAMES)
def test_a_name_stays_text_in_a_picture(name):
    layers = [spec.curve("line", [1, 9], [1, 9], style.line(style.BLUE), name), spec.labels("at", [(5, 5, name)], {})]
    chart = replace(FRAME, title=name, caption=name, layers=layers, top=spec.Axis(name, (0, 10), ((5.0, name),)))
    assert texts(picture(chart, "svg")).count(name) == 6


def test_two_pictures_share_no_id_and_each_refers_to_its_own():
    chart = replace(FRAME, layers=[spec.points("ship", 5, 5, marks.SHIP)])
    first, second = (picture(each, "svg").decode() for each in (chart, replace(chart, title="Other")))
    ids = [set(re.findall(r' id="([^"]+)"', svg)) for svg in (first, second)]
    assert ids[0].isdisjoint(ids[1])
    assert set(re.findall(r'(?:url\(|href=")#(\w+)', first)) == ids[0] != set()


@pytest.mark.parametrize(
    "layer",
    [
        spec.curve("a", [1, 9], [1, 9], style.line(style.GREEN, 3, "dashed")),
        spec.points("a", 5, 5, marks.OPTIMUM),
        spec.labels("a", [(5, 5, "Label")], style.text(style.GREEN, text_font_size="20px")),
        spec.rectangles("a", [(1, 1, 4, 4)], style.fill(style.GREEN, 1)),
        spec.areas("a", [np.array([(1, 1), (4, 1), (4, 4)])], style.fill(style.GREEN, 1)),
    ],
    ids=lambda layer: layer.kind,
)
@pytest.mark.slow
def test_each_kind_of_layer_is_drawn_in_its_colour(layer):
    assert ink(replace(FRAME, layers=[layer]), style.GREEN)[0].size > 50


def test_a_read_out_leaves_no_trace():
    grid = spec.readout("grid", np.arange(3.0), np.arange(3.0), {}, image=np.eye(3))
    assert picture(replace(FRAME, layers=[grid]), "svg") == picture(FRAME, "svg")


def test_a_square_drawn_to_scale_is_square():
    """Each edge may lose a pixel to smoothing."""
    square = spec.rectangles("a", [(20, 20, 50, 50)], style.fill(style.GREEN, 1))
    rows, columns = ink(replace(FRAME, layers=[square], to_scale=True), style.GREEN)
    assert np.ptp(rows) == pytest.approx(np.ptp(columns), abs=2)


def test_decades_are_evenly_spaced_on_a_log_axis():
    """Markers are placed to a whole pixel."""
    x = spec.log_axis("Bp", 0.5, 200)
    at = [
        ink(replace(FRAME, x=x, layers=[spec.points("a", value, 5, marks.OPTIMUM)]), style.GREEN)[1].mean()
        for value in (1, 10, 100)
    ]
    assert at[1] - at[0] == pytest.approx(at[2] - at[1], abs=2)


def test_a_picture_has_the_size_asked_for():
    """The size is written in points, to six decimals."""
    root = ElementTree.fromstring(picture(FRAME, "svg", (420, 297)))
    assert [float(root.get(side)[:-2]) * 25.4 / 72 for side in ("width", "height")] == pytest.approx([420, 297])
    with pytest.raises(pr.InputError, match="svg"):
        picture(FRAME, "gif")


@pytest.mark.slow
def test_importing_the_package_loads_no_drawing_or_workbook_library():
    code = "import sys, propulsion; print({'matplotlib', 'openpyxl'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout.strip() == "set()"

"""Tables and tracks that are damaged, oddly written or very long. All are constructed."""

import datetime as dt
import io
import pickle
import tracemalloc
import zipfile
from contextlib import contextmanager

import numpy as np
import pytest
from openpyxl import Workbook
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH

import propulsion as pr
from propulsion import progress
from propulsion.measurements.sea import track
from propulsion.reading import workbook
from propulsion.reading.cells import NO_VALUE
from propulsion.reading.question import Question
from propulsion.reading.tracks import read_any

from ..tracks import gpx, nmea, sail

FIXES = sail(np.full(20, 15.0), 70)
HEADER = '<row r="1"><c t="str"><v>V (kn)</v></c><c t="str"><v>R (kN)</v></c></row>'


def saved(book):
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def with_rows(rows, texts="", doctype=""):
    """A workbook whose sheet holds this XML."""
    own = {
        "xl/worksheets/sheet1.xml": f"{doctype}<worksheet><sheetData>{rows}</sheetData></worksheet>",
        "xl/sharedStrings.xml": f"<sst>{texts}</sst>",
    }
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(saved(Workbook()))) as empty, zipfile.ZipFile(file, "w") as archive:
        for name, part in ({name: empty.read(name) for name in empty.namelist()} | own).items():
            archive.writestr(name, part, zipfile.ZIP_DEFLATED, 1)
    return file.getvalue()


def curve(count, more=""):
    """The XML of a resistance curve, with `more` at the end of each row."""
    row = '<row r="{0}"><c r="A{0}"><v>{1}</v></c><c r="B{0}"><v>{0}</v></c>' + more + "</row>"
    return HEADER + "".join(row.format(number, number / 1000) for number in range(2, count + 2))


@contextmanager
def memory_under(megabytes):
    tracemalloc.start()
    try:
        yield
        assert tracemalloc.get_traced_memory()[1] < megabytes * 1e6
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("empty", ['<c r="ALL{0}" s="1"/>', '<c r="XFD{0}" s="1"/>', "<c s='1' r='ALL{0}'></c>"])
def test_a_formatted_cell_far_to_the_right_takes_no_memory(empty):
    content = with_rows(curve(1000, empty))
    workbook.sheets(with_rows(""), "first")  # What it imports does not count.
    with memory_under(4):
        assert len(read_any(content, "t", "resistance").table) == 1000


@pytest.mark.slow
def test_a_sheet_formatted_down_to_the_last_row_is_read():
    empty = "".join(f'<row r="{number}"><c r="A{number}" s="1"/></row>' for number in range(5, 1_048_577))
    content = with_rows(curve(3) + empty)
    with memory_under(20):
        assert read_any(content, "t", "resistance").table["resistance_kn"].to_list() == [2, 3, 4]


@pytest.mark.slow
def test_values_far_to_the_right_meet_the_limit_on_cells():
    with pytest.raises(pr.InputError, match="10,000,000 cells"):
        read_any(with_rows(curve(10_001, '<c r="ALL{0}"><v>1</v></c>')), "t", "resistance")


def test_cells_and_rows_without_a_place_count_on_from_an_empty_one():
    (sheet,) = workbook.sheets(with_rows('<row r="4"/><row><c r="B5" s="1"/><c><v>7</v></c></row>'), "t")
    assert [(row.number, row.cells) for row in sheet.rows] == [(5, ["", "", 7])]


def test_a_text_is_joined_from_its_pieces_without_its_reading_aid():
    text = "<r><t>速</t></r><r><t>力</t></r><rPh><t>ソクリョク</t></rPh>"
    rows = f'<row><c t="s"><v>1</v></c><c t="inlineStr"><is>{text}</is></c></row>'
    (sheet,) = workbook.sheets(with_rows(rows, f"<si><t/></si><si>{text}</si>"), "t")
    assert sheet.rows[0].cells == ["速力", "速力"]


@pytest.mark.parametrize("epoch", [WINDOWS_EPOCH, MAC_EPOCH])
def test_each_kind_of_cell_is_read_as_it_is_shown(epoch):
    book = Workbook()
    book.epoch = epoch
    book.active.append([dt.datetime(2024, 5, 20, 10, 30), dt.time(9, 5), True, "#N/A", "=1+1", " a ", 2, 0.5])
    book.active["H1"].number_format = '0.0"%"'
    (sheet,) = workbook.sheets(saved(book), "t")
    assert sheet.rows[0].cells == ["2024-05-20 10:30:00", "09:05:00", "True", "#N/A", NO_VALUE, "a", 2, 0.5]


def test_a_workbook_with_entities_is_refused():
    with pytest.raises(pr.InputError, match="damaged"):
        read_any(with_rows(curve(3), doctype='<!DOCTYPE worksheet [<!ENTITY a "b">]>'), "t", "resistance")


def declaring(encoding):
    return f'<?xml version="1.0" encoding="{encoding}"?>' + gpx(FIXES).replace("<trk>", "<trk><name>表示①</name>")


@pytest.mark.parametrize(
    ("declared", "written"),
    [("Windows-31J", "cp932"), ("Shift_JIS", "cp932"), ("UTF-8", "utf-8-sig"), ("UTF-16", "utf-16-be")]
    + [(name, name) for name in ("EUC-JP", "GBK", "ISO-2022-JP", "ISO-8859-1", "UTF-16", "UTF-32")],
)
def test_gpx_is_read_in_its_encoding(declared, written):
    assert len(read_any(declaring(declared).encode(written, "replace"), "t", "track").table) == len(FIXES)


@pytest.mark.parametrize("declared", ["ANSI", "hex", "idna", "undefined", "UTF-16"])
def test_gpx_in_an_encoding_that_cannot_be_is_refused(declared):
    with pytest.raises(pr.InputError, match=f"declares the encoding '{declared}'.*UTF-8"):
        read_any(declaring(declared).encode(), "t", "track")


@pytest.mark.slow
def test_waypoints_take_no_memory():
    content = (
        gpx(FIXES).replace("<trk>", '<wpt lat="1" lon="2"><time>2020-01-01</time></wpt>' * 50_000 + "<trk>").encode()
    )
    with memory_under(8):
        assert len(read_any(content, "t", "track").table) == len(FIXES)


def test_a_word_is_no_time():
    content = gpx(FIXES).replace("2024-05-20T10:00:03Z", "now")
    assert "fixes without a time: 1" in read_any(content, "t", "track").report[-1]


def test_endlessly_nested_gpx_is_refused():
    with pytest.raises(pr.InputError, match="nested too deeply"):
        read_any("<gpx>" + "<a>" * 2000, "t", "track")


@pytest.mark.parametrize("form", [nmea, gpx])
def test_a_file_is_refused_at_the_first_fix_too_many(form, monkeypatch):
    monkeypatch.setattr(track, "MOST_FIXES", 10)
    with pytest.raises(pr.InputError, match=r"^mine has more than the limit of 10 fixes"):
        read_any(form(FIXES), "mine", "track")


@pytest.mark.parametrize(
    "line", ["$GPRMC," + " " * 100_000 + "*x*", "$GPGLL,3500.0,N,13900.0,E,100000inf,A"], ids=[1, 2]
)
def test_an_absurd_sentence_counts_as_cut(line):
    lines = [sentence[:-3] for sentence in nmea(FIXES).split()]
    assert "cut lines: 1" in read_any("\n".join([*lines, line]), "t", "track").report[-1]


@pytest.mark.parametrize(
    ("content", "kind", "words"),
    [
        ("V (kn),R (kN)\n1,2\n2,1e308", "resistance", "must be from"),
        ("time_s,x_m,y_m\n-1e308,1,1\n1e308,2,2", "track", "too long for a track"),
        ("\ud800", "track", "no row"),
        pytest.param(f"V (kn);R{'é' * 100_000}\n1;2\n2;3", "resistance", "names Resistance", id="long header"),
        pytest.param(f"V (kn);R{'%' * 100}x\n1;2\n2;3", "resistance", "names Resistance", id="many words"),
    ],
)
def test_absurd_cells_are_refused_without_a_warning(content, kind, words):
    with pytest.raises(pr.InputError, match=words):
        read_any(content, "t", kind)


LONG = {
    "workbook": lambda: (with_rows(curve(20_000)), "resistance"),
    "text": lambda: ("V (kn),R (kN)\n" + "".join(f"{n / 1000},{n}\n" for n in range(20_000)), "resistance"),
    "nmea": lambda: (nmea(sail(np.full(10_000, 15.0), 70)), "track"),
    "gpx": lambda: (gpx(sail(np.full(40_000, 15.0), 70)), "track"),
}


@pytest.mark.slow
@pytest.mark.parametrize("form", LONG)
def test_a_long_file_tells_its_progress(form):
    content, kind = LONG[form]()
    shares = []
    with progress.listening(shares.append):
        read_any(content, "t", kind)
    assert 3 <= len(shares) <= 40 and shares == sorted(shares) and shares[-1] <= 1


@pytest.mark.parametrize("content", ["time_s,R1 (m),R2 (m)\n1,5,6\n2,5,6", "Time,Lat,Lon\n03/04/2024 10:00,35,139"])
def test_a_question_survives_pickling(content):
    with pytest.raises(Question) as asked:
        read_any(content, "t", "track")
    question, copy = asked.value, pickle.loads(pickle.dumps(asked.value))
    assert question.choices or question.asks
    assert (type(copy), str(copy), vars(copy)) == (Question, str(question), vars(question))


def test_a_reading_survives_pickling():
    reading = read_any(gpx(FIXES), "t", "track")
    copy = pickle.loads(pickle.dumps(reading))
    assert copy.table.equals(reading.table) and copy.report == reading.report

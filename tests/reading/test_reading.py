"""The reader of users' tables. All tables here are constructed."""

import io
import shlex
import zipfile

import pandas as pd
import pytest
from openpyxl import Workbook

import propulsion as pr
from propulsion.cli import main
from propulsion.reading.headers import meaning
from propulsion.reading.kinds import KINDS, Column, Kind
from propulsion.reading.quantities import FORCE, TORQUE, Quantity
from propulsion.reading.question import Question, merged
from propulsion.reading.reader import read
from propulsion.units import UNITS


def workbook(**sheets):
    book, file = Workbook(), io.BytesIO()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
            for cell in sheet[sheet.max_row]:
                cell.number_format = "0%" if title == "shares" and cell.column == 1 else "General"
    book.save(file)
    return file.getvalue()


@pytest.mark.parametrize("units", [None, *(units.by_mass() for units in UNITS.values())])
@pytest.mark.parametrize(("kind", "column"), [(kind, c) for kind in KINDS.values() for c in kind.columns])
def test_our_own_names_and_headings_read_back(kind, column, units):
    if column.quantity.form == "time":  # It has no unit, and its cells are dates.
        assert meaning(column.name if units is None else column.label, column)
        return
    if kind.finish and not any(column.name == group[0] for group in kind.required):
        # An alternative needs numbers that the file lacks, and an optional column has a range of its own.
        assert meaning(column.name if units is None else units.heading(column.label, column.name), column).unit
        return
    group = {other.name for group in kind.groups() if column in group for other in group}
    table = kind.example.rename(columns=dict.fromkeys(group, column.name))
    if column.name not in table:
        table[column.name] = table.iloc[:, 1] + 10
    shown = table
    if units:
        labels = {other.name: units.heading(other.label, other.name) for other in kind.columns}
        shown = pd.DataFrame({labels[name]: units.of(name).show(table[name]) for name in table})
    pd.testing.assert_frame_equal(read(shown.to_csv(index=False), "t", kind.name).table, table)


@pytest.mark.parametrize(
    ("text", "last"),
    [
        ("V (m/s),PE (PS)\n1,10\n2,100", [3.88769, 73.5499]),
        ("Vs [kn],EHP\n1,10\n2,100", [2, 74.57]),
        ("VS [KN]  RT [KN]\n------- ----\n1 10\n2 100\nMeasured in 2020 at 15 C", [2, 100]),
        ("# V [kn] R [N]\n1 10\n# 5 5\n2 100", [2, 0.1]),
        ('Note,V (kn),R (kN)\n"two\nlines",1,10\nb,2,100', [2, 100]),
        ("sep=;\nV (kn);R (kN)\n1;950,5\n2;1.234", [2, 1234]),
        ("V (kn),V (m/s),R (kN),Rn\n10,5.14,3,1e8\n20,10.29,9,2e8", [20, 9]),
        ("Speed (kn)\tR (kN)\n1\t\t10\n2\t\t100", [2, 100]),
        ("船速（ノット）,抵抗（kgf）\n１,10\n２,1000".encode("cp932"), [2, 9.80665]),
        (
            workbook(notes=[["x"]], curve=[[], [None, "V", "R"], [None, "kn", "N"], [None, 2, 9], [None, 1, 3]]),
            [2, 0.009],
        ),
    ],
)
def test_ordinary_files_read(text, last):
    """The expected values are converted by hand, to six digits."""
    assert read(text, "t", "resistance").table.iloc[-1].to_list() == pytest.approx(last, rel=1e-5)


@pytest.mark.parametrize(
    ("kind", "text", "choice", "last"),
    [
        ("resistance", "V (kn);R (kN)\n1;950\n2;1,234", "1234 (decimal point)", 1234),
        ("resistance", "V (kn)\tR (kN)\n1\t950\n2\t1.234", "1234 (decimal comma)", 1234),
        ("resistance", "V (kn),R\n1,10\n2,20", "N", 0.02),
        ("resistance", "V (kn),R (ton)\n1,10\n2,100", "tf", 980.665),
        ("resistance", "V (kn),R (kN)\nkn,N\n1,10\n2,20", "N", 0.02),
        ("resistance", "V (kn),R (kN),R (kN)\n1,10,11\n2,20,22", 'Resistance is column 3 ("R (kN)")', 22),
        ("resistance", "V (kn),RTm [N]\n1,10\n2,20", 'Resistance is column "RTm [N]"', 0.02),
        ("open-water", "J,KT,KQ\n0,.3,.4\n.3,.2,.3\n.6,.1,.2", "10KQ", 0.02),
        ("open-water", "J,KT,KQ\n0,.3,4\n.3,.2,3\n.6,.1,2", "100KQ", 0.02),
        ("open-water", "J,KT,10KQ\n0,.3,.04\n.3,.2,.03\n.6,.1,.02", "KQ", 0.02),
        ("fuel", "Load,SFC (g/kWh)\n50,200\n100,190", "%", 190),
    ],
)
def test_a_doubt_is_asked_and_the_remedy_settles_it(kind, text, choice, last, tmp_path, capsys):
    with pytest.raises(Question) as asked:
        read(text, "t", kind)
    assert read(text, "t", kind, **merged({}, asked.value.choices[choice])).table.iloc[-1, -1] == pytest.approx(last)
    (tmp_path / "t.csv").write_text(text)
    line = next(line for line in str(asked.value).splitlines() if line.startswith(f"  {choice}: "))
    assert main(["read", str(tmp_path / "t.csv"), "--kind", kind, *shlex.split(line.rpartition(" or ")[2])]) == 0
    assert float(capsys.readouterr().out.split()[-1]) == pytest.approx(last)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("V (kn);R (kN)\n1;2\n12,5x;3", r'row 3, column "V \(kn\)": "12,5x" is not a number'),
        ("V (kn),R (kN)\n1,2\n2,", "row 3.*empty"),
        ("V (kn),R (kN)\n1,2\n#N/A,4", "row 3.*not a number"),
        ("V (kn),R (kN)\n1,2\n2,1,234", "row 3 has 3 cells"),
        ('V (kn),R (kN),Note\n1,2,a\n2,3,"b\n3,4,c', "row 3 opens a quotation mark"),
        ("V (kn),R (kN)\n1,2\n2,-3", "row 3.*must be from 0"),
        ("V (kn),R (kN)\n1,2\n2,3\nV (kn),R (kN)\n3,4", "second table"),
        ("%x,Curve1\n0.7,0.004\n0.8,0.005", "names Speed.*coefficient"),
        (workbook(s=[["V (kn)", "R (kN)"], [1, 2], [2, "=B2*2"]]), "row 3.*formula has no stored value"),
        (b"PK\x03\x04 cut", "damaged"),
        ("V (kn),R (kN)\n8,x\n9,3\n10,4", "row 2.*not a number"),
        ("V (kn),R (kN)\n8,2\n9,3\nlO,4\n11,5", "row 4.*not a number"),
        ("V (kn),R (kN)\n8,2\n9,3\nl0,4", "row 4.*not a number"),
        ("V (kn),R (kN)\n8,--\n9,--", "no row with two numbers"),
        ("<html><table><tr><td>V (kn)</td></tr></table></html>", "web page"),
        (b"", "empty"),
        pytest.param(b"1" * 10_000_001, "10 MB", id="bytes"),
        pytest.param("1,2\n" * 201_000, "200,000 rows", id="rows"),
    ],
)
def test_a_fault_is_named(content, words):
    with pytest.raises(pr.InputError, match=f"mine.*{words}"):
        read(content, "mine", "resistance")


def test_a_workbook_that_unpacks_too_large_is_refused():
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(100_000_001))
    with pytest.raises(pr.InputError, match="100 MB"):
        read(file.getvalue(), "t", "fuel")


def test_two_sheets_are_asked_about_and_cells_in_per_cent_read_as_shown():
    rows = [["Load", "SFC (g/kWh)"], [0.5, 200], [1, 190]]
    content = workbook(shares=rows, other=rows)
    with pytest.raises(Question) as asked:
        read(content, "t", "fuel")
    assert read(content, "t", "fuel", **asked.value.choices["shares"]).table["load_percent"].to_list() == [50, 100]


@pytest.mark.parametrize("header", ["<script>alert(1)</script>", "=1+1", "天鷹丸"])
def test_a_header_stays_text(header):
    reading = read(
        f"V (kn),{header}\n1,2\n2,3",
        "t",
        "resistance",
        columns={"resistance_kn": header},
        units={"resistance_kn": "kN"},
    )
    assert f'resistance_kn is column "{header}", in kN.' in reading.report


def test_a_new_kind_is_only_a_declaration(monkeypatch):
    columns = (
        Column("thrust_n", "Thrust", Quantity("Tm", FORCE), "N"),
        Column("torque_nm", "Torque", Quantity("Qm", TORQUE), "Nm", blanks=True),
        Column("time", "Time", Quantity("time", form="time")),
    )
    monkeypatch.setitem(KINDS, "runs", Kind("runs", "Runs", columns, (("thrust_n",),), None, pd.DataFrame()))
    table = read("Run,Time,Tm [N],Qm [Ncm]\n=1+1,2024-01-02 10:00,9,50\nb,2024-01-02 11:00,9,", "t", "runs").table
    assert table.iloc[0].to_list() == [9, 0.5, pd.Timestamp("2024-01-02 10:00Z")]
    assert table["torque_nm"].isna().to_list() == [False, True]


@pytest.mark.parametrize(
    ("kind", "text", "words"),
    [
        ("resistance", "V (kn),RT (kN)\n10,100\n12,150\n14,220\n\nBallast\n11,90\n13,130", "row 7: a second table"),
        ("resistance", "V,RT\nkn,N\n,(x1000)\n10,100\n12,150", "factor in a row of its own"),
        ("engine-limits", "rpm,Power (kW)\n600,300\n800,500\n1.000,750", "two ways"),
        ("fuel", "Power (kW),Fuel (l/h)\n250,66\n500,122", "density"),
    ],
)
def test_what_would_be_misread_is_refused(kind, text, words):
    with pytest.raises(pr.InputError, match=words):
        read(text, "t", kind)


def test_a_table_that_lies_in_rows_is_read():
    table = read("V (kn),10,12,14\nRT (kN),100,150,220", "t", "resistance").table
    assert table.to_dict("list") == {"speed_knots": [10, 12, 14], "resistance_kn": [100, 150, 220]}


def test_a_sheet_that_is_named_after_the_kind_needs_no_question(tmp_path):
    with pd.ExcelWriter(tmp_path / "tank.xlsx") as book:
        for title, force in (("Self-propulsion", 1.0), ("Resistance", 20.0)):
            pd.DataFrame({"V (m/s)": [1, 1.5], "RT (N)": [force, 2 * force]}).to_excel(
                book, sheet_name=title, index=False
            )
    assert pr.read_table(tmp_path / "tank.xlsx", kind="resistance-test")["resistance_n"].tolist() == [20, 40]

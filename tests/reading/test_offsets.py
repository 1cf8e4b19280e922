"""A hull's offsets, in each form. All tables are constructed."""

import io
from datetime import datetime

import numpy as np
import pandas as pd
import pytest
from openpyxl import Workbook

import propulsion as pr
from propulsion.hull.offsets import Offsets
from propulsion.reading.account import cautions
from propulsion.reading.question import Question, merged
from propulsion.reading.reader import read
from propulsion.reading.slots import SLOTS
from propulsion.studies.form.hydrostatics import hydrostatics
from propulsion.studies.form.lines import lines_of
from propulsion.studies.form.slips import slips_in

NAMES = ["x_m", "z_m", "half_breadth_m"]
X, Z = np.linspace(0, 40, 11), np.array([0, 0.5, 1, 2, 3])
Y = np.outer([2, 3, 3.6, 4, 4, 4, 3.8, 3.2, 2.2, 1, 0], [0.4, 0.7, 0.85, 0.95, 1])  # With a transom, so not symmetric.


def points(x=X, z=Z, y=Y):
    return pd.DataFrame(dict(zip(NAMES, [np.repeat(x, len(z)), np.tile(z, len(x)), np.ravel(y)], strict=True)))


def text(rows, separator=","):
    return "\n".join(separator.join(c if isinstance(c, str) else f"{c:.10g}" for c in row) for row in rows)


def grid(corner="x_m", down=X, across=Z, cells=Y):
    return [[corner, *across], *([label, *row] for label, row in zip(down, cells, strict=True))]


def workbook(rows):
    book, file = Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(file)
    return file.getvalue()


def answered(content, *answers):
    """Each answer is the start of a choice, or the numbers that are asked for. No other question may come."""
    options = {}
    for answer in answers:
        with pytest.raises(Question) as asked:
            read(content, "hull", "offsets", **options)
        if isinstance(answer, dict):
            assert asked.value.asks.keys() == answer.keys()
        else:
            answer = next(given for words, given in asked.value.choices.items() if words.startswith(answer))
        options = merged(options, answer)
    return read(content, "hull", "offsets", **options)


XYZ = points().to_numpy()[:, [0, 2, 1]]
STATIONS = [XYZ[at : at + len(Z)] for at in range(0, len(XYZ), len(Z))]
WATERLINES = [f"WL {z:g} m" for z in Z]
SIZES = {"length": 40, "draught": 2, "beam": 8}
FORMS = {
    "down": ("# x is in m, 1, 2\n" + text(grid()),),
    "semicolons": (text(grid(), ";").replace(".", ","),),
    "aligned": (text(grid(), "   "),),
    "workbook": (workbook(grid()),),
    "across": (text(grid("z_m", Z, X, Y.T)), "Forward"),
    "across, bare": (text(grid("", Z, X, Y.T), "\t"), "Waterlines", "All in m", "Forward"),
    "across, with the row's name": (text(grid("x (m)", Z, X, Y.T)), "Waterlines", "Forward"),
    "across, labelled": (text(grid("Station", WATERLINES, range(11), Y.T)), "Station", {"spacing": 4}, "Forward"),
    "from the bow": (text(grid("x from FP (m)", 40 - X)),),
    "feet": (text(grid("x fwd (ft)", X / 0.3048, Z / 0.3048, Y / 0.3048)),),
    "title": ("Offsets in millimetres\n" + text(grid("x", X * 1e3, Z * 1e3, Y * 1e3)), "Forward"),
    "mm under x_m": (text(grid(cells=Y * 1e3)), "Only the waterlines in m", "mm"),
    "mm in a comment": ("# in mm\n" + text(grid("x_m", X, Z * 1e3, Y * 1e3)), "Both in mm"),
    "numbers": (text(grid("Station", range(10, -1, -1))), "Station", "Both in m", {"spacing": 4}, "Aft"),
    "perpendiculars": (text(grid("St", ["AP", *range(1, 10), "FP"], WATERLINES)), "Station", {"spacing": 4}),
    "halves": (
        text(grid("St", ["0", "½", *(f"{n // 2} 1/2" if n % 2 else n / 2 for n in range(2, 11))], WATERLINES)),
        *("Station", {"spacing": 8}, "Forward"),
    ),
    "waterline numbers": (text(grid("x fwd (m)", X, [f"WL{2 * z:g}" for z in Z])), "Waterline", {"rise": 0.5}),
    "x beside numbers": (text([[label, *row] for label, row in zip(["Station", *range(11)], grid(), strict=True)]),),
    "fractions": (text(grid("z/T \\ x/L", Z / 2, X / 40, Y.T / 4)), "Fractions of half", SIZES, "Forward"),
    "long": (
        text([["station_index", "station_x", "waterline_index", "waterline_z", "half_breadth_y"]])
        + "\n" + text([[at // 5, x, at % 5, z, y] for at, (x, y, z) in enumerate(XYZ)]),
        *("All in m", "Forward"),
    ),
    "long fractions": (text([["x_over_L", "y_over_B2", "z_over_T"], *(XYZ / [40, 4, 2])]), SIZES, "Forward"),
    "points": (text([["x", "y", "z"], *XYZ[::-1]], " "), "All in m", "Forward"),
    "bare points": (text(XYZ, " "), "x, half-breadth", "All in m", "Forward"),
    "FREE!ship import": ("1\n" + "\n\n".join(text(each / 0.3048, " ") for each in STATIONS) + "\nEOF",),
    "FREE!ship export": (
        "".join(f"Station {each[0, 0]:.3f}\nSEGMENT 1\n{text(each, ' ')} KNUCKLE\n\n" for each in STATIONS),
        "All in m",
    ),
}  # fmt: skip


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_hull_after_only_the_questions_it_needs(form):
    reading = answered(*FORMS[form])
    pd.testing.assert_frame_equal(reading.table, points(), atol=1e-7)
    assert not cautions(reading.report)


def test_todd_s_ratios_are_multiplied_by_the_last_row_and_his_areas_left_out():
    rows = [*grid("Station", range(10, -1, -1), Z / 2, Y / Y.max(axis=0)), ["Max. half beam", *Y.max(axis=0) / 4]]
    rows = [[*row, "Area" if row is rows[0] else 0.5] for row in rows]
    answers = "Station", "Fractions of the draught", "Fractions of half", {"spacing": 4, "draught": 2, "beam": 8}, "Aft"
    reading = answered(text(rows), *answers)
    pd.testing.assert_frame_equal(reading.table, points())
    assert '"Area"' in cautions(reading.report)[0]


EIGHTHS = grid("x (in)", [0, 60, 120, 180], ["0-0-0", "1-0-0", "2-0-0"], [["1-0-0", "2-8-6", "2-8-6+"]] * 4)


@pytest.mark.parametrize("content", [*(text(EIGHTHS, mark) for mark in (",", ";", "\t", "  ")), workbook(EIGHTHS)])
def test_feet_inches_and_eighths_beside_plain_inches(content):
    expected = points(np.arange(4) * 1.524, np.arange(3) * 0.3048, [0.3048, 0.83185, 0.83185 + 0.0254 / 16] * 4)
    pd.testing.assert_frame_equal(answered(content, "Forward").table, expected)


@pytest.mark.parametrize(
    "cell", ["2/8/2006", "08.02.2006", "02-08-06", "2006-02-08", "8-Feb", "38756", datetime(2006, 2, 8)]
)
def test_a_cell_that_became_a_date_is_named(cell):
    rows = [*EIGHTHS, [240, "1-0-0", cell, "2-8-6"]]
    with pytest.raises(pr.InputError, match=r"row 6: .*date"):
        read(text(rows) if isinstance(cell, str) else workbook(rows), "hull", "offsets", direction="forward")


def test_a_blank_is_zero_below_the_hull_and_no_point_above_the_deck():
    rows = grid()
    rows[1][1:3], rows[6][5], rows[4][3] = ["", "null"], "-", ""
    reading = answered(text(rows))
    y = reading.table.set_index(NAMES[:2])["half_breadth_m"]
    assert y[0, 0] == y[0, 0.5] == 0
    assert (20, 3) not in y and (12, 1) not in y
    assert Offsets.of(reading.table).shape().top == 2
    assert len(cautions(reading.report)) == 2


def test_blanks_above_a_bulb_do_not_end_the_table():
    reading = answered(text([*grid(), [42, "", 0.3, 0.2, "", ""]]))
    assert reading.table["half_breadth_m"].tail(5).to_list() == [0, 0.3, 0.2, 0, 0]


@pytest.mark.parametrize(("head", "answers"), [("Buttock 2 m", ()), ("B4", ({"buttocks": 0.5},))])
def test_a_buttock_holds_heights(head, answers):
    rows = [[*row, head if at == 0 else 0.15 if at == 5 else ""] for at, row in enumerate(grid())]
    table = answered(text(rows), *answers).table
    assert table[~table["z_m"].isin(Z)].to_numpy().tolist() == [[16, 0.15, 2]]


SIDES = [
    ["x_m", *(f"{z:g} {side}" for z in Z for side in ("inner", "outer"))],
    *([x, *np.repeat(y, 2)] for x, y in zip(X, Y, strict=True)),
]
REFUSED = {
    "row 5: the half-breadth -4 is negative": text(grid(cells=np.where(Y == 4, -4, Y))),
    "too few stations: 2": text(grid()[:3]),
    "an inner and an outer side": text(SIDES),
    "two sides of a catamaran": text(grid(across=[*Z, *Z], cells=np.hstack([6 - Y, 6 + Y]))),
    "as a catamaran or a tunnel": pd.concat([points(y=6 - Y), points(y=6 + Y)]).to_csv(index=False),
    "boatbuilder's": "Station,0,1,2\nSheer,2-0-0,1-8-0,2-1-0\nChine,0-4-0,0-1-0,0-6-0\nSheer,1-0-0,2-0-0,1-0-0",
    "DELFTship": "5\n11\n0\n0\n0\n0\n0\n40\n8\n2\n" + text(Y, " "),
    '"Stem" does not say where': text(grid(down=[*X[:-1], "Stem"])),
    "only AP or FP": text(grid(down=["AP", *X[1:-1], "FP"])),
    '"1.2x" is not a number': text([*grid(), [44, 0, "1.2x", 0, 0, 0]]),
    "does not fit the columns": text([*grid(), [44, 0.1, 0.2]], " "),
    '"about 0" is not a waterline': text(grid(across=["about 0", *Z[1:]])),
    "downwards": "Heights below the deck\n" + text(grid()),
}


@pytest.mark.parametrize("message", REFUSED)
def test_what_cannot_be_read_is_named(message):
    with pytest.raises(pr.InputError, match=message):
        read(REFUSED[message], "hull", "offsets")


@pytest.mark.parametrize(("y", "said"), [(Y + 6, "catamaran"), (Y[:, ::-1], "upwards")])
def test_an_unlikely_hull_is_read_with_a_caution(y, said):
    assert said in cautions(answered(text(grid(cells=y))).report)[0]


@pytest.mark.parametrize(
    ("station", "line", "value"), [(4, 2, 34), (4, 2, 0.34), (10, 0, 10), (7, 4, 0.32), (0, 2, 17)]
)
def test_a_slip_is_flagged_and_its_neighbours_are_not(tmp_path, station, line, value):
    y = Y.copy()
    y[station, line] = value
    (tmp_path / "hull.csv").write_text(text(grid(cells=y)))
    with pytest.warns(pr.ReadingWarning, match=f"{value:g} m at x = {X[station]:g} m, z = {Z[line]:g} m is far"):
        table = pr.read_table(tmp_path / "hull.csv", kind="offsets")
    assert len(slips_in(Offsets.of(table))) == 1


def fair_hulls():
    for stations, heights in ((5, 2), (5, 5), (21, 11)):
        x, z = np.linspace(0, 100, stations), np.linspace(0, 6.25, heights)
        yield points(x, z, 5 * np.outer(1 - (x / 50 - 1) ** 2, 1 - (1 - z / 6.25) ** 2))
    yield points(y=np.full(Y.shape, 4.0))
    yield points(np.append(X, [41, 42]), Z, [*Y[:-1], [0, 0.8, 1, 0, 0.3], [0, 0.7, 0.9, 0, 0], [0] * 5])  # A bulb.
    yield points(y=np.where((X[:, None] < 10) & (Z == 0), 0, Y))  # A flat bottom that ends.
    chines = [
        [(x, (x / 40) ** 4, 0), (x, 0.5 + (x / 40) ** 2, 0.9 * y), (x, 3, y)] for x, y in zip(X, Y[:, -1], strict=True)
    ]
    yield pd.DataFrame(np.concatenate(chines), columns=NAMES)
    for kind in ("bulk-carrier", "container"):
        yield lines_of(pr.concept_ship(kind, deadweight_t=30_000, speed_knots=16)).offsets


def test_no_fair_hull_has_a_slip():
    for hull in fair_hulls():
        assert slips_in(Offsets.of(hull)) == []


def test_the_table_is_saved_in_the_case(tmp_path):
    ship = pr.Ship()
    SLOTS["offsets"].put(ship, answered(text(grid(cells=np.full(Y.shape, 4.0)))).table)
    pr.save_case(ship, tmp_path / "box.toml")
    kept = pr.load_case(tmp_path / "box.toml").hull.offsets
    assert hydrostatics(kept, 2)["volume_m3"][0] == pytest.approx(40 * 8 * 2)

"""Tables written in random dialects, with all that people put round them, read back exactly. All are constructed."""

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from propulsion.reading.account import cautions
from propulsion.reading.kinds import KINDS
from propulsion.reading.quantities import FUEL_VOLUMES
from propulsion.reading.question import Question, merged
from propulsion.reading.reader import read

EXTRAS = ("second table", "same table again", "summary", "figures", "footnote", "dashes", "bold")
START = pd.Timestamp("2025-03-14 23:58:30Z")


def day_number(time):
    return f"{(time - pd.Timestamp('1899-12-30', tz='UTC')) / pd.Timedelta(days=1):.9f}"


DATED = [
    *(
        lambda time, form=form: time.strftime(form)
        for form in (
            *("%Y-%m-%d %H:%M:%S", "%Y-%m-%dT%H:%M:%S.000Z", "%Y/%m/%d %H:%M:%S", "%Y%m%dT%H%M%SZ"),
            *("%d.%m.%Y %H:%M:%S", "%m/%d/%y %I:%M:%S %p", "%d %b %Y %H:%M:%S", "%d-%b-%y %H:%M:%S:000"),
            *("%B %d, %Y %I:%M:%S %p", "%a, %d %b %Y %H:%M:%S GMT", "%a %b %d %H:%M:%S %Y", "%Y年%m月%d日 %H:%M:%S"),
        )
    ),
    lambda time: time.tz_convert("Asia/Tokyo").isoformat(),
    lambda time: f"{time.timestamp():.0f}",
    lambda time: f"{1000 * time.timestamp():.0f}",
    day_number,
]
UNDATED = [
    lambda time: time.strftime("%H:%M:%S"),
    lambda time: time.strftime("%I:%M:%S.000 %p"),
    lambda time: time.strftime("%H%M%S"),
    lambda time: f"{time.hour + 24 * (time.day - START.day)}:{time:%M:%S}",
]


def line(cells, separator):
    if separator == "|":
        return f"| {' | '.join(cells)} |"
    quoted = (
        f'"{cell}"' if separator.strip(" ") in cell and ("," in separator or " " in cell) else cell for cell in cells
    )
    return separator.join(quoted)


def summary(kind, columns, units, random):
    how, label = random.choice([("mean", "Mean"), ("mean", "Average:"), ("sum", "TOTAL"), ("max", "Max")])
    values = [
        column.written(kind.example[column.name].agg(how), unit) for column, unit in zip(columns, units, strict=True)
    ]
    return label, values


def answered(content, kind, first_rows):
    """Read as a user does who wants the first table."""
    options = {}
    for _ in range(3):
        try:
            return read(content, "t", kind, **options)
        except Question as question:
            wanted = [choice for words, choice in question.choices.items() if words.startswith(first_rows)]
            assert wanted, question
            options = merged(options, wanted[0])
    pytest.fail("The questions do not end.")


@given(
    name=st.sampled_from(list(KINDS)),
    separator=st.sampled_from([",", ";", "\t", "   ", ", ", "|"]),
    comma=st.booleans(),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252", "cp932"]),
    end=st.sampled_from(["\n", "\r\n", "\r"]),
    title=st.sampled_from(["", "Test 12, at 15°, 天鷹丸", "# speed, 1, 2", "Prüfstand\n=======\n"]),
    units_row=st.booleans(),
    numbered=st.booleans(),
    case=st.sampled_from([str, str.upper, str.lower]),
    extras=st.sets(st.sampled_from(EXTRAS)),
    random=st.randoms(use_true_random=False),
)
def test_any_dialect_reads_back(
    name, separator, comma, encoding, end, title, units_row, numbered, case, extras, random
):
    kind = KINDS[name]

    def figure(value):
        return f"{value:,.10f}".translate(str.maketrans(",.", ".,") if comma else {})

    def row(first, cells):
        return line([first, *cells] if numbered else cells, separator)

    columns = [column for column in kind.columns if column.name in kind.example]
    random.shuffle(columns)
    unusable = ("MN", "MW", *FUEL_VOLUMES.sizes)
    units = [
        random.choice([unit for unit in column.quantity.measure.sizes if unit not in unusable]) for column in columns
    ]
    pairs = list(zip(columns, units, strict=True))
    head = [row("Run", [case(f"{column.label} ({unit})") for column, unit in pairs])]
    if units_row:
        head = [row("Run", [case(column.label) for column in columns]), row("[-]", [case(f"[{u}]") for u in units])]
    cells = [
        [figure(column.written(point[column.name], unit)) for column, unit in pairs]
        for _, point in kind.example.iterrows()
    ]
    if kind.sort:
        random.shuffle(cells)
    if "bold" in extras:
        cells[1] = [f"**{cell}**" for cell in cells[1]]
    if "footnote" in extras:
        cells[0][-1] += random.choice(["*", "[a]"])
    body = [row(str(count), each) for count, each in enumerate(cells, 1)]
    if "dashes" in extras:
        dash = random.choice(["-", "--", "n/a", "N.A."])
        needed = random.choice([column for column in columns if not column.blanks])
        lacking = [dash if column is needed else cell for column, cell in zip(columns, cells[-1], strict=True)]
        body.insert(random.randint(0, len(body)), row("0", lacking))
    below = []
    if "summary" in extras:
        label, values = summary(kind, columns, units, random)
        figures = list(map(figure, values))
        below += [row(label, figures) if numbered else line([label, *figures[1:]], separator)]
    if "figures" in extras:
        below += ["", line([random.choice(["Wake:", "Draught aft"]), figure(0.31)], separator)]
    if "footnote" in extras:
        below += [random.choice(["* Taken in a swell", "1) From the second day", "Measured in 2020 by the yard"])]
    if "second table" in extras:
        other = [["Frame", "Girth (m)", "Sheer (mm)"], *([str(n), figure(n + 1.5), figure(n / 7)] for n in (1, 2, 3))]
        below += [*random.choice([[], [""], ["", "Offsets"]]), *(line(each, separator) for each in other)]
    if "same table again" in extras:
        below += [*random.choice([[], ["", "Ballast"]]), *head, *body]
    content = "\n".join([title, *head, *body, *below, ""]).replace("\n", end).encode(encoding, "replace")
    reading = answered(content, kind.name, "Rows" if extras & {"second table", "same table again"} else ())
    pd.testing.assert_frame_equal(reading.table, kind.example)
    if "same table again" not in extras and "Only rows" not in str(reading.report):
        assert bool(cautions(reading.report)) == bool(extras - {"bold"})


@given(
    kind=st.sampled_from(["track", "speed-trial"]),
    spelling=st.sampled_from(DATED + UNDATED),
    separator=st.sampled_from([",", ";", "\t", "|"]),
    step=st.sampled_from([20, 45, 2400]),
    header=st.sampled_from(["Time", "UTC", "Timestamp", "Date and time"]),
)
def test_each_spelling_of_time_reads_back_across_midnight(kind, spelling, separator, step, header):
    times = [START + pd.Timedelta(seconds=step * count) for count in range(6)]
    others = ("Lat", "Lon") if kind == "track" else ("RPM", "Knots")
    rows = [[header, *others], *([spelling(time), "54.3", "10.2"] for time in times)]
    content = "\n".join(line(row, separator) for row in rows)
    found = answered(content, kind, "hours, minutes and seconds").table["time"]
    assert (found - found[0]).dt.total_seconds().to_list() == [step * count for count in range(6)]
    assert found[0] == START if spelling in DATED else found[0].time() == START.time()

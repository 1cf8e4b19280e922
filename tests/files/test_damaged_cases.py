"""Cases, links and plain data that are damaged, or very long."""

import base64
import pickle
import tomllib
import zlib

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import propulsion as pr
from propulsion import progress
from propulsion.files import links, toml_text
from propulsion.files.cases import case_text, from_document, from_table, parse_case, to_table
from propulsion.files.toml_outline import outline

FAULTS = {
    "ragged": ("[sea_trial.runs]\nrpm = [[1, 2], [3]]", "rpm must be a flat list"),
    "nested lists": ("a = " + "[" * 2000, "nested too deeply"),
    "nested tables": ("a = " + "{a = " * 2000, "nested too deeply"),
    "closed nest": ("[ship]\nname = " + "[" * 50 + "]" * 50, "name .*nested too deeply"),
    "dotted key": ("a." * 20_000 + "a = 1", "nested too deeply .*line 2"),
    "400 digits": (f"[engine]\nbarred_rpm = [1, {'9' * 400}]", "barred_rpm .*too large"),
    "400 in a column": (f"[sea_trial.runs]\nrpm = [1, {'9' * 400}]", "rpm .*too large"),
    "5000 digits": (f"[ship]\nshafts = {'9' * 5000}", "too long .*line 3"),
    "hexadecimal": (f"[ship]\nname = 0x{'f' * 4000}", "name .*too large"),
    "self": ("[ship]\nself = 1", 'has no "self"'),
    "self in a method": ("[hull.resistance]\nself = 1", 'has no "self"'),
    "path": ('[ship]\nsource = "C:\\Users\\me"', "line 3.*backslash.*single quotes"),
    "other path": ('[ship]\nsource = "D:\\data"', "line 3.*backslash"),
    "folder": ('[ship]\nsource = "D:\\"\n', "line 3.*backslash"),
}
RUN = "".join(f"  {number}.5,\n" for number in range(120))


@pytest.mark.parametrize("fault", FAULTS)
def test_a_damaged_case_or_link_names_the_cause(fault):
    lines, words = FAULTS[fault]
    content = f"format = 1\n{lines}".encode()
    with pytest.raises(pr.InputError, match=f"mine.*{words}"):
        parse_case(content, "mine")
    with pytest.raises(pr.InputError, match=words):
        from_document(links.unpack(base64.urlsafe_b64encode(zlib.compress(content)).decode()))


@pytest.mark.parametrize(
    "data",
    [
        None,
        float("nan"),
        [],
        "a",
        {1: 2},
        {"name": None},
        {"name": "\ud800"},
        {"hull": None},
        {"assumed": [[10**5000]]},
    ],
    ids=range(9),
)
def test_odd_data_from_a_browser_is_refused(data):
    for read in (from_document, lambda data: from_table(pr.Ship, data, "ship")):
        with pytest.raises(pr.InputError):
            read(data)


def test_a_model_refuses_a_ragged_table_and_a_huge_number():
    with pytest.raises(pr.InputError, match="flat list"):
        pr.SeaTrialRecord(runs={"rpm": [[1, 2], [3]]})
    for values in ({"barred_rpm": [1, 10**400]}, {"rated_power_kw": 10**5000}):
        with pytest.raises(pr.InputError, match="300 digits"):
            pr.Engine(**values)


ITEMS = [
    "1",
    "-0.0",
    "1e5",
    "nan",
    "true",
    '"nan"',
    '"a\\"b, #"',
    '"天"',
    "+1",
    "1_0",
    "01",
    "1.",
    "'a'",
    "NaN",
    '"\\/"',
]
GLUE = [
    "[",
    "]",
    ",",
    "\n",
    "#",
    '"',
    "'",
    '"""',
    "'''",
    '""""',
    "\\",
    "a = [",
    "]\nb = [",
    "{c = [",
    "]}",
    "1979-05-27",
]
PIECES = st.sampled_from([*GLUE, *ITEMS, *(f"{item},{gap}" * 51 for item in ITEMS for gap in ("", "\n"))])


@given(
    st.sampled_from([("[", "]"), ('"""', '"""'), ("'''", "'''"), ('"', '"'), ("1 #", "")]), st.lists(PIECES, max_size=5)
)
def test_lifting_long_lists_changes_neither_the_data_nor_the_line_of_a_fault(ends, pieces):
    text = f"a = {ends[0]}{''.join(pieces)}{ends[1]}"
    try:
        expected = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        with pytest.raises(pr.InputError) as refused:
            toml_text.parse(text)
        assert str(error).rpartition("(at ")[2].split(",")[0] in str(refused.value)
    else:
        assert repr(toml_text.parse(text)) == repr(expected)
        assert outline(text) is None or outline(text).keys() == expected.keys()


@pytest.mark.parametrize("quotes", ['"""', "'''"])
def test_a_list_inside_a_long_text_stays_text(quotes):
    source = f"[wrong]\nrpm = [\n{RUN * 150}]"
    assert parse_case(f"format = 1\n[ship]\nsource = {quotes}{source}{quotes}".encode(), "case").source == source


@pytest.mark.parametrize("comment", ["# of the first day,", "# ["])
def test_a_long_list_after_a_comment_is_whole(comment):
    text = f"rpm = [ {comment}\n{RUN} {comment}\n{RUN}]"
    assert toml_text.parse(text) == tomllib.loads(text)


def test_a_vanishing_flow_in_a_pump_curve_gives_no_warning():
    pump = {name: list(column) for name, column in pr.Waterjet().pump.frame().items()}
    next(iter(pump.values()))[0] = 1e-320
    assert from_document({"format": 1, "waterjet": {"pump": pump}}).waterjet.pump.span[0] == 1e-320


def test_a_fault_in_a_long_list_has_its_line():
    with pytest.raises(pr.InputError, match=r"line 124\)"):
        parse_case(f"format = 1\n[sea_trial.runs]\nrpm = [\n{RUN}  1.5x,\n{RUN}]".encode(), "case")


BULKS = {
    "numbers": f"rpm = [\n{RUN * 150}]",
    "one line": f"rpm = [{'1,' * 60_000}]",
    "texts": "rpm = [" + "'a', # remark\n" * 10_000 + "]",
    "keys": "\n".join(f"key_{number} = [1]" for number in range(10_000)),
}


@pytest.mark.parametrize("bulk", BULKS)
def test_a_wrong_key_is_found_before_the_bulk_is_read(bulk, monkeypatch):
    lengths, parse = [], toml_text.parse
    monkeypatch.setattr(toml_text, "parse", lambda text: lengths.append(len(text)) or parse(text))
    text = f"format = 1\n[sea_trial.runs]\n{BULKS[bulk]}\n[propeller]\ndiametre_m = 2"
    with pytest.raises(pr.InputError, match=r'\[propeller\].*Did you mean "diameter_m"'):
        parse_case(text.encode(), "case")
    assert sum(lengths) < len(text) / 4


def test_a_long_case_tells_its_progress_and_its_ship_survives_pickling(ship):
    numbers = np.where(np.arange(30_000) % 7, np.arange(30_000) / 3, np.nan)
    ship.sea_trial = pr.SeaTrialRecord(track={"time_s": numbers, "remark": ["a", 'b"'] * 15_000})
    shares = []
    with progress.listening(shares.append):
        opened = parse_case(case_text(ship).encode(), "case")
    assert to_table(opened) == to_table(ship)
    assert to_table(pickle.loads(pickle.dumps(opened))) == to_table(ship)
    assert 2 <= len(shares) <= 40 and shares == sorted(shares)


@pytest.mark.parametrize("name", pr.examples())
def test_an_example_survives_pickling(name):
    ship = pr.load_example(name)
    assert to_table(pickle.loads(pickle.dumps(ship))) == to_table(ship)

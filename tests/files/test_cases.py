import pytest
from hypothesis import given
from hypothesis import strategies as st

import propulsion as pr
from propulsion.files.cases import case_text, parse_case, to_table

from ..strategies import propellers


@pytest.mark.parametrize("name", pr.examples())
def test_an_example_survives_saving_and_names_its_source(name, tmp_path):
    ship = pr.load_example(name)
    pr.save_case(ship, tmp_path / "mine.toml")
    assert to_table(pr.load_case(tmp_path / "mine.toml")) == to_table(ship)
    assert ship.source


@given(propellers(), st.text(), st.floats(0, 50))
def test_save_then_load_changes_nothing(propeller, name, speed):
    ship = pr.Ship(name=name, propeller=propeller, speed_knots=speed)
    assert to_table(parse_case(case_text(ship).encode(), "case")) == to_table(ship)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_case_saved_by_notepad_opens(ship, encoding):
    ship.name = "天鷹丸"
    assert parse_case(case_text(ship).replace("\n", "\r\n").encode(encoding), "case").name == "天鷹丸"


@pytest.mark.parametrize(
    ("name", "page"), [("天鷹丸", "cp932"), ("テスト船", "cp932"), ("Möwe – 15°", "cp1252"), ("Bénodet", "cp1252")]
)
def test_a_case_in_a_windows_code_page_opens(name, page):
    assert parse_case(f'format = 1\r\n[ship]\r\nname = "{name}"'.encode(page), "case").name == name


@pytest.mark.parametrize(
    ("name", "page"),
    [
        ("Sørøy", "cp1252"),
        ("Łódź", "cp1250"),
        ("Аврора", "cp1251"),
        ("Αργώ", "cp1253"),
        ("Rīga", "cp1257"),
        ("Я", "cp1251"),
        ("เรือ", "cp874"),
        ("龍", "gbk"),
        ("雪龙", "gbk"),
        ("한라", "cp949"),
    ],
)
def test_a_doubtful_code_page_is_never_misread(name, page):
    try:
        assert parse_case(f'format = 1\n[ship]\nname = "{name}"'.encode(page), "case").name == name
    except pr.InputError as error:
        assert "line 3" in str(error) and "Save the file as UTF-8" in str(error)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("diameter_m", "diametre_m", r'\[propeller\].*diametre_m.*Did you mean "diameter_m"'),
        ("[engine]", "[engin]", 'Did you mean "engine"'),
        ("2.65", "-2.65", r"\[propeller\]: diameter_m .* not -2.65"),
        ("2.65", "nan", "not NaN"),
        ("2.65", "2,65", r"not a valid case file.*line \d+"),
        ('"mau"', '"mao"', "series cannot be 'mao'"),
        ('"curve"', '"guess"', r"\[hull.resistance\]: method"),
        ("format = 1", "format = 2", "format 2.*Update"),
        ("format = 1", "", "no format line"),
    ],
)
def test_a_faulty_case_names_the_fault(ship, old, new, words):
    with pytest.raises(pr.InputError, match=f"mine.toml.*{words}"):
        parse_case(case_text(ship).replace(old, new).encode(), "mine.toml")


def test_what_a_case_leaves_out_is_marked_as_assumed():
    ship = parse_case(b"format = 1\n[propeller]\ndiameter_m = 3", "short.toml")
    assert "pitch_ratio" in ship.propeller.assumed
    assert "diameter_m" not in ship.propeller.assumed


def test_files_that_cannot_be_read_or_written_are_named(ship, tmp_path):
    with pytest.raises(pr.InputError, match=r"no file .*gone\.toml"):
        pr.load_case(tmp_path / "gone.toml")
    with pytest.raises(pr.InputError, match="Cannot write"):
        pr.save_case(ship, tmp_path / "no folder" / "mine.toml")
    with pytest.raises(pr.InputError, match='Did you mean "tenyo-maru"'):
        pr.load_example("tenyo")

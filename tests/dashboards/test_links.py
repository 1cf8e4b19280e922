"""Links are short, and keep their meaning."""

import base64
import zlib
from urllib.parse import parse_qsl

import pytest
from propulsion.dashboards.pages import SETTINGS
from propulsion.dashboards.pages.projector import LECTURE
from propulsion.dashboards.workbench import Workbench

import propulsion as pr
from propulsion import datasets
from propulsion.files import cases, links

# Links that are already out name these. Add to the list, and change nothing in it.
RELEASED_TEXTS = [
    2212124067,
    1547648304,
    277020319,
    1462797516,
    846587625,
    3395538857,
    537828322,
    1015384807,
    2066574632,
    2011032467,
    3250105470,
    66908228,
    3782456285,
    4250389608,
    2514439806,
]
RELEASED_LINK = "ePnhc7Pdqx7tCYz2BEZ7AqM9AZSegDGofh7tCox2BUa7AqNdgdGuwGhXYCR3BWoBZ69kCg"


def bench_at(query, ship=None):
    bench = Workbench(ship or pr.load_example(), SETTINGS, served=True)
    bench.follow(query)
    return bench


@pytest.mark.parametrize("name", pr.examples())
def test_an_example_needs_only_its_name_until_it_is_changed(name):
    bench = bench_at({})
    bench.replace(pr.load_example(name))
    assert bench.query() == {"page": "Desk", "example": name}
    assert bench_at({"example": name}, pr.Ship()).history.present == bench.history.present

    bench.ship.speed_knots *= 0.9
    assert len(bench.query()["ship"]) < 400  # Deflated by itself, the shortest example takes 840 letters.
    assert bench_at(bench.query()).history.present == bench.history.present


def test_a_setting_alone_is_a_change(trawler):
    bench = bench_at({"example": "tenyo-maru", "units": "imperial"})
    LECTURE.of(bench).choose(trawler, "pitch_study", ["pitch_angle_deg"])
    other = bench_at(bench.query())
    assert (LECTURE.of(other).chart, other.units_name) == ("pitch_study", "imperial")


def test_a_ship_that_is_no_example_comes_back_whole():
    ship = pr.Ship(name='天洋丸 "2" <b>&ship=', speed_knots=0.1 + 9.2)
    assert bench_at(bench_at({}, ship).query()).history.present["case"] == cases.to_document(ship)


def test_an_unknown_example_is_named():
    bench = bench_at(dict(parse_qsl("example=kvlc2")))
    assert "There is no example 'kvlc2'" in bench.message
    assert bench.ship.name == pr.load_example().name


def test_the_texts_that_released_links_name_are_unchanged():
    sums = [zlib.adler32(each["text"].encode()) for each in datasets.load("link-texts")["texts"]]
    assert sums == RELEASED_TEXTS
    assert len(set(sums)) == len(sums)
    assert bench_at({"ship": RELEASED_LINK}).ship.propeller.diameter_m == 3.21


@pytest.mark.parametrize(
    ("content", "known", "words"),
    [
        (b"{}", False, "later version"),
        (b"[1]", True, "damaged"),
        (b"[" * 100_000, True, "damaged"),
        (b"\xff{", True, "damaged"),
        (b'{"case": null}', True, "holds no ship"),
        (b'{"case": {"format": 1, "ship": {"speed_knots": null}}}', True, "speed_knots"),
        (b'{"case": {"format": 1, "ship": {"name": "\\ud800"}}}', True, "broken letter"),
    ],
    ids=range(7),
)
def test_a_bad_link_is_refused_in_words(content, known, words):
    text = datasets.load("link-texts")["texts"][0]["text"] if known else "A text of a later release"
    deflater = zlib.compressobj(zdict=text.encode())
    link = base64.urlsafe_b64encode(deflater.compress(content) + deflater.flush()).decode()
    assert words in bench_at({"ship": link}).message


def test_a_link_that_is_cut_anywhere_says_so():
    for length in range(len(RELEASED_LINK)):
        with pytest.raises(pr.InputError, match="damaged"):
            links.unpack(RELEASED_LINK[:length])

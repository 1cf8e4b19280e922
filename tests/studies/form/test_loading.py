"""The same ship at another draught."""

import re

import numpy as np
import pytest

import propulsion as pr
from propulsion.files import links
from propulsion.files.cases import case_text, from_document, parse_case, to_document
from propulsion.studies.form.handover import with_measured_form
from propulsion.studies.form.loading import at_draught
from propulsion.units import KNOT
from tests.fleet import ship_of

from .hulls import T, constructed, ship_with, yacht

pytestmark = pytest.mark.filterwarnings("ignore::propulsion.RangeWarning")
OWN = constructed(bulb=True, transom=True)
SHIPS = {
    "series 60": ship_with,
    "bulb and transom assumed": lambda: ship_with(resistance=pr.Holtrop(bulbous_bow=True, wet_transom=True)),
    "own": lambda: ship_with(OWN),
    "own, measured": lambda: with_measured_form(ship_with(OWN)),
    "parent": lambda: ship_with(OWN.copy(parent_draught_m=T)),
    "hollenbach": lambda: with_measured_form(ship_with(OWN, "hollenbach")),
    "hollenbach, twin": lambda: ship_with(constructed(), "hollenbach").copy(shafts=2),
    "guldhammer": lambda: ship_with(method="guldhammer-harvald"),
    "oortmerssen": lambda: ship_with(method="oortmerssen"),
    "yacht": lambda: yacht(with_keel=True),
    **{f"fleet {seed}": lambda seed=seed: ship_of(seed) for seed in (4, 7, 10)},
}


def resistance(ship):
    return float(ship.resistance_at(np.array(ship.speed_knots * KNOT)).total)


@pytest.mark.parametrize("name", SHIPS)
def test_it_leaves_the_ship_without_a_step_and_comes_back(name):
    ship = SHIPS[name]()
    own, before = ship.hull.draught_m, case_text(ship)
    assert case_text(at_draught(ship, own)) == before
    for share in (0.9999, 1.0001):
        assert resistance(at_draught(ship, share * own)) == pytest.approx(resistance(ship), rel=0.001)
    for share in (0.85 if name == "yacht" else 0.6, 1.15):
        other = at_draught(ship, share * own)
        assert (other.hull.displacement_t > ship.hull.displacement_t) == (share > 1)
        back = at_draught(other, own)
        assert resistance(back) == pytest.approx(resistance(ship), rel=1e-6)
        assert back.propeller.immersion_m == pytest.approx(ship.propeller.immersion_m)
    assert case_text(ship) == before


@pytest.mark.parametrize("method", ["holtrop", "hollenbach"])
def test_a_raked_stem_that_wets_the_next_station_does_not_lower_the_resistance(method):
    ship = with_measured_form(ship_with(constructed(), method))
    assert np.all(np.diff([resistance(at_draught(ship, share * T)) for share in np.arange(0.97, 1.1, 0.015)]) > 0)


def test_a_measured_ship_has_what_its_lines_measure_at_the_new_draught():
    ship = with_measured_form(ship_with())
    light, row = at_draught(ship, 4.0), pr.hydrostatics(ship, 4.0).iloc[0]
    assert light.hull.displacement_t == pytest.approx(row.displacement_t, rel=0.001)
    for name in ("wetted_area_m2", "waterplane_coefficient", "midship_coefficient", "entrance_angle_deg"):
        assert getattr(light.hull.resistance, name) == pytest.approx(row[name], rel=0.001)
    assert light.propeller.immersion_m == pytest.approx(4.6 - 2.5)
    assert pr.lines(light).kind == "Series 60 type"


def test_the_bulb_and_the_transom_come_out_of_the_water_and_go_in_again():
    ship = with_measured_form(ship_with(OWN))
    loaded, light = ship.hull.resistance, at_draught(ship, 3.5)
    assert 0.5 < light.hull.resistance.bulb_area_m2 / loaded.bulb_area_m2 < 0.85
    assert light.hull.resistance.transom_area_m2 < 0.001
    deep = at_draught(with_measured_form(light), T).hull.resistance
    assert deep.transom_area_m2 == pytest.approx(loaded.transom_area_m2, rel=0.001)


def test_it_compares_saves_and_fits_a_link_and_its_guesses_hold_still():
    ship = pr.new_ship("cargo-ship", length_m=180, beam_m=30, draught_m=11, displacement_t=47_000, speed_knots=14)
    light = at_draught(ship, 7.5)
    assert light.estimated_as == "none"
    assert light.engine.values() == ship.engine.values()
    assert light.propeller.assumed == ship.propeller.assumed
    table = pr.compare_ships([ship, light])
    assert table.brake_power_kw.is_monotonic_decreasing
    assert case_text(parse_case(case_text(light).encode(), "ballast")) == case_text(light)
    ship.variants = {"Ballast": light}
    opened = from_document(links.unpack(links.pack({"case": to_document(ship)}))["case"])
    assert case_text(opened) == case_text(ship)


def test_given_factors_are_kept_as_guesses():
    with pytest.warns(pr.RangeWarning, match="given for a draught of 6.5 m.*wake fraction"):
        light = at_draught(ship_with(wake_fraction=0.3), 5.0)
    assert (light.hull.wake_fraction, light.hull.assumed) == (0.3, ("wake_fraction",))
    assert "wake fraction" in light.remark


def test_a_propeller_that_emerges_is_told_with_a_draught_that_covers_it():
    with pytest.warns(pr.RangeWarning, match="breaks the surface") as caught:
        light = at_draught(ship_with(), 3.0)
    assert "draws air" in pr.predict(light).notes[0]
    advised = float(re.search(r"from a draught of ([\d.]+) m", str(caught[0].message))[1])
    assert "draws air" not in pr.predict(at_draught(light, advised)).notes[0]


def test_a_waterjet_rises_with_the_hull():
    ship = ship_with(OWN).copy(drive="waterjet")
    assert at_draught(ship, 6.0).waterjet.lift_m == pytest.approx(ship.waterjet.lift_m + 0.5)


@pytest.mark.parametrize(
    ("ship", "draught", "message"),
    [
        (ship_with(), 1.5, "shaft is out of the water"),
        (ship_with(), 10, "above the lines of Series 60 type, which end at 9.75 m"),
        (ship_with(OWN), 10, "above the table of offsets"),
        (ship_with(), 0, "above zero"),
        (ship_with(), "deep", "draught_m"),
        (ship_with(method="curve"), 5, "given curve"),
        (ship_with().copy(shafts=2), 5, "twin-screw"),
    ],
)
def test_what_cannot_be_done_is_told_why(ship, draught, message):
    with pytest.raises((pr.InputError, pr.NoSolution), match=message):
        at_draught(ship, draught)

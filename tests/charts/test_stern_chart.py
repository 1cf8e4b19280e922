"""The drawing of the stern agrees with the clearance's notes."""

import numpy as np
import pytest

from propulsion.charts.stern_chart import of_ship
from propulsion.notes import Notes
from propulsion.studies.assessment import Assessment
from propulsion.studies.running.clearance import clearance_notes
from propulsion.studies.trade.variants import Pin
from propulsion.units import SI, UNITS

from .. import own_ships


def drawn(ship, units=SI, pins=()):
    return of_ship(Assessment(ship), units, pins)


def words(chart):
    return chart.caption.replace("\n", " ")


def marked(chart):
    heights = chart.layer("astray").data["y"]
    return heights[np.isfinite(heights)]


@pytest.mark.parametrize("name", ["planing_boat", "runabout", "trawler", "coaster", "beamy_tug", "ferry", "launch"])
def test_every_ship_has_its_whole_propeller_between_its_own_levels(name):
    ship = getattr(own_ships, name)()
    chart, propeller = drawn(ship), ship.propeller
    levels = [chart.layer(layer).data["y"][0] for layer in ("waterline", "shaft", "keel")]
    assert levels == pytest.approx([0, -propeller.immersion_m, -ship.hull.draught_m])
    blades = chart.layer("blades").data
    assert len(blades["xs"]) == propeller.blades + 2  # And the two halves of the side view.
    for x, y in zip(blades["xs"][:-2], blades["ys"][:-2], strict=True):
        assert 2 * np.hypot(x, np.array(y) + propeller.immersion_m).max() == pytest.approx(propeller.diameter_m)
    assert ("suits" in chart.title) == (not Notes(clearance_notes(ship, propeller.diameter_m)))
    assert bool(chart.layer("nozzle").data["xs"]) == propeller.family.ducted
    assert ("One of 2 shafts" in words(chart)) == (ship.shafts == 2)


def test_tips_in_the_air_or_below_the_keel_are_marked():
    ship = own_ships.ferry()
    assert not marked(drawn(ship)).size
    ship.propeller.immersion_m = 1.5
    assert "not covered" in drawn(ship).title and marked(drawn(ship)).min() >= 0
    ship.propeller.immersion_m = 4
    assert "below the keel" in drawn(ship).title and marked(drawn(ship)).max() < -5.6
    ship.hull.resistance.stern_trim_m = 1
    assert "suits" in drawn(ship).title and drawn(ship).layer("keel").data["y"][0] == pytest.approx(-6.1)


def test_a_boat_s_propeller_may_hang_below_its_keel():
    chart = drawn(own_ships.planing_boat(), UNITS["boat"])
    assert "below the keel, as a small or fast craft's may be" in words(chart) and not marked(chart).size
    assert np.ptp(chart.layer("tips").data["y"]) == pytest.approx(0.507 / 0.0254)


def test_a_nozzle_that_passes_the_keel_is_told_of_where_the_tips_clear_it():
    ship = own_ships.ferry()
    ship.propeller.series = "ka-19a"
    assert "so it passes the keel" in words(drawn(ship)) and "nozzle may not fit" in drawn(ship).title


def test_a_pinned_ship_leaves_its_disc_and_its_keel():
    chart = drawn(own_ships.coaster(), pins=[Pin("Pinned", Assessment(own_ships.ferry()))])
    heights = chart.layer("pinned").data["y"]
    assert (np.nanmax(heights), np.nanmin(heights)) == pytest.approx((-1.35, -5.6))

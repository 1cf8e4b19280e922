"""The measured form, handed to each resistance method."""

import pytest

import propulsion as pr
from propulsion.files.cases import case_text
from propulsion.studies.design.new_ship import follow
from propulsion.studies.form.handover import with_measured_form
from propulsion.studies.form.loading import at_draught

from .hulls import B, L, T, constructed, ship_with, yacht

pytestmark = pytest.mark.filterwarnings("ignore::propulsion.RangeWarning")
OWN = constructed(bulb=True, transom=True)
MERCHANT = ["holtrop", "hollenbach", "guldhammer-harvald", "oortmerssen"]


def test_holtrop_gets_what_own_offsets_measure_and_the_hull_their_dimensions():
    ship = ship_with(OWN, assumed=["length_m", "displacement_t"])
    before, row, new = case_text(ship), pr.hydrostatics(ship).iloc[0], with_measured_form(ship)
    form = ["wetted_area_m2", "waterplane_coefficient", "entrance_angle_deg", "midship_coefficient", "lcb_percent"]
    for name in (*form, "bulb_area_m2", "bulb_height_m", "transom_area_m2"):
        assert getattr(new.hull.resistance, name) == pytest.approx(row[name], rel=1e-4)
        assert row[name] != 0
    assert new.hull.displacement_t == pytest.approx(row.displacement_t, rel=1e-4)
    assert (new.hull.assumed, pr.lines(new).notes, case_text(ship)) == ((), "", before)


def test_offsets_mend_dimensions_that_no_hull_could_have():
    ship = ship_with(OWN)
    ship.hull.length_m = 30
    assert with_measured_form(ship).hull.length_m == L


def test_series_60_keeps_the_bulb_and_the_transom_and_adds_the_bulbs_area():
    ship = ship_with()
    ship.hull.resistance.update(bulb_area_m2=10, wet_transom=True)
    row, new = pr.hydrostatics(ship).iloc[0], with_measured_form(ship).hull
    assert (new.resistance.bulb_area_m2, new.resistance.transom_area_m2) == (10, None)
    assert new.resistance.wetted_area_m2 == pytest.approx(row.wetted_area_m2 + 23.8 / row.block_coefficient, rel=1e-4)
    assert (new.length_m, new.beam_m, new.displacement_t) == (L, B, 11_500)


@pytest.mark.parametrize("table", [None, OWN, OWN.copy(parent_draught_m=T)], ids=["series 60", "own", "parent"])
@pytest.mark.parametrize("method", MERCHANT)
def test_a_second_time_changes_nothing(method, table):
    once = with_measured_form(ship_with(table, method))
    assert once.hull.resistance.wetted_area_m2
    assert case_text(with_measured_form(once)) == case_text(once)


@pytest.mark.parametrize("shafts", [1, 2])
def test_hollenbachs_area_has_appendages_and_his_length_the_bulb(shafts):
    ship = ship_with(OWN, "hollenbach").copy(shafts=shafts)
    method = with_measured_form(ship).hull.resistance
    assert 1.005 < method.wetted_area_m2 / pr.hydrostatics(ship).wetted_area_m2[0] < 1.08
    assert method.submerged_length_m == pytest.approx(1.04 * L)


def test_mercier_gets_the_transom_as_a_ratio():
    ship = ship_with(OWN, "mercier-savitsky")
    row = pr.hydrostatics(ship).iloc[0]
    ratio = row.transom_area_m2 / (row.midship_coefficient * B * T)
    assert with_measured_form(ship).hull.resistance.transom_ratio == pytest.approx(ratio, rel=1e-4)


@pytest.mark.parametrize("with_keel", [False, True])
def test_delft_gets_the_canoe_body(with_keel):
    """Wigley's has CM = CWP = 2/3 and 4/9 of its box. The keel's root adds 0.1 %."""
    new = with_measured_form(yacht(with_keel=with_keel))
    form = new.hull.resistance.form(new.hull.dimensions(new.water))
    assert (form.C_M, form.A_w, form.nabla_c) == pytest.approx((2 / 3, 20, 8), rel=0.003)
    assert case_text(with_measured_form(new)) == case_text(new)


def test_a_canoe_body_that_starts_at_the_base_is_not_taken_for_a_keel():
    ship = yacht(with_keel=False)
    ship.hull.offsets = pr.Offsets(x_m=(0, 0, 5, 5, 10, 10), z_m=(0, 2) * 3, half_breadth_m=(1,) * 6)
    with pytest.raises(pr.InputError, match="from the bottom of the keel"):
        with_measured_form(ship)


def test_measured_values_are_not_guessed_again():
    ship = pr.new_ship("cargo-ship", length_m=L, beam_m=B, draught_m=T, displacement_t=11_500, speed_knots=14)
    ship.hull.offsets = OWN
    new = with_measured_form(ship)
    faster = new.copy(speed_knots=14.5)
    follow(faster, new)
    assert faster.hull.resistance.values() == new.hull.resistance.values()
    assert faster.hull.offsets.values() == OWN.values()


def test_what_cannot_take_it_is_told_why():
    with pytest.raises(pr.InputError, match="given curve"):
        with_measured_form(ship_with(method="curve"))
    with pytest.raises(pr.NoSolution, match="twin-screw"):
        with_measured_form(ship_with().copy(shafts=2))


@pytest.mark.parametrize("method", MERCHANT)
def test_a_form_that_the_dimensions_have_left_behind_is_flagged_until_it_is_renewed(method):
    def flagged(ship):
        return "measured before" in pr.predict(ship).notes[0]

    ship = with_measured_form(ship_with(method=method))
    assert not flagged(ship)
    assert not flagged(at_draught(ship, 5))
    ship.hull.beam_m = 21
    assert flagged(ship)
    assert flagged(at_draught(ship, 5))
    assert not flagged(with_measured_form(ship))
    ship.hull.resistance.wetted_area_m2 = None
    assert not flagged(ship)

import numpy as np
import pandas as pd
import pytest

import propulsion as pr
from propulsion.units import KNOT

pytestmark = pytest.mark.filterwarnings("ignore::propulsion.RangeWarning")
SPEED, FOOT = 20.574 / KNOT, 0.3048


@pytest.fixture
def boat():
    return pr.load_example("savitsky-1964")


def test_the_published_example_is_met(boat):
    """Savitsky 1964, Table 1: 9095 lbf, read from charts to about 3 %. The rest is worked separately."""
    row = pr.resistance(boat, SPEED).iloc[0]
    assert row.resistance_kn == pytest.approx(40.46, rel=0.03)
    assert [row.resistance_kn, row.trim_deg, row.wetted_length_ratio] == pytest.approx([39.37, 2.263, 3.439], rel=1e-3)
    assert [row.keel_length_m, row.chine_length_m] == pytest.approx([58.09 * FOOT, 38.21 * FOOT], rel=1e-3)
    assert row.porpoising_trim_deg == pytest.approx(4.44, abs=0.01)
    assert "bare hull" in row.notes


def test_forces_through_the_centre_of_gravity_give_the_short_form(boat):
    """Table 2 of the same paper, worked separately."""
    boat.hull.resistance.update(vcg_m=None, thrust_offset_m=0, shaft_angle_deg=0)
    row = pr.resistance(boat, SPEED).iloc[0]
    assert [row.resistance_kn, row.trim_deg] == pytest.approx([39.31, 2.272], rel=1e-3)


def test_hump_appendages_and_air_add_to_the_bare_hull(boat):
    """Blount and Fox's factor is 0.9952 here, by hand."""
    bare = pr.resistance(boat, SPEED).resistance_kn[0]
    boat.hull.resistance.update(hump_factor=True, appendage_drag_percent=10, air_drag_area_m2=8)
    row = pr.resistance(boat, SPEED).iloc[0]
    assert row.resistance_kn == pytest.approx(bare * 0.9952 * 1.1 + 1.225 / 2 * 20.574**2 * 8 / 1000, rel=1e-4)
    assert "bare" not in row.notes


def test_resistance_starts_from_zero_without_a_jump_in_any_order(boat):
    speeds = np.linspace(0, 50, 1001)
    table = pr.resistance(boat, speeds)
    assert table.resistance_kn[0] == 0
    assert np.abs(np.diff(table.resistance_kn)).max() < 0.01 * table.resistance_kn.max()
    pd.testing.assert_frame_equal(pr.resistance(boat, speeds[::-1])[::-1].reset_index(drop=True), table)


def test_no_equilibrium_gives_an_empty_row_with_the_reason(boat):
    boat.hull.resistance.lcg_m = 1.5
    table = pr.resistance(boat, [15, 70])
    assert np.isnan(table.resistance_kn[0])
    assert "no trim" in table.notes[0]
    assert "porpoising" in table.notes[1]


@pytest.mark.parametrize(
    ("change", "words"), [({"displacement_t": 100}, "block coefficient"), ({"length_m": 8.5}, "lcg_m")]
)
def test_an_impossible_hull_is_refused(boat, change, words):
    boat.hull.update(**change)
    with pytest.raises(pr.InputError, match=words):
        pr.resistance(boat)


def test_the_propulsion_factors_are_said_to_be_assumed(boat):
    assert "assumed: a usual wake fraction" in pr.predict(boat).notes[0]

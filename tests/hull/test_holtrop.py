import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import propulsion as pr
from propulsion.files.cases import case_text, parse_case, to_table
from propulsion.units import KNOT

pytestmark = pytest.mark.filterwarnings("ignore::propulsion.RangeWarning")


@pytest.fixture
def liner():
    return pr.load_example("holtrop-1982")


def test_the_published_example_is_met(liner):
    """Holtrop and Mennen 1982, p. 170. It prints four digits and no viscosity, which allows 0.1 %."""
    row = pr.resistance(liner).iloc[0]
    assert [row.resistance_kn, row.friction_kn, row.wave_kn, row.correlation_kn, row.appendage_kn] == pytest.approx(
        [1793.26, 869.63, 557.11, 221.98, 8.83], rel=1e-3
    )
    row = pr.predict(liner).iloc[0]
    assert [row.wake_fraction, row.thrust_deduction, row.relative_rotative_efficiency, row.rpm] == pytest.approx(
        [0.2584, 0.1747, 0.9931, 99.56], rel=1e-3
    )


def test_the_1984_edition_matches_a_separate_calculation_in_every_branch(liner):
    """The same ship by the equations of Holtrop 1984, worked separately to five digits."""
    liner.hull.resistance.edition = 1984
    table = pr.predict(liner, [15, 20, 25, 40, 50])
    assert table.resistance_kn.to_list() == pytest.approx([523.89, 975.28, 1815.33, 10663.5, 19030.9], rel=1e-3)
    assert table.wake_fraction.to_list() == pytest.approx([0.27738, 0.27612, 0.27519, 0.27336, 0.27254], rel=1e-3)
    assert table.thrust_deduction[0] == pytest.approx(0.19838, rel=1e-3)


def test_twin_screws_take_their_own_factors(liner):
    """The twin-screw formulas of 1982, by hand with CB 0.57165 and the paper's CV 0.001963."""
    row = pr.predict(liner.copy(shafts=2)).iloc[0]
    assert [row.wake_fraction, row.thrust_deduction] == pytest.approx([0.08529, 0.10149], rel=1e-3)


@pytest.mark.parametrize("froude", [0.4, 0.55])
def test_resistance_is_continuous_between_the_branches(liner, froude):
    liner.hull.resistance.edition = 1984
    speed = froude * (9.81 * 205) ** 0.5 / KNOT
    below, above = pr.resistance(liner, [speed - 1e-7, speed + 1e-7]).resistance_kn
    assert below == pytest.approx(above, rel=1e-6)


def test_components_add_up_from_zero_at_rest_in_any_order(liner):
    table = pr.resistance(liner, [0, 10, 25, 45])
    assert table.resistance_kn[0] == 0
    parts = table.filter(regex="_kn$").drop(columns="resistance_kn")
    assert parts.sum(axis=1).to_list() == pytest.approx(table.resistance_kn.to_list())
    shuffled = pr.resistance(liner, [25, 0, 45, 10]).sort_values("speed_knots", ignore_index=True)
    pd.testing.assert_frame_equal(shuffled, table, check_exact=True)


@pytest.mark.parametrize(
    ("hull", "method", "words"),
    [
        ({"displacement_t": 80_000}, {}, "block coefficient is 1.19"),
        ({"displacement_t": 10_000}, {}, "prismatic coefficient"),
        ({"displacement_t": 60_000}, {}, "afterbody"),
        ({}, {"lcb_percent": -15, "midship_coefficient": 0.7}, "lcb_percent"),
        ({}, {"transom_area_m2": 500}, "transom"),
        ({}, {"bulb_height_m": 9.5}, "bulb"),
    ],
)
def test_an_impossible_hull_is_kept_but_not_computed(liner, hull, method, words):
    liner.hull.update(**hull)
    liner.hull.resistance.update(**method)
    with pytest.raises(pr.InputError, match=words):
        pr.resistance(liner)
    assert liner.hull.values().items() >= hull.items()


def test_an_untested_hull_is_computed_and_flagged(liner):
    liner.hull.update(beam_m=45, displacement_t=54_000)
    with pytest.warns(pr.RangeWarning, match="beam over draught"):
        assert pr.resistance(liner).resistance_kn[0] > 0


@given(st.floats(5, 400), st.floats(1.5, 20), st.floats(1, 12), st.floats(0.2, 1.1), st.sampled_from([1982, 1984]))
def test_any_hull_gives_a_resistance_or_a_reason(length, slimness, flatness, block, edition):
    beam = min(length / slimness, 40)
    draught = beam / flatness
    mass = 1.025 * block * length * beam * draught
    method = pr.Holtrop(edition=edition, bulbous_bow=True, wet_transom=True)
    ship = pr.Ship(
        hull=pr.Hull(length_m=length, beam_m=beam, draught_m=draught, displacement_t=mass, resistance=method)
    )
    if ship.hull.problem(ship.water):
        with pytest.raises(pr.InputError):
            pr.resistance(ship)
    else:
        table = pr.resistance(ship, [0.1, 5, 20, 60])
        assert (
            (np.isfinite(table.resistance_kn) & (table.resistance_kn > 0)) | table.notes.str.contains("no sol")
        ).all()


def test_switching_the_method_loses_nothing(liner, ship):
    before = to_table(liner)
    for name in ("savitsky", "curve", "holtrop"):
        liner.hull.method = name
    assert to_table(liner) == before

    curve = ship.hull.resistance.values()
    ship.hull.method = "holtrop"
    reopened = parse_case(case_text(ship).encode(), "case")
    reopened.hull.method = "curve"
    assert reopened.hull.resistance.values() == curve


def test_an_edited_sample_becomes_the_own_curve(liner):
    liner.hull.method = "curve"
    liner.hull.resistance.update(speed_knots=[10, 20], resistance_kn=[250, 1000])
    liner.hull.method = "holtrop"
    assert liner.hull.own_curve.resistance_kn == (250, 1000)

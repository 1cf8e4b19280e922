import numpy as np
import pandas as pd
import pytest
from hypothesis import given

import propulsion as pr
from propulsion.propeller.curves import ideal_efficiency, open_water_efficiency
from propulsion.propeller.geometry import developed_from_expanded

from ..strategies import propellers


@pytest.mark.parametrize(
    ("series", "blades", "area", "pitch", "j", "kt", "kq"),
    [
        ("wageningen-b", 4, 0.55, 1.0, 0.7, 0.180735, 0.030901),
        ("wageningen-b", 3, 0.50, 1.0, 0.5, 0.245062, 0.038626),
        ("mau", 4, 0.55, 0.8, 0.5, 0.180401, 0.024630),
        ("mau", 3, 0.50, 0.8, 0.5, 0.158355, 0.020092),
        ("mau", 6, 0.70, 1.0, 0.6, 0.257570, 0.041993),
        ("gawn", 3, developed_from_expanded(0.8, 3), 1.0, 0.7, 0.189560, 0.033810),
        ("gawn", 3, developed_from_expanded(0.5, 3), 1.2, 0.9, 0.182984, 0.036987),
        ("kca", 3, 0.8, 1.0, 0.7, 0.174140, 0.030159),
        ("kca", 3, 0.5, 1.2, 0.9, 0.179355, 0.035382),
        ("ka-19a", 4, 0.7, 1.0, 0.0, 0.525678, 0.044244),
        ("ka-19a", 4, 0.7, 1.0, 0.5, 0.248764, 0.035057),
        ("ka-19a", 5, 0.75, 1.0, 0.5, 0.252183, 0.036332),
    ],
)
def test_polynomials_give_their_check_values(series, blades, area, pitch, j, kt, kq):
    """Separate evaluations of the published polynomials, given to six decimals."""
    row = pr.Propeller(series=series, blades=blades, area_ratio=area, pitch_ratio=pitch).open_water([j]).iloc[0]
    assert (row.kt, row.kq) == pytest.approx((kt, kq), abs=6e-7)
    assert row.notes == ""


def test_mau_is_linear_in_area_between_its_members():
    kt = [pr.Propeller(series="mau", area_ratio=area).open_water([0.4]).kt[0] for area in (0.55, 0.6, 0.7)]
    assert kt[1] == pytest.approx((2 * kt[0] + kt[2]) / 3)


@given(propellers())
def test_efficiency_stays_below_the_actuator_disc(propeller):
    curves = propeller.curves()
    j = np.linspace(0.02 + propeller.family.least_j(propeller.area_ratio), 0.9 * curves.zero_thrust(), 30)
    on_blades = curves.kt(j) * (1 - np.maximum(curves.nozzle_share(j), 0))
    assert (open_water_efficiency(j, curves.kt(j), curves.kq(j)) < ideal_efficiency(j, on_blades)).all()


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"series": "mau", "blades": 3, "area_ratio": 0.5, "pitch_ratio": 1.3}, "pitch ratio is outside"),
        ({"blades": 7, "area_ratio": 0.4}, "area ratio is outside"),
        ({"series": "gawn", "blades": 4, "pitch_ratio": 1}, "no propeller with 4 blades"),
    ],
)
def test_an_untested_propeller_is_computed_and_flagged_once(values, words):
    with pytest.warns(pr.RangeWarning, match=words) as caught:
        table = pr.Propeller(**values).open_water([0.2, 0.4])
    assert len(caught) == 1
    assert caught[0].filename == __file__
    assert table.kt.gt(0).all()
    assert table.notes.str.contains(words).all()


def test_the_curves_end_at_zero_thrust():
    with pytest.warns(pr.RangeWarning):
        table = pr.Propeller().open_water([0.5, 0.9, 5.0])
    assert table.kt.isna().to_list() == [False, True, True]
    assert "no thrust" in table.notes[2]


def test_the_nozzle_gives_its_check_values_and_unloads_the_blades():
    ka = pr.Propeller(series="ka-19a", area_ratio=0.7, pitch_ratio=1)
    table = ka.open_water([0, 0.5])
    assert table.ktn.to_list() == pytest.approx([0.268818, 0.052986], abs=6e-7)
    duty = {"thrust_kn": 100, "advance_speed_knots": 0, "rpm": 250}
    open_screw = pr.burrill(ka.copy(series="wageningen-b"), **duty)
    assert pr.burrill(ka, **duty).tau_c / open_screw.tau_c == pytest.approx(1 - table.nozzle_share[0])


def test_kca_is_flagged_at_low_j():
    with pytest.warns(pr.RangeWarning, match="J is below"):
        table = pr.Propeller(series="kca", blades=3, area_ratio=0.8, pitch_ratio=1).open_water([0.35, 0.45])
    assert table.notes.ne("").to_list() == [True, False]


def test_the_reynolds_terms_give_their_check_values_and_set_in_without_a_jump():
    propeller = pr.Propeller(area_ratio=0.55, pitch_ratio=1)

    def change(reynolds):
        both = [propeller.open_water([0.7], reynolds_number=each)[["kt", "kq"]].iloc[0] for each in (reynolds, None)]
        return (both[0] - both[1]).to_list()

    assert change(2e7) == pytest.approx([0.000680, -0.000875], abs=6e-7)
    assert change(1e6) == [0, 0]
    assert change(2.00001e6) == pytest.approx([0, 0], abs=1e-8)


def test_ittc_1978_matches_holtrops_example_and_sets_in_without_a_jump():
    """Holtrop and Mennen 1982 print ΔCD 0.000956 for a chord of 3.065 m. Our outline's chord is within 1 % of
    theirs.
    """

    def saving(diameter):
        model = pr.Propeller(series="ka-19a", area_ratio=0.7393, diameter_m=diameter).curves()
        ship = pr.Propeller(series="ka-19a", area_ratio=0.7393, diameter_m=diameter, full_scale=True).curves()
        return float(model.kq(0.5) - ship.kq(0.5))

    assert saving(8) == pytest.approx(0.25 * 0.000956 * 3.065 * 4 / 8, rel=0.02)
    savings = [saving(diameter) for diameter in np.linspace(3, 5, 41)]
    assert savings[0] == 0 < savings[-1]
    assert np.diff(savings).max() < 1e-5


def test_a_full_scale_ship_works_at_its_own_reynolds_number(ship):
    ship.propeller.update(series="wageningen-b", full_scale=True)
    row = pr.predict(ship).iloc[0]
    assert ship.propeller.open_water([row.j], reynolds_number=row.reynolds_number).kq[0] == pytest.approx(row.kq)
    chord = 2.073 * 0.55 * 2.65 / 4
    speed = np.hypot(row.advance_speed_knots * 0.5144, 0.75 * np.pi * row.rpm / 60 * 2.65)
    assert row.reynolds_number == pytest.approx(chord * speed / ship.water.viscosity, rel=0.01)


def test_a_users_table_is_followed_saved_and_flagged_when_left(ship, tmp_path):
    table = pd.DataFrame({"j": [0.6, 0.2, 0.4, 0.8], "kt": [0.12, 0.3, 0.21, 0.02], "kq": [0.018, 0.034, 0.026, 0.008]})
    ship.propeller.table = table
    pr.save_case(ship, tmp_path / "own.toml")
    own = pr.load_case(tmp_path / "own.toml")
    pd.testing.assert_frame_equal(own.propeller.open_water(table.j)[["j", "kt", "kq"]], table)
    assert pr.predict(own).rpm[0] < 295
    own.propeller.pitch_ratio = 0.8
    with pytest.warns(pr.RangeWarning, match="differs from the open-water table"):
        assert own.propeller.open_water([0.4]).kt[0] > 0.22
    with pytest.raises(pr.InputError, match="10 or 100 times"):
        ship.propeller.table = table.assign(kq=10 * table.kq)


@pytest.mark.parametrize(("series", "blades"), [("wageningen-b", 3), ("wageningen-b", 5), ("mau", 4)])
def test_a_blades_chords_add_up_to_its_area(series, blades):
    """The published outlines integrate to within a few per cent, as they start at 0.2 R and not at the hub."""
    radius = np.linspace(0.18, 1, 400)
    area = blades * np.trapezoid(pr.Propeller(series=series).family.outline(blades).chord(radius, 0.6), radius / 2)
    assert area / (np.pi / 4) == pytest.approx(0.6, rel=0.03)

import numpy as np
import pytest
from hypothesis import given

import propulsion as pr
from propulsion.propeller.curves import ideal_efficiency, open_water_efficiency
from propulsion.propeller.geometry import developed_from_expanded

from .strategies import propellers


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
    j = np.linspace(0.02, 0.9, 30) * curves.zero_thrust()
    assert (open_water_efficiency(j, curves.kt(j), curves.kq(j)) < ideal_efficiency(j, curves.kt(j))).all()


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

import numpy as np
import pandas as pd
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import propulsion as pr
from propulsion.units import KNOT, PS

from ...strategies import propellers


def test_the_published_prediction_is_met(ship):
    """Morita 1977, section 6.2.2. He read J from a chart, which is good to about 1 %."""
    table = pr.predict(ship, speed_knots=[14, 15, 16.25, 17])
    assert table.rpm.to_list() == pytest.approx([236, 263, 298, 318], rel=0.01)
    assert (table.brake_power_kw * 1000 / PS).to_list() == pytest.approx([1386, 2006, 3011, 3730], rel=0.01)
    assert table.j.round(3).to_list() == [0.523, 0.503, 0.482, 0.472]
    assert table.notes[:3].to_list() == ["", "", ""]
    assumed = "assumed: the rated power; assumed: the rpm limit, 104 % of the rated rpm"
    assert table.notes[3] == f"{assumed}; engine: overspeed; engine: too much power"


@pytest.mark.filterwarnings("ignore::propulsion.RangeWarning")
@given(propellers(), st.floats(4, 18), st.floats(0, 200), st.integers(1, 3))
def test_thrust_balances_resistance_and_the_powers_agree(propeller, speed, tow, shafts):
    row = pr.predict(pr.Ship(propeller=propeller, tow_force_kn=tow, shafts=shafts), speed).iloc[0]
    assume("cavitation breaks the thrust down" not in row.notes)
    pull = row.resistance_kn + tow
    assert shafts * row.thrust_kn * (1 - row.thrust_deduction) == pytest.approx(pull)
    assert shafts * row.delivered_power_kw * row.propulsive_efficiency == pytest.approx(pull * speed * KNOT)
    assert row.j == pytest.approx(row.advance_speed_knots * KNOT / (row.rpm / 60 * propeller.diameter_m))
    assert row.torque_knm * 2 * np.pi * row.rpm / 60 == pytest.approx(row.delivered_power_kw)


def test_the_sea_margin_is_on_power(ship):
    calm = pr.predict(ship).iloc[0]
    service = pr.predict(ship.copy(sea_margin=0.15)).iloc[0]
    assert service.brake_power_kw / calm.brake_power_kw == pytest.approx(1.15)
    assert 1.10 < service.thrust_kn / calm.thrust_kn < 1.13


def test_rest_and_an_absurd_speed_each_give_a_row_with_a_note(ship):
    with pytest.warns(pr.RangeWarning) as caught:
        table = pr.predict(ship, [60, 15, 0, 70])
    assert len(caught) == 1
    assert "above the resistance curve" in table.notes[0]
    assert "at rest" in table.notes[2]
    assert table.brake_power_kw[2] == 0
    pd.testing.assert_series_equal(table.iloc[1], pr.predict(ship, [15]).iloc[0], check_names=False, check_exact=True)


def test_a_tow_force_at_rest_is_the_bollard_condition(trawler):
    row = pr.predict(trawler, 0).iloc[0]
    assert (row.j, row.thrust_kn) == (0, pytest.approx(46.45 / 0.96))
    assert "bollard" in row.notes


@pytest.mark.parametrize(
    ("speeds", "words"), [([-1], "-1"), ([], "empty"), ([np.nan], "NaN"), ("fast", "fast"), ([None], "empty")]
)
def test_bad_speeds_are_refused(ship, speeds, words):
    with pytest.raises(pr.InputError, match=f"speed_knots.*{words}"):
        pr.predict(ship, speeds)


@pytest.mark.parametrize(("shafts", "factors"), [(1, [0.25, 0.18, 1]), (2, [0.1, 0.1, 1])])
def test_missing_factors_take_usual_values_and_say_so(shafts, factors):
    hull = pr.Hull(resistance=pr.ResistanceCurve(speed_knots=[10, 20], resistance_kn=[50, 250]))
    row = pr.predict(pr.Ship(hull=hull, shafts=shafts)).iloc[0]
    assert row[["wake_fraction", "thrust_deduction", "relative_rotative_efficiency"]].to_list() == factors
    assert "assumed" in row.notes


def test_a_curve_with_a_hump_is_not_overshot():
    curve = pr.ResistanceCurve(speed_knots=[12, 5, 10, 11, 15], resistance_kn=[60, 10, 20, 60, 58])
    resistance = pr.predict(pr.Ship(hull=pr.Hull(resistance=curve)), np.linspace(5, 15, 201)).resistance_kn
    assert (resistance.min(), resistance.max()) == pytest.approx((10, 60))


def test_fuel_follows_the_imo_curve():
    """The Fourth IMO GHG Study's formula, worked by hand: 175.60 g/kWh at 75 % load."""
    engine = pr.Engine(rated_power_kw=10_000, best_sfc_g_kwh=175)
    assert engine.fuel_rate(np.array(0.75), np.array(0.91)) * 24 / 1000 == pytest.approx(31.61, abs=0.005)

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import propulsion as pr
from propulsion.propeller import loading
from propulsion.units import KNOT

from ...strategies import propellers

MORITA = {"series": "mau", "blades": 4, "area_ratio": 0.55, "advance_speed_knots": 12.32, "power_kw": 2096, "rpm": 300}


def test_moritas_optimum():
    """Morita 1977, section 6.2.2, read from the AU chart, where the optimum is flat."""
    best = pr.optimum_propeller(**MORITA)
    assert (best.diameter_m, best.bp, best.delta) == pytest.approx((2.65, 30.08, 64.5), rel=0.01)
    assert (best.pitch_ratio, best.efficiency) == pytest.approx((0.733, 0.584), rel=0.02)


def test_the_optimum_absorbs_the_power_and_beats_its_neighbours():
    best = pr.optimum_propeller(**MORITA)
    assert pr.Duty(**MORITA, delta=best.delta).chosen().pitch_ratio == pytest.approx(best.pitch_ratio)
    for share in (0.9, 0.999, 1.001, 1.1):
        other = pr.Duty(**MORITA, diameter_m=share * best.diameter_m).chosen()
        assert other.power_kw == pytest.approx(2096)
        assert other.efficiency < best.efficiency


def test_a_bound_is_reported():
    best = pr.optimum_propeller(**MORITA | {"series": "gawn", "blades": 3, "advance_speed_knots": 6})
    assert (best.pitch_ratio, best.on_bound) == (0.8, True)
    assert "lowest pitch ratio" in best.notes


def test_a_duty_without_a_solution_says_why():
    with pytest.raises(pr.NoSolution, match="too light"):
        pr.optimum_propeller(**MORITA | {"power_kw": 0.01})
    with pytest.raises(pr.NoSolution, match="too small"):
        pr.Duty(**MORITA, diameter_m=1).chosen()
    with pytest.raises(pr.NoSolution, match="too large"):
        pr.Duty(**MORITA, diameter_m=8).chosen()
    with pytest.raises(pr.InputError, match="rpm must be a number above 0"):
        pr.optimum_propeller(**MORITA | {"rpm": 0})


def test_a_diameter_and_a_delta_replace_each_other():
    duty = pr.Duty(diameter_m=3)
    duty.delta = 60
    assert (duty.diameter_m, duty.delta) == (None, 60)


PROBLEMS = [(force, size) for force in ("power_kw", "thrust_kn") for size in ("rpm", "diameter_m")]


@pytest.mark.slow
@pytest.mark.parametrize(("force", "size"), PROBLEMS)
@settings(max_examples=150)
@given(propeller=propellers(), speed=st.floats(3, 30), scale=st.floats(-1.2, 1.2))
def test_no_point_before_the_upturn_beats_the_optimum(force, size, propeller, speed, scale):
    duty = {force: {"power_kw": 2000, "thrust_kn": 200}[force] * 10**scale, size: {"rpm": 250, "diameter_m": 3}[size]}
    kind = {name: getattr(propeller, name) for name in ("series", "blades", "area_ratio")}
    best = pr.optimum_propeller(**kind, **duty, advance_speed_knots=[speed])

    in_si = {
        "power_kw": ("power", 1e3),
        "thrust_kn": ("thrust", 1e3),
        "rpm": ("revolutions", 1 / 60),
        "diameter_m": ("diameter", 1),
    }
    load = loading.load(
        speed * KNOT, pr.Water().density, **{in_si[name][0]: in_si[name][1] * value for name, value in duty.items()}
    )
    low, high = propeller.tested.pitch_ratio
    grid = propeller.curves(np.linspace(low, high, 801)).solve(load)
    least_j = propeller.family.least_j(propeller.area_ratio)
    efficiency = grid.efficiency[grid.j >= least_j]
    if not efficiency.size:
        assert np.isnan(best.efficiency[0])
        assert "the load is too" in best.notes[0]
        return
    falling = np.append(False, np.diff(efficiency) < 0)
    upturn = np.logical_or.accumulate(np.logical_or.accumulate(falling) & ~falling)
    assert best.efficiency[0] >= efficiency[~upturn].max() - 1e-9
    assert low <= best.pitch_ratio[0] <= high
    assert best.j[0] >= least_j - 1e-9
    assert [getattr(best, name)[0] for name in duty] == pytest.approx(list(duty.values()))
    if efficiency.max() > best.efficiency[0] + 1e-3:
        assert "turns upward" in best.notes[0]


@pytest.mark.parametrize(("series", "blades", "area"), [("wageningen-b", 4, 0.55), ("mau", 5, 0.6), ("kca", 3, 0.8)])
def test_many_duties_give_the_answers_of_single_ones(series, blades, area):
    powers = np.random.default_rng(1).permutation(np.geomspace(0.1, 1e5, 3000)).reshape(2, -1)
    duty = {"series": series, "blades": blades, "area_ratio": area, "advance_speed_knots": 12, "rpm": 250}
    many = pr.optimum_propeller(**duty, power_kw=powers)
    few = pr.optimum_propeller(**duty, power_kw=powers[1, :250])
    np.testing.assert_allclose(many.diameter_m[1, :250], few.diameter_m, rtol=1e-6)
    assert list(many.notes[1, :250]) == list(few.notes)


def test_the_best_diameter_for_an_rpm_has_a_lower_rpm_as_its_own_best():
    first = pr.optimum_propeller(**MORITA)
    second = pr.optimum_propeller(**MORITA | {"rpm": None, "diameter_m": first.diameter_m})
    assert second.rpm < 0.95 * first.rpm
    assert second.efficiency > first.efficiency


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"thrust_kn": 200}, "power_kw or thrust_kn, not both"),
        ({"power_kw": None}, "power_kw or thrust_kn, but neither"),
        ({"diameter_m": 3}, "rpm or diameter_m, not both"),
        ({"power_kw": [1, 2], "rpm": [1, 2, 3]}, "same length"),
    ],
)
def test_a_duty_that_is_not_one_of_the_four_says_what_to_change(changes, words):
    with pytest.raises(pr.InputError, match=words):
        pr.optimum_propeller(**MORITA | changes)

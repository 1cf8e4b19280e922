import pytest

import propulsion as pr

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

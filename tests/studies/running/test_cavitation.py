import pytest

import propulsion as pr
from propulsion.propeller.cavitation import LINES
from propulsion.units import KGF, KNOT


def test_the_lines_give_their_check_values():
    assert [round(float(LINES[name].tau_c(0.5)), 4) for name in ("back-5", "back-10", "merchant")] == [
        0.1924,
        0.249,
        0.1814,
    ]


def test_the_textbook_check_is_met():
    """Sheng and Liu, Ship Theory, volume 2, AU5-65. They read the limit from the chart and ignore vapour pressure."""
    propeller = pr.Propeller(
        series="mau", blades=5, area_ratio=0.65, diameter_m=5.747, pitch_ratio=0.782, immersion_m=5.99
    )
    check = pr.burrill(propeller, thrust_kn=88.8 * KGF, advance_speed_knots=5.46 / KNOT, rpm=118.5)
    assert check.sigma == pytest.approx(0.481, abs=0.005)
    assert check.required_area_ratio("merchant") == pytest.approx(0.642, abs=0.01)
    assert check.verdict.startswith("The blade area is enough")


def test_keller_gives_his_check_value():
    """The check's vapour pressure is 600 Pa higher than sea water's, which moves the figure by 0.002."""
    propeller = pr.Propeller(diameter_m=7, immersion_m=5)
    duty = {"thrust_kn": 1393, "advance_speed_knots": 12, "rpm": 100}
    assert pr.burrill(propeller, **duty).keller_area_ratio == pytest.approx(0.676, abs=0.003)
    assert pr.burrill(propeller, **duty, shafts=2).required_area_ratio("keller") == pytest.approx(0.576, abs=0.003)


def test_moritas_blade_area_is_too_small(ship):
    check = pr.burrill(ship.propeller, thrust_kn=194, advance_speed_knots=12.32, rpm=298)
    assert "too small" in check.verdict
    ship.propeller.area_ratio = check.required_area_ratio("merchant")
    on_line = pr.burrill(ship.propeller, thrust_kn=194, advance_speed_knots=12.32, rpm=298)
    assert on_line.tau_c == pytest.approx(float(LINES["merchant"].tau_c(check.sigma)))
    with pytest.raises(pr.InputError, match="merchant"):
        check.required_area_ratio("merchent")


def test_a_fast_craft_lies_outside_the_diagram():
    """Morita 1977, section 6.3, prints σ and τc to three decimals, and does not subtract vapour pressure."""
    propeller = pr.Propeller(
        series="gawn", blades=3, area_ratio=1.1, diameter_m=0.918, pitch_ratio=1.25, immersion_m=1.3
    )
    with pytest.warns(pr.RangeWarning, match="outside the Burrill diagram"):
        check = pr.burrill(propeller, thrust_kn=5.998 * KGF, advance_speed_knots=31.02 * 0.97, rpm=1104)
    assert (check.sigma, check.tau_c) == pytest.approx((0.134, 0.125), abs=0.003)
    assert "outside the Burrill diagram" in check.verdict

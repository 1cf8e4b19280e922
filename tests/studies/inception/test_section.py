import numpy as np
import pytest

import propulsion as pr
from propulsion.propeller.sections import CAMBER_FOR_UNIT_LIFT
from propulsion.validation.inception import checks, ellipse, joukowski, naca_0012

CAMBERED = joukowski(-0.05 + 0.04j)


@pytest.mark.parametrize(
    ("points", "angle", "lift", "suction", "kind"),
    [
        (ellipse(0.1), 0, 0, 0.21, "bubble"),
        (ellipse(0.1), 2, 0.24121, 0.80408, "back sheet"),
        (joukowski(-0.1), 0, 0, 0.48170, "bubble"),
        (joukowski(-0.1), 4, 0.47814, 1.50975, "back sheet"),
        (CAMBERED, 2, 0.48033, 0.93547, "back sheet"),
        (CAMBERED, -2, 0.02088, 1.00235, "face sheet"),
    ],
)
def test_the_exact_flows_are_met(points, angle, lift, suction, kind):
    """Closed forms, so only the panels' size is left as an error."""
    flow = pr.section_flow(*points, angle_deg=angle)
    assert flow.lift_coefficient == pytest.approx(lift, abs=2e-4)
    assert flow.inception_sigma == pytest.approx(suction, rel=0.002)
    assert (flow.kind, flow.notes) == (kind, "")
    assert flow.surface["pressure_coefficient"].max() == pytest.approx(1, abs=0.01)


def test_the_rows_of_the_validation_table_are_within_two_per_cent():
    assert all(check.ours == pytest.approx(check.reference, rel=0.02) for check in checks())


def _from_the_nose(x, y):
    nose = x.argmin()
    return np.append(x[nose:], x[1 : nose + 1]), np.append(y[nose:], y[1 : nose + 1])


def _side_after_side(x, y):
    nose = x.argmin()
    return np.append(x[nose::-1], x[nose:]), np.append(y[nose::-1], y[nose:])


@pytest.mark.parametrize(
    ("spoil", "note"),
    [
        (lambda x, y: (x[::-1], y[::-1]), "other way round"),
        (lambda x, y: (40 + 250 * x, 250 * y - 7), "chord of 250"),
        (lambda x, y: (x[:-6], y[:-6]), "stopped short"),
        (lambda x, y: (np.repeat(x, 2), np.repeat(y, 2)), ""),
        (_from_the_nose, "began at the nose"),
        (_side_after_side, "began at the nose"),
    ],
)
def test_a_section_whose_meaning_is_plain_is_mended(spoil, note):
    flow = pr.section_flow(*spoil(*CAMBERED), angle_deg=2)
    assert flow.lift_coefficient == pytest.approx(0.48033, abs=0.003)
    assert flow.inception_sigma == pytest.approx(0.93547, rel=0.02)
    assert note in flow.notes


def test_a_blunt_tail_is_closed_with_or_without_its_edge_and_few_points_are_splined():
    x, y = naca_0012()
    for points in ((x, y), (np.r_[1, x, 1], np.r_[0, y, 0]), (x[::10], y[::10])):
        flow = pr.section_flow(*points)
        assert flow.inception_sigma == pytest.approx(0.411, rel=0.01)
        assert "tapered shut" in flow.notes
    assert "only 33 points" in flow.notes


@pytest.mark.parametrize(
    ("spoil", "reason"),
    [
        (lambda x, y: (x[:161], y[:161]), "is open"),
        (lambda x, y: (x[:240], y[:240]), "is open"),
        (lambda x, y: (x, np.where(np.arange(len(x)) < 161, y + 0.2 * x, y)), "is open by"),
        (lambda x, y: (x, y * (0.6 - x)), "crosses itself"),
        (lambda x, y: (x[::40], y[::40]), "too few points"),
        (lambda x, y: (np.r_[x[:50], x[80], x[50:]], np.r_[y[:50], y[80], y[50:]]), "out of order"),
        (lambda x, y: (x, 0 * y), "no thickness"),
        (lambda x, y: (y, x), "higher than it is long"),
        (lambda x, y: (x, y[1:]), "321 values"),
        (lambda x, y: (x, np.r_[np.nan, y[1:]]), "y must be a number"),
    ],
)
def test_any_other_is_refused_with_the_reason(spoil, reason):
    with pytest.raises(pr.InputError, match=reason):
        pr.section_flow(*spoil(*ellipse(0.1)))


def test_a_sharp_nose_a_stall_and_a_section_that_faces_aft_are_flagged():
    x, y = ellipse(0.1)
    with pytest.warns(pr.RangeWarning, match="nose is sharp"):
        pr.section_flow(x, np.where(y > 0, 0.2 * x * (1 - x), 0), angle_deg=2)
    with pytest.warns(pr.RangeWarning, match="stall"):
        pr.section_flow(x, y, angle_deg=20)
    with pytest.warns(pr.RangeWarning, match="tail is blunter"):
        pr.section_flow(1 - CAMBERED[0], CAMBERED[1])


def test_the_bucket_of_the_modified_naca_66():
    """Against another panel code, with coarser panels at the nose. On the steep walls 1.5 % is 0.001 in CL."""
    lifts = [0, 0.1, 0.12, 0.2, 0.3, 0.35, 0.4, 0.5]
    bucket = pr.cavitation_bucket(thickness_ratio=0.06, camber_ratio=0.0136, lift_coefficient=lifts)
    other = [1.58, 0.467, 0.322, 0.270, 0.437, 0.763, 1.24, 2.69]
    assert bucket["inception_sigma"].to_list() == pytest.approx(other, rel=0.015)
    assert bucket["kind"].to_list() == ["face sheet"] * 3 + ["bubble"] + ["back sheet"] * 4


@pytest.mark.parametrize(("thickness", "lift"), [(0.03, 0.1), (0.12, 0.3)])
def test_the_floor_of_the_naca_16_is_that_of_castagneto_and_maioli(thickness, lift):
    bucket = pr.cavitation_bucket(thickness, lift * CAMBER_FOR_UNIT_LIFT, lift, section="naca-16")
    assert bucket["inception_sigma"][0] == pytest.approx((1 + 1.132 * thickness + 0.278 * lift) ** 2 - 1, abs=0.01)


def test_a_rounder_nose_lowers_the_peak_of_a_series_section():
    """The B4-55 at 0.7 R and CL 0.3, against another panel code's two digits."""
    chord, thickness = pr.Propeller(area_ratio=0.55).screw().section(0.7)
    buckets = [
        pr.cavitation_bucket(thickness / chord, None, 0.3, section="wageningen-b", nose_radius_factor=nose)
        for nose in (0.1, 0.2, 0.45)
    ]
    assert [each["inception_sigma"][0] for each in buckets] == pytest.approx([1.0, 0.56, 0.36], rel=0.02)
    with pytest.raises(pr.InputError, match="nose of its own"):
        pr.cavitation_bucket(0.06, nose_radius_factor=0.2)


@pytest.mark.parametrize(
    ("bump", "sigma"),
    {
        "triangular-ridge": 0.4026,
        "arc-ridge": 0.2172,
        "hemisphere": 0.0612,
        "cone": 0.0487,
        "cylinder": 0.0340,
        "slot": 0.0313,
    }.items(),
)
def test_the_bumps_of_sasajimas_table(bump, sigma):
    assert pr.inception_sigma(bump=bump, height_ratio=0.1, layer_reynolds=1e4) == pytest.approx(sigma, abs=5e-5)


def test_roughness_gas_and_scale():
    assert pr.inception_sigma(-0.3, friction_coefficient=0.003) == pytest.approx(0.3624)
    assert pr.inception_sigma(gas_pressure_kpa=101.325, speed_m_s=20) == pytest.approx(0.198, abs=6e-4)
    scaled = [pr.scale_inception(1, model_reynolds=1e6, ship_reynolds=5e7, exponent=m) for m in (0.4, 0.3, 0.35)]
    assert scaled == pytest.approx([4.78, 3.23, 3.93], abs=0.005)
    with pytest.raises(pr.InputError, match="Give speed_m_s"):
        pr.inception_sigma(gas_pressure_kpa=100)
    with pytest.warns(pr.RangeWarning, match="below the model's"):
        pr.scale_inception(1, model_reynolds=5e7, ship_reynolds=1e6)

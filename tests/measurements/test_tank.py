import numpy as np
import pandas as pd
import pytest

import propulsion as pr
from propulsion.measurements.tank.chain import Chain
from propulsion.reading.reader import read
from propulsion.units import KNOT

from ..working.test_working import assert_consistent

pytestmark = pytest.mark.filterwarnings("ignore::propulsion.RangeWarning")

OPEN_WATER = pd.DataFrame({"j": [0.0, 1.0], "kt": [0.42, 0.02], "kq": [0.058, 0.010]})
RUN = dict(speed_m_s=1.8, rpm=480, thrust_n=43, torque_nm=1.72, tow_force_n=26.234, resistance_n=60)


def near(expected):
    """The constructed example of the ITTC-1978 method was worked to five digits."""
    return pytest.approx(expected, rel=1e-3)


def test_the_constructed_example_comes_out_at_every_step():
    test = pr.analyse_resistance_test(RUN, length_m=7, wetted_area_m2=10, form_factor=1.2)
    ship = test.at_full_scale(25, frontal_area_m2=600).iloc[0]
    expected = dict(ct_model=3.7070e-3, cf_model=2.9479e-3, cr=1.6956e-4, cf=1.4786e-3, roughness_allowance=1.4230e-4)
    expected |= dict(correlation_allowance=2.0678e-4, air_allowance=9.1694e-5, ct=2.3847e-3, resistance_kn=619.33)
    expected |= dict(effective_power_kw=5574.0, friction_correction_n=26.234)
    assert ship[list(expected)].to_dict() == near(expected)

    names = ["j", "wake_fraction", "relative_rotative_efficiency", "open_water_efficiency", "propulsive_efficiency"]
    by_thrust, by_torque = (
        pr.analyse_self_propulsion(RUN, open_water=OPEN_WATER, diameter_m=0.25, identity=each)
        for each in ("thrust", "torque")
    )
    assert by_thrust.loc[0, ["thrust_deduction", *names]].to_list() == near(
        [0.2147, 0.6196, 0.3115, 1.0259, 0.6008, 0.703]
    )
    assert by_torque.loc[0, names].to_list() == near([0.6345, 0.2950, 1.0358, 0.6093, 0.703])
    assert by_torque.propulsive_efficiency[0] == pytest.approx(by_thrust.propulsive_efficiency[0], rel=1e-9)

    full = pr.Ship(propeller=pr.Propeller(diameter_m=6.25, pitch_ratio=0.9), speed_knots=9 / KNOT)
    blade = dict(chord_m=1.9, thickness_ratio=0.04, model_reynolds=5e5)
    result = pr.extrapolate(full, test, by_thrust, open_water=OPEN_WATER, scale=25, frontal_area_m2=600, **blade)
    assert [result.terms[name][0] for name in ("Delta_KT", "Delta_KQ")] == near([0.000500, -0.000463])
    names = ["wake_fraction", "j", "rpm", "thrust_kn", "delivered_power_kw", "propulsive_efficiency"]
    assert result.table.loc[0, names].to_list() == near([0.2855, 0.6094, 101.30, 788.69, 8157.3, 0.6833])
    assert result.table.title[1] == "Froude scaling, wake not scaled"
    assert result.table.rpm[1] == pytest.approx(480 / 5, rel=1e-4)


def test_kvlcc2_from_the_tank_to_the_desk():
    """HMRI 2012. The institute does not state its allowances, so its effective power is met to 5 % only."""
    ship = pr.load_example("kvlcc2")
    chain = Chain(ship)
    assert chain.resistance.form_factor == pytest.approx(1.235, abs=0.01)
    assert chain.full_scale.effective_power_kw.to_list() == pytest.approx(
        ship.hull.resistance.effective_power_kw, rel=0.05
    )
    result = chain.extrapolation
    for way in result.ways:
        adopted, row = result.ship(way), result.table.query("way == @way").iloc[result.row]
        assert pr.predict(adopted, row.speed_knots).delivered_power_kw[0] == pytest.approx(
            row.delivered_power_kw, rel=1e-4
        )
    assert result.ship().hull.wake_fraction == pytest.approx(0.347, abs=0.005)
    assert chain.load_variation.thrust_deduction == pytest.approx(0.233, abs=1e-3)
    assert_consistent(pr.explain(ship, topic="tank"))


def test_an_open_water_test_gives_back_its_propeller():
    truth, water = (
        pr.Propeller(area_ratio=0.55, pitch_ratio=0.9).open_water(np.linspace(0, 0.9, 10)),
        pr.Water(kind="fresh"),
    )
    unit = water.density * 10**2 * 0.15**4
    runs = dict(
        speed_m_s=truth.j * 1.5, rpm=600, thrust_n=truth.kt * unit - 0.4, torque_nm=truth.kq * unit * 0.15 + 0.03
    )
    test = pr.analyse_open_water_test(pd.DataFrame(runs), diameter_m=0.15, idle_torque_nm=0.03, hub_drag_n=0.4)
    assert test.runs[["kt", "kq"]].to_numpy() == pytest.approx(truth[["kt", "kq"]].to_numpy())
    assert test.nearest()[:4] == ("wageningen-b", 4, pytest.approx(0.55), pytest.approx(0.9))
    assert "laminar" in test.runs.notes[0]


def test_ikehatas_jet():
    """With a term of 0.3 and an inflow of half the speed, Ikehata and Maruo find a jet near 0.7 of it."""
    force = 0.3 * pr.Water(kind="fresh").density * np.pi / 4 * 0.1167**2
    jet = pr.friction_jet(friction_correction_n=force, speed_m_s=1, diameter_m=0.1167, wake_fraction=0.5)
    assert (jet.speed_ratio, jet.flow_m3_s) == pytest.approx((0.55**0.5, 2.6e-3), rel=0.01)


def survey(speed, angles):
    radius, angle = (each.ravel() for each in np.meshgrid(np.linspace(0.2, 1, 5), angles))
    return pd.DataFrame(
        {"radius_ratio": radius, "angle_deg": angle, "axial_velocity_ratio": speed(radius, np.radians(angle))}
    )


def known(radius, angle):
    return 0.5 + 0.3 * radius - 0.15 * np.cos(angle) - 0.08 * np.cos(2 * angle) + 0.04 * np.cos(4 * angle)


@pytest.mark.parametrize("angles", [np.arange(0, 361, 10), [0, 5, 10, 15, 25, 40, 60, 90, 120, 150, 170, 180]])
def test_a_constructed_wake_is_recovered(angles):
    wake = pr.analyse_wake(survey(known, angles), pr.Propeller())
    assert wake.nominal_wake_fraction == pytest.approx(0.5 - 0.3 * 2 / 3 * (1 - 0.2**3) / (1 - 0.2**2), abs=1e-6)
    assert wake.harmonics.cosine[:5].to_list() == pytest.approx([-0.15, -0.08, 0, 0.04, 0], abs=1e-9)
    assert wake.scaled(0.5, 0.15).nominal_wake_fraction < wake.nominal_wake_fraction
    result = wake.on_propeller()
    spectrum = np.abs(np.fft.rfft(result.turn.shaft_kt))
    assert spectrum[4] > 1e-3 and spectrum[np.arange(len(spectrum)) % 4 > 0].max() < 1e-12
    blade = result.turn.blade_kt.to_numpy()
    assert result.turn.shaft_kt.to_list() == pytest.approx(sum(np.roll(blade, k * len(blade) // 4) for k in range(4)))
    assert 0 < result.gain_by_elements < result.gain_by_formula


def test_a_uniform_wake_changes_nothing():
    wake = pr.analyse_wake(survey(lambda radius, angle: 0.7 + 0 * radius, range(0, 360, 30)), pr.Propeller())
    result = wake.on_propeller()
    found = result.gain_by_elements, result.gain_by_formula, result.variation.variation_percent.max()
    assert (*found, result.relative_rotative_efficiency - 1) == pytest.approx([0] * 4, abs=1e-9)
    assert wake.eye is None


def test_what_cannot_be_analysed_says_why():
    fast = pr.analyse_resistance_test(
        {"speed_m_s": [1.5, 2, 2.4], "resistance_n": [42, 80, 130]}, length_m=7, wetted_area_m2=10
    )
    with pytest.raises(pr.NoSolution, match="three or more slow runs"):
        fast.at_full_scale(25)
    assert len(fast.at_full_scale(25, form_factor=1)) == 3
    runs = pr.analyse_self_propulsion([RUN, RUN | {"thrust_n": 120}], open_water=OPEN_WATER, diameter_m=0.25)
    assert np.isfinite(runs.wake_fraction).to_list() == [True, False]
    assert "beyond the open-water curve" in runs.notes[1]
    holed = survey(known, range(0, 360, 15)).query("not (radius_ratio > 0.9 and 40 < angle_deg < 100)")
    with pytest.warns(pr.RangeWarning, match="holes.*75° from 30° at r/R 1"):
        pr.analyse_wake(holed, pr.Propeller())


def test_a_ships_knots_beside_a_models_newtons_need_a_scale():
    text = "VS [kn],RTm [N],RA [N],Tm [N],Qm [Ncm],nm [1/s]\n10,24,8,17,72,5.1\n12,34,11,25,106,6.2"
    with pytest.raises(pr.InputError, match="Tow force is"):
        read(text, "t", "self-propulsion")
    with pytest.raises(pr.InputError, match="scale=NUMBER"):
        read(text, "t", "self-propulsion", columns={"tow_force_n": "RA"})
    row = read(text, "t", "self-propulsion", columns={"tow_force_n": "RA"}, scale=25).table.iloc[0].to_dict()
    assert row == pytest.approx(
        dict(speed_m_s=2 * KNOT, rpm=306, thrust_n=17, torque_nm=0.72, tow_force_n=8, resistance_n=24)
    )

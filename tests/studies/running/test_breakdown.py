"""The thrust that cavitation takes."""

import re

import numpy as np
import pandas as pd
import pytest

import propulsion as pr
from propulsion.charts import burrill_chart, open_water_chart
from propulsion.propeller.breakdown import Breakdown
from propulsion.propeller.operation import thrust_ceiling, turn
from propulsion.studies.assessment import Assessment
from propulsion.studies.design.duty import DutyAnswer
from propulsion.studies.duty_verdict import judge_duty
from propulsion.studies.pitch.combinator import with_turning_blades
from propulsion.studies.running.top_speed import without_breakdown
from propulsion.studies.verdict import judge
from propulsion.units import KNOT, SI

from ... import fleet
from ...working.test_working import assert_consistent

pytestmark = pytest.mark.filterwarnings("ignore::propulsion.RangeWarning")
SCREWS = [seed for seed in fleet.SEEDS if fleet.ship_of(seed).drive == "propeller"]


def racer(series="gawn", area_ratio=0.4, **changes):
    """A constructed boat with too much power for its blades."""
    ship = pr.load_example("savitsky-1964").copy(speed_knots=50, **changes)
    ship.engine.update(rated_power_kw=2500, rated_rpm=3600)
    ship.propeller.update(series=series, area_ratio=area_ratio)
    return ship


@pytest.mark.parametrize(
    ("j", "sigma", "kt", "kq"),
    [
        (0.7, 0.046, 0.063339, 0.013488),
        (0.7, 0.092, 0.135178, 0.024643),
        (0.7, 0.184, 0.174140, 0.030159),
        (0.8, 0.234, 0.120199, 0.022528),  # The raw fit has swung back to a loss here.
    ],
)
def test_radojcic_s_losses(j, sigma, kt, kq):
    """His terms summed separately, to six decimals."""
    row = pr.Propeller(series="kca", blades=3, area_ratio=0.8, pitch_ratio=1.0).open_water([j], sigma=sigma).iloc[0]
    assert (row.kt, row.kq) == pytest.approx((kt, kq), abs=1e-6)


def test_morita_s_craft():
    """Morita 1977, 6.3, at his own KT: 1.4 % by the fit, summed separately."""
    lost = Breakdown(1.1, 1.25, True).loss(0.916, 0.134, np.array(0.239), np.array(0.053)).thrust
    assert lost == pytest.approx(0.014, abs=5e-4)


def test_the_cap_is_borrowed_and_holds_down_to_rest_on_the_blades_alone():
    propeller, j = pr.Propeller(series="ka-19a", pitch_ratio=1.0), np.array([0, 1e-6, 0.3])
    whole, capped = propeller.open_water(j), propeller.open_water(j, sigma=0.05)
    tau_c = (capped.kt - capped.ktn) / (np.pi / 4 * 0.7 * (1.067 - 0.229) * (j**2 + (0.7 * np.pi) ** 2) / 2)
    assert tau_c.to_numpy() == pytest.approx(1.2 * 0.05)
    assert capped.ktn.equals(whole.ktn) and capped.kt[0] == pytest.approx(capped.kt[1], abs=1e-5)
    assert (1 - capped.kq / whole.kq).to_numpy() == pytest.approx(0.8 * capped.thrust_loss_percent / 100)
    assert "borrowed" in capped.notes[2] and "unchecked near the bollard" in capped.notes[0]
    assert propeller.copy(thrust_breakdown=False).open_water(j, sigma=0.05).kt.equals(whole.kt)


@pytest.mark.parametrize("kca", [False, True])
@pytest.mark.parametrize("seed", SCREWS)
def test_thrust_falls_smoothly_with_sigma_and_efficiency_never_gains(seed, kca):
    propeller = fleet.ship_of(seed).propeller.copy(thrust_breakdown=True, **{"series": "kca"} if kca else {})
    screw = propeller.screw()
    curves, sigma = screw.curves(), np.geomspace(1e-3, 20, 4000)[:, None]
    whole = curves.at(np.linspace(0, 0.98, 30) * curves.zero_thrust())
    loss = screw.breakdown.loss(whole.j, sigma, whole.kt, whole.kq, curves.ktn(whole.j) if curves.ktn else 0.0)
    left, known = loss.taken_from(whole), np.isfinite(whole.kt)
    steps = np.diff(left.kt[:, known], axis=0)
    assert steps.min() > -1e-12 and steps.max() < 0.004  # Each step is 0.25 % of σ.
    assert (left.kt[-1] == whole.kt)[known].all()
    assert (left.efficiency <= whole.efficiency + 1e-12)[:, known].all()


@pytest.mark.slow
@pytest.mark.parametrize("kca", [False, True])
@pytest.mark.parametrize("seed", SCREWS)
def test_on_any_ship_it_only_costs_and_changes_nothing_below_its_onset(seed, kca):
    ship = fleet.ship_of(seed).copy(sea_margin=0)
    ship.propeller.update(thrust_breakdown=True, **{"series": "kca"} if kca else {})
    speeds = ship.speed_knots * np.linspace(0.3, 2.5, 45)
    on, off = pr.predict(ship, speeds), pr.predict(without_breakdown(ship), speeds)
    clear, losing, lost = on.thrust_loss_percent == 0, on.thrust_loss_percent > 0, on.rpm.isna() & off.rpm.notna()
    pd.testing.assert_frame_equal(on[clear].drop(columns="notes"), off[clear].drop(columns="notes"))
    assert on.thrust_kn[losing].to_numpy() == pytest.approx(off.thrust_kn[losing])
    assert (on.rpm >= off.rpm)[losing].all()
    assert (on.open_water_efficiency <= off.open_water_efficiency + 1e-9)[losing].all()
    assert on.notes[losing].str.contains("cavitation cuts").all()
    assert on.notes[lost].str.contains("cavitation breaks the thrust down").all()


@pytest.mark.parametrize("margin", [0, 0.15])
@pytest.mark.parametrize("series", ["gawn", "wageningen-b"])
def test_the_top_speed_on_the_ceiling_is_at_the_least_rpm(series, margin):
    ship = racer(series, sea_margin=margin)
    top = pr.attainable_speed(ship)
    row, screw = pr.predict(top.ship).iloc[0], ship.propeller.screw()
    assert top.limit == "cavitation" and "borrowed" in top.notes
    assert 1000 * row.thrust_kn == pytest.approx(thrust_ceiling(screw, ship.water))
    thrusts = turn(screw, ship.water, row.advance_speed_knots * KNOT, top.rpm / 60 * np.array([0.99, 1.2, 2])).thrust
    assert thrusts[0] < 990 * row.thrust_kn and thrusts[1:] == pytest.approx(1000 * row.thrust_kn)
    free = pr.attainable_speed(without_breakdown(ship)).speed_knots
    assert top.speed_loss_knots == pytest.approx(free - top.speed_knots) and top.speed_loss_knots > 1
    assert pr.sweep(ship, top_speed=True, rated_power_kw=[2500])["limit"][0] == "cavitation"


@pytest.mark.parametrize("margin", [0, 0.15])
@pytest.mark.parametrize("series", ["gawn", "kca"])
def test_the_verdict_gives_the_thrust_and_the_speed_that_are_lost_and_an_area_that_works(series, margin):
    ship = racer(series, sea_margin=margin)
    whole = Assessment(ship)
    level, text = judge(whole, SI)[0]
    assert level == "bad" and re.search(r"50 kn needs .* no rpm gives .* less than without thrust breakdown", text)
    assert_consistent(pr.explain(ship))
    assert burrill_chart.of_ship(whole, SI).layer("ship").legend == "Needed"
    assert np.isfinite(open_water_chart.of_ship(whole, SI).layer("cavitating kt").data["y"]).any()
    at_top = ship.copy(speed_knots=float(re.search(r"top speed is ([\d.]+)", text)[1]))
    ship.propeller.area_ratio = float(re.search(r"area ratio of ([\d.]+\d)", text)[1])
    assert pr.predict(ship)["rpm"].notna().all() and pr.predict(at_top)["rpm"].notna().all()


def test_a_loss_is_explained_and_drawn():
    ship = pr.load_example("savitsky-1964").copy(speed_knots=41)
    ship.propeller.series = "kca"
    whole = Assessment(ship)
    assert any(re.match(r"Cavitation takes \d.* less than without", text) for _, text in judge(whole, SI))
    assert_consistent(pr.explain(ship))
    assert "Thrust lost" in str(pr.explain(ship))
    curves = open_water_chart.of_ship(whole, SI).layer("cavitating kt").data
    kt = np.interp(whole.figures["j"], *(each[np.isfinite(curves["y"])] for each in curves.values()))
    assert kt == pytest.approx(whole.figures["kt"], abs=1e-3)
    assert np.isfinite(burrill_chart.of_ship(whole, SI).layer("loss begins").data["y"]).any()


def test_a_pull_on_the_ceiling_wastes_no_rpm():
    ship = racer()
    table = pr.towing(ship, [0, 1e-3, 10])
    assert list(table.limit) == ["cavitation"] * 3 and "unchecked near the bollard" in table.notes[0]
    assert 1000 * table.thrust_kn.to_numpy() == pytest.approx(thrust_ceiling(ship.propeller.screw(), ship.water))
    assert (
        table.thrust_loss_percent.max() < 1e-4
        and (table.rpm < pr.towing(without_breakdown(ship), [0, 0, 10]).rpm).all()
    )


def test_a_design_feels_it():
    ship = pr.load_example("savitsky-1964")
    ship.propeller.series = "kca"
    on, off = (pr.design_propeller(each, cavitation_limit=None) for each in (ship, without_breakdown(ship)))
    assert on.speed_knots < off.speed_knots and on.propeller.area_ratio > off.propeller.area_ratio
    assert pr.predict(on.ship)["brake_power_kw"][0] == pytest.approx(on.brake_power_kw)
    with pytest.raises(pr.NoSolution, match="Cavitation would break down the thrust"):
        pr.design_propeller(racer(), cavitation_limit=None, area_ratio=0.3)


@pytest.mark.parametrize("series", ["kca", "gawn"])
def test_a_trial_in_cavitation_is_retraced(series):
    """The KCA's runs have the loss. The Gawn's are beyond the cap, which must then give way."""
    ship = racer(series, 0.9 if series == "kca" else 0.4)
    runs = pr.predict(ship if series == "kca" else without_breakdown(ship), [40, 43, 46])
    trial = pr.analyse_speed_trial(runs[["speed_knots", "rpm", "brake_power_kw"]], ship, current="none")
    assert trial.runs["thrust_kn"].to_numpy() == pytest.approx(runs["thrust_kn"], rel=1e-6)
    assert pr.predict(trial.calibrated_ship, [40, 43, 46])["rpm"].to_numpy() == pytest.approx(runs["rpm"], rel=1e-5)
    assert trial.calibrated_ship.propeller.thrust_breakdown == (series == "kca")


def test_a_duty_beyond_the_cap_is_red():
    duty = pr.Duty(area_ratio=0.4, power_kw=1500, rpm=2000, advance_speed_knots=40, immersion_m=1)
    assert any(level == "bad" and "break" in text for level, text in judge_duty(DutyAnswer(duty), SI))


def test_a_reading_beyond_the_ceiling_gets_no_pitch():
    ship = racer()
    free = pr.attainable_speed(without_breakdown(ship))
    found = pr.repitch(ship, engine_rpm=free.engine_rpm, speed_knots=free.speed_knots)
    assert not found.fits and "cavitation would have broken" in found.notes
    assert pr.repitch(without_breakdown(ship), engine_rpm=free.engine_rpm, speed_knots=free.speed_knots).fits


def test_every_study_blames_cavitation_alone():
    ship = racer(sea_margin=0.15)
    assert pr.predict(ship)["notes"][0].count("no solution") == 1
    assert "as cavitation breaks" in pr.towing(ship, [50])["notes"][0]
    notes = pr.combinator(with_turning_blades(ship), [50])["notes"][0]
    assert "cavitation" in notes and "the engine allows no pitch" not in notes
    with pytest.raises(pr.NoSolution, match="Cavitation breaks"):
        pr.sensitivity(ship, "brake_power_kw")

import numpy as np
import pandas as pd
import pytest

import propulsion as pr
from propulsion.measurements.pitch_theory import disagreement, theory_of
from propulsion.model.glossary import terms
from propulsion.reading.reader import read
from propulsion.reports.report import report_html
from propulsion.units import KGF, PS, SI

ANGLES = [12, 13, 14, 15, 16, 17]


@pytest.fixture
def printed(trawler):
    return trawler.pitch_trial.runs.frame()


@pytest.fixture
def mended(printed):
    return printed.replace({"fuel_kg_h": {76.36: 67.36}})


@pytest.mark.parametrize(
    ("name", "figure", "unit", "tolerance"),
    [
        ("rpm", [288.6, 281.8, 270.9, 254.7, 233.6, 208.9], 1, 0.015),
        ("indicated_power_kw", [520.0, 520.8, 499.1, 457.4, 400.9, 335.9], PS / 1000, 0.04),
        ("fuel_kg_h", [75.9, 76.7, 74.2, 68.6, 60.7, 51.3], 1, 0.05),
        ("peak_pressure_mpa", [50.16, 51.54, 52.60, 53.20, 53.27, 52.80], KGF / 100, 0.01),
    ],
)
def test_the_published_curves_come_out(trawler, mended, name, figure, unit, tolerance):
    """Hikasa and Matsushita 1977, Figure 2. They faired by hand, where this uses least squares."""
    table = pr.analyse_pitch_trial(mended, trawler, standard_speed_knots=3.55).at(ANGLES)
    assert (table[name] / unit).to_list() == pytest.approx(figure, rel=tolerance)


def test_the_misprint_is_flagged_and_can_be_left_out(trawler, printed, mended):
    trial = pr.analyse_pitch_trial(printed, trawler)
    assert list(trial.suspect_runs) == [2]
    assert "suspect: run 3" in trial.notes
    assert not pr.analyse_pitch_trial(mended, trawler).suspect_runs
    without = pr.analyse_pitch_trial(printed, trawler, leave_out=trial.suspect_runs)
    assert "left out: run 3" in without.notes
    assert without.scatter["fuel_kg_h"] < trial.scatter["fuel_kg_h"] / 2
    pd.testing.assert_frame_equal(without.at(), pr.analyse_pitch_trial(printed.drop(2), trawler).at(), rtol=1e-3)


@pytest.mark.parametrize(("name", "words"), [("slip_percent", "slip"), ("indicated_mep_kpa", "mean indicated")])
def test_each_redundant_column_is_checked(trawler, mended, name, words):
    mended.loc[5, name] *= 1.1
    assert words in pr.analyse_pitch_trial(mended, trawler).suspect_runs[5]


def test_the_recommendation_follows_the_limits(trawler, mended):
    """The paper recommends 15° to 16°, since the exhaust is too cool beyond."""
    trial = pr.analyse_pitch_trial(mended, trawler, standard_speed_knots=3.55)
    assert 15 <= trial.recommended_deg <= 16
    assert "exhaust too cool (under 270 °C, assumed)" in trial.reasons[0]
    trawler.engine.least_exhaust_temperature_c = None
    for speed, reason in ((3.55, "end of the measured angles"), (None, "barred range")):
        trial = pr.analyse_pitch_trial(mended, trawler, standard_speed_knots=speed)
        assert trial.recommended_deg == pytest.approx(17, abs=0.2)
        assert reason in trial.reasons[0]
    assert "At 17.0°: barred range (170 to 210 rpm)." in trial.reasons


def test_a_limit_that_forbids_all_or_cannot_be_checked_is_told(trawler, mended):
    trawler.engine.update(least_exhaust_temperature_c=400)
    trial = pr.analyse_pitch_trial(mended, trawler)
    assert np.isnan(trial.recommended_deg)
    assert trial.reasons[0] == "No measured angle is within all the limits."
    unmeasured = pr.analyse_pitch_trial(mended.drop(columns="exhaust_temperature_c"), trawler)
    assert "exhaust temperature, so the engine's limit on it is not checked" in unmeasured.notes


def constructed(angle, speed):
    """Runs of the trawler's propeller by laws with constants that are not the paper's."""
    pitch = 0.7 * np.pi * 2.1 * np.tan(np.radians(angle - 2.33))
    rpm = speed / (pitch * (0.014 + (angle - 14) ** 2 / 6000))
    power = 1.6e-5 * np.exp(-0.05 * (angle - 15)) * (pitch * rpm) ** 3
    found = dict(rpm=rpm, indicated_power_kw=power, fuel_kg_h=power / (5 + 0.02 * angle))
    return pd.DataFrame(dict(pitch_angle_deg=angle, speed_knots=speed, **found))


@pytest.mark.parametrize("seed", range(3))
def test_known_laws_are_recovered_through_noise(trawler, seed):
    """The noise is 0.3 % on each reading. Power goes with the cube of rpm, so it has three times the error."""
    random = np.random.default_rng(seed)
    runs = constructed(np.repeat(ANGLES, 4).astype(float), random.uniform(3.3, 3.9, 24))
    runs[["rpm", "indicated_power_kw", "fuel_kg_h"]] *= random.normal(1, 0.003, (24, 3))
    trial = pr.analyse_pitch_trial(runs, trawler, standard_speed_knots=3.6)
    found, true = trial.at(ANGLES), constructed(np.array(ANGLES), 3.6)
    for name, tolerance in (("rpm", 0.005), ("indicated_power_kw", 0.015), ("fuel_kg_h", 0.015)):
        assert found[name].to_list() == pytest.approx(true[name].to_list(), rel=tolerance)
    assert trial.scatter["rpm"] / runs.rpm.mean() == pytest.approx(0.003, rel=0.5)
    assert "repeated angle" in trial.notes


def test_brake_power_stands_in_for_indicated_power(trawler, mended):
    runs = mended[["pitch_angle_deg", "rpm", "speed_knots", "indicated_power_kw"]]
    brake = runs.iloc[:, :3].assign(brake_power_kw=0.85 * runs.indicated_power_kw)
    pd.testing.assert_frame_equal(*(pr.analyse_pitch_trial(each, trawler).at() for each in (runs, brake)))


def test_fuel_is_faired_though_power_is_too_sparse(trawler, mended):
    mended.loc[1:, "indicated_power_kw"] = np.nan
    trial = pr.analyse_pitch_trial(mended, trawler)
    assert "too few different runs have the indicated power" in trial.notes
    assert trial.at().fuel_kg_h.notna().all()
    assert "brake_power_kw" not in trial.runs


def test_joined_tables_keep_their_runs_apart(trawler, printed, mended):
    assert pr.analyse_pitch_trial(pd.concat([mended, printed]), trawler).runs.notes.ne("").sum() == 1


def test_too_little_is_refused_and_too_far_is_flagged(trawler, mended):
    with pytest.raises(pr.InputError, match="three or more different pitch angles, and these have only 13°, 14°"):
        pr.analyse_pitch_trial(mended[1:5], trawler)
    with pytest.raises(pr.InputError, match="no column rpm"):
        pr.analyse_pitch_trial(mended.drop(columns="rpm"), trawler)
    with pytest.raises(pr.InputError, match=r"index of the runs \(0 to 7\)"):
        pr.analyse_pitch_trial(mended, trawler, leave_out=[8])
    with pytest.warns(pr.RangeWarning, match="far from the runs"):
        pr.analyse_pitch_trial(mended, trawler, standard_speed_knots=6)
    with pytest.warns(pr.RangeWarning, match="outside those measured"):
        pr.analyse_pitch_trial(mended, trawler).at([19])


def test_the_gap_to_theory_is_told(trawler, mended):
    """A separate calculation finds that the measured rpm imply 41 to 52 kN."""
    trial = pr.analyse_pitch_trial(mended, trawler, standard_speed_knots=3.55)
    assert "41 kN to 52 kN" in disagreement(trial, theory_of(trial), SI)
    assert {*trial.at(), *trial.runs} <= set(terms())


def test_runs_are_read_in_their_order_with_gaps_and_any_unit():
    text = "Pitch angle,rpm,V (kn),IHP (PS),Pmax (bar),Exhaust (°F),Fuel consumption (g/kWh)\n"
    table = read(f"{text}16,240,3.7,400,54,500,205\n12,290,3.5,,50,-,200\n", "t", "pitch-trial").table
    assert table.iloc[0].to_list() == pytest.approx([16, 240, 3.7, 0.4 * PS, 5.4, 260, 205])
    assert table.iloc[1].isna().sum() == 2
    with pytest.raises(pr.InputError, match=r'row 2, column "rpm": the cell is empty'):
        read(f"{text}16,,3.7,400,54,500,205\n12,290,3.5,,50,-,200\n", "t", "pitch-trial")


@pytest.mark.slow
def test_the_report_holds_the_trial_or_says_why_not(trawler, mended):
    page = report_html(trawler, SI)
    for words in ("recommended pitch angle is 15.8°", "Run 3: Its fuel", "Likely reasons", "the load curve only"):
        assert words in page
    trawler.pitch_trial.runs = mended[:3]
    assert "three or more different pitch angles" in report_html(trawler, SI)

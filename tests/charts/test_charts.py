import inspect

import holoviews as hv
import numpy as np
import pytest

import propulsion as pr
from propulsion.charts import blade_chart, bp_chart, design_chart, pitch_chart, sato_charts
from propulsion.propeller.series import SERIES
from propulsion.studies.assessment import Assessment
from propulsion.units import SI, UNITS


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name in pr.charts.__all__ if name not in ("design", "pitch_trial")])
def test_a_chart_renders_with_its_caption(name, ship, trawler):
    """HoloViews only logs an error in a hook, so this looks for what the last line of ours sets."""
    chart = getattr(pr.charts, name)
    ship = pr.load_example("waterjet-35kn") if "jet" in name or name == "pump" else ship
    ghost = {"pinned": trawler} if "pinned" in inspect.signature(chart).parameters else {}
    figure = hv.render(chart(ship, units="imperial", **ghost))
    assert figure.below[-1].text
    assert figure.xgrid.ticker is figure.below[0].ticker


@pytest.mark.parametrize("series", SERIES)
def test_the_bp_chart_agrees_with_the_solver_for_every_blade_number(series):
    for blades in SERIES[series].blade_numbers:
        area = SERIES[series].tested(blades).area_ratio[0]
        duty = pr.Duty(series=series, blades=blades, area_ratio=area)
        chart = bp_chart.bp_chart(duty.propeller(), duty.water, SI, None, None)
        texts = chart.layer("efficiency labels").data
        assert len(texts["text"]) >= 4
        grid = {name: chart.layer("readout").data[name][0][20, 70] for name in ("bp", "pitch_ratio", "delta", "image")}
        duty.update(rpm=duty.rpm * grid["bp"] / duty.optimum().bp, delta=grid["delta"])
        assert (duty.chosen().pitch_ratio, duty.chosen().efficiency) == pytest.approx(
            (grid["pitch_ratio"], grid["image"]), rel=1e-4
        )


def test_the_imperial_chart_uses_horsepower_and_feet(ship):
    metric, imperial = (bp_chart.of_ship(Assessment(ship), UNITS[name]) for name in ("metric", "imperial"))
    assert (imperial.layer("ship").data["x"] / metric.layer("ship").data["x"]) ** 4 == pytest.approx(
        735.5 / 745.7, rel=1e-4
    )
    assert "hp, knots and feet" in imperial.caption


def test_the_bp_background_is_reused_when_only_the_point_moves(ship):
    before = bp_chart.of_ship(Assessment(ship), SI)
    ship.propeller.pitch_ratio = 0.8
    after = bp_chart.of_ship(Assessment(ship), SI)
    assert after.layer("efficiency") is before.layer("efficiency")
    assert not np.array_equal(after.layer("ship").data["x"], before.layer("ship").data["x"])


def test_the_pitch_study_advises_by_kind_of_propeller(ship, trawler):
    fixed, turned = (
        pitch_chart.of_ship(Assessment(each), SI).layer("reasons").data["text"] for each in (ship, trawler)
    )
    assert fixed == ["light running 4 to 7 %", "warning: blade area too small", "overspeed", "too much torque"]
    assert turned[0].startswith("least fuel at")
    assert "barred range" in turned


@pytest.mark.parametrize("view", sato_charts.VIEWS)
def test_each_of_satos_charts_puts_the_two_optima_on_their_lines(ship, view):
    chart = sato_charts.of_ship(Assessment(ship), SI, view=view)
    assert np.isfinite(chart.layer("peak_efficiency").data["x"]).sum() > 20
    for mark, line in (("optimum", "optimum_diameter"), ("best rpm", "optimum_rpm")):
        point, along = chart.layer(mark).data, chart.layer(line).data
        order = np.argsort(along["x"])[: np.isfinite(along["x"]).sum()]
        assert np.interp(point["x"], along["x"][order], along["y"][order]) == pytest.approx(point["y"], rel=0.004)


def test_a_design_sits_on_the_corner_of_its_feasible_region(ship):
    design = pr.design_propeller(ship, max_diameter_m=2.65)
    chart = design_chart.of_design(design.assessment, design.brief, SI)
    region = chart.layer("feasible").data
    rpm, diameter = (np.array(region[name][0][0][0]) for name in ("xs", "ys"))
    assert diameter.max() == pytest.approx(2.65)
    assert rpm.min() >= design.rpm
    for limit in ("diameter", "cavitation"):
        edge = chart.layer(limit).data
        order = np.argsort(edge["x"])[: np.isfinite(edge["x"]).sum()]
        assert np.interp(design.rpm, edge["x"][order], edge["y"][order]) == pytest.approx(2.65, rel=1e-3)
    assert hv.render(pr.charts.design(design)).below[-1].text


def test_a_borrowed_outline_says_so(ship):
    assert "skew is borrowed" in blade_chart.of_ship(Assessment(ship), SI).caption
    assert (
        "Wageningen B outline stands in"
        in blade_chart.of_ship(Assessment(pr.load_example("morita-fast-craft")), SI).caption
    )

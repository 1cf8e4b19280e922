import numpy as np
import pytest

import propulsion as pr
from propulsion.charts import hydrostatic_charts, lines_charts, oblique_chart
from propulsion.hull import cuts
from propulsion.hull.offsets import Offsets
from propulsion.studies.assessment import Assessment
from propulsion.studies.form.hold import Hold, bounds_of
from propulsion.studies.form.lines import lines_of
from propulsion.units import FOOT, SI, UNITS

OF_A_SHIP = (
    lines_charts.body_plan,
    lines_charts.plans,
    lines_charts.form_curves,
    oblique_chart.of_ship,
    hydrostatic_charts.curves,
)


def wigley_breadth(x, z):
    return 5 * (1 - (x / 50 - 1) ** 2) * (1 - (1 - z / 6.25) ** 2)


def wigley():
    x, z = (each.ravel() for each in np.meshgrid(np.linspace(0, 100, 21), np.linspace(0, 6.25, 11)))
    table = Offsets(x_m=x, z_m=z, half_breadth_m=wigley_breadth(x, z))
    return pr.Ship(hull=pr.Hull(length_m=100, beam_m=10, draught_m=6.25, displacement_t=2850, offsets=table))


def merchant(block, lcb):
    mass = 1.025 * block * 140 * 21 * 8
    method = pr.Holtrop(lcb_percent=lcb)
    return pr.Ship(hull=pr.Hull(length_m=140, beam_m=21, draught_m=8, displacement_t=mass, resistance=method))


def test_the_cuts_of_wigleys_hull_lie_on_its_formula():
    """To a centimetre, which is a tenth of a pixel on a page."""
    grid = lines_charts.whole_grid(wigley().hull.offsets.shape())
    (buttock,) = cuts.buttocks(grid, np.array([2.5]))
    assert wigley_breadth(*buttock.T) == pytest.approx(2.5, abs=0.01)
    assert cuts.waterlines(grid, np.array([3.0]))[0] == pytest.approx(wigley_breadth(grid.x, 3.0), abs=0.01)
    outline = np.vstack(cuts.profile(grid))
    assert [*outline.min(axis=0), *outline.max(axis=0)] == pytest.approx([0, 0, 100, 6.25], abs=0.01)


@pytest.mark.parametrize(("block", "lcb"), [(0.55, -1.5), (0.62, -1), (0.7, 0.5), (0.8, 2), (0.87, 2.5)])
def test_sections_of_series_60_type_do_not_cross(block, lcb):
    chart = lines_charts.body_plan(Assessment(merchant(block, lcb)), SI)
    assert "Series 60 type" in chart.title and "Bulb and transom are left out" in chart.caption
    sections = chart.layer("sections").data["x"].reshape(22, -1)[:, :-1]
    aft, fore = -sections[np.nanmin(sections, axis=1) < 0], sections[np.nanmax(sections, axis=1) > 0]
    assert np.diff(aft, axis=0).min() > -0.01 and np.diff(fore, axis=0).max() < 0.01
    assert (aft.max(), fore.max()) == pytest.approx((10.5, 10.5), abs=0.01)


def test_drawings_are_to_scale_and_in_the_display_units():
    ship, feet = Assessment(merchant(0.7, 0.5)), UNITS["imperial"]
    body, plans = lines_charts.body_plan(ship, feet), lines_charts.plans(ship, feet)
    assert body.to_scale and plans.to_scale and oblique_chart.of_ship(ship, feet).to_scale
    assert body.layer("waterline").data["y"] == pytest.approx(8 / FOOT)
    centreline = min(at for at, label in plans.y.ticks if label == "0")
    assert np.nanmin(plans.layer("waterline").data["y"]) == pytest.approx(centreline)
    assert np.nanmax(plans.layer("waterlines").data["y"]) - centreline == pytest.approx(10.5 / FOOT)


def test_the_area_curve_encloses_the_prismatic_coefficient():
    areas = lines_charts.form_curves(Assessment(wigley()), SI).layer("areas").data
    assert np.trapezoid(areas["y"], areas["x"]) / 100 == pytest.approx(2 / 3, abs=1e-3)


def test_a_hydrostatic_curve_read_by_its_legend_gives_the_closed_form():
    kb = hydrostatic_charts.curves(Assessment(wigley()), SI).layer("kb_m")
    assert kb.data["x"][-1] * float(kb.legend.split()[-2]) == pytest.approx(5 * 6.25 / 8, rel=1e-3)


def test_the_area_under_a_holds_curve_is_its_volume():
    found = lines_of(merchant(0.7, 0.5))
    hold = bounds_of(Hold(aft_m=80, fore_m=125, floor_m=1.5), found.table)
    line = hydrostatic_charts.hold_areas(found, hold, SI).layer("hold").data
    assert np.trapezoid(line["y"], line["x"]) == pytest.approx(hold.volume(found.table), rel=2e-3)


@pytest.mark.parametrize("chart", OF_A_SHIP)
def test_a_craft_without_lines_gets_the_reason(chart):
    (reason,) = chart(Assessment(pr.load_example("savitsky-1964")), SI).layer("reason").data["text"]
    assert "planing" in reason

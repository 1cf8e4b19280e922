import math

import pytest
from propulsion.dashboards.pages.base import Page
from propulsion.dashboards.workbench import Workbench

import propulsion as pr
from propulsion.engine.fuel import FUELS, FuelCurve
from propulsion.studies.assessment import Assessment
from propulsion.units import SI, coherent
from propulsion.working.formula import typeset
from propulsion.working.ship import of_ship, of_towing

pytestmark = pytest.mark.filterwarnings("ignore::propulsion.RangeWarning")


def assert_consistent(working):
    """The results are the solver's, so each shown formula must give its result from the shown values."""
    assert any(step.formula for step in working.steps)
    for step in working.steps:
        if step.formula and not math.isnan(step.result):
            assert eval(step.formula, vars(math) | step.values) == pytest.approx(step.result, rel=2e-6, abs=1e-9), (
                step.title
            )
        assert step.source
    assert "<math>" in working.html()


def results(working):
    """Each step's result, in the unit that its name ends in."""
    return {step.name: coherent(step.name).store(step.result) for step in working.steps}


VARIANTS = [
    {},
    {"sea_margin": 0.15, "shafts": 2, "tow_force_kn": 30},
    {"speed_knots": 0, "tow_force_kn": 50, "sea_margin": 0.1},
    {"propeller": pr.Propeller(series="ka-19a", cavitation_limit="keller", full_scale=True)},
    {"propeller": pr.Propeller(full_scale=True)},
]


@pytest.mark.parametrize("changes", VARIANTS)
@pytest.mark.parametrize("name", pr.examples())
def test_every_formula_gives_its_result(name, changes):
    assert_consistent(pr.explain(pr.load_example(name).copy(**changes)))


@pytest.mark.parametrize("own", [{}, {"diameter_m": 2.7}])
def test_a_typed_duty_is_explained(own):
    assert_consistent(pr.explain(pr.Duty(**own)))


def test_a_design_and_a_check_are_explained(ship):
    design = pr.explain(pr.design_propeller(ship, max_diameter_m=2.65))
    assert_consistent(design)
    assert "The diameter limit binds" in str(design)
    assert_consistent(pr.explain(pr.burrill(ship.propeller, thrust_kn=194, advance_speed_knots=12.32, rpm=298)))
    with pytest.raises(pr.InputError, match="explain takes"):
        pr.explain("ship")


def test_a_step_reads_as_in_a_textbook_in_the_chosen_units(ship):
    assert "T = R / (1 − t) = 163,205 / (1 − 0.159) = 194,061 N = 19,789 kgf" in str(pr.explain(ship, units="metric"))


def test_brackets_are_kept_where_they_matter():
    assert typeset("a - (b - c) / (d * e) * (f + g)**2", {"c": -1}).text == "a − (b − (−1)) / (d × e) × (f + g)^2"


def test_a_name_stays_text(ship):
    assert "<script>" not in pr.explain(ship.copy(name="<script>alert(1)</script>"))._repr_html_()


@pytest.mark.parametrize("name", ["morita-3000ps", "tenyo-maru"])
def test_every_key_figure_has_a_step(name):
    page = Page(Workbench(pr.load_example(name)))
    assert {figure.name for figure in page.figures()} <= {step.name for step in page.working().steps}


HULLS = [
    ({"length_m": 205, "beam_m": 32, "draught_m": 10, "displacement_t": 38437.5}, {}),
    ({"length_m": 320, "beam_m": 58, "draught_m": 20.8, "displacement_t": 320000}, {"bulbous_bow": True}),
    ({"length_m": 130, "beam_m": 10, "draught_m": 2.5, "displacement_t": 1250}, {"open_stern": True}),
    ({"length_m": 90, "beam_m": 16, "draught_m": 2.6, "displacement_t": 2000}, {"wet_transom": True}),
    (
        {"length_m": 30, "beam_m": 10, "draught_m": 4, "displacement_t": 620},
        {"roughness_um": 400, "thruster_diameter_m": 1, "bulb_area_m2": 2, "bulb_height_m": 2.8, "stern_trim_m": 0.4},
    ),
]


@pytest.mark.parametrize("edition", [1982, 1984])
@pytest.mark.parametrize("shafts", [1, 2])
@pytest.mark.parametrize(("size", "inputs"), HULLS)
@pytest.mark.slow
def test_holtrop_is_explained_on_every_branch(size, inputs, shafts, edition):
    """The hulls are constructed to fall on both sides of each of the formulas' conditions."""
    hull = pr.Hull(**size, resistance=pr.Holtrop(edition=edition, **inputs))
    ship = pr.Ship(hull=hull, shafts=shafts, propeller=pr.Propeller(diameter_m=0.45 * hull.draught_m))
    for froude in (0, 0.02, 0.2, 0.47, 0.7):
        ship.speed_knots = froude * math.sqrt(9.81 * hull.length_m) / 0.5144
        working, row = pr.explain(ship), pr.resistance(ship).drop(columns=["speed_knots", "notes"]).iloc[0]
        assert_consistent(working)
        assert {name: results(working)[name] for name in row.index} == pytest.approx(row.to_dict())
    assert "Estimated, as none is given" in str(working)
    assert "resistance curve" not in str(working)


@pytest.mark.parametrize("speed", [0, 4, 12, 40])
@pytest.mark.parametrize(
    "inputs", [{}, {"hump_factor": True, "appendage_drag_percent": 8, "air_drag_area_m2": 9, "chine_beam_m": None}]
)
def test_savitsky_is_explained_from_rest_to_planing(inputs, speed):
    ship = pr.load_example("savitsky-1964").copy(speed_knots=speed)
    ship.hull.resistance.update(**inputs)
    working = pr.explain(ship)
    assert_consistent(working)
    assert results(working)["resistance_kn"] == pytest.approx(pr.resistance(ship)["resistance_kn"][0])
    assert ("too slow to plane" in str(working)) == (speed < 7)
    assert "trim_deg" in results(pr.explain(ship, topic="resistance"))


def test_a_hull_with_no_solution_gives_the_reason():
    planing = pr.load_example("savitsky-1964").copy(speed_knots=15)
    planing.hull.resistance.lcg_m = 0.5
    assert "balances the hull" in str(pr.explain(planing))
    impossible = pr.load_example("holtrop-1982")
    impossible.hull.displacement_t = 90_000
    assert "block coefficient" in of_ship(Assessment(impossible), SI).html()
    assert "block coefficient" in str(of_towing(Assessment(impossible), SI))
    with pytest.raises(pr.InputError, match="block coefficient"):
        pr.explain(impossible)


@pytest.mark.parametrize(
    "changes",
    [
        *({"fuel": fuel} for fuel in FUELS),
        {"kind": "electric"},
        {"shop_test": FuelCurve(load_percent=[50, 75, 110], sfc_g_kwh=[190, 182, 188])},
    ],
)
def test_consumption_is_explained_for_each_kind_of_engine(ship, changes):
    ship.engine.update(**changes)
    working, row = pr.explain(ship), pr.predict(ship).iloc[0]
    assert_consistent(working)
    names = [ship.engine.consumes, *(name for name in row.index if name.endswith(("_day", "_mile", "_g_kwh")))]
    assert [results(working)[name] for name in names] == pytest.approx(row[names].to_list())
    assert ("shop test" in str(working)) == ("shop_test" in changes)


@pytest.mark.parametrize("name", ["harbour-tug", "morita-3000ps", "tenyo-maru"])
def test_top_speed_and_pull_are_explained(name):
    ship = pr.load_example(name)
    top, towing = pr.attainable_speed(ship), pr.explain(ship, topic="towing")
    assert_consistent(pr.explain(top))
    assert_consistent(towing)
    assert results(pr.explain(ship, topic="top-speed"))["top_speed_knots"] == pytest.approx(top.speed_knots)
    pulls = pr.towing(ship, speed_knots=[0, ship.speed_knots])["pull_kn"].to_list()
    assert [results(towing)[each] for each in ("bollard_pull_kn", "pull_kn")] == pytest.approx(pulls, nan_ok=True)


@pytest.mark.parametrize("inputs", [{"draught_m": 12.5}, {"kind": "coaster", "deadweight_t": 1500, "speed_knots": 11}])
def test_a_concept_is_explained(inputs):
    working = pr.explain(pr.Concept(**inputs))
    assert_consistent(working)
    assert {"length_m", "beam_m", "draught_m", "diameter_m", "rated_power_kw", "rated_rpm"} <= results(working).keys()
    assert "A starting point" in str(working)


def test_a_table_or_a_wrong_topic_is_refused_with_the_remedy(ship):
    with pytest.raises(pr.InputError, match=r"topic=.*'towing'"):
        pr.explain(pr.resistance(ship))
    with pytest.raises(pr.InputError, match="top-speed"):
        pr.explain(ship, topic="top speed")
    with pytest.raises(pr.InputError, match="is for a ship"):
        pr.explain(pr.Concept(), topic="towing")

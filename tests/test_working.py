import math

import pytest
from propulsion.dashboards.pages.base import Page
from propulsion.dashboards.workbench import Workbench

import propulsion as pr
from propulsion.working.formula import typeset

pytestmark = pytest.mark.filterwarnings("ignore::propulsion.RangeWarning")


def assert_consistent(working):
    """The results are the solver's, so each shown formula must give its result from the shown values."""
    assert any(step.formula for step in working.steps)
    for step in working.steps:
        if step.formula:
            assert eval(step.formula, vars(math) | step.values) == pytest.approx(step.result, rel=2e-6, abs=1e-9), (
                step.title
            )
        assert step.source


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

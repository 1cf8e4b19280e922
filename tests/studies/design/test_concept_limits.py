"""A concept within limits on its length and its beam."""

import re

import pytest

import propulsion as pr
from propulsion.files.cases import case_text
from propulsion.studies.design.concept import Concept, sketch_of
from propulsion.units import SI
from propulsion.working.concept import of_sketch
from tests.working.test_working import assert_consistent

pytestmark = pytest.mark.filterwarnings("ignore::propulsion.RangeWarning")
CARGO = {"deadweight_t": 70_000, "speed_knots": 14.5}


@pytest.fixture(scope="module")
def free():
    return pr.concept_ship("bulk-carrier", **CARGO)


@pytest.mark.parametrize(
    ("limits", "binding"),
    [
        ({"max_beam_m": 32.26, "max_length_m": 229}, ("length", "beam")),
        ({"max_beam_m": 33.337}, ("beam",)),
        ({"max_length_m": 199.99}, ("length",)),
        ({"max_beam_m": 32.26, "draught_m": 12.5}, ("beam",)),
        ({"max_length_m": 210, "draught_m": 12.5}, ("length",)),
    ],
)
def test_the_other_dimensions_keep_the_deadweight(free, limits, binding):
    sketch = sketch_of(Concept(**CARGO, **limits))
    hull = sketch.ship.hull
    assert sketch.binding == binding
    for name in binding:
        limit = limits[f"max_{name}_m"]
        assert limit - 0.01 < getattr(hull, f"{name}_m") <= limit
        assert f"{name} is at its limit of {limit:g} m" in sketch.ship.remark
    assert hull.displacement_t == free.hull.displacement_t
    assert hull.draught_m == limits.get("draught_m", hull.draught_m)
    assert pr.hydrostatics(sketch.ship).displacement_t[0] == pytest.approx(hull.displacement_t, rel=0.001)
    assert_consistent(of_sketch(sketch, SI))


def test_limits_that_do_not_bind_change_nothing(free):
    assert case_text(pr.concept_ship("bulk-carrier", **CARGO, max_beam_m=49, max_length_m=366)) == case_text(free)


def test_an_impossible_set_names_a_beam_and_a_draught_that_would_do():
    limits = {"max_beam_m": 32.26, "max_length_m": 229, "draught_m": 12}
    with pytest.raises(pr.InputError, match="No ship of this type carries 70,000 t") as refusal:
        pr.concept_ship("bulk-carrier", **CARGO, **limits)
    beam, draught = map(float, re.findall(r"(?:beam|draught) of ([\d.]+) m", str(refusal.value)))
    for change in ({"max_beam_m": beam}, {"draught_m": draught}):
        assert pr.concept_ship("bulk-carrier", **CARGO, **limits | change).hull.length_m <= 229


@pytest.mark.parametrize("limits", [{"max_beam_m": 2}, {"max_beam_m": 20}, {"max_length_m": 10}, {"max_length_m": 120}])
def test_a_limit_that_leaves_no_ships_proportions_is_refused(limits):
    with pytest.raises(pr.InputError, match="Ease a limit"):
        pr.concept_ship("bulk-carrier", **CARGO, **limits)

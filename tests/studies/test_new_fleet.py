"""What holds for a new ship of any of the seven kinds."""

import re

import pytest

import propulsion as pr
from propulsion.files.cases import case_text, parse_case, to_table
from propulsion.studies.assessment import Assessment
from propulsion.studies.design.new_ship import Known, build
from propulsion.studies.verdict import judge
from propulsion.units import SI

from .. import fleet

pytestmark = [pytest.mark.slow, pytest.mark.filterwarnings("ignore::propulsion.RangeWarning")]


@pytest.mark.parametrize("seed", fleet.SEEDS)
def test_a_new_ship_works_and_answers_to_power_and_weight(seed, record_property):
    kind, figures = fleet.figures_of(seed)
    ship = pr.new_ship(kind, **figures)
    verdict, top = judge(Assessment(ship), SI), pr.attainable_speed(ship)
    assert [text for level, text in verdict if level == "bad"] == []
    assert not re.search("surface|ship's draught", pr.predict(ship).notes[0])
    assert top.engine_rpm == pytest.approx(ship.engine.rated_rpm, rel=0.05)
    low, high = top.speed_range_knots
    assert low < top.speed_knots < high

    reopened = parse_case(case_text(ship).encode(), "case")
    assert to_table(build(Known.of_ship(reopened))) == to_table(ship)

    figures = figures | {"speed_knots": None, "rated_power_kw": ship.engine.rated_power_kw}
    own, stronger, heavier = (
        pr.new_ship(kind, **figures | change)
        for change in (
            {},
            {"rated_power_kw": 1.1 * ship.engine.rated_power_kw},
            {"displacement_t": 1.05 * ship.hull.displacement_t},
        )
    )
    speed = pr.attainable_speed(own).speed_knots
    assert pr.attainable_speed(stronger).speed_knots >= speed
    heavy_speed = pr.attainable_speed(heavier).speed_knots
    if heavy_speed < speed:
        return
    light, heavy = (pr.predict(each, speed_knots=[speed, heavy_speed]) for each in (own, heavier))
    if (heavy.resistance_kn < light.resistance_kn).any():
        record_property("faster_by", "resistance")
        return
    # Holtrop gives a fuller hull better propulsion factors, which can outweigh a very small rise of resistance.
    record_property("faster_by", f"factors, {heavy_speed / speed - 1:.2%}")
    factors = {name: light[name][0] for name in ("wake_fraction", "thrust_deduction", "relative_rotative_efficiency")}
    light_speed, heavy_speed = (
        pr.attainable_speed(pr.new_ship(kind, **figures | factors | {"displacement_t": each.hull.displacement_t}))
        for each in (own, heavier)
    )
    assert heavy_speed.speed_knots < light_speed.speed_knots


def test_a_new_ship_is_not_matched_in_a_false_hollow_that_it_cannot_reach():
    """Van Oortmerssen gives this hull 89 kN at 14 kn and 31 kN at 16 kn. The engine cannot pass the first."""
    sizes = {"length_m": 43.3, "beam_m": 8.77, "draught_m": 1.99, "displacement_t": 507}
    ship = pr.new_ship("ferry", **sizes, shafts=1, rated_power_kw=520)
    assert 11.5 < pr.attainable_speed(ship).speed_knots < 12.5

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
    if pr.attainable_speed(heavier).speed_knots >= speed:
        # A regression may give a fuller hull less resistance, or so little more that its larger wake makes up for it.
        light, heavy = (pr.predict(each, speed_knots=speed).iloc[0] for each in (own, heavier))
        drag_falls = heavy.resistance_kn < light.resistance_kn
        record_property("faster_by", "resistance" if drag_falls else "wake")
        assert drag_falls or heavy.thrust_kn * heavy.advance_speed_knots < light.thrust_kn * light.advance_speed_knots

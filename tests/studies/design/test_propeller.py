import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import propulsion as pr
from propulsion.studies.design.search import Search

from ...strategies import propellers

pytestmark = pytest.mark.filterwarnings("ignore::propulsion.RangeWarning")


def test_the_bulk_carriers_top_speed():
    """Sheng and Liu, Ship Theory, volume 2, read from the AU chart: 16.11 kn."""
    design = pr.design_propeller(pr.load_example("bulk-carrier-25000t"), cavitation_limit=None)
    assert design.speed_knots == pytest.approx(16.11, abs=0.1)
    assert not design.active_limits


def test_with_a_fixed_area_and_no_limit_it_is_the_optimum_of_the_bp_chart(ship):
    design = pr.design_propeller(ship, cavitation_limit=None, area_ratio=0.55)
    duty = {"advance_speed_knots": 0.758 * design.speed_knots, "power_kw": 0.95 * design.brake_power_kw, "rpm": 300}
    best = pr.optimum_propeller(series="mau", water=ship.water, **duty)
    assert design.propeller.diameter_m == pytest.approx(best.diameter_m, rel=1e-3)
    assert design.propeller.diameter_m == pytest.approx(2.65, rel=0.01)


def test_a_binding_limit_costs_what_lifting_it_gains(ship):
    before = repr(ship)
    design = pr.design_propeller(ship, cavitation_limit="merchant", max_diameter_m=2.65, max_tip_speed_m_s=60)
    lifted = {
        "diameter": pr.design_propeller(ship, cavitation_limit="merchant"),
        "cavitation": pr.design_propeller(ship, cavitation_limit=None, max_diameter_m=2.65),
    }
    assert design.active_limits == pytest.approx(
        {name: each.efficiency - design.efficiency for name, each in lifted.items()}, abs=1e-5
    )
    assert repr(ship) == before


def maybe(strategy):
    return st.one_of(st.none(), strategy)


@pytest.mark.slow
@settings(max_examples=80)
@given(
    propellers(),
    st.floats(0, 0.2),
    st.fixed_dictionaries(
        {
            "max_diameter_m": maybe(st.floats(2.3, 3.3)),
            "cavitation_limit": st.sampled_from([None, "merchant", "warship", "keller", "back-10"]),
            "max_tip_speed_m_s": maybe(st.floats(35, 50)),
            "light_running_margin": maybe(st.floats(0, 0.07)),
            "speed_knots": maybe(st.floats(14, 16)),
            "free_gear_ratio": st.booleans(),
        }
    ),
)
def test_a_design_keeps_every_limit_and_beats_the_scan(propeller, sea_margin, limits):
    ship = pr.load_example().copy(propeller=propeller, sea_margin=sea_margin)
    try:
        design = pr.design_propeller(ship, **limits)
    except pr.NoSolution as reason:
        assert re.search("To get one, (raise|choose)|Choose another series", str(reason))
        return
    made, row, tested = design.propeller, pr.predict(design.ship).iloc[0], propeller.tested
    assert made.diameter_m <= (limits["max_diameter_m"] or 15)
    assert np.pi * row.rpm / 60 * made.diameter_m <= (limits["max_tip_speed_m_s"] or 200)
    assert tested.pitch_ratio[0] <= made.pitch_ratio <= tested.pitch_ratio[1]
    assert tested.area_ratio[0] <= made.area_ratio <= tested.area_ratio[1]
    if limit := limits["cavitation_limit"]:
        check = pr.burrill(
            made, thrust_kn=row.thrust_kn, advance_speed_knots=row.advance_speed_knots, rpm=row.rpm, water=ship.water
        )
        assert check.required_area_ratio(limit) <= made.area_ratio
    assert (
        (row.speed_knots == limits["speed_knots"])
        if limits["speed_knots"]
        else row.engine_load == pytest.approx(0.85, rel=2e-6)
    )
    if limits["light_running_margin"] is None:
        assert row.engine_rpm == pytest.approx(300, rel=2e-6)
    else:
        assert design.assessment.figures["light_running_margin"] == pytest.approx(
            limits["light_running_margin"], abs=2e-6
        )

    search = Search(ship, design.brief)
    rivals = search.scan.merit[search.scan.keeps(list(search.scan.excess)) & search.trusted]
    merit = -np.log(1000 * row.brake_power_kw) if limits["speed_knots"] else np.log(row.speed_knots)
    assert merit >= rivals.max(initial=-np.inf) - 1e-6


def test_a_list_of_gears_lies_between_the_fixed_and_the_free_one(ship):
    gears = ({}, {"gear_ratios": [1, 1.2, 3]}, {"free_gear_ratio": True})
    fixed, listed, free = (pr.design_propeller(ship, max_diameter_m=3, **each) for each in gears)
    assert fixed.speed_knots < listed.speed_knots < free.speed_knots
    assert (listed.gear_ratio, listed.rpm) == (1.2, pytest.approx(250))


@pytest.mark.parametrize(("name", "value"), [("max_diameter_m", 2.0), ("max_tip_speed_m_s", 25)])
def test_the_advice_on_an_impossible_limit_is_just_enough(ship, name, value):
    with pytest.raises(pr.NoSolution, match=f"raise {name}") as refusal:
        pr.design_propeller(ship, **{name: value})
    advised = float(re.search(f"{name} from \\S+ to (\\S+)", str(refusal.value))[1])
    assert pr.design_propeller(ship, **{name: advised}).speed_knots > 15
    with pytest.raises(pr.NoSolution):
        pr.design_propeller(ship, **{name: 0.99 * advised})


def test_a_bad_limit_is_named(ship):
    with pytest.raises(pr.InputError, match=r"max_diameter_m must be .* not -1"):
        pr.design_propeller(ship, max_diameter_m=-1)
    with pytest.raises(pr.InputError, match='Did you mean "max_diameter_m"'):
        pr.design_propeller(ship, max_diameter=2)
    with pytest.raises(pr.NoSolution, match="Lower the tow force"):
        pr.design_propeller(ship.copy(tow_force_kn=5000))


def test_the_comparison_shows_ties_resonance_and_refusals(ship):
    ship.engine.cylinders = 8
    table = pr.compare_propellers(ship, max_diameter_m=2.65).set_index(["series", "blades"])
    assert len(table) == 14
    assert table.efficiency.dropna().is_monotonic_decreasing
    assert table["rank"]["mau", 4] == table["rank"]["wageningen-b", 4] < table["rank"]["wageningen-b", 7]
    assert "wageningen-b 4" in table.ties["mau", 4]
    assert ["resonate" in table.notes["mau", blades] for blades in (4, 5, 6)] == [True, False, False]
    assert np.isnan(table.efficiency["wageningen-b", 2])
    assert "To get one" in table.notes["wageningen-b", 2]


@pytest.mark.parametrize("name", ["morita-fast-craft", "morita-fast-craft-larger"])
def test_the_fast_craft_states_the_polynomials_miss_truly(name):
    craft = pr.load_example(name)
    row = pr.predict(craft).iloc[0]
    assert f"{row.rpm:.0f} rpm and {row.open_water_efficiency:.3f}" in craft.remark
    assert "area ratio is outside" in row.notes

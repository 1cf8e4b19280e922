"""The least thickness of the blades, and the advice when they are too thin."""

import re

import numpy as np
import pytest

import propulsion as pr
from propulsion.propeller.thickness_rule import MATERIALS, least_thickness
from propulsion.reports.strength import blade_strength
from propulsion.studies.assessment import Assessment
from propulsion.studies.design.verdict import judge_design
from propulsion.studies.running.thickness_verdict import judge_thickness
from propulsion.units import SI
from propulsion.validation.strength import thickness
from propulsion.working.thickness import of_thickness

from ... import fleet
from ...working.test_working import assert_consistent

pytestmark = pytest.mark.filterwarnings("ignore::propulsion.RangeWarning")


def au5_65(rpm=118.5, **changes):
    sizes = dict(series="mau", blades=5, area_ratio=0.65, diameter_m=5.747, pitch_ratio=0.782) | changes
    return pr.Ship(propeller=pr.Propeller(**sizes), engine=pr.Engine(rated_power_kw=8650, rated_rpm=rpm))


def is_enough(ship):
    table = pr.blade_thickness(ship)
    return (table.least_mm <= table.series_mm).all()


def test_each_term_matches_the_worked_example():
    """It was worked separately, and its chords are printed to four digits."""
    terms = least_thickness(
        power_kw=8650,
        rpm=118.5,
        blades=5,
        diameter=5.747,
        pitch_ratio=0.782,
        expanded_ratio=0.65,
        chord=np.array([1.218, 1.674]),
        rake_deg=10,
        material=MATERIALS["nickel-aluminium-bronze"],
    )
    worked = [[2201.0, 795.8], [35879, 9439], [1329.6, 1162.9], [0.2875, 0.1829], [181.2, 88.8]]
    assert np.array(terms) == pytest.approx(np.array(worked), rel=5e-4)


def test_a_ship_gives_the_worked_example():
    """The example's chord at 0.25 R is on a straight line between the tabled ones. The outline's is 0.3 % wider."""
    table = pr.blade_thickness(au5_65())
    assert table.radius_ratio.to_list() == [0.25, 0.6]
    assert table.least_mm.to_list() == pytest.approx([181.2, 88.8], rel=0.003)
    assert table.series_mm.to_list() == pytest.approx([220, 125], abs=0.5)
    assert pr.blade_thickness(au5_65(material="manganese-bronze")).least_mm[0] == pytest.approx(229, rel=0.005)
    assert [round(100 * (check.ours / check.reference - 1)) for check in thickness()] == [0, 0, 0, 4]


def test_it_is_the_propellers_rpm_that_counts():
    geared = au5_65(rpm=474)
    geared.engine.gear_ratio = 4
    assert pr.blade_thickness(geared).equals(pr.blade_thickness(au5_65()))


def test_an_empty_rake_is_the_series_own_or_is_marked_as_assumed():
    assert Assessment(pr.Ship()).estimates["rake_deg"] == 15
    assert "rake" not in pr.blade_thickness(pr.Ship()).notes[0]
    assert "a rake of 10° is assumed" in pr.blade_thickness(au5_65()).notes[0]
    upright = pr.blade_thickness(au5_65(rake_deg=0))
    assert upright.notes[0] == "" and upright.least_mm[0] < 175


def test_no_thickness_will_do_beyond_the_stated_tip_speed():
    level, text = judge_thickness(au5_65(rpm=400))[0]
    most = float(re.search(r"well under (\d+) m/s", text)[1])
    below, above = (pr.blade_thickness(au5_65(rpm=60 * tip / (np.pi * 5.747))) for tip in (most, most + 1))
    assert level == "bad" and below.least_mm.notna().all()
    assert np.isnan(above.least_mm[0]) and "no thickness will do" in above.notes[0]


def test_controllable_blades_are_flagged_and_keep_their_thickness_when_turned():
    ship = au5_65(controllable_pitch=True)
    ship.propeller.pitch_angle_deg = 8
    with pytest.warns(pr.RangeWarning, match="0.35 R"):
        assert pr.blade_thickness(ship).least_mm.equals(pr.blade_thickness(au5_65()).least_mm)
    assert "good" not in [level for level, _ in judge_thickness(ship)]


def test_a_borrowed_outline_too_fine_a_pitch_and_a_waterjet_are_said():
    assert "Wageningen B's" in pr.blade_thickness(pr.load_example("motor-cruiser")).notes[0]
    fine = pr.blade_thickness(au5_65(pitch_ratio=0.1))
    assert fine.least_mm.isna().all() and "no answer below" in fine.notes[0]
    jet = pr.load_example("waterjet-35kn")
    assert blade_strength(Assessment(jet), SI) is None
    with pytest.raises(pr.InputError, match="waterjet"):
        pr.blade_thickness(jet)


def changes_in(way):
    changes = {name: float(value) for name, value in re.findall(r"(rake_deg|area_ratio) to ([\d.]+)", way)}
    return changes | ({"material": "nickel-aluminium-bronze"} if "choose nickel" in way else {})


def test_each_remedy_works_on_the_fleet_and_costs_what_it_says():
    followed = set()
    for ship in (fleet.ship_of(seed) for seed in fleet.SEEDS):
        if ship.drive != "propeller":
            continue
        ship = ship.copy(propeller=ship.propeller.copy(material="manganese-bronze"))
        (level, text), table = judge_thickness(ship)[0], pr.blade_thickness(ship).set_index("radius_ratio")
        assert (level in ("good", "note")) == is_enough(ship)
        for more, radius in re.findall(r"(\d+) % thicker at ([\d.]+) R", text):
            assert table.series_mm[float(radius)] * (1 + int(more) / 100) >= table.least_mm[float(radius)]
        for way in filter(changes_in, text.split(", or ")):
            cured = ship.copy(propeller=ship.propeller.copy(**changes_in(way)))
            assert is_enough(cured), text
            followed |= changes_in(way).keys()
            if cost := re.search(r"([\d.]+) % (more|less) power", way):
                change = 100 * (pr.predict(cured).brake_power_kw[0] / pr.predict(ship).brake_power_kw[0] - 1)
                assert change == pytest.approx(float(cost[1]) * (1 if cost[2] == "more" else -1), abs=0.051)
    assert followed == {"material", "rake_deg", "area_ratio"}


def test_a_design_warns_and_its_advice_ends_the_warning(ship):
    design = pr.design_propeller(ship)
    (text,) = (text for level, text in judge_design(design, SI) if level == "warning" and "too thin" in text)
    ship.propeller.update(**changes_in(text))
    assert "too thin" not in pr.design_propeller(ship).notes


def test_the_working_and_the_report_give_the_same_figures():
    ship = au5_65()
    working, table = of_thickness(ship, SI), pr.blade_thickness(ship)
    assert_consistent(working)
    assert [step.result for step in working.steps if step.name.endswith("least_mm")] == table.least_mm.to_list()
    assert blade_strength(Assessment(ship), SI).tables["Blade thickness"].equals(table)

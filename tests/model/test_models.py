import copy
import pickle
import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import propulsion as pr
from propulsion.units import UNITS


@pytest.mark.parametrize("value", [-1, 0, float("nan"), float("inf"), None, "", "2.5", True, [2.5]])
def test_a_bad_value_is_named_and_leaves_the_model_alone(value):
    propeller = pr.Propeller(diameter_m=3)
    with pytest.raises(pr.InputError, match=r"diameter_m must be a number from 0\.05 to 15, not"):
        propeller.diameter_m = value
    assert propeller.diameter_m == 3


def test_unknown_names_get_a_suggestion():
    with pytest.raises(pr.InputError, match='Did you mean "wageningen-b"'):
        pr.Propeller(series="wageningen")
    with pytest.raises(pr.InputError, match='Did you mean "diameter_m"'):
        pr.Propeller(diameter=2)
    with pytest.raises(pr.InputError, match='Did you mean "pitch_ratio"'):
        pr.Propeller().pitch_ration = 1


def test_an_update_sets_all_or_nothing_and_tells_watchers_once():
    propeller, calls = pr.Propeller(), []
    propeller.param.watch(lambda *events: calls.append(len(events)), ["diameter_m", "blades"])
    with pytest.raises(pr.InputError, match="blades"):
        propeller.update(diameter_m=3, blades=4.5)
    assert propeller.diameter_m == 2.65
    propeller.update(diameter_m=np.float32(3), blades=np.int64(5))
    assert calls == [2]


def test_ships_share_no_part():
    one = pr.Ship()
    for other in (pr.Ship(), one.copy(), copy.deepcopy(one), pickle.loads(pickle.dumps(one))):
        assert repr(other) == repr(one)
        assert not set(one.parts()) & set(other.parts())


def test_a_value_stops_being_assumed_when_it_is_changed(ship):
    ship.propeller.immersion_m = 2.5
    assert "immersion_m" in ship.propeller.assumed
    ship.propeller.immersion_m = 3
    assert "immersion_m" not in ship.propeller.assumed


def test_pitch_angle_and_ratio_are_one_setting(trawler):
    trawler.propeller.pitch_angle_deg = 12
    assert trawler.propeller.pitch_ratio == pytest.approx(0.7 * np.pi * np.tan(np.radians(12 - 2.33)))


def test_water_matches_the_ittc_values():
    """ITTC 7.5-02-01-03, to its printed digits."""
    sea, fresh = pr.Water(), pr.Water(kind="fresh", temperature_c=20)
    assert (sea.density, sea.viscosity, sea.vapour_pressure) == (1026.0210, 1.1892e-6, 1670.9)
    assert (fresh.density, fresh.viscosity) == (998.2072, 1.0034e-6)
    assert pr.Water(density_kg_m3=1025).density == 1025


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"speed_knots": [1, 2]}, "neither"),
        ({"speed_knots": [1, 2], "resistance_kn": [1, 2], "effective_power_kw": [1, 2]}, "not both"),
        ({"speed_knots": [1, 2, 3], "resistance_kn": [1, 2]}, "3 values"),
        ({"speed_knots": [1, 2, 2], "resistance_kn": [1, 2, 3]}, "2 twice"),
        ({"speed_knots": [1], "resistance_kn": [1]}, "at least 2 rows"),
        ({"speed_knots": [1, 2], "resistance_kn": [1, -2]}, "-2"),
        ({"speed_knots": [1, 2], "resistance_kn": [1, float("nan")]}, "NaN"),
        ({"speed_knots": [], "resistance_kn": []}, "empty"),
    ],
)
def test_a_bad_resistance_curve_is_refused(values, words):
    with pytest.raises(pr.InputError, match=words):
        pr.ResistanceCurve(**values)


@given(
    st.sampled_from(sorted(UNITS)),
    st.sampled_from(["diameter_m", "thrust_kn", "power_kw", "temperature_c", "bp"]),
    st.floats(0.1, 1e5),
)
def test_a_round_trip_through_units_changes_nothing(system, name, value):
    unit = UNITS[system].of(name)
    assert unit.store(unit.show(value)) == pytest.approx(value, rel=1e-12)


def test_the_two_horsepowers_differ():
    shown = [UNITS[system].text("power_kw", 735.49875) for system in UNITS]
    assert shown == ["735.5 kW", "1,000 PS", "986.3 hp", "986.3 hp"]


@pytest.mark.slow
def test_importing_the_package_loads_no_plotting_library():
    code = "import sys, propulsion; assert not {'panel', 'holoviews', 'bokeh'} & set(sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0

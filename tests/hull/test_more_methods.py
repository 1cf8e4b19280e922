"""Hollenbach, Guldhammer-Harvald, van Oortmerssen, Delft and Mercier-Savitsky.

The check values were worked separately from the published formulas, and some agree with other programs. They are
printed to four or five digits, with g = 9.81, so 0.2 % holds them all.
"""

import numpy as np
import pytest

import propulsion as pr
from propulsion.files.cases import case_text, parse_case, to_table
from propulsion.hull import boat_rules
from propulsion.units import KNOT

from ..working.test_working import assert_consistent, results

pytestmark = pytest.mark.filterwarnings("ignore::propulsion.RangeWarning")


def ship_of(length, beam, draught, volume, method, shafts=1, density=1025, viscosity=1.1883e-6):
    size = {"length_m": length, "beam_m": beam, "draught_m": draught, "displacement_t": volume * density / 1000}
    return pr.Ship(
        hull=pr.Hull(**size, resistance=method),
        propeller=pr.Propeller(diameter_m=0.6 * draught, immersion_m=0.65 * draught),
        water=pr.Water(density_kg_m3=density, viscosity_m2_s=viscosity),
        shafts=shafts,
    )


def knots(froude, length):
    return np.asarray(froude) * np.sqrt(9.81 * length) / KNOT


def close(expected):
    return pytest.approx(expected, rel=2e-3)


def transom_craft(**more):
    method = pr.MercierSavitsky(entrance_angle_deg=16, transom_ratio=0.8, deadrise_deg=18, lcg_m=7.2, **more)
    return ship_of(18, 4, 0.75, 22, method)


def helmores_trawler():
    inputs = {"midship_coefficient": 0.8587, "lcb_percent": -2.55, "entrance_angle_deg": 23, "wetted_area_m2": 284}
    return ship_of(29, 8.406, 2.949, 376, pr.Oortmerssen(length_pp_m=29, **inputs))


def yd_41(keel=False):
    method = pr.Delft(
        midship_coefficient=0.715,
        waterplane_coefficient=0.7069,
        lcb_percent=-4.2,
        lcf_percent=-7.3,
        wetted_area_m2=28.2,
    )
    if keel:
        method.update(keel_depth_m=1.9, keel_chord_m=1, keel_volume_m3=0.25, keel_centre_m=0.9)
    return ship_of(11.9, 3.18, 2.3 if keel else 0.4, 6.3 if keel else 6.05, method, viscosity=1e-6)


def merchant(waterline=123, draught=6.5, block=0.68, shafts=1, **inputs):
    method = pr.Hollenbach(**{"length_pp_m": 120, "submerged_length_m": 126, "propeller_diameter_m": 4.5} | inputs)
    return ship_of(waterline, 20, draught, block * 120 * 20 * draught, method, shafts)


def kcs(**inputs):
    method = pr.GuldhammerHarvald(
        **{"ship_type": "container", "midship_coefficient": 0.9849, "bulbous_bow": True} | inputs
    )
    return ship_of(232.5, 32.2, 10.8, 52_030, method)


SHIPS = {
    "mercier-savitsky": transom_craft,
    "round bilge": lambda: transom_craft(round_bilge=True, appendage_drag_percent=8, air_drag_area_m2=10),
    "oortmerssen": helmores_trawler,
    "beamy tug": lambda: ship_of(22.5, 10.7, 3.6, 478, pr.Oortmerssen(), 2),
    "delft": yd_41,
    "with a keel": lambda: yd_41(keel=True),
    "estimated yacht": lambda: ship_of(9.4, 3.3, 1.9, 8, pr.Delft(keel_depth_m=1.25, rudder_area_m2=1.2)),
    "hollenbach": merchant,
    "ballast": lambda: merchant(117, 4.5, 0.64, submerged_length_m=121, stern_trim_m=2, ballast=True),
    "twin": lambda: merchant(123, 5.5, 0.6, 2, propeller_diameter_m=4),
    "estimated coaster": lambda: ship_of(80, 13, 5, 3800, pr.Hollenbach(with_allowance=True)),
    "guldhammer-harvald": kcs,
    "bulk carrier": lambda: kcs(ship_type="bulk-carrier", midship_coefficient=None),
}
each_ship = pytest.mark.parametrize("name", SHIPS)


def test_mercier_savitsky_and_its_join():
    found = pr.resistance(transom_craft(), knots([1, 1.25, 1.5, 2, 2.5], 22 ** (1 / 3)))
    assert found.resistance_kn.to_list() == close([5.377, 10.788, 14.260, 19.337, 24.57])
    assert found.wetted_area_m2[0] == close(59.73)


def test_mercier_savitskys_table_against_another_program():
    model = ship_of(2.2, 0.75, 0.75 / 5.5, 200 / 1013, pr.MercierSavitsky(entrance_angle_deg=25, transom_ratio=1))
    rows = model.hull.resistance.form(model.hull.dimensions(model.water)).rows()
    assert rows[[2, 4, 10]] == pytest.approx([0.0743, 0.1125, 0.0943], abs=1e-4)


def test_from_planing_speed_the_join_is_savitskys_method():
    planing, speeds = transom_craft(), knots([3, 4], 22 ** (1 / 3))
    planing.hull.resistance = pr.Savitsky(chine_beam_m=4, deadrise_deg=18, lcg_m=7.2)
    assert pr.resistance(transom_craft(), speeds).resistance_kn.to_list() == pytest.approx(
        pr.resistance(planing, speeds).resistance_kn.to_list()
    )


def test_helmores_example():
    assert pr.resistance(helmores_trawler(), [10, 13]).resistance_kn.to_list() == close([26.23, 93.29])


def test_the_yd_41_of_larsson_eliasson_and_orych():
    bare, keeled = (pr.resistance(yd_41(keel), knots(0.35, 11.9)).iloc[0] for keel in (False, True))
    assert (bare.residuary_kn, bare.friction_kn, bare.appendage_kn) == close((0.3949, 0.5127, 0))
    assert keeled.resistance_kn - bare.resistance_kn == close(0.04162 + 0.1248)


@pytest.mark.parametrize(
    ("name", "speed", "expected"),
    [
        ("hollenbach", 14, (3088.7, 206.58, 174.43, 248.73)),
        ("hollenbach", 18, (3088.7, 450.79, 381.21, 542.75)),
        ("ballast", 14, (2506.8, 202.81, np.nan, 242.16)),
        ("twin", 20, (2808.7, 437.62, 437.50, 527.77)),
    ],
)
def test_hollenbach(name, speed, expected):
    row = pr.resistance(SHIPS[name](), speed).iloc[0]
    found = row[["wetted_area_m2", "resistance_kn", "least_resistance_kn", "most_resistance_kn"]].to_list()
    assert found == pytest.approx(expected, rel=2e-3, nan_ok=True)


def test_hollenbachs_resistance_holds_still_while_the_propeller_changes():
    ship = SHIPS["estimated coaster"]()
    before = pr.predict(ship, 12).resistance_kn[0]
    ship.propeller.diameter_m *= 1.1
    assert pr.predict(ship, 12).resistance_kn[0] == before


def test_guldhammer_harvald():
    assert pr.resistance(kcs(air_coefficient=0), 24).resistance_kn[0] == close(1788.2)
    length, draught = 5.2 * 1e5 ** (1 / 3), (1e5 / (5.2 * 1e5 ** (1 / 3) * 2.5841 * 0.81)) ** 0.5
    method = pr.GuldhammerHarvald(ship_type="bulk-carrier", midship_coefficient=1, bulbous_bow=True)
    ship = ship_of(length, 2.5841 * draught, draught, 1e5, method)
    assert ship.resistance_at(knots(0.11993, length) * KNOT).terms["c_R"] == close(0.4177)


def test_the_rules_of_thumb():
    assert boat_rules.wyman(np.array(29.23), 5000, 20) == close(200)
    assert np.isnan([boat_rules.crouch(np.array(10.0), 5000, 20), boat_rules.wyman(np.array(90.0), 5000, 20)]).all()


@each_ship
def test_resistance_is_zero_at_rest_continuous_and_free_of_the_other_rows(name):
    ship = SHIPS[name]()
    speeds = knots(np.linspace(0, 1.6 if ship.hull.resistance.for_fast_craft else 0.9, 4001), ship.hull.length_m)
    table = pr.resistance(ship, speeds)
    force = table.resistance_kn.to_numpy()
    assert force[0] == 0 and (force[1:] > 0).all()
    # No step is much larger than both of its neighbours.
    steps = np.abs(np.diff(force))
    assert (steps[1:-1] < 2 * np.maximum(steps[:-2], steps[2:]) + 1e-6 * force.max()).all()
    parts = table.filter(regex="^(friction|correlation|residuary|appendage|air)_kn$")
    assert parts.sum(axis=1).to_numpy() == pytest.approx(force)
    for row in range(0, 4001, 400):
        alone = pr.resistance(ship, speeds[row]).iloc[0]
        assert (alone.resistance_kn, alone.notes) == (pytest.approx(force[row]), table.notes[row])


@pytest.mark.parametrize("name", [name for name in SHIPS if name != "mercier-savitsky"])
def test_beyond_its_range_resistance_goes_on_with_the_square_of_speed(name):
    ship = SHIPS[name]()
    speeds = knots([0.9, 1.8], ship.hull.length_m)
    with pytest.warns(pr.RangeWarning, match="continued with V²"):
        found = pr.resistance(ship, speeds).resistance_kn
    assert found[1] == pytest.approx(4 * found[0])


@each_ship
@pytest.mark.slow
def test_every_branch_is_explained_and_saved(name):
    ship = SHIPS[name]()
    for speed in knots([0, 0.1, 0.17, 0.27, 0.45, 0.65, 0.95, 1.4], ship.hull.length_m):
        ship.speed_knots = speed
        working = pr.explain(ship)
        assert_consistent(working)
        assert results(working)["resistance_kn"] == pytest.approx(pr.resistance(ship).resistance_kn[0])
    assert "assumed: " in pr.predict(ship).notes[0]
    assert to_table(parse_case(case_text(ship).encode(), "case")) == to_table(ship)


def test_false_humps_are_a_warning():
    notes = SHIPS["beamy tug"]().resistance_at(np.array(5.0)).notes
    assert "false humps" in str(notes.of_level("warning")) and "beyond every method" in str(notes)
    assert not notes.of_level("bad")


@pytest.mark.parametrize(
    ("size", "method", "words"),
    [
        ((10.7, 3.3, 1.9, 8), pr.Holtrop(), "without the keel.*choose the Delft"),
        ((10.7, 3.3, 1.2, 8), pr.Holtrop(), "without the keel.*choose the Delft"),
        ((10.7, 3.3, 1.9, 8), pr.Delft(), "keel_depth_m of about 1.3"),
        ((10.7, 3.3, 1.9, 8), pr.Delft(keel_depth_m=2), "keel is deeper"),
        ((60, 12, 4, 2000), pr.Hollenbach(length_pp_m=120), "too far from the length"),
        ((30, 8, 3, 800), pr.Oortmerssen(), "No hull has one above 1"),
        ((100, 6, 2, 600), pr.GuldhammerHarvald(), "needs 3 to 10"),
        ((30, 3, 1, 20), pr.MercierSavitsky(entrance_angle_deg=55, transom_ratio=0), "negative resistance"),
    ],
)
def test_a_hull_that_a_method_cannot_take_is_refused_with_the_remedy(size, method, words):
    with pytest.raises(pr.InputError, match=words):
        pr.resistance(ship_of(*size, method))


def test_the_method_that_holtrop_names_works():
    yacht, tug = ship_of(10.7, 3.3, 1.9, 8, pr.Holtrop()), ship_of(22.5, 10.7, 3.6, 478, pr.Holtrop())
    assert "van Oortmerssen" in pr.resistance(tug, 14).notes[0]
    yacht.hull.method, tug.hull.method = "delft", "oortmerssen"
    assert "outside" not in pr.resistance(yacht, 6).notes[0]
    assert "of no use" not in pr.resistance(tug, 14).notes[0]

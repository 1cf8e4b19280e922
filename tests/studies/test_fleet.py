"""What holds for any plausible ship. Advice is read from the text that a user sees, and typed in as it stands."""

import re

import numpy as np
import pandas as pd
import pytest

import propulsion as pr
from propulsion.files.cases import case_text, parse_case, to_table
from propulsion.propeller.series import SERIES
from propulsion.studies.assessment import Assessment
from propulsion.studies.design.limits import DesignLimits
from propulsion.studies.design.propeller import design_for, usual_limits
from propulsion.studies.design.round_figures import held_pull
from propulsion.studies.design.verdict import judge_design, judge_jet_design
from propulsion.studies.design.waterjet import JetLimits, design_jet
from propulsion.studies.engine_verdict import judge_engine, judge_top_speed
from propulsion.studies.pitch.combinator import schedules
from propulsion.studies.running.clearance import usual_greatest_diameter
from propulsion.studies.running.matching import has_advised_margin, match_of
from propulsion.studies.running.powering import run
from propulsion.studies.verdict import judge
from propulsion.units import SI, UNITS

from .. import fleet

pytestmark = [pytest.mark.slow, pytest.mark.filterwarnings("ignore::propulsion.RangeWarning")]

NUMBER = r"(\d[\d,]*(?:\.\d+)?)"
PYTHON_NAME = re.compile(r"\b[a-z]+_[a-z0-9_]+\b")


def over_the_fleet(suits=lambda ship: True):
    return pytest.mark.parametrize("seed", [seed for seed in fleet.SEEDS if suits(fleet.ship_of(seed))])


def has_propeller(ship):
    return ship.drive == "propeller"


def can_tow(ship):
    return ship.drive == "waterjet" or ship.propeller.series != "kca"


def read(pattern, text):
    """The numbers that stand where the pattern has #."""
    found = re.search(pattern.replace("#", NUMBER), text)
    return [float(number.replace(",", "")) for number in found.groups()] if found else None


def verdict(ship, units=SI):
    return " ".join(finding.text for finding in judge(Assessment(ship), units))


def holds(ship):
    return bool(run(ship, ship.speed_knots).allowed)


def top_speed(ship, **options):
    try:
        return pr.attainable_speed(ship, **options)
    except pr.NoSolution:
        return None


def changed(ship, part, **values):
    other = ship.copy()
    for name, value in values.items():
        getattr(other, part).enter(name, value)
    return other


def test_the_fleet_has_every_kind_of_ship():
    ships = [fleet.ship_of(seed) for seed in range(fleet.QUICK)]
    screws = [ship for ship in ships if has_propeller(ship)]
    assert {ship.propeller.series for ship in screws} == set(SERIES)
    assert {ship.propeller.controllable_pitch for ship in screws} == {True, False}
    assert {ship.engine.kind for ship in ships} == {"two-stroke", "four-stroke", "electric"}
    assert {ship.hull.method for ship in ships} == {"holtrop", "savitsky", "curve"}
    assert {(ship.shafts, ship.tow_force_kn > 0) for ship in ships} == {(1, True), (1, False), (2, True), (2, False)}
    assert {holds(ship) for ship in ships} == {True, False}
    assert len(screws) < len(ships)
    assert min(ship.hull.length_m for ship in ships) < 8 < 250 < max(ship.hull.length_m for ship in ships)


@over_the_fleet()
def test_a_plausible_ship_is_solved_saved_and_not_refused_for_its_geometry(seed):
    ship = fleet.ship_of(seed)
    row = pr.predict(ship).iloc[0]
    assert row.brake_power_kw > 0
    assert not re.search("surface|draught allows|ship's draught", row.notes)
    if has_propeller(ship):  # A dinghy that creeps along is as slow as a model.
        running = run(ship, ship.speed_knots)
        reynolds = running.screw.reynolds_number(ship.water, running.advance_speed, running.revolutions)
        assert ("Reynolds number is under" in row.notes) == (reynolds < 2e5)
    assert to_table(parse_case(case_text(ship).encode(), "case")) == to_table(ship)


@over_the_fleet()
def test_a_cure_works_is_the_least_and_leaves_the_top_speed_that_it_says(seed):
    ship = fleet.ship_of(seed)
    if holds(ship) and (top := top_speed(ship, hold_pitch=True)):
        if top.limit == "cavitation":  # No engine cures that.
            assert "beyond that the propeller races" in judge_engine(Assessment(ship), SI).text
            return
        ship.speed_knots = round(1.01 * top.speed_knots + 0.01, 2)
    level, text = judge_engine(Assessment(ship), SI)
    assert level == "bad"
    assert "would cure it" in text

    if cure := read(r"P/D # \(#°", text):
        pitch, angle = cure
        cured = changed(ship, "propeller", pitch_ratio=pitch)
        assert holds(cured) and holds(changed(ship, "propeller", pitch_angle_deg=angle))
        # Two steps nearer, as both the ratio and its rounded angle must work.
        nearer = pitch + 0.002 * np.sign(ship.propeller.pitch_ratio - pitch)
        assert abs(pitch - ship.propeller.pitch_ratio) < 0.0021 or not holds(
            changed(ship, "propeller", pitch_ratio=nearer)
        )
        assert_top_speed(cured, read(r"\) would cure it, for a top speed of # kn", text))
    if gear := read("gear ratio of #", text):
        cured, own = changed(ship, "engine", gear_ratio=gear[0]), ship.engine.gear_ratio
        assert holds(cured)
        assert abs(gear[0] / own - 1) < 0.011 or not holds(
            changed(ship, "engine", gear_ratio=gear[0] * (1 + 0.011 * np.sign(own - gear[0])))
        )
        assert_top_speed(cured, read(r"gear ratio of [\d.]+(?: would cure it)?, for a top speed of # kn", text))
    assert_top_speed(ship, read("its top speed is # kn", text))


def assert_top_speed(ship, printed):
    top = top_speed(ship, hold_pitch=True)
    if printed is None:
        assert top is None or "of no use" in top.notes
    else:
        assert 0 <= top.speed_knots - printed[0] + 1e-9 < 0.0101


@over_the_fleet()
def test_the_top_speed_as_printed_is_held_and_names_its_conditions(seed):
    ship = fleet.ship_of(seed)
    answer = Assessment(ship).top_speed
    text = " ".join(finding.text for finding in judge_top_speed(answer, SI))
    if (top := answer.result) is None:
        assert not read("top speed is #", text)
        return
    assert ("tow" in text.partition("top speed")[0]) == (ship.tow_force_kn > 0)
    assert ("blades" in text.partition("top speed")[0]) == ship.controllable_pitch
    if angle := read("turned to #°", text):
        ship.propeller.pitch_angle_deg = angle[0]
    (ship.speed_knots,) = read("top speed is # kn", text)
    assert holds(ship) or ship.engine.barred_rpm
    if top.limit == "torque":
        assert ("assumed torque limit" in text) == ("assumed: the torque" in top.notes) == (not ship.engine.limits)


@over_the_fleet(lambda ship: has_propeller(ship) and not ship.controllable_pitch)
def test_heavy_or_light_is_one_answer_at_every_speed(seed):
    ship = fleet.ship_of(seed)
    margin = Assessment(ship).light_running_margin
    said = set()
    for share in (0.4, 1, 1.3):
        other = ship.copy(speed_knots=share * ship.speed_knots)
        text = judge_engine(Assessment(other), SI).text
        said.add(tuple(re.findall(r"is (?:too )?(heavy|light)\b", text)))
        column = pr.pitch_study(other, [ship.propeller.pitch_angle_deg]).light_running_margin
        assert column[0] == pytest.approx(margin, abs=1e-6)
    neither = match_of(margin) == "matched" or Assessment(ship).capped_load  # The rated power is never reached.
    assert said == {() if neither else (match_of(margin),)}


@over_the_fleet(has_propeller)
def test_a_blade_area_that_is_asked_for_is_enough(seed):
    ship = fleet.ship_of(seed)
    ship.propeller.area_ratio = max(0.2, min(0.8 * Assessment(ship).cavitation.required_area_ratio(), 1.2))
    assessment = Assessment(ship)
    check = assessment.cavitation
    if check.enough_area or "no area would" in check.verdict:
        assert check.area_ratio == 0.2 or check.required_area_ratio() > 1 or check.enough_area
        return
    assert "too small" in check.verdict
    (needed,) = read("needs an area ratio of #", check.verdict)
    assert needed == pytest.approx(assessment.figures["required_area_ratio"])
    wider = changed(ship, "propeller", area_ratio=needed)
    assert Assessment(wider).cavitation.enough_area
    assert ("With that area the engine would not" in verdict(ship)) == (holds(ship) and not holds(wider))


@over_the_fleet(has_propeller)
def test_a_full_throttle_reading_gives_continuous_advice_that_works(seed):
    ship = fleet.ship_of(seed).copy(sea_margin=0, tow_force_kn=0)
    ship.engine.barred_rpm, rated = None, ship.engine.rated_rpm
    if pr.attainable_speed(ship, hold_pitch=True).limit == "cavitation":  # That top speed is not at full throttle.
        ship.propeller.thrust_breakdown = False
    top = pr.attainable_speed(ship, hold_pitch=True)
    margin = Assessment(ship).light_running_margin
    try:
        own = pr.repitch(ship, engine_rpm=top.engine_rpm, speed_knots=top.speed_knots)
    except pr.NoSolution as refusal:
        # Even the series' last pitch leaves it on the same side.
        last = changed(ship, "propeller", pitch_ratio=ship.propeller.tested.pitch_ratio[margin > 0])
        assert Assessment(last).light_running_margin * margin > 0
        assert ("larger diameter, or a lower gear" if margin > 0 else "smaller diameter") in str(refusal)
        return
    assert own.fits
    assert own.power_now_kw == pytest.approx(top.brake_power_kw, rel=1e-3)
    assert abs(margin) < 0.01 or np.sign(own.pitch_change_m) == np.sign(margin)
    bought = changed(own.ship, "propeller", pitch_m=float(f"{own.pitch_m:.3g}"))
    assert match_of(Assessment(bought).light_running_margin) == "matched"

    knots = own.speed_knots * ship.propeller.pitch_ratio / own.pitch_ratio * np.random.default_rng(seed).uniform(0.8, 1)
    below, above, far_above = (reading(ship, share * rated, knots) for share in (0.9995, 1.0005, 1.03))
    if below and above and below.fits == above.fits:
        assert above.pitch_ratio == pytest.approx(below.pitch_ratio, rel=0.01)
    for advice in filter(None, (above, far_above)):
        assert advice.pitch_change_m > -1e-3 * advice.pitch_m
        assert advice.power_now_kw <= ship.engine.rated_power_kw


def reading(ship, engine_rpm, knots):
    try:
        return pr.repitch(ship, engine_rpm=engine_rpm, speed_knots=knots)
    except pr.NoSolution:
        return None


@over_the_fleet(lambda ship: ship.engine.limits is None and not ship.engine.electric)
def test_a_diesels_assumed_limit_suits_its_rated_speed(seed):
    engine, speed = fleet.ship_of(seed).engine, np.linspace(0.3, 1, 8)
    weight = np.clip((engine.rated_rpm - 600) / 600, 0, 1)
    slow = pr.Engine(rated_rpm=100).most_load(speed)
    assert engine.most_load(speed) == pytest.approx(weight * speed + (1 - weight) * slow)


@over_the_fleet(can_tow)
def test_every_study_agrees_with_towing_about_its_pull(seed):
    ship = fleet.ship_of(seed).copy(sea_margin=0)
    for row in pr.towing(ship, [0, 0.3 * ship.speed_knots]).itertuples():
        if not row.pull_kn > 0:
            continue
        tug = ship.copy(speed_knots=row.speed_knots, tow_force_kn=row.pull_kn)
        if ship.controllable_pitch:
            tug.propeller.pitch_angle_deg = round(row.pitch_angle_deg, 2)
        found = pr.predict(tug).iloc[0]
        for name in ("brake_power_kw", "rpm", "thrust_kn", "thrust_deduction"):
            # The Reynolds number of full-scale curves is found in three passes.
            assert found[name] == pytest.approx(getattr(row, name), rel=1e-5), name
        assert ("blended" in found.notes) == ("blended" in row.notes) == (ship.hull.thrust_deduction is not None)
    if row.pull_kn > 0:
        tug.tow_force_kn = held_pull(row.pull_kn, UNITS["imperial" if seed % 2 else "si"])
        assert holds(tug) or ship.engine.barred_rpm
        tug.tow_force_kn *= 0.999
        assert pr.attainable_speed(tug, hold_pitch=True).speed_knots >= row.speed_knots


@over_the_fleet(lambda ship: ship.controllable_pitch)
def test_turning_the_blades_gives_what_each_study_promised(seed):
    ship = fleet.ship_of(seed)
    used, design = ship.engine.consumes, ship.propeller.pitch_ratio
    angle = round(ship.propeller.pitch_angle_deg - 3, 1)
    turned = changed(ship, "propeller", pitch_angle_deg=angle)
    assert turned.propeller.design_pitch_ratio == design
    assert pr.pitch_study(ship, [angle])[used][0] == pytest.approx(pr.predict(turned)[used][0], nan_ok=True)

    best = pd.DataFrame(schedules(ship, np.array([ship.speed_knots]), printed=True).columns).iloc[0]
    if np.isfinite(best.pitch_angle_deg):
        turned = changed(ship, "propeller", pitch_angle_deg=round(best.pitch_angle_deg, 2))
        assert holds(turned)
        assert pr.predict(turned)[used][0] == pytest.approx(best[used])
    if advice := read("A pitch angle of #° would use # % less", verdict(ship)):
        turned = changed(ship, "propeller", pitch_angle_deg=advice[0])
        assert holds(turned)
        assert 100 * (1 - pr.predict(turned)[used][0] / pr.predict(ship)[used][0]) == pytest.approx(
            advice[1], abs=0.051
        )


@over_the_fleet(lambda ship: ship.controllable_pitch and can_tow(ship))
def test_controllable_blades_take_the_whole_engine_at_the_bollard(seed):
    ship = fleet.ship_of(seed)
    ship.propeller.diameter_m *= 1.15
    row = pr.towing(ship, 0).iloc[0]
    assert row.engine_load > 0.97 or "the pitch stops" in row.notes
    assert row.pitch_ratio >= ship.propeller.family.finest_turn
    assert ("pitch ratio is outside" in row.notes) == (row.pitch_ratio < ship.propeller.tested.pitch_ratio[0])


@over_the_fleet(has_propeller)
def test_impossible_geometry_is_told_and_the_usual_diameter_clears_it(seed):
    ship = fleet.ship_of(seed)
    awash = changed(ship, "propeller", immersion_m=0.5 * ship.propeller.diameter_m)
    first = judge(Assessment(awash), SI)[0]
    assert first.level == "bad" and "surface" in first.text
    tables = [pr.predict(awash), pr.pitch_study(awash, [ship.propeller.pitch_angle_deg])]
    assert all("surface" in table.notes[0] for table in tables)

    large = changed(ship, "propeller", diameter_m=min(ship.hull.draught_m + 0.06 * ship.hull.length_m, 15))
    if large.propeller.diameter_m < 15:
        text = verdict(large, UNITS["imperial"])
        assert "draught" in text
        (inches,) = read("usual greatest diameter here is # in", text)
        assert inches * 0.0254 == pytest.approx(usual_greatest_diameter(ship), rel=0.005)
        assert not re.search("surface|ship's draught", verdict(changed(ship, "propeller", diameter_m=inches * 0.0254)))


@over_the_fleet(has_propeller)
def test_a_loading_that_cuts_the_thrust_is_noted(seed):
    ship = fleet.ship_of(seed)
    ship.propeller.update(area_ratio=0.7 * ship.propeller.area_ratio, thrust_breakdown=False)
    check = Assessment(ship).cavitation
    assert ("cavitation would cut" in pr.predict(ship).notes[0]) == (check.tau_c >= 0.85 * check.sigma)
    order = ["back-2.5", "back-5", "back-10", "back-20", "back-30"], ["tug", "merchant", "warship"]
    for limits in order if check.sigma < 0.15 else ():
        assert (np.diff([check.required_area_ratio(limit) for limit in limits]) < 0).all()


@over_the_fleet(has_propeller)
def test_the_design_pages_first_answer_typed_in_passes_the_desk(seed):
    ship, units = fleet.ship_of(seed), UNITS["imperial" if seed % 2 else "si"]
    try:
        design, _ = design_for(ship, DesignLimits(**usual_limits(ship)), units, printed=True)
    except pr.NoSolution as refusal:
        assert re.search("To get one|Choose another series|Lower the tow force", str(refusal))
        return
    text = judge_design(design, units)[0].text
    if "of no use" in text:
        return
    diameter, pitch, area, knots = read(r"diameter of # \w+, P/D # and an area ratio of # gives # kn", text)
    typed = ship.copy(speed_knots=knots)
    diameter = units.of("diameter_m").store(diameter)
    typed = changed(typed, "propeller", diameter_m=diameter, pitch_ratio=pitch, area_ratio=area)
    if "Design P/D too" in text:
        typed.propeller.enter("design_pitch_ratio", pitch)
    assessment = Assessment(typed)
    assert judge_engine(assessment, units).level == "good"
    assert assessment.cavitation.enough_area
    assert assessment.figures["brake_power_kw"] == pytest.approx(design.brake_power_kw)
    assert not re.search("surface|ship's draught", str(assessment.running.notes))
    if has_advised_margin(ship):
        assert assessment.light_running_margin == pytest.approx(0.05, abs=0.003)  # the rounding of pitch and diameter


@over_the_fleet(lambda ship: ship.hull.length_m < 40 and not ship.tow_force_kn)
def test_a_jets_design_typed_in_keeps_its_limits_and_suits_the_craft(seed):
    ship = fleet.ship_of(seed)
    try:
        design, _ = design_jet(ship, JetLimits(), printed=True)
    except pr.NoSolution as refusal:
        assert "inducer" in str(refusal)
        return
    if ship.drive == "propeller":
        assert design.waterjet.lift_m < 0.3 * ship.hull.draught_m
        assert "lift_m" in design.waterjet.assumed and "assumed: a lift" in design.notes
    else:
        assert design.waterjet.lift_m == ship.waterjet.lift_m
    nozzle, impeller = read("nozzle of # m² and an impeller of # m", judge_jet_design(design, SI)[0].text)
    typed = design.ship.copy()
    typed.waterjet.update(nozzle_area_m2=nozzle, impeller_diameter_m=impeller)
    row = pr.predict(typed).iloc[0]
    assert row.cavitation_margin >= 0
    assert row.brake_power_kw == pytest.approx(design.brake_power_kw)


@over_the_fleet()
def test_no_input_is_silently_ignored_and_no_message_speaks_python(seed):
    ship = fleet.ship_of(seed)
    heavier = changed(ship, "hull", displacement_t=1.05 * ship.hull.displacement_t)
    counts = pr.resistance(heavier).resistance_kn[0] != pr.resistance(ship).resistance_kn[0]
    assert counts != ("displacement does nothing" in verdict(heavier))
    heavier.water.update(kind="fresh", density_kg_m3=1025)
    text = verdict(heavier, UNITS["imperial"])
    assert "not that of fresh water" in text
    assert not PYTHON_NAME.search(text) and not re.search(r"\d (m|kW|kN|kg/m³)\b", text)


@pytest.mark.parametrize("seed", fleet.SEEDS[::8])
def test_a_concept_passes_its_own_verdict_and_needs_more_power_for_more_speed(seed):
    random = np.random.default_rng(seed)
    kinds = {
        "tanker": (5e3, 3.2e5, 12, 17),
        "bulk-carrier": (1e4, 2e5, 12, 16),
        "container": (8e3, 1.7e5, 16, 26),
        "general-cargo": (3e3, 2e4, 12, 18),
        "coaster": (500, 5e3, 9, 14),
        "ro-ro": (4e3, 1.6e4, 16, 25),
        "reefer": (4e3, 1.5e4, 17, 25),
    }
    kind = str(random.choice(list(kinds)))
    least, most, slowest, fastest = kinds[kind]
    deadweight, knots = least * (most / least) ** random.random(), round(random.uniform(slowest, fastest), 1)
    try:
        faster = pr.concept_ship(kind, deadweight_t=deadweight, speed_knots=knots + 0.5)
    except pr.NoSolution as refusal:  # The smallest ship of a type, at the speed of the largest.
        assert "Lower the speed" in str(refusal) and knots > 24 and deadweight < 2 * least
        knots -= 2
        faster = pr.concept_ship(kind, deadweight_t=deadweight, speed_knots=knots + 0.5)
    slower = pr.concept_ship(kind, deadweight_t=deadweight, speed_knots=knots)
    for ship in (slower, faster):
        assessment = Assessment(ship)
        engine, cavitation, *_ = judge(assessment, SI)
        assert (engine.level, cavitation.level) == ("good", "good")
        assert np.pi * assessment.figures["rpm"] / 60 * ship.propeller.diameter_m <= 55
        assert not re.search("surface|ship's draught", str(assessment.running.notes))
    step = 1 / 1.15 if faster.shafts > slower.shafts else 1
    assert faster.shafts * faster.engine.rated_power_kw > step * slower.shafts * slower.engine.rated_power_kw

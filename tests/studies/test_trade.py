"""Sweeps, sensitivities and variants."""

import io
import pickle
import re
from itertools import product

import numpy as np
import pandas as pd
import pytest

import propulsion as pr
from propulsion import progress
from propulsion.charts import tornado_chart, trade_chart
from propulsion.charts.entry import ENTRIES
from propulsion.cli import main
from propulsion.files import cases
from propulsion.reports.report import report_html
from propulsion.studies.assessment import Assessment
from propulsion.studies.form.shown import lines_in
from propulsion.studies.running.power_flow import power_flow
from propulsion.studies.trade.inputs import input_named, put
from propulsion.studies.trade.study import axis_inputs, trade, usual_inputs, usual_span
from propulsion.studies.trade.variants import pins_of
from propulsion.units import SI, UNITS

from ..fleet import SEEDS, ship_of

pytestmark = pytest.mark.filterwarnings("ignore::propulsion.RangeWarning")
PAIRS = [
    ("propeller.diameter_m", "propeller.pitch_ratio"),
    ("engine.gear_ratio", "propeller.pitch_angle_deg"),
    ("propeller.area_ratio", "speed_knots"),
    ("propeller.pitch_m", "hull.beam_m"),
    ("propeller.diameter_m", "propeller.pitch_angle_deg"),
]


def holder(ship, name):
    part, _, field = name.rpartition(".")
    return getattr(ship, part) if part else ship, field


def around(ship, names, shares=(0.93, 1, 1.06)):
    return {name: [getattr(*holder(ship, name)) * share for share in shares] for name in names}


def copies(ship, values):
    for combination in product(*values.values()):
        other = ship.copy()
        for name, value in zip(values, combination, strict=True):
            setattr(*holder(other, name), value)
        yield other


@pytest.fixture
def ship():
    return pr.load_example("trawler")


@pytest.mark.slow
@pytest.mark.parametrize("seed", SEEDS)
def test_every_row_is_the_prediction_of_a_copy(seed):
    ship = ship_of(seed)
    before = cases.case_text(ship)
    for names in PAIRS:
        values = around(ship, names)
        for (_, row), other in zip(pr.sweep(ship, **values).iterrows(), copies(ship, values), strict=True):
            if problem := other.hull.problem(other.water):
                assert row["notes"] == problem and not row["allowed"]
                continue
            own = pr.predict(other).iloc[0]
            numbers = own.drop("notes").astype(float)
            np.testing.assert_allclose(row[numbers.index].astype(float), numbers, rtol=1e-7, atol=1e-9)
            assert set(own["notes"].split("; ")) - {""} <= set(row["notes"].split("; "))
    assert cases.case_text(ship) == before


@pytest.mark.slow
@pytest.mark.parametrize("seed", SEEDS[::4])
def test_every_row_at_top_speed_is_that_of_a_copy(seed):
    ship = ship_of(seed)
    values = around(ship, ("engine.rated_power_kw", "propeller.diameter_m"), (0.95, 1.02))
    for (_, row), other in zip(pr.sweep(ship, top_speed=True, **values).iterrows(), copies(ship, values), strict=True):
        try:
            top = pr.attainable_speed(other)
        except pr.NoSolution:
            assert np.isnan(row["speed_knots"]) and row["notes"]
        else:
            assert (row["speed_knots"], row["rpm"]) == pytest.approx((top.speed_knots, top.rpm), rel=1e-6)


def test_an_impossible_row_is_empty_and_says_why(ship):
    table = pr.sweep(ship, diameter_m=[2, -1], beam_m=[8.5, 1])
    assert table["rpm"].notna().to_list() == [True, False, False, False]
    assert "block coefficient" in table["notes"][1] and "diameter_m must be" in table["notes"][2]
    assert table[["diameter_m", "beam_m"]].to_numpy().tolist() == [[2, 8.5], [2, 1], [-1, 8.5], [-1, 1]]
    assert "rpm" in pr.sweep(ship, diameter_m=[-1])


def test_each_limit_forbids(ship):
    own = pr.sweep(ship, speed_knots=[9])
    assert own["allowed"][0]
    ship.speed_knots = 9
    for change, words in (
        ({"rated_rpm": 100}, "engine"),
        ({"area_ratio": 0.15}, "cavitation"),
        ({"immersion_m": 0.5}, "surface"),
    ):
        row = pr.sweep(ship, **change).iloc[0]
        assert not row["allowed"] and words in row["notes"]


def test_any_input_of_any_part(ship):
    table = pr.sweep(ship, kind=["four-stroke", "electric"], drive=["propeller", "waterjet"], **{"water.kind": "fresh"})
    assert table["input_power_kw"].notna().to_list()[::2] == [False, True]
    assert table["flow_m3_s"].notna().to_list()[:2] == [False, True]
    assert pr.sweep(ship, lcb_percent=[-2, 0])["resistance_kn"].nunique() == 2
    assert pr.sweep(ship, wake_fraction=[None, 0.1])["rpm"].nunique() == 2


def test_an_input_that_does_not_count_says_so():
    assert "beam_m changes no result" in pr.sweep(pr.load_example(), beam_m=[12, 13])["notes"][0]


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda ship: pr.sweep(ship, diametre_m=[2]), 'no input "diametre_m". Did you mean "diameter_m"'),
        (lambda ship: pr.sweep(ship, diameter_m=[]), "diameter_m is empty"),
        (lambda ship: pr.sweep(ship), "at least one input"),
        (lambda ship: pr.sweep(ship, diameter_m=["big"]), "list of numbers"),
        (lambda ship: pr.sweep(ship, pitch_ratio=[1], pitch_angle_deg=[20]), "set the same thing"),
        (lambda ship: pr.sweep(ship, speed_knots=[9], top_speed=True), "is a result"),
        (lambda ship: pr.sweep(ship, beam_m=range(1000), draught_m=range(1000)), "limit is 250,000"),
        (lambda ship: pr.sweep(ship, beam_m=range(10**12)), "limit is 250,000"),
        (lambda ship: pr.charts.trade_study(ship, x="diameter_m", y="propeller.diameter_m"), "given twice"),
        (lambda ship: pr.charts.trade_study(ship, x="series"), "no number"),
        (lambda ship: pr.charts.trade_study(ship, result="fule"), "no result 'fule'"),
        (lambda ship: pr.sensitivity(ship, "power"), "no result"),
        (lambda ship: pr.compare_ships({}), "empty"),
        (lambda ship: pr.compare_ships([ship, ship]), "same name"),
        (lambda ship: ship.update(variants=dict.fromkeys("abcdefg", ship)), "at most 6"),
        (lambda ship: ship.update(variants={"": ship}), "name must be"),
    ],
)
def test_a_clear_message(ship, call, words):
    with pytest.raises(pr.InputError, match=words):
        call(ship)


def test_a_long_sweep_tells_its_progress(ship):
    shares = []
    with progress.listening(shares.append):
        pr.sweep(ship, gear_ratio=[4, 5, 6, 7])
    assert shares == [0, 0.25, 0.5, 0.75]


def test_the_command(capsys):
    assert main(["sweep", "trawler", "--vary", "diameter_m=2:2.4:5", "--vary", "gear_ratio=5,6", "--csv"]) == 0
    table = pd.read_csv(io.StringIO(capsys.readouterr().out))
    own = pr.sweep(pr.load_example("trawler"), diameter_m=[2, 2.1, 2.2, 2.3, 2.4], gear_ratio=[5, 6])
    assert table["rpm"].to_numpy() == pytest.approx(own["rpm"])
    assert main(["sweep", "trawler", "--vary", "series=mau,gawn", "--top-speed"]) == 0
    assert "gawn" in capsys.readouterr().out
    assert main(["sweep", "trawler", "--vary", "beam_m=7:9"]) == 2
    assert "FIRST:LAST:COUNT" in capsys.readouterr().err


@pytest.mark.parametrize("name", ["trawler", "tenyo-maru", "waterjet-35kn"])
@pytest.mark.parametrize("result", ["brake_power_kw", "top_speed_knots"])
def test_each_effect_is_that_of_a_copy(name, result):
    """The quick top speed is good to 0.01 %."""
    ship = pr.load_example(name)
    table = pr.sensitivity(ship, result)
    assert table["effect"].abs().is_monotonic_decreasing
    for row in table.head(6).itertuples():
        other = ship.copy()
        put(other, {input_named(ship, row.input): row.high})
        top = result == "top_speed_knots"
        own = pr.attainable_speed(other).speed_knots if top else pr.predict(other)[result][0]
        assert row.at_high == pytest.approx(own, rel=1e-4 if top else 1e-9)


def new_trawler():
    return pr.new_ship(
        "trawler", length_m=32, beam_m=8.5, draught_m=3.6, displacement_t=520, rated_power_kw=750, rated_rpm=1600
    )


def test_an_input_at_its_best_value_is_said_to_lose_either_way():
    table = pr.sensitivity(new_trawler(), "top_speed_knots").set_index("input")
    assert (table["notes"]["diameter_m"], table["notes"]["displacement_t"]) == ("the result falls either way", "")


def test_tips_below_the_keel_are_not_allowed():
    ship = new_trawler()
    greatest = 2 * (ship.hull.draught_m - ship.propeller.immersion_m)
    table = pr.sweep(ship, diameter_m=[greatest - 0.01, greatest + 0.01], pitch_ratio=[0.6], speed_knots=[9])
    assert table["allowed"].to_list() == [True, False]
    assert table["notes"].str.contains("below the keel").to_list() == [False, True]


def test_a_tow_that_is_too_heavy_has_that_reason_alone():
    table = pr.sweep(new_trawler(), tow_force_kn=[500], top_speed=True)
    assert table["notes"][0] == "no solution: the engine allows no speed"


def test_estimates_are_marked_as_assumed(ship):
    table = pr.sensitivity(ship, "brake_power_kw").set_index("input")
    assert (table.index[0], table["assumed"]["wake_fraction"], table["assumed"]["beam_m"]) == (
        "speed_knots",
        True,
        False,
    )


@pytest.mark.slow
@pytest.mark.parametrize("seed", SEEDS[::2])
@pytest.mark.parametrize("result", [None, "top_speed_knots"])
def test_the_best_point_is_allowed_when_it_is_typed_in_as_printed(seed, result):
    ship, units = ship_of(seed), list(UNITS.values())[seed // 2 % 4]
    study = trade(Assessment(ship), axis_inputs(ship, *usual_inputs(ship)), result, units)
    if study.best is None:
        assert not study.grid.allowed.any()
        return
    for each, value in study.place(study.best).items():
        unit = units.of(each.name)
        each.holder(ship).enter(each.name, unit.store(float(f"{unit.show(value):.8g}")))
    row = pr.sweep(ship, top_speed=bool(result), **{each.key: each.value(ship) for each in study.inputs}).iloc[0]
    assert row["allowed"]
    assert row["speed_knots" if result else study.result] == pytest.approx(study.column(study.result)[study.best])


@pytest.mark.parametrize("name", ["trawler", "harbour-tug", "waterjet-35kn"])
def test_the_power_s_stages_are_those_of_the_prediction(name):
    ship = pr.load_example(name).copy(sea_margin=0.1)
    own, stages = (
        pr.predict(ship).iloc[0],
        {stage.name: stage.power_kw for stage in power_flow(Assessment(ship).running)},
    )
    assert stages["Brake"] == pytest.approx(ship.shafts * own["brake_power_kw"])
    assert stages["In calm water"] == pytest.approx(stages["Delivered"] / 1.1)
    assert stages["Effective"] == pytest.approx(own["effective_power_kw"])
    assert 0.3 < stages["Brake"] / stages["Fuel"] < 0.55 and stages["Thrust"] < stages["In calm water"]


def with_variants(ship, count=6):
    others = {}
    for number in range(count):
        other = others[f'<b>"{number}".é'] = ship.copy(speed_knots=ship.speed_knots * (0.98 - number / 50))
        other.engine.rated_power_kw *= 1.1
    ship.variants = others
    return ship


def test_ships_are_compared_by_what_differs(ship):
    other = ship.copy()
    other.propeller.diameter_m, other.hull.method = 2.1, "holtrop"
    table = pr.compare_ships({"as built": ship, "other": other})
    assert list(table.index) == ["as built", "other"] and "beam_m" not in table
    assert table["method"].to_list() == ["oortmerssen", "holtrop"]
    assert table["rpm"].to_list() == [pr.predict(each)["rpm"][0] for each in (ship, other)]
    assert table["top_speed_knots"]["other"] == pr.attainable_speed(other).speed_knots


def test_variants_are_saved_and_cannot_change_unseen(tmp_path):
    ship = with_variants(pr.load_example("tenyo-maru"))
    name = next(iter(ship.variants))
    ship.variants[name].engine.rated_power_kw = 1
    pr.save_case(ship, tmp_path / "case.toml")
    for other in (pr.load_case(tmp_path / "case.toml"), pickle.loads(pickle.dumps(ship)), ship.copy()):
        assert cases.to_document(other) == cases.to_document(ship)
        assert other.variants[name].engine.rated_power_kw == pytest.approx(1.1 * ship.engine.rated_power_kw)
        assert other.variants[name].pitch_trial is None


@pytest.mark.parametrize(
    "text", ["variants = 3", "[variants]\na = 1", "[variants.a.hull]\nbeam = 1", "[variants.a.variants.b]"]
)
def test_a_damaged_variant_is_named(text):
    with pytest.raises(pr.InputError, match="variant"):
        cases.parse_case(f"format = 1\n{text}".encode(), "case")


OF_LINES = ("body_plan", "lines_plan", "area_curves", "oblique_view", "hydrostatic_curves")


@pytest.mark.parametrize("name", ["harbour-tug", "tenyo-maru", "waterjet-35kn", "holtrop-1982"])
def test_six_variants_are_told_apart_on_each_chart_and_in_its_legend(name):
    ship = with_variants(pr.load_example(name))
    no_blades_in_the_open = ship.propeller.family.ducted
    for entry in (each for each in ENTRIES.values() if each.suits(ship)):
        if no_blades_in_the_open and (entry.name == "turned_blade" or entry.section == "Cavitation inception"):
            continue
        if entry.name in OF_LINES and lines_in(Assessment(ship)).result is None:
            continue
        named = [
            layer for layer in entry.draw(Assessment(ship), SI, pins_of(ship)).layers if layer.legend in ship.variants
        ]
        assert len({str(layer.style) for layer in named}) == len(named) == 6, entry.name


@pytest.mark.slow
def test_they_stand_in_the_report_as_text(ship):
    html = report_html(with_variants(ship, 2), SI)
    assert "Variants" in html and "&lt;b&gt;" in html and '<b>"0"' not in html and "Where the power goes" in html


def test_the_command_takes_units(capsys):
    assert main(["sweep", "motor-cruiser", "--vary", "diameter_m=20in:2ft:5", "--csv"]) == 0
    table = pd.read_csv(io.StringIO(capsys.readouterr().out))
    assert table["diameter_m"].to_numpy() == pytest.approx(0.0254 * np.arange(20, 25))
    assert main(["sweep", "motor-cruiser", "--vary", "diameter_m=20kW"]) == 2
    assert "kW" in capsys.readouterr().err


def test_the_verdict_tells_of_tips_below_the_keel_and_its_diameter_clears_them():
    ship = new_trawler()
    ship.propeller.diameter_m = 2 * (ship.hull.draught_m - ship.propeller.immersion_m) + 0.05
    notes = pr.predict(ship)["notes"][0]
    assert "below the keel" in notes
    ship.propeller.diameter_m = float(re.search(r"greatest diameter here is ([\d.]+) m", notes)[1])
    assert "keel" not in pr.predict(ship)["notes"][0]


def test_the_reason_why_a_row_is_forbidden_comes_first():
    assert pr.sweep(new_trawler(), speed_knots=[14])["notes"][0].startswith("engine: ")


def test_the_tornado_shows_the_scatter_of_the_resistance_method(ship):
    table = pr.sensitivity(ship, "brake_power_kw")
    chart = tornado_chart.of_effects(table, ship, "brake_power_kw", SI)
    row = [label for _, label in chart.y.ticks].index("Resistance method *")
    ends = chart.layer("lower").data["left"][row], chart.layer("higher").data["right"][row]
    assert np.add(ends, table.attrs["own"]) == pytest.approx(Assessment(ship).power_range_kw)


def test_a_trade_study_s_legend_names_only_what_is_drawn(ship):
    whole = Assessment(ship.copy(speed_knots=5))
    for y in ("area_ratio", None):
        study = trade(whole, axis_inputs(whole.ship, "sea_margin", y), None, SI)
        legends = {layer.legend for layer in trade_chart.of_trade(study, whole, SI).layers}
        assert "Ship" in legends and not legends & {"Engine forbids", "No room"}


def test_a_step_out_of_a_tested_range_is_marked(ship):
    ship.propeller.pitch_ratio = ship.propeller.tested.pitch_ratio[1] - 0.01
    notes = pr.sensitivity(ship, "brake_power_kw").set_index("input")["notes"]
    assert "leaves a tested range" in notes["pitch_ratio"] and notes["transmission_efficiency"] == ""


def test_a_variant_keeps_its_look_its_own_engine_s_limit_and_a_place_on_the_trade_study(ship):
    faster = ship.copy()
    faster.engine.rated_rpm, faster.propeller.diameter_m = 1.5 * ship.engine.rated_rpm, 1.2
    ship.variants = {"Variant C": faster, "mine": ship}
    pins, whole = pins_of(ship), Assessment(ship)
    assert [pin.place for pin in pins] == [2, 1]
    limits = [layer.name for layer in ENTRIES["load_diagram"].draw(whole, SI, pins).layers if "limit of" in layer.name]
    assert limits == ["limit of 2"]
    assert usual_span(whole, input_named(ship, "diameter_m"), pins)[0] == 1.2

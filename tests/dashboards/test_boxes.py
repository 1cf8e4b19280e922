"""Boxes take what people type, and show a boat in its owner's units."""

from math import isfinite

import pytest
from hypothesis import given
from hypothesis import strategies as st
from propulsion.dashboards.app import Dashboard
from propulsion.dashboards.components import box_units
from propulsion.dashboards.components.box_text import from_text

import propulsion as pr
from propulsion.model import Model
from propulsion.model.fields import Quantity, ShortList
from propulsion.units import UNITS

from .test_dashboard import row, type_in

HP, LB, FT, IN = 0.745699872, 0.45359237e-3, 0.3048, 0.0254


def all_fields():
    models = [Model]
    for model in models:
        models += model.__subclasses__()
    return {name: field for model in reversed(models) for name, field in model.fields().items()}


FIELDS = all_fields() | pr.Hull.fields() | pr.Engine.fields() | pr.Propeller.fields() | pr.Ship.fields()


def typed(name, text, system="si", in_use=None):
    return from_text(text, FIELDS[name], UNITS[system].of(name), in_use)


@pytest.mark.parametrize("system", UNITS)
@pytest.mark.parametrize(
    ("name", "text", "value"),
    [
        ("rated_power_kw", "40 hp", 40 * HP),
        ("rated_power_kw", "2*110HP", 220 * HP),
        ("rated_power_kw", "1,000 PS", 735.49875),
        ("rated_power_kw", "1.2e3 kW", 1200),
        ("rated_power_kw", "1.234,5 kW", 1234.5),
        ("diameter_m", '17"', 17 * IN),
        ("diameter_m", "17''", 17 * IN),
        ("diameter_m", '14 1/2"', 14.5 * IN),
        ("diameter_m", "14-1/2 in.", 14.5 * IN),
        ("diameter_m", "14½″", 14.5 * IN),
        ("diameter_m", "2,650 mm", 2.65),
        ("diameter_m", "2,650 m", 2.65),
        ("length_m", "36'", 36 * FT),
        ("length_m", "24 ft", 24 * FT),
        ("length_m", "36 ft 6 in", 36.5 * FT),
        ("length_m", "8’ 6”", 8.5 * FT),
        ("length_m", "8′6", 8.5 * FT),
        ("length_m", "8'-6 1/2\"", 102.5 * IN),
        ("stern_trim_m", "-1' 6\"", -1.5 * FT),
        ("displacement_t", "15,000 lb", 15000 * LB),
        ("displacement_t", "4,525 lbs", 4525 * LB),
        ("displacement_t", "15 000 kg", 15),
        ("displacement_t", "1'500 kg", 1.5),
        ("gear_ratio", "2.6:1", 2.6),
        ("gear_ratio", "2,6 : 1", 2.6),
        ("gear_ratio", "2,571:1", 2.571),
        ("gear_ratio", "1,5", 1.5),
        ("scale", "1:25", 25),
        ("speed_knots", "25 mph", 25 * 1609.344 / 1852),
        ("speed_knots", "15.5*(1-0.28)", 11.16),
        ("speed_knots", "15,5*(1−0,28) kts", 11.16),
        ("speed_knots", "3²", 9),
        ("sea_margin", "5 %", 0.05),
        ("transmission_efficiency", "97%", 0.97),
        ("rated_rpm", "2,600", 2600),
        ("rated_rpm", "1801/min", 1801),
        ("rated_rpm", "1800 1/min", 1800),
        ("rated_rpm", "1800 min⁻¹", 1800),
        ("temperature_c", "59 °F", 15),
        ("wetted_area_m2", "100 sq ft", 100 * FT**2),
        ("tow_force_kn", "2 t", 19.6133),
        ("blades", "2+1", 3),
        ("barred_rpm", "1,200 to 1,500 rpm", (1200, 1500)),
        ("barred_rpm", "170–210", (170, 210)),
        ("gear_ratios", "2.5:1, 3:1; 3,5", (2.5, 3, 3.5)),
    ],
)
def test_what_people_type_means_the_same_in_every_system(name, text, value, system):
    assert typed(name, text, system, in_use=700 if name == "rated_power_kw" else None) == pytest.approx(value)


@pytest.mark.parametrize(
    ("name", "text", "system", "in_use", "value"),
    [
        ("rated_power_kw", "2,600", "si", 2206, 2600),
        ("rated_power_kw", "2,600", "si", 30, 2600),
        ("rated_power_kw", "2,611", "si", 2206, 2611),
        ("rated_power_kw", "2,611", "si", 3, 2.611),
        ("displacement_t", "4,525", "boat", 0.002, 4525 * LB),
        ("diameter_m", "2,650", "si", 0.4, 2.65),
    ],
)
def test_a_comma_is_settled_by_what_is_likely_in_the_box(name, text, system, in_use, value):
    assert typed(name, text, system, in_use) == pytest.approx(value)


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("displacement_t", "4,500", "could mean 4500 or 4.5"),
        ("gear_ratio", "1:2.6", "could mean 0.38.* or 2.6"),
        ("length_m", "40 hp", '"hp" is a unit of power. Length takes a unit of length: m, '),
        ("speed_knots", "15 kN", "unit of force"),
        ("gear_ratio", "2 ft", "Gear ratio takes a number with no unit"),
        ("length_m", "5 %", "unit of proportion"),
        ("wake_fraction", "1-28%", "unit of proportion"),
        ("length_m", "3 cubits", '"cubits" is not a known unit'),
        ("displacement_t", "5 tons", "metric, long or short"),
        ("length_m", "2.6:1", "is a ratio"),
        ("length_m", "2,650 ft", "from 0.1 to 600 m"),
        ("diameter_m", "14 x 19", "takes one number"),
        ("length_m", "3 m + 2 ft", "one unit at the end"),
        ("length_m", "1/0", "divides by zero"),
        ("length_m", "9^9^9^9", "too large"),
        ("length_m", "1e999", "too large"),
        ("length_m", "(" * 500 + "1" + ")" * 500, "at most 100 characters"),
        ("length_m", "(-8)^0.5", "must be a number"),
        ("length_m", "abs(3)", "must be a number"),
        ("length_m", "2(3)", "must be a number"),
        ("length_m", "1,2,3", "must be a number"),
        ("blades", "7/2", "whole number"),
        ("barred_rpm", "low to high", "two numbers"),
    ],
)
def test_a_refusal_names_its_cause(name, text, words):
    with pytest.raises(pr.InputError, match=words):
        typed(name, text, in_use=2.0)


@given(
    st.sampled_from(["length_m", "gear_ratio", "blades", "barred_rpm"]),
    st.text("0123456789 .,+-*/^():'\"eftin%½²", max_size=14) | st.text(max_size=8),
)
def test_any_text_gives_a_value_or_a_refusal(name, text):
    try:
        value = typed(name, text)
    except pr.InputError:
        return
    assert value is None or all(map(isfinite, value if isinstance(value, tuple) else [value]))


def test_every_unit_that_a_box_shows_can_be_typed_in_any_system():
    for name in (name for name, field in FIELDS.items() if isinstance(field, Quantity | ShortList)):
        si = UNITS["si"].of(name)
        for unit in (units.of(name) for units in UNITS.values() if si.symbol):
            assert box_units.convert(unit.show(3.0), unit.symbol, si.symbol, name) == pytest.approx(si.show(3.0))


def test_a_boat_is_typed_over_a_ship_with_no_entry_refused(ship):
    board = Dashboard(ship)
    for label, text in {"Length": "24 ft", "Displacement": "4,500 lb", "Rated power": "220 hp"}.items():
        type_in(board, label, text)
        assert not row(board, label)["error"]
    board.bench.show_in("boat")
    assert [row(board, label)["text"] for label in ("Length", "Displacement", "Rated power")] == ["24", "4500", "220"]


def test_refused_text_stays_with_its_reason(ship):
    board = Dashboard(ship)
    type_in(board, "Rated power", '17"')
    assert row(board, "Rated power")["text"] == '17"'
    assert row(board, "Rated power")["error"].startswith('"in" is a unit of length. Rated power takes')


def test_the_desk_has_the_pitch_in_inches_in_boat_units(ship):
    board = Dashboard(ship)
    assert '"Pitch"' not in board.form.state
    board.bench.show_in("boat")
    type_in(board, "Diameter", "14-1/2")
    type_in(board, "Pitch", "19")
    assert (row(board, "Pitch")["unit"], ship.propeller.pitch_ratio) == ("in", pytest.approx(19 / 14.5))


def test_practice_takes_a_sum_with_its_unit(ship):
    board = Dashboard(ship)
    board.open("Practice")
    box = board.page.box
    box.do_answer(f"2*{box.problem.answer / 2:.8g} {box.problem.unit}")
    assert box.state["level"] == "good"

"""A duty as homework sets it."""

import math
import pickle
import re

import pytest

import propulsion as pr
from propulsion.files.duties import duty_text, holds_a_duty, parse_duty
from propulsion.studies.design.duty import DutyAnswer
from propulsion.studies.duty_verdict import judge_duty
from propulsion.units import SI, UNITS

HOMEWORK = dict(
    series="wageningen-b", blades=4, area_ratio=0.55, power_kw=5200, rpm=125, ship_speed_knots=15.5, wake_fraction=0.28
)
CHOICES = [{}, {"diameter_share": 0.96}, {"diameter_m": 5.0}, {"delta": 56}]


def test_the_share_is_of_the_optimum_for_the_speed_of_advance():
    duty = pr.Duty(**HOMEWORK, diameter_share=0.96)
    best = pr.optimum_propeller(area_ratio=0.55, advance_speed_knots=15.5 * 0.72, power_kw=5200, rpm=125)
    assert duty.advance_speed_knots == pytest.approx(11.16)
    assert (duty.chosen().diameter_m, duty.chosen().power_kw) == pytest.approx((0.96 * best.diameter_m, 5200))
    assert duty.chosen().pitch_ratio > best.pitch_ratio and duty.chosen().efficiency < best.efficiency


@pytest.mark.parametrize("own", CHOICES)
def test_the_thrust_of_a_power_asks_for_the_same_propeller(own):
    """Sato 2008: the optimum at a given rpm is the same for a thrust as for its power."""
    by_power = pr.Duty(**HOMEWORK, **own).chosen()
    same_size = {"diameter_m": by_power.diameter_m} if own else {}
    by_thrust = pr.Duty(**HOMEWORK).copy(thrust_kn=by_power.thrust_kn, **same_size).chosen()
    assert (by_thrust.power_kw, by_thrust.pitch_ratio) == pytest.approx((5200, by_power.pitch_ratio), rel=1e-4)


def test_each_input_replaces_its_alternatives():
    duty = pr.Duty(**HOMEWORK, delta=50)
    duty.update(thrust_kn=400, diameter_share=0.95, wake_fraction=0.2)
    assert (duty.power_kw, duty.delta, duty.advance_speed_knots) == (None, None, 12.4)
    duty.advance_speed_knots = 10
    assert (duty.ship_speed_knots, duty.wake_fraction) == (None, None)
    duty.ship_speed_knots = 16
    assert "wake fraction of 0.25 is assumed" in " ".join(text for _, text in judge_duty(DutyAnswer(duty), SI))
    duty.wake_fraction = 0.3
    assert (duty.advance_speed_knots, duty.assumed) == (11.2, ("immersion_m",))


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"power_kw": 1, "thrust_kn": 1}, "power_kw or thrust_kn, not both"),
        ({"power_kw": None}, "Give power_kw or thrust_kn"),
        ({"ship_speed_knots": 15}, "wake_fraction together"),
        ({"ship_speed_knots": 15, "wake_fraction": 0.2, "advance_speed_knots": 11}, "speed of advance of 12 kn"),
        ({"diameter_share": 0.96, "diameter_m": 3}, "not both"),
        ({"diameter_share": 96}, "diameter_share must be"),
    ],
)
def test_givens_that_do_not_fit_are_named(given, words):
    with pytest.raises(pr.InputError, match=words):
        pr.Duty(**given)


def test_the_depth_that_is_advised_covers_the_tips():
    duty = pr.Duty(**HOMEWORK)
    (text,) = (text for _, text in judge_duty(DutyAnswer(duty), SI) if "surface" in text)
    duty.immersion_m = float(re.search(r"needs ([\d.]+) m", text)[1])
    assert not any("surface" in text or "assumed" in text for _, text in judge_duty(DutyAnswer(duty), SI))


@pytest.mark.parametrize("units", UNITS)
@pytest.mark.parametrize("own", CHOICES)
@pytest.mark.parametrize("demand", [{}, {"thrust_kn": 480}])
def test_each_printed_sum_gives_its_printed_result(units, own, demand):
    """As a student checks it, from five digits. The Bp and the diameter are those of the key figures."""
    duty = pr.Duty(**HOMEWORK, **own).copy(**demand)
    working = pr.explain(duty, units=units)
    sums = re.findall(r"^    \S+ = [^=\n]+ = ([^=\n]+) = ([\d,.]+)", str(working), re.MULTILINE)
    assert len(sums) == sum(bool(step.formula) for step in working.steps) > 12
    for numbers, result in sums:
        python = numbers.translate(str.maketrans({",": "", "×": "*", "−": "-", "^": "**", "π": "pi"}))
        python = re.sub(r"√([\d.]+)", r"sqrt(\1)", python).replace("√", "sqrt")
        assert eval(python, vars(math)) == pytest.approx(float(result.replace(",", "")), rel=6e-4), numbers
    shown = {step.name: step.displayed(UNITS[units])[0] for step in working.steps}
    assert shown["bp"] == pytest.approx(UNITS[units].of("bp").show(duty.chosen().bp))
    assert [section.title for section in working.sections][::2][:2] == ["What is given", "The optimum"]


@pytest.mark.parametrize("demand", [{}, {"thrust_kn": 480}])
def test_it_is_saved_and_pickled_whole(demand, tmp_path):
    duty = pr.Duty(**HOMEWORK, diameter_share=0.96).copy(**demand)
    content = duty_text(duty).encode()
    assert holds_a_duty(content, "duty.toml")
    for other in (parse_duty(content, "duty.toml"), pickle.loads(pickle.dumps(duty)), duty.copy()):
        assert duty_text(other) == duty_text(duty)
    (tmp_path / "duty.toml").write_bytes(content)
    with pytest.raises(pr.InputError, match="holds a duty"):
        pr.load_case(tmp_path / "duty.toml")


def test_its_report_has_the_givens_both_charts_and_the_working(tmp_path):
    pr.write_report(pr.Duty(**HOMEWORK, diameter_share=0.96), tmp_path / "homework.html")
    page = (tmp_path / "homework.html").read_text(encoding="utf-8")
    assert page.count("<figure") == 2
    assert all(text in page for text in ("5,200 kW", "15.5 kn", "0.96", "5.113 m", "The chosen propeller"))
    pr.write_report(pr.Duty(**HOMEWORK, diameter_m=1), tmp_path / "none.xlsx")
    assert (tmp_path / "none.xlsx").stat().st_size

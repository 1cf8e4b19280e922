"""Exercises: their ranges, their marking, and the blank charts that they are solved with."""

import re
from functools import cache
from hashlib import sha256

import numpy as np
import pytest
from scipy.integrate import simpson

import propulsion as pr
from propulsion.teaching import solution, stock
from propulsion.teaching.blanks import blank_chart, blank_pdf
from propulsion.teaching.draw import Draw
from propulsion.teaching.exercises import EXERCISES, Student, practice, set_problem
from propulsion.units import KNOT, SI

SEEDS = range(200)
# What is plausible for a merchant ship, and lies on the printed charts.
RANGES = {
    "j": (0.3, 0.75),
    "bp": (9, 81),
    "pitch_ratio": (0.5, 1.4),
    "sigma": (0.15, 1.5),
    "area_ratio": (0.4, 1),
    "wake_fraction": (0.15, 0.4),
    "diameter_m": (2, 8),
    "open_water_efficiency": (0.4, 0.75),
    "pitch_angle_deg": (10, 32),
    "ct": (0.002, 0.005),
    "torque_knm": (20, 2500),
    "thrust_kn": (50, 2000),
    "hull_efficiency": (1, 1.3),
    "propulsive_efficiency": (0.5, 0.8),
    "run_1_knots": (6, 14),  # in m/s
    "jet_speed_m_s": (15, 50),
    "torque_ratio": (0.6, 1),
    "volume_m3": (900, 50_000),
}


@cache
def problems(kind):
    """Those of 200 sheets, and then 200 for practice."""
    return [set_problem(kind, Student("Ann Lee"), seed) for seed in SEEDS] + [practice(kind, seed) for seed in SEEDS]


@pytest.mark.slow
@pytest.mark.parametrize("kind", EXERCISES)
def test_every_solution_is_in_range(kind):
    for problem in problems(kind):
        checked = [step for step in problem.working.steps if step.name in RANGES]
        assert checked and 0 < problem.tolerance < 0.1 * problem.answer
        for step in checked:
            low, high = RANGES[step.name]
            assert low <= step.result / (1000 if step.name.endswith(("_kn", "_knm")) else 1) <= high, (
                step.title,
                problem.text,
            )


@pytest.mark.parametrize("kind", EXERCISES)
@pytest.mark.slow
def test_the_answer_is_accepted_and_each_slip_is_refused_by_name(kind):
    for problem in problems(kind):
        for side in (-1, 1):
            assert problem.judge(problem.answer + side * 0.99 * problem.tolerance).correct
            assert not problem.judge(problem.answer + side * 1.01 * problem.tolerance).correct
        assert problem.judge(problem.answer).correct and problem.slips
        for slip in problem.slips:
            mark = problem.judge(slip.value)
            assert not mark.correct and slip.words in mark.message


def test_the_four_usual_slips_occur():
    named = {slip.words for kind in EXERCISES for slip in practice(kind, 0).slips}
    assert named >= {solution.SHIP_SPEED, solution.HP_FOR_PS, solution.RPM, solution.BRAKE}


@pytest.mark.parametrize("kind", EXERCISES)
def test_each_stated_factor_has_its_slip(kind):
    """Knots for m/s put J beyond the end of the open-water curves, so no answer comes of that."""
    drawn = [practice(kind, number) for number in range(5)]
    named = {slip.words for problem in drawn for slip in problem.slips}
    off_the_chart = {"knots for m/s"} if kind in ("thrust", "power") else set()
    assert {factor.forgotten for factor in drawn[0].factors} - off_the_chart <= named
    assert all(factor.stated in drawn[0].conversions for factor in drawn[0].factors)
    assert drawn[0].factors or kind == "heavy-running"  # It has only ratios.


def test_the_stated_factors_give_the_answer_and_leaving_one_out_is_named():
    problem = practice("torque", 2)
    brake, rpm, gear, _, shaft = map(float, re.findall(r"\d+(?:\.\d+)?", problem.text.replace(",", "")))
    assert problem.conversions == "Units: 1 PS = 0.7355 kW; 1 rev/s = 60 rpm; 1 kN·m = 1,000 N·m."
    torque = shaft * brake * 0.7355 / (2 * np.pi * rpm / 60 / gear)
    assert problem.judge(torque).correct
    slips = [problem.judge(wrong).slip for wrong in (torque / 0.7355, torque / 60, torque * 1000)]
    assert slips == ["PS for kW", "rpm for rev/s", "N·m for kN·m"]


@pytest.mark.parametrize("value", [float("nan"), float("inf"), 0, -1, 1e300])
def test_a_wild_answer_is_only_wrong(value):
    assert not practice("thrust", 1).judge(value).correct


def test_sheets_state_even_multiples_and_practice_odd_ones():
    for odd in (False, True):
        draw = Draw("the same key", practice=odd)
        assert {round(draw.number(11, 17, 0.1) * 10) % 2 for _ in SEEDS} == {odd}


@pytest.mark.parametrize("kind", EXERCISES)
def test_the_first_number_of_a_problem_tells_practice_from_a_sheet(kind):
    first = [re.search(r"(?<!of )\d[\d,.]*\d|(?<=of )[\d,.]{2,}", each.text)[0] for each in problems(kind)]
    assert not set(first[:200]) & set(first[200:])
    assert len({each.text for each in problems(kind)}) == 400


def test_the_optimum_diameter_beats_its_neighbours():
    """Found again from the open-water curves, for diameters 3 % to either side."""
    problem = practice("diameter", 5)
    known = problem.working.sections[0].known
    pitches = np.linspace(0.5, 1.4, 901)

    def efficiency(diameter):
        point = stock.FAMILY.curves(4, 0.55, pitches).at(known["V_a"] / (known["n"] * diameter))
        power = 2 * np.pi * point.kq * 1025 * known["n"] ** 3 * diameter**5
        return point.efficiency[np.nanargmin(abs(power - known["P_D"]))]

    assert efficiency(problem.answer) > max(efficiency(0.97 * problem.answer), efficiency(1.03 * problem.answer))


def test_the_cavitation_number_follows_from_the_statement_alone():
    """The statement rounds the air pressure by 25 Pa, which is 0.02 %."""
    problem = practice("cavitation-number", 3)
    knots, wake, diameter, rpm, depth = map(float, re.findall(r"\d+(?:\.\d+)?", problem.text)[:5])
    speed = np.hypot(knots * KNOT * (1 - wake), 0.7 * np.pi * rpm / 60 * diameter)
    assert problem.answer == pytest.approx((99_600 + 1025 * 9.80665 * depth) / (512.5 * speed**2), rel=3e-4)


def test_the_displacement_follows_from_the_statement_alone():
    problem = practice("displacement", 3)
    length, *areas = map(float, re.findall(r"\d+(?:\.\d+)?", problem.text)[:6])
    assert problem.unit == "t" and problem.answer == pytest.approx(1.025 * simpson(areas, dx=length / 4))


def test_the_speed_of_inception_follows_from_the_statement_alone():
    """At the answer, with the rpm in proportion, the section's cavitation number is the one at which it cavitates."""
    problem = practice("inception", 3)
    numbers = map(float, re.findall(r"\d+(?:\.\d+)?", problem.text)[:7])
    knots, diameter, rpm, depth, radius, inflow, suction = numbers
    speed = problem.answer / knots * np.hypot(inflow * knots * KNOT, radius * np.pi * rpm / 60 * diameter)
    pressure = 99_600 + 1025 * 9.81 * (depth - radius * diameter / 2)
    assert pressure / (512.5 * speed**2) == pytest.approx(suction, rel=5e-4)


def test_released_sheets_keep_their_problems_and_their_order():
    """The checksum is that of the 17 topics as they were released."""
    sheets = [(Student("Student 1"), 0), (Student("Student 2"), 7)]
    drawn = [set_problem(kind, *sheet) for kind in list(EXERCISES)[:17] for sheet in sheets]
    written = "".join(f"{problem.text}{problem.answer:.6g}" for problem in drawn)
    assert sha256(written.encode()).hexdigest().startswith("7fd37ef6e5d651ac")


@pytest.mark.parametrize("kind", EXERCISES)
def test_charts_and_hints_give_no_answer_away(kind):
    problem = practice(kind, 1)
    assert problem.charts == practice(kind, 2).charts
    assert bool(problem.charts) == any(not step.formula for step in problem.working.steps)
    assert all(not layer.hover and layer.kind != "points" for chart in problem.charts for layer in chart.layers)
    assert "should find" not in problem.hints[-1].html()


@pytest.mark.parametrize(("which", "paper", "mm"), [("bp", "A3", (420, 297)), ("burrill", "A4", (297, 210))])
def test_a_blank_chart_is_one_landscape_page(which, paper, mm):
    pdf = blank_pdf(which, pr.Propeller(), pr.Water(), SI, paper)
    (box,) = re.findall(rb"/MediaBox \[ 0 0 ([\d.]+) ([\d.]+)", pdf)
    assert [float(side) * 25.4 / 72 for side in box] == pytest.approx(mm)


def test_an_unknown_kind_chart_or_paper_is_refused():
    parts = pr.Propeller(), pr.Water(), SI
    with pytest.raises(pr.InputError, match="thrust"):
        practice("trust", 1)
    with pytest.raises(pr.InputError, match="burrill"):
        blank_chart("burril", *parts)
    with pytest.raises(pr.InputError, match="A4"):
        blank_pdf("bp", *parts, "Letter")

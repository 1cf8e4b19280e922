"""The working of a typed duty, as it is done by hand on a Bp chart.

The chart is not in SI, so each step here is in the units that it shows, and each change of unit is a step.
"""

from ..studies.design.duty import Duty, DutyAnswer
from ..studies.running.duty_point import DutyPoint
from ..units import FOOT, HP, KILO, KNOT, MINUTE, PS, SI, Units
from .cavitation import burrill_check
from .steps import Section, Working

_NOTE = "Each number is put in with the unit that an earlier step gave it. The check of cavitation is in SI units."
_SAME = 1e-12


class _Sheet:
    """The sections of one working, which share their symbols."""

    def __init__(self, duty: Duty, units: Units) -> None:
        self.duty, self.units = duty, units
        self.sections: list[Section] = []
        self.known: dict[str, float] = {}
        british = units.of("delta").size != 1
        self.horsepower, self.watts = ("hp", HP) if british else ("PS", PS)
        self.length, self.metres = ("ft", FOOT) if british else ("m", 1.0)
        self.chart = f"the {duty.propeller().designation} chart"

    def begin(self, title: str, source: str) -> None:
        self.known |= self.sections[-1].known if self.sections else {}
        self.sections.append(Section(title, source, dict(self.known)))

    def add(self, name: str, title: str, equation: str, value: float, unit: str = "", remark: str = "") -> None:
        self.sections[-1].add(name, title, equation, value, remark, unit=unit)

    def read(self, name: str, title: str, symbol: str, value: float, remark: str) -> None:
        """A value that is read from the chart."""
        self.sections[-1].add(name, title, symbol, value, remark, self.chart, unit="")

    def given(self, name: str, symbol: str) -> None:
        """One of the duty's inputs, in its display unit."""
        duty, unit = self.duty, self.units.of(name)
        source = "assumed" if duty.is_assumed(name) else "given"
        value = unit.show(getattr(duty, name))
        self.sections[-1].add(f"{name} as given", duty.field(name).label, symbol, value, "", source, unit=unit.symbol)

    def convert(self, title: str, equation: str, value: float, old: str, new: str, factor: float) -> None:
        """`equation` has the new symbol and the old, and `factor` is one old unit in the new."""
        remark = f"1 {old} is {factor:.7g} {new}."
        title = f"{title} in {'inches' if new == 'in' else new}"
        self.add(title, title, f"{equation} * {factor:.7g}", value, new, remark)


def _givens(sheet: _Sheet) -> None:
    duty = sheet.duty
    sheet.begin("What is given", "given")
    speeds = {"ship_speed_knots": "V", "wake_fraction": "w"} if duty.ship_speed_knots else {}
    symbols = {
        "power_kw": "P_given",
        "thrust_kn": "T_given",
        "rpm": "N",
        **(speeds or {"advance_speed_knots": "V_A"}),
        "blades": "Z",
        "area_ratio": "a",
        "immersion_m": "h_shaft",
        "diameter_share": "s",
        "diameter_m": "D_given",
        "delta": "delta",
    }
    for name, symbol in symbols.items():
        if getattr(duty, name) is not None:
            sheet.given(name, symbol)
    density = duty.water.density
    sheet.sections[-1].add(
        "density", f"Density of {duty.water.kind} water", "rho", density, "", "the water", unit="kg/m³"
    )
    sheet.sections[-1].conclusion = f"The propeller is of the {duty.propeller().family.title} series."


def _changes_of_unit(sheet: _Sheet) -> str:
    """Returns the symbol of a given power in the chart's horsepower."""
    duty, units, speed = sheet.duty, sheet.units, sheet.duty.advance_speed_knots
    sheet.begin("The speed of advance, and the changes of unit", "definition")
    if duty.ship_speed_knots:
        sheet.add("advance_speed", "Speed of advance", "V_A = V * (1 - w)", speed, "kn")
    power, force, depth = (units.of(name) for name in ("power_kw", "thrust_kn", "immersion_m"))
    in_horsepower = "P_given"
    if duty.thrust_kn is not None:
        sheet.convert("Thrust", "T = T_given", duty.thrust_kn * KILO, force.symbol, "N", force.size * KILO)
    else:
        watts, per_unit = duty.power_kw * KILO, power.size * KILO
        if power.symbol != sheet.horsepower:
            in_horsepower = "P"
            sheet.convert(
                "Power", "P = P_given", watts / sheet.watts, power.symbol, sheet.horsepower, per_unit / sheet.watts
            )
        sheet.convert("Power", "P_W = P_given", watts, power.symbol, "W", per_unit)
    sheet.convert("Speed of advance", "V_a = V_A", speed * KNOT, "kn", "m/s", KNOT)
    sheet.add("revolutions", "Revolutions a second", "n = N / 60", duty.rpm / MINUTE, "rev/s")
    if abs(depth.size - 1) > _SAME:
        sheet.convert("Shaft depth", "h = h_shaft", duty.immersion_m, depth.symbol, "m", depth.size)
    return in_horsepower


def _bp(sheet: _Sheet, point: DutyPoint, power: str, symbol: str = "B_p") -> None:
    remark = f"In rpm, {sheet.horsepower} and knots."
    equation = f"{symbol} = N * sqrt({power}) / V_A**2.5"
    sheet.add("bp", "Taylor's power coefficient", equation, sheet.units.of("bp").show(point.bp), remark=remark)


def _power_for_thrust(sheet: _Sheet, point: DutyPoint, tag: str) -> None:
    """With the thrust given, the power follows from the efficiency, and Bp from the power."""
    watts, efficiency = point.power_kw * KILO, f"eta{tag or '_0'}"
    sheet.add("power_kw", "Power", f"P_W = T * V_a / {efficiency}", watts, "W")
    if sheet.units.of("power_kw").symbol == "kW":
        sheet.convert("Power", "P_kW = P_W", point.power_kw, "W", "kW", 1 / KILO)
    sheet.convert("Power", "P = P_W", watts / sheet.watts, "W", sheet.horsepower, 1 / sheet.watts)
    _bp(sheet, point, "P")


def _optimum(sheet: _Sheet, best: DutyPoint, power: str, tag: str) -> None:
    """`tag` ends the optimum's symbols, where another propeller follows."""
    duty = sheet.duty
    sheet.begin("The optimum", "Taylor's Bp chart")
    on_line = "On the line of best efficiency."
    if duty.thrust_kn is None:
        _bp(sheet, best, power)
    else:
        load = best.kt / best.j**4
        why = "It holds no diameter. The best of all pitches for it lies on the chart's line of best efficiency."
        sheet.add("load", "Thrust load, KT / J⁴", "K = T * n**2 / (rho * V_a**4)", load, remark=why)
    sheet.read(
        "delta", "Taylor's diameter coefficient", f"delta{tag}", sheet.units.of("delta").show(best.delta), on_line
    )
    sheet.read("pitch_ratio", "Pitch ratio", f"PD{tag}", best.pitch_ratio, "At the same point.")
    sheet.read("efficiency", "Open-water efficiency", f"eta{tag or '_0'}", best.efficiency, "At the same point.")
    equation = f"D{tag} = delta{tag} * V_A / N"
    sheet.add("diameter_m", "Optimum diameter", equation, best.diameter_m / sheet.metres, sheet.length)
    if duty.thrust_kn is not None:
        _power_for_thrust(sheet, best, tag)


def _own_choice(sheet: _Sheet, point: DutyPoint) -> None:
    duty, diameter, shown = sheet.duty, point.diameter_m / sheet.metres, sheet.units.of("diameter_m")
    sheet.begin("The chosen propeller", "Taylor's Bp chart")
    if duty.delta is not None:
        sheet.add("diameter_m", "Diameter", "D = delta * V_A / N", diameter, sheet.length)
    else:
        as_given = "D = D_given" if shown.symbol == sheet.length else "D = D_given / 12"
        sheet.add(
            "diameter_m", "Diameter", "D = s * D_opt" if duty.diameter_share else as_given, diameter, sheet.length
        )
        sheet.add("delta", "Its diameter coefficient", "delta = N * D / V_A", sheet.units.of("delta").show(point.delta))
    where = "At the duty's Bp and this δ." if duty.thrust_kn is None else "At this δ, the one that gives the thrust."
    sheet.read("pitch_ratio", "Pitch ratio", "PD", point.pitch_ratio, where)
    sheet.read("efficiency", "Open-water efficiency", "eta_0", point.efficiency, "At the same point.")
    if duty.thrust_kn is not None:
        _power_for_thrust(sheet, point, "")


def _what_it_gives(sheet: _Sheet, point: DutyPoint) -> None:
    units, pitch = sheet.units, point.pitch_ratio * point.diameter_m
    sheet.begin("Its pitch and its thrust" if sheet.duty.thrust_kn is None else "Its pitch", "definition")
    sheet.add("pitch_m", "Pitch", "H = PD * D", pitch / sheet.metres, sheet.length)
    if sheet.length != SI.of("diameter_m").symbol:
        sheet.convert("Pitch", "H_inch = H", units.of("pitch_m").show(pitch), "ft", "in", 12)
        sheet.convert("Diameter", "D_inch = D", units.of("diameter_m").show(point.diameter_m), "ft", "in", 12)
        sheet.convert("Diameter", "D_m = D", point.diameter_m, "ft", "m", FOOT)
    if sheet.duty.thrust_kn is None:
        force = units.of("thrust_kn")
        sheet.add("thrust_kn", "Thrust", "T = eta_0 * P_W / V_a", point.thrust_kn * KILO, "N")
        shown = force.show(point.thrust_kn)
        sheet.convert("Thrust", f"T_{force.symbol} = T", shown, "N", force.symbol, 1 / (force.size * KILO))


def of_duty(answer: DutyAnswer, units: Units) -> Working:
    """The givens, each change of unit, the optimum, the chosen propeller, and Burrill's check."""
    sheet = _Sheet(answer.duty, units)
    _givens(sheet)
    power = _changes_of_unit(sheet)
    if answer.optimum:
        _optimum(sheet, answer.optimum, power, "_opt" if answer.duty.has_own_choice else "")
    if answer.chosen:
        if answer.duty.has_own_choice:
            _own_choice(sheet, answer.chosen)
        _what_it_gives(sheet, answer.chosen)
    if answer.problem:
        sheet.sections[-1].conclusion = answer.problem
    check = [burrill_check(answer.cavitation)] if answer.cavitation else []
    return Working("The typed duty", [*sheet.sections, *check], units, _NOTE)

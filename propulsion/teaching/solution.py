"""A solution, written once. The answer, the working, the hints and each slip's value all follow from it."""

import ast
import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, SupportsFloat

import numpy as np

from ..drawing.chart import Chart
from ..units import KNOT, SI, Units, coherent
from ..working.formula import parse
from ..working.steps import Section, Working
from .factors import FROM_RPM, Factor
from .problem import Hint, Problem, Slip

Known = Mapping[str, float]

SHIP_SPEED = "ship speed for speed of advance"
HP_FOR_PS = "hp (745.7 W) for PS (735.5 W)"
RPM = FROM_RPM.forgotten
BRAKE = "brake power for delivered power"
DELIVERED = "delivered power for brake power"
_IN_SI = "Formulas take metres, seconds, newtons and watts, with n in rev/s."

_SIGNS: dict[type, Callable[[Any, Any], Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}
_FUNCTIONS: dict[str, Callable[[float], Any]] = {"sqrt": np.sqrt, "log": np.log10, "arctan": np.arctan}


class Unsuitable(Exception):
    """The numbers that were drawn make a poor problem, and others must be drawn."""


def require(condition: object) -> None:
    """Give up these numbers unless the condition holds."""
    if not condition:
        raise Unsuitable


def _value(node: ast.expr, known: Known) -> float:
    match node:
        case ast.Constant(value=int() | float() as value):
            return value
        case ast.Name(id=name):
            return np.pi if name == "pi" else known[name]
        case ast.Call(func=ast.Name(id=name), args=[argument]):
            return float(_FUNCTIONS[name](_value(argument, known)))
        case ast.BinOp(left=left, op=sign, right=right):
            return float(_SIGNS[type(sign)](_value(left, known), _value(right, known)))
    raise TypeError(f"A formula cannot hold {ast.unparse(node)}")


@dataclass(frozen=True)
class _Line:
    name: str
    title: str
    symbol: str
    formula: str
    how: str = ""
    reading: Callable[[Known], SupportsFloat] | None = None


class Solution:
    """Steps from given values, in coherent SI units, to an answer, which is the last step's result."""

    def __init__(self, source: str, units: Units = SI, /, **given: float) -> None:
        self._source, self._units, self._given = source, units, given
        self._lines: list[_Line] = []
        self._slips: list[Slip] = []
        self._factors: list[Factor] = []
        self._forgotten: list[Slip] = []
        self.known = dict(given)

    def step(self, name: str, title: str, equation: str) -> None:
        """Add ``symbol = formula``. The end of `name` gives the result's unit."""
        symbol, _, formula = equation.partition(" = ")
        self._add(_Line(name, title, symbol, formula))

    def read(self, name: str, title: str, symbol: str, how: str, reading: Callable[[Known], SupportsFloat]) -> None:
        """Add a value that the student reads from a chart, and that `reading` finds exactly."""
        self._add(_Line(name, title, symbol, "", how, reading))

    def _add(self, line: _Line) -> None:
        self._lines.append(line)
        self.known[line.symbol] = self._result(line, self.known)
        require(np.isfinite(self.known[line.symbol]))

    @staticmethod
    def _result(line: _Line, known: Known) -> float:
        return float(line.reading(known)) if line.reading else _value(parse(line.formula), known)

    def _shown(self, known: Known) -> float:
        last = self._lines[-1]
        return self._units.of(last.name).show(coherent(last.name).store(known[last.symbol]))

    def slip(self, words: str, *, times: float = 1.0, **wrong: str) -> None:
        """Work the steps again with wrong formulas for some symbols, or with a wrong factor on the answer."""
        self._slips.append(Slip(words, times * self._worked_with(wrong)))

    def needs(self, factor: Factor, *, times: float = 1.0, **wrong: str) -> None:
        """State a unit factor. The rest says what forgetting it does, as for `slip`, unless a slip has said so."""
        self._factors.append(factor)
        if wrong or times != 1:
            self._forgotten.append(Slip(factor.forgotten, times * self._worked_with(wrong)))

    def _all_slips(self, answer: float, tolerance: float) -> tuple[Slip, ...]:
        """A forgotten factor that leads off the chart, or to the right answer, is not among them.

        It never has the numbers drawn again, as that would change the sheets that a seed has given.
        """
        told = (slip for slip in self._forgotten if np.isfinite(slip.value) and abs(slip.value - answer) > tolerance)
        return (*self._slips, *told)

    def _hint(self, line: _Line) -> Hint:
        words = [line.how]
        if line is not self._lines[-1]:
            found = self._units.text(line.name, coherent(line.name).store(self.known[line.symbol]))
            if line.name == "advance_speed_m_s":  # The charts take it in knots.
                found += f", or {self._units.text('speed_knots', self.known[line.symbol] / KNOT)}"
            words.append(f"You should find {found}.")
        if line is self._lines[0]:
            words.append(_IN_SI)
        return Hint(line.title, line.symbol, line.formula, " ".join(words).strip())

    def _worked_with(self, wrong: Mapping[str, str]) -> float:
        known = dict(self._given)
        known |= {symbol: _value(parse(formula), known) for symbol, formula in wrong.items() if symbol in known}
        for line in self._lines:
            mistaken = wrong.get(line.symbol)
            known[line.symbol] = _value(parse(mistaken), known) if mistaken else self._result(line, known)
        return self._shown(known)

    def problem(
        self,
        title: str,
        text: str,
        *,
        share: float = 0.0,
        within: float = 0.0,
        chart: Callable[[], Chart] | None = None,
    ) -> Problem:
        """The problem. Its tolerance is a `share` of the answer, or `within` so much of the answer's unit."""
        answer, last = self._shown(self.known), self._lines[-1]
        tolerance = within or share * answer
        require(all(abs(slip.value - answer) > 2 * tolerance for slip in self._slips))
        section = Section("Solution", self._source, dict(self._given))
        for line in self._lines:
            section.add(line.name, line.title, f"{line.symbol} = {line.formula}", self.known[line.symbol], line.how)
        hints = [self._hint(line) for line in self._lines]
        unit, working = self._units.of(last.name).symbol, Working(title, [section], self._units)
        slips, charts = self._all_slips(answer, tolerance), (chart,) if chart else ()
        return Problem(
            title, text, last.title, unit, answer, tolerance, slips, hints, working, charts, tuple(self._factors)
        )

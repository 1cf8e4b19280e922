"""A solution, written once. The answer, the working, the hints and each slip's value all follow from it."""

import ast
import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, SupportsFloat

import numpy as np

from ..drawing.chart import Chart
from ..units import SI, Units, coherent
from ..working.formula import parse, typeset
from ..working.steps import Section, Working
from .problem import Problem, Slip

Known = Mapping[str, float]

SHIP_SPEED = "ship speed for speed of advance"
HP_FOR_PS = "hp (745.7 W) for PS (735.5 W)"
RPM = "rpm for rev/s"
BRAKE = "brake power for delivered power"
DELIVERED = "delivered power for brake power"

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
        known = dict(self._given)
        known |= {symbol: _value(parse(formula), known) for symbol, formula in wrong.items() if symbol in known}
        for line in self._lines:
            mistaken = wrong.get(line.symbol)
            known[line.symbol] = _value(parse(mistaken), known) if mistaken else self._result(line, known)
        self._slips.append(Slip(words, times * self._shown(known)))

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
        hints = []
        for line in self._lines:
            section.add(line.name, line.title, f"{line.symbol} = {line.formula}", self.known[line.symbol], line.how)
            way = line.how or f"{typeset(line.symbol).text} = {typeset(line.formula).text}."
            found = self._units.text(line.name, coherent(line.name).store(self.known[line.symbol]))
            hints.append(f"{line.title}: {way}" + f" You should find {found}." * (line is not last))
        hints[0] += " Formulas take metres, seconds, newtons and watts, with n in rev/s."
        unit, working = self._units.of(last.name).symbol, Working(title, [section], self._units)
        slips, charts = tuple(self._slips), (chart,) if chart else ()
        return Problem(title, text, last.title, unit, answer, tolerance, slips, hints, working, charts)

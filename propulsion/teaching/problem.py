"""One problem, and the marking of an answer to it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from html import escape
from math import isfinite

from ..drawing.chart import Chart
from ..working.formula import typeset
from ..working.steps import Working
from .factors import Factor


@dataclass(frozen=True)
class Slip:
    """A usual mistake, and the answer that it leads to."""

    words: str
    value: float


@dataclass(frozen=True)
class Mark:
    """What an answer earns."""

    correct: bool
    message: str
    slip: str = ""
    """The words of the slip that explains a wrong answer, if one does."""
    close: bool = False


@dataclass(frozen=True)
class Hint:
    """A step of the working, without its numbers."""

    title: str
    symbol: str
    formula: str
    """Empty for a value that is read from a chart."""
    words: str

    def html(self) -> str:
        """A list item, set as the working's are."""
        equation = ""
        if self.formula:
            left, right = typeset(self.symbol).mathml, typeset(self.formula).mathml
            equation = f'<div class="sum"><math>{left}</math><math><mo>=</mo>{right}</math></div>'
        return f"<li><b>{escape(self.title)}</b>{equation}<p>{escape(self.words)}</p></li>"


@dataclass(frozen=True)
class Problem:
    """A statement with its numbers, and all that is needed to mark and to explain it."""

    title: str
    text: str
    asked: str
    unit: str
    answer: float
    tolerance: float
    """To either side of the answer, in its unit."""
    slips: tuple[Slip, ...]
    hints: list[Hint]
    working: Working
    chart_makers: tuple[Callable[[], Chart], ...] = ()
    factors: tuple[Factor, ...] = ()

    @property
    def conversions(self) -> str:
        """The sentence that states its unit factors, if it needs any."""
        stated = dict.fromkeys(factor.stated for factor in self.factors)
        return f"Units: {'; '.join(stated)}." if stated else ""

    @cached_property
    def charts(self) -> tuple[Chart, ...]:
        """The blank charts that it is solved with. They are made when first asked for."""
        return tuple(make() for make in self.chart_makers)

    def judge(self, value: float) -> Mark:
        """Mark an answer. A wrong one is not told the right one."""
        if not isfinite(value):
            return Mark(False, "Give the answer as a number.")
        miss = abs(value - self.answer)
        if miss <= self.tolerance:
            return Mark(True, "Correct.")
        # A slip is worked as carefully as the answer is, so it has the same tolerance in proportion.
        share = self.tolerance / abs(self.answer)
        if near := [slip for slip in self.slips if abs(value - slip.value) <= share * abs(slip.value)]:
            slip = min(near, key=lambda slip: abs(value - slip.value))
            return Mark(False, f"Not yet. It looks as if you used {slip.words}.", slip.words)
        if miss <= 3 * self.tolerance:
            remedy = "Read the chart again with a ruler" if self.chart_makers else "Keep more digits along the way"
            return Mark(False, f"Close, but not close enough. {remedy}.", close=True)
        return Mark(False, "Not yet. Check your units, or take a hint.")

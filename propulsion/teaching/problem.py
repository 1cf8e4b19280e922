"""One problem, and the marking of an answer to it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from math import isfinite

from ..drawing.chart import Chart
from ..working.steps import Working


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
    hints: list[str]
    working: Working
    chart_makers: tuple[Callable[[], Chart], ...] = ()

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
            return Mark(False, f"Not yet. It looks as if you used {slip.words}.")
        if miss <= 3 * self.tolerance:
            remedy = "Read the chart again with a ruler" if self.chart_makers else "Keep more digits along the way"
            return Mark(False, f"Close, but not close enough. {remedy}.")
        return Mark(False, "Not yet. Check your units, or take a hint.")

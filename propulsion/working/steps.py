"""Numbered steps, as text and as HTML."""

import ast
from collections.abc import Iterator
from dataclasses import dataclass, field
from html import escape
from typing import SupportsFloat

from ..units import Units, coherent, rounded, with_symbol
from .formula import Set, number, parse, typeset

_UNITS_NOTE = "Numbers are put in as metres, kilograms, seconds, newtons and watts, with n in revolutions a second."

STYLE = """
.working { font: 14px/1.45 Roboto, Helvetica, Arial, sans-serif; }
.working h3 { margin: 12px 0 4px; font-size: 15px; color: #24557a; }
.working p { margin: 2px 0; }
.working ol { margin: 0; padding-left: 28px; }
.working li { padding: 5px 8px; border-top: 1px solid #e3e7eb; break-inside: avoid; }
.working .source, .working .remark { color: #66707a; font-size: 12px; }
.working .source { float: right; margin-left: 16px; }
.working .sum { display: flex; flex-wrap: wrap; align-items: baseline; gap: 6px 4px; padding: 4px 0; }
.working math { font-size: 16px; math-style: normal; }
"""


@dataclass(frozen=True)
class Step:
    """One quantity: how it follows from others, and its value."""

    name: str
    """The quantity's public name, whose ending gives its unit."""
    title: str
    symbol: str
    formula: str
    """Empty for a value that is read from a curve, or found by a search."""
    values: dict[str, float]
    result: float
    """In coherent SI units, as the values are."""
    source: str
    remark: str = ""
    unit: str | None = None
    """Given for a sum that is not in SI. The result is then in this unit, and is shown as it is."""

    def displayed(self, units: Units) -> tuple[float, str]:
        """The result as the reader sees it, and its unit."""
        if self.unit is not None:
            return self.result, self.unit
        return units.of(self.name).show(coherent(self.name).store(self.result)), units.of(self.name).symbol

    def _shown(self, units: Units) -> tuple[str, str]:
        """The result in the unit of the formula, where that is another, and in the display unit."""
        if self.unit is not None:
            return "", with_symbol(number(self.result).text, self.unit)
        base = coherent(self.name)
        shown = units.text(self.name, base.store(self.result))
        other = self.formula and base.symbol not in ("", units.of(self.name).symbol)
        return with_symbol(rounded(self.result, 5), base.symbol) if other else "", shown.replace("-", "−")

    def _sides(self) -> list[Set]:
        sides = [typeset(self.symbol)]
        if self.formula:
            sides += [typeset(self.formula), typeset(self.formula, self.values)]
        return sides

    def text(self, units: Units) -> str:
        """The step as lines of plain text."""
        chain = " = ".join([side.text for side in self._sides()] + [each for each in self._shown(units) if each])
        return "\n    ".join(filter(None, [f"{self.title} ({self.source})", chain, self.remark]))

    def html(self, units: Units) -> str:
        """The step as a list item."""
        equals = ("", "<mo>=</mo>", "<mo>=</mo>")
        parts = [f"<math>{sign}{side.mathml}</math>" for sign, side in zip(equals, self._sides(), strict=False)]
        base, shown = self._shown(units)
        parts += [f"<span>= {escape(base)}</span>"] * bool(base) + [f"<span>= <b>{escape(shown)}</b></span>"]
        return (
            f'<li data-step="{escape(self.name)}"><span class="source">{escape(self.source)}</span>'
            f'<b>{escape(self.title)}</b><div class="sum">{"".join(parts)}</div>'
            f'<div class="remark">{escape(self.remark)}</div></li>'
        )


@dataclass
class Section:
    """A run of steps. Each step's result can be put into the later ones."""

    title: str
    source: str
    """That of the steps which name no other."""
    known: dict[str, float] = field(default_factory=dict)
    steps: list[Step] = field(default_factory=list)
    conclusion: str = ""

    def given(self, **values: SupportsFloat) -> None:
        """Make values known by their symbols."""
        self.known |= {name: float(value) for name, value in values.items()}

    def add(
        self,
        name: str,
        title: str,
        equation: str,
        result: SupportsFloat,
        remark: str = "",
        source: str = "",
        *,
        unit: str | None = None,
    ) -> None:
        """Add a step. `equation` is a symbol, or ``symbol = formula``. `result` is the solver's: nothing is
        computed.
        """
        symbol, _, expression = (part.strip() for part in equation.partition("="))
        used = {node.id for node in ast.walk(parse(expression or "0")) if isinstance(node, ast.Name)}
        values = {each: value for each, value in self.known.items() if each in used}
        self.steps.append(
            Step(name, title, symbol, expression, values, float(result), source or self.source, remark, unit)
        )
        self.known[symbol] = float(result)

    def term(self, name: str, title: str, equation: str, remark: str = "", source: str = "") -> None:
        """Add the step of a solver's term that is known already by its symbol."""
        self.add(name, title, equation, self.known[equation.partition("=")[0].strip()], remark, source)


@dataclass(frozen=True, repr=False)
class Working:
    """The working of a result. It renders in a notebook, and prints as text."""

    title: str
    sections: list[Section]
    units: Units
    note: str = field(default=_UNITS_NOTE, repr=False)
    """The units that the numbers are put in as."""

    @property
    def steps(self) -> list[Step]:
        """Every step, in order."""
        return [step for section in self.sections for step in section.steps]

    def _numbered(self) -> Iterator[tuple[int, Section]]:
        first = 1
        for section in self.sections:
            yield first, section
            first += len(section.steps)

    def __repr__(self) -> str:
        lines = [self.title, self.note]
        for first, section in self._numbered():
            lines += ["", section.title.upper()]
            lines += [f"{count:>2}. {step.text(self.units)}" for count, step in enumerate(section.steps, first)]
            lines += filter(None, [section.conclusion])
        return "\n".join(lines)

    def html(self) -> str:
        """The steps as HTML, without their style."""
        sections = "".join(
            f'<h3>{escape(section.title)}</h3><ol start="{first}">'
            f"{''.join(step.html(self.units) for step in section.steps)}</ol><p>{escape(section.conclusion)}</p>"
            for first, section in self._numbered()
        )
        heading = f'<p><b>{escape(self.title)}</b></p><p class="remark">{escape(self.note)}</p>'
        return f'<div class="working">{heading}{sections}</div>'

    def _repr_html_(self) -> str:
        return f"<style>{STYLE}</style>{self.html()}"


def unexplained(title: str, reason: str, units: Units) -> Working:
    """In place of a working, the reason why there is none."""
    return Working(title, [Section("There is no working", "", conclusion=reason)], units, note="")

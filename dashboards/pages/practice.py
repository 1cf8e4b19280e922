"""Practice problems, with hints."""

from collections.abc import Sequence
from html import escape
from secrets import randbelow
from typing import Any

from ...drawing.chart import nothing
from ...errors import InputError
from ...model import Model
from ...model.fields import Choice, Text
from ...studies.finding import Finding
from ...teaching.exercises import EXERCISES, practice
from ..components.box_number import Box, read
from ..components.button import button
from ..components.form import Group
from ..components.live_chart import LiveChart
from ..components.readout import Readout
from ..components.sheet import Sheet
from ..workbench import Workbench
from .base import Page, Tables, share

_FOR_A_CLASS = Finding(
    "note", "For a sheet for each student, with a key: python run.py exercises --students names.csv -o sheets"
)
_REMEMBERED = ("Practice: kind", "Practice: seed", "Practice: hints", "Practice: answer")


class Attempt(Model):
    """The kind of problem, and the student's answer to it."""

    kind = Choice(
        next(iter(EXERCISES)),
        {name: each.title for name, each in EXERCISES.items()},
        label="Topic",
        doc="Of the course.",
    )
    answer = Text("", label="Your answer", doc="In the unit that is asked for, or with your own. Enter checks it.")


class PracticePage(Page):
    """A fresh problem with hints, and how to make sheets for a class."""

    title, menu = "Practice", "Teach"
    reports = False

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.attempt, self.sheet = Attempt(), Sheet()
        self.charts = {"practice": LiveChart("practice")}
        self._plot = share(64, self.charts["practice"])
        self._hint = button(bench, "Hint", self.hint)
        self.actions = [self._hint, button(bench, "New problem", self.draw_problem)]
        kind, seed, hints, answer = (bench.view.get(key) for key in _REMEMBERED)
        if isinstance(kind, str) and kind in EXERCISES and isinstance(seed, int) and isinstance(hints, int):
            self.attempt.kind = kind
            self._draw(abs(seed))
            self._hints, self.attempt.answer = hints, str(answer)
        else:
            self._draw()

    def _draw(self, seed: int | None = None) -> None:
        self._kind, self._seed, self._hints = self.attempt.kind, randbelow(10**9) if seed is None else seed, 0
        self.problem, self.attempt.answer = practice(self._kind, self._seed), ""
        self._chart = next(iter(self.problem.charts), None) or nothing("", "")

    def draw_problem(self) -> None:
        """Set another problem of the same kind."""
        with self.bench.change():
            self._draw()

    def hint(self) -> None:
        """Show the next hint, and after the last the working."""
        with self.bench.change():
            self._hints += 1

    def groups(self) -> Sequence[Group]:
        if self.attempt.kind != self._kind:
            self._draw()
        asked = ", in ".join(filter(None, (self.problem.asked, self.problem.unit)))
        return [Group("Practice", lambda _: self.attempt, remark=lambda _: asked)]

    def layout(self) -> Any:
        return share(1, share(36, self.sheet), self._plot, across=True)

    def tables(self) -> Tables:
        return {}

    def _mark(self) -> tuple[bool, Finding]:
        if not (text := self.attempt.answer.strip()):
            return False, Finding("note", "Work it out, type your answer at the left, and press Enter.")
        try:
            value = read(text, Box("The answer", self.problem.unit, in_use=self.problem.answer))
        except InputError as error:
            return False, Finding("warning", str(error))
        mark = self.problem.judge(value)
        return mark.correct, Finding("good" if mark.correct else "bad", mark.message)

    def refresh(self, readout: Readout) -> None:
        shown: tuple[str | int, ...] = (self._kind, self._seed, self._hints, self.attempt.answer)
        self.bench.view.update(zip(_REMEMBERED, shown, strict=True))
        problem, (correct, finding) = self.problem, self._mark()
        solved = correct or self._hints > len(problem.hints)
        hints = "".join(f"<li>{escape(hint)}</li>" for hint in problem.hints[: self._hints])
        self.sheet.html = (
            f'<h3>{escape(problem.title)}</h3><p class="problem">{escape(problem.text)}</p>'
            f'<ol class="hints">{hints}</ol>{problem.working.html() if solved else ""}'
        )
        self._hint.param.update(
            label="Hint" if self._hints < len(problem.hints) else "Show the working", disabled=solved
        )
        self._plot.visible = bool(problem.charts)
        self.charts["practice"].draw(self._chart)
        readout.display([], {}, self.with_message([finding, _FOR_A_CLASS]), self.bench.units)

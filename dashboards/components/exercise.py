"""A problem for practice, with the box for its answer and its hints."""

from secrets import randbelow
from typing import ClassVar

from ...errors import InputError
from ...model import Model
from ...model.fields import Choice, Count
from ...studies.finding import Finding
from ...teaching.exercises import EXERCISES, practice
from ...teaching.problem import Problem
from ...working import steps
from ..settings import Setting
from ..workbench import Workbench
from .box_answer import read_answer
from .resources import asset, script
from .transfer import Exchanging

_TITLES = {name: each.title for name, each in EXERCISES.items()}
_PROBLEMS = 99_999


class Chosen(Model):
    """The problem that is shown. The page's link carries it, but not the hints or the answer."""

    topic = Choice(next(iter(EXERCISES)), _TITLES, label="Topic", doc="Of the course.")
    number = Count(1, bounds=(1, _PROBLEMS), label="Problem", doc="Which of the topic's problems.")


PRACTICE = Setting("practice", Chosen)


class ExerciseBox(Exchanging):
    """Each topic keeps its problem, and each problem its hints and its answer."""

    _esm = script("transfer.js", "teaching.js", "exercise.js")
    _stylesheets: ClassVar[list[str]] = [steps.STYLE, asset("teaching.css")]

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench, sizing_mode="stretch_both", margin=(4, 8))
        self._drawn: tuple[tuple[str, int], Problem] | None = None

    @property
    def problem(self) -> Problem:
        """The one that is shown."""
        chosen = PRACTICE.of(self._bench)
        which = (chosen.topic, chosen.number)
        if self._drawn is None or self._drawn[0] != which:
            self._drawn = which, practice(*which)
        return self._drawn[1]

    def _key(self, what: str) -> str:
        chosen = PRACTICE.of(self._bench)
        return f"Practice: {chosen.topic} {chosen.number}: {what}"

    def _count(self, key: str, default: int) -> int:
        kept = self._bench.view.get(key)
        return kept if isinstance(kept, int) and 0 < kept <= _PROBLEMS else default

    def do_topic(self, topic: str) -> None:
        bench, chosen = self._bench, PRACTICE.of(self._bench)
        with bench.change():
            bench.view[f"Practice: {chosen.topic}"] = chosen.number
            chosen.update(topic=topic, number=self._count(f"Practice: {topic}", 1))

    def do_another(self, _: None) -> None:
        chosen = PRACTICE.of(self._bench)
        with self._bench.change():
            chosen.number = (chosen.number + randbelow(_PROBLEMS - 1)) % _PROBLEMS + 1  # Any but the present one.

    def do_hint(self, _: None) -> None:
        with self._bench.change():
            self._bench.view[self._key("hints")] = self._count(self._key("hints"), 0) + 1

    def do_answer(self, text: str) -> None:
        with self._bench.change():
            self._bench.view[self._key("answer")] = str(text).strip()

    def _mark(self, answer: str) -> Finding:
        if not answer:
            return Finding("note", "")
        try:
            mark = self.problem.judge(read_answer(answer, "", self.problem))
        except InputError as error:
            return Finding("warning", str(error))
        return Finding("good" if mark.correct else "bad", mark.message)

    def display(self) -> None:
        """Show the problem. The browser gets no hint and no working before it is asked for or earned."""
        problem, taken = self.problem, self._count(self._key("hints"), 0)
        answer = str(self._bench.view.get(self._key("answer"), ""))
        mark = self._mark(answer)
        solved = mark.level == "good" or taken > len(problem.hints)
        hints = "".join(hint.html() for hint in problem.hints[:taken])
        self.state = {
            "topics": list(_TITLES.items()),
            "topic": PRACTICE.of(self._bench).topic,
            "text": problem.text,
            "factors": problem.conversions,
            "asked": problem.asked,
            "unit": problem.unit,
            "answer": answer,
            "level": mark.level,
            "mark": mark.text,
            "next": "Hint" if taken < len(problem.hints) else "Show the working",
            "hints": f'<div class="working"><ol class="hints">{hints}</ol></div>' if hints and not solved else "",
            "working": problem.working.html() if solved else "",
        }

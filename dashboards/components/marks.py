"""Bringing in a class's answers, and showing their marks."""

from functools import partial
from typing import Any, ClassVar

from ...errors import InputError
from ...files.export import as_workbook
from ...teaching.exercises import EXERCISES
from ...teaching.homework import LARGEST_ZIP, Homework, homework_in
from ...teaching.lists import Line, as_text, lines_of, uploaded_lines
from ...teaching.marking import EMPTY, RIGHT, WRONG, Doubtful, Marked, Marks, mark
from ...units import SI, rounded, with_symbol
from ..workbench import Workbench
from .box_answer import read_answer
from .resources import asset, script
from .setting_sheets import homework_of, take_homework
from .transfer import QUICKLY_READ, Exchanging

_ANSWERS, _TABLE = "Marking: answers", "The table"
_LONGEST_TEXT = 500_000
_QUICKLY_MARKED = 100
"""So many problems are worked sooner than a worker could be asked."""


def _marks(homework: Homework, text: str, anyway: bool) -> Marks:
    return mark(homework, lines_of(text.encode(errors="replace"), _TABLE)[0], _TABLE, read_answer, anyway=anyway)


def _cell(each: Marked) -> list[str]:
    """The words, the colour and the small print."""
    if each.result == RIGHT:
        return ["✓ right", "right", each.typed]
    if each.result == WRONG:
        expected = with_symbol(rounded(each.expected), each.unit)
        return [f"✗ {each.slip or 'wrong'}", "wrong", f"{each.typed}; the key has {expected}. {each.remark}".strip()]
    return [each.result, "open", "" if each.result == EMPTY else each.typed]


def _tables(marks: Marks) -> list[dict[str, Any]]:
    titles = [f"{number}. {EXERCISES[topic].title}" for number, topic in enumerate(marks.homework.topics, 1)]
    rows: list[list[Any]] = [
        [student.label, f"{sum(each.result == RIGHT for each in answers)} of {len(answers)}", *map(_cell, answers)]
        for student, answers in marks.students.items()
    ]
    tables: list[dict[str, Any]] = [{"title": "Marks", "head": ["Name", "Right", *titles], "rows": rows}]
    slips = marks.slips()
    if len(slips):
        tables.append(
            {"title": "Slips by topic", "head": list(slips.columns), "rows": slips.astype(str).to_numpy().tolist()}
        )
    if marks.strangers:
        unknown = [[each.name, EXERCISES[each.topic].title, each.typed] for each in marks.strangers]
        tables.append(
            {"title": "Not marked, as the name has no sheet", "head": ["Name", "Topic", "Answer"], "rows": unknown}
        )
    return tables


class MarkingBox(Exchanging):
    """Marks the answers against the sheets that are set in its tab, whenever either changes."""

    _esm = script("transfer.js", "teaching.js", "marks.js")
    _stylesheets: ClassVar[list[str]] = [asset("teaching.css")]

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench, limit=LARGEST_ZIP, sizing_mode="stretch_both", margin=(4, 8))
        self.marks: Marks | None = None
        self.refusal: Exception | None = None
        """Why there are none, if they were tried for."""
        self._asked: tuple[Homework | None, str] | None = None
        self._of_upload: tuple[str, list[str]] = ("", [])

    @property
    def answers(self) -> str:
        """As they were pasted, or as an uploaded file would be."""
        return str(self._bench.view.get(_ANSWERS, ""))

    @property
    def homework(self) -> Homework | None:
        """The sheets, if any are set."""
        try:
            return homework_of(self._bench)
        except InputError:
            return None

    def _start(self, *, anyway: bool = False) -> None:
        homework, text = asked = self._asked = self.homework, self.answers
        self.marks = self.refusal = None
        if homework is None or not text.strip():
            return

        def keep(marks: Marks) -> None:
            if asked is self._asked:
                self.marks = marks

        def refused(reason: Exception) -> None:
            if asked is self._asked:
                self.refusal = reason

        quick = len(homework.students) * len(homework.topics) <= _QUICKLY_MARKED and len(text) < QUICKLY_READ
        self._bench.later("Marking", partial(_marks, homework, text, anyway), keep, refused, quick=quick)

    def do_answers(self, text: str) -> None:
        with self._bench.change():
            self._bench.view[_ANSWERS] = str(text)

    def do_anyway(self, _: None) -> None:
        with self._bench.change():
            self._start(anyway=True)

    def do_save(self, _: None) -> None:
        if self.marks:
            self._bench.save("marks.xlsx", partial(as_workbook, self.marks.tables(), SI))

    def uploaded(self, name: str, content: bytes | None) -> None:
        """Take the sheets that were handed out, or the answers to them."""
        bench = self._bench

        def take(read: tuple[list[Line], list[str]]) -> None:
            text = as_text(read[0])
            if not text or len(text) > _LONGEST_TEXT:
                bench.report(InputError(f"{name} is {'too long for a class' if text else 'empty'}."))
            else:
                self._of_upload, bench.view[_ANSWERS] = (text, read[1]), text

        if content is None:
            bench.report(InputError(self.too_large(name)))
        elif name.lower().endswith((".zip", ".json")):
            bench.later(
                f"Reading {name}", partial(homework_in, content, name), partial(take_homework, bench), quick=True
            )
        else:
            bench.later(
                f"Reading {name}", partial(uploaded_lines, content, name), take, quick=len(content) < QUICKLY_READ
            )

    def display(self) -> None:
        """Show the marks of the present answers, or none."""
        homework = self.homework
        if (homework, self.answers) != self._asked:
            self._start()
        marks, (text, of_upload) = self.marks, self._of_upload
        self.state = {
            "sheets": f"Against the sheets with the seed {homework.seed}. {homework.size()}" if homework else "",
            "answers": self.answers,
            "doubtful": isinstance(self.refusal, Doubtful),
            "warnings": marks.warnings if marks else [],
            "remarks": [*(of_upload if text == self.answers else []), *(marks.remarks if marks else [])],
            "tables": _tables(marks) if marks else [],
        }

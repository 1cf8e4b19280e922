"""The class's answers, marked."""

from typing import Any

from ...studies.finding import Finding
from ...teaching.answer_table import OtherSheets
from ..components.marks import MarkingBox
from ..workbench import Workbench
from .base import Summary, Tables, share
from .sheets import LecturersPage

_WHICH_SHEETS = "Upload the zip of the sheets that were handed out, or enter their names, topics and seed under Sheets."


class MarkingPage(LecturersPage):
    """The class's answers: right and wrong, with the slips named and counted."""

    title = "Marking"

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.box = MarkingBox(bench)

    def layout(self) -> Any:
        return share(1, self.box)

    def tables(self) -> Tables:
        marks = self.box.marks
        return {"Marks": marks.by_student, "Answers": marks.by_answer, "Slips": marks.slips} if marks else {}

    def draw(self) -> None:
        self.box.display()

    def _finding(self) -> Finding:
        box = self.box
        if box.marks:
            return Finding("warning" if box.marks.warnings else "good", box.marks.outcome())
        if isinstance(box.refusal, OtherSheets):
            return Finding("bad", f"{box.refusal} {_WHICH_SHEETS}")
        if box.refusal:
            return Finding("bad", str(box.refusal) or "The marking was stopped. Change the answers to start it again.")
        if box.homework is None:
            return Finding("note", _WHICH_SHEETS)
        return Finding("note", "Paste or upload the answers. The zip has an empty table for them: class-answers.")

    def summary(self) -> Summary:
        return Summary([], {}, [self._finding()])

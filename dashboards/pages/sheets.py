"""A sheet for each student, and the key."""

from typing import Any

from ...errors import InputError
from ...studies.finding import Finding
from ..components.setting_sheets import SheetsBox, homework_of
from ..workbench import Workbench
from .base import Page, Summary, Tables, share

_GUESSABLE = 10**8


class LecturersPage(Page):
    """A page that holds the key, and is not about the ship."""

    menu = "Teach"
    reports = False
    form = ()

    @classmethod
    def is_offered(cls, bench: Workbench) -> bool:
        return bench.seat.lecturer

    def tables(self) -> Tables:
        return {}

    def in_own_words(self, text: str) -> str:
        """Its messages quote names and answers, which stay as they were typed."""
        return text


class SheetsPage(LecturersPage):
    """A sheet of problems for each student, and the key, as one zip."""

    title = "Sheets"

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.box = SheetsBox(bench)

    def layout(self) -> Any:
        return share(1, self.box)

    def draw(self) -> None:
        self.box.display()

    def summary(self) -> Summary:
        try:
            homework = homework_of(self.bench)
        except InputError as lacking:
            return Summary([], {}, [] if str(lacking) == self.bench.message else [Finding("note", str(lacking))])
        findings = [Finding("good", f"Ready. {homework.size()}")]
        if abs(homework.seed) < _GUESSABLE:
            findings.append(Finding("note", "A student could guess so short a seed. For marked work, press New seed."))
        return Summary([], {}, findings)

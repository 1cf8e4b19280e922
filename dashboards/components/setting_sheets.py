"""Choosing the class, the topics and the seed of a set of sheets.

They are kept in `bench.view`, which outlives a reload in the lecturer's own browser and is in no link.
"""

import re
from functools import partial
from secrets import randbelow
from typing import ClassVar

from ...errors import InputError
from ...teaching.class_list import students_in, uploaded_students
from ...teaching.exercises import EXERCISES, Student
from ...teaching.homework import Homework, chosen_topics
from ...teaching.lists import Line, as_text, lines_of
from ...teaching.sheets import zipped_sheets
from ..workbench import Workbench
from .resources import asset, script
from .transfer import QUICKLY_READ, Exchanging

_NAMES, _TOPICS, _SEED = "Sheets: names", "Sheets: topics", "Sheets: seed"
_LIST = "The list"
_LEAST_SEED = 10**11
"""A seed of twelve digits is not found by trying each against one's own sheet."""


def _kept(bench: Workbench, key: str) -> str:
    return str(bench.view.get(key, ",".join(EXERCISES) if key == _TOPICS else ""))


def _students(bench: Workbench) -> tuple[list[Student], list[str]]:
    if not _kept(bench, _NAMES).strip():
        raise InputError("Paste or upload the names.")
    return students_in(lines_of(_kept(bench, _NAMES).encode(errors="replace"), _LIST)[0], _LIST)


def homework_of(bench: Workbench) -> Homework:
    """The sheets as they are set in a tab. What is lacking raises `InputError`."""
    students, topics = _students(bench)[0], chosen_topics(_kept(bench, _TOPICS).split(","))
    seed = _kept(bench, _SEED).strip()
    if not re.fullmatch(r"-?\d{1,100}", seed):
        raise InputError("The seed must be a whole number.")
    return Homework(tuple(students), topics, int(seed))


def _names_as_text(names: list[str]) -> str:
    return as_text([Line(number, [name]) for number, name in enumerate(["Name", *names], 1)])


def take_homework(bench: Workbench, homework: Homework) -> None:
    """Set the sheets of a tab to ones that were made before."""
    names = _names_as_text([student.name for student in homework.students])
    bench.view.update({_NAMES: names, _TOPICS: ",".join(homework.topics), _SEED: str(homework.seed)})


def _new_seed() -> str:
    return str(_LEAST_SEED + randbelow(9 * _LEAST_SEED))


class SheetsBox(Exchanging):
    """The names, the topics, the seed and the button that makes the zip."""

    _esm = script("transfer.js", "teaching.js", "setting_sheets.js")
    _stylesheets: ClassVar[list[str]] = [asset("teaching.css")]

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench, sizing_mode="stretch_both", margin=(4, 8))
        self._of_upload: tuple[str, list[str]] = ("", [])
        """The text that an upload became, and how the file was read."""

    def _keep(self, key: str, text: str) -> None:
        with self._bench.change():
            self._bench.view[key] = text

    def do_names(self, text: str) -> None:
        self._keep(_NAMES, str(text))

    def do_topics(self, topics: list[str]) -> None:
        self._keep(_TOPICS, ",".join(topic for topic in EXERCISES if topic in topics))

    def do_seed(self, text: str) -> None:
        self._keep(_SEED, str(text))

    def do_new_seed(self, _: None) -> None:
        self._keep(_SEED, _new_seed())

    def do_download(self, _: None) -> None:
        try:
            homework = homework_of(self._bench)
        except InputError as error:
            self._bench.report(error)
        else:
            self._bench.save("sheets.zip", partial(zipped_sheets, homework))

    def uploaded(self, name: str, content: bytes | None) -> None:
        def take(read: tuple[list[Student], list[str]]) -> None:
            students, remarks = read
            self._of_upload = _names_as_text([student.name for student in students]), remarks
            self._bench.view[_NAMES] = self._of_upload[0]

        if content is None:
            self._bench.report(InputError(self.too_large(name)))
        else:
            work = partial(uploaded_students, content, name)
            self._bench.later(f"Reading {name}", work, take, quick=len(content) < QUICKLY_READ)

    def display(self) -> None:
        """Show what is set, and how the names were understood."""
        bench = self._bench
        bench.view.setdefault(_SEED, _new_seed())
        try:
            students, remarks = _students(bench)
        except InputError:
            students, remarks = [], []
        text, of_upload = self._of_upload
        self.state = {
            "names": _kept(bench, _NAMES),
            "students": [student.label for student in students],
            "remarks": of_upload if text == _kept(bench, _NAMES) else remarks,
            "titles": [(topic, each.title) for topic, each in EXERCISES.items()],
            "topics": _kept(bench, _TOPICS).split(","),
            "seed": _kept(bench, _SEED),
        }

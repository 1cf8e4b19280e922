"""A class's answers, marked against the sheets that were set."""

import unicodedata
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, replace
from difflib import get_close_matches
from math import nan, sqrt

import pandas as pd

from ..errors import InputError
from ..progress import counted
from ..reading.cells import is_missing
from .answer_table import Answers, Entry, OtherSheets, answers_in
from .exercises import EXERCISES, Student
from .homework import Homework
from .lists import Line
from .problem import Problem

Reader = Callable[[str, str, Problem], float]
"""Gives the value of a typed answer in its problem's unit, from the text and the unit of its column."""

RIGHT, WRONG, EMPTY, UNREAD, UNKNOWN = "right", "wrong", "empty", "unreadable", "unknown name"
_NUMBER_THEM = 'Give each the number that stands on the sheet, such as "(2)".'
_ENOUGH_TO_TELL = 4
"""Fewer answers than this may well all be wrong."""


class Doubtful(OtherSheets):
    """The answers seem to be to other sheets, but can be marked all the same."""


@dataclass(frozen=True)
class Marked:
    """One answer, or the lack of one."""

    name: str
    topic: str
    typed: str
    result: str
    slip: str = ""
    remark: str = ""
    value: float = nan
    expected: float = nan
    unit: str = ""


@dataclass(frozen=True)
class Marks:
    """The whole class, in the order of its list, and then the names that are not on it."""

    homework: Homework
    students: dict[Student, list[Marked]]
    strangers: list[Marked]
    warnings: list[str]
    """What the lecturer should see to."""
    remarks: list[str]
    """How the table was read."""

    @property
    def of_class(self) -> list[Marked]:
        """Every answer that was asked for."""
        return [each for answers in self.students.values() for each in answers]

    def outcome(self) -> str:
        """In one sentence."""
        counts = Counter(each.result for each in self.of_class)
        slips = sum(bool(each.slip) for each in self.of_class)
        parts = [f"{counts[RIGHT]} right", f"{counts[WRONG]} wrong ({slips} by a recognised slip)"]
        parts += [f"{counts[result]} {result}" for result in (EMPTY, UNREAD) if counts[result]]
        return f"Of {counts.total()} answers: {', '.join(parts)}."

    def by_answer(self) -> pd.DataFrame:
        """A row an answer."""
        headings = ["Name", "Problem", "Topic", "Answer", "Expected", "Unit", "Result", "Slip", "Remark"]
        rows = []
        for each in (*self.of_class, *self.strangers):
            problem = (self.homework.topics.index(each.topic) + 1, EXERCISES[each.topic].title)
            expected = float(f"{each.expected:.5g}")
            rows.append((each.name, *problem, each.typed, expected, each.unit, each.result, each.slip, each.remark))
        return pd.DataFrame(rows, columns=headings)

    def by_student(self) -> pd.DataFrame:
        """A row a student, with a column a problem."""
        numbers = [str(number) for number in range(1, len(self.homework.topics) + 1)]
        rows = [
            (student.label, sum(each.result == RIGHT for each in answers), *(each.result for each in answers))
            for student, answers in self.students.items()
        ]
        return pd.DataFrame(rows, columns=["Name", "Right", *numbers])

    def slips(self) -> pd.DataFrame:
        """How many students made each slip, by topic and then with the commonest first."""
        rows = []
        for topic in self.homework.topics:
            counts = Counter(each.slip for each in self.of_class if each.topic == topic and each.slip)
            rows += [(EXERCISES[topic].title, slip, count) for slip, count in counts.most_common()]
        return pd.DataFrame(rows, columns=["Topic", "Slip", "Students"])

    def tables(self) -> dict[str, pd.DataFrame]:
        """All three, by title."""
        return {"Marks": self.by_student(), "Answers": self.by_answer(), "Slips": self.slips()}


def _loosely(name: str) -> str:
    """A name whatever the order of its words and its accents."""
    letters = unicodedata.normalize("NFKD", Student(name).key)
    return " ".join(sorted("".join(each for each in letters if not unicodedata.combining(each)).split()))


def _owners(names: list[str], students: tuple[Student, ...]) -> dict[str, Student]:
    """The student whom each name means. A name that may mean two is left out."""
    exact = {Student(student.label).key: student for student in students}
    alike: dict[str, list[Student]] = {}
    for student in students:
        alike.setdefault(_loosely(student.label), []).append(student)
    owners = {}
    for name in names:
        if Student(name).key in exact:
            owners[name] = exact[Student(name).key]
        elif len(alike.get(_loosely(name), [])) == 1:
            owners[name] = alike[_loosely(name)][0]
    return owners


def _unknown(name: str, row: int, homework: Homework) -> str:
    if not name:
        return f"Row {row} has no name, and is not marked."
    close = get_close_matches(name, [student.label for student in homework.students], n=1)
    hint = f' The nearest is "{close[0]}".' if close else ""
    return f'Row {row}: "{name:.80}" has no sheet, and is not marked.{hint}'


def _is_empty(entry: Entry) -> bool:
    return not entry.text or is_missing(entry.text)


def _mark_one(
    student: Student, topic: str, problem: Problem, entries: list[Entry], read: Reader, *, has_namesake: bool
) -> Marked:
    """Of several answers to one problem, the last counts, unless they may be those of two students."""
    given = [entry for entry in entries if entry.fault or not _is_empty(entry)]
    blank = Marked(student.label, topic, "", EMPTY, expected=problem.answer, unit=problem.unit)
    if not given:
        return blank
    entry = given[-1]
    if has_namesake and len(given) > 1:
        rows = " and ".join(str(each.row) for each in given)
        return replace(
            blank, typed=entry.text, result=UNREAD, remark=f"Rows {rows} may be of namesakes. {_NUMBER_THEM}"
        )
    if entry.fault:
        return replace(blank, typed=entry.text, result=UNREAD, remark=entry.fault)
    try:
        value = read(entry.text, entry.unit, problem)
    except InputError as error:
        return replace(blank, typed=entry.text, result=UNREAD, remark=f"Row {entry.row}: {error}")
    mark = problem.judge(value)
    result, remark = RIGHT if mark.correct else WRONG, "Within three times the tolerance." if mark.close else ""
    return replace(blank, typed=entry.text, result=result, slip=mark.slip, remark=remark, value=value)


def _explains(problem: Problem, value: float) -> bool:
    mark = problem.judge(value)
    return mark.correct or bool(mark.slip)


def _doubt(homework: Homework, students: dict[Student, list[Marked]]) -> str:
    """Why the answers seem to be to other sheets, if they do.

    Some answers fit any sheet by chance, so they are also tried on the sheets of another seed.
    """
    given = [each for answers in students.values() for each in answers if each.result in (RIGHT, WRONG)]
    fitting = sum(each.result == RIGHT or bool(each.slip) for each in given)
    if len(given) < _ENOUGH_TO_TELL or 4 * fitting >= 3 * len(given):
        return ""
    other, by_chance = replace(homework, seed=homework.seed + 1), 0
    for student, answers in students.items():
        if any(each.result in (RIGHT, WRONG) for each in answers):
            by_chance += sum(map(_explains, other.problems(student), (each.value for each in answers)))
    most_fit = 2 * fitting > len(given) and fitting > 2 * by_chance
    # On the wrong sheets both are counts of chance hits, which differ by about the root of their sum.
    if most_fit or fitting - by_chance > 2 * sqrt(fitting + by_chance):
        return ""
    return (
        f"Only {fitting} of {len(given)} answers are right or show a known slip, which chance alone could give. "
        "They seem to be to sheets with another seed or other topics."
    )


def _warnings(
    homework: Homework, found: Answers, owners: dict[str, Student], marked: dict[Student, list[Marked]]
) -> list[str]:
    first_rows = {entry.name or entry.row: entry for entry in reversed(found.entries) if entry.name not in owners}
    warnings = [_unknown(entry.name, entry.row, homework) for entry in sorted(first_rows.values())]
    given = Counter(
        (owners[each.name], each.topic) for each in found.entries if each.name in owners and not _is_empty(each)
    )
    repeated = (key for key, count in given.items() if count > 1)
    counted_last = (
        student for student, topic in repeated if marked[student][homework.topics.index(topic)].result != UNREAD
    )
    if twice := dict.fromkeys(student.label for student in counted_last):
        warnings.append(f"Answered more than once, and the last answer counts: {'; '.join(twice)}.")
    absent, gaps = [], []
    for student, answers in marked.items():
        empty = [str(number) for number, each in enumerate(answers, 1) if each.result == EMPTY]
        if len(empty) == len(answers):
            absent.append(student.label)
        elif empty:
            gaps.append(f"{student.label}, no. {', '.join(empty)}")
    if absent:
        warnings.append(f"No answers from: {'; '.join(absent)}.")
    if gaps:
        warnings.append(f"Empty answers: {'; '.join(gaps)}.")
    unread = (each for answers in marked.values() for each in answers if each.result == UNREAD)
    return [*warnings, *dict.fromkeys(f"{each.name}: {each.remark}" for each in unread)]


def mark(homework: Homework, lines: list[Line], source: str, read: Reader, *, anyway: bool = False) -> Marks:
    """Mark a table of answers. Answers that seem to be to other sheets are refused, unless to be marked `anyway`."""
    found = answers_in(lines, homework, source)
    tagged = homework.as_tagged(found.codes)
    if tagged != homework:
        return mark(tagged, lines, source, read, anyway=anyway)
    if all(map(_is_empty, found.entries)):
        raise InputError(f"{source} holds no answers yet.")
    owners = _owners(list({entry.name for entry in found.entries}), homework.students)
    entries: dict[tuple[Student, str], list[Entry]] = {}
    strangers = []
    for entry in found.entries:
        if entry.name in owners:
            entries.setdefault((owners[entry.name], entry.topic), []).append(entry)
        else:
            strangers.append(Marked(entry.name, entry.topic, entry.text, UNKNOWN, remark=f"Row {entry.row}."))
    names = Counter(student.key for student in homework.students)
    marked = {
        student: [
            _mark_one(
                student,
                topic,
                problem,
                entries.get((student, topic), []),
                read,
                has_namesake=student.namesake == 1 and names[student.key] > 1,
            )
            for topic, problem in zip(homework.topics, homework.problems(student), strict=True)
        ]
        for student in counted(homework.students)
    }
    if others := sorted(found.codes - {homework.code}):
        doubt = (
            f"{source} was made for sheets with another seed or other topics: it has the tag {others[0]}, "
            f"and these have {homework.code}."
        )
    else:
        doubt = _doubt(homework, marked)
    if doubt and not anyway and found.codes != {homework.code}:  # With the right tag, it is only a warning.
        raise Doubtful(doubt)
    warnings = [*filter(None, [doubt]), *_warnings(homework, found, owners, marked)]
    remarks = [
        f'"{name}" is taken as "{student.label}".'
        for name, student in sorted(owners.items())
        if Student(name).key != Student(student.label).key
    ]
    return Marks(homework, marked, strangers, warnings, [*found.remarks, *remarks])

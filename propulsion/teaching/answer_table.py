"""The table of a class's answers: an empty one to fill in, and what a filled one holds.

It has a row a student and a column a problem, or a row an answer.
"""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

import pandas as pd

from ..errors import InputError
from ..reading.cells import is_missing, is_number
from .class_list import is_student
from .exercises import EXERCISES
from .homework import Homework
from .lists import TOP, Line, name_columns, name_header

_CODE = re.compile(r"set-[0-9a-f]{6}", re.IGNORECASE)
_CODE_HEADING = "Set"
_UNIT = re.compile(r"\s*[(\[]([^()\[\]]*)[)\]]$")
_NUMBERED = re.compile(
    r"(?:(?:problem|question|exercise|answer|task|aufgabe|no|nr|[pqa])\W*_?)?#?(\d{1,2})"
    r"(?:(?:[.,]0+|[.):])?$|[.):]? +(.*))",
    re.IGNORECASE,
)
# The columns of a table with a row an answer. Of two that name the problem, the earlier word here counts.
_PROBLEM = ("title", "topic", "problem", "question", "exercise", "task", "aufgabe")
_ANSWER = ("answer", "answers", "value", "result", "response", "antwort", "ergebnis")
_UNITS = ("unit", "units", "einheit")
_HOW = 'Head one column "Name" and the others with the problems\' numbers, or use class-answers.csv from the sheets.'


class OtherSheets(InputError):
    """The answers are not to the sheets that they were to be marked against."""


class Entry(NamedTuple):
    """One cell of answer, as it was typed."""

    row: int
    name: str
    topic: str
    text: str
    unit: str = ""
    """That of its column or of the cell beside it."""
    fault: str = ""
    """Why it cannot be trusted, if its row does not fit the table."""


@dataclass
class Answers:
    """What a table holds."""

    entries: list[Entry] = field(default_factory=list)
    codes: set[str] = field(default_factory=set)
    """The tags of the sheets that it was made for."""
    remarks: list[str] = field(default_factory=list)


def blank_table(homework: Homework) -> pd.DataFrame:
    """A row for each student and an empty column for each problem. It gives away neither answers nor seed."""
    headings = [
        f"{number}. {problem.title}" + (f" ({problem.unit})" if problem.unit else "")
        for number, problem in enumerate(homework.problems(homework.students[0]), 1)
    ]
    names = [student.label for student in homework.students]
    return pd.DataFrame({"Name": names, **dict.fromkeys(headings, ""), _CODE_HEADING: homework.code})


def is_blank(lines: list[Line]) -> bool:
    """Whether nothing has been typed into such a table."""
    return not any(cell and not _CODE.fullmatch(cell) for line in lines[1:] for cell in line.cells[1:])


def _letters(text: str) -> str:
    return re.sub(r"[\W_]", "", text.casefold())


_TOPICS = {_letters(words): topic for topic, each in EXERCISES.items() for words in (topic, each.title)}


def _problem(label: str, homework: Homework, source: str) -> tuple[str | None, str]:
    """The topic that a heading or a cell names by title or by number, if it does, and the unit in its brackets."""
    bracket = _UNIT.search(label)
    words, unit = (label[: bracket.start()], bracket[1].strip()) if bracket else (label, "")
    numbered = _NUMBERED.fullmatch(words)
    topic = _TOPICS.get(_letters(numbered[2] or "" if numbered else words))
    if topic is None and numbered is None:
        return None, ""
    if topic is None and numbered and 1 <= int(numbered[1]) <= len(homework.topics):
        topic = homework.topics[int(numbered[1]) - 1]
    if topic not in homework.topics:
        titles = "; ".join(f"{at}. {EXERCISES[each].title}" for at, each in enumerate(homework.topics, 1))
        raise OtherSheets(f'{source} has the problem "{label:.60}", and these sheets have only: {titles}.')
    return topic, "" if is_missing(unit) else unit


def _column(header: Line, words: tuple[str, ...]) -> int | None:
    headings = [_letters(cell) for cell in header.cells]
    return next((headings.index(word) for word in words if word in headings), None)


def _name(line: Line, columns: list[int]) -> str:
    return " ".join(filter(None, map(line.cell, columns)))


def _fault(line: Line, header: Line) -> str:
    """A decimal comma between commas moves all that follows it into the wrong columns."""
    width = max(at for at, cell in enumerate(header.cells, 1) if cell)
    beyond = any(is_number(cell) or _CODE.fullmatch(cell) for cell in line.cells[width:])
    if beyond or (len(line.cells) > len(header.cells) and line.cell(width)[:1].isdigit()):
        return f"Row {line.number} has more cells than the header. Put a number with a decimal comma in quotes."
    return ""


def _long(header: Line, body: list[Line], names: list[int], homework: Homework, source: str) -> Answers | None:
    """A row an answer. None if the table is not of this form."""
    problem, answer, units = (_column(header, words) for words in (_PROBLEM, _ANSWER, _UNITS))
    if problem is None or answer is None:
        return None
    found = Answers()
    for line in body:
        topic, unit = _problem(line.cell(problem), homework, source)
        if topic is None:
            found.remarks.append(f'Row {line.number} is not marked: "{line.cell(problem):.60}" names no problem.')
            continue
        if units is not None and not is_missing(line.cell(units)):
            unit = line.cell(units) or unit
        found.entries.append(
            Entry(line.number, _name(line, names), topic, line.cell(answer), unit, _fault(line, header))
        )
    if found.remarks and not found.entries:
        raise InputError(f'{source}: no cell under "{header.cell(problem)}" is a problem\'s number or title.')
    return found


def _wide(header: Line, body: list[Line], names: list[int], homework: Homework, source: str) -> Answers:
    """A row a student."""
    found, columns, unused = Answers(), dict[str, tuple[int, str]](), []
    for at, heading in enumerate(header.cells):
        topic, unit = (None, "") if at in names else _problem(heading, homework, source)
        if len(homework.topics) == 1 and _letters(heading) in _ANSWER:
            topic = homework.topics[0]
        if topic in columns:
            raise InputError(f'{source} has two columns for "{EXERCISES[topic].title}". Take one out.')
        if topic:
            columns[topic] = at, unit
        elif at not in names and heading != _CODE_HEADING and any(line.cell(at) for line in body):
            unused.append(f'"{heading:.40}"' if heading else f"column {at + 1}")
    if not columns:
        raise InputError(f"{source} has no column that names a problem. {_HOW}")
    if unused:
        found.remarks.append(f"Columns that name no problem, and are not marked: {', '.join(unused)}.")
    for line in body:
        found.entries += [
            Entry(line.number, _name(line, names), topic, line.cell(at), unit, _fault(line, header))
            for topic, (at, unit) in columns.items()
        ]
    return found


def _assumed_header(lines: list[Line], homework: Homework, source: str) -> Line:
    """For rows that were pasted without theirs. They must leave no doubt which answer is which."""
    count = len(homework.topics)
    width = max(sum(not _CODE.fullmatch(cell) for cell in line.cells) for line in lines)
    numbers = [str(number) for number in range(1, count + 1)]
    if width == 3 and all(line.cell(1) in numbers for line in lines):
        return Line(0, ["Name", "Problem", "Answer"])
    if width != count + 1:
        raise InputError(
            f"{source} has no header, and its rows are not a name and {count} answers, parted by tabs, semicolons or "
            f"commas. {_HOW}"
        )
    return Line(0, ["Name", *numbers, *[_CODE_HEADING] * any(_CODE.fullmatch(line.cells[-1]) for line in lines)])


def _is_heading(cell: str) -> bool:
    """Whether it names a problem in a way that no answer could: "Q1" does, and "12 kn" does not."""
    numbered = _NUMBERED.fullmatch(cell)
    if numbered is None:
        return _letters(cell) in _TOPICS
    return cell[0].isalpha() or numbered[2] in (each.title for each in EXERCISES.values())


def _header(lines: list[Line]) -> tuple[Line, list[int]] | None:
    """The header and the columns of the names. Above the names it may have any word, or none."""
    for line in lines[:TOP]:
        named = name_header(line.cells)
        if named and any(line.cells[1:]):
            return line, name_columns(named)
    first = lines[0]
    headings = [_UNIT.sub("", cell) for cell in first.cells[1:] if cell and cell != _CODE_HEADING]
    counted = first.cell(0) == "" and headings == [str(number) for number in range(1, len(headings) + 1)]
    worded = any(map(_is_heading, headings))
    return (first, [0]) if headings and (counted or worded) else None


def answers_in(lines: list[Line], homework: Homework, source: str) -> Answers:
    """Every cell of answer, the empty ones too."""
    if not lines:
        raise InputError(f"{source} is empty.")
    header, names = _header(lines) or (_assumed_header(lines, homework, source), [0])
    body = [line for line in lines if line.number > header.number and line.cells != header.cells]
    others = [line for line in body if not is_student(_name(line, names))]
    body = [line for line in body if line not in others]
    found = _long(header, body, names, homework, source) or _wide(header, body, names, homework, source)
    found.codes = {cell.lower() for line in body for cell in line.cells if _CODE.fullmatch(cell)}
    if not header.number:
        found.remarks.append(f"With no header, the columns are taken as: {', '.join(header.cells)}.")
    if others:
        found.remarks.append(f"Left out, as no students: {'; '.join(_name(line, names) for line in others)}.")
    return found

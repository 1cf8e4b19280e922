"""The names in a class list, as a registry exports it."""

import re
from collections import Counter
from collections.abc import Iterable

from ..errors import InputError
from ..files import disk
from ..reading.summaries import is_only_a_summary
from .exercises import Student
from .lists import TOP, Line, name_columns, name_header, read_lines, uploaded_lines

MAX_STUDENTS = 1000

Rows = list[list[str]]

# What learning platforms put among the students. Max, Min and Sum are names too.
_NO_STUDENT = re.compile(
    r"(?:total|count|instructor|teacher|lecturer|tutor|course|section|term|date)\b[^:]*:.*"
    r"|points possible|(?:max(?:imum)?|total|possible) (?:points|marks?|scores?|grade)|out of|due date|weights?"
    r"|student,? test|test,? student|(?:minimum|maximum|highest|lowest)(?: score| mark| grade)?|.*[_ ]previewuser"
    r"|(?:class |overall |group )?(?:average|mean|median) (?:score|mark|grade)",
    re.IGNORECASE,
)
_ALSO_NAMES = ("sum", "ave", "av", "mom", "media")


def is_student(name: str) -> bool:
    """Whether a row's label may be a name, as "Average" and "Points possible" are not."""
    summary = is_only_a_summary(name) and name.casefold() not in _ALSO_NAMES
    return not summary and not _NO_STUDENT.fullmatch(name)


def _cells(rows: Rows, column: int) -> list[str]:
    return [row[column] if column < len(row) else "" for row in rows]


def _wordy(cell: str) -> bool:
    return any(map(str.isalpha, cell)) and not re.search(r"[\d@]", cell)


def _is_label(cell: str) -> bool:
    """Whether it can stand for a name, as "Student 1" or "s1024" can."""
    return any(map(str.isalpha, cell)) and "@" not in cell


def _guessed_columns(rows: Rows) -> list[int]:
    """The first column of words, with the next one if the first holds single words. Else the first of labels."""
    wordy = [at for at in range(max(map(len, rows))) if 2 * sum(map(_wordy, _cells(rows, at))) >= len(rows)]
    if wordy[1:] and wordy[1] == wordy[0] + 1 and 2 * sum(" " in cell for cell in _cells(rows, wordy[0])) < len(rows):
        return wordy[:2]
    labels = [at for at in range(max(map(len, rows))) if 2 * sum(map(_is_label, _cells(rows, at))) >= len(rows)]
    return (wordy or labels)[:1]


def _table(rows: Rows) -> tuple[Rows, list[int], str]:
    """The students' rows, the columns of their names, and how those were found."""
    for at, row in enumerate(rows[:TOP]):
        if header := name_header(row):
            body = [each for each in rows[at + 1 :] if each != row]
            columns = [column for column in name_columns(header) if any(map(_wordy, _cells(body, column)))]
            columns = columns or [
                column for column in name_columns(header) if any(map(_is_label, _cells(body, column)))
            ]
            if "whole" in header and re.search("full|student", row[header["whole"]].lower()):
                columns = [header["whole"]]
            if columns or not body:
                return body, columns, " and ".join(f'"{row[column]}"' for column in columns)
    columns = _guessed_columns(rows) if rows else []
    widths = {len(row) for row in rows}
    if widths == {1, 2} and all(_wordy(cell) for row in rows for cell in row):
        columns = [0, 1]  # Only some are written as "Family name, Given name".
    how = f"column {' and '.join(str(column + 1) for column in columns)}"
    # Words above a column of numbers or addresses are a header, in whatever language.
    if rows[1:] and any(
        _wordy(cell) and all(each and not _wordy(each) for each in _cells(rows[1:], at))
        for at, cell in enumerate(rows[0])
    ):
        return rows[1:], columns, f"{how}, below the header"
    return rows, columns, f"{how}, with no header"


def numbered(names: Iterable[str]) -> list[Student]:
    """Students of these names. Equal names are numbered in their order."""
    students, seen = [], Counter[str]()
    for name in names:
        key = Student(name).key
        seen[key] += 1
        students.append(Student(name, seen[key]))
    return students


def read_class_list(path: disk.PathLike, encoding: str | None = None) -> tuple[list[Student], list[str]]:
    """The students in a file, and sentences that say how it was read."""
    lines, guessed = read_lines(path, encoding)
    students, remarks = students_in(lines, str(path))
    return students, [*guessed, *remarks]


def uploaded_students(content: bytes, name: str) -> tuple[list[Student], list[str]]:
    """As `read_class_list`, for a file that a page was given."""
    lines, guessed = uploaded_lines(content, name)
    students, remarks = students_in(lines, name)
    return students, [*guessed, *remarks]


def students_in(lines: list[Line], source: str) -> tuple[list[Student], list[str]]:
    """The students in the order of the list, and sentences that say how it was read."""
    rows, columns, how = _table([line.cells for line in lines])
    names = [" ".join(filter(None, parts)) for parts in zip(*(_cells(rows, at) for at in columns), strict=True)]
    others = [name for name in names if name and not is_student(name)]
    students = numbered(name for name in names if name and name not in others)
    if not students:
        raise InputError(f'{source} holds no names. Put one student on each row, in a column headed "Name".')
    if len(students) > MAX_STUDENTS:
        raise InputError(f"{source} has {len(students):,} names, and the limit is {MAX_STUDENTS:,}. Part the list.")
    remarks = [f'Names are from {how}: from "{students[0].name}" to "{students[-1].name}".']
    if others:
        remarks.append(f"Left out, as no students: {'; '.join(others)}.")
    if nameless := names.count(""):
        remarks.append(f"Rows with no name, which get no sheet: {nameless}.")
    if namesakes := [student.label for student in students if student.namesake > 1]:
        remarks.append(f"Equal names are numbered in the order of the list: {'; '.join(namesakes)}.")
    return students, remarks

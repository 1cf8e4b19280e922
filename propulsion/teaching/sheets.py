"""A printable sheet for each student, and the teacher's key."""

import csv
import io
import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from hashlib import sha256
from html import escape
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from ..drawing.chart import Chart
from ..drawing.picture import picture
from ..errors import InputError
from ..files import disk
from ..files.export import as_csv, as_workbook
from ..progress import counted
from ..reports.page import document
from ..units import SI, rounded, with_symbol
from .answer_table import blank_table, is_blank
from .exercises import Student
from .homework import RECORD, Homework
from .lists import read_lines
from .problem import Problem

Sheets = Mapping[Student, Sequence[Problem]]

_TO_FILL_IN = "teacher/class-answers"
_CHART_MM = (267, 174)
_STYLE = """
@page wide { size: A4 landscape; }
@media print { body { max-width: none; } }
.wide { page: wide; break-before: page; margin: 0; }
.problem { break-inside: avoid; }
.problem h2 { font-size: 11pt; margin-top: 4mm; }
.problem .answer, .footnote { break-after: auto; }
.answer { text-align: right; margin-top: 3mm; }
.answer span { display: inline-block; width: 35mm; border-bottom: 1px solid #1f2933; }
.student { break-before: page; }
"""


def file_name(student: Student) -> str:
    """A name that is safe on every system. Its ending keeps apart the names that differ only in what is left out."""
    letters = re.sub(r"[\W_]+", "-", student.key)[:40].strip("-") or "student"
    return f"{letters}-{sha256(f'{student.namesake} {student.key}'.encode()).hexdigest()[:8]}.html"


@lru_cache(maxsize=8)
def _figure(chart: Chart) -> str:
    svg = picture(chart, "svg", _CHART_MM).decode()
    return f'<figure class="wide" aria-label="{escape(chart.title)}">{svg}</figure>'


def _statement(number: int, problem: Problem) -> str:
    text = f"{problem.text} {problem.conversions}".strip()
    return f"<h2>{number}. {escape(problem.title)}</h2><p>{escape(text)}</p>"


def _amount(value: float, problem: Problem, digits: int = 4) -> str:
    return escape(with_symbol(rounded(value, digits), problem.unit))


def sheet(student: Student, problems: Sequence[Problem]) -> str:
    """The problems, and then each chart on a page of its own. It holds neither the answers nor the seed."""
    body = [
        '<p class="about">Exercises in resistance and propulsion. The ships are constructed. Show your working.</p>'
    ]
    body += [
        f'<div class="problem">{_statement(number, problem)}'
        f'<p class="answer">{escape(problem.asked)}: <span></span> {escape(problem.unit)}</p></div>'
        for number, problem in enumerate(problems, 1)
    ]
    body += map(_figure, dict.fromkeys(chart for problem in problems for chart in problem.charts))
    return document(student.label, body, _STYLE)


def key(sheets: Sheets, seed: int) -> str:
    """The table of answers, and then each student's problems with their working and slips."""
    first = next(iter(sheets.values()))
    headings = "".join(f"<th>{number}<br>{escape(each.unit)}</th>" for number, each in enumerate(first, 1))
    rows = "".join(
        f'<tr><td class="words">{escape(student.label)}</td>'
        + "".join(f"<td>{rounded(each.answer)}<br>±{rounded(each.tolerance, 2)}</td>" for each in problems)
        + "</tr>"
        for student, problems in sheets.items()
    )
    titles = "; ".join(f"{number}. {escape(each.title)}" for number, each in enumerate(first, 1))
    body = [
        f'<p class="about">For the teacher only. Seed {seed}. {titles}.</p>',
        f'<table><thead><tr><th class="words">Student</th>{headings}</tr></thead>{rows}</table>',
    ]
    for student, problems in sheets.items():
        body.append(f'<h1 class="student">{escape(student.label)}</h1>')
        for number, each in enumerate(problems, 1):
            slips = "; ".join(f"{escape(slip.words)} gives {_amount(slip.value, each)}" for slip in each.slips)
            body += [
                _statement(number, each),
                f'<p class="good"><b>{_amount(each.answer, each)}</b> ± {_amount(each.tolerance, each, 2)}</p>',
                f'<p class="footnote">Slips: {slips}.</p>{each.working.html()}',
            ]
    return document("Answer key", body, _STYLE)


def answers(sheets: Sheets) -> str:
    """The answers as CSV, one row a problem."""
    file = io.StringIO()
    table = csv.writer(file)
    table.writerow(["student", "sheet", "problem", "title", "answer", "tolerance", "unit"])
    for student, problems in sheets.items():
        name = "'" * (student.label[0] in "=+-@") + student.label  # A spreadsheet would run it as a formula.
        table.writerows(
            [name, file_name(student), number, each.title, f"{each.answer:.6g}", f"{each.tolerance:.3g}", each.unit]
            for number, each in enumerate(problems, 1)
        )
    return file.getvalue()


def _files(homework: Homework) -> Iterator[tuple[str, bytes]]:
    """Each file with its path. The sheets are large, so they come one at a time."""
    sheets = {}
    for student in counted(homework.students):
        sheets[student] = homework.problems(student)
        yield f"students/{file_name(student)}", sheet(student, sheets[student]).encode()
    yield "teacher/key.html", key(sheets, homework.seed).encode()
    yield "teacher/answers.csv", answers(sheets).encode("utf-8-sig")
    yield RECORD, homework.record().encode()
    table = blank_table(homework)
    yield f"{_TO_FILL_IN}.csv", as_csv(table, SI)
    yield f"{_TO_FILL_IN}.xlsx", as_workbook({"Answers": table}, SI)


def zipped_sheets(homework: Homework) -> bytes:
    """The folders `students` and `teacher` as one zip."""
    file = io.BytesIO()
    with ZipFile(file, "w", ZIP_DEFLATED) as archive:
        for path, content in _files(homework):
            archive.writestr(path, content)
    return file.getvalue()


def _is_filled_in(table: Path) -> bool:
    try:
        return table.exists() and not is_blank(read_lines(table)[0])
    except InputError:
        return True


def write_sheets(homework: Homework, folder: disk.PathLike) -> list[str]:
    """Write the folders `students` and `teacher` inside `folder`, and return sentences that say what was done."""
    root = disk.as_path(folder)
    handed_out, kept = root / "students", root / "teacher"
    try:
        for each in (handed_out, kept):
            each.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"Cannot make the folder {error.filename}: {error.strerror}. Choose another.") from None
    count = len(homework.students)
    report = [f"Sheets to hand out: {count}, in {handed_out}.", f"The key and the answers are in {kept}."]
    for path, content in _files(homework):
        if path.startswith(_TO_FILL_IN) and _is_filled_in(root / path):
            report.append(f"{root / path} has been filled in, and is left as it is.")
        else:
            disk.write_bytes(root / path, content)
    if older := len(list(handed_out.glob("*.html"))) - count:
        report.append(f"Older sheets in {handed_out}, which this key does not cover: {older}.")
    return report

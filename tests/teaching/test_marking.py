"""Marking a class's answers. The names and the answers are constructed."""

import csv
import io
import json
from zipfile import ZipFile

import openpyxl
import pytest
from propulsion.dashboards.components.box_answer import read_answer

from propulsion import InputError
from propulsion.cli import main
from propulsion.teaching.answer_table import OtherSheets
from propulsion.teaching.class_list import numbered, students_in
from propulsion.teaching.exercises import Student, set_problem
from propulsion.teaching.homework import Homework, homework_in
from propulsion.teaching.lists import as_text, lines_of
from propulsion.teaching.marking import Doubtful, mark
from propulsion.teaching.sheets import zipped_sheets

NAMES = [f"Student {number}" for number in range(1, 6)]
HOMEWORK = Homework(tuple(numbered(NAMES)), ("torque", "pitch-angle"), 7)
TORQUE, ANGLE = (f"{each.answer:.2f}" for each in HOMEWORK.problems(Student("Student 1")))


def marked(text, homework=HOMEWORK, encoding="utf-8", **options):
    return mark(homework, lines_of(text.encode(encoding), "answers")[0], "answers", read_answer, **options)


def results(marks, name="Student 1"):
    return [each.slip or each.result for each in marks.of_class if each.name == name]


def all_right(homework):
    rows = [[each.label, *(f"{one.answer:.5g}" for one in homework.problems(each))] for each in homework.students]
    header = ["Name", *(str(number) for number in range(1, len(homework.topics) + 1))]
    return "\n".join("\t".join(row) for row in [header, *rows])


def comma(text):
    return text.replace(".", ",")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        f"Name,1,2\nStudent 1,{TORQUE},{ANGLE}",
        f"Homework, week 3\n\nID;Name;Q2;Q1;Comment\n9;student  1;{comma(ANGLE)};{comma(TORQUE)};late",
        f'Name,Problem 1,Problem 2\nStudent 1,"{comma(TORQUE)} kN·m",{ANGLE}°',
        f"Student 1\t{TORQUE}\t{ANGLE} deg",
        f"Ainm\tPitch angle\ttorque (N·m)\nStudent 1\t{ANGLE}\t{float(TORQUE) * 1000:.0f}",
        f"Student,Problem,Answer,Unit\nStudent 1,2,{ANGLE},°\nStudent 1,1,{float(TORQUE) * 1000:.0f},Nm",
        f"Name,Problem,Answer\nStudent 1,1.0,{TORQUE}\nStudent 1,2.0,{ANGLE}",
        f"Student 1;1;{TORQUE}\nStudent 1;2;{ANGLE}",
        f"| Name | 1 | 2 |\n|---|---|---|\n| Student 1 | {TORQUE} | {ANGLE} |\n| Average | 1 | 2 |",
    ],
)
def test_answers_are_read_however_they_are_laid_out(text, encoding):
    marks = marked(text, encoding=encoding)
    assert results(marks) == ["right", "right"] and not marks.strangers


def test_slips_are_named_and_counted_and_nothing_is_dropped():
    torque = [set_problem("torque", student, 7).answer for student in HOMEWORK.students]
    marks = marked(
        f"Name;1;2\nStudent 1;{TORQUE};{ANGLE}\nStudent 2;{torque[1] / 60};\nStudent 3;{torque[2] / 60};no idea\n"
        f"Student 4;{torque[3] * 1000};80\nStudent 55;1;2\n;3;4"
    )
    assert [results(marks, name) for name in NAMES] == [
        ["right", "right"],
        ["rpm for rev/s", "empty"],
        ["rpm for rev/s", "unreadable"],
        ["N·m for kN·m", "wrong"],
        ["empty", "empty"],
    ]
    topic = "Torque through a gearbox"
    assert marks.slips().to_numpy().tolist() == [[topic, "rpm for rev/s", 2], [topic, "N·m for kN·m", 1]]
    assert marks.warnings[:4] == [
        'Row 6: "Student 55" has no sheet, and is not marked. The nearest is "Student 5".',
        "Row 7 has no name, and is not marked.",
        "No answers from: Student 5.",
        "Empty answers: Student 2, no. 2.",
    ]
    assert marks.warnings[4].startswith("Student 3: Row 4:")
    assert marks.by_answer()["Result"].to_list().count("unknown name") == 4


@pytest.mark.parametrize("rest", ["", f",{HOMEWORK.code}"])
def test_a_decimal_comma_between_commas_is_not_misread(rest):
    marks = marked(f"Name,1,2{',Set' * bool(rest)}\nStudent 1,{comma(TORQUE)},{ANGLE}{rest}")
    assert results(marks) == ["unreadable", "unreadable"] and "more cells than the header" in marks.warnings[-1]


def test_a_point_that_may_part_thousands_is_asked_about():
    problem = set_problem("efficiencies", Student("Student 1"), 7)
    assert problem.judge(read_answer(f"{problem.answer:,.0f}", "", problem)).correct
    with pytest.raises(InputError, match="could mean"):
        read_answer(f"{problem.answer / 1000:.3f}", "", problem)


def test_namesakes_turned_names_and_second_answers():
    homework = Homework(tuple(numbered(["Student É", "Student B", "Student B"])), ("torque",), 7)
    first, _, third = (f"{homework.problems(each)[0].answer:.2f}" for each in homework.students)
    marks = marked(f"Name;Answer\nE, Student;1\nE, Student;{first}\nStudent B (2);{third}", homework)
    assert [each.result for each in marks.of_class] == ["right", "empty", "right"]
    assert marks.remarks == ['"E, Student" is taken as "Student É".']
    assert "more than once" in marks.warnings[0]
    marks = marked(f"Name;Answer\nStudent É;M = {first}\nStudent B;1\nStudent B;~{third}", homework)
    assert [each.result for each in marks.of_class] == ["right", "unreadable", "empty"]
    assert "Rows 3 and 4 may be of namesakes" in marks.warnings[-1]


@pytest.mark.parametrize("topics", [("torque", "pitch-angle"), ("wake", "pitch", "rpm")])
def test_answers_to_another_seed_are_refused_and_not_marked_wrong(topics):
    """The second set has the widest tolerances, so that many answers fit any sheet."""
    handed_out = Homework(HOMEWORK.students, topics, 100)
    assert not marked(all_right(handed_out), handed_out).warnings
    other = Homework(HOMEWORK.students, topics, 7)
    with pytest.raises(Doubtful, match="another seed"):
        marked(all_right(handed_out), other)
    assert "another seed" in marked(all_right(handed_out), other, anyway=True).warnings[0]
    tagged = all_right(handed_out).replace("\n", "\tSet\n", 1) + f"\t{other.code}"
    assert "another seed" in marked(tagged, other).warnings[0]


@pytest.mark.parametrize(
    ("text", "error", "cause"),
    [
        (f"Name,1,2,Set\nStudent 1,{TORQUE},{ANGLE},set-000000", Doubtful, "set-000000"),
        ("Name,1. Optimum diameter (m)\nStudent 1,4", OtherSheets, "Optimum diameter"),
        ("Name,1,2,3\nStudent 1,4,5,6", OtherSheets, 'the problem "3"'),
        ("Name,1,Q1\nStudent 1,4,5", InputError, "two columns"),
        ("Name,1,2\nStudent 1,,", InputError, "no answers yet"),
        ("Name,Mark\nStudent 1,4", InputError, "no column that names a problem"),
        ("Student 1\t4", InputError, "no header"),
        ("Name,Problem,Answer\nStudent 1,first,4", InputError, "no cell under"),
        ("", InputError, "is empty"),
    ],
)
def test_a_table_that_does_not_fit_is_refused_with_its_cause(text, error, cause):
    with pytest.raises(error, match=cause):
        marked(text)


def test_names_stay_text_from_the_list_through_the_zip_to_the_marks():
    names = ["../../up", "<b>Student</b>", "=A+B", 'Student, "C"', "学生", "Student; D"]
    listed = io.StringIO()
    csv.writer(listed, quoting=csv.QUOTE_ALL).writerows([name] for name in ["Name", *names])
    pasted = as_text(lines_of(listed.getvalue().encode(), "list")[0])
    homework = Homework(tuple(students_in(lines_of(pasted.encode(), "list")[0], "list")[0]), ("torque",), 123456789)
    assert [student.name for student in homework.students] == names
    content = zipped_sheets(homework)
    assert homework_in(content, "sheets.zip") == homework
    files = {path: ZipFile(io.BytesIO(content)).read(path) for path in ZipFile(io.BytesIO(content)).namelist()}
    assert all(path.count("/") == 1 and not set(path) & set('<>"=\\') and ".." not in path for path in files)
    assert {path for path, text in files.items() if b"123456789" in text} == {"teacher/key.html", "teacher/sheets.json"}
    book = openpyxl.load_workbook(io.BytesIO(files["teacher/class-answers.xlsx"]))
    for row, student in zip(book.active.iter_rows(min_row=2), homework.students, strict=True):
        assert (row[0].value, row[0].data_type, row[1].value) == (student.name, "s", None)
        row[1].value = homework.problems(student)[0].answer
    book.save(filled := io.BytesIO())
    for table in (filled.getvalue(), files["teacher/answers.csv"]):
        marks = marked(as_text(lines_of(table, "answers")[0]), homework)
        assert [(each.name, each.result) for each in marks.of_class] == [(name, "right") for name in names]


@pytest.mark.parametrize(
    "content", [b"", b"[]", b"PK\x03\x04 cut", json.dumps({"seed": 1, "topics": ["bp"], "names": [3]}).encode()]
)
def test_what_is_no_record_of_sheets_is_refused(content):
    with pytest.raises(InputError, match=r"sheets\.json"):
        homework_in(content, "file")


def test_the_commands_set_and_mark_chosen_topics(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "names.txt").write_text("\n".join(NAMES))
    options = ["--students", "names.txt", "--seed", "7", "--topics", "pitch-angle,torque"]
    assert main(["exercises", *options, "-o", "out"]) == 0
    table = tmp_path / "out" / "teacher" / "class-answers.csv"
    filled = table.read_text("utf-8-sig").replace("Student 1,,", f"Student 1,{float(TORQUE) / 60},{ANGLE}")
    table.write_text(filled, "utf-8")
    assert main(["exercises", *options, "-o", "out"]) == 0
    assert table.read_text("utf-8") == filled and "is left as it is" in capsys.readouterr().out
    for against in (["--sheets", "out"], options):
        assert main(["mark", str(table), *against, "-o", "marks.csv"]) == 0
        assert "1 right, 1 wrong (1 by a recognised slip), 8 empty" in capsys.readouterr().out
        assert "wrong,rpm for rev/s" in (tmp_path / "marks.csv").read_text("utf-8")
    assert main(["mark", str(table), "--students", "names.txt"]) == 2
    assert "another seed or other topics" in capsys.readouterr().err
    assert main(["mark", str(table), "--sheets", "out", "-o", str(table)]) == 2
    assert table.read_text("utf-8") == filled


def test_sheets_of_the_first_17_topics_are_known_by_their_tag():
    """The tag is the one that was released for all topics and the seed 7."""
    whole = Homework((Student("Student 1"),), seed=7)
    header, answers = all_right(Homework(whole.students, whole.topics[:17], 7)).splitlines()
    marks = marked(f"{header}\tSet\n{answers}\tset-7cd6dd", whole)
    assert results(marks) == ["right"] * 17 and not marks.warnings

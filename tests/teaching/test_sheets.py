"""Class lists, and the sheets and key that are made from them. All names are constructed."""

import csv

import openpyxl
import pytest

from propulsion import InputError
from propulsion.cli import main
from propulsion.teaching.class_list import read_class_list
from propulsion.teaching.exercises import EXERCISES, Student, set_problem
from propulsion.teaching.sheets import file_name

from .. import workbooks

TWO = ["José Müller", "Ann Lee"]


def names(folder, content, **options):
    (folder / "names.csv").write_bytes(content)
    return [student.label for student in read_class_list(folder / "names.csv", **options)[0]]


def run(folder, people, *options):
    folder.mkdir(exist_ok=True)
    with (folder / "names.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([["ID", "Name"], *enumerate(people)])
    assert main(["exercises", "--students", str(folder / "names.csv"), "-o", str(folder / "out"), *options]) == 0
    return {path.name: path.read_text("utf-8") for path in (folder / "out" / "students").iterdir()}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        "José Müller\n\nAnn Lee",
        "José,Müller\r\nAnn,Lee\r\n",
        "17\tJosé Müller\tNaval architecture\n18\tAnn Lee\tNaval architecture\n",
        "Class of spring\n\nID;Surname;First name;E-mail\n1;Müller;José;j@x.org\n;;;\n2;Lee;Ann;a@x.org\n",
        "sep=;\nName;Vorname\nMüller;José\nLee;Ann\n",
        "Student,Course name,Student name\n1,Ships,José Müller\n2,Ships,Ann Lee\n",
        "Uimhir,Ainm\n1,José Müller\n2,Ann Lee\n",
    ],
)
def test_a_list_is_read_however_it_is_laid_out(tmp_path, text, encoding):
    assert names(tmp_path, text.encode(encoding)) == TWO


@pytest.mark.parametrize(
    ("header", "people", "encoding"),
    [
        ("氏名", ["山田 太郎", "佐藤 花子"], "cp932"),
        ("ФИО", ["Иван Петров", "Анна Смирнова"], "cp1251"),
        ("姓名", ["王伟", "李娜", "张敏"], "gb2312"),
        ("Name", ["Lee, Ann", "Müller, José"], "utf-8"),
    ],
)
def test_other_scripts_and_commas_are_kept(tmp_path, header, people, encoding):
    assert names(tmp_path, "\n".join([header, *people]).encode(encoding)) == people


def test_a_workbook_is_read(tmp_path):
    book = openpyxl.Workbook()
    for row in (["No", "Given name", "Family name"], [1, "José", "Müller"], [], [2, "Ann", "Lee"]):
        book.active.append(row)
    book.save(tmp_path / "class.xlsx")
    assert [student.name for student in read_class_list(tmp_path / "class.xlsx")[0]] == TWO


def test_a_gradebook_s_other_rows_are_no_students(tmp_path):
    others = ["Points Possible", "Test Student", "Class average", "MEAN", "Total:", "Instructor: Fox", "Maximum points"]
    (tmp_path / "grades.csv").write_text("\n".join(["Name,Quiz", *(f"{n},9" for n in [*others, "Max", "Dean Mean"])]))
    students, remarks = read_class_list(tmp_path / "grades.csv")
    assert [student.name for student in students] == ["Max", "Dean Mean"]
    assert f"Left out, as no students: {'; '.join(others)}." in remarks


@pytest.mark.parametrize("write", [workbooks.xlsx, workbooks.xls, workbooks.ods])
def test_the_visible_sheet_of_any_workbook_is_read(tmp_path, write):
    (tmp_path / "class").write_bytes(write({".Last year": [["Name"], ["Old Hand"]], "Now": [[name] for name in TWO]}))
    assert [student.name for student in read_class_list(tmp_path / "class")[0]] == TWO


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "no names"),
        (b"Name\n", "no names"),
        (b"1,2\n3,4\n", "no names"),
        (b'Name\n"Ann\nBob\nCy\n', "quotation mark"),
        ("Name\nSøren Åsé\nJürgen Süß\n".encode() + b"Zo\xeb\n", "line 4"),
    ],
)
def test_a_bad_list_is_refused_with_its_cause(tmp_path, content, cause):
    with pytest.raises(InputError, match=cause):
        names(tmp_path, content)


def test_every_student_gets_a_sheet_of_their_own_inside_the_folder(tmp_path):
    people = ["Ann Lee", "Ann Lee", "ANN LEE", "Ann/Lee", "../../up", "CON", "a:b*?", "王" * 300, "<b>Bo</b>", "=A+B"]
    sheets = run(tmp_path, people)
    assert len({name.casefold() for name in sheets}) == len(people)
    assert len({page.partition("</h1>")[2] for page in sheets.values()}) == len(people)
    assert {path.name for path in tmp_path.iterdir()} == {"names.csv", "out"}
    key, answers = ((tmp_path / "out" / "teacher" / name).read_text("utf-8") for name in ("key.html", "answers.csv"))
    assert not any("<b>Bo" in page for page in [key, *sheets.values()])
    assert "\n'=A+B," in answers


def test_numbers_depend_on_name_and_seed_alone(tmp_path):
    own = file_name(Student("Ann Lee"))
    first = run(tmp_path / "a", ["Ann Lee", "Bo Ek"], "--seed", "4")[own]
    assert first == run(tmp_path / "b", ["Cy Oh", "Di Wu", "Ann Lee"], "--seed", "4")[own]
    assert first != run(tmp_path / "c", ["Ann Lee"], "--seed", "5")[own]


def test_the_sheet_has_the_charts_and_only_the_key_the_working(tmp_path):
    (sheet,) = run(tmp_path, ["Ann Lee"]).values()
    assert sheet.count("<svg") == 3 and "<math" not in sheet and "<script" not in sheet
    key = (tmp_path / "out" / "teacher" / "key.html").read_text("utf-8")
    with (tmp_path / "out" / "teacher" / "answers.csv").open(encoding="utf-8-sig") as file:
        for kind, row in zip(EXERCISES, csv.DictReader(file), strict=True):
            problem = set_problem(kind, Student("Ann Lee"), 0)
            assert problem.judge(float(row["answer"])).correct and problem.working.html() in key


def test_sheets_left_from_an_earlier_list_are_pointed_out(tmp_path, capsys):
    run(tmp_path, ["Ann Lee"])
    run(tmp_path, ["Bo Ek"])
    assert "which this key does not cover: 1" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("text", "people"),
    [
        ("Student 1\nStudent 2", ["Student 1", "Student 2"]),
        ("No,Name\n1,Student 1\n2,Student 2", ["Student 1", "Student 2"]),
        ("Learner A\nB, Learner", ["Learner A", "B Learner"]),
    ],
)
def test_labels_and_names_of_mixed_form_are_kept_whole(tmp_path, text, people):
    assert names(tmp_path, text.encode()) == people

"""The commands for a lecturer."""

import argparse
from typing import TYPE_CHECKING

from ..errors import InputError
from ..files import disk, export
from ..teaching.course import copy_course
from ..units import SI
from .options import Command

if TYPE_CHECKING:
    from ..teaching.homework import Homework
    from ..teaching.marking import Marks

_TOPICS = "such as thrust,bp,diameter; by default all. An unknown one prints the list"


def _homework(arguments: argparse.Namespace) -> tuple["Homework", list[str]]:
    from ..teaching.class_list import read_class_list
    from ..teaching.exercises import EXERCISES
    from ..teaching.homework import Homework, chosen_topics

    topics = chosen_topics(EXERCISES if arguments.topics is None else ",".join(arguments.topics).split(","))
    students, remarks = read_class_list(arguments.students, arguments.encoding)
    return Homework(tuple(students), topics, arguments.seed or 0), remarks


def _exercises(arguments: argparse.Namespace) -> None:
    from ..teaching.sheets import write_sheets

    homework, remarks = _homework(arguments)
    print(*remarks, *write_sheets(homework, arguments.output), sep="\n")


def _print_marks(marks: "Marks") -> None:
    print(marks.outcome(), marks.by_student().to_string(index=False), sep="\n\n")
    answers, slips = marks.by_answer(), marks.slips()
    if len(slips):
        named = answers.loc[answers["Slip"] != "", ["Name", "Problem", "Answer", "Slip"]]
        print("", named.to_string(index=False), "", slips.to_string(index=False), sep="\n")
    if marks.warnings or marks.remarks:
        print("", *marks.warnings, *marks.remarks, sep="\n")


def _write_marks(marks: "Marks", path: str) -> None:
    file = disk.as_path(path)
    if file.suffix.lower() == ".xlsx":
        disk.write_bytes(file, export.as_workbook(marks.tables(), SI))
    else:
        disk.write_bytes(file, export.as_csv(marks.by_answer(), SI))
    print(f"Wrote {file}.")


def _mark(arguments: argparse.Namespace) -> None:
    from ..dashboards.components.box_answer import read_answer
    from ..teaching.homework import read_homework
    from ..teaching.lists import read_lines
    from ..teaching.marking import Doubtful, mark

    answers = disk.as_path(arguments.answers)
    if arguments.output and disk.as_path(arguments.output).resolve() == answers.resolve():
        raise InputError(f"The marks would overwrite the answers in {answers}. Give -o another name.")
    if arguments.sheets and (arguments.seed is not None or arguments.topics):
        raise InputError("The sheets know their own seed and topics. Give --seed and --topics only with --students.")
    homework, about_names = (read_homework(arguments.sheets), []) if arguments.sheets else _homework(arguments)
    lines, guessed = read_lines(answers, arguments.encoding)
    try:
        marks = mark(homework, lines, answers.name, read_answer, anyway=arguments.anyway)
    except Doubtful as doubt:
        raise InputError(f"{doubt} Give the sheets that were handed out, or add --anyway.") from None
    for remark in dict.fromkeys([*about_names, *guessed]):
        print(remark)
    _print_marks(marks)
    if arguments.output:
        _write_marks(marks, arguments.output)


def _notebooks(arguments: argparse.Namespace) -> None:
    print(copy_course(arguments.folder))


def add(command: Command) -> None:
    """Declare these commands."""
    exercises = command("exercises", _exercises, "write an exercise sheet for each student, and an answer key")
    exercises.add_argument("--students", required=True, metavar="FILE", help="the class list, as CSV or a workbook")
    exercises.add_argument("-o", "--output", required=True, metavar="FOLDER")
    exercises.add_argument("--seed", type=int, default=0, metavar="N", help="another seed gives other numbers")
    exercises.add_argument("--topics", nargs="+", metavar="NAMES", help=_TOPICS)
    exercises.add_argument("--encoding", help="that of the class list, such as cp1250 or cp932")

    marking = command("mark", _mark, "mark a class's answers to its sheets, and name the slips")
    marking.add_argument("answers", metavar="ANSWERS", help="the class's answers, as CSV or a workbook")
    against = marking.add_mutually_exclusive_group(required=True)
    against.add_argument("--sheets", metavar="PATH", help="the folder or the zip of the sheets that were handed out")
    against.add_argument("--students", metavar="FILE", help="or else their class list, with their seed and topics")
    marking.add_argument("--seed", type=int, metavar="N", help="that of the sheets; by default 0")
    marking.add_argument("--topics", nargs="+", metavar="NAMES", help="those of the sheets; by default all")
    marking.add_argument("-o", "--output", metavar="FILE", help="also write the marks, as .csv or .xlsx")
    marking.add_argument("--anyway", action="store_true", help="mark answers that seem to be to other sheets")
    marking.add_argument("--encoding", help="that of the text files, such as cp1250 or cp932")

    course = command("notebooks", _notebooks, "copy the course's notebooks into a folder")
    course.add_argument("folder", metavar="DIR", help="a notebook that is already there is left as it is")

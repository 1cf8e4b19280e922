"""The commands for a lecturer."""

import argparse

from ..teaching.course import copy_course
from .options import Command


def _exercises(arguments: argparse.Namespace) -> None:
    from ..teaching.class_list import read_class_list
    from ..teaching.sheets import write_sheets

    students, remarks = read_class_list(arguments.students, arguments.encoding)
    print(*remarks, *write_sheets(students, arguments.output, arguments.seed), sep="\n")


def _notebooks(arguments: argparse.Namespace) -> None:
    print(copy_course(arguments.folder))


def add(command: Command) -> None:
    """Declare these commands."""
    exercises = command("exercises", _exercises, "write an exercise sheet for each student, and an answer key")
    exercises.add_argument("--students", required=True, metavar="FILE", help="the class list, as CSV or a workbook")
    exercises.add_argument("-o", "--output", required=True, metavar="FOLDER")
    exercises.add_argument("--seed", type=int, default=0, metavar="N", help="another seed gives other numbers")
    exercises.add_argument("--encoding", help="that of the class list, such as cp1250 or cp932")

    course = command("notebooks", _notebooks, "copy the course's notebooks into a folder")
    course.add_argument("folder", metavar="DIR", help="a notebook that is already there is left as it is")

"""What one set of sheets was made from, which is all that marking needs to make its problems again."""

import io
import json
import zlib
from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from hashlib import sha256
from zipfile import BadZipFile, ZipFile

from ..errors import InputError, suggest
from ..files import disk
from .class_list import MAX_STUDENTS, numbered
from .exercises import EXERCISES, Student, set_problem
from .problem import Problem

RECORD = "teacher/sheets.json"
"""Where it is written down, among the sheets."""
LARGEST_ZIP = 200_000_000
_FORMAT = 1
_EARLIER_COURSES = (17,)
"""How many topics there were in earlier releases."""


@dataclass(frozen=True)
class Homework:
    """A class, its topics in the order of the sheet, and the seed."""

    students: tuple[Student, ...]
    topics: tuple[str, ...] = tuple(EXERCISES)
    seed: int = 0

    def problems(self, student: Student) -> list[Problem]:
        """Those on one student's sheet."""
        return [set_problem(topic, student, self.seed) for topic in self.topics]

    @property
    def code(self) -> str:
        """A tag for the seed and the topics, too short to give the seed away. A late student does not change it."""
        return "set-" + sha256(json.dumps([self.seed, self.topics]).encode()).hexdigest()[:6]

    def as_tagged(self, codes: Collection[str]) -> "Homework":
        """These sheets; or, if a tag says so, those that all topics gave before the last ones were added."""
        if self.topics != tuple(EXERCISES) or self.code in codes:
            return self
        earlier = (replace(self, topics=self.topics[:count]) for count in _EARLIER_COURSES)
        return next((each for each in earlier if each.code in codes), self)

    def size(self) -> str:
        """In words."""
        return f"Students: {len(self.students):,}. Problems on each sheet: {len(self.topics)}."

    def record(self) -> str:
        """As JSON."""
        names = [student.name for student in self.students]
        written = {"format": _FORMAT, "seed": self.seed, "topics": self.topics, "names": names}
        return json.dumps(written, ensure_ascii=False, indent=1) + "\n"


def chosen_topics(names: Iterable[str]) -> tuple[str, ...]:
    """The topics of these names, each once and in the order of the course."""
    names = [name.strip().lower() for name in names if name.strip()]
    for name in names:
        if name not in EXERCISES:
            raise InputError(f"There is no topic {name!r:.60}. {suggest(name, EXERCISES)}")
    if not names:
        raise InputError("Choose at least one topic.")
    return tuple(topic for topic in EXERCISES if topic in names)


def _record_in(content: bytes, name: str) -> bytes:
    """It may lie deeper, in a zip that was unpacked and packed again."""
    try:
        with ZipFile(io.BytesIO(content)) as archive:
            for path in archive.namelist():
                if f"/{path}".endswith(f"/{RECORD}"):
                    with archive.open(path) as file:
                        return file.read(disk.MAX_BYTES)
    except (BadZipFile, RuntimeError, EOFError, OSError, ValueError, zlib.error):
        raise InputError(f"{name} is a damaged zip. Give {RECORD} from the sheets' folder.") from None
    raise InputError(f"{name} holds no {RECORD}, so it is not a zip of sheets.")


def homework_in(content: bytes, name: str) -> Homework:
    """From the zip of the sheets, or from the record alone."""
    disk.check_size(content, name, LARGEST_ZIP)
    record = _record_in(content, name) if content.startswith(b"PK") else content
    try:
        written = json.loads(record)
    except (ValueError, RecursionError):
        written = None
    match written:
        case {"format": int(version)} if version > _FORMAT:
            raise InputError(f"{name} was written by a later Propulsion. Install that to mark its sheets.")
        case {"seed": int(seed), "topics": [*topics], "names": [*names]} if 0 < len(names) <= MAX_STUDENTS:
            if all(isinstance(each, str) and each.strip() for each in (*topics, *names)):
                return Homework(tuple(numbered(names)), chosen_topics(topics), seed)
    raise InputError(f"{name} does not say which sheets were set. Give their zip, or its file {RECORD}.")


def read_homework(path: disk.PathLike) -> Homework:
    """From the sheets' folder, their zip or the record."""
    file = disk.as_path(path)
    if file.is_dir():
        file = (file.parent if file.name == "teacher" else file) / RECORD
        if not file.exists():
            raise InputError(f"There is no file {file}. Give --students, --seed and --topics as for the sheets.")
    return homework_in(disk.read_bytes(file, LARGEST_ZIP), file.name)

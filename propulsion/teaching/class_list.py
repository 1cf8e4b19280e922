"""The names in a class list, as a registry exports it."""

import csv
import re
import unicodedata
from collections import Counter

from ..errors import InputError
from ..files import disk
from ..reading import workbook
from ..reading.summaries import is_only_a_summary
from .exercises import Student

MAX_STUDENTS = 1000
_TOP = 20

Rows = list[list[str]]

# Headers, in small letters and without spaces or signs. The parts of a name are joined in this order.
_PARTS = {
    "given": "firstname firstnames first givenname givennames given forename forenames vorname prénom prenom nombre "
    "nombres nome voornaam fornavn förnamn etunimi imię jméno ad adı имя όνομα 名 이름",
    "family": "lastname last surname familyname family nachname familienname nomdefamille apellido apellidos cognome "
    "sobrenome apelido achternaam etternavn efternavn efternamn sukunimi nazwisko příjmení soyad soyadı фамилия "
    "επώνυμο 姓 성",
    "whole": "fullname studentname studentsname nameofstudent name names nom naam navn namn nimi nombrecompleto "
    "nomecompleto adsoyad adısoyadı фио ονοματεπώνυμο 氏名 名前 学生氏名 姓名 성명 الاسم שם",
    "person": "student students participant candidate pupil",
}
_PART_OF = {word: part for part, words in _PARTS.items() for word in words.split()}
# What learning platforms put among the students. Max, Min and Sum are names too.
_NO_STUDENT = re.compile(
    r"(?:total|count|instructor|teacher|lecturer|tutor|course|section|term|date)\b[^:]*:.*"
    r"|points possible|(?:max(?:imum)?|total|possible) (?:points|marks?|scores?|grade)|out of|due date|weights?"
    r"|student,? test|test,? student|(?:minimum|maximum|highest|lowest)(?: score| mark| grade)?|.*[_ ]previewuser"
    r"|(?:class |overall |group )?(?:average|mean|median) (?:score|mark|grade)",
    re.IGNORECASE,
)
_ALSO_NAMES = ("sum", "ave", "av", "mom", "media")


def _is_student(name: str) -> bool:
    summary = is_only_a_summary(name) and name.casefold() not in _ALSO_NAMES
    return not summary and not _NO_STUDENT.fullmatch(name)


def _clean(cell: str) -> str:
    """One line of text, without control codes or the marks of zero width that copying leaves."""
    spaced = re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", re.sub("[\u200b\ufeff]", "", cell))
    return " ".join(unicodedata.normalize("NFC", spaced).split())


def _header(row: list[str]) -> dict[str, int]:
    """The first column of each part of a name that a row names."""
    words = (re.sub(r"\(.*?\)|[\W_]", "", cell.lower()) for cell in row)
    return {_PART_OF[word]: at for at, word in reversed(list(enumerate(words))) if word in _PART_OF}


def _split(text: str, name: str) -> Rows:
    """Part a text by the separator that most lines have."""
    lines = [line for line in text.split("\n") if line.strip() and not re.match(r'"?sep=.|\s*# ', line)]
    bare = [re.sub(r'"[^"]*"', "", line) for line in lines]
    counts = {mark: sum(mark in line for line in bare) for mark in "\t;|,"}
    separator = max(counts, key=lambda mark: counts[mark])
    if lines and separator not in bare[0] and _header(lines[:1]):
        separator = "\0"  # One column, whose names may hold commas.
    try:
        rows = list(csv.reader((f"{line}\n" for line in lines), delimiter=separator, skipinitialspace=True))
    except csv.Error as error:
        raise InputError(f"{name} cannot be parted into cells: {error}.") from None
    if sum(line.count('"') for line in lines) % 2 and rows[-1][-1].count("\n") > 1:
        raise InputError(f"{name} opens a quotation mark and does not close it. Close it or take it out.")
    return rows


def _damaged_utf8(content: bytes) -> bool:
    """Whether a file is UTF-8 but for a stray byte. A code page would then garble every accent."""
    foreign = re.sub(r"[\x00-\x7f]", "", content.decode("utf-8", "replace"))
    return 0 < 4 * foreign.count("\ufffd") < len(foreign)


def _rows(path: disk.PathLike, encoding: str | None) -> tuple[Rows, list[str]]:
    file = disk.as_path(path)
    content, remarks = disk.read_bytes(file), []
    disk.check_size(content, file.name)
    if content.startswith(workbook.SIGNATURES):
        filled = [sheet for sheet in workbook.sheets(content, file.name) if sheet.rows]
        visible = [sheet for sheet in filled if not sheet.hidden] or filled
        books = [[row.texts() for row in sheet.rows] for sheet in visible]
        rows = max(books, key=lambda rows: any(map(_header, rows[:_TOP])), default=[])
    else:
        texts = disk.decodings(content, file.name, encoding or ("utf-8" if _damaged_utf8(content) else None), True)
        page, *others = texts
        rows = _split(texts[page], file.name)
        if others:
            remarks.append(f"Read as {page}. If the names look wrong, give --encoding: {', '.join(others)}.")
    cleaned = ([_clean(cell) for cell in row] for row in rows)
    return [row for row in cleaned if any(letter.isalnum() for cell in row for letter in cell)], remarks


def _named_columns(header: dict[str, int]) -> list[int]:
    """Beside a given name alone, "Name" is the family name, and the reverse."""
    if "given" in header and "family" in header:
        return [header["given"], header["family"]]
    if parts := [header[part] for part in ("given", "whole", "family") if part in header]:
        return parts
    return [header["person"]]


def _cells(rows: Rows, column: int) -> list[str]:
    return [row[column] if column < len(row) else "" for row in rows]


def _wordy(cell: str) -> bool:
    return any(map(str.isalpha, cell)) and not re.search(r"[\d@]", cell)


def _guessed_columns(rows: Rows) -> list[int]:
    """The first column of words, with the next one if the first holds single words."""
    wordy = [at for at in range(max(map(len, rows))) if 2 * sum(map(_wordy, _cells(rows, at))) >= len(rows)]
    if wordy[1:] and wordy[1] == wordy[0] + 1 and 2 * sum(" " in cell for cell in _cells(rows, wordy[0])) < len(rows):
        return wordy[:2]
    return wordy[:1]


def _table(rows: Rows) -> tuple[Rows, list[int], str]:
    """The students' rows, the columns of their names, and how those were found."""
    for at, row in enumerate(rows[:_TOP]):
        if header := _header(row):
            body = [each for each in rows[at + 1 :] if each != row]
            columns = [column for column in _named_columns(header) if any(map(_wordy, _cells(body, column)))]
            if "whole" in header and re.search("full|student", row[header["whole"]].lower()):
                columns = [header["whole"]]
            if columns or not body:
                return body, columns, " and ".join(f'"{row[column]}"' for column in columns)
    columns = _guessed_columns(rows) if rows else []
    how = f"column {' and '.join(str(column + 1) for column in columns)}"
    # Words above a column of numbers or addresses are a header, in whatever language.
    if rows[1:] and any(
        _wordy(cell) and all(each and not _wordy(each) for each in _cells(rows[1:], at))
        for at, cell in enumerate(rows[0])
    ):
        return rows[1:], columns, f"{how}, below the header"
    return rows, columns, f"{how}, with no header"


def read_class_list(path: disk.PathLike, encoding: str | None = None) -> tuple[list[Student], list[str]]:
    """The students in the order of the list, and sentences that say how it was read."""
    rows, remarks = _rows(path, encoding)
    rows, columns, how = _table(rows)
    names = [" ".join(filter(None, parts)) for parts in zip(*(_cells(rows, at) for at in columns), strict=True)]
    students, seen = [], Counter[str]()
    others = [name for name in names if name and not _is_student(name)]
    for name in (name for name in names if name and name not in others):
        key = Student(name).key
        seen[key] += 1
        students.append(Student(name, seen[key]))
    if not students:
        raise InputError(f'{path} holds no names. Put one student on each row, in a column headed "Name".')
    if len(students) > MAX_STUDENTS:
        raise InputError(f"{path} has {len(students):,} names, and the limit is {MAX_STUDENTS:,}. Part the list.")
    remarks.append(f'Names are from {how}: from "{students[0].name}" to "{students[-1].name}".')
    if others:
        remarks.append(f"Left out, as no students: {'; '.join(others)}.")
    if nameless := names.count(""):
        remarks.append(f"Rows with no name, which get no sheet: {nameless}.")
    if namesakes := [student.label for student in students if student.namesake > 1]:
        remarks.append(f"Equal names are numbered in the order of the list: {'; '.join(namesakes)}.")
    return students, remarks

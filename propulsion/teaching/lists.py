"""The rows of a table that has a student on each, from a file or from pasted text."""

import csv
import re
import unicodedata
from typing import NamedTuple

from ..errors import InputError
from ..files import disk
from ..reading import workbook
from ..reading.cells import Cell

TOP = 20
"""How many filled rows are searched for the header."""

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
_SEPARATORS = "\t;|,"
_ONE_COLUMN = "\0"


class Line(NamedTuple):
    """A filled row, with its number as an editor or a spreadsheet shows it."""

    number: int
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


def _clean(cell: Cell) -> str:
    """One line of text, without control codes or the marks of zero width that copying leaves."""
    if not isinstance(cell, str):
        return f"{cell:.15g}"
    cell = re.sub(r"^'(?=[-=+@])", "", cell)  # It only kept a spreadsheet from running the text as a formula.
    spaced = re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", re.sub("[\u200b\ufeff]", "", cell))
    return " ".join(unicodedata.normalize("NFC", spaced).split())


def name_header(row: list[str]) -> dict[str, int]:
    """The first column of each part of a name that a row names."""
    words = (re.sub(r"\(.*?\)|[\W_]", "", cell.lower()) for cell in row)
    return {_PART_OF[word]: at for at, word in reversed(list(enumerate(words))) if word in _PART_OF}


def name_columns(header: dict[str, int]) -> list[int]:
    """Beside a given name alone, "Name" is the family name, and the reverse."""
    if "given" in header and "family" in header:
        return [header["given"], header["family"]]
    if parts := [header[part] for part in ("given", "whole", "family") if part in header]:
        return parts
    return [header["person"]]


def _separator(lines: list[str]) -> str:
    """That of the header, or else the one that most lines have."""
    bare = [re.sub(r'"[^"]*"', "", line) for line in lines]
    counts = {mark: sum(mark in line for line in bare) for mark in _SEPARATORS}
    for line, unquoted in zip(lines[:TOP], bare, strict=False):
        marks = [mark for mark in _SEPARATORS if mark in unquoted and name_header(line.split(mark))]
        if marks:
            return max(marks, key=lambda mark: (mark != ",", counts[mark]))
    commonest = max(counts, key=lambda mark: counts[mark])
    if commonest not in bare[0] and name_header(lines[:1]):
        return _ONE_COLUMN  # Its names may hold commas.
    return commonest


def _split(text: str, name: str) -> list[Line]:
    numbered = enumerate(text.split("\n"), 1)
    filled = {number: line for number, line in numbered if line.strip() and not re.match(r'"?sep=.|\s*# ', line)}
    numbers, lines = list(filled), list(filled.values())
    if not lines:
        return []
    reader = csv.reader((f"{line}\n" for line in lines), delimiter=_separator(lines), skipinitialspace=True)
    rows, start = [], 0
    try:
        for cells in reader:
            rows.append(Line(numbers[start], cells))
            start = reader.line_num
    except csv.Error as error:
        raise InputError(f"{name} cannot be parted into cells: {error}.") from None
    if sum(line.count('"') for line in lines) % 2 and rows[-1].cells[-1].count("\n") > 1:
        raise InputError(f"{name} opens a quotation mark and does not close it. Close it or take it out.")
    return rows


def _damaged_utf8(content: bytes) -> bool:
    """Whether a file is UTF-8 but for a stray byte. A code page would then garble every accent."""
    foreign = re.sub(r"[\x00-\x7f]", "", content.decode("utf-8", "replace"))
    return 0 < 4 * foreign.count("\ufffd") < len(foreign)


def _filled(rows: list[Line]) -> list[Line]:
    cleaned = (Line(row.number, [_clean(cell) for cell in row.cells]) for row in rows)
    return [row for row in cleaned if any(letter.isalnum() for cell in row.cells for letter in cell)]


def lines_of(content: bytes, name: str, encoding: str | None = None) -> tuple[list[Line], list[str]]:
    """The filled rows of a text file or a workbook. If its code page had to be guessed: that, and then the others."""
    disk.check_size(content, name)
    if content.startswith(workbook.SIGNATURES):
        filled = [sheet for sheet in workbook.sheets(content, name) if sheet.rows]
        visible = [sheet for sheet in filled if not sheet.hidden] or filled
        books = [[Line(row.number, list(map(_clean, row.cells))) for row in sheet.rows] for sheet in visible]
        return _filled(max(books, key=lambda rows: any(name_header(row.cells) for row in rows[:TOP]), default=[])), []
    texts = disk.decodings(content, name, encoding or ("utf-8" if _damaged_utf8(content) else None), True)
    pages = list(texts)
    return _filled(_split(texts[pages[0]], name)), pages if pages[1:] else []


def read_lines(path: disk.PathLike, encoding: str | None = None) -> tuple[list[Line], list[str]]:
    """The filled rows of a file on disk, and a sentence if its code page had to be guessed."""
    file = disk.as_path(path)
    lines, pages = lines_of(disk.read_bytes(file), file.name, encoding)
    if not pages:
        return lines, []
    return lines, [f"Read as {pages[0]}. If the names look wrong, give --encoding: {', '.join(pages[1:])}."]


def uploaded_lines(content: bytes, name: str) -> tuple[list[Line], list[str]]:
    """As `read_lines`, for a page, which has no option for the code page."""
    lines, pages = lines_of(content, name)
    if not pages:
        return lines, []
    return lines, [f"Read as {pages[0]}. If the names look wrong, paste the cells, or save the file as UTF-8."]


def as_text(lines: list[Line]) -> str:
    """Rows as they would be pasted from a spreadsheet, each on the line of its number."""

    def quoted(cell: str) -> str:
        return '"' + cell.replace('"', '""') + '"' if re.search(r'["|;,]|^# ', cell) else cell

    texts = {line.number: "\t".join(map(quoted, line.cells)) for line in lines}
    return "\n".join(texts.get(number, "") for number in range(1, max(texts, default=0) + 1))

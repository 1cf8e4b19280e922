"""Text parted into cells, whatever separates them."""

import csv
import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from ..errors import InputError
from ..files.stages import told
from .cells import MAX_COLUMNS, TOP, Cell, Row, Sheet, check_rows, is_data, is_number
from .quantities import is_unit

SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas", " ": "spaces"}

_DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*', re.IGNORECASE)
_RULER = re.compile(r"(?=.*[-=_*~─━═]{3})[-=_*~+|:,;─━═┌┬┐├┼┤└┴┘\s]*|```\w*|\|?(?: *:?-+:? *\|)+ *:?-*:? *")
_EMPHASIS = re.compile(r"(\*{1,3}|_{1,3}|`)(?=[^*_\s])(.*?[^*\s])\1")
_TAG = re.compile(r"</?(?:sub|sup|b|i|em|strong|br) ?/?>")
# A spreadsheet's #N/A is no comment, and neither is the per cent sign of a header.
_COMMENT = re.compile(
    r"\s*(?:#+(?!#|N/A|[A-Z/0]+[!?]|[,;\t])|//|!|%+(?!\s*(?:[,;\t|]|$|(?i:s?mcr|load)\b)))[ \t]*",
)
_RUN_TOGETHER = re.compile(r"[-+\d.,eE%]+[,;|\s][-+\d.,;|\seE%]*")
_WORD = re.compile(r'"[^"]*"|[(\[][^()\[\]]*[)\]]|\S+')


class _Fit(NamedTuple):
    """How well a separator serves: whether it gives clean rows of numbers, the headers it finds, and those rows."""

    serves: bool
    headers: int
    rows: int


def _lines(text: str, name: str) -> Iterator[tuple[int, str, bool]]:
    """Each filled line with its number, and whether it was a comment."""
    count = 0
    for number, match in enumerate(re.finditer(r"(.*)\n?", text), 1):
        line = match[1].replace("│", "|")
        if line.strip(" \t,;") and not _RULER.fullmatch(line) and not _DECLARED.fullmatch(line):
            count += 1
            check_rows(count, name)
            mark = _COMMENT.match(line)
            if mark and line.lstrip()[0] == "%" and all(map(is_unit, line.split())):
                mark = None
            yield (number, line[mark.end() :], True) if mark else (number, line, False)


def _words(line: str, width: int) -> list[str]:
    """The cells of a line that is aligned with spaces. A header may hold single spaces, and a unit in brackets."""
    words = [word.strip('"') for word in _WORD.findall(line)]
    wide = re.split(r"\s{2,}|\t", line.strip())
    if len(words) == width or (len(wide) != width and any(map(is_number, words[:1]))):
        return words
    joined: list[str] = []
    for word in words:
        if joined and word[:1] in ("(", "["):
            joined[-1] += f" {word}"
        else:
            joined.append(word)
    return wide if len(wide) == width else joined


def _rows(lines: list[tuple[int, str, bool]], separator: str) -> Iterator[Row]:
    if separator == " ":
        last = (line.split() for _, line, comment in reversed(lines[:TOP]) if not comment)
        counts = [len(words) for words in last if sum(map(is_number, words)) >= 2]
        width = max(set(counts), key=counts.count, default=0)
        for number, line, comment in told(lines):
            yield Row(number, list(_words(line, width)), comment)
        return
    quoted = (f"{line.replace(chr(34), '') if comment else line}\n" for _, line, comment in told(lines))
    reader, start = csv.reader(quoted, delimiter=separator, skipinitialspace=True), 0
    for record in reader:
        number, _, comment = lines[start]
        cells: list[Cell] = [cell.strip() for cell in record]
        swallowed = (line.partition('"')[0].split(separator) for _, line, _ in lines[start + 1 : reader.line_num])
        if any(sum(is_number(cell.strip()) for cell in line) >= 2 for line in swallowed):
            raise csv.Error(f"row {number} opens a quotation mark and does not close it")
        start = reader.line_num
        if any(cells):
            yield Row(number, cells, comment)


def _fit(lines: list[tuple[int, str, bool]], separator: str, named: Callable[[Row], int]) -> _Fit:
    rows: list[Row] = []
    try:
        rows.extend(_plain(_rows(lines, separator)))
    except csv.Error:
        rows = [Row(number, list(line.split(separator)), comment) for number, line, comment in lines]
    clean = sum(
        is_data(row) and not any(_RUN_TOGETHER.fullmatch(cell) and not is_number(cell) for cell in row.texts())
        for row in rows
    )
    return _Fit(clean > 0, max((named(row) for row in rows if not is_data(row)), default=0), clean)


def _separator(lines: list[tuple[int, str, bool]], named: Callable[[Row], int]) -> str:
    """Spaces part a header such as "Date and time" into more names, so they give way to a mark that serves."""
    fits = {mark: _fit(lines, mark, named) for mark in SEPARATORS}
    if any(fits[mark].headers >= 2 and 2 * fits[mark].rows > fits[" "].rows for mark in "\t;|,"):
        del fits[" "]
    return max(fits, key=fits.__getitem__)


def _without_markdown(cell: Cell) -> Cell:
    text = _TAG.sub(lambda tag: " " * ("br" in tag[0]), str(cell)) if "<" in str(cell) else str(cell)
    emphasised = _EMPHASIS.fullmatch(text) if len(text) < MAX_COLUMNS else None
    return emphasised[2] if emphasised else text


def _plain(rows: Iterator[Row]) -> Iterator[Row]:
    for row in rows:
        marked = any(str(cell)[:1] in ("*", "_", "`") or "<" in str(cell) for cell in row.cells)
        yield row._replace(cells=[_without_markdown(cell) for cell in row.cells]) if marked else row


def _close_gaps(rows: list[Row]) -> list[Row]:
    """Where several tabs only align the columns, every row fills the same number of cells, but not the same ones."""
    start = next((index for index, row in enumerate(rows) if is_data(row)), 0)
    table = [row for row in rows[max(start - 1, 0) :] if not row.comment]
    filled = {tuple(index for index, cell in enumerate(row.cells) if cell) for row in table}
    if len(filled) > 1 and len({len(places) for places in filled}) == 1:
        return [row._replace(cells=[cell for cell in row.cells if cell]) for row in rows]
    return rows


def split(text: str, name: str, named: Callable[[Row], int], plain: Callable[[str], str] = str) -> Sheet:
    """The cells of a text. `named` counts the headers that it knows in a row, and `plain` rewrites a line's
    other kinds of value as numbers, for finding the separator.
    """
    lines = list(_lines(text, name))
    for number, line, _ in lines:
        if len(line) > MAX_COLUMNS and max(len(line.split()), *map(line.count, "\t;|,")) > MAX_COLUMNS:
            raise InputError(f"{name}, row {number}: this is more than the limit of {MAX_COLUMNS:,} columns.")
    declared = _DECLARED.fullmatch(text.lstrip("\n").partition("\n")[0])
    sample = [(number, plain(line), comment) for number, line, comment in lines[:TOP]]
    separator = declared[1] if declared else _separator(sample, named)
    try:
        rows = list(_plain(_rows(lines, separator)) if separator == "|" or "**" in text else _rows(lines, separator))
    except (csv.Error, ValueError) as error:
        raise InputError(f"{name} cannot be parted into cells: {error}.") from None
    return Sheet("", _close_gaps(rows) if separator == "\t" else rows, separator)

"""The sheets of an xlsx workbook, which is a zip archive of XML parts.

openpyxl's own reader makes an object of every cell up to the last formatted one, so it is asked only about formats
and dates. Calamine fills the whole rectangle round the values, and does not tell which cells show a per cent sign.
"""

import posixpath
import re
from collections.abc import Iterator
from typing import NamedTuple
from zipfile import ZipFile

from .. import progress
from ..files.stages import stage
from .cells import Sheet, check_rows
from .xml_stream import Attributes, TagReader

_PIECE_BYTES = 500_000

# A cell or a row that does not state its place counts on from the one before it. Before such a one, an empty one stays.
_EMPTY_CELLS = re.compile(rb'<c r="[^<>]*+>(?:(?<=/>)|</c>)(?=<c r="|</row>)')
_EMPTY_ROWS = re.compile(rb'<row r="[^<>]*+>(?:(?<=/>)|</row>)(?=<row r=")')

# Excel in Japanese, Chinese and Korean has further formats of its own for dates and times.
_EASTERN_DATES = dict.fromkeys([*range(27, 37), *range(50, 59)], "yyyy-mm-dd h:mm")


class _Link(NamedTuple):
    """How one part refers to another."""

    kind: str
    path: str


class _Children(TagReader):
    """The attributes of the tags of some names that lie directly in the outermost tag, or of the tags inside those."""

    def __init__(self, *names: str) -> None:
        super().__init__()
        self.own: dict[str, list[Attributes]] = {name: [] for name in names}
        self.inside: dict[str, list[Attributes]] = {name: [] for name in names}
        self._open = ""

    def start(self, tag: str, attributes: Attributes) -> None:
        if self.depth == 2:
            self._open = tag
        if self._open in self.own and self.depth in (2, 3):
            found = self.own if self.depth == 2 else self.inside
            found[self._open].append({name.rpartition(":")[2]: value for name, value in attributes.items()})


def _pieces(archive: ZipFile, path: str) -> Iterator[bytes]:
    with archive.open(path) as part:
        while piece := part.read(_PIECE_BYTES):
            yield piece
            progress.tell(part.tell() / archive.getinfo(path).file_size)


def _children(archive: ZipFile, path: str, *names: str) -> _Children:
    children = _Children(*names)
    with stage(0, 0):  # These parts are small.
        children.read(_pieces(archive, path))
    return children


def _links(archive: ZipFile, path: str) -> dict[str, _Link]:
    """The parts that a part refers to and that exist, by the names that it gives them."""
    folder, file = posixpath.split(path)
    listed = _children(archive, posixpath.join(folder, "_rels", f"{file}.rels"), "Relationship").own["Relationship"]
    parts, links = set(archive.namelist()), {}
    for link in listed:
        target = posixpath.normpath(posixpath.join(folder, link["Target"])).lstrip("/")
        if target in parts:
            links[link["Id"]] = _Link(posixpath.basename(link["Type"]), target)
    return links


def _path(archive: ZipFile, links: dict[str, _Link], kind: str, usual: str) -> str | None:
    linked = (link.path for link in links.values() if link.kind == kind)
    return next(linked, usual if usual in archive.namelist() else None)


def _formats(archive: ZipFile, path: str) -> list[str]:
    """The format of numbers in each style."""
    from openpyxl.styles.numbers import BUILTIN_FORMATS

    styles = _children(archive, path, "numFmts", "cellXfs").inside
    codes = BUILTIN_FORMATS | _EASTERN_DATES | {int(own["numFmtId"]): own["formatCode"] for own in styles["numFmts"]}
    return [codes.get(int(style.get("numFmtId", 0)), "General") for style in styles["cellXfs"]]


def _filled(archive: ZipFile, path: str, name: str) -> list[bytes]:
    """The XML of a sheet in pieces, without the cells and rows that are only formatted. They may be millions."""
    pieces: list[bytes] = []
    rows = values = 0
    for piece in _pieces(archive, path):
        kept = _EMPTY_ROWS.sub(b"", _EMPTY_CELLS.sub(b"", piece))
        rows += kept.count(b"</row>")
        values += kept.count(b"</v>")
        check_rows(min(rows - len(pieces) * 2, values), name)  # An empty row may stay at each end of a piece.
        pieces.append(kept)
    return pieces


def sheets(archive: ZipFile, name: str) -> list[Sheet]:
    """Every sheet, with the values that its formulas had when it was saved."""
    from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH  # It is slow to load, and most files do without it.

    from .worksheet import Book, Rows, Style, Texts

    package = _links(archive, "") if "_rels/.rels" in archive.namelist() else {}
    main = _path(archive, package, "officeDocument", "xl/workbook.xml") or ""
    contents, links = _children(archive, main, "workbookPr", "sheets"), _links(archive, main)
    from_1904 = any(settings.get("date1904") in ("1", "true") for settings in contents.own["workbookPr"])
    book = Book(name, [], {}, MAC_EPOCH if from_1904 else WINDOWS_EPOCH)
    if path := _path(archive, links, "styles", "xl/styles.xml"):
        book.styles = {str(number): Style.of(code) for number, code in enumerate(_formats(archive, path))}
    if path := _path(archive, links, "sharedStrings", "xl/sharedStrings.xml"):
        texts = Texts()
        with stage(0, 0.1):
            texts.read(_pieces(archive, path))
        book.texts = texts.texts

    listed = ((links.get(sheet.get("id", "")), sheet) for sheet in contents.inside["sheets"])
    titles = {link.path: sheet for link, sheet in listed if link and link.kind != "chartsheet"}
    found = []
    for done, (path, sheet) in enumerate(titles.items()):
        rows = Rows(book)
        with stage(0.1 + 0.9 * done / len(titles), 0.1 + 0.9 * (done + 1) / len(titles)):
            with stage(0, 0.2):
                pieces = _filled(archive, path, name)
            with stage(0.2, 1):
                rows.read(progress.counted(pieces))
        hidden = sheet.get("state", "visible") != "visible"
        found.append(Sheet(sheet["name"], rows.rows, hidden=hidden, hidden_rows=rows.hidden))
    return found

"""Which sheet of a workbook, and which table of a sheet, is the one that is wanted."""

from typing import NamedTuple

from ..errors import InputError
from . import blocks, grid
from .account import Caution
from .blocks import Block
from .cells import TOP, Sheet
from .layout import has_table, turned
from .question import Question
from .request import Request


class Chosen(NamedTuple):
    """One table with its headers along the top, and what there is to say about finding it."""

    sheet: Sheet
    report: list[str]
    turned: bool = False


def _letters(title: str) -> str:
    return "".join(filter(str.isalnum, title.casefold()))


def _upright(sheet: Sheet, name: str, request: Request) -> Chosen:
    if across := turned(sheet, request.count_named):
        return Chosen(across, [], turned=True)
    if request.kind.grid and (points := grid.as_points(sheet, name, request.kind)):
        return Chosen(*points)
    return Chosen(sheet, [])


def _score(sheet: Sheet, request: Request) -> tuple[bool, int]:
    """Whether a table has all the needed headers, and failing that how many."""
    try:
        rows = _upright(Sheet(sheet.title, sheet.rows[:TOP], sheet.separator), "", request).sheet.rows[:TOP]
    except InputError:  # A faulty grid, which is named if it is chosen.
        return True, 0
    if any(map(request.is_header, rows)):
        return True, 0
    return False, max(map(request.count_named, rows), default=0)


def choose_sheet(sheets: list[Sheet], name: str, wanted: str | int | None, request: Request) -> Chosen:
    """A hidden sheet is read only if it is asked for, or if no visible one has a table."""
    tables = [sheet for sheet in sheets if has_table(sheet)]
    if not tables and wanted is None:
        raise InputError(f"{name} has no sheet with a table of numbers.")
    if wanted is not None:
        found = [sheet for sheet in sheets if sheet.title.casefold() == str(wanted).casefold()]
        found = found or [sheet for count, sheet in enumerate(sheets, 1) if str(count) == str(wanted)]
        problem = f"{name} has no sheet {wanted!r:.80}."
    else:
        fitting = [sheet for sheet in tables if _score(sheet, request) >= (False, len(request.kind.required))]
        visible = [sheet for sheet in tables if not sheet.hidden] or tables
        found = [sheet for sheet in visible if any(sheet is each for each in fitting)]
        kind = _letters(request.kind.name)
        titled = [sheet for sheet in found if _letters(sheet.title) and kind.startswith(_letters(sheet.title))]
        found, problem = (
            titled or found or visible + fitting,
            f"{name} has more than one sheet that may hold the table.",
        )
    if len(found) != 1:
        choices = {f"{sheet.title}{' (hidden)' * sheet.hidden}": {"sheet": sheet.title} for sheet in found or tables}
        raise Question(f"{problem} Say which to read.", choices)
    (sheet,) = found
    if wanted is not None:
        return Chosen(sheet, [])
    said = [f'The sheet "{sheet.title}" is hidden, and no other has a table.'] if sheet.hidden else []
    said += [f'Left out: the hidden sheet "{each.title}".' for each in fitting if each.hidden and each is not sheet]
    return Chosen(sheet, [Caution(sentence) for sentence in said])


def _candidates(found: list[Block], request: Request) -> list[Block]:
    """The tables that suit best, each with those below it that may be only its continuation."""
    scores = [_score(block.sheet, request) for block in found]
    best, taken = max(scores), False
    candidates = []
    for block, score in zip(found, scores, strict=True):
        taken = score == best or (taken and not block.sure)
        candidates += [block] if taken else []
    return candidates


def choose_table(sheet: Sheet, name: str, request: Request) -> Chosen:
    """Of tables that stand one under another, the only one of its kind is read. Between several the user chooses."""
    found = blocks.split(sheet)
    if request.rows:
        chosen = _upright(blocks.chosen_rows(sheet, found, request.rows, name), name, request)
        return chosen._replace(report=[*chosen.report, f"Only rows {request.rows} were read, as asked."])
    if len(found) == 1:
        return _upright(sheet, name, request)
    candidates = _candidates(found, request)
    if len(candidates) > 1:
        raise blocks.which_of(candidates, name)
    chosen = _upright(candidates[0].sheet, name, request)
    others = [block.span for block in found if block is not candidates[0] and (block.header or len(block.data) > 1)]
    if others:
        more = f" and {len(others) - 3} more" if len(others) > 3 else ""
        chosen.report.append(Caution(f"Left out, as a second table: {'; '.join(others[:3])}{more}."))
    return chosen

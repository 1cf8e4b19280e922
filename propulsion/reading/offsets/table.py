"""From the cells of a sheet to a hull's offsets."""

import re

import numpy as np

from ...errors import InputError
from ...hull.offsets import Offsets
from ...notes import sentence
from ...studies.form.slips import slips_in
from ..account import Caution, Reading
from ..cells import TOP, Sheet, is_number, is_word
from ..request import Request
from . import words
from .blanks import without_blanks
from .grids import from_grid, head_of
from .kind import X, Z
from .metres import in_metres, run_forward
from .points import from_freeship, from_points
from .written import Written

_SIDES = re.compile(r"\b(in|out)(?:ner|er|board|side)\b")
_LONGITUDINAL = re.compile(r"\b(?:sheer|chine|rabbet|gunwale)\b")
_DOWNWARDS = re.compile(r"\b(?:heights?|z|depths?)\b.{0,20}\b(?:below|down|downwards?)\b")


def _refuse_other_forms(sheet: Sheet, name: str) -> None:
    rows = [row for row in sheet.rows[:TOP] if not row.comment]
    texts = [words.plain(cell) for row in rows for cell in row.cells if is_word(cell)]
    if {side for text in texts if len(text) < 40 for side in _SIDES.findall(text)} == {"in", "out"}:
        raise InputError(
            f"{name} has an inner and an outer side, as a catamaran's table has. A table holds one hull, with one "
            "half-breadth a height: give one demihull, measured from its own centreplane, which is half of outer less "
            "inner. Its volume and areas are then half of the craft's, and its BMt is not the craft's."
        )
    labels = [cell for row in rows if sum(map(is_number, row.cells)) > 2 for cell in row.cells[:2] if is_word(cell)]
    labels += [cell for row in rows for cell in row.cells[2:] if is_word(cell)]
    has_waterlines = any((place := words.place_of(text)) and place.name == Z for text in texts)
    if sum(bool(_LONGITUDINAL.search(words.plain(cell))) for cell in labels) > 2 and not has_waterlines:
        raise InputError(
            f"{name} seems a boatbuilder's table, with heights and half-breadths of lines such as sheer and chine. "
            f"{words.AS_POINTS}"
        )
    if len(rows) > 7 and all(
        len(fields := " ".join(row.texts()).split()) == 1 and is_number(fields[0]) for row in rows[:7]
    ):
        raise InputError(f"{name} begins with lines of one number, as a table for DELFTship does. {words.AS_POINTS}")
    if any(map(_DOWNWARDS.search, texts)):
        raise InputError(f"{name} measures its heights downwards. Give them upwards from the base line.")


def _written(sheet: Sheet, name: str, request: Request) -> Written:
    if found := from_freeship(sheet, name):
        return found
    head = head_of(sheet) if len(request.columns) < 3 else None
    return from_points(sheet, name, request) if head is None else from_grid(sheet, head, name, request)


def _doubts(offsets: Offsets) -> list[str]:
    """What the form itself speaks against."""
    sections, y = offsets.shape().sections, np.array(offsets.half_breadth_m)
    doubts = [sentence(note.text) for note in slips_in(offsets)]
    if sum(each.y[0] for each in sections) > 1.5 * sum(each.y[-1] for each in sections):
        doubts.append("The hull is much wider at its bottom than at its top. Heights must count upwards.")
    if 0.5 * y.max() < y.min() and np.ptp([each.y.max() for each in sections]) > 0.05 * y.max():
        doubts.append(
            "The hull nowhere comes near its centreplane, and was read as one solid hull. If it is a catamaran's, "
            "give one demihull, measured from its own centreplane."
        )
    return doubts


def offsets_of(sheet: Sheet, name: str, source: str, request: Request) -> Reading:
    """As `table_of`, for a sheet whose feet, inches and eighths are numbers already."""
    _refuse_other_forms(sheet, name)
    written = _written(sheet, name, request)
    table = run_forward(in_metres(written, name, sheet.separator, request), written, name, request)
    table = without_blanks(table.sort_values([X, Z], kind="stable"), written.report).reset_index(drop=True)
    try:
        offsets = Offsets.of(table)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    extent = f"The stations span {np.ptp(table[X]):g} m, and the whole hull is known up to {offsets.shape().top:g} m."
    return Reading(table, [f"{source}.", *written.report, extent, *map(Caution, _doubts(offsets))])

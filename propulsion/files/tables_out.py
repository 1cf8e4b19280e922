"""A result's table for a reader: chosen columns under plain headings, in the display units."""

from collections.abc import Mapping
from html import escape

import pandas as pd

from ..model.wording import in_page_words
from ..units import Units, rounded

Headings = Mapping[str, str]
"""The heading of each column to show."""

_LONG = 30


def _cells(table: pd.DataFrame, name: str, units: Units) -> list[str]:
    if pd.api.types.is_float_dtype(table[name]):
        return [rounded(units.of(name).show(float(value))) for value in table[name]]
    cells = ["" if pd.isna(value) else str(value) for value in table[name]]
    return [in_page_words(cell, units) for cell in cells] if name == "notes" else cells


def as_text(table: pd.DataFrame, headings: Headings, units: Units) -> str:
    """For a terminal, with the notes numbered beneath."""
    shown = {heading: [units.of(name).symbol, *_cells(table, name, units)] for name, heading in headings.items()}
    notes = list(dict.fromkeys(note for note in table.get("notes", ()) if note))
    if notes:
        shown["Note"] = ["", *(f"[{notes.index(note) + 1}]" if note else "" for note in table["notes"])]
    footnotes = [f"[{number}] {note}" for number, note in enumerate(notes, 1)]
    return "\n".join([pd.DataFrame(shown).to_string(index=False), *footnotes])


def as_html(table: pd.DataFrame, headings: Headings, units: Units) -> str:
    """For a page. All text is escaped."""
    columns = {name: _cells(table, name, units) for name in headings}
    kinds = {
        name: ""
        if pd.api.types.is_numeric_dtype(table[name])
        else "words long"
        if max(map(len, cells)) > _LONG
        else "words"
        for name, cells in columns.items()
    }
    head = "".join(
        f'<th class="{kinds[name]}">{escape(units.heading(title, name))}</th>' for name, title in headings.items()
    )
    rows = (
        "".join(f'<td class="{kind}">{escape(cell)}</td>' for kind, cell in zip(kinds.values(), row, strict=True))
        for row in zip(*columns.values(), strict=True)
    )
    return f"<table><thead><tr>{head}</tr></thead><tbody>{''.join(f'<tr>{row}</tr>' for row in rows)}</tbody></table>"

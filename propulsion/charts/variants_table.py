"""Ships side by side as a reader sees them: a row for each quantity, in the display units."""

from collections.abc import Sequence
from typing import Any

import pandas as pd

from ..model.fields import Choice, Field
from ..model.glossary import label_of
from ..model.wording import in_page_words
from ..ship import Ship
from ..studies.trade.inputs import inputs_of
from ..units import Units, rounded


def _text(name: str, value: Any, field: Field[Any] | None, units: Units) -> str:
    if value is None or value != value:
        return "–"
    if isinstance(field, Choice):
        return field.title_of(value)
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, tuple):
        return " ".join(f"{units.of(name).show(each):g}" for each in value)
    if isinstance(value, str):
        return in_page_words(value, units)
    return (
        f"{units.of(name).show(value):,.5g}"
        if field and abs(units.of(name).show(value)) < 1e5
        else rounded(units.figure(name, value))
    )


def as_rows(table: pd.DataFrame, ships: Sequence[Ship], units: Units) -> list[list[str]]:
    """Each row is a heading and a cell for each ship. `table` is that of `compare_ships`, of these ships."""
    fields = {key: each.field(ship) for ship in ships for key, each in inputs_of(ship).items()}
    rows = []
    for key in table.columns:
        field = fields.get(key) if key in table.attrs["inputs"] else None
        part, _, name = key.rpartition(".")
        label = field.label if field else label_of(name)
        label = f"{part.split('.')[0].capitalize()}: {label[0].lower()}{label[1:]}" if part else label
        rows.append([units.heading(label, name), *(_text(name, value, field, units) for value in table[key].tolist())])
    return rows

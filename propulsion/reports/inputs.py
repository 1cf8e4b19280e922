"""A ship's inputs as tables, with the origin of each value."""

from collections.abc import Iterator
from math import isfinite
from typing import Any

import pandas as pd

from ..engine.model import TRIAL_INPUTS
from ..hull.method import ResistanceMethod
from ..model import Model
from ..model.fields import Choice, Columns, Count, Field, Numbers, Part, ShortList
from ..model.table import Table
from ..studies.assessment import Assessment
from ..units import Unit, Units

_ABOUT = ("name", "source", "remark", "estimated_as", "variants")


def _models(model: Model, title: str, assumed: bool = False) -> Iterator[tuple[str, Model, bool]]:
    """A model and those inside it, each with its title and whether it is assumed as a whole."""
    yield title, model, assumed
    for name, value in model.values().items():
        if isinstance(value, Model) and name not in model.unused():
            yield from _models(value, model.field(name).label, assumed or name in model.assumed)


def _shown(value: Any, field: Field[Any], unit: Unit) -> str | float:
    if isinstance(field, Choice):
        return field.title_of(value)
    if isinstance(field, Count) and field.metadata["choices"]:
        return str(value)
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, tuple):
        return ", ".join(f"{unit.show(each):g}" for each in value)
    return value if isinstance(value, str) else unit.show(float(value))


def input_table(assessment: Assessment, units: Units) -> pd.DataFrame:
    """One row an input, in the display units. An empty one has the estimate that stands in for it."""
    estimates, hidden = assessment.estimates, {*_ABOUT, *TRIAL_INPUTS * (assessment.ship.pitch_trial is None)}
    rows: list[tuple[str, str, str | float, str, str]] = []
    for title, model, assumed in _models(assessment.ship, "Service"):
        if isinstance(model, ResistanceMethod):
            rows.append((title, "Method", model.title, "", "assumed" * assumed))
        for name, field in model.fields().items():
            if name in {*hidden, *model.unused()} or (
                isinstance(field, Part | Numbers | Columns) and not isinstance(field, ShortList)
            ):
                continue
            value, unit = getattr(model, name), units.of(name)
            origin = "assumed" * (assumed or name in model.assumed)
            if value is None and isfinite(estimates.get(name, float("nan"))):
                value, origin = estimates[name], "estimated"
            if value is not None:
                rows.append((title, field.label, _shown(value, field, unit), unit.symbol, origin))
    return pd.DataFrame(rows, columns=["part", "input", "value", "unit", "origin"])


def own_tables(assessment: Assessment) -> dict[str, pd.DataFrame]:
    """The tables that the ship holds, by title."""
    return {
        f"{title} ({'assumed' if assumed or set(model.assumed) & set(model.columns()) else 'given'})": model.frame()
        for title, model, assumed in _models(assessment.ship, "")
        if isinstance(model, Table)
    }

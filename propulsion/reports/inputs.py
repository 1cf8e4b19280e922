"""A ship's inputs as tables, with the origin of each value."""

from collections.abc import Collection, Iterator, Mapping
from math import isfinite
from typing import Any, NamedTuple

import pandas as pd

from ..engine.model import TRIAL_INPUTS
from ..hull.method import ResistanceMethod
from ..hull.offsets import Offsets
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


class Row(NamedTuple):
    """An input as a report lists it."""

    part: str
    input: str
    value: str | float
    unit: str
    origin: str


def rows_of(
    model: Model,
    title: str,
    units: Units,
    *,
    estimates: Mapping[str, float] | None = None,
    hidden: Collection[str] = (),
    assumed: bool = False,
) -> Iterator[Row]:
    """A model's own inputs, in the display units. An empty one has the estimate that stands in for it, if any."""
    if isinstance(model, ResistanceMethod):
        yield Row(title, "Method", model.title, "", "assumed" * assumed)
    for name, field in model.fields().items():
        is_table = isinstance(field, Part | Numbers | Columns) and not isinstance(field, ShortList)
        if is_table or name in hidden or name in model.unused():
            continue
        value, unit = getattr(model, name), units.of(name)
        origin = "assumed" * (assumed or name in model.assumed)
        if value is None and estimates and isfinite(estimates.get(name, float("nan"))):
            value, origin = estimates[name], "estimated"
        if value is not None:
            yield Row(title, field.label, _shown(value, field, unit), unit.symbol, origin)


def input_table(assessment: Assessment, units: Units) -> pd.DataFrame:
    """One row for each of a ship's inputs."""
    hidden = {*_ABOUT, *TRIAL_INPUTS * (assessment.ship.pitch_trial is None)}
    return pd.DataFrame(
        row
        for title, model, assumed in _models(assessment.ship, "Service")
        for row in rows_of(model, title, units, estimates=assessment.estimates, hidden=hidden, assumed=assumed)
    )


def own_tables(assessment: Assessment) -> dict[str, pd.DataFrame]:
    """The tables that the ship holds, by title. Its offsets go with its lines."""
    return {
        f"{title} ({'assumed' if assumed or set(model.assumed) & set(model.columns()) else 'given'})": model.frame()
        for title, model, assumed in _models(assessment.ship, "")
        if isinstance(model, Table) and not isinstance(model, Offsets)
    }

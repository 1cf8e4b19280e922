"""A ship's inputs as tables, with the origin of each value."""

from collections.abc import Iterator
from math import isfinite
from typing import Any

import pandas as pd

from ..fields import Choice, Count, Field, Numbers, Part, ShortList
from ..hull.method import Factors, ResistanceMethod
from ..model import Model
from ..studies.assessment import Assessment
from ..studies.blade import allowable_stress_mpa
from ..studies.cavitation import keller_k
from ..table import Table
from ..units import Unit, Units

_ABOUT = ("name", "source", "remark")


def _estimates(assessment: Assessment) -> dict[str, float]:
    """The values in use for the fields that may be left empty."""
    ship = assessment.ship
    hull, water = ship.hull, ship.water
    return {
        **hull.resistance.estimates(hull.dimensions(water)),
        **{name: assessment.figures[name] for name in Factors._fields},
        "design_pitch_ratio": ship.propeller.pitch_ratio,
        "allowable_stress_mpa": allowable_stress_mpa(ship),
        "keller_allowance": keller_k(ship.propeller, ship.shafts),
        "best_sfc_g_kwh": ship.engine.best_sfc,
        "density_kg_m3": water.density,
        "viscosity_m2_s": water.viscosity,
    }


def _unused(assessment: Assessment) -> list[str]:
    """The inputs that mean nothing as the others stand."""
    propeller, engine = assessment.ship.propeller, assessment.ship.engine
    return [
        *(["fuel", "built", "best_sfc_g_kwh"] if engine.electric else ["motor_efficiency"]),
        *["built", "best_sfc_g_kwh"] * bool(engine.shop_test),
        *["overspeed_ratio"] * bool(engine.limits),
        *["scaling"] * (not propeller.full_scale),
        *["design_pitch_ratio"] * (not propeller.controllable_pitch),
    ]


def _models(model: Model, title: str, assumed: bool = False) -> Iterator[tuple[str, Model, bool]]:
    """A model and those inside it, each with its title and whether it is assumed as a whole."""
    yield title, model, assumed
    for name, value in model.values().items():
        if isinstance(value, Model):
            yield from _models(value, model.field(name).label, assumed or name in model.assumed)


def _shown(value: Any, field: Field[Any], unit: Unit) -> str | float:
    if isinstance(field, Choice):
        return next(title for title, option in field.names.items() if option == value)
    if isinstance(field, Count) and field.metadata["choices"]:
        return str(value)
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, tuple):
        return ", ".join(f"{unit.show(each):g}" for each in value)
    return value if isinstance(value, str) else unit.show(float(value))


def input_table(assessment: Assessment, units: Units) -> pd.DataFrame:
    """One row an input, in the display units. An empty one has the estimate that stands in for it."""
    estimates, hidden = _estimates(assessment), {*_ABOUT, *_unused(assessment)}
    rows: list[tuple[str, str, str | float, str, str]] = []
    for title, model, assumed in _models(assessment.ship, "Service"):
        if isinstance(model, ResistanceMethod):
            rows.append((title, "Method", model.title, "", "assumed" * assumed))
        for name, field in model.fields().items():
            if name in hidden or (isinstance(field, Part | Numbers) and not isinstance(field, ShortList)):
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

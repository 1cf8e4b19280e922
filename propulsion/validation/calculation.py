"""All the checks, computed afresh."""

import warnings

import pandas as pd

from ..errors import RangeWarning
from . import breakdown, hulls, inception, lines, methods, pitch, powering, propellers, strength, tank, waterjets

_IN_ORDER = (
    hulls.holtrop,
    hulls.savitsky,
    methods.against_tanks,
    methods.more_methods,
    hulls.concept,
    lines.checks,
    propellers.series,
    powering.prediction,
    propellers.optimum,
    propellers.cavitation,
    breakdown.checks,
    inception.checks,
    strength.thickness,
    powering.engine,
    pitch.pitch_trial,
    pitch.turned_blades,
    waterjets.worked_example,
    waterjets.makers_map,
    tank.kvlcc2,
    tank.ittc_1978,
    powering.speed_trial,
)


def calculate() -> pd.DataFrame:
    """A row for each check, with its error as a share of the reference."""
    with warnings.catch_warnings(action="ignore", category=RangeWarning):  # Some sources lie beyond a tested range.
        table = pd.DataFrame([check for checks in _IN_ORDER for check in checks()])
    table.insert(list(table).index("cause"), "error_percent", 100 * (table.ours / table.reference - 1))
    return table

"""The stored table, and how it reads."""

import pandas as pd

from ..datasets import ROOT
from ..units import rounded
from .check import EXPLAINED_PERCENT

FILE = ROOT / "validation.csv"
KINDS = (
    "A published figure is another author's result, and a measured one comes from a test. A constructed one is worked "
    "separately or taken from a stand-in, so it checks the code and says nothing of a real ship."
)
_LEAD = f"""# Validation

The library's results beside the figures that they can be checked against, the poor ones included.
{KINDS}

The error is ours less the reference, as a share of the reference. Each poor result, and every error above
{EXPLAINED_PERCENT:g} %, has its cause under its table. A figure that an example was fitted to is no check, and is
left out. The sources' titles are in [Methods](methods.md), [Controllable pitch](pitch.md), [Waterjets](waterjets.md)
and [Tank](tank.md); many were seen in transcriptions only.

`python -m propulsion.validation` computes every row, and writes this page and `datasets/validation.csv`. The dashboard
shows them under **Teach → Validation**."""


def stored() -> pd.DataFrame:
    """The checks as they were last computed."""
    with FILE.open("rb") as file:
        return pd.read_csv(file, keep_default_na=False)


def for_reading(checks: pd.DataFrame) -> tuple[pd.DataFrame, list[str]]:
    """Some checks as text under plain headings, and the causes that their marks point to."""
    marks = {cause: f"[{number}]" for number, cause in enumerate(checks.cause[checks.cause != ""].unique(), 1)}
    columns = {
        "Quantity": checks.quantity,
        "Source": checks.source,
        "Kind": checks.kind,
        "Reference": checks.reference.map(rounded),
        "Ours": checks.ours.map(rounded),
        "Unit": checks.unit,
        "Error (%)": [f"{error:+z.2f}".replace("-", "−").replace("+0.00", "0.00") for error in checks.error_percent],
        "Cause": [marks.get(cause, "") for cause in checks.cause],
    }
    return pd.DataFrame(columns), [f"{mark} {cause}" for cause, mark in marks.items()]


def as_markdown(checks: pd.DataFrame) -> str:
    """The manual's page, with a table for each subject."""
    parts = [_LEAD]
    for subject, rows in checks.groupby("subject", sort=False):
        table, causes = for_reading(rows)
        rule = ["--:" if name in ("Reference", "Ours", "Error (%)") else "---" for name in table]
        lines = (f"| {' | '.join(cells)} |" for cells in (list(table.columns), rule, *table.to_numpy()))
        parts += [f"## {subject}", "\n".join(lines), *causes]
    return "\n\n".join(parts) + "\n"

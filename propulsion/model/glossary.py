"""What each public quantity is called, and what it means."""

import re
from functools import cache
from typing import NamedTuple

import pandas as pd

from .. import datasets
from ..units import SI, Units

_NAME = re.compile(r"[a-z][a-z0-9]*(_[a-z0-9]+)*")
# These endings give a unit, and are words of the label too.
_WORDS = ("margin", "load", "rpm")


class Term(NamedTuple):
    """A quantity's label, its symbol (empty if it has none), and its meaning in one line."""

    label: str
    symbol: str
    meaning: str


@cache
def terms() -> dict[str, Term]:
    """Every term, by its public name."""
    return {name: Term(*entry) for name, entry in datasets.load("glossary").items()}


def is_name(text: str) -> bool:
    """Whether a text has the form of a public name, whose ending gives its unit."""
    return _NAME.fullmatch(text) is not None


def label_of(name: str) -> str:
    """The label of a quantity, without its unit. A text that is no public name is its own label.

    >>> label_of("kt"), label_of("rudder_force_kn"), label_of("=1+1")
    ('Thrust coefficient KT', 'Rudder force', '=1+1')
    """
    if name in terms():
        return terms()[name].label
    if not is_name(name):
        return name
    words, unit = name.split("_"), SI.of(name)
    if unit.symbol and words[-1] not in _WORDS:
        starts = (at for at in range(len(words) - 1, 0, -1) if SI.of("_" + "_".join(words[at:])) == unit)
        words = words[: next(starts, None)]
    return " ".join(words).capitalize()


def tooltip(name: str) -> str:
    """A quantity's symbol and meaning; empty if the glossary does not have it."""
    term = terms().get(name)
    return ": ".join(filter(None, (term.symbol, term.meaning))) if term else ""


def glossary_table(units: Units) -> pd.DataFrame:
    """Every term in alphabetical order, with its display unit and its name in Python."""
    rows = [(term.label, term.symbol, units.of(name).symbol, term.meaning, name) for name, term in terms().items()]
    rows.sort(key=lambda row: row[0].lower())
    return pd.DataFrame(rows, columns=["Quantity", "Symbol", "Unit", "Meaning", "Name in Python"])

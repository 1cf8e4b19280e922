"""Rows that sum up other rows: means, totals and the like."""

import re
import unicodedata

import numpy as np

from ..numerics import Array
from .cells import TOP, Row, either_number, is_word

_SUMMARY = re.compile(
    r"(?:(?:grand|overall|sub|class|double run|pair|arithmetic|weighted) ?)?"
    r"(?:means?|averages?|avg|ave?|median|totals?|sum|std|stdev|st dev|sd|standard deviation|m ?o ?m|[σ∑ø⌀]"
    r"|mittel(?:wert)?|durchschnitt|summe|gesamt|moyenne|somme|media|média|promedio|totale?|gemiddelde?|totaal"
    r"|平均値?|合計|小計|計|標準偏差)"
)
_EXTREME = re.compile(r"(?:min|max)(?:imum|imal)?|lowest|highest|最[大小]値?")
_NOT_A_SUMMARY = re.compile(r"draught|draft|sea|wind|load|weather")
_LONGEST = 80
_ROUNDING = 0.005


def _words(label: str) -> str:
    return " ".join(re.findall(r"[^\W\d_]+|[∑⌀]", unicodedata.normalize("NFKC", label[:_LONGEST]).casefold()))


def names_a_summary(label: str) -> bool:
    """Whether a row's label begins or ends with a word for a mean, a total or the like.

    >>> [names_a_summary(label) for label in ("Mean of runs 1-2", "75 % avg.", "Meander", "Average sea")]
    [True, True, False, False]
    """
    words = _words(label).split()
    ends = (words, words[:1], words[:2], words[-1:])
    if words[1:2] and _NOT_A_SUMMARY.fullmatch(words[1]):
        return False
    return any(_SUMMARY.fullmatch(" ".join(end)) for end in ends)


def is_only_a_summary(label: str) -> bool:
    """Whether a label is such a word and nothing else."""
    return _SUMMARY.fullmatch(_words(label)) is not None


@np.errstate(all="ignore")
def _sums_up(own: Array, groups: list[Array], *, labelled: bool) -> bool:
    """Whether values are the means or the sums of a group of rows. With a label, any sort of mean will do."""
    for rows in groups:
        if any(np.allclose(result, own, rtol=_ROUNDING, atol=0) for result in (rows.mean(axis=0), rows.sum(axis=0))):
            return True
        if labelled and ((rows.min(axis=0) <= own) & (own <= rows.max(axis=0))).all():
            return True
    return False


def shown_by_their_values(rows: list[Row], used: list[int]) -> list[int]:
    """The numbers of the rows that may be summaries, and whose values in the `used` columns bear that out.

    "Max" may be a throttle's setting, "average" in a later column the sea's state, and an empty first cell a ditto.
    """
    if len(rows) > TOP:
        return []
    values = np.array([[either_number(row.cell(index)) for index in used] for row in rows], dtype=float)
    start, found = rows[0].cells.index(rows[0].first), []
    data: list[int] = []
    recent: list[int] = []  # since the last summary
    for at, row in enumerate(rows):
        given = np.isfinite(values[at])
        own, groups = values[at, given], [values[group][:, given] for group in (data, recent) if len(group) > 1]
        labelled = any(is_word(cell) and names_a_summary(str(cell)) for cell in row.cells)
        if not groups or not given.any():
            summary = False
        elif _EXTREME.fullmatch(_words(str(row.first))):
            summary = bool((groups[0] == own).any(axis=0).all())
        else:
            unnumbered = row.cell(start) == "" and all(rows[each].cell(start) != "" for each in data)
            summary = (labelled or unnumbered) and _sums_up(own, groups, labelled=labelled)
        found += [row.number] if summary else []
        data, recent = (data, []) if summary else ([*data, at], [*recent, at])
    return found

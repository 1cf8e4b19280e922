"""Rows that sum up other rows: means, totals and the like."""

import re
import unicodedata

import numpy as np

from ..numerics import Array
from .cells import TOP, Cell, Row, either_number, is_word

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
def _is_mean(own: Array, rows: Array) -> bool:
    """Among runs that are all alike, any run is near the mean."""
    spread, mean = np.ptp(rows, axis=0), rows.mean(axis=0)
    close = np.abs(own - mean) <= _ROUNDING * np.abs(mean)
    telling = (spread > 4 * _ROUNDING * np.abs(mean)) & (np.abs(own - mean) <= 0.15 * spread)
    return bool(close.all() and telling.any())


@np.errstate(all="ignore")
def _is_sum(own: Array, rows: Array) -> bool:
    return len(own) > 1 and bool(np.allclose(rows.sum(axis=0), own, rtol=_ROUNDING, atol=0))


def _form(cell: Cell) -> str:
    """A label without what changes from run to run, so that "Run 1" and "Run 12" have one form."""
    return re.sub(r"\d+(?:\.0)?", "0", str(cell)[:_LONGEST])


def shown_by_their_values(rows: list[Row], used: list[int]) -> list[int]:
    """The numbers of the rows whose labels may mark summaries, and whose values in the `used` columns bear that out.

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
        own, groups = values[at, given], [values[group][:, given] for group in (data, recent, recent[-2:]) if group[1:]]
        forms = {_form(rows[each].cell(start)) for each in recent[-4:] or data}
        if not groups or not given.any():
            summary = False
        elif _EXTREME.fullmatch(_words(str(row.first))):
            summary = bool((groups[0] == own).any(axis=0).all())
        elif any(is_word(cell) and names_a_summary(str(cell)) for cell in row.cells):  # It may be any sort of mean.
            between = any(((each.min(axis=0) <= own) & (own <= each.max(axis=0))).all() for each in groups)
            summary = between or any(_is_sum(own, each) for each in groups)
        elif start not in used and len(forms) == 1 and _form(row.cell(start)) not in forms:
            summary = any(_is_mean(own, each) for each in groups) or _is_sum(own, groups[0])
        else:
            summary = False
        found += [row.number] if summary else []
        data, recent = (data, []) if summary else ([*data, at], [*recent, at])
    return found


def unlabelled_summaries(values: Array) -> list[int]:
    """The rows of a table that look like summaries though nothing marks them: one after each group, or a last one."""
    if len(values) > TOP:
        return []
    values = values[:, np.isfinite(values).all(axis=0)]
    for size in (2, 3, 4):
        ends = list(range(size, len(values), size + 1))
        if len(ends) > 1 and all(_is_mean(values[end], values[end - size : end]) for end in ends):
            return ends
    above, last = values[:-1], values[-1]
    if len(above) > 2 and (_is_mean(last, above) or _is_sum(last, above)):
        return [len(above)]
    return []

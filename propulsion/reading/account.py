"""What was read from a file, and the account of how."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass

import pandas as pd

from ..errors import ReadingWarning

_MOST_LISTED = 10


class Caution(str):
    """A sentence of a report that says what was left out or reinterpreted. It is said more loudly than the rest."""


@dataclass(frozen=True)
class Reading:
    """A table, and the sentences that say how its file was understood."""

    table: pd.DataFrame
    report: list[str]


def cautions(report: Sequence[str]) -> list[str]:
    """The sentences that the user should not miss."""
    return [sentence for sentence in report if isinstance(sentence, Caution)]


def warn_of(report: Sequence[str], name: str) -> None:
    """Say them once, at the line that called the public function."""
    if said := cautions(report):
        warnings.warn(f"{name}: {' '.join(said)}", ReadingWarning, stacklevel=3)


def rows_in_words(numbers: Sequence[int]) -> str:
    """Rows by their numbers.

    >>> rows_in_words([4]), rows_in_words([4, 7, 9])
    ('row 4', 'rows 4, 7 and 9')
    """
    words = [str(number) for number in numbers[:_MOST_LISTED]]
    if len(numbers) > _MOST_LISTED:
        words.append(f"{len(numbers) - _MOST_LISTED:,} more")
    return f"row {words[0]}" if len(words) == 1 else f"rows {', '.join(words[:-1])} and {words[-1]}"

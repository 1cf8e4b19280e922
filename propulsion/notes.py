"""Remarks on the rows of a result: why one has no solution, or lies outside a tested range."""

import warnings
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from .errors import RangeWarning
from .numerics import Mask

Level = Literal["good", "note", "warning", "bad"]


@dataclass(frozen=True)
class Note:
    """One remark and the rows that it applies to."""

    text: str
    where: Mask | np.bool_ | bool = True
    out_of_range: bool = False
    harm: Level = "note"
    """``"warning"`` where the result may mislead, and ``"bad"`` where it is of no use."""

    @property
    def level(self) -> Level:
        """How loudly a verdict says it. An untested result is a warning at the least."""
        return "warning" if self.out_of_range and self.harm == "note" else self.harm


class Notes:
    """The remarks that apply to at least one row of a result."""

    def __init__(self, notes: Iterable[Note] = ()) -> None:
        merged: dict[str, Note] = {}
        for note in notes:
            if np.count_nonzero(note.where):
                same = merged.get(note.text)
                merged[note.text] = replace(note, where=note.where | same.where) if same else note
        self._notes = list(merged.values())

    def __iter__(self) -> Iterator[Note]:
        return iter(self._notes)

    def __bool__(self) -> bool:
        return bool(self._notes)

    def __str__(self) -> str:
        return "; ".join(dict.fromkeys(note.text for note in self))

    def column(self, shape: tuple[int, ...]) -> list[str]:
        """Each row's remarks as one text, empty where there are none."""
        # Few rows differ in their remarks, so each combination is joined only once.
        texts, kind = [""], np.zeros(shape, dtype=np.intp)
        for note in self:
            combined = 2 * kind + note.where
            present = np.bincount(combined.ravel()) > 0
            joined = [each for text in texts for each in (text, f"{text}; {note.text}" if text else note.text)]
            texts, kind = [joined[index] for index in np.flatnonzero(present)], (np.cumsum(present) - 1)[combined]
        return list(np.array(texts, dtype=object)[np.ravel(kind)])

    def of_level(self, *levels: Level) -> "Notes":
        """The remarks that a verdict says so loudly."""
        return Notes(note for note in self if note.level in levels)

    def of_row(self, row: int, shape: tuple[int, ...]) -> "Notes":
        """The remarks on one row."""
        return Notes(replace(note, where=np.broadcast_to(note.where, shape)[row]) for note in self)

    def untested(self, shape: tuple[int, ...]) -> Mask:
        """The rows that lie outside a tested range."""
        rows = np.zeros(shape, dtype=bool)
        for note in self:
            if note.out_of_range:
                rows |= note.where
        return rows

    def warn(self) -> None:
        """Say once, at the line that called the public function, what lies outside a tested range."""
        if text := str(Notes(note for note in self if note.out_of_range)):
            warnings.warn(f"Computed outside the tested range: {text}.", RangeWarning, stacklevel=3)


def sentence(text: str) -> str:
    """A note as a sentence."""
    return f"{text[0].upper() if text[0].isascii() else text[0]}{text[1:].removesuffix('.')}."

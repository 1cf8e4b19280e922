"""A line of a verdict."""

from typing import NamedTuple

from ..notes import Level, Notes, sentence
from ..numerics import widen


class Finding(NamedTuple):
    """One sentence or two, and how much it matters."""

    level: Level
    text: str


def findings_of(notes: Notes) -> list[Finding]:
    """Notes in at most three lines, the gravest first: what is of no use, what misleads, and the rest."""
    rest = Notes(note for note in notes if note.harm == "note")
    lines: list[tuple[Level, Notes]] = [
        ("bad", notes.of_level("bad")),
        ("warning", Notes(note for note in notes if note.harm == "warning")),
        ("warning" if rest.of_level("warning") else "note", rest),
    ]
    return [Finding(level, sentence(str(each))) for level, each in lines if each]


def held_speed(speed_knots: float) -> str:
    """A top speed, rounded down so that the engine holds it when it is typed in.

    >>> held_speed(16.278)
    '16.27 kn'
    """
    return f"{held_knots(speed_knots):.2f} kn"


def held_knots(speed_knots: float) -> float:
    """The number in `held_speed`."""
    return widen(speed_knots, speed_knots, 0.01)[0]

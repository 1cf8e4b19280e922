"""What the package raises and warns."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(ValueError):
    """An impossible input. The message names the field, the value and what is allowed."""


class NoSolution(ValueError):
    """A question with a single answer has none. The message gives the reason."""


class RangeWarning(UserWarning):
    """A result was computed outside the range in which its method was tested."""


class ReadingWarning(UserWarning):
    """Part of a file was left out, or was read in a way that its author may not have meant."""


def suggest(word: object, known: Iterable[str]) -> str:
    """The sentence that follows a complaint about an unknown name."""
    names = list(known)
    close = get_close_matches(str(word).lower(), names, n=1)
    hint = f'Did you mean "{close[0]}"? ' if close else ""
    return f"{hint}The choices are {', '.join(names)}."

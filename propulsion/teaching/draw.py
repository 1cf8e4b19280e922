"""The numbers of a problem, drawn so that they can be drawn again."""

import json
from collections.abc import Sequence
from hashlib import sha256
from typing import TypeVar

Option = TypeVar("Option")


class Draw:
    """A stream of numbers that depends on its key alone, on any machine.

    Every number of a set sheet is an even multiple of its step, and every number for practice an odd one. So no key
    can make the two alike.
    """

    def __init__(self, *key: str | int, practice: bool) -> None:
        self._state = json.dumps(key).encode()
        self._odd = int(practice)

    def between(self, low: float, high: float) -> float:
        """An unrounded value, from which a stated number is worked out."""
        self._state = sha256(self._state).digest()
        return low + (high - low) * int.from_bytes(self._state[:6]) / 2**48

    def near(self, value: float, step: float) -> float:
        """A number to state, within a step of `value`.

        >>> Draw(practice=False).near(12.43, 0.1), Draw(practice=True).near(12.43, 0.1)
        (12.4, 12.5)
        """
        return round((2 * round((value / step - self._odd) / 2) + self._odd) * step, 9)

    def number(self, low: float, high: float, step: float) -> float:
        """A number to state, from `low` to `high`."""
        return self.near(self.between(low + step, high - step), step)

    def choice(self, options: Sequence[Option]) -> Option:
        """One of the options."""
        return options[int(self.between(0, len(options)))]

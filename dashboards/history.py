"""Undo and redo."""

from collections import deque
from copy import copy
from time import monotonic
from typing import Generic, TypeVar

State = TypeVar("State")
DRAG = "drag"
"""The beginning of a gesture's name that is one drag's own."""
_STEPS = 200
_PAUSE_S = 1.0


class History(Generic[State]):
    """The states before and after the present one."""

    def __init__(self, present: State) -> None:
        self.present = present
        self.past: deque[State] = deque(maxlen=_STEPS)
        self.future: list[State] = []
        self._gesture, self._when = "", 0.0

    def copy(self) -> "History[State]":
        """One that later steps leave alone."""
        other = copy(self)
        other.past, other.future = self.past.copy(), self.future.copy()
        return other

    def record(self, state: State, gesture: str = "") -> None:
        """Note a new state. The steps of one gesture are undone together, if it is a `DRAG` or has no pause."""
        if state == self.present:
            return
        unbroken = gesture.startswith(DRAG) or monotonic() - self._when < _PAUSE_S
        if not (gesture and gesture == self._gesture and unbroken):
            self.past.append(self.present)
        self.present, self._gesture, self._when = state, gesture, monotonic()
        self.future.clear()

    def step(self, *, back: bool) -> State:
        """Go back or forward, if there is a state there."""
        source, target = (self.past, self.future) if back else (self.future, self.past)
        if source:
            target.append(self.present)
            self.present, self._gesture = source.pop(), ""
        return self.present

"""Watchers on a ship's models that do not keep their dashboard alive."""

from collections.abc import Callable
from typing import Any
from weakref import WeakMethod, finalize

from ..model import Model


def _unwatch(watched: list[tuple[Model, Any]]) -> None:
    while watched:
        part, watcher = watched.pop()
        part.param.unwatch(watcher)


class Watching:
    """Calls a method when any field of some models changes, for as long as the method's owner lives."""

    def __init__(self, method: Callable[[], None]) -> None:
        self._watched: list[tuple[Model, Any]] = []
        weak = WeakMethod(method)

        def changed(*events: Any) -> None:
            if alive := weak():
                alive()

        self._changed = changed
        finalize(self, _unwatch, self._watched).atexit = False

    @property
    def stopped(self) -> bool:
        """Whether it watches nothing."""
        return not self._watched

    def follow(self, parts: list[Model]) -> None:
        """Watch these, and no others."""
        if parts != [part for part, _ in self._watched]:
            self.stop()
            self._watched += [(part, part.param.watch(self._changed, list(part.fields()))) for part in parts]

    def stop(self) -> None:
        """Watch nothing."""
        _unwatch(self._watched)

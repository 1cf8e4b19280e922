"""A view that follows its ship only while it is shown."""

from typing import Any

import panel as pn

from ..workbench import Workbench


class WhileShown:
    """Comes before a layout among a class's bases. A notebook keeps old outputs alive, and they must cost nothing."""

    _bench: Workbench

    def _get_model(self, *args: Any, **options: Any) -> Any:
        self._bench.wake()
        return super()._get_model(*args, **options)  # type: ignore[misc]

    def _cleanup(self, root: Any = None) -> None:
        super()._cleanup(root)  # type: ignore[misc]
        if not self._models:  # type: ignore[attr-defined]
            self._bench.sleep()


class ShownRow(WhileShown, pn.Row):
    """A row that a workbench draws into."""

    def __init__(self, bench: Workbench, **layout: Any) -> None:
        super().__init__(**layout)
        self._bench = bench

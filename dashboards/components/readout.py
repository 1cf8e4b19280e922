"""The key figures and the verdict, at the top of each page."""

import json
from collections.abc import Callable, Mapping, Sequence
from math import isfinite
from typing import Any, ClassVar, NamedTuple

import panel as pn
import param
from panel.custom import JSComponent

from ...model.glossary import tooltip
from ...studies.finding import Finding
from ...units import Units, rounded
from .resources import asset, script

_FIGURES_PX, _LINE_PX, _LINE_CHARACTERS = 58, 16, 175


class Figure(NamedTuple):
    """A key figure: its name among the results, its label, its significant digits and a line beneath."""

    name: str
    label: str
    digits: int = 4
    detail: str = ""


class Compared(NamedTuple):
    """The key figures of the last pin, and what a tile calls it."""

    name: str
    values: Mapping[str, float]


def in_thousandths(value: float) -> int:
    """The significant digits that show a ratio to three decimals."""
    return 4 if value >= 1 else 3


class Readout(JSComponent):
    """A row of figures over a few lines of verdict."""

    state = param.String(doc="All that the browser shows, as JSON. Panel is slow to pass on lists.")

    _esm = script("narrow.js", "readout.js")
    _stylesheets: ClassVar[list[str]] = [asset("readout.css")]

    def __init__(self) -> None:
        super().__init__(height=_FIGURES_PX + 3 * _LINE_PX, sizing_mode="stretch_width", margin=(2, 8, 0, 8))
        self._shown: dict[str, Any] = {"figures": [], "findings": [], "large": False, "revision": 0}
        self.state = json.dumps(self._shown)
        self.large = False
        """Whether the type is for a projector."""

    @property
    def figures(self) -> list[dict[str, Any]]:
        """The key figures as they read."""
        return list(self._shown["figures"])

    @property
    def findings(self) -> list[list[str]]:
        """The level and the text of each line of the verdict."""
        return list(self._shown["findings"])

    @property
    def revision(self) -> int:
        """Counts the updates, so that the browser can tell which one it starts from."""
        return int(self._shown["revision"])

    def when_stale(self, draw_anew: Callable[[], None]) -> None:
        """A notebook loses what is sent before the view appears, as on Run All. Then everything must be drawn anew."""

        def check(event: Any) -> None:
            served = pn.state.curdoc and pn.state.curdoc.session_context
            if not served and event.data.get("shown", self.revision) != self.revision:
                draw_anew()

        self.on_msg(check)

    def display(
        self,
        figures: Sequence[Figure],
        values: Mapping[str, float],
        findings: Sequence[Finding],
        units: Units,
        pinned: Compared | None = None,
        explained: bool = True,
    ) -> None:
        """Show the figures. With `pinned` values, each one's difference stands in place of its detail."""
        tiles = [
            _tile(figure, values, units, pinned or Compared("", {})) | {"explained": explained} for figure in figures
        ]
        scale = 4 / 3 if self.large else 1
        lines = sum(1 + int(scale * len(finding.text) / _LINE_CHARACTERS) for finding in findings)
        height = round(scale * (_FIGURES_PX + _LINE_PX * min(max(lines, 3), 7) if tiles else 6 + _LINE_PX * lines))
        self._shown = {
            "figures": tiles,
            "findings": [list(finding) for finding in findings],
            "large": self.large,
            "height": height,
            "revision": self.revision + 1,
        }
        if height != self.height:
            self.height = height
        self.state = json.dumps(self._shown)


def _tile(figure: Figure, values: Mapping[str, float], units: Units, pinned: Compared) -> dict[str, Any]:
    unit = units.of(figure.name)
    value = units.figure(figure.name, values.get(figure.name, float("nan")))
    text = rounded(value, figure.digits)
    detail, changed = figure.detail if isfinite(value) else "", False
    if isfinite(difference := value - unit.show(pinned.values.get(figure.name, float("nan")))):
        decimals = min(len(text.partition(".")[2]), 4)
        changed = round(difference, decimals) != 0
        detail = (
            f"{difference:+,.{decimals}f}".replace("-", "−") + f" from {pinned.name}"
            if changed
            else f"as {pinned.name}"
        )
    shown = {"value": text.replace("-", "−"), "unit": unit.symbol, "detail": detail, "changed": changed}
    return {"name": figure.name, "label": figure.label, "meaning": tooltip(figure.name), **shown}

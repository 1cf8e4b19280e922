"""The key figures and the verdict, at the top of each page."""

from collections.abc import Mapping, Sequence
from math import isfinite
from typing import Any, ClassVar, NamedTuple

import param
from panel.custom import JSComponent

from ..studies.verdict import Finding
from ..units import Units, rounded
from .resources import asset, script

_FIGURES_PX, _LINE_PX, _LINE_CHARACTERS = 58, 16, 175


class Figure(NamedTuple):
    """A key figure: its name among the results, its label, its significant digits and a line beneath."""

    name: str
    label: str
    digits: int = 4
    detail: str = ""


class Readout(JSComponent):
    """A row of figures over a few lines of verdict."""

    figures = param.List()
    findings = param.List()
    revision = param.Integer(doc="Counts the updates, so that the browser can tell which one it starts from.")

    _esm = script("readout.js")
    _stylesheets: ClassVar[list[str]] = [asset("readout.css")]

    def __init__(self) -> None:
        super().__init__(height=_FIGURES_PX + 3 * _LINE_PX, sizing_mode="stretch_width", margin=(2, 8, 0, 8))

    def display(
        self,
        figures: Sequence[Figure],
        values: Mapping[str, float],
        findings: Sequence[Finding],
        units: Units,
        pinned: Mapping[str, float] | None = None,
        explained: bool = True,
    ) -> None:
        """Show the figures. With `pinned` values, each one's difference stands in place of its detail."""
        tiles = [_tile(figure, values, units, pinned or {}) | {"explained": explained} for figure in figures]
        lines = sum(1 + len(finding.text) // _LINE_CHARACTERS for finding in findings)
        self.param.update(
            figures=tiles,
            findings=[list(finding) for finding in findings],
            height=_FIGURES_PX + _LINE_PX * min(max(lines, 3), 7),
            revision=self.revision + 1,
        )


def _tile(figure: Figure, values: Mapping[str, float], units: Units, pinned: Mapping[str, float]) -> dict[str, Any]:
    unit = units.of(figure.name)
    value = unit.show(values.get(figure.name, float("nan")))
    text = rounded(value, figure.digits)
    detail, changed = figure.detail if isfinite(value) else "", False
    if isfinite(difference := value - unit.show(pinned.get(figure.name, float("nan")))):
        decimals = min(len(text.partition(".")[2]), 4)
        changed = round(difference, decimals) != 0
        detail = f"{difference:+,.{decimals}f} from pinned".replace("-", "−") if changed else "as pinned"
    shown = {"value": text.replace("-", "−"), "unit": unit.symbol, "detail": detail, "changed": changed}
    return {"name": figure.name, "label": figure.label, **shown}

"""The step of the Lines page that compares the ship at another draught."""

import warnings
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ...answers import Answer, attempt, once
from ...charts import lines_charts
from ...drawing import style
from ...drawing.chart import curve
from ...errors import InputError, RangeWarning
from ...model import Model
from ...model.fields import Quantity
from ...ship import Ship
from ...studies.assessment import Assessment
from ...studies.finding import Finding
from ...studies.form.lines import Lines
from ...studies.form.loading import at_draught
from ...studies.verdict import judge
from ..components.button import button
from ..components.form import Group
from ..components.readout import Figure
from ..components.variants_table import VariantsTable
from ..settings import Setting
from ..workbench import Workbench
from .base import share
from .lines_steps import Step

_PART_LOAD = 0.8
"""The share of the ship's draught that is shown until another is typed."""
_PIN = "Pin this draught"
_LABELS = {
    "draught_m": "Other draught",
    "displacement_t": "Displacement there",
    "brake_power_kw": "Brake power there",
    "rpm": "Shaft speed there",
    "tip_immersion_m": "Tips under water",
    "cavitation_margin": "Cavitation margin",
}


class OtherLoading(Model):
    """Another loading of the ship."""

    draught_m = Quantity(None, bounds=(0.01, 40), step=0.05, label="Other draught", doc="In ballast, or in part load.")


LOADING = Setting("loading", OtherLoading, of_one_ship=True)


class _Loaded(NamedTuple):
    ship: Assessment
    cautions: list[str]


def _tip_immersion(ship: Ship) -> float | None:
    return ship.propeller.immersion_m - ship.propeller.diameter_m / 2 if ship.propulsor.has_pitch else None


def _draught(bench: Workbench) -> float:
    """As typed; or else a part load that leaves the propeller's tips at least half of their cover."""
    own, cover = bench.ship.hull.draught_m, _tip_immersion(bench.ship)
    usual = max(_PART_LOAD * own, own - cover / 2 if cover and cover > 0 else 0)
    return LOADING.of(bench).draught_m or float(f"{usual:.3g}")


@once
def _loaded(bench: Workbench) -> Answer[_Loaded]:
    def load() -> _Loaded:
        with warnings.catch_warnings(record=True, action="always", category=RangeWarning) as caught:
            ship = at_draught(bench.ship, _draught(bench))
        return _Loaded(Assessment(ship), [str(each.message) for each in caught or () if each.category is RangeWarning])

    return attempt(load)


def _compared(ship: Assessment) -> dict[str, float]:
    values = ship.headline | ship.ship.hull.values() | {"tip_immersion_m": _tip_immersion(ship.ship)}
    return {name: value for name in _LABELS if isinstance(value := values.get(name), float)}


class AnotherDraught(Step):
    """The same ship in ballast or part load, which can be pinned as a variant."""

    title, chart_names = "Another draught", ("two draughts",)
    form = (Group("Another draught", LOADING.of, estimates=lambda bench: {"draught_m": _draught(bench)}),)

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.table, self._pin = VariantsTable(bench), button(bench, _PIN, self.pin, variant="contained")
        self.actions, self._beside = [self._pin], share(58, self.table)

    def pin(self) -> None:
        """Keep the ship at the other draught as a variant."""
        bench = self.bench
        with bench.change():
            try:
                name = f"Draught {bench.units.text('draught_m', _draught(bench), 3)}"
                bench.ship.update(variants={**bench.ship.variants, name: _loaded(bench).or_raise().ship.ship})
            except InputError as error:
                bench.report(error)

    def layout(self) -> Any:
        return share(1, share(42, self.charts["two draughts"]), self._beside, across=True)

    def draw(self, found: Lines) -> None:
        bench = self.bench
        self._pin.disabled = _loaded(bench).result is None
        chart = lines_charts.body_plan_of(found.table, bench.units, found.draught_m)
        level = np.nan if self._pin.disabled else bench.units.of("draught_m").show(_draught(bench))
        look = style.line(style.INK, 2, "dashed")
        other = curve("other draught", chart.layer("waterline").data["x"], [level, level], look, "Other draught")
        self.charts["two draughts"].draw(replace(chart, layers=[*chart.layers, other], legend_columns=1))
        self._beside.visible = bool(bench.pins)
        if bench.pins:
            self.table.display()

    def figures(self) -> list[Figure]:
        own, text = _compared(self.bench.assessment), self.bench.units.text
        return [
            Figure(f"other_{name}", _LABELS[name], 4, f"the ship: {text(name, value)}") for name, value in own.items()
        ]

    def values(self) -> Mapping[str, float]:
        loaded = _loaded(self.bench).result
        return {f"other_{name}": value for name, value in _compared(loaded.ship).items()} if loaded else {}

    def findings(self) -> list[Finding]:
        answer, units = _loaded(self.bench), self.bench.units
        if (loaded := answer.result) is None:
            return [Finding("bad", answer.reason)]
        faults = [each for each in judge(loaded.ship, units) if each.level in ("bad", "warning")]
        return [
            *(Finding("warning", text) for text in loaded.cautions),
            *(Finding(level, f"At the other draught: {text}") for level, text in faults[:1]),
            Finding("note", f"Both are at the ship's speed. “{_PIN}” keeps it as a variant, on every chart."),
        ]

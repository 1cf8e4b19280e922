"""The waterjet's desk, its sizing, and its contest with a propeller."""

from collections.abc import Callable
from functools import partial
from typing import Any, ClassVar

import pandas as pd

from ...charts import jet_charts
from ...charts.gallery import ShipChart
from ...drawing.chart import nothing
from ...files.tables_out import as_html
from ...notes import Notes
from ...studies.assessment import Assessment
from ...studies.design.jet_or_propeller import rivals
from ...studies.finding import Finding
from ...studies.verdict import judge_jet_design
from ...working import explain
from ...working.steps import Working
from .. import forms
from ..live import LiveChart
from ..readout import Figure, Readout
from ..widgets import Sheet, button
from ..workbench import Workbench
from .base import Page, SlowPage, share


class JetDeskPage(Page):
    """Thrust over speed, the pump curve and the jet's efficiency."""

    title, drive = "Desk", "waterjet"
    ship_charts: ClassVar[dict[str, ShipChart]] = {
        "thrust": jet_charts.thrust,
        "pump": jet_charts.pump,
        "jet efficiency": jet_charts.efficiency,
    }

    def layout(self) -> Any:
        right = share(48, share(46, self.charts["pump"]), share(54, self.charts["jet efficiency"]))
        return share(1, share(52, self.charts["thrust"]), right, across=True)


class JetDesignPage(Page):
    """The nozzle, impeller and gear ratio of least power for this hull."""

    title, menu = "Size a waterjet", "Ship"
    form = forms.JET_DESIGN

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.charts = {name: LiveChart(f"sized {name}") for name in ("thrust", "efficiency")}
        self._adopt = button("Put it on the ship", self.adopt)
        self.actions = [self._adopt]

    def adopt(self) -> None:
        """Give the ship the designed jet, with its gear ratio and speed."""
        if not isinstance(design := self.bench.jet_design, str):
            self.bench.ship.assign(design.ship)

    def working(self) -> Working:
        design = self.bench.jet_design
        return super().working() if isinstance(design, str) else explain.of_jet_design(design, self.bench.units)

    def refresh(self, readout: Readout) -> None:
        design, units = self.bench.jet_design, self.bench.units
        self._adopt.disabled = isinstance(design, str) or bool(design.remarks.of_level("bad"))
        values: dict[str, Any] = {}
        if isinstance(design, str):
            charts, findings = [nothing("No waterjet", "The verdict says why.")] * 2, [Finding("bad", design)]
        else:
            ship, findings = Assessment(design.ship), judge_jet_design(design, units)
            charts = [jet_charts.thrust(ship, units), jet_charts.efficiency(ship, units)]
            values = ship.figures | design.waterjet.values() | {"gear_ratio": design.gear_ratio}
        for live, chart in zip(self.charts.values(), charts, strict=True):
            live.draw(chart)
        figures = [
            Figure("nozzle_area_m2", "Nozzle area"),
            Figure("impeller_diameter_m", "Impeller"),
            Figure("gear_ratio", "Gear ratio"),
            Figure("rpm", "Impeller speed"),
            Figure(
                "brake_power_kw",
                "Brake power",
                4,
                f"now {units.text('power_kw', self.bench.assessment.figures['brake_power_kw'])}",
            ),
            Figure("propulsive_efficiency", "Efficiency ηD", 3),
            Figure("suction_specific_speed", "Suction speed S", 3),
        ]
        readout.display(figures, {} if findings[0].level == "bad" else values, self.with_message(findings), units)


_COLUMNS = {
    "speed_knots": "Speed",
    "waterjet_power_kw": "Waterjet",
    "propeller_power_kw": "Propeller",
    "impeller_diameter_m": "Impeller",
    "diameter_m": "Propeller",
    "notes": "Notes",
}


class RivalsPage(SlowPage):
    """The best waterjet against the best propeller, over design speed."""

    title, menu = "Jet or propeller", "Ship"
    form = forms.RIVALS

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.sheet, self.charts = Sheet(), {"rivals": LiveChart("rivals")}

    def layout(self) -> Any:
        return share(1, share(52, self.charts["rivals"]), share(48, self.sheet), across=True)

    def work(self) -> Callable[[], tuple[pd.DataFrame, Notes]]:
        return partial(rivals, self.bench.ship.copy(), self.bench.rivalry.copy())

    def present(self, table: pd.DataFrame | None, waiting: str) -> None:
        units = self.bench.units
        self.sheet.html = "" if table is None else as_html(table, _COLUMNS, units)
        self.charts["rivals"].draw(
            nothing("", waiting) if table is None else jet_charts.against_propeller(table, units)
        )

    def findings(self) -> list[Finding]:
        ship = self.bench.ship
        drag = self.bench.rivalry.estimates(ship)["appendage_drag_percent"]
        assumed = " (assumed)" * (self.bench.rivalry.appendage_drag_percent is None and drag > 0)
        terms = (
            f"The propeller is the better of a B-series and a KCA one within its cavitation limit, with {drag:g} % "
            f"more drag for its shafts{assumed}. Both have a free gear ratio. The figures above are the ship's as it "
            "is now."
        )
        return [Finding("note", terms)]

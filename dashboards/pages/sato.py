"""Sato's eight charts, two at a time."""

from typing import Any

import panel as pn

from ...charts import sato_charts
from ...studies.design.optimum import best_rpm_for, optimum_for
from ...studies.finding import Finding
from ..components.live_chart import LiveChart
from ..components.picker import Picker
from ..workbench import Workbench
from .base import Page, share


class SatoPage(Page):
    """The same propellers in any two of eight coordinate systems, and why there are two optimum lines."""

    title, menu, drive = "Sato's charts", "Propeller", "propeller"

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        titles = {name: view.title for name, view in sato_charts.VIEWS.items()}
        self.pickers = {side: Picker(f"Chart on the {side}", titles, 250) for side in ("left", "right")}
        self.pickers["right"].value = "bp"
        self.charts = {side: LiveChart(f"sato {side}") for side in self.pickers}
        for side, picker in self.pickers.items():
            self.remember(side, picker, titles)

    def layout(self) -> Any:
        halves = (share(1, pn.Row(self.pickers[side], margin=(0, 50)), self.charts[side]) for side in self.pickers)
        return share(1, *halves, across=True)

    def draw(self) -> None:
        bench = self.bench
        for side, picker in self.pickers.items():
            self.charts[side].draw(sato_charts.of_ship(bench.assessment, bench.units, bench.ghosts, picker.value))

    def findings(self) -> list[Finding]:
        first, second, text = (
            optimum_for(self.bench.assessment),
            best_rpm_for(self.bench.assessment),
            self.bench.units.text,
        )
        if not (first and second):
            return super().findings()
        diameter = text("diameter_m", first.diameter_m)
        bounded = [Finding("warning", f"Here {each.notes}.") for each in (first, second) if each.on_bound]
        return [
            Finding(
                "note",
                f"At the ship's {first.rpm:.0f} rpm the best diameter is {diameter}, with P/D "
                f"{first.pitch_ratio:.2f} and η₀ {first.efficiency:.3f}.",
            ),
            Finding(
                "note",
                f"Yet the best rpm for {diameter} is {second.rpm:.0f}, with P/D {second.pitch_ratio:.2f} and η₀ "
                f"{second.efficiency:.3f}. The best diameter for an rpm does not have that rpm as its own best (Sato "
                "2008).",
            ),
            *bounded[:1],
        ]

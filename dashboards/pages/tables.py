"""The user's own tables."""

from typing import Any

from ...charts.lines_charts import body_plan_of
from ...charts.table_chart import preview
from ...hull.offsets import Offsets
from .. import ship_inputs
from ..components.editor import Editor
from ..components.form import Group
from ..components.live_chart import LiveChart
from ..workbench import Workbench
from .base import Page, Tables, share


class TablesPage(Page):
    """Upload, paste or type a resistance curve, an open-water table, a hull's offsets or measurements."""

    title, menu = "Tables", "Measure"
    form = (
        Group("Open-water table", lambda bench: bench.ship.propeller.table),
        Group("Shop test", lambda bench: bench.ship.engine.shop_test),
        Group("Offsets", lambda bench: bench.ship.hull.offsets),
        *ship_inputs.ALL,
    )

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.editor = Editor(bench)
        self.charts = {"preview": LiveChart("preview")}

    def layout(self) -> Any:
        return share(1, share(56, self.editor), share(44, self.charts["preview"]), across=True)

    def tables(self) -> Tables:
        draft = self.editor.draft
        return {} if draft is None else {self.editor.slot.title: lambda: draft}

    def draw(self) -> None:
        self.editor.display()
        draft, slot, units = self.editor.draft, self.editor.slot, self.bench.units
        if slot.kind == "offsets" and draft is not None:
            held = slot.stored(self.bench.ship)
            table = held if isinstance(held, Offsets) and held.frame().equals(draft) else Offsets.of(draft)
            self.charts["preview"].draw(body_plan_of(table, units))
        else:
            self.charts["preview"].draw(preview(draft, slot.title, units))

"""The user's own tables."""

from typing import Any

from ...charts.table_chart import preview
from .. import ship_inputs
from ..components.editor import Editor
from ..components.form import Group
from ..components.live_chart import LiveChart
from ..workbench import Workbench
from .base import Page, Tables, share


class TablesPage(Page):
    """Upload, paste or type a resistance curve, an open-water table or measurements."""

    title, menu = "Tables", "Measure"
    form = (
        Group("Open-water table", lambda bench: bench.ship.propeller.table),
        Group("Shop test", lambda bench: bench.ship.engine.shop_test),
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
        self.charts["preview"].draw(preview(self.editor.draft, self.editor.slot.title, self.bench.units))

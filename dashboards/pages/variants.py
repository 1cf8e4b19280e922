"""The ship beside its variants."""

from typing import Any

from ...studies.trade.variants import beside_its_pins
from .. import ship_inputs
from ..components.variants_table import VariantsTable
from ..workbench import Workbench
from .base import Page, Tables, share


class VariantsPage(Page):
    """The pinned designs side by side, with the inputs in which they differ."""

    title, menu = "Variants", "Ship"
    form = ship_inputs.FIRST_SCREEN

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.table = VariantsTable(bench)

    def layout(self) -> Any:
        return share(1, self.table)

    def draw(self) -> None:
        self.table.display()

    def tables(self) -> Tables:
        return {"Variants": lambda: beside_its_pins(self.bench.assessment, self.bench.pins).reset_index()}

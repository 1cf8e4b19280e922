"""The ship beside its variants, with the means to name each, to go back to it and to remove it."""

from typing import ClassVar

from ...charts.variants_table import as_rows
from ...drawing.style import pin_marker
from ...studies.trade.variants import beside_its_pins
from .. import pinning
from ..workbench import Workbench
from .resources import asset, script
from .transfer import Exchanging

_SIGNS = {"circle": "●", "triangle": "▲", "diamond": "◆", "inverted_triangle": "▼", "hex": "⬢", "star": "★"}


class VariantsTable(Exchanging):
    """A column for the ship, and one for each pin."""

    _esm = script("variants_table.js")
    _stylesheets: ClassVar[list[str]] = [asset("sheet.css"), asset("variants_table.css")]

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench, sizing_mode="stretch_both", margin=(4, 8))

    def display(self) -> None:
        """Show them as they are now."""
        bench, pins = self._bench, self._bench.pins
        table, looks = beside_its_pins(bench.assessment, pins), [pin_marker(pin.place) for pin in pins]
        self.state = {
            "own": table.index[0],
            "pins": [
                {
                    "name": pin.name,
                    "sign": _SIGNS[look["marker"]],
                    "color": look["line_color"],
                    "kept": pin.name in bench.ship.variants,
                }
                for pin, look in zip(pins, looks, strict=True)
            ],
            "inputs": len(table.attrs["inputs"]),
            "rows": as_rows(table, [bench.ship, *(pin.assessment.ship for pin in pins)], bench.units),
        }

    def do_rename(self, names: list[str]) -> None:
        pinning.rename(self._bench, str(names[0]), str(names[1]))

    def do_back(self, name: str) -> None:
        pinning.go_back_to(self._bench, name)

    def do_remove(self, name: str) -> None:
        pinning.unpin(self._bench, name)

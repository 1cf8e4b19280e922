"""The pages that show one chart of the ship."""

from typing import ClassVar

from ...charts import open_water_chart, speed_chart
from ...charts.entry import ShipChart
from .base import Page, Tables
from .blade import BladePage

__all__ = ["BladePage", "OpenWaterPage", "SpeedPage"]


class OpenWaterPage(Page):
    """The open-water diagram."""

    title, menu, drive = "Open water", "Propeller", "propeller"
    ship_charts: ClassVar[dict[str, ShipChart]] = {"open water": open_water_chart.of_ship}

    def tables(self) -> Tables:
        return {"Open water": self.bench.ship.propeller.open_water}


class SpeedPage(Page):
    """The speed-power-rpm curves."""

    title, menu = "Speed and power", "Ship"
    ship_charts: ClassVar[dict[str, ShipChart]] = {"speed": speed_chart.of_ship}

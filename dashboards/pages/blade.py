"""The blade: its drawing, and whether it is thick enough."""

from dataclasses import replace
from typing import Any, ClassVar

from ...charts import blade_chart, thickness_chart
from ...charts.entry import ShipChart
from ...propeller.thickness_rule import RADII
from ...studies.assessment import Assessment
from ...studies.finding import Finding
from ...studies.running.blade_thickness import Thickness
from ...studies.running.thickness_verdict import judge_thickness
from ...working.steps import Working
from ...working.thickness import PLACES, of_thickness
from .. import ship_inputs
from ..components.readout import Figure
from .base import Page, Tables, share

_OF_STRENGTH = ("material", "rake_deg")
_RATING = ("rated_power_kw", "rated_rpm", "gear_ratio")
_SHAPE = ("pitch_ratio", "pitch_angle_deg", "diameter_m", "pitch_m", "area_ratio", "blades", "series")

_FORM = (
    replace(ship_inputs.DRIVE[0], main=(*_SHAPE, *_OF_STRENGTH)),
    ship_inputs.DRIVE[1],
    replace(ship_inputs.ENGINE, main=_RATING),
    *(group for group in ship_inputs.ALL if group not in (*ship_inputs.DRIVE, ship_inputs.ENGINE)),
)
"""The ship's inputs, folded so that all those of the formula fit the first screen."""


class BladePage(Page):
    """The drawing of the blade, and its thickness beside the least that a class formula asks."""

    title, menu, drive = "Blade", "Propeller", "propeller"
    leads = True
    form = _FORM
    ship_charts: ClassVar[dict[str, ShipChart]] = {"blade": blade_chart.of_ship, "thickness": thickness_chart.of_ship}

    def layout(self) -> Any:
        return share(1, share(62, self.charts["blade"]), share(38, self.charts["thickness"]), across=True)

    def values(self, ship: Assessment) -> dict[str, float]:
        if not ship.ship.propulsor.has_pitch:  # A pinned ship may have a waterjet.
            return {}
        thickness = Thickness.of_ship(ship.ship)
        values: dict[str, float] = {}
        for place, least, own in zip(PLACES, thickness.least_mm, thickness.series_mm, strict=True):
            values |= {f"{place}_least_mm": float(least), f"{place}_series_mm": float(own)}
        return values

    def figures(self) -> list[Figure]:
        ship, thickness = self.bench.ship, Thickness.of_ship(self.bench.ship)
        rating = f"for {self.bench.units.text('power_kw', thickness.power_kw)} at {thickness.rpm:.0f} rpm"
        whose = "Wageningen B, standing in" if thickness.borrowed else ship.propeller.designation
        figures = []
        for place, radius in zip(PLACES, RADII, strict=True):
            figures.append(Figure(f"{place}_least_mm", f"Least at {radius:g} R, est.", 3, rating))
            figures.append(Figure(f"{place}_series_mm", f"Series at {radius:g} R", 3, whose))
        return figures

    def findings(self) -> list[Finding]:
        ship = self.bench.ship
        problem = ship.hull.problem(ship.water)
        return [*([Finding("bad", problem)] if problem else []), *judge_thickness(ship)]

    def working(self) -> Working:
        return of_thickness(self.bench.ship, self.bench.units)

    def tables(self) -> Tables:
        return {"Blade thickness": Thickness.of_ship(self.bench.ship).frame}

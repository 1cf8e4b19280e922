"""The blade: its drawing, whether the propeller fits the stern, and whether it is thick enough."""

from dataclasses import replace
from functools import partial
from typing import Any, ClassVar

from ...charts import blade_chart, stern_chart, thickness_chart
from ...charts.entry import ShipChart
from ...errors import NoSolution
from ...files.geometry import geometry_bytes
from ...files.geometry_propeller import solid_of
from ...notes import Notes, sentence
from ...propeller.thickness_rule import RADII
from ...studies.assessment import Assessment
from ...studies.finding import Finding
from ...studies.running.blade_thickness import Thickness
from ...studies.running.clearance import clearance_notes
from ...studies.running.thickness_verdict import judge_thickness
from ...working.steps import Working
from ...working.thickness import PLACES, of_thickness
from .. import ship_inputs
from ..components.button import button
from ..components.readout import Figure
from ..components.transfer import file_stem
from ..workbench import Workbench
from .base import Page, Tables, share

_OF_STRENGTH = ("material", "rake_deg")
_RATING = ("rated_power_kw", "rated_rpm", "gear_ratio")
_SHAPE = ("pitch_ratio", "pitch_angle_deg", "diameter_m", "pitch_m", "area_ratio", "blades", "series", "immersion_m")
_OF_THE_STL = (
    "Propeller STL: a watertight B-series propeller in metres, with the series' own thickness. Assumed: right-handed, "
    "fixed pitch, sharp edges, no fillets, and a plain hub without a bore."
)
"""The tooltip is also the button's name for a screen reader, so it begins with the label."""

_FORM = (
    replace(ship_inputs.DRIVE[0], main=(*_SHAPE, *_OF_STRENGTH)),
    ship_inputs.DRIVE[1],
    replace(ship_inputs.ENGINE, main=_RATING),
    *(group for group in ship_inputs.ALL if group not in (*ship_inputs.DRIVE, ship_inputs.ENGINE)),
)
"""The ship's inputs, folded so that all those of the formula fit the first screen."""


class BladePage(Page):
    """The blade, the propeller at the stern, and the thickness beside the least that a class formula asks."""

    title, menu, drive = "Blade", "Propeller", "propeller"
    leads = True
    form = _FORM
    ship_charts: ClassVar[dict[str, ShipChart]] = {
        "blade": blade_chart.of_ship,
        "stern": stern_chart.of_ship,
        "thickness": thickness_chart.of_ship,
    }

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.actions = [button(bench, "Propeller STL", self.save_stl, description=_OF_THE_STL)]

    def save_stl(self) -> None:
        """Hand the propeller's solid to the browser, or say why there is none."""
        bench = self.bench
        try:
            solid_of(bench.ship.propeller)
        except NoSolution as reason:
            bench.report(reason)
            return
        name = f"{file_stem(bench.ship.name)}-propeller.stl"
        bench.save(name, partial(geometry_bytes, bench.ship.copy(), ".stl", "propeller"))

    def layout(self) -> Any:
        blade = share(56, share(56, self.charts["blade"]), share(44, self.charts["thickness"]))
        return share(1, blade, share(44, self.charts["stern"]), across=True)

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
        findings = [Finding("bad", problem)] if problem else []
        if misfit := Notes(clearance_notes(ship, ship.propeller.diameter_m)):
            findings.append(Finding("bad" if misfit.of_level("bad") else "warning", sentence(str(misfit))))
        return [*findings, *judge_thickness(ship)]

    def working(self) -> Working:
        return of_thickness(self.bench.ship, self.bench.units)

    def tables(self) -> Tables:
        return {"Blade thickness": Thickness.of_ship(self.bench.ship).frame}

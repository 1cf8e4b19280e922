"""The hull's resistance, and a new ship from a deadweight and a speed."""

from typing import Any, ClassVar

from ...charts import ranges_chart, resistance_chart
from ...charts.gallery import ShipChart
from ...drawing.chart import nothing
from ...hull.method import Factors
from ...notes import sentence
from ...ship import Ship
from ...studies.assessment import Assessment
from ...studies.design.concept import Sketch, caveat
from ...studies.finding import Finding
from ...studies.running.resistance import resistance
from ...working import explain
from ...working.steps import Working
from .. import forms
from ..live import LiveChart
from ..readout import Figure, Readout
from ..widgets import button
from ..workbench import Workbench
from .base import Page, Tables, share


class HullPage(Page):
    """Resistance by component, and whether the method suits the hull."""

    title, menu = "Hull", "Ship"
    form = forms.HULL
    ship_charts: ClassVar[dict[str, ShipChart]] = {
        "resistance": resistance_chart.of_ship,
        "ranges": ranges_chart.of_ship,
        "hull details": resistance_chart.details,
    }

    def layout(self) -> Any:
        right = share(47, share(56, self.charts["ranges"]), share(44, self.charts["hull details"]))
        return share(1, share(53, self.charts["resistance"]), right, across=True)

    def tables(self) -> Tables:
        return {"Resistance": lambda: resistance(self.bench.ship, self.bench.assessment.resistance_over_speed[0])}

    def values(self, ship: Assessment) -> dict[str, float]:
        return {} if ship.running.resistance.notes.of_level("bad") else ship.figures | ship.hull_figures

    def figures(self) -> list[Figure]:
        hull, assessment = self.bench.ship.hull, self.bench.assessment
        of_method = [
            Figure("froude_number", "Froude number", 3),
            Figure("wave_kn", "Wave resistance"),
            Figure("trim_deg", "Trim", 3),
            Figure("keel_length_m", "Wetted keel", 3),
            Figure("wetted_area_m2", "Wetted area"),
        ]
        estimate = "estimated" if assessment.running.interaction.terms else "assumed"

        def origin(name: str) -> str:
            if name == "thrust_deduction" and self.bench.ship.tow_force_kn:
                return "with the tow"
            if getattr(hull, name) is None:
                return estimate
            return "assumed" if name in hull.assumed else "given"

        factors = [Figure(name, hull.field(name).label, 3, origin(name)) for name in Factors._fields]
        return [
            Figure("resistance_kn", "Resistance", 4, "in calm water"),
            Figure("effective_power_kw", "Effective power"),
            *(figure for figure in of_method if figure.name in assessment.hull_figures),
            *factors,
        ]

    def findings(self) -> list[Finding]:
        running = self.bench.assessment.running
        notes = [note for note in (*running.resistance.notes, *running.interaction.notes) if note.where]
        if not running.resistance.total >= 0:
            return [Finding("bad", sentence(note.text)) for note in notes[:1]]
        findings = [Finding(note.level, sentence(note.text)) for note in notes]
        within = Finding("good", "The hull and its speed lie within the method's range.")
        return findings if any(note.level != "note" for note in notes) else [within, *findings]


class ConceptPage(Page):
    """Dimensions, a propeller and an engine from a type, a deadweight and a speed."""

    title, menu = "New ship", "Ship"
    form = forms.CONCEPT

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.charts = {name: LiveChart(f"concept {name}") for name in ("resistance", "ranges")}
        self._adopt = button("Put it on the desk", self.adopt)
        self.actions = [self._adopt]

    def adopt(self) -> None:
        """Make it the ship, and go to the desk."""
        if isinstance(sketch := self.bench.sketch, Sketch):
            with self.bench.change():
                self.bench.open(sketch.ship)
                self.bench.page = "Desk"

    def reported(self) -> Ship:
        return self.bench.sketch.ship if isinstance(self.bench.sketch, Sketch) else self.bench.ship

    def working(self) -> Working:
        sketch = self.bench.sketch
        return explain.of_sketch(sketch, self.bench.units) if isinstance(sketch, Sketch) else super().working()

    def refresh(self, readout: Readout) -> None:
        sketch, units = self.bench.sketch, self.bench.units
        self._adopt.disabled = isinstance(sketch, str)
        if isinstance(sketch, str):
            for chart in self.charts.values():
                chart.draw(nothing("No ship", "The verdict says why."))
            readout.display(_figures(None), {}, self.with_message([Finding("bad", sketch)]), units)
            return
        ship = sketch.ship
        self.charts["resistance"].draw(resistance_chart.of_ship(Assessment(ship), units))
        caption = "On the length between perpendiculars, but for the prismatic coefficient"
        self.charts["ranges"].draw(ranges_chart.ranges_chart("Among usual proportions", caption, sketch.ranges))
        values = ship.hull.values() | ship.propeller.values() | ship.engine.values()
        findings = [
            Finding("note", caveat(sketch.concept)),
            *(Finding("warning", sentence(note.text)) for note in sketch.notes),
        ]
        values["block_coefficient"] = sketch.terms["C_B"]
        readout.display(_figures(sketch), values, self.with_message(findings), units)


def _figures(sketch: Sketch | None) -> list[Figure]:
    ship = sketch.ship if sketch else None
    return [
        Figure("length_m", "Length", 4, "on the waterline"),
        Figure("beam_m", "Beam"),
        Figure("draught_m", "Draught"),
        Figure("displacement_t", "Displacement"),
        Figure("block_coefficient", "Block coefficient", 3),
        Figure("diameter_m", "Propeller", 3, f"{ship.shafts} × {ship.propeller.designation}" if ship else ""),
        Figure("rated_power_kw", "Rated power", 4, "each" if ship and ship.shafts > 1 else ""),
        Figure("rated_rpm", "Rated rpm", 4, ship.engine.kind if ship else ""),
    ]

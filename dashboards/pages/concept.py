"""A new ship from a deadweight and a speed."""

from collections.abc import Mapping

from ...answers import Answer, attempt, once
from ...charts import ranges_chart, resistance_chart
from ...drawing.chart import nothing
from ...notes import sentence
from ...ship import Ship
from ...studies.assessment import Assessment
from ...studies.design.concept import Concept, Sketch, caveat, sketch_of
from ...studies.finding import Finding
from ...working.concept import of_sketch
from ...working.steps import Working
from ..components.button import button
from ..components.form import Group
from ..components.live_chart import LiveChart
from ..components.readout import Figure, Readout
from ..settings import Setting
from ..workbench import Workbench
from .base import Page

CONCEPT = Setting("concept", Concept)


@once
def _sketch(bench: Workbench) -> Answer[Sketch]:
    return attempt(lambda: sketch_of(CONCEPT.of(bench)))


def _in_use(bench: Workbench) -> Mapping[str, float]:
    sketch = _sketch(bench).result
    return {"draught_m": sketch.ship.hull.draught_m} if sketch else {}


class ConceptPage(Page):
    """Dimensions, a propeller and an engine from a type, a deadweight and a speed."""

    title, menu = "New ship", "Ship"
    settings = (CONCEPT,)
    form = (Group("New ship", CONCEPT.of, estimates=_in_use),)

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.charts = {name: LiveChart(f"concept {name}") for name in ("resistance", "ranges")}
        self._adopt = button(bench, "Put it on the desk", self.adopt)
        self.actions = [self._adopt]

    def adopt(self) -> None:
        """Make it the ship, and go to the desk."""
        if sketch := _sketch(self.bench).result:
            with self.bench.change():
                self.bench.open(sketch.ship)
                self.bench.page = "Desk"

    def reported(self) -> Ship:
        sketch = _sketch(self.bench).result
        return sketch.ship if sketch else self.bench.ship

    def working(self) -> Working:
        sketch = _sketch(self.bench).result
        return of_sketch(sketch, self.bench.units) if sketch else super().working()

    def refresh(self, readout: Readout) -> None:
        answer, units = _sketch(self.bench), self.bench.units
        sketch = answer.result
        self._adopt.disabled = sketch is None
        if sketch is None:
            for chart in self.charts.values():
                chart.draw(nothing("No ship", "The verdict says why."))
            readout.display(_figures(None), {}, self.with_message([Finding("bad", answer.reason)]), units)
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

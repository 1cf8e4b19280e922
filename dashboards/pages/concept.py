"""A new ship from a deadweight and a speed."""

from collections.abc import Mapping
from typing import Any

from ...answers import Answer, attempt, once
from ...charts import lines_charts, ranges_chart, resistance_chart
from ...drawing.chart import nothing
from ...notes import sentence
from ...ship import Ship
from ...studies.assessment import Assessment
from ...studies.design.concept import Concept, Sketch, caveat, sketch_of
from ...studies.design.duty import Duty
from ...studies.finding import Finding
from ...working.concept import of_sketch
from ...working.steps import Working, unexplained
from ..components.button import button
from ..components.form import Group
from ..components.live_chart import LiveChart
from ..components.readout import Figure
from ..settings import Setting
from ..workbench import Workbench
from .base import Page, Summary, share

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
    leads = True
    settings = (CONCEPT,)
    form = (Group("New ship", CONCEPT.of, estimates=_in_use),)

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.charts = {name: LiveChart(f"concept {name}") for name in ("resistance", "ranges", "body plan")}
        self._adopt = button(bench, "Put it on the desk", self.adopt)
        self.actions = [self._adopt]

    def layout(self) -> Any:
        resistance, ranges, body_plan = (share(1, chart) for chart in self.charts.values())
        return share(1, resistance, share(1, body_plan, ranges), across=True)

    def adopt(self) -> None:
        """Make it the ship, and go to the desk."""
        if sketch := _sketch(self.bench).result:
            with self.bench.change():
                self.bench.open(sketch.ship)
                self.bench.page = "Desk"

    def subject(self) -> Answer[Ship | Duty]:
        answer = _sketch(self.bench)
        return Answer(answer.result.ship if answer.result else None, answer.reason)

    def working(self) -> Working:
        answer, units = _sketch(self.bench), self.bench.units
        return of_sketch(answer.result, units) if answer.result else unexplained(self.title, answer.reason, units)

    def draw(self) -> None:
        sketch = _sketch(self.bench).result
        self._adopt.disabled = sketch is None
        if sketch is None:
            for chart in self.charts.values():
                chart.draw(nothing("No ship", "The verdict says why."))
            return
        ship = Assessment(sketch.ship)
        self.charts["resistance"].draw(resistance_chart.of_ship(ship, self.bench.units))
        self.charts["body plan"].draw(lines_charts.body_plan(ship, self.bench.units))
        caption = "On the length between perpendiculars, but for the prismatic coefficient"
        self.charts["ranges"].draw(ranges_chart.ranges_chart("Among usual proportions", caption, sketch.ranges))

    def summary(self) -> Summary:
        answer = _sketch(self.bench)
        if (sketch := answer.result) is None:
            return Summary(_figures(None), {}, [Finding("bad", answer.reason)])
        ship = sketch.ship
        values = ship.hull.values() | ship.propeller.values() | ship.engine.values()
        findings = [
            Finding("note", caveat(sketch.concept)),
            *(Finding("warning", sentence(note.text)) for note in sketch.notes),
        ]
        return Summary(_figures(sketch), values | {"block_coefficient": sketch.terms["C_B"]}, findings)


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

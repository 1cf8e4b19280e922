"""The hull's resistance."""

from typing import Any, ClassVar

from ...charts import ranges_chart, resistance_chart
from ...charts.entry import ShipChart
from ...hull.method import Factors
from ...notes import sentence
from ...studies.assessment import Assessment
from ...studies.finding import Finding
from ...studies.running.resistance import resistance
from .. import ship_inputs
from ..components.readout import Figure
from .base import Page, Tables, share


class HullPage(Page):
    """Resistance by component, and whether the method suits the hull."""

    title, menu = "Hull", "Ship"
    form = (ship_inputs.HULL, ship_inputs.SERVICE, ship_inputs.HULL_FORM, *ship_inputs.DRIVE, ship_inputs.WATER)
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

"""The hull's resistance."""

from typing import Any, ClassVar

from ...charts import boat_rules_chart, ranges_chart, resistance_chart
from ...charts.entry import ShipChart
from ...charts.hand import SPEED
from ...drawing.chart import nothing
from ...hull.method import Factors
from ...notes import Notes, sentence
from ...studies.assessment import Assessment
from ...studies.finding import Finding, findings_of
from ...studies.other_methods import compare_resistance, is_boat, opinions, speed_by_rules
from ...studies.running.resistance import resistance
from .. import ship_inputs
from ..components.live_chart import LiveChart
from ..components.readout import Figure
from ..workbench import Workbench
from .base import Page, Tables, share


class HullPage(Page):
    """Resistance by component, by every method that suits the hull, with its scatter."""

    title, menu = "Hull", "Ship"
    form = (ship_inputs.HULL, ship_inputs.SERVICE, ship_inputs.HULL_FORM, *ship_inputs.DRIVE, ship_inputs.WATER)
    ship_charts: ClassVar[dict[str, ShipChart]] = {
        "resistance": resistance_chart.of_ship,
        "ranges": ranges_chart.of_ship,
        "hull details": resistance_chart.details,
    }

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.charts["rules"] = LiveChart("rules")
        self.charts["rules"].hand = self.charts["hull details"].hand = SPEED
        self._rules = share(42, self.charts["rules"])

    def suggests_a_method(self) -> bool:
        return not self.bench.ship.hull.resistance.speeds() or super().suggests_a_method()

    def draw(self) -> None:
        super().draw()
        ship, self._rules.visible = self.bench.assessment, is_boat(self.bench.ship.hull)
        chart = (
            boat_rules_chart.of_ship(ship, self.bench.units, self.bench.ghosts)
            if self._rules.visible
            else nothing("", "")
        )
        self.charts["rules"].draw(chart)

    def layout(self) -> Any:
        left = share(53, share(58, self.charts["resistance"]), self._rules)
        right = share(47, share(62, self.charts["ranges"]), share(38, self.charts["hull details"]))
        return share(1, left, right, across=True)

    def tables(self) -> Tables:
        ship, speeds = self.bench.ship, self.bench.assessment.resistance_over_speed[0]
        return {
            "Resistance": lambda: resistance(ship, speeds),
            "By each method": lambda: compare_resistance(ship, speeds),
        }

    def values(self, ship: Assessment) -> dict[str, float]:
        return {} if ship.running.resistance.notes.of_level("bad") else ship.figures | ship.hull_figures

    def figures(self) -> list[Figure]:
        hull, assessment = self.bench.ship.hull, self.bench.assessment
        of_method = [
            Figure("froude_number", "Froude number", 3),
            Figure("volume_froude_number", "Volume Froude no.", 3),
            Figure("wave_kn", "Wave resistance"),
            Figure("residuary_kn", "Residuary"),
            Figure("trim_deg", "Trim", 3),
            Figure("keel_length_m", "Wetted keel", 3),
            Figure("wetted_area_m2", "Wetted area"),
        ]
        estimate = "estimated" if hull.method == "holtrop" else "assumed"
        scatter = 100 * float(assessment.running.resistance.scatter)

        def origin(name: str) -> str:
            if name == "thrust_deduction" and self.bench.ship.tow_force_kn:
                return "with the tow"
            if getattr(hull, name) is None:
                return estimate
            return "assumed" if name in hull.assumed else "given"

        factors = [Figure(name, hull.field(name).label, 3, origin(name)) for name in Factors._fields]
        return [
            Figure("resistance_kn", "Resistance", 4, f"typically ± {scatter:.0f} %" if scatter else "in calm water"),
            Figure("effective_power_kw", "Effective power"),
            *(figure for figure in of_method if figure.name in assessment.hull_figures),
            *factors,
        ]

    def findings(self) -> list[Finding]:
        running = self.bench.assessment.running
        notes = [note for note in (*running.resistance.notes, *running.interaction.notes) if note.where]
        if not running.resistance.total >= 0:
            return [*(Finding("bad", sentence(note.text)) for note in notes[:1]), *self._other_opinions()]
        within = Finding("good", "The hull and its speed lie within the method's range.")
        findings = findings_of(Notes(notes))
        findings = findings if any(note.level != "note" for note in notes) else [within, *findings]
        findings = [*self._other_opinions(), *findings, *self._cross_checks()]
        return sorted(findings, key=lambda finding: finding.level != "bad")

    def _other_opinions(self) -> list[Finding]:
        better = opinions(self.bench.assessment).better
        if better is None or not self.suggests_a_method():
            return []
        return [
            Finding("warning", f"{better.resistance.title} suits this hull at this speed better. The button takes it.")
        ]

    def _cross_checks(self) -> list[Finding]:
        ship = self.bench.ship
        speeds = speed_by_rules(ship) if is_boat(ship.hull) else {}
        rules = ", ".join(f"{name} {speed:.1f} kn" for name, speed in speeds.items())
        return [Finding("note", f"At the rated power, the rules of thumb give: {rules}.")] if rules else []

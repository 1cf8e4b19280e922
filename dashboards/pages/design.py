"""Design the ship's propeller under limits, and compare the series."""

from collections.abc import Callable
from functools import partial
from typing import Any

import pandas as pd

from ...charts import burrill_chart, design_chart
from ...files.tables_out import as_html
from ...notes import Notes
from ...propeller.series import SERIES
from ...studies.design.compare import compare
from ...studies.finding import Finding
from ...studies.running.blade_checks import allowable_stress_mpa
from ...studies.verdict import judge_design
from ...working import explain
from ...working.steps import Working
from .. import forms
from ..live import LiveChart
from ..readout import Figure, Readout, in_thousandths
from ..widgets import Sheet, button
from ..workbench import Workbench
from .base import Page, SlowPage, share


class DesignPage(Page):
    """The best diameter, pitch and blade area within the limits at the side."""

    title, menu, drive = "Design", "Propeller", "propeller"
    form = forms.DESIGN

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.charts = {name: LiveChart(f"design {name}") for name in ("map", "burrill")}
        self._adopt = button("Put it on the ship", self.adopt)
        self.actions = [self._adopt]

    def layout(self) -> Any:
        return share(1, share(59, self.charts["map"]), share(41, self.charts["burrill"]), across=True)

    def adopt(self) -> None:
        """Give the ship the designed propeller, with its gear ratio and speed."""
        if not isinstance(design := self.bench.design, str):
            self.bench.ship.assign(design.ship)

    def working(self) -> Working:
        design = self.bench.design
        return super().working() if isinstance(design, str) else explain.of_design(design, self.bench.units)

    def refresh(self, readout: Readout) -> None:
        bench, design, units = self.bench, self.bench.design, self.bench.units
        useless = isinstance(design, str) or bool(design.remarks.of_level("bad"))
        self._adopt.disabled = useless
        if isinstance(design, str):
            shown, check, values, findings = bench.assessment, None, {}, [Finding("bad", design)]
        else:
            shown, check, findings = design.assessment, design.assessment.cavitation, judge_design(design, units)
            values = shown.figures | {
                "diameter_m": design.propeller.diameter_m,
                "area_ratio": design.propeller.area_ratio,
                "root_stress_mpa": design.root_stress_mpa,
            }
        self.charts["map"].draw(design_chart.of_design(shown, bench.brief, units, bench.assessment))
        self.charts["burrill"].draw(burrill_chart.of_design(check, bench.assessment.cavitation))
        now = bench.assessment.figures | bench.ship.propeller.values()

        def beside_now(name: str, label: str, digits: int = 4) -> Figure:
            return Figure(name, label, digits, f"now {units.text(name, now[name], digits)}")

        allowed = units.text("stress_mpa", allowable_stress_mpa(bench.ship), 2)
        figures = [
            beside_now("speed_knots", "Speed"),
            beside_now("diameter_m", "Diameter"),
            beside_now("pitch_ratio", "Pitch ratio P/D", in_thousandths(shown.ship.propeller.pitch_ratio)),
            beside_now("area_ratio", "Area ratio", in_thousandths(shown.ship.propeller.area_ratio)),
            beside_now("efficiency", "Efficiency η₀", 3),
            Figure("rpm", "Shaft speed", 4, f"gear ratio {shown.ship.engine.gear_ratio:.4g}"),
            beside_now("brake_power_kw", "Brake power"),
            Figure(
                "root_stress_mpa",
                "Root stress, est.",
                2,
                f"{'of' if now['allowable_stress_mpa'] else 'of assumed'} {allowed}",
            ),
        ]
        readout.display(figures, {} if useless else values, self.with_message(findings), units)


_COLUMNS = {
    "number": "No.",
    "title": "Series",
    "blades": "Z",
    "shown_efficiency": "Efficiency η₀",
    "tied": "Ties with",
    "speed_knots": "Speed",
    "diameter_m": "Diameter",
    "pitch_ratio": "P/D",
    "area_ratio": "Area ratio",
    "root_stress_mpa": "Root stress, est.",
    "remarks": "Limits that bind, and notes",
}


class ComparePage(SlowPage):
    """Every series and blade number under the same limits."""

    title, menu, drive = "Compare", "Propeller", "propeller"
    form = forms.DESIGN

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.sheet = Sheet()

    def layout(self) -> Any:
        return share(1, self.sheet)

    def work(self) -> Callable[[], tuple[pd.DataFrame, Notes]]:
        return partial(compare, self.bench.ship.copy(), self.bench.brief.copy(), self.bench.units, printed=True)

    def present(self, table: pd.DataFrame | None, waiting: str) -> None:
        self.sheet.html = f"<p>{waiting}</p>" if table is None else self._as_html(table.copy())

    def _as_html(self, table: pd.DataFrame) -> str:
        rows = table.to_dict("records")
        numbers = {f"{row['series']} {row['blades']}": str(number) for number, row in enumerate(rows, 1)}
        table["number"] = list(numbers.values())
        table["tied"] = [" ".join(numbers[name] for name in row["ties"].split(", ") if name) for row in rows]
        table["title"] = [SERIES[row["series"]].title for row in rows]
        table["shown_efficiency"] = [
            f"{row['efficiency']:.3f} ± {row['efficiency_error']:.2f}" if row["rank"] else "–" for row in rows
        ]
        table["remarks"] = [
            self.in_own_words("; ".join(filter(None, (row["active_limits"], row["notes"])))) for row in rows
        ]
        return as_html(table, _COLUMNS, self.bench.units)

    def findings(self) -> list[Finding]:
        allowed = self.bench.units.text("stress_mpa", allowable_stress_mpa(self.bench.ship), 2)
        assumed = " (assumed)" if self.bench.ship.propeller.allowable_stress_mpa is None else ""
        return [
            Finding(
                "note",
                "The most efficient is first. Two rows tie when they differ by less than the larger of their "
                "fits' errors, shown after ±.",
            ),
            Finding(
                "note",
                f"The root stress is a cantilever estimate; the allowable stress is {allowed}{assumed}. The "
                "figures above are the ship's as it is now.",
            ),
        ]

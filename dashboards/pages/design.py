"""Design the ship's propeller under limits, and compare the series."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import pandas as pd

from ...answers import Answer, attempt, once
from ...charts import burrill_chart, design_chart
from ...files.tables_out import as_html
from ...notes import Notes
from ...propeller.series import SERIES
from ...ship import Ship
from ...studies.design.compare import compare
from ...studies.design.duty import Duty
from ...studies.design.limits import DesignLimits
from ...studies.design.propeller import Design, design_for, usual_limits
from ...studies.design.verdict import judge_design
from ...studies.finding import Finding
from ...studies.running.blade_checks import allowable_stress_mpa
from ...studies.running.matching import ADVISED_MARGIN
from ...working.design import of_design
from ...working.steps import Working, unexplained
from .. import ship_inputs
from ..components.button import button
from ..components.form import Group
from ..components.live_chart import LiveChart
from ..components.readout import Figure, in_thousandths
from ..components.sheet import Sheet
from ..settings import Setting
from ..workbench import Workbench
from .base import Page, SlowPage, Summary, share

LIMITS = Setting("brief", DesignLimits, of_one_ship=True, usual=usual_limits)


@once
def _design(bench: Workbench) -> Answer[Design]:
    return attempt(lambda: design_for(bench.ship, LIMITS.of(bench), bench.units, printed=True)[0])


def _starts(bench: Workbench) -> Mapping[str, float]:
    """An empty limit is lifted, and has no value in use. Its slider starts from the ship's own figure."""
    figures, propeller = bench.assessment.figures, bench.ship.propeller
    return {
        "max_diameter_m": propeller.diameter_m,
        "max_tip_speed_m_s": 40.0,
        "light_running_margin": ADVISED_MARGIN,
        "speed_knots": figures["speed_knots"],
        "area_ratio": propeller.area_ratio,
    }


_FORM = (
    Group(
        "Design limits",
        LIMITS.of,
        starts=_starts,
        remark=lambda bench: (
            "An empty limit is lifted." + (" * usual for this ship." if LIMITS.of(bench).assumed else "")
        ),
    ),
    Group(
        "Propeller",
        lambda bench: bench.ship.propeller,
        ("series", "blades", "immersion_m", "full_scale", "allowable_stress_mpa", "material", "rake_deg"),
        estimates=ship_inputs.in_use,
        remark=ship_inputs.assumed_remark,
    ),
    ship_inputs.SERVICE,
    ship_inputs.HULL,
    ship_inputs.ENGINE,
)


class DesignPage(Page):
    """The best diameter, pitch and blade area within the limits at the side."""

    title, menu, drive = "Design", "Propeller", "propeller"
    leads = True
    settings = (LIMITS,)
    form = _FORM

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.charts = {name: LiveChart(f"design {name}") for name in ("map", "burrill")}
        self._adopt = button(bench, "Put it on the ship", self.adopt)
        self.actions = [self._adopt]

    def layout(self) -> Any:
        return share(1, share(59, self.charts["map"]), share(41, self.charts["burrill"]), across=True)

    def adopt(self) -> None:
        """Give the ship the designed propeller, with its gear ratio and speed."""
        if design := _design(self.bench).result:
            self.bench.become(design.ship)

    def subject(self) -> Answer[Ship | Duty]:
        answer = _design(self.bench)
        return Answer(answer.result.ship if answer.result else None, answer.reason)

    def working(self) -> Working:
        answer, units = _design(self.bench), self.bench.units
        if answer.result is None:
            return unexplained(self.title, self.in_own_words(answer.reason), units)
        return of_design(answer.result, units)

    def draw(self) -> None:
        bench, design = self.bench, _design(self.bench).result
        self._adopt.disabled = design is None or bool(design.remarks.of_level("bad"))
        shown, check = (design.assessment, design.assessment.cavitation) if design else (bench.assessment, None)
        self.charts["map"].draw(design_chart.of_design(shown, LIMITS.of(bench), bench.units, bench.assessment))
        self.charts["burrill"].draw(burrill_chart.of_design(check, bench.assessment))

    def summary(self) -> Summary:
        bench, design, units = self.bench, _design(self.bench).result, self.bench.units
        useless = design is None or bool(design.remarks.of_level("bad"))
        if design is None:
            shown, values, findings = bench.assessment, {}, [Finding("bad", _design(bench).reason)]
        else:
            shown, findings = design.assessment, judge_design(design, units)
            values = shown.figures | {
                "diameter_m": design.propeller.diameter_m,
                "area_ratio": design.propeller.area_ratio,
                "root_stress_mpa": design.root_stress_mpa,
            }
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
        return Summary(figures, {} if useless else values, findings)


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
    settings = (LIMITS,)
    form = _FORM

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.sheet = Sheet()

    def layout(self) -> Any:
        return share(1, self.sheet)

    def work(self) -> Callable[[], tuple[pd.DataFrame, Notes]]:
        return partial(compare, self.bench.ship.copy(), LIMITS.of(self.bench).copy(), self.bench.units, printed=True)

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

"""The waterjet's desk, its sizing, and its contest with a propeller."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, ClassVar

import pandas as pd

from ...answers import Answer, attempt, once
from ...charts import jet_charts
from ...charts.entry import ShipChart
from ...drawing.chart import nothing
from ...files.tables_out import as_html
from ...notes import Notes
from ...ship import Ship
from ...studies.assessment import Assessment
from ...studies.design.duty import Duty
from ...studies.design.jet_or_propeller import Rivalry, rivals
from ...studies.design.verdict import judge_jet_design
from ...studies.design.waterjet import JetDesign, JetLimits, design_jet
from ...studies.finding import Finding
from ...working.design import of_jet_design
from ...working.steps import Working, unexplained
from .. import ship_inputs
from ..components.button import button
from ..components.form import Group
from ..components.live_chart import LiveChart
from ..components.readout import Figure
from ..components.sheet import Sheet
from ..settings import Setting
from ..workbench import Workbench
from .base import Page, SlowPage, Summary, share

LIMITS = Setting("jet_brief", JetLimits, of_one_ship=True)
TERMS = Setting("rivalry", Rivalry, of_one_ship=True)


@once
def _design(bench: Workbench) -> Answer[JetDesign]:
    return attempt(lambda: design_jet(bench.ship, LIMITS.of(bench), bench.units, printed=True)[0])


@once
def _sized(bench: Workbench) -> Assessment | None:
    design = _design(bench).result
    return Assessment(design.ship) if design else None


def _assumed_lift(bench: Workbench) -> Mapping[str, float]:
    lift = None if bench.ship.propulsor is bench.ship.waterjet else bench.ship.lift_to_assume()
    return {"lift_m": lift} if lift else {}


_PUMP = Group(
    "Waterjet",
    lambda bench: bench.ship.waterjet,
    ("pump_type", "nozzle_loss", "inlet_loss", "lift_m"),
    stand_ins=_assumed_lift,
    remark=ship_inputs.assumed_remark,
)


class JetDeskPage(Page):
    """Thrust over speed, the pump curve and the jet's efficiency."""

    title, drive = "Desk", "waterjet"
    form = ship_inputs.FIRST_SCREEN
    ship_charts: ClassVar[dict[str, ShipChart]] = {
        "thrust": jet_charts.thrust,
        "pump": jet_charts.pump,
        "jet efficiency": jet_charts.efficiency,
    }

    def layout(self) -> Any:
        right = share(48, share(46, self.charts["pump"]), share(54, self.charts["jet efficiency"]))
        return share(1, share(52, self.charts["thrust"]), right, across=True)


class JetDesignPage(Page):
    """The nozzle, impeller and gear ratio of least power for this hull."""

    title, menu = "Size a waterjet", "Ship"
    leads = True
    settings = (LIMITS,)
    form = (
        Group("Waterjet's limits", LIMITS.of, starts=ship_inputs.starts_from_jet),
        _PUMP,
        ship_inputs.SERVICE,
        ship_inputs.HULL,
        ship_inputs.ENGINE,
    )

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.charts = {name: LiveChart(f"sized {name}") for name in ("thrust", "efficiency")}
        self._adopt = button(bench, "Put it on the ship", self.adopt)
        self.actions = [self._adopt]

    def adopt(self) -> None:
        """Give the ship the designed jet, with its gear ratio and speed."""
        if design := _design(self.bench).result:
            self.bench.become(design.ship)

    def subject(self) -> Answer[Ship | Duty]:
        answer = _design(self.bench)
        return Answer(answer.result.ship if answer.result else None, answer.reason)

    def working(self) -> Working:
        answer, units = _design(self.bench), self.bench.units
        if answer.result is None:
            return unexplained(self.title, self.in_own_words(answer.reason), units)
        return of_jet_design(answer.result, units)

    def draw(self) -> None:
        design, ship, units = _design(self.bench).result, _sized(self.bench), self.bench.units
        self._adopt.disabled = design is None or bool(design.remarks.of_level("bad"))
        no_jet = nothing("No waterjet", "The verdict says why.")
        self.charts["thrust"].draw(jet_charts.thrust(ship, units) if ship else no_jet)
        self.charts["efficiency"].draw(jet_charts.efficiency(ship, units) if ship else no_jet)

    def summary(self) -> Summary:
        design, ship, units = _design(self.bench).result, _sized(self.bench), self.bench.units
        values: dict[str, Any] = {}
        if design is None or ship is None:
            findings = [Finding("bad", _design(self.bench).reason)]
        else:
            findings = judge_jet_design(design, units)
            values = ship.figures | design.waterjet.values() | {"gear_ratio": design.gear_ratio}
        figures = [
            Figure("nozzle_area_m2", "Nozzle area"),
            Figure("impeller_diameter_m", "Impeller"),
            Figure("gear_ratio", "Gear ratio"),
            Figure("rpm", "Impeller speed"),
            Figure(
                "brake_power_kw",
                "Brake power",
                4,
                f"now {units.text('power_kw', self.bench.assessment.figures['brake_power_kw'])}",
            ),
            Figure("propulsive_efficiency", "Efficiency ηD", 3),
            Figure("suction_specific_speed", "Suction speed S", 3),
        ]
        return Summary(figures, {} if findings[0].level == "bad" else values, findings)


_COLUMNS = {
    "speed_knots": "Speed",
    "waterjet_power_kw": "Waterjet",
    "propeller_power_kw": "Propeller",
    "impeller_diameter_m": "Impeller",
    "diameter_m": "Propeller",
    "notes": "Notes",
}


class RivalsPage(SlowPage):
    """The best waterjet against the best propeller, over design speed."""

    title, menu = "Jet or propeller", "Ship"
    settings = (TERMS,)
    form = (
        Group(
            "Terms",
            TERMS.of,
            estimates=lambda bench: TERMS.of(bench).estimates(bench.ship),
            starts=ship_inputs.starts_from_jet,
        ),
        _PUMP,
        ship_inputs.SERVICE,
        ship_inputs.HULL,
    )

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.sheet, self.charts = Sheet(), {"rivals": LiveChart("rivals")}

    def layout(self) -> Any:
        return share(1, share(52, self.charts["rivals"]), share(48, self.sheet), across=True)

    def work(self) -> Callable[[], tuple[pd.DataFrame, Notes]]:
        return partial(rivals, self.bench.ship.copy(), TERMS.of(self.bench).copy())

    def present(self, table: pd.DataFrame | None, waiting: str) -> None:
        units = self.bench.units
        self.sheet.html = "" if table is None else as_html(table, _COLUMNS, units)
        self.charts["rivals"].draw(
            nothing("", waiting) if table is None else jet_charts.against_propeller(table, units)
        )

    def findings(self) -> list[Finding]:
        ship = self.bench.ship
        drag = TERMS.of(self.bench).estimates(ship)["appendage_drag_percent"]
        assumed = " (assumed)" * (TERMS.of(self.bench).appendage_drag_percent is None and drag > 0)
        terms = (
            f"The propeller is the better of a B-series and a KCA one within its cavitation limit, with {drag:g} % "
            f"more drag for its shafts{assumed}. Both have a free gear ratio. The figures above are the ship's as it "
            "is now."
        )
        return [Finding("note", terms)]

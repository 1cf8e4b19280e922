"""Where on the blades cavitation starts, and at what speed."""

from math import isfinite
from typing import Any, ClassVar

from ...charts import cavitating_blade_chart, inception_charts
from ...charts.entry import ShipChart
from ...measurements.tank.inception import inception_of
from ...studies.assessment import Assessment
from ...studies.breakdown_verdict import breaks_down
from ...studies.finding import Finding
from ...studies.inception.disc import KINDS, stand_ins
from ...studies.inception.speeds import figure_name
from ...studies.inception.verdict import in_range, judge_inception
from ...studies.inception.view import View
from ...working.inception import of_inception
from ...working.steps import Working, unexplained
from .. import ship_inputs
from ..components.form import Group
from ..components.readout import Figure
from ..settings import Setting
from .base import Page, Tables, share

VIEW = Setting("inception", View)
_BROKEN_DOWN = Finding(
    "bad", "Cavitation breaks the thrust down before the ship's speed, as the desk explains. This page leaves that out."
)


class InceptionPage(Page):
    """Where and at what speed each kind of cavitation starts, to rank designs by."""

    title, menu, drive = "Inception", "Propeller", "propeller"
    leads = True
    settings = (VIEW,)
    form = (
        Group("Shown", VIEW.of, unmarked=True),
        Group("Blades and inflow", lambda bench: bench.ship.inception, estimates=lambda bench: stand_ins(bench.ship)),
        *ship_inputs.ALL,
    )
    ship_charts: ClassVar[dict[str, ShipChart]] = {
        "bucket": inception_charts.bucket,
        "section pressure": inception_charts.pressure,
        "cavitating blade": cavitating_blade_chart.of_ship,
        "inception speeds": inception_charts.speeds,
    }

    def layout(self) -> Any:
        bucket, pressure, blade, speeds = (share(1, chart) for chart in self.charts.values())
        return share(1, share(1, bucket, pressure, across=True), share(1, blade, speeds, across=True))

    def draw(self) -> None:
        bench, view = self.bench, VIEW.of(self.bench)
        shown = bench.assessment, bench.units, bench.ghosts
        self.charts["bucket"].draw(inception_charts.bucket(*shown, view))
        self.charts["section pressure"].draw(inception_charts.pressure(*shown, view))
        self.charts["cavitating blade"].draw(cavitating_blade_chart.of_ship(*shown, view))
        self.charts["inception speeds"].draw(inception_charts.speeds(*shown))

    def values(self, ship: Assessment) -> dict[str, float]:
        found = inception_of(ship, self.bench.assessment).result
        return {onset.name: onset.speeds[0] for onset in found.onsets} if found else {}

    def figures(self) -> list[Figure]:
        if (found := inception_of(self.bench.assessment).result) is None:
            return [Figure(figure_name(kind), f"{kind.capitalize()} from") for kind in KINDS]
        figures = []
        for onset in found.onsets:
            speed = onset.speeds[0]
            label = "from" if isfinite(speed) else f"(none to {found.top_knots:.3g} kn)"
            detail = in_range(onset, found.top_knots)
            if onset.is_too_early:
                label, detail = "not before", "too sharp a nose for the method"
            digits = 3 if speed >= 10 else 2
            figures.append(Figure(onset.name, f"{onset.kind.capitalize()} {label}", digits, detail))
        return figures

    def findings(self) -> list[Finding]:
        answer = inception_of(self.bench.assessment)
        found = judge_inception(answer.result) if answer.result else [Finding("bad", answer.reason)]
        return [_BROKEN_DOWN, *found] if breaks_down(self.bench.assessment) else found

    def working(self) -> Working:
        answer, units = inception_of(self.bench.assessment), self.bench.units
        return of_inception(answer.result, units) if answer.result else unexplained(self.title, answer.reason, units)

    def tables(self) -> Tables:
        found = inception_of(self.bench.assessment).result
        return {"Inception speeds": lambda: found.table().reset_index()} if found else {}

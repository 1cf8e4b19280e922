"""What every page has: a form at the side, key figures and a verdict on top, and charts."""

from collections.abc import Callable, Sequence
from typing import Any, ClassVar

import pandas as pd
import panel as pn

from ...charts.gallery import ShipChart
from ...propeller.cavitation import LIMITS
from ...studies.assessment import Assessment
from ...studies.powering import predict
from ...studies.verdict import Finding, judge
from ...working import explain
from ...working.steps import Working
from .. import forms
from ..inputs import Group
from ..live import LiveChart
from ..readout import Figure, Readout
from ..workbench import TOO_LONG, Workbench

Tables = dict[str, Callable[[], pd.DataFrame]]
"""Tables by title, each made only when it is asked for."""


def share(weight: float, *items: Any, across: bool = False) -> Any:
    """A box that takes its `weight` of the room in its parent."""
    styles = {"flex": f"{weight} 1 0", "min-width": "0", "min-height": "0"}
    return (pn.Row if across else pn.Column)(*items, sizing_mode="stretch_both", margin=0, styles=styles)


class Page:
    """A page about the ship. It is made when it is first opened, and computes only while it is shown.

    A page's docstring is its line in the menu.
    """

    title: ClassVar[str]
    menu: ClassVar[str] = ""
    """Without a menu the page is a tab of its own."""
    explained: ClassVar[bool] = True
    """Whether a click on a key figure finds its step in the working."""
    form: ClassVar[Sequence[Group]] = forms.SHIP
    ship_charts: ClassVar[dict[str, ShipChart]] = {}

    def __init__(self, bench: Workbench) -> None:
        self.bench = bench
        self.charts = {name: LiveChart(name) for name in self.ship_charts}
        self.actions: list[Any] = []
        """Buttons that stand beside the tabs."""

    def layout(self) -> Any:
        """The page's charts, arranged."""
        return share(1, *(share(1, chart) for chart in self.charts.values()), across=True)

    def refresh(self, readout: Readout) -> None:
        """Bring the page up to date."""
        bench = self.bench
        for name, chart in self.ship_charts.items():
            self.charts[name].draw(chart(bench.assessment, bench.units, bench.pinned))
        pinned = self.values(bench.pinned) if bench.pinned else None
        findings = self.with_message(self.findings())
        readout.display(self.figures(), self.values(bench.assessment), findings, bench.units, pinned, self.explained)

    def values(self, ship: Assessment) -> dict[str, float]:
        """The values of the key figures, for the ship or for the pinned one."""
        return ship.figures

    def tables(self) -> Tables:
        """The tables behind the page, for export."""
        ship = self.bench.assessment
        return {"Prediction": lambda: predict(ship.ship, ship.over_speed.columns["speed_knots"].round(6))}

    def working(self) -> Working:
        """How the page's key figures were reached."""
        return explain.of_ship(self.bench.assessment, self.bench.units)

    def findings(self) -> list[Finding]:
        """The verdict."""
        return judge(self.bench.assessment, self.bench.units)

    def with_message(self, findings: list[Finding]) -> list[Finding]:
        """The findings, led by the reason why the last action failed."""
        bench = self.bench
        unlinked = [Finding("warning", TOO_LONG)] if bench.served and not bench.link else []
        return [Finding("bad", bench.message), *findings] if bench.message else [*findings, *unlinked]

    def figures(self) -> list[Figure]:
        """The key figures."""
        ship, units, values = self.bench.ship, self.bench.units, self.bench.assessment.figures
        optimum = self.bench.assessment.optimum
        each = ", each" if ship.shafts > 1 else ""
        rated_rpm = 100 * values["engine_rpm"] / ship.engine.rated_rpm
        rate = "given rate" if ship.engine.best_sfc_g_kwh or ship.engine.shop_test else "assumed rate"
        return [
            Figure("rpm", "Propeller speed", 4, f"{rated_rpm:.0f} % of rated"),
            Figure("brake_power_kw", f"Brake power{each}", 4, f"{100 * values['engine_load']:.0f} % of rated"),
            Figure("efficiency", "Efficiency η₀", 3, f"optimum {optimum.efficiency:.3f}" if optimum else ""),
            Figure("thrust_kn", f"Thrust{each}", 4, f"slip {units.text('slip_percent', values['slip_percent'], 3)}"),
            Figure("bp", "Bp", 3, f"δ {units.text('delta', values['delta'], 3)}, J {values['j']:.3f}"),
            Figure("input_power_kw", "Power drawn") if ship.engine.electric else Figure("fuel_kg_h", "Fuel", 3, rate),
            Figure("required_area_ratio", "Area ratio needed", 3, LIMITS[ship.propeller.cavitation_limit]),
            Figure("pitch_angle_deg", "Pitch angle", 3, f"P/D {values['pitch_ratio']:.3f}")
            if ship.propeller.controllable_pitch
            else Figure("light_running_margin", "Light running", 2, "margin on rpm"),
        ]

"""How the engine matches the propeller, and what the two can pull."""

from typing import Any, ClassVar

import numpy as np

from ...charts import engine_charts, towing_chart
from ...charts.gallery import ShipChart
from ...notes import sentence
from ...studies.assessment import Assessment
from ...studies.towing import towing
from ...studies.verdict import Finding, judge_engine
from ...units import KGF, rounded
from ...working import explain
from ...working.steps import Working
from .. import forms
from ..readout import Figure
from .base import Page, Tables, share


class EnginePage(Page):
    """The load diagram, the margins, the top speed and the fuel."""

    title, menu = "Engine", "Ship"
    form = forms.ENGINE
    ship_charts: ClassVar[dict[str, ShipChart]] = {"load": engine_charts.load_diagram, "fuel": engine_charts.fuel}

    def layout(self) -> Any:
        return share(1, share(62, self.charts["load"]), share(38, self.charts["fuel"]), across=True)

    def values(self, ship: Assessment) -> dict[str, float]:
        top = ship.top_speed
        return ship.figures | {"top_speed_knots": np.nan if isinstance(top, str) else top.speed_knots}

    def working(self) -> Working:
        top, own = self.bench.assessment.top_speed, super().working()
        if isinstance(top, str):
            return own
        at_top = explain.of_top_speed(top, own.units).sections
        fastest = [each for each in at_top if any(step.name == "top_speed_knots" for step in each.steps)]
        return Working(own.title, [*own.sections, *fastest], own.units)

    def figures(self) -> list[Figure]:
        top, values = self.bench.assessment.top_speed, self.bench.assessment.figures
        use = (
            [
                Figure("input_power_kw", "Power drawn"),
                Figure("energy_kwh_day", "Energy a day"),
                Figure("energy_kwh_mile", "Energy a mile", 3),
            ]
            if self.bench.ship.engine.electric
            else [
                Figure("fuel_t_day", "Fuel a day", 3, self.bench.units.text("sfc_g_kwh", values["sfc_g_kwh"])),
                Figure("fuel_kg_mile", "Fuel a mile", 3),
                Figure("co2_t_day", "CO₂ a day", 3),
                Figure("co2_kg_mile", "CO₂ a mile", 3),
            ]
        )
        return [
            Figure("top_speed_knots", "Top speed", 4, "" if isinstance(top, str) else f"{top.limit} limit"),
            Figure("brake_power_kw", "Brake power", 4, f"at {values['engine_rpm']:,.0f} rpm"),
            Figure("engine_margin", "Engine margin", 3, "rated power unused"),
            Figure("light_running_margin", "Light running", 2, "margin on rpm"),
            *use,
        ]

    def findings(self) -> list[Finding]:
        assessment, units = self.bench.assessment, self.bench.units
        if not assessment.running.revolutions > 0:
            return super().findings()
        verdict = judge_engine(assessment, units)
        if isinstance(top := assessment.top_speed, str):
            return [verdict, Finding("bad", top)]
        turned = f" and P/D {top.pitch_ratio:.3f}" if top.ship.controllable_pitch else ""
        fastest = (
            f"Its top speed is {top.speed_knots:.2f} kn, on {units.text('brake_power_kw', top.brake_power_kw)} at "
            f"{top.engine_rpm:,.0f} rpm{turned}, where the {top.limit} limit binds."
        )
        return [verdict, Finding("note", fastest), *([Finding("note", sentence(top.notes))] if top.notes else [])]


class TowingPage(Page):
    """The bollard pull, and the pull over speed."""

    title, menu = "Towing", "Ship"
    ship_charts: ClassVar[dict[str, ShipChart]] = {"pull": towing_chart.pull, "full pull": towing_chart.running}

    def layout(self) -> Any:
        return share(1, share(62, self.charts["pull"]), share(38, self.charts["full pull"]), across=True)

    def values(self, ship: Assessment) -> dict[str, float]:
        if isinstance(tow := ship.towing, str):
            return {}
        own = {name: float(values[-1]) for name, values in tow.columns.items()}
        return own | {"bollard_pull_kn": float(tow.columns["pull_kn"][0])}

    def tables(self) -> Tables:
        return {"Towing": lambda: towing(self.bench.ship)}

    def working(self) -> Working:
        return explain.of_towing(self.bench.assessment, self.bench.units)

    def figures(self) -> list[Figure]:
        at, values = f"at {self.bench.ship.speed_knots:.4g} kn", self.values(self.bench.assessment)
        nozzle = f"{100 * values['nozzle_share']:.0f} % by the nozzle" if "nozzle_share" in values else at
        tonnes = rounded(values.get("bollard_pull_kn", np.nan) / KGF, 3)
        return [
            Figure("bollard_pull_kn", "Bollard pull", 4, f"{tonnes} tonnes-force"),
            Figure("pull_kn", "Pull", 4, at),
            Figure("thrust_kn", "Thrust of a shaft", 4, nozzle),
            Figure("brake_power_kw", "Brake power", 4, at),
            Figure("rpm", "Shaft speed", 4, at),
            Figure("thrust_deduction", "Thrust deduction", 3, at),
        ]

    def findings(self) -> list[Finding]:
        ship, units, tow = self.bench.ship, self.bench.units, self.bench.assessment.towing
        if isinstance(tow, str):
            return [Finding("bad", tow)]
        pull, notes = tow.columns["pull_kn"], tow.notes.column(tow.columns["pull_kn"].shape)
        findings = [Finding("note", sentence(notes[-1]))] if notes[-1] else []
        if pull[0] >= 0 and (
            beyond := [note.text for note in tow.notes if note.out_of_range and np.ravel(note.where)[0]]
        ):
            findings += [Finding("warning", f"At the bollard {text}.") for text in beyond if text not in notes[-1]]
        if not pull[-1] >= 0:
            return [Finding("bad", finding.text) for finding in findings]
        text = f"At {ship.speed_knots:.4g} kn it pulls {units.text('pull_kn', pull[-1])}, on the {tow.limits[-1]} limit"
        if ship.tow_force_kn:
            text += f", and its tow needs {units.text('pull_kn', ship.tow_force_kn)}"
        at_rest = (
            f"At the bollard the {tow.limits[0]} limit binds, at {100 * tow.columns['engine_load'][0]:.0f} % load."
        )
        level: Any = "good" if pull[-1] >= ship.tow_force_kn else "bad"
        return [Finding(level, f"{text}."), *[Finding("note", at_rest)] * bool(tow.limits[0]), *findings]

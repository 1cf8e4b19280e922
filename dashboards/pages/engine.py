"""How the engine matches the propeller, and what the two can pull."""

from typing import Any, ClassVar

import numpy as np

from ...charts import engine_charts, power_flow_chart, towing_chart
from ...charts.entry import ShipChart
from ...notes import Notes
from ...studies.assessment import Assessment
from ...studies.design.round_figures import held_pull
from ...studies.engine_verdict import judge_engine, judge_top_speed, limit_in_words
from ...studies.finding import Finding, findings_of
from ...studies.running.towing import towing
from ...units import KGF, Units, rounded
from ...working.ship import of_ship, of_top_speed, of_towing
from ...working.steps import Working
from .. import ship_inputs
from ..components.readout import Figure
from ..key_figures import top_speed_figure, typical_power, with_top_speed
from .base import Page, Tables, share

ENGINE_FIRST = (ship_inputs.ENGINE, ship_inputs.SERVICE, *ship_inputs.DRIVE, ship_inputs.HULL)


def working_with_top_speed(ship: Assessment, units: Units) -> Working:
    """A ship's prediction, and then its top speed."""
    top, own = ship.top_speed.result, of_ship(ship, units)
    if top is None:
        return own
    return Working(own.title, [*own.sections, of_top_speed(top, units).sections[0]], units)


class EnginePage(Page):
    """The load diagram, the margins, the top speed, the fuel, and where the power goes."""

    title, menu = "Engine", "Ship"
    form = ENGINE_FIRST
    ship_charts: ClassVar[dict[str, ShipChart]] = {
        "load": engine_charts.load_diagram,
        "fuel": engine_charts.fuel,
        "power flow": power_flow_chart.of_ship,
    }

    def layout(self) -> Any:
        right = share(45, share(62, self.charts["fuel"]), share(38, self.charts["power flow"]))
        return share(1, share(55, self.charts["load"]), right, across=True)

    def values(self, ship: Assessment) -> dict[str, float]:
        return with_top_speed(ship)

    def working(self) -> Working:
        return working_with_top_speed(self.bench.assessment, self.bench.units)

    def figures(self) -> list[Figure]:
        top, values = self.bench.assessment.top_speed.result, self.bench.assessment.figures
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
            top_speed_figure(top),
            Figure(
                "brake_power_kw",
                "Brake power",
                4,
                typical_power(self.bench.assessment, self.bench.units) or f"at {values['engine_rpm']:,.0f} rpm",
            ),
            Figure("engine_margin", "Engine margin", 3, "rated power unused"),
            Figure("light_running_margin", "Light running", 2, "at rated power"),
            *use,
        ]

    def findings(self) -> list[Finding]:
        assessment, units = self.bench.assessment, self.bench.units
        if not assessment.running.revolutions > 0:
            return super().findings()
        notes = assessment.running.notes
        if notes.of_level("bad"):
            return findings_of(notes)
        return [judge_engine(assessment, units), *judge_top_speed(assessment.top_speed, units)]


class TowingPage(Page):
    """The bollard pull, and the pull over speed."""

    title, menu = "Towing", "Ship"
    leads = True
    ship_charts: ClassVar[dict[str, ShipChart]] = {"pull": towing_chart.pull, "full pull": towing_chart.running}

    def layout(self) -> Any:
        return share(1, share(62, self.charts["pull"]), share(38, self.charts["full pull"]), across=True)

    def values(self, ship: Assessment) -> dict[str, float]:
        tow = ship.towing.result
        if tow is None:
            return {}
        useless = tow.notes.of_level("bad").untested(tow.columns["pull_kn"].shape)
        columns = {name: np.where(useless, np.nan, values) for name, values in tow.columns.items()}
        own = {name: float(values[-1]) for name, values in columns.items()}
        at_rest = {f"bollard_{name}": float(columns[name][0]) for name in ("pull_kn", "pitch_angle_deg") if name in own}
        pulls = {"pull_kn": own["pull_kn"], "bollard_pull_kn": at_rest["bollard_pull_kn"]}
        return own | at_rest | {name: held_pull(pull, self.bench.units) for name, pull in pulls.items()}

    def tables(self) -> Tables:
        return {"Towing": lambda: towing(self.bench.ship)}

    def working(self) -> Working:
        return of_towing(self.bench.assessment, self.bench.units)

    def figures(self) -> list[Figure]:
        at, values = f"at {self.bench.ship.speed_knots:.4g} kn", self.values(self.bench.assessment)
        nozzle = f"{100 * values['nozzle_share']:.0f} % by the nozzle" if "nozzle_share" in values else at
        tonnes = rounded(values.get("bollard_pull_kn", np.nan) / KGF, 3)
        at_rest = f"at the bollard {values.get('bollard_pitch_angle_deg', np.nan):.2f}°"
        angle = [Figure("pitch_angle_deg", "Angle at full pull", 4, at_rest)]
        return [
            Figure("bollard_pull_kn", "Bollard pull", 4, f"{tonnes} tonnes-force"),
            Figure("pull_kn", "Pull", 4, at),
            *(angle if self.bench.ship.controllable_pitch else []),
            Figure("thrust_kn", "Thrust of a shaft", 4, nozzle),
            Figure("brake_power_kw", "Brake power", 4, at),
            Figure("rpm", "Shaft speed", 4, at),
            Figure("thrust_deduction", "Thrust deduction", 3, at),
        ]

    def findings(self) -> list[Finding]:
        ship, units, tow = self.bench.ship, self.bench.units, self.bench.assessment.towing.result
        if tow is None:
            return [Finding("bad", self.bench.assessment.towing.reason)]
        pull, loads = tow.columns["pull_kn"], tow.columns["engine_load"]
        own, at_rest = tow.notes.of_row(-1, pull.shape), tow.notes.of_row(0, pull.shape)
        findings = findings_of(own)
        if pull[0] >= 0:
            only_at_rest = [note for note in at_rest.of_level("warning") if note.text not in str(own)]
            findings += [Finding("warning", f"At the bollard {Notes(only_at_rest)}.")] if only_at_rest else []
        if own.of_level("bad"):
            return findings
        if not pull[-1] > 0:
            return [Finding("bad", finding.text) for finding in findings]
        pulls = units.text("pull_kn", held_pull(pull[-1], units))
        text = f"At {ship.speed_knots:.4g} kn in calm water it pulls {pulls}"
        if ship.controllable_pitch:
            text += f" with the blades turned to {tow.columns['pitch_angle_deg'][-1]:.2f}°"
        if tow.limits[-1]:
            text += f", on the {limit_in_words(ship, tow.limits[-1])}"
        if ship.tow_force_kn:
            text += f", and its tow needs {units.text('pull_kn', ship.tow_force_kn)}"
        verdict = [Finding("good" if pull[-1] >= ship.tow_force_kn else "bad", f"{text}.")]
        if tow.limits[0]:
            binds = f"At the bollard the {limit_in_words(ship, tow.limits[0])} binds, at {100 * loads[0]:.0f} % load."
            verdict.append(Finding("note", binds))
        return [*verdict, *findings]

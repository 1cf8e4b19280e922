"""Controllable pitch: a trial, the turned blade, and the combinator."""

from collections.abc import Mapping
from statistics import fmean
from typing import Any, ClassVar

import numpy as np

from ...charts import combinator_chart, open_water_chart, trial_charts, turned_blade_chart
from ...charts.entry import ShipChart
from ...charts.hand import SPEED
from ...engine.model import TRIAL_INPUTS
from ...measurements import pitch_trial
from ...measurements.pitch_theory import disagreement, theory_of
from ...notes import sentence
from ...propeller.blade_element import TRUSTED_DEG
from ...ship import Ship
from ...studies.assessment import Assessment
from ...studies.finding import Finding, findings_of
from ...studies.pitch.combinator import combinator, schedules_of, with_turning_blades
from ...studies.pitch.turned_blade import turned_blade
from ...working.pitch import of_combinator, of_pitch_trial
from ...working.steps import Working
from ..components.form import Group
from ..components.readout import Figure
from ..workbench import Workbench
from .base import Page, Tables, share
from .engine import ENGINE_FIRST
from .measured import MeasuredPage, Shown, holder


def _on_trial(bench: Workbench) -> Ship:
    return holder(bench, "pitch_trial")


def _mean_speed(bench: Workbench) -> Mapping[str, float]:
    record = _on_trial(bench).pitch_trial
    speeds = record.runs.get("speed_knots") if record and record.runs else None
    return {"standard_speed_knots": fmean(speeds)} if speeds else {}


_TRIAL_FORM = (
    Group("Pitch trial", lambda bench: _on_trial(bench).pitch_trial, estimates=_mean_speed),
    Group(
        "Engine on trial",
        lambda bench: _on_trial(bench).engine,
        ("barred_rpm", *TRIAL_INPUTS, "cylinders", "kind", "rated_power_kw", "rated_rpm", "gear_ratio"),
        starts=lambda _: {"least_exhaust_temperature_c": 250, "greatest_exhaust_temperature_c": 450, "surge_rpm": 200},
    ),
    Group(
        "Propeller on trial",
        lambda bench: _on_trial(bench).propeller,
        (
            "diameter_m",
            "pitch_offset_deg",
            "controllable_pitch",
            "design_pitch_ratio",
            "series",
            "blades",
            "area_ratio",
        ),
    ),
    Group("Theory", _on_trial, ("tow_force_kn",)),
)


class PitchPage(MeasuredPage):
    """A trial at several pitch angles: the faired runs, the angle to choose, and theory."""

    title, menu = "Pitch trial", "Measure"
    form = _TRIAL_FORM
    record, slot = "pitch_trial", "pitch-trial"
    places: ClassVar[dict[str, float]] = {"trial": 1, "trial engine": 1}

    def analyse(self, ship: Ship) -> Shown:
        trial, units = pitch_trial.recorded(ship), self.bench.units
        theory, best = theory_of(trial), trial.recommended_deg
        values = {name: float(each[0]) for name, each in trial.faired(np.array([best])).items()}
        labels = {"rpm": "Shaft speed", "indicated_power_kw": "Indicated power", "fuel_kg_h": "Fuel"}
        labels |= {"peak_pressure_mpa": "Peak pressure", "exhaust_temperature_c": "Exhaust"}
        figures = [
            Figure("pitch_angle_deg", "Recommended", 3, f"at {trial.standard_speed_knots:.4g} kn"),
            *(
                Figure(name, label, 3, f"scatter ± {units.difference(name, trial.scatter[name], 2)}")
                for name, label in labels.items()
                if name in trial.fits
            ),
        ]
        findings = [
            Finding("good" if np.isfinite(best) else "bad", trial.reasons[0]),
            *(
                Finding("warning", f"Run {row + 1} contradicts itself. {text} Leave it out, or mend it.")
                for row, text in trial.suspect_runs.items()
                if trial.kept[row]
            ),
            *(Finding("warning", sentence(note.text)) for note in trial.remarks if note.out_of_range),
            Finding("note", disagreement(trial, theory, units)),
            *(Finding("note", sentence(note.text)) for note in trial.remarks if not note.out_of_range),
        ]
        charts = [trial_charts.running(trial, theory, units), trial_charts.engine(trial, units)]
        tables: Tables = {"Faired trial": trial.at, "Corrected runs": lambda: trial.runs}
        return Shown(charts, figures, values, findings, tables, of_pitch_trial(trial, units))


class TurnedBladePage(Page):
    """Angle of attack and loading along a blade that is turned from its design pitch."""

    title, menu, drive = "Turned blade", "Propeller", "propeller"
    ship_charts: ClassVar[dict[str, ShipChart]] = {
        "turned": turned_blade_chart.of_ship,
        "curves": open_water_chart.of_ship,
    }

    def findings(self) -> list[Finding]:
        propeller, blade = self.bench.ship.propeller, turned_blade(self.bench.assessment)
        if blade is None:
            return super().findings()
        if not (propeller.controllable_pitch and propeller.design_pitch_ratio):
            how = "To turn them, tick Controllable pitch, and then move the pitch."
            return [Finding("note", f"These blades are at the pitch that they were shaped for. {how}")]
        shift = "more at the tip than at the root" if blade.turn_deg else "nowhere"
        text = (
            f"Every section turns by the same angle, which changes the pitch {shift}. Against a blade shaped for this "
            f"duty, that {'costs' if blade.efficiency_loss >= 0 else 'gains'} {abs(blade.efficiency_loss):.4f} in η₀."
        )
        trust = f"The model can be trusted to {TRUSTED_DEG:g}° either way."
        return [Finding("note", text), Finding("warning" if abs(blade.turn_deg) > TRUSTED_DEG else "note", trust)]


class CombinatorPage(Page):
    """The pitch and rpm of least fuel at every speed."""

    title, menu, drive = "Combinator", "Propeller", "propeller"
    form = ENGINE_FIRST
    ship_charts: ClassVar[dict[str, ShipChart]] = {"map": combinator_chart.fuel_map, "ways": combinator_chart.savings}
    leads = True

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.charts["ways"].hand = SPEED

    def layout(self) -> Any:
        return share(1, share(62, self.charts["map"]), share(38, self.charts["ways"]), across=True)

    def tables(self) -> Tables:
        return {"Combinator": lambda: combinator(with_turning_blades(self.bench.ship))}

    def values(self, ship: Assessment) -> dict[str, float]:
        row = int(np.searchsorted(schedules_of(ship).columns["speed_knots"], ship.ship.speed_knots))
        values = {name: float(values[row]) for name, values in schedules_of(ship).columns.items()}
        return {} if ship.running.notes.of_level("bad") else values

    def working(self) -> Working:
        return of_combinator(self.bench.ship, self.values(self.bench.assessment), self.bench.units)

    def figures(self) -> list[Figure]:
        ship, now, text = self.bench.ship, self.bench.assessment.figures, self.bench.units.text
        labels = {"pitch_angle_deg": "Best pitch angle", "rpm": "Shaft speed", "brake_power_kw": "Brake power"}
        labels[ship.engine.consumes] = "Power drawn" if ship.engine.electric else "Fuel"
        return [
            *(Figure(name, label, 4, f"now {text(name, now[name])}") for name, label in labels.items()),
            Figure("constant_rpm_saving_percent", "Saving on constant rpm", 2, "at the rated rpm"),
            Figure("fixed_pitch_saving_percent", "Saving on fixed pitch", 2, "at the design pitch"),
        ]

    def findings(self) -> list[Finding]:
        ship, schedules = self.bench.ship, schedules_of(self.bench.assessment)
        speeds = schedules.columns["speed_knots"]
        row = int(np.searchsorted(speeds, ship.speed_knots))
        notes = schedules.notes.of_row(row, speeds.shape)
        if notes.of_level("bad"):
            return findings_of(notes)
        fixed = [Finding("note", "This ship's pitch is fixed. Here its blades are turned as if it were not.")]
        stopped = [Finding("note", f"At this speed the best pitch stands on a limit: {schedules.limits[row]}.")]
        return [
            *fixed * (not ship.propeller.controllable_pitch),
            *stopped * bool(schedules.limits[row]),
            *(
                Finding("warning" if "no solution" in text.lower() else level, text)
                for level, text in findings_of(notes)
            ),
        ] or [Finding("good", "No limit binds at this speed.")]

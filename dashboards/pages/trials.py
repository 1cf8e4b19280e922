"""A speed trial, from the track to a calibrated ship."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import ClassVar

import numpy as np
import pandas as pd

from ...charts import sea_charts
from ...charts.table_chart import over
from ...errors import InputError
from ...measurements.sea.speed_trial import SpeedTrial, recorded
from ...measurements.sea.steady import find_runs
from ...measurements.sea.track import Track
from ...measurements.sea.wind import usual_side_area
from ...model.fields import Frozen
from ...records import SeaTrialRecord
from ...ship import Ship
from ...studies.finding import Finding
from ...studies.running.powering import run
from ...units import Units
from ...working.sea_trial import of_speed_trial
from ..components.form import Group
from ..components.readout import Figure
from ..workbench import Workbench
from .measured import Shown, Step, SteppedPage, findings_of, holder


@lru_cache(maxsize=4)
def _track(fixes: Frozen) -> Track:
    return Track.of(fixes.frame())


@lru_cache(maxsize=8)
def _runs(fixes: Frozen, times: tuple[float, ...] | None) -> pd.DataFrame:
    return find_runs(_track(fixes), None if times is None else zip(times[::2], times[1::2], strict=True))


def _record(ship: Ship) -> SeaTrialRecord:
    return ship.sea_trial or SeaTrialRecord()


def _with_speeds(ship: Ship, found: pd.DataFrame) -> Ship:
    """The ship with the track's speeds in its table of runs, which has a row for each run or each double run."""
    table = frozen.frame() if (frozen := _record(ship).runs) else pd.DataFrame()
    pairs = found.dropna(subset="double_run").drop_duplicates("double_run")
    if len(table) == len(found):
        middle = (found["start_s"] + found["end_s"]) / 2
        table = table.drop(columns="time", errors="ignore").assign(
            speed_knots=found["speed_knots"], heading_deg=found["heading_deg"], time_s=middle
        )
    elif len(table) == len(pairs):
        table = table.assign(speed_knots=pairs["mean_speed_knots"].to_numpy())
    else:
        raise InputError(
            f"The track has {len(found)} runs in {len(pairs)} pairs, and the table of rpm and power {len(table)} rows. "
            "Bring in a speed trial with a row for each run or each pair."
        )
    return ship.copy(sea_trial=_record(ship).copy(runs=table.round({"speed_knots": 3, "heading_deg": 1})))


def _show_track(ship: Ship, units: Units) -> Shown:
    record = _record(ship)
    if record.track is None:
        raise InputError("This step needs a track: NMEA, GPX, or a table of positions. The next steps do without one.")
    track, runs = _track(record.track), _runs(record.track, record.run_times_s)
    figures = [
        Figure("fixes", "Fixes", len(str(len(track))), f"{np.count_nonzero(~track.tame):,} wild"),
        Figure("runs", "Runs", len(str(len(runs))), f"{runs['double_run'].nunique()} double runs"),
        Figure("speed_knots", "Fastest double run"),
        Figure("uncertainty_knots", "Greatest uncertainty", 2, "of a run"),
    ]
    values = {
        "fixes": len(track),
        "runs": len(runs),
        "speed_knots": runs["mean_speed_knots"].max(),
        "uncertainty_knots": runs["uncertainty_knots"].max(),
    }
    how = (
        "The runs are yours. Empty their times at the left to find them again."
        if record.run_times_s
        else "The runs were found where speed and course held steady."
    )
    none = "The track has no steady, straight run of 30 s and 300 m. Drag across the speed chart to set one yourself."
    findings = [
        Finding("note", f"{how} The button puts their speeds in the table of runs.")
        if len(runs)
        else Finding("warning", none)
    ]
    findings += [Finding("warning", f"Run {row + 1}: {text}.") for row, text in enumerate(runs["notes"]) if text][:2]
    charts = [sea_charts.track_speed(track, runs), sea_charts.track_map(track, runs, units)]
    tables = {"Runs of the track": runs.copy, "Smoothed speed": track.speed}
    return Shown(
        charts,
        figures,
        {name: float(value) for name, value in values.items()},
        findings,
        tables,
        None,
        (lambda: _with_speeds(ship, runs)) if len(runs) else None,
    )


def _chosen(ship: Ship) -> tuple[SpeedTrial, int]:
    trial = recorded(ship)
    return trial, min(_record(ship).shown_run, len(trial.kept)) - 1


def _show_corrections(ship: Ship, units: Units) -> Shown:
    trial, row = _chosen(ship)
    names = ["current_knots", *(name for name in trial.columns if name.endswith("_correction_kw"))]
    runs = trial.runs.assign(run=np.arange(len(trial.kept)) + 1.0)
    charts = [
        sea_charts.waterfall(trial, row, units),
        over(runs.head(500), "run", names, "Every run", "", units, row if row < 500 else None),
    ]
    figures = [
        Figure("corrected_speed_knots", "Speed", 4, f"over ground {trial.columns['speed_knots'][row]:.2f}"),
        Figure(
            "corrected_power_kw",
            "Brake power",
            4,
            f"measured {units.text('power_kw', trial.columns['brake_power_kw'][row])}",
        ),
        Figure("corrected_rpm", "Shaft speed", 4, f"measured {trial.columns['rpm'][row]:,.1f}"),
    ]
    how = (
        "A correction is made when it is ticked and the runs have its columns. No conformity to a standard is claimed."
    )
    values = {name: float(each[row]) for name, each in trial.columns.items()}
    return Shown(
        charts,
        figures,
        values,
        findings_of(trial.ideal.notes, how),
        {"Trial": lambda: trial.runs},
        of_speed_trial(trial, units, row),
    )


def _show_result(ship: Ship, units: Units) -> Shown:
    (trial, row), reference = _chosen(ship), _record(ship).reference
    curve = reference.frame() if reference else None
    charts = [
        sea_charts.against_prediction(trial, name, units, curve) for name in ("brake_power_kw", "rpm", "wake_fraction")
    ]
    values = {name: float(each[row]) for name, each in trial.columns.items()}
    predicted = run(ship.copy(sea_margin=0), values["corrected_speed_knots"]).columns
    figures = [
        Figure("corrected_speed_knots", f"Run {row + 1}"),
        Figure(
            "corrected_power_kw",
            "Brake power",
            4,
            f"predicted {units.text('power_kw', float(predicted['brake_power_kw']))}",
        ),
        Figure("corrected_rpm", "Shaft speed", 4, f"predicted {float(predicted['rpm']):,.1f}"),
        Figure("j", "Advance ratio J", 3, f"KQ {values['kq']:.4f}"),
        Figure("wake_fraction", "Wake fraction", 2),
        Figure("thrust_kn", "Thrust"),
    ]
    how = (
        "The button gives the ship the resistance and wake that reproduce the trial with the "
        f"{ship.propeller.family.title} series."
    )
    tables = {"Trial": lambda: trial.runs}
    return Shown(
        charts,
        figures,
        values,
        findings_of(trial.remarks, how),
        tables,
        of_speed_trial(trial, units, row),
        lambda: trial.calibrated_ship,
    )


_SHOWN_ELSEWHERE = ("run_times_s", "leave_out", "wake_fraction", "runs", "track", "reference")
_CORRECTIONS = tuple(name for name in SeaTrialRecord.fields() if name not in _SHOWN_ELSEWHERE)


def _ship(bench: Workbench) -> Ship:
    return holder(bench, "sea_trial")


def _estimates(bench: Workbench) -> dict[str, float]:
    ship = _ship(bench)
    frontal_area = _record(ship).frontal_area_m2
    return {"side_area_m2": usual_side_area(frontal_area, ship.hull)} if frontal_area else {}


class TrialsPage(SteppedPage):
    """A speed trial: the track, the corrections, and a ship calibrated to it."""

    title, menu = "Trials", "Measure"
    record, first = "sea_trial", 2
    places: ClassVar[dict[str, float]] = {"trial first": 1, "trial second": 1, "trial third": 1}
    steps: ClassVar[dict[str, Step]] = {
        "1 Track": Step(_show_track, "track", ("run_times_s",), "Use these speeds", stays=True),
        "2 Corrections": Step(_show_corrections, "speed-trial", _CORRECTIONS),
        "3 Power and wake": Step(
            _show_result, "speed-trial", ("shown_run", "leave_out", "wake_fraction"), "Adopt the calibrated ship"
        ),
    }
    starts: ClassVar[dict[str, float]] = {
        "frontal_area_m2": 200,
        "side_area_m2": 800,
        "bow_length_m": 20,
        "wetted_area_m2": 1000,
        "wake_fraction": 0.2,
    }
    shared: ClassVar[Sequence[Group]] = (
        Group(
            "Its propeller",
            lambda bench: _ship(bench).propeller,
            ("diameter_m", "pitch_ratio", "area_ratio", "blades", "series"),
            remark=lambda bench: _ship(bench).remark,
        ),
        Group("The ship", _ship, ("shafts", "tow_force_kn")),
        Group(
            "Its hull",
            lambda bench: _ship(bench).hull,
            ("thrust_deduction", "relative_rotative_efficiency", "displacement_t"),
            estimates=lambda bench: bench.assessment.estimates,
        ),
        Group("Its engine", lambda bench: _ship(bench).engine, ("transmission_efficiency",)),
    )

    def groups(self) -> Sequence[Group]:
        own, *shared = super().groups()
        return [replace(own, estimates=_estimates), *shared]

    def draw(self) -> None:
        self.charts["trial first"].on_drag = self.set_run if self.step.slot == "track" else None
        super().draw()

    def set_run(self, start: float, end: float) -> None:
        """Make a run of a span of time, in place of those that it touches."""
        record = _record(_ship(self.bench))
        if record.track and end - start >= 3:
            spans = _runs(record.track, None if self.shown.result is None else record.run_times_s)[
                ["start_s", "end_s"]
            ].to_numpy(float)
            others = [tuple(span) for span in spans if span[1] < start or span[0] > end]
            with self.bench.change():
                record.update(run_times_s=np.ravel(sorted([*others, (max(round(start), 0), round(end))])))

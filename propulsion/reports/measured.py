"""The sections of a report on what has been measured of a ship."""

from collections.abc import Callable
from math import isfinite

import numpy as np
import pandas as pd

from ..charts import sea_charts, tank_charts, trial_charts, wake_charts
from ..drawing.chart import Chart
from ..errors import InputError, NoSolution
from ..measurements import waterjet_runs
from ..measurements.pitch_theory import disagreement, theory_of
from ..measurements.pitch_trial import recorded
from ..measurements.sea import speed_trial
from ..measurements.tank.chain import Chain
from ..model.glossary import label_of
from ..notes import sentence
from ..studies.assessment import Assessment
from ..studies.finding import Finding
from ..units import Units
from ..working.pitch import of_pitch_trial
from ..working.sea_trial import of_speed_trial
from ..working.tank import of_tank
from ..working.waterjet_runs import of_jet_test
from .section import Section

_MOST_RUNS = 200


def tank(ship: Assessment, units: Units) -> Section | None:
    """Each step of the tank's tests that has its table."""
    if ship.ship.tank is None:
        return None
    chain, blades = Chain(ship.ship), ship.ship.propeller.blades
    text: list[str | Finding] = []
    tables: dict[str, pd.DataFrame] = {}
    charts: list[Chart] = []

    def open_water() -> None:
        charts.append(tank_charts.open_water(chain.open_water, blades))
        text.extend(Finding("warning", sentence(note.text)) for note in chain.open_water.remarks)

    def resistance() -> None:
        charts.append(tank_charts.prohaska(chain.resistance, chain.record.prohaska_exponent))
        text.extend(Finding("warning", sentence(note.text)) for note in chain.resistance.remarks)
        tables["From the resistance test"] = chain.full_scale[
            ["speed_m_s", "speed_knots", "resistance_kn", "effective_power_kw"]
        ]
        text.append(f"The form factor 1 + k is {chain.resistance.form_factor:.3f}.")

    def self_propulsion() -> None:
        columns, notes = chain.propulsion
        names = ["speed_m_s", "tow_force_n", "wake_fraction", "thrust_deduction", "relative_rotative_efficiency"]
        tables["Self-propulsion test"] = pd.DataFrame(columns)[names].assign(notes=notes.column(columns["j"].shape))
        tables["Three ways to the ship"] = chain.extrapolation.table[
            ["title", "speed_knots", "delivered_power_kw", "rpm", "wake_fraction"]
        ]
        charts.append(tank_charts.ways(chain.extrapolation, "delivered_power_kw", chain.record.way, units))

    def wake() -> None:
        text.append(f"The model's nominal wake fraction is {chain.wake.nominal_wake_fraction:.3f}.")
        charts.append(wake_charts.polar(chain.wake))
        charts.append(wake_charts.round_a_turn(chain.in_wake, 0))

    record = chain.record
    steps: list[tuple[object, Callable[[], None]]] = [
        (record.open_water_runs, open_water),
        (record.resistance_runs or record.propulsion_runs, resistance),
        (record.propulsion_runs, self_propulsion),
        (record.survey, wake),
    ]
    for step in (step for table, step in steps if table):
        try:
            step()
        except (InputError, NoSolution) as error:
            text.append(Finding("bad", str(error)))
    return Section("Tank tests", text, tables, charts, [of_tank(chain, units)])


def pitch_trial(ship: Assessment, units: Units) -> Section | None:
    """The trial that the ship carries: the recommended angle, the runs, the fits, and theory beside them."""
    record = ship.ship.pitch_trial
    if not ship.ship.propulsor.has_pitch or record is None or record.runs is None:
        return None
    tables = {"Trial runs as measured": record.runs.frame()}
    try:
        trial = recorded(ship.ship)
    except InputError as error:
        return Section("Pitch trial", [Finding("bad", str(error))], tables)
    theory, best, runs = theory_of(trial), trial.recommended_deg, trial.runs
    text: list[str | Finding] = [
        f"The runs are brought to {trial.standard_speed_knots:.2f} kn by the laws of Hikasa and Matsushita (1977).",
        *[Finding("good", f"The recommended pitch angle is {best:.1f}°.")] * isfinite(best),
        *trial.reasons,
        *(Finding("warning", f"Run {run}: {why}") for run, why in zip(runs["run"], runs["notes"], strict=True) if why),
        *(Finding("warning" if note.out_of_range else "note", sentence(note.text)) for note in trial.remarks),
        disagreement(trial, theory, units),
    ]
    # The report states the remarks above, so the table is made without the warning that `at` gives.
    faired = pd.DataFrame(trial.faired(trial.half_degrees))
    tables["Trial at the standard speed"] = faired[["pitch_angle_deg", "slip_percent", *trial.fits]]
    rows = [
        (label_of(name), fit.law.formula, 100 * fit.scatter / np.nanmean(trial.measured[name]))
        for name, fit in trial.fits.items()
    ]
    tables["Scatter of the trial"] = pd.DataFrame(rows, columns=["quantity", "law", "scatter_percent"])
    charts = [trial_charts.running(trial, theory, units)]
    charts += (
        [trial_charts.engine(trial, units)] if trial.fits.keys() - {"rpm", "indicated_power_kw", "fuel_kg_h"} else []
    )
    return Section("Pitch trial", text, tables, charts, [of_pitch_trial(trial, units)])


def waterjet_test(ship: Assessment, units: Units) -> Section | None:
    """The waterjet test that the ship carries."""
    if ship.ship.jet_test is None:
        return None
    try:
        test = waterjet_runs.recorded(ship.ship)
        steps = of_jet_test(test, units, test.nearest(ship.ship.speed_knots))
    except InputError as error:
        return Section("Waterjet test", [Finding("bad", str(error))])
    names = [
        "speed_m_s",
        "flow_m3_s",
        "wake_fraction",
        "thrust_deduction",
        "system_efficiency",
        "pump_efficiency",
        "notes",
    ]
    return Section("Waterjet test", tables={"Waterjet test": test.runs[names]}, working=[steps])


def sea_trial(ship: Assessment, units: Units) -> Section | None:
    """The speed trial that the ship carries, against the ship's prediction."""
    record = ship.ship.sea_trial
    if record is None or record.runs is None:
        return None
    try:
        trial = speed_trial.recorded(ship.ship)
    except InputError as error:
        return Section("Speed trial", [Finding("bad", str(error))])
    runs, row = trial.runs.head(_MOST_RUNS), min(record.shown_run, len(trial.kept)) - 1
    tables = {
        "Speed trial corrections": runs.loc[:, "rpm":"corrected_power_kw"],
        "Speed trial analysis": runs[["corrected_speed_knots", "kq", "j", "wake_fraction", "kt", "thrust_kn", "notes"]],
    }
    reference = record.reference.frame() if record.reference else None
    charts = [
        sea_charts.against_prediction(trial, name, units, reference)
        for name in ("brake_power_kw", "rpm", "wake_fraction")
    ]
    charts += [sea_charts.waterfall(trial, row, units)] * bool(trial.ideal.changes)
    text = [f"The tables hold the first {_MOST_RUNS} runs."] * (len(trial.kept) > _MOST_RUNS)
    return Section("Speed trial", text, tables, charts, [of_speed_trial(trial, units, row)])


OF_RECORD = {"tank": tank, "pitch_trial": pitch_trial, "jet_test": waterjet_test, "sea_trial": sea_trial}
"""The section of each of a ship's records, by its field."""

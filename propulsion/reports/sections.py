"""What a report holds. A new section is one function of an assessment, and one line in `SECTIONS`."""

import re
from collections.abc import Callable, Iterable, Mapping
from importlib import import_module
from math import isfinite

import numpy as np
import pandas as pd

from ..charts import (
    combinator_chart,
    turned_blade_chart,
)
from ..charts.entry import ENTRIES
from ..charts.variants_table import as_rows
from ..drawing.chart import Chart
from ..model.glossary import label_of
from ..model.wording import in_page_words
from ..notes import Note, Notes, sentence
from ..numerics import Array, multiples, round_step
from ..studies.assessment import Assessment
from ..studies.design.round_figures import held_pull
from ..studies.engine_verdict import judge_top_speed, typical_speeds
from ..studies.finding import Finding, held_knots
from ..studies.form.shown import lines_in
from ..studies.pitch.combinator import WITHOUT_MAP, schedules_of
from ..studies.running.powering import run
from ..studies.running.resistance import resistance_columns
from ..studies.running.towing import tow
from ..studies.trade.variants import beside_its_pins, pins_of
from ..studies.verdict import judge
from ..units import KNOT, Units
from ..working.lines import TODD, of_lines
from ..working.ship import of_ship, of_top_speed, of_towing
from ..working.steps import Working
from . import measured
from .inception import inception
from .inputs import input_table, own_tables
from .lines import lines
from .section import Section
from .strength import blade_strength

_KEY_FIGURES = (
    "speed_knots",
    "rpm",
    "brake_power_kw",
    "lowest_power_kw",
    "highest_power_kw",
    "engine_load",
    "resistance_kn",
    "thrust_kn",
    "open_water_efficiency",
    "propulsive_efficiency",
    "system_efficiency",
    "flow_m3_s",
    "head_m",
    "suction_specific_speed",
    "bp",
    "delta",
    "required_area_ratio",
    "cavitation_margin",
    "light_running_margin",
)
_PER_SHAFT = "Resistance, effective power, pull and consumption are for the ship, and the rest for one shaft."


def version() -> str:
    """The package's version, read late because the package imports this module first."""
    return str(import_module("propulsion").__version__)


def figure_table(values: Mapping[str, float], names: Iterable[str], units: Units) -> pd.DataFrame:
    """One row for each of these figures that has a value, in the display units."""
    rows = [
        (label_of(name), units.figure(name, values[name]), units.of(name).symbol)
        for name in names
        if isfinite(values.get(name, np.nan))
    ]
    return pd.DataFrame(rows, columns=["quantity", "value", "unit"])


def _with_own(ship: Assessment, low: float, high: float) -> Array:
    """About ten round speeds, and the ship's own."""
    speeds = multiples(low, high, round_step(high - low, 10))
    return np.unique(np.append(speeds.round(9), ship.ship.speed_knots))


def _speeds(ship: Assessment) -> Array:
    knots = ship.over_speed.speed / KNOT
    return _with_own(ship, float(knots[0]), float(knots[-1]))


def _moves(ship: Assessment) -> bool:
    return bool(ship.running.revolutions > 0)


def _screw(ship: Assessment) -> bool:
    return ship.ship.propulsor.has_pitch


def _tows(ship: Assessment) -> bool:
    """Whether pull is asked of it: it has a tow or a nozzle, or it lies at rest, as at a bollard."""
    return ship.ship.tow_force_kn > 0 or "nozzle_share" in ship.figures or ship.ship.speed_knots == 0


def _charts(section: str, ship: Assessment, units: Units) -> list[Chart]:
    """Those whose entries name this section."""
    entries = [each for each in ENTRIES.values() if each.section == section and each.suits(ship.ship)]
    return [each.draw(ship, units, pins_of(ship.ship)) for each in entries if each.reported(ship)]


def summary(ship: Assessment, units: Units) -> Section:
    """The verdict and the key figures."""
    power = dict(zip(("lowest_power_kw", "highest_power_kw"), ship.power_range_kw or (), strict=False))
    values = ship.headline | power if ship.headline else {}
    table = figure_table(values, [*_KEY_FIGURES, ship.ship.engine.consumes], units)
    return Section("Verdict and key figures", [*judge(ship, units), _PER_SHAFT], {"Key figures": table})


def cautions(ship: Assessment, units: Units) -> Section:
    """Whatever limits trust in the figures."""
    found = [
        Finding(note.level, sentence(in_page_words(note.text, units)))
        for note in ship.running.notes.of_level("bad", "warning")
    ]
    if _moves(ship) and _screw(ship) and ship.cavitation.notes:
        found.append(Finding("warning", sentence(str(ship.cavitation.notes))))
    text: list[str | Finding] = [*found] or [Finding("good", "At the ship's speed no method is flagged as untested.")]
    if any(part.assumed for part in ship.ship.parts_in_use()):
        text.append(Finding("warning", "Some inputs are assumed, and the results are no better than they are."))
    scope = "Other speeds have their notes in the tables. The results are for teaching and concept design, and claim "
    return Section("Warnings", [*text, f"{scope}no conformity to a standard."])


def variants(ship: Assessment, units: Units) -> Section | None:
    """The ship beside its variants."""
    if not (pins := pins_of(ship.ship)):
        return None
    table = beside_its_pins(ship, pins)
    rows = as_rows(table, [ship.ship, *(pin.assessment.ship for pin in pins)], units)
    text = "The inputs that differ, and then the key results, each at its own speed. The charts show the variants too."
    return Section(
        "Variants", [text], {"Variants": pd.DataFrame(rows, columns=[" ", *(f"{name} " for name in table.index)])}
    )


def inputs(ship: Assessment, units: Units) -> Section:
    """Every input, and the user's tables."""
    text = "An assumed value is a guess. An estimated one was left empty, and this value stands in for it."
    return Section("Inputs", [text], {"Inputs": input_table(ship, units), **own_tables(ship)})


def hull(ship: Assessment, units: Units) -> Section:
    """The resistance, by component."""
    speeds = _speeds(ship)
    found = ship.ship.resistance_at(speeds * KNOT)
    table = pd.DataFrame(resistance_columns(found, speeds)).drop(columns=list(found.columns))
    table = table.drop(columns=[f"{name}_kn" for name, force in found.components.items() if not np.any(force)])
    table["notes"] = found.notes.column(speeds.shape)
    return Section("Resistance", (), {"Resistance over speed": table}, _charts("Resistance", ship, units))


def over_speed(ship: Assessment, units: Units) -> Section:
    """The prediction at round speeds."""
    running = run(ship.ship, _speeds(ship))
    notes = Notes([*running.notes, *(Note(f"engine: {limit.text}", limit.where) for limit in running.limits_passed)])
    table = pd.DataFrame(running.columns).assign(notes=notes.column(running.shape))
    use = (
        ["input_power_kw", "energy_kwh_day", "energy_kwh_mile"]
        if ship.ship.engine.electric
        else ["sfc_g_kwh", "fuel_kg_h", "fuel_t_day", "fuel_kg_mile", "co2_t_day"]
    )
    groups = {
        "Power over speed": ["rpm", "thrust_kn", "torque_knm", "delivered_power_kw", "brake_power_kw", "engine_load"],
        "Propeller over speed": ["j", "kt", "kq", "open_water_efficiency", "propulsive_efficiency", "slip_percent"],
        "Waterjet over speed": ["flow_m3_s", "jet_speed_m_s", "head_m", "suction_specific_speed", "system_efficiency"],
        "Consumption over speed": use,
    }
    tables = {title: table[["speed_knots", *names, "notes"]] for title, names in groups.items() if names[0] in table}
    return Section("Results over speed", (), tables, _charts("Results over speed", ship, units))


def top_speed(ship: Assessment, units: Units) -> Section:
    """The highest speed, and the load diagram."""
    top, charts = ship.top_speed.result, _charts("Top speed", ship, units)
    verdict = judge_top_speed(ship.top_speed, units)
    if top is None:
        return Section("Top speed", verdict, charts=charts)
    names = ("speed_knots", "rpm", "engine_rpm", "brake_power_kw", "engine_load", "pitch_ratio")
    row = {name: getattr(top, name) for name in names} | {"speed_knots": held_knots(top.speed_knots)}
    if typical_speeds(top):
        row["lowest_speed_knots"], row["highest_speed_knots"] = top.speed_range_knots
    return Section("Top speed", verdict, {"Top speed": pd.DataFrame([row])}, charts)


def towing(ship: Assessment, units: Units) -> Section | None:
    """The pull from the bollard to the free speed."""
    if not _tows(ship):
        return None
    if ship.towing.result is None:
        return Section("Towing", [Finding("note", ship.towing.reason)])
    speeds = _with_own(ship, 0, ship.free_speed_knots)
    found = tow(ship.ship, speeds)
    names = ["speed_knots", "pull_kn", "thrust_kn", "rpm", "brake_power_kw", "engine_load", "pitch_ratio"]
    table = pd.DataFrame(found.columns).filter(names).assign(limit=found.limits, notes=found.notes.column(speeds.shape))
    text = f"The bollard pull is {units.text('pull_kn', held_pull(found.columns['pull_kn'][0], units))}, in calm water."
    if ship.ship.controllable_pitch:
        text += f" The blades are turned to a pitch angle of {found.columns['pitch_angle_deg'][0]:.2f}° for it."
    return Section("Towing", [text], {"Pull over speed": table}, _charts("Towing", ship, units))


def drive(ship: Assessment, units: Units) -> Section:
    """The charts of the propeller, or of the waterjet."""
    title = ship.ship.field(ship.ship.drive).label
    return Section(title, charts=_charts(title, ship, units))


def combinator(ship: Assessment, units: Units) -> Section | None:
    """For blades that turn, the pitch and rpm of least fuel, and what turning does along the blade."""
    engine = ship.ship.engine
    if not ship.ship.controllable_pitch:
        return None
    found = schedules_of(ship)
    notes = Notes(note for note in found.notes if note.text != WITHOUT_MAP).column(found.columns["rpm"].shape)
    names = ["speed_knots", "pitch_angle_deg", "rpm", "brake_power_kw", engine.consumes]
    names += ["constant_rpm_saving_percent", "fixed_pitch_saving_percent"]
    table = pd.DataFrame(found.columns)[names].assign(limit=found.limits, notes=notes)
    text: list[str | Finding] = [
        "At each speed, the pitch and rpm that use least within the engine's limits. The savings are over running at "
        "the rated rpm and at the design pitch, where the engine allows those."
    ]
    text += [] if engine.fuel_map or engine.electric else [Finding("note", sentence(WITHOUT_MAP))]
    charts = [*_charts("Combinator", ship, units), combinator_chart.savings(ship, units)]
    if _moves(ship) and ship.ship.propeller.screw().turned_blades:
        charts.append(turned_blade_chart.of_ship(ship, units))
    return Section("Combinator", text, {"Combinator": table}, charts)


def working(ship: Assessment, units: Units) -> Section:
    """How the key figures, the top speed and the pull were reached."""
    workings = [of_ship(ship, units)]
    if ship.top_speed.result:
        whole = of_top_speed(ship.top_speed.result, units)
        workings.append(Working(whole.title, whole.sections[:1], units))
    if _tows(ship) and ship.towing.result:
        workings.append(of_towing(ship, units))
    return Section("Working", working=workings)


def cited(workings: Iterable[Working], but: str = "") -> list[tuple[str, str]]:
    """Each section's title, with the publications that its steps name."""
    rows = []
    for section in (section for each in workings for section in each.sections):
        # A publication has a year, which "given", "definition" and "the B4-55 chart" do not.
        named = dict.fromkeys(step.source for step in section.steps if re.search(r"\d{4}", step.source))
        named.pop(but, None)
        rows += [(section.title, "; ".join(named))] if named else []
    return rows


def sources(ship: Assessment, units: Units) -> Section:
    """Where the figures and the methods come from, and what computed them."""
    series = ship.ship.propeller.family
    rows = [("The ship", ship.ship.source)] if ship.ship.source else []
    rows += [(f"The {series.title} series", series.source) if _screw(ship) else ("The waterjet", "Hoshino and Baba")]
    rows += [("The engine's limits", ship.ship.engine.limits_source)]
    if found := lines_in(ship).result:
        rows += [("Lines of Series 60 type", TODD)] if found.table.of_series_60 else []
        rows += cited([of_lines(ship.ship, units)], but=TODD)
    rows += cited(working(ship, units).working, but=ship.ship.engine.limits_source)
    table = pd.DataFrame(rows, columns=["subject", "source"]).drop_duplicates()
    return Section("Sources and version", [f"Computed by Propulsion {version()}."], {"Sources": table})


SECTIONS: list[Callable[[Assessment, Units], Section | None]] = [
    summary,
    cautions,
    variants,
    inputs,
    lines,
    hull,
    over_speed,
    top_speed,
    towing,
    drive,
    blade_strength,
    inception,
    combinator,
    measured.pitch_trial,
    measured.waterjet_test,
    measured.tank,
    measured.sea_trial,
    working,
    sources,
]
"""In the order of the report. One that does not apply to a ship returns None."""

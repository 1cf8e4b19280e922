"""The report of a duty that has no ship: homework that can be handed in."""

import pandas as pd

from ..charts import duty_charts
from ..model.wording import in_page_words
from ..studies.design.duty import Duty, DutyAnswer
from ..studies.duty_verdict import judge_duty
from ..studies.finding import Finding
from ..units import Units
from ..working.duty import of_duty
from .inputs import rows_of
from .section import Section
from .sections import cited, figure_table, version

_FIGURES = (
    *("advance_speed_knots", "bp", "delta", "diameter_m", "pitch_ratio", "pitch_m", "efficiency"),
    *("power_kw", "thrust_kn", "sigma", "tau_c", "required_area_ratio"),
)


def title_of(duty: Duty) -> str:
    """The heading of its report."""
    return f"A {duty.propeller().designation} propeller for a duty"


def duty_sections(duty: Duty, units: Units) -> list[Section]:
    """The givens, the answer, both charts, the working and the sources."""
    answer, series = DutyAnswer(duty), duty.propeller().family
    working = of_duty(answer, units)
    follows = ["advance_speed_knots"] if duty.ship_speed_knots else []
    water = {"density_kg_m3": duty.water.density}
    givens = [*rows_of(duty, "Duty", units, hidden=follows), *rows_of(duty.water, "Water", units, estimates=water)]
    verdict = [Finding(level, in_page_words(text, units, duty.inputs())) for level, text in judge_duty(answer, units)]
    charts = [duty_charts.bp(answer, units), *([duty_charts.burrill(answer, units)] if answer.cavitation else [])]
    sources = [(f"The {series.title} series", series.source), *cited([working])]
    return [
        Section("What is given", tables={"What is given": pd.DataFrame(givens)}),
        Section("Verdict and key figures", verdict, {"Key figures": figure_table(answer.figures, _FIGURES, units)}),
        Section("Charts", charts=charts),
        Section("Working", working=[working]),
        Section(
            "Sources and version",
            [f"Computed by Propulsion {version()}."],
            {"Sources": pd.DataFrame(sources, columns=["subject", "source"])},
        ),
    ]

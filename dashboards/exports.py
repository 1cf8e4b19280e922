"""The files that a page offers."""

from collections.abc import Callable
from copy import copy
from functools import partial
from math import isfinite, nan
from typing import Any, TypeVar

import pandas as pd

from ..drawing.chart import Chart
from ..drawing.picture import picture
from ..files import export
from ..reports import report
from ..reports.section import Section
from ..ship import checked
from ..studies.design.duty import Duty
from ..studies.finding import Finding
from .components.toolbar import Export
from .components.transfer import file_stem
from .pages.base import Page
from .pages.measured import MeasuredPage
from .workbench import Workbench

T = TypeVar("T")


def _export(detail: str, name: str, take: Callable[[], T], make: Callable[[T], bytes | str]) -> Export:
    return Export(detail, name, lambda: partial(make, take()))


def _as_sheet(title: str, table: Callable[[], pd.DataFrame]) -> dict[str, pd.DataFrame]:
    return {title: table()}


def _lead(page: Page) -> Section:
    """What a page shows, as the first section of a report."""
    units, summary = page.bench.units, page.summary()
    rows = [
        (each.label, units.figure(each.name, summary.values[each.name]), units.of(each.name).symbol)
        for each in summary.figures
        if isfinite(summary.values.get(each.name, nan))
    ]
    figures = {f"{page.title}, in figures": pd.DataFrame(rows, columns=["quantity", "value", "unit"])}
    verdict = [Finding(level, page.in_own_words(text)) for level, text in summary.findings]
    if isinstance(page, MeasuredPage):  # The section of its record has the charts and the working.
        return Section(f"{page.title}: the result", verdict, figures)
    page.draw()  # It may lie behind the working.
    return Section(page.title, verdict, figures, _charts(page), [page.working()])


def _reported(page: Page) -> report.Reported:
    """A copy of the page's subject."""
    subject = page.subject().or_raise()
    if isinstance(subject, Duty):
        return subject.copy()
    ship = checked(subject).copy()
    if not page.leads:
        return ship
    return report.Focus(ship, _lead(page), page.record if isinstance(page, MeasuredPage) else "")


def _reports(page: Page) -> dict[str, Export]:
    subject, units = page.subject().result, page.bench.units
    if subject is None or not page.reports:
        return {}
    name = "the duty" if isinstance(subject, Duty) else f"{subject.name} ({page.title})" if page.leads else subject.name
    take = partial(_reported, page)
    return {
        "Report (HTML)": _export(
            f"Of {name}, to read offline or print", "report.html", take, partial(report.report_html, units=units)
        ),
        "Report (xlsx)": _export(
            "A workbook of all its tables", "report.xlsx", take, partial(report.report_workbook, units=units)
        ),
    }


def _charts(page: Page) -> list[Chart]:
    return [live.chart for live in page.charts.values() if live.chart and live.chart.title]


def exports(bench: Workbench, page: Page) -> dict[str, Export]:
    """The report of a page's subject, and the page's charts and tables."""
    units, offered = bench.units, _reports(page.shown_for)
    forms: tuple[Any, ...] = ("png", "svg")
    for chart in _charts(page):
        title = chart.title.split(",")[0].split(" at ")[0]
        for form in forms:
            draw = partial(picture, form=form)
            offered[f"{title} ({form.upper()})"] = _export("", f"{file_stem(title)}.{form}", partial(copy, chart), draw)
    for title, table in page.shown_for.tables().items():
        stem = file_stem(title)
        offered[f"{title} (CSV)"] = _export("", f"{stem}.csv", table, partial(export.as_csv, units=units))
        offered[f"{title} (xlsx)"] = _export(
            "", f"{stem}.xlsx", partial(_as_sheet, title, table), partial(export.as_workbook, units=units)
        )
    return offered

"""The files that a page offers."""

from collections.abc import Callable
from copy import copy
from functools import partial
from typing import Any, TypeVar

import pandas as pd

from ..drawing.picture import picture
from ..files import export
from ..reports import report
from ..ship import Ship, checked
from .components.toolbar import Export
from .components.transfer import file_stem
from .pages.base import Page
from .workbench import Workbench

T = TypeVar("T")


def _export(detail: str, name: str, take: Callable[[], T], make: Callable[[T], bytes | str]) -> Export:
    return Export(detail, name, lambda: partial(make, take()))


def _as_sheet(title: str, table: Callable[[], pd.DataFrame]) -> dict[str, pd.DataFrame]:
    return {title: table()}


def exports(bench: Workbench, page: Page) -> dict[str, Export]:
    """The report, and every chart and table of a page."""
    units = bench.units

    def ship() -> Ship:
        return checked(page.reported()).copy()

    offered = {
        "Report (HTML)": _export(
            f"Of {page.reported().name}, to read offline or print",
            "report.html",
            ship,
            partial(report.report_html, units=units),
        ),
        "Report (xlsx)": _export(
            "A workbook of all its tables", "report.xlsx", ship, partial(report.report_workbook, units=units)
        ),
    }
    forms: tuple[Any, ...] = ("png", "svg")
    for chart in (live.chart for live in page.charts.values() if live.chart and live.chart.title):
        title = chart.title.split(",")[0].split(" at ")[0]
        for form in forms:
            draw = partial(picture, form=form)
            offered[f"{title} ({form.upper()})"] = _export("", f"{file_stem(title)}.{form}", partial(copy, chart), draw)
    for title, table in page.tables().items():
        stem = file_stem(title)
        offered[f"{title} (CSV)"] = _export("", f"{stem}.csv", table, partial(export.as_csv, units=units))
        offered[f"{title} (xlsx)"] = _export(
            "", f"{stem}.xlsx", partial(_as_sheet, title, table), partial(export.as_workbook, units=units)
        )
    return offered

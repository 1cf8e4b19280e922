"""A ship's report, as a page or as a workbook."""

from collections.abc import Sequence

import pandas as pd

from ..errors import InputError
from ..files.disk import PathLike, as_path, write_bytes
from ..files.export import as_workbook
from ..ship import Ship, checked
from ..studies.assessment import Assessment
from ..units import Units, coherent, units_named
from .page import page
from .section import Section
from .sections import SECTIONS


def _sections(ship: Ship, units: Units) -> list[Section]:
    assessment = Assessment(checked(ship).copy())
    return [section for make in SECTIONS if (section := make(assessment, units))]


def report_html(ship: Ship, units: Units) -> str:
    """The report as one page, which opens offline and prints on A4."""
    units = units.for_fuel(ship.engine.fuel)
    sections = _sections(ship, units)
    return page(ship.name, sections, units)


def _steps(sections: Sequence[Section], units: Units) -> pd.DataFrame:
    rows = [
        (
            working.title,
            step.title,
            units.of(step.name).show(coherent(step.name).store(step.result)),
            units.of(step.name).symbol,
            step.text(units).splitlines()[1].strip(),
            step.source,
            step.remark,
        )
        for section in sections
        for working in section.working
        for step in working.steps
    ]
    return pd.DataFrame(rows, columns=["subject", "step", "value", "unit", "working", "source", "remark"])


def report_workbook(ship: Ship, units: Units) -> bytes:
    """The report as an xlsx file: a sheet of its text, one for each table, and one of the working."""
    units = units.for_fuel(ship.engine.fuel)
    sections = _sections(ship, units)
    text = [("Ship", ship.name), ("Units", units.title)]
    text += [(each.title, line if isinstance(line, str) else line.text) for each in sections for line in each.text]
    tables = {title: table for section in sections for title, table in section.tables.items()}
    summary = pd.DataFrame(text, columns=["subject", "text"])
    return as_workbook({"Summary": summary, **tables, "Working": _steps(sections, units)}, units)


def write_report(ship: Ship, path: PathLike, *, units: str = "si") -> None:
    """Write a report of the ship: a page if `path` ends in ``.html``, and a workbook if it ends in ``.xlsx``.

    It holds the inputs, results, warnings, working and sources, and the page holds the charts too. `units` is
    ``"si"``, ``"metric"``, ``"imperial"`` or ``"boat"``. A failure leaves an older file as it was.
    """
    file, system = as_path(path), units_named(units)
    suffix = file.suffix.lower()
    if suffix not in (".html", ".htm", ".xlsx"):
        raise InputError(f"A report's name must end in .html or .xlsx, not {file.name!r}. For a PDF, print the page.")
    write_bytes(file, report_workbook(ship, system) if suffix == ".xlsx" else report_html(ship, system).encode())

"""The report of a ship or of a duty, as a page or as a workbook."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import pandas as pd

from ..errors import InputError
from ..files.disk import PathLike, as_path, write_bytes
from ..files.export import as_workbook
from ..ship import Ship, checked
from ..studies.assessment import Assessment
from ..studies.design.duty import Duty
from ..units import Units, units_named
from . import measured
from .duty import duty_sections, title_of
from .page import page
from .section import Section
from .sections import SECTIONS, inputs, sources


@dataclass(frozen=True)
class Focus:
    """A ship's report that opens on one subject, such as its design."""

    ship: Ship
    lead: Section
    record: str = ""
    """If the subject is one of its records of measurements, the report holds only that and the inputs."""


Reported = Ship | Duty | Focus


def _of_ship(ship: Ship, units: Units, record: str = "") -> list[Section]:
    assessment = Assessment(checked(ship).copy())
    makers = [measured.OF_RECORD[record], inputs, sources] if record else SECTIONS
    return [section for make in makers if (section := make(assessment, units))]


def _not_said_later(lead: Section, rest: Sequence[Section]) -> Section:
    """The lead, without those parts of its working that the rest has too."""
    later = {part.title for section in rest for working in section.working for part in working.sections}
    own = [replace(each, sections=[part for part in each.sections if part.title not in later]) for each in lead.working]
    return replace(lead, working=[working for working in own if working.sections])


def _contents(subject: Reported, units: Units) -> tuple[str, list[Section], Units]:
    """The title, the sections, and the units that they are in."""
    if isinstance(subject, Duty):
        return title_of(subject), duty_sections(subject, units), units
    ship = subject.ship if isinstance(subject, Focus) else checked(subject)
    units = units.for_fuel(ship.engine.fuel)
    if not isinstance(subject, Focus):
        return ship.name, _of_ship(ship, units), units
    rest = _of_ship(ship, units, subject.record)
    return ship.name, [_not_said_later(subject.lead, rest), *rest], units


def report_html(subject: Reported, units: Units) -> str:
    """The report as one page, which opens offline and prints on A4."""
    return page(*_contents(subject, units))


def _steps(sections: Sequence[Section], units: Units) -> pd.DataFrame:
    rows = [
        (
            working.title,
            step.title,
            *step.displayed(units),
            step.text(units).splitlines()[1].strip(),
            step.source,
            step.remark,
        )
        for section in sections
        for working in section.working
        for step in working.steps
    ]
    return pd.DataFrame(rows, columns=["subject", "step", "value", "unit", "working", "source", "remark"])


def report_workbook(subject: Reported, units: Units) -> bytes:
    """The report as an xlsx file: a sheet of its text, one for each table, and one of the working."""
    title, sections, units = _contents(subject, units)
    text = [("Duty" if isinstance(subject, Duty) else "Ship", title), ("Units", units.title)]
    text += [(each.title, line if isinstance(line, str) else line.text) for each in sections for line in each.text]
    tables = {name: table for section in sections for name, table in {**section.tables, **section.sheets}.items()}
    summary = pd.DataFrame(text, columns=["subject", "text"])
    return as_workbook({"Summary": summary, **tables, "Working": _steps(sections, units)}, units)


def write_report(ship: Ship | Duty, path: PathLike, *, units: str = "si") -> None:
    """Write a report of a ship or a duty: a page if `path` ends in ``.html``, and a workbook if in ``.xlsx``.

    It holds the inputs, results, warnings, working and sources, and the page holds the charts too. `units` is
    ``"si"``, ``"metric"``, ``"imperial"`` or ``"boat"``. A failure leaves an older file as it was.
    """
    file, system = as_path(path), units_named(units)
    suffix = file.suffix.lower()
    if suffix not in (".html", ".htm", ".xlsx"):
        raise InputError(f"A report's name must end in .html or .xlsx, not {file.name!r}. For a PDF, print the page.")
    write_bytes(file, report_workbook(ship, system) if suffix == ".xlsx" else report_html(ship, system).encode())

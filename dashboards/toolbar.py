"""The controls along the top: the case, its link, exports, undo, pin and the units."""

import warnings
from collections.abc import Callable
from functools import cache, partial
from typing import Any, ClassVar, NamedTuple
from urllib.parse import urlencode

from ..charts.picture import picture
from ..errors import InputError, NoSolution, RangeWarning
from ..files import cases, export, report
from ..ship import checked
from ..units import UNITS
from .pages.base import Page
from .resources import asset, script
from .transfer import Exchanging, file_stem
from .workbench import TOO_LONG, Workbench

_OWN_CASE = "(case)"


class Export(NamedTuple):
    """A file that can be saved: a line about it, the end of its name, and how to make it."""

    detail: str
    name: str
    make: Callable[[], bytes]


@cache
def _examples() -> dict[str, str]:
    return {cases.load_example(name).name: name for name in cases.examples()}


def exports(bench: Workbench, page: Page) -> dict[str, Export]:
    """The report, and every chart and table of a page."""
    ship, units = bench.ship, bench.units
    offered = {
        "Report (HTML)": Export(
            "One file, to read offline or print",
            "report.html",
            lambda: report.report_html(checked(ship), units).encode(),
        ),
        "Report (xlsx)": Export(
            "A workbook of all its tables", "report.xlsx", lambda: report.report_workbook(checked(ship), units)
        ),
    }
    forms: tuple[Any, ...] = ("png", "svg")
    for live in page.charts.values():
        if chart := live.chart:
            title = chart.title.split(",")[0].split(" at ")[0]
            for form in forms:
                offered[f"{title} ({form.upper()})"] = Export(
                    "", f"{file_stem(title)}.{form}", partial(picture, chart, form)
                )
    for title, table in page.tables().items():
        stem = file_stem(title)
        offered[f"{title} (CSV)"] = Export(
            "", f"{stem}.csv", partial(lambda table: export.as_csv(table(), units), table)
        )
        offered[f"{title} (xlsx)"] = Export(
            "", f"{stem}.xlsx", partial(lambda title, table: export.as_workbook({title: table()}, units), title, table)
        )
    return offered


class Toolbar(Exchanging):
    """Opens, saves, exports, resets and pins the ship, undoes changes, and switches the units."""

    _esm = script("transfer.js", "toolbar.js")
    _stylesheets: ClassVar[list[str]] = [asset("toolbar.css"), asset("menu.css")]

    def __init__(self, bench: Workbench) -> None:
        super().__init__(height=40, sizing_mode="stretch_width", margin=0, align="center")
        self._bench = bench
        self._exports: dict[str, Export] = {}

    def display(self, page: Page) -> None:
        """Show the present state."""
        bench = self._bench
        listed, units = _examples().get(bench.ship.name, _OWN_CASE), bench.units_name
        own = [(_OWN_CASE, bench.ship.name or "Unnamed ship")] if listed == _OWN_CASE else []
        query = {"page": bench.page, "units": units} | ({"ship": bench.link} if bench.link else {"lost": "1"})
        self._exports = exports(bench, page)
        self.state = {
            "examples": [(name, title) for title, name in _examples().items()] + own,
            "example": listed,
            "systems": [(name, system.title) for name, system in UNITS.items()],
            "units": units,
            "undo": bool(bench.history.past),
            "redo": bool(bench.history.future),
            "pinned": bool(bench.pinned),
            "exports": [(label, each.detail) for label, each in self._exports.items()],
            "query": f"?{urlencode(query)}" if bench.served else None,
            "fits": bool(bench.link),
        }

    def uploaded(self, name: str, content: bytes | None) -> None:
        try:
            if content is None:
                raise InputError(self.too_large(name))
            if not name.lower().endswith(".toml") and b"format" not in content.replace(b"\0", b""):
                raise InputError(f"{name} is no case file. To bring in a table, open Tables in the Measure menu.")
            self._bench.open(cases.parse_case(content, name))
        except InputError as error:
            self._bench.report(error)

    def _save(self, ending: str, content: bytes) -> None:
        self.download(file_stem(self._bench.ship.name) + ending, content)

    def on_save(self, _: None) -> None:
        self._save(".toml", cases.case_text(self._bench.ship).encode())

    def on_too_long(self, _: None) -> None:
        self._bench.report(InputError(TOO_LONG))
        self.on_save(None)

    def on_export(self, label: str) -> None:
        try:
            if chosen := self._exports.get(label):
                with warnings.catch_warnings(action="ignore", category=RangeWarning):  # The notes say the same.
                    self._save(f"-{chosen.name}", chosen.make())
        except (InputError, NoSolution) as error:
            self._bench.report(error)

    def on_example(self, name: str) -> None:
        if name != _OWN_CASE:
            self._bench.open(cases.load_example(name))

    def on_units(self, name: str) -> None:
        self._bench.show_in(name)

    def on_undo(self, _: None) -> None:
        self._bench.travel(back=True)

    def on_redo(self, _: None) -> None:
        self._bench.travel(back=False)

    def on_reset(self, _: None) -> None:
        self._bench.reset()

    def on_pin(self, _: None) -> None:
        self._bench.toggle_pin()

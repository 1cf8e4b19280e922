"""What the pages on measurements share. A ship that has none is shown an example's, so no page opens empty."""

import warnings
from collections.abc import Callable
from typing import Any, ClassVar, NamedTuple

from ...charts.spec import Chart, nothing
from ...errors import InputError, NoSolution, RangeWarning
from ...ship import Ship
from ...studies.verdict import Finding
from ...working.steps import Working
from ..live import LiveChart
from ..readout import Figure, Readout
from ..widgets import button
from ..workbench import Workbench
from .base import Page, Tables, share


class Shown(NamedTuple):
    """All that a page shows of an analysis."""

    charts: list[Chart]
    figures: list[Figure]
    values: dict[str, float]
    findings: list[Finding]
    tables: Tables
    working: Working | None = None
    result: Callable[[], Ship] | None = None
    """Makes the ship that the analysis leads to."""


class MeasuredPage(Page):
    """The analysis of one of a ship's records."""

    record: ClassVar[str]
    """The ship's field that holds the measurements."""
    slot: str
    """Where the user's own table goes."""
    places: ClassVar[dict[str, float]]
    """The name of each chart, and its share of the width."""

    adoption: ClassVar[str] = ""
    """The label of the button that makes the result the ship."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.charts = {name: LiveChart(name) for name in self.places}
        self.boxes = [share(width, self.charts[name]) for name, width in self.places.items()]
        self._adopt = button(self.adoption, self.adopt)
        self.actions = [button("Bring in your own", self.bring_in), *[self._adopt] * bool(self.adoption)]
        self.shown = Shown([], [], {}, [], {})

    def layout(self) -> Any:
        return share(1, *self.boxes, across=True)

    def bring_in(self) -> None:
        """Go to the page of tables."""
        with self.bench.change():
            self.bench.page, self.bench.slot = "Tables", self.slot

    def adopt(self) -> None:
        """Make the result the ship, and go to the desk."""
        with self.bench.change():
            try:
                if self.shown.result:
                    self.bench.take(self.shown.result())
                    self.bench.page = "Desk"
            except (InputError, NoSolution) as error:
                self.bench.report(error)

    def analyse(self, ship: Ship) -> Shown:
        """What to show of a ship's record. `InputError` and `NoSolution` become the verdict."""
        raise TypeError(f"{type(self).__name__} does not say what it shows")

    def tables(self) -> Tables:
        return self.shown.tables

    def working(self) -> Working:
        try:
            return self.analyse(self.bench.holder(self.record)).working or super().working()
        except (InputError, NoSolution):
            return super().working()

    def refresh(self, readout: Readout) -> None:
        bench = self.bench
        ship = bench.holder(self.record)
        try:
            with warnings.catch_warnings(action="ignore", category=RangeWarning):  # The verdict says the same.
                self.shown = self.analyse(ship)
        except (InputError, NoSolution) as reason:
            empty = [nothing("", "The verdict says why there is nothing to show.")]
            self.shown = Shown(empty, self.shown.figures, {}, [Finding("bad", str(reason))], {})
        charts, figures, values, findings, _, working, result = self.shown
        self._adopt.disabled = result is None
        for place, (live, box) in enumerate(zip(self.charts.values(), self.boxes, strict=True)):
            box.visible = place < len(charts)
            live.draw(charts[place] if box.visible else nothing("", ""))
        if ship is not bench.ship:
            findings = [
                Finding("warning", f"Your ship has no such data, so this is an example: {ship.name}."),
                *findings,
            ]
        readout.display(figures, values, self.with_message(findings), bench.units, explained=working is not None)

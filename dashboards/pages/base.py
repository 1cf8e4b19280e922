"""What every page has: a form at the side, key figures and a verdict on top, and charts."""

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any, ClassVar, NamedTuple

import pandas as pd
import panel as pn
from panel.custom import JSComponent

from ...answers import Answer
from ...charts.entry import ENTRIES, ShipChart
from ...model.wording import in_page_words
from ...notes import Notes
from ...ship import Ship
from ...studies.assessment import Assessment
from ...studies.design.duty import Duty
from ...studies.finding import Finding
from ...studies.running.powering import predict
from ...studies.verdict import judge
from ...working.ship import of_ship
from ...working.steps import Working
from .. import ship_inputs
from ..components.button import button
from ..components.form import Group
from ..components.live_chart import LiveChart
from ..components.readout import Compared, Figure, Readout
from ..components.resources import asset
from ..components.sheet import Sheet
from ..key_figures import KEY_FIGURES
from ..settings import Setting
from ..workbench import TOO_LONG, Workbench

Tables = dict[str, Callable[[], pd.DataFrame]]
"""Tables by title, each made only when it is asked for."""

_STACK = asset("stack.css")


class Summary(NamedTuple):
    """What stands on top of a page."""

    figures: Sequence[Figure]
    values: Mapping[str, float]
    findings: list[Finding]
    explained: bool = True
    """Whether a click on a key figure finds its step in the working."""
    pinned: Compared | None = None


def share(weight: float, *items: Any, across: bool = False) -> Any:
    """A box that takes its `weight` of the room in its parent. On a small screen its items stack."""
    styles = {"flex": f"{weight} 1 0", "min-width": "0", "min-height": "0"}
    for item in items:
        if isinstance(item, JSComponent) and item.sizing_mode == "stretch_both":
            item.css_classes = [*item.css_classes, "filling"]
    box = pn.Row if across else pn.Column
    return box(*items, sizing_mode="stretch_both", margin=0, styles=styles, stylesheets=[_STACK])


class Page:
    """A page about the ship. It is made when it is first opened, and computes only while it is shown.

    A page's docstring is its line in the menu.
    """

    title: ClassVar[str]
    menu: ClassVar[str] = ""
    """Without a menu the page is a tab of its own."""
    drive: ClassVar[str] = ""
    """The only drive that it is for, if it is not for both."""
    large = False
    """Whether its type is for a projector."""
    explained = True
    """Whether a click on a key figure finds its step in the working."""
    leads: ClassVar[bool] = False
    """Whether its figures are not simply the ship's, so that a report from it opens with what it shows."""
    reports: ClassVar[bool] = True
    """Whether it has a subject to report on at all."""
    settings: ClassVar[Sequence[Setting[Any]]] = ()
    """Its inputs that are not the ship's."""
    form: ClassVar[Sequence[Group]] = ship_inputs.ALL
    ship_charts: ClassVar[dict[str, ShipChart]] = {}

    def __init__(self, bench: Workbench) -> None:
        self.bench = bench
        self.charts = {name: LiveChart(name) for name in self.ship_charts}
        hands = {entry.function: entry.hand for entry in ENTRIES.values()}
        for name, chart in self.ship_charts.items():
            self.charts[name].hand = hands.get(chart)
        self.actions: list[Any] = []
        """Buttons that stand beside the tabs."""

    @classmethod
    def is_offered(cls, bench: Workbench) -> bool:
        """Whether a tab has this page. One that has not cannot reach it by any way."""
        return True

    def remember(self, name: str, widget: Any, choices: Collection[str]) -> None:
        """Have a choice on the page redraw it, and outlive a reload."""
        bench, key = self.bench, f"{self.title}: {name}"
        if bench.view.get(key) in choices:
            widget.value = bench.view[key]

        def chosen(event: Any) -> None:
            with bench.change():
                bench.view[key] = event.new

        widget.param.watch(chosen, "value")

    def groups(self) -> Sequence[Group]:
        """The inputs at the side."""
        return self.form

    def layout(self) -> Any:
        """The page's charts, arranged."""
        return share(1, *(share(1, chart) for chart in self.charts.values()), across=True)

    def draw(self) -> None:
        """Bring the charts up to date. A page whose charts need its settings does this itself."""
        bench = self.bench
        for name, chart in self.ship_charts.items():
            self.charts[name].draw(chart(bench.assessment, bench.units, bench.ghosts))

    def summary(self) -> Summary:
        """The key figures and the verdict."""
        pins, pinned = self.bench.pins, None
        if pins:
            pinned = Compared(
                pins[-1].name.removeprefix("Variant ") if pins[1:] else "pinned", self.values(pins[-1].assessment)
            )
        return Summary(self.figures(), self.values(self.bench.assessment), self.findings(), self.explained, pinned)

    def refresh(self, readout: Readout) -> None:
        """Bring the page up to date."""
        self.draw()
        figures, values, findings, explained, pinned = self.summary()
        readout.display(figures, values, self.with_message(findings), self.bench.units, pinned, explained)

    def values(self, ship: Assessment) -> dict[str, float]:
        """The values of the key figures, for the ship or for the pinned one."""
        return ship.headline

    def tables(self) -> Tables:
        """The tables behind the page, for export."""
        ship = self.bench.assessment
        return {"Prediction": lambda: predict(ship.ship, ship.over_speed.columns["speed_knots"].round(6))}

    def suggests_a_method(self) -> bool:
        """Whether to offer the resistance method that suits better, if there is one."""
        hull = self.bench.ship.hull
        if not any(group.model(self.bench) is hull for group in self.groups()):
            return False
        ship = self.bench.assessment
        useless = ship.running.resistance.notes.of_level("bad") or ship.useless_at_rated_power
        return bool(hull.notes() or hull.problem(self.bench.ship.water) or useless)

    def subject(self) -> Answer[Ship | Duty]:
        """What the page is about, and so what Save and a report hold; or why there is nothing."""
        return Answer(self.bench.ship)

    @property
    def shown_for(self) -> "Page":
        """The page whose subject this one shows."""
        return self

    def working(self) -> Working:
        """How the page's key figures were reached."""
        return of_ship(self.bench.assessment, self.bench.units)

    def findings(self) -> list[Finding]:
        """The verdict."""
        return judge(self.bench.assessment, self.bench.units)

    def in_own_words(self, text: str) -> str:
        """A message with the labels of this page's inputs. The ship's remark is the user's own text."""
        if text == self.bench.ship.remark:
            return text
        models = [model for group in self.groups() if (model := group.model(self.bench))]
        fields = {name: field for model in reversed(models) for name, field in model.inputs().items()}
        return in_page_words(text, self.bench.units, fields)

    def with_message(self, findings: list[Finding]) -> list[Finding]:
        """The findings in the page's words and units, led by the reason why the last action failed."""
        bench = self.bench
        findings = [Finding(level, self.in_own_words(text)) for level, text in findings]
        unlinked = [Finding("warning", TOO_LONG)] if bench.served and not bench.link else []
        if bench.jobs.pending:  # It takes the line of a harmless finding, so that the charts need not move.
            harmless = findings and findings[-1].level in ("good", "note")
            findings = [Finding("note", "Working on it…"), *(findings[:-1] if harmless else findings)]
        return [Finding("bad", bench.message), *findings] if bench.message else [*findings, *unlinked]

    def figures(self) -> list[Figure]:
        """The key figures."""
        return KEY_FIGURES[self.bench.ship.drive](self.bench.assessment, self.bench.units)


class SlowPage(Page):
    """A page whose table takes a second or more. It is made in the background, and after a change only when asked."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self._asked: object = None
        self._table: pd.DataFrame | None = None
        self._stopped = False
        self.actions = [button(bench, "Compare again", self.start)]

    def work(self) -> Callable[[], tuple[pd.DataFrame, Notes]]:
        """The calculation, on copies of its inputs."""
        raise TypeError(f"{type(self).__name__} does not say what it computes")

    def present(self, table: pd.DataFrame | None, waiting: str) -> None:
        """Show the table, or else why there is none yet."""

    def start(self) -> None:
        """Compute for the present inputs."""
        asked = self._asked = self.bench.history.present
        self._table, self._stopped = None, False

        def keep(result: tuple[pd.DataFrame, Notes]) -> None:
            if asked is self._asked:
                self._table = result[0]

        def failed(reason: Exception) -> None:
            self._stopped = asked is self._asked
            self.bench.report(reason)

        self.bench.later("Comparing", self.work(), keep, failed)

    @property
    def table(self) -> pd.DataFrame | None:
        """The result, if it is that of the present inputs."""
        return self._table if self._asked == self.bench.history.present else None

    def tables(self) -> Tables:
        return {} if self.table is None else {"Comparison": self.table.copy}

    def draw(self) -> None:
        if self._asked is None:
            self.start()
        waiting = "It was stopped. Press Compare again." if self._stopped else "Designing…"
        changed = self._asked != self.bench.history.present
        self.present(self.table, "The inputs have changed. Press Compare again." if changed else waiting)


class OtherDrivePage(Page):
    """Stands in for a page that means nothing for the ship's drive."""

    def layout(self) -> Any:
        sheet = Sheet()
        sheet.html = (
            "<p class='problem'>This page is about propellers, and means nothing for a waterjet. The Desk has "
            "the jet's own charts, and the Ship menu has its sizing and its comparison with a propeller.</p>"
        )
        return share(1, sheet)

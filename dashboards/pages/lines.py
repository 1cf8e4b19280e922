"""The hull's lines, and what they measure."""

from functools import partial
from html import escape
from typing import Any

import panel as pn

from ...charts import lines_charts
from ...files.geometry import geometry_bytes
from ...notes import Note, Notes
from ...studies.assessment import Assessment
from ...studies.design.new_hull import DIMENSIONS
from ...studies.finding import Finding, findings_of
from ...studies.form.hydrostatics import over_draught
from ...studies.form.lines import Lines
from ...studies.form.shown import lines_in, measured, quick_table
from ...studies.form.slips import slips_in
from ...working.lines import of_lines
from ...working.steps import Working, unexplained
from .. import ship_inputs
from ..components.button import button
from ..components.editor import choose_slot
from ..components.form import Group
from ..components.live_chart import LiveChart
from ..components.navigation import Navigation
from ..components.readout import Figure
from ..components.resources import asset
from ..components.sheet import Sheet
from ..components.transfer import file_stem
from ..workbench import Workbench
from .base import Page, Tables, share
from .lines_loading import LOADING, AnotherDraught
from .lines_measured import MeasuredForm
from .lines_steps import HOLD, OF_THE_FORM, Drawing, HoldStep, Hydrostatics, Step

_STEPS = {step.title: step for step in (Drawing, Hydrostatics, HoldStep, MeasuredForm, AnotherDraught)}
_FILES = {"Offsets CSV": ".csv", "Lines DXF": ".dxf", "Hull STL": ".stl"}
_BRING_IN, _DROP = "Bring in your offsets", "Drop your offsets"


class LinesPage(Page):
    """The hull's lines to scale, its hydrostatics, a hold's volume, another draught, and files for CAD."""

    title, menu = "Lines", "Ship"
    leads = True
    settings = (HOLD, LOADING)
    form = (
        Group(
            "Your offsets",
            lambda bench: bench.ship.hull.offsets,
            ("straight", "parent_draught_m"),
            starts=lambda bench: {"parent_draught_m": bench.ship.hull.draught_m},
        ),
        ship_inputs.HULL,
        ship_inputs.HULL_FORM,
        ship_inputs.SERVICE,
        *ship_inputs.DRIVE,
        ship_inputs.WATER,
    )

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        tabs = [{"title": title, "menu": "", "about": ""} for title in _STEPS]
        self.chooser = Navigation(
            pages=tabs, value=Drawing.title, height=32, sizing_mode="stretch_width", margin=(0, 8)
        )
        self.remember("step", self.chooser, _STEPS)
        self._made: dict[str, tuple[Step, Any]] = {}
        self._files = [button(bench, label, partial(self.download, suffix)) for label, suffix in _FILES.items()]
        self._bring_in, self._drop = button(bench, _BRING_IN, self.bring_in), button(bench, _DROP, self.drop)
        self._why_not, self._own_table = Sheet(), LiveChart("own table")
        self._beside = share(1, self._own_table)
        self._without_lines = share(1, share(1, self._why_not), self._beside, across=True)
        self._body = share(1)

    def _open_step(self) -> tuple[Step, Any]:
        title = self.chooser.value
        if title not in self._made:
            step = _STEPS[title](self.bench)
            self._made[title] = step, step.layout()
        return self._made[title]

    @property
    def step(self) -> Step | None:
        """The step that is shown. A ship without lines has none."""
        return self._open_step()[0] if lines_in(self.bench.assessment).result else None

    def bring_in(self) -> None:
        """Go to the page of tables."""
        with self.bench.change():
            self.bench.page = "Tables"
            choose_slot(self.bench, "offsets")

    def drop(self) -> None:
        """Take the table of offsets out of the ship."""
        with self.bench.change():
            self.bench.ship.hull.offsets = None

    def download(self, suffix: str) -> None:
        """Hand the hull to the browser as a file, in metres."""
        ship = self.bench.ship
        self.bench.save(f"{file_stem(ship.name)}-hull{suffix}", partial(geometry_bytes, ship.copy(), suffix, "hull"))

    def groups(self) -> list[Group]:
        return [*(self.step.form if self.step else ()), *self.form]

    def layout(self) -> Any:
        bar = pn.Row(self.chooser, *self._files, sizing_mode="stretch_width", margin=0, stylesheets=[asset("wrap.css")])
        return share(1, bar, self._body)

    def draw(self) -> None:
        answer, own = lines_in(self.bench.assessment), self.bench.ship.hull.offsets
        self.actions = [self._bring_in] if own is None else [self._bring_in, self._drop]
        for each in self._files:
            each.disabled = answer.result is None
        if answer.result is None:
            shown = self._without_lines
            self._explain(answer.reason)
        else:
            step, shown = self._open_step()
            step.draw(answer.result)
            self.charts, self.actions = step.charts, [*self.actions, *step.actions]
        if list(self._body) != [shown]:
            self._body[:] = [shown]

    def _explain(self, reason: str) -> None:
        """Say why there are no lines and what to do, beside the ship's own table if it has one."""
        own = self.bench.ship.hull.offsets
        advice = (
            f"“{_BRING_IN}” takes a table of half-breadths from a file or a spreadsheet. With it, any single hull has "
            "its lines, its hydrostatics and its files here. The other pages need no lines."
            if own is None
            else f"Change the inputs at the side, or press “{_DROP}” to do without this table."
        )
        texts = (self.in_own_words(reason), advice)
        self._why_not.html = "".join(f"<p class='problem'>{escape(text)}</p>" for text in texts)
        self._beside.visible, self.charts = own is not None, {}
        if own is not None:
            self.charts = {"own table": self._own_table}
            self._own_table.draw(lines_charts.body_plan_of(own, self.bench.units))

    def suggests_a_method(self) -> bool:
        return False

    def values(self, ship: Assessment) -> dict[str, float]:
        own = self.step.values() if self.step and ship is self.bench.assessment else {}
        return {**measured(ship), **own}

    def figures(self) -> list[Figure]:
        return self.step.figures() if self.step else list(OF_THE_FORM)

    def findings(self) -> list[Finding]:
        answer, ship = lines_in(self.bench.assessment), self.bench.ship
        if (found := answer.result) is None:
            problem = ship.hull.problem(ship.water)
            return [Finding("bad", problem) if problem else Finding("warning", f"There are no lines. {answer.reason}")]
        findings = [*self._open_step()[0].findings(), *findings_of(Notes([*found.remarks, *self._of_inputs(found)]))]
        return sorted(findings, key=lambda finding: finding.level != "bad")

    def _of_inputs(self, found: Lines) -> list[Note]:
        """Whose lines they are, a slip in the table, and the guesses that they rest on."""
        hull = self.bench.ship.hull
        own = hull.offsets if hull.offsets is not None and not hull.offsets.of_series_60 else None
        guesses = [hull.field(name).label.lower() for name in DIMENSIONS if hull.is_assumed(name)]
        follow_the_hull = found.table is not hull.offsets
        return [
            Note(f"{found.kind.lower()}, moulded and on an even keel", own is not None),
            *(slips_in(own) if own else ()),
            Note(f"the lines follow the hull's assumed {', '.join(guesses)}", follow_the_hull and bool(guesses)),
        ]

    def working(self) -> Working:
        ship, units = self.bench.assessment, self.bench.units
        if reason := lines_in(ship).reason:
            return unexplained(self.title, self.in_own_words(reason), units)
        return of_lines(ship.ship, units)

    def tables(self) -> Tables:
        ship = self.bench.assessment
        if (found := lines_in(ship).result) is None:
            return {}
        return {
            "Hydrostatics": lambda: over_draught(
                found.table, ship.ship.water, quick_table(ship).or_raise()["draught_m"]
            ).assign(notes=found.notes)
        }

"""What the pages on measurements share. A ship that has none is shown an example's, so no page opens empty."""

import warnings
from collections.abc import Callable, Iterable, Sequence
from typing import Any, ClassVar, NamedTuple

from ... import datasets
from ...answers import Answer
from ...drawing.chart import Chart, nothing
from ...errors import InputError, NoSolution, RangeWarning
from ...files.cases import load_example
from ...notes import Note, Notes, sentence
from ...ship import Ship
from ...studies.design.duty import Duty
from ...studies.finding import Finding
from ...units import Units
from ...working.steps import Working, unexplained
from ..components.button import button
from ..components.editor import choose_slot
from ..components.form import Group
from ..components.live_chart import LiveChart
from ..components.navigation import Navigation
from ..components.readout import Figure
from ..workbench import Workbench
from .base import Page, Summary, Tables, share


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


def findings_of(notes: Iterable[Note], *first: str) -> list[Finding]:
    """Some sentences, and then the notes that apply."""
    remarks = (Finding("warning" if note.out_of_range else "note", sentence(note.text)) for note in Notes(notes))
    return [*(Finding("note", text) for text in first), *remarks]


def holder(bench: Workbench, record: str) -> Ship:
    """The ship, if it has this record of measurements; or else the tab's copy of an example that has."""
    if getattr(bench.ship, record):
        return bench.ship
    examples: dict[str, Ship] = bench.scratch.setdefault("examples", {})
    if record not in examples:
        examples[record] = load_example(datasets.load("records")[record])
    return examples[record]


class MeasuredPage(Page):
    """The analysis of one of a ship's records."""

    leads = True
    record: ClassVar[str]
    """The ship's field that holds the measurements."""
    slot: str
    """Where the user's own table goes."""
    places: ClassVar[dict[str, float]]
    """The name of each chart, and its share of the width."""

    adoption: ClassVar[str] = ""
    """The label of the button that makes the result the ship."""

    stays = False
    """Whether the page stays open after that."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.charts = {name: LiveChart(name) for name in self.places}
        self.boxes = [share(width, self.charts[name]) for name, width in self.places.items()]
        self._adopt = button(bench, self.adoption, self.adopt)
        self.actions = [button(bench, "Bring in your own", self.bring_in), *[self._adopt] * bool(self.adoption)]

    def layout(self) -> Any:
        return share(1, *self.boxes, across=True)

    def bring_in(self) -> None:
        """Go to the page of tables."""
        with self.bench.change():
            self.bench.page = "Tables"
            choose_slot(self.bench, self.slot)

    def adopt(self) -> None:
        """Make the result the ship, and go to the desk."""
        with self.bench.change():
            try:
                if self.shown.result:
                    self.bench.take(self.shown.result())
                    self.bench.page = self.bench.page if self.stays else "Desk"
            except (InputError, NoSolution) as error:
                self.bench.report(error)

    def analyse(self, ship: Ship) -> Shown:
        """What to show of a ship's record. `InputError` and `NoSolution` become the verdict."""
        raise TypeError(f"{type(self).__name__} does not say what it shows")

    @property
    def shown(self) -> Shown:
        """The analysis as the inputs stand, which is made once for each change."""
        results = self.bench.results
        if self not in results:
            try:
                with warnings.catch_warnings(action="ignore", category=RangeWarning):  # The verdict says the same.
                    results[self] = self.analyse(holder(self.bench, self.record))
            except (InputError, NoSolution) as reason:
                empty = [nothing("", "The verdict says why there is nothing to show.")]
                results[self] = Shown(empty, [], {}, [Finding("bad", str(reason))], {})
        shown: Shown = results[self]
        return shown

    def tables(self) -> Tables:
        return self.shown.tables

    def subject(self) -> Answer[Ship | Duty]:
        return Answer(holder(self.bench, self.record))

    def working(self) -> Working:
        reasons = [text for level, text in self.shown.findings if level == "bad"]
        why = " ".join(reasons) or "This step has no sums to show."
        return self.shown.working or unexplained(self.title, self.in_own_words(why), self.bench.units)

    def draw(self) -> None:
        charts = self.shown.charts
        self._adopt.disabled = self.shown.result is None
        for place, (live, box) in enumerate(zip(self.charts.values(), self.boxes, strict=True)):
            box.visible = place < len(charts)
            live.draw(charts[place] if box.visible else nothing("", ""))

    def summary(self) -> Summary:
        shown, ship = self.shown, holder(self.bench, self.record)
        example = Finding("warning", f"Your ship has no such data, so this is an example: {ship.name}.")
        findings = shown.findings if ship is self.bench.ship else [example, *shown.findings]
        return Summary(shown.figures, shown.values, findings, explained=shown.working is not None)


class Step(NamedTuple):
    """What a step shows, the table that it needs, its inputs, and the label of its button."""

    show: Callable[[Ship, Units], Shown]
    slot: str
    inputs: tuple[str, ...]
    adoption: str = ""
    stays: bool = False


class SteppedPage(MeasuredPage):
    """An analysis in steps, each with two or three charts."""

    steps: ClassVar[dict[str, Step]]
    first: ClassVar[int] = 0
    shared: ClassVar[Sequence[Group]]
    """The inputs that every step has, below its own."""
    starts: ClassVar[dict[str, float]]

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        pages, title = [{"title": title, "menu": "", "about": ""} for title in self.steps], list(self.steps)[self.first]
        self.chooser = Navigation(pages=pages, value=title, height=32, sizing_mode="stretch_width", margin=(0, 8))
        self.remember("step", self.chooser, self.steps)

    @property
    def step(self) -> Step:
        """The step that is shown."""
        return self.steps[self.chooser.value]

    def groups(self) -> Sequence[Group]:
        own = Group(
            self.chooser.value[2:],
            lambda bench: getattr(holder(bench, self.record), self.record),
            self.step.inputs,
            starts=lambda _: self.starts,
        )
        return [*[own] * bool(self.step.inputs), *self.shared]

    def layout(self) -> Any:
        first, *others = self.boxes
        return share(1, self.chooser, share(1, first, share(1, *others), across=True))

    def analyse(self, ship: Ship) -> Shown:
        return self.step.show(ship, self.bench.units)

    def draw(self) -> None:
        self.slot, self.stays, self._adopt.label = self.step.slot, self.step.stays, self.step.adoption
        self.actions[1:] = [self._adopt] * bool(self.step.adoption)
        super().draw()

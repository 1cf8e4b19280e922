"""One large chart with a few sliders."""

from collections.abc import Sequence
from functools import partial

from ...charts.entry import ENTRIES
from ...drawing.chart import enlarged, nothing
from ...errors import InputError
from ...model import Model
from ...studies.finding import Finding
from ..components.form import Group
from ..components.live_chart import LiveChart
from ..components.readout import Figure
from ..settings import Setting
from ..workbench import Workbench
from .base import Page
from .lecture import Lecture, owner

LECTURE = Setting("lecture", Lecture)
_TYPE_SCALE = 1.45


def _owner(name: str, bench: Workbench) -> Model | None:
    return owner(bench.ship, name)


class ProjectorPage(Page):
    """One large chart in large type, with sliders of your choice. The link carries them."""

    title, menu = "Projector", "Teach"
    settings = (LECTURE,)
    large = True

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.charts = {"projected": LiveChart("projected")}

    def groups(self) -> Sequence[Group]:
        sliders = [
            Group("", partial(_owner, name), (name,), estimates=lambda bench: bench.assessment.estimates)
            for name in LECTURE.of(self.bench).shown(self.bench.ship)[1]
        ]
        return [*sliders, *[Group("What to show", LECTURE.of)] * self.large]

    def findings(self) -> list[Finding]:
        lecture, ship = LECTURE.of(self.bench), self.bench.ship
        other = Finding("note", f"The chosen chart means nothing for a {ship.drive}, so this is another.")
        return [*super().findings(), *[other] * (lecture.shown(ship)[0] != lecture.chart)]

    def figures(self) -> list[Figure]:
        return super().figures()[:5]

    def draw(self) -> None:
        bench = self.bench
        entry = ENTRIES[LECTURE.of(bench).shown(bench.ship)[0]]
        try:
            chart = entry.draw(bench.assessment, bench.units, bench.pins)
        except InputError as reason:
            chart = nothing("", f"{reason} Choose another at the left.")
        self.charts["projected"].hand = entry.hand
        self.charts["projected"].draw(enlarged(chart, _TYPE_SCALE) if self.large else chart)

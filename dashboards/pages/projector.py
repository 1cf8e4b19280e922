"""One large chart with a few sliders."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from ...answers import once
from ...charts.entry import ENTRIES
from ...drawing.chart import enlarged, nothing
from ...errors import InputError
from ...model import Model
from ...studies.finding import Finding
from .. import ship_inputs
from ..components.form import Group
from ..components.live_chart import LiveChart
from ..components.readout import Figure
from ..settings import Setting
from ..workbench import Workbench
from .base import Page
from .lecture import NONE, SLIDERS, Lecture, owner

LECTURE = Setting("lecture", Lecture)
_TYPE_SCALE = 1.45
_ABSENT = "(not on this ship)"
_PARTS = (
    *ship_inputs.DRIVE,
    ship_inputs.SERVICE,
    ship_inputs.HULL,
    ship_inputs.HULL_FORM,
    ship_inputs.ENGINE,
    ship_inputs.WATER,
)


def _owner(name: str, bench: Workbench) -> Model | None:
    return owner(bench.ship, name)


@once
def _own_sliders(bench: Workbench) -> dict[str, tuple[str, str]]:
    """The label and the heading of each slider that the ship has on the Desk."""
    return {
        name: (field.label, part.title)
        for part in _PARTS
        for name, field in part.shown(bench).items()
        if name in SLIDERS and owner(bench.ship, name) is part.model(bench)
    }


@once
def _offered(bench: Workbench) -> dict[str, dict[str, str]]:
    """The charts and the sliders of this ship. A menu also keeps what was chosen for another ship, and says so."""
    lecture, ship = LECTURE.of(bench), bench.ship
    charts = {name: entry.title for name, entry in ENTRIES.items() if entry.suits(ship)}
    sliders = {NONE: SLIDERS[NONE]} | {name: label for name, (label, _) in _own_sliders(bench).items()}
    menus = {}
    for menu, chosen in lecture.values().items():
        if menu == "chart":
            menus[menu] = charts | {chosen: charts.get(chosen, f"{ENTRIES[chosen].title} {_ABSENT}")}
        else:
            kept = SLIDERS[chosen] if owner(ship, chosen) else f"{SLIDERS[chosen]} {_ABSENT}"
            menus[menu] = sliders | {chosen: sliders.get(chosen, kept)}
    return menus


@once
def _headings(bench: Workbench) -> dict[str, str]:
    return {name: heading for name, (_, heading) in _own_sliders(bench).items()}


_WHAT_TO_SHOW = Group("What to show", LECTURE.of, offered=_offered, headings=_headings)


class ProjectorPage(Page):
    """One large chart in large type, with sliders of your choice. The link carries them."""

    title, menu = "Projector", "Teach"
    settings = (LECTURE,)
    large = True

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.charts = {"projected": LiveChart("projected")}

    def groups(self) -> Sequence[Group]:
        bench = self.bench
        sliders = LECTURE.of(bench).shown(bench.ship)[1]
        if not self.large:  # A notebook's cell has just the sliders that it names, in their order.
            return [Group("", partial(_owner, name), (name,), estimates=ship_inputs.in_use) for name in sliders]
        groups = []
        for part in _PARTS:
            model = part.model(bench)
            names = [name for name in sliders if owner(bench.ship, name) is model]
            if model is bench.ship.propeller:
                names.append("series")
            if names:
                groups.append(replace(part, names=names, without=(), hidden=lambda _: (), remark=lambda _: ""))
        return [*groups, _WHAT_TO_SHOW]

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
            chart = nothing("", f"{reason} Choose another under “What to show”.")
        self.charts["projected"].hand = entry.hand
        self.charts["projected"].draw(enlarged(chart, _TYPE_SCALE) if self.large else chart)

"""The state that one browser tab's pages share."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import cached_property
from typing import Any, TypeVar

import panel as pn

from .. import datasets
from ..errors import InputError, NoSolution
from ..files import cases, links
from ..measurements.sea.repitch import FullThrottle
from ..model import Model
from ..ship import Ship
from ..studies.assessment import Assessment
from ..studies.design.concept import Concept, Sketch, sketch
from ..studies.design.duty import Duty, DutyAnswer
from ..studies.design.jet_or_propeller import Rivalry
from ..studies.design.limits import Brief
from ..studies.design.propeller import Design, design_for, usual_limits
from ..studies.design.waterjet import JetBrief, JetDesign, design_jet
from ..units import UNITS, Units
from .background import in_background
from .history import History
from .lecture import Lecture

T = TypeVar("T")
TOO_LONG = "The ship's tables make it too long for a link, so a reload would lose it. Save keeps it as a case file."
_MOST_WAITING = 3
_SETTINGS: dict[str, Callable[[], Any]] = {
    "duty": lambda: Duty(area_ratio=0.55),
    "brief": Brief,
    "concept": Concept,
    "lecture": Lecture,
    "jet_brief": JetBrief,
    "rivalry": Rivalry,
    "full_throttle": FullThrottle,
}
"""The inputs that are not the ship's, and how each starts."""
_UNTOUCHED = {name: cases.to_table(make()) for name, make in _SETTINGS.items()}


def _rival(ship: Ship) -> Assessment | None:
    other = cases.rival(ship)
    return Assessment(other) if other else None


class Workbench:
    """One ship, the display units and a pinned design. Any change, from a widget or from code, redraws once."""

    def __init__(self, ship: Ship, *, served: bool = False) -> None:
        self.served = served
        """Whether it has a page of its own, whose address can carry the ship."""
        self.ship = ship
        self.duty: Duty = _SETTINGS["duty"]()
        self.brief = Brief(**usual_limits(ship), assumed=usual_limits(ship))
        self.concept = Concept()
        self.full_throttle = FullThrottle()
        self.lecture, self.jet_brief, self.rivalry = Lecture(), JetBrief(), Rivalry()
        self.download: Callable[[str, bytes], None] = lambda name, content: None
        """Hands a file to the browser. The toolbar supplies it."""
        self.waiting = 0
        """How many slow jobs are under way."""
        self.page = "Desk"
        """The title of the open page."""
        self.slot = "resistance"
        """The kind of table that is being brought in."""
        self._examples: dict[str, Ship] = {}
        self.units_name = "si"
        self.pinned = _rival(ship)
        self.message = ""
        """Why the last action failed. The next change clears it."""
        self.opened = ship.copy()
        """The ship as it was opened, which a reset brings back."""
        self._listeners: list[Callable[[], None]] = []
        self._watched: list[tuple[Model, Any]] = []
        self._depth = 0
        self._watch()
        self.history = History(self._snapshot())

    @property
    def units(self) -> Units:
        """The display units."""
        return UNITS[self.units_name]

    def _snapshot(self) -> dict[str, Any]:
        """All that the user has entered, as plain data."""
        tables = {name: cases.to_table(getattr(self, name)) for name in _SETTINGS}
        changed = {name: table for name, table in tables.items() if table != _UNTOUCHED[name]}
        return {"case": cases.to_document(self.ship), **changed}

    def _restore(self, snapshot: dict[str, Any]) -> None:
        """The inverse of `_snapshot`. One that is refused changes nothing."""
        if not isinstance(snapshot.get("case"), dict):
            raise InputError("it holds no ship.")
        ship = cases.from_document(snapshot["case"])
        settings = {
            name: cases.from_table(type(getattr(self, name)), snapshot.get(name, _UNTOUCHED[name]), name)
            for name in _SETTINGS
        }
        with self.change():
            self.take(ship)
            for name, model in settings.items():
                getattr(self, name).assign(model)

    def travel(self, *, back: bool) -> None:
        """Undo or redo."""
        self._restore(self.history.step(back=back))

    @cached_property
    def link(self) -> str | None:
        """All that the user has entered, for the page's address; None if it is too long."""
        return links.pack(self.history.present) if self.served else None

    def follow(self, query: Mapping[str, str]) -> None:
        """Start from what an address carries."""
        with self.change():
            self.units_name = query["units"] if query.get("units") in UNITS else self.units_name
            try:
                if "lost" in query:
                    raise InputError("its tables were too long for it. Open the case file.")
                if "ship" in query:
                    self._restore(links.unpack(query["ship"]))
            except InputError as error:
                self.message = f"The link brought no ship, so this is the default one: {error}"
            self.opened, self.history = self.ship.copy(), History(self._snapshot())

    @cached_property
    def assessment(self) -> Assessment:
        """The results for the ship as it is now."""
        return Assessment(self.ship)

    @cached_property
    def duty_answer(self) -> DutyAnswer:
        """The results for the typed duty as it is now."""
        return DutyAnswer(self.duty)

    @cached_property
    def design(self) -> Design | str:
        """The design for the ship and the brief as they are now, or why there is none."""
        try:
            return design_for(self.ship, self.brief, self.units, printed=True)[0]
        except NoSolution as reason:
            return str(reason)

    @cached_property
    def jet_design(self) -> JetDesign | str:
        """The waterjet for the ship and its brief as they are now, or why there is none."""
        try:
            return design_jet(self.ship, self.jet_brief, self.units, printed=True)[0]
        except NoSolution as reason:
            return str(reason)

    @property
    def ghost(self) -> Assessment | None:
        """The pinned design, if it has the ship's drive and so a place on its charts."""
        return self.pinned if self.pinned and self.pinned.ship.drive == self.ship.drive else None

    @cached_property
    def sketch(self) -> Sketch | str:
        """The new ship for the concept as it is now, or why there is none."""
        try:
            return sketch(self.concept)
        except (InputError, NoSolution) as reason:
            return str(reason)

    def holder(self, record: str) -> Ship:
        """The ship, if it has this record of measurements; or else an example that has."""
        if getattr(self.ship, record):
            return self.ship
        if record not in self._examples:
            self._examples[record] = cases.load_example(datasets.load("records")[record])
        return self._examples[record]

    def listen(self, listener: Callable[[], None]) -> None:
        """Call `listener` after each change."""
        self._listeners.append(listener)

    @contextmanager
    def change(self, gesture: str = "") -> Iterator[None]:
        """Gather all that happens inside into one redraw, and one message to the browser and one step of undo.

        Changes that follow each other quickly under the same `gesture` are undone together.
        """
        if not self._depth:
            self.message = ""
        self._depth += 1
        try:
            yield
        finally:
            if self._depth == 1:
                self._limits_follow_ship()
            self._depth -= 1
            if not self._depth:
                self.history.record(self._snapshot(), gesture)
                self._tell_listeners()

    def _limits_follow_ship(self) -> None:
        """A design's limit that is marked as assumed is the usual one for the ship as it is now."""
        marked = self.brief.assumed
        self.brief.update(**{name: value for name, value in usual_limits(self.ship).items() if name in marked})
        self.brief.assumed = marked

    def _tell_listeners(self) -> None:
        for stale in _RESULTS:
            vars(self).pop(stale, None)
        self._watch()
        self._depth += 1  # A widget that is brought up to date must not start another redraw.
        try:
            with pn.io.hold():
                for listener in self._listeners:
                    listener()
        finally:
            self._depth -= 1

    def _watch(self) -> None:
        """Watch every model of the ship, including a part that has just been put in."""
        parts = [part for name in ("ship", *_SETTINGS) for part in getattr(self, name).parts()]
        if parts != [part for part, _ in self._watched]:
            for part, watcher in self._watched:
                part.param.unwatch(watcher)
            self._watched = [(part, part.param.watch(self.redraw, list(part.fields()))) for part in parts]

    def redraw(self, *events: Any, keep_message: bool = False) -> None:
        """Bring all that is shown up to date, now or at the end of the change under way."""
        message = self.message
        with self.change():
            self.message = message if keep_message else self.message

    def open(self, ship: Ship) -> None:
        """Make the ship a copy of another. It stays the same object, so a notebook's variable follows."""
        with self.change():
            if ship.name != self.ship.name:  # The limits and the pinned design belonged to the ship before.
                for brief in (self.brief, self.jet_brief, self.rivalry, self.full_throttle):
                    brief.update(**type(brief)().values())
                self.brief.assumed = usual_limits(ship)
                self.pinned = _rival(ship)
            self.opened = ship.copy()
            self.ship.assign(ship)

    def take(self, ship: Ship) -> None:
        """Become another state of the same ship, or else open it as a new one."""
        if ship.name == self.ship.name:
            self.ship.assign(ship)
        else:
            self.open(ship)

    def reset(self) -> None:
        """Go back to the ship as it was opened."""
        self.open(self.opened)

    def toggle_pin(self) -> None:
        """Keep the present design as a ghost, or let the ghost go."""
        with self.change():
            self.pinned = None if self.pinned else Assessment(self.ship.copy())

    def show_in(self, name: str) -> None:
        """Switch the display units."""
        with self.change():
            self.units_name = name if name in UNITS else self.units_name

    def later(
        self, work: Callable[[], T], done: Callable[[T], None], failed: Callable[[Exception], None] | None = None
    ) -> None:
        """Do slow work without holding up other tabs. A refusal goes to `failed`, and by default into the verdict."""

        def finish(result: Callable[[], T]) -> None:
            with self.change():
                self.waiting -= 1
                try:
                    done(result())
                except (InputError, NoSolution) as error:
                    (failed or self.report)(error)

        with self.change():
            if self.waiting >= _MOST_WAITING:
                self.message = "Please wait: your earlier requests are still being worked on."
                return
            self.waiting += 1
            in_background(work, finish)

    def save(self, name: str, make: Callable[[], bytes]) -> None:
        """Make a file, and hand it to the browser."""
        self.later(make, lambda content: self.download(name, content))

    def report(self, error: Exception) -> None:
        """Tell the user why an action failed."""
        with self.change():
            self.message = str(error)


_RESULTS = [name for name, member in vars(Workbench).items() if isinstance(member, cached_property)]

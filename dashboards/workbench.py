"""The state that one browser tab's pages share."""

import logging
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import lru_cache
from typing import Any, TypeVar

import panel as pn

from ..answers import once
from ..errors import InputError, NoSolution
from ..files import cases, links
from ..model import Model
from ..ship import Ship
from ..studies.assessment import Assessment
from ..studies.trade.variants import Pin, pins_of, units_for, with_drive
from ..units import UNITS, Units
from .background import Cancelled, Job, Jobs
from .examples import examples
from .history import History
from .memory import Remembered, Snapshot, State
from .seat import Seat
from .settings import Setting
from .watching import Watching

T = TypeVar("T")
TOO_LONG = "The ship's tables make it too long for a link. It lasts until this tab is closed: use Save to keep it."
FAULT = "Propulsion met an error of its own, and the ship is as it was. Its log has the details."
NAMING_A_SHIP = {"ship", "example", "lost"}
"""An address with none of these leaves the ship to the server."""
_MOST_WAITING = 3
_LOG = logging.getLogger("propulsion")


def _rival(ship: Ship) -> Assessment | None:
    other = cases.rival(ship)
    return Assessment(other) if other else None


def _snapshot_of(ship: Ship, settings: Mapping[Setting[Any], Model]) -> Snapshot:
    tables = {setting: cases.to_table(model) for setting, model in settings.items()}
    changed = {setting.key: table for setting, table in tables.items() if table != setting.untouched}
    return {"case": cases.to_document(ship), **changed}


@lru_cache(maxsize=64)
def _example_as_opened(name: str, settings: tuple[Setting[Any], ...]) -> Snapshot:
    ship = cases.load_example(name)
    return _snapshot_of(ship, {setting: setting.start(ship) for setting in settings})


class Workbench:
    """One ship, the display units and the pinned designs. Any change, from a widget or from code, redraws once."""

    def __init__(
        self, ship: Ship, settings: Iterable[Setting[Any]] = (), *, served: bool = False, seat: Seat | None = None
    ) -> None:
        self.seat = seat or Seat()
        self.served = served
        """Whether it has a page of its own, whose address can carry the ship."""
        self.ship = ship
        self.settings: dict[Setting[Any], Model] = {setting: setting.start(ship) for setting in settings}
        self.results: dict[object, Any] = {}
        """What pages have worked out with `answers.once`. Each change empties it."""
        self.scratch: dict[str, Any] = {}
        """What pages keep for this tab, outside undo and the link."""
        self.view: dict[str, str | int] = {}
        """What is chosen on the pages, such as a step. It is outside undo and the link, but outlives a reload."""
        self.download: Callable[[str, bytes | str], None] = lambda name, content: None
        """Hands a file to the browser. The toolbar supplies it."""
        self.followers: list[Callable[[Workbench], None]] = []
        """Each may change the ship further at the end of a change, within the same step of undo."""
        self.typed = False
        """Whether the change under way is an entry in a form."""
        self.jobs = Jobs()
        self.give_up: Callable[[], None] = lambda: None
        """Shows the message alone, when even the state before a fault cannot be drawn."""
        self.page = "Desk"
        """The title of the open page."""
        self.visited: list[str] = []
        """The titles of the pages that have been open, the latest last."""
        self.units_name = "si"
        self.rival = _rival(ship)
        """The design that an example's source compares it with. It is a ghost until the ship has variants."""
        self.message = ""
        """Why the last action failed. The next change clears it."""
        self.opened = ship.copy()
        """The ship as it was opened, which a reset brings back."""
        self.replaced: State | None = None
        """The user's own ship, if another was opened in its place."""
        self._guarded = False
        self._listeners: list[Callable[[], None]] = []
        self._watching = Watching(self.redraw)
        self._depth = 0
        self._watch()
        self.history = History(self._snapshot())

    @property
    def units(self) -> Units:
        """The display units."""
        return units_for(UNITS[self.units_name], self.ship, self.pins)

    @property
    def pins(self) -> list[Pin]:
        """The designs that the ship is compared with."""
        return pins_of(self.ship) or ([Pin("Pinned", self.rival)] if self.rival else [])

    def _snapshot(self) -> Snapshot:
        """All that the user has entered, as plain data."""
        return _snapshot_of(self.ship, self.settings)

    def _restore(self, snapshot: Snapshot, *, as_opened: bool = True) -> None:
        """The inverse of `_snapshot`. One that is refused changes nothing."""
        if not isinstance(snapshot.get("case"), dict):
            raise InputError("it holds no ship.")
        ship = cases.from_document(snapshot["case"])
        settings = {
            setting: cases.from_table(type(model), snapshot.get(setting.key, setting.untouched), setting.key)
            for setting, model in self.settings.items()
        }
        with self.change():
            (self.open if as_opened and ship.name != self.ship.name else self.ship.overwrite)(ship)
            for setting, model in settings.items():
                self.settings[setting].assign(model)

    @property
    def state(self) -> State:
        """The ship as of the last change, with what belongs to it."""
        return State(self.history.present, self.opened, self.rival.ship if self.rival else None)

    def _become(self, state: State) -> None:
        with self.change():
            self._restore(state.snapshot, as_opened=False)
            self.opened, self.rival = state.opened, Assessment(state.pinned) if state.pinned else None

    def remembered(self) -> Remembered:
        """What the browser keeps."""
        history = self.history
        return Remembered(self.state, self.replaced, [*history.past], history.future, self.units_name, self.view)

    def resume(self, before: Remembered) -> None:
        """Carry on where the tab was before a reload."""
        with self.change():
            self._become(before.state)
            self.show_in(before.units)
            self.replaced, self.view, self.history = before.replaced, before.view, History(self._snapshot())
            self.history.past += before.past
            self.history.future += before.future

    def travel(self, *, back: bool) -> None:
        """Undo or redo."""
        with self.change():
            step = self.history.step(back=back)
            if self.replaced and step == self.replaced.snapshot:
                self.go_back()
            else:
                self._restore(step)
            self.history.present = self._snapshot()

    @property
    def _shared(self) -> Snapshot:
        room = self.seat.room
        return room.for_students(self.history.present) if room else self.history.present

    @property
    @once
    def link(self) -> str | None:
        """All that the user has entered, for the page's address; None if it is too long."""
        return links.pack(self._shared) if self.served else None

    def query(self) -> dict[str, str]:
        """The inverse of `follow`, with the page. An unchanged example is only named."""
        query = {"page": self.page}
        if self.units_name != "si":
            query["units"] = self.units_name
        shared = self._shared
        for example in examples():
            if example.case == shared["case"] and shared == _example_as_opened(example.name, tuple(self.settings)):
                return query | {"example": example.name}
        return query | ({"ship": self.link} if self.link else {"lost": "1"})

    def follow(self, query: Mapping[str, str]) -> None:
        """Start from what an address carries."""
        with self.change():
            self.units_name = query["units"] if query.get("units") in UNITS else self.units_name
            try:
                if "lost" in query:
                    raise InputError("its tables were too long for it. Open the case file.")
                if "ship" in query:
                    self._restore(links.unpack(query["ship"]))
                elif "example" in query:
                    self._restore(_example_as_opened(query["example"], tuple(self.settings)))
                elif self.seat.start:
                    self._restore(self.seat.start)
            except InputError as error:
                self.message = f"The link brought no ship, so this is the default one: {error}"
            self.opened, self.history = self.ship.copy(), History(self._snapshot())

    @property
    @once
    def assessment(self) -> Assessment:
        """The results for the ship as it is now."""
        return Assessment(self.ship)

    @property
    def ghosts(self) -> list[Pin]:
        """The pins that have a place on the ship's charts."""
        return with_drive(self.pins, self.ship)

    def listen(self, listener: Callable[[], None]) -> None:
        """Call `listener` after each change."""
        self._listeners.append(listener)

    @contextmanager
    def change(self, gesture: str = "") -> Iterator[None]:
        """Gather all that happens inside into one redraw, and one message to the browser and one step of undo.

        Changes that follow each other quickly under the same `gesture` are undone together.
        """
        with self.guard():
            if not self._depth:
                self.message = ""
            self._depth += 1
            try:
                yield
                if self._depth == 1:
                    for follower in self.followers:
                        follower(self)
                    self._settings_follow_ship()
            finally:
                self._depth -= 1
                self.typed &= self._depth > 0
            if not self._depth:
                self.history.record(self._snapshot(), gesture)
                self._tell_listeners()

    @contextmanager
    def guard(self) -> Iterator[None]:
        """If anything inside fails, log it, put all back as it was, and say so on the page."""
        if self._guarded:
            yield
            return
        state, history, shown = self.state, self.history.copy(), (self.page, self.units_name, self.replaced)
        view, self._guarded = dict(self.view), True
        try:
            yield
        except Exception as error:
            _LOG.exception("The page %s failed.", self.page)
            message = str(error) if isinstance(error, InputError | NoSolution) else FAULT
            try:
                with self.change():
                    self.page, self.units_name, self.replaced = shown
                    self.history, self.view, self.message = history, view, message
                    self._become(state)
            except Exception:
                _LOG.exception("So did the page %s as it was before.", self.page)
                self.message = message
                self.give_up()
        finally:
            self._guarded = False

    def _settings_follow_ship(self) -> None:
        for setting, model in self.settings.items():
            if marked := model.assumed:
                model.update(**{name: value for name, value in setting.usual(self.ship).items() if name in marked})
                model.assumed = marked

    def _tell_listeners(self) -> None:
        self.results.clear()
        self.visited = [*(title for title in self.visited if title != self.page), self.page]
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
        self._watching.follow([part for model in (self.ship, *self.settings.values()) for part in model.parts()])

    def sleep(self) -> None:
        """Stop following the ship, as nothing shows it any more."""
        self._watching.stop()

    def wake(self) -> None:
        """Catch up with it, if it has slept."""
        if self._watching.stopped:
            self.redraw(keep_message=True)

    def redraw(self, *events: Any, keep_message: bool = False) -> None:
        """Bring all that is shown up to date, now or at the end of the change under way."""
        message = self.message
        with self.change():
            self.message = message if keep_message else self.message

    def open(self, ship: Ship, *, anew: bool = False) -> None:
        """Make the ship a copy of another. It and its parts stay the same objects, so a notebook's widgets follow."""
        with self.change():
            if anew or ship.name != self.ship.name:  # The limits and the pinned design belonged to the ship before.
                for setting, model in self.settings.items():
                    if setting.of_one_ship:
                        model.assign(setting.start(ship))
                self.rival = _rival(ship)
            self.opened = ship.copy()
            self.ship.overwrite(ship)

    def replace(self, ship: Ship) -> None:
        """Open an example or a file, with a way back."""
        with self.change():
            self.keep_way_back(self.state, ship)
            self.open(ship)

    def keep_way_back(self, state: State, successor: Ship) -> None:
        """Keep a state that gives way to another ship, if it is the user's own work."""
        case = state.snapshot["case"]
        if case != cases.to_document(successor) and all(case != example.case for example in examples()):
            self.replaced = state

    def go_back(self) -> None:
        """Bring back the ship that was replaced, with its pin and its settings."""
        with self.change():
            if self.replaced:
                self._become(self.replaced)
                self.replaced = None

    def become(self, ship: Ship) -> None:
        """Become another design of the same ship. The variants stay."""
        with self.change():
            self.ship.overwrite(ship.copy(variants=self.ship.variants))

    def take(self, ship: Ship) -> None:
        """Become another design of the same ship, or else open it as a new one."""
        if ship.name == self.ship.name:
            self.become(ship)
        else:
            self.open(ship)

    def reset(self) -> None:
        """Go back to the ship as it was opened. The variants stay."""
        with self.change():
            self.become(self.opened)
            self.opened = self.opened.copy()  # The sliders take new scales.

    def show_in(self, name: str) -> None:
        """Switch the display units."""
        with self.change():
            self.units_name = name if name in UNITS else self.units_name

    def later(
        self,
        title: str,
        work: Callable[[], T],
        done: Callable[[T], None],
        failed: Callable[[Exception], None] | None = None,
        *,
        quick: bool = False,
    ) -> None:
        """Do slow work without holding up other tabs. Why it gave nothing goes to `failed`, or into the verdict.

        Work that is known to be `quick` is done at once, and so never waits for a worker.
        """

        def finish(outcome: Callable[[], T]) -> None:
            with self.change():
                try:
                    result = outcome()
                except (InputError, NoSolution) as refusal:
                    (failed or self.report)(refusal)
                except Exception:
                    _LOG.exception("%s failed.", title)
                    (failed or self.report)(InputError(f"{title} failed. {FAULT}"))
                else:
                    done(result)

        with self.change():
            if quick:
                finish(work)
            elif len(self.jobs.pending) < _MOST_WAITING:
                self.jobs.add(Job(title, work, finish))
            else:
                (failed or self.report)(InputError("Please wait: your earlier requests are still being worked on."))

    def save(self, name: str, make: Callable[[], bytes | str]) -> None:
        """Make a file, and hand it to the browser."""
        self.later(f"Writing {name}", make, lambda content: self.download(name, content))

    def report(self, error: Exception) -> None:
        """Tell the user why an action failed."""
        with self.change():
            self.message = "" if isinstance(error, Cancelled) else str(error)

"""The state that one browser tab's pages share."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Generic, TypeVar, cast

import panel as pn

from ..answers import once
from ..errors import InputError, NoSolution
from ..files import cases, links
from ..model import Model
from ..ship import Ship
from ..studies.assessment import Assessment
from ..units import UNITS, Units
from .background import in_background
from .history import History

T = TypeVar("T")
M = TypeVar("M", bound=Model)
TOO_LONG = "The ship's tables make it too long for a link, so a reload would lose it. Save keeps it as a case file."
_MOST_WAITING = 3


@dataclass(frozen=True)
class Setting(Generic[M]):
    """Inputs that are a page's and not the ship's. A page that lists one gives it undo and a place in the link."""

    key: str
    """Its name in a link, which must never change."""
    make: Callable[[], M]
    """Its values in a link that leaves it out."""
    of_one_ship: bool = False
    """Whether it starts anew when another ship is opened."""
    usual: Callable[[Ship], Mapping[str, Any]] = lambda ship: {}
    """Values to start from. They are marked as assumed, and follow the ship until others are typed."""

    def of(self, bench: "Workbench") -> M:
        """Its model in a tab."""
        return cast(M, bench.settings[self])

    def start(self, ship: Ship) -> M:
        """Its model for a ship that has just been opened."""
        model, usual = self.make(), self.usual(ship)
        model.update(**usual)
        model.assumed = usual
        return model

    @cached_property
    def untouched(self) -> dict[str, Any]:
        """`make` as plain data."""
        return cases.to_table(self.make())


def _rival(ship: Ship) -> Assessment | None:
    other = cases.rival(ship)
    return Assessment(other) if other else None


class Workbench:
    """One ship, the display units and a pinned design. Any change, from a widget or from code, redraws once."""

    def __init__(self, ship: Ship, settings: Iterable[Setting[Any]] = (), *, served: bool = False) -> None:
        self.served = served
        """Whether it has a page of its own, whose address can carry the ship."""
        self.ship = ship
        self.settings: dict[Setting[Any], Model] = {setting: setting.start(ship) for setting in settings}
        self.results: dict[object, Any] = {}
        """What pages have worked out with `answers.once`. Each change empties it."""
        self.scratch: dict[str, Any] = {}
        """What pages keep for this tab, outside undo and the link."""
        self.download: Callable[[str, bytes], None] = lambda name, content: None
        """Hands a file to the browser. The toolbar supplies it."""
        self.followers: list[Callable[[Workbench], None]] = []
        """Each may change the ship further at the end of a change, within the same step of undo."""
        self.typed = False
        """Whether the change under way is an entry in a form."""
        self.waiting = 0
        """How many slow jobs are under way."""
        self.page = "Desk"
        """The title of the open page."""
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
        units = UNITS[self.units_name].for_fuel(self.ship.engine.fuel)
        return units.for_fuel(self.pinned.ship.engine.fuel) if self.pinned else units

    def _snapshot(self) -> dict[str, Any]:
        """All that the user has entered, as plain data."""
        tables = {setting: cases.to_table(model) for setting, model in self.settings.items()}
        changed = {setting.key: table for setting, table in tables.items() if table != setting.untouched}
        return {"case": cases.to_document(self.ship), **changed}

    def _restore(self, snapshot: dict[str, Any]) -> None:
        """The inverse of `_snapshot`. One that is refused changes nothing."""
        if not isinstance(snapshot.get("case"), dict):
            raise InputError("it holds no ship.")
        ship = cases.from_document(snapshot["case"])
        settings = {
            setting: cases.from_table(type(model), snapshot.get(setting.key, setting.untouched), setting.key)
            for setting, model in self.settings.items()
        }
        with self.change():
            self.take(ship)
            for setting, model in settings.items():
                self.settings[setting].assign(model)

    def travel(self, *, back: bool) -> None:
        """Undo or redo."""
        self._restore(self.history.step(back=back))

    @property
    @once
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

    @property
    @once
    def assessment(self) -> Assessment:
        """The results for the ship as it is now."""
        return Assessment(self.ship)

    @property
    def ghost(self) -> Assessment | None:
        """The pinned design, if it has the ship's drive and so a place on its charts."""
        return self.pinned if self.pinned and self.pinned.ship.drive == self.ship.drive else None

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
                for follower in self.followers:
                    follower(self)
                self._settings_follow_ship()
                self.typed = False
            self._depth -= 1
            if not self._depth:
                self.history.record(self._snapshot(), gesture)
                self._tell_listeners()

    def _settings_follow_ship(self) -> None:
        for setting, model in self.settings.items():
            if marked := model.assumed:
                model.update(**{name: value for name, value in setting.usual(self.ship).items() if name in marked})
                model.assumed = marked

    def _tell_listeners(self) -> None:
        self.results.clear()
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
        parts = [part for model in (self.ship, *self.settings.values()) for part in model.parts()]
        if parts != [part for part, _ in self._watched]:
            for part, watcher in self._watched:
                part.param.unwatch(watcher)
            self._watched = [(part, part.param.watch(self.redraw, list(part.fields()))) for part in parts]

    def redraw(self, *events: Any, keep_message: bool = False) -> None:
        """Bring all that is shown up to date, now or at the end of the change under way."""
        message = self.message
        with self.change():
            self.message = message if keep_message else self.message

    def open(self, ship: Ship, *, anew: bool = False) -> None:
        """Make the ship a copy of another. It stays the same object, so a notebook's variable follows."""
        with self.change():
            if anew or ship.name != self.ship.name:  # The limits and the pinned design belonged to the ship before.
                for setting, model in self.settings.items():
                    if setting.of_one_ship:
                        model.assign(setting.start(ship))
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

"""The controls along the top: the case, its link, exports, undo, pin and the units."""

import warnings
from collections.abc import Callable
from functools import cache
from typing import ClassVar, NamedTuple
from urllib.parse import urlencode

from ...errors import InputError, NoSolution, RangeWarning
from ...files import cases
from ...ship import Ship
from ...units import UNITS
from ..workbench import TOO_LONG, Workbench
from .resources import asset, script
from .transfer import Exchanging, file_stem

_OWN_CASE = "(case)"


class Export(NamedTuple):
    """A file that can be saved: a line about it, the end of its name, and how to make it."""

    detail: str
    name: str
    prepare: Callable[[], Callable[[], bytes]]
    """Takes what is needed of the present state, and returns the slow part."""


@cache
def _examples() -> dict[str, str]:
    return {cases.load_example(name).name: name for name in cases.examples()}


class Toolbar(Exchanging):
    """Opens, saves, exports, resets and pins the ship, undoes changes, and switches the units."""

    _esm = script("transfer.js", "toolbar.js")
    _stylesheets: ClassVar[list[str]] = [asset("toolbar.css"), asset("menu.css")]

    def __init__(self, bench: Workbench, start_new: Callable[[], None]) -> None:
        super().__init__(
            limit=cases.MAX_BYTES, height=40, sizing_mode="stretch_width", margin=(0, 0, 0, 10), align="center"
        )
        self._bench, bench.download = bench, self.download
        self._exports: dict[str, Export] = {}
        self._stem, self._start_new = "", start_new

    def display(self, exports: dict[str, Export], subject: str) -> None:
        """Show the present state. The names of the `exports` begin with that of their `subject`."""
        bench = self._bench
        listed, units = _examples().get(bench.ship.name, _OWN_CASE), bench.units_name
        own = [(_OWN_CASE, bench.ship.name or "Unnamed ship")] if listed == _OWN_CASE else []
        query = {"page": bench.page, "units": units} | ({"ship": bench.link} if bench.link else {"lost": "1"})
        self._exports, self._stem = exports, file_stem(subject)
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
        def parse() -> Ship:
            if content is None:
                raise InputError(self.too_large(name))
            if not name.lower().endswith(".toml") and b"format" not in content.replace(b"\0", b""):
                raise InputError(f"{name} is no case file. To bring in a table, open Tables in the Measure menu.")
            return cases.parse_case(content, name)

        self._bench.later(parse, self._bench.open)

    def do_new(self, _: None) -> None:
        self._start_new()

    def do_save(self, _: None) -> None:
        self.download(f"{file_stem(self._bench.ship.name)}.toml", cases.case_text(self._bench.ship).encode())

    def do_too_long(self, _: None) -> None:
        self._bench.report(InputError(TOO_LONG))
        self.do_save(None)

    def do_export(self, label: str) -> None:
        if chosen := self._exports.get(label):
            try:
                with warnings.catch_warnings(action="ignore", category=RangeWarning):  # The notes say the same.
                    make = chosen.prepare()
                self._bench.save(f"{self._stem}-{chosen.name}", make)
            except (InputError, NoSolution) as error:
                self._bench.report(error)

    def do_example(self, name: str) -> None:
        if name != _OWN_CASE:
            try:
                self._bench.open(cases.load_example(name))
            except InputError as error:
                self._bench.report(error)

    def do_units(self, name: str) -> None:
        self._bench.show_in(name)

    def do_undo(self, _: None) -> None:
        self._bench.travel(back=True)

    def do_redo(self, _: None) -> None:
        self._bench.travel(back=False)

    def do_reset(self, _: None) -> None:
        self._bench.reset()

    def do_pin(self, _: None) -> None:
        self._bench.toggle_pin()

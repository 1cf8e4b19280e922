"""The controls along the top: the case, its link, exports, undo, pin and the units."""

import warnings
from collections.abc import Callable
from functools import partial
from typing import Any, ClassVar, NamedTuple
from urllib.parse import urlencode

from ...answers import Answer
from ...errors import InputError, NoSolution, RangeWarning
from ...files import cases, duties
from ...ship import Ship
from ...studies.design.duty import Duty
from ...units import UNITS
from .. import pinning
from ..examples import examples
from ..workbench import TOO_LONG, Workbench
from .invitation import class_address
from .resources import asset, script
from .transfer import QUICKLY_READ, Exchanging, file_stem

_OWN_CASE = "(case)"


class Export(NamedTuple):
    """A file that can be saved: a line about it, the end of its name, and how to make it."""

    detail: str
    name: str
    prepare: Callable[[], Callable[[], bytes | str]]
    """Takes what is needed of the present state, and returns the slow part."""


class Toolbar(Exchanging):
    """Opens, saves, exports, resets and pins the ship, undoes changes, and switches the units."""

    _esm = script("transfer.js", "address.js", "link.js", "jobs.js", "toolbar.js")
    _stylesheets: ClassVar[list[str]] = [asset("toolbar.css"), asset("menu.css"), asset("jobs.css"), asset("link.css")]

    def __init__(
        self,
        bench: Workbench,
        start_new: Callable[[], None],
        open_duty: Callable[[Duty], None],
        go_to: Callable[[str], None],
    ) -> None:
        super().__init__(
            bench, limit=cases.MAX_BYTES, height=40, sizing_mode="stretch_width", margin=(0, 0, 0, 10), align="center"
        )
        bench.download, bench.jobs.on_progress = self.download, self._show_jobs
        self._exports: dict[str, Export] = {}
        self._step = 0
        """How many steps back or forward the browser has asked for."""
        self._subject: Answer[Ship | Duty] = Answer(bench.ship)
        self._start_new, self._open_duty, self._go_to = start_new, open_duty, go_to

    def display(self, exports: dict[str, Export], subject: Answer[Ship | Duty]) -> None:
        """Show the present state. Save writes the page's `subject`, and the names of the `exports` begin with its."""
        bench = self._bench
        names = {example.ship.name: example.name for example in examples()}
        listed, units = names.get(bench.ship.name, _OWN_CASE), bench.units_name
        own = [(_OWN_CASE, bench.ship.name or "Unnamed ship")] if listed == _OWN_CASE else []
        classroom = {"address": class_address(bench), "lecturer": bench.seat.lecturer} if bench.seat.room else None
        self._exports, self._subject = exports, subject
        self.state = {
            "examples": [(name, title) for title, name in names.items()] + own,
            "example": listed,
            "systems": [(name, system.title) for name, system in UNITS.items()],
            "units": units,
            "undo": bool(bench.history.past),
            "redo": bool(bench.history.future),
            "pins": [pin.name for pin in bench.pins],
            "exports": [(label, each.detail) for label, each in self._exports.items()],
            "query": f"?{urlencode(bench.query())}" if bench.served else None,
            "classroom": classroom,
            "fits": bool(bench.link),
            "jobs": self._jobs(),
            "step": self._step,
        }

    @property
    def _stem(self) -> str:
        subject = self._subject.result or self._bench.ship
        return "duty" if isinstance(subject, Duty) else file_stem(subject.name)

    def _jobs(self) -> list[dict[str, Any]]:
        shown = ("number", "title", "share", "started")
        return [{name: getattr(job, name) for name in shown} for job in self._bench.jobs.pending]

    def _show_jobs(self) -> None:
        self.state |= {"jobs": self._jobs()}

    def do_cancel(self, number: int) -> None:
        self._bench.jobs.cancel(number)

    def do_page(self, asked: dict[str, Any]) -> None:
        with self._bench.change():
            self._step = int(asked["step"])
            self._go_to(asked["title"])

    def uploaded(self, name: str, content: bytes | None) -> None:
        bench = self._bench
        if content is None:
            bench.report(InputError(self.too_large(name)))
        elif not name.lower().endswith(".toml") and b"format" not in content.replace(b"\0", b""):
            bench.report(InputError(f"{name} is no case file. To bring in a table, open Tables in the Measure menu."))
        elif duties.holds_a_duty(content, name):
            bench.later(f"Opening {name}", partial(duties.parse_duty, content, name), self._open_duty, quick=True)
        else:
            parse = partial(cases.parse_case, content, name)
            bench.later(f"Opening {name}", parse, bench.replace, quick=len(content) < QUICKLY_READ)

    def do_new(self, _: None) -> None:
        self._start_new()

    def do_save(self, _: None) -> None:
        bench, subject, name = self._bench, self._subject.result, f"{self._stem}.toml"
        if subject is None:
            bench.report(NoSolution("This page has no result to save. Save on the Desk keeps the ship as it is."))
        elif isinstance(subject, Duty):
            self.download(name, duties.duty_text(subject))
        elif bench.link or not bench.served:
            self.download(name, cases.case_text(subject))
        else:  # A long track takes seconds to write.
            bench.save(name, partial(cases.case_text, subject.copy()))

    def do_too_long(self, _: None) -> None:
        self._bench.save(f"{file_stem(self._bench.ship.name)}.toml", partial(cases.case_text, self._bench.ship.copy()))
        self._bench.report(InputError(TOO_LONG))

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
                self._bench.replace(cases.load_example(name))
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
        pinning.pin(self._bench)

    def do_unpin(self, _: None) -> None:
        pinning.unpin(self._bench)

    def do_variant(self, name: str) -> None:
        pinning.go_back_to(self._bench, name)

    def do_compare(self, _: None) -> None:
        self._go_to("Variants")

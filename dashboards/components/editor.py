"""Bring a table into the ship: upload, paste or type it, answer the reader's questions, and apply it."""

from functools import partial
from typing import Any, ClassVar

import pandas as pd

from ...errors import InputError
from ...files import disk
from ...files.export import as_csv
from ...model.table import Table
from ...reading.account import Reading, cautions
from ...reading.kinds import KINDS
from ...reading.question import Question, merged
from ...reading.slots import SLOTS, Slot
from ...reading.tracks import MAX_BYTES as LONGEST_TRACK
from ...reading.tracks import read_any
from ...reading.workbook import ENDINGS
from ...units import SI
from ..workbench import Workbench
from .box_text import to_number
from .resources import asset, script
from .transfer import QUICKLY_READ, Exchanging

_MOST_EDITABLE_ROWS = 300
_PASTED = "The pasted text"


def choose_slot(bench: Workbench, name: str) -> None:
    """Say which of the ship's tables is being brought in."""
    bench.view["slot"] = name


class Editor(Exchanging):
    """Holds a draft. The ship changes only when the draft is applied."""

    _esm = script("transfer.js", "editor.js")
    _stylesheets: ClassVar[list[str]] = [asset("editor.css")]

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench, sizing_mode="stretch_both", margin=(4, 8))
        self.draft: pd.DataFrame | None = None
        self._source: tuple[bytes | str, str] | None = None
        self._workbook: tuple[bytes, str] | None = None
        self._options: dict[str, Any] = {}
        self._problem: Exception | None = None
        self._report: list[str] = []
        self._held: object = object()
        self._grid: dict[str, Any] = {"loaded": 0}

    @property
    def _slot_name(self) -> str:
        name = str(self._bench.view.get("slot"))
        return name if name in SLOTS else "resistance"

    @property
    def slot(self) -> Slot:
        """Where in the ship the table goes."""
        return SLOTS[self._slot_name]

    def _load_grid(self, table: pd.DataFrame | None, *, pasted: bool = False) -> None:
        kind = KINDS[self.slot.kind]
        table = kind.example.iloc[:0] if table is None else table
        rows = table.head(_MOST_EDITABLE_ROWS).itertuples(index=False)
        spare = [""] * (len(table.columns) < len(kind.columns))
        self._grid = {
            "loaded": self._grid["loaded"] + 1,
            "pasted": pasted,
            "headings": [("", "(not used)"), *((c.name, SI.heading(c.label, c.name)) for c in kind.columns)],
            "columns": [*table.columns, *spare],
            "rows": [[_text(value) for value in row] for row in rows],
            "editable": len(table) <= _MOST_EDITABLE_ROWS,
        }

    def display(self) -> None:
        """Show the draft; or the ship's own table, if that has changed."""
        self.limit = LONGEST_TRACK if self.slot.kind == "track" else disk.MAX_BYTES
        held = self.slot.stored(self._bench.ship)
        if (now := (self.slot, held.values() if isinstance(held, Table) else held)) != self._held:
            self._held, self._source, self._problem = now, None, None
            self.draft = held.frame() if held else None
            self._report = ["This is the ship's own table. It is saved inside the case."] if held else []
            self._load_grid(self.draft)
        self.state = self._grid | {
            "slots": [(name, slot.title) for name, slot in SLOTS.items()],
            "slot": self._slot_name,
            "held": bool(held),
            "ready": self.draft is not None and self._source is not None,
            "problem": self._problem.problem if isinstance(self._problem, Question) else str(self._problem or ""),
            "choices": list(self._problem.choices) if isinstance(self._problem, Question) else [],
            "asks": list(self._problem.asks.items()) if isinstance(self._problem, Question) else [],
            "cautions": cautions(self._report),
            "report": [sentence for sentence in self._report if sentence not in cautions(self._report)],
        }

    def _read(
        self,
        content: bytes | str | None,
        name: str,
        options: dict[str, Any],
        *,
        typed: bool = False,
        offered: bool = False,
    ) -> None:
        slot = self.slot

        def show(result: Reading | Exception) -> None:
            if slot is not self.slot or (offered and (isinstance(result, Exception) or self._source)):
                return
            self._source, self._options = (content or "", name), options
            self.draft, self._problem, self._report = None, None, []
            if isinstance(result, Exception):
                self._problem = result
            else:
                self.draft, self._report = result.table, cautions(result.report) if typed else result.report
            if not typed:
                self._load_grid(self.draft, pasted=isinstance(content, str))

        if content is None:
            with self._bench.change():
                show(InputError(self.too_large(name)))
        else:
            trial = {"ship": self._bench.ship.copy(sea_trial=None)} if slot.kind.endswith("-trial") else {}
            work = partial(read_any, content, name, slot.kind, **options, **trial)
            quick = isinstance(content, str) and len(content) < QUICKLY_READ
            title = f"Reading {name.lower() if isinstance(content, str) else name}"
            self._bench.later(title, work, show, show, quick=quick)

    def uploaded(self, name: str, content: bytes | None) -> None:
        if name == _PASTED:  # A long one comes in pieces, as a file does.
            self.do_paste(None if content is None else content.decode(errors="replace"))
            return
        self._workbook = (content, name) if content and name.lower().endswith(ENDINGS) else None
        self._read(content, name, {})

    def do_paste(self, text: str | None) -> None:
        self._read(text, _PASTED, {})

    def do_cells(self, grid: dict[str, Any]) -> None:
        used = [index for index, name in enumerate(grid["columns"]) if name]
        self._grid |= {"columns": grid["columns"], "rows": grid["rows"][:-1]}
        if grid.get("from_before"):  # They were typed before a reload, so the browser does not show them yet.
            self._grid["loaded"] += 1
        header = [dict(self._grid["headings"])[name] for name in grid["columns"]]
        lines = ("\t".join(row[index] for index in used) for row in [header, *grid["rows"]])
        self._read("\n".join(lines), "The typed table", {}, typed=True)

    def do_answer(self, words: str) -> None:
        if isinstance(self._problem, Question) and words in self._problem.choices and self._source:
            self._read(*self._source, merged(self._options, self._problem.choices[words]))

    def do_numbers(self, typed: list[str]) -> None:
        if isinstance(self._problem, Question) and self._source:
            try:
                numbers = {name: to_number(text) for name, text in zip(self._problem.asks, typed, strict=False)}
            except InputError as error:
                return self._bench.report(error)
            given = {name: number for name, number in numbers.items() if number and number > 0}
            self._read(*self._source, self._options | given)

    def do_slot(self, name: str) -> None:
        with self._bench.change():
            choose_slot(self._bench, name if name in SLOTS else self._slot_name)
        if self._workbook and not self.slot.stored(self._bench.ship):  # It may have a sheet for this kind too.
            self._read(*self._workbook, {}, offered=True)

    def do_template(self, _: None) -> None:
        kind = KINDS[self.slot.kind]
        self.download(f"{kind.name}-template.csv", as_csv(kind.example, self._bench.units.by_mass()))

    def do_apply(self, _: None) -> None:
        with self._bench.change():
            try:
                if self.draft is not None:
                    self.slot.put(self._bench.ship, self.draft, self._options.get("scale"))
                    self._held = None
            except InputError as problem:
                self._problem = problem

    def do_remove(self, _: None) -> None:
        with self._bench.change():
            self.slot.clear(self._bench.ship)


def _text(value: object) -> str:
    return (
        ("" if value != value else f"{value:.10g}")
        if isinstance(value, float)
        else str(value).removeprefix("1970-01-01 ").removesuffix("+00:00")
    )

"""A tab's state as pieces of text that its browser keeps, so that it outlives a reload and the server.

A piece is named by a hash of its text, and so is sent only once. A long column of a table is cut into pieces of its
own, and a slider's move then never sends it again.
"""

import json
from array import array
from base64 import b64decode, b64encode
from collections.abc import Sequence
from dataclasses import dataclass, field
from hashlib import blake2b
from typing import Any, NamedTuple

from ..errors import InputError
from ..files import cases
from ..ship import Ship

Snapshot = dict[str, Any]
"""The ship's case and the pages' settings, as plain data."""

UNDO_STEPS = 20
_LONG, _CELLS_IN_A_PIECE = 200, 20_000
_COLUMN = "column"
"""The name of a column's piece begins with this, and so the browser knows where to keep it."""


class State(NamedTuple):
    """A ship, with what belongs to it."""

    snapshot: Snapshot
    opened: Ship
    pinned: Ship | None


@dataclass
class Remembered:
    """All that a tab gets back."""

    state: State
    replaced: State | None
    past: list[Snapshot]
    future: list[Snapshot]
    units: str
    view: dict[str, str | int]


@dataclass
class _Kept:
    """What has been made of one object. Holding on to it keeps its `id` from being used again."""

    source: object
    names: list[str] = field(default_factory=list)
    texts: dict[str, str] = field(default_factory=dict)
    columns: list["_Kept"] = field(default_factory=list)

    def add(self, text: str, kind: str = "") -> None:
        name = kind + blake2b(text.encode(), digest_size=10).hexdigest()
        self.names.append(name)
        self.texts[name] = text


def _cells_as_text(cells: Sequence[Any]) -> str:
    try:
        return b64encode(array("d", cells)).decode()  # Twenty times as quick as writing out the digits.
    except TypeError:
        return json.dumps(cells)


def _cells_of(text: str) -> list[Any]:
    return list(json.loads(text) if text.startswith("[") else array("d", b64decode(text)))


class Memory:
    """Cuts a tab's state into pieces. Nothing that is given to it may change afterwards."""

    def __init__(self) -> None:
        self._kept: dict[int, _Kept] = {}
        self.pieces: dict[str, str] = {}
        """Those of the last `index`, by name."""

    def _column(self, cells: Sequence[Any]) -> _Kept:
        if id(cells) not in self._kept:
            kept = self._kept[id(cells)] = _Kept(cells)
            for start in range(0, len(cells), _CELLS_IN_A_PIECE):
                kept.add(_cells_as_text(cells[start : start + _CELLS_IN_A_PIECE]), _COLUMN)
        return self._kept[id(cells)]

    def _whole(self, source: Snapshot | Ship) -> _Kept:
        def without_columns(value: Any) -> Any:
            if isinstance(value, dict):
                return {key: without_columns(each) for key, each in value.items()}
            if isinstance(value, tuple | list) and len(value) > _LONG:
                kept.columns.append(self._column(value))
                return [{"pieces": kept.columns[-1].names}]  # No table of a case stands in a list.
            return value

        if id(source) not in self._kept:
            kept = self._kept[id(source)] = _Kept(source)
            kept.add(json.dumps(without_columns(cases.to_document(source) if isinstance(source, Ship) else source)))
        return self._kept[id(source)]

    def index(self, tab: Remembered) -> dict[str, Any]:
        """The tab with the name of a piece in place of each ship and snapshot."""
        used: list[_Kept] = []

        def name(source: Snapshot | Ship | None) -> str | None:
            if source is None:
                return None
            kept = self._whole(source)
            used.extend([kept, *kept.columns])
            return kept.names[0]

        index = {
            "state": [name(each) for each in tab.state],
            "replaced": tab.replaced and [name(each) for each in tab.replaced],
            "past": [name(each) for each in tab.past[-UNDO_STEPS:]],
            "future": [name(each) for each in tab.future[-UNDO_STEPS:]],
            "units": tab.units,
            "view": tab.view,
        }
        self._kept = {id(kept.source): kept for kept in used}
        self.pieces = {name: text for kept in self._kept.values() for name, text in kept.texts.items()}
        return index


def recall(content: bytes) -> Remembered:
    """The inverse of `Memory.index`, from a JSON object of the `index` and its `pieces`."""
    try:
        return _recall(**json.loads(content))
    except InputError:
        raise
    except (ValueError, TypeError, LookupError, AttributeError, RecursionError):
        raise InputError("it is damaged.") from None


def _recall(index: dict[str, Any], pieces: dict[str, str]) -> Remembered:
    columns: dict[tuple[str, ...], tuple[Any, ...]] = {}

    def with_columns(value: Any) -> Any:
        if isinstance(value, dict):
            return {key: with_columns(each) for key, each in value.items()}
        if isinstance(value, list) and value and isinstance(value[0], dict):
            names = tuple(value[0]["pieces"])
            if names not in columns:
                columns[names] = tuple(cell for name in names for cell in _cells_of(pieces[name]))
            return columns[names]
        return value

    def whole(name: str) -> Snapshot:
        return dict(with_columns(json.loads(pieces[name])))

    def state(present: str, opened: str, pinned: str | None) -> State:
        snapshot = whole(present)
        snapshot["case"] = cases.to_document(cases.from_document(snapshot["case"]))  # Its tables are checked here.
        return State(
            snapshot, cases.from_document(whole(opened)), cases.from_document(whole(pinned)) if pinned else None
        )

    return Remembered(
        state=state(*index["state"]),
        replaced=state(*index["replaced"]) if index["replaced"] else None,
        past=[whole(name) for name in index["past"][-UNDO_STEPS:]],
        future=[whole(name) for name in index["future"][-UNDO_STEPS:]],
        units=str(index["units"]),
        view={key: value for key, value in index["view"].items() if isinstance(value, str | int)},
    )

"""A ship's inputs by name, whichever part holds them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import reduce
from typing import Any

from ...errors import InputError, suggest
from ...model import Model
from ...model.fields import Choice, Count, Field, Flag, Quantity, ShortList
from ...records import Record
from ...ship import Ship

Path = tuple[str, ...]
_FIRST: tuple[Path, ...] = ((), ("propeller",), ("hull",), ("engine",))
"""Where a bare name is looked for, in this order."""
_NO_INPUTS = ("estimated_as", "curve_made_for", "area_measured_for", "of_series_60")


@dataclass(frozen=True)
class Input:
    """An input, by the fields that lead from the ship to its holder."""

    path: Path
    name: str
    key: str
    """Its shortest name, such as ``diameter_m`` or ``water.kind``."""

    def holder(self, ship: Ship) -> Model:
        """The model that has it."""
        model: Model = reduce(getattr, self.path, ship)
        return model

    def field(self, ship: Ship) -> Field[Any]:
        """Its label and its bounds."""
        return self.holder(ship).inputs()[self.name]

    def value(self, ship: Ship) -> Any:
        """What it is on a ship."""
        return getattr(self.holder(ship), self.name)

    def is_number(self, ship: Ship) -> bool:
        """Whether it can stand on an axis."""
        field = self.field(ship)
        return isinstance(field, Quantity) or (isinstance(field, Count) and not field.metadata["choices"])

    def counts(self, ship: Ship) -> bool:
        """Whether it, and each part on the way to it, is in use."""
        model: Model = ship
        for step in (*self.path, self.name):
            if step in model.unused() or isinstance(model, Record) or step == "own_curve":
                return False
            model = getattr(model, step)
        return True

    def is_assumed(self, ship: Ship) -> bool:
        """Whether its value is a guess, or is left to an estimate."""
        return self.holder(ship).is_assumed(self.name) or self.value(ship) is None

    def sets(self, ship: Ship) -> tuple[Path, str]:
        """The field behind it. The pitch angle and the pitch ratio have the same."""
        return self.path, self.holder(ship).stands_for.get(self.name, self.name)


def _holders(model: Model, path: Path = ()) -> Iterator[tuple[Path, Model]]:
    yield path, model
    for name, value in model.values().items():
        if isinstance(value, Model):
            yield from _holders(value, (*path, name))


def inputs_of(ship: Ship) -> dict[str, Input]:
    """All of a ship's inputs that hold one value, by their shortest names."""
    holders = dict(_holders(ship))
    found: dict[str, Input] = {}
    for path in (*_FIRST, *(path for path in holders if path not in _FIRST)):
        for name, field in holders[path].inputs().items():
            if isinstance(field, Quantity | Count | Choice | Flag | ShortList) and name not in _NO_INPUTS:
                key = name if path in _FIRST and name not in found else ".".join([*path, name])
                found[key] = Input(path, name, key)
    return found


def input_named(ship: Ship, name: object) -> Input:
    """By a bare name or a dotted one. A bare name that only one other part has in use will do too."""
    known = inputs_of(ship)
    if not isinstance(name, str):
        raise InputError(f'An input is named by a text such as "diameter_m", not by {name!r:.80}.')
    if name in known:
        return known[name]
    found = [each for each in known.values() if f".{'.'.join(['ship', *each.path, each.name])}".endswith(f".{name}")]
    found = [each for each in found if each.counts(ship)] or found
    if len(found) > 1:
        raise InputError(f'Several parts have "{name:.80}". Write {" or ".join(each.key for each in found)}.')
    if not found:
        in_use = [key for key, each in known.items() if each.counts(ship)]
        raise InputError(f'This ship has no input "{name:.80}". {suggest(name, in_use)}')
    return found[0]


def check_distinct(ship: Ship, inputs: list[Input]) -> None:
    """Refuse one input under two names, or twice."""
    for at, each in enumerate(inputs):
        for other in inputs[:at]:
            if other.sets(ship) == each.sets(ship):
                same = (
                    f"{each.key} is given twice" if other == each else f"{other.key} and {each.key} set the same thing"
                )
                raise InputError(f"{same}. Choose two different inputs.")


def put(ship: Ship, values: Mapping[Input, Any]) -> None:
    """Give a ship values. Each part takes its fields at once, and then those, as the pitch angle, that follow them."""
    for path in sorted({each.path for each in values}, key=len):
        own = {each: value for each, value in values.items() if each.path == path}
        holder = next(iter(own)).holder(ship)
        derived = {each.name: value for each, value in own.items() if each.name in holder.stands_for}
        holder.update(**{each.name: value for each, value in own.items() if each.name not in derived})
        for name, value in derived.items():
            setattr(holder, name, value)

"""The places in a ship that hold a table of the user's."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import pandas as pd

from ..fields import OptionalPart
from ..hull.curve import ResistanceCurve
from ..model import Model
from ..ship import Ship
from ..table import Table


@dataclass(frozen=True)
class Slot:
    """One field of one of a ship's models, and the kind of table that it takes."""

    title: str
    kind: str
    owner: Callable[[Ship], Model]
    field: str
    model: type[Table] | None = None
    """By default the field's own class."""

    def held(self, ship: Ship) -> Table | None:
        """The table that a ship has here."""
        table = getattr(self.owner(ship), self.field)
        return table if isinstance(table, Table) else None

    def table(self, ship: Ship, frame: pd.DataFrame) -> Table:
        """A frame as the model that belongs here, or `InputError`."""
        model: Any = self.model or self.owner(ship).field(self.field).class_
        table: Table = model.of(frame)
        return table

    def put(self, ship: Ship, frame: pd.DataFrame) -> None:
        """Give the ship a table. A refused one leaves it as it was."""
        self.owner(ship).update(**{self.field: self.table(ship, frame)})

    def clear(self, ship: Ship) -> None:
        """Take the table away. A field that cannot be empty gets its default."""
        field = self.owner(ship).field(self.field)
        self.owner(ship).update(**{self.field: None if isinstance(field, OptionalPart) else field.metadata["make"]()})


SLOTS = {
    "resistance": Slot("Resistance curve", "resistance", lambda ship: ship.hull, "resistance", ResistanceCurve),
    "own-curve": Slot("Resistance curve, only to compare", "resistance", lambda ship: ship.hull, "own_curve"),
    "open-water": Slot("Open-water table", "open-water", lambda ship: ship.propeller, "table"),
    "engine-limits": Slot("Engine's load diagram", "engine-limits", lambda ship: ship.engine, "limits"),
    "fuel": Slot("Engine's shop test", "fuel", lambda ship: ship.engine, "shop_test"),
}

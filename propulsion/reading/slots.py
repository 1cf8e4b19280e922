"""The places in a ship that hold a table of the user's."""

from dataclasses import dataclass
from typing import Any, cast

import pandas as pd

from ..model import Model
from ..model.fields import Frozen, Part
from ..model.table import Table
from ..records import Record
from ..ship import Ship
from .kinds import KINDS


@dataclass(frozen=True)
class Slot:
    """A field of one of a ship's parts, and the kind of table that it takes."""

    title: str
    kind: str
    part: str
    field: str

    def stored(self, ship: Ship) -> Table | Frozen | None:
        """The table that a ship has here."""
        table = getattr(getattr(ship, self.part), self.field, None)
        return table if isinstance(table, Table | Frozen) else None

    def put(self, ship: Ship, frame: pd.DataFrame, scale: float | None = None) -> None:
        """Give the ship a table. A refused one leaves it as it was. A record keeps the `scale` that it was read
        with.
        """
        model, owner = KINDS[self.kind].model, cast(type[Model], ship.field(self.part).class_)
        table: dict[str, Any] = {self.field: model.of(frame) if model and not issubclass(owner, Record) else frame}
        table |= {"scale": scale} if scale and scale > 1 and "scale" in owner.fields() else {}
        if part := getattr(ship, self.part):
            part.update(**table)
        else:
            guessed = [name for name in ("scale", "temperature_c") if name in owner.fields().keys() - table.keys()]
            ship.update(**{self.part: owner(**table, assumed=guessed)})

    def clear(self, ship: Ship) -> None:
        """Take the table away. A field that cannot be empty gets its default, and a record with no table goes."""
        if part := getattr(ship, self.part):
            field = part.field(self.field)
            part.update(**{self.field: field.metadata["make"]() if isinstance(field, Part) else None})
            if isinstance(part, Record) and not any(isinstance(each, Frozen) for each in part.values().values()):
                ship.update(**{self.part: None})


SLOTS = {
    "resistance": Slot("Resistance curve", "resistance", "hull", "resistance"),
    "own-curve": Slot("Resistance curve, only to compare", "resistance", "hull", "own_curve"),
    "offsets": Slot("Hull's offsets", "offsets", "hull", "offsets"),
    "open-water": Slot("Open-water table", "open-water", "propeller", "table"),
    "engine-limits": Slot("Engine's load diagram", "engine-limits", "engine", "limits"),
    "fuel": Slot("Engine's shop test", "fuel", "engine", "shop_test"),
    "fuel-map": Slot("Engine's fuel map", "fuel-map", "engine", "fuel_map"),
    "pitch-trial": Slot("Pitch trial", "pitch-trial", "pitch_trial", "runs"),
    "pump-curve": Slot("Waterjet's pump curve", "pump-curve", "waterjet", "pump"),
    "waterjet-test": Slot("Waterjet test", "waterjet-test", "jet_test", "runs"),
    "boundary-layer": Slot("Waterjet test: boundary layer", "boundary-layer", "jet_test", "profile"),
    "open-water-test": Slot("Tank: open-water readings", "open-water-test", "tank", "open_water_runs"),
    "model-curves": Slot("Tank: open-water KT and KQ", "open-water", "tank", "open_water"),
    "resistance-test": Slot("Tank: resistance test", "resistance-test", "tank", "resistance_runs"),
    "self-propulsion": Slot("Tank: self-propulsion test", "self-propulsion", "tank", "propulsion_runs"),
    "wake-survey": Slot("Tank: wake survey", "wake-survey", "tank", "survey"),
    "speed-trial": Slot("Speed trial: runs", "speed-trial", "sea_trial", "runs"),
    "track": Slot("Speed trial: track (NMEA, GPX or a table)", "track", "sea_trial", "track"),
    "speed-power": Slot("Speed trial: reference curve", "speed-power", "sea_trial", "reference"),
}

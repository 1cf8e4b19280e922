"""Ships side by side: the inputs in which they differ, and their key results."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from string import ascii_uppercase
from typing import Any

import numpy as np
import pandas as pd

from ...answers import once
from ...errors import InputError
from ...model.table import Table
from ...model.variants import MOST_VARIANTS, Variant
from ...notes import Note, Notes
from ...ship import Ship, checked
from ...units import Units
from ..assessment import Assessment
from .grid import solve_grid
from .inputs import inputs_of

_RESULTS = (
    *("speed_knots", "rpm", "brake_power_kw", "engine_load", "fuel_kg_h", "input_power_kw"),
    *("open_water_efficiency", "system_efficiency", "propulsive_efficiency", "cavitation_margin"),
    *("light_running_margin", "top_speed_knots"),
)
_TABLES = (
    "hull.resistance",
    "propeller.table",
    "engine.limits",
    "engine.shop_test",
    "engine.fuel_map",
    "waterjet.pump",
)
THE_SHIP = "The ship now"
_BY_LETTER = [f"Variant {letter}" for letter in ascii_uppercase[:MOST_VARIANTS]]


@dataclass(frozen=True)
class Pin:
    """A ship that is drawn as a ghost, with its name and its place among the others, which gives it its look."""

    name: str
    assessment: Assessment
    place: int = 0


Pins = Sequence[Pin]


@once
def _assessment(variant: Variant[Ship]) -> Assessment:
    return Assessment(variant.model)


def pins_of(ship: Ship) -> list[Pin]:
    """A ship's own variants. One that is named by its letter keeps that letter's look when another is removed."""
    places = {name: _BY_LETTER.index(name) for name in ship.variants if name in _BY_LETTER}
    for at, name in enumerate(ship.variants):
        if name not in places:
            places[name] = next(free for free in (at, *range(MOST_VARIANTS)) if free not in places.values())
    return [Pin(each.name, _assessment(each), places[each.name]) for each in ship.variants.kept]


def with_drive(pins: Pins, ship: Ship) -> list[Pin]:
    """Those that have the ship's drive, and so a place on its charts."""
    return [pin for pin in pins if pin.assessment.ship.drive == ship.drive]


def units_for(units: Units, ship: Ship, pins: Pins) -> Units:
    """Fuel is shown by volume only if all of the ships burn diesel oil."""
    for each in (ship, *(pin.assessment.ship for pin in pins)):
        units = units.for_fuel(each.engine.fuel)
    return units


def _tables(ship: Ship) -> dict[str, Any]:
    parts = {key: getattr(getattr(ship, key.split(".")[0]), key.split(".")[1]) for key in _TABLES}
    used = {key: part for key, part in parts.items() if key.split(".")[0] not in ship.unused()}
    return {key: part.values() for key, part in used.items() if isinstance(part, Table)}


@once
def _inputs(ship: Assessment) -> dict[str, Any]:
    own = ship.ship
    return {key: each.value(own) for key, each in inputs_of(own).items() if each.counts(own) and key != "pitch_m"}


def _differences(ships: Sequence[Assessment]) -> dict[str, list[Any]]:
    """A table is told from another by a number."""
    inputs, tables = [_inputs(each) for each in ships], [_tables(each.ship) for each in ships]
    columns = {key: [each.get(key) for each in inputs] for key in {key: None for each in inputs for key in each}}
    for key in _TABLES:
        own = [each.get(key) for each in tables]
        distinct = [table for at, table in enumerate(own) if table and table not in own[:at]]
        columns[key] = [f"table {distinct.index(table) + 1}" if table else None for table in own]
    return {key: values for key, values in columns.items() if any(value != values[0] for value in values)}


@once
def _results(ship: Assessment) -> dict[str, Any]:
    if problem := ship.ship.hull.problem(ship.ship.water):
        return {"allowed": False, "notes": problem}
    grid, top = solve_grid(ship.ship, {}), ship.top_speed.result
    figures = ship.headline | {"top_speed_knots": top.speed_knots if top else np.nan}
    shown = {name: figures[name] for name in _RESULTS if name in figures}
    return shown | {"allowed": bool(grid.allowed[0]), "notes": grid.notes[0]}


def side_by_side(ships: Mapping[str, Assessment]) -> pd.DataFrame:
    """The result of `compare_ships`. Its ``attrs["inputs"]`` names the columns that are inputs."""
    inputs, results = _differences(list(ships.values())), pd.DataFrame([_results(each) for each in ships.values()])
    order = [name for name in (*_RESULTS, "allowed", "notes") if name in results and name not in inputs]
    table = pd.DataFrame(inputs | {name: results[name] for name in order}).set_axis(pd.Index(list(ships), name="ship"))
    table.attrs["inputs"] = list(inputs)
    return table


def beside_its_pins(ship: Assessment, pins: Pins) -> pd.DataFrame:
    """The ship, and then each pin."""
    taken = [pin.name for pin in pins]
    return side_by_side({THE_SHIP + "*" * (THE_SHIP in taken): ship} | {pin.name: pin.assessment for pin in pins})


def compare_ships(ships: Mapping[str, Ship] | Sequence[Ship]) -> pd.DataFrame:
    """A row for each ship, under its name: the inputs in which the ships differ, and then their key results.

    `ships` is a dict of names and ships, such as a ship's `variants`, or a list of ships that have different names.
    Each runs at its own speed. `allowed` is as in `sweep`. Use ``.T`` to set them side by side.
    """
    if isinstance(ships, str) or not isinstance(ships, Mapping | Sequence):
        raise InputError(f'ships must be a dict such as {{"as built": ship, "larger": other}}, not {ships!r:.80}.')
    named = dict(ships) if isinstance(ships, Mapping) else {checked(ship).name: ship for ship in ships}
    if len(named) < len(ships):
        raise InputError("Two of the ships have the same name. Give a dict of names and ships.")
    if not named:
        raise InputError("ships is empty: give at least one ship.")
    assessed = {name: Assessment(checked(ship)) for name, ship in named.items()}
    Notes(Note(note.text, True, note.out_of_range) for each in assessed.values() for note in each.running.notes).warn()
    return side_by_side(assessed)

"""A table of a ship's results over every combination of some inputs."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from itertools import islice
from math import prod
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from ... import progress
from ...errors import InputError
from ...model import expect
from ...notes import Notes
from ...ship import Ship
from ..running.powering import run
from .grid import Grid, solve_grid
from .inputs import Input, check_distinct, input_named

MOST_ROWS = 250_000
_PATIENCE_S = 2.0


def check_size(counts: Iterable[int]) -> None:
    """Refuse a sweep before anything is made for it."""
    if (rows := prod(counts)) > MOST_ROWS:
        raise InputError(f"This sweep has {rows:,} rows or more, and the limit is {MOST_ROWS:,}. Take fewer values.")


def _listed(ship: Ship, each: Input, given: Any) -> list[Any]:
    if isinstance(given, Mapping) or np.ndim(given if isinstance(given, np.ndarray | pd.DataFrame) else 0) > 1:
        raise InputError(f"{each.key} must be a flat list of values, not {given!r:.80}.")
    single = isinstance(given, str) or not isinstance(given, Iterable) or getattr(given, "shape", None) == ()
    values = [given] if single else list(islice(given, MOST_ROWS + 1))
    check_size([len(values)])
    values = [
        value.item() if isinstance(value, np.generic | np.ndarray) and not value.ndim else value for value in values
    ]
    if not values:
        raise InputError(f"{each.key} is empty: give at least one value.")
    for value in values if each.is_number(ship) else ():
        if value is not None and (isinstance(value, bool) or not isinstance(value, Real)):
            raise InputError(f"{each.key} must be a list of numbers, and {value!r:.80} is none.")
    return values


@contextmanager
def _shown_if_long(rows: int) -> Iterator[None]:
    from tqdm import tqdm

    with tqdm(total=rows, delay=_PATIENCE_S, leave=False, unit=" rows", desc="Sweep") as bar:
        outside = progress.listener()

        def tell(share: float) -> None:
            bar.update(round(share * rows) - bar.n)
            outside(share)

        with progress.listening(tell):
            yield


def _idle(axes: Mapping[Input, list[Any]], grid: Grid) -> list[str]:
    """The inputs along which no result changes."""
    shape = [len(values) for values in axes.values()]
    results = [column.reshape(shape) for column in (*grid.columns.values(), *grid.excess.values())]

    def changes(axis: int) -> bool:
        return any((np.fmax.reduce(each, axis) > np.fmin.reduce(each, axis)).any() for each in results)

    solved = np.isfinite(results[0]).all() if results else False
    varied = [(axis, each) for axis, (each, values) in enumerate(axes.items()) if len(set(map(repr, values))) > 1]
    return [each.key for axis, each in varied if solved and not changes(axis)]


def sweep_table(ship: Ship, given: Mapping[str, Any], *, top_speed: bool = False) -> tuple[pd.DataFrame, Notes]:
    """The result of `sweep`, and what lies outside a tested range."""
    if not given:
        raise InputError("Name at least one input and its values, such as diameter_m=[2.4, 2.6].")
    inputs = [input_named(ship, name) for name in given]
    check_distinct(ship, inputs)
    if top_speed and any(each.key == "speed_knots" for each in inputs):
        raise InputError("With top_speed the speed is a result, so speed_knots cannot be varied too.")
    axes = {each: _listed(ship, each, values) for each, values in zip(inputs, given.values(), strict=True)}
    check_size(map(len, axes.values()))
    with _shown_if_long(prod(map(len, axes.values()))):
        grid = solve_grid(ship, axes, at_top=top_speed)
    places = np.indices([len(values) for values in axes.values()]).reshape(len(axes), -1)
    table = {
        name: pd.Series(values).to_numpy()[at] for name, values, at in zip(given, axes.values(), places, strict=True)
    }
    results = grid.columns or dict.fromkeys(_names(ship), np.full(grid.size, np.nan))
    idle = "; ".join(f"{key} changes no result here" for key in _idle(axes, grid))
    notes = [f"{note}; {idle}" if note else idle for note in grid.notes] if idle else grid.notes
    table |= {name: column for name, column in results.items() if name not in table}
    table |= {"limit": grid.limits} if top_speed else {}
    return pd.DataFrame(table | {"allowed": grid.allowed, "notes": notes}), Notes(grid.remarks)


def _names(ship: Ship) -> list[str]:
    """The columns of a sweep in which no row has a solution."""
    return [*run(Ship(drive=ship.drive), 10.0).columns, "cavitation_margin"]


def sweep(ship: Ship, *, top_speed: bool = False, **inputs: Any) -> pd.DataFrame:
    """A row for each combination of the inputs' values, with the last changing fastest. The ship stays as it is.

    A name such as ``diameter_m`` is looked for on the ship, then its propeller, hull and engine. Any other holder takes
    a dotted name, as in ``**{"water.temperature_c": [5, 25]}``. The columns are the inputs, those of `predict`,
    `cavitation_margin`, `allowed` and `notes`. A row is allowed if the engine can hold it, the cavitation limit is met
    and the propeller has room. An impossible row is NaN, with its reason. With `top_speed`, each row is at its own top
    speed, and `limit` names what binds. A sweep may have 250,000 rows.
    """
    if not isinstance(top_speed, bool | np.bool_):
        raise InputError(f"top_speed must be True or False, not {top_speed!r:.80}.")
    table, notes = sweep_table(expect("ship", ship, Ship), inputs, top_speed=bool(top_speed))
    notes.warn()
    return table

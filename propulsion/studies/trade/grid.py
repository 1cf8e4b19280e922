"""A ship solved at every combination of some inputs' values."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import product
from math import prod
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ... import progress
from ...errors import InputError, NoSolution
from ...notes import Note, Notes
from ...numerics import Array, Mask, Real
from ...propeller.screw import Screw
from ...ship import Ship, checked
from ..running.cavitation import cavitation_of
from ..running.clearance import below_keel, largest_without_warning
from ..running.drives import Drive, Propellers, drive_of
from ..running.powering import Running, run_with
from ..running.top_speed import binding_limit, top_speed, top_speeds
from .inputs import Input, put

Rows = NDArray[np.intp]
_SPEED, _PITCHES = "speed_knots", ("pitch_ratio", "pitch_angle_deg", "pitch_m")
_ROUNDING = 1e-9
_MOST_AT_ONCE, _MOST_TOP_SPEEDS_AT_ONCE = 50_000, 1_000
TOO_LITTLE_AREA = "cavitation: the blade area is too small"


@dataclass
class Grid:
    """The results as flat columns, with the last input changing fastest. A row with no solution is NaN."""

    size: int
    columns: dict[str, Array] = field(default_factory=dict)
    excess: dict[str, Array] = field(default_factory=dict)
    """By what share the engine's limits, the cavitation limit and the room for the propeller are passed."""

    def __post_init__(self) -> None:
        self.useless, self.untested = np.zeros(self.size, bool), np.zeros(self.size, bool)
        self.notes, self.limits = np.full(self.size, "", object), np.full(self.size, "", object)
        self.remarks: list[Note] = []

    def fill(self, into: dict[str, Array], rows: Rows, values: Mapping[str, Real]) -> None:
        """Set some rows of `columns` or of `excess`."""
        for name, value in values.items():
            if name not in into:
                into[name] = np.full(self.size, np.nan)
            into[name][rows] = value

    @property
    def allowed(self) -> Mask:
        """The rows that have a usable solution, within the engine's limits, the cavitation limit and the room."""
        if not self.excess:
            return np.zeros(self.size, bool)
        within = np.nan_to_num(list(self.excess.values()), nan=0.0).max(axis=0) <= _ROUNDING
        return np.asarray(within & np.isfinite(self.excess["engine"]) & ~self.useless)


def is_solved_as_array(ship: Ship, each: Input) -> bool:
    """The solver takes the speed and the propeller's size and pitch as arrays. Turned blades need a model an area."""
    if each.path == ():
        return each.name == _SPEED
    names = (*_PITCHES, "diameter_m", *(() if ship.controllable_pitch else ("area_ratio",)))
    return each.path == ("propeller",) and each.name in names and ship.drive == "propeller"


def _screw(ship: Ship, values: Mapping[str, Array]) -> Screw:
    """The propellers that a copy of the ship would have after `put`."""
    propeller = ship.propeller
    diameter = values.get("diameter_m", propeller.diameter_m)
    pitch = values.get("pitch_ratio", propeller.pitch_ratio)
    if "pitch_angle_deg" in values:
        pitch = propeller.pitch_at(values["pitch_angle_deg"])
    if "pitch_m" in values:
        pitch = values["pitch_m"] / diameter
    reshaped = propeller.design_pitch_ratio is None and values.keys() & {"pitch_ratio", "pitch_m"}
    own = replace(propeller.screw(), design_pitch_ratio=None) if reshaped else propeller.screw()
    diameter, area, pitch = np.broadcast_arrays(diameter, values.get("area_ratio", propeller.area_ratio), pitch)
    return replace(
        own, diameter=diameter, pitch_ratio=pitch, area_ratio=area if "area_ratio" in values else own.area_ratio
    )


def _refusal(each: Input, ship: Ship, value: Any) -> str:
    try:
        each.field(ship).clean(value)
    except InputError as error:
        return str(error)
    return ""


def _excess(ship: Ship, running: Running, margin: Array) -> dict[str, Real]:
    excess: dict[str, Real] = {
        "engine": np.max(list(running.excess.values()), axis=0),
        "cavitation": np.where(running.beyond_ceiling > 0, 1.0, -margin),
    }
    if ship.propulsor.has_pitch:
        diameter = running.screw.diameter
        excess["geometry"] = np.maximum(diameter / largest_without_warning(ship) - 1, below_keel(ship, diameter))
    return excess


@np.errstate(all="ignore")
def cavitation_margin(ship: Ship, running: Running) -> Array:
    """The share of the blade area, or of a pump's suction limit, that is to spare."""
    if not ship.propulsor.has_pitch:
        return running.columns["cavitation_margin"]
    return cavitation_of(ship, running).margin(ship.propeller.cavitation_limit)


def _keep(grid: Grid, rows: Rows, ship: Ship, running: Running) -> None:
    shape, margin = running.shape, cavitation_margin(ship, running)
    grid.fill(grid.columns, rows, running.columns | {"cavitation_margin": margin})
    grid.fill(grid.excess, rows, _excess(ship, running, margin))
    own = Notes(running.notes)
    forbidding = [Note(f"engine: {limit.text}", limit.where) for limit in running.limits_passed]
    if ship.propulsor.has_pitch:
        forbidding.append(Note(TOO_LITTLE_AREA, margin < -_ROUNDING))
    grid.notes[rows] = Notes([*forbidding, *own.of_level("bad"), *own.of_level("warning"), *own]).column(shape)
    grid.untested[rows] = own.untested(shape)
    grid.useless[rows] = Notes(replace(note, out_of_range=True) for note in own.of_level("bad")).untested(shape)
    grid.remarks += [replace(note, where=True) for note in own if note.out_of_range]


def _at_top_speeds(grid: Grid, rows: Rows, ship: Ship, drive: Drive) -> None:
    speeds = top_speeds(drive)
    running = run_with(drive, speeds)
    _keep(grid, rows, ship, running)
    grid.notes[rows[np.broadcast_to(np.isnan(speeds), rows.shape)]] = "no solution: the engine allows no speed"
    grid.limits[rows] = binding_limit(running.limits)


def _solve(grid: Grid, rows: Rows, ship: Ship, values: Mapping[str, Array], *, at_top: bool) -> None:
    """Rows that differ only in what the solver takes as arrays."""
    drive = Propellers(ship, _screw(ship, values)) if values.keys() - {_SPEED} else drive_of(ship)
    if at_top:
        _at_top_speeds(grid, rows, ship, drive)
    else:
        speeds = values.get(_SPEED, ship.speed_knots) + np.zeros(len(rows))
        _keep(grid, rows, ship, run_with(drive, speeds))


def _batches(
    grid: Grid, rows: Rows, ship: Ship, fast: Mapping[Input, Sequence[Any]], most: int
) -> Iterator[tuple[Rows, dict[str, Array]]]:
    """The possible combinations of the inputs that are solved as arrays. The others get their reasons."""
    places = np.indices([len(values) for values in fast.values()]).reshape(len(fast), len(rows))
    reasons, arrays = np.full(len(rows), "", object), {}
    for (each, values), at in zip(fast.items(), places, strict=True):
        refusals = np.array([_refusal(each, ship, value) for value in values], object)
        reasons = np.where(reasons == "", refusals[at], reasons) if refusals.any() else reasons
        arrays[each.name] = np.array(
            [np.nan if no else value for value, no in zip(values, refusals, strict=True)], float
        )[at]
    if "pitch_m" in arrays:
        low, high = ship.propeller.field("pitch_ratio").bounds
        ratio = arrays["pitch_m"] / arrays.get("diameter_m", ship.propeller.diameter_m)
        reasons[(ratio < low) | (ratio > high)] = f"the pitch must be from {low:g} to {high:g} times the diameter"
    grid.notes[rows] = reasons
    good = np.flatnonzero(reasons == "")
    for start in range(0, len(good), most):
        batch = good[start : start + most]
        yield rows[batch], {name: array[batch] for name, array in arrays.items()}


def _split(ship: Ship, inputs: Sequence[Input], *, turning: bool) -> list[Input]:
    """Those to solve as arrays. None are, if another input changes what they mean or each row needs its own search."""
    names = {each.name for each in inputs}
    if turning or names & {"drive", "controllable_pitch"}:
        return []
    return [each for each in inputs if is_solved_as_array(ship, each)]


def solve_grid(
    ship: Ship, axes: Mapping[Input, Sequence[Any]], *, at_top: bool = False, hold_pitch: bool = False
) -> Grid:
    """With `at_top`, each row runs at its own top speed, and controllable blades turn for it unless they are held."""
    inputs, shape = list(axes), [len(values) for values in axes.values()]
    may_turn = at_top and not hold_pitch and not any(each.name in _PITCHES for each in inputs)
    fast = _split(ship, inputs, turning=may_turn and ship.controllable_pitch)
    slow = [each for each in inputs if each not in fast]
    grid = Grid(prod(shape))
    order = [inputs.index(each) for each in (*slow, *fast)]
    rows_of = np.arange(grid.size).reshape(shape).transpose(order).reshape(prod(len(axes[each]) for each in slow), -1)
    most = _MOST_TOP_SPEEDS_AT_ONCE if at_top else _MOST_AT_ONCE
    done = 0
    for rows, values in zip(rows_of, product(*(axes[each] for each in slow)), strict=True):
        try:
            other = ship.copy() if slow else ship
            put(other, dict(zip(slow, values, strict=True)))
            checked(other)
            if may_turn and other.controllable_pitch:
                other = top_speed(other)[0].ship
            for batch, arrays in _batches(grid, rows, other, {each: axes[each] for each in fast}, most):
                progress.tell(done / grid.size)
                _solve(grid, batch, other, arrays, at_top=at_top)
                done += len(batch)
        except (InputError, NoSolution) as refusal:
            grid.notes[rows], done = str(refusal), done + len(rows)
    return grid

"""A trade study: one result over one input or two, round a ship."""

from dataclasses import dataclass, field
from functools import cached_property
from math import isfinite
from typing import Any

import numpy as np

from ...errors import InputError
from ...model.fields import Count
from ...numerics import Array, multiples, round_step, widen
from ...ship import Ship
from ...units import Units
from ..assessment import Assessment
from .grid import Grid, is_solved_as_array, solve_grid
from .inputs import Input, check_distinct, input_named
from .results import LESS_IS_BETTER, MORE_IS_BETTER, TOP_SPEED, result_named
from .sensitivity import in_use
from .variants import Pins

Span = tuple[float, float]
_REACH = {"speed_knots": (0.6, 1.2), "length_m": (0.88, 1.12), "beam_m": (0.85, 1.15), "draught_m": (0.85, 1.15)}
_USUAL_REACH, _PITCH_REACH_DEG = (0.75, 1.25), 6.0
# The most steps along an axis. Each value of an input that is no array costs a solution of its own.
_FINE, _AT_TOP_SPEED, _ONE_BY_ONE, _BOTH_ONE_BY_ONE = 64, 32, 16, 9


def usual_inputs(ship: Ship) -> tuple[str, str]:
    """What a study opens on."""
    if ship.propulsor.has_pitch:
        return "pitch_angle_deg", "diameter_m"
    return "waterjet.nozzle_area_m2", "waterjet.impeller_diameter_m"


def axis_inputs(ship: Ship, x: object, y: object) -> list[Input]:
    """The one or two inputs of a study, checked."""
    inputs = [input_named(ship, name) for name in (x, y) if name is not None]
    if x is None:
        raise InputError("Choose an input for x.")
    check_distinct(ship, inputs)
    for each in inputs:
        if not each.is_number(ship):
            raise InputError(f"{each.key} is no number, so it cannot stand on an axis. Use sweep for it.")
        if not each.counts(ship):
            raise InputError(f"{each.key} is not in use on this ship, so it changes nothing. Choose another input.")
    return inputs


def usual_span(ship: Assessment, each: Input, pins: Pins = ()) -> Span:
    """The values round the ship's own that are worth a look, and those of its pins."""
    field, value = each.field(ship.ship), in_use(ship, each)
    if not isfinite(value) and not field.softbounds:
        raise InputError(f"{each.key} is empty. Give it a value first.")
    if each.name == "pitch_angle_deg":
        low, high = value - _PITCH_REACH_DEG, value + _PITCH_REACH_DEG
    elif isinstance(field, Count) or not value > 0 or each.name.endswith(("_margin", "_c", "_percent", "_fraction")):
        low, high = field.softbounds or (field.bounds if isinstance(field, Count) else _from_nothing(ship, each))
        low, high = np.fmin(low, value), np.fmax(high, value)
    else:
        low, high = (share * value for share in _REACH.get(each.name, _USUAL_REACH))
    pinned = [in_use(pin.assessment, each) for pin in pins]
    low, high = np.nanmin([low, *pinned]), np.nanmax([high, *pinned])
    return max(float(low), field.bounds[0]), min(float(high), field.bounds[1])


def _from_nothing(ship: Assessment, each: Input) -> Span:
    if each.name == "tow_force_kn" and ship.figures["resistance_kn"] > 0:
        return 0.0, ship.figures["resistance_kn"]
    return 0.0, 200 * (each.field(ship.ship).step or 0.05)


def _nodes(ship: Ship, each: Input, span: Span, steps: int, units: Units) -> Array:
    """They are round in the display unit, so that the best of them can be typed in as it is printed."""
    field, unit = each.field(ship), units.of(each.name)
    low, high = (unit.show(end) for end in span)
    step = max(round_step(high - low, steps), 1) if isinstance(field, Count) else round_step(high - low, steps)
    nodes = unit.store(multiples(*widen(low, high, step), step).round(10))
    return np.asarray(nodes[(nodes >= field.bounds[0]) & (nodes <= field.bounds[1])])


@dataclass(frozen=True)
class Trade:
    """`nodes` are each input's values. The results have a row for each of the second, and a column for the first."""

    inputs: list[Input]
    nodes: list[Array]
    result: str
    grid: Grid
    kept: dict[object, Any] = field(default_factory=dict)
    """What a chart or a verdict has worked out of it."""

    def shaped(self, column: Array) -> Array:
        """A column of the grid, ready to draw."""
        return column.reshape([len(each) for each in self.nodes]).T

    def column(self, name: str) -> Array:
        """A result in the grid's own order, blank where it is of no use."""
        found = self.grid.columns.get("speed_knots" if name == TOP_SPEED else name, np.full(self.grid.size, np.nan))
        return np.where(self.grid.useless, np.nan, found)

    @property
    def better(self) -> int:
        """1 if more of the result is better, -1 if less is, and 0 if neither."""
        return (self.result in MORE_IS_BETTER) - (self.result in LESS_IS_BETTER)

    @property
    def is_flat(self) -> bool:
        """Whether the inputs leave the result as it is."""
        values = self.column(self.result)
        known = values[np.isfinite(values)]
        return len(known) > 1 and bool(np.ptp(known) <= 1e-9 * np.abs(known).max())

    @cached_property
    def best(self) -> int | None:
        """The grid's row of the best allowed point. One that is tested goes before any that is not."""
        values, allowed = self.column(self.result), self.grid.allowed
        tested = allowed & ~self.grid.untested
        usable = (tested if tested.any() else allowed) & np.isfinite(values)
        if not self.better or not usable.any() or self.is_flat:
            return None
        return int(np.where(usable, self.better * values, -np.inf).argmax())

    def place(self, row: int) -> dict[Input, float]:
        """The inputs' values in a row of the grid."""
        at = np.unravel_index(row, [len(each) for each in self.nodes])
        return {each: float(nodes[index]) for each, nodes, index in zip(self.inputs, self.nodes, at, strict=True)}

    def on_edge(self, row: int) -> bool:
        """Whether a row lies on the edge of the study."""
        return any(value in nodes[[0, -1]] for value, nodes in zip(self.place(row).values(), self.nodes, strict=True))


def trade(
    ship: Assessment, inputs: list[Input], result: str | None, units: Units, spans: list[Span] | None = None
) -> Trade:
    """Solve the ship over spans of the inputs, with all its others held. A top speed is with the pitch held too."""
    own, name = ship.ship, result_named(ship.ship, result)
    if name == TOP_SPEED and any(each.key == "speed_knots" for each in inputs):
        raise InputError("The top speed does not depend on the speed that is asked for. Choose another input.")
    slow = [each for each in inputs if not is_solved_as_array(own, each)]
    fast_steps, slow_steps = (
        _AT_TOP_SPEED if name == TOP_SPEED else _FINE,
        _BOTH_ONE_BY_ONE if slow[1:] else _ONE_BY_ONE,
    )
    nodes = [
        _nodes(own, each, span, slow_steps if each in slow else fast_steps, units)
        for each, span in zip(inputs, spans or [usual_span(ship, each) for each in inputs], strict=True)
    ]
    axes = {each: values.tolist() for each, values in zip(inputs, nodes, strict=True)}
    return Trade(inputs, nodes, name, solve_grid(own, axes, at_top=name == TOP_SPEED, hold_pitch=True))

"""How much a result moves when each input is a little off, one at a time."""

from collections.abc import Callable
from math import isfinite, nan
from typing import Any

import numpy as np
import pandas as pd

from ...errors import InputError, NoSolution
from ...model.fields import Quantity, number
from ...numerics import Array, spans
from ...ship import Ship, checked
from ...units import KNOT
from ..assessment import Assessment
from ..running.drives import drive_of
from ..running.powering import EITHER_END, Running, run, run_with
from ..running.top_speed import top_speed, top_speeds, worst_of
from .grid import cavitation_margin
from .inputs import Input, inputs_of
from .results import TOP_SPEED, result_named

STEP = 0.05
UNTESTED = "the step leaves a tested range"
_NO_NATURAL_ZERO = ("temperature_c", "lcb_percent", "lcf_percent", "_trim_m", "offset_deg")
_NOT_TRADED = ("pitch_angle_deg", "pitch_m", "scatter_percent")
_LEAST_EFFECT = 1e-6
_NEAR = np.geomspace(0.85, 1 / 0.85, 161)


def _top_speed_near(ship: Ship, knots: float) -> float:
    """One pass over speeds close together finds it to about 0.01 %, in a tenth of a search's time."""
    speeds = knots * _NEAR
    allowed = spans(speeds, -worst_of(run(ship, speeds).limits))
    return allowed[-1][1] if allowed and allowed[-1][1] < speeds[-1] else value_of(ship, TOP_SPEED)


def value_of(ship: Ship, result: str, near: float | None = None) -> float:
    """One result of a ship as it is, which may be known to be `near` a value. A top speed is with the pitch held."""
    if result == TOP_SPEED:
        return float(top_speeds(drive_of(ship))[0]) if near is None else _top_speed_near(ship, near)
    return float(_result_of(ship, run(ship, ship.speed_knots), result))


def _result_of(ship: Ship, running: Running, result: str) -> Array:
    return cavitation_margin(ship, running) if result == "cavitation_margin" else running.columns[result]


def in_use(ship: Assessment, each: Input) -> float:
    """An input's value, or the estimate that stands in for it; NaN if there is neither."""
    try:
        value = each.value(ship.ship)
    except AttributeError:  # A pinned ship may have another resistance method.
        return nan
    return float(ship.estimates.get(each.name, nan) if value is None else value)


def _either_side(ship: Assessment, each: Input, share: float) -> list[float]:
    """A share of the value; or of the usual range, where the value is 0 or its zero means nothing."""
    field, value = each.field(ship.ship), in_use(ship, each)
    by_range = value == 0 or each.name.endswith(_NO_NATURAL_ZERO)
    size = float(np.ptp(field.softbounds or (0, 0))) if by_range else abs(value)
    return np.clip([value - share * size, value + share * size], *field.bounds).tolist() if size > 0 else []


def _with(ship: Ship, each: Input, value: float, solve: Callable[[Ship], float]) -> float:
    """The result of a working copy with one value changed."""
    try:
        setattr(each.holder(ship), each.name, value)
        return solve(checked(ship))
    except (InputError, NoSolution):
        return nan


def _by_scatter(ship: Assessment, result: str, *, hold_pitch: bool) -> tuple[float, float] | None:
    """The result with the resistance at the low and at the high end of its method's typical scatter, if it has any."""
    if not np.any(ship.running.resistance.scatter):
        return None
    if result == TOP_SPEED:
        top = (ship.as_set if hold_pitch else ship.top_speed).result
        return top.speed_range_knots[::-1] if top else None
    low, high = _result_of(ship.ship, run_with(ship.running.drive, ship.ship.speed_knots, EITHER_END), result)
    return float(low), float(high)


def _ranges_left(ship: Ship) -> int:
    """How many of the tested ranges of its resistance method, and of its series, a ship lies outside."""
    notes = [*ship.resistance_at(np.asarray(ship.speed_knots * KNOT)).notes]
    if ship.propulsor.has_pitch:
        propeller = ship.propeller
        notes += propeller.family.notes(propeller.blades, propeller.area_ratio, propeller.pitch_ratio)
    return sum(bool(note.out_of_range and note.where) for note in notes)


def _with_blades_turned(ship: Ship) -> float:
    return top_speed(ship)[0].speed_knots


def _remark(own: float, low: float, high: float) -> str:
    """At a peak or in a hollow the sign of an effect says nothing."""
    if max(low, high) < own and isfinite(low + high):
        return "the result falls either way"
    return "the result rises either way" if min(low, high) > own and isfinite(low + high) else ""


def effects(ship: Assessment, result: str, share: float = STEP, *, hold_pitch: bool = False) -> pd.DataFrame:
    """The result of `sensitivity`. For a top speed, controllable blades turn unless they are held."""
    copy, rows = ship.ship.copy(), []
    turning = result == TOP_SPEED and copy.controllable_pitch and not hold_pitch
    own = _with_blades_turned(copy) if turning else value_of(copy, result)

    def solve(changed: Ship) -> float:
        return _with_blades_turned(changed) if turning else value_of(changed, result, own)

    if not isfinite(own):
        why = " Cavitation breaks its thrust down." if ship.running.beyond_ceiling > 0 else ""
        raise NoSolution(f"The ship has no {result} as it is, so nothing can be said of a change.{why}")
    left_already, untested = _ranges_left(copy), set()
    for key, each in inputs_of(copy).items():
        if not (isinstance(each.field(copy), Quantity) and each.counts(copy)) or each.name in _NOT_TRADED:
            continue
        values = _either_side(ship, each, share)
        if not values or not isfinite(values[0]) or (result == TOP_SPEED and key == "speed_knots"):
            continue
        before = each.value(copy)
        high = low = _with(copy, each, values[1], solve)
        if result == TOP_SPEED or high != own or values[1] == before:  # Or else it does not enter this result.
            beyond = isfinite(high) and _ranges_left(copy) > left_already
            low = _with(copy, each, values[0], solve)
            if beyond or (isfinite(low) and _ranges_left(copy) > left_already):
                untested.add(key)
        setattr(each.holder(copy), each.name, before)
        changes = [change for change in (own - low, high - own) if isfinite(change)]
        effect = max(changes, key=abs, default=0.0)
        if abs(effect) > _LEAST_EFFECT * abs(own):
            rows.append((key, in_use(ship, each), *values, low, high, effect, each.is_assumed(ship.ship)))
    names: Any = ["input", "value", "low", "high", "at_low", "at_high", "effect", "assumed"]
    table = pd.DataFrame(rows, columns=names).sort_values("effect", key=abs, ascending=False, ignore_index=True)
    table.insert(len(names) - 1, "effect_percent", 100 * table["effect"] / (abs(own) or nan))
    table["notes"] = [
        "; ".join(filter(None, [_remark(own, low, high), UNTESTED if key in untested else ""]))
        for key, low, high in zip(table["input"], table["at_low"], table["at_high"], strict=True)
    ]
    table.attrs.update(own=own, pitch_held=result == TOP_SPEED and copy.controllable_pitch and hold_pitch)
    table.attrs["by_scatter"] = _by_scatter(ship, result, hold_pitch=hold_pitch)
    return table


def sensitivity(ship: Ship, result: str | None = None, *, step: float = STEP) -> pd.DataFrame:
    """The effect of each input on a result, largest first. Inputs that have none are left out.

    `result` is a column of `predict`, ``"cavitation_margin"`` or ``"top_speed_knots"``; by default the fuel. Each input
    in turn goes to `low` and `high`, a `step` of 5 % either side, and gives `at_low` and `at_high`. An input that is 0,
    a temperature or a position moves by that share of its slider's range. `effect` is the larger of the two changes,
    positive if the result rises with the input; `notes` says where it falls, or rises, either way, and where the
    step leaves a tested range. `assumed` marks a guess or an estimate.
    For a top speed, controllable blades turn to their best pitch, as in `attainable_speed`.
    """
    whole = Assessment(checked(ship))
    table = effects(whole, result_named(ship, result), number("step", step, above=0, most=0.5))
    whole.running.notes.warn()
    return table

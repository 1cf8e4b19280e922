"""A propeller's operating point behind a ship, with the thrust that cavitation takes. All in SI."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..numerics import Array, Mask, Real, find_root
from ..water import Water
from . import loading, scaling
from .breakdown import Loss, ceiling, sigma_at
from .cavitation import pressure_above_vapour
from .curves import Curves, Load, Point
from .geometry import projected_area
from .screw import Screw

_REYNOLDS_PASSES = 3  # The correction moves the rpm by under 1 %, and depends only on its logarithm.
_FASTER = 4.0 ** (np.linspace(0, 1, 25) ** 2)
"""The revolutions that are tried with a loss, over those without it."""
_NUDGE, _FLAT = 1e-3, 1e-7
_HOPELESS = 0.5
"""A share over the cap that no thrust reaches. The KCA's own losses leave at most 23 % more than it."""
_SIZES = ("diameter", "area_ratio", "pitch_ratio")


@dataclass(frozen=True)
class Operation:
    """A propeller at work, in SI units."""

    load: Load
    point: Point
    revolutions: Array
    thrust: Array
    power: Array
    """The open-water power."""
    advance_speed: Real
    reynolds: Real | None = None
    """That of the curves, where they depend on it."""
    lost: Real = 0.0
    """The share of the thrust at these revolutions that cavitation takes."""
    beyond: Real = -1.0
    """By what share the thrust that was asked passes cavitation's ceiling. Above 0 there is no solution."""


@np.errstate(all="ignore")
def _without_loss(
    screw: Screw, water: Water, advance_speed: Real, thrust: Real | None, power: Real | None
) -> Operation:
    """The revolutions come from KT or KQ, as J is 0 at the bollard."""
    density, diameter = water.density, screw.diameter
    demand = np.asarray(power if thrust is None else thrust)
    load = loading.load(advance_speed, density, thrust=thrust, power=power, diameter=diameter)
    reynolds: Real = scaling.MODEL_REYNOLDS
    revolutions = np.zeros(())
    for repeat in range(_REYNOLDS_PASSES if screw.follows_reynolds else 1):
        if repeat:
            reynolds = screw.reynolds_number(water, advance_speed, revolutions)
        point = screw.curves(reynolds).solve(load)
        if thrust is None:
            revolutions = np.cbrt(demand / loading.power_of(point.kq, 1.0, diameter, density))
        else:
            revolutions = np.sqrt(demand / loading.thrust_of(point.kt, 1.0, diameter, density))
    results = (
        revolutions,
        loading.thrust_of(point.kt, revolutions, diameter, density),
        loading.power_of(point.kq, revolutions, diameter, density),
    )
    revolutions, found_thrust, found_power = (
        np.where((demand == 0) & (advance_speed == 0), 0.0, each) for each in results
    )
    used = reynolds if screw.follows_reynolds else None
    return Operation(load, point, revolutions, found_thrust, found_power, advance_speed, used)


def _pressure(screw: Screw, water: Water) -> Real:
    return pressure_above_vapour(screw.immersion or 0.0, water.density, water.vapour_pressure)


def thrust_ceiling(screw: Screw, water: Water) -> Real:
    """The cap on the blades' thrust, in N."""
    return ceiling(_pressure(screw, water), projected_area(screw.diameter, screw.area_ratio, screw.pitch_ratio))


def _loss(screw: Screw, water: Water, curves: Curves, point: Point, revolutions: Real) -> Loss:
    sigma = sigma_at(point.j, _pressure(screw, water), revolutions, screw.diameter, water.density)
    return screw.breakdown.loss(point.j, sigma, point.kt, point.kq, curves.ktn(point.j) if curves.ktn else 0.0)


def _blanked(operation: Operation, beyond: Array) -> Operation:
    """Without a solution where the thrust cannot be had."""
    if not (beyond > 0).any():
        return replace(operation, beyond=beyond)
    blank = np.where(beyond > 0, np.nan, 0.0)
    return replace(
        operation,
        point=Point(*(each + blank for each in operation.point)),
        revolutions=operation.revolutions + blank,
        thrust=operation.thrust + blank,
        power=operation.power + blank,
        lost=operation.lost + blank,
        beyond=beyond,
    )


def _least_reaching(supply: Callable[[Array], Array], demand: Array, slowest: Array) -> tuple[Array, Array]:
    """The least revolutions from `slowest` up at which the supply meets the demand, or NaN; and the most supply.

    A cavitating propeller's thrust may pass a peak, so a scan comes before the search.
    """
    grid, rows = np.multiply.outer(_FASTER, slowest), np.arange(len(slowest))
    surplus = np.fmax(supply(grid) / demand - 1, -1.0)
    above = np.maximum((surplus >= 0).argmax(axis=0), 1)
    low, high = (above - 1, rows), (above, rows)
    found = find_root(lambda n: supply(n) / demand - 1, grid[low], grid[high], ends=(surplus[low], surplus[high]))
    return found, demand * (1 + surplus.max(axis=0))


def _no_better_than(found: Operation, whole: Operation) -> Operation:
    """A lightly loaded propeller moves towards its best J as it turns faster. Cavitation must not gain by that."""
    thrust, power = np.minimum(found.thrust, whole.thrust), np.maximum(found.power, whole.power)
    loss = Loss(1 - thrust / found.thrust, 1 - power / found.power)
    return replace(found, point=loss.taken_from(found.point), thrust=thrust, power=power)


def _turned_faster(screw: Screw, water: Water, whole: Operation, *, by_thrust: bool) -> Operation:
    """A flat row of cavitating points, each with the revolutions that make up for its loss."""
    curves, diameter, advance_speed = screw.curves(), screw.diameter, whole.advance_speed

    def supply(revolutions: Array) -> Array:
        j = advance_speed / (revolutions * diameter)
        point = Point(j, curves.kt(j), curves.kq(j), j)
        loss = _loss(screw, water, curves, point, revolutions)
        if by_thrust:
            return loading.thrust_of(point.kt * (1 - loss.thrust), revolutions, diameter, water.density)
        return loading.power_of(point.kq * (1 - loss.torque), revolutions, diameter, water.density)

    demand = whole.thrust if by_thrust else whole.power
    faster, most = _least_reaching(supply, demand, whole.revolutions)
    found, beyond = _turning(screw, water, curves, advance_speed, faster), demand / most - 1
    if not by_thrust:  # A propeller that races takes the power, but gives nothing for it.
        nudged = _turning(screw, water, curves, advance_speed, faster * (1 + _NUDGE))
        beyond = np.where(nudged.thrust <= found.thrust * (1 + _FLAT), _NUDGE, beyond)
    return replace(_no_better_than(found, whole), beyond=beyond)


def _with_loss(screw: Screw, water: Water, whole: Operation, *, by_thrust: bool) -> Operation:
    """Rows that lose nothing stay as they are, and so do those whose thrust cannot be had."""
    cavitating = _loss(screw, water, screw.curves(), whole.point, whole.revolutions).thrust > 0
    over_cap = whole.thrust / thrust_ceiling(screw, water) - 1
    clear = np.minimum(over_cap, -_NUDGE)
    if by_thrust and cavitating.ndim and not screw.series.ducted:  # A scan has many rows that need no search.
        cavitating, clear = cavitating & (over_cap < _HOPELESS), np.where(over_cap < _HOPELESS, clear, over_cap)
    if not cavitating.any():
        return replace(whole, beyond=clear)

    def rows(values: Real) -> Array:
        return np.asarray(np.broadcast_to(values, cavitating.shape)[cavitating])

    sizes: dict[str, Any] = {name: rows(size) for name in _SIZES if np.ndim(size := getattr(screw, name))}
    flat = {name: rows(getattr(whole, name)) for name in ("revolutions", "thrust", "power", "advance_speed")}
    found = _turned_faster(replace(screw, **sizes), water, replace(whole, **flat), by_thrust=by_thrust)  # type: ignore[arg-type]
    solved = np.less_equal(found.beyond, 0) & np.isfinite(found.revolutions)  # A loss of mere rounding has no root.

    def merged(new: Real, old: Real, where: Mask = solved) -> Array:
        values = np.array(np.broadcast_to(old, cavitating.shape))
        values[cavitating] = np.where(where, new, values[cavitating])
        return values

    return replace(
        whole,
        point=Point(*map(merged, found.point, whole.point)),
        revolutions=merged(found.revolutions, whole.revolutions),
        thrust=merged(found.thrust, whole.thrust),
        power=merged(found.power, whole.power),
        lost=merged(found.lost, 0.0),
        beyond=merged(found.beyond, clear, np.ones_like(solved)),
    )


@np.errstate(all="ignore")
def operate(
    screw: Screw,
    water: Water,
    advance_speed: Real,
    *,
    thrust: Real | None = None,
    power: Real | None = None,
    past_ceiling: bool = False,
) -> Operation:
    """Find the least revolutions that give a thrust, or that absorb a power and still gain thrust by it.

    With `past_ceiling`, a row whose thrust cannot be had is solved without the loss, for a search to find its way back.
    """
    operation = _without_loss(screw, water, advance_speed, thrust, power)
    if screw.immersion is None:
        return operation
    if screw.breakdown.has_own_losses or screw.series.ducted:
        operation = _with_loss(screw, water, operation, by_thrust=thrust is not None)
    else:  # Below the cap nothing is lost, and on it more revolutions give nothing more.
        operation = replace(operation, beyond=operation.thrust / thrust_ceiling(screw, water) - 1)
    return operation if past_ceiling else _blanked(operation, np.asarray(operation.beyond))


def _turning(screw: Screw, water: Water, curves: Curves, advance_speed: Real, revolutions: Real) -> Operation:
    density, diameter = water.density, screw.diameter
    point, lost = curves.at(advance_speed / (revolutions * diameter)), np.zeros(())
    if screw.immersion is not None:
        loss = _loss(screw, water, curves, point, revolutions)
        point, lost = loss.taken_from(point), loss.thrust
    thrust = loading.thrust_of(point.kt, revolutions, diameter, density)
    power = loading.power_of(point.kq, revolutions, diameter, density)
    load = loading.load(advance_speed, density, thrust=thrust, diameter=diameter)
    return Operation(load, point, revolutions + np.zeros(thrust.shape), thrust, power, advance_speed, lost=lost)


@np.errstate(all="ignore")
def turn(screw: Screw, water: Water, advance_speed: Real, revolutions: Real) -> Operation:
    """The thrust and power at given revolutions."""
    reynolds = screw.reynolds_number(water, advance_speed, revolutions) if screw.follows_reynolds else None
    curves = screw.curves(scaling.MODEL_REYNOLDS if reynolds is None else reynolds)
    return replace(_turning(screw, water, curves, advance_speed, revolutions), reynolds=reynolds)


def nozzle_share(screw: Screw, operation: Operation) -> Real:
    """The share of the thrust that a nozzle gives. It grows as the blades lose theirs."""
    return screw.curves().nozzle_share(operation.point.j) / (1 - operation.lost) if screw.series.ducted else 0.0

"""A propeller's operating point behind a ship, with the thrust that cavitation takes. All in SI."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ..numerics import Array, Real, find_root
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


def _least_reaching(supply: Callable[[Array], Array], demand: Real, slowest: Array) -> tuple[Array, Array]:
    """The least revolutions from `slowest` up at which the supply meets the demand, or NaN; and the most supply.

    A cavitating propeller's thrust may pass a peak, so a scan comes before the search.
    """
    grid = np.multiply.outer(_FASTER, slowest)
    supplied = np.nan_to_num(supply(grid))
    first = np.maximum((supplied >= demand).argmax(axis=0), 1)[None]
    low, high = (np.take_along_axis(grid, row, axis=0)[0] for row in (first - 1, first))
    return find_root(lambda revolutions: supply(revolutions) / demand - 1, low, high), supplied.max(axis=0)


def _no_better_than(found: Operation, whole: Operation) -> Operation:
    """A lightly loaded propeller moves towards its best J as it turns faster. Cavitation must not gain by that."""
    thrust, power = np.minimum(found.thrust, whole.thrust), np.maximum(found.power, whole.power)
    loss = Loss(1 - thrust / found.thrust, 1 - power / found.power)
    return replace(found, point=loss.taken_from(found.point), thrust=thrust, power=power)


def _with_loss(screw: Screw, water: Water, whole: Operation, *, by_thrust: bool) -> Operation:
    """Turn faster, to make up for the loss. Rows that have none stay as they are."""
    curves, advance_speed = screw.curves(), whole.advance_speed
    cavitating = _loss(screw, water, curves, whole.point, whole.revolutions).thrust > 0
    clear = np.minimum(whole.thrust / thrust_ceiling(screw, water) - 1, -_NUDGE)
    if not cavitating.any():
        return replace(whole, beyond=clear)

    def at(revolutions: Array) -> Operation:
        return _turning(screw, water, curves, advance_speed, revolutions)

    def supply(revolutions: Array) -> Array:
        return at(revolutions).thrust if by_thrust else at(revolutions).power

    demand = whole.thrust if by_thrust else whole.power
    faster, most = _least_reaching(supply, demand, np.where(cavitating, whole.revolutions, np.nan))
    found, beyond = at(faster), demand / most - 1
    if not by_thrust:  # A propeller that races takes the power, but gives nothing for it.
        racing = at(faster * (1 + _NUDGE)).thrust <= found.thrust * (1 + _FLAT)
        beyond = np.where(racing, _NUDGE, beyond)
    found = _no_better_than(found, whole)
    solved = cavitating & (beyond <= 0) & np.isfinite(faster)  # A loss that is only rounding has no root.

    def either(with_loss: Real, without: Real) -> Array:
        return np.where(solved, with_loss, without)

    return replace(
        whole,
        point=Point(*map(either, found.point, whole.point)),
        revolutions=either(faster, whole.revolutions),
        thrust=either(found.thrust, whole.thrust),
        power=either(found.power, whole.power),
        lost=either(found.lost, 0.0),
        beyond=np.where(cavitating, beyond, clear),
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

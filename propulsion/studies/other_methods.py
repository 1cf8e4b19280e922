"""A hull's resistance by every method that suits it, and a boat's power by rules of thumb."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy import constants

from ..answers import once
from ..hull.boat_rules import RULES
from ..hull.choice import LONGEST_BOAT_M, SUITS, better_method, by_other_methods, misfit
from ..hull.holtrop import Holtrop
from ..hull.method import Factors
from ..hull.model import Hull
from ..model.fields import number_list
from ..notes import Notes
from ..numerics import Array
from ..ship import Ship, checked
from ..units import FOOT, HP, KILO, KNOT
from .assessment import Assessment


@dataclass(frozen=True)
class Opinions:
    """What else could be used for a hull, at its ship's speed."""

    others: dict[str, Hull]
    """The hull with each other method that suits it, by that method's name."""
    better: Hull | None
    """The one that fits clearly better than its own method, or best if it has a curve."""


@once
def opinions(assessment: Assessment) -> Opinions:
    """Try every method on a ship's hull."""
    ship = assessment.ship
    hulls = by_other_methods(ship.hull)
    misfits = {name: misfit(hull, ship.water, ship.speed_knots * KNOT, ship.shafts) for name, hull in hulls.items()}
    if ship.hull.method == Holtrop.key and assessment.useless_at_rated_power:
        misfits[Holtrop.key] = np.inf
    better = better_method(ship.hull, misfits)
    suitable = [name for name in hulls if name != ship.hull.method and (misfits[name] <= SUITS or name == better)]
    return Opinions({name: hulls[name] for name in suitable}, hulls[better] if better else None)


def take_method(ship: Ship, other: Hull) -> None:
    """Give a ship the method of `other`. A curve that was another hull's goes, with its wake and thrust deduction."""
    hull, method = ship.hull, other.resistance.copy()
    if hull.curve_made_for:
        hull.update(resistance=method, scatter_percent=None, **dict.fromkeys(Factors._fields))
    else:
        hull.update(resistance=method, own_curve=hull.resistance if hull.resistance.speeds() else hull.own_curve)


def is_boat(hull: Hull) -> bool:
    """Whether the rules of thumb are meant for it."""
    return hull.length_m <= LONGEST_BOAT_M


def power_by_rules(hull: Hull, speed_knots: Array) -> dict[str, Array]:
    """The power at all the propellers in kW, by each rule; NaN where the rule does not hold."""
    pounds, feet = hull.displacement_t * KILO / constants.pound, hull.length_m / FOOT
    return {name: rule(speed_knots, pounds, feet) * HP / KILO for name, rule in RULES.items()}


def speed_by_rules(ship: Ship) -> dict[str, float]:
    """The speed in knots at the rated power, by each rule that holds there."""
    knots, engine = np.linspace(0, 100, 2001), ship.engine
    delivered = ship.shafts * engine.rated_power_kw * engine.transmission_efficiency
    found = {}
    for name, power in power_by_rules(ship.hull, knots).items():
        holds = np.isfinite(power)
        if holds.any() and power[holds][0] <= delivered <= power[holds][-1]:
            found[name] = float(np.interp(delivered, power[holds], knots[holds]))
    return found


def compare_resistance(ship: Ship, speed_knots: ArrayLike | None = None) -> pd.DataFrame:
    """The calm-water resistance by the hull's own method, and then by each other that suits it at the ship's own speed.

    There is a row for each method and speed. The others are told what the hull's own knows of its form, and estimate
    the rest. `scatter_percent` is the method's typical miss.
    """
    hulls = {checked(ship).hull.method: ship.hull} | opinions(Assessment(ship)).others
    speeds = number_list("speed_knots", ship.speed_knots if speed_knots is None else speed_knots)
    found = {name: hull.resistance_at(ship.water, speeds * KNOT, ship.shafts) for name, hull in hulls.items()}
    Notes(note for each in found.values() for note in each.notes).warn()
    tables = [
        pd.DataFrame(
            {
                "method": name,
                "speed_knots": speeds,
                "resistance_kn": each.total / KILO,
                "scatter_percent": 100 * each.scatter,
                "notes": each.notes.column(speeds.shape),
            }
        )
        for name, each in found.items()
    ]
    return pd.concat(tables, ignore_index=True)

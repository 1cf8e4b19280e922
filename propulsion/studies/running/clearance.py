"""Whether a propeller has room between the surface and the keel. The limits are this project's rules of thumb."""

import numpy as np

from ...hull.model import Hull
from ...notes import Note
from ...numerics import Real, round_down
from ...ship import Ship

USUAL_SHARE, GREATEST_SHARE = 0.75, 0.85
"""The diameter over the room for it: the most that is usual, and that above which a warning is given."""
SMALL_CRAFT_M = 30.0
BELOW_KEEL = 0.05
"""The room that a small or a planing craft has below its keel, as a share of its length."""
LEAST_DEPTH = 0.55
"""The shaft's depth over the diameter, where the tips are to have some cover."""
BELOW_THE_KEEL = "the blade tips reach below the keel at this shaft depth"
_ROUNDING = 1e-9


def draught_aft(hull: Hull) -> float:
    """The mean draught, and half of any trim."""
    trim = float(getattr(hull.resistance, "stern_trim_m", 0.0))
    return hull.draught_m + trim / 2


def hangs_below_keel(hull: Hull) -> bool:
    """Whether its propeller may, as a small or a fast craft's does."""
    return hull.length_m < SMALL_CRAFT_M or hull.resistance.for_fast_craft


def _room(hull: Hull) -> float:
    """The depth of water in which the propeller can work."""
    return draught_aft(hull) + (BELOW_KEEL * hull.length_m if hangs_below_keel(hull) else 0.0)


def usual_greatest_diameter(ship: Ship) -> float:
    """The largest propeller that is usual at the ship's draught and clears the surface and the keel, in m."""
    hull, depth = ship.hull, ship.propeller.immersion_m
    largest = min(USUAL_SHARE * _room(hull), depth / LEAST_DEPTH)
    over_keel = 2 * (draught_aft(hull) - depth)
    if not hangs_below_keel(hull) and over_keel > largest / 2:  # With less, it is the shaft's depth that is wrong.
        largest = min(largest, over_keel)
    low, high = ship.propeller.field("diameter_m").bounds
    return round_down(min(max(largest, low), high), 3)


def largest_without_warning(ship: Ship) -> float:
    """The diameter at which the tips reach the surface, or the propeller is too large for the draught."""
    return min(GREATEST_SHARE * _room(ship.hull), 2 * ship.propeller.immersion_m)


def below_keel(ship: Ship, diameter: Real) -> Real:
    """How far the tips reach below the keel, as a share of the draught aft. A small craft's may, so it has -1."""
    if hangs_below_keel(ship.hull):
        return -1.0
    return (ship.propeller.immersion_m + diameter / 2) / draught_aft(ship.hull) - 1


def surface_note(diameter: Real, immersion: float) -> Note:
    """Where the tips are not covered."""
    text = (
        "the blade tips are at or above the surface, so the propeller draws air and these figures do not hold: make "
        "the shaft depth more than half the diameter"
    )
    return Note(text, diameter >= 2 * immersion * (1 - 1e-4), out_of_range=True, harm="bad")


def clearance_notes(ship: Ship, diameter: Real) -> list[Note]:
    """Where propellers of these diameters break the surface, or do not suit the draught."""
    hull, depth = ship.hull, ship.propeller.immersion_m
    deepest = _room(hull) + (diameter / 2 if hangs_below_keel(hull) else -diameter / 4)
    usual = f"the usual greatest diameter here is {usual_greatest_diameter(ship):g} m"
    too_large, too_deep = diameter > GREATEST_SHARE * _room(hull), depth > deepest
    too_low = np.logical_and(below_keel(ship, diameter) > _ROUNDING, np.logical_not(too_deep))
    return [
        surface_note(diameter, depth),
        Note(BELOW_THE_KEEL, too_low, harm="warning"),
        Note("the shaft is deeper than the ship's draught allows: check the shaft depth", too_deep, harm="warning"),
        Note("the propeller is too large for the ship's draught", too_large, harm="warning"),
        Note(usual, too_large | too_deep | too_low, harm="warning"),
    ]

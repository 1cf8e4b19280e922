"""Which resistance methods suit a hull."""

from collections.abc import Iterable

import numpy as np

from ..water import Water
from .curve import ResistanceCurve
from .holtrop import PROPORTIONS
from .model import Hull
from .regression import LABELS
from .savitsky import Savitsky

SUITS = 0.2
"""The greatest misfit of a method that is worth setting beside another."""
PREFERRED = ("hollenbach", "oortmerssen", "holtrop", "guldhammer-harvald", "mercier-savitsky", "savitsky", "delft")
"""The order among methods that fit equally well."""
LONGEST_BOAT_M = 24.0
_LONGEST_M = {"delft": 40.0, "mercier-savitsky": 70.0, "savitsky": 70.0}
_SHORTEST_M = {"guldhammer-harvald": 40.0, "hollenbach": 30.0}
_SPEEDS = (PROPORTIONS["froude"], LABELS["volume_froude"], "Speed coefficient")


def misfit(hull: Hull, water: Water, speed: float, shafts: int) -> float:
    """How far a hull at a speed in m/s lies outside its method's ranges, as the sum of the shares of their widths.

    A method for displacement hulls is not blamed for a low speed. One that is of no use has an infinite misfit.
    """
    method = hull.resistance
    fits_size = _SHORTEST_M.get(method.key, 0) <= hull.length_m <= _LONGEST_M.get(method.key, np.inf)
    if hull.problem(water) or not fits_size:
        return np.inf
    found = hull.resistance_at(water, np.asarray(speed), shafts)
    if found.notes.of_level("bad") or not found.total >= 0:
        return np.inf
    total = 0.0
    for each in method.ranges(hull.dimensions(water, shafts), found):
        lowest = min(low for low, _ in each.spans.values())
        if each.label not in _SPEEDS or each.value > lowest:
            total += each.misfit
        elif method.for_fast_craft:
            total += 2 * (1 - each.value / lowest)
    return total + (SUITS if method.key == "guldhammer-harvald" and shafts > 1 else 0.0)


def by_other_methods(hull: Hull, names: Iterable[str] = PREFERRED) -> dict[str, Hull]:
    """The same hull with each of these methods. Its own stays as it is."""
    return {name: hull if name == hull.method else _with_method(hull, name) for name in names}


def usual_drag(hull: Hull) -> dict[str, float]:
    """A fast craft's shafts, brackets and rudders, and its drag area in the air. Both are this project's guesses."""
    most = Savitsky.field("air_drag_area_m2").bounds[1]
    return {"appendage_drag_percent": 10.0, "air_drag_area_m2": min(float(f"{0.4 * hull.beam_m**2:.2g}"), most)}


def _with_method(hull: Hull, name: str) -> Hull:
    """The methods for fast craft know only the bare hull, so they are given what the others have in them."""
    method = hull.method_like(name)
    if method.for_fast_craft and not hull.resistance.for_fast_craft:
        method.update(**usual_drag(hull))
        method.assumed = [*method.assumed, *usual_drag(hull)]
    return hull.copy(resistance=method, scatter_percent=None)


def better_method(own: Hull, misfits: dict[str, float]) -> str | None:
    """The name of the method that fits best, if it fits clearly better than the hull's own. Any beats a curve."""
    best = min(misfits, key=lambda name: round(misfits[name], 2))
    own_misfit = np.inf if isinstance(own.resistance, ResistanceCurve) else misfits[own.method]
    return best if misfits[best] + 0.02 < 0.5 * own_misfit else None

"""A table of offsets as a parent: scaled to new dimensions, and its stations shifted to a new fullness and LCB."""

import numpy as np
from scipy.integrate import trapezoid
from scipy.optimize import root

from ..errors import NoSolution
from ..numerics import Array
from .hydrostatics import afloat
from .method import Dimensions
from .offsets import Offsets

_MOST_SHIFT = 0.9
"""At 1 the stations at one end of a half would meet."""


def _shifted(u: Array, fore: float, aft: float) -> Array:
    """Lackenby's (1950) shift. u is −1 and 1 at the ends of the waterline, and what overhangs them stays."""
    return np.asarray(u + np.where(u > 0, fore, aft) * u * np.maximum(1 - np.abs(u), 0))


def derived(parent: Offsets, draught: float, hull: Dimensions, lcb_percent: float | None) -> tuple[Offsets, Array]:
    """The new table, with x from the aft end of the waterline, and the shifts of its fore and aft halves.

    `draught` is the parent's. Its midship coefficient stays, and so does its LCB unless another is given.
    """
    own = afloat(parent.shape(), draught)
    middle, half = sum(own.ends) / 2, own.length / 2
    u, areas = (own.grid.x - middle) / half, own.areas / (own.beam * draught)
    wanted = np.array([hull.block, (own.in_percent(own.lcb) if lcb_percent is None else lcb_percent) / 100])

    def misses(shifts: Array, aim: Array) -> Array:
        moved = _shifted(u, *shifts)
        both = trapezoid(areas, moved)
        return np.asarray([both / 2, trapezoid(areas * moved, moved) / both / 2] - aim)

    aim = wanted
    for _ in range(2):  # The curve through the moved stations is not quite the moved curve, so the aim is corrected.
        found = root(misses, [0.0, 0.0], args=(aim,))
        if not (np.abs(found.fun).max() < 1e-6 and np.abs(found.x).max() < _MOST_SHIFT):
            raise NoSolution(
                f"The parent has a CB of {own.block:.3f} and its LCB at {own.in_percent(own.lcb):.2g} %. No shift of "
                f"its stations gives {hull.block:.3f} and {100 * wanted[1]:.2g} %: bring the hull nearer to it."
            )
        table = parent.copy(
            x_m=(_shifted((np.array(parent.x_m) - middle) / half, *found.x) + 1) * hull.length / 2,
            z_m=np.array(parent.z_m) * hull.draught / draught,
            half_breadth_m=np.array(parent.half_breadth_m) * hull.beam / own.beam,
            parent_draught_m=None,
        )
        new = afloat(table.shape(), hull.draught)
        aim = aim + wanted - [new.block, new.in_percent(new.lcb) / 100]
    # A raked end lies between two stations, and has moved with them.
    return table.copy(x_m=(np.array(table.x_m) - new.ends[0]) * hull.length / new.length), found.x

"""The curves of a lines drawing: sections, waterlines, buttocks and the profile. All are in m."""

import numpy as np
from contourpy import contour_generator
from scipy.interpolate import PchipInterpolator

from ..numerics import Array, Mask
from .sections import NOTHING, Section
from .surface import Grid

_UP_A_SECTION = np.linspace(0, 1, 41) ** 2
_SKIN = 1e-6
"""The profile is the buttock at this share of the greatest half-breadth."""


def faired(section: Section, *, straight: bool) -> Section:
    """A station of a table with the curve between its points, up to its own top."""
    if straight or len(section.z) < 3:
        return section
    z = np.union1d(section.z[0] + np.ptp(section.z) * _UP_A_SECTION, section.z)
    return Section(section.x, z, PchipInterpolator(section.z, section.y)(z))


def with_bottom(grid: Grid) -> Grid:
    """The grid with a column on the centreplane, which closes a flat bottom."""
    return Grid(grid.x, np.column_stack([grid.z[:, 0], grid.z]), np.column_stack([0 * grid.x, grid.y]))


def at_heights(grid: Grid, values: Array, heights: Array) -> Array:
    """What is known on a grid, with a row for each height and a column for each x. Below the keel it is zero."""
    return np.array([np.interp(heights, z, row, left=0) for z, row in zip(grid.z, values, strict=True)]).T


def on_the_hull(half_breadths: Array) -> Mask:
    """Which points of each row belong to a line: those with some breadth, and the next at either end."""
    wide = np.pad(half_breadths > NOTHING, ((0, 0), (1, 1)))
    return np.asarray(wide[:, :-2] | wide[:, 1:-1] | wide[:, 2:])


def waterlines(grid: Grid, heights: Array) -> Array:
    """Half-breadths, with a row for each height. They are NaN beyond the hull."""
    half_breadths = at_heights(grid, grid.y, heights)
    return np.where(on_the_hull(half_breadths), half_breadths, np.nan)


def level_lines(x: Array, y: Array, values: Array, levels: Array) -> list[Array]:
    """Where `values` cross the levels, as arrays of x and y pairs. The grid may be curved."""
    contours = contour_generator(x, y, values, line_type="Separate")
    return [np.asarray(line) for level in levels for line in contours.lines(level)]


def buttocks(grid: Grid, half_breadths: Array) -> list[Array]:
    """The cuts at these distances from the centreplane, as arrays of x and z pairs."""
    x, z, y = with_bottom(grid)
    return level_lines(x[:, None] + 0 * z, z, y, half_breadths)


def profile(grid: Grid) -> list[Array]:
    """The outline seen from the side, closed at the ends and at the top of the grid."""
    x, z = (np.pad(each, 1, mode="edge") for each in (grid.x[:, None] + 0 * grid.z, grid.z))
    return level_lines(x, z, np.pad(grid.y, 1), np.array([_SKIN * grid.y.max()]))

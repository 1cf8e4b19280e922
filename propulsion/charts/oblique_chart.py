"""The hull seen from off its starboard bow and a little from below, without the lines that face away."""

import numpy as np

from ..drawing.chart import Axis, Chart, curve
from ..hull import cuts
from ..hull.surface import Grid
from ..numerics import Array
from ..studies.assessment import Assessment
from ..studies.form.lines import Lines
from ..studies.form.shown import lines_in
from ..studies.trade.variants import Pins
from ..units import Units
from .lines_charts import (
    HULL_LINE,
    OUTLINE,
    WATERLINE,
    Line,
    family,
    ghosts,
    no_lines,
    steady,
    waterline_heights,
    whole_grid,
)

_OFF_THE_BOW, _FROM_BELOW = np.radians(28), np.radians(12)
# With x forward, y to starboard and z up: towards the eye, and to the right and upwards on the paper.
_EYE = np.array([np.cos(_OFF_THE_BOW), np.sin(_OFF_THE_BOW), -np.tan(_FROM_BELOW)]) * np.cos(_FROM_BELOW)
_RIGHT = np.array([np.sin(_OFF_THE_BOW), -np.cos(_OFF_THE_BOW), 0])
_UP = np.cross(_RIGHT, _EYE) * np.sign(np.cross(_RIGHT, _EYE)[2])
_SECTIONS = 31


def _on_paper(x: Array, y: Array, z: Array) -> Line:
    return _RIGHT[0] * x + _RIGHT[1] * y, _UP[0] * x + _UP[1] * y + _UP[2] * z


def _facing(grid: Grid, side: int) -> Array:
    """Positive where that side of the hull faces the eye."""
    surface = np.stack([grid.x[:, None] + 0 * grid.z, grid.y, grid.z], axis=-1)
    outwards = np.cross(np.gradient(surface, axis=1), np.gradient(surface, axis=0))
    return np.asarray(outwards @ (_EYE * [1, side, 1]))


def _seen(x: Array, y: Array, z: Array, facing: Array) -> list[Array]:
    """The rows as lines on the paper, blanked where they face away or lie beyond the hull."""
    shown = cuts.on_the_hull(np.abs(y)) & (facing >= 0)
    across, up = _on_paper(x + 0 * y, y, z + 0 * y)
    return [np.column_stack(pair) for pair in zip(np.where(shown, across, np.nan), up, strict=True)]


def _waterlines(found: Lines, heights: Array) -> list[Array]:
    """Two lines for each height: to starboard, and to port."""
    grid = whole_grid(found.table.shape())
    half_breadths, sides = cuts.at_heights(grid, grid.y, heights), []
    for side in (1, -1):
        facing = cuts.at_heights(grid, _facing(grid, side), heights)
        sides.append(_seen(grid.x, side * half_breadths, heights[:, None], facing))
    return [line for pair in zip(*sides, strict=True) for line in pair]


def _sections_and_outline(grid: Grid) -> tuple[list[Array], list[Array]]:
    """The outline is where the hull turns away from the eye, and its edges: the top, the ends and the keel."""
    grid = cuts.with_bottom(grid)
    x, z, y = grid
    rows = np.searchsorted(x, np.linspace(x[0], x[-1], _SECTIONS) - 1e-9)
    sections, outline = [], []
    for side in (1, -1):
        facing = _facing(grid, side)
        sections += _seen(x[rows, None], side * y[rows], z[rows], facing[rows])
        outline += _seen(x[[0, -1], None], side * y[[0, -1]], z[[0, -1]], facing[[0, -1]])
        outline += _seen(x, side * y[None, :, -1], z[None, :, -1], facing[None, :, -1])
        on_hull = np.ma.masked_where(y <= 0, facing)
        outline += cuts.level_lines(*_on_paper(x[:, None] + 0 * y, side * y, z), on_hull, np.zeros(1))
    for line in cuts.profile(grid):
        along, up = line.T
        is_stem, is_keel = (along > x[0] + 0.75 * np.ptp(x)) & (up < z.max()), up < z.min() + 0.01 * np.ptp(z)
        outline.append(np.column_stack(_on_paper(np.where(is_stem | is_keel, along, np.nan), 0 * along, up)))
    return sections, outline


def of_ship(ship: Assessment, units: Units, pins: Pins = ()) -> Chart:
    """Sections and waterlines in parallel projection. Of a pinned ship it shows the waterline."""
    answer = lines_in(ship)
    if (found := answer.result) is None:
        return no_lines("Oblique view", answer.reason, units)

    def waterline(lines: Lines) -> Line:
        return family(_waterlines(lines, np.array([lines.draught_m])))

    sections, outline = _sections_and_outline(whole_grid(found.table.shape()))
    starboard, port, *others = _waterlines(found, np.append(found.draught_m, waterline_heights(found)[:-1]))
    across, up = family([*sections, *others])
    layers = [
        *ghosts(pins, waterline),
        curve("hull", across, up, {**HULL_LINE, "line_width": 0.7}),
        curve("outline", *family(outline), OUTLINE),
        curve("waterline", *family([starboard, port]), WATERLINE),
    ]
    x, y = (Axis("", steady(float(np.nanmin(each)), float(np.nanmax(each))), ()) for each in (across, up))
    caption = "Series 60 type, with no bulb or transom." if found.table.of_series_60 else "Up to the table's top."
    return Chart("Oblique view, from below the bow", caption, x, y, layers, to_scale=True, legend_columns=3)

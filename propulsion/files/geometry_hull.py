"""A hull's lines as files: its offsets, its curves and its closed surface. x runs forward, y to port and z up."""

import numpy as np
from contourpy import contour_generator
from scipy.interpolate import PchipInterpolator

from ..hull.sections import NOTHING, Section
from ..hull.surface import Fineness, Grid, Shape
from ..notes import sentence
from ..numerics import Array, Mask
from ..studies.form.lines import Lines
from .geometry_formats import as_csv, as_dxf, as_stl, cells_of, plain, triangles_of

_FINENESS = Fineness(201, 61)
_THINNEST = 1e-4
"""The least half-breadth of the solid, as a share of the greatest. It keeps the two sides apart at stem and keel."""
_APART = 1e-6
"""STL has seven digits, so two points must differ by this share of the largest coordinate."""
_WATERLINES = np.array([0.1, 0.25, 0.5, 0.75, 1.25, 1.5])
"""In shares of the draught."""
_BUTTOCKS = (0.25, 0.5, 0.75)
"""In shares of the greatest half-breadth."""
_TO_STARBOARD = np.array([1, -1, 1])


def _comments(lines: Lines) -> list[str]:
    kind = f"{lines.kind}; the ship's draught is {lines.draught_m:g} m."
    return [kind, *(sentence(note.text) for note in lines.remarks)]


def offsets_csv(lines: Lines) -> bytes:
    """Stations down and heights across. If the stations differ in their heights, a row for each point."""
    points = lines.offsets[["x_m", "z_m", "half_breadth_m"]].drop_duplicates()
    comments = _comments(lines)
    if lines.table.straight:
        comments.append("The points are to be joined by straight lines.")
    is_grid = len(points) == points["x_m"].nunique() * points["z_m"].nunique()
    if not is_grid or points.duplicated(["x_m", "z_m"]).any():
        return as_csv(list(points.columns), points.to_numpy(), comments)
    table = points.pivot(index="x_m", columns="z_m", values="half_breadth_m")
    comments.append("Half-breadths in m; x_m runs forward; the column names are heights above the base line in m.")
    headings = ["x_m", *(plain(float(height)) for height in table.columns)]
    return as_csv(headings, table.reset_index().to_numpy(), comments)


def _on_the_hull(points: Array) -> list[Array]:
    """The stretches of a curve that have breadth, each from the centreplane to the centreplane."""
    wide = np.flatnonzero(points[:, 1] > NOTHING)
    runs = np.split(wide, np.flatnonzero(np.diff(wide) > 1) + 1) if len(wide) else []
    stretches = [points[max(run[0] - 1, 0) : run[-1] + 2] for run in runs]
    return [stretch for stretch in stretches if len(stretch) > 1]


def _station(section: Section, straight: bool) -> list[Array]:
    z, y = section.z, section.y
    if not straight and len(z) > 1:
        z = np.union1d(z, z[0] + np.ptp(z) * np.linspace(0, 1, _FINENESS.up)[:-1] ** 2)
        y = PchipInterpolator(section.z, section.y)(z)
    # The first point draws the flat of the bottom.
    return _on_the_hull(np.column_stack([np.full(len(z) + 1, section.x), np.append(0, y), np.append(z[0], z)]))


def _waterline(shape: Shape, height: float) -> list[Array]:
    if not shape.keel.min() < height <= shape.top * (1 + 1e-9):
        return []
    x, z, y = shape.grid(height, _FINENESS)
    return _on_the_hull(np.column_stack([x, y[:, -1], z[:, -1]]))


def _buttock(grid: Grid, breadth: float) -> list[Array]:
    """The closed outlines in which a plane parallel to the centreplane cuts the hull."""
    x = np.pad(grid.x[:, None] + 0 * grid.z, 1, mode="edge")
    outlines = contour_generator(x, np.pad(grid.z, 1, mode="edge"), np.pad(grid.y, 1)).lines(breadth)
    return [np.insert(np.asarray(outline), 1, breadth, axis=1) for outline in outlines]


def lines_dxf(lines: Lines) -> bytes:
    """The port side's stations, waterlines and buttocks and the profile, each kind on its own layer."""
    shape = lines.table.shape()
    grid = shape.grid(shape.top, _FINENESS)
    layers = {
        "STATIONS": [curve for section in shape.sections for curve in _station(section, shape.straight)],
        "WATERLINES": [curve for height in _WATERLINES * lines.draught_m for curve in _waterline(shape, height)],
        "DESIGN_WATERLINE": _waterline(shape, lines.draught_m),
        "BUTTOCKS": [curve for share in _BUTTOCKS for curve in _buttock(grid, share * grid.y.max())],
        "PROFILE": _buttock(grid, NOTHING),
    }
    return as_dxf(layers, _comments(lines))


def _distinct(grid: Grid) -> Grid:
    """The grid with no two points in one place, as they are where a section has no height."""
    rows = np.append(True, np.diff(grid.x) > _APART * np.abs(grid.x).max())
    rise = _APART * np.abs(grid.z).max() * np.arange(grid.z.shape[1])
    z = np.minimum.accumulate((grid.z - rise)[:, ::-1], axis=1)[:, ::-1] + rise
    return Grid(grid.x[rows], z[rows], grid.y[rows])


def _solid_cells(breadths: Array) -> Mask:
    """The cells that have breadth. Two that touch only at a corner are joined, as a surface cannot be closed there."""
    solid: Mask = np.asarray(cells_of(breadths).max(axis=2) > NOTHING)
    while True:
        a, b, c, d = np.moveaxis(cells_of(solid), 2, 0)
        pinched = np.argwhere((a == c) & (b == d) & (a != b))
        if not len(pinched):
            return solid
        for row, column in pinched:
            solid[row : row + 2, column : column + 2] = True


def hull_stl(lines: Lines) -> bytes:
    """Both sides up to the top of the table, closed by flat faces there, at the bottom and at the ends."""
    shape = lines.table.shape()
    x, z, y = _distinct(shape.grid(shape.top, _FINENESS))
    solid = _solid_cells(y)
    cells = cells_of(np.stack([x[:, None] + 0 * z, np.maximum(y, _THINNEST * y.max()), z], axis=-1))
    port = triangles_of(cells[solid])
    triangles = [port, (port * _TO_STARBOARD)[:, ::-1]]
    # Wherever a cell has no neighbour, a face runs across the ship to the other side.
    padded = np.pad(solid, 1)
    aft, above, ahead, below = padded[:-2, 1:-1], padded[1:-1, 2:], padded[2:, 1:-1], padded[1:-1, :-2]
    for corner, neighbour in enumerate((aft, above, ahead, below)):
        border = cells[solid & ~neighbour]
        start, end = border[:, corner], border[:, (corner + 1) % 4]
        triangles.append(triangles_of(np.stack([end, start, start * _TO_STARBOARD, end * _TO_STARBOARD], axis=1)))
    return as_stl(np.concatenate(triangles), f"Hull: {lines.kind}.")

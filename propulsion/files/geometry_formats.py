"""Triangles as STL, curves as DXF and numbers as CSV. Neither STL nor this DXF has a unit, so each says it in words."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..numerics import Array

_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
_HEADER_BYTES = 80


def triangles_of(quads: Array) -> Array:
    """Two triangles for each four corners, in the same sense."""
    return np.concatenate([quads[:, [0, 1, 2]], quads[:, [0, 2, 3]]])


def cells_of(grid: NDArray[Any]) -> NDArray[Any]:
    """The four corners of each cell of a grid of points, by row and column."""
    return np.stack([grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]], axis=2)


def as_stl(triangles: Array, title: str) -> bytes:
    """Binary STL, of corners that run anticlockwise from outside. A triangle with a corner twice is left out."""
    corners = triangles.astype(np.float32) + np.float32(0)  # Some readers take −0 and 0 for two places.
    corners = corners[(corners != np.roll(corners, 1, axis=1)).any(axis=2).all(axis=1)]
    first, second, third = corners.astype(float).swapaxes(0, 1)
    normals = np.cross(second - first, third - first)
    lengths = np.linalg.norm(normals, axis=1, keepdims=True)
    facets = np.zeros(len(corners), _FACET)
    facets["normal"], facets["corners"] = normals / np.where(lengths > 0, lengths, 1), corners
    header = f"In metres. {title}".encode("ascii")[:_HEADER_BYTES].ljust(_HEADER_BYTES)
    return header + len(facets).to_bytes(4, "little") + facets.tobytes()


def plain(number: float) -> str:
    """To a millionth, with no exponent and no trailing zeros."""
    return f"{number:z.6f}".rstrip("0").rstrip(".")


def as_dxf(layers: Mapping[str, Iterable[Array]], comments: Sequence[str]) -> bytes:
    """DXF of release 12, with a polyline in space for each array of points."""
    pairs: list[tuple[int, object]] = [(999, comment) for comment in ("In metres.", *comments)]
    pairs += [(0, "SECTION"), (2, "ENTITIES")]
    for layer, curves in layers.items():
        for curve in curves:
            pairs += [(0, "POLYLINE"), (8, layer), (66, 1), (10, 0), (20, 0), (30, 0), (70, 8)]
            for x, y, z in curve.tolist():
                pairs += [(0, "VERTEX"), (8, layer), (10, plain(x)), (20, plain(y)), (30, plain(z)), (70, 32)]
            pairs.append((0, "SEQEND"))
    pairs += [(0, "ENDSEC"), (0, "EOF")]
    return "".join(f"{code}\n{value}\n" for code, value in pairs).encode("cp1252", "replace")


def as_csv(headings: Sequence[str], rows: Array, comments: Sequence[str]) -> bytes:
    """Numbers under headings, after lines of comment."""
    lines = [f"# {comment}" for comment in comments]
    lines += [",".join(headings), *(",".join(map(plain, row)) for row in rows.tolist())]
    return "".join(f"{line}\n" for line in lines).encode()

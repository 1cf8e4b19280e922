"""The declaration of a table of offsets."""

import pandas as pd

from ...hull.offsets import Offsets
from .. import quantities as q
from ..declaration import Column, Kind

X, Z, Y = NAMES = ("x_m", "z_m", "half_breadth_m")


def _example() -> pd.DataFrame:
    """Wigley's parabolic hull, 20 m by 4 m by 2 m."""
    points = [
        (x, z, round(2 * (1 - (x / 10 - 1) ** 2) * (1 - (1 - z / 2) ** 2), 4))
        for x in range(0, 21, 2)
        for z in (0, 0.5, 1, 1.5, 2)
    ]
    return pd.DataFrame(points, columns=list(NAMES), dtype=float)


OFFSETS = Kind(
    "offsets",
    "Offsets",
    (
        Column(X, "Distance forward", q.Quantity("x, station x", q.LENGTH), "m", relative=("stations", "L")),
        Column(Z, "Height above base", q.Quantity("z, waterline z", q.LENGTH), "m", relative=("waterlines", "T")),
        Column(Y, "Half-breadth", q.Quantity("y, half breadth y", q.LENGTH), "m", blanks=True, relative=("B/2", "B")),
    ),
    Offsets.needs,
    None,
    _example(),
    model=Offsets,
)

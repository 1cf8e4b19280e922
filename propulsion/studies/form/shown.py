"""What the charts and the page of a ship's lines share, each worked out once."""

import pandas as pd

from ...answers import Answer, attempt, once
from ...hull.surface import COARSE
from ..assessment import Assessment
from .hydrostatics import over_draught, particulars
from .lines import Lines, lines_of

_SAME_DRAUGHT = 0.02
"""A row that lies within this share of the ship's draught gives way to that."""


@once
def lines_in(ship: Assessment) -> Answer[Lines]:
    """The ship's lines, or why it has none."""
    return attempt(lambda: lines_of(ship.ship))


@once
def measured(ship: Assessment) -> dict[str, float]:
    """The hydrostatics at the ship's draught, on the fine grid. Without lines there are none."""
    found = lines_in(ship).result
    return particulars(found.afloat, ship.ship.water, of_series_60=found.table.of_series_60) if found else {}


@once
def quick_table(ship: Assessment) -> Answer[pd.DataFrame]:
    """The hydrostatics over draught on the coarse grid, with the row of `measured` among them."""

    def rows() -> pd.DataFrame:
        found = lines_in(ship).or_raise()
        coarse = over_draught(found.table, ship.ship.water, fineness=COARSE)
        others = coarse[(coarse["draught_m"] / found.draught_m - 1).abs() > _SAME_DRAUGHT]
        return pd.concat([others, pd.DataFrame([measured(ship)])]).sort_values("draught_m", ignore_index=True)

    return attempt(rows)

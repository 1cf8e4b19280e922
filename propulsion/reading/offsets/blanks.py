"""What a blank in a table of offsets means."""

import pandas as pd

from ..account import Caution
from .kind import X, Y, Z


def _first_of(points: pd.DataFrame) -> str:
    return f"{len(points):,}, the first at x = {points[X].iloc[0]:g} m, z = {points[Z].iloc[0]:g} m"


def without_blanks(table: pd.DataFrame, report: list[str]) -> pd.DataFrame:
    """A blank below the hull or beyond its ends is zero. One above the deck, or a gap in the side, is no point."""
    blank, filled = table[Y].isna(), table.dropna().sort_values(Z)
    if not blank.any() or filled.empty:
        return table.fillna(0.0)
    x, z = table[X], table[Z]
    stations, waterlines = filled.groupby(X), filled[filled[Y] > 0].groupby(Z)[X]
    keel, top = x.map(stations[Z].min()), x.map(stations[Z].max())
    greatest, at_top = x.map(stations[Y].max()), x.map(stations[Y].last())
    deck = top[greatest == greatest.max()].max()

    below = (z < keel) | (keel.isna() & (z <= deck))
    beyond_ends = (x < z.map(waterlines.min())) | (x > z.map(waterlines.max()))
    closes = (top < deck) & ((at_top < greatest) | (keel == top)) & (greatest < greatest.max() / 2)  # As a bulb does.
    outside = beyond_ends & ((z < top) | closes | keel.isna())
    # An empty station amid others was not measured.
    unmeasured = keel.isna() & x.between(filled[X].min(), filled[X].max())
    zero = blank & (below | outside) & ~unmeasured
    above = blank & ~zero & ~unmeasured & ~(z <= top)
    gaps = blank & ~zero & ~above
    if zero.any():
        report.append(f"Blanks below the hull or beyond its ends were read as zero: {_first_of(table[zero])}.")
    if (over_bulb := zero & (z > top)).any():
        report.append(Caution(f"Blanks above what seems a bulb were read as zero: {_first_of(table[over_bulb])}."))
    if above.any():
        report.append(Caution(f"Blanks above the deck were left out: {_first_of(table[above])}."))
    if gaps.any():
        report.append(Caution(f"Blanks in the hull's side were left out, and are bridged: {_first_of(table[gaps])}."))
    kept: pd.DataFrame = table[~(above | gaps)]
    return kept.fillna(0.0)

"""Rows that break a curve by an order of magnitude: a slipped decimal mark, another unit, or a stray total."""

import numpy as np
import pandas as pd

from ..numerics import Array, Mask
from .declaration import Trend

_FAR = 5.0
"""A slip of one decimal place is a factor of 10, of which a steep curve can hide half."""
_NOISE = 0.02
"""Of the usual value. Between values so small, any ratio may be the instrument's."""


def _off_the_law(along: Array, values: Array, powers: tuple[float, float]) -> Mask:
    """Each step is allowed the powers of its growth along the curve. What is over shifts all the rows after it."""
    steps, growth = np.diff(np.log(along)), np.diff(np.log(values))
    over = growth - np.clip(growth, powers[0] * steps, powers[1] * steps)
    noisy = np.maximum(values[1:], values[:-1]) < _NOISE * np.median(values)
    level = np.concatenate([[0], np.cumsum(np.where((np.abs(over) > np.log(_FAR)) & ~noisy, over, 0))])
    usual = np.sort(level)[len(level) // 2 - (len(level) % 2 == 0 and level[-1] > level[0])]
    return np.asarray(np.abs(level - usual) > np.log(_FAR))


def _spikes(values: Array) -> Mask:
    """Values far above or far below both neighbours, or at an end far above all the others. A curve may end at 0."""
    before, own, after = values[:-2], values[1:-1], values[2:]
    high, low = np.maximum(before, after), np.minimum(before, after)
    inside = ((own > _FAR * high) & (own > np.median(values))) | ((own < low / _FAR) & (low > _NOISE * values.max()))
    ends = [len(values) > 3 and values[end] > _FAR * np.delete(values, end).max() for end in (0, -1)]
    return np.concatenate([ends[:1], inside, ends[1:]]).astype(bool)


def odd_rows(table: pd.DataFrame, trend: Trend) -> tuple[str, list[int]]:
    """The column that a trend is about, and the rows of the table that break it."""
    names = [next((name for name in group if name in table), "") for group in (trend.along, trend.values)]
    if not all(names):
        return "", []
    along, values = (table[name].to_numpy(float) for name in names)
    usable = np.flatnonzero((values > 0) & np.isfinite(values) & ((along > 0) | (trend.powers is None)))
    if len(usable) < 3:
        return "", []
    order = usable[np.lexsort((values[usable], along[usable]))]
    odd = _off_the_law(along[order], values[order], trend.powers) if trend.powers else _spikes(values[order])
    return names[1], sorted(order[odd].tolist())

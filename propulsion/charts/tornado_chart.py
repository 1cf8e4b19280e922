"""A result's sensitivity to each input, as a tornado chart."""

from typing import Any

import numpy as np
import pandas as pd

from ..drawing import style
from ..drawing.chart import Axis, Chart, curve, nothing, rectangles
from ..model.glossary import label_of
from ..numerics import round_step, widen
from ..ship import Ship
from ..studies.trade.inputs import inputs_of
from ..studies.trade.sensitivity import STEP, UNTESTED
from ..units import Units

_MOST_BARS = 12
_TITLE = "What matters most"
_SCATTER = "Resistance method"


def _bars(table: pd.DataFrame, ship: Ship) -> pd.DataFrame:
    """The largest effects with their labels. The resistance method's own scatter stands among them, as a guess."""
    known = inputs_of(ship)

    def label(row: Any) -> str:
        own = known[row["input"]].field(ship).label
        return f"{own} †" if UNTESTED in row["notes"] else own

    bars = [
        (label(row), row["at_low"], row["at_high"], row["assumed"], abs(row["effect"]))
        for row in table.head(_MOST_BARS).to_dict("records")
    ]
    if ends := table.attrs["by_scatter"]:
        effect = max(np.nan_to_num(abs(end - table.attrs["own"])) for end in ends)
        bars += [(_SCATTER, ends[0], ends[1], True, effect)] if effect else []
    shown = pd.DataFrame(bars, columns=["label", "at_low", "at_high", "assumed", "effect"])
    return shown.sort_values("effect", ascending=False, kind="stable").head(_MOST_BARS)


def of_effects(table: pd.DataFrame, ship: Ship, result: str, units: Units) -> Chart:
    """`table` is that of `sensitivity`. An assumed input has a star and a yellow band, as it has in the form."""
    if table.empty:
        return nothing(_TITLE, "No input moves this result.")
    shown, unit = _bars(table, ship), units.of(result)
    heights = _MOST_BARS - 0.5 - np.arange(len(shown))
    lower, higher = (
        np.nan_to_num(shown[name].to_numpy(float) - table.attrs["own"]) / unit.size for name in ("at_low", "at_high")
    )
    reach = float(np.abs([lower, higher]).max())
    x = Axis(units.heading(f"Change of {label_of(result).lower()}", result), widen(-reach, reach, round_step(reach, 4)))

    def bars(changes: np.ndarray, below: float) -> list[tuple[float, float, float, float]]:
        return [
            (min(end, 0), at - below, max(end, 0), at - below + 0.34) for end, at in zip(changes, heights, strict=True)
        ]

    names = [f"{label} *" if guess else label for label, guess in zip(shown["label"], shown["assumed"], strict=True)]
    bands = [(x.limits[0], at - 0.48, x.limits[1], at + 0.48) for at in heights[shown["assumed"].to_numpy(bool)]]
    layers = [
        rectangles("assumed", bands, style.fill(style.AMBER, 0.14), "* Assumed"),
        rectangles("lower", bars(lower, 0.34), style.fill(style.SKY, 0.9), "Input lower"),
        rectangles("higher", bars(higher, 0), style.fill(style.BLUE, 0.9), "Input higher"),
        curve("zero", [0, 0], [0, _MOST_BARS], style.line(style.INK, 1)),
    ]
    y = Axis("", (0, _MOST_BARS), tuple(zip(heights.tolist(), names, strict=True)))
    caption = f"Each input alone, {100 * STEP:g} % either way."
    if table.attrs["pitch_held"]:
        caption += " The pitch is held."
    if _SCATTER in shown["label"].to_list():
        caption += "\nThe method moves by its typical scatter."
    if any("†" in name for name in names):
        caption += "\n† The step leaves a tested range."
    return Chart(_TITLE, caption, x, y, layers, legend_columns=2)

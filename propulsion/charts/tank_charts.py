"""The charts of the tank's tests, and of the ways from them to the ship."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from ..drawing import style
from ..drawing.chart import Chart, curve, fitted, joined, labels, only, points
from ..hull.friction import LINES
from ..measurements.tank.open_water import OpenWaterTest
from ..measurements.tank.resistance import ResistanceTest
from ..measurements.tank.self_propulsion import LoadVariation
from ..measurements.tank.to_ship import Extrapolation
from ..model.glossary import label_of
from ..propeller.curves import open_water_efficiency
from ..propeller.series import SERIES
from ..units import Units
from . import marks

_WAYS = {
    "ittc-1978": style.line(style.BLUE, 2.5),
    "blade-elements": style.line(style.GREEN, 2, "dashdot"),
    "froude": style.line(style.PURPLE, 2, "dashed"),
}
_READING = style.marker(style.INK, size=7)


def open_water(test: OpenWaterTest, blades: int) -> Chart:
    """The readings, the faired curves, and the nearest series member."""
    runs, member, j = test.runs, test.nearest(blades), np.linspace(*test.table.span, 60)
    kt, kq, series = test.table.curve("kt")(j), test.table.curve("kq")(j), SERIES[member.series]
    near = series.curves(blades, member.area_ratio, member.pitch_ratio).at(j)
    name = f"{series.designation(blades, member.area_ratio)}, P/D {member.pitch_ratio:.2f}"
    efficiency = runs["efficiency"].where(runs["kt"] >= 0)
    layers = [
        curve(
            "nearest",
            joined([j] * 3),
            joined([near.kt, 10 * near.kq, near.efficiency]),
            style.PINNED_LINE,
            "Nearest series",
        ),
        curve("kt", j, kt, style.line(style.BLUE, 2.5), "KT"),
        curve("kq", j, 10 * kq, style.line(style.PURPLE, 2.5), "10 KQ"),
        curve("efficiency", j, only(open_water_efficiency(j, kt, kq), kt >= 0), style.line(style.GREEN, 2.5), "η₀"),
        points(
            "runs", np.tile(runs["j"], 3), np.hstack([runs["kt"], 10 * runs["kq"], efficiency]), _READING, "Readings"
        ),
    ]
    caption = f"The nearest series member is the {name}."
    return fitted("Open-water test", caption, "Advance ratio J", "KT, 10 KQ and η₀", layers)


def prohaska(test: ResistanceTest, exponent: float) -> Chart:
    """CT/CF over Fn⁴/CF, with each run's number. The line meets the axis at 1 + k."""
    slow = test.columns["froude_number"] < 0.25
    slow |= not slow.any()
    x, y, used = test.columns["prohaska_x"], test.columns["prohaska_y"], test.fitted
    ends = np.array([0, x[slow].max()])
    intercept = float((y - test.prohaska_slope * x)[used].mean()) if used.any() else np.nan
    numbers = [(x[row], y[row], str(row + 1)) for row in np.flatnonzero(slow)[:60]]
    layers = [
        curve("line", ends, intercept + test.prohaska_slope * ends, style.line(style.BLUE), "Prohaska's line"),
        points("left out", x[slow & ~used], y[slow & ~used], style.LEFT_OUT, "Not fitted"),
        points("runs", x[used], y[used], _READING, "Runs"),
        labels("numbers", numbers, style.text(style.GREY, baseline="bottom", y_offset=-7)),
        points("ship", [0], [test.form_factor], marks.SHIP, "1 + k"),
    ]
    power = "⁴" if exponent == 4 else f"^{exponent:g}"
    return fitted(
        "Prohaska's plot", "To leave a run out, type its number at the left.", f"Fn{power} / CF", "CT / CF", layers
    )


def coefficients(test: ResistanceTest) -> Chart:
    """The model's total coefficient over both friction lines."""
    order = np.argsort(test.columns["froude_number"])
    froude, reynolds, ct, cf = (test.columns[name][order] for name in ("froude_number", "reynolds_number", "ct", "cf"))
    looks = style.line(style.GREY, 1.5), style.line(style.GREY, 1.5, "dotted")
    layers = [
        *(
            curve(name, froude, 1000 * line(reynolds), look, title)
            for (name, (title, line)), look in zip(LINES.items(), looks, strict=True)
        ),
        curve("viscous", froude, 1000 * test.form_factor * cf, style.line(style.BLUE), "(1 + k) CF"),
        points("runs", froude, 1000 * ct, _READING, "CT"),
    ]
    caption = "Above (1 + k) CF lies the residuary resistance."
    return fitted("The model's resistance", caption, "Froude number", "1000 C", layers)


def load_varying(
    runs: pd.DataFrame, point: Mapping[str, float], varied: LoadVariation | None, shafts: int, units: Units
) -> Chart:
    """The tow force over the thrust, at one speed."""
    unit, thrust = units.of("thrust_n"), shafts * runs["thrust_n"].to_numpy()
    ends, correction = np.array([0, 1.05 * thrust.max()]), point["friction_correction_n"]
    line = varied.idle_resistance_n - (1 - varied.thrust_deduction) * ends if varied else np.nan * ends
    layers = [
        curve(
            "correction",
            unit.show(ends),
            unit.show(correction + 0 * ends),
            style.line(style.GREY, 1.5, "dashed"),
            "Friction correction",
        ),
        curve("line", unit.show(ends), unit.show(line), style.line(style.BLUE), "Load variation"),
        points("towed", [0], [unit.show(point["resistance_n"])], style.marker(style.INK, "square", 9), "Towed"),
        points("runs", unit.show(thrust), unit.show(runs["tow_force_n"].to_numpy()), _READING, "Runs"),
        points(
            "ship",
            [unit.show(shafts * point["thrust_n"])],
            [unit.show(point["tow_force_n"])],
            marks.SHIP,
            "Ship's loading",
        ),
    ]
    title, caption = (
        f"Self-propulsion at {point['speed_m_s']:.3g} m/s",
        "The line falls by 1 − t for each unit of thrust.",
    )
    return fitted(title, caption, units.heading("Thrust", "thrust_n"), units.heading("Tow force", "thrust_n"), layers)


def ways(result: Extrapolation, name: str, chosen: str, units: Units) -> Chart:
    """One result over speed, by each way."""
    unit, speed = units.of(name), result.speed_knots
    values = {way: unit.show(result.columns(way)[name]) for way in result.ways}
    own = [values[chosen][result.row]] if chosen in values else [np.nan]
    layers = [
        *(curve(way, speed, values[way], _WAYS[way], result.ways[way].title) for way in values),
        points("ship", [speed[result.row]], own, marks.SHIP, "Ship"),
    ]
    label = "Shaft speed" if name == "rpm" else label_of(name)
    return fitted(f"{label} by each way", "For one shaft.", "Ship speed (kn)", units.heading(label, name), layers, 2)

"""A pitch trial: the runs, the faired curves with their scatter, the limits, and theory over them."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..drawing import style
from ..drawing.chart import Axis, Chart, Layer, Style, areas, curve, joined, labels, nothing, points, rectangles
from ..drawing.strips import Strip, Strips
from ..measurements.pitch_laws import State
from ..measurements.pitch_theory import Theory
from ..measurements.pitch_trial import PitchTrial
from ..numerics import Mask, spans
from ..units import Units

_RUNNING = (
    Strip("rpm", "Shaft speed"),
    Strip("slip_percent", "Apparent slip", 1),
    Strip("indicated_power_kw", "Indicated power"),
    Strip("fuel_kg_h", "Fuel", 1),
    Strip("indicated_mep_kpa", "Mean effective pressure", 2),
)
_ENGINE = (
    Strip("charge_air_pressure_kpa", "Charge-air pressure", 3),
    Strip("turbocharger_rpm", "Turbocharger"),
    Strip("peak_pressure_mpa", "Peak pressure", 2),
    Strip("exhaust_temperature_c", "Exhaust"),
    Strip("turbine_inlet_temperature_c", "Turbine inlet"),
)
_LANE = 0.035  # of the strips' height
_HOLLOW: Style = {"size": 7, "fill_color": None, "line_color": style.GREY, "line_width": 1}


def _chart(title: str, wanted: Sequence[Strip], trial: PitchTrial, theory: Theory | None, units: Units) -> Chart:
    low, high = trial.angles
    faired, runs = trial.faired(np.linspace(low, high, 61)), trial.corrected
    if not (quantities := [strip for strip in wanted if strip.name in faired]):
        return nothing(title, "The runs hold none of these readings.")
    angle, at, names = faired["pitch_angle_deg"], runs["pitch_angle_deg"], [strip.name for strip in quantities]
    x = Axis("Pitch angle (°)", (float(at.min()) - 0.3, float(at.max()) + 0.3))
    predicted = {name: values for name, values in theory.columns.items() if name in names} if theory else {}
    strips = Strips(quantities, x, "pitch_angle_deg", faired, units, [runs, trial.measured, predicted])
    top, suspect = len(names), np.isin(trial.index, list(trial.suspect_runs))

    def dots(name: str, columns: State, rows: Mask, look: Style, legend: str) -> Layer:
        held = [each for each in names if each in columns]
        heights = joined(strips.height(each, columns[each][rows]) for each in held)
        return points(name, joined([at[rows]] * len(held)), heights, look, legend)

    bands = []
    for name in (name for name in names if np.isfinite(trial.scatter.get(name, np.nan))):
        upper, lower = (strips.height(name, faired[name] + side * trial.scatter[name]) for side in (1, -1))
        outline = np.column_stack([np.append(angle, angle[::-1]), np.append(upper, lower[::-1])])[::3]
        bands.append(outline[np.isfinite(outline[:, 1])].round(4))
    fine = trial.faired(np.linspace(low, high, 251))
    lanes = {
        name: found for name, each in trial.excess(fine).items() if (found := spans(fine["pitch_angle_deg"], each))
    }
    best, lane = trial.recommended_deg, _LANE * top
    lanes = {f"recommended: {best:.1f}°": [(best, best)]} | lanes if np.isfinite(best) else lanes
    forbidden = [(a - 0.02, b + 0.02, row) for row, found in enumerate(lanes.values()) for a, b in found]
    forbidden = forbidden[1:] if np.isfinite(best) else forbidden
    texts = [
        (float(np.clip(np.mean(found[0]), x.at(0.2), x.at(0.8))), top + lane * (row + 0.5), name)
        for row, (name, found) in enumerate(lanes.items())
    ]
    shaded = [(a, 0.0, b, top + lane * (row + 1)) for a, b, row in forbidden]
    layers = [
        rectangles("forbidden", shaded, style.fill(style.GREY, 0.16), "Forbidden"),
        areas("scatter", bands, style.fill(style.BLUE, 0.15), "Scatter"),
        curve("recommended", [best, best], [0, top], style.line(style.GREEN, 3)),
        labels("reasons", texts, style.text()),
        *strips.frames(),
        replace(strips.curves(np.zeros(angle.shape, dtype=bool))[1], legend="Faired"),
        curve(
            "theory",
            joined(theory.columns["pitch_angle_deg"] for _ in predicted) if theory else [],
            joined(strips.height(name, values) for name, values in predicted.items()),
            style.line(style.PURPLE, 2, "dashed"),
            "Theory" if theory else "",
        ),
        dots("measured", trial.measured, trial.kept, _HOLLOW, "As measured"),
        dots("left out", runs, ~trial.kept, style.LEFT_OUT, "Left out"),
        dots("suspect", runs, trial.kept & suspect, style.marker(style.AMBER, "triangle", 12), "Suspect"),
        dots("runs", runs, trial.kept & ~suspect, style.marker(style.ACCENT, size=8), "Corrected"),
        strips.readout({"pitch_angle_deg": ("Pitch angle (°)", "1")}),
    ]
    caption = f"Brought to {trial.standard_speed_knots:.4g} kn. The scatter is one standard deviation."
    return Chart(title, caption, x, strips.y(lane * max(len(lanes), 2)), layers, legend_columns=4)


def running(trial: PitchTrial, theory: Theory | None, units: Units) -> Chart:
    """The rpm, slip, power and fuel."""
    return _chart("Pitch trial", _RUNNING, trial, theory, units)


def engine(trial: PitchTrial, units: Units) -> Chart:
    """The engine's pressures and temperatures."""
    return _chart("The engine's readings", _ENGINE, trial, None, units)

"""The charts of a speed trial."""

from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

import numpy as np
import pandas as pd

from ..drawing import style
from ..drawing.chart import Axis, Chart, around, curve, fitted, from_zero, joined, labels, points, rectangles
from ..measurements.sea.ideal import STEPS
from ..measurements.sea.speed_trial import SpeedTrial
from ..measurements.sea.track import Track
from ..numerics import Array
from ..studies.running.powering import run
from ..units import KNOT, Units

_MOST_POINTS, _MOST_LABELS = 1200, 40
_MEASURED = {"size": 8, "fill_color": None, "line_color": style.GREY, "line_width": 1.2}


@lru_cache(maxsize=8)
def _thinned(track: Track) -> tuple[Array, Array, Array, Array]:
    """A long track's tame and wild places east and north of its middle, and its speed over time, in few points."""
    centre = _centre(track)
    places = (track.places - centre) @ track.axes(centre).T
    tame, wild = (each[:: 1 + len(each) // _MOST_POINTS] for each in (places[track.tame], places[~track.tame]))
    time, velocity = track.smoothed(max(1.0, track.time[-1] / _MOST_POINTS))
    return tame, wild[:: 1 + len(wild) // 100], time, np.linalg.norm(velocity, axis=1) / KNOT


def track_map(track: Track, runs: pd.DataFrame, units: Units) -> Chart:
    """The track from above, with its runs."""
    unit, centre = units.of("east_m"), _centre(track)
    tame, wild = (unit.show(each) for each in _thinned(track)[:2])
    rows = np.flatnonzero(track.tame)
    ends = rows[
        np.minimum(np.searchsorted(track.time[rows], runs[["start_s", "end_s"]].to_numpy(float)), len(rows) - 1)
    ]
    lines = unit.show((track.places[ends] - centre) @ track.axes(centre).T)
    layers = [
        curve("track", tame[:, 0], tame[:, 1], style.line(style.GREY, 1), "Track"),
        points("wild", wild[:, 0], wild[:, 1], style.LEFT_OUT, "Wild fixes"),
        curve("runs", joined(lines[..., 0]), joined(lines[..., 1]), style.line(style.ACCENT, 3), "Runs"),
    ]
    east, north = ("Along the baseline", "Off it") if "x_m" in track.fixes else ("East", "North")
    chart = fitted("The track", "", units.heading(east, "east_m"), units.heading(north, "east_m"), layers)
    return replace(chart, to_scale=True)


@lru_cache(maxsize=8)
def _centre(track: Track) -> Array:
    return np.asarray(np.median(track.places, axis=0))


def track_speed(track: Track, runs: pd.DataFrame) -> Chart:
    """The smoothed speed over time, with the runs shaded."""
    time, speed = _thinned(track)[2:]
    x, y = Axis("Time (s)", (0, float(track.time[-1]))), from_zero("Speed over ground (kn)", 1.1 * speed)
    spans = runs[["start_s", "end_s", "speed_knots"]].to_numpy(float)
    texts = [
        ((a + b) / 2, y.at(0.96), f"{knots:.2f}") for a, b, knots in spans[:_MOST_LABELS] if b - a > 0.03 * x.limits[1]
    ]
    layers = [
        rectangles("runs", [(a, 0, b, y.limits[1]) for a, b, _ in spans], style.fill(style.ACCENT, 0.18), "Runs"),
        curve("speed", time, speed, style.line(style.BLUE, 1.5), "Smoothed speed"),
        labels("speeds", texts, style.text()),
    ]
    caption = "Drag across the chart to set a run. It replaces those that it touches."
    return Chart("Speed over time", caption, x, y, layers, legend_columns=2)


def waterfall(trial: SpeedTrial, row: int, units: Units) -> Chart:
    """From one run's measured power to its corrected power."""
    unit, columns = units.of("brake_power_kw"), trial.columns
    changes = {
        title: unit.show(float(np.nan_to_num(columns[name][row])))
        for key, title in STEPS.items()
        if (name := f"{key}_correction_kw") in columns
    }
    levels = unit.show(float(np.nan_to_num(columns["brake_power_kw"][row]))) + np.cumsum([0, *changes.values()])
    y = around(units.heading("Brake power", "brake_power_kw"), 0.95 * levels.min(), 1.02 * levels.max())
    last = len(changes) + 1
    totals = [(-0.35, y.limits[0], 0.35, levels[0]), (last - 0.35, y.limits[0], last + 0.35, levels[-1])]
    steps = [(at + 0.65, min(pair), at + 1.35, max(pair)) for at, pair in enumerate(pairwise(levels))]
    texts = [(0.0, levels[0], f"{levels[0]:,.1f}"), (float(last), levels[-1], f"{levels[-1]:,.1f}")]
    texts += [
        (box[0] + 0.35, box[3], f"{change:+,.1f}".replace("-", "−"))
        for box, change in zip(steps, changes.values(), strict=True)
    ]
    layers = [
        curve(
            "links",
            joined((at, at + 1) for at in range(last)),
            joined((level, level) for level in levels),
            style.line(style.GREY, 1),
        ),
        rectangles("totals", totals, style.fill(style.BLUE, 0.75)),
        rectangles("changes", steps, style.fill(style.AMBER, 0.85)),
        labels("amounts", texts, style.text(baseline="bottom", y_offset=-3)),
    ]
    x = Axis(
        "",
        (-0.6, last + 0.6),
        tuple((float(at), title) for at, title in enumerate(["Measured", *changes, "Corrected"])),
    )
    speeds = f"The speed goes from {columns['speed_knots'][row]:.2f} to {columns['corrected_speed_knots'][row]:.2f} kn."
    return Chart(f"The corrections of run {row + 1}", speeds, x, y, layers)


def against_prediction(trial: SpeedTrial, name: str, units: Units, reference: pd.DataFrame | None = None) -> Chart:
    """The trial's `brake_power_kw`, `rpm` or `wake_fraction` over speed, with the ship's own prediction in calm
    water.
    """
    unit, every = units.of(name), 1 + len(trial.kept) // _MOST_POINTS
    columns, kept = {key: values[::every] for key, values in trial.columns.items()}, trial.kept[::every]
    speed, corrected = (
        columns["corrected_speed_knots"],
        {"brake_power_kw": "corrected_power_kw", "rpm": "corrected_rpm"}.get(name, name),
    )
    along = np.linspace(0.95 * speed.min(), 1.03 * speed.max(), 40)
    other = (
        np.empty((2, 0))
        if reference is None or name not in reference
        else reference[["speed_knots", name]].to_numpy().T
    )
    predicted = run(trial.ship.copy(sea_margin=0), along).columns[name]
    layers = [
        curve(
            "reference",
            other[0],
            unit.show(np.array(other[1], float)),
            style.line(style.PURPLE, 2, "dashed"),
            "Reference" * bool(len(other[0])),
        ),
        curve("predicted", along, unit.show(predicted), style.line(style.BLUE, 2.5), "Predicted"),
        points(
            "measured", columns["speed_knots"], unit.show(columns[name]), _MEASURED, "Measured" * (corrected != name)
        ),
        points("left out", speed[~kept], unit.show(columns[corrected][~kept]), style.LEFT_OUT),
        points("ship", speed[kept], unit.show(columns[corrected][kept]), style.marker(style.ACCENT, size=9), "Trial"),
    ]
    label = {"brake_power_kw": "Brake power", "rpm": "Shaft speed", "wake_fraction": "Wake fraction"}[name]
    return fitted(label, "", "Ship speed (kn)", units.heading(label, name), layers)

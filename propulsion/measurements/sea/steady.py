"""The steady straight runs in a long track, and the double runs among them."""

from collections.abc import Iterable, Iterator
from dataclasses import asdict
from math import dist, hypot

import numpy as np
import pandas as pd

from ...errors import InputError
from .track import RunSpeed, Track, as_track, speed_between

Span = tuple[float, float]

_STEP_S, _SHORTEST_S, _SHORTEST_M, _LONGEST_GAP_S = 5.0, 30.0, 300.0, 60.0
_LONGEST_BREAK_S = 90.0
_WANDER, _LEAST_WANDER_M_S = 0.04, 0.2  # of the velocity: 4 % in speed, or 2.3° in course


def _wander(velocity: list[float]) -> float:
    return max(_WANDER * hypot(*velocity), _LEAST_WANDER_M_S)


def steady_spans(track: Track) -> Iterator[Span]:
    """A run lasts while the smoothed velocity stays near its own mean."""
    time, velocity = track.smoothed(_STEP_S)
    after = np.clip(np.searchsorted(track.time, time), 1, len(track) - 1)
    blind = (np.diff(track.time)[after - 1] > max(_LONGEST_GAP_S, 3 * np.median(np.diff(track.time)))).tolist()
    samples, first = velocity.tolist(), 0
    runs: list[tuple[int, int, list[float]]] = []
    while first < len(samples):
        mean, last = samples[first], first + 1
        while last < len(samples) and not blind[last] and dist(samples[last], mean) <= _wander(mean):
            mean = [old + (new - old) / (last - first + 1) for old, new in zip(mean, samples[last], strict=True)]
            last += 1
        if time[last - 1] - time[first] >= _SHORTEST_S and hypot(*mean) > 0.5:
            # Noise breaks a run for a moment, and the same velocity then goes on.
            if runs and time[first] - time[runs[-1][1]] <= _LONGEST_BREAK_S and not any(blind[runs[-1][1] : first + 1]):
                first = runs.pop()[0] if dist(mean, runs[-1][2]) < _wander(mean) else first
            runs.append((first, last - 1, mean))
        first = last
    for first, last, mean in runs:
        if (seconds := time[last] - time[first]) * hypot(*mean) >= _SHORTEST_M:
            settling = min(0.1 * seconds, 60.0) * (first > 0)  # The ship may still be gathering way.
            yield round(time[first] + settling), round(time[last])


def runs_table(runs: list[RunSpeed]) -> pd.DataFrame:
    """A row a run. Two in a row, on opposite courses and at like speeds, are a double run."""
    table = pd.DataFrame(map(asdict, runs), columns=list(RunSpeed.__dataclass_fields__))
    pair, mean, row = np.full(len(runs), np.nan), np.full(len(runs), np.nan), 0
    while row + 1 < len(runs):
        out, back = runs[row : row + 2]
        opposite = abs((out.heading_deg - back.heading_deg) % 360 - 180) < 20
        if paired := opposite and abs(out.speed_knots - back.speed_knots) < 0.25 * (out.speed_knots + back.speed_knots):
            pair[row : row + 2], mean[row : row + 2] = (
                np.nanmax([0, *pair]) + 1,
                (out.speed_knots + back.speed_knots) / 2,
            )
        row += 1 + paired
    table["left_out"] = [len(run.left_out) for run in runs]
    return table.assign(double_run=pair, mean_speed_knots=mean)


def find_runs(track: Track | pd.DataFrame, spans: Iterable[Span] | None = None) -> pd.DataFrame:
    """The steady straight runs of a track, each with its speed, and paired into double runs.

    `spans` are your own starts and ends, in seconds from the first fix.
    """
    whole = as_track(track)
    if spans is None:
        found = [span for span in steady_spans(whole) if np.diff(np.searchsorted(whole.time, span)) >= 3]
    elif (found := list(spans)) and np.shape(found)[1:] != (2,):
        raise InputError("The runs' times must be pairs of a start and an end, in seconds.")
    return runs_table([speed_between(whole, *span) for span in found])

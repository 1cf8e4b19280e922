"""A ship's track, and its speed over a run (Sudo and Tajima 1977)."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import pandas as pd
from scipy.ndimage import median_filter, uniform_filter1d

from ...errors import InputError, NoSolution
from ...model.fields import number
from ...model.summary import Result
from ...notes import Note, Notes
from ...numerics import Array, Mask
from ...units import KNOT
from ..runs import as_frame, columns_of, seconds_of

MOST_FIXES = 200_000
_LONGEST_S = 1e12  # more than any two dates lie apart
_PAUSE_S, _PAUSE_EDGE_S = 3600.0, 60.0
_EQUATOR, _FLATTENING = 6_378_137.0, 1 / 298.257223563  # WGS 84
_RAYLEIGH = 1.1774  # the median distance of a fix from its true place, over the noise in one direction


def check_fix_count(count: int, name: str) -> None:
    """Refuse a file as soon as it has given too many fixes."""
    if count > MOST_FIXES:
        raise InputError(f"{name} has more than the limit of {MOST_FIXES:,} fixes. Cut it to the hours of the trial.")


def geocentric(latitude_deg: Array, longitude_deg: Array) -> Array:
    """Places on the ellipsoid in metres from the Earth's centre, where neither the date line nor a pole is special."""
    latitude, longitude, squared = np.radians(latitude_deg), np.radians(longitude_deg), _FLATTENING * (2 - _FLATTENING)
    normal = _EQUATOR / np.sqrt(1 - squared * np.sin(latitude) ** 2)
    outward = normal * np.cos(latitude)
    return np.column_stack(
        [outward * np.cos(longitude), outward * np.sin(longitude), normal * (1 - squared) * np.sin(latitude)]
    )


@np.errstate(invalid="ignore")
def from_ranges(first: Array, second: Array, baseline: float) -> tuple[Array, Array, Array]:
    """``X = (R1² − R2² + B²) / 2B``, ``Y = √(R1² − X²)``, and the angle in degrees at which the two ranges cross."""
    x = (first**2 - second**2 + baseline**2) / (2 * baseline)
    return (
        x,
        np.sqrt(first**2 - x**2),
        np.degrees(np.arccos((first**2 + second**2 - baseline**2) / (2 * first * second))),
    )


def _in_words(skipped: Mapping[str, int]) -> str:
    return "skipped " + ", ".join(f"{reason}: {count:,}" for reason, count in skipped.items())


@dataclass(frozen=True, eq=False)
class Track(Result):
    """Fixes in the order of time: `time_s`, with `latitude_deg` and `longitude_deg` or with `x_m` and `y_m`."""

    fixes: pd.DataFrame = field(repr=False)
    skipped: Mapping[str, int] = field(default_factory=dict)
    """How many lines or fixes were left out, by the reason."""
    start: pd.Timestamp | None = None
    remarks: tuple[str, ...] = ()
    """What was made of dates that are lacking or that jump."""

    @classmethod
    def of(cls, table: pd.DataFrame, skipped: Mapping[str, int] | None = None) -> "Track":
        """The track in a table that has `time` or `time_s`. Repeated times are skipped and counted."""
        names = ("latitude_deg", "longitude_deg") if "latitude_deg" in table else ("x_m", "y_m")
        time, start = seconds_of(table)
        fixes = pd.DataFrame({"time_s": time} | columns_of(table, names)).dropna().sort_values("time_s", kind="stable")
        kept = fixes.drop_duplicates("time_s", ignore_index=True)
        counts = dict(skipped or table.attrs.get("skipped", {}))
        counts["repeated times"] = counts.get("repeated times", 0) + len(fixes) - len(kept)
        counts["fixes without a time"] = counts.get("fixes without a time", 0) + len(table) - len(fixes)
        counts = {reason: count for reason, count in counts.items() if count}
        if not 2 <= len(kept) <= MOST_FIXES:
            raise InputError(
                f"A track needs from 2 to {MOST_FIXES:,} fixes at different times, not {len(kept):,}"
                + (f"; {_in_words(counts)}." if counts else ".")
            )
        first, last = float(kept["time_s"].iloc[0]), float(kept["time_s"].iloc[-1])
        if not last - first <= _LONGEST_S:
            raise InputError(f"The times run from {first:g} to {last:g} s, which is too long for a track. Check them.")
        kept["time_s"] = (kept["time_s"] - first).round(3)
        return cls(kept, counts, start)

    def __len__(self) -> int:
        return len(self.fixes)

    @property
    def notes(self) -> str:
        """What was left out or reinterpreted."""
        return "; ".join([_in_words(self.skipped), *self.remarks] if self.skipped else self.remarks)

    @cached_property
    def time(self) -> Array:
        """In seconds from the first fix."""
        return self.fixes["time_s"].to_numpy(float)

    @cached_property
    def places(self) -> Array:
        """Three coordinates in metres for each fix."""
        if "x_m" in self.fixes:
            return np.column_stack([self.fixes["x_m"], self.fixes["y_m"], 0 * self.time])
        return geocentric(self.fixes["latitude_deg"].to_numpy(float), self.fixes["longitude_deg"].to_numpy(float))

    def axes(self, place: Array) -> Array:
        """The directions of east and north at a place, as rows. For ranges they are along the baseline and off it."""
        if "x_m" in self.fixes:
            return np.eye(3)[:2]
        up = place / [1, 1, (1 - _FLATTENING) ** 2]
        east = np.array([-up[1], up[0], 0]) / (np.hypot(up[0], up[1]) or 1)
        return np.array([east, np.cross(up / np.linalg.norm(up), east)])

    @cached_property
    def tame(self) -> Mask:
        """The fixes that lie near the median of their neighbours, once the ship's own way is taken out."""
        seconds = np.diff(self.time)[:, None]
        way = np.cumsum(
            median_filter(np.diff(self.places, axis=0) / seconds, (11, 1), mode="reflect") * seconds, axis=0
        )
        rest = self.places - np.vstack([np.zeros(3), way])
        usual = median_filter(rest, (7, 1), mode="reflect")
        off, step = np.linalg.norm(rest - usual, axis=1), np.linalg.norm(np.gradient(usual, axis=0), axis=1)
        return np.asarray(off <= 4 * np.median(off) + 2 * step + 5)

    def _even_times(self, step_s: float) -> Array:
        """Long pauses are passed over but for their edges, so that a log of many days is searched as finely."""
        pauses = np.flatnonzero(np.diff(self.time) > max(_PAUSE_S, 10 * np.median(np.diff(self.time))))
        starts = np.append(0, self.time[pauses + 1] - _PAUSE_EDGE_S)
        ends = np.append(self.time[pauses] + _PAUSE_EDGE_S, self.time[-1])
        step = max(step_s, (ends - starts).sum() / MOST_FIXES)
        return np.concatenate([np.arange(start, end + 1e-9, step) for start, end in zip(starts, ends, strict=True)])

    def smoothed(self, step_s: float = 1.0) -> tuple[Array, Array]:
        """Even times, and the velocity at each: the way made over 30 s, smoothed three times by a mean over 10 s."""
        time = self._even_times(step_s)
        known, places = self.time[self.tame], self.places[self.tame]
        before, after = np.maximum(time - 15, known[0]), np.minimum(time + 15, known[-1])
        way = np.column_stack([np.interp(after, known, axis) - np.interp(before, known, axis) for axis in places.T])
        velocity = way / np.maximum(after - before, 1e-9)[:, None]
        width = min(max(round(10 / (time[1] if len(time) > 1 else 10)), 1), len(time))
        for origin in (0, width % 2 - 1, 0):  # An even mean lags by half a step, which the second one takes back.
            velocity = uniform_filter1d(velocity, width, axis=0, mode="nearest", origin=origin)
        return time, velocity

    def speed(self) -> pd.DataFrame:
        """The smoothed speed through a manoeuvre, each second."""
        time, velocity = self.smoothed()
        return pd.DataFrame({"time_s": time, "speed_knots": np.linalg.norm(velocity, axis=1) / KNOT})


@dataclass(frozen=True)
class RunSpeed(Result):
    """The speed over ground on one straight run."""

    speed_knots: float
    uncertainty_knots: float
    """One standard deviation, from the scatter of the fixes."""
    heading_deg: float
    """The course over ground."""
    start_s: float
    end_s: float
    distance_m: float
    used: int
    left_out: tuple[int, ...]
    """The rows of the track's wild fixes."""
    notes: str


def speed_between(track: Track, start_s: float, end_s: float) -> RunSpeed:
    """The least-squares line through the good fixes between two times."""
    rows = np.arange(np.searchsorted(track.time, start_s), np.searchsorted(track.time, end_s, side="right"))
    if len(rows) < 3:
        raise NoSolution(f"A run needs three or more fixes, and from {start_s:g} to {end_s:g} s there are {len(rows)}.")
    time, centre = track.time[rows] - track.time[rows].mean(), np.median(track.places[rows], axis=0)
    places, half = (track.places[rows] - centre) @ track.axes(centre).T, len(rows) // 2
    # Medians give a first line that wild fixes cannot pull.
    velocity = np.median((places[half:] - places[:-half]) / (time[half:] - time[:-half])[:, None], axis=0)
    line = np.array([velocity, np.median(places - np.outer(time, velocity), axis=0)])
    for _ in range(3):
        off = np.linalg.norm(places - np.outer(time, line[0]) - line[1], axis=1)
        good = off <= max(4 * np.median(off) / _RAYLEIGH, np.sort(off)[2], 1.0)
        line = np.polyfit(time[good], places[good], 1)
    speed, misses = float(np.hypot(*line[0])), (places - np.outer(time, line[0]) - line[1])[good]
    scatter = float(np.sqrt((misses**2).sum() / (2 * max(good.sum() - 2, 1))))
    # A receiver's error drifts, so neighbouring fixes are not independent and count for less.
    alike = float(np.clip((misses[1:] * misses[:-1]).sum() / max((misses**2).sum(), 1e-12), 0, 0.95))
    error = scatter * ((1 + alike) / (1 - alike) / (good.sum() * time[good].var())) ** 0.5
    distance = speed * float(np.ptp(time))
    notes = [
        Note(
            "the run is not straight or not steady: choose a part that is",
            scatter > max(10, 0.01 * distance) and alike > 0.8,
        ),
        Note("the run is shorter than the usual 500 m", distance < 450),
    ]
    heading, ends = float(np.degrees(np.arctan2(*line[0])) % 360), map(float, track.time[rows[[0, -1]]])
    return RunSpeed(
        speed / KNOT,
        float(error) / KNOT,
        heading,
        next(ends),
        next(ends),
        distance,
        int(good.sum()),
        tuple(rows[~good].tolist()),
        str(Notes(notes)),
    )


def as_track(track: object) -> Track:
    """A track, or the one in a table."""
    return track if isinstance(track, Track) else Track.of(as_frame(track, "track"))


def run_speed(track: Track | pd.DataFrame, *, start_s: float = 0.0, end_s: float | None = None) -> RunSpeed:
    """The speed over a straight run, by least squares and without wild fixes; by default over the whole track."""
    whole = as_track(track)
    return speed_between(whole, number("start_s", start_s), whole.time[-1] if end_s is None else number("end_s", end_s))

"""A wake survey in the propeller's plane. Angles run from the top; u is the axial speed over the ship's."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.interpolate import PchipInterpolator, RegularGridInterpolator

from ...errors import InputError
from ...model import expect
from ...model.fields import number
from ...model.summary import Result
from ...notes import Note, Notes
from ...numerics import Array
from ...propeller.model import Propeller
from ...propeller.outline import HUB
from ..runs import as_frame, columns_of
from .in_wake import InWake, in_wake

_MOST_HARMONICS, _WIDEST_GAP_DEG = 12, 45.0
FULL_HULL = 0.12
"""The CB / (L/B) above which Sato (1977) finds an eye."""


class Circle(NamedTuple):
    """The readings at one radius, all the way round."""

    radius: float
    angles: Array
    speeds: Array

    @property
    def gaps(self) -> Array:
        """The angle from each reading to the next."""
        return np.diff(self.angles, append=self.angles[0] + 360)

    def series(self) -> tuple[float, Array, Array]:
        """The mean, and the cosine and sine terms, by least squares with each reading weighted by its arc."""
        orders = np.arange(1, min(_MOST_HARMONICS, int(np.ceil(180 / self.gaps.max() - 1e-6)) - 1) + 1)
        phase, root = np.outer(np.radians(self.angles), orders), np.sqrt(self.gaps + np.roll(self.gaps, 1))
        basis = np.column_stack([np.ones(len(root)), np.cos(phase), np.sin(phase)])
        fit = np.linalg.lstsq(basis * root[:, None], self.speeds * root)[0]
        return float(fit[0]), fit[1 : len(orders) + 1], fit[len(orders) + 1 :]

    def at(self, angle_deg: Array) -> Array:
        """Between the readings, without overshoot."""
        thrice = PchipInterpolator(
            np.concatenate([self.angles + turn for turn in (-360, 0, 360)]), np.tile(self.speeds, 3)
        )
        return np.asarray(thrice(angle_deg % 360))


class Eye(NamedTuple):
    """A peak of wake beside the centre plane."""

    radius_ratio: float
    angle_deg: float
    wake_fraction: float


def _over_radius(radii: Array, values: Array, radius: Array) -> Array:
    """Between the circles on a monotone cubic, and beyond them on its tangent. The first axis is the radius."""
    if len(radii) == 1:
        return np.asarray(values[[0] * len(radius)])
    curve, within = PchipInterpolator(radii, values), np.clip(radius, radii[0], radii[-1])
    return np.asarray(curve(within) + curve(within, 1) * (radius - within).reshape(-1, *(1,) * (values.ndim - 1)))


@dataclass(frozen=True)
class Wake(Result):
    """An analysed survey."""

    circles: list[Circle] = field(repr=False)
    propeller: Propeller = field(repr=False)
    hub_ratio: float
    remarks: Notes = field(repr=False)

    @property
    def notes(self) -> str:
        """What the survey lacks."""
        return str(self.remarks)

    @cached_property
    def _radii(self) -> Array:
        return np.array([circle.radius for circle in self.circles])

    def speeds(self, radius: Array, angle_deg: Array) -> Array:
        """u, with a row for each radius."""
        return _over_radius(self._radii, np.array([circle.at(angle_deg) for circle in self.circles]), radius)

    @cached_property
    def means(self) -> pd.DataFrame:
        """The mean round each circle."""
        speeds = np.array([circle.series()[0] for circle in self.circles])
        return pd.DataFrame({"radius_ratio": self._radii, "axial_velocity_ratio": speeds, "wake_fraction": 1 - speeds})

    @cached_property
    def nominal_wake_fraction(self) -> float:
        """The mean over the disc's area, from the hub to the tip."""
        radius = self.hub_ratio + (1 - self.hub_ratio) * (np.arange(400) + 0.5) / 400
        return float(
            np.average(_over_radius(self._radii, self.means["wake_fraction"].to_numpy(), radius), weights=radius)
        )

    @property
    def harmonics(self) -> pd.DataFrame:
        """Each circle's u as its mean plus terms in the cosine and sine of `order` times the angle."""
        rows = [
            (circle.radius, order, np.hypot(cos, sin), cos, sin)
            for circle in self.circles
            for order, (cos, sin) in enumerate(zip(*circle.series()[1:], strict=True), 1)
        ]
        return pd.DataFrame(rows, columns=["radius_ratio", "order", "amplitude", "cosine", "sine"])

    @cached_property
    def eye(self) -> Eye | None:
        """The strongest local peak of wake away from the centre plane and the survey's edges, as full hulls have."""
        radius, angle = np.linspace(self._radii[0], self._radii[-1], 41), np.arange(0, 360, 2.5)
        wake = 1 - self.speeds(radius, angle)
        round_it = np.max([np.roll(wake, (a, b), (0, 1)) for a in (-2, 0, 2) for b in (-3, 0, 3) if a or b], axis=0)
        peaks = (wake > round_it + 1e-4) & (np.abs(angle % 180 - 90) <= 75)
        peaks[:2] = peaks[-2:] = False
        row, column = np.unravel_index(np.where(peaks, wake, -np.inf).argmax(), wake.shape)
        return Eye(float(radius[row]), float(angle[column]), float(wake[row, column])) if peaks.any() else None

    def scaled(self, friction_ratio: float, potential_wake_fraction: float) -> "Wake":
        """The ship's wake by Sasajima and Tanaka (1966): the contours close on the centre plane by CFS/CFM.

        Water that comes from beyond the survey fades, over half a radius, to the potential wake, commonly taken as t.
        """
        ratio, outermost = number("friction_ratio", friction_ratio, above=0, most=1.5), self._radii[-1]
        potential = 1 - number("potential_wake_fraction", potential_wake_fraction, least=-0.5, most=0.9)
        radius, angle = np.linspace(min(self._radii[0], self.hub_ratio), outermost, 25), np.arange(0, 361, 5.0)
        model = RegularGridInterpolator(
            (radius, angle), self.speeds(radius, angle), bounds_error=False, fill_value=None
        )
        across, up = (np.outer(self._radii, side(np.radians(angle[:-1]))) for side in (np.sin, np.cos))
        source, bearing = np.hypot(across / ratio, up), np.degrees(np.arctan2(across / ratio, up)) % 360
        edge = model((np.minimum(source, outermost), bearing))
        speeds = edge + np.maximum(potential - edge, 0) * np.clip((source - outermost) / 0.5, 0, 1)
        circles = [Circle(each, angle[:-1], row) for each, row in zip(self._radii, speeds, strict=True)]
        return Wake(circles, self.propeller, self.hub_ratio, self.remarks)

    def on_propeller(self, j: float | None = None) -> InWake:
        """The propeller in this wake, quasi-steadily. `j` is that of the mean inflow; by default two thirds of P/D."""
        speeds: Callable[[Array, Array], Array] = self.speeds
        ratio = 2 / 3 * self.propeller.pitch_ratio if j is None else number("j", j, above=0)
        return in_wake(self.propeller, speeds, ratio / (1 - self.nominal_wake_fraction))


def _circle(radius: float, angles: Array, speeds: Array, mirrored: bool) -> Circle:
    if mirrored:
        angles, speeds = np.append(angles, -angles), np.tile(speeds, 2)
    means = pd.Series(speeds).groupby(angles.round(6) % 360).mean()
    return Circle(radius, np.asarray(means.index, np.float64), np.asarray(means, np.float64))


def wake_of(frame: pd.DataFrame, propeller: Propeller, hub_ratio: float = HUB) -> Wake:
    """The result of `analyse_wake`."""
    survey = columns_of(frame, ("radius_ratio", "angle_deg"), ("axial_velocity_ratio",), ("radius_ratio",))
    if "axial_velocity_ratio" not in survey:
        raise InputError("A wake survey needs the column axial_velocity_ratio, which is 1 − w at each point.")
    read = np.isfinite(survey["axial_velocity_ratio"])
    radius, angle, speed = (survey[name][read] for name in ("radius_ratio", "angle_deg", "axial_velocity_ratio"))
    if radius.max() > 3 or np.abs(speed).max() > 2 or 0 < np.ptp(angle) < 7:
        raise InputError("A survey needs radii over the propeller's, angles in degrees, and speeds over the ship's.")
    side = np.sin(np.radians(angle))
    mirrored, radius = bool((side > -1e-9).all() or (side < 1e-9).all()), radius.round(4)
    every = [_circle(float(each), angle[radius == each], speed[radius == each], mirrored) for each in np.unique(radius)]
    if not (circles := [circle for circle in every if len(circle.angles) >= 3]):
        raise InputError("A survey needs readings at three or more angles on a circle, and no radius has them.")
    # A circle has a hole if its widest gap is wide in itself, or far wider than that of the others.
    widest = min(_WIDEST_GAP_DEG, 1.9 * min(circle.gaps.max() for circle in circles))
    holes = [
        f"{circle.gaps.max():.0f}° from {circle.angles[circle.gaps.argmax()]:.0f}° at r/R {circle.radius:g}"
        for circle in circles
        if circle.gaps.max() > widest + 1e-6
    ]
    span = circles[0].radius, circles[-1].radius
    notes = [
        Note("only one side was measured, and it is mirrored", mirrored),
        Note(f"{(~read).sum()} readings are empty, and their holes are bridged", not read.all(), out_of_range=True),
        Note(f"the survey has holes, which are bridged: {', '.join(holes[:4])}", bool(holes), out_of_range=True),
        Note("circles with fewer than three readings are left out", len(circles) < len(every), out_of_range=True),
        Note(
            "the survey covers only r/R {:g} to {:g}, and is extrapolated".format(*span),
            span[0] > hub_ratio + 0.11 or span[1] < 0.94,
            out_of_range=True,
        ),
    ]
    return Wake(circles, propeller.copy(), hub_ratio, Notes(notes))


def analyse_wake(survey: pd.DataFrame, propeller: Propeller, *, hub_ratio: float = HUB) -> Wake:
    """The means, harmonics and eye of a wake, from `radius_ratio`, `angle_deg` and `axial_velocity_ratio`.

    The angles may be unevenly spaced. A survey of one side, such as from 0° to 180°, is mirrored.
    """
    hub = number("hub_ratio", hub_ratio, most=0.6)
    wake = wake_of(as_frame(survey, "survey"), expect("propeller", propeller, Propeller), hub)
    wake.remarks.warn()
    return wake

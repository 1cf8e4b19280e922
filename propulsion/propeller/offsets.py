"""A section from a user's points: mended where its meaning is plain, and otherwise refused with the reason."""

from dataclasses import dataclass

import numpy as np
from scipy.interpolate import CubicSpline

from ..errors import InputError
from ..notes import Note
from ..numerics import Array
from .sections import closed, stations

_FEWEST_A_SIDE, _FEW = 6, 60
_AT_THE_TAIL, _BLUNTEST = 0.02, 0.1
_SAME = 1e-9
_ORDER = "Give the points from the tail over the back to the nose, and home along the face."


@dataclass(frozen=True)
class Offsets:
    """A smooth section, and what was done to the points to get it."""

    height: CubicSpline
    """Over the angle ``arccos(1 − 2 x)``, which is negative along the face. A round nose is smooth in it."""
    notes: list[Note]

    def sides(self, position: Array) -> tuple[Array, Array]:
        """The heights of the back and of the face."""
        angle = np.arccos(1 - 2 * position)
        return np.asarray(self.height(angle)), np.asarray(self.height(-angle))

    @property
    def is_sharp(self) -> bool:
        """Whether the nose is a wedge. At a quarter of the distance, a round one is still half as thick."""
        back, face = self.sides(np.array([0.005, 0.02]))
        near, far = back - face
        return bool(near < 0.33 * far)

    def nodes(self, count: int) -> tuple[Array, Array]:
        """The section with so many panels a side."""
        position = stations(count)
        back, face = self.sides(position)
        return closed(position, (back + face) / 2, (back - face) / 2)


def _without_repeats(points: Array) -> Array:
    moves = np.abs(np.diff(points, axis=0)).max(axis=1) > _SAME
    return np.asarray(points[np.append(True, moves)])


def _from_the_tail(points: Array) -> Array:
    """Points that begin at the nose, as a loop or as one side after the other, put in the usual order."""
    x = points[:, 0]
    jumps = np.flatnonzero(np.diff(x) < -0.9)
    if len(jumps) == 1 and x[-1] > 1 - _AT_THE_TAIL:
        first, second = np.split(points, jumps + 1)
        return _without_repeats(np.vstack([first[::-1], second]))
    tail = int(x.argmax())
    return _without_repeats(np.vstack([points[tail:], points[: tail + 1]]))


def _to_the_tail(side: Array) -> Array:
    """A side from the nose, without the points of a square tail's own edge."""
    at_the_end = np.flatnonzero(side[:, 0] >= side[:, 0].max() - _SAME)
    if at_the_end[-1] - at_the_end[0] == len(at_the_end) - 1 and at_the_end[-1] == len(side) - 1:
        return side[: at_the_end[0] + 1]
    return side


def _true_nose(points: Array, foremost: int) -> tuple[float, int]:
    """A round nose may lie between two points. Its x on a parabola through three, and the first point after it."""
    x, y = points[foremost - 1 : foremost + 2].T
    if not np.prod(np.diff(y)) > 0:  # It is no round nose.
        return float(x[1]), foremost
    slopes = np.diff(x) / np.diff(y)
    bend = (slopes[1] - slopes[0]) / (y[2] - y[0])
    slope = slopes[0] + bend * (y[1] - y[0])
    ahead = min(slope**2 / (4 * bend), (x.max() - x[1]) / 4) if bend > 0 else 0.0
    toward_the_next = slope * (y[2] - y[1]) < 0
    return float(x[1] - ahead), foremost + int(toward_the_next)


def _angles(points: Array) -> Array:
    """The angle of each point round the section, which falls from π at the first to −π at the last."""
    x, foremost = points[:, 0], int(points[:, 0].argmin())
    steps = np.diff(x) * np.where(np.arange(len(x) - 1) < foremost, -1, 1)
    steps[foremost] += 2 * _SAME  # The nose may lie midway between two points.
    if (steps <= 0).any():
        raise InputError(
            f"The section doubles back or has a square step at {x[np.argmax(steps <= 0)]:.3g} of its chord, so its "
            f"points are out of order, or it crosses itself. {_ORDER}"
        )
    nose, after = _true_nose(points, foremost)
    angle = np.arccos(np.clip(1 - 2 * (x - nose) / (1 - nose), -1, 1))
    angle[after:] *= -1
    if (np.diff(angle) >= 0).any():
        raise InputError("The section's nose is square, where the suction has no limit. Round it.")
    return np.asarray(angle)


def _thickness(angle: Array, y: Array) -> tuple[Array, Array]:
    """Positions, and the height there of the first side over the second, on straight lines between the points."""
    at = np.unique(np.abs(angle))
    return (1 - np.cos(at)) / 2, np.interp(-at, -angle, y) - np.interp(at, -angle, y)


def mended(x: Array, y: Array) -> Offsets:
    """The section through some points. Its nose is at the least x, and it is not turned."""
    if len(x) != len(y):
        raise InputError(f"x has {len(x)} values and y has {len(y)}. Give one of each for every point.")
    few = f"The section has too few points: each side needs {_FEWEST_A_SIDE} or more, closest at the nose."
    if len(x) < 2 * _FEWEST_A_SIDE - 2:
        raise InputError(f"{few} It has {len(x)} in all.")
    chord = float(np.ptp(x))
    if np.ptp(y) > 1.001 * chord or chord == 0:
        raise InputError("The section is higher than it is long. x must run along the chord, and in the unit of y.")
    points = _without_repeats(np.column_stack([x - x.min(), y]) / chord)
    notes = [Note(f"the chord of {chord:.4g} was scaled to 1", abs(chord - 1) > 0.005)]

    ends = points[[0, -1], 0]
    both_ways = np.diff(points[:, 0]).min() < 0 < np.diff(points[:, 0]).max()
    if both_ways and ends[0] < _AT_THE_TAIL:
        points = _from_the_tail(points)
        notes.append(Note("the points began at the nose, and were put in order from the tail"))
    foremost = int(points[:, 0].argmin())
    first, second = _to_the_tail(points[foremost::-1]), _to_the_tail(points[foremost:])
    shorter = min(first[-1, 0], second[-1, 0])
    if shorter < 1 - _BLUNTEST:
        raise InputError(f"The section is open: one of its sides ends at {shorter:.3g} of the chord. {_ORDER}")
    if min(len(first), len(second)) < _FEWEST_A_SIDE:
        raise InputError(f"{few} One side has {min(len(first), len(second))}.")
    points = np.vstack([first[::-1], second[1:]])
    if shorter < 1 - 1e-3:
        points = np.vstack([points, points[0]] if first[-1, 0] > shorter else [points[-1], points])
        notes.append(Note("one side stopped short of the tail, and was joined to it"))

    angle, height = _angles(points), points[:, 1]
    position, thickness = _thickness(angle, height)
    if -thickness.min() > thickness.max():
        angle, height, thickness = -angle[::-1], height[::-1], -thickness
        notes.append(Note("the points ran the other way round, and were reversed"))
    if thickness.max() < 1e-3:
        raise InputError("The section has no thickness to speak of, so the suction at its nose has no limit.")
    if thickness.min() < -0.005 * thickness.max():
        raise InputError(
            f"The section crosses itself: its face lies above its back at {position[thickness.argmin()]:.3g} of the "
            f"chord. {_ORDER}"
        )
    gap = height[0] - height[-1]
    if gap > min(_BLUNTEST, 0.5 * thickness.max()):
        raise InputError(f"The section is open by {gap:.3g} of its chord at the tail, which is too much to close.")
    near_nose, near_tail = np.interp([0.03, 0.97], position, thickness)
    notes += [
        Note(f"the tail was open by {gap:.2g} of the chord, and was tapered shut", gap > 1e-6),
        Note(
            f"a spline fills in between only {len(points)} points, so the nose's shape is a guess", len(points) < _FEW
        ),
        Note("the tail is blunter than the nose, which is taken to be at the least x", near_tail > 2 * near_nose, True),
    ]
    return Offsets(CubicSpline(angle[::-1], height[::-1]), notes)

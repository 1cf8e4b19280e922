"""Ideal flow round a section, by panels of linear vorticity with one stream function at all nodes (Drela 1989).

The chord is 1 and the stream's speed is 1. Nodes run from the tail over the back to the nose, and home along the face.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..numerics import Array, Real

BACK_SHEET, FACE_SHEET, BUBBLE = "back sheet", "face sheet", "bubble"
NOSE = 0.1
"""Cavitation within this share of the chord from the nose is called a sheet, and further aft bubbles."""
_CLEAR_OF_NOSE = 0.3
"""Ahead of this, suction that only falls away from the nose's peak belongs to the sheet."""
TAIL = 0.97
"""The pressure aft of this is left out, since it depends on how the tail was closed."""


@dataclass(frozen=True, eq=False)
class Panels:
    """A solved section. The flow at any angle is a mix of those at 0° and 90°."""

    x: Array
    y: Array
    speeds: Array
    """Along the surface, at 0° and at 90°. It is positive in water that passes over the back."""

    @cached_property
    def _lifts(self) -> Array:
        """``CL = 2 ∮ γ ds``, at 0° and at 90°."""
        lengths = np.hypot(np.diff(self.x), np.diff(self.y))
        return np.asarray((self.speeds[:, :-1] + self.speeds[:, 1:]) @ lengths)

    @property
    def nose(self) -> int:
        """The foremost node."""
        return int(self.x.argmin())

    @property
    def ideal_lift(self) -> float:
        """The lift at which the stream divides at the very nose, so that neither side has a peak there."""
        level, upright = self.speeds[:, self.nose]
        return float(self.lift(np.arctan(-level / upright)))

    def lift(self, angle: Real) -> Array:
        """The lift coefficient at an angle in radians."""
        return np.asarray(self._lifts[0] * np.cos(angle) + self._lifts[1] * np.sin(angle))

    def angle_for(self, lift: Real) -> Array:
        """The inverse of `lift`."""
        level, upright = self._lifts
        return np.asarray(np.arcsin(np.clip(lift / np.hypot(level, upright), -1, 1)) - np.arctan2(level, upright))

    def speed(self, angle: Real) -> Array:
        """The speed at each node, along a last axis."""
        return np.asarray(np.stack([np.cos(angle), np.sin(angle)], axis=-1) @ self.speeds)

    def peak_speeds(self, angle: Real) -> dict[str, Array]:
        """The greatest speed in each kind's part of the section. The suction there is ``−Cp = speed² − 1``."""
        speed = self.speed(angle)
        ahead, size = speed[..., self.x <= NOSE], np.abs(speed)
        peaks = (size >= np.roll(size, 1, axis=-1)) & (size >= np.roll(size, -1, axis=-1))
        aft = (self.x > NOSE) & (self.x <= TAIL) & (peaks | (self.x >= _CLEAR_OF_NOSE))
        return {
            BACK_SHEET: ahead.max(axis=-1, initial=0),
            FACE_SHEET: (-ahead).max(axis=-1, initial=0),
            BUBBLE: np.where(aft, size, 0).max(axis=-1),
        }

    def least_pressure(self, angle: float) -> tuple[float, float, str]:
        """The greatest suction −Cp, its place along the chord, and the kind of cavitation that starts there."""
        speed = np.where(self.x <= TAIL, self.speed(angle), 0)
        node = np.abs(speed).argmax()
        sheet = BACK_SHEET if speed[node] > 0 else FACE_SHEET
        return float(speed[node] ** 2 - 1), float(self.x[node]), sheet if self.x[node] <= NOSE else BUBBLE


def _stream_function(x: Array, y: Array) -> Array:
    """At each node (the rows), that of a vorticity which is 1 at one node (the columns) and 0 at its neighbours."""
    length = np.hypot(np.diff(x), np.diff(y))
    cos, sin = np.diff(x) / length, np.diff(y) / length
    dx, dy = x[:, None] - x, y[:, None] - y
    squared = dx**2 + dy**2
    log = np.log(np.where(squared > 0, squared, 1)) / 2  # 0 ln 0 is 0.

    # Each node in the frame of each panel, and the angle that the panel fills as seen from there.
    along = dx[:, :-1] * cos + dy[:, :-1] * sin
    across = dy[:, :-1] * cos - dx[:, :-1] * sin
    filled = np.arctan2(across * length, squared[:, :-1] - along * length)

    even = along * log[:, :-1] - (along - length) * log[:, 1:] - length + across * filled
    rising = (along * even + np.diff(squared * (log / 2 - 1 / 4), axis=1)) / length
    influence = np.zeros(squared.shape)
    influence[:, :-1] += even - rising
    influence[:, 1:] += rising
    return influence / (2 * np.pi)


def solve(x: Array, y: Array) -> Panels:
    """The flow round a closed section, whose last node repeats the first."""
    count = len(x)
    matrix, stream = np.zeros((count + 1, count + 1)), np.zeros((count + 1, 2))
    matrix[:count, :count] = _stream_function(x, y)
    matrix[:count, count] = -1  # The stream function of the surface is one more unknown.
    stream[:count] = np.column_stack([-y, x])

    # The last node's row would repeat the first. In its place, the vorticity bends alike at both ends.
    last = count - 1
    matrix[last], stream[last] = 0, 0
    matrix[last, [0, 1, 2]] = 1, -2, 1
    matrix[last, [last, last - 1, last - 2]] = -1, 2, -1

    matrix[count, [0, last]] = 1  # Kutta's condition: the water leaves both sides of the tail at one speed.
    return Panels(x, y, np.asarray(np.linalg.solve(matrix, stream)[:count].T, dtype=float))

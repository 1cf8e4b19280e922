"""A Wageningen B propeller as a solid: blades and hub in one closed surface.

Lengths are shares of the diameter, and `radius` is a share of the tip radius. x runs forward along the shaft, y to port
and z up. The propeller is right-handed, and its first blade points up.
"""

from dataclasses import dataclass

import numpy as np
from scipy.interpolate import PchipInterpolator

from .. import datasets
from ..errors import NoSolution
from ..numerics import Array
from .outline import STAND_IN, outline_of

_DATA = datasets.load("outlines/wageningen-b-solid")
_RINGS, _HUB_FACETS = 40, 72
_OVERHANG = 0.02
"""How far the hub reaches beyond the roots at either end. It is assumed."""
_LEAST_STEP = 1e-3
"""Between the points of a root along the shaft, as a share of its length."""


def _in_space(radius: float, angle: Array, x: Array) -> Array:
    """Points on a cylinder round the shaft. The angle runs clockwise from the top, seen from astern."""
    return np.stack([x, -radius / 2 * np.sin(angle), radius / 2 * np.cos(angle)], axis=-1)


def _at(places: Array, values: Array) -> Array:
    """The values at places that may lie between two of them."""
    return np.asarray(np.interp(places, np.arange(len(values)), values))


def _two_sides(x: Array) -> tuple[Array, Array]:
    """Places on a closed section, from its aftmost point to its foremost, by way of the face and of the back.

    The two have the same x in pairs, so the hub between two roots can be covered with strips that do not cross.
    """
    count = len(x) - 1
    aft, fore = int(x[:-1].argmin()), int(x[:-1].argmax())
    by_face = aft + np.arange((fore - aft) % count + 1)
    by_back = aft - np.arange((aft - fore) % count + 1)
    step = _LEAST_STEP * np.ptp(x)
    levels = [x[aft]]
    for level in np.sort(x):
        if levels[-1] + step < level < x[fore] - step:
            levels.append(level)
    face, back = (
        np.append(np.interp(levels, np.maximum.accumulate(x[side % count]), side), side[-1]) % count
        for side in (by_face, by_back)
    )
    return face, back


@dataclass(frozen=True)
class Solid:
    """A member of the series (Oosterveld and van Oossanen 1975)."""

    blades: int
    area_ratio: float
    pitch_ratio: float
    rake_deg: float

    @property
    def hub(self) -> float:
        """The hub's diameter."""
        return float(_DATA["hub"]["up_to_3_blades" if self.blades <= 3 else "more_blades"])

    def pitch(self, radius: float) -> float:
        """That of the face's pitch line."""
        table = _DATA["pitch_of_4_blades"]
        share = np.interp(radius, table["radius"], table["share"]) if self.blades == 4 else 1.0
        return float(share * self.pitch_ratio)

    def rake(self, radius: float) -> float:
        """How far aft the generator line is."""
        return float(radius / 2 * np.tan(np.radians(self.rake_deg)))

    def section(self, radius: float) -> Array:
        """Rows of the position along the helix, from the trailing edge on, and the heights of face and back."""
        table = outline_of(STAND_IN, self.blades).section(radius, self.area_ratio)
        assert table is not None
        return np.column_stack(table)

    def _wrapped(self, radius: float) -> tuple[Array, Array]:
        """The angle and the x round a section of the first blade: from the trailing edge along the face, and back."""
        table = self.section(radius)
        rows = np.arange(len(table))
        along, face, back = PchipInterpolator(rows, table)(np.arange(2 * len(table) - 1) / 2).T
        along, height = np.append(along, along[-2::-1]), np.append(face, back[-2::-1])
        slope = np.arctan(self.pitch(radius) / (np.pi * radius))
        round_the_shaft = along * np.cos(slope) - height * np.sin(slope)
        forward = along * np.sin(slope) + height * np.cos(slope)
        return round_the_shaft / (radius / 2), forward - self.rake(radius)

    def ring(self, radius: float, blade: int) -> Array:
        """A closed section in space. Its first point is on the trailing edge, and its middle one on the leading."""
        angle, x = self._wrapped(radius)
        return _in_space(radius, angle + 2 * np.pi * blade / self.blades, x)

    def radii(self) -> Array:
        """From the hub to the tip, and closer where the outline is round."""
        return 1 - np.linspace(np.sqrt(1 - self.hub), 0, _RINGS) ** 2

    def _blades(self, places: Array) -> list[Array]:
        """Each blade, as rings through these places of its sections. The last ring is the point of the tip."""
        radii = self.radii()
        rings = [[_at(places, each) for each in self._wrapped(radius)] for radius in radii]
        rings[-1] = [np.full_like(each, each.mean()) for each in rings[-1]]
        turns = 2 * np.pi * np.arange(self.blades) / self.blades
        return [
            np.array([_in_space(radius, angle + turn, x) for radius, (angle, x) in zip(radii, rings, strict=True)])
            for turn in turns
        ]

    def patches(self) -> list[Array]:
        """Grids of points that close the solid. Neighbours share the very same points along their border."""
        angle, x = self._wrapped(self.hub)
        face, back = _two_sides(x)
        blades = self._blades(np.append(face, back[-2::-1]))
        spacing = 2 * np.pi / self.blades
        # The hub shows from the face of one blade to the back of the next.
        start, end = _at(face, angle), _at(back, angle) + spacing
        if np.any(end <= start):
            raise NoSolution(
                f"At a pitch ratio of {self.pitch_ratio:.3g} the roots of {self.blades} blades run into each other, so "
                "there is no such solid. Raise the pitch, or take fewer blades."
            )
        angles = np.linspace(start, end, _HUB_FACETS // self.blades + 1, axis=1)
        levels = np.broadcast_to(_at(face, x)[:, None], angles.shape)
        patches = list(blades)
        for number, blade in enumerate(blades):
            between = _in_space(self.hub, angles + number * spacing, levels)
            following = blades[(number + 1) % self.blades]
            between[:, 0], between[:, -1] = blade[0, : len(face)], following[0, ::-1][: len(face)]
            aft, fore = between[0].copy(), between[-1].copy()
            aft[:, 0], fore[:, 0] = x.min() - _OVERHANG, x.max() + _OVERHANG
            on_the_axis = np.array([1, 0, 0])
            patches.append(np.array([aft * on_the_axis, aft, *between, fore, fore * on_the_axis]))
        return patches

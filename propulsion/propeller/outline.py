"""The shape of a blade. Radii are shares of the tip radius, and lengths are shares of the diameter."""

from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
from scipy.interpolate import PchipInterpolator

from .. import datasets
from ..numerics import Array, Real

STAND_IN = "wageningen-b"
HUB = 0.2
"""The innermost radius that the tables give."""


def _from_tip(radius: Real) -> Array:
    """An outline is round at the tip, so it is smooth in this coordinate and not in the radius."""
    return np.asarray(-np.sqrt(1 - np.clip(radius, HUB, 1)))


@dataclass(frozen=True)
class Outline:
    """A series' blade for one number of blades."""

    blades: int
    remark: str
    """What is borrowed from the Wageningen B-series, if anything."""
    _data: dict[str, Any]
    _chord: PchipInterpolator

    def chord(self, radius: Real, expanded_ratio: Real) -> Array:
        """The width of the blade along its helix."""
        return np.asarray(self._chord(_from_tip(radius)) * expanded_ratio / self.blades)

    def _along(self, name: str, radius: Real) -> Array:
        values = self._data[name]
        return np.asarray(np.interp(radius, self._data["radius"][: len(values)], values))

    def thickness(self, radius: Real) -> Array:
        """The greatest thickness of a section."""
        return self._along("thickness", radius) - self.blades * self._along("thinning", radius)

    def edges(self, radius: Real, expanded_ratio: float) -> tuple[Array, Array]:
        """The trailing and the leading edge, measured along the helix from the generator line."""
        chord = self.chord(radius, expanded_ratio)
        # The middle of the chord is interpolated, because the generator line's share has no meaning at the tip.
        tabled = np.array(self._data["radius"][:-1])
        skew = (np.array(self._data["generator"]) - 0.5) * self.chord(tabled, expanded_ratio)
        leading = PchipInterpolator(tabled, skew)(radius) + chord / 2
        return leading - chord, leading

    def section(self, radius: float, expanded_ratio: float) -> tuple[Array, Array, Array] | None:
        """Position along the helix, and the heights of face and back; None where the series gives no sections."""
        if (table := self._data.get("sections")) is None:
            return None
        trailing, leading = self.edges(radius, expanded_ratio)
        thickest = leading - self._along("thickest", radius) * (leading - trailing)
        along = np.interp(table["position"], [-1, 0, 1], [trailing, thickest, leading])
        v1, v2 = (
            np.array([np.interp(radius, table["radius"], column) for column in np.transpose(table[name])])
            for name in ("v1", "v2")
        )
        return along, v1 * self.thickness(radius), (v1 + v2) * self.thickness(radius)


def _tables(name: str, blades: int) -> dict[str, Any]:
    data = datasets.load(f"outlines/{name}")
    return dict(data) | dict(next(outline for outline in data["outline"] if blades <= outline["most_blades"]))


@cache
def outline_of(name: str | None, blades: int) -> Outline:
    """The outline of that name. Without one, the Wageningen B outline stands in."""
    data = _tables(name or STAND_IN, blades)
    remark = "" if name else "no outline of this series is at hand, so the Wageningen B outline stands in"
    if "generator" not in data:
        remark = "the skew is borrowed from the Wageningen B-series, and no sections are at hand"
    data = {"thinning": [0.0], "generator": _tables(STAND_IN, blades)["generator"]} | data
    return Outline(blades, remark, data, PchipInterpolator(_from_tip(np.array(data["radius"])), data["chord"]))


def projected(radius: Array, along: Array, pitch_ratio: float) -> tuple[Array, Array]:
    """Where a point of the expanded blade is seen from astern: across and up, as shares of the tip radius."""
    pitch_angle = np.arctan(pitch_ratio / (np.pi * radius))
    turn = 2 * along * np.cos(pitch_angle) / radius
    return radius * np.sin(turn), radius * np.cos(turn)

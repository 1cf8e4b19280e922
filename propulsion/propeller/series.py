"""Systematic propeller series, each read from one data file."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial
from typing import Any

import numpy as np

from .. import datasets
from ..notes import Note
from ..numerics import Array, Real, horner
from .curves import Curves
from .geometry import developed_from_expanded, expanded_from_developed

_J_STEP = 0.1
_ROUNDING = 1e-9


@dataclass(frozen=True)
class Tested:
    """The range of the model propellers with one number of blades."""

    area_ratio: tuple[float, float]
    pitch_ratio: tuple[float, float]


class Series:
    """A series whose KT and KQ are polynomials. Area ratios are those by which the series is named."""

    def __init__(self, name: str) -> None:
        self._data = datasets.load(f"series/{name}")
        self.title: str = self._data["title"]
        self.source: str = self._data["source"]
        self.blade_numbers = [int(blades) for blades in self._data["tested"]]

    def designation(self, blades: int, area_ratio: float) -> str:
        """The name of a member, such as B4-55."""
        return f"{self._data['prefix']}{blades}-{100 * area_ratio:.3g}"

    def nearest_blades(self, blades: int) -> int:
        """The tested blade number that stands in for `blades`."""
        return min(self.blade_numbers, key=lambda tested: abs(tested - blades))

    def to_expanded(self, area_ratio: Real, blades: int) -> Real:
        """The expanded ratio. For a series named by it, the developed ratio is taken as the same, as is usual."""
        return expanded_from_developed(area_ratio, blades) if self._data["named_by"] == "developed" else area_ratio

    def from_expanded(self, expanded_ratio: Real, blades: int) -> Real:
        """The inverse of `to_expanded`."""
        named_by_developed = self._data["named_by"] == "developed"
        return developed_from_expanded(expanded_ratio, blades) if named_by_developed else expanded_ratio

    @cached_property
    def _converts_area(self) -> bool:
        return bool(self._data["fitted_to"] != self._data["named_by"])

    def tested(self, blades: int) -> Tested:
        """The tested range for a blade number."""
        blades = self.nearest_blades(blades)
        entry = self._data["tested"][str(blades)]
        low, high = (self.from_expanded(area, blades) if self._converts_area else area for area in entry["area_ratio"])
        return Tested((float(low), float(high)), tuple(entry["pitch_ratio"]))

    def notes(self, blades: int, area_ratio: Real, pitch_ratio: Real | None = None) -> list[Note]:
        """What lies outside the tested range."""
        nearest, tested = self.nearest_blades(blades), self.tested(blades)
        stand_in = f"the {self.title} series has no propeller with {blades} blades, so its {nearest}-bladed one is used"
        notes = [Note(stand_in, nearest != blades, out_of_range=True)]
        for label, value, (low, high) in (
            ("area ratio", area_ratio, tested.area_ratio),
            ("pitch ratio", pitch_ratio, tested.pitch_ratio),
        ):
            if value is not None:
                span = f"{low:.3g} only" if low == high else f"{low:.3g} to {high:.3g}"
                text = f"{label} is outside the range of the {nearest}-bladed {self.title} series ({span})"
                notes.append(Note(text, (value < low - _ROUNDING) | (value > high + _ROUNDING), out_of_range=True))
        return notes

    def curves(self, blades: int, area_ratio: Real, pitch_ratio: Real) -> Curves:
        """The open-water curves of each propeller. The two ratios broadcast."""
        blades = self.nearest_blades(blades)
        area = np.asarray(self.to_expanded(area_ratio, blades) if self._converts_area else area_ratio)
        pitch = np.asarray(pitch_ratio, dtype=float)
        kt, kq = (self._in_j(name, blades, area, pitch) for name in ("kt", "kq"))
        return Curves(partial(horner, kt), partial(horner, kq), _end_of_thrust(kt, pitch))

    def _in_j(self, quantity: str, blades: int, area: Array, pitch: Array) -> Array:
        """The coefficients of a quantity's polynomial in J, along the first axis."""
        areas, tensors = _members(self, quantity, blades)
        tensors = tensors.reshape(tensors.shape + (1,) * max(area.ndim, pitch.ndim))
        members = (horner(tensor, area) for tensor in tensors)
        in_pitch = sum(weight * member for weight, member in zip(_weights(areas, area), members, strict=True))
        return horner(np.asarray(in_pitch), pitch)

    def polynomials(self, blades: int) -> list[dict[str, Any]]:
        """The fits that serve a blade number: one for all areas, or one for each tested propeller."""
        return [fit for fit in self._data["polynomial"] if fit.get("blades", blades) == blades]


@lru_cache(maxsize=128)
def _members(series: Series, quantity: str, blades: int) -> tuple[list[float], Array]:
    """Each fit's area ratio, and its coefficients by power of area ratio, pitch ratio and J."""
    fits = series.polynomials(blades)
    powers = np.array([term[1:4] for fit in fits for term in fit[quantity]])
    tensors = np.zeros((len(fits), *(powers.max(axis=0)[::-1] + 1)))
    for tensor, fit in zip(tensors, fits, strict=True):
        for coefficient, j, pitch, area, z in fit[quantity]:
            tensor[area, pitch, j] += coefficient * blades**z
    return [fit.get("area_ratio", np.nan) for fit in fits], tensors


def _weights(areas: Sequence[float], area: Array) -> list[Real]:
    """Each member's share in a straight-line interpolation over area, carried on beyond the first and last."""
    if len(areas) == 1:
        return [1.0]
    known = np.array(areas)
    lower = np.searchsorted(known[1:-1], area)
    share = (area - known[lower]) / (known[lower + 1] - known[lower])
    return [(lower == member) * (1 - share) + (lower + 1 == member) * share for member in range(len(areas))]


def _end_of_thrust(kt: Array, pitch: Array) -> Array:
    """Step along J until KT has passed zero. Far outside its range a fit may turn upward first: stop there."""
    j = 0.7 * pitch + np.zeros(kt.shape[1:])
    here = horner(kt, j)
    going = here > 0
    while going.any():
        ahead = horner(kt, j + _J_STEP)
        going = going & (ahead < here)
        j, here = np.where(going, j + _J_STEP, j), ahead
        going = going & (ahead > 0)
    return np.asarray(j)


SERIES = {name: Series(name) for name in ("wageningen-b", "mau", "gawn")}

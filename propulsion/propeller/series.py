"""Systematic propeller series, each read from one data file."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial
from typing import Any

import numpy as np

from .. import datasets
from ..notes import Note
from ..numerics import Array, Real, horner
from .curves import Curves, end_of_thrust
from .geometry import developed_from_expanded, expanded_from_developed
from .outline import Outline, outline_of
from .scaling import MODEL_REYNOLDS

_ROUNDING = 1e-9
FINEST_TURN = 0.2
"""Turned finer than this P/D, the tips of usual blades drive astern, and the blade-element model is of no use."""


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
        self.efficiency_error: float = self._data["efficiency_error"]
        self.finest_turn: float = self._data.get("finest_turn", FINEST_TURN)
        """The lowest pitch ratio to which controllable blades are turned."""
        self.ducted = "ktn" in self._data["polynomial"][0]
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

    def notes(
        self, blades: int, area_ratio: Real, pitch_ratio: Real | None = None, j: Real | None = None
    ) -> list[Note]:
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
        if j is not None and "least_j" in self._data:
            text = f"J is below the range of the {self.title} series (from 0.3, and half the area ratio)"
            notes.append(Note(text, j < self.least_j(area_ratio) - _ROUNDING, out_of_range=True))
        return notes

    def least_j(self, area_ratio: Real) -> Real:
        """The lowest advance ratio that was tested."""
        least, by_area = self._data.get("least_j", (0.0, 0.0))
        return np.asarray(np.maximum(least, by_area * area_ratio))

    def outline(self, blades: int) -> Outline:
        """The shape of a blade."""
        return outline_of(self._data.get("outline"), blades)

    def has_reynolds_terms(self, blades: int) -> bool:
        """Whether the series has its own correction to full scale."""
        return blades in self._data.get("reynolds", {}).get("blades", ())

    def reynolds_terms(
        self, blades: int, area_ratio: Real, pitch_ratio: Real, reynolds: Real
    ) -> list[Callable[[Real], Array]]:
        """What a higher Reynolds number adds to KT and to KQ.

        The published terms do not quite vanish where they begin. They are faded in up to twice that number.
        """
        faded = np.clip(np.log2(np.fmax(reynolds, 1.0) / MODEL_REYNOLDS), 0, 1)
        log = np.log10(np.fmax(reynolds, MODEL_REYNOLDS)) - 0.301

        def in_j(terms: list[list[Any]]) -> Array:
            coefficients = np.zeros((3, *np.broadcast_shapes(*map(np.shape, (area_ratio, pitch_ratio, log)))))
            for factor, j, pitch, area, z, power in terms:
                coefficients[j] += faded * factor * pitch_ratio**pitch * area_ratio**area * blades**z * log**power
            return coefficients

        return [partial(horner, in_j(self._data["reynolds"][name])) for name in ("kt", "kq")]

    def curves(self, blades: int, area_ratio: Real, pitch_ratio: Real) -> Curves:
        """The open-water curves of each propeller. The two ratios broadcast."""
        if isinstance(area_ratio, float) and isinstance(pitch_ratio, float):
            return _curves_of_one(self, blades, area_ratio, pitch_ratio)
        blades = self.nearest_blades(blades)
        area = np.asarray(self.to_expanded(area_ratio, blades) if self._converts_area else area_ratio)
        pitch = np.asarray(pitch_ratio, dtype=float)
        names = ("kt", "kq", "ktn") if self.ducted else ("kt", "kq")
        kt, kq, *ktn = (partial(horner, self._in_j(name, blades, area, pitch)) for name in names)
        return Curves(kt, kq, end_of_thrust(kt, 0.7 * pitch), *ktn)

    def _in_j(self, quantity: str, blades: int, area: Array, pitch: Array) -> Array:
        """The coefficients of a quantity's polynomial in J, along the first axis."""
        areas, tensors = _members(self, quantity, blades)
        tensors = tensors.reshape(tensors.shape + (1,) * max(area.ndim, pitch.ndim))
        members = (horner(tensor, area) for tensor in tensors)
        in_pitch = sum(weight * member for weight, member in zip(_weights(areas, area), members, strict=True))
        return horner(np.asarray(in_pitch), pitch)

    def members(self, blades: int) -> list[float]:
        """The area ratios that have a fit of their own."""
        return [fit["area_ratio"] for fit in self.polynomials(self.nearest_blades(blades)) if "area_ratio" in fit]

    def polynomials(self, blades: int) -> list[dict[str, Any]]:
        """The fits that serve a blade number: one for all areas, or one for each tested propeller."""
        return [fit for fit in self._data["polynomial"] if fit.get("blades", blades) == blades]


@lru_cache(maxsize=32)
def _curves_of_one(series: Series, blades: int, area_ratio: float, pitch_ratio: float) -> Curves:
    """One redraw asks for the ship's own curves dozens of times."""
    return series.curves(blades, np.asarray(area_ratio), np.asarray(pitch_ratio))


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


SERIES = {name: Series(name) for name in ("wageningen-b", "mau", "gawn", "kca", "ka-19a")}

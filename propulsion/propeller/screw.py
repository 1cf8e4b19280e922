"""A propeller, or an array of them, as the solver sees it."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..notes import Note
from ..numerics import Array, Mask, Real
from ..water import Water
from . import scaling
from .blade_element import TRUSTED_DEG, Blades, blades_of
from .breakdown import WITH_OWN_LOSSES, Breakdown
from .curves import Curves
from .geometry import pitch_angle_at
from .series import SERIES, Series
from .table import OpenWaterTable

_NEAR_BOLLARD = 0.3
"""J over P/D."""


@dataclass(frozen=True)
class Screw:
    """The geometry, in m, and where the open-water curves come from. The three arrays broadcast."""

    series: Series
    blades: int
    diameter: Real
    area_ratio: Real
    pitch_ratio: Real
    table: OpenWaterTable | None = None
    full_scale: bool = False
    own_terms: bool = True
    """Whether the correction to full scale is the series' own, where it has one."""

    design_pitch_ratio: float | None = None
    """Given for one set of controllable blades, which are then turned to each `pitch_ratio`."""
    immersion: float | None = None
    """The shaft's depth, given where the thrust that cavitation takes is to be counted."""

    @cached_property
    def breakdown(self) -> Breakdown:
        """What cavitation takes from the curves."""
        return Breakdown(self.area_ratio, self.pitch_ratio, self.series is SERIES[WITH_OWN_LOSSES])

    @property
    def turned_blades(self) -> Blades | None:
        """The blade-element model, where it applies. It knows nothing of a nozzle."""
        design = self.design_pitch_ratio
        if design is None or self.series.ducted or np.all(self.pitch_ratio == design):
            return None
        return blades_of(self.series, self.blades, float(self.area_ratio), design)

    def section(self, radius: float) -> tuple[Real, Real]:
        """The chord and the greatest thickness at a share of the tip radius, in m."""
        outline, expanded = self.series.outline(self.blades), self.series.to_expanded(self.area_ratio, self.blades)
        return outline.chord(radius, expanded) * self.diameter, outline.thickness(radius) * self.diameter

    @property
    def follows_reynolds(self) -> bool:
        """Whether the curves depend on the Reynolds number at which the propeller works."""
        return self.full_scale and self.own_terms and not self.table and self.series.has_reynolds_terms(self.blades)

    def reynolds_number(self, water: Water, advance_speed: Real, revolutions: Real) -> Array:
        """That of the chord at 0.75 R."""
        chord, _ = self.section(scaling.RADIUS)
        return scaling.reynolds_number(chord, advance_speed, revolutions, self.diameter, water.viscosity)

    def scale_note(self, reynolds: Real) -> Note:
        """Where the propeller is too small or too slow for a series' curves. A table of its own is taken to suit it."""
        text = (
            f"the propeller's Reynolds number is under {scaling.LEAST_REYNOLDS:,.0f}, far below the series' "
            f"{scaling.MODEL_REYNOLDS:,.0f}, so its efficiency is too hopeful"
        )
        low = np.logical_and(reynolds > 0, reynolds < scaling.LEAST_REYNOLDS)
        return Note(text, low & (self.table is None), out_of_range=True)

    @cached_property
    def _series_curves(self) -> Curves:
        return self.series.curves(self.blades, self.area_ratio, self.pitch_ratio)

    def curves(self, reynolds: Real = scaling.MODEL_REYNOLDS) -> Curves:
        """The open-water curves, with the user's table and the correction to full scale where they apply."""
        if blades := self.turned_blades:
            return blades.turned(replace(self, pitch_ratio=blades.pitch_ratio).curves(reynolds), self.pitch_ratio)
        curves = self._series_curves
        if self.table:
            curves = curves.plus(self._table_less_series(self.table, "kt"), self._table_less_series(self.table, "kq"))
        if self.follows_reynolds:
            return curves.plus(*self.series.reynolds_terms(self.blades, self.area_ratio, self.pitch_ratio, reynolds))
        if self.full_scale:
            chord, thickness = self.section(scaling.RADIUS)
            saving = scaling.drag_saving(chord, thickness)
            more_kt, more_kq = scaling.ittc_correction(saving, chord, self.diameter, self.pitch_ratio, self.blades)
            return curves.plus(lambda j: more_kt, lambda j: more_kq)
        return curves

    def _tested_ratios(self, table: OpenWaterTable) -> tuple[Real, Real]:
        return table.area_ratio or self.area_ratio, table.pitch_ratio or self.pitch_ratio

    def _table_less_series(self, table: OpenWaterTable, quantity: str) -> Callable[[Real], Real]:
        """Added to the series it gives the table. So the series supplies only changes of pitch, area and J beyond."""
        own, series = (
            table.curve(quantity),
            getattr(self.series.curves(self.blades, *self._tested_ratios(table)), quantity),
        )

        def difference(j: Real) -> Real:
            within = np.clip(j, *table.span)
            return np.asarray(own(within) - series(within))

        return difference

    def _notes_on_turning(self) -> list[Note]:
        if self.design_pitch_ratio is None:
            return []
        turn = np.abs(np.degrees(pitch_angle_at(self.pitch_ratio) - pitch_angle_at(self.design_pitch_ratio)))
        if (blades := self.turned_blades) is None:
            return [Note("in a nozzle, a turned blade is taken as the series member of the same pitch", turn > 0)]
        far = (
            f"the blades are turned more than {TRUSTED_DEG:g}° from their design pitch, beyond where the model was "
            "checked"
        )
        return [
            Note(far, turn > TRUSTED_DEG + 1e-3, out_of_range=True),
            Note(
                f"the blade-element model misses these blades' KT by {blades.miss:.2f}",
                (turn > 0) & (blades.miss > 0.02),
                True,
            ),
        ]

    def notes(self, j: Real | None = None) -> list[Note]:
        """What lies outside a tested range, and what the correction to full scale could not do."""
        if self.table is None:
            notes = self.series.notes(self.blades, self.area_ratio, self.pitch_ratio, j)
        else:
            (area, pitch), (low, high) = self._tested_ratios(self.table), self.table.span
            other = ~(np.isclose(self.area_ratio, area, atol=1e-4) & np.isclose(self.pitch_ratio, pitch, atol=1e-4))
            by_series = f"the {self.series.title} series supplies"
            beyond = j is not None and (j < low - 1e-9) | (j > high + 1e-9)
            notes = [
                Note(f"pitch or area differs from the open-water table's, so {by_series} the change", other, True),
                Note(
                    f"J is outside the open-water table ({low:g} to {high:g}), so {by_series} the trend", beyond, True
                ),
            ]
        notes += self._notes_on_turning()
        if self.full_scale and not self.follows_reynolds:
            unchanged = scaling.drag_saving(*self.section(scaling.RADIUS)) == 0
            notes.append(Note("the blades are too small for ITTC-1978 to give a full-scale gain", unchanged))
        return notes

    def loss_notes(self, j: Real, sigma: Real, kt: Real, losing: Mask) -> list[Note]:
        """What a loss to cavitation rests on. `kt` is that without it."""
        tested = losing & self.breakdown.is_tested(j, sigma, kt)
        by_cap = "the cap of Blount and Fox, which is borrowed from the Gawn-Burrill series"
        if self.breakdown.has_own_losses:
            by_cap = "losses that pass from Radojcic's into the cap of Blount and Fox, outside the range of the tests"
        return [
            Note("cavitation cuts the thrust, by Radojcic's losses", tested, harm="warning"),
            Note(f"cavitation cuts the thrust, by {by_cap}", losing & ~tested, out_of_range=True),
            Note(
                "the cap is on the blades alone, and the nozzle is taken to lose nothing", losing & self.series.ducted
            ),
            Note(
                "the cap is unchecked near the bollard", losing & (j < _NEAR_BOLLARD * self.pitch_ratio), harm="warning"
            ),
        ]

"""A propeller, or an array of them, as the solver sees it; and its operating point behind a ship."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..notes import Note
from ..numerics import Array, Real
from ..water import Water
from . import loading, scaling
from .blade_element import TRUSTED_DEG, Blades, blades_of
from .curves import Curves, Load, Point
from .geometry import pitch_angle_at
from .series import Series
from .table import OpenWaterTable

_REYNOLDS_PASSES = 3  # The correction moves the rpm by under 1 %, and depends only on its logarithm.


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


@dataclass(frozen=True)
class Operation:
    """A propeller at work, in SI units."""

    load: Load
    point: Point
    revolutions: Array
    thrust: Array
    power: Array
    """The open-water power."""
    advance_speed: Real
    reynolds: Real | None = None
    """That of the curves, where they depend on it."""


@np.errstate(all="ignore")
def operate(
    screw: Screw, water: Water, advance_speed: Real, *, thrust: Real | None = None, power: Real | None = None
) -> Operation:
    """Find the revolutions that give a thrust, or absorb a power. They come from KT or KQ, as J is 0 at the bollard."""
    density, diameter = water.density, screw.diameter
    demand = np.asarray(power if thrust is None else thrust)
    load = loading.load(advance_speed, density, thrust=thrust, power=power, diameter=diameter)
    reynolds: Real = scaling.MODEL_REYNOLDS
    revolutions = np.zeros(())
    for repeat in range(_REYNOLDS_PASSES if screw.follows_reynolds else 1):
        if repeat:
            reynolds = screw.reynolds_number(water, advance_speed, revolutions)
        point = screw.curves(reynolds).solve(load)
        if thrust is None:
            revolutions = np.cbrt(demand / loading.power_of(point.kq, 1.0, diameter, density))
        else:
            revolutions = np.sqrt(demand / loading.thrust_of(point.kt, 1.0, diameter, density))
    results = (
        revolutions,
        loading.thrust_of(point.kt, revolutions, diameter, density),
        loading.power_of(point.kq, revolutions, diameter, density),
    )
    revolutions, found_thrust, found_power = (
        np.where((demand == 0) & (advance_speed == 0), 0.0, each) for each in results
    )
    used = reynolds if screw.follows_reynolds else None
    return Operation(load, point, revolutions, found_thrust, found_power, advance_speed, used)


@np.errstate(all="ignore")
def turn(screw: Screw, water: Water, advance_speed: Real, revolutions: Real) -> Operation:
    """The thrust and power at given revolutions."""
    density, diameter = water.density, screw.diameter
    reynolds = screw.reynolds_number(water, advance_speed, revolutions) if screw.follows_reynolds else None
    curves = screw.curves(scaling.MODEL_REYNOLDS if reynolds is None else reynolds)
    point = curves.at(advance_speed / (revolutions * diameter))
    thrust = loading.thrust_of(point.kt, revolutions, diameter, density)
    power = loading.power_of(point.kq, revolutions, diameter, density)
    load = loading.load(advance_speed, density, thrust=thrust, diameter=diameter)
    return Operation(load, point, revolutions + np.zeros(thrust.shape), thrust, power, advance_speed, reynolds)

"""Fuel consumption: the fleet average of the Fourth IMO GHG Study (2020), or an engine's own shop test."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from .. import datasets
from ..errors import InputError
from ..model.fields import Flag, Numbers
from ..model.table import Table
from ..numerics import Array, Real, monotone_cubic
from ..units import KILO

_DATA = datasets.load("engine")["fuel"]
BUILT: dict[str, str] = _DATA["built"]
HIGHEST_LOAD = 1.1
"""No engine runs beyond this, and the parabola of consumption would soar, so it is held there."""


@dataclass(frozen=True)
class Fuel:
    """A fuel: its lower calorific value in kJ/kg, and the tonnes of CO2 that a tonne of it gives."""

    title: str
    calorific_value: float
    carbon_factor: float
    best_point: list[list[float]] | None = None

    @property
    def mass_ratio(self) -> float:
        """How much of it does the work of a kilogram of the makers' standard fuel."""
        return FUELS["mdo"].calorific_value / self.calorific_value

    def usual_best_point(self, rated_rpm: float, built: str) -> float:
        """Best-point consumption in g/kWh. Where the study has none, diesel oil's is scaled by calorific value."""
        speed_class = int(np.searchsorted(_DATA["speed_classes"], rated_rpm))
        own = self.best_point[speed_class][list(BUILT).index(built)] if self.best_point else np.nan
        return float(own) if np.isfinite(own) else FUELS["mdo"].usual_best_point(rated_rpm, built) * self.mass_ratio


FUELS = {name: Fuel(**fuel) for name, fuel in _DATA["kinds"].items()}


def part_load_factor(load: Real) -> Array:
    """Specific consumption over its best-point value: ``0.455 p² − 0.710 p + 1.280``.

    >>> part_load_factor(np.array([0.25, 0.75, 1.0])).round(4)
    array([1.1309, 1.0034, 1.025 ])
    """
    return np.asarray(np.polyval(_DATA["part_load"], np.minimum(load, HIGHEST_LOAD)))


class FuelCurve(Table):
    """An engine's shop test: its consumption at two or more loads. Beyond its ends the IMO curve gives the trend."""

    noun = "a shop test"
    needs = (("load_percent", "power_kw"), ("sfc_g_kwh", "fuel_kg_h"))

    load_percent = Numbers(None, label="Load", doc="At each point, of the rated power.")
    power_kw = Numbers(None, label="Brake power", doc="At each point, in place of the load.")
    sfc_g_kwh = Numbers(None, label="Specific consumption", doc="At each point.")
    fuel_kg_h = Numbers(None, label="Fuel", doc="Of one engine, in place of the specific consumption.")
    standard_fuel = Flag(
        False,
        label="Standard fuel",
        doc="Whether the figures are for the makers' fuel of 42,700 kJ/kg, and must be converted to the engine's own.",
    )

    @classmethod
    def _check(cls, values: Mapping[str, Any]) -> None:
        super()._check(values)
        for name in cls.columns():
            if values[name] and min(values[name]) <= 0:
                raise InputError(f"{name} must be above 0 at every point of a shop test, not {min(values[name]):g}.")
        if values["load_percent"] and max(values["load_percent"]) <= 2:
            raise InputError(f"load_percent is in per cent, so it cannot end at {max(values['load_percent']):g}.")

    def points(self, rated_power_kw: float, fuel: Fuel) -> tuple[Array, Array]:
        """The shares of rated power, and the specific consumption at each in g/kWh."""
        load = np.divide(self.power_kw, rated_power_kw) if self.power_kw else np.array(self.load_percent) / 100
        sfc = np.array(self.sfc_g_kwh) if self.sfc_g_kwh else np.array(self.fuel_kg_h) * KILO / (load * rated_power_kw)
        return load, sfc * (fuel.mass_ratio if self.standard_fuel else 1.0)

    def sfc(self, load: Real, rated_power_kw: float, fuel: Fuel) -> Array:
        """The specific consumption at a share of rated power, in g/kWh."""
        loads, values = self.points(rated_power_kw, fuel)
        within = np.clip(load, loads.min(), loads.max())
        return monotone_cubic(tuple(loads), tuple(values))(within) * part_load_factor(load) / part_load_factor(within)

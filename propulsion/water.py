"""The water that the ship floats in."""

from functools import cache
from typing import Any

import numpy as np

from . import datasets
from .model import Model
from .model.fields import Choice, Quantity
from .notes import Note
from .numerics import Array

_BRACKISH = 1005.0  # kg/m³. No fresh water is heavier, and little that is called sea is lighter.


@cache
def _table(kind: str) -> Array:
    return np.array(datasets.load("water")[kind], dtype=float).T


class Water(Model):
    """Sea or fresh water at a temperature. A given density or viscosity replaces the tabulated one."""

    kind = Choice("sea", {"sea": "Sea", "fresh": "Fresh"}, label="Water", doc="Standard sea water, or fresh water.")
    temperature_c = Quantity(
        15.0,
        bounds=(0, 40),
        softbounds=(0, 40),
        step=0.5,
        label="Temperature",
        doc="Sets density, viscosity and vapour pressure.",
    )
    density_kg_m3 = Quantity(
        None,
        bounds=(900, 1300),
        softbounds=(990, 1035),
        step=0.5,
        label="Density",
        doc="Leave empty to take it from the temperature.",
    )
    viscosity_m2_s = Quantity(
        None,
        bounds=(1e-7, 1e-5),
        softbounds=(6e-7, 1.9e-6),
        step=1e-8,
        label="Viscosity",
        doc="Kinematic viscosity. Leave empty to take it from the temperature.",
    )

    def enter(self, name: str, value: Any) -> None:
        if name == "kind" and self.field(name).clean(value) != self.kind:  # The given figures were the other water's.
            self.update(kind=value, density_kg_m3=None, viscosity_m2_s=None)
        else:
            super().enter(name, value)

    def notes(self) -> list[Note]:
        """A warning where the given density does not suit the kind of water."""
        if self.density_kg_m3 is None or (self.density_kg_m3 > _BRACKISH) == (self.kind == "sea"):
            return []
        text = f"the given density, {self.density_kg_m3:g} kg/m³, is used, though it is not that of {self.kind} water"
        return [Note(text, harm="warning")]

    def _tabulated(self, column: int) -> float:
        table = _table(self.kind)
        return float(np.interp(self.temperature_c, table[0], table[column]))

    @property
    def density(self) -> float:
        """The density in use, given or tabulated, in kg/m³."""
        return self.density_kg_m3 or self._tabulated(1)

    @property
    def viscosity(self) -> float:
        """The kinematic viscosity in use, given or tabulated, in m²/s."""
        return self.viscosity_m2_s or self._tabulated(2)

    @property
    def vapour_pressure(self) -> float:
        """The pressure at which the water boils, in Pa."""
        return self._tabulated(3)

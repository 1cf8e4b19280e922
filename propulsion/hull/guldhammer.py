"""The resistance of a cargo ship by Guldhammer and Harvald's charts, as Kristensen and Lützen (2012) fit them."""

from copy import copy
from dataclasses import dataclass
from math import exp, log10, sqrt
from typing import ClassVar, Self

import numpy as np

from ..errors import InputError
from ..model.fields import Choice, Flag, Quantity
from ..notes import Note
from ..numerics import Array
from .friction import ittc_1957
from .holtrop import Holtrop
from .holtrop_formulas import G, Terms
from .method import Dimensions, Range, ResistanceMethod, check_block, kept_for_hull
from .proportions import midship_coefficient
from .regression import Form, Regression, check_fullness, ranges_of

_RANGES = {"slenderness": (4.0, 8.0), "prismatic": (0.5, 0.8)}
_TYPES = {"tanker": "Tanker", "bulk-carrier": "Bulk carrier", "container": "Container ship", "other": "Another ship"}
_DEADWEIGHT_RATIO, _TONNES_A_TEU = 0.84, 16.0
"""Rough, and only for the step of the air's coefficient: deadweight over displacement, and displacement a container."""


@dataclass(frozen=True)
class GuldhammerForm(Form):
    """Coefficients in lower case are in thousandths."""

    components: ClassVar[dict[str, str]] = {"friction": "R_F", "correlation": "R_A", "air": "R_AA", "residuary": "R_R"}

    L: float
    B: float
    T: float
    nabla: float
    C_M: float
    S: float
    c_AA: float
    bulb: bool
    full: bool
    """Whether it is a tanker or a bulk carrier."""

    @property
    def M(self) -> float:
        """The slenderness."""
        return float(self.L / self.nabla ** (1 / 3))

    @property
    def C_P(self) -> float:
        """The prismatic coefficient."""
        return self.nabla / (self.L * self.B * self.T * self.C_M)

    @property
    def froude_length(self) -> float:
        return self.L

    @property
    def froude_range(self) -> tuple[float, float]:
        return 0.15, 0.33

    def terms(self, rho: float, nu: float, V: Array) -> Terms:
        M, C_P, S = self.M, self.C_P, self.S
        Fn, Re, q = V / sqrt(G * self.L), V * self.L / nu, rho / 2 * V**2
        base = 1.35 - 0.23 * M + 0.012 * M**2 + 1.5 * Fn**1.8 + 0.0011 * M**9.1 * Fn ** (2 * M - 3.7)
        E = base * (0.98 + 2.5 / (M - 2) ** 4) + (M - 5) ** 4 * (Fn - 0.1) ** 4
        hump = (7 - 0.09 * M**2) * (5 * C_P - 2.5) ** 2 / (600 * (Fn - 0.315) ** 2 + 1) ** 1.5
        H = np.exp(80 * (Fn - 0.04 - 0.59 * C_P - 0.015 * (M - 5)))
        K = 180 * Fn**3.7 * exp(20 * C_P - 16)
        c_0 = E + hump + H + K + 0.16 * (self.B / self.T - 2.5)
        if not self.bulb:
            c_bulb = 0 * Fn
        elif self.full:
            c_bulb = np.maximum(-0.4, -0.1 - 1.6 * Fn)
        else:
            c_bulb = c_0 * np.maximum(-50, 250 * Fn - 90) / 100
        size = log10(rho * self.nabla / 1000)
        C_F, c_R, c_A = ittc_1957(Re), np.maximum(c_0 + c_bulb, 0), max(-0.1, 0.5 * size - 0.1 * size**2)
        terms: Terms = dict(S=S, Fn=Fn, Re=Re, q=q, E=E, G=hump, H=H, K=K, c_0=c_0, c_bulb=c_bulb, c_R=c_R, c_A=c_A)
        forces: Terms = dict(R_F=C_F, R_R=c_R / 1000, R_A=c_A / 1000, R_AA=self.c_AA / 1000)
        return terms | {"C_F": C_F} | {symbol: q * S * coefficient for symbol, coefficient in forces.items()}

    def proportions(self, whose: str) -> list[Range]:
        return ranges_of({"slenderness": self.M, "prismatic": self.C_P}, _RANGES, whose)


class GuldhammerHarvald(Regression):
    """Guldhammer and Harvald's charts for single-screw cargo ships. An input that is left empty is estimated."""

    key = "guldhammer-harvald"
    title = "Guldhammer-Harvald"
    whose = "Guldhammer-Harvald's"
    guessed = ("midship_coefficient", "air_coefficient")

    ship_type = Choice("other", _TYPES, label="Type", doc="It sets the wetted area, the air drag and the bulb's gain.")
    midship_coefficient = copy(Holtrop.param["midship_coefficient"])
    bulbous_bow = Flag(False, label="Bulb", doc="Whether it has a bulbous bow.")
    wetted_area_m2 = copy(Holtrop.param["wetted_area_m2"])
    air_coefficient = Quantity(
        None,
        bounds=(0, 2),
        softbounds=(0, 0.2),
        label="Air, 1000 CAA",
        doc="Empty means the usual for the type and size.",
    )

    @classmethod
    def like(cls, other: ResistanceMethod, hull: Dimensions) -> Self:
        method = super().like(other, hull)
        method.ship_type = "tanker" if hull.block > 0.74 else "other"
        method.assumed = [*method.assumed, "ship_type"]
        return method

    @property
    def _full(self) -> bool:
        return self.ship_type in ("tanker", "bulk-carrier")

    def _usual_air(self, hull: Dimensions) -> float:
        tonnes = 1.025 * hull.volume
        if not self._full:
            return max(0.09, float(0.28 * (tonnes / _TONNES_A_TEU) ** -0.126))
        deadweight = _DEADWEIGHT_RATIO * tonnes
        return 0.07 if deadweight <= 55_000 else 0.05 if deadweight <= 200_000 else 0.04

    def estimates(self, hull: Dimensions) -> dict[str, float]:
        area = (0.99 if self._full else 0.995) * (hull.volume / hull.draught + 1.9 * hull.length * hull.draught)
        return {
            "midship_coefficient": self.midship_coefficient or midship_coefficient(hull.block),
            "wetted_area_m2": self.wetted_area_m2 or area,
            "air_coefficient": self._usual_air(hull) if self.air_coefficient is None else self.air_coefficient,
        }

    @kept_for_hull
    def form(self, hull: Dimensions) -> GuldhammerForm:
        known = self.estimates(hull)
        return GuldhammerForm(
            L=hull.length,
            B=hull.beam,
            T=hull.draught,
            nabla=hull.volume,
            C_M=known["midship_coefficient"],
            S=known["wetted_area_m2"],
            c_AA=known["air_coefficient"],
            bulb=self.bulbous_bow,
            full=self._full,
        )

    @kept_for_hull
    def check(self, hull: Dimensions) -> None:
        check_block(hull)
        form = self.form(hull)
        check_fullness("prismatic", form.C_P, 0.4, 0.95, self.whose)
        if not 3 <= form.M <= 10:
            raise InputError(
                f"The length is {form.M:.3g} times the cube root of the volume, and {self.whose} method needs 3 to 10. "
                "Choose another method."
            )

    def _scatter(self, hull: Dimensions) -> float:
        return 0.11 if hull.shafts == 1 else 0.19

    def _notes(self, hull: Dimensions, terms: Terms) -> list[Note]:
        return [Note(f"{self.whose} method is for a single screw", hull.shafts > 1, out_of_range=True)]

"""The resistance of a tug or a trawler, by van Oortmerssen (1971) with Helmore's (2008) corrections."""

from copy import copy
from dataclasses import dataclass
from math import sqrt
from typing import ClassVar

import numpy as np

from .. import datasets
from ..notes import Note
from ..numerics import Array
from .friction import ittc_1957
from .hollenbach import Hollenbach
from .holtrop import Holtrop
from .holtrop_formulas import G, Terms
from .method import Dimensions, Range, check_block, kept_for_hull
from .proportions import midship_coefficient
from .regression import Form, Regression, check_fullness, check_length, ranges_of

_DATA = datasets.load("resistance/oortmerssen")
ALLOWANCE = 0.00051
"""For roughness, steering, bilge keels and still air."""
USUAL_LCB, USUAL_WATERLINE_ANGLE = -1.0, 85.0
"""The middles of most of his models: the LCB on the waterline in per cent, and the entrance angle times L/B."""


@dataclass(frozen=True)
class OortmerssenForm(Form):
    """Coefficients are on L_D, the mean of the lengths on the waterline and between perpendiculars."""

    components: ClassVar[dict[str, str]] = {"friction": "R_F", "correlation": "R_A", "residuary": "R_R"}

    L_D: float
    B: float
    T: float
    nabla: float
    C_M: float
    lcb: float
    i_E: float
    S: float

    @property
    def C_P(self) -> float:
        """The prismatic coefficient."""
        return self.nabla / (self.L_D * self.B * self.T * self.C_M)

    @property
    def froude_length(self) -> float:
        return self.L_D

    @property
    def froude_range(self) -> tuple[float, float]:
        return 0.0, 0.5

    def terms(self, rho: float, nu: float, V: Array) -> Terms:
        C_WL = self.i_E * self.L_D / self.B
        shape = (self.lcb, self.C_P, self.L_D / self.B, C_WL, self.B / self.T)
        variables = [1, *(value**power for value in shape for power in (1, 2)), self.C_M]
        C_1, C_2, C_3, C_4 = np.dot(_DATA["coefficients"], variables) / 1000
        Fn, Re, q = V / sqrt(G * self.L_D), V * self.L_D / nu, rho / 2 * V**2
        m, x, C_F = 0.14347 * self.C_P**-2.1976, np.maximum(Fn, 1e-3) ** -2.0, ittc_1957(Re)
        r = C_1 * np.exp(-m * x / 9) + np.exp(-m * x) * (C_2 + C_3 * np.sin(x) + C_4 * np.cos(x))
        terms: Terms = dict(S=self.S, Fn=Fn, Re=Re, q=q, C_WL=C_WL, C_1=C_1, C_2=C_2, C_3=C_3, C_4=C_4, m=m, x=x, r=r)
        residuary = rho * G * self.nabla * np.maximum(r, 0)
        return terms | dict(C_F=C_F, R_F=q * self.S * C_F, R_A=q * self.S * ALLOWANCE, R_R=residuary)

    def proportions(self, whose: str) -> list[Range]:
        values = {
            "length": self.L_D,
            "length_beam": self.L_D / self.B,
            "beam_draught": self.B / self.T,
            "prismatic": self.C_P,
            "midship": self.C_M,
            "lcb_mean_length": self.lcb,
            "entrance": self.i_E,
        }
        return ranges_of(values, _DATA["ranges"], whose)


class Oortmerssen(Regression):
    """Van Oortmerssen's regression for tugs and trawlers. An input that is left empty is estimated."""

    key = "oortmerssen"
    title = "Van Oortmerssen"
    whose = "van Oortmerssen's"
    guessed = ("length_pp_m", "midship_coefficient", "lcb_percent", "entrance_angle_deg")

    length_pp_m = copy(Hollenbach.param["length_pp_m"])
    midship_coefficient = copy(Holtrop.param["midship_coefficient"])
    lcb_percent = copy(Holtrop.param["lcb_percent"])
    entrance_angle_deg = copy(Holtrop.param["entrance_angle_deg"])
    wetted_area_m2 = copy(Holtrop.param["wetted_area_m2"])

    def estimates(self, hull: Dimensions) -> dict[str, float]:
        between = self.length_pp_m or hull.length / 1.03
        L_D, size = (between + hull.length) / 2, hull.volume ** (1 / 3)
        block = hull.block * hull.length / L_D
        # A fine hull of his has a slack bilge, and keeps a prismatic coefficient of 0.58.
        midship = max(min(midship_coefficient(block), block / 0.58, 0.97), 0.73)
        entrance = min(max(USUAL_WATERLINE_ANGLE * hull.beam / L_D, 10), 46)
        return {
            "length_pp_m": between,
            "midship_coefficient": self.midship_coefficient or midship,
            "lcb_percent": USUAL_LCB if self.lcb_percent is None else self.lcb_percent,
            "entrance_angle_deg": self.entrance_angle_deg or entrance,
            "wetted_area_m2": self.wetted_area_m2 or 3.223 * size**2 + 0.5402 * L_D * size,
        }

    @kept_for_hull
    def form(self, hull: Dimensions) -> OortmerssenForm:
        known = self.estimates(hull)
        L_D = (known["length_pp_m"] + hull.length) / 2
        return OortmerssenForm(
            L_D=L_D,
            B=hull.beam,
            T=hull.draught,
            nabla=hull.volume,
            C_M=known["midship_coefficient"],
            lcb=(known["lcb_percent"] * hull.length - 50 * (hull.length - L_D)) / L_D,
            i_E=known["entrance_angle_deg"],
            S=known["wetted_area_m2"],
        )

    @kept_for_hull
    def check(self, hull: Dimensions) -> None:
        check_block(hull)
        check_length(self, ("length_pp_m",), hull)
        check_fullness("prismatic", self.form(hull).C_P, 0.35, 0.95, self.whose)

    def _scatter(self, hull: Dimensions) -> float:
        return 0.15

    def _notes(self, hull: Dimensions, terms: Terms) -> list[Note]:
        beamiest = _DATA["ranges"]["length_beam"][0]
        beyond = "so beamy a hull is beyond every method, and may be slower than this: give its own curve if you can"
        negative = "van Oortmerssen's residuary resistance is negative here, a false hollow, and is held at 0"
        return [
            Note(beyond, hull.length / hull.beam < 0.95 * beamiest, out_of_range=True, harm="warning"),
            Note(negative, (terms["r"] < 0) & (terms["Fn"] > 0.15), out_of_range=True),
        ]

"""The resistance of a merchant ship, by Hollenbach (1998). L is the length between perpendiculars."""

from copy import copy
from dataclasses import dataclass
from math import prod, sqrt
from typing import Any, ClassVar

import numpy as np
from numpy.polynomial.polynomial import polyval

from .. import datasets
from ..errors import InputError
from ..model.fields import Count, Flag, Quantity
from ..notes import Note
from ..numerics import Array
from .friction import ittc_1957
from .holtrop import Holtrop
from .holtrop_formulas import G, Terms
from .method import Dimensions, Range, check_block, kept_for_hull
from .regression import Form, Regression, check_fullness, check_length, ranges_of

_DATA = datasets.load("resistance/hollenbach")
OF_TWIN_SCREWS = ("rudders", "shaft_brackets", "bossings", "thrusters")


@dataclass(frozen=True)
class HollenbachForm(Form):
    """`case` is "single", "ballast" or "twin"."""

    components: ClassVar[dict[str, str]] = {"friction": "R_F", "correlation": "R_A", "residuary": "R_R"}

    case: str
    L: float
    L_wl: float
    L_os: float
    B: float
    T: float
    trim: float
    nabla: float
    D: float
    appendages: tuple[int, ...]
    """The numbers of rudders, brackets, bossings and thrusters."""
    given_area: float | None
    C_A: float

    @property
    def data(self) -> dict[str, Any]:
        """The coefficients of its case."""
        return dict(_DATA[self.case])

    @property
    def C_B(self) -> float:
        """The block coefficient."""
        return self.nabla / (self.L * self.B * self.T)

    @property
    def T_A(self) -> float:
        """The draught aft."""
        return self.T + self.trim / 2

    @property
    def froude_length(self) -> float:
        if self.L_os < self.L:
            return self.L_os
        return self.L + 2 / 3 * (self.L_os - self.L) if self.L_os < 1.1 * self.L else 1.0667 * self.L

    def _lowest_froude(self, data: dict[str, Any]) -> float:
        f = data["f"]
        return float(min(f[0], f[0] + f[1] * (f[2] - self.C_B)))

    @property
    def froude_range(self) -> tuple[float, float]:
        return round(self._lowest_froude(self.data), 4), round(float(polyval(self.C_B, self.data["g"])), 4)

    @property
    def S(self) -> float:
        """The wetted area, with the appendages."""
        L, B, T = self.L, self.B, self.T
        row = self.data["area_with_bulb" if self.case == "twin" and self.L_os > self.L_wl else "area"]
        shape = (1, self.L_os / self.L_wl, self.L_wl / L, self.C_B, L / B, B / T, L / T, self.trim / L, self.D / T)
        return self.given_area or L * (B + 2 * T) * float(np.dot(row, (*shape, *self.appendages[:3])))

    def _standard(self, data: dict[str, Any], Fn: Array) -> tuple[Array, Array, float]:
        """The Froude number that is used, which is no lower than the range's; C0 at it; and the factor of shape."""
        held = np.maximum(Fn, self._lowest_froude(data))
        C_0 = polyval(held, polyval(self.C_B, data["b"]))
        ratios = (self.T / self.B, self.B / self.L, self.L_os / self.L_wl, self.L_wl / self.L, 1 + self.trim / self.L)
        factors = (*ratios, self.D / self.T_A, *(1 + count for count in self.appendages))
        return held, C_0, prod(factor**exponent for factor, exponent in zip(factors, data["a"], strict=True))

    def terms(self, rho: float, nu: float, V: Array) -> Terms:
        data, S = self.data, self.S
        Fn, Re, q = V / sqrt(G * self.froude_length), V * self.L / nu, rho / 2 * V**2
        Fn_h, C_0, P = self._standard(data, Fn)
        y = Fn_h / polyval(self.C_B, data["d"])
        K = np.where(y <= 1, 1.0, y ** (10 * self.C_B * (y - 1) if self.case == "ballast" else y))
        k_L = data["e"][0] * self.L ** data["e"][1]
        C_F, C_R = ittc_1957(Re), np.maximum(C_0, 0) * P * K * k_L
        R_F, R_R, R_A = q * S * C_F, q * C_R * self.B * self.T / 10, q * S * self.C_A
        terms: Terms = dict(S=S, Fn=Fn, Re=Re, q=q, Fn_h=Fn_h, C_0=C_0, P=P, y=y, K=K, k_L=k_L, C_F=C_F, C_R=C_R)
        terms |= dict(R_F=R_F, R_R=R_R, R_A=R_A, R_most=data["h"] * (R_F + R_R) + R_A)
        if "least" in data:
            _, C_least, P_least = self._standard(data["least"], Fn)
            terms["R_least"] = R_F + R_A + q * np.clip(C_least * P_least, 0, C_R) * self.B * self.T / 10
        return terms

    def proportions(self, whose: str) -> list[Range]:
        values = {
            "length": self.L,
            "slenderness": self.L / self.nabla ** (1 / 3),
            "block": self.C_B,
            "length_beam": self.L / self.B,
            "beam_draught": self.B / self.T,
            "waterline": self.L_wl / self.L,
            "submerged": self.L_os / self.L_wl,
            "diameter": self.D / self.T_A,
        }
        return ranges_of(values, self.data["ranges"], whose)


def _count(label: str, usual: int) -> Count[int | None]:
    return Count(None, bounds=(0, 4), label=label, doc=f"It counts on twin screws only. Empty means {usual}.")


class Hollenbach(Regression):
    """Hollenbach's regression for merchant ships with one shaft or two. An input that is left empty is estimated."""

    key = "hollenbach"
    title = "Hollenbach"
    whose = "Hollenbach's"
    guessed = ("length_pp_m", "submerged_length_m")

    length_pp_m = Quantity(None, bounds=(0.1, 600), label="Length Lpp", doc="Between the perpendiculars.")
    submerged_length_m = Quantity(
        None,
        bounds=(0.1, 650),
        label="Submerged length",
        doc="From the waterline's aft end to the foremost point under water, with the bulb.",
    )
    bulbous_bow = Flag(False, label="Usual bulb", doc="Where the submerged length is empty, add 2.5 % for a bulb.")
    stern_trim_m = copy(Holtrop.param["stern_trim_m"])
    propeller_diameter_m = Quantity(
        None,
        bounds=(0.05, 15),
        label="Its propeller",
        doc="The diameter that the stern was shaped for. Empty means the usual one for the draught.",
    )
    wetted_area_m2 = Quantity(None, bounds=(1e-3, 1e5), label="Wetted area", doc="With the appendages.")
    ballast = Flag(False, label="In ballast", doc="Use the coefficients for a single-screw ship at a ballast draught.")
    rudders = _count("Rudders", 2)
    shaft_brackets = _count("Shaft brackets", 2)
    bossings = _count("Bossings", 0)
    thrusters = _count("Side thrusters", 1)
    with_allowance = Flag(
        False, label="Add allowance", doc="A correlation allowance of (0.35 − 0.002 L)/1000, to 175 m."
    )

    def estimates(self, hull: Dimensions) -> dict[str, float]:
        aft = hull.draught + self.stern_trim_m / 2
        usual: dict[str, float] = {
            "length_pp_m": hull.length / (0.975 if self.ballast else 1.02),
            "submerged_length_m": hull.length * (1.025 if self.bulbous_bow else 1.0),
            "propeller_diameter_m": (0.85 if self.ballast else 0.68) * aft,
            **dict(zip(OF_TWIN_SCREWS, (2, 2, 0, 1), strict=True)),
        }
        known = {name: value if getattr(self, name) is None else getattr(self, name) for name, value in usual.items()}
        return known | {"wetted_area_m2": self._form(hull, known).S}

    def _form(self, hull: Dimensions, known: dict[str, float]) -> HollenbachForm:
        L = known["length_pp_m"]
        return HollenbachForm(
            case="twin" if hull.shafts > 1 else "ballast" if self.ballast else "single",
            L=L,
            L_wl=hull.length,
            L_os=known["submerged_length_m"],
            B=hull.beam,
            T=hull.draught,
            trim=self.stern_trim_m,
            nabla=hull.volume,
            D=known["propeller_diameter_m"],
            appendages=tuple(int(known[name]) for name in OF_TWIN_SCREWS),
            given_area=self.wetted_area_m2,
            C_A=max(0.35 - 0.002 * L, 0) / 1000 if self.with_allowance else 0.0,
        )

    @kept_for_hull
    def form(self, hull: Dimensions) -> HollenbachForm:
        return self._form(hull, self.estimates(hull))

    @kept_for_hull
    def check(self, hull: Dimensions) -> None:
        check_block(hull)
        if abs(self.stern_trim_m) >= min(2 * hull.draught, hull.length / 2):
            raise InputError(f"The trim (stern_trim_m, {self.stern_trim_m:g} m) lifts an end of the keel clear.")
        check_length(self, ("length_pp_m", "submerged_length_m"), hull)
        form = self.form(hull)
        check_fullness("block", form.C_B, 0.3, 0.98, self.whose)
        if form.S <= 0:
            raise InputError("Hollenbach's wetted area has no value for so shallow a hull. Give wetted_area_m2.")

    def _scatter(self, hull: Dimensions) -> float:
        return 0.10 if hull.shafts == 1 else 0.13

    def _columns(self, terms: Terms) -> Terms:
        envelope = {"least_resistance_kn": terms.get("R_least", np.nan), "most_resistance_kn": terms["R_most"]}
        return {name: force * terms["beyond"] / 1000 for name, force in envelope.items()}

    def _notes(self, hull: Dimensions, terms: Terms) -> list[Note]:
        counted = [name for name in OF_TWIN_SCREWS if getattr(self, name) is not None]
        return [
            Note("Hollenbach's residuary resistance is negative here, and is held at 0", terms["C_0"] < 0, True),
            Note("the resistance is Hollenbach's for twin screws", hull.shafts > 2, True),
            Note(
                "Hollenbach has no twin screws in ballast, so this is for a design draught",
                self.ballast and hull.shafts > 1,
                True,
            ),
            Note(
                "rudders, brackets, bossings and thrusters count on twin screws only",
                bool(counted) and hull.shafts == 1,
            ),
        ]

"""The resistance of a sailing yacht, upright and under power, by the Delft Systematic Yacht Hull Series."""

from copy import copy
from dataclasses import dataclass
from math import sqrt
from typing import ClassVar, NamedTuple, Self

import numpy as np

from .. import datasets
from ..errors import InputError
from ..model.fields import Quantity
from ..notes import Note
from ..numerics import Array
from ..water import Water
from .friction import ittc_1957
from .holtrop import WITH_KEEL_BELOW, Holtrop
from .holtrop_formulas import G, Terms
from .method import Dimensions, Factors, Interaction, Range, ResistanceMethod, Stern, check_block, kept_for_hull
from .regression import Form, Regression, check_fullness, ranges_of

_DATA = datasets.load("resistance/delft")
_HULL, _KEEL = np.array(_DATA["hull"]), np.array(_DATA["keel"])
_CANOE_BLOCK, _USUAL_PRISMATIC = 0.39, 0.555
"""The middles of the series."""
_SECTION_FILL = 0.68
"""A foil's section over its chord times its thickness."""
_RUDDER_THICKNESS = 0.12


class Foil(NamedTuple):
    """A keel or a rudder: the area of its two sides, its mean chord, and its thickness over that."""

    area: float
    chord: float
    thickness: float

    def drag(self, rho: float, nu: float, V: Array) -> tuple[Array, Array]:
        """Its friction coefficient, and ``q S CF (1 + 2 t/c + 60 (t/c)⁴)``."""
        C_F = ittc_1957(V * self.chord / nu)
        return C_F, rho / 2 * V**2 * self.area * C_F * (1 + 2 * self.thickness + 60 * self.thickness**4)


def _read(table: Array, values: Array, Fn: Array) -> Array:
    """Between the rows, none of which is below 0; from 0 at rest, and held after the last."""
    return np.asarray(np.interp(Fn, [0, *table[:, 0]], [0, *np.maximum(values, 0)]))


@dataclass(frozen=True)
class DelftForm(Form):
    """The canoe body, with its centres as shares of L aft of the bow; and the keel and the rudder."""

    components: ClassVar[dict[str, str]] = {"friction": "R_F", "appendage": "R_APP", "residuary": "R_R"}

    L: float
    B: float
    T_c: float
    nabla_c: float
    C_M: float
    A_w: float
    x_B: float
    x_F: float
    S: float
    T: float
    nabla_k: float
    Z_k: float
    keel: Foil
    rudder: Foil

    @property
    def C_P(self) -> float:
        """The prismatic coefficient."""
        return self.nabla_c / (self.L * self.B * self.T_c * self.C_M)

    @property
    def froude_length(self) -> float:
        return self.L

    @property
    def froude_range(self) -> tuple[float, float]:
        return 0.15, 0.75

    def _keel_rows(self) -> Array:
        if not self.nabla_k:
            return np.zeros(len(_KEEL))
        shape = (1, self.T / self.B, (self.T_c + self.Z_k) / self.nabla_k ** (1 / 3), self.nabla_c / self.nabla_k)
        return np.asarray(_KEEL[:, 1:] @ shape)

    def terms(self, rho: float, nu: float, V: Array) -> Terms:
        size = self.nabla_c ** (1 / 3)
        centres = self.x_B / self.x_F
        shape = (self.x_B, self.C_P, size**2 / self.A_w, self.B / self.L, centres, self.B / self.T_c, self.C_M)
        Fn, Re, q = V / sqrt(G * self.L), 0.7 * V * self.L / nu, rho / 2 * V**2
        r_h = _read(_HULL, _HULL[:, 1] + _HULL[:, 2:] @ shape * size / self.L, Fn)
        r_k, C_F = _read(_KEEL, self._keel_rows(), Fn), ittc_1957(Re)
        (C_Fk, R_keel), (C_Fr, R_rudder) = self.keel.drag(rho, nu, V), self.rudder.drag(rho, nu, V)
        R_k = rho * G * self.nabla_k * r_k
        terms: Terms = dict(S=self.S, Fn=Fn, Re=Re, q=q, C_F=C_F, r_h=r_h, r_k=r_k, C_Fk=C_Fk, C_Fr=C_Fr)
        terms |= dict(R_k=R_k, R_keel=R_keel, R_rudder=R_rudder, R_APP=R_k + R_keel + R_rudder)
        return terms | dict(R_F=q * self.S * C_F, R_R=rho * G * self.nabla_c * r_h)

    def proportions(self, whose: str) -> list[Range]:
        values = {
            "length_beam": self.L / self.B,
            "beam_draught": self.B / self.T_c,
            "slenderness": self.L / self.nabla_c ** (1 / 3),
            "prismatic": self.C_P,
            "midship": self.C_M,
            "lcb": 50 - 100 * self.x_B,
            "lcf": 50 - 100 * self.x_F,
            "loading": self.A_w / self.nabla_c ** (2 / 3),
        }
        return ranges_of(values, _DATA["ranges"], whose)


class Delft(Regression):
    """The Delft series of sailing yachts. It has no keel or rudder unless they are given.

    The hull's draught and displacement include a given keel. The coefficients and the wetted area are the canoe body's.
    """

    key = "delft"
    title = "Delft (sailing yacht)"
    whose = "the Delft series'"
    guessed = ("midship_coefficient", "waterplane_coefficient", "lcb_percent", "lcf_percent")

    midship_coefficient = copy(Holtrop.param["midship_coefficient"])
    waterplane_coefficient = copy(Holtrop.param["waterplane_coefficient"])
    lcb_percent = copy(Holtrop.param["lcb_percent"])
    lcf_percent = Quantity(
        None, bounds=(-20, 15), softbounds=(-10, 0), label="LCF", doc="The waterplane's centre, measured as the LCB is."
    )
    wetted_area_m2 = copy(Holtrop.param["wetted_area_m2"])
    keel_depth_m = Quantity(
        0.0,
        bounds=(0, 20),
        softbounds=(0, 3),
        label="Keel's depth",
        doc="Below the canoe body. It is part of the draught.",
    )
    keel_chord_m = Quantity(None, bounds=(0.01, 50), label="Keel's chord", doc="The mean one.")
    keel_thickness_ratio = Quantity(0.12, bounds=(0.02, 0.3), label="Keel's t/c", doc="Its thickness over its chord.")
    keel_volume_m3 = Quantity(None, bounds=(1e-5, 1000), label="Keel's volume", doc="It is part of the displacement.")
    keel_centre_m = Quantity(None, bounds=(0, 20), label="Keel's centre", doc="Of its volume, below the canoe body.")
    rudder_area_m2 = Quantity(0.0, bounds=(0, 200), softbounds=(0, 5), label="Rudder's area", doc="Of both its sides.")
    rudder_chord_m = Quantity(None, bounds=(0.01, 10), label="Rudder's chord", doc="The mean one.")

    @classmethod
    def like(cls, other: ResistanceMethod, hull: Dimensions) -> Self:
        """With a usual keel and rudder, if the hull's draught is too deep to be the canoe body's."""
        method = super().like(other, hull)
        if hull.block < WITH_KEEL_BELOW:
            usual = cls.usual_foils(hull)
            method.update(**usual)
            method.assumed = [*method.assumed, *usual]
        return method

    @staticmethod
    def usual_foils(hull: Dimensions) -> dict[str, float]:
        """The keel that leaves a canoe body of the series' usual fullness, and a rudder for it."""
        canoe = min(0.95 * hull.volume / (_CANOE_BLOCK * hull.length * hull.beam), hull.draught)
        return {"keel_depth_m": round(hull.draught - canoe, 2), "rudder_area_m2": round(0.014 * hull.length**2, 2)}

    def unused(self) -> list[str]:
        of_keel = ["keel_chord_m", "keel_thickness_ratio", "keel_volume_m3", "keel_centre_m"]
        return ([] if self.keel_depth_m else of_keel) + ([] if self.rudder_area_m2 else ["rudder_chord_m"])

    def estimates(self, hull: Dimensions) -> dict[str, float]:
        depth, chord = self.keel_depth_m, self.keel_chord_m or 0.17 * hull.length
        solid = min(_SECTION_FILL * self.keel_thickness_ratio * chord**2 * depth, 0.15 * hull.volume)
        keel = (self.keel_volume_m3 or solid) if depth else 0.0
        volume, draught = max(hull.volume - keel, 1e-9), max(hull.draught - depth, 1e-9)
        block = volume / (hull.length * hull.beam * draught)
        midship = self.midship_coefficient or min(max(block / _USUAL_PRISMATIC, 0.65), 0.79)
        lcb = -3.5 if self.lcb_percent is None else self.lcb_percent
        area = (1.97 + 0.171 * hull.beam / draught) * (0.65 / midship) ** (1 / 3) * sqrt(volume * hull.length)
        return {
            "midship_coefficient": midship,
            "waterplane_coefficient": self.waterplane_coefficient or 0.69,
            "lcb_percent": lcb,
            "lcf_percent": lcb - 2.5 if self.lcf_percent is None else self.lcf_percent,
            "wetted_area_m2": self.wetted_area_m2 or area,
            "keel_chord_m": chord,
            "keel_volume_m3": keel,
            "keel_centre_m": 0.47 * depth if self.keel_centre_m is None else self.keel_centre_m,
            "rudder_chord_m": self.rudder_chord_m or sqrt(self.rudder_area_m2 / 6),
        }

    @kept_for_hull
    def form(self, hull: Dimensions) -> DelftForm:
        known = self.estimates(hull)
        return DelftForm(
            L=hull.length,
            B=hull.beam,
            T_c=hull.draught - self.keel_depth_m,
            nabla_c=hull.volume - known["keel_volume_m3"],
            C_M=known["midship_coefficient"],
            A_w=known["waterplane_coefficient"] * hull.length * hull.beam,
            x_B=0.5 - known["lcb_percent"] / 100,
            x_F=0.5 - known["lcf_percent"] / 100,
            S=known["wetted_area_m2"],
            T=hull.draught,
            nabla_k=known["keel_volume_m3"],
            Z_k=known["keel_centre_m"],
            keel=Foil(2 * self.keel_depth_m * known["keel_chord_m"], known["keel_chord_m"], self.keel_thickness_ratio),
            rudder=Foil(self.rudder_area_m2, known["rudder_chord_m"], _RUDDER_THICKNESS),
        )

    @kept_for_hull
    def check(self, hull: Dimensions) -> None:
        check_block(hull)
        form = self.form(hull)
        if form.T_c <= 0 or form.nabla_c <= 0:
            raise InputError(
                "The keel is deeper or larger than the whole hull, whose draught and displacement include it. Lower "
                "keel_depth_m or keel_volume_m3."
            )
        if form.C_P < 0.35:
            depth = self.usual_foils(hull)["keel_depth_m"]
            raise InputError(
                f"The canoe body's prismatic coefficient is only {form.C_P:.2g}. If the draught is that of the keel, "
                f"give a keel_depth_m of about {depth:g} m."
            )
        check_fullness("canoe body's prismatic", form.C_P, 0.35, 0.9, self.whose)

    def _scatter(self, hull: Dimensions) -> float:
        return 0.08

    def _notes(self, hull: Dimensions, terms: Terms) -> list[Note]:
        absent = [name for name, size in (("keel", self.keel_depth_m), ("rudder", self.rudder_area_m2)) if not size]
        held = "the keel's wave resistance is held above Fn 0.6"
        return [
            Note(held, (terms["Fn"] > _KEEL[-1, 0]) & (self.keel_depth_m > 0), out_of_range=True),
            Note(f"no drag of {' or '.join([*absent, 'rig'])}"),
        ]

    def for_factors(self, hull: Dimensions) -> ResistanceMethod:
        return self

    def interaction(self, hull: Dimensions, water: Water, speed: Array, stern: Stern) -> Interaction:
        """Usual for an open shaft or a leg behind a fin keel."""
        return Interaction(Factors(0.10, 0.10, 1.0))

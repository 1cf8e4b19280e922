"""The resistance of a transom-stern craft before it planes, by Mercier and Savitsky (1973), joined to Savitsky's."""

from copy import copy
from dataclasses import dataclass, replace
from math import sqrt

import numpy as np

from .. import datasets
from ..errors import InputError
from ..model.fields import Flag, Quantity
from ..notes import Note, Notes
from ..numerics import Array
from ..units import AIR_DENSITY, KNOT
from ..water import Water
from .friction import schoenherr
from .holtrop import Holtrop
from .holtrop_formulas import G, Terms
from .method import (
    Dimensions,
    Factors,
    Interaction,
    Range,
    Resistance,
    ResistanceMethod,
    Stern,
    check_block,
    kept_for_hull,
)
from .regression import estimated_note, range_notes, ranges_of
from .savitsky import Savitsky, planing_scatter

_DATA = datasets.load("resistance/mercier-savitsky")
_TABLE = np.array(_DATA["coefficients"])
FIRST, LAST, PLANING = 1.0, 2.0, 3.0
"""The volume Froude numbers of the regression's ends, and that from which the result is Savitsky's alone."""
_WHOSE = "Mercier-Savitsky's"


@dataclass(frozen=True)
class TransomForm:
    """A hull under the paper's symbols."""

    L: float
    b: float
    nabla: float
    i_E: float
    W: float
    S: float
    C_A: float

    @property
    def X(self) -> float:
        """The inverse of the slenderness."""
        return float(self.nabla ** (1 / 3) / self.L)

    @property
    def Z(self) -> float:
        """The loading of the beam."""
        return self.nabla / self.b**3

    @property
    def unit_speed(self) -> float:
        """The speed at a volume Froude number of 1."""
        return sqrt(G * self.nabla ** (1 / 3))

    def rows(self) -> Array:
        """Resistance over weight of a craft of 100,000 lbf, at each of the table's Froude numbers."""
        X, Z, U, W = self.X, self.Z, sqrt(2 * self.i_E), self.W
        products = (1, X, U, W, X * Z, X * U, X * W, Z * U, Z * W, W**2, X * W**2, Z * X**2, U * W**2, W * U**2)
        return np.asarray(_TABLE[:, 1:] @ products)

    def terms(self, rho: float, nu: float, Fn_e: Array) -> Terms:
        """The bare hull at volume Froude numbers from 1 to 2."""
        V_e, r_0 = Fn_e * self.unit_speed, np.interp(Fn_e, _TABLE[:, 0], self.rows())
        C_F, C_F0 = schoenherr(V_e * self.L / nu), schoenherr(1.7501e7 * Fn_e / self.X)
        q = rho / 2 * V_e**2
        R_e = rho * G * self.nabla * r_0 + q * self.S * (C_F + self.C_A - C_F0)
        return dict(Fn_e=Fn_e, V_e=V_e, r_0=r_0, C_F=C_F, C_F0=C_F0, q=q, R_e=R_e, R_Fe=q * self.S * (C_F + self.C_A))

    def proportions(self) -> list[Range]:
        """Where it lies among the hulls for which the regression can be trusted."""
        values = {"slenderness": 1 / self.X, "beam_loading": self.Z, "entrance": self.i_E, "transom": self.W}
        return ranges_of(values, _DATA["ranges"], _WHOSE)


class MercierSavitsky(ResistanceMethod):
    """A craft with a transom, from its hump to planing. An input that is left empty is estimated."""

    key = "mercier-savitsky"
    title = "Mercier-Savitsky"
    for_fast_craft = True

    entrance_angle_deg = copy(Holtrop.param["entrance_angle_deg"])
    transom_ratio = Quantity(
        None, bounds=(0, 1), softbounds=(0.3, 1), label="Transom ratio", doc="Its wet area over the largest section's."
    )
    round_bilge = Flag(False, label="Round bilge", doc="With no hard chine the hull does not go on to plane.")
    chine_beam_m = Quantity(
        None, bounds=(0.02, 50), label="Chine beam", doc="The greatest. Empty means the beam on the waterline."
    )
    deadrise_deg = copy(Savitsky.param["deadrise_deg"])
    lcg_m = copy(Savitsky.param["lcg_m"])
    wetted_area_m2 = Quantity(None, bounds=(1e-3, 1e5), label="Wetted area", doc="Of the bare hull at rest.")
    roughness_allowance = copy(Savitsky.param["roughness_allowance"])
    appendage_drag_percent = copy(Savitsky.param["appendage_drag_percent"])
    air_drag_area_m2 = copy(Savitsky.param["air_drag_area_m2"])

    def unused(self) -> list[str]:
        return ["deadrise_deg", "lcg_m"] if self.round_bilge else []

    def estimates(self, hull: Dimensions) -> dict[str, float]:
        size, flatness = hull.volume ** (1 / 3), hull.beam / hull.draught
        area = 2.262 * size**2 * sqrt(hull.length / size) * (1 + 0.046 * flatness + 0.00287 * flatness**2)
        return {
            "entrance_angle_deg": self.entrance_angle_deg or min(max(72 * hull.beam / hull.length, 10), 30),
            "transom_ratio": 0.8 if self.transom_ratio is None else self.transom_ratio,
            "chine_beam_m": self.chine_beam_m or hull.beam,
            "lcg_m": self.lcg_m or 0.4 * hull.length,
            "wetted_area_m2": self.wetted_area_m2 or area,
        }

    @kept_for_hull
    def form(self, hull: Dimensions) -> TransomForm:
        """The hull under the paper's symbols."""
        known = self.estimates(hull)
        return TransomForm(
            L=hull.length,
            b=known["chine_beam_m"],
            nabla=hull.volume,
            i_E=known["entrance_angle_deg"],
            W=known["transom_ratio"],
            S=known["wetted_area_m2"],
            C_A=self.roughness_allowance,
        )

    @kept_for_hull
    def planing(self, hull: Dimensions) -> Savitsky:
        """The method that it is joined to: Savitsky's short form for the bare hull. It is shared: do not change it."""
        known = self.estimates(hull)
        return Savitsky(
            chine_beam_m=known["chine_beam_m"],
            deadrise_deg=self.deadrise_deg,
            lcg_m=known["lcg_m"],
            roughness_allowance=self.roughness_allowance,
        )

    @kept_for_hull
    def check(self, hull: Dimensions) -> None:
        check_block(hull)
        if not self.round_bilge:
            self.planing(hull).check(hull)
        if not (self.form(hull).rows() > 0).all():
            raise InputError(
                f"{_WHOSE} regression gives this hull a negative resistance. Bring entrance_angle_deg within 10 to 30 "
                "and transom_ratio within 0.4 to 1, or choose another method."
            )

    def _joined(self, hull: Dimensions, water: Water, speed: Array, t: Terms) -> tuple[Terms, list[Note]]:
        """Savitsky's resistance, times a factor that meets the regression at its end and is 1 when planing."""
        join = LAST * self.form(hull).unit_speed
        speeds = np.append(np.maximum(speed, join), join)
        found = self.planing(hull).resistance(hull, water, speeds)
        R_S, R_FS = (
            np.reshape(each[:-1], np.shape(speed)) for each in (found.total, np.asarray(found.components["friction"]))
        )
        k, k_F = t["R_e"] / found.total[-1], t["R_Fe"] / np.asarray(found.components["friction"])[-1]
        u = np.clip(t["Fn_V"] - LAST, 0, 1)
        s, beyond = 3 * u**2 - 2 * u**3, t["Fn_V"] > LAST
        joining = beyond & (u < 1)
        terms: Terms = dict(R_S=R_S, R_2=found.total[-1], k=k, u=u, s=s)
        terms["R_hull"] = np.where(beyond, R_S * np.where(joining, 1 + (k - 1) * (1 - s), 1), t["R_hull"])
        terms["R_F"] = np.where(beyond, R_FS * np.where(joining, 1 + (k_F - 1) * (1 - s), 1), t["R_F"])
        notes = [
            replace(note, where=beyond & np.broadcast_to(note.where, speeds.shape)[:-1].reshape(np.shape(speed)))
            for note in found.notes
            if not note.text.startswith("bare hull")
        ]
        apart = "the two methods differ by over a quarter where they are joined"
        return terms, [*notes, Note(apart, joining & ~(np.abs(k - 1) <= 0.25), out_of_range=True)]

    @np.errstate(all="ignore")
    def resistance(self, hull: Dimensions, water: Water, speed: Array) -> Resistance:
        form = self.form(hull)
        Fn_V = speed / form.unit_speed
        t = form.terms(water.density, water.viscosity, np.clip(Fn_V, FIRST, LAST))
        scaled = (Fn_V / t["Fn_e"]) ** 2
        t |= dict(Fn_V=Fn_V, R_hull=t["R_e"] * scaled, R_F=t["R_Fe"] * scaled)
        of_planing: list[Note] = []
        if not self.round_bilge and np.any(Fn_V > LAST):
            joined, of_planing = self._joined(hull, water, speed, t)
            t |= joined
        components = {
            "friction": t["R_F"],
            "residuary": t["R_hull"] - t["R_F"],
            "appendage": self.appendage_drag_percent / 100 * t["R_hull"],
            "air": AIR_DENSITY / 2 * speed**2 * self.air_drag_area_m2,
        }
        counts = Fn_V < (np.inf if self.round_bilge else PLANING)
        sizes = {"appendages": self.appendage_drag_percent, "air": self.air_drag_area_m2}
        left_out = [name for name, size in sizes.items() if not size]
        first, last = (f"{froude * form.unit_speed / KNOT:.3g} kn" for froude in (FIRST, LAST))
        slow = f"{_WHOSE} range begins at {first}, so resistance is scaled with V², and reads high"
        slow += ": if this is its usual speed, a method for displacement hulls suits better"
        fast = f"{_WHOSE} range ends at {last}, so resistance is continued with V²"
        notes = [
            *(replace(note, where=counts) for note in range_notes(form.proportions(), _WHOSE)),
            Note(slow, (speed > 0) & (Fn_V < FIRST), out_of_range=True),
            Note(fast, self.round_bilge & (Fn_V > LAST), out_of_range=True),
            *of_planing,
            Note(f"no drag of {' or '.join(left_out)}", bool(left_out)),
            estimated_note(self, ("entrance_angle_deg", "transom_ratio", *(() if self.round_bilge else ("lcg_m",)))),
        ]
        scatter = planing_scatter(np.minimum(Fn_V, LAST) if self.round_bilge else Fn_V)
        columns: Terms = {"volume_froude_number": Fn_V, "wetted_area_m2": form.S}
        return Resistance(np.asarray(sum(components.values())), Notes(notes), components, columns, t, scatter)

    def interaction(self, hull: Dimensions, water: Water, speed: Array, stern: Stern) -> Interaction:
        """Usual for open shafts under a flat bottom."""
        return Interaction(Factors(0.03, 0.05, 1.0))

    def ranges(self, hull: Dimensions, resistance: Resistance) -> list[Range]:
        froude = {"volume_froude": float(resistance.columns["volume_froude_number"])}
        span = {"volume_froude": (FIRST, LAST if self.round_bilge else 6.0)}
        return [*self.form(hull).proportions(), *ranges_of(froude, span, _WHOSE)]

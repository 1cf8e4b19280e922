"""The resistance and propulsion factors of a displacement hull, by Holtrop and Mennen."""

from collections.abc import Mapping
from math import pi, sqrt
from typing import Any

import numpy as np

from .. import datasets
from ..errors import InputError
from ..model.fields import Count, Flag, Quantity
from ..notes import Note, Notes
from ..numerics import Array, Real
from ..units import KNOT
from ..water import Water
from . import holtrop_formulas as formulas
from .friction import ittc_1957
from .holtrop_formulas import Form, G, Terms
from .method import Dimensions, Factors, Interaction, Range, Resistance, ResistanceMethod, Stern, kept_for_hull
from .proportions import midship_coefficient, usual_lcb_percent

_RANGES = datasets.load("hulls")["holtrop"]
PROPORTIONS = {
    "prismatic": "Prismatic coefficient",
    "length_beam": "Length over beam",
    "beam_draught": "Beam over draught",
    "froude": "Froude number",
}
_COMPONENTS = {
    "friction": "R_F",
    "form": "R_form",
    "correlation": "R_A",
    "appendage": "R_APP",
    "transom": "R_TR",
    "bulb": "R_B",
    "wave": "R_W",
}
_NOT_OF_THE_METHOD = ("midship_coefficient", "waterplane_coefficient", "lcb_percent")
_SHORTEST_M, _LONGEST_YACHT_M = 4.0, 60.0
WITH_KEEL_BELOW = 0.28
"""No bare hull has so low a block coefficient."""
_KEEL = (
    "the draught is to be the hull's without the keel, and for a yacht choose the Delft method; or else check the "
    "displacement against the dimensions"
)
_FROUDES = np.linspace(0.1, 1.0, 19)
_HUMP = np.array([0.4, 0.55])
"""The Froude numbers between which a hull climbs its main wave, and the method joins its two formulas."""
_FLAT = 1.75
"""Friction alone grows faster than speed to this power."""
_STUBBIEST = 2.87
"""The waves above Fn 0.4 go as (L/B − 2)^1.4. At this L/B a third is left of that at the method's limit of 3.9."""


class Holtrop(ResistanceMethod):
    """Holtrop and Mennen's regressions, for trial conditions. An input that is left empty is estimated."""

    key = "holtrop"
    title = "Holtrop-Mennen"

    edition = Count(1984, bounds=(1982, 1984), choices=(1984, 1982), label="Edition", doc="1984 is the re-analysis.")
    midship_coefficient = Quantity(
        None, bounds=(0.3, 1), softbounds=(0.7, 1), label="Midship coeff.", doc="CM: the midship section over B T."
    )
    waterplane_coefficient = Quantity(
        None, bounds=(0.3, 0.999), softbounds=(0.6, 0.95), label="Waterplane coeff.", doc="CWP: its area over L B."
    )
    lcb_percent = Quantity(
        None,
        bounds=(-15, 15),
        softbounds=(-5, 5),
        label="LCB",
        doc="The centre of buoyancy, in per cent of the waterline's length forward of its middle. Aft is negative.",
    )
    stern_shape = Quantity(
        0.0,
        bounds=(-25, 10),
        softbounds=(-25, 10),
        label="Stern shape",
        doc="−25 for a pram with a gondola, −10 for V sections, 0 for normal ones, 10 for U sections.",
    )
    open_stern = Flag(False, label="Open stern", doc="A single screw on an open shaft, as slender fast ships have.")
    stern_trim_m = Quantity(
        0.0, bounds=(-20, 20), softbounds=(-3, 3), label="Trim by the stern", doc="The draught aft less that forward."
    )
    bulbous_bow = Flag(False, label="Usual bulb", doc="Where the bulb's area is empty, take one of usual size.")
    bulb_area_m2 = Quantity(None, bounds=(0, 1000), step=0.1, label="Bulb area", doc="Its section at the stem.")
    bulb_height_m = Quantity(None, bounds=(0, 40), label="Bulb height", doc="Of that section's centre above the keel.")
    wet_transom = Flag(False, label="Usual transom", doc="Where the transom's area is empty, take one of usual size.")
    transom_area_m2 = Quantity(None, bounds=(0, 1000), step=0.1, label="Transom area", doc="Under water, at rest.")
    appendage_area_m2 = Quantity(0.0, bounds=(0, 1e4), label="Appendage area", doc="Of rudders, shafts and keels.")
    appendage_factor = Quantity(
        1.5,
        bounds=(1, 10),
        softbounds=(1, 4),
        label="Appendage 1 + k₂",
        doc="About 1.5 for a rudder behind the stern, 1.4 for bilge keels, 2.8 for twin rudders and 3 for brackets.",
    )
    thruster_diameter_m = Quantity(
        0.0, bounds=(0, 10), softbounds=(0, 4), label="Thruster tunnel", doc="The diameter of a bow thruster's tunnel."
    )
    thruster_coefficient = Quantity(
        0.0075,
        bounds=(0.003, 0.012),
        softbounds=(0.003, 0.012),
        label="Tunnel drag",
        doc="CBTO: 0.003 in the cylindrical part of a bulb, and up to 0.012 elsewhere.",
    )
    roughness_um = Quantity(
        150.0, bounds=(0, 1e4), softbounds=(150, 1000), label="Roughness", doc="Up to 150 µm is in the method already."
    )
    wetted_area_m2 = Quantity(None, bounds=(1e-3, 1e5), label="Wetted area", doc="Of the bare hull.")
    entrance_angle_deg = Quantity(
        None, bounds=(1, 89), softbounds=(5, 70), label="Entrance angle", doc="The half angle of the waterline's bow."
    )

    def _shape(self, hull: Dimensions) -> dict[str, float]:
        """The inputs of the hull's shape: as given, or by HSVA, Schneekluth and Bertram, and the US EPA."""

        def given(name: str, estimate: float) -> float:
            return estimate if (value := getattr(self, name)) is None else float(value)

        block = hull.volume / (hull.length * hull.beam * hull.draught)
        midship = given("midship_coefficient", midship_coefficient(block))
        section = midship * hull.beam * hull.draught
        return {
            "midship_coefficient": midship,
            "waterplane_coefficient": given("waterplane_coefficient", (1 + 2 * block) / 3),
            "lcb_percent": given("lcb_percent", usual_lcb_percent(block, midship)),
            "bulb_area_m2": given("bulb_area_m2", 0.08 * section * self.bulbous_bow),
            "bulb_height_m": given("bulb_height_m", 0.4 * (hull.draught - self.stern_trim_m / 2)),
            "transom_area_m2": given("transom_area_m2", 0.051 * section * self.wet_transom),
        }

    @kept_for_hull
    def form(self, hull: Dimensions) -> Form:
        """The hull under the papers' symbols."""
        shape, forward = self._shape(hull), hull.draught - self.stern_trim_m / 2
        return Form(
            L=hull.length,
            B=hull.beam,
            T_F=forward,
            T_A=forward + self.stern_trim_m,
            nabla=hull.volume,
            C_M=shape["midship_coefficient"],
            C_WP=shape["waterplane_coefficient"],
            lcb=shape["lcb_percent"],
            C_stern=self.stern_shape,
            A_BT=shape["bulb_area_m2"],
            h_B=min(shape["bulb_height_m"], 0.6 * forward if self.edition == 1984 else np.inf),
            A_T=shape["transom_area_m2"],
            S_APP=self.appendage_area_m2,
            k_app=self.appendage_factor,
            edition=self.edition,
        )

    @kept_for_hull
    def check(self, hull: Dimensions) -> None:
        form = self.form(hull)
        if problem := _outside_domain(form):
            raise InputError(f"The block coefficient is only {form.C_B:.2g}: {_KEEL}." if _has_keel(form) else problem)

    def estimates(self, hull: Dimensions) -> dict[str, float]:
        form = self.form(hull)
        if _outside_domain(form):
            return {}
        by_method = {"wetted_area_m2": formulas.wetted_area(form), "entrance_angle_deg": formulas.entrance_angle(form)}
        return self._shape(hull) | by_method

    def _constants(self, form: Form) -> tuple[float, float]:
        """The wetted area and the correlation allowance."""
        area = self.wetted_area_m2 or formulas.wetted_area(form)
        return area, formulas.correlation_allowance(form, self.roughness_um * 1e-6)

    def resistance(self, hull: Dimensions, water: Water, speed: Array) -> Resistance:
        form = self.form(hull)
        terms = self._terms(form, water, speed)
        components = {name: terms[symbol] for name, symbol in _COMPONENTS.items()}
        total = _total(terms)
        columns: Terms = {
            "froude_number": terms["Fn"],
            "reynolds_number": terms["Re"],
            "form_factor": 1 + terms["k_1"],
            "wetted_area_m2": terms["S"],
        }
        notes = [*self._breakdown(form, water, terms["Fn"]), *self._notes(form, terms, total)]
        return Resistance(total, Notes(notes), components, columns, terms, 0.13 if hull.shafts == 1 else 0.18)

    def _terms(self, f: Form, water: Water, speed: Array) -> Terms:
        rho = water.density
        (S, C_A), k_1 = self._constants(f), formulas.form_factor(f)
        i_E = self.entrance_angle_deg or formulas.entrance_angle(f)
        Fn, Re, q = speed / sqrt(G * f.L), speed * f.L / water.viscosity, rho / 2 * speed**2
        C_F, R_tunnel = ittc_1957(Re), 2 * q * pi * self.thruster_diameter_m**2 * self.thruster_coefficient
        terms: Terms = {"S": S, "C_A": C_A, "k_1": k_1, "i_E": i_E, "Fn": Fn, "Re": Re, "q": q, "C_F": C_F}
        terms |= {
            "R_F": q * S * C_F,
            "R_form": k_1 * q * S * C_F,
            "R_tunnel": R_tunnel,
            "R_APP": q * f.S_APP * f.k_app * C_F + R_tunnel,
            # The paper writes S here, but its printed results follow only with the appendages' area added.
            "R_A": q * (S + f.S_APP) * C_A,
        }
        terms |= formulas.waves(f, i_E, rho, Fn) | formulas.bulb(f, rho, speed) | formulas.transom(f, q, speed)
        terms["R_W"] = np.where(speed > 0, terms["R_W"] if terms["m_1"] < 0 else np.nan, 0.0)
        return terms

    def _breakdown(self, f: Form, water: Water, Fn: Real) -> list[Note]:
        """Where a hull is so far outside the method's range that its curve falls, or flattens at the main hump."""
        if not _outside_range(f):
            return []
        speeds = np.append(_HUMP, _FROUDES) * sqrt(G * f.L)
        before, after, *curve = _total(self._terms(f, water, speeds))
        ends = list(_FROUDES[:-1][np.diff(curve) < 0])
        # A slender hull has little hump to climb, so only a beamy one is judged there.
        beamy = _RANGES["envelope"]["length_beam"][0] > f.L / f.B
        if f.L / f.B < _STUBBIEST or (beamy and after / before < (_HUMP[1] / _HUMP[0]) ** _FLAT):
            ends.append(_HUMP[0])
        if not ends:
            return []
        better = "choose van Oortmerssen's method for tugs and trawlers, or " if beamy else ""
        text = (
            "this hull is so far outside Holtrop's range that his curve flattens or falls above "
            f"{min(ends) * sqrt(G * f.L) / KNOT:.3g} kn, and is of no use there: {better}give the hull's own "
            "resistance curve"
        )
        return [Note(text, Fn > min(ends), out_of_range=True, harm="bad")]

    def _notes(self, f: Form, terms: Terms, total: Array) -> list[Note]:
        notes = [
            Note(
                f"the {PROPORTIONS[name].lower()}, {value:.3g}, is outside Holtrop's range ({low:g} to {high:g})",
                out_of_range=True,
            )
            for name, value in _outside_range(f).items()
            for low, high in [_RANGES["envelope"][name]]
        ]
        # The fuller the hull, the lower the speeds that it was tested at.
        prismatic, Fn = np.clip(f.C_P, *_RANGES["envelope"]["prismatic"]), terms["Fn"]
        top = max(each["froude"][1] for each in _RANGES["types"].values() if prismatic <= each["prismatic"][1])
        estimated = [name for name in _NOT_OF_THE_METHOD if getattr(self, name) is None]
        estimated += ["bulb_area_m2"] * (self.bulb_area_m2 is None and self.bulbous_bow)
        estimated += ["bulb_height_m"] * (self.bulb_height_m is None and f.A_BT > 0)
        estimated += ["transom_area_m2"] * (self.transom_area_m2 is None and self.wet_transom)
        words = ", ".join(" ".join(name.split("_")[:2]).replace("lcb percent", "LCB") for name in estimated)
        why = "a hull this shallow for its length" if terms["m_1"] >= 0 else "L/B under 2 above Fn 0.4"
        return [
            Note(f"the block coefficient is only {f.C_B:.2g}: {_KEEL}", _has_keel(f), True, harm="warning"),
            *notes,
            Note(f"Fn is above {top:g}, the highest quoted with Holtrop's method for this fullness", Fn > top, True),
            Note("Fn is below 0.05, the lowest of Holtrop's method", (Fn > 0) & (Fn < 0.05), True),
            Note("the hull is of a model's size, yet is given a ship's correlation allowance", f.L < _SHORTEST_M, True),
            Note("the pram stern is in the 1984 edition only", f.edition == 1982 and f.C_stern < -10, True),
            Note(f"no solution: Holtrop's wave resistance has no value for {why}", np.isnan(total) & np.isfinite(Fn)),
            Note(f"estimated: {words}", bool(estimated)),
        ]

    def interaction(self, hull: Dimensions, water: Water, speed: Array, stern: Stern) -> Interaction:
        f = self.form(hull)
        S, C_A = self._constants(f)
        # Friction, and with it the wake, would grow without bound as the ship comes to rest.
        tested = np.maximum(speed, _RANGES["envelope"]["froude"][0] * sqrt(G * f.L))
        C_V = formulas.viscous_coefficient(f, S, C_A, tested * f.L / water.viscosity)
        if stern.shafts > 1:
            terms = formulas.twin_screw(f, C_V, stern.diameter, stern.pitch_ratio)
        elif self.open_stern:
            terms = formulas.open_stern(f, C_V)
        else:
            terms = formulas.single_screw(f, S, C_V, stern.diameter, stern.area_ratio)
        notes = (Note("the propulsion factors are Holtrop's for twin screws", stern.shafts > 2, out_of_range=True),)
        return Interaction(Factors(terms["w"], terms["t"], terms["eta_R"]), notes, terms | {"C_V": C_V})

    def ranges(self, hull: Dimensions, resistance: Resistance) -> list[Range]:
        values = _proportions(self.form(hull)) | {"froude": float(resistance.terms["Fn"])}
        rows: Mapping[str, Any] = {"The whole method": _RANGES["envelope"]} | _RANGES["types"]
        return [
            Range(label, values[name], {title: tuple(row[name]) for title, row in rows.items()})
            for name, label in PROPORTIONS.items()
        ]


def _proportions(f: Form) -> dict[str, float]:
    return {"prismatic": f.C_P, "length_beam": f.L / f.B, "beam_draught": f.B / f.T}


def _outside_range(f: Form) -> dict[str, float]:
    """The proportions that lie outside those of the whole method."""
    envelope = _RANGES["envelope"]
    return {
        name: value
        for name, value in _proportions(f).items()
        if not envelope[name][0] <= round(value, 3) <= envelope[name][1]
    }


def _has_keel(f: Form) -> bool:
    """Whether it has the proportions of a yacht whose draught is that of its keel."""
    return f.L < _LONGEST_YACHT_M and f.C_B < WITH_KEEL_BELOW and f.B / f.T < 4


def _total(terms: Terms) -> Array:
    return np.asarray(sum(terms[symbol] for symbol in _COMPONENTS.values()))


def _outside_domain(f: Form) -> str:
    """Why the formulas mean nothing for a hull; empty if they do."""
    if min(f.T_F, f.T_A) <= 0:
        return f"The trim (stern_trim_m, {f.T_A - f.T_F:g} m) must be less than twice the draught, {f.T:g} m."
    if f.C_B >= 0.95:
        limit = "No hull has one above 1" if f.C_B > 1 else "Holtrop's method needs one below 0.95"
        return (
            f"The block coefficient is {f.C_B:.3g}. {limit}: lower the displacement, or raise the length, beam or "
            "draught."
        )
    if not 0.25 < f.C_P < 0.95:
        return (
            f"The prismatic coefficient is {f.C_P:.3g} (block coefficient {f.C_B:.3g} over midship coefficient "
            f"{f.C_M:.3g}), and Holtrop's method needs 0.25 to 0.95. Check the displacement against the dimensions."
        )
    if f.L_R <= 0 or 0.0225 * abs(f.lcb) >= 1 - f.C_P:
        return (
            f"The centre of buoyancy (lcb_percent, {f.lcb:.3g}) is too far from midships for Holtrop's formulas at a "
            f"prismatic coefficient of {f.C_P:.3g}. Give one nearer to 0."
        )
    if f.C_P1 >= 1:
        return (
            f"The afterbody's prismatic coefficient is {f.C_P1:.3g}, and Holtrop's method needs one below 1. Lower the "
            "displacement, or move the centre of buoyancy (lcb_percent) forward."
        )
    if f.c_5 <= 0:
        return f"The transom (transom_area_m2, {f.A_T:g} m²) must be smaller than the midship section."
    if f.A_BT and f.T_F - f.h_B - 0.25 * sqrt(f.A_BT) <= 0:
        return "The bulb breaks the surface: lower bulb_height_m or bulb_area_m2, or raise the draught."
    if formulas.wetted_area(f) <= 0:
        return f"Beam over draught is {f.B / f.T:.3g}, so high that Holtrop's wetted area has no value."
    return ""

"""The resistance and trim of a prismatic planing hull, by Savitsky (1964). Angles τ and β are in degrees."""

from math import cos, radians, sqrt, tan

import numpy as np

from ..errors import InputError
from ..model.fields import Flag, Quantity
from ..notes import Note, Notes
from ..numerics import Array, Real, find_root
from ..units import AIR_DENSITY, GRAVITY
from ..water import Water
from .friction import schoenherr
from .method import Dimensions, Factors, Interaction, Range, Resistance, ResistanceMethod, Stern, check_block

LEAST_SPEED_COEFFICIENT = 0.6
_TRIMS = (15.0, 0.5)
_NEWTON_STEPS = 8
_RANGES = {
    "C_v": ("Speed coefficient", 1.0, 13.0),
    "tau": ("Trim (°)", 2.0, 15.0),
    "lam": ("Wetted length over beam", 0.0, 4.0),
    "beta": ("Deadrise (°)", 0.0, 30.0),
}


def lift_per_trim(lam: Array, C_v: Array) -> Array:
    """``CL0 / τ^1.1 = 0.0120 λ^0.5 + 0.0055 λ^2.5 / Cv²``, for a flat plate of wetted length λ beams."""
    return np.asarray(np.sqrt(lam) * (0.0120 + 0.0055 * (lam / C_v) ** 2))


def with_deadrise(flat_lift: Array, beta: float) -> Array:
    """``CLβ = CL0 − 0.0065 β CL0^0.6``."""
    return np.asarray(flat_lift - 0.0065 * beta * flat_lift**0.6)


def flat_lift_for(lift: Array, beta: float) -> Array:
    """The inverse of `with_deadrise`, by Newton's method."""
    flat = 2 * lift + 0.3
    for _ in range(_NEWTON_STEPS):
        flat = flat - (with_deadrise(flat, beta) - lift) / (1 - 0.0039 * beta * flat**-0.4)
    return flat


def length_for(lift: Array, C_v: Array) -> Array:
    """The inverse of `lift_per_trim`, by Newton's method on logarithms, from the less of what each term alone needs."""
    lam = np.minimum((lift / 0.0120) ** 2, (lift * C_v**2 / 0.0055) ** 0.4)
    for _ in range(_NEWTON_STEPS // 2):
        static = 0.0055 * (lam / C_v) ** 2
        lam = lam * (lift / lift_per_trim(lam, C_v)) ** (1 / (0.5 + 2 * static / (0.0120 + static)))
    return np.asarray(lam)


def porpoising_trim(lift: Real, beta: float) -> Array:
    """The trim above which the hull porpoises: a fit to Savitsky's chart, for β to 20° and √(CLβ/2) of 0.13 to 0.3.

    >>> round(float(porpoising_trim(0.06927, 10)), 2)
    4.44
    """
    x = np.sqrt(lift / 2)
    return np.asarray(-1.87 + 12.54 * x + 80.87 * x**2 + 0.193 * beta - 0.0017 * beta**2 - 0.3125 * beta * x)


def hump_factor(volume_froude: Real, lcg_over_beam: float) -> Array:
    """Blount and Fox's (1976) factor on resistance, for a volume Froude number from 1.

    >>> round(float(hump_factor(3.787, 29 / 14)), 4)
    0.9952
    """
    beyond = volume_froude - 0.85
    return np.asarray(0.98 + 2 * lcg_over_beam**1.45 * np.exp(-2 * beyond) - 3 * lcg_over_beam * np.exp(-3 * beyond))


def planing_scatter(volume_froude: Real) -> Array:
    """The typical scatter: 15 % before planing, and 10 % from a volume Froude number of 3."""
    return np.asarray(np.interp(volume_froude, (2, 3), (0.15, 0.10)))


class Savitsky(ResistanceMethod):
    """A hard-chine planing hull. Of the hull's own dimensions it needs the displacement and the length."""

    key = "savitsky"
    title = "Savitsky (planing)"
    for_fast_craft = True

    chine_beam_m = Quantity(
        None, bounds=(0.02, 50), label="Chine beam", doc="The mean over the wetted length. Empty means 0.9 of the beam."
    )
    deadrise_deg = Quantity(15.0, bounds=(0, 45), softbounds=(0, 30), label="Deadrise", doc="Of the bottom.")
    lcg_m = Quantity(
        None,
        bounds=(0.01, 200),
        label="LCG",
        doc="The centre of gravity, forward of the transom. Empty means 0.4 of the length.",
    )
    vcg_m = Quantity(
        None,
        bounds=(0, 30),
        step=0.01,
        label="VCG",
        doc="The centre of gravity above the keel. Empty means that friction acts through it.",
    )
    shaft_angle_deg = Quantity(
        0.0, bounds=(-10, 30), softbounds=(0, 16), label="Shaft angle", doc="To the keel, with thrust pointing up."
    )
    thrust_offset_m = Quantity(
        0.0,
        bounds=(-10, 10),
        softbounds=(-1, 1),
        label="Thrust offset",
        doc="How far the line of thrust passes below the centre of gravity.",
    )
    roughness_allowance = Quantity(
        0.0004, bounds=(0, 0.005), softbounds=(0, 0.001), label="Roughness ΔCF", doc="Savitsky takes 0.0004."
    )
    hump_factor = Flag(False, label="Hump factor", doc="Blount and Fox's correction for the speeds before planing.")
    appendage_drag_percent = Quantity(
        0.0,
        bounds=(0, 100),
        softbounds=(0, 30),
        label="Appendage drag",
        doc="Of shafts, brackets and rudders, as a share of the bare hull's resistance.",
    )
    air_drag_area_m2 = Quantity(
        0.0,
        bounds=(0, 1000),
        step=0.1,
        label="Air drag area",
        doc="The frontal area above water times its drag coefficient, which is about 0.7.",
    )

    def estimates(self, hull: Dimensions) -> dict[str, float]:
        beam = self.chine_beam_m or 0.9 * hull.beam
        friction_line = beam / 4 * tan(radians(self.deadrise_deg))
        return {"chine_beam_m": beam, "lcg_m": self.lcg_m or 0.4 * hull.length, "vcg_m": friction_line}

    def check(self, hull: Dimensions) -> None:
        check_block(hull)
        if self.lcg_m and self.lcg_m >= hull.length:
            raise InputError(
                f"The centre of gravity (lcg_m, {self.lcg_m:g} m) must lie within the length, {hull.length:g} m."
            )

    @np.errstate(all="ignore")
    def _equilibrium(self, hull: Dimensions, water: Water, speed: Array) -> dict[str, Real]:
        """The wetted length at which the moments about the centre of gravity balance, and all that follows from it."""
        given, rho, beta = self.estimates(hull), water.density, self.deadrise_deg
        b, LCG, W = given["chine_beam_m"], given["lcg_m"], hull.volume * rho * GRAVITY
        a, f = 0.0 if self.vcg_m is None else self.vcg_m - given["vcg_m"], self.thrust_offset_m
        C_v, C_Lb = speed / sqrt(GRAVITY * b), W / (rho / 2 * (speed * b) ** 2)
        C_L0 = flat_lift_for(C_Lb, beta)

        def centre(lam: Array) -> Array:
            return np.asarray(lam * b * (0.75 - 1 / (5.21 * (C_v / lam) ** 2 + 2.39)))

        def attitude(lam: Array) -> dict[str, Array]:
            tau = (C_L0 / lift_per_trim(lam, C_v)) ** (1 / 1.1)
            theta = np.radians(tau)
            dynamic = with_deadrise(0.0120 * np.sqrt(lam) * tau**1.1, beta)
            V_m = speed * np.sqrt(np.maximum(1 - dynamic / (lam * np.cos(theta)), 0))
            C_F, S = schoenherr(V_m * lam * b / water.viscosity), lam * b**2 / cos(radians(beta))
            l_p = centre(lam)
            D_f = rho / 2 * V_m**2 * S * (C_F + self.roughness_allowance)
            pressure = (1 - np.sin(theta) * np.sin(theta + radians(self.shaft_angle_deg))) / np.cos(theta)
            moment = W * (pressure * (LCG - l_p) - f * np.sin(theta)) + D_f * (a - f)
            return dict(tau=tau, theta=theta, V_m=V_m, C_F=C_F, S=S, l_p=l_p, D_f=D_f, moment=moment)

        ends = length_for(np.multiply.outer(np.power(_TRIMS, -1.1), C_L0), C_v)
        if a == f == 0:  # Every other force passes through the centre of gravity, so the pressure's must too.
            lam = find_root(lambda lam: LCG - centre(lam), *ends)
        else:
            lam = find_root(lambda lam: attitude(lam)["moment"], *ends)
        constants: dict[str, Real] = {"b": b, "LCG": LCG, "W": W, "beta": beta, "V_p": speed}
        return constants | {"C_v": C_v, "C_Lb": C_Lb, "C_L0": C_L0, "lam": lam} | attitude(lam)

    @np.errstate(all="ignore")
    def resistance(self, hull: Dimensions, water: Water, speed: Array) -> Resistance:
        slowest = LEAST_SPEED_COEFFICIENT * sqrt(GRAVITY * self.estimates(hull)["chine_beam_m"])
        t = self._equilibrium(hull, water, np.asarray(np.maximum(speed, slowest)))
        t["Fn_V"] = t["V_p"] / sqrt(GRAVITY * hull.volume ** (1 / 3))
        t["M"] = hump_factor(np.maximum(t["Fn_V"], 1.0), float(t["LCG"] / t["b"])) if self.hump_factor else 1.0
        t["R_pressure"], t["R_friction"] = t["W"] * np.tan(t["theta"]), t["D_f"] / np.cos(t["theta"])
        spray_root = t["b"] * tan(radians(self.deadrise_deg)) / (2 * np.pi * np.tan(t["theta"]))
        t["L_K"], t["L_C"] = t["lam"] * t["b"] + spray_root, t["lam"] * t["b"] - spray_root
        t["tau_limit"] = porpoising_trim(t["C_Lb"], self.deadrise_deg)

        bare, slowed = t["R_pressure"] + t["R_friction"], (speed / t["V_p"]) ** 2
        forces = {
            "friction": t["R_friction"],
            "pressure": t["R_pressure"],
            "hump": (t["M"] - 1) * bare,
            "appendage": self.appendage_drag_percent / 100 * t["M"] * bare,
        }
        components = {name: np.where(speed > 0, force * slowed, 0.0) for name, force in forces.items()}
        components["air"] = np.asarray(AIR_DENSITY / 2 * speed**2 * self.air_drag_area_m2)
        total, planing = np.asarray(sum(components.values())), speed >= slowest
        attitude = {
            "trim_deg": t["tau"],
            "porpoising_trim_deg": np.where(t["C_Lb"] <= 2 * 0.3**2, t["tau_limit"], np.nan),
            "wetted_length_ratio": t["lam"],
            "keel_length_m": t["L_K"],
            "chine_length_m": np.maximum(t["L_C"], 0),
            "wetted_area_m2": t["S"],
        }
        columns = {name: np.where(planing, value, np.nan) for name, value in attitude.items()}
        columns["speed_coefficient"] = t["C_v"] * speed / t["V_p"]
        return Resistance(
            total, Notes(self._notes(hull, t, speed, total)), components, columns, t, planing_scatter(t["Fn_V"])
        )

    def _notes(self, hull: Dimensions, t: dict[str, Real], speed: Array, total: Array) -> list[Note]:
        planing = speed >= t["V_p"]
        left_out = [
            name
            for name, value in (("appendages", self.appendage_drag_percent), ("air", self.air_drag_area_m2))
            if not value
        ]
        guessed = [name for name, value in (("chine beam", self.chine_beam_m), ("LCG", self.lcg_m)) if value is None]
        untested = {
            "the hull is too slow to plane (Cv under 0.6), so resistance is scaled with V²": ~planing & (speed > 0),
            "the keel is wetted beyond the hull's length": planing & (t["L_K"] > hull.length),
            "the chines are dry": planing & (t["L_C"] < 0),
            "the hump factor is held at its value for a volume Froude number of 1": (
                self.hump_factor & planing & (t["Fn_V"] < 1)
            ),
            "the hump factor is for an LCG up to 0.46 of the length": self.hump_factor
            and t["LCG"] > 0.46 * hull.length,
        } | {
            f"the {label.lower().removesuffix(' (°)')} is outside Savitsky's range ({low:g} to {high:g})": (
                planing & ((t[name] < low) | (t[name] > high))
            )
            for name, (label, low, high) in _RANGES.items()
        }
        return [
            Note("no solution: no trim from 0.5° to 15° balances the hull", np.isnan(total) & np.isfinite(speed)),
            Note("the trim is above the porpoising limit", planing & (t["tau"] > t["tau_limit"])),
            *(Note(text, where, out_of_range=True) for text, where in untested.items()),
            Note(f"{'bare hull: ' * (len(left_out) == 2)}no drag of {' or '.join(left_out)}", bool(left_out)),
            Note(f"assumed: the {' and the '.join(guessed)}", bool(guessed)),
        ]

    def interaction(self, hull: Dimensions, water: Water, speed: Array, stern: Stern) -> Interaction:
        """Usual for open shafts under a flat bottom. The part of the thrust that points upward counts as deduction."""
        return Interaction(Factors(0.03, 1 - 0.95 * cos(radians(self.shaft_angle_deg)), 1.0))

    def ranges(self, hull: Dimensions, resistance: Resistance) -> list[Range]:
        terms = {**resistance.terms, "C_v": resistance.columns["speed_coefficient"]}
        return [
            Range(label, float(terms[name]), {"Savitsky's data": (low, high)})
            for name, (label, low, high) in _RANGES.items()
        ]

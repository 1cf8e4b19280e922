"""The regressions of Holtrop and Mennen (1982) and Holtrop (1984), under the papers' own symbols. All in SI.

Each function returns every term that it found, so that the working can show them.
"""

from dataclasses import dataclass
from math import exp, sqrt

import numpy as np

from ..numerics import Array, Real
from .friction import ittc_1957

G = 9.81
"""The gravity that the regressions were made with."""

Terms = dict[str, Real]


@dataclass(frozen=True)
class Form:
    """A hull as the regressions see it. Coefficients are on the waterline length."""

    L: float
    B: float
    T_F: float
    T_A: float
    nabla: float
    C_M: float
    C_WP: float
    lcb: float
    """In per cent of L, forward of its middle."""
    C_stern: float
    A_BT: float
    h_B: float
    A_T: float
    S_APP: float
    k_app: float
    """The appendages' 1 + k2."""
    edition: int

    @property
    def T(self) -> float:
        """The mean draught."""
        return (self.T_F + self.T_A) / 2

    @property
    def C_B(self) -> float:
        """The block coefficient."""
        return self.nabla / (self.L * self.B * self.T)

    @property
    def C_P(self) -> float:
        """The prismatic coefficient."""
        return self.C_B / self.C_M

    @property
    def L_R(self) -> float:
        """The length of the run."""
        return self.L * (1 - self.C_P + 0.06 * self.C_P * self.lcb / (4 * self.C_P - 1))

    @property
    def C_P1(self) -> float:
        """The prismatic coefficient of the afterbody."""
        return 1.45 * self.C_P - 0.315 - 0.0225 * self.lcb

    @property
    def c_5(self) -> float:
        """What a transom leaves of the wave resistance."""
        return 1 - 0.8 * self.A_T / (self.B * self.T * self.C_M)

    @property
    def c_2(self) -> float:
        """What a bulb leaves of the wave resistance."""
        if not self.A_BT:
            return 1.0
        c_3 = 0.56 * self.A_BT**1.5 / (self.B * self.T * (0.31 * sqrt(self.A_BT) + self.T_F - self.h_B))
        return exp(-1.89 * sqrt(c_3))


def wetted_area(f: Form) -> float:
    """The wetted area of the bare hull."""
    fullness = 0.453 + 0.4425 * f.C_B - 0.2862 * f.C_M - 0.003467 * f.B / f.T + 0.3696 * f.C_WP
    return f.L * (2 * f.T + f.B) * sqrt(f.C_M) * fullness + 2.38 * f.A_BT / f.C_B


def entrance_angle(f: Form) -> float:
    """The half angle of entrance, in degrees."""
    return 1 + 89 * exp(
        -((f.L / f.B) ** 0.80856)
        * (1 - f.C_WP) ** 0.30484
        * (1 - f.C_P - 0.0225 * f.lcb) ** 0.6367
        * (f.L_R / f.B) ** 0.34574
        * (100 * f.nabla / f.L**3) ** 0.16302
    )


def form_factor(f: Form) -> float:
    """k1: the viscous pressure resistance of the bare hull, as a share of its friction."""
    if f.edition == 1984:
        shape = (f.B / f.L) ** 1.06806 * (f.T / f.L) ** 0.46106 * (f.L / f.L_R) ** 0.121563
        shape *= (f.L**3 / f.nabla) ** 0.36486 * (1 - f.C_P) ** -0.604247
        return float(0.93 + 0.487118 * (1 + 0.011 * f.C_stern) * shape - 1)
    depth = f.T / f.L
    c_12 = depth**0.2228446 if depth > 0.05 else 48.20 * max(depth - 0.02, 0) ** 2.078 + 0.479948
    shape = (f.B / f.L_R) ** 0.92497 * (0.95 - f.C_P) ** -0.521448 * (1 - f.C_P + 0.0225 * f.lcb) ** 0.6906
    return float((1 + 0.003 * f.C_stern) * (0.93 + c_12 * shape) - 1)


def correlation_allowance(f: Form, roughness: float) -> float:
    """CA, which holds the standard roughness of 150 µm and the drag of still air."""
    shallow_bow = 0.003 * sqrt(f.L / 7.5) * f.C_B**4 * f.c_2 * (0.04 - min(f.T_F / f.L, 0.04))
    rougher = (0.105 * roughness ** (1 / 3) - 0.005579) / f.L ** (1 / 3) if roughness > 150e-6 else 0.0
    return float(0.006 * (f.L + 100) ** -0.16 - 0.00205 + shallow_bow + max(rougher, 0.0))


@np.errstate(all="ignore")
def waves(f: Form, i_E: float, rho: float, Fn: Array) -> Terms:
    """The wave resistance RW. In the 1984 edition it is NaN above Fn 0.4 for a hull with L/B under 2."""
    beam, slenderness, C_P = f.B / f.L, f.L**3 / f.nabla, f.C_P
    c_7 = 0.229577 * beam**0.33333 if beam < 0.11 else beam if beam <= 0.25 else 0.5 - 0.0625 / beam
    c_1 = 2223105 * c_7**3.78613 * (f.T / f.B) ** 1.07961 * (90 - i_E) ** -1.37565
    c_15 = -1.69385 + (np.clip(slenderness, 512, 1726.91) ** (1 / 3) - 8) / 2.36 if slenderness <= 1726.91 else 0.0
    c_16 = 8.07981 * C_P - 13.8673 * C_P**2 + 6.984388 * C_P**3 if C_P <= 0.8 else 1.73014 - 0.7067 * C_P
    m_1 = 0.0140407 * f.L / f.T - 1.75254 * f.nabla ** (1 / 3) / f.L - 4.79323 * beam - c_16
    lam = 1.446 * C_P - 0.03 * min(f.L / f.B, 12)
    terms: Terms = {"c_7": c_7, "c_1": c_1, "c_15": c_15, "c_16": c_16, "m_1": m_1, "lam": lam}

    def resistance(c: float, m: float, hump: Real, Fn: Real) -> Array:
        return np.asarray(c * f.c_2 * f.c_5 * f.nabla * rho * G * np.exp(m * Fn**-0.9 + hump * np.cos(lam / Fn**2)))

    Fn = np.maximum(Fn, 1e-3)
    if f.edition == 1982:
        m_2 = c_15 * C_P**2 * np.exp(-0.1 / Fn**2)
        return terms | {"m_2": m_2, "R_W": resistance(c_1, m_1, m_2, Fn)}

    def m_4(Fn: Real) -> Array:
        return np.asarray(0.4 * c_15 * np.exp(-0.034 * Fn**-3.29))

    c_17 = 6919.3 * f.C_M**-1.3346 * slenderness**-2.00977 * np.float64(f.L / f.B - 2) ** 1.40692
    m_3 = -7.2035 * beam**0.326869 * (f.T / f.B) ** 0.605375
    low, high = np.minimum(Fn, 0.4), np.maximum(Fn, 0.55)
    R_WA, R_WB = resistance(c_1, m_1, m_4(low), low), resistance(c_17, m_3, m_4(high), high)
    R_W = np.where(Fn <= 0.4, R_WA, R_WA + np.minimum((10 * Fn - 4) / 1.5, 1) * (R_WB - R_WA))
    return terms | {"c_17": c_17, "m_3": m_3, "m_4": m_4(Fn), "R_WA": R_WA, "R_WB": R_WB, "R_W": R_W}


def bulb(f: Form, rho: float, V: Array) -> Terms:
    """RB: the resistance of a bulb near the surface."""
    if not f.A_BT:
        return {"R_B": 0 * V}
    Fn_i = V / np.sqrt(G * (f.T_F - f.h_B - 0.25 * sqrt(f.A_BT)) + 0.15 * V**2)
    emergence = exp(-3 * (f.T_F - 1.5 * f.h_B) ** 2 / (0.56**2 * f.A_BT))  # exp(−3 / PB²), without its pole
    return {"Fn_i": Fn_i, "R_B": 0.11 * emergence * Fn_i**3 * f.A_BT**1.5 * rho * G / (1 + Fn_i**2)}


def transom(f: Form, q: Array, V: Array) -> Terms:
    """RTR: the resistance of a transom, until it runs dry."""
    if not f.A_T:
        return {"R_TR": 0 * V}
    Fn_T = V / sqrt(2 * G * f.A_T / (f.B + f.B * f.C_WP))
    c_6 = 0.2 * np.maximum(1 - 0.2 * Fn_T, 0)
    return {"Fn_T": Fn_T, "c_6": c_6, "R_TR": q * f.A_T * c_6}


def viscous_coefficient(f: Form, S: float, C_A: float, reynolds: Array) -> Array:
    """CV, with the form factors of hull and appendages weighted by their areas."""
    bare = 1 + form_factor(f)
    return np.asarray((bare + (f.k_app - bare) * f.S_APP / (S + f.S_APP)) * ittc_1957(reynolds) + C_A)


@np.errstate(all="ignore")
def single_screw(f: Form, S: float, C_V: Array, D: Real, area_ratio: Real) -> Terms:
    """w, t and ηR behind a conventional stern."""
    L, B, T_A, C_P, C_B = f.L, f.B, f.T_A, f.C_P, f.C_B
    c_8 = (S + f.S_APP) / (L * D) * (B / T_A if B / T_A <= 5 else (7 * B / T_A - 25) / (B / T_A - 3))
    c_9 = np.where(c_8 <= 28, c_8, 32 - np.divide(16, c_8 - 24))
    c_11 = np.where(T_A / D <= 2, T_A / D, 0.0833333 * (T_A / D) ** 3 + 1.33333)
    viscous, potential = c_11 * C_V / (1 - f.C_P1), sqrt(B / (L * (1 - f.C_P1)))
    terms: Terms = {"c_9": c_9, "c_11": c_11, "eta_R": 0.9922 - 0.05908 * area_ratio + 0.07424 * (C_P - 0.0225 * f.lcb)}
    if f.edition == 1984:
        if C_P < 0.7:
            c_19 = 0.12997 / (0.95 - C_B) - 0.11056 / (0.95 - C_P)
        else:
            c_19 = 0.18567 / (1.3571 - f.C_M) - 0.71276 + 0.38648 * C_P
        w = c_9 * C_V * L / T_A * (0.050776 + 0.93405 * viscous) + 0.27915 * potential + c_19
        t = 0.25014 * (B / L) ** 0.28956 * (sqrt(B * f.T) / D) ** 0.2624 / (1 - C_P + 0.0225 * f.lcb) ** 0.01762
        return terms | {"c_19": c_19, "w": (1 + 0.015 * f.C_stern) * w, "t": t + 0.0015 * f.C_stern}
    w = c_9 * C_V * L / T_A * (0.0661875 + 1.21756 * viscous) + 0.24558 * potential
    w = w - 0.09726 / (0.95 - C_P) + 0.11434 / (0.95 - C_B) + (0.75 * C_V + 0.002) * f.C_stern
    c_10 = B / L if L / B >= 5.2 else 0.25 - 0.003328402 / (B / L - 0.134615385)
    t = 0.001979 * L / (B - B * f.C_P1) + 1.0585 * c_10 - 0.00524 - 0.1418 * D**2 / (B * f.T)
    return terms | {"c_10": c_10, "w": w, "t": t + 0.0015 * f.C_stern}


def open_stern(f: Form, C_V: Array) -> Terms:
    """w, t and ηR of a single screw on an open shaft. They rest on few models."""
    return {"w": 0.3 * f.C_B + 10 * C_V * f.C_B - 0.1, "t": 0.1, "eta_R": 0.98}


def twin_screw(f: Form, C_V: Array, D: Real, pitch_ratio: Real) -> Terms:
    """w, t and ηR of twin screws."""
    size = D / sqrt(f.B * f.T)
    return {
        "w": 0.3095 * f.C_B + 10 * C_V * f.C_B - 0.23 * size,
        "t": 0.325 * f.C_B - 0.1885 * size,
        "eta_R": 0.9737 + 0.111 * (f.C_P - 0.0225 * f.lcb) - 0.06325 * pitch_ratio,
    }

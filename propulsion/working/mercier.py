"""The working of Mercier and Savitsky's method, and of its join to Savitsky's."""

from dataclasses import replace
from typing import cast

from ..hull.mercier import FIRST, LAST, PLANING, MercierSavitsky, TransomForm
from ..studies.assessment import Assessment
from ..units import AIR_DENSITY
from . import savitsky
from .regressions import begin, input_step
from .steps import Section

_JOIN = "this project's join"


def resistance(ship: Assessment) -> list[Section]:
    """The regression, then the planing hull if the speed calls for it, and the sum."""
    f: TransomForm
    f, section = begin(ship, "Mercier and Savitsky 1973")
    method, found = cast(MercierSavitsky, ship.ship.hull.resistance), ship.running.resistance
    section.term(
        "volume_froude_number", "Volume Froude number", "Fn_V = V / sqrt(g * nabla**(1 / 3))", source="definition"
    )
    Fn_V = section.known["Fn_V"]
    planes = Fn_V > LAST and not method.round_bilge
    sections = [section]
    if not (planes and Fn_V >= PLANING):
        _regression(ship, section, f)
    if planes:
        section.title = "Before planing"
        hull = ship.ship.hull
        bare = hull.copy(resistance=method.planing(hull.dimensions(ship.ship.water)).copy())
        planing = savitsky.resistance(Assessment(ship.ship.copy(hull=bare)))
        planing[-1].title = "Savitsky's bare hull"
        planing[-1].steps[-1] = replace(planing[-1].steps[-1], name="planing_kn", symbol="R_S")
        section = Section("Resistance", _JOIN, section.known)
        sections += [*planing, section]
        _join(section)
    else:
        scaled = "R_e" if FIRST <= Fn_V <= LAST else "R_e * (Fn_V / Fn_e)**2"
        section.term("bare_hull_kn", "The bare hull", f"R_hull = {scaled}")
    section.given(k_app=method.appendage_drag_percent / 100, rho_air=AIR_DENSITY, A=method.air_drag_area_m2)
    section.add(
        "appendage_kn",
        "Appendage drag",
        "R_APP = k_app * R_hull",
        found.components["appendage"],
        source="the given share",
    )
    area = "A is the frontal area times its drag coefficient."
    section.add("air_kn", "Air drag", "R_air = rho_air * V**2 * A / 2", found.components["air"], area, "definition")
    section.add("resistance_kn", "Total resistance", "R = R_hull + R_APP + R_air", found.total)
    return sections


def _regression(ship: Assessment, section: Section, f: TransomForm) -> None:
    section.given(B=ship.ship.hull.beam_m, T=ship.ship.hull.draught_m)
    section.add("x", "Inverse of the slenderness", "X = nabla**(1 / 3) / L", f.X)
    input_step(ship, section, "chine_beam_m", "b", "B")
    section.add("z", "Loading of the beam", "Z = nabla / b**3", f.Z)
    input_step(ship, section, "entrance_angle_deg", "i_E")
    input_step(ship, section, "transom_ratio", "W")
    area = "2.262 * nabla**(2 / 3) / sqrt(X) * (1 + 0.046 * B / T + 0.00287 * (B / T)**2)"
    input_step(ship, section, "wetted_area_m2", "S", area)
    section.term("table_froude_number", "Froude number in the table", "Fn_e", "The nearest from 1 to 2.")
    table = "Of a craft of 100,000 lbf: a sum over products of X, Z, W and √(2 iE), read between the table's rows."
    section.term("standard_ratio", "Resistance over weight", "r_0", table)
    section.term(
        "standard_friction",
        "That craft's friction coefficient",
        "C_F0",
        "At Re = 1.75 × 10⁷ Fn / X.",
        "Schoenherr 1932",
    )
    section.term("friction_coefficient", "This craft's", "C_F", source="Schoenherr 1932")
    section.term(
        "dynamic_pressure_kpa", "Dynamic pressure", "q = rho * Fn_e**2 * g * nabla**(1 / 3) / 2", source="definition"
    )
    section.term(
        "regression_kn", "Resistance at that Froude number", "R_e = rho * g * nabla * r_0 + q * S * (C_F + C_A - C_F0)"
    )


def _join(section: Section) -> None:
    if section.known["Fn_V"] >= PLANING:
        section.term(
            "bare_hull_kn", "The bare hull", "R_hull = R_S", "From a volume Froude number of 3 it is Savitsky's."
        )
        return
    section.term(
        "join_ratio", "The two methods' ratio", "k = R_e / R_2", "R2 is Savitsky's at a volume Froude number of 2."
    )
    section.term("join_share", "The way from there to 3", "s = 3 * (Fn_V - 2)**2 - 2 * (Fn_V - 2)**3")
    section.term("bare_hull_kn", "The bare hull", "R_hull = R_S * (1 + (k - 1) * (1 - s))")

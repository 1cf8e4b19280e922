"""The working of the blades' least thickness."""

from ..notes import sentence
from ..propeller.thickness_rule import LOAD_CONSTANTS, MATERIALS, RADII, SPIN_CONSTANTS
from ..ship import Ship
from ..studies.running.blade_thickness import ESTIMATE, Thickness
from ..units import Units
from .steps import Section, Working

PLACES = ("root", "outer")
"""What the rule's radii are called in the names of steps and key figures."""
_RULE = "the China Classification Society's rule"
_OWN_UNITS = "The rule has its own units: kW, rpm, metres and degrees go in, and millimetres come out."


def _at_radius(thickness: Thickness, at: int) -> Section:
    screw, terms, material = thickness.screw, thickness.terms, MATERIALS[thickness.material]
    k1, k2, k3, k4 = (f"{each:g}" for each in LOAD_CONSTANTS[at])
    k5, k6, k7, k8 = (f"{each:g}" for each in SPIN_CONSTANTS[at])
    shape = "the Wageningen B outline, as a stand-in" if thickness.borrowed else "the series' outline"
    section = Section(f"The blades' thickness at {RADII[at]:g} R", _RULE)
    section.given(
        P_B=thickness.power_kw,
        N=thickness.rpm,
        Z=screw.blades,
        D=screw.diameter,
        PD=screw.pitch_ratio,
        a=thickness.expanded_ratio,
        ε=thickness.rake_deg,
        G=material.density,
        K=material.strength,
    )
    section.add("chord_m", "Chord", "b", thickness.chord[at], source=shape, unit="m")
    section.add("a1", "Factor of the load", f"A_1 = ({k1} - {k2} / PD) / PD + {k3} / PD - {k4}", terms.a1[at])
    section.add(
        "y",
        "Load of the power",
        "Y = 1.36 * A_1 * P_B / (Z * b * N)",
        terms.y[at],
        "The rated power is in kW, and N is the propeller's rpm at the engine's rating.",
    )
    section.add(
        "a2",
        "Factor of centrifugal force",
        f"A_2 = ({k5} + {k6} * ε) / PD + {k7} * ε + {k8}",
        terms.a2[at],
        "ε is the rake in degrees.",
    )
    section.add(
        "x",
        "Strength that centrifugal force takes",
        "X = A_2 * G * a * N**2 * D**3 / (10**10 * Z * b)",
        terms.x[at],
        "G is the material's density in g/cm³, and a the expanded area ratio.",
    )
    section.add(
        f"{PLACES[at]}_least_mm",
        "Least thickness",
        "t = sqrt(Y / (K - X))",
        terms.least_mm[at],
        f"K stands for the material's strength. {ESTIMATE}",
    )
    section.add(f"{PLACES[at]}_series_mm", "The series' thickness", "t_s", thickness.series_mm[at], source=shape)
    if notes := thickness.notes.of_row(at, RADII.shape):
        section.conclusion = sentence(str(notes))
    return section


def thickness_sections(ship: Ship) -> list[Section]:
    """One for each radius of the rule."""
    thickness = Thickness.of_ship(ship)
    return [_at_radius(thickness, at) for at in range(len(RADII))]


def of_thickness(ship: Ship, units: Units) -> Working:
    """The least thickness of a ship's blades."""
    return Working(f"The thickness of the blades of {ship.name}", thickness_sections(ship), units, _OWN_UNITS)

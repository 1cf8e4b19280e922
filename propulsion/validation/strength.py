"""Checks of the blades' least thickness. No published example of the rule was found."""

from collections.abc import Iterator
from math import sqrt

from ..engine.model import Engine
from ..propeller.model import Propeller
from ..ship import Ship
from ..studies.running.blade_thickness import Thickness
from ..units import KILO
from .check import Check, Source


def _au5_65(material: str) -> Thickness:
    propeller = Propeller(
        series="mau", blades=5, area_ratio=0.65, diameter_m=5.747, pitch_ratio=0.782, rake_deg=10, material=material
    )
    return Thickness.of_ship(Ship(propeller=propeller, engine=Engine(rated_power_kw=8650, rated_rpm=118.5)))


def _by_abs(thickness: Thickness) -> float:
    """At 0.25 R in mm, in nickel-aluminium bronze, without that rule's terms for rake and centrifugal force."""
    pitch, chord_mm = float(thickness.screw.pitch_ratio), KILO * thickness.chord[0]
    load = (1 + 6 / pitch + 4.3 * pitch) * thickness.power_kw
    return 345.4 * sqrt(load / (0.1 * (1 + 1.5 * pitch) * 2.62 * chord_mm * thickness.rpm * thickness.screw.blades))


def thickness() -> Iterator[Check]:
    """An AU5-65 of 5.747 m that takes 8,650 kW at 118.5 rpm, with 10° of rake."""
    nickel, manganese = _au5_65("nickel-aluminium-bronze"), _au5_65("manganese-bronze")
    worked = Source("Blade thickness", "The class formula, worked separately for an AU5-65", "constructed")
    yield worked.check("Least at 0.25 R, nickel-aluminium bronze", 181.2, nickel.least_mm[0], "mm")
    yield worked.check("Least at 0.6 R, nickel-aluminium bronze", 88.8, nickel.least_mm[1], "mm")
    yield worked.check("Least at 0.25 R, manganese bronze", 229, manganese.least_mm[0], "mm")
    rival = Source(worked.subject, "The ABS rule as OpenProp has it, for the same propeller", "constructed")
    cause = "It is another society's rule, and is taken without its terms for rake and centrifugal force."
    yield rival.check("Least at 0.25 R, against another rule", _by_abs(nickel), nickel.least_mm[0], "mm", cause)

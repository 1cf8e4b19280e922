"""Checks of the resistance methods against tanks, and of the later methods' formulas."""

from collections.abc import Iterator
from math import sqrt
from typing import Any

from ..hull.delft import Delft
from ..hull.guldhammer import GuldhammerHarvald
from ..hull.hollenbach import Hollenbach
from ..hull.holtrop import Holtrop
from ..hull.mercier import MercierSavitsky
from ..hull.method import ResistanceMethod
from ..hull.model import Hull
from ..hull.oortmerssen import Oortmerssen
from ..ship import Ship
from ..studies.running.resistance import resistance
from ..units import KNOT
from ..water import Water
from .check import EXPLAINED_PERCENT, Check, Source


def _ship(
    size: tuple[float, float, float, float], method: ResistanceMethod, shafts: int = 1, nu: float = 1.1883e-6
) -> Ship:
    """From its length on the waterline, its beam, its draught and its volume."""
    length, beam, draught, volume = size
    hull = Hull(length_m=length, beam_m=beam, draught_m=draught, displacement_t=1.025 * volume, resistance=method)
    return Ship(hull=hull, shafts=shafts, water=Water(density_kg_m3=1025, viscosity_m2_s=nu))


def _force(ship: Ship, knots: float) -> float:
    return float(resistance(ship, knots).resistance_kn[0])


def against_tanks() -> Iterator[Check]:
    """Each method for cargo ships, on two hulls that were towed. The submerged lengths and KVLCC2's Lwl are assumed."""
    subject, long = "Methods against tank tests", "The hull is longer than any of Hollenbach's."
    holtrop = "It is the method's own miss, with the hull within all its ranges."
    scatter = "That is within the method's typical scatter."
    kcs = Source(subject, "KRISO's model test, scaled by ITTC-1978 with 1 + k = 1.1 and no air", "measured")
    kcs_methods = {
        Holtrop(
            midship_coefficient=0.9849,
            waterplane_coefficient=0.83,
            lcb_percent=-0.93,
            bulb_area_m2=29.3,
            bulb_height_m=5.23,
            transom_area_m2=0.15,
            wetted_area_m2=9424,
        ): holtrop,
        Hollenbach(length_pp_m=230, submerged_length_m=239.5, propeller_diameter_m=7.9): long,
        GuldhammerHarvald(
            ship_type="container", midship_coefficient=0.9849, bulbous_bow=True, air_coefficient=0
        ): scatter,
    }
    tanker = Source(subject, "Hyundai Maritime Research Institute 2012, its prediction", "measured")
    tanker_methods = {
        Holtrop(
            midship_coefficient=0.998,
            waterplane_coefficient=0.887,
            lcb_percent=4.27,
            bulb_area_m2=174,
            bulb_height_m=10.28,
            transom_area_m2=13.8,
            wetted_area_m2=27_194,
        ): f"{holtrop} Its term for the bulb makes half of it.",
        Hollenbach(length_pp_m=320, submerged_length_m=333.5, propeller_diameter_m=9.86): long,
        GuldhammerHarvald(ship_type="tanker", midship_coefficient=0.998, bulbous_bow=True): scatter,
    }
    for name, source, size, methods, forces in (
        ("KCS", kcs, (232.5, 32.2, 10.8, 52_030.0), kcs_methods, {18: 831, 21: 1149, 24: 1703, 26: 2704}),
        ("KVLCC2", tanker, (325.5, 58.0, 20.8, 312_622.0), tanker_methods, {12.5: 1138, 15.5: 1718, 17.5: 2237}),
    ):
        for method, cause in methods.items():
            for knots, force in forces.items():
                ours = _force(_ship(size, method), knots)
                poor = abs(100 * (ours / force - 1)) > EXPLAINED_PERCENT
                yield source.check(f"{name} at {knots:g} kn, {method.title}", force, ours, "kN", cause if poor else "")


def more_methods() -> Iterator[Check]:
    """That the formulas were carried over rightly. It says nothing of how well they fit a real hull."""
    subject = "The other methods' formulas"
    other, worked = (Source(subject, name, "constructed") for name in ("another program", "worked separately"))
    inputs: dict[str, Any] = {"length_pp_m": 120, "submerged_length_m": 126, "propeller_diameter_m": 4.5}
    single = _ship((123, 20, 6.5, 10_608), Hollenbach(**inputs, wetted_area_m2=2800), nu=1.1395e-6)
    yield other.check("Hollenbach, single screw", 193.73, _force(single, 14), "kN")
    ballast = Hollenbach(**inputs).copy(submerged_length_m=121, stern_trim_m=2, ballast=True)
    yield worked.check("Hollenbach, in ballast", 202.81, _force(_ship((117, 20, 4.5, 6912), ballast), 14), "kN")
    twin = _ship((123, 20, 5.5, 7920), Hollenbach(**inputs).copy(propeller_diameter_m=4), 2)
    yield worked.check("Hollenbach, twin screws", 437.62, _force(twin, 20), "kN")

    charts = GuldhammerHarvald(ship_type="container", midship_coefficient=0.9849, bulbous_bow=True, air_coefficient=0)
    yield worked.check("Guldhammer-Harvald, KCS", 1788.2, _force(_ship((232.5, 32.2, 10.8, 52_030), charts), 24), "kN")

    helmore = Oortmerssen(
        length_pp_m=29, midship_coefficient=0.8587, lcb_percent=-2.55, entrance_angle_deg=23, wetted_area_m2=284
    )
    yield other.check(
        "Van Oortmerssen, Helmore's trawler", 93.37, _force(_ship((29, 8.406, 2.949, 376), helmore), 13), "kN"
    )

    yacht = Delft(
        midship_coefficient=0.715,
        waterplane_coefficient=0.7069,
        lcb_percent=-4.2,
        lcf_percent=-7.3,
        wetted_area_m2=28.2,
    )
    row = resistance(_ship((11.9, 3.18, 0.4, 6.05), yacht, nu=1e-6), 0.35 * sqrt(9.81 * 11.9) / KNOT).iloc[0]
    book = Source(subject, "Larsson, Eliasson and Orych 2022", "published")
    yield book.check("Delft, the YD-41's residuary resistance", 394.9, 1000 * row.residuary_kn, "N")
    yield book.check("Delft, its friction", 512.7, 1000 * row.friction_kn, "N")

    craft = _ship(
        (18, 4, 0.75, 22), MercierSavitsky(entrance_angle_deg=16, transom_ratio=0.8, deadrise_deg=18, lcg_m=7.2)
    )
    for froude, force in ((1, 5.377), (1.5, 14.26), (2, 19.337), (2.5, 24.57)):
        knots = froude * sqrt(9.81 * 22 ** (1 / 3)) / KNOT
        yield worked.check(f"Mercier-Savitsky at Fn∇ {froude:g}", force, _force(craft, knots), "kN")

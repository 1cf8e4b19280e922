"""Checks of the resistance methods and of the concept rules."""

from collections.abc import Iterator

from ..files.cases import load_example
from ..hull.proportions import ayre_length
from ..studies.design.concept import concept_ship
from ..studies.running.powering import predict
from ..studies.running.resistance import resistance
from ..units import KNOT
from .check import Check, Source


def holtrop() -> Iterator[Check]:
    """The paper's 205 m ship at 25 kn. Its pitch is chosen to give the printed rpm, so rpm is no check."""
    ship = load_example("holtrop-1982")
    parts, row = resistance(ship).iloc[0], predict(ship).iloc[0]
    paper = Source("Displacement hulls", "Holtrop and Mennen 1982", "published")
    yield paper.check("Total resistance at 25 kn", 1793.26, parts.resistance_kn, "kN")
    yield paper.check("Friction", 869.63, parts.friction_kn, "kN")
    yield paper.check("Wave resistance", 557.11, parts.wave_kn, "kN")
    yield paper.check("Correlation allowance", 221.98, parts.correlation_kn, "kN")
    yield paper.check("Appendages", 8.83, parts.appendage_kn, "kN")
    yield paper.check("Wake fraction", 0.2584, row.wake_fraction)
    yield paper.check("Thrust deduction", 0.1747, row.thrust_deduction)
    yield paper.check("Relative rotative efficiency", 0.9931, row.relative_rotative_efficiency)
    cause = (
        "The torque is lower than the paper's, which prints no pitch. The pitch here is chosen to give its rpm, and "
        "the ITTC-1978 correction stands in for its scaling of the propeller."
    )
    yield paper.check("Open-water efficiency", 0.6461, row.open_water_efficiency, cause=cause)
    yield paper.check("Shaft power", 32_621, row.brake_power_kw, "kW", cause)

    ship.hull.resistance.update(edition=1984)
    worked = Source(paper.subject, "Holtrop 1984, worked separately", "constructed")
    yield worked.check("Total resistance at 25 kn, 1984 edition", 1815.33, resistance(ship).resistance_kn[0], "kN")


def savitsky() -> Iterator[Check]:
    """Table 1 of the paper, at 67.5 ft/s."""
    row = resistance(load_example("savitsky-1964"), 20.574 / KNOT).iloc[0]
    paper = Source("Planing hulls", "Savitsky 1964, Table 1", "published")
    cause = "Savitsky read charts and interpolated by hand. His equations, worked separately, give the last row."
    yield paper.check("Trim at 40 kn", 2.3, row.trim_deg, "°")
    yield paper.check("Resistance at 40 kn", 40.46, row.resistance_kn, "kN", cause)
    worked = Source(paper.subject, "Savitsky 1964, worked separately", "constructed")
    yield worked.check("Resistance by his equations", 39.37, row.resistance_kn, "kN")


def concept() -> Iterator[Check]:
    """Ayre's length against two benchmark hulls, and a concept's engine against margins and real ratings."""
    hulls = Source("Concept ships", "SIMMAN 2008, the hulls' particulars", "published")
    yield hulls.check("Length of the tanker KVLCC2", 320, ayre_length(312_622, 15.5 * KNOT), "m")
    cause = "Ayre's length is a rule of thumb, which knows only the volume and the speed."
    yield hulls.check("Length of the container ship KCS", 230, ayre_length(52_030, 24 * KNOT), "m", cause)
    trial = predict(concept_ship("container", deadweight_t=50_000, speed_knots=24).copy(sea_margin=0)).iloc[0]
    manual = Source(hulls.subject, "Wärtsilä RT-flex96C manual", "published")
    yield manual.check("Trial load, with margins of 15 and 10 %", 78.3, 100 * trial.engine_load, "%")

    cause = (
        "Holtrop's method is high for such hulls, the usual deadweight ratio makes so large a ship too heavy, and a "
        "quoted deadweight may be at a deeper draught than the speed."
    )
    twin = f"{cause} The real ship has two shafts."
    for title, source, deadweight, knots, draught, rating, why in (
        ("Colombo Express", "FreightWaves, at her naming", 103_000, 25, None, 68_640, cause),
        ("the Triple-E", "Henderson, Maritime Propulsion 2012", 165_000, 23, None, 64_000, twin),
        ("the Triple-E, at 14.5 m", "Henderson, Maritime Propulsion 2012", 165_000, 23, 14.5, 64_000, twin),
    ):
        ship = concept_ship("container", deadweight_t=deadweight, speed_knots=knots, draught_m=draught)
        installed = ship.shafts * ship.engine.rated_power_kw
        yield Source(hulls.subject, source, "published").check(f"Rating of {title}", rating, installed, "kW", why)

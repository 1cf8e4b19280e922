"""The working of a design: what the search chose, and the checks that are not part of a prediction."""

from ..propeller.strength import ROOT, root_angle
from ..studies.assessment import Assessment
from ..studies.design.propeller import Design
from ..studies.design.verdict import judge_design
from ..studies.design.waterjet import JetDesign
from ..studies.running.blade_checks import allowable_stress_mpa
from ..units import KILO, Units
from . import waterjet
from .ship import of_ship
from .steps import Section, Working
from .thickness import thickness_sections

_SEARCH = "the search"


def choice(design: Design, units: Units) -> Section:
    """The values that the search ended on. The sections that follow check them."""
    propeller, brief = design.propeller, design.brief
    aim = "the least power at the given speed" if brief.speed_knots else "the top speed at the engine's design load"
    section = Section(f"The choice, for {aim}", _SEARCH)
    (low, high), series = propeller.tested.pitch_ratio, propeller.family.title
    section.add(
        "pitch_ratio",
        "Pitch ratio",
        "PD",
        propeller.pitch_ratio,
        f"Searched over the {series} series' tested range, {low:g} to {high:g}.",
    )
    section.add("area_ratio", "Area ratio", "a", propeller.area_ratio, source="given" if brief.area_ratio else _SEARCH)
    section.add(
        "diameter_m",
        "Diameter",
        "D",
        propeller.diameter_m,
        "With that pitch and area, it takes the power at the design's rpm.",
    )
    section.add(
        "gear_ratio",
        "Gear ratio",
        "i",
        design.gear_ratio,
        source=_SEARCH if brief.gear_ratios or brief.free_gear_ratio else "given",
    )
    section.add(
        "speed_knots", "Speed", "V", design.assessment.running.speed, source="given" if brief.speed_knots else _SEARCH
    )
    section.conclusion = " ".join(finding.text for finding in judge_design(design, units)[1:])
    return section


def blade(design: Design, units: Units) -> Section:
    """Tip speed and the stress at the root."""
    running = design.assessment.running
    screw = running.screw
    chord, thickness = screw.section(ROOT)
    section = Section("The blades", "a cantilever estimate")
    section.given(
        n=running.revolutions,
        D=screw.diameter,
        PD=screw.pitch_ratio,
        Z=screw.blades,
        c=chord,
        e=thickness,
        T=design.assessment.cavitation.point.thrust,
        P_D=running.delivered_power,
    )
    section.add("tip_speed_m_s", "Tip speed", "U = pi * n * D", design.tip_speed_m_s, source="definition")
    section.add(
        "torque_knm",
        "Torque",
        "Q = P_D / (2 * pi * n)",
        design.assessment.figures["torque_knm"] * KILO,
        source="definition",
    )
    section.add(
        "root_angle",
        "Pitch angle at the root, in radians",
        f"phi = atan(PD / ({ROOT} * pi))",
        root_angle(screw.pitch_ratio),
    )
    assumed = "an assumed" if design.propeller.allowable_stress_mpa is None else "the"
    allowed = units.text("stress_mpa", allowable_stress_mpa(design.assessment.ship), 3)
    section.add(
        "root_stress_mpa",
        "Stress at the root, an estimate",
        "sigma_root = (0.225 * T * D * cos(phi) + 0.625 * Q * sin(phi)) / (4 * Z * c * e**2 / 35)",
        design.root_stress_mpa * 1e6,
        f"c and e are the chord and thickness at {ROOT} R. Centrifugal force is left out. Compare it with "
        f"{assumed} allowable stress of {allowed}.",
    )
    return section


def of_design(design: Design, units: Units) -> Working:
    """A design's choice, then its prediction and its checks."""
    sections = [choice(design, units), *of_ship(design.assessment, units).sections, blade(design, units)]
    sections += thickness_sections(design.assessment.ship)
    return Working(f"A {design.propeller.designation} for {design.assessment.ship.name}", sections, units)


def of_jet_design(design: JetDesign, units: Units) -> Working:
    """A waterjet's sizes, then its prediction."""
    sections = [waterjet.choice(design, units), *of_ship(Assessment(design.ship), units).sections]
    return Working(f"A waterjet for {design.ship.name}", sections, units)

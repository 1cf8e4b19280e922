"""The working of a ship's lines, and of their hydrostatics at its draught."""

from math import pi

from ..hull.hydrostatics import ENTRANCE_AT, Afloat, afloat
from ..hull.series60 import Blend
from ..notes import sentence
from ..ship import Ship
from ..studies.form.hydrostatics import particulars
from ..studies.form.lines import Lines, lines_of
from ..units import KILO, Units
from ..water import Water
from .steps import Section, Working

TODD, LACKENBY = "Todd 1963", "Lackenby 1950"
_SUMMED = "the trapezoidal rule"


def _of_a_half(fullness: float) -> tuple[str, str]:
    """What a half's fullness stands for, and its source."""
    if fullness < 0:
        return "Below 0: the parent of CB 0.60, with its stations moved towards midships.", LACKENBY
    if fullness >= 4:
        return "Above 4: the parent of CB 0.80, with more parallel body.", TODD
    lower = 0.60 + 0.05 * int(fullness)
    return f"{fullness % 1:.0%} of the way from the parent of CB {lower:.2f} to that of {lower + 0.05:.2f}.", TODD


def blending(blend: Blend) -> Section:
    """From the hull's coefficients to a blend of Todd's parents."""
    hull, section = blend.hull, Section("Lines of Series 60 type", "definition")
    section.given(L=hull.length, B=hull.beam, T=hull.draught, nabla=hull.volume)
    section.add("block_coefficient", "Block coefficient to meet", "C_B = nabla / (L * B * T)", hull.block)
    midship = 1 - (2 - pi / 2) * blend.bilge_radius**2 / (hull.beam * hull.draught)
    section.add("midship_coefficient", "Midship coefficient to meet", "C_M", midship, source="the hull's inputs")
    bilge = "A flat bottom, a quarter circle and a wall side."
    section.add(
        "bilge_radius_m", "Bilge radius", "R = sqrt((1 - C_M) * B * T / (2 - pi / 2))", blend.bilge_radius, bilge
    )
    section.add("fore_fullness", "Fullness of the forebody", "s_F", blend.fore, *_of_a_half(blend.fore))
    section.add("aft_fullness", "Fullness of the afterbody", "s_A", blend.aft, *_of_a_half(blend.aft))
    section.conclusion = "The two fullnesses are found together, so that the lines have the hull's CB and LCB."
    return section


def scaling(ship: Ship, parent: Afloat) -> Section:
    """From the user's parent to the hull's dimensions and fullness."""
    hull, section = ship.hull.dimensions(ship.water), Section("From the parent", "definition")
    section.given(L=hull.length, B=hull.beam, T=hull.draught, nabla=hull.volume)
    section.given(L_p=parent.length, B_p=parent.beam, T_p=parent.draught, nabla_p=parent.volume)
    section.add("length_scale", "Scale of the lengths", "k_x = L / L_p", hull.length / parent.length)
    section.add("breadth_scale", "Scale of the breadths", "k_y = B / B_p", hull.beam / parent.beam)
    section.add("height_scale", "Scale of the heights", "k_z = T / T_p", hull.draught / parent.draught)
    section.add("parent_block", "The parent's block coefficient", "C_Bp = nabla_p / (L_p * B_p * T_p)", parent.block)
    shifted = "The stations of each half are shifted until the lines meet it, and the LCB."
    met = "C_B = nabla / (L * B * T)"
    section.add("block_coefficient", "Block coefficient to meet", met, hull.block, shifted, LACKENBY)
    return section


def buoyancy(hull: Afloat, row: dict[str, float], water: Water) -> Section:
    """The volume, its centre and its coefficients."""
    section = Section("Displacement and form", "definition")
    section.given(T=hull.draught, rho=water.density, x_m=sum(hull.ends) / 2)
    section.add("length_m", "Length on the waterline", "L", hull.length, source="the lines")
    section.add("beam_m", "Beam on the waterline", "B", hull.beam, source="the lines")
    up = "Twice the half-breadth, summed from the keel up to the waterline."
    section.add("section_area_m2", "Greatest section", "A_M", hull.areas.max(), up, _SUMMED)
    along = f"The areas of {len(hull.grid.x)} sections, summed along the hull."
    section.add("volume_m3", "Moulded volume", "nabla", hull.volume, along, _SUMMED)
    section.add("displacement_t", "Displacement", "Delta = rho * nabla", row["displacement_t"] * KILO)
    section.add("block_coefficient", "Block coefficient", "C_B = nabla / (L * B * T)", hull.block)
    section.add("midship_coefficient", "Midship coefficient", "C_M = A_M / (B * T)", hull.midship)
    section.add("prismatic_coefficient", "Prismatic coefficient", "C_P = C_B / C_M", row["prismatic_coefficient"])
    moment = "The moment of the sections' areas over the volume, in the table's own x."
    section.add("lcb_m", "Centre of buoyancy, along", "x_B", hull.lcb, moment, _SUMMED)
    middle = "Forward of the middle of the waterline."
    section.add("lcb_percent", "LCB", "lcb = (x_B - x_m) / L", row["lcb_percent"] / 100, middle)
    section.add("kb_m", "Centre of buoyancy, above the base", "KB", hull.kb, source=_SUMMED)
    cells = "The cells of both sides and the flat of the bottom, without the faces at the ends."
    section.add("wetted_area_m2", "Wetted area", "S", hull.wetted_area, cells, "a sum over the surface")
    return section


def waterplane(hull: Afloat, row: dict[str, float], water: Water) -> Section:
    """The waterplane, and what it means for stability, sinkage and trim."""
    section = Section("The waterplane", "definition")
    section.given(L=hull.length, B=hull.beam, nabla=hull.volume, KB=hull.kb, rho=water.density)
    section.add("waterplane_area_m2", "Waterplane area", "A_W", hull.waterplane, source=_SUMMED)
    coefficient = row["waterplane_coefficient"]
    section.add("waterplane_coefficient", "Waterplane coefficient", "C_WP = A_W / (L * B)", coefficient)
    section.add("lcf_m", "Centre of flotation", "x_F", hull.lcf, "In the table's own x.", _SUMMED)
    cubes = "Two thirds of the half-breadth cubed, summed along the waterline."
    section.add(
        "inertia", "Second moment about the centreline", "I_T", hull.bmt * hull.volume, cubes, _SUMMED, unit="m⁴"
    )
    about = "Second moment about the centre of flotation"
    section.add("inertia", about, "I_L", hull.bml * hull.volume, source=_SUMMED, unit="m⁴")
    section.add("bmt_m", "Transverse metacentric radius", "BM_T = I_T / nabla", hull.bmt)
    section.add("kmt_m", "Transverse metacentre above the base", "KM_T = KB + BM_T", row["kmt_m"])
    section.add("bml_m", "Longitudinal metacentric radius", "BM_L = I_L / nabla", hull.bml)
    tonnes = "The 1000 turns kilograms into tonnes, and the 100 metres into centimetres."
    section.add("tpc_t_cm", "Mass to sink it", "TPC = rho * A_W / (1000 * 100)", row["tpc_t_cm"], tonnes)
    trim = "MCT = rho * I_L / (1000 * 100 * L)"
    section.add("mct_tm_cm", "Moment to trim it", trim, row["mct_tm_cm"], "It takes GM as BM, lengthwise.")
    chord = f"That of the chord from the stem to {ENTRANCE_AT:.1%} of the length behind it."
    section.add("entrance_angle_deg", "Half angle of entrance", "i_E", hull.entrance_angle_deg, chord, "the lines")
    return section


def _origin(ship: Ship, found: Lines) -> list[Section]:
    """How the lines were drawn, unless they are a table as it stands."""
    own = ship.hull.offsets
    if found.blend:
        return [blending(found.blend)]
    if own is not None and own.parent_draught_m:
        return [scaling(ship, afloat(own.shape(), own.parent_draught_m))]
    return []


def of_lines(ship: Ship, units: Units) -> Working:
    """How a ship's lines were drawn, and what they measure. Raises `NoSolution` for a craft that has none."""
    found = lines_of(ship)
    hull, water = found.afloat, ship.water
    row = particulars(hull, water)
    sections = [*_origin(ship, found), buoyancy(hull, row, water), waterplane(hull, row, water)]
    remarks = (sentence(note.text) for note in found.remarks)
    sections[-1].conclusion = " ".join(["All is moulded, and on an even keel.", *remarks])
    return Working(f"The lines of {ship.name}", sections, units)

"""The working of a ship that is sketched from its type, deadweight and speed."""

from ..studies.design.concept import TONNES_A_CUBIC_METRE, Sketch
from ..studies.design.concept_propeller import GREATEST_TIP_SPEED
from ..units import KILO, MINUTE, Units
from .steps import Section, Working

WATSON = "Watson and Gilfillan 1977"


def dimensions(sketch: Sketch) -> Section:
    """From the deadweight to the main dimensions."""
    concept, terms, usual = sketch.concept, sketch.terms, "Papanikolaou 2014"
    section = Section("The main dimensions", "definition")
    section.given(**terms, DWT=concept.deadweight_t * KILO, rho=TONNES_A_CUBIC_METRE * KILO, g=9.81)
    section.term("deadweight_ratio", "Deadweight over displacement", "K_d", "Usual for the type and size.", usual)
    section.term("displacement_t", "Displacement", "Delta = DWT / K_d")
    shell = "ρ is that of sea water, with an allowance for the shell and the appendages."
    section.term("volume", "Moulded volume, in m³", "nabla = Delta / rho", shell)
    if sketch.rules.get("volker"):
        volker = f"L_rule = nabla**(1 / 3) * ({sketch.rules['volker']} + 4.5 * V / sqrt(g * nabla**(1 / 3)))"
        section.term("volker_length_m", "Völker's length", volker, source="Völker")
    else:
        ayre = "It solves L / ∇^(1/3) = 3.33 + 1.67 V / √L, with V in knots."
        section.term("ayre_length_m", "Ayre's length", "L_rule", ayre, "Ayre")
    why = "Held to the type's usual L / ∇^(1/3), and long enough for its usual L/B at this draught."
    held = ("L = L_rule", "") if terms["L"] == terms["L_rule"] else ("L", why)
    if "length" in sketch.binding:
        held = ("L", "What the limit on the waterline's length leaves.")
    elif sketch.binding:
        held = ("L", "Lengthened to keep the volume within the limit on the beam.")
    source = "the limits" if sketch.binding else usual
    section.term("perpendiculars_m", "Length between perpendiculars", *held, source=source)
    waterline = "A little more than between perpendiculars, and rounded."
    section.add("length_m", "Length on the waterline", "L_WL", sketch.ship.hull.length_m, waterline, "assumed")
    section.term("froude_number", "Froude number", "Fn = V / sqrt(g * L)")
    fullness = "C_B = 0.7 + 0.125 * atan((23 - 100 * Fn) / 4)"
    if terms["C_B"] == sketch.rules.get("fullest"):
        fullest = "Between perpendiculars, and held to the fullest that is usual for the type."
        section.term("block_coefficient", "Block coefficient", "C_B", fullest, "Holtrop's ranges")
    else:
        section.term("block_coefficient", "Block coefficient", fullness, "Between perpendiculars.", WATSON)
    if concept.draught_m:
        section.term("draught_m", "Draught", "T", source="given")
    elif "beam" in sketch.binding:
        section.term("beam_m", "Beam", "B", "At its limit.", "given")
        section.term("draught_m", "Draught", "T = nabla / (C_B * L * B)")
        return section
    else:
        section.term("length_beam", "Length over beam", "LB", "Usual for the type and length.", WATSON)
        within = "What that L/B gives, held within the type's usual range."
        section.term("beam_draught", "Beam over draught", "BT", within, "Holtrop's ranges")
        section.term("draught_m", "Draught", "T = sqrt(nabla / (C_B * L * BT))")
    section.term("beam_m", "Beam", "B = nabla / (C_B * L * T)")
    return section


def machinery(sketch: Sketch) -> Section:
    """The propeller that fits, and the engine that drives it with the margins."""
    concept, propeller, engine = sketch.concept, sketch.ship.propeller, sketch.ship.engine
    section = Section("The propeller and the engine", "the engine makers' layout rule", conclusion=sketch.ship.remark)
    section.given(**sketch.terms, SM=concept.sea_margin, EM=concept.engine_margin, LR=concept.light_running_margin)
    section.term("max_diameter_m", "Largest diameter", "D_max", "Usual for the type at that draught.", "assumed")
    best = f"The most efficient within that diameter, the cavitation limit and {GREATEST_TIP_SPEED:g} m/s at the tips."
    section.add("diameter_m", "Diameter", "D", propeller.diameter_m, best, "a search")
    section.add("pitch_ratio", "Pitch ratio", "PD", propeller.pitch_ratio, source="a search")
    section.add("area_ratio", "Area ratio", "a", propeller.area_ratio, source="a search")
    predicted = "the ship's prediction"
    section.term("brake_power_kw", "Brake power in service", "P_service", "Of one shaft.", predicted)
    section.term("trial_power_kw", "Brake power on trial", "P_0 = P_service / (1 + SM)", "SM is the sea margin.")
    section.term("trial_rpm", "Shaft speed on trial", "n_0", source=predicted)
    margin = "EM is the engine margin. The rating is rounded up."
    section.term("rated_power_kw", "Rated power", "P_MCR = P_service / (1 - EM)", margin)
    layout = "n_MCR = n_0 * (P_MCR / P_0)**(1 / 3) / (1 + LR)"
    section.term("layout_rpm", "Shaft speed at the rating", layout, "LR is the light running margin.")
    geared = engine.gear_ratio != 1
    drive = "A usual four-stroke, with a gear." if geared else "The propeller's, rounded, as the drive is direct."
    section.add("rated_rpm", "Rated engine speed", "n_rated", engine.rated_rpm / MINUTE, drive, "assumed" * geared)
    if geared:
        section.add("gear_ratio", "Gear ratio", "i", engine.gear_ratio, "The engine's speed over the propeller's.")
    return section


def of_sketch(sketch: Sketch, units: Units) -> Working:
    """A concept's dimensions, propeller and engine."""
    return Working(sketch.ship.name, [dimensions(sketch), machinery(sketch)], units)

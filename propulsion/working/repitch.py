"""The working of a change of pitch, from what was seen at full throttle."""

from ..measurements.sea.repitch import Repitch
from ..studies.assessment import Assessment
from ..units import KILO, KNOT, MINUTE, Units
from .ship import of_ship
from .steps import Section, Working


def of_repitch(result: Repitch, units: Units) -> Working:
    """The reading, the pitch that was found, and the prediction with it, which checks it."""
    now, seen = result.now, Assessment(result.now).figures
    reading = Section("At full throttle, as it is", "definition")
    reading.given(i=now.engine.gear_ratio, D=now.propeller.diameter_m, H_now=now.propeller.pitch_m)
    reading.add("engine_rpm", "Rpm reached", "n_E", seen["engine_rpm"] / MINUTE, source="the reading")
    reading.add("speed_now_knots", "Speed reached", "V", result.speed_now_knots * KNOT, source="the reading")
    reading.add("rpm", "Shaft speed", "n = n_E / i", seen["rpm"] / MINUTE)
    why = "What the propeller takes there, within what the engine can give at that rpm."
    reading.add("power_now_kw", "Power now", "P_B", result.power_now_kw * KILO, why, "the engine's limits")
    why = "The wake and the resistance are set so that the boat gives this reading."
    reading.add("wake_fraction", "Wake fraction", "w", seen["wake_fraction"], why, "the propeller's curves")

    change = Section("The pitch to have", "definition", dict(reading.known))
    why = "With it the propeller takes the rated power at the rated rpm, as the steps below check."
    change.add("pitch_ratio", "Pitch ratio", "PD", result.pitch_ratio, why, "a search")
    change.add("pitch_m", "Pitch", "H = PD * D", result.pitch_m)
    change.add("change_pitch_m", "Change of pitch", "Delta_H = H - H_now", result.pitch_change_m)
    change.add("speed_knots", "Top speed with it", "V", result.speed_knots * KNOT, source="a search")
    after = of_ship(Assessment(result.ship), units)
    return Working(f"Another pitch for {now.name}", [reading, change, *after.sections], after.units)

"""The working of a pitch trial's recommendation, and of a point of the combinator."""

from collections.abc import Mapping
from math import isfinite

import numpy as np

from ..measurements.pitch_trial import PitchTrial
from ..model.glossary import label_of
from ..propeller.model import Propeller
from ..ship import Ship
from ..studies.assessment import Assessment
from ..studies.pitch.combinator import with_turning_blades
from ..units import KNOT, Units, coherent
from .ship import of_ship
from .steps import Section, Working, unexplained


def _pitch_at(section: Section, propeller: Propeller, angle_deg: float, why: str, source: str) -> None:
    """From an indicated angle to the pitch."""
    ratio = float(propeller.pitch_at(angle_deg))
    section.given(theta_0=propeller.pitch_offset_deg, D=propeller.diameter_m)
    section.add("pitch_angle_deg", "Pitch angle", "theta", angle_deg, why, source)
    equation = "PD = 0.7 * pi * tan((theta - theta_0) * pi / 180)"
    section.add("pitch_ratio", "Pitch ratio", equation, ratio, "θ₀ is the indicator's offset.", "definition")
    section.add("pitch_m", "Pitch", "P = PD * D", ratio * propeller.diameter_m, source="definition")


def of_pitch_trial(trial: PitchTrial, units: Units) -> Working:
    """The recommended angle, and what each faired law gives there."""
    title, best = f"The pitch trial of {trial.ship.name}", trial.recommended_deg
    if not isfinite(best):
        return unexplained(title, " ".join(trial.reasons), units)
    section = Section("At the recommended angle", "Hikasa and Matsushita 1977", conclusion=" ".join(trial.reasons))
    section.add("speed_knots", "Standard speed", "V", trial.standard_speed_knots * KNOT, source="the trial")
    _pitch_at(section, trial.ship.propeller, best, "The best that the limits allow, on the faired curves.", "a search")
    faired = trial.faired(np.array([best]))
    for name, fit in trial.fits.items():
        scatter = f", which scatter by {units.difference(name, fit.scatter, 2)}" if isfinite(fit.scatter) else ""
        how = f"By {fit.law.formula}, with the constants fitted to the runs{scatter}."
        section.add(name, label_of(name), fit.law.formula.split()[0], coherent(name).show(faired[name][0]), how)
    return Working(title, [section], units.for_fuel(trial.ship.engine.fuel))


def of_combinator(ship: Ship, best: Mapping[str, float], units: Units) -> Working:
    """`best` is the combinator's row at the ship's speed. The prediction at that pitch checks it."""
    title, angle = f"The combinator of {ship.name} at {ship.speed_knots:.4g} kn", best.get("pitch_angle_deg", np.nan)
    if not isfinite(angle):
        return unexplained(title, "The engine allows no pitch at this speed.", units)
    turned = with_turning_blades(ship).copy()
    turned.propeller.turn_to(float(turned.propeller.pitch_at(angle)))
    section = Section("The choice", "a search")
    _pitch_at(section, turned.propeller, angle, "It uses least of all that the engine allows.", "a search")
    there = of_ship(Assessment(turned), units)
    return Working(title, [section, *there.sections], there.units)

"""Theory beside a pitch trial, and why the two may disagree."""

from dataclasses import dataclass

import numpy as np

from ..numerics import Array
from ..propeller.operation import turn
from ..studies.pitch.sweep import sweep_pitch
from ..units import KILO, MINUTE, Units
from .pitch_trial import PitchTrial


@dataclass(frozen=True)
class Theory:
    """The ship at the trial's standard speed and a constant tow force, over the measured angles."""

    columns: dict[str, Array]
    measured: dict[str, Array]
    implied_thrust_kn: Array
    """What the propeller's curves give at the trial's own rpm."""


def theory_of(trial: PitchTrial) -> Theory:
    """Brake power is turned into indicated power by the mechanical efficiency, so that like meets like."""
    ship, angle = trial.ship.copy(speed_knots=trial.standard_speed_knots), np.linspace(*trial.angles, 41)
    sweep, measured = sweep_pitch(ship, angle), trial.faired(angle)
    indicated = {"indicated_power_kw": sweep.columns["brake_power_kw"] / ship.engine.mechanical_efficiency}
    at_trial = turn(sweep.running.screw, ship.water, sweep.running.advance_speed, measured["rpm"] / MINUTE)
    return Theory(sweep.columns | indicated, measured, at_trial.thrust / KILO)


def disagreement(trial: PitchTrial, theory: Theory, units: Units) -> str:
    """How theory and trial compare, and the likely reasons for a gap."""
    name = "indicated_power_kw" if "indicated_power_kw" in trial.fits else "rpm"
    thrust, both = theory.implied_thrust_kn, (theory.measured[name], theory.columns[name])
    if not np.isfinite([thrust, *both]).all():
        return "Theory has no working point at some of the measured angles."
    measured, predicted = (100 * (values[-1] / values[0] - 1) for values in both)
    words, (low, high) = "power" if name != "rpm" else "rpm", trial.angles
    text = (
        f"From {low:g}° to {high:g}° the trial's {words} changes by {measured:+.0f} % and theory's by "
        f"{predicted:+.0f} %."
    )
    if np.abs(both[1] / both[0] - 1).max() < 0.03:
        return f"{text} They agree within 3 %."
    ship = trial.ship
    guessed = [part for part in (ship, ship.hull, ship.propeller) if part.assumed]
    reasons = [
        f"the trial's rpm imply a thrust of {units.text('thrust_kn', thrust.min(), 2)} to "
        f"{units.text('thrust_kn', thrust.max(), 2)}, where theory holds it constant"
    ] * bool(np.ptp(thrust) > 0.05 * thrust.mean())
    reasons += ["the mechanical efficiency is taken as constant, though friction falls with rpm"] * (name != "rpm")
    reasons += ["some of the ship's figures are assumed" if guessed else "the propeller is taken as a series member"]
    return f"{text} Likely reasons: {'; '.join(reasons)}.".replace("by -", "by −")

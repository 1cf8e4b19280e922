"""From a model propeller to the ship's. All in SI."""

import numpy as np

from ..numerics import Array, Real

MODEL_REYNOLDS = 2e6
"""The Reynolds number that series curves are taken to stand for."""
LEAST_REYNOLDS = 2e5
"""The lowest that the ITTC allows in an open-water test. Below it much of the blade's flow is laminar."""
RADIUS = 0.75
ROUGHNESS = 30e-6


def reynolds_number(chord: Real, advance_speed: Real, revolutions: Real, diameter: Real, viscosity: float) -> Array:
    """``Rn = c sqrt(Va² + (0.75 π n D)²) / ν``, for the chord at 0.75 R."""
    return np.asarray(chord * np.hypot(advance_speed, RADIUS * np.pi * revolutions * diameter) / viscosity)


def drag_saving(chord: Real, thickness: Real, model_reynolds: Real = MODEL_REYNOLDS) -> Array:
    """ΔCD of the ITTC-1978 method: the section's drag coefficient on the model, less that on the ship.

    Where the ship's rough blade would have more drag than the model's, it is 0, so the correction sets in smoothly.

    >>> round(float(drag_saving(3.065, 0.108)), 6)  # Holtrop and Mennen 1982 print 0.000956
    0.000956
    """
    model = 0.044 / model_reynolds ** (1 / 6) - 5 / model_reynolds ** (2 / 3)
    ship = (1.89 + 1.62 * np.log10(chord / ROUGHNESS)) ** -2.5
    return np.asarray(np.maximum(2 * (1 + 2 * thickness / chord) * (model - ship), 0.0))


def ittc_correction(saving: Real, chord: Real, diameter: Real, pitch_ratio: Real, blades: int) -> tuple[Real, Real]:
    """What ITTC-1978 adds to KT and KQ: ``0.3 ΔCD (P/D) c Z / D`` and ``−0.25 ΔCD c Z / D``."""
    solidity = saving * chord * blades / diameter
    return 0.3 * solidity * pitch_ratio, -0.25 * solidity

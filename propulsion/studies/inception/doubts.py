"""How far each kind's σi may be out, by what is not known. The ends are no confidence limits."""

import numpy as np

from ...numerics import Array
from ...propeller.inception import VORTEX, VORTEX_EXPONENT
from ...propeller.panel_method import BUBBLE
from ...propeller.sections import LIKELY_NOSES, NACA, USUAL_NOSE
from .disc import TIP_VORTEX, Disc
from .scale_effects import QUOTED_EXPONENTS

SHARPEST_PEAK = 10.0
"""An assumed limit to the −Cp that real water reaches at a nose. Ideal flow gives hundreds on a knife's edge."""
_ACTING_CAMBER = 1.4 / 2.0
"""On DTMB 4119, Jessup's (1989) circulation asks for a camber factor of 2.0 where the table has 1.4."""
_VORTEX_CONSTANTS = (0.045, 0.073)
"""Those of Maines and Arndt's (1997) wings."""
_WINGS_REYNOLDS = 1e6


def _tip_vortex(disc: Disc) -> list[Array]:
    """With either constant, and either exponent from the wings' Reynolds number to the ship's."""
    flow = disc.flow
    by_swing = [disc.inception_sigma(TIP_VORTEX, lift) for lift in (flow.steady_lift, flow.gust_lift)]
    by_exponent = [(flow.reynolds / _WINGS_REYNOLDS) ** (exponent - VORTEX_EXPONENT) for exponent in QUOTED_EXPONENTS]
    least, most = (constant / VORTEX for constant in _VORTEX_CONSTANTS)
    return [
        least * np.minimum(*by_exponent) * np.minimum(*by_swing),
        most * np.maximum(*by_exponent) * np.maximum(*by_swing),
    ]


def _sheet(disc: Disc, kind: str) -> list[Array]:
    """A nose's peak grows as (CL − ideal CL)² over its radius. So another camber or nose acts as another lift."""
    flow, inputs = disc.flow, disc.flow.ship.inception
    ideal = np.array([bucket.ideal_lift for bucket in disc.buckets])[:, None]
    known_nose = inputs.section in NACA or inputs.nose_radius_factor is not None
    by_nose = [1.0] if known_nose else [(USUAL_NOSE / nose) ** 0.5 for nose in LIKELY_NOSES]
    ideals = (ideal, _ACTING_CAMBER * ideal)
    lowest = np.minimum(flow.steady_lift, flow.gust_lift) - np.maximum(*ideals)
    highest = np.maximum(flow.steady_lift, flow.gust_lift) - np.minimum(*ideals)
    lifts = (
        ideal + np.minimum(lowest * min(by_nose), lowest * max(by_nose)),
        ideal + np.maximum(highest * min(by_nose), highest * max(by_nose)),
    )
    one, other = (disc.inception_sigma(kind, lift) for lift in lifts)
    return [np.minimum(np.minimum(one, other), SHARPEST_PEAK), np.maximum(one, other)]


def alternatives(disc: Disc, kind: str) -> list[Array]:
    """A kind's σi under the assumptions that move it furthest either way."""
    if kind == TIP_VORTEX:
        return _tip_vortex(disc)
    if kind == BUBBLE:
        return [disc.inception_sigma(kind, lift) for lift in (disc.flow.steady_lift, disc.flow.gust_lift)]
    return _sheet(disc, kind)

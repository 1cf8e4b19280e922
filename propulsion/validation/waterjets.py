"""Checks of the waterjet."""

from collections.abc import Iterator

import numpy as np

from ..files.cases import load_example
from ..studies.running.powering import predict
from ..units import KNOT, MINUTE
from ..water import Water
from ..waterjet.model import Waterjet
from ..waterjet.pump import PumpCurve
from .check import Check, Source

# Wärtsilä's LJ120E, seen in the Australian Maritime College's public copy (SeaShadow/AMCMatlab).
_PUMP = (
    (0.5548, 4.397, 0.650),
    (0.7397, 4.265, 0.825),
    (0.7767, 4.130, 0.855),
    (0.8137, 3.926, 0.881),
    (0.8506, 3.614, 0.894),
    (0.8876, 3.315, 0.892),
    (0.9246, 2.990, 0.888),
)
"""Q/(n D³), g H/(n D)² and the efficiency, with D = 1.2 m."""
_MAP = ((3528, 20, 177.21, 445.6), (3528, 40, 123.53, 457.75), (7056, 30, 265.19, 564.17), (7056, 40, 232.41, 569.94))
"""The jet's power in kW, the speed in knots, the thrust in kN and the rpm."""


def worked_example() -> Iterator[Check]:
    """The default pump curve is laid through the paper's point, so its rpm and power are no check."""
    row = predict(load_example("waterjet-35kn")).iloc[0]
    paper = Source("Waterjets", "Hoshino and Baba", "published")
    yield paper.check("Flow at 35 kn", 3.736, row.flow_m3_s, "m³/s")
    yield paper.check("Head", 63.81, row.head_m, "m")
    yield paper.check("NPSH", 20.15, row.npsh_m, "m")
    yield paper.check("System efficiency", 0.568, row.system_efficiency)


def makers_map() -> Iterator[Check]:
    """The maker's pump curve and nozzle against the maker's thrust map, which is a prediction and no measurement."""
    flow, head, efficiency = np.transpose(_PUMP)
    pump = PumpCurve(flow_coefficient=flow / np.pi, head_coefficient=head / np.pi**2, pump_efficiency=efficiency)
    jet = Waterjet(
        nozzle_area_m2=0.4072, impeller_diameter_m=1.2, nozzle_loss=0.02, inlet_loss=0.15, lift_m=0, pump=pump
    ).jet()
    maker = Source("Waterjets", "Wärtsilä, thrust map of the LJ120E", "published")
    cause = (
        "The map is the maker's prediction, seen in the Australian Maritime College's copy, and states neither wake "
        "nor losses. No wake, no lift, an inlet loss of 0.15 and a nozzle loss of 0.02 are assumed, and none is tuned. "
        "The miss grows with speed, as a wake in the map would make it."
    )
    for power, speed, thrust, rpm in _MAP:
        found = jet.operate(Water(), speed * KNOT, power=1000 * power)
        yield maker.check(f"Thrust at {power} kW and {speed} kn", thrust, found.thrust / 1000, "kN", cause)
        yield maker.check(f"Revolutions at {power} kW and {speed} kn", rpm, found.revolutions * MINUTE, "rpm")

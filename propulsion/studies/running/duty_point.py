"""A propeller's place on the Bp chart."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...model.summary import Result
from ...notes import Notes
from ...numerics import Mask, Real
from ...propeller import loading
from ...propeller.curves import Point
from ...units import KILO, KNOT, MINUTE


@dataclass(frozen=True)
class DutyPoint(Result):
    """A propeller at its duty. Each field is a number, or an array if the duty was one.

    `bp` and `delta` are in rpm, PS, knots and metres.
    """

    diameter_m: Any
    pitch_ratio: Any
    efficiency: Any
    bp: Any
    delta: Any
    j: Any
    kt: Any
    kq: Any
    rpm: Any
    power_kw: Any
    """The open-water power."""
    thrust_kn: Any
    advance_speed_knots: Any
    on_bound: Any
    """Whether the search stopped at an end of the tested range."""
    notes: Any


def at_duty(
    point: Point,
    pitch_ratio: Real,
    revolutions: Real,
    advance_speed: Real,
    density: float,
    on_bound: Mask | bool = False,
    notes: Notes | None = None,
) -> DutyPoint:
    """The propeller that works at a point of its curves at these revolutions and this speed of advance."""
    diameter = advance_speed / (revolutions * point.j)
    power = loading.power_of(point.kq, revolutions, diameter, density)
    shape = np.shape(power)
    fields = {
        **point._asdict(),
        "diameter_m": diameter,
        "pitch_ratio": pitch_ratio,
        "bp": loading.taylor_bp(power, revolutions, advance_speed),
        "delta": loading.taylor_delta(point.j),
        "rpm": revolutions * MINUTE,
        "power_kw": power / KILO,
        "thrust_kn": loading.thrust_of(point.kt, revolutions, diameter, density) / KILO,
        "advance_speed_knots": advance_speed / KNOT,
        "on_bound": on_bound,
        "notes": np.array((notes or Notes()).column(shape), dtype=object).reshape(shape),
    }
    whole = {name: np.array(np.broadcast_to(value, shape)) for name, value in fields.items()}
    return DutyPoint(**{name: value if shape else value.item() for name, value in whole.items()})

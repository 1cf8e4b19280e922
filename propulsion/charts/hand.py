"""What it means to move the ship's point on a chart."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from ..model.fields import Count
from ..propeller.loading import load_at_bp
from ..studies.assessment import Assessment
from ..studies.trade.inputs import Input, input_named
from ..units import MINUTE, Units

Hand = Callable[[Assessment, Units, float, float], Mapping[Input, Any]]
"""The inputs' new values, from the ship as it was when it was taken hold of and from a place on the chart."""

_DIGITS = 4


def on_axis(ship: Assessment, units: Units, each: Input, shown: float) -> float:
    """A place on an input's axis, as a value that is possible and reads well in its box."""
    field = each.field(ship.ship)
    value = units.of(each.name).store(float(f"{shown:.{_DIGITS}g}"))
    value = float(np.clip(value, *field.bounds))
    return round(value) if isinstance(field, Count) else value


def along(name: str) -> Hand:
    """For a chart whose x is an input."""

    def move(ship: Assessment, units: Units, x: float, y: float) -> dict[Input, float]:
        each = input_named(ship.ship, name)
        return {each: on_axis(ship, units, each, x)}

    return move


def for_the_same_duty(ship: Assessment, units: Units, x: float, y: float) -> dict[Input, float]:
    """On the Bp chart the duty fixes x. The height gives the pitch, and δ there the diameter that takes the power."""
    own, duty = ship.ship, ship.duty_point
    if duty is None:
        return {}
    propeller, pitch_input, diameter_input = (
        own.propeller,
        *(input_named(own, name) for name in ("pitch_ratio", "diameter_m")),
    )
    pitch = float(np.clip(round(y, 3), *propeller.field("pitch_ratio").bounds))
    screw = propeller.screw(pitch_ratio=pitch, diameter=propeller.diameter_m)
    reynolds = ship.running.operation.reynolds
    curves = screw.curves() if reynolds is None else screw.curves(reynolds)
    j = float(curves.solve(load_at_bp(duty.bp, own.water.density)).j)
    if not j > 0:
        return {}
    diameter = float(ship.running.advance_speed) / (duty.rpm / MINUTE * j)
    values = {
        pitch_input: pitch,
        diameter_input: on_axis(ship, units, diameter_input, units.of("diameter_m").show(diameter)),
    }
    return values | ({input_named(own, "design_pitch_ratio"): pitch} if propeller.design_pitch_ratio else {})


SPEED, PITCH_ANGLE = along("speed_knots"), along("pitch_angle_deg")

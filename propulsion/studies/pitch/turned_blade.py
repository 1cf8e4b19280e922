"""What turning the blades does to each section of them."""

from dataclasses import dataclass

import numpy as np

from ...answers import once
from ...numerics import Array, find_root
from ...propeller.blade_element import RADII, WIDTHS, Blades, Elements, blades_of
from ...propeller.geometry import pitch_angle_at
from ...propeller.outline import HUB
from ..assessment import Assessment

ALONG: Array = 1 - np.linspace(np.sqrt(1 - HUB), 0.04, 40) ** 2


@dataclass(frozen=True)
class TurnedBlade:
    """The blade as it is turned, beside one with the same sections that is shaped for the same thrust."""

    turn_deg: float
    turned: Elements
    shaped: Elements
    pitch_ratio: Array
    """Of the turned blade, at each radius."""
    shaped_pitch_ratio: float
    efficiency_loss: float
    """What the wrong twist costs in open-water efficiency, by the model alone."""


@once
def turned_blade(ship: Assessment) -> TurnedBlade | None:
    """The sections at a ship's operating point. There are none in a nozzle, or where the propeller stands still."""
    running = ship.running
    screw, j = running.screw, float(running.point.j)
    design_pitch_ratio = screw.design_pitch_ratio or ship.ship.propeller.pitch_ratio
    if screw.series.ducted or not running.revolutions > 0:
        return None
    blades = blades_of(screw.series, screw.blades, float(screw.area_ratio), design_pitch_ratio)
    turn = float(pitch_angle_at(screw.pitch_ratio) - pitch_angle_at(design_pitch_ratio))

    def shaped_for(pitch_ratio: Array, radius: Array = RADII) -> Elements:
        return blades.at(j, _twist(blades, pitch_ratio, radius), radius)

    own = blades.at(j, turn)
    pitch = find_root(
        lambda p: (shaped_for(p).thrust - own.thrust) @ WIDTHS, 0.7 * screw.pitch_ratio, 1.4 * screw.pitch_ratio
    )
    efficiency = [j * (each.thrust @ WIDTHS) / (2 * np.pi * each.torque @ WIDTHS) for each in (shaped_for(pitch), own)]
    local = np.pi * ALONG * np.tan(np.arctan(design_pitch_ratio / (np.pi * ALONG)) + turn)
    loss = float(efficiency[0] - efficiency[1])
    return TurnedBlade(np.degrees(turn), blades.at(j, turn, ALONG), shaped_for(pitch, ALONG), local, float(pitch), loss)


def _twist(blades: Blades, pitch_ratio: Array, radius: Array) -> Array:
    """The turn of each section that gives the whole blade another pitch."""
    return np.asarray(np.arctan(pitch_ratio / (np.pi * radius)) - np.arctan(blades.pitch_ratio / (np.pi * radius)))

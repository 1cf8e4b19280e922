"""The hull's resistance by itself."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ...hull.method import Resistance
from ...model.fields import number_list
from ...numerics import Array
from ...ship import Ship, checked
from ...units import KILO, KNOT


def resistance_columns(found: Resistance, speed_knots: Array) -> dict[str, Array]:
    """A resistance under its public names, in the units that those end in."""
    columns = {
        "speed_knots": speed_knots,
        "resistance_kn": found.total / KILO,
        "effective_power_kw": found.total * speed_knots * KNOT / KILO,
        **{f"{name}_kn": force / KILO for name, force in found.components.items()},
        **found.columns,
    }
    return {name: value + np.zeros(np.shape(speed_knots)) for name, value in columns.items()}


def resistance(ship: Ship, speed_knots: ArrayLike | None = None) -> pd.DataFrame:
    """The ship's calm-water resistance at each speed, with the components that its method gives.

    The components, such as `friction_kn` and `wave_kn`, add up to `resistance_kn`. A planing hull has its trim and
    wetted lengths too. By default the speed is the ship's own.
    """
    checked(ship)
    speeds = number_list("speed_knots", ship.speed_knots if speed_knots is None else speed_knots)
    found = ship.resistance_at(speeds * KNOT)
    found.notes.warn()
    return pd.DataFrame(resistance_columns(found, speeds) | {"notes": found.notes.column(speeds.shape)})

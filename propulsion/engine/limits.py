"""The load diagram. Power and speed are shares of their rated values."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from .. import datasets
from ..errors import InputError
from ..model.fields import Numbers
from ..model.table import Table
from ..numerics import Array, Real

LIGHT_RUNNING_BAND = (0.04, 0.07)
"""The light running margin that WinGD (2021) advises for a fixed pitch."""
HEAVY_RUNNING = 0.075
"""How much slower a propeller turns at the same power in heavy weather: 7 to 8 % by MAN's project guides."""
OVERLOAD_SPEED = 1.08
AT_RATED_POWER = 0.003
"""A load this near to the most counts as the most. It is what a hundredth of a degree of pitch can change."""
BLENDED_RPM = (600.0, 1200.0)
"""The rated speeds between which a diesel's usual limit goes over from the two-stroke lines to its rated torque."""

_LINES = {name: np.array(pieces) for name, pieces in datasets.load("engine")["load_diagram"].items()}


def two_stroke_load(speed: Real, line: str = "continuous") -> Array:
    """The most power that a two-stroke diesel may give at a speed: ``"continuous"``, or for a short ``"overload"``.

    >>> two_stroke_load(np.array([0.4, 0.6, 0.96, 1.02])).round(3)  # the manual's corner points
    array([0.2 , 0.36, 0.96, 1.  ])
    """
    piece = _LINES[line][np.searchsorted(_LINES[line][1:, 0], speed, side="right")]
    return np.asarray((piece[..., 1] * speed + piece[..., 2]) * speed + piece[..., 3])


def rated_torque_load(speed: Real) -> Array:
    """The power of the rated torque, up to the rated power."""
    return np.asarray(np.minimum(speed, 1.0))


def high_speed_share(rated_rpm: float) -> float:
    """The weight of the rated torque in a diesel's usual limit, against that of the two-stroke lines.

    >>> high_speed_share(300), high_speed_share(750), high_speed_share(3500)
    (0.0, 0.25, 1.0)
    """
    return float(np.interp(rated_rpm, BLENDED_RPM, (0.0, 1.0)))


@np.errstate(all="ignore")
def light_running_margin(speed: Real, load: Real) -> Array:
    """How much faster the propeller turns than one that takes rated power at rated speed: ``x / p^(1/3) − 1``."""
    return np.asarray(speed / np.cbrt(load) - 1)


class EngineLimits(Table):
    """The corner points of an engine's own load diagram, in rpm and kW or in per cent of its rating.

    Straight lines join them. Below the first the torque is constant, and the last is the highest speed.
    """

    noun = "a load diagram"
    needs = (("engine_rpm", "speed_percent"), ("power_kw", "load_percent"))

    engine_rpm = Numbers(None, label="Engine speed", doc="At each corner.")
    speed_percent = Numbers(None, label="Speed", doc="At each corner, of the rated rpm.")
    power_kw = Numbers(None, label="Continuous power", doc="The most that the engine may give there for good.")
    load_percent = Numbers(None, label="Continuous load", doc="The same, of the rated power.")
    overload_power_kw = Numbers(None, label="Overload power", doc="The most that it may give for a short time.")
    overload_percent = Numbers(None, label="Overload", doc="The same, of the rated power.")

    @classmethod
    def _check(cls, values: Mapping[str, Any]) -> None:
        super()._check(values)
        for name in ("speed_percent", "load_percent", "overload_percent"):
            if values[name] and not 20 <= max(values[name]) <= 500:
                raise InputError(f"{name} is in per cent of the rating, so it cannot end at {max(values[name]):g}.")
        if values["overload_power_kw"] and values["overload_percent"]:
            raise InputError("A load diagram takes overload_power_kw or overload_percent, not both.")
        if values["power_kw"] and not max(values["power_kw"]):
            raise InputError("power_kw must be above 0 at one corner at least.")
        for name, overload in (("power_kw", "overload_power_kw"), ("load_percent", "overload_percent")):
            if values[name] and values[overload] and np.less(values[overload], values[name]).any():
                raise InputError(f"{overload} must be at least {name} at every corner.")

    def corners(self, rated_rpm: float, rated_power_kw: float, line: str = "continuous") -> tuple[Array, Array] | None:
        """The shares of rated speed and power from rest upward, if the table has that line."""
        power, load = (
            (self.power_kw, self.load_percent)
            if line == "continuous"
            else (self.overload_power_kw, self.overload_percent)
        )
        if not (power or load):
            return None
        speeds = np.divide(self.engine_rpm, rated_rpm) if self.engine_rpm else np.array(self.speed_percent) / 100
        loads, order = np.divide(power, rated_power_kw) if power else np.array(load) / 100, np.argsort(speeds)
        return np.append(0, speeds[order]), np.append(0, loads[order])

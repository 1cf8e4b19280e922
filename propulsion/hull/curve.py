"""A resistance curve given as a table."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ..errors import InputError
from ..model.fields import Numbers, SignedNumbers, Text
from ..model.table import Table
from ..notes import Note, Notes
from ..numerics import Array, monotone_cubic
from ..units import KILO, KNOT
from ..water import Water
from .method import Dimensions, Resistance, ResistanceMethod, kept_for_hull

_QUANTITIES = ("resistance_kn", "effective_power_kw")

# Constructed, so that the default hull suits the default propeller and engine.
_DEFAULT = {"speed_knots": (4, 8, 12, 14, 16, 18), "resistance_kn": (6, 23, 60, 92, 150, 240)}


class ResistanceCurve(ResistanceMethod, Table):
    """Resistance or effective power at two or more speeds, in any order.

    Between the points the given quantity follows a cubic that never overshoots them. Below the first point resistance
    falls with the square of speed, and above the last it keeps the power law of the last two. Both are flagged.
    """

    key = "curve"
    title = "A given curve"
    noun = "a resistance curve"
    needs = (("speed_knots",), _QUANTITIES)

    speed_knots = Numbers(None, label="Speed", doc="The speed at each point.")
    resistance_kn = Numbers(None, label="Resistance", doc="The resistance of the ship at each speed.")
    effective_power_kw = Numbers(None, label="Effective power", doc="Resistance times speed, in place of resistance.")

    wake_fraction = SignedNumbers(
        None, label="Wake fraction", doc="At each speed, as a trial found. The hull's own wins."
    )
    calibrated_with = Text("", label="Calibrated with", doc="The propeller series with which a trial gave this curve.")

    def __init__(self, **values: Any) -> None:
        if not values.keys() - {"assumed"}:
            values = {**_DEFAULT, "assumed": list(_DEFAULT)}
        super().__init__(**values)

    @classmethod
    def _check(cls, values: Mapping[str, Any]) -> None:
        super()._check(values)
        name, speeds = next(name for name in _QUANTITIES if values[name]), values["speed_knots"]
        if not all(-0.5 <= wake <= 0.9 for wake in values["wake_fraction"] or ()):
            raise InputError("wake_fraction must be from -0.5 to 0.9 at every speed.")
        if np.count_nonzero(speeds) < 2:
            raise InputError(f"speed_knots needs at least two speeds above 0, not {list(speeds)}.")
        for speed, value in zip(speeds, values[name], strict=True):
            if (speed == 0) != (value == 0):
                raise InputError(f"{name} must be 0 at rest and above 0 under way, not {value:g} at {speed:g} kn.")

    def wake(self, speed: Array) -> Array | None:
        if not (self.wake_fraction and self.speed_knots):
            return None
        return monotone_cubic(self.speed_knots, self.wake_fraction)(
            np.clip(speed / KNOT, min(self.speed_knots), max(self.speed_knots))
        )

    def speeds(self) -> tuple[float, float] | None:
        return (min(self.speed_knots), max(self.speed_knots)) if self.speed_knots else None

    def _within(self, speed: Array) -> Array:
        given = monotone_cubic(self.speed_knots, self.resistance_kn or self.effective_power_kw)(speed / KNOT) * KILO
        return given if self.resistance_kn else given / np.where(speed > 0, speed, np.inf)

    @kept_for_hull
    def _ends(self, hull: Dimensions) -> tuple[float, float, float]:
        """The first and the last speed, and the power of speed with which resistance rises at the last."""
        points = np.sort(self.speed_knots or ()) * KNOT
        end = points[-2:]
        exponent = max(float(np.diff(np.log(self._within(end)))[0] / np.diff(np.log(end))[0]), 0.0)
        return points[0], points[-1], exponent

    def resistance(self, hull: Dimensions, water: Water, speed: Array) -> Resistance:
        first, last, exponent = self._ends(hull)
        nearest = np.clip(speed, first, last)
        ratio = speed / np.where(nearest > 0, nearest, 1.0)
        covered = f"the resistance curve ({first / KNOT:g} to {last / KNOT:g} kn), which is extrapolated"
        notes = [
            Note(f"speed is below {covered}", (speed < first) & (speed > 0), out_of_range=True),
            Note(f"speed is above {covered}", speed > last, out_of_range=True),
            Note("assumed: the resistance curve", "resistance_kn" in self.assumed),
        ]
        return Resistance(self._within(nearest) * ratio ** np.where(speed > last, exponent, 2.0), Notes(notes))

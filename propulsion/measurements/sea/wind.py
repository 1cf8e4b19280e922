"""The wind's drag in a trial's runs, with a coefficient that is the user's own or that of a ship type."""

from dataclasses import dataclass

import numpy as np

from ... import datasets
from ...hull.model import Hull
from ...notes import Note
from ...numerics import Array, Real
from ...records import SeaTrialRecord
from ...units import rounded
from . import corrections

BLENDERMANN = datasets.load("wind")["blendermann"]
ITTC = datasets.load("wind")["ittc"]

SIDE_FULLNESS = 0.7
"""The mean height of a ship's side over that of its front. It is this project's assumption."""


@dataclass(frozen=True)
class WindDrag:
    """What the wind does in each run, in SI. It is NaN where a run has no wind reading."""

    how: SeaTrialRecord
    speed: Array
    """Of the relative wind."""
    angle: Array
    """Off the bow, from 0 to π."""
    frontal_area: float
    side_area: float
    drag: Array
    """CDA at that angle."""
    head_drag: float
    resistance: Array
    """Beyond that in still air."""

    def notes(self) -> list[Note]:
        """What is assumed or doubtful."""
        if self.how.wind_ship_type in BLENDERMANN and self.how.side_area_m2 is None:
            text = f"assumed: the side area is {rounded(self.side_area, 3)} m², from the frontal area and L/B"
            return [Note(text, np.isfinite(self.resistance))]
        if "doubtful_deg" in ITTC.get(self.how.wind_ship_type, {}):
            low, high = ITTC[self.how.wind_ship_type]["doubtful_deg"]
            between = (self.angle > np.radians(low)) & (self.angle < np.radians(high))
            return [Note(f"the table's wind coefficient is doubtful from {low}° to {high}° off the bow", between)]
        return []


def usual_side_area(frontal_area: float, hull: Hull) -> float:
    """``AL = 0.7 AF L / B``, in m²: a rough guess, for a ship whose side area is not known."""
    return SIDE_FULLNESS * frontal_area * hull.length_m / hull.beam_m


def drag_coefficient(how: SeaTrialRecord, angle: Real, side_over_front: float) -> Array:
    """CDA, on the frontal area. The angle is from 0, a head wind, to π."""
    if how.wind_ship_type in BLENDERMANN:
        row = BLENDERMANN[how.wind_ship_type]
        return corrections.blendermann(
            angle, side_over_front, row["beam"], row["head"], row["stern"], row["cross_force"]
        )
    if how.wind_ship_type in ITTC:
        table = ITTC[how.wind_ship_type]
        return np.asarray(np.interp(np.degrees(angle), table["angle_deg"], table["drag"]))
    if how.wind_drag == "cosine":
        return np.asarray(how.air_drag_coefficient * np.cos(angle))
    return np.full(np.shape(angle), how.air_drag_coefficient)


def wind_drag(how: SeaTrialRecord, hull: Hull, frontal_area: float, relative: Array, over_ground: Array) -> WindDrag:
    """The drag in a relative wind, which is a complex number as `corrections.relative_wind` gives it."""
    speed = np.abs(relative)
    angle = np.abs(np.angle(relative))  # Port and starboard are alike.
    side_area = how.side_area_m2 or usual_side_area(frontal_area, hull)
    drag = drag_coefficient(how, angle, side_area / frontal_area)
    head_drag = float(drag_coefficient(how, 0.0, side_area / frontal_area))
    resistance = corrections.wind_resistance(speed, over_ground, frontal_area, drag, head_drag)
    return WindDrag(how.copy(), speed, angle, frontal_area, side_area, drag, head_drag, resistance)

"""The best waterjet and the best propeller for one hull, over design speed."""

from typing import Any, TypedDict, Unpack

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ...errors import NoSolution
from ...model import Model
from ...model.fields import Quantity, number_list
from ...notes import Note, Notes
from ...numerics import Array, multiples, round_step
from ...progress import counted
from ...propeller.series import SERIES
from ...ship import Ship, checked
from ...units import KNOT
from ..running.drives import drive_of
from .limits import DesignLimits
from .search import DIAMETER, Search, Trial
from .waterjet import ASSUMED_LIFT, JetLimits, design_jet, driven_by

_RIVALS = (("wageningen-b", 4), ("kca", 3))
_USUAL_APPENDAGE_PERCENT = 10.0


class Terms(TypedDict, total=False):
    """The fields of `Rivalry`, as keyword arguments."""

    max_impeller_diameter_m: float | None
    max_propeller_diameter_m: float | None
    appendage_drag_percent: float | None


class Rivalry(Model):
    """The terms on which a waterjet meets a propeller."""

    max_impeller_diameter_m = Quantity(None, bounds=(0.02, 10), label="Greatest impeller", doc="Empty lifts the limit.")
    max_propeller_diameter_m = Quantity(
        None, bounds=(0.05, 15), label="Greatest propeller", doc="Empty means the ship's own, or else its draught."
    )
    appendage_drag_percent = Quantity(
        None,
        bounds=(0, 50),
        softbounds=(0, 25),
        label="Shaft drag",
        doc="What shafts, brackets and rudders add to the resistance. Empty means an assumed 10 % on a jet's hull.",
    )

    def estimates(self, ship: Ship) -> dict[str, float]:
        """The values in use. A hull that has propellers has their drag in its resistance already."""
        own = ship.propulsor is ship.propeller
        usual = {
            "max_propeller_diameter_m": ship.propeller.diameter_m if own else min(max(ship.hull.draught_m, 0.05), 15),
            "appendage_drag_percent": 0.0 if own else _USUAL_APPENDAGE_PERCENT,
        }
        return {name: value if getattr(self, name) is None else getattr(self, name) for name, value in usual.items()}


def _best_propeller(ship: Ship, speed: float, terms: dict[str, float]) -> tuple[str, Trial] | None:
    largest, found = terms["max_propeller_diameter_m"], []
    other = driven_by(ship, "propeller").copy(speed_knots=speed)
    if ship.propulsor is not ship.propeller:
        other.propeller.update(diameter_m=largest, immersion_m=ship.hull.draught_m, cavitation_limit="back-10")
    if terms["appendage_drag_percent"]:  # More drag asks for more thrust, just as more deduction does.
        deduction = drive_of(other).interaction(np.asarray(speed * KNOT)).factors.thrust_deduction
        other.hull.thrust_deduction = float(
            1 - np.nan_to_num(1 - deduction, nan=1) / (1 + terms["appendage_drag_percent"] / 100)
        )
    for series, blades in _RIVALS:
        propeller = other.propeller.copy(series=series, blades=blades, table=None, design_pitch_ratio=None)
        brief = DesignLimits(speed_knots=speed, max_diameter_m=largest, free_gear_ratio=True)
        search = Search(other.copy(propeller=propeller), brief)
        if trial := search.best(search.limits):
            found.append((SERIES[series].title, trial))
    return max(found, key=lambda pair: float(pair[1].merit), default=None)


def rivals(ship: Ship, terms: Rivalry, speeds: Array | None = None) -> tuple[pd.DataFrame, Notes]:
    """The table of `compare_drives`, and its notes."""
    top = min(1.3 * max(ship.speed_knots, 3.0), 150)
    speeds = multiples(0.35 * top, top, round_step(top, 24)) if speeds is None else speeds
    rows: list[dict[str, Any]] = []
    gathered: list[Note] = []
    for speed in counted([float(each) for each in speeds]):
        row: dict[str, Any] = {"speed_knots": speed}
        notes: list[Note] = []
        try:
            jet, found = design_jet(ship, JetLimits(speed_knots=speed, max_diameter_m=terms.max_impeller_diameter_m))
            row |= {"waterjet_power_kw": jet.brake_power_kw, "impeller_diameter_m": jet.impeller_diameter_m}
            notes += [note for note in found if note.out_of_range or note.text.startswith(ASSUMED_LIFT)]
        except NoSolution:
            notes.append(Note("no waterjet meets the limits"))
        if best := _best_propeller(ship, speed, terms.estimates(ship)):
            power, diameter = float(best[1].running.columns["brake_power_kw"]), float(np.exp(best[1].x[DIAMETER]))
            row |= {"propeller_power_kw": power, "diameter_m": diameter, "series": best[0]}
            notes += best[1].running.notes.of_level("bad")
        else:
            notes.append(Note("no propeller meets the cavitation limit"))
        powers = {name: row[f"{name}_power_kw"] for name in ("waterjet", "propeller") if f"{name}_power_kw" in row}
        rows.append(row | {"winner": min(powers, key=powers.__getitem__, default=""), "notes": str(Notes(notes))})
        gathered += notes
    columns = ["speed_knots", "winner", "waterjet_power_kw", "propeller_power_kw", "impeller_diameter_m", "diameter_m"]
    return pd.DataFrame(rows, columns=[*columns, "series", "notes"]), Notes(gathered)


def compare_drives(ship: Ship, speed_knots: ArrayLike | None = None, **terms: Unpack[Terms]) -> pd.DataFrame:
    """For each design speed, the brake power of the best waterjet and of the best propeller, with a free gear ratio.

    The propeller is the better of a four-bladed B-series and a KCA one. On a jet's hull it keeps to Burrill's 10 %
    line, has the draught as its depth and greatest diameter, and bears an assumed 10 % more drag for shafts and
    rudders. The terms are `max_impeller_diameter_m`, `max_propeller_diameter_m` and `appendage_drag_percent`.
    """
    speeds = None if speed_knots is None else number_list("speed_knots", speed_knots, least=1, most=150)
    table, notes = rivals(checked(ship), Rivalry(**terms), speeds)
    notes.warn()
    return table

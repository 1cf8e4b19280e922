"""Every series and blade number, designed for one ship under the same limits."""

from typing import Any, Unpack

import numpy as np
import pandas as pd

from ...errors import NoSolution
from ...notes import Note, Notes
from ...progress import counted
from ...propeller.series import SERIES
from ...ship import Ship, checked
from ...units import SI, Units
from ..running.blade_checks import allowable_stress_mpa
from .limits import DesignArguments, DesignLimits
from .propeller import design_for

_OF_PROPELLER = ("diameter_m", "pitch_ratio", "area_ratio")
_OF_DESIGN = ("speed_knots", "efficiency", "rpm", "gear_ratio", "brake_power_kw", "root_stress_mpa")


def compare(ship: Ship, brief: DesignLimits, units: Units = SI, *, printed: bool = False) -> tuple[pd.DataFrame, Notes]:
    """The table of `compare_propellers`, and all its notes."""
    rows: list[dict[str, Any]] = []
    gathered: list[Note] = []
    for name, series in counted(list(SERIES.items())):
        for blades in series.blade_numbers:
            row: dict[str, Any] = {"series": name, "blades": blades, "efficiency_error": series.efficiency_error}
            try:
                design, notes = design_for(
                    ship.copy(propeller=ship.propeller.copy(series=name, blades=blades)), brief, units, printed=printed
                )
            except NoSolution as reason:
                rows.append(row | {"active_limits": "", "notes": str(reason)})
                continue
            gathered += notes
            row |= {column: getattr(design.propeller, column) for column in _OF_PROPELLER}
            row |= {column: getattr(design, column) for column in _OF_DESIGN}
            rows.append(row | {"active_limits": ", ".join(design.active_limits), "notes": design.notes})

    columns = ["series", "blades", *_OF_PROPELLER, *_OF_DESIGN, "efficiency_error", "active_limits", "notes"]
    table = pd.DataFrame(rows, columns=columns).sort_values("efficiency", ascending=False, ignore_index=True)
    efficiency, error = table["efficiency"].to_numpy(float), table["efficiency_error"].to_numpy(float)
    lead = efficiency[None, :] - efficiency[:, None]
    tied = np.abs(lead) < np.maximum.outer(error, error)
    names = (table["series"] + " " + table["blades"].astype(str)).to_numpy()
    table.insert(2, "rank", pd.Series(1 + ((lead > 0) & ~tied).sum(axis=1), dtype="Int64").mask(np.isnan(efficiency)))
    table.insert(3, "tied_with_best", tied[0])
    table["ties"] = [", ".join(names[others & (names != name)]) for name, others in zip(names, tied, strict=True)]
    table.insert(len(columns) - 1, "allowable_stress_mpa", allowable_stress_mpa(ship))
    return table, Notes(gathered)


def compare_propellers(ship: Ship, **limits: Unpack[DesignArguments]) -> pd.DataFrame:
    """Design every series and blade number as `design_propeller` does, and list them, the most efficient first.

    Two rows tie when their efficiencies differ by less than the larger of their fits' errors. `rank` is one more
    than the number of rows that are clearly better, and `ties` names those that a row ties with. A row that cannot
    meet the limits is NaN, with the remedy in `notes`. `root_stress_mpa` is a cantilever estimate.
    """
    table, notes = compare(checked(ship, "propeller", "A comparison of series"), DesignLimits.of(limits))
    notes.warn()
    return table

"""The kinds of table. Each is a declaration; the reader does the rest."""

from collections.abc import Callable
from dataclasses import dataclass, field
from math import tau
from typing import NamedTuple

import pandas as pd

from ...engine.fuel import FuelCurve
from ...engine.limits import EngineLimits
from ...hull.curve import ResistanceCurve
from ...propeller.table import OpenWaterTable
from ...table import Table
from . import quantities as q


@dataclass(frozen=True)
class Column:
    """A column of the result. `unit` is the one that its name ends in, and `plausible` its range in that unit."""

    name: str
    label: str
    quantity: q.Quantity
    unit: str = "-"
    plausible: tuple[float, float] = (-float("inf"), float("inf"))
    blanks: bool = False
    """Whether a cell may be empty."""

    @property
    def spellings(self) -> tuple[str, ...]:
        """The headers that name it, without their units."""
        return (self.label, *self.quantity.spellings.split(", "), *self.quantity.implied)

    def factor(self, unit: str) -> float:
        """What turns a value in that unit into the column's own."""
        return self.quantity.measure.sizes[unit] / self.quantity.measure.sizes[self.unit]


class Doubt(NamedTuple):
    """Why the physics speaks against the scale of a column."""

    column: str
    reason: str


@dataclass(frozen=True)
class Kind:
    """A kind of table."""

    name: str
    title: str
    columns: tuple[Column, ...]
    required: tuple[tuple[str, ...], ...]
    """Groups of alternatives. One column of each is read."""
    sort: str | None
    """The column that orders the rows, or whichever alternative stands for it. None keeps the file's order."""
    example: pd.DataFrame = field(compare=False, repr=False)
    """Constructed, for the template."""
    check: Callable[[pd.DataFrame], Doubt | None] | None = None
    alternatives: tuple[tuple[str, ...], ...] = ()
    """Groups of optional columns of which one at most is read."""
    model: type[Table] | None = None
    """The model that must accept the result."""

    def groups(self) -> list[tuple[Column, ...]]:
        """All the columns, with alternatives together and the required ones first."""
        by_name = {column.name: column for column in self.columns}
        groups = [tuple(by_name.pop(name) for name in group) for group in (*self.required, *self.alternatives)]
        return groups + [(column,) for column in by_name.values()]


def _check_torque(table: pd.DataFrame) -> Doubt | None:
    """At the heaviest load KQ/KT lies between about 0.06 and 0.3, and no efficiency reaches 1."""
    j, kt, kq = (float(table[name].to_numpy()[table["j"].argmin()]) for name in ("j", "kt", "kq"))
    found = f"KQ would be {kq:g} where KT is {kt:g}"
    if kt > 0 and kq > 0.6 * kt:
        return Doubt("kq", f"{found}. That can only be 10 or 100 times KQ")
    if kt > 0 and 0 < kq < max(0.035, j / tau) * kt:
        return Doubt("kq", f"{found}, which is too little torque for any propeller")
    return None


_POWER = Column("power_kw", "Brake power", q.BRAKE_POWER, "kW", (0, 2e5))
_LOAD = Column("load_percent", "Load", q.LOAD, "%", (0, 500))

_KINDS = (
    Kind(
        "open-water",
        "Open-water table",
        (
            Column("j", "J", q.ADVANCE_RATIO, "J", (0, 5)),
            Column("kt", "KT", q.THRUST_COEFFICIENT, "KT", (-1.5, 1.5)),
            Column("kq", "KQ", q.TORQUE_COEFFICIENT, "KQ", (-0.5, 0.5)),
        ),
        OpenWaterTable.needs,
        "j",
        pd.DataFrame(
            dict(j=[0, 0.2, 0.4, 0.6, 0.8], kt=[0.33, 0.27, 0.19, 0.1, 0.01], kq=[0.039, 0.033, 0.025, 0.016, 0.006])
        ),
        check=_check_torque,
        model=OpenWaterTable,
    ),
    Kind(
        "resistance",
        "Resistance curve",
        (
            Column("speed_knots", "Speed", q.SHIP_SPEED, "kn", (0, 150)),
            Column("resistance_kn", "Resistance", q.RESISTANCE, "kN", (0, 5e4)),
            Column("effective_power_kw", "Effective power", q.EFFECTIVE_POWER, "kW", (0, 5e5)),
        ),
        ResistanceCurve.needs,
        "speed_knots",
        pd.DataFrame(dict(speed_knots=[8, 12, 14, 16, 18], resistance_kn=[23, 60, 92, 150, 240]), dtype=float),
        model=ResistanceCurve,
    ),
    Kind(
        "engine-limits",
        "Engine limits",
        (
            Column("engine_rpm", "Engine speed", q.ENGINE_SPEED, "rpm", (0, 3e4)),
            Column("speed_percent", "Speed", q.SPEED_SHARE, "%", (0, 500)),
            _POWER,
            _LOAD,
            Column("overload_power_kw", "Overload power", q.OVERLOAD_POWER, "kW", (0, 2e5)),
            Column("overload_percent", "Overload", q.OVERLOAD_SHARE, "%", (0, 500)),
        ),
        EngineLimits.needs,
        "engine_rpm",
        pd.DataFrame(dict(speed_percent=[40, 60, 80, 100, 103], load_percent=[20, 42, 72, 100, 100]), dtype=float),
        alternatives=(("overload_power_kw", "overload_percent"),),
        model=EngineLimits,
    ),
    Kind(
        "fuel",
        "Fuel consumption",
        (
            _LOAD,
            _POWER,
            Column("sfc_g_kwh", "Specific consumption", q.SPECIFIC_CONSUMPTION, "g/kWh", (50, 3000)),
            Column("fuel_kg_h", "Fuel", q.FUEL_FLOW, "kg/h", (0, 5e4)),
        ),
        FuelCurve.needs,
        "load_percent",
        pd.DataFrame(dict(load_percent=[25, 50, 75, 85, 100], sfc_g_kwh=[215, 197, 190, 189, 193]), dtype=float),
        model=FuelCurve,
    ),
)
KINDS: dict[str, Kind] = {kind.name: kind for kind in _KINDS}

"""The open-water test of a model propeller (Arai 2008)."""

from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.polynomial import Polynomial

from ...errors import InputError
from ...model.fields import number
from ...model.summary import Result
from ...notes import Note, Notes
from ...numerics import multiples
from ...propeller.curves import open_water_efficiency
from ...propeller.loading import thrust_of
from ...propeller.model import Propeller
from ...propeller.series import SERIES
from ...propeller.table import OpenWaterTable
from ...units import MINUTE
from ...water import Water
from ..runs import as_frame, columns_of, tank_water

LEAST_REYNOLDS, STANDARD_REYNOLDS = 3e5, 6e5
"""Of n D² / ν. Below the first the blades' flow is laminar and the results unreliable (Ikehata and Maruo 1982)."""


class Member(NamedTuple):
    """A propeller of a series, and its root-mean-square miss of the test's KT."""

    series: str
    blades: int
    area_ratio: float
    pitch_ratio: float
    kt_miss: float


@dataclass(frozen=True)
class OpenWaterTest(Result):
    """An analysed open-water test."""

    runs: pd.DataFrame
    table: OpenWaterTable
    """The faired curves, which can be a propeller's `table`."""
    remarks: Notes = field(repr=False)

    def nearest(self, blades: int = 4) -> Member:
        """The tested series propeller with so many blades whose KT and KQ are nearest to the faired curves."""
        return _nearest(self.table.j, self.table.kt, self.table.kq, Propeller.field("blades").clean(blades))


@lru_cache(maxsize=16)
def _nearest(j: tuple[float, ...], kt: tuple[float, ...], kq: tuple[float, ...], blades: int) -> Member:
    found = []
    for name, series in ((name, series) for name, series in SERIES.items() if blades in series.blade_numbers):
        tested = series.tested(blades)
        area, pitch = np.meshgrid(np.linspace(*tested.area_ratio, 13), multiples(*tested.pitch_ratio, 0.01))
        curves, at = series.curves(blades, area[..., None], pitch[..., None]), np.array(j)
        misses = ((curves.kt(at) - kt) ** 2).mean(axis=-1), ((curves.kq(at) - kq) ** 2).mean(axis=-1)
        cost = misses[0] + 64 * misses[1]
        best = np.unravel_index(cost.argmin(), cost.shape)
        found.append(
            (cost[best], Member(name, blades, float(area[best]), float(pitch[best]), float(misses[0][best] ** 0.5)))
        )
    return min(found)[1]


def open_water_test(
    frame: pd.DataFrame, diameter: float, water: Water, idle_torque: float, hub_drag: float, pod_drag: float
) -> OpenWaterTest:
    """The result of `analyse_open_water_test`."""
    tares = {"idle_torque_nm": idle_torque, "hub_drag_n": hub_drag, "pod_drag_n": pod_drag}
    runs = columns_of(frame, ("speed_m_s", "rpm", "thrust_n", "torque_nm"), tares, ("rpm",))
    idle, hub, pod = (np.where(np.isnan(own := runs.get(name, np.nan)), usual, own) for name, usual in tares.items())
    n = runs["rpm"] / MINUTE
    unit, j = thrust_of(1.0, n, diameter, water.density), runs["speed_m_s"] / (n * diameter)
    kt, kq = (runs["thrust_n"] + hub - pod) / unit, (runs["torque_nm"] - idle) / (unit * diameter)
    if (count := len(np.unique(j.round(3)))) < 3 or j.min() < 0:
        raise InputError(
            f"An open-water curve needs runs ahead at three or more advance ratios, and these have {count}."
        )
    if not 0.01 < kt.max() < 1.5:
        raise InputError(f"The highest KT would be {kt.max():.3g}. Check the model's diameter, {diameter:.4g} m.")
    thrust, torque = (Polynomial.fit(j, each, 3 if count > 5 else 2) for each in (kt, kq))
    along, reynolds = np.linspace(j.min(), j.max(), 17).round(5), n * diameter**2 / water.viscosity
    low = (
        f"n D²/ν is under {LEAST_REYNOLDS:,.0f}, where the flow may be laminar; {STANDARD_REYNOLDS:,.0f} is the "
        "standard"
    )
    notes = Notes(
        [
            Note(low, reynolds < LEAST_REYNOLDS, out_of_range=True),
            Note("KT lies over 0.01 from the faired curve", np.abs(kt - thrust(j)) > 0.01),
        ]
    )
    columns = {"j": j, "kt": kt, "kq": kq, "efficiency": open_water_efficiency(j, kt, kq), "reynolds_number": reynolds}
    table = OpenWaterTable(j=along, kt=thrust(along).round(6), kq=torque(along).round(7))
    return OpenWaterTest(pd.DataFrame(columns | {"notes": notes.column(j.shape)}), table, notes)


def analyse_open_water_test(
    runs: pd.DataFrame,
    *,
    diameter_m: float,
    water: Water | None = None,
    idle_torque_nm: float = 0.0,
    hub_drag_n: float = 0.0,
    pod_drag_n: float = 0.0,
) -> OpenWaterTest:
    """J, KT and KQ from `speed_m_s`, `rpm`, `thrust_n` and `torque_nm`, and cubics that fair them.

    The shaft's idle torque is taken off. The drag of a bare hub, which the dynamometer subtracts from the blades'
    thrust, is added back. The drag of a pod and its strut is taken off, which leaves the unit's thrust. Each of the
    three may be a column instead. The water is fresh at 15 °C unless another is given.
    """
    tares = {"idle_torque_nm": idle_torque_nm, "hub_drag_n": hub_drag_n, "pod_drag_n": pod_drag_n}
    test = open_water_test(
        as_frame(runs),
        number("diameter_m", diameter_m, above=0),
        tank_water(water),
        *(number(name, value, least=-1e4) for name, value in tares.items()),
    )
    test.remarks.warn()
    return test

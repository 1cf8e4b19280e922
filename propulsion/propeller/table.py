"""The user's own open-water table."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from ..errors import InputError
from ..model.fields import Numbers, Quantity, SignedNumbers
from ..model.table import Table
from ..numerics import Array, Real, monotone_cubic

_COLUMNS = ("j", "kt", "kq")
_LARGEST_KQ_OVER_KT = 0.6  # Real propellers stay below 0.3 at their heaviest load, and 10 KQ would give 0.8 or more.


class OpenWaterTable(Table):
    """KT and KQ of one propeller at three or more advance ratios, in any order."""

    noun = "an open-water table"
    needs = (("j",), ("kt",), ("kq",))
    least_rows = 3

    j = Numbers(None, label="J", doc="The advance ratio at each point.")
    kt = SignedNumbers(None, label="KT", doc="The thrust coefficient at each J.")
    kq = SignedNumbers(None, label="KQ", doc="The torque coefficient at each J: KQ itself, not 10 KQ.")
    pitch_ratio = Quantity(
        None,
        bounds=(0.05, 3),
        softbounds=(0.3, 1.6),
        label="Table's P/D",
        doc="That of the tested propeller. Empty means that of the propeller which is given the table.",
    )
    area_ratio = Quantity(
        None,
        bounds=(0.1, 2),
        softbounds=(0.3, 1.2),
        label="Table's area ratio",
        doc="That of the tested propeller. Empty means that of the propeller which is given the table.",
    )

    def __init__(self, **values: Any) -> None:
        if not values.keys() & set(_COLUMNS):  # Constructed, and close to a B4-70 of P/D 0.75.
            values |= {"j": (0, 0.4, 0.8), "kt": (0.33, 0.19, 0.01), "kq": (0.039, 0.025, 0.006), "assumed": _COLUMNS}
        super().__init__(**values)

    @classmethod
    def _check(cls, values: Mapping[str, Any]) -> None:
        super()._check(values)
        j, kt, kq = (values[name] for name in _COLUMNS)
        first = int(np.argmin(j))
        if not (kt[first] > 0 and kq[first] > 0):
            raise InputError(f"kt and kq must be above 0 at the lowest J, not {kt[first]:g} and {kq[first]:g}.")
        if kq[first] > _LARGEST_KQ_OVER_KT * kt[first]:
            raise InputError(f"kq is {kq[first]:g} where kt is {kt[first]:g}. That can only be 10 or 100 times KQ.")

    @property
    def span(self) -> tuple[float, float]:
        """The lowest and the highest J."""
        return min(self.j or ()), max(self.j or ())

    def curve(self, quantity: str) -> Callable[[Real], Array]:
        """KT or KQ within the span, on a cubic that does not overshoot the points."""
        return monotone_cubic(self.j, getattr(self, quantity))

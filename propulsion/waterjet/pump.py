"""A pump's head and efficiency over its flow, as coefficients on the impeller's tip speed u = π n D."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ..errors import InputError
from ..model.fields import Numbers
from ..model.table import Table
from ..numerics import Array, Real, monotone_cubic

_COLUMNS = ("flow_coefficient", "head_coefficient", "pump_efficiency")
# Constructed, in the usual shape of a mixed-flow pump's, through the one point that Hoshino and Baba print: q 0.147 and
# ψ 0.430, with the efficiency of 0.850 that their powers imply.
_CONSTRUCTED = (
    (0.03, 0.06, 0.09, 0.11, 0.13, 0.147, 0.16, 0.175, 0.19),
    (0.60, 0.58, 0.55, 0.52, 0.48, 0.430, 0.375, 0.295, 0.20),
    (0.29, 0.53, 0.71, 0.79, 0.838, 0.850, 0.838, 0.785, 0.67),
)


class PumpCurve(Table):
    """Three or more points of a pump's curve, in any order. Nothing is known beyond its ends."""

    noun = "a pump curve"
    needs = tuple((name,) for name in _COLUMNS)
    least_rows = 3

    flow_coefficient = Numbers(None, label="Flow coefficient", doc="q = Q / (D² u) at each point.")
    head_coefficient = Numbers(None, label="Head coefficient", doc="ψ = g H / u² at each point.")
    pump_efficiency = Numbers(None, label="Pump efficiency", doc="ρ g H Q over the shaft's power, at each point.")

    def __init__(self, **values: Any) -> None:
        if not values.keys() - {"assumed"}:
            values = {**dict(zip(_COLUMNS, _CONSTRUCTED, strict=True)), "assumed": _COLUMNS}
        super().__init__(**values)

    @classmethod
    def _check(cls, values: Mapping[str, Any]) -> None:
        super()._check(values)
        flow, head, efficiency = (np.array(values[name])[np.argsort(values[_COLUMNS[0]])] for name in _COLUMNS)
        if efficiency.max() > 1:
            raise InputError(f"pump_efficiency is a fraction, so it cannot be {efficiency.max():g}.")
        if min(flow.min(), head.min(), efficiency.min()) <= 0:
            raise InputError(
                "Flow, head and efficiency must be above 0 at every point: leave out shut-off and run-out."
            )
        rising = np.sqrt(head[1:]) * flow[:-1] >= np.sqrt(head[:-1]) * flow[1:]
        if rising.any():
            raise InputError(
                f"From q = {flow[rising.argmax()]:g} the head rises as fast as the square of the flow, as no "
                "pump's does."
            )

    @property
    def span(self) -> tuple[float, float]:
        """The lowest and the highest q."""
        return min(self.flow_coefficient or ()), max(self.flow_coefficient or ())

    @property
    def best_flow(self) -> float:
        """The q of best efficiency."""
        return (self.flow_coefficient or ())[int(np.argmax(self.pump_efficiency or ()))]

    def head(self, q: Real) -> Array:
        """ψ within the span."""
        return monotone_cubic(self.flow_coefficient, self.head_coefficient)(q)

    def efficiency(self, q: Real) -> Array:
        """The efficiency within the span."""
        return monotone_cubic(self.flow_coefficient, self.pump_efficiency)(q)

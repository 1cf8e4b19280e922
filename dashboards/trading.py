"""A trade study that follows a ship. It holds still while only its own inputs move."""

from typing import Any

import numpy as np

from ..charts.hand import on_axis
from ..ship import Ship, checked
from ..studies.assessment import Assessment
from ..studies.trade.inputs import Input
from ..studies.trade.sensitivity import in_use
from ..studies.trade.study import Span, Trade, axis_inputs, trade, usual_span
from ..units import Units
from .workbench import Workbench

_DO_NOT_COUNT = ("assumed", "source", "remark", "variants")


def _all_but(ship: Ship, table: dict[str, Any], inputs: list[Input]) -> object:
    """All that a study depends on: the ship's `table` without the study's own inputs, and without marks and words."""
    behind = {each.sets(ship) for each in inputs}
    if ship.controllable_pitch and any(each.name == "pitch_angle_deg" for each in inputs):
        table = table | {"propeller": {"design_pitch_ratio": ship.propeller.pitch_ratio} | table["propeller"]}

    def bare(part: dict[str, Any], path: tuple[str, ...]) -> dict[str, Any]:
        own = {key: value for key, value in part.items() if key not in _DO_NOT_COUNT and (path, key) not in behind}
        return {key: bare(value, (*path, key)) if type(value) is dict else value for key, value in own.items()}

    return bare(table, ())


class KeptTrade:
    """The last study, with what it was made for."""

    def __init__(self) -> None:
        self._study: Trade | None = None
        self._spans: list[Span] = []
        self._axes_for: object = None
        self._solved_for: object = None

    def follow(self, bench: Workbench, x: object, y: object, result: str | None) -> Trade:
        """The study of the ship as it is now. Its axes stay until the ship leaves them."""
        ship, before, self._study = bench.assessment, self._study, None
        inputs = axis_inputs(checked(ship.ship), x, y)
        axes_for = (inputs, bench.units, bench.opened)
        if before is None or axes_for != self._axes_for or not _holds(before, ship):
            self._spans, self._axes_for, before = (
                [usual_span(ship, each, bench.ghosts) for each in inputs],
                axes_for,
                None,
            )
        solved_for = (result, _all_but(ship.ship, bench.history.present["case"], inputs))
        same = before is not None and solved_for == self._solved_for
        study = before if before and same else trade(ship, inputs, result, bench.units, self._spans)
        self._study, self._solved_for = study, solved_for
        return study

    def hand(self, ship: Assessment, units: Units, x: float, y: float) -> dict[Input, float]:
        """The inputs at a place on its chart."""
        if self._study is None:
            return {}
        return {
            each: on_axis(ship, units, each, float(np.clip(at, *units.of(each.name).show(nodes[[0, -1]]))))
            for each, nodes, at in zip(self._study.inputs, self._study.nodes, (x, y), strict=False)
        }


def _holds(study: Trade, ship: Assessment) -> bool:
    """Whether the ship is still on the chart."""
    for each, nodes in zip(study.inputs, study.nodes, strict=True):
        slack = 1e-9 * (1 + np.abs(nodes).max())
        if in_use(ship, each) < nodes[0] - slack or in_use(ship, each) > nodes[-1] + slack:
            return False
    return True

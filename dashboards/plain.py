"""A ship's inputs and charts for the user's own Panel app. Nothing here changes how that app looks."""

from collections.abc import Sequence
from typing import Any

import panel as pn

from ..answers import attempt
from ..charts import tornado_chart, trade_chart
from ..charts.entry import ENTRIES
from ..drawing.chart import Chart, nothing
from ..drawing.notebook import send_scripts_from_kernel
from ..errors import InputError, suggest
from ..model import expect
from ..model.fields import number
from ..ship import Ship, checked
from ..studies.trade.inputs import input_named
from ..studies.trade.results import result_named
from ..studies.trade.sensitivity import effects
from ..studies.trade.study import axis_inputs, usual_inputs
from ..units import units_named
from .components.form import Form
from .components.linked_widget import LinkedWidget
from .components.live_chart import LiveChart
from .components.shown import ShownRow
from .trading import KeptTrade
from .workbench import Workbench

_TRADE, _TORNADO = "trade_study", "tornado"
_TAKES = {_TRADE: ("x", "y", "result"), _TORNADO: ("result",)}


def widgets(ship: Ship, names: Sequence[str] | str, *, units: str = "si") -> Any:
    """A Panel column with an ordinary widget for each input, linked both ways with the ship.

    The inputs are named as for `sweep`. A number gets a slider, and one that may be empty a box. A value that the ship
    refuses is put back, and the reason stands in the widget's label.
    """
    expect("ship", ship, Ship)
    listed = [names] if isinstance(names, str) else list(names) if isinstance(names, Sequence) else []
    if not listed:
        raise InputError(f'names must list at least one input, such as ["pitch_ratio"], not {names!r:.80}.')
    inputs = [input_named(ship, name) for name in listed]
    send_scripts_from_kernel()
    return pn.Column(*(LinkedWidget(ship, each, units_named(units)).widget for each in inputs))


class _OneLiveChart:
    def __init__(self, ship: Ship, name: str, units: str, height: int, chosen: dict[str, str]) -> None:
        self.bench, self.chart, self.trade = Workbench(ship), LiveChart(name), KeptTrade()
        self.name, self.chosen = name, chosen
        self.bench.units_name, self.bench.rival = units, None
        self.chart.hand = ENTRIES[name].hand if name in ENTRIES else self.trade.hand if name == _TRADE else None
        self.form = Form(self.bench, width=0, height=0, margin=0, sizing_mode="fixed")  # It carries the drags.
        self.view = ShownRow(self.bench, objects=[self.chart, self.form], height=height, sizing_mode="stretch_width")
        self.bench.listen(self._draw)
        self.bench.give_up = lambda: self.chart.draw(nothing("", self.bench.message))
        self._draw()

    def _make(self) -> Chart:
        bench, chosen = self.bench, self.chosen
        if self.name in ENTRIES:
            return ENTRIES[self.name].draw(bench.assessment, bench.units, bench.pins)
        result = result_named(checked(bench.ship), chosen.get("result"))
        if self.name == _TORNADO:
            table = effects(bench.assessment, result, hold_pitch=True)
            return tornado_chart.of_effects(table, bench.ship, result, bench.units)
        study = self.trade.follow(bench, *_axes(bench.ship, chosen), result)
        return trade_chart.of_trade(study, bench.assessment, bench.units, bench.ghosts)

    def _draw(self) -> None:
        answer = attempt(self._make)
        self.form.display([], large=False, charts=[self.chart])
        self.chart.draw(answer.result or nothing("", answer.reason))


def _axes(ship: Ship, chosen: dict[str, str]) -> tuple[str | None, str | None]:
    return (chosen.get("x"), chosen.get("y")) if chosen.keys() & {"x", "y"} else usual_inputs(ship)


def live(
    ship: Ship,
    chart: str,
    *,
    units: str = "si",
    height: int | None = None,
    x: str | None = None,
    y: str | None = None,
    result: str | None = None,
) -> Any:
    """One chart that follows the ship, for any Panel layout. Its point can be dragged where the dashboard's can.

    `chart` is the name of one in `charts` that is of a ship, such as ``"bp"``, ``"burrill"`` or ``"speed_power"``.
    ``"trade_study"`` takes `x`, `y` and `result`, and ``"tornado"`` takes `result`, as they do there.
    """
    expect("ship", ship, Ship)
    units_named(units)
    if not isinstance(chart, str) or (chart not in ENTRIES and chart not in _TAKES):
        raise InputError(f"There is no live chart {chart!r:.80}. {suggest(chart, [*ENTRIES, *_TAKES])}")
    if chart in ENTRIES and not ENTRIES[chart].suits(ship):
        raise InputError(f"The chart “{ENTRIES[chart].title}” means nothing for a {ship.drive}.")
    chosen = {name: value for name, value in (("x", x), ("y", y), ("result", result)) if value is not None}
    if unused := [name for name in chosen if name not in _TAKES.get(chart, ())]:
        raise InputError(f"The chart {chart} takes no {' or '.join(unused)}.")
    result_named(ship, result)
    if chart == _TRADE:
        axis_inputs(ship, *_axes(ship, chosen))
    send_scripts_from_kernel()
    usual = ENTRIES[chart].height if chart in ENTRIES else 520
    pixels = usual if height is None else round(number("height", height, above=0))
    return _OneLiveChart(ship, chart, units, pixels, chosen).view

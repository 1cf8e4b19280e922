"""A ship's inputs and charts for the user's own Panel app. Nothing here changes how that app looks."""

from collections.abc import Sequence
from typing import Any

import panel as pn

from ..charts.entry import ENTRIES
from ..drawing.chart import nothing
from ..drawing.notebook import send_scripts_from_kernel
from ..errors import InputError, suggest
from ..model import expect
from ..model.fields import number
from ..ship import Ship
from ..studies.trade.inputs import input_named
from ..units import units_named
from .components.form import Form
from .components.linked_widget import LinkedWidget
from .components.live_chart import LiveChart
from .components.shown import ShownRow
from .workbench import Workbench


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
    def __init__(self, ship: Ship, name: str, units: str, height: int) -> None:
        self.bench, self.entry, self.chart = Workbench(ship), ENTRIES[name], LiveChart(name)
        self.bench.units_name, self.bench.rival = units, None
        self.chart.hand = self.entry.hand
        self.form = Form(self.bench, width=0, height=0, margin=0, sizing_mode="fixed")  # It carries the drags.
        self.view = ShownRow(self.bench, objects=[self.chart, self.form], height=height, sizing_mode="stretch_width")
        self.bench.listen(self._draw)
        self.bench.give_up = lambda: self.chart.draw(nothing("", self.bench.message))
        self._draw()

    def _draw(self) -> None:
        bench = self.bench
        try:
            chart = self.entry.draw(bench.assessment, bench.units, bench.pins)
        except InputError as reason:
            chart = nothing("", str(reason))
        self.form.display([], large=False, charts=[self.chart])
        self.chart.draw(chart)


def live(ship: Ship, chart: str, *, units: str = "si", height: int | None = None) -> Any:
    """One chart that follows the ship, for any Panel layout. Its point can be dragged where the dashboard's can.

    `chart` is the name of one in `charts` that needs only a ship, such as ``"bp"``, ``"burrill"`` or ``"speed_power"``.
    """
    expect("ship", ship, Ship)
    units_named(units)
    if not isinstance(chart, str) or chart not in ENTRIES:
        raise InputError(f"There is no live chart {chart!r:.80}. {suggest(chart, ENTRIES)}")
    if not ENTRIES[chart].suits(ship):
        raise InputError(f"The chart “{ENTRIES[chart].title}” means nothing for a {ship.drive}.")
    send_scripts_from_kernel()
    pixels = ENTRIES[chart].height if height is None else round(number("height", height, above=0))
    return _OneLiveChart(ship, chart, units, pixels).view

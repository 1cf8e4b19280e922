"""One of Panel's own widgets, linked both ways with one of a ship's inputs."""

from math import floor, log10
from typing import Any

import panel as pn

from ...errors import InputError
from ...model.fields import Choice, Count, Flag, Quantity
from ...model.wording import in_page_words
from ...ship import Ship
from ...studies.trade.inputs import Input
from ...units import Units
from ..watching import Watching
from .box_text import slider_scale


class LinkedWidget:
    """It finds the input by its name each time, and so stays linked when a part of the ship is replaced."""

    def __init__(self, ship: Ship, each: Input, units: Units) -> None:
        self._ship, self._input, self._units = ship, each, units
        self._field, self._unit = each.field(ship), units.of(each.name)
        self._label, self._showing = units.heading(self._field.label, each.name), False
        self.widget = self._make(each.value(ship))
        self.widget.param.watch(self._enter, "value")  # So the widget keeps this alive, and the ship does not.
        self._watching = Watching(self._show)
        self._show()

    def _make(self, value: Any) -> Any:
        field = self._field
        if isinstance(field, Choice):
            return pn.widgets.Select(options=dict(field.names))
        if isinstance(field, Flag):
            return pn.widgets.Checkbox()
        if isinstance(field, Count) and field.metadata["choices"]:
            return pn.widgets.Select(options=list(field.metadata["choices"]))
        if not isinstance(field, Quantity | Count):
            return pn.widgets.LiteralInput()
        if field.allow_None:
            box = pn.widgets.IntInput if isinstance(field, Count) else pn.widgets.FloatInput
            return box(value=None, placeholder="estimated or none", step=field.step or 1)
        scale = slider_scale(field, value, self._unit)
        if isinstance(field, Count):
            return pn.widgets.IntSlider(start=int(scale["min"]), end=int(scale["max"]))
        decimals = "0" * max(1, 1 - floor(log10(scale["step"])))
        return pn.widgets.FloatSlider(
            start=scale["min"], end=scale["max"], step=scale["step"], format=f"0,0.[{decimals}]"
        )

    def _converted(self, value: Any, convert: Any) -> Any:
        return convert(value) if isinstance(self._field, Quantity) and value is not None else value

    def _show(self, refusal: str = "") -> None:
        self._watching.follow(list(self._ship.parts()))
        widget, self._showing = self.widget, True
        try:
            value = self._converted(self._input.value(self._ship), self._unit.show)
            ends = {"start": min(widget.start, value), "end": max(widget.end, value)} if self._slides else {}
            widget.param.update(value=value, label=f"{self._label}{refusal}", disabled=False, **ends)
        except AttributeError:  # The ship has no such input now, as after a change of resistance method.
            widget.disabled = True
        finally:
            self._showing = False

    @property
    def _slides(self) -> bool:
        return isinstance(self.widget, pn.widgets.FloatSlider | pn.widgets.IntSlider)

    def _enter(self, event: Any) -> None:
        if self._showing:
            return
        try:
            self._input.holder(self._ship).enter(self._input.name, self._converted(event.new, self._unit.store))
        except InputError as error:
            self._show(f". {in_page_words(str(error), self._units)} Still")

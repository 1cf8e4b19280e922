"""Input rows, made from the models' fields, so that a new field needs no page code."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from html import escape
from typing import Any, ClassVar

import panel as pn
import param
from panel.custom import JSComponent
from panel.widgets import WidgetBase

from ..errors import InputError
from ..fields import Choice, Count, Field, Flag, Interval, Numbers, Part, Quantity, ShortList
from ..model import Model
from . import entry
from .resources import asset
from .workbench import Workbench

_KINDS: dict[type, str] = {Quantity: "number", Count: "number", Choice: "choice", Flag: "flag"}


@dataclass(frozen=True)
class Group:
    """A heading and the inputs of one model."""

    title: str
    model: Callable[[Workbench], Model]
    names: Sequence[str] | None = None
    """The inputs to show; by default all that fit on a row."""
    without: Sequence[str] = ()
    estimates: Callable[[Workbench], Mapping[str, float]] = lambda bench: {}
    """The values in use for fields that are left empty."""
    starts: Callable[[Workbench], Mapping[str, float]] = lambda bench: {}
    """Where the slider of an empty field stands, if no value is in use for it."""
    remark: Callable[[Workbench], str] = lambda bench: ""


class InputRow(JSComponent, WidgetBase):
    """A label, a slider, a box and a unit on one line, linked both ways with one field of a model."""

    value = param.Parameter(doc="The field's value, in the model's own unit.")
    state = param.Dict(doc="All that the browser shows.")

    _esm = asset("input_row.js")
    _rename: ClassVar[Mapping[str, str | None]] = {"value": None}  # It stays in Python, so no stale copy comes back.
    _stylesheets: ClassVar[list[str]] = [asset("input_row.css")]

    def __init__(self, bench: Workbench, group: Group, name: str) -> None:
        self._bench, self._group, self._name = bench, group, name
        self._answered, self._error, self._refused = 0, "", ""
        self._shown: tuple[Any, ...] = ()
        self._scale: dict[str, float] = {}
        self._scaled_for: tuple[Any, ...] = ()
        super().__init__(label=self._field().label, sizing_mode="stretch_width", margin=(0, 4, 0, 10))
        self.refresh(group.estimates(bench))
        self.param.watch(self._on_value, "value")

    def _field(self) -> Field[Any]:
        return self._group.model(self._bench).inputs()[self._name]

    def _on_value(self, event: Any) -> None:
        if event.new != getattr(self._group.model(self._bench), self._name):
            self._set(lambda: event.new, str(event.new))

    def _handle_msg(self, data: Any) -> None:
        if data["number"] <= self._answered:  # A notebook may deliver a message again, or late.
            return
        unit, self._answered = self._bench.units.of(self._name), data["number"]
        if "slid" in data:
            self._set(lambda: entry.stored(data["slid"], unit), str(data["slid"]))
        else:
            self._set(lambda: entry.from_text(data["typed"], self._field(), unit), data["typed"])

    def _set(self, value: Callable[[], Any], text: str) -> None:
        with self._bench.change():
            self._error = ""
            try:
                setattr(self._group.model(self._bench), self._name, value())
            except InputError as error:
                self._error, self._refused = str(error), text

    def refresh(self, estimates: Mapping[str, float]) -> None:
        """Show the model's present value. Refused text stays in the box, with the reason, until that changes."""
        bench, name, field = self._bench, self._name, self._field()
        model, unit = self._group.model(bench), bench.units.of(name)
        value = getattr(model, name)
        if (value, unit, bench.opened) != self._shown:
            self._shown, self._error = (value, unit, bench.opened), ""
        text, assumed = (
            entry.to_text(value, unit, " to " if isinstance(field, Interval) else " "),
            name in model.assumed,
        )
        estimate = estimates.get(name) if value is None else None
        still = f" Still using {text} {unit.symbol}".rstrip() + "." if text else ""
        state = {
            "kind": _KINDS.get(type(field), "text"),
            "label": field.label,
            "tooltip": field.doc + (" This value is assumed." if assumed or estimate is not None else ""),
            "unit": unit.symbol,
            "text": self._refused if self._error and not isinstance(field, Choice | Flag) else text,
            "placeholder": "none" if estimate is None else entry.to_text(float(f"{estimate:.4g}"), unit),
            "assumed": assumed,
            "error": self._error and self._error + still,
            "answered": self._answered,
        }
        if isinstance(field, Choice):
            state["options"] = [[option, title] for title, option in field.names.items()]
        if state["kind"] == "number":
            start = estimate or self._group.starts(bench).get(name) or field.bounds[0]
            state["slider"] = self._slider(field, start if value is None else value)
        if state != self.state or value != self.value:
            self.param.update(state=state, value=value)

    def _slider(self, field: Field[Any], value: float) -> dict[str, float]:
        """The scale holds still until another ship or unit is chosen, or the value leaves it."""
        unit = self._bench.units.of(self._name)
        shown, scaled_for = unit.show(float(value)), (unit, self._bench.opened)
        if scaled_for != self._scaled_for or not self._scale["min"] - 1e-9 <= shown <= self._scale["max"] + 1e-9:
            self._scale, self._scaled_for = entry.slider_scale(field, value, unit), scaled_for
        return self._scale | {"value": shown}


def _fits_a_row(field: Field[Any]) -> bool:
    return isinstance(field, ShortList) or not isinstance(field, Part | Numbers)


class Section:
    """The rows of one group. They are made again when the group's model is replaced by one of another kind."""

    def __init__(self, bench: Workbench, group: Group) -> None:
        self._bench, self._group = bench, group
        self._kind: type | None = None
        self._heading = pn.pane.HTML(
            margin=(5, 10, 1, 10), sizing_mode="stretch_width", stylesheets=[asset("heading.css")]
        )
        self.rows: list[InputRow] = []
        self.view = pn.Column(sizing_mode="stretch_width", margin=0)

    def refresh(self) -> None:
        """Bring the rows up to date."""
        bench, group = self._bench, self._group
        model = group.model(bench)
        if type(model) is not self._kind:
            self._kind = type(model)
            names = group.names or [name for name, field in model.inputs().items() if _fits_a_row(field)]
            self.rows = [InputRow(bench, group, name) for name in names if name not in group.without]
            self.view[:] = [self._heading, *self.rows]
        title = f"<h2>{escape(group.title)}</h2>" if group.title else ""
        self._heading.object = f"{title}<p>{escape(group.remark(bench))}</p>"
        estimates = group.estimates(bench)
        for row in self.rows:
            row.refresh(estimates)


class Form:
    """A column of groups."""

    def __init__(self, bench: Workbench, groups: Sequence[Group]) -> None:
        self.sections = [Section(bench, group) for group in groups]
        self.view = pn.Column(
            *(section.view for section in self.sections), sizing_mode="stretch_width", margin=(0, 0, 8, 0)
        )

    def refresh(self) -> None:
        """Bring every row up to date."""
        for section in self.sections:
            section.refresh()

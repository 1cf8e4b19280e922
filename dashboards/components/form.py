"""Input rows, made from the models' fields, so that a new field needs no page code."""

import json
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from math import isfinite, nan
from typing import Any, ClassVar

import param
from panel.custom import JSComponent

from ...charts.hand import Hand
from ...errors import InputError
from ...model import Model
from ...model.fields import Choice, Columns, Count, Field, Flag, Interval, Notched, Numbers, Part, Quantity, ShortList
from ...model.glossary import tooltip
from ...model.variants import VariantsField
from ...model.wording import in_page_words
from ...studies.assessment import Assessment
from ...studies.trade.inputs import put
from ..history import DRAG
from ..workbench import Workbench
from . import box_text
from .live_chart import LiveChart
from .resources import asset, script

_KINDS: dict[type, str] = {Quantity: "number", Notched: "number", Count: "number", Flag: "flag"}


@dataclass(frozen=True)
class Group:
    """A heading and the inputs of one model."""

    title: str
    model: Callable[[Workbench], Model | None]
    """Without a model the group is not shown."""
    names: Sequence[str] | None = None
    """The inputs to show; by default all that fit on a row."""
    without: Sequence[str] = ()
    hidden: Callable[[Workbench], Sequence[str]] = lambda bench: ()
    """More inputs to leave out, for the present."""
    estimates: Callable[[Workbench], Mapping[str, float]] = lambda bench: {}
    """The values in use for fields that are left empty."""
    starts: Callable[[Workbench], Mapping[str, float]] = lambda bench: {}
    """Where the slider of an empty field stands, if no value is in use for it."""
    stand_ins: Callable[[Workbench], Mapping[str, float]] = lambda bench: {}
    """Assumed values that the page uses in place of the model's, until another is typed."""
    holds: Callable[[Workbench], Mapping[str, str]] = lambda bench: {}
    """For an input, another that depends on it and yet keeps a given value when the first is entered."""
    remark: Callable[[Workbench], str] = lambda bench: ""
    offered: Callable[[Workbench], Mapping[str, Mapping[str, str]]] = lambda bench: {}
    """For a menu, the choices that it has for the present, with their titles."""
    headings: Callable[[Workbench], Mapping[str, str]] = lambda bench: {}
    """For a choice in its menus, the heading that it stands under."""
    unmarked: bool = False
    """Whether its values are the user's taste, and so are no guesses even before they are chosen."""
    main: Sequence[str] | None = None
    """If given, the other inputs are folded under the heading."""

    def shown(self, bench: Workbench) -> dict[str, Field[Any]]:
        """The inputs that it has for the present, folded or not."""
        if (model := self.model(bench)) is None:
            return {}
        inputs, hidden = model.inputs(), {*self.without, *self.hidden(bench), *model.unused()}
        names = self.names or [name for name, field in inputs.items() if _fits_a_row(field)]
        return {name: inputs[name] for name in names if name not in hidden}


class Row:
    """A label, a slider, a box and a unit on one line, for one field of a model."""

    def __init__(self, bench: Workbench, group: Group, name: str) -> None:
        self._bench, self._group, self._name = bench, group, name
        self._error, self._refused = "", ""
        self._in_use: float | None = None
        self._shown: tuple[Any, ...] = ()
        self._scale: dict[str, float] = {}
        self._scaled_for: tuple[Any, ...] = ()

    def enter(self, message: Mapping[str, Any]) -> None:
        """Set the field to what was slid or typed."""
        model, unit = self._group.model(self._bench), self._bench.units.of(self._name)
        if model is None or (field := model.inputs().get(self._name)) is None:
            return
        self._error, self._refused = "", str(message.get("slid", message.get("typed")))
        try:
            value = (
                box_text.stored(message["slid"], unit)
                if "slid" in message
                else box_text.from_text(self._refused, field, unit, self._in_use)
            )
        except InputError as error:
            self._error = str(error)
            return
        other = self._group.holds(self._bench).get(self._name)
        held = {other: getattr(model, other)} if other and not model.is_assumed(other) else {}
        try:
            model.enter(self._name, value)
            for name, before in held.items():
                setattr(model, name, before)
        except InputError as error:
            self._error = in_page_words(str(error), self._bench.units, model.inputs())

    def state(self, model: Model, field: Field[Any], estimates: Mapping[str, float]) -> dict[str, Any]:
        """All that the browser shows. Refused text stays in the box, with the reason, until the value changes."""
        bench, name = self._bench, self._name
        stand_ins, unit = self._group.stand_ins(bench), bench.units.of(name)
        value = stand_ins.get(name, getattr(model, name))
        if (value, unit, bench.opened) != self._shown:
            self._shown, self._error = (value, unit, bench.opened), ""
        text = box_text.to_text(value, unit, " to " if isinstance(field, Interval) else " ")
        assumed = (model.is_assumed(name) and not self._group.unmarked) or name in stand_ins
        estimate = estimates[name] if value is None and isfinite(estimates.get(name, nan)) else None
        still = f" Still using {text} {unit.symbol}".rstrip() + "." if text else ""
        state: dict[str, Any] = {
            "kind": _kind(field),
            "label": field.label,
            "tooltip": f"{tooltip(name)}\n{field.doc}".strip()
            + (" This value is assumed." if assumed or estimate is not None else ""),
            "unit": unit.symbol,
            "text": self._refused if self._error and not isinstance(field, Choice | Flag) else text,
            "placeholder": "none" if estimate is None else box_text.to_text(float(f"{estimate:.4g}"), unit),
            "assumed": assumed,
            "error": self._error and self._error + still,
        }
        if state["kind"] == "choice":
            state["options"] = self._choices(field, str(value))
        if state["kind"] == "number":
            self._in_use = estimate if value is None else value
            start = self._group.starts(bench).get(name, field.bounds[0]) if self._in_use is None else self._in_use
            state["slider"] = self._slider(field, start)
        return state

    def _choices(self, field: Field[Any], value: str) -> Sequence[tuple[str, ...]]:
        offered = self._group.offered(self._bench).get(self._name)
        if offered is None:
            return _options(field)
        headings = self._group.headings(self._bench)
        choices = [
            (name, title, headings[name]) if name in headings else (name, title) for name, title in offered.items()
        ]
        return choices if value in offered else [*choices, (value, value)]

    def _slider(self, field: Field[Any], value: float) -> dict[str, float]:
        """The scale holds still until another ship or unit is chosen, or the value leaves it."""
        unit = self._bench.units.of(self._name)
        shown, scaled_for = unit.show(float(value)), (unit, self._bench.opened)
        if scaled_for != self._scaled_for or not self._scale["min"] - 1e-9 <= shown <= self._scale["max"] + 1e-9:
            self._scale, self._scaled_for = box_text.slider_scale(field, value, unit), scaled_for
        return self._scale | {"value": shown}


def _fits_a_row(field: Field[Any]) -> bool:
    return isinstance(field, ShortList) or not isinstance(field, Part | Numbers | Columns | VariantsField)


def _options(field: Field[Any]) -> list[tuple[str, str]]:
    if isinstance(field, Choice):
        return [(option, title) for title, option in field.names.items()]
    return [(str(each), str(each)) for each in field.metadata["choices"]] if isinstance(field, Count) else []


def _kind(field: Field[Any]) -> str:
    return "choice" if _options(field) else _KINDS.get(type(field), "text")


class Form(JSComponent):
    """The inputs of the open page. One component holds them all, since the browser is slow to set up each."""

    state = param.String(doc="All that the browser shows, as JSON.")

    _esm = script("form.js")
    _stylesheets: ClassVar[list[str]] = [asset("form.css")]

    def __init__(self, bench: Workbench, **layout: Any) -> None:
        super().__init__(**{"sizing_mode": "stretch_width", "margin": (0, 4, 8, 10)} | layout)
        self._charts: dict[str, LiveChart] = {}
        self._taken: tuple[str, Assessment] | None = None
        """The drag under way, and the ship as it was when that began."""
        self._bench, self._answered = bench, 0
        self._rows: dict[str, Row] = {}
        self.display([], large=False)

    def _handle_msg(self, data: Any) -> None:
        if data["number"] <= self._answered:  # A notebook may deliver a message again, or late.
            return
        gesture = f"{DRAG} {data['drag']}" if "drag" in data else data["key"] if "slid" in data else ""
        with self._bench.change(gesture):
            self._answered = data["number"]
            if row := self._rows.get(data["key"]):
                self._bench.typed = True
                row.enter(data)
            elif (chart := self._charts.get(data["key"])) and chart.hand:
                self._move(chart.hand, gesture, float(data["x"]), float(data["y"]))

    def _move(self, hand: Hand, gesture: str, x: float, y: float) -> None:
        bench = self._bench
        if self._taken is None or self._taken[0] != gesture:
            self._taken = gesture, Assessment(bench.ship.copy())
        try:
            values = hand(self._taken[1], bench.units, x, y)
            put(bench.ship, values)
        except InputError as error:
            bench.message = in_page_words(str(error), bench.units)

    def display(self, groups: Sequence[Group], large: bool, charts: Iterable[LiveChart] = ()) -> None:
        """Show these groups as they are now. Moves of the ship's point on the `charts` come by the same queue."""
        items = [item for group in groups for item in self._items(group)]
        self._charts = {chart.key: chart for chart in charts if chart.hand}
        shown = {"items": items, "charts": list(self._charts), "large": large, "served": self._bench.served}
        self.state = json.dumps({"answered": self._answered, **shown})

    def _items(self, group: Group) -> list[dict[str, Any]]:
        bench = self._bench
        if (model := group.model(bench)) is None:
            return []
        inputs, estimates = group.shown(bench), group.estimates(bench)
        names = list(inputs)
        folded = [] if group.main is None else [name for name in names if name not in group.main]
        heading = {"key": group.title, "title": group.title, "remark": group.remark(bench), "folds": len(folded)}
        items: list[dict[str, Any]] = [heading] * bool(group.title)
        for name in [*(name for name in names if name not in folded), *folded]:
            key = f"{group.title}.{type(model).__name__}.{name}"
            row = self._rows.setdefault(key, Row(bench, group, name))
            under = {"under": group.title} if name in folded else {}
            items.append({"key": key} | under | row.state(model, inputs[name], estimates))
        return items

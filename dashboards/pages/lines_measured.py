"""The step of the Lines page that hands the measured form to the resistance method."""

import warnings
from collections.abc import Mapping
from html import escape
from typing import Any, NamedTuple

from ...answers import Answer, attempt, once
from ...errors import RangeWarning
from ...files import cases
from ...model import Model
from ...studies.assessment import Assessment
from ...studies.finding import Finding
from ...studies.form.handover import with_measured_form
from ...studies.form.lines import Lines
from ...studies.form.shown import lines_in, measured
from ...units import Units
from ..components.button import button
from ..components.readout import Figure
from ..components.sheet import Sheet
from ..workbench import Workbench
from .base import share
from .lines_steps import Step

_HAND_OVER, _DONE = "Use the measured form", "the measured form was handed over"
_OF_THE_ENDS = ("bulb_area_m2", "bulb_height_m", "transom_area_m2")


class Change(NamedTuple):
    """An input that the handover sets, with its values as they read."""

    label: str
    before: str
    origin: str
    after: str


@once
def _handed_over(bench: Workbench) -> Answer[Assessment]:
    with warnings.catch_warnings(action="ignore", category=RangeWarning):  # The verdict says the same.
        return attempt(lambda: Assessment(with_measured_form(bench.ship)))


def _text(name: str, value: object, units: Units) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return units.text(name, value) if isinstance(value, float | int) else "–"


def _changes(before: Assessment, after: Assessment, units: Units) -> list[Change]:
    old, new = before.ship.hull, after.ship.hull
    in_use, changes = before.hull_figures | before.estimates, []
    pairs: list[tuple[Model, Model]] = [(old, new), (old.resistance, new.resistance)]
    for was, now in pairs:
        for name, value in now.values().items():
            own = getattr(was, name)
            if isinstance(value, float | bool) and value != own:
                origin = "estimated" if own is None else "assumed" if was.is_assumed(name) else "given"
                used = _text(name, in_use.get(name) if own is None else own, units)
                changes.append(Change(now.field(name).label, used, origin, _text(name, value, units)))
    return changes


def _as_html(changes: list[Change]) -> str:
    if not changes:
        return "<p class='problem'>The resistance method has all that it takes from these lines.</p>"
    head = "<th class='words'>Input</th><th>In use now</th><th class='words'></th><th>From the lines</th>"
    row = "<tr><td class='words'>{}</td><td>{}</td><td class='words'>{}</td><td>{}</td></tr>"
    rows = "".join(row.format(*map(escape, each)) for each in changes)
    return f"<table style='max-width: 640px'><thead><tr>{head}</tr></thead><tbody>{rows}</tbody></table>"


class MeasuredForm(Step):
    """What the lines measure, beside what the resistance method has."""

    title = "Measured form"

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.sheet, self._take = Sheet(), button(bench, _HAND_OVER, self.hand_over, variant="contained")
        self.actions = [self._take]

    def _pending(self) -> list[Change]:
        after = _handed_over(self.bench).result
        return _changes(self.bench.assessment, after, self.bench.units) if after else []

    def hand_over(self) -> None:
        """Give the ship the measured form, as one step of undo."""
        bench = self.bench
        if after := _handed_over(bench).result:
            with bench.change():
                bench.scratch[_DONE] = cases.to_table(after.ship.hull), Assessment(bench.ship.copy()), after
                bench.become(after.ship)

    def _done(self) -> tuple[Assessment, Assessment] | None:
        """The ship before and after the last handover, for as long as the hull stays as that left it."""
        hull, before, after = self.bench.scratch.get(_DONE, (None, None, None))
        return (before, after) if hull and hull == cases.to_table(self.bench.ship.hull) else None

    def layout(self) -> Any:
        return share(1, self.sheet)

    def draw(self, found: Lines) -> None:
        changes, reason = self._pending(), _handed_over(self.bench).reason
        self._take.disabled = not changes
        self.sheet.html = (
            "<p class='problem'>The verdict says why nothing can be handed over.</p>" if reason else _as_html(changes)
        )

    def figures(self) -> list[Figure]:
        drawn = not lines_in(self.bench.assessment).or_raise().table.of_series_60
        ends = [
            Figure("bulb_area_m2", "Bulb area", 3, "at the stem"),
            Figure("bulb_height_m", "Bulb height", 3, "of its centre"),
            Figure("transom_area_m2", "Transom area", 3, "under water"),
        ]
        now = self.bench.units.text("resistance_kn", self.bench.assessment.figures["resistance_kn"])
        return [
            Figure("wetted_area_m2", "Wetted area", 4, "of the bare lines"),
            Figure("waterplane_coefficient", "Waterplane CW", 3),
            Figure("entrance_angle_deg", "Entrance angle", 3, "half the angle"),
            *(ends if drawn else ()),
            Figure("measured_resistance_kn", "Resistance with them", 4, f"now {now}"),
        ]

    def values(self) -> Mapping[str, float]:
        after = _handed_over(self.bench).result
        if after is None or after.running.resistance.notes.of_level("bad"):
            return {}
        return {"measured_resistance_kn": after.figures["resistance_kn"]}

    def findings(self) -> list[Finding]:
        bench, units = self.bench, self.bench.units
        if reason := _handed_over(bench).reason:
            return [Finding("warning", reason)]
        if done := self._done():
            changes = "; ".join(f"{each.label} {each.before} to {each.after}" for each in _changes(*done, units))
            was, now = (units.text("resistance_kn", each.figures["resistance_kn"]) for each in done)
            text = f"Handed over: {changes}. The resistance went from {was} to {now}. Undo takes it back."
            return [Finding("good", text)]
        if not self._pending():
            return []
        if lines_in(bench.assessment).or_raise().table.of_series_60:
            ends = "The method keeps its own bulb and transom, and adds a bulb to the wetted area."
        else:
            area, height, transom = (measured(bench.assessment)[name] for name in _OF_THE_ENDS)
            bulb = f"a bulb of {units.text('area_m2', area, 3)}, {units.text('height_m', height, 3)} up"
            stern = f"a wet transom of {units.text('area_m2', transom, 3)}"
            bulb, stern = bulb if area else "no bulb", stern if transom else "no wet transom"
            ends = f"First see that this is right: {bulb}, and {stern}."
        return [Finding("note", f"“{_HAND_OVER}” sets the inputs below. They do not follow later changes. {ends}")]

"""Any input against any other."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from ...answers import Answer, attempt, once
from ...charts import tornado_chart, trade_chart
from ...drawing.chart import nothing
from ...errors import InputError
from ...hull.model import METHODS
from ...model import Model
from ...model.fields import Choice
from ...model.glossary import label_of
from ...ship import Ship
from ...studies.assessment import Assessment
from ...studies.finding import Finding, held_speed
from ...studies.running.matching import has_advised_margin, match_of
from ...studies.running.top_speed import top_speeds
from ...studies.trade.inputs import Input, inputs_of, put
from ...studies.trade.results import TOP_SPEED
from ...studies.trade.sensitivity import effects, value_of
from ...studies.trade.study import Trade, usual_inputs
from ...studies.trade.sweep import sweep_table
from ...units import Units, with_symbol
from .. import ship_inputs
from ..components.button import button
from ..components.form import Group
from ..components.live_chart import LiveChart
from ..settings import Setting
from ..trading import KeptTrade
from ..workbench import Workbench
from .base import Page, Tables, share

_NONE = "none"
_CLOSE = 0.02
_COST = "cost of the best point"
_RESULTS = (
    *("fuel_kg_h", "fuel_kg_mile", "input_power_kw", "brake_power_kw", TOP_SPEED, "rpm", "engine_load"),
    *("open_water_efficiency", "system_efficiency", "propulsive_efficiency", "cavitation_margin"),
    *("thrust_kn", "torque_knm", "resistance_kn"),
)


def _numbers(ship: Ship, *, in_use_only: bool) -> dict[str, str]:
    """The titles of the inputs that can stand on an axis, by their names."""
    known = {key: each for key, each in inputs_of(ship).items() if each.is_number(ship)}
    return {
        key: f"{(each.path or ('service',))[0].capitalize()}: {each.field(ship).label}"
        for key, each in known.items()
        if each.counts(ship) or not in_use_only
    }


def _any_ship_s() -> dict[str, str]:
    ships = [
        Ship(),
        *(Ship(hull=Ship().hull.copy(resistance=kind())) for key, kind in METHODS.items() if key != "curve"),
    ]
    return {key: f"{title} ({key})" for ship in ships for key, title in _numbers(ship, in_use_only=False).items()}


_INPUTS = _any_ship_s()


class TradeChoice(Model):
    """What the page shows. The link carries it."""

    x = Choice("pitch_angle_deg", _INPUTS, label="Across", doc="The input along the foot of the chart.")
    y = Choice(
        "diameter_m", {_NONE: "Nothing"} | _INPUTS, label="Up", doc="A second input. Without one, it draws curves."
    )
    result = Choice(
        "fuel_kg_h", {name: f"{label_of(name)} ({name})" for name in _RESULTS}, label="Result", doc="What is drawn."
    )


def _usual(ship: Ship) -> dict[str, str]:
    return dict(zip("xy", usual_inputs(ship), strict=True)) | {"result": ship.engine.consumes}


CHOICE = Setting("trade", TradeChoice, usual=_usual)


@once
def _offered(bench: Workbench) -> dict[str, dict[str, str]]:
    """The choices that mean something for this ship."""
    inputs, figures = _numbers(bench.ship, in_use_only=True), bench.assessment.figures
    results = {
        name: bench.units.heading(label_of(name), name) for name in _RESULTS if name in figures or name == TOP_SPEED
    }
    return {"x": inputs, "y": {_NONE: "Nothing: draw curves"} | inputs, "result": results}


@once
def _effects(bench: Workbench) -> Answer[pd.DataFrame]:
    return attempt(lambda: effects(bench.assessment, _study(bench).or_raise().result, hold_pitch=True))


def _solve(bench: Workbench) -> Trade:
    choice = CHOICE.of(bench)
    kept: KeptTrade = bench.scratch.setdefault(CHOICE.key, KeptTrade())
    return kept.follow(bench, choice.x, None if choice.y == _NONE else choice.y, choice.result)


@once
def _study(bench: Workbench) -> Answer[Trade]:
    return attempt(lambda: _solve(bench))


def _in_words(each: Input, value: float, ship: Ship, units: Units) -> str:
    label, unit = each.field(ship).label, units.of(each.name)
    label = label if label[1:2].isupper() else label[0].lower() + label[1:]
    return f"{label} {with_symbol(f'{unit.show(value):,.8g}', unit.symbol)}"


def _advice(study: Trade, ship: Assessment, units: Units) -> Finding:
    name, what = study.result, label_of(study.result)
    if study.is_flat:
        return Finding(
            "warning", f"{what} does not depend on {'these inputs' if study.inputs[1:] else 'this input'} here."
        )
    if not study.grid.allowed.any():
        return Finding("warning", "No point of the chart is allowed. Change another input, such as the speed.")
    if study.best is None:
        return Finding("note", f"{what} is neither better high nor low, so no point is marked as the best.")
    place = " and ".join(_in_words(each, value, ship.ship, units) for each, value in study.place(study.best).items())
    best, own = float(study.column(name)[study.best]), value_of(ship.ship, name)
    change = f", against {units.text(name, own)} now" if np.isfinite(own) else ""
    limits = ["It lies on the chart's edge."] * study.on_edge(study.best)
    at_limit = name != TOP_SPEED and study.grid.excess["engine"][study.best] > -_CLOSE
    limits += ["It leaves the engine nothing in hand."] * bool(at_limit)
    limits += ["It is outside a tested range."] * bool(study.grid.untested[study.best])
    if _COST not in study.kept:
        study.kept[_COST] = _cost(study.place(study.best), ship.ship)
    cost = study.kept[_COST]
    text = " ".join([f"The best allowed point is at {place}: {units.text(name, best)}{change}.", *limits, *cost])
    return Finding("warning" if cost else "note", text)


def _cost(place: Mapping[Input, float], ship: Ship) -> list[str]:
    """The engine may hold this one speed with a propeller that does not suit it, and then the top speed suffers."""
    if not has_advised_margin(ship):
        return []
    there = Assessment(ship.copy())
    put(there.ship, place)
    margin = there.light_running_margin
    if match_of(margin) == "matched":
        return []
    (top,) = top_speeds(there.running.drive)
    light_running = f"{100 * margin:.1f} %".replace("-", "−")
    leaves = f", and its top speed {held_speed(top)}" if np.isfinite(top) else ""
    return [f"But that propeller is {match_of(margin)}: its light running margin is {light_running}{leaves}."]


class TradePage(Page):
    """One result over any one or two inputs, with what is forbidden, and the inputs that matter most."""

    title, menu = "Trade study", "Ship"
    leads = True
    settings = (CHOICE,)
    form = (Group("Trade study", CHOICE.of, offered=_offered, unmarked=True), *ship_inputs.FIRST_SCREEN)

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.charts = {"trade": LiveChart("trade"), "tornado": LiveChart("tornado")}
        self.charts["trade"].hand = bench.scratch.setdefault(CHOICE.key, KeptTrade()).hand
        self._adopt = button(bench, "Take the best point", self.adopt)
        self.actions = [self._adopt]

    def layout(self) -> Any:
        return share(1, share(64, self.charts["trade"]), share(36, self.charts["tornado"]), across=True)

    def draw(self) -> None:
        bench, answer = self.bench, _study(self.bench)
        study, table = answer.result, _effects(bench).result
        self._adopt.disabled = study is None or study.best is None
        why = nothing("", "The verdict says why.")
        self.charts["trade"].draw(
            trade_chart.of_trade(study, bench.assessment, bench.units, bench.ghosts) if study else why
        )
        self.charts["tornado"].draw(
            why
            if study is None or table is None
            else tornado_chart.of_effects(table, bench.ship, study.result, bench.units)
        )

    def findings(self) -> list[Finding]:
        answer = _study(self.bench)
        if answer.result is None:
            return [Finding("bad", answer.reason)]
        serious = [finding for finding in super().findings() if finding.level in ("bad", "warning")]
        return [_advice(answer.result, self.bench.assessment, self.bench.units), *serious]

    def tables(self) -> Tables:
        study, table, ship = _study(self.bench).result, _effects(self.bench).result, self.bench.ship
        if study is None:
            return {}
        axes = {each.key: nodes for each, nodes in zip(study.inputs, study.nodes, strict=True)}
        tables: Tables = {"Trade study": lambda: sweep_table(ship, axes, top_speed=study.result == TOP_SPEED)[0]}
        return tables if table is None else tables | {"Sensitivity": table.copy}

    def adopt(self) -> None:
        """Put the best allowed point on the ship."""
        study = _study(self.bench).result
        if study and study.best is not None:
            with self.bench.change():
                try:
                    put(self.bench.ship, study.place(study.best))
                except InputError as error:
                    self.bench.report(error)

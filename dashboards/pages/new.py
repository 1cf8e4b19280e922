"""Start from your own ship."""

from collections.abc import Mapping
from typing import Any

from ...answers import Answer, attempt, once
from ...charts import engine_charts, lines_charts, resistance_chart
from ...drawing.chart import nothing
from ...engine.model import Engine
from ...hull.model import Hull
from ...model import Model
from ...model.fields import Choice, Count, Quantity
from ...propeller.model import Propeller
from ...ship import Ship
from ...studies.assessment import Assessment
from ...studies.design.duty import Duty
from ...studies.design.new_hull import DIMENSIONS, KINDS
from ...studies.design.new_ship import Known, build
from ...studies.engine_verdict import judge_top_speed
from ...studies.finding import Finding
from ...studies.form.shown import lines_in
from ...studies.verdict import judge
from ...working.steps import Working, unexplained
from ..components.button import button
from ..components.form import Group
from ..components.live_chart import LiveChart
from ..components.readout import Figure
from ..key_figures import top_speed_figure, with_top_speed
from ..settings import Setting
from ..workbench import Workbench
from .base import Page, Summary, Tables, share
from .concept import ConceptPage
from .engine import working_with_top_speed


def _optional(model: Model, name: str, doc: str = "") -> Quantity[float | None]:
    """One of a model's inputs, which may here be left empty."""
    own = model.inputs()[name]
    return Quantity(None, bounds=own.bounds, step=own.step, label=own.label, doc=doc or own.doc)


class Particulars(Model):
    """What an owner knows of a ship. An empty figure is estimated from the others."""

    kind = Choice(
        "trawler", {name: kind["title"] for name, kind in KINDS.items()}, label="Kind", doc="Of ship or boat."
    )
    length_m = _optional(Hull(), "length_m")
    beam_m = _optional(Hull(), "beam_m")
    draught_m = _optional(Hull(), "draught_m", "Of the hull. A sailing yacht's is that of its keel.")
    displacement_t = _optional(Hull(), "displacement_t", "The whole weight, loaded.")
    rated_power_kw = _optional(Engine(), "rated_power_kw", "Of one engine. Empty sizes it for the speed.")
    speed_knots = _optional(Ship(), "speed_knots", "In service, or when cruising.")
    shafts = Count(None, bounds=(1, 8), softbounds=(1, 4), label="Shafts", doc="Each has its own propeller and engine.")
    rated_rpm = _optional(Engine(), "rated_rpm")
    gear_ratio = _optional(Engine(), "gear_ratio")
    diameter_m = _optional(Propeller(), "diameter_m")
    pitch_m = _optional(Propeller(), "pitch_m")


PARTICULARS = Setting("particulars", Particulars)
_FIRST = ("kind", *DIMENSIONS, "rated_power_kw", "speed_knots")
_AFTERWARDS = "page after a new ship"


@once
def _new(bench: Workbench) -> Answer[Assessment]:
    figures = PARTICULARS.of(bench).values()
    return attempt(lambda: Assessment(build(Known.of_figures(figures.pop("kind"), figures))))


def _in_use(bench: Workbench) -> Mapping[str, Any]:
    new = _new(bench).result
    if new is None:
        return {}
    ship = new.ship
    return (
        ship.hull.values()
        | ship.engine.values()
        | ship.propeller.values()
        | ship.values()
        | {"pitch_m": ship.propeller.pitch_m}
    )


def start_new(bench: Workbench, kind: str = "", afterwards: str = "Desk") -> None:
    """Open this page, with a kind chosen unless something has been typed. `afterwards` is the page to go on to."""
    with bench.change():
        particulars = PARTICULARS.of(bench)
        if kind and particulars.values() == Particulars().values():
            particulars.kind = kind
        bench.page, bench.scratch[_AFTERWARDS] = NewPage.title, afterwards


class NewPage(Page):
    """A whole ship from its kind and the few figures that you know."""

    title, menu = "Your own ship", "Ship"
    settings = (PARTICULARS,)
    form = (
        Group(
            "Your own ship",
            PARTICULARS.of,
            _FIRST,
            estimates=_in_use,
            remark=lambda _: "Type what you know, in any unit: 24 ft, 4,500 lb, 220 hp. Grey figures are guesses.",
        ),
        Group("If you know them", PARTICULARS.of, without=_FIRST, estimates=_in_use),
    )

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.charts = {name: LiveChart(f"new {name}") for name in ("resistance", "load", "body plan")}
        self._body_plan = share(1, self.charts["body plan"])
        self._adopt = button(bench, "Use this ship", self.adopt, variant="contained")
        self.actions = [button(bench, "From a deadweight", self.from_deadweight), self._adopt]

    def layout(self) -> Any:
        left = share(1, share(1.2, self.charts["resistance"]), self._body_plan)
        return share(1, left, share(1, self.charts["load"]), across=True)

    def adopt(self) -> None:
        """Make it the ship of every page."""
        if new := _new(self.bench).result:
            with self.bench.change():
                self.bench.open(new.ship, anew=True)
                self.bench.page = self.bench.scratch.pop(_AFTERWARDS, "Desk")

    def from_deadweight(self) -> None:
        """Go to the page for a ship that has no dimensions yet."""
        with self.bench.change():
            self.bench.page = ConceptPage.title

    def subject(self) -> Answer[Ship | Duty]:
        answer = _new(self.bench)
        return Answer(answer.result.ship if answer.result else None, answer.reason)

    def tables(self) -> Tables:
        return {}

    def working(self) -> Working:
        answer, units = _new(self.bench), self.bench.units
        if answer.result is None:
            return unexplained(self.title, self.in_own_words(answer.reason), units)
        return working_with_top_speed(answer.result, units)

    def draw(self) -> None:
        new, units = _new(self.bench).result, self.bench.units
        self._adopt.disabled = new is None
        no_ship = nothing("No ship", "The verdict says why.")
        self.charts["resistance"].draw(resistance_chart.of_ship(new, units) if new else no_ship)
        self.charts["load"].draw(engine_charts.load_diagram(new, units) if new else no_ship)
        drawn = new if new and lines_in(new).result else None
        self._body_plan.visible = drawn is not None
        self.charts["body plan"].draw(lines_charts.body_plan(drawn, units) if drawn else nothing("", ""))

    def summary(self) -> Summary:
        answer, units = _new(self.bench), self.bench.units
        if (new := answer.result) is None:
            return Summary(_figures(None), {}, [Finding("bad", answer.reason)])
        how = Finding("note", "Use this ship puts it on every page. There, its guesses go on following what you type.")
        faults = [finding for finding in judge(new, units)[:2] if finding.level in ("bad", "warning")]
        findings = list(dict.fromkeys([*judge_top_speed(new.top_speed, units), *faults, how]))
        return Summary(_figures(new), {**_in_use(self.bench), **with_top_speed(new)}, findings)


def _figures(new: Assessment | None) -> list[Figure]:
    ship = new.ship if new else None
    return [
        top_speed_figure(new.top_speed.result if new else None),
        Figure(
            "speed_knots", "Cruising speed", 3, f"at {100 * new.figures['engine_load']:.0f} % of rated" if new else ""
        ),
        Figure(
            "rated_power_kw",
            "Rated power",
            3,
            f"{'each, ' * (ship.shafts > 1)}at {ship.engine.rated_rpm:,.0f} rpm" if ship else "",
        ),
        Figure("gear_ratio", "Gear ratio", 3),
        Figure("diameter_m", "Propeller", 3, ship.propeller.designation if ship else ""),
        Figure("pitch_m", "Pitch", 3, f"P/D {ship.propeller.pitch_ratio:.2f}" if ship else ""),
        Figure("resistance_kn", "Resistance", 3, ship.hull.resistance.title if ship else ""),
    ]

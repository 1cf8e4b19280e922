"""Why the engine does not reach its rpm, and the pitch that would let it."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ...answers import Answer, once
from ...charts import engine_charts
from ...drawing.chart import nothing
from ...errors import InputError, NoSolution
from ...measurements.sea.repitch import ON_THE_CEILING, FullThrottle, Repitch, repitch_for
from ...notes import Notes
from ...ship import Ship
from ...studies.assessment import Assessment
from ...studies.design.duty import Duty
from ...studies.engine_verdict import judge_match
from ...studies.finding import Finding, findings_of
from ...studies.running.powering import CAVITATION
from ...studies.trade.variants import Pin
from ...units import Units
from ...working.repitch import of_repitch
from ...working.steps import Working, unexplained
from .. import ship_inputs
from ..components.button import button
from ..components.form import Group
from ..components.live_chart import LiveChart
from ..components.readout import Figure
from ..settings import Setting
from ..workbench import Workbench
from .base import Page, Summary, share
from .new import start_new

READING = Setting("full_throttle", FullThrottle, of_one_ship=True)
_FIGURES = [
    Figure("pitch_m", "Pitch to have", 3, "for the rated rpm"),
    Figure("change_pitch_m", "Change of pitch", 2),
    Figure("pitch_ratio", "Pitch ratio P/D", 3),
    Figure("speed_knots", "Top speed with it", 3),
    Figure("power_now_kw", "Power now", 3, "at full throttle"),
]
_HOW = Finding(
    "note", "The grey reading is what this ship should reach. For your own, start from your boat, and type its rpm."
)


def _usual_reading(bench: Workbench) -> Mapping[str, float]:
    """The ship's own prediction stands in for an owner's reading until the rpm is typed."""
    top = None if READING.of(bench).engine_rpm else bench.assessment.at_full_throttle.result
    if top is None:
        return {"engine_rpm": bench.ship.engine.rated_rpm}
    return {"engine_rpm": top.engine_rpm, "speed_knots": top.speed_knots}


_FORM = (
    Group("At full throttle", READING.of, estimates=_usual_reading, starts=ship_inputs.starts_from_jet),
    replace(
        ship_inputs.ENGINE,
        title="Your engine",
        names=("rated_power_kw", "rated_rpm", "gear_ratio", "transmission_efficiency"),
    ),
    Group(
        "Your propeller",
        lambda bench: bench.ship.propeller,
        ("diameter_m", "pitch_m", "blades", "area_ratio", "series"),
        holds=lambda _: {"diameter_m": "pitch_m"},
    ),
    Group("Your boat", lambda bench: bench.ship, ("shafts",)),
    replace(ship_inputs.HULL, names=("method", "length_m", "beam_m", "draught_m", "displacement_t", "wake_fraction")),
)


class RepitchPage(Page):
    """Your boat does not reach its rpm at full throttle: find out why, and what pitch to have."""

    title, menu, drive = "Full throttle", "Ship", "propeller"
    leads = True
    settings = (READING,)
    form = _FORM

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.charts = {"repitch": LiveChart("repitch")}
        self._adopt = button(bench, "Put it on the ship", self.adopt)
        self.actions = [button(bench, "Start from your boat", self.start_from_a_boat), self._adopt]

    def layout(self) -> Any:
        return share(1, self.charts["repitch"])

    def adopt(self) -> None:
        """Give the ship the new pitch, and the resistance that the reading implies."""
        if result := _answer(self.bench)[0]:
            with self.bench.change():
                self.bench.become(result.ship)
                READING.of(self.bench).update(engine_rpm=None, speed_knots=None)

    def start_from_a_boat(self) -> None:
        """Ask for the owner's boat, in the owner's units, and come back."""
        with self.bench.change():
            self.bench.show_in("boat")
            start_new(self.bench, "planing-boat", afterwards=self.title)

    def subject(self) -> Answer[Ship | Duty]:
        result, findings = _answer(self.bench)
        return Answer(result.ship) if result else Answer(reason=findings[0].text)

    def working(self) -> Working:
        (result, findings), units = _answer(self.bench), self.bench.units
        if result is None:
            return unexplained(self.title, self.in_own_words(findings[0].text), units)
        return of_repitch(result, units)

    def draw(self) -> None:
        result, chart = _answer(self.bench)[0], nothing("", "The verdict says why.")
        if result:
            now = [Pin("Now", Assessment(result.now))]
            chart = engine_charts.load_diagram(Assessment(result.ship), self.bench.units, now)
        self._adopt.disabled = result is None
        self.charts["repitch"].draw(chart)

    def summary(self) -> Summary:
        result, findings = _answer(self.bench)
        if READING.of(self.bench).engine_rpm is None:
            findings = [_HOW, *findings] if result else [*findings, _HOW]
        if result is None:
            return Summary(_FIGURES, {}, findings)
        values = {each.name: getattr(result, each.name.replace("change_pitch", "pitch_change")) for each in _FIGURES}
        # A change that is too small to print is none.
        return Summary(_FIGURES, values | {"change_pitch_m": round(result.pitch_change_m, 3)}, findings)


@once
def _answer(bench: Workbench) -> tuple[Repitch | None, list[Finding]]:
    """The advice, if the reading allows any, and the verdict."""
    try:
        return _judged(bench)
    except (InputError, NoSolution) as reason:
        return None, [Finding("bad", str(reason))]


def _judged(bench: Workbench) -> tuple[Repitch | None, list[Finding]]:
    typed = READING.of(bench)
    if typed.engine_rpm is None and bench.assessment.at_full_throttle.or_raise().limit == CAVITATION:
        raise NoSolution(ON_THE_CEILING)
    usual = _usual_reading(bench)
    seen = typed.copy(**{name: getattr(typed, name) or value for name, value in usual.items()})
    result, notes = repitch_for(bench.ship, seen)
    if notes.of_level("bad"):
        return None, findings_of(notes.of_level("bad", "warning"))
    # Until something is typed the reading is the ship's own, and so is the margin.
    is_own = typed.engine_rpm is None and typed.speed_knots is None
    margin = (bench.assessment if is_own else Assessment(result.now)).light_running_margin
    advice = _advice(result, margin, bench.ship.sea_margin, bench.units)
    doubts = Notes(note for note in notes if note.harm == "warning")
    if doubts:  # They lead, and nothing after them is green.
        advice = [Finding("note" if level == "good" else level, text) for level, text in advice]
    others = Notes(note for note in notes if note.harm != "warning")
    return result, [*findings_of(doubts), *advice, *findings_of(others)]


def _advice(result: Repitch, margin: float, sea_margin: float, units: Units) -> list[Finding]:
    """Heavy or light as the desk judges it, and then what the other pitch does."""
    now = result.now
    match = judge_match(margin, now)
    if abs(result.pitch_change_m) < 0.005 * result.pitch_m:
        return [match, Finding("note", "It takes the rated power at the rated rpm, so there is nothing to change.")]
    new, old = (units.text("pitch_m", each, 3) for each in (result.pitch_m, now.propeller.pitch_m))
    lead = "There is no need to change it. A" if match.level == "good" else "A"
    conditions = f"{', in calm water' if sea_margin else ''}{', with the tow' if now.tow_force_kn else ''}"
    turning = " set by turning the blades," if now.controllable_pitch else ""
    text = (
        f"{lead} pitch of {new}, not {old},{turning} gives the rated power at "
        f"{min(1, now.engine.highest_speed) * now.engine.rated_rpm:,.0f} rpm, and a top speed of "
        f"{result.speed_knots:.3g} kn against {result.speed_now_knots:.3g} now{conditions}."
    )
    return [match, Finding("note" if match.level == "good" else "good", text)]

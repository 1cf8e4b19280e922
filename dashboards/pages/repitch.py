"""Why the engine does not reach its rpm, and the pitch that would let it."""

from typing import Any

from ...charts import engine_charts
from ...charts.spec import nothing
from ...errors import InputError, NoSolution
from ...files.cases import load_example
from ...measurements.sea.repitch import Repitch, repitch_for
from ...notes import sentence
from ...studies.assessment import Assessment
from ...studies.verdict import Finding
from ...units import Units
from .. import forms
from ..live import LiveChart
from ..readout import Figure, Readout
from ..widgets import button
from ..workbench import Workbench
from .base import Page, share

_FIGURES = [
    Figure("pitch_m", "Pitch to have", 3),
    Figure("change_pitch_m", "Change of pitch", 2),
    Figure("pitch_ratio", "Pitch ratio P/D", 3),
    Figure("speed_knots", "Top speed with it", 3),
    Figure("power_now_kw", "Power now", 3, "at full throttle"),
]


class RepitchPage(Page):
    """Your boat does not reach its rpm at full throttle: find out why, and what pitch to have."""

    title, menu, drive = "Full throttle", "Ship", "propeller"
    form = forms.FULL_THROTTLE

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.charts = {"repitch": LiveChart("repitch")}
        self._adopt = button("Put it on the ship", self.adopt)
        self.actions = [button("Start from a boat", self.start_from_a_boat), self._adopt]
        self._result: Repitch | None = None

    def layout(self) -> Any:
        return share(1, self.charts["repitch"])

    def adopt(self) -> None:
        """Give the ship the new pitch, and the resistance that the reading implies."""
        if self._result:
            with self.bench.change():
                self.bench.ship.assign(self._result.ship)
                self.bench.full_throttle.update(engine_rpm=None, speed_knots=None)

    def start_from_a_boat(self) -> None:
        """Open the example that is nearest to an owner's boat, in the owner's units."""
        with self.bench.change():
            self.bench.open(load_example("motor-cruiser"))
            self.bench.show_in("imperial")

    def refresh(self, readout: Readout) -> None:
        bench, units, typed = self.bench, self.bench.units, self.bench.full_throttle
        values: dict[str, float] = {}
        try:
            seen = typed.copy(
                **{name: getattr(typed, name) or value for name, value in forms.usual_reading(bench).items()}
            )
            result, notes = repitch_for(bench.ship, seen)
        except (InputError, NoSolution) as reason:
            self._result, chart, findings = None, nothing("", "The verdict says why."), [Finding("bad", str(reason))]
        else:
            self._result = result if result.fits else None
            chart = engine_charts.load_diagram(Assessment(result.ship), units, Assessment(result.now), "Now")
            values = {
                each.name: getattr(result, each.name.replace("change_pitch", "pitch_change")) for each in _FIGURES
            }
            values |= {} if result.fits else {"power_now_kw": float("nan")}
            findings = [Finding("warning" if note.out_of_range else "note", sentence(note.text)) for note in notes]
            advice = _advice(result, seen.engine_rpm or bench.ship.engine.rated_rpm, units)
            findings.insert(not result.fits, Finding("good" if result.fits else "note", advice))
        if typed.engine_rpm is None:
            how = (
                "The grey reading is what this ship should reach. For your own, start from a boat and type its figures."
            )
            findings.insert(0, Finding("note", how))
        self._adopt.disabled = self._result is None
        self.charts["repitch"].draw(chart)
        readout.display(_FIGURES, values, self.with_message(findings), units, explained=False)


def _advice(result: Repitch, reached: float, units: Units) -> str:
    if abs(result.pitch_change_m) < 0.005 * result.pitch_m:
        return "The propeller suits the engine: it takes the rated power at the rated rpm."
    cause = (
        f"too heavy: it takes all the engine's torque at {reached:,.0f} rpm, so the engine cannot speed up"
        if result.pitch_change_m < 0
        else f"too light: at {reached:,.0f} rpm it takes less than the engine can give"
    )
    new, old = (units.text("pitch_m", each, 3) for each in (result.pitch_m, result.now.propeller.pitch_m))
    lead = "The propeller" if result.fits else "If the engine is sound, the propeller"
    return (
        f"{lead} is {cause}. A pitch of {new} in place of {old} gives the rated power at "
        f"{result.now.engine.rated_rpm:,.0f} rpm."
    )

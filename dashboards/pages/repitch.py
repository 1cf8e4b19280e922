"""Why the engine does not reach its rpm, and the pitch that would let it."""

from typing import Any

from ...charts import engine_charts
from ...charts.spec import nothing
from ...errors import InputError, NoSolution
from ...measurements.sea.repitch import Repitch, repitch_for
from ...notes import sentence
from ...studies.assessment import Assessment
from ...studies.verdict import Finding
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
        self.actions = [self._adopt]
        self._result: Repitch | None = None

    def layout(self) -> Any:
        return share(1, self.charts["repitch"])

    def adopt(self) -> None:
        """Give the ship the new pitch, and the resistance that the reading implies."""
        if self._result:
            with self.bench.change():
                self.bench.ship.assign(self._result.ship)
                self.bench.full_throttle.update(engine_rpm=None, speed_knots=None)

    def refresh(self, readout: Readout) -> None:
        bench, units, rated = self.bench, self.bench.units, self.bench.ship.engine.rated_rpm
        seen = bench.full_throttle.copy(
            engine_rpm=bench.full_throttle.engine_rpm or forms.usual_reading(bench)["engine_rpm"]
        )
        values: dict[str, float] = {}
        try:
            result, notes = repitch_for(bench.ship, seen)
        except (InputError, NoSolution) as reason:
            self._result, chart, findings = None, nothing("", "The verdict says why."), [Finding("bad", str(reason))]
        else:
            self._result, reached = result, seen.engine_rpm or rated
            chart = engine_charts.load_diagram(Assessment(result.ship), units, Assessment(result.now), "Now")
            values = {
                each.name: getattr(result, each.name.replace("change_pitch", "pitch_change")) for each in _FIGURES
            }
            cause = (
                f"The propeller is too heavy: it takes all the engine's torque at {reached:,.0f} rpm, so the "
                "engine cannot speed up"
                if result.pitch_change_m < 0
                else f"The propeller is too light: at {reached:,.0f} rpm it takes less than the engine can give"
            )
            pitches = (units.text("pitch_m", each, 3) for each in (result.pitch_m, bench.ship.propeller.pitch_m))
            cure = "A pitch of {} in place of {}".format(*pitches) + f" gives the rated power at {rated:,.0f} rpm."
            findings = [Finding("good", f"{cause}. {cure}")]
            findings += [Finding("warning" if note.out_of_range else "note", sentence(note.text)) for note in notes]
        if bench.full_throttle.engine_rpm is None:
            findings.insert(
                0, Finding("warning", "Type the rpm that you reach, and your engine and propeller, at the left.")
            )
        self._adopt.disabled = self._result is None
        self.charts["repitch"].draw(chart)
        readout.display(_FIGURES, values, self.with_message(findings), units, explained=False)

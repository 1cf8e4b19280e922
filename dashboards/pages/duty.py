"""The Bp chart for a typed duty, with no ship."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from ...answers import once
from ...charts import duty_charts
from ...notes import sentence
from ...studies.design.duty import Duty, DutyAnswer
from ...studies.finding import Finding
from ...studies.verdict import judge_cavitation
from ...units import Units
from ...working.duty import of_duty
from ...working.steps import Working
from ..components.button import button
from ..components.form import Group
from ..components.live_chart import LiveChart
from ..components.readout import Figure, Readout
from ..settings import Setting
from ..workbench import Workbench
from .base import Page, share

DUTY = Setting("duty", lambda: Duty(area_ratio=0.55))
_OWN = ("diameter_m", "delta")


@once
def _answer(bench: Workbench) -> DutyAnswer:
    return DutyAnswer(DUTY.of(bench))


def _own_in_use(bench: Workbench) -> Mapping[str, float]:
    point = _answer(bench).chosen or _answer(bench).optimum
    return {name: getattr(point, name) for name in _OWN} if point else {}


def _water_in_use(bench: Workbench) -> Mapping[str, float]:
    water = DUTY.of(bench).water
    return {"density_kg_m3": water.density, "viscosity_m2_s": water.viscosity}


ITS_WATER = Group("Its water", lambda bench: DUTY.of(bench).water, estimates=_water_in_use)
_FORM = (
    Group("Duty", DUTY.of, without=_OWN),
    Group("Your own choice", DUTY.of, _OWN, estimates=_own_in_use, remark=lambda _: "Empty: the optimum."),
    ITS_WATER,
)


class DutyPage(Page):
    """The optimum for a power, an rpm and a speed of advance, with no ship."""

    title, menu = "Type a duty", "Propeller"
    settings = (DUTY,)
    form = _FORM

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.charts = {name: LiveChart(name) for name in ("duty bp", "duty burrill")}
        self.actions = [button(bench, "Take the ship's duty", self.take_from_ship)]

    def layout(self) -> Any:
        return share(1, share(59, self.charts["duty bp"]), share(41, self.charts["duty burrill"]), across=True)

    def take_from_ship(self) -> None:
        """Copy the ship's duty, propeller and water."""
        ship = self.bench.ship
        point = self.bench.assessment.duty_point if ship.propulsor.has_pitch else None
        if point is None:
            self.bench.report(ValueError("Only a propeller that makes way has a duty on the Bp chart."))
            return
        duty = DUTY.of(self.bench)
        known = asdict(point) | ship.propeller.values() | {"water": ship.water.copy(), "delta": None}
        duty.update(**{name: known[name] for name in duty.fields()})

    def working(self) -> Working:
        return of_duty(_answer(self.bench), self.bench.units)

    def refresh(self, readout: Readout) -> None:
        answer, units = _answer(self.bench), self.bench.units
        self.charts["duty bp"].draw(duty_charts.bp(answer, units))
        self.charts["duty burrill"].draw(duty_charts.burrill(answer, units))
        best, point, check = answer.optimum, answer.chosen, answer.cavitation
        values: dict[str, Any] = asdict(point) if point else {"bp": best.bp} if best else {}
        if answer.cavitation and point:
            values["required_area_ratio"] = answer.cavitation.required_area_ratio()
            values["pitch_m"] = point.pitch_ratio * point.diameter_m

        def against_optimum(name: str, label: str, digits: int) -> Figure:
            own = best and point is not best
            return Figure(
                name, label, digits, f"optimum {units.text(name, getattr(best, name), digits)}" if own else "optimum"
            )

        figures = [
            Figure("bp", "Bp", 4, f"√Bp {units.of('bp').show(best.bp) ** 0.5:.2f}" if best else ""),
            against_optimum("delta", "δ", 4),
            against_optimum("diameter_m", "Diameter", 4),
            against_optimum("pitch_ratio", "Pitch ratio P/D", 3),
            against_optimum("efficiency", "Efficiency η₀", 3),
            Figure("pitch_m", "Pitch"),
            Figure("thrust_kn", "Thrust"),
            Figure(
                "required_area_ratio",
                "Area ratio needed",
                3,
                f"σ {check.sigma:.3f}, τc {check.tau_c:.3f}" if check else "",
            ),
        ]
        readout.display(figures, values, self.with_message(_findings(answer, units)), units)


def _findings(answer: DutyAnswer, units: Units) -> list[Finding]:
    findings = [Finding("bad", answer.problem)] if answer.problem else []
    best, point = answer.optimum, answer.chosen
    if best:
        text = (
            f"The optimum has a diameter of {units.text('diameter_m', best.diameter_m)}, "
            f"P/D {best.pitch_ratio:.3f} and η₀ {best.efficiency:.3f}."
        )
        if point and point is not best:
            text += f" Yours gives {100 * (1 - point.efficiency / best.efficiency):.1f} % less thrust."
        findings.append(Finding("good", text))
    if answer.cavitation:
        findings.append(judge_cavitation(answer.cavitation))
    notes = dict.fromkeys(each.notes for each in (best, point) if each and each.notes)
    return findings + [Finding("warning", sentence(text)) for text in notes]

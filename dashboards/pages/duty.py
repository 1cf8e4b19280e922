"""The Bp chart for a typed duty, with no ship."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from ...answers import Answer, once
from ...charts import duty_charts
from ...errors import InputError
from ...ship import Ship
from ...studies.design.duty import OWN_CHOICE, Duty, DutyAnswer
from ...studies.duty_verdict import judge_duty
from ...working.duty import of_duty
from ...working.steps import Working
from ..components.button import button
from ..components.form import Group
from ..components.live_chart import LiveChart
from ..components.readout import Figure, in_thousandths
from ..settings import Setting
from ..workbench import Workbench
from .base import Page, Summary, Tables, share

DUTY = Setting("duty", lambda: Duty(area_ratio=0.55))
_ASKED = ("power_kw", "thrust_kn", "rpm", "ship_speed_knots", "wake_fraction", "advance_speed_knots")


@once
def _answer(bench: Workbench) -> DutyAnswer:
    return DutyAnswer(DUTY.of(bench))


def _in_use(bench: Workbench) -> Mapping[str, float]:
    """What follows for the inputs that are left empty."""
    best = _answer(bench).optimum
    point = _answer(bench).chosen or best
    if point is None or best is None:
        return {}
    own = {name: getattr(point, name) for name in ("power_kw", "thrust_kn", "diameter_m", "delta")}
    return own | {"diameter_share": point.diameter_m / best.diameter_m}


def _starts(bench: Workbench) -> Mapping[str, float]:
    return {"ship_speed_knots": DUTY.of(bench).advance_speed_knots, "wake_fraction": 0.0}


def _water_in_use(bench: Workbench) -> Mapping[str, float]:
    water = DUTY.of(bench).water
    return {"density_kg_m3": water.density, "viscosity_m2_s": water.viscosity}


def open_duty(bench: Workbench, duty: Duty) -> None:
    """Show a duty that was saved."""
    with bench.change():
        DUTY.of(bench).overwrite(duty)
        bench.page = DutyPage.title


ITS_WATER = Group("Its water", lambda bench: DUTY.of(bench).water, estimates=_water_in_use)
_FORM = (
    Group(
        "Duty",
        DUTY.of,
        _ASKED,
        estimates=_in_use,
        starts=_starts,
        remark=lambda _: "A power or a thrust. The ship's speed and wake, or the speed of advance.",
    ),
    Group("Your own choice", DUTY.of, OWN_CHOICE, estimates=_in_use, remark=lambda _: "Any one. Empty: the optimum."),
    Group("Its propeller", DUTY.of, without=(*_ASKED, *OWN_CHOICE)),
    ITS_WATER,
)


class DutyPage(Page):
    """The optimum for a power or a thrust, an rpm and a speed, as homework sets it."""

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
        known: dict[str, Any] = asdict(point) | ship.propeller.values() | {"water": ship.water.copy()}
        known |= {"ship_speed_knots": ship.speed_knots, "wake_fraction": self.bench.assessment.figures["wake_fraction"]}
        follow = ("thrust_kn", "delta", "diameter_share", "advance_speed_knots")
        try:
            taken = Duty(**{name: known[name] for name in Duty.fields() if name not in follow})
        except InputError as error:
            self.bench.report(InputError(self.in_own_words(str(error))))
            return
        taken.assumed = ["immersion_m"] * ship.propeller.is_assumed("immersion_m")
        open_duty(self.bench, taken)

    def subject(self) -> Answer[Ship | Duty]:
        return Answer(DUTY.of(self.bench))

    def tables(self) -> Tables:
        return {}

    def working(self) -> Working:
        return of_duty(_answer(self.bench), self.bench.units)

    def draw(self) -> None:
        answer, units = _answer(self.bench), self.bench.units
        self.charts["duty bp"].draw(duty_charts.bp(answer, units))
        self.charts["duty burrill"].draw(duty_charts.burrill(answer, units))

    def summary(self) -> Summary:
        answer, units = _answer(self.bench), self.bench.units
        best, check, values = answer.optimum, answer.cavitation, answer.figures

        def against_optimum(name: str, label: str, digits: int) -> Figure:
            own = best and answer.chosen is not best
            return Figure(
                name, label, digits, f"optimum {units.text(name, getattr(best, name), digits)}" if own else "optimum"
            )

        figures = [
            Figure("bp", "Bp", 4, f"√Bp {units.of('bp').show(values['bp']) ** 0.5:.2f}" if values else ""),
            against_optimum("delta", "δ", 4),
            against_optimum("diameter_m", "Diameter", 4),
            against_optimum("pitch_ratio", "Pitch ratio P/D", 3),
            against_optimum("efficiency", "Efficiency η₀", 3),
            Figure("pitch_m", "Pitch"),
            Figure("thrust_kn", "Thrust") if answer.duty.thrust_kn is None else Figure("power_kw", "Delivered power"),
            Figure(
                "required_area_ratio",
                "Area ratio needed",
                in_thousandths(values.get("required_area_ratio", 0)),
                f"σ {check.sigma:.3f}, τc {check.tau_c:.3f}" if check else "",
            ),
        ]
        return Summary(figures, values, judge_duty(answer, units))

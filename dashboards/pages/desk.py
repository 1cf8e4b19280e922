"""The design desk: the Bp chart, the Burrill diagram and the pitch-angle study of one ship."""

from typing import Any, ClassVar

import panel as pn

from ...charts import bp_chart, burrill_chart, pitch_chart
from ...charts.entry import ShipChart
from ...errors import InputError
from ...studies.design.optimum import optimum_for
from ...studies.pitch.sweep import pitch_study
from .. import ship_inputs
from ..components.button import button
from ..workbench import Workbench
from .base import Page, Tables, share


class DeskPage(Page):
    """The Bp chart, Burrill's diagram and the pitch-angle study."""

    title, drive = "Desk", "propeller"
    form = ship_inputs.FIRST_SCREEN
    ship_charts: ClassVar[dict[str, ShipChart]] = {
        "bp": bp_chart.of_ship,
        "burrill": burrill_chart.of_ship,
        "pitch": pitch_chart.of_ship,
    }

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self._adopt = button(bench, "Adopt optimum", self.adopt)
        self.actions = [self._adopt]

    def layout(self) -> Any:
        left = share(59, share(54, self.charts["bp"]), pn.Spacer(height=5), share(46, self.charts["burrill"]))
        return share(1, left, share(41, self.charts["pitch"]), across=True)

    def draw(self) -> None:
        super().draw()
        self._adopt.disabled = optimum_for(self.bench.assessment) is None

    def tables(self) -> Tables:
        return super().tables() | {"Pitch study": lambda: pitch_study(self.bench.ship)}

    def adopt(self) -> None:
        """Put the optimum for the present duty on the ship."""
        if best := optimum_for(self.bench.assessment):
            propeller = self.bench.ship.propeller
            pitch = round(best.pitch_ratio, 4)
            design = None if propeller.design_pitch_ratio is None else pitch
            try:
                propeller.update(diameter_m=round(best.diameter_m, 4), pitch_ratio=pitch, design_pitch_ratio=design)
            except InputError as error:
                self.bench.report(InputError(self.in_own_words(str(error))))

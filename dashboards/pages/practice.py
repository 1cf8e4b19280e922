"""Practice problems, with hints."""

from typing import Any

from ...drawing.chart import nothing
from ...studies.finding import Finding
from ..components.exercise import PRACTICE, ExerciseBox
from ..components.live_chart import LiveChart
from ..workbench import Workbench
from .base import Page, Summary, Tables, share


class PracticePage(Page):
    """A problem of any topic, with hints. It checks your answer."""

    title, menu = "Practice", "Teach"
    reports = False
    settings = (PRACTICE,)
    form = ()

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.box = ExerciseBox(bench)
        self.charts = {"practice": LiveChart("practice")}
        self._plot = share(60, self.charts["practice"])
        self._no_chart = nothing("", "")

    def layout(self) -> Any:
        return share(1, share(40, self.box), self._plot, across=True)

    def tables(self) -> Tables:
        return {}

    def draw(self) -> None:
        self.box.display()
        charts = self.box.problem.charts
        self._plot.visible = bool(charts)
        self.charts["practice"].draw(charts[0] if charts else self._no_chart)

    def summary(self) -> Summary:
        return Summary([], {}, [Finding("note", "Answer in the unit that is asked for, or type your own unit.")])

"""Pages to look things up in, and to print."""

from collections.abc import Callable
from functools import partial
from typing import Any

from ...files.tables_out import as_html
from ...model.glossary import glossary_table
from ...studies.finding import Finding
from ...teaching.blanks import blank_chart, blank_pdf
from ..components.button import button
from ..components.form import Group
from ..components.live_chart import LiveChart
from ..components.sheet import Sheet
from ..workbench import Workbench
from .base import Page, Summary, Tables, share
from .duty import DUTY, ITS_WATER

_BLANKS: dict[Any, str] = {"bp": "Bp chart", "burrill": "Burrill diagram"}
_PAPERS: tuple[Any, ...] = ("A4", "A3")


class BlankPage(Page):
    """Bp and Burrill charts with a fine grid, to print on A4 or A3."""

    title, menu = "Blank charts", "Teach"
    reports = False
    settings = (DUTY,)
    form = (Group("Propeller series", DUTY.of, ("series", "blades", "area_ratio")), ITS_WATER)

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.charts = {name: LiveChart(f"blank {name}") for name in _BLANKS}
        self.actions = [
            button(bench, f"{title.split()[0]}, {paper}", partial(self._print, name, paper))
            for name, title in _BLANKS.items()
            for paper in _PAPERS
        ]

    def _print(self, name: Any, paper: Any) -> None:
        duty = DUTY.of(self.bench)
        make: Callable[[], bytes] = partial(
            blank_pdf, name, duty.propeller(), duty.water.copy(), self.bench.units, paper
        )
        self.bench.save(f"{name}-{paper.lower()}.pdf", make)

    def layout(self) -> Any:
        return share(1, share(58, self.charts["bp"]), share(42, self.charts["burrill"]), across=True)

    def tables(self) -> Tables:
        return {}

    def draw(self) -> None:
        duty, units = DUTY.of(self.bench), self.bench.units
        for name in _BLANKS:
            self.charts[name].draw(blank_chart(name, duty.propeller(), duty.water, units))

    def summary(self) -> Summary:
        how = Finding("note", "Choose the series among the inputs. The buttons above save a PDF for A4 or A3 paper.")
        return Summary([], {}, [how])


class GlossaryPage(Page):
    """Every symbol, with its unit and its meaning."""

    title, menu = "Glossary", "Teach"
    reports = False

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.sheet = Sheet()

    def layout(self) -> Any:
        return share(1, self.sheet)

    def tables(self) -> Tables:
        return {"Glossary": partial(glossary_table, self.bench.units)}

    def draw(self) -> None:
        table = glossary_table(self.bench.units)
        self.sheet.html = as_html(table, {name: name for name in table.columns}, self.bench.units)

    def summary(self) -> Summary:
        how = Finding("note", "A name in Python ends in its unit. The tooltips of the figures come from this list.")
        return Summary([], {}, [how])

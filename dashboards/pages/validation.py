"""How near the results come to published and measured figures."""

from html import escape
from typing import Any

from ...files.tables_out import as_html
from ...studies.finding import Finding
from ...validation.stored import KINDS, for_reading, stored
from ..components.sheet import Sheet
from ..workbench import Workbench
from .base import Page, Summary, Tables, share


class ValidationPage(Page):
    """Our results beside published and measured figures, the poor ones included."""

    title, menu = "Validation", "Teach"
    reports = False

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.checks, self.sheet = stored(), Sheet()
        parts = []
        for subject, rows in self.checks.groupby("subject", sort=False):
            table, causes = for_reading(rows)
            headings = {name: name for name in table.columns}
            parts += [f"<h3>{escape(str(subject))}</h3>", as_html(table, headings, bench.units)]
            parts += [f"<p>{escape(cause)}</p>" for cause in causes]
        self.sheet.html = "".join(parts)

    def layout(self) -> Any:
        return share(1, self.sheet)

    def tables(self) -> Tables:
        return {"Validation": self.checks.copy}

    def summary(self) -> Summary:
        poor = self.checks.cause.ne("").sum()
        count = (
            f"Of {len(self.checks)} checks, {poor} are poor and give their cause. They are in their sources' units, "
            "and do not depend on your ship."
        )
        return Summary([], {}, [Finding("note", count), Finding("note", KINDS)])

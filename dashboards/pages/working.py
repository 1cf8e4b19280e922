"""How each number was reached."""

from typing import Any

from ..components.readout import Readout
from ..components.sheet import Sheet
from ..workbench import Workbench
from .base import Page, share


class WorkingPage(Page):
    """The numbered steps. A click on a key figure opens this page at that figure's step."""

    title = "Working"

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.sheet = Sheet()
        self.subject: Page = self
        """The page whose figures are explained."""

    def layout(self) -> Any:
        return share(1, self.sheet)

    def refresh(self, readout: Readout) -> None:
        subject = self.subject if self.subject.drive in ("", self.bench.ship.drive) else self
        self.sheet.html = subject.working().html()
        super().refresh(readout)

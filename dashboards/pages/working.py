"""How each number was reached."""

from collections.abc import Sequence
from typing import Any

from ..components.form import Group
from ..components.sheet import Sheet
from ..workbench import Workbench
from .base import Page, Summary, share


class WorkingPage(Page):
    """The numbered steps. A click on a key figure opens this page at that figure's step."""

    title = "Working"

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.sheet = Sheet(prints=bench.served)
        self.came_from: Page | None = None
        self._of_the_ship = Page(bench)

    @property
    def shown_for(self) -> Page:
        """The page that it came from, if that suits the drive, or else one of the ship. Its figures stay."""
        page = self.came_from
        return page if page and page.drive in ("", self.bench.ship.drive) else self._of_the_ship

    def groups(self) -> Sequence[Group]:
        return self.shown_for.groups()

    def layout(self) -> Any:
        return share(1, self.sheet)

    def draw(self) -> None:
        self.sheet.html = self.shown_for.working().html()

    def summary(self) -> Summary:
        return self.shown_for.summary()

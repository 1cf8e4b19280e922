"""What keeps a served tab alive: it watches the connection, and has the browser keep the tab's state."""

from collections.abc import Callable
from functools import partial

import param

from ..memory import Memory, Remembered, recall
from ..workbench import Workbench
from .resources import asset, script
from .transfer import QUICKLY_READ, Exchanging

GREYED_WHEN_LOST = {"filter": "var(--out-of-date, none)"}
"""The style of whatever is wrong or of no use without the server."""
_LARGEST = 200_000_000
_BEHIND = "The last change had not reached this browser, so this is the ship from before it."


class Lifeline(Exchanging):
    """A new page first sends what it kept from before a reload, or says that it has nothing."""

    page_style = param.String(asset("lifeline.css"))
    leaving = param.String("leaving", doc="The name of the cookie that gives up the tab's place.")

    _esm = script("transfer.js", "memory.js", "lifeline.js")

    def __init__(self, bench: Workbench, resume: Callable[[Remembered], None]) -> None:
        super().__init__(bench, limit=_LARGEST, width=0, height=0, margin=0)
        self._resume, self._memory, self._begun = resume, Memory(), False
        self._greeted: Callable[[], None] = lambda: None

    def hold(self, leaving: str, greeted: Callable[[], None]) -> None:
        """Take a place on a server, which is told when the browser listens for its beat."""
        self.leaving, self._greeted = leaving, greeted

    def display(self) -> None:
        """Send the index of the tab's state, and the piece that is nearly always new."""
        if self._begun:
            index, pieces = self._memory.index(self._bench.remembered()), self._memory.pieces
            self.state = {"begun": True, "index": index, "names": list(pieces), "present": pieces[index["state"][0]]}

    def do_greet(self, _: None) -> None:
        self._greeted()

    def do_begin(self, _: None) -> None:
        self._begun = True
        self.display()

    def do_want(self, name: str) -> None:
        self._send_msg({"name": name, "text": self._memory.pieces.get(name)})

    def uploaded(self, name: str, content: bytes | None) -> None:
        """Take what the browser had kept. If a link has `replaced` it, only offer the way back to it."""
        bench, content, of_the_link = self._bench, content or b"", self._bench.message

        def take(before: Remembered) -> None:
            self._begun = True
            if name == "replaced":
                bench.replaced, bench.message = before.replaced, of_the_link
                bench.keep_way_back(before.state, bench.ship)
            else:
                self._resume(before)
                bench.message = _BEHIND if name == "behind" else ""

        def failed(reason: Exception) -> None:
            self._begun = True
            lost = f"What this browser had kept of the ship was not brought back: {reason}"
            bench.message = of_the_link if name == "replaced" else lost

        quick = len(content) < 10 * QUICKLY_READ
        bench.later("Bringing back your ship", partial(recall, content), take, failed, quick=quick)

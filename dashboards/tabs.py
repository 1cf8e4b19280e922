"""The open tabs of a server, and the cap on them."""

from dataclasses import dataclass
from functools import partial
from typing import Any

import panel as pn

from ..ship import Ship
from .app import Dashboard
from .sockets import TabSocket

_FULL = (
    "<h2>The class is full</h2><p>This server takes {} tabs at a time, and all are in use. Please close any other tab "
    "of yours. This page tries again by itself, and your ship is kept.</p>"
    "<script>setTimeout(() => location.reload(), 5000)</script>"
)


@dataclass
class Place:
    """What one tab holds."""

    board: Dashboard
    visitor: str
    socket: TabSocket | None = None


class Tabs:
    """Gives each browser tab its own copy of the ship, up to a number of tabs."""

    def __init__(self, ship: Ship, most: int | None) -> None:
        self._ship, self._most = ship, most
        self._places: dict[str, Place] = {}

    def page(self) -> Any:
        """What a new tab shows."""
        document: Any = pn.state.curdoc
        visitor, session = pn.state.cookies.get("user", ""), document.session_context.id
        for left in self._left_by(visitor):
            self.free(left)
        if self._most is not None and len(self._places) >= self._most:
            return pn.pane.HTML(_FULL.format(self._most), margin=40, styles={"font-size": "16px"})
        query = {name: values[0].decode(errors="replace") for name, values in pn.state.session_args.items()}
        board = Dashboard(self._ship.copy(), query)
        if board.lifeline:
            board.lifeline.hold(_leaving(session), partial(self._greeted, session))
        self._places[session] = Place(board, visitor)
        pn.state.on_session_destroyed(lambda context: self.free(session))
        return board.view

    def _left_by(self, visitor: str) -> list[str]:
        """The sessions that the page now asked for replaces. A reload asks for it before the old socket is closed.

        A page says that it is leaving with a cookie. One that is reloaded before it could connect has had no chance to.
        """
        left = [session for session in self._places if _leaving(session) in pn.state.cookies]
        reloading = pn.state.headers.get("Cache-Control") in ("max-age=0", "no-cache")
        if left or not (reloading and visitor):
            return left
        return [key for key, place in self._places.items() if place.visitor == visitor and place.socket is None][:1]

    def connected(self, session: str, socket: TabSocket) -> None:
        """Note a tab's socket."""
        if session in self._places:
            self._places[session].socket = socket

    def _greeted(self, session: str) -> None:
        place = self._places.get(session)
        if place and place.socket:
            place.socket.start_beating()

    def free(self, session: str) -> None:
        """End a tab's work, and give up its place."""
        if place := self._places.pop(session, None):
            place.board.bench.jobs.close()
            if place.socket:
                place.socket.close()


def _leaving(session: str) -> str:
    return f"leaving-{session[:16]}"

"""The open tabs of one of a server's processes."""

import json
from dataclasses import dataclass
from functools import partial
from typing import Any

import panel as pn
from panel.io.resources import LOCAL_DIST
from panel.io.state import set_curdoc

from ..ship import Ship
from .app import Dashboard
from .lecturer import LecturerKey
from .pages import PAGES, SETTINGS
from .places import Places
from .room import Room
from .seat import Seat
from .sockets import TabSocket
from .workbench import NAMING_A_SHIP, Workbench

_LEAVING = "leaving-"
_FULL = (
    "<h2>The class is full</h2><p>This server takes {} tabs at a time, and all are in use. Please close any other tab "
    "of yours. This page tries again by itself, and your ship is kept.</p>"
    "<script>setTimeout(() => location.reload(), 5000)</script>"
)


def room_for(ship: Ship, addresses: list[str], code: str) -> Room:
    """A room that knows which pages, and so which settings, are the lecturer's alone."""
    student = Workbench(ship.copy(), SETTINGS, served=True, seat=Seat(lecturer=False))
    pages = [page for page in PAGES.values() if page.is_offered(student)]
    private = {setting.key for setting in SETTINGS} - {setting.key for page in pages for setting in page.settings}
    return Room(addresses, code, [page.title for page in pages], private, ship.name)


@dataclass
class _Tab:
    board: Dashboard
    document: Any
    socket: TabSocket | None = None


class Tabs:
    """Gives each browser tab its own copy of the ship, while there is a place for it."""

    def __init__(self, ship: Ship, places: Places, room: Room | None, key: LecturerKey) -> None:
        self._ship, self._places = ship, places
        self._room, self._key = room, key
        self._tabs: dict[str, _Tab] = {}
        self.process = 0

    def page(self) -> Any:
        """What a new tab shows."""
        document: Any = pn.state.curdoc
        # A tab that connects after its session has expired gets a new one, whose styles Panel would take from the web.
        document._template_variables.setdefault("dist_url", LOCAL_DIST)
        visitor, session = pn.state.cookies.get("user", ""), document.session_context.id
        for left in self._left_by(visitor):
            self.free(left)
        if not self._places.take(session, visitor, self.process):
            return pn.pane.HTML(_FULL.format(self._places.most), margin=40, styles={"font-size": "16px"})
        pn.state.on_session_destroyed(lambda context: self.free(session))
        query = {name: values[0].decode(errors="replace") for name, values in pn.state.session_args.items()}
        board = self._board_for(query)
        if board.lifeline:
            board.lifeline.hold(_LEAVING + session, partial(self._greeted, session))
        self._tabs[session] = _Tab(board, document)
        return board.view

    def _board_for(self, query: dict[str, str]) -> Dashboard:
        if self._room is None:
            return Dashboard(self._ship.copy(), query)
        start = None
        welcome = None if query.keys() & NAMING_A_SHIP else self._room.welcome()
        if welcome:
            start = json.loads(welcome.snapshot_json)
            query = {"page": welcome.page, "units": welcome.units} | query
        return Dashboard(self._ship.copy(), query, Seat(self._key.is_among(pn.state.cookies), self._room, start))

    def _left_by(self, visitor: str) -> list[str]:
        """The sessions that the page now asked for replaces. A reload asks for it before the old socket is closed.

        A page says that it is leaving with a cookie. One that is reloaded before it could connect has had no chance to.
        """
        left = [name.removeprefix(_LEAVING) for name in pn.state.cookies if name.startswith(_LEAVING)]
        reloading = pn.state.headers.get("Cache-Control") in ("max-age=0", "no-cache")
        placed = [session for session in left if self.has_place(session)]
        if placed or not (reloading and visitor):
            return left
        return [*left, *self._places.unconnected(visitor)[:1]]

    def connecting(self, session: str) -> None:
        """Panel drops what is drawn between sending a page and its being ready, so it must be drawn by now."""
        if tab := self._tabs.get(session):
            with set_curdoc(tab.document):
                tab.board.draw_first()

    def connected(self, session: str, socket: TabSocket) -> None:
        """Note a tab's socket."""
        if session in self._tabs:
            self._tabs[session].socket = socket
            self._places.connect(session)

    def has_place(self, session: str) -> bool:
        """Another process may have given it to the page that followed."""
        return self._places.process_of(session) is not None

    def _greeted(self, session: str) -> None:
        tab = self._tabs.get(session)
        if tab and tab.socket:
            tab.socket.start_beating()

    def free(self, session: str) -> None:
        """End a tab's work, and give up its place."""
        self._places.free(session)
        if tab := self._tabs.pop(session, None):
            tab.board.bench.jobs.close()
            if tab.socket:
                tab.socket.hang_up()

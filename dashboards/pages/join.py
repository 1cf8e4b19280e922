"""The lecturer's page: how the class gets in, and what it finds there."""

import json
from typing import Any

from ...errors import InputError
from ...studies.finding import Finding
from ..components.invitation import Invitation, class_address
from ..components.sheet import Sheet
from ..room import Room, Welcome, is_local
from ..workbench import Workbench
from .base import Page, Summary, Tables, share

_HOW_TO_START = (
    "<p class='problem'>To let a class in, save your ship, stop Propulsion, and start it again as\n\n"
    "<code>propulsion serve your-ship.toml --classroom</code>\n\n"
    "It then opens this page with the address, the join code and a QR code, to show on the projector.</p>"
)
_NO_NETWORK = "This machine was on no network when Propulsion started. Connect it, and start Propulsion again."
_LOCAL = (
    "This address works on this machine only. Start Propulsion without --address, or give a proxy's address "
    "with --origin."
)


class JoinPage(Page):
    """The address, the join code and a QR code for the projector, and the ship that newcomers get."""

    title, menu = "Get the class in", "Teach"
    reports = False
    form = ()

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.invitation = Invitation(bench, self.hand_out)

    @classmethod
    def is_offered(cls, bench: Workbench) -> bool:
        return bench.seat.lecturer

    def layout(self) -> Any:
        if self.bench.seat.room:
            return share(1, self.invitation)
        sheet = Sheet()
        sheet.html = _HOW_TO_START
        return share(1, sheet)

    def tables(self) -> Tables:
        return {}

    def draw(self) -> None:
        if room := self.bench.seat.room:
            welcome = room.welcome()
            visited = [title for title in self.bench.visited if title in room.pages]
            page = visited[-1] if visited else welcome.page if welcome else room.pages[0]
            self.invitation.display(room.addresses, room.code, room.pages, page)

    def _present(self, room: Room, page: str) -> Welcome:
        bench = self.bench
        return Welcome(bench.ship.name, page, bench.units_name, json.dumps(room.for_students(bench.history.present)))

    def hand_out(self, page: str) -> None:
        """Make the present ship, with its settings and units, the one that newcomers get on a page."""
        with self.bench.change():
            if room := self.bench.seat.room:
                try:
                    room.set_welcome(self._present(room, page))
                except InputError as refusal:
                    self.bench.report(refusal)

    def _newcomers(self, room: Room) -> Finding:
        welcome = room.welcome()
        if welcome is None:
            return Finding("note", f"Newcomers get “{room.first_ship_name}”, as the server started, on the page Desk.")
        given = f"Newcomers get “{welcome.ship_name}” on the page {welcome.page}"
        if welcome == self._present(room, welcome.page):
            return Finding("good", f"{given}, just as you have it. Those who are already in keep their own ships.")
        return Finding("note", f"{given}, as it was when you gave it. Yours is different now.")

    def in_own_words(self, text: str) -> str:
        """This page has no inputs, and a ship's name is the user's own text."""
        return text

    def summary(self) -> Summary:
        room, address = self.bench.seat.room, class_address(self.bench)
        if room is None:
            return Summary([], {}, [Finding("note", "This is no classroom, so there is no join code.")])
        findings = [self._newcomers(room)]
        if address is None or is_local(address):
            findings.insert(0, Finding("bad", _LOCAL if address else _NO_NETWORK))
        return Summary([], {}, findings)

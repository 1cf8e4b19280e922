"""How to join a class, in type for a projector, and the choice of what newcomers get."""

from collections.abc import Callable, Sequence
from typing import ClassVar

import segno

from ..workbench import Workbench
from .resources import asset, script
from .transfer import Exchanging

SHOWN_ADDRESS = "class address"
"""The name in `Workbench.view` of the address that the lecturer has chosen."""


def class_address(bench: Workbench) -> str | None:
    """The address to give the class. None outside a classroom, and on no network."""
    addresses = bench.seat.room.addresses if bench.seat.room else []
    chosen = str(bench.view.get(SHOWN_ADDRESS))
    return chosen if chosen in addresses else next(iter(addresses), None)


class Invitation(Exchanging):
    """The address, the join code, and a QR code that holds both."""

    _esm = script("transfer.js", "invitation.js")
    _stylesheets: ClassVar[list[str]] = [asset("invitation.css")]

    def __init__(self, bench: Workbench, hand_out: Callable[[str], None]) -> None:
        super().__init__(bench, limit=0, sizing_mode="stretch_both", margin=(0, 8))
        self._hand_out = hand_out

    def display(self, addresses: Sequence[str], code: str, pages: Sequence[str], page: str) -> None:
        """`page` is the one of the `pages` to propose for newcomers."""
        address = class_address(self._bench)
        scanned = f"{address}login#code={code}"
        self.state = {
            "addresses": list(addresses),
            "address": address,
            "code": code,
            "qr": address and segno.make_qr(scanned, error="m").svg_data_uri(light="white", omitsize=True),
            "ship": self._bench.ship.name or "Unnamed ship",
            "pages": list(pages),
            "page": page,
        }

    def do_address(self, address: str) -> None:
        with self._bench.change():
            self._bench.view[SHOWN_ADDRESS] = str(address)

    def do_hand_out(self, page: str) -> None:
        self._hand_out(str(page))

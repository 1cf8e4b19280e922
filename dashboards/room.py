"""What all the tabs of a classroom share: how to get in, and what a newcomer gets."""

import json
import mmap
from collections.abc import Collection, Sequence
from ipaddress import ip_address
from typing import NamedTuple
from urllib.parse import urlsplit

from ..errors import InputError
from .memory import Snapshot
from .places import shared_lock

LARGEST = 20_000_000
"""The bytes that a welcome may take."""
_LENGTH_BYTES = 4


def is_local(address: str) -> bool:
    """Whether an address leads each machine to itself.

    >>> is_local("http://127.0.0.1:5006/"), is_local("https://lab.example.edu/ships/")
    (True, False)
    """
    host = urlsplit(address).hostname or ""
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


class Welcome(NamedTuple):
    """What a tab starts with if its address names no ship."""

    ship_name: str
    page: str
    units: str
    snapshot_json: str


class Room:
    """Is made before the processes are forked. The welcome lies in memory that they share."""

    def __init__(
        self, addresses: Sequence[str], code: str, pages: Sequence[str], private: Collection[str], ship_name: str
    ) -> None:
        self.addresses = [each for each in addresses if not is_local(each)] or list(addresses)
        """Those to give the class, the likeliest first."""
        self.code = code
        self.pages = pages
        """The titles of those that a student has."""
        self.first_ship_name = ship_name
        """That of the ship that the server was started with."""
        self._private = private
        self._memory, self._lock = mmap.mmap(-1, _LENGTH_BYTES + LARGEST), shared_lock()

    def for_students(self, snapshot: Snapshot) -> Snapshot:
        """Without the settings of the lecturer's own pages."""
        return {key: table for key, table in snapshot.items() if key not in self._private}

    def welcome(self) -> Welcome | None:
        """None until the lecturer has set one."""
        with self._lock:
            length = int.from_bytes(self._memory[:_LENGTH_BYTES])
            content = self._memory[_LENGTH_BYTES : _LENGTH_BYTES + length]
        return Welcome(*json.loads(content)) if content else None

    def set_welcome(self, welcome: Welcome) -> None:
        """One that is refused leaves the one before."""
        if welcome.page not in self.pages:
            raise InputError(f"Students have no page {welcome.page!r:.80}. Choose another.")
        content = json.dumps(welcome).encode()
        if len(content) > LARGEST:
            raise InputError(
                f"This ship's tables take over {LARGEST // 1_000_000} MB, which is too much to hand to each newcomer. "
                "Save it, and start the server with that case file."
            )
        with self._lock:
            self._memory[: _LENGTH_BYTES + len(content)] = len(content).to_bytes(_LENGTH_BYTES) + content

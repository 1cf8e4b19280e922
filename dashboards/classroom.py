"""What serving a class adds: addresses that others can reach, a join code, and a cap on tabs."""

import os
import re
import secrets
import socket
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field
from hashlib import pbkdf2_hmac
from importlib.resources import files
from ipaddress import ip_address
from math import ceil
from typing import Any

import psutil

from ..errors import InputError

EVERY_INTERFACE = "0.0.0.0"
_TABS_A_PROCESS = 30
_LETTERS = "ABCDEFGHJKMNPQRSTUVWXYZ23456789"  # None looks like another from the back of a room.


def own_addresses() -> list[str]:
    """This machine's IPv4 addresses on its networks, from its own interfaces. Those of a usual LAN come first."""
    up = {name for name, stats in psutil.net_if_stats().items() if stats.isup}
    found = [
        each.address
        for name, addresses in psutil.net_if_addrs().items()
        for each in addresses
        if name in up and each.family == socket.AF_INET and not ip_address(each.address).is_loopback
    ]
    return sorted(found, key=lambda address: (address.startswith("169.254."), address.startswith("172.")))


@dataclass
class Classroom:
    """How a class reaches the server."""

    address: str = EVERY_INTERFACE
    code: str = field(default_factory=lambda: "".join(secrets.choice(_LETTERS) for _ in range(6)))
    most_tabs: int = 150
    origins: Sequence[str] = ()
    """Further names that the server is reached by, such as a proxy's."""
    processes: int | None = None

    def __post_init__(self) -> None:
        self.code = unicodedata.normalize("NFKC", self.code).upper()
        if not re.fullmatch(r"[A-Z0-9]{6,40}", self.code):
            raise InputError("--join-code must be six to forty letters and digits.")
        if self.most_tabs < 1:
            raise InputError(f"--max-tabs must be 1 or more, not {self.most_tabs}.")
        if self.processes is not None and not 1 <= self.processes <= 64:
            raise InputError(f"--processes must be from 1 to 64, not {self.processes}.")
        if (self.processes or 1) > 1 and not hasattr(os, "fork"):
            raise InputError("--processes must be 1 on this system, which cannot fork.")
        if not re.fullmatch(r"(\d{1,3}\.){3}\d{1,3}|localhost", self.address):
            raise InputError(f"--address must be an IPv4 address of this machine, not {self.address!r}.")

    def process_count(self) -> int:
        """Two a core, so that a slow redraw seldom has another waiting behind it; and one for a small class."""
        if not hasattr(os, "fork"):
            return 1
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
        return self.processes or min(2 * cores, ceil(self.most_tabs / _TABS_A_PROCESS), 8)

    def hosts(self) -> list[str]:
        """The addresses to give the class."""
        return own_addresses() if self.address == EVERY_INTERFACE else [self.address]

    def options(self) -> dict[str, Any]:
        """The arguments that switch on Panel's own authentication."""
        return {
            "basic_auth": self.code,
            # Made from the code, so that a restart with the same one asks nobody for it again.
            "cookie_secret": pbkdf2_hmac("sha256", self.code.encode(), b"propulsion", 200_000).hex(),
            "login_template": str(files(__package__).joinpath("join.html")),
        }

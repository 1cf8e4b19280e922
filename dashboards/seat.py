"""Who sits at a tab."""

from dataclasses import dataclass

from .memory import Snapshot
from .room import Room


@dataclass(frozen=True)
class Seat:
    """Outside a classroom there is only the machine's own user, who may do all that a lecturer may."""

    lecturer: bool = True
    room: Room | None = None
    """The classroom, if it is in one."""
    start: Snapshot | None = None
    """What the lecturer has set for newcomers, if this is one."""

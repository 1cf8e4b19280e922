"""Who sits at a tab."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Seat:
    """Outside a classroom there is only the machine's own user, who may do all that a lecturer may."""

    lecturer: bool = True

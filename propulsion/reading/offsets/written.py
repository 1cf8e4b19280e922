"""A table of offsets as its file gives it, whatever its form."""

from dataclasses import dataclass, field

from ..cells import Row


@dataclass
class Written:
    """Points whose cells are x, z and the half-breadth, each with its row in the file."""

    points: list[Row]
    titles: list[str]
    """What a message calls those three."""
    units: dict[str, str | None]
    """Those that the file gives."""
    direction: str | None
    report: list[str]
    inferred: set[str] = field(default_factory=set)
    """The coordinates whose unit is taken from a title or from another's header."""
    buttocks: list[Row] = field(default_factory=list)
    """Their cells are x, the height in the half-breadths' unit, and the buttock's place."""
    buttock_unit: str | None = None
    greatest: list[Row] = field(default_factory=list)
    """Todd's last row. For each point, its cell is the greatest half-breadth of that waterline."""
    counted_ends: bool = False
    """Whether a station was headed only AP or FP, and was given the next number."""

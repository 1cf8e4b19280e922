"""The example ships, loaded once for all tabs. They are only to be looked at: a tab opens a copy of its own."""

from functools import cache
from typing import Any, NamedTuple

from ..files import cases
from ..ship import Ship


class Example(NamedTuple):
    """An example's name, its ship, and that as plain data."""

    name: str
    ship: Ship
    case: dict[str, Any]


@cache
def examples() -> list[Example]:
    """All of them."""
    ships = {name: cases.load_example(name) for name in cases.examples()}
    return [Example(name, ship, cases.to_document(ship)) for name, ship in ships.items()]

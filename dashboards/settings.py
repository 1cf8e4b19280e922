"""Inputs that belong to a page."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Generic, Protocol, TypeVar, cast

from ..files import cases
from ..model import Model
from ..ship import Ship

M = TypeVar("M", bound=Model)


class Holder(Protocol):
    """A workbench."""

    settings: "dict[Setting[Any], Model]"


@dataclass(frozen=True)
class Setting(Generic[M]):
    """Inputs that are a page's and not the ship's. A page that lists one gives it undo and a place in the link."""

    key: str
    """Its name in a link, which must never change."""
    make: Callable[[], M]
    """Its values in a link that leaves it out."""
    of_one_ship: bool = False
    """Whether it starts anew when another ship is opened."""
    usual: Callable[[Ship], Mapping[str, Any]] = lambda ship: {}
    """Values to start from. They are marked as assumed, and follow the ship until others are typed."""

    def of(self, bench: Holder) -> M:
        """Its model in a tab."""
        return cast(M, bench.settings[self])

    def start(self, ship: Ship) -> M:
        """Its model for a ship that has just been opened."""
        model, usual = self.make(), self.usual(ship)
        model.update(**usual)
        model.assumed = [*model.assumed, *usual]
        return model

    @cached_property
    def untouched(self) -> dict[str, Any]:
        """`make` as plain data."""
        return cases.to_table(self.make())

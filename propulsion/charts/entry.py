"""All that is known of a chart of a ship. The projector, the report and `pr.charts` follow from it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Protocol

from ..drawing.chart import Chart
from ..errors import InputError
from ..model import expect
from ..ship import Ship, checked
from ..studies.assessment import Assessment
from ..studies.trade.variants import Pin, Pins, pins_of, units_for, with_drive
from ..units import Units, units_named
from .hand import Hand

ShipChart = Callable[[Assessment, Units, Pins], Chart]
"""Makes a chart of a ship, in some units, with the pinned ships as ghosts."""

Pinned = Ship | Mapping[str, Ship] | None

ENTRIES: dict[str, "Entry"] = {}
"""By name. They are all in `gallery`."""


class PublicChart(Protocol):
    """A function of `pr.charts`."""

    def __call__(self, ship: Ship, *, units: str = "si", pinned: Pinned = None) -> Any: ...


def pins_for(ship: Ship, pinned: Pinned) -> list[Pin]:
    """What a public chart is asked to draw as ghosts: one ship, several by name, or else the ship's own variants."""
    if pinned is None:
        return pins_of(ship)
    if isinstance(pinned, Mapping):
        return pins_of(Ship(variants=pinned))
    return [Pin("Pinned", Assessment(expect("pinned", pinned, Ship)))]


def show(chart: Chart, height: int = 480) -> Any:
    """A chart as a HoloViews overlay that a notebook can display. HoloViews is loaded only now."""
    from ..drawing.holoviews_overlay import to_holoviews, use_in_notebook

    use_in_notebook()
    return to_holoviews(chart, height)


@dataclass(frozen=True)
class Entry:
    """A chart that needs only a ship. Making the entry puts it in `ENTRIES`."""

    name: str
    title: str
    function: ShipChart
    drive: str = ""
    """The only drive that it is for, if it is not for both."""
    height: int = 480
    """In a notebook, in pixels."""
    section: str = ""
    """The section of the report that shows it."""
    hand: Hand | None = None
    """What a move of the ship's point on it does."""
    reported: Callable[[Assessment], bool] = lambda ship: True
    """Whether that section shows it for this ship."""

    def __post_init__(self) -> None:
        ENTRIES[self.name] = self

    def suits(self, ship: Ship) -> bool:
        """Whether it means something for the ship's drive."""
        return self.drive in ("", ship.drive)

    def draw(self, ship: Assessment, units: Units, pins: Pins = (), **options: Any) -> Chart:
        """The chart, or `InputError` if it is of another drive. A pinned ship with another drive is left out."""
        if not self.suits(ship.ship):
            raise InputError(f"The chart “{self.title}” means nothing for a {ship.ship.drive}.")
        ghosts = with_drive(pins, ship.ship)
        return self.function(ship, units_for(units, ship.ship, ghosts), ghosts, **options)

    def show(self, ship: Ship, units: str, pinned: Pinned = None, **options: Any) -> Any:
        """The chart for a notebook."""
        chart = self.draw(Assessment(checked(ship)), units_named(units), pins_for(ship, pinned), **options)
        return show(chart, self.height)

    def public(self, doc: str) -> PublicChart:
        """Its function in `pr.charts`, which has this docstring."""

        def chart(ship: Ship, *, units: str = "si", pinned: Pinned = None) -> Any:
            return self.show(ship, units, pinned)

        chart.__name__ = chart.__qualname__ = self.name
        chart.__module__, chart.__doc__ = __package__, doc
        return chart

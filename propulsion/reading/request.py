"""What the user asks of the reader."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache, cached_property

from ..errors import InputError, suggest
from ..model.fields import number
from ..ship import Ship
from .blocks import Rows
from .cells import Row
from .declaration import Kind, Settings
from .fuel import HEAVIEST, LIGHTEST
from .headers import meaning
from .matching import bare_name
from .quantities import squash
from .times import ORDERS

SETTINGS = {
    "baseline": "the distance in m between two stations of ranges",
    "scale": "a model's scale",
    "rpm": "a pump's rpm",
    "diameter": "a pump's diameter in m",
    "density": "the fuel's density in kg/m3",
    "spacing": "the distance in m from a hull's station 0 to station 1",
    "rise": "the height in m from a hull's waterline 0 to waterline 1",
    "buttocks": "the distance in m from a hull's centreplane to buttock 1",
    "length": "a hull's length in m",
    "beam": "a hull's beam in m",
    "draught": "a hull's draught in m",
}
"""The numbers that some tables need beside their file."""
DIRECTIONS = ("forward", "aft")
"""The ways in which x may grow in a table of offsets."""


def settings_of(given: Mapping[str, float | None]) -> Settings:
    """Those that are given, checked."""
    for name in given.keys() - SETTINGS.keys():
        raise InputError(f"There is no option {name}. {suggest(name, SETTINGS)}")
    settings = {name: number(name, value, above=0) for name, value in given.items() if value is not None}
    if not LIGHTEST <= settings.get("density", LIGHTEST) <= HEAVIEST:
        raise InputError(f"density must be from {LIGHTEST:g} to {HEAVIEST:,g} kg/m³, not {settings['density']:g}.")
    return settings


@dataclass(frozen=True)
class Request:
    """The kind of table, and the answers to the reader's questions."""

    kind: Kind
    columns: Mapping[str, str | int]
    units: Mapping[str, str]
    decimal: str | None
    dates: str | None
    rows: Rows | None
    ship: Ship | None
    settings: Settings
    direction: str | None = None

    def __post_init__(self) -> None:
        known = {column.name: column for column in self.kind.columns}
        for option, given in (("columns", self.columns), ("units", self.units)):
            if not isinstance(given, Mapping) or not all(isinstance(value, str | int) for value in given.values()):
                raise InputError(f"{option} must map column names to text or a number, not {given!r:.80}.")
            for name in given.keys() - known.keys():
                raise InputError(f"{option} cannot name {name!r:.80}. {suggest(name, known)}")
        for name, unit in self.units.items():
            measure, relative = known[name].quantity.measure, known[name].relative
            if not isinstance(unit, str) or not (measure.find(unit) or unit in relative):
                known_units = [*measure.sizes, *relative]
                raise InputError(f"The unit of {name} cannot be {unit!r:.80}. {suggest(unit, known_units)}")
        if self.direction not in (None, *DIRECTIONS):
            raise InputError(f"direction cannot be {self.direction!r:.80}. {suggest(self.direction, DIRECTIONS)}")
        if self.dates not in (None, *ORDERS):
            raise InputError(f"dates cannot be {self.dates!r:.80}. {suggest(self.dates, ORDERS)}")
        if self.decimal not in (None, ".", ","):
            raise InputError(f'decimal must be "." or ",", not {self.decimal!r:.80}.')

    @cached_property
    def _named_by(self) -> Callable[[str], frozenset[str]]:
        given = {squash(header): name for name, header in self.columns.items() if isinstance(header, str)}

        @cache
        def named_by(cell: str) -> frozenset[str]:
            chosen = [given[squash(bare_name(cell))]] if squash(bare_name(cell)) in given else []
            return frozenset(chosen + [column.name for column in self.kind.columns if meaning(cell, column)])

        return lambda cell: named_by(cell) if any(map(str.isalpha, cell)) else frozenset()

    def count_named(self, row: Row) -> int:
        """How many cells of a row name a column."""
        return sum(bool(self._named_by(cell)) for cell in row.texts())

    def is_header(self, row: Row) -> bool:
        """Whether a row names all that the kind needs."""
        named = {name for name, given in self.columns.items() if isinstance(given, int)}
        named = named.union(*map(self._named_by, row.texts()))
        return self.count_named(row) > 0 and all(named & set(group) for group in self.kind.required)

"""What follows a change of the ship: the guesses of a new one, and the words of an example."""

from typing import Any

from ..errors import InputError, NoSolution
from ..files import cases
from ..model.wording import in_page_words
from ..records import Record
from ..ship import Ship
from ..studies.design.new_ship import follow
from .examples import examples
from .workbench import Workbench

_MAKE_IT_THE_EXAMPLE = ("hull", "propeller", "waterjet", "engine")


def guesses_follow(bench: Workbench) -> None:
    """After an entry in a form, estimate a new ship's assumed inputs again."""
    if not bench.typed or bench.ship.estimated_as == "none":
        return
    before = cases.from_document(bench.history.present["case"])
    try:
        follow(bench.ship, before)
    except (InputError, NoSolution) as error:
        # The verdict tells of an impossible hull by itself.
        if not bench.ship.hull.problem(bench.ship.water):
            bench.message = f"The assumed values stay as they were. {in_page_words(str(error), bench.units)}"


def _figures(ship: Ship) -> list[Any]:
    return [ship.shafts, ship.drive, *(cases.to_table(getattr(ship, part)) for part in _MAKE_IT_THE_EXAMPLE)]


def words_follow(bench: Workbench) -> None:
    """Take an example's source and remark from a ship whose figures were changed. Measurements keep their credit."""
    ship = bench.ship
    same_source = [example.ship for example in examples() if example.ship.source == ship.source]
    if not same_source or any(_figures(ship) == _figures(other) for other in (bench.opened, *same_source)):
        return
    example = same_source[0]
    records = [part for part in ship.parts() if isinstance(part, Record)]
    credit = f"Its measurements are those of the example {example.name}: {example.source}. {example.remark}"
    ship.update(source=credit.strip() if records else "", remark="" if ship.remark == example.remark else ship.remark)


FOLLOWERS = [guesses_follow, words_follow]

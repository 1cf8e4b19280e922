"""What a page does with a ship's variants. Each is one step of undo."""

from dataclasses import replace
from string import ascii_uppercase

from ..errors import InputError
from ..model.variants import Variant, Variants
from ..ship import Ship
from .workbench import Workbench


def _keep(bench: Workbench, kept: list[Variant[Ship]]) -> None:
    with bench.change():
        try:
            bench.ship.variants, bench.rival = Variants(tuple(kept)), None
        except InputError as error:
            bench.report(error)


def pin(bench: Workbench) -> None:
    """Keep the present design as a variant, under the first free letter."""
    ship = bench.ship
    name = next(name for letter in ascii_uppercase if (name := f"Variant {letter}") not in ship.variants)
    _keep(bench, [*ship.variants.kept, *Ship.field("variants").clean({name: ship}).kept])


def unpin(bench: Workbench, name: str | None = None) -> None:
    """Let one go, or all of them."""
    _keep(bench, [each for each in bench.ship.variants.kept if name not in (None, each.name)])


def rename(bench: Workbench, name: str, new: str) -> None:
    """Give a variant another name."""
    new = " ".join(new.split())
    if new != name and new in bench.ship.variants:
        bench.report(InputError(f'There is already a variant "{new}".'))
    else:
        _keep(bench, [replace(each, name=new) if each.name == name else each for each in bench.ship.variants.kept])


def go_back_to(bench: Workbench, name: str) -> None:
    """Make the ship a pinned design again. It keeps its name, its measurements and its variants."""
    ship = bench.ship
    for each in bench.pins:
        if each.name == name:
            bench.become(each.assessment.ship.copy(name=ship.name, **ship.records()))

"""A message of the library in the words and units of a page.

The library names an input as Python does and measures in SI. A page has labels, and the units that were chosen.
"""

import re
from collections.abc import Mapping
from typing import Any

from ..units import Units, rounded
from .base import Model
from .fields import Choice, Field
from .glossary import terms

_ENDINGS = {"m": "_m", "m²": "_m2", "t": "_t", "kW": "_kw", "kN": "_kn", "kg/m³": "_kg_m3", "m/s": "_m_s"}
_NUMBER = r"\d[\d,]*(?:\.\d+)?"
# What stands in quotes is the user's text, or a choice.
_PIECE = re.compile(
    rf'"(?P<quoted>[^"]*)"|(?P<name>\b[a-z][a-z0-9]*(?:_[a-z0-9]+)+\b(?!\.\w))'
    rf"|(?<![\w.])(?:(?P<first>{_NUMBER}) to )?(?P<number>{_NUMBER}) (?P<unit>m²|m/s|kg/m³|kW|kN|m|t)(?![\w/²³·])"
)
_IN_INCHES = re.compile(r"(diameter|propeller|impeller|pitch)[^,;:]{0,30}$")


def in_page_words(text: str, units: Units, fields: Mapping[str, Field[Any]] | None = None) -> str:
    """`fields` are the page's inputs, whose labels come before those of other models.

    >>> from propulsion.units import UNITS
    >>> in_page_words("With draught_m = 2 m the diameter is 1.27 m.", UNITS["imperial"])
    'With Draught = 6.56 ft the diameter is 50.0 in.'
    """
    known = fields or {}
    choices = {
        key: title
        for name, field in known.items()
        if isinstance(field, Choice) and "_" in name and name in text
        for title, key in field.names.items()
    }

    def reworded(piece: re.Match[str]) -> str:
        if piece["name"]:
            return _label(piece["name"], known)
        if piece["number"]:
            return _converted(piece, units)
        return f'"{choices.get(piece["quoted"], piece["quoted"])}"'

    return _PIECE.sub(reworded, text)


def _label(name: str, known: Mapping[str, Field[Any]]) -> str:
    """The name itself, if it is neither an input nor a result."""
    if name in known:
        return known[name].label
    models = [Model]
    for model in models:
        if name in model.fields():
            return model.fields()[name].label
        models += model.__subclasses__()
    return terms()[name].label if name in terms() else name


def _converted(piece: re.Match[str], units: Units) -> str:
    in_inches = piece["unit"] == "m" and _IN_INCHES.search(piece.string[: piece.start()])
    unit = units.of("diameter_m" if in_inches else _ENDINGS[piece["unit"]])
    if unit.symbol == piece["unit"]:
        return piece[0]
    numbers = (float(each.replace(",", "")) for each in (piece["first"], piece["number"]) if each)
    return f"{' to '.join(rounded(unit.show(number), 3) for number in numbers)} {unit.symbol}"

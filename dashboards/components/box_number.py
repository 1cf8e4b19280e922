"""The number that somebody means by ``4,500 lb``, ``8' 6"``, ``2.6:1`` or ``15.5*(1-0.28)``."""

import re
import unicodedata
from dataclasses import dataclass
from math import inf

from ...errors import InputError
from ...model.fields import Bounds
from ...reading import cells
from ...units import with_symbol
from . import box_units
from .arithmetic import LONGEST, evaluate

_NEAR = 10
"""A value within this factor of the one in use is a likely one."""

_MARKS = str.maketrans(dict.fromkeys("‘’′´`", "'") | dict.fromkeys("“”″", '"') | dict.fromkeys("º˚", "°"))
_OPERATORS = str.maketrans("−–⁄÷", "--//")
# A unit starts with the first character that no sum has, or as 1/min and /min do. The e of 1e3 starts none.
_UNIT_START = re.compile(r"(?<= )1/[a-z]|/[a-z]|(?!e[-+]?\d)[^-+*/^():.,\d ]", re.IGNORECASE)
_FEET_AND_INCHES = re.compile(
    r"(?P<sign>-?)(?P<feet>\d+) ?(?:'|ft\.?|feet|foot)[ ,-]*(?P<inches>\d[-\d.,/ ]*?) ?(?:\"|in\.?|inch|inches)?",
    re.IGNORECASE,
)
_HYPHENATED_FRACTION = re.compile(r"^(\d+)-(\d+/\d+)$")
_ENDS_IN_ZERO = re.compile(r",\d\d0(?!\d)")


class NotANumber(InputError):
    """The text has no value, whatever its unit. The box knows best what to ask for in its place."""


@dataclass(frozen=True)
class Box:
    """What a box expects, all in the unit that it shows."""

    label: str
    unit: str = ""
    possible: Bounds = (-inf, inf)
    usual: Bounds | None = None
    in_use: float | None = None

    def allows(self, value: float) -> bool:
        """Whether a value is possible."""
        return self.possible[0] <= value <= self.possible[1]

    def expects(self, value: float) -> bool:
        """Whether a value lies in the usual range, or near the one in use."""
        if self.usual and self.usual[0] <= value <= self.usual[1]:
            return True
        return bool(self.in_use and 1 / _NEAR <= value / self.in_use <= _NEAR)


def plain(text: str) -> str:
    """The text in a keyboard's characters, with single spaces.

    >>> plain("14½″"), plain("２．５  m²"), plain("10³")
    ('14 1/2"', '2.5 m2', '10^3')
    """
    text = re.sub(r"(?=[¼-¾⅐-⅞])", " ", text.translate(_MARKS))
    text = re.sub(r"(?<=[\d)])(?=[⁻⁰¹²³⁴-⁹])", "^", text)
    text = unicodedata.normalize("NFKC", text).translate(_OPERATORS).replace("''", '"')
    return " ".join(text.split())


def quoted(text: str) -> str:
    """Typed text as a message gives it back."""
    return '"' + text[:30].replace('"', "″") + "…" * (len(text) > 30) + '"' if text else "empty"


def split_unit(text: str) -> tuple[str, str]:
    """The amount and the unit of a plain text.

    >>> split_unit("2*110hp"), split_unit("1800 1/min"), split_unit("36' 6")
    (('2*110', 'hp'), ('1800', '1/min'), ('36*12+(6)', 'in'))
    """
    text = re.sub(r"(?<=\d)'(?=\d{3}(?!\d))", "", text)  # The Swiss write 1'500.
    if both := _FEET_AND_INCHES.fullmatch(text):
        inches = _HYPHENATED_FRACTION.sub(r"\1 \2", both["inches"])
        amount = f"{both['feet']}*12+({inches})"
        return f"-({amount})" if both["sign"] else amount, "in"
    start = _UNIT_START.search(text)
    if start is None:
        return text, ""
    unit = text[start.start() :]
    return text[: start.start()].strip(), {"'": "ft", '"': "in"}.get(unit, unit)


def read(text: str, box: Box) -> float:
    """The value of a text in the box's unit. It may lie outside what is possible: that is the caller's to refuse.

    >>> read("2,600", Box("Rated power", "kW", in_use=2200)), read("2,600", Box("Diameter", "m", (0.05, 15)))
    (2600.0, 2.6)
    """
    text = plain(text)
    if len(text) > LONGEST:
        raise InputError(f"{box.label} takes at most {LONGEST} characters.")
    amount, unit = split_unit(text)
    if box_units.is_inches(unit or box.unit):
        amount = _HYPHENATED_FRACTION.sub(r"\1 \2", amount)  # A propeller is stamped 14-1/2.
    if ":" in amount and box.unit:
        raise InputError(f"{quoted(text)} is a ratio. {box.label} takes a number in {box.unit}.")
    try:
        numbers = _ratios(amount) if ":" in amount else [evaluate(amount, "."), evaluate(amount, ",")]
    except ZeroDivisionError:
        raise InputError(f"{quoted(text)} divides by zero.") from None
    except OverflowError:
        raise InputError(f"{quoted(text)} is too large a number.") from None
    except ValueError:
        raise NotANumber(f"{quoted(text)} is not a number.") from None
    if unit == "%" and not box.unit and cells.is_number(amount):
        first, second = (number / 100 for number in numbers)
    else:
        first, second = (_converted(number, unit, text, box) for number in numbers)
    if first == second or box_units.is_english(unit):
        return first
    if (meant := _likelier(first, second, amount, unit, box)) is not None:
        return meant
    one, other = (with_symbol(f"{number:.10g}", unit) for number in numbers)
    raise InputError(f"{quoted(text)} could mean {one} or {other}. Type one of those.")


def _ratios(amount: str) -> list[float]:
    """Two readings, since a gear of 2.6:1 and a scale of 25:1 are also written 1:2.6 and 1:25."""
    left, right = (evaluate(side.strip(), ",") for side in amount.split(":", 1))
    return [left / right, right if left == 1 else left / right]


def _converted(number: float, unit: str, text: str, box: Box) -> float:
    if re.match(r"[x×] ?\d", unit, re.IGNORECASE):  # 14 x 19 is a propeller's diameter and pitch, and no product.
        raise InputError(f"{box.label} takes one number, not {quoted(text)}. To multiply, use *.")
    if re.search(r"[-+*/ ] ?[\d(]", unit) and not re.search(r"(min|s)-1$", unit):
        raise InputError(f"In {quoted(text)}, put one unit at the end, after the whole sum.")
    return box_units.convert(number, unit, box.unit, box.label)


def _likelier(first: float, second: float, amount: str, unit: str, box: Box) -> float | None:
    """Of two readings, the one that is meant, or None if only the user can tell. A comma's thousands come first."""
    if not box.allows(second):
        return first
    if not box.allows(first):
        return second
    if box_units.is_english(unit or box.unit):
        return first
    # Who means 2.6 kW types 2,6 and not 2,600, so such thousands are likely however far from the value in use.
    first_is_likely = box.expects(first) or bool(box.unit and _ENDS_IN_ZERO.search(amount))
    if first_is_likely == box.expects(second):
        return None
    return first if first_is_likely else second

"""Between the text in an input box and the value of a field."""

import re
import unicodedata
from math import isfinite
from typing import Any

from ...errors import InputError
from ...model.fields import Count, Field, Flag, Interval, Quantity, ShortList, allowed_range
from ...numerics import round_step, widen
from ...units import Unit


def to_text(value: Any, unit: Unit, between: str = " ") -> str:
    """What a box shows for a value."""
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, tuple):
        return between.join(to_text(each, unit) for each in value)
    if isinstance(value, str):
        return value
    shown = unit.show(float(value))
    return f"{shown:.0f}" if abs(shown) >= 1e5 else f"{shown:.5g}"


def _plain(text: str) -> str:
    return unicodedata.normalize("NFKC", text).replace("−", "-").strip()


def to_number(text: str) -> float | None:
    """A number as people type it, with a point or a comma. None if it is not one."""
    text = _plain(text)
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", text):
        whole, fraction = text.replace(",", ""), text.replace(",", ".")
        raise InputError(f'"{text}" could mean {whole} or {fraction}. Type one of those.')
    try:
        number = float(text.replace(",", "."))
    except ValueError:
        return None
    return number if isfinite(number) else None


def from_text(text: str, field: Field[Any], unit: Unit) -> Any:
    """The value that a typed text stands for. An error speaks in the label and the unit on the screen."""
    if isinstance(field, Flag):
        return text == "true"
    if not isinstance(field, Quantity | Count | ShortList):
        return text
    text = _plain(text)
    if not text and field.allow_None:
        return None
    typed = f'"{text[:30]}"' if text else "empty"
    if isinstance(field, ShortList):
        listed = [to_number(each) for each in re.split(r"\s*(?:to|(?<=[\d\s])[-–;]|,\s|\s)\s*", text)]
        if None in listed:
            example = "two numbers, such as 170 to 210" if isinstance(field, Interval) else "numbers, such as 2.5 3 3.5"
            raise InputError(f"{field.label} must be {example}, not {typed}.")
        return tuple(stored(each, unit) for each in listed)
    number = to_number(text)
    try:
        return field.clean(None if number is None and not field.allow_None else stored(number, unit))
    except InputError:
        kind = "whole number" if isinstance(field, Count) else "number"
        raise InputError(f"{field.label} must be a {kind} {allowed_range(field.bounds, unit)}, not {typed}.") from None


def stored(shown: float | None, unit: Unit) -> float:
    """A displayed number in the model's unit, without the last-digit noise of the conversion."""
    return float("nan") if shown is None else float(f"{unit.store(shown):.12g}")


def slider_scale(field: Field[Any], value: float, unit: Unit) -> dict[str, float]:
    """A slider's ends and step in the display unit: the field's usual range, or else a range round the value."""
    if isinstance(field, Count):
        low, high = field.softbounds or field.bounds
        return {"min": low, "max": max(high, value), "step": 1}
    if field.softbounds:
        low, high = min(field.softbounds[0], value), max(field.softbounds[1], value)
    elif value > 0:
        low, high = (0 if field.bounds[0] == 0 else 0.5 * value), 1.5 * value
    else:
        low, high = 0, 200 * (field.step or 1)
    low, high, least, most = (unit.show(float(each)) for each in (low, high, *field.bounds))
    step = round_step(high - low, 500)
    low, high = widen(low, high, step)
    return {"min": low if low >= least else round(low + step, 12), "max": min(high, most), "step": step}

"""Between the text in an input box and the value of a field."""

import re
from typing import Any

from ...errors import InputError
from ...model.fields import Bounds, Count, Field, Flag, Interval, Notched, Quantity, ShortList, allowed_range
from ...numerics import round_step, widen
from ...units import Unit
from .box_number import Box, NotANumber, plain, quoted, read, split_unit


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


def to_number(text: str) -> float | None:
    """A number that belongs to no field, as people type it. None if the text is empty."""
    return read(text, Box("This box")) if text.strip() else None


def from_text(text: str, field: Field[Any], unit: Unit, in_use: float | None = None) -> Any:
    """The value that a typed text stands for. An error speaks in the label and the unit on the screen.

    `in_use` is the present value, in the model's unit. It helps to tell what 2,600 means.
    """
    if isinstance(field, Flag):
        return text == "true"
    if not isinstance(field, Quantity | Count | ShortList):
        return text
    text = plain(text)
    if not text and field.allow_None:
        return None
    if isinstance(field, ShortList):
        return _from_list(text, field, unit)
    kind = "whole number" if isinstance(field, Count) else "number"
    refusal = InputError(f"{field.label} must be a {kind} {allowed_range(field.bounds, unit)}, not {quoted(text)}.")
    try:
        number = read(text, _box(field, unit, in_use))
    except NotANumber:
        raise refusal from None
    try:
        return field.clean(stored(number, unit))
    except InputError:
        raise refusal from None


def _box(field: Field[Any], unit: Unit, in_use: float | None) -> Box:
    def shown(bounds: Bounds) -> Bounds:
        return unit.show(float(bounds[0])), unit.show(float(bounds[1]))

    usual = shown(field.softbounds) if field.softbounds else None
    return Box(field.label, unit.symbol, shown(field.bounds), usual, None if in_use is None else unit.show(in_use))


def _from_list(text: str, field: ShortList, unit: Unit) -> tuple[float, ...]:
    """A unit that stands by itself, as in "170 to 210 rpm", is that of every number which has none."""
    example = "two numbers, such as 170 to 210" if isinstance(field, Interval) else "numbers, such as 2.5 3 3.5"
    refusal = InputError(f"{field.label} must be {example}, not {quoted(text)}.")
    pieces = [split_unit(each) for each in re.split(r" ?(?:to|(?<=[\d ])[-;]|, | ) ?", text)]
    apart = {symbol for amount, symbol in pieces if not amount}
    if len(apart) > 1 or "" in apart or not any(amount for amount, _ in pieces):
        raise refusal
    common, box = "".join(apart), Box(field.label, unit.symbol)
    try:
        return tuple(stored(read(f"{amount} {own or common}", box), unit) for amount, own in pieces if amount)
    except NotANumber:
        raise refusal from None


def stored(shown: float | None, unit: Unit) -> float:
    """A displayed number in the model's unit, without the last-digit noise of the conversion."""
    return float("nan") if shown is None else float(f"{unit.store(shown):.12g}")


def slider_scale(field: Field[Any], value: float, unit: Unit) -> dict[str, float]:
    """A slider's ends and step in the display unit: the field's usual range, or else a range round the value."""
    if isinstance(field, Count):
        low, high = field.softbounds or field.bounds
        return {"min": low, "max": max(high, value), "step": 1}
    if isinstance(field, Notched):
        return {"min": field.bounds[0], "max": field.bounds[1], "step": field.step or 1}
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

"""The value of a student's answer, as it was typed."""

import re

from ...errors import InputError
from ...teaching.problem import Problem
from ...units import KILO
from .box_number import Box, plain, quoted, read, split_unit

_BEFORE_THE_NUMBER = re.compile(r"^\s*(?:[^\W\d][\w/ ]{0,20}[=≈]|[=≈~])\s*")
"""As in D = 3.65 m, or ~152."""
_POINT_OR_THOUSANDS = re.compile(r"[1-9]\d{0,2}\.\d{3}")


def _likeliest(text: str, problem: Problem) -> float:
    """Where 1,234 may be either of two numbers, it is the one near the answer, or else near a slip's value."""
    refusals = []
    for near in (problem.answer, *(slip.value for slip in problem.slips)):
        try:
            return read(text, Box("The answer", problem.unit, in_use=near))
        except InputError as error:
            refusals.append(error)
    raise refusals[0]


def read_answer(text: str, unit: str, problem: Problem) -> float:
    """In the problem's unit. `unit`, if there is one, is that of a number that is typed without its own."""
    text = _BEFORE_THE_NUMBER.sub("", text) or text
    amount, own_unit = split_unit(plain(text))
    value = _likeliest(text if own_unit or unit in ("", problem.unit) else f"{text} {unit}", problem)
    if _POINT_OR_THOUSANDS.fullmatch(amount) and problem.judge(KILO * value).correct:
        raise InputError(f"{quoted(text)} could mean {amount.replace('.', '')} or {amount}0. Type one of those.")
    return value

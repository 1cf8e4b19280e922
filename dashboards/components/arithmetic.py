"""The value of a typed number, fraction or sum. Nothing that is typed is ever run as code."""

import ast
import math
import operator
import re
from collections.abc import Callable

from ...reading import cells

LONGEST = 100
"""Characters. It also bounds how deep brackets can nest."""

_NUMBER = re.compile(r"(?:\d[\d.,]*|[.,]\d+)(?:[eE][-+]?\d+)?")
_MIXED_FRACTION = re.compile(r"(?<![\d.,/])(\d+) (\d+/\d+)(?![\d.,])")
_SIGNS: dict[type, Callable[[float], float]] = {ast.UAdd: operator.pos, ast.USub: operator.neg}
# All in floats, so a huge power overflows at once, where whole numbers would grow without end.
_OPERATIONS: dict[type, Callable[[float, float], float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
}


def evaluate(text: str, decimal: str = ".") -> float:
    """A number, or a sum with ``+ - * / ^`` and brackets. `decimal` settles only numbers such as 2,600.

    Text that is neither raises `ValueError`, and a sum with no value `ArithmeticError`.

    >>> evaluate("15.5*(1-0.28)"), evaluate("14 1/2"), evaluate("1,5"), evaluate("2,600"), evaluate("2,600", ",")
    (11.16, 14.5, 1.5, 2600.0, 2.6)
    """
    if len(text) > LONGEST:
        raise ValueError("too long")
    value = _number(text, decimal) if cells.is_number(text) else _value(_parsed(text, decimal))
    if not math.isfinite(value):
        raise OverflowError(text)
    return value


def _number(text: str, decimal: str) -> float:
    """A point is a decimal point wherever it can be: 2.600 is never 2600."""
    for mark in (decimal if "," in text else ".", ".", ","):
        value = cells.number(text, mark)
        if value is not None:
            return value
    raise ValueError(f"{text} is not a number")


def _parsed(text: str, decimal: str) -> ast.expr:
    text = _MIXED_FRACTION.sub(r"(\1+\2)", text).replace("^", "**")
    text = _NUMBER.sub(lambda found: repr(_number(found[0], decimal)), text)
    try:
        return ast.parse(text.strip(), mode="eval").body
    except SyntaxError as error:
        raise ValueError(f"{text} is not a sum") from error


def _value(node: ast.expr) -> float:
    if isinstance(node, ast.Constant) and isinstance(node.value, float):
        return node.value
    if isinstance(node, ast.UnaryOp) and type(node.op) in _SIGNS:
        return _SIGNS[type(node.op)](_value(node.operand))
    if isinstance(node, ast.BinOp) and type(node.op) in _OPERATIONS:
        return _OPERATIONS[type(node.op)](_value(node.left), _value(node.right))
    raise ValueError(f"{type(node).__name__} is not arithmetic")

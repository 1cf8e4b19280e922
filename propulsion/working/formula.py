"""Set a formula as plain text and as MathML, which browsers draw with no script and no internet.

A formula is written once, as a Python expression. So the tests can evaluate exactly what the reader is shown.
"""

import ast
from collections.abc import Mapping
from functools import cache
from html import escape
from typing import NamedTuple

from ..units import rounded

Values = Mapping[str, float]

_GREEK = dict(
    zip(
        ["beta", "delta", "Delta", "eta", "lam", "nu", "phi", "pi", "rho", "sigma", "tau", "theta", "nabla", "zeta"],
        "βδΔηλνφπρστθ∇ζ",
        strict=True,
    )
)
_WORDS = {"PD": "(P/D)"}
# On a machine with no mathematical font, <msqrt> is drawn with no sign at all.
_ROOT = "<mtext>√</mtext><mrow style='border-top: 1px solid; padding-top: 1px'>"
_SUM, _PRODUCT, _POWER, _ATOM = range(4)


class Set(NamedTuple):
    """A piece of a formula in both forms, and how tightly it binds."""

    text: str
    mathml: str
    binding: int = _ATOM

    def within(self, binding: int) -> "Set":
        """In brackets, if it binds less tightly than its place needs."""
        if self.binding >= binding:
            return self
        return Set(
            f"({self.text})", f"<mrow><mo stretchy='false'>(</mo>{self.mathml}<mo stretchy='false'>)</mo></mrow>"
        )


def number(value: float) -> Set:
    """A number to five digits, without trailing zeros."""
    text = rounded(value, 5)
    text = (text.rstrip("0").rstrip(".") if "." in text and "e" not in text else text).replace("-", "−")
    return Set(text, f"<mn>{text}</mn>", _SUM if value < 0 else _ATOM)


def symbol(name: str) -> Set:
    """A name such as ``eta_0``: Greek where it spells a letter, with a subscript after the underscore."""
    letter, _, subscript = name.partition("_")
    letter = _GREEK.get(letter) or _WORDS.get(letter) or letter
    base = f"<mi>{escape(letter)}</mi>"
    if not subscript:
        return Set(letter, base)
    joint = "" if len(subscript) == 1 else "_"
    return Set(f"{letter}{joint}{subscript}", f"<msub>{base}<mtext>{escape(subscript)}</mtext></msub>")


@cache
def parse(formula: str) -> ast.expr:
    """The tree of an expression."""
    return ast.parse(formula, mode="eval").body


def typeset(formula: str, values: Values | None = None) -> Set:
    """A formula in symbols, or with `values` put in."""
    return _set(parse(formula), values)


def _set(node: ast.expr, values: Values | None) -> Set:
    match node:
        case ast.Constant(value=int() | float() as value):
            return Set(f"{value:.10g}", f"<mn>{value:.10g}</mn>")
        case ast.Name(id=name):
            return number(values[name]) if values and name in values else symbol(name)
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            inner = _set(operand, values).within(_PRODUCT)
            return Set(f"−{inner.text}", f"<mrow><mo>−</mo>{inner.mathml}</mrow>", _SUM)
        case ast.Call(func=ast.Name(id=name), args=[argument]):
            inner = _set(argument, values)
            if name == "sqrt":
                return Set(f"√{inner.within(_ATOM).text}", f"<mrow>{_ROOT}{inner.mathml}</mrow></mrow>", _POWER)
            inner = inner._replace(binding=_SUM).within(_ATOM)
            return Set(f"{name}{inner.text}", f"<mrow><mi>{name}</mi>{inner.mathml}</mrow>")
        case ast.BinOp(left=left, op=operator, right=right):
            return _join(_set(left, values), operator, _set(right, values), numeric=values is not None)
    raise TypeError(f"A formula cannot hold {ast.unparse(node)}")


def _join(left: Set, operator: ast.operator, right: Set, *, numeric: bool) -> Set:
    if isinstance(operator, ast.Pow):
        base = left.within(_ATOM)
        return Set(f"{base.text}^{right.within(_ATOM).text}", f"<msup>{base.mathml}{right.mathml}</msup>", _POWER)
    if isinstance(operator, ast.Div):
        text = f"{left.within(_PRODUCT).text} / {right.within(_POWER).text}"
        return Set(text, f"<mfrac>{left.mathml}{right.mathml}</mfrac>", _PRODUCT)
    if isinstance(operator, ast.Mult):
        left, right = left.within(_PRODUCT), right.within(_PRODUCT)
        times = numeric or right.text[0].isdigit()
        text, mathml = (" × ", "<mo>×</mo>") if times else (" ", "<mspace width='0.2em'></mspace>")
        first = f"({left.text})" if " / " in left.text and not left.text.endswith(")") else left.text
        return Set(f"{first}{text}{right.text}", f"<mrow>{left.mathml}{mathml}{right.mathml}</mrow>", _PRODUCT)
    sign, right = "+" if isinstance(operator, ast.Add) else "−", right.within(_PRODUCT)
    return Set(f"{left.text} {sign} {right.text}", f"<mrow>{left.mathml}<mo>{sign}</mo>{right.mathml}</mrow>", _SUM)

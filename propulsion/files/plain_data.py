"""The check that data from outside can be walked, computed with, quoted in a message and saved again."""

import sys

from ..errors import InputError

DEEPEST = 20
"""How many lists and tables may lie inside each other. A case needs five."""

_HARMLESS = {float, bool, type(None)}


def check(value: object, name: str, depth: int = 0) -> None:
    """Refuse what no field could take. `name` is the key that holds the value."""
    if depth > DEEPEST:
        raise InputError(f"{name:.80} holds lists or tables that are nested too deeply.")
    if isinstance(value, dict):
        for key, inner in value.items():
            if not isinstance(key, str):
                raise InputError(f"{name:.80} has a key that is not text.")
            check(key, name)
            check(inner, key, depth + 1)
    elif isinstance(value, list | tuple):
        _check_items(value, name, depth)
    elif isinstance(value, int) and abs(value) > sys.float_info.max:
        raise InputError(f"{name:.80} holds a number of more than 300 digits, which is too large.")
    elif isinstance(value, str) and not value.isascii():
        try:
            value.encode()
        except UnicodeEncodeError:
            raise InputError(f"{name:.80} holds text with a broken letter.") from None


def _check_items(items: list[object] | tuple[object, ...], name: str, depth: int) -> None:
    """A long column is spared the look at each cell."""
    kinds = set(map(type, items))
    if kinds <= _HARMLESS:
        return
    for item in set(items) if kinds <= {int, str, *_HARMLESS} else items:
        check(item, name, depth + 1)

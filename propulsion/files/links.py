"""A ship, and the settings that go with it, packed into the text of a link."""

import base64
import zlib
from collections.abc import Mapping
from typing import Any

import tomli_w

from ..errors import InputError
from . import plain_data, toml_text

LONGEST = 6000
"""In characters. Web servers commonly stop at 8,000 for the whole request line."""
_MOST_NUMBERS, _MOST_BYTES = 4000, 1_000_000


def _count(value: object) -> int:
    if isinstance(value, dict):
        return sum(map(_count, value.values()))
    return len(value) if isinstance(value, tuple | list) else 0


def pack(document: Mapping[str, Any]) -> str | None:
    """TOML, deflated, in the letters that a link allows. None if it would be too long."""
    if _count(document) > _MOST_NUMBERS:
        return None
    packed = base64.urlsafe_b64encode(zlib.compress(tomli_w.dumps(document).encode(), 9)).decode().rstrip("=")
    return packed if len(packed) <= LONGEST else None


def unpack(text: str) -> dict[str, Any]:
    """The inverse of `pack`."""
    inflater = zlib.decompressobj()
    try:
        content = inflater.decompress(base64.urlsafe_b64decode(text + "=="), _MOST_BYTES)
        if inflater.eof:
            document = toml_text.parse(content.decode())
            plain_data.check(document, "it")
            return document
    except InputError as error:
        raise InputError(f"it is damaged: {error}") from None
    except (ValueError, zlib.error):
        pass
    raise InputError("it is damaged, or was cut short on its way.")

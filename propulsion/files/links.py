"""A ship, and the settings that go with it, packed into the text of a link.

A link is JSON, deflated against a stored text that is much like it, so it is about as long as what differs. zlib's
header names that text by its checksum. A link that names none is of an earlier release, and holds TOML.
"""

import base64
import json
import zlib
from collections.abc import Mapping
from typing import Any

from .. import datasets
from ..errors import InputError
from . import plain_data, toml_text

LONGEST = 6000
"""In characters. Web servers commonly stop at 8,000 for the whole request line."""
_MOST_NUMBERS, _MOST_BYTES = 20_000, 1_000_000
_NAMES_A_TEXT = 0x20  # The flag FDICT in the header's second byte, RFC 1950.


def _count(value: object) -> int:
    if isinstance(value, dict):
        return sum(map(_count, value.values()))
    return len(value) if isinstance(value, tuple | list) else 0


def _text_like(document: Mapping[str, Any]) -> bytes:
    """The newest text for a ship of this name. Any other ship shares at least its keys with the first."""
    stored = datasets.load("link-texts")["texts"]
    by_name: dict[str, str] = {each["ship"]: each["text"] for each in stored}
    name = document.get("case", {}).get("ship", {}).get("name")
    return by_name.get(name, by_name[stored[0]["ship"]]).encode()


def _text_named_by(packed: bytes) -> bytes | None:
    if len(packed) < 6 or not packed[1] & _NAMES_A_TEXT:
        return None
    for each in datasets.load("link-texts")["texts"]:
        text: bytes = each["text"].encode()
        if zlib.adler32(text) == int.from_bytes(packed[2:6]):
            return text
    raise LookupError


def pack(document: Mapping[str, Any]) -> str | None:
    """In the letters that a link allows. None if it would be too long."""
    if _count(document) > _MOST_NUMBERS:
        return None
    deflater = zlib.compressobj(9, zdict=_text_like(document))
    deflated = deflater.compress(json.dumps(document, separators=(",", ":")).encode()) + deflater.flush()
    packed = base64.urlsafe_b64encode(deflated).decode().rstrip("=")
    return packed if len(packed) <= LONGEST else None


def unpack(text: str) -> dict[str, Any]:
    """The inverse of `pack`."""
    try:
        packed = base64.urlsafe_b64decode(text + "==")
        stored = _text_named_by(packed)
        inflater = zlib.decompressobj(zdict=stored or b"")
        content = inflater.decompress(packed, _MOST_BYTES)
        if inflater.eof:
            document = json.loads(content) if stored else toml_text.parse(content.decode())
            plain_data.check(document, "it")
            if isinstance(document, dict):
                return document
    except InputError as error:
        raise InputError(f"it is damaged: {error}") from None
    except LookupError:
        raise InputError("it is damaged, or was made by a later version of Propulsion.") from None
    except (ValueError, RecursionError, zlib.error):
        pass
    raise InputError("it is damaged, or was cut short on its way.")

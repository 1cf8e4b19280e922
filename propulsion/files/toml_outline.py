"""The keys of a long TOML text without its bulk, so that a wrong one is found before the values are read."""

import re
from itertools import islice
from typing import Any

from ..errors import InputError
from . import toml_text
from .toml_text import COMMENT, STRING

_MOST_TABLES, _MOST_KEYS, _LONGEST_LINE = 100, 2_000, 10_000

_INSIDE = rf"""{STRING}|{COMMENT}|[^"'#\[\]]++"""
_LIST = rf"\[(?:\[(?:{_INSIDE})*+\]|{_INSIDE})*+\]"
_BULK = re.compile(rf"=[ \t]*+{_LIST}|{STRING}|(?:{COMMENT}\s*+)++|\n\s++")
_LONG_INLINE_TABLE = re.compile(rf"""^([^="']*+=[ \t]*+)\{{.{{{_LONGEST_LINE},}}+""")
_HEADER = re.compile(r"\n[ \t]*\[")


def outline(text: str) -> dict[str, Any] | None:
    """The first keys of the first tables, with lists and long texts emptied. None if even that cannot be read.

    >>> outline("[runs]  # of the trial\\nrpm = [\\n  240,\\n  290,\\n]\\nname = 'Keel'")
    {'runs': {'rpm': [], 'name': 'Keel'}}
    """
    top, *tables = _HEADER.split("\n" + _BULK.sub(_emptied, text), _MOST_TABLES + 1)
    kept = [_first_keys(table) for table in (top, *tables[:_MOST_TABLES])]
    try:
        return toml_text.parse("\n[".join(kept))
    except InputError:
        return None


def _emptied(piece: re.Match[str]) -> str:
    bulk = piece[0]
    if bulk[0] == "=":
        return "=[]"
    if bulk[0] in "#\n":
        return "\n"
    return bulk if len(bulk) < _LONGEST_LINE and "\n" not in bulk else '""'


def _first_keys(table: str) -> str:
    lines = (line[0] for line in islice(re.finditer(".+", table), _MOST_KEYS))
    return "\n".join(_LONG_INLINE_TABLE.sub(r"\1{}", line) for line in lines)

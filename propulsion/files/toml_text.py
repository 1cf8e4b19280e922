"""TOML from a user's hand: `tomllib`, with faults in plain words and a short cut through long lists.

`tomllib` is slow on long lists. Plain numbers and texts are spelt in JSON as they are in TOML, so a long run of
them is lifted out, read by `json`, and put back where a marker stood in for it.
"""

import json
import re
import tomllib
from typing import Any
from uuid import uuid4

from .. import progress
from ..errors import InputError
from .plain_data import DEEPEST

# A string that is never closed matches too, so that no part of a damaged text is searched twice.
STRING = (
    r'"""(?:\\[\s\S]|"(?!"")|[^"\\]++)*+"{0,5}'
    r"|'''(?:'(?!'')|[^']++)*+'{0,5}"
    r'|"(?:\\.|[^"\\\n]++)*+"?'
    r"|'[^'\n]*+'?"
)
COMMENT = r"#[^\n]*+"

_NUMBER = r"-?(?:0|[1-9][0-9]{0,30}+)(?:\.[0-9]++)?(?:[eE][+-]?[0-9]++)?|nan|true|false"
_TEXT = r'"(?:\\[btnfr"\\]|[^"\\\x00-\x1f\x7f]++)*+"'
_RUN = r"(?<=[\[,])(?:[ \t\n]*+(?:{item})[ \t]*+,){{50,20000}}"
_PIECE = re.compile(
    rf"(?P<numbers>{_RUN.format(item=_NUMBER)})|(?P<texts>{_RUN.format(item=_TEXT)})|{STRING}|{COMMENT}"
    # These two would cost `tomllib` far more time and memory than their length suggests.
    rf"|(?P<dotted>\.(?:[ \t]*+(?>[\w-]++|{STRING})[ \t]*+\.){{{DEEPEST}}})"
    r"|(?P<endless>(?<!\w)\w{4300})"
)
_WINDOWS_PATH = (
    "In double quotes a backslash begins an escape. Write a Windows path in single quotes, as 'C:\\Users', "
    "or double each backslash."
)


def parse(text: str) -> dict[str, Any]:
    """The data in a TOML text. An error begins with its cause, for the caller to put the file's name before."""
    runs: dict[str, list[Any]] = {}
    mark = uuid4().hex

    def lifted(piece: re.Match[str]) -> str:
        if piece.lastgroup is None:
            return piece[0]
        if piece.lastgroup in ("dotted", "endless"):
            fault = "a key is nested too deeply" if piece["dotted"] else "a number or a key is far too long"
            line = text.count("\n", 0, piece.start()) + 1
            raise InputError(f"{fault} (at line {line}).")
        progress.tell(piece.start() / len(text))
        items = piece[0].replace("nan", "NaN") if piece["numbers"] else piece[0]
        marker = f"{mark}-{len(runs)}"
        runs[marker] = json.loads(f"[{items.removesuffix(',')}]")
        # The marker stands on the line of the first item, clear of any comment before it, and no line moves.
        below = items.lstrip().count("\n")
        above = items.count("\n") - below
        return "\n" * above + f'"{marker}",' + "\n" * below

    rest = _PIECE.sub(lifted, text)
    try:
        document: dict[str, Any] = _put_back(tomllib.loads(rest), runs)
    except RecursionError:
        raise InputError("its lists or tables are nested too deeply.") from None
    except tomllib.TOMLDecodeError as error:
        raise InputError(_explained(str(error), rest, columns=not runs)) from None
    return document


def _put_back(value: Any, runs: dict[str, list[Any]]) -> Any:
    if isinstance(value, dict):
        return {key: _put_back(inner, runs) for key, inner in value.items()}
    if not isinstance(value, list):
        return value
    items = []
    for item in value:
        items += runs[item] if isinstance(item, str) and item in runs else [_put_back(item, runs)]
    return items


def _explained(fault: str, text: str, columns: bool) -> str:
    """The complaint of `tomllib`, and a cure. Its column is wrong on a line from which a run was lifted."""
    if not columns:
        fault = re.sub(r", column \d+\)$", ")", fault)
    if fault.startswith(("Unescaped '\\'", "Invalid hex value", "Escaped character")) or _ends_in_backslash(
        fault, text
    ):
        return f"{fault}. {_WINDOWS_PATH}"
    return f'{fault}. A line reads key = 2.65 or key = "text".'


def _ends_in_backslash(fault: str, text: str) -> bool:
    """Whether a string runs on because it ends as a folder's name may, and the backslash took its closing quote."""
    runs_on = fault.startswith(("Illegal character '\\n'", "Unterminated string"))
    return runs_on and re.search(r'\\"[ \t]*$', text, re.MULTILINE) is not None

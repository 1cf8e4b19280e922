"""Plain words for the signs that an output's code page lacks."""

import codecs
import io
import sys
import unicodedata

_ERRORS = "propulsion-plain-words"
_SIGNS = {
    **dict.fromkeys("−–—─━", "-"),
    **dict.fromkeys("‘’′", "'"),
    **dict.fromkeys("“”„″«»", '"'),
    "·": ".",
    "•": "*",
    "×": "x",
    "°": " deg",
    "±": "+/-",
    "≤": "<=",
    "≥": ">=",
    "≈": "~",
    "→": "->",
    "▸": ">",
    "⁄": "/",
    "√": "sqrt ",
    "∇": "volume",
    "µ": "u",
    "§": "section ",
    "⁻": "^-",
    "λ": "lambda",
    **dict(zip("øØđĐłŁðı", "oOdDlLdi", strict=True)),
    **dict(zip("æÆœŒßþ", ("ae", "AE", "oe", "OE", "ss", "th"), strict=True)),
}


def in_plain_words(sign: str) -> str:
    """A sign in ASCII. One that has no plain form, such as a Japanese letter, is a question mark.

    >>> "".join(map(in_plain_words, "η₀ Δ m³/s kN·m é"))
    'eta0 Delta m3/s kN.m e'
    """
    if sign.isascii() or sign in _SIGNS:
        return _SIGNS.get(sign, sign)
    parts = unicodedata.normalize("NFKD", sign)
    if parts != sign:
        return "".join(map(in_plain_words, parts))
    if unicodedata.combining(sign):
        return ""
    name = unicodedata.name(sign, "").split()
    if name[:1] == ["GREEK"] and "LETTER" in name:
        return name[-1].capitalize() if sign.isupper() else name[-1].lower()
    return "?"


def _replace(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(map(in_plain_words, error.object[error.start : error.end])), error.end


def use_for_output() -> None:
    """Have the standard output and error fall back to them."""
    codecs.register_error(_ERRORS, _replace)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_ERRORS)

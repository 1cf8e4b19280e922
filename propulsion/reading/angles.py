"""Angles as navigators write them: with minutes and seconds, and a letter for the hemisphere."""

import re
import unicodedata

_PART = r"\d{1,2}(?:[.,]\d+)?"
_ANGLE = re.compile(
    rf"""(?P<before>[NSEW+-])?\s?
    (?P<degrees>\d{{1,5}}(?:[.,]\d+)?)
    (?:(?P<mark>\s?(?:°|deg|d|度)\s?|[\s:-])
        (?:(?P<minutes>{_PART})(?:\s?(?:'|min|分)\s?|[\s:-])?
            (?:(?<!\d)(?P<seconds>{_PART})\s?(?:''|"|sec|秒)?)?
        )?
    )?
    \s?(?P<after>[NSEW])?""",
    re.VERBOSE,
)
_MARKS = str.maketrans({"º": "°", "˚": "°", "′": "'", "’": "'", "´": "'", "″": '"', "”": '"', "−": "-"})
_LONGEST = 40
_SIXTY = 60


def degrees(text: str, sides: str = "NSEW") -> float | None:
    """The angle in a cell that shows it to be one, by a degree sign or a hemisphere. South and west are negative.

    >>> degrees("54°18.6'N"), degrees("W 010 30 36"), degrees("5430.0S"), degrees("45°"), degrees("45")
    (54.31, -10.51, -54.5, 45.0, None)
    """
    if len(text) > _LONGEST:
        return None
    found = _ANGLE.fullmatch(text if text.isascii() else unicodedata.normalize("NFKC", text.translate(_MARKS)))
    if found is None or (found["before"] and found["after"]):
        return None
    side = found["before"] or found["after"] or "+"
    if side not in f"{sides}+-":
        return None
    if not side.isalpha() and (found["mark"] or "").strip() in ("", ":", "-"):
        return None
    written = [part for part in found.group("degrees", "minutes", "seconds") if part]
    if not all(part.isdigit() for part in written[:-1]):
        return None
    parts = [float(part.replace(",", ".")) for part in written]
    if len(re.split("[.,]", written[0])[0]) > 3:  # As in NMEA, 5418.0 is 54° 18.0′.
        if len(parts) > 1 or not side.isalpha():
            return None
        parts = list(divmod(parts[0], 100))
    if any(part >= _SIXTY for part in parts[1:]):
        return None
    angle = sum(part / _SIXTY**place for place, part in enumerate(parts))
    return -angle if side in "SW-" else angle

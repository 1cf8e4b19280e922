"""A typed duty as a TOML file. It has the form of a case, with one table `duty` in place of a ship's."""

import re

import tomli_w

from ..errors import InputError
from ..studies.design.duty import Duty
from . import cases, disk, toml_text

_HEADING = re.compile(r"^\s*\[\s*duty\s*\]", re.MULTILINE)
_LARGEST = 100_000


def duty_text(duty: Duty) -> str:
    """The content of a duty's file."""
    table = cases.to_table(duty)
    if duty.ship_speed_knots:  # It follows, and would stand in the way of an edit.
        del table["advance_speed_knots"]
    return tomli_w.dumps({"format": cases.FORMAT, "duty": table})


def holds_a_duty(content: bytes, name: str) -> bool:
    """Whether a file is a duty's, and not a ship's."""
    try:
        text = disk.decode(content, name) if len(content) < _LARGEST else ""
        return bool(_HEADING.search(text)) and "duty" in toml_text.parse(text)
    except InputError:
        return False


def parse_duty(content: bytes, name: str) -> Duty:
    """The inverse of `duty_text`. `name` is what an error calls the file."""
    try:
        document = toml_text.parse(disk.decode(content, name))
        if document.get("format") != cases.FORMAT or document.keys() != {"format", "duty"}:
            raise InputError(f"a duty's file must have format = {cases.FORMAT} and the table [duty], and no other.")
        duty = cases.from_table(Duty, document["duty"], "duty")
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    if duty.ship_speed_knots:
        duty.assumed = set(duty.assumed) - {"advance_speed_knots"}
    return duty

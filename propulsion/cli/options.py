"""What the commands' options share."""

import argparse
from collections.abc import Callable
from typing import Any

from ..files.cases import examples
from ..units import UNITS

Action = Callable[[argparse.Namespace], None]
Command = Callable[[str, Action, str], argparse.ArgumentParser]
"""Makes a command from its name, what it does and its line in the help."""

CASE: dict[str, Any] = {"metavar": "CASE", "help": f"a case file, or an example: {', '.join(examples())}"}


def add_units(parser: argparse.ArgumentParser, of_what: str) -> None:
    """Give a command the choice of display units."""
    parser.add_argument("--units", choices=UNITS, default="si", help=f"the units of {of_what}")


def pair(text: str) -> tuple[str, str]:
    """The two sides of NAME=VALUE."""
    name, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"write NAME=VALUE, not {text}")
    return name, value

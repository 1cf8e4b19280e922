"""The `propulsion` command. Each module of this package declares a few of its commands."""

import argparse
import os
import sys
import warnings
from collections.abc import Sequence

from .. import __version__
from ..errors import InputError, NoSolution, RangeWarning, ReadingWarning
from ..files import plain_words
from . import designing, running, serving, tables, teaching
from .options import Action


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="propulsion", description="Match a ship's hull, propeller and engine.")
    parser.add_argument("--version", action="version", version=__version__)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(name: str, action: Action, description: str) -> argparse.ArgumentParser:
        made = commands.add_parser(name, help=description, description=description)
        made.set_defaults(action=action)
        return made

    for module in (serving, designing, running, tables, teaching):
        module.add(command)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command. Bad input prints its cause and gives the exit code 2."""
    plain_words.use_for_output()
    arguments = _parser().parse_args(argv)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", RangeWarning)  # The notes that are printed say the same.
            warnings.simplefilter("ignore", ReadingWarning)  # So does the reader's report.
            arguments.action(arguments)
    except (InputError, NoSolution) as error:
        print(f"propulsion: {error}", file=sys.stderr)
        return 2
    except BrokenPipeError:  # What reads the output, such as `head`, has had enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except KeyboardInterrupt:
        return 130
    return 0

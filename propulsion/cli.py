"""The `propulsion` command."""

import argparse
import io
import sys
import warnings
from collections.abc import Sequence
from typing import Any

import pandas as pd

from . import __version__
from .errors import InputError, NoSolution, RangeWarning
from .files.cases import DEFAULT_EXAMPLE, examples, open_case
from .studies.powering import predict
from .units import UNITS, Units, rounded

_PREDICTION = {
    "speed_knots": "Speed",
    "rpm": "Propeller",
    "brake_power_kw": "Brake power",
    "engine_load": "Load",
    "thrust_kn": "Thrust",
    "torque_knm": "Torque",
    "j": "J",
    "open_water_efficiency": "eta0",
    "slip_percent": "Slip",
    "fuel_kg_h": "Fuel",
}


def _as_text(table: pd.DataFrame, headings: dict[str, str], units: Units) -> str:
    """Some columns of a table for a terminal, with its notes numbered beneath."""
    shown = {
        heading: [units.of(name).symbol, *(rounded(units.of(name).show(float(value))) for value in table[name])]
        for name, heading in headings.items()
    }
    notes = list(dict.fromkeys(note for note in table["notes"] if note))
    if notes:
        shown["Note"] = ["", *(f"[{notes.index(note) + 1}]" if note else "" for note in table["notes"])]
    footnotes = [f"[{number}] {note}" for number, note in enumerate(notes, 1)]
    return "\n".join([pd.DataFrame(shown).to_string(index=False), *footnotes])


def _predict(arguments: argparse.Namespace) -> None:
    ship = open_case(arguments.case)
    table = predict(ship, arguments.speeds)
    if arguments.csv:
        print(table.to_csv(index=False, lineterminator="\n"), end="")
    else:
        print(f"{ship.name}\n{_as_text(table, _PREDICTION, UNITS[arguments.units])}")


def _serve(arguments: argparse.Namespace) -> None:
    ship = open_case(arguments.case)
    if not 1 <= arguments.port <= 65535:
        raise InputError(f"--port must be from 1 to 65535, not {arguments.port}.")
    from .dashboards.server import serve  # Panel takes a second to load, and the other commands do without it.

    serve(ship, arguments.port, open_browser=not arguments.no_browser)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="propulsion", description="Match a ship's hull, propeller and engine.")
    parser.add_argument("--version", action="version", version=__version__)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    case: dict[str, Any] = {"metavar": "CASE", "help": f"a case file, or an example: {', '.join(examples())}"}

    def command(name: str, action: Any, description: str) -> argparse.ArgumentParser:
        made = commands.add_parser(name, help=description, description=description)
        made.set_defaults(action=action)
        return made

    serve = command("serve", _serve, "open the dashboard in a browser")
    serve.add_argument("case", nargs="?", default=DEFAULT_EXAMPLE, **case)
    serve.add_argument("--port", type=int, default=5006, metavar="N", help="the port to listen on (default 5006)")
    serve.add_argument("--no-browser", action="store_true", help="only print the address")

    prediction = command("predict", _predict, "print the rpm and power that speeds need")
    prediction.add_argument("case", **case)
    prediction.add_argument("--speeds", type=float, nargs="+", metavar="KNOTS", help="default: the ship's own speed")
    prediction.add_argument("--csv", action="store_true", help="print every column as CSV, in the units of its name")
    prediction.add_argument("--units", choices=UNITS, default="si", help="the units of the plain table")
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command. Bad input prints its cause and gives the exit code 2."""
    arguments = _parser().parse_args(argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # A console's code page may lack a letter of a ship's name.
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", RangeWarning)  # The notes that are printed say the same.
            arguments.action(arguments)
    except (InputError, NoSolution) as error:
        print(f"propulsion: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return 0

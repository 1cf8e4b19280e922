"""The commands that ask about a ship: predict, sweep, report and geometry."""

import argparse
from typing import Any

import numpy as np

from ..dashboards.components.box_number import Box, NotANumber, read
from ..dashboards.components.box_text import stored
from ..errors import InputError
from ..files.cases import open_case
from ..files.geometry import PARTS, geometry_notes, write_geometry
from ..files.tables_out import as_text
from ..notes import sentence
from ..reports.report import write_report
from ..ship import Ship
from ..studies.running.powering import predict
from ..studies.trade.inputs import input_named
from ..studies.trade.sweep import check_size, sweep_table
from ..units import SI, UNITS
from .options import CASE, Command, add_units, pair

_PREDICTION = {
    "speed_knots": "Speed",
    "rpm": "Shaft",
    "brake_power_kw": "Brake power",
    "engine_load": "Load",
    "thrust_kn": "Thrust",
    "torque_knm": "Torque",
    "j": "J",
    "open_water_efficiency": "eta0",
    "slip_percent": "Slip",
    "flow_m3_s": "Flow",
    "head_m": "Head",
    "suction_specific_speed": "S",
    "fuel_kg_h": "Fuel",
}
_SWEEP = {
    **{name: _PREDICTION[name] for name in ("speed_knots", "rpm", "brake_power_kw", "engine_load", "fuel_kg_h")},
    "propulsive_efficiency": "etaD",
    "cavitation_margin": "Cav. margin",
    "limit": "Limit",
    "allowed": "Allowed",
}


def _predict(arguments: argparse.Namespace) -> None:
    ship = open_case(arguments.case)
    table = predict(ship, arguments.speeds)
    if arguments.csv:
        print(table.to_csv(index=False, lineterminator="\n"), end="")
    else:
        headings = {name: title for name, title in _PREDICTION.items() if name in table}
        print(f"{ship.name}\n{as_text(table, headings, UNITS[arguments.units].for_fuel(ship.engine.fuel))}")


def _values(ship: Ship, name: str, text: str) -> list[Any]:
    """Those of `--vary`: a list, or FIRST:LAST:COUNT."""
    each, words = input_named(ship, name), [word.strip() for word in text.split(",") if word.strip()]
    if not each.is_number(ship):
        return [
            {"true": True, "false": False}.get(word.lower(), int(word) if word.isdecimal() else word) for word in words
        ]

    def number(word: str) -> float:
        """An impossible one gets its row with the reason, so the field's bounds are not looked at here."""
        try:
            return float(word)
        except ValueError:
            unit = SI.of(each.name)
            return stored(read(word, Box(name, unit.symbol)), unit)

    try:
        if ":" not in text:
            return [number(word) for word in words]
        first, last, count = text.split(":")
        check_size([int(count)])
        return [float(f"{value:.12g}") for value in np.linspace(number(first), number(last), int(count))]
    except ValueError as error:
        if isinstance(error, InputError) and not isinstance(error, NotANumber):
            raise
        raise InputError(f"--vary {name} takes numbers such as 1,1.25, or FIRST:LAST:COUNT, not {text:.80}.") from None


def _sweep(arguments: argparse.Namespace) -> None:
    ship = open_case(arguments.case)
    if len({name for name, _ in arguments.vary}) < len(arguments.vary):
        raise InputError("--vary names an input twice. Give each once, with all its values.")
    given = {name: _values(ship, name, text) for name, text in arguments.vary}
    table, _ = sweep_table(ship, given, top_speed=arguments.top_speed)
    if arguments.csv:
        print(table.to_csv(index=False, lineterminator="\n"), end="")
        return
    headings = {name: input_named(ship, name).field(ship).label for name in given}
    headings |= {name: title for name, title in _SWEEP.items() if name in table and name not in headings}
    shown = table.assign(allowed=np.where(table["allowed"], "yes", "no"))
    print(f"{ship.name}\n{as_text(shown, headings, UNITS[arguments.units].for_fuel(ship.engine.fuel))}")


def _report(arguments: argparse.Namespace) -> None:
    write_report(open_case(arguments.case), arguments.output, units=arguments.units)
    print(f"Saved as {arguments.output}.")


def _geometry(arguments: argparse.Namespace) -> None:
    ship = open_case(arguments.case)
    write_geometry(ship, arguments.output, arguments.part)
    print(f"Saved as {arguments.output}, in metres.")
    for note in geometry_notes(ship, arguments.part):
        print(sentence(note.text))


def add(command: Command) -> None:
    """Declare these commands."""
    prediction = command("predict", _predict, "print the rpm and power that speeds need")
    prediction.add_argument("case", **CASE)
    prediction.add_argument("--speeds", type=float, nargs="+", metavar="KNOTS", help="default: the ship's own speed")
    prediction.add_argument("--csv", action="store_true", help="print every column as CSV, in the units of its name")
    add_units(prediction, "the plain table")

    sweep = command("sweep", _sweep, "print the results for every combination of some inputs")
    sweep.add_argument("case", **CASE)
    sweep.add_argument(
        "--vary",
        type=pair,
        action="append",
        required=True,
        metavar="NAME=VALUES",
        help="such as gear_ratio=1,1.25, or diameter_m=2.4:2.8:5 for five; in the name's unit, unless another is typed",
    )
    sweep.add_argument("--top-speed", action="store_true", help="each row at its own top speed")
    sweep.add_argument("--csv", action="store_true", help="print every column as CSV, in the units of its name")
    add_units(sweep, "the plain table")

    report = command("report", _report, "write a report of a ship")
    report.add_argument("case", **CASE)
    report.add_argument("-o", "--output", required=True, metavar="FILE", help="a name that ends in .html or .xlsx")
    add_units(report, "the report")

    geometry = command("geometry", _geometry, "write a ship's hull or propeller for CAD or a 3D printer")
    geometry.add_argument("case", **CASE)
    geometry.add_argument(
        "-o", "--output", required=True, metavar="FILE", help="a name that ends in .stl, .dxf or .csv"
    )
    geometry.add_argument("--part", choices=PARTS, default="hull", help="default: hull")

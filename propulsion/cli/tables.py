"""The commands that read a user's table: trial and read."""

import argparse
import sys
from typing import Any

import pandas as pd

from ..files.cases import open_case, save_case
from ..files.tables_out import as_text
from ..measurements.sea.speed_trial import recorded
from ..model.glossary import label_of
from ..reading.kinds import KINDS
from ..reading.reader import read_table
from ..reading.request import DIRECTIONS, SETTINGS
from ..reading.times import ORDERS
from ..reading.tracks import load_track
from ..records import SeaTrialRecord
from ..ship import Ship
from ..units import UNITS
from .options import CASE, Command, pair

_TRIAL = {
    "rpm": "Shaft",
    "speed_knots": "Speed",
    "brake_power_kw": "Brake power",
    "corrected_speed_knots": "In still water",
    "corrected_power_kw": "Corrected power",
    "kq": "KQ",
    "j": "J",
    "wake_fraction": "Wake",
    "kt": "KT",
    "thrust_kn": "Thrust",
}
_TRIAL_SETTINGS = (
    "current",
    "shallow_water",
    "wind_ship_type",
    "frontal_area_m2",
    "side_area_m2",
    "bow_length_m",
    "wake_fraction",
)


def _trial(arguments: argparse.Namespace) -> None:
    ship = open_case(arguments.case)
    runs = _table(arguments, "speed-trial", ship)
    given = {name: value for name in _TRIAL_SETTINGS if (value := getattr(arguments, name)) is not None}
    ship.sea_trial = SeaTrialRecord(runs=runs, **given)
    table = (trial := recorded(ship)).runs
    headings = {name: label_of(name) for name in table.columns if name.endswith("_correction_kw")}
    print(*runs.attrs["report"], "", ship.name, as_text(table, _TRIAL | headings, UNITS["si"]), sep="\n")
    if arguments.output:
        save_case(trial.calibrated_ship, arguments.output)
        print(f"Saved as {arguments.output}.")


def _table(arguments: argparse.Namespace, kind: str, ship: Ship | None = None) -> pd.DataFrame:
    """The table that the options of `_reading_options` describe."""
    names = ("sheet", "encoding", "decimal", "dates", "rows", "direction", *SETTINGS)
    options = {name: getattr(arguments, name) for name in names}
    options["columns"] = {name: int(given) if given.isdecimal() else given for name, given in arguments.columns}
    options["units"] = dict(arguments.units)
    if kind != "track":
        return read_table(arguments.file, kind, ship=ship, **options)
    track, track.fixes.attrs["report"] = load_track(arguments.file, **options)
    return track.fixes


def _read(arguments: argparse.Namespace) -> None:
    table = _table(arguments, arguments.kind)
    print(*table.attrs["report"], sep="\n", file=sys.stderr if arguments.csv else sys.stdout)
    if arguments.csv:
        print(table.to_csv(index=False, lineterminator="\n", float_format="%.12g"), end="")
    else:
        print(f"\n{table.to_string(index=False, float_format='{:.6g}'.format)}")


def _reading_options(parser: argparse.ArgumentParser) -> None:
    pairs: dict[str, Any] = {"type": pair, "nargs": "+", "action": "extend", "default": []}
    parser.add_argument("--columns", metavar="NAME=HEADER", help="a header, or a number from 1", **pairs)
    parser.add_argument("--units", metavar="NAME=UNIT", help="such as resistance_kn=kgf or kq=10KQ", **pairs)
    parser.add_argument("--sheet", help="a workbook's sheet, by name or number")
    parser.add_argument("--rows", metavar="ROWS", help="the file's rows to read, such as 3-6,8")
    parser.add_argument("--encoding", help="such as cp1252 or cp932")
    parser.add_argument("--decimal", choices=[".", ","], metavar="MARK", help="a point or a comma")
    parser.add_argument("--dates", choices=ORDERS, help="for a date such as 03/04/2024")
    parser.add_argument("--direction", choices=DIRECTIONS, help="in which x grows in a table of offsets")
    for name, meaning in SETTINGS.items():
        parser.add_argument(f"--{name}", type=float, metavar="NUMBER", help=f"{meaning}, where the table needs it")


def add(command: Command) -> None:
    """Declare these commands."""
    trial = command("trial", _trial, "analyse a speed trial, and calibrate the ship to it")
    trial.add_argument("case", **CASE)
    trial.add_argument("file", metavar="RUNS", help="a table of rpm, speed and, if it was measured, one shaft's power")
    trial.add_argument("-o", "--output", metavar="CALIBRATED_CASE", help="save the ship that reproduces the trial")
    trial.add_argument("--current", choices=SeaTrialRecord.param["current"].objects, help="default: auto")
    trial.add_argument("--shallow-water", choices=SeaTrialRecord.param["shallow_water"].objects, help="default: raven")
    trial.add_argument("--frontal-area", dest="frontal_area_m2", type=float, metavar="M2", help="to correct for wind")
    trial.add_argument(
        "--ship-type",
        dest="wind_ship_type",
        choices=SeaTrialRecord.param["wind_ship_type"].objects,
        metavar="TYPE",
        help="gives the wind's drag coefficient, by Blendermann or from an ITTC table: %(choices)s",
    )
    trial.add_argument(
        "--side-area", dest="side_area_m2", type=float, metavar="M2", help="for Blendermann's types; default: estimated"
    )
    trial.add_argument("--bow-length", dest="bow_length_m", type=float, metavar="M", help="to correct for waves")
    trial.add_argument("--wake", dest="wake_fraction", type=float, metavar="W", help="assumed for runs with no power")
    _reading_options(trial)

    reading = command("read", _read, "print how a table is understood, and then the table")
    reading.add_argument("file", metavar="FILE", help="CSV, other text or a workbook; a track also NMEA or GPX")
    reading.add_argument("--kind", choices=KINDS, required=True)
    _reading_options(reading)
    reading.add_argument("--csv", action="store_true", help="print the table as CSV, and the rest to standard error")

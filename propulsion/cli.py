"""The `propulsion` command."""

import argparse
import os
import re
import sys
import warnings
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from . import __version__
from .dashboards.components.box_text import from_text
from .engine.model import Engine
from .errors import InputError, NoSolution, RangeWarning, ReadingWarning
from .files import plain_words
from .files.cases import DEFAULT_EXAMPLE, examples, open_case, save_case
from .files.tables_out import as_text
from .hull.model import Hull
from .measurements.sea.speed_trial import recorded
from .model.glossary import label_of
from .propeller.cavitation import LIMITS
from .propeller.model import Propeller
from .reading.kinds import KINDS
from .reading.reader import read_table
from .reading.request import SETTINGS
from .reading.times import ORDERS
from .reading.tracks import load_track
from .records import SeaTrialRecord
from .reports.report import write_report
from .ship import Ship, checked
from .studies.assessment import Assessment
from .studies.design.limits import NO_LIMIT, OWN, DesignLimits
from .studies.design.new_hull import KINDS as SHIP_KINDS
from .studies.design.new_ship import new_ship
from .studies.design.propeller import design_for
from .studies.design.verdict import judge_design
from .studies.engine_verdict import judge_top_speed
from .studies.running.powering import predict
from .studies.trade.inputs import input_named
from .studies.trade.sweep import check_size, sweep_table
from .studies.verdict import judge
from .teaching.course import copy_course
from .units import UNITS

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
_NEW = {
    "length": ("length_m", "M"),
    "beam": ("beam_m", "M"),
    "draught": ("draught_m", "M"),
    "displacement": ("displacement_t", "T"),
    "power": ("rated_power_kw", "KW"),
    "speed": ("speed_knots", "KNOTS"),
    "shafts": ("shafts", "N"),
    "rpm": ("rated_rpm", "RPM"),
    "gear-ratio": ("gear_ratio", "RATIO"),
    "diameter": ("diameter_m", "M"),
    "pitch": ("pitch_m", "M"),
}
"""Each option of `propulsion new`, with its field and its unit."""
_TRIAL_SETTINGS = (
    "current",
    "shallow_water",
    "wind_ship_type",
    "frontal_area_m2",
    "side_area_m2",
    "bow_length_m",
    "wake_fraction",
)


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
    try:
        if ":" not in text:
            return [float(word) for word in words]
        first, last, count = text.split(":")
        check_size([int(count)])
        return [float(f"{value:.12g}") for value in np.linspace(float(first), float(last), int(count))]
    except InputError:
        raise
    except ValueError:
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


def _as_option(argument: re.Match[str]) -> str:
    return f"--{argument[1]}-{argument[2].replace('_', '-')}"


def _design(arguments: argparse.Namespace) -> None:
    brief = DesignLimits(**{name: getattr(arguments, name) for name in DesignLimits.fields() if name in arguments})
    units = UNITS[arguments.units]
    try:
        design, _ = design_for(
            checked(open_case(arguments.case), "propeller", "This command (for a jet, see design_waterjet)"),
            brief,
            units,
            printed=True,
        )
    except NoSolution as reason:
        raise NoSolution(re.sub(r"\b([a-z]+)_([a-z_]+?)(_m|_m_s)?\b", _as_option, str(reason))) from None
    print(*(finding.text for finding in judge_design(design, units)), sep="\n")
    if brief.gear_ratios or brief.free_gear_ratio:
        print(f"The gear ratio is {design.gear_ratio:.4g}.")
    if arguments.output:
        save_case(design.ship, arguments.output)
        print(f"Saved as {arguments.output}.")


def _typed(name: str, text: str | None) -> Any:
    """An option as a box on a page reads it: in SI, unless it has a unit."""
    fields = Ship.fields() | Hull.fields() | Engine.fields() | Propeller().inputs()
    return None if text is None else from_text(text, fields[name], UNITS["si"].of(name), None)


def _new(arguments: argparse.Namespace) -> None:
    try:
        ship = new_ship(arguments.kind, **{name: _typed(name, getattr(arguments, name)) for name, _ in _NEW.values()})
    except (InputError, NoSolution) as error:
        text = str(error)
        for option, (name, _) in _NEW.items():
            text = re.sub(rf"\b{name}\b", f"--{option}", text)
        raise InputError(f"{text} A bare number is in m, t, kW or knots; a unit can be typed, as in 24ft.") from None
    assessment, units, engine, propeller = Assessment(ship), UNITS[arguments.units], ship.engine, ship.propeller
    power = units.text("power_kw", engine.rated_power_kw)
    print(
        f"{ship.name} ({ship.hull.resistance.title}): {ship.shafts} × {power} "
        f"at {engine.rated_rpm:g} rpm, a gear ratio of {engine.gear_ratio:g}, and a {propeller.designation} of "
        f"{units.text('diameter_m', propeller.diameter_m)} with P/D {propeller.pitch_ratio:.3f}."
    )
    findings = [*judge_top_speed(assessment.top_speed, units)[:1], *judge(assessment, units)]
    print(*(finding.text for finding in findings), sep="\n")
    if arguments.output:
        save_case(ship, arguments.output)
        print(f"Saved as {arguments.output}. What you did not give is listed there as assumed.")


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


def _report(arguments: argparse.Namespace) -> None:
    write_report(open_case(arguments.case), arguments.output, units=arguments.units)
    print(f"Saved as {arguments.output}.")


def _exercises(arguments: argparse.Namespace) -> None:
    from .teaching.class_list import read_class_list
    from .teaching.sheets import write_sheets

    students, remarks = read_class_list(arguments.students, arguments.encoding)
    print(*remarks, *write_sheets(students, arguments.output, arguments.seed), sep="\n")


def _notebooks(arguments: argparse.Namespace) -> None:
    print(copy_course(arguments.folder))


def _pair(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"write NAME=VALUE, not {text}")
    return name, value


def _table(arguments: argparse.Namespace, kind: str, ship: Ship | None = None) -> pd.DataFrame:
    """The table that the options of `_reading_options` describe."""
    options = {name: getattr(arguments, name) for name in ("sheet", "encoding", "decimal", "dates", "rows", *SETTINGS)}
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


def _serve(arguments: argparse.Namespace) -> None:
    ship = open_case(arguments.case)
    if not 1 <= arguments.port <= 65535:
        raise InputError(f"--port must be from 1 to 65535, not {arguments.port}.")
    from .dashboards.classroom import Classroom
    from .dashboards.server import serve  # Panel takes a second to load, and the other commands do without it.

    given = {
        name: value
        for name in ("address", "code", "most_tabs", "origins", "processes")
        if (value := getattr(arguments, name)) is not None
    }
    if given and not arguments.classroom:
        raise InputError(
            "--address, --join-code, --max-tabs, --origin and --processes are for a class: add --classroom."
        )
    classroom = Classroom(**given) if arguments.classroom else None
    serve(ship, arguments.port, open_browser=not arguments.no_browser, classroom=classroom, prefix=arguments.prefix)


def _reading_options(parser: argparse.ArgumentParser) -> None:
    pairs: dict[str, Any] = {"type": _pair, "nargs": "+", "action": "extend", "default": []}
    parser.add_argument("--columns", metavar="NAME=HEADER", help="a header, or a number from 1", **pairs)
    parser.add_argument("--units", metavar="NAME=UNIT", help="such as resistance_kn=kgf or kq=10KQ", **pairs)
    parser.add_argument("--sheet", help="a workbook's sheet, by name or number")
    parser.add_argument("--rows", metavar="ROWS", help="the file's rows to read, such as 3-6,8")
    parser.add_argument("--encoding", help="such as cp1252 or cp932")
    parser.add_argument("--decimal", choices=[".", ","], metavar="MARK", help="a point or a comma")
    parser.add_argument("--dates", choices=ORDERS, help="for a date such as 03/04/2024")
    for name, meaning in SETTINGS.items():
        parser.add_argument(f"--{name}", type=float, metavar="NUMBER", help=f"{meaning}, where the table needs it")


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
    serve.add_argument("--classroom", action="store_true", help="let other machines in, with a join code")
    serve.add_argument("--address", metavar="A", help="the interface that a class reaches (default: all)")
    serve.add_argument("--join-code", dest="code", metavar="CODE", help="default: a new one each time")
    serve.add_argument("--max-tabs", dest="most_tabs", type=int, metavar="N", help="default: 150")
    serve.add_argument("--origin", dest="origins", action="append", metavar="URL", help="that of a proxy")
    serve.add_argument("--processes", type=int, metavar="N", help="default: one for 30 tabs, and at most two a core")
    serve.add_argument("--prefix", metavar="PATH", help="serve under it, such as /ships (default: that of --origin)")

    new = command("new", _new, "make a whole ship from its kind, its main dimensions, and its power or its speed")
    new.add_argument("kind", metavar="KIND", help=", ".join(SHIP_KINDS))
    for option, (name, unit) in _NEW.items():
        new.add_argument(f"--{option}", dest=name, metavar=unit)
    new.add_argument("--units", choices=UNITS, default="si", help="the units of what is printed")
    new.add_argument("-o", "--output", metavar="CASE", help="save it as a case file")

    prediction = command("predict", _predict, "print the rpm and power that speeds need")
    prediction.add_argument("case", **case)
    prediction.add_argument("--speeds", type=float, nargs="+", metavar="KNOTS", help="default: the ship's own speed")
    prediction.add_argument("--csv", action="store_true", help="print every column as CSV, in the units of its name")
    prediction.add_argument("--units", choices=UNITS, default="si", help="the units of the plain table")

    sweep = command("sweep", _sweep, "print the results for every combination of some inputs")
    sweep.add_argument("case", **case)
    sweep.add_argument(
        "--vary",
        type=_pair,
        action="append",
        required=True,
        metavar="NAME=VALUES",
        help="such as gear_ratio=1,1.25, or diameter_m=2.4:2.8:5 for five values; in the unit of the name",
    )
    sweep.add_argument("--top-speed", action="store_true", help="each row at its own top speed")
    sweep.add_argument("--csv", action="store_true", help="print every column as CSV, in the units of its name")
    sweep.add_argument("--units", choices=UNITS, default="si", help="the units of the plain table")

    design = command("design", _design, "design the best propeller under limits")
    design.add_argument("case", **case)
    design.add_argument("--max-diameter", dest="max_diameter_m", type=float, metavar="M")
    design.add_argument(
        "--cavitation-limit", choices=[OWN, *LIMITS, NO_LIMIT], default=OWN, help="default: the case's own"
    )
    design.add_argument("--max-tip-speed", dest="max_tip_speed_m_s", type=float, metavar="M/S")
    design.add_argument(
        "--light-running", dest="light_running_margin", type=float, metavar="SHARE", help="such as 0.05"
    )
    design.add_argument("--speed", dest="speed_knots", type=float, metavar="KNOTS", help="default: the top speed")
    design.add_argument("--gear-ratios", type=float, nargs="+", metavar="RATIO", help="default: the engine's own")
    design.add_argument("--free-gear-ratio", action="store_true")
    design.add_argument("--units", choices=UNITS, default="si", help="the units of what is printed")
    design.add_argument("-o", "--output", metavar="NEW_CASE", help="save the ship with its new propeller")

    trial = command("trial", _trial, "analyse a speed trial, and calibrate the ship to it")
    trial.add_argument("case", **case)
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

    report = command("report", _report, "write a report of a ship")
    report.add_argument("case", **case)
    report.add_argument("-o", "--output", required=True, metavar="FILE", help="a name that ends in .html or .xlsx")
    report.add_argument("--units", choices=UNITS, default="si", help="the units of the report")

    exercises = command("exercises", _exercises, "write an exercise sheet for each student, and an answer key")
    exercises.add_argument("--students", required=True, metavar="FILE", help="the class list, as CSV or a workbook")
    exercises.add_argument("-o", "--output", required=True, metavar="FOLDER")
    exercises.add_argument("--seed", type=int, default=0, metavar="N", help="another seed gives other numbers")
    exercises.add_argument("--encoding", help="that of the class list, such as cp1250 or cp932")

    course = command("notebooks", _notebooks, "copy the course's notebooks into a folder")
    course.add_argument("folder", metavar="DIR", help="a notebook that is already there is left as it is")

    reading = command("read", _read, "print how a table is understood, and then the table")
    reading.add_argument("file", metavar="FILE", help="CSV, other text or a workbook; a track also NMEA or GPX")
    reading.add_argument("--kind", choices=KINDS, required=True)
    _reading_options(reading)
    reading.add_argument("--csv", action="store_true", help="print the table as CSV, and the rest to standard error")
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

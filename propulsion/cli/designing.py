"""The commands that make a ship or a propeller: new and design."""

import argparse
import re
from typing import Any

from ..dashboards.components.box_text import from_text
from ..engine.model import Engine
from ..errors import InputError, NoSolution
from ..files.cases import open_case, save_case
from ..hull.model import Hull
from ..propeller.cavitation import LIMITS
from ..propeller.model import Propeller
from ..ship import Ship, checked
from ..studies.assessment import Assessment
from ..studies.design.limits import NO_LIMIT, OWN, DesignLimits
from ..studies.design.new_hull import KINDS as SHIP_KINDS
from ..studies.design.new_ship import new_ship
from ..studies.design.propeller import design_for
from ..studies.design.verdict import judge_design
from ..studies.engine_verdict import judge_top_speed
from ..studies.verdict import judge
from ..units import UNITS
from .options import CASE, Command, add_units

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


def add(command: Command) -> None:
    """Declare these commands."""
    new = command("new", _new, "make a whole ship from its kind, its main dimensions, and its power or its speed")
    new.add_argument("kind", metavar="KIND", help=", ".join(SHIP_KINDS))
    for option, (name, unit) in _NEW.items():
        new.add_argument(f"--{option}", dest=name, metavar=unit)
    add_units(new, "what is printed")
    new.add_argument("-o", "--output", metavar="CASE", help="save it as a case file")

    design = command("design", _design, "design the best propeller under limits")
    design.add_argument("case", **CASE)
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
    add_units(design, "what is printed")
    design.add_argument("-o", "--output", metavar="NEW_CASE", help="save the ship with its new propeller")

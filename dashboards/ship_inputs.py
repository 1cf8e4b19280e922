"""The groups of the ship's own inputs, from which pages make their forms."""

from collections.abc import Mapping
from dataclasses import replace

from ..engine.model import TRIAL_INPUTS
from ..hull.hollenbach import OF_TWIN_SCREWS
from ..model import Model
from ..ship import Ship
from .components.form import Group
from .workbench import Workbench


def in_use(bench: Workbench) -> Mapping[str, float]:
    """The values that stand in for the ship's empty inputs."""
    return bench.assessment.estimates


def _hull_remark(bench: Workbench) -> str:
    hull = bench.ship.hull
    if hull.problem(bench.ship.water):
        return "These do not fit together yet: see the verdict."
    if not hull.resistance.speeds():
        return ""
    assumed = "resistance" in hull.assumed or hull.resistance.assumed
    return f"Its resistance is {'an assumed' if assumed else 'a given'} curve, which the dimensions do not change."


def assumed_remark(bench: Workbench) -> str:
    """The key to the marks, if the ship has any."""
    return (
        "* assumed value. Grey figures are estimates."
        if any(part.assumed for part in bench.ship.parts_in_use())
        else ""
    )


_ABOUT = ("name", "source", "remark", "estimated_as")


def _if_in_use(ship: Ship, part: Model) -> Model | None:
    return part if part is ship.propulsor else None


DRIVE = (
    Group(
        "Propeller",
        lambda bench: _if_in_use(bench.ship, bench.ship.propeller),
        hidden=lambda bench: () if bench.units_name == "boat" else ("pitch_m",),
        holds=lambda bench: {"diameter_m": "pitch_m"} if bench.units_name == "boat" else {},
        estimates=in_use,
        remark=assumed_remark,
    ),
    Group("Waterjet", lambda bench: _if_in_use(bench.ship, bench.ship.waterjet), remark=assumed_remark),
)
SERVICE = Group("Service", lambda bench: bench.ship, without=_ABOUT)
HULL = Group("Hull", lambda bench: bench.ship.hull, estimates=in_use, remark=_hull_remark)
HULL_FORM = Group(
    "Hull form",
    lambda bench: None if bench.ship.hull.resistance.speeds() else bench.ship.hull.resistance,
    hidden=lambda bench: OF_TWIN_SCREWS if bench.ship.shafts == 1 else (),
    estimates=in_use,
)
ENGINE = Group(
    "Engine",
    lambda bench: bench.ship.engine,
    without=TRIAL_INPUTS,
    estimates=in_use,
)
WATER = Group("Water", lambda bench: bench.ship.water, estimates=in_use)
_CASE = Group("Case", lambda bench: bench.ship, _ABOUT, remark=lambda bench: bench.ship.source)

ALL = (*DRIVE, SERVICE, HULL, HULL_FORM, ENGINE, WATER, _CASE)

_MAIN = {
    "Propeller": ("pitch_ratio", "pitch_angle_deg", "diameter_m", "pitch_m", "area_ratio", "blades", "series"),
    "Waterjet": ("impeller_diameter_m", "nozzle_area_m2", "inlet_area_m2", "pump_type"),
    "Service": ("speed_knots", "sea_margin", "tow_force_kn", "shafts", "drive"),
    "Hull": ("method", "length_m", "beam_m", "draught_m", "displacement_t"),
    "Engine": ("rated_power_kw", "rated_rpm", "gear_ratio"),
}
FIRST_SCREEN = tuple(
    replace(group, main=_MAIN.get(group.title, ()))
    for group in (*DRIVE, SERVICE, HULL, ENGINE, HULL_FORM, WATER, _CASE)
)
"""All the inputs, folded so that the main ones of the drive, the service, the hull and the engine fit one screen."""


def starts_from_jet(bench: Workbench) -> Mapping[str, float]:
    """Where the sliders of a waterjet's empty limits, and of an empty speed, stand."""
    largest, speed = bench.ship.waterjet.impeller_diameter_m, max(bench.ship.speed_knots, 1.0)
    return {
        "max_diameter_m": largest,
        "max_impeller_diameter_m": largest,
        "speed_knots": speed,
        "hump_speed_knots": speed / 2,
    }

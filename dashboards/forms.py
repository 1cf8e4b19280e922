"""Which inputs stand in which group."""

from collections.abc import Mapping
from dataclasses import replace
from statistics import fmean

from ..engine.model import TRIAL_INPUTS
from ..studies.running.matching import ADVISED_MARGIN
from ..water import Water
from .inputs import Group
from .workbench import Workbench


def _water_in_use(water: Water) -> dict[str, float]:
    return {"density_kg_m3": water.density, "viscosity_m2_s": water.viscosity}


def _in_use(bench: Workbench) -> Mapping[str, float]:
    return bench.assessment.estimates


def _hull_remark(bench: Workbench) -> str:
    hull = bench.ship.hull
    if hull.problem(bench.ship.water):
        return "These do not fit together yet: see the verdict."
    if not hull.resistance.speeds():
        return ""
    assumed = "resistance" in hull.assumed or hull.resistance.assumed
    return f"Its resistance is {'an assumed' if assumed else 'a given'} curve, which the dimensions do not change."


def _assumed_remark(bench: Workbench) -> str:
    return (
        "* assumed value. Grey figures are estimates."
        if any(part.assumed for part in bench.ship.parts_in_use())
        else ""
    )


_ABOUT = ("name", "source", "remark")

_PROPELLER = Group(
    "Propeller",
    lambda bench: bench.ship.propeller if bench.ship.drive == "propeller" else None,
    without=("pitch_m",),
    estimates=_in_use,
    remark=_assumed_remark,
)
_WATERJET = Group("Waterjet", lambda bench: bench.ship.waterjet, remark=_assumed_remark)
_DRIVE = (
    _PROPELLER,
    replace(_WATERJET, model=lambda bench: bench.ship.waterjet if bench.ship.drive == "waterjet" else None),
)
_SERVICE = Group("Service", lambda bench: bench.ship, without=_ABOUT)
_HULL = Group("Hull", lambda bench: bench.ship.hull, estimates=_in_use, remark=_hull_remark)
_FORM = Group(
    "Hull form",
    lambda bench: None if bench.ship.hull.resistance.speeds() else bench.ship.hull.resistance,
    estimates=_in_use,
)
_ENGINE = Group(
    "Engine",
    lambda bench: bench.ship.engine,
    without=TRIAL_INPUTS,
    estimates=_in_use,
)
_WATER = Group("Water", lambda bench: bench.ship.water, estimates=_in_use)
_CASE = Group("Case", lambda bench: bench.ship, _ABOUT, remark=lambda bench: bench.ship.source)

SHIP = (*_DRIVE, _SERVICE, _HULL, _FORM, _ENGINE, _WATER, _CASE)
TABLES = (
    Group("Open-water table", lambda bench: bench.ship.propeller.table),
    Group("Shop test", lambda bench: bench.ship.engine.shop_test),
    *SHIP,
)
HULL = (_HULL, _SERVICE, _FORM, *_DRIVE, _WATER)
ENGINE = (_ENGINE, _SERVICE, *_DRIVE, _HULL)


def _concept_in_use(bench: Workbench) -> Mapping[str, float]:
    return {} if isinstance(bench.sketch, str) else {"draught_m": bench.sketch.ship.hull.draught_m}


CONCEPT = (Group("New ship", lambda bench: bench.concept, estimates=_concept_in_use),)


def _design_starts(bench: Workbench) -> Mapping[str, float]:
    """An empty limit is lifted, and has no value in use. Its slider starts from the ship's own figure."""
    figures, propeller = bench.assessment.figures, bench.ship.propeller
    return {
        "max_diameter_m": propeller.diameter_m,
        "max_tip_speed_m_s": 40.0,
        "light_running_margin": ADVISED_MARGIN,
        "speed_knots": figures["speed_knots"],
        "area_ratio": propeller.area_ratio,
    }


DESIGN = (
    Group(
        "Design limits",
        lambda bench: bench.brief,
        starts=_design_starts,
        remark=lambda bench: "An empty limit is lifted." + (" * usual for this ship." if bench.brief.assumed else ""),
    ),
    Group(
        "Propeller",
        lambda bench: bench.ship.propeller,
        ("series", "blades", "immersion_m", "full_scale", "allowable_stress_mpa"),
        estimates=_in_use,
        remark=_assumed_remark,
    ),
    _SERVICE,
    _HULL,
    _ENGINE,
)

_OWN = ("diameter_m", "delta")


def _own_in_use(bench: Workbench) -> Mapping[str, float]:
    point = bench.duty_answer.chosen or bench.duty_answer.optimum
    return {name: getattr(point, name) for name in _OWN} if point else {}


DUTY = (
    Group("Duty", lambda bench: bench.duty, without=_OWN),
    Group(
        "Your own choice", lambda bench: bench.duty, _OWN, estimates=_own_in_use, remark=lambda _: "Empty: the optimum."
    ),
    Group("Its water", lambda bench: bench.duty.water, estimates=lambda bench: _water_in_use(bench.duty.water)),
)


def _assumed_lift(bench: Workbench) -> Mapping[str, float]:
    lift = None if bench.ship.drive == "waterjet" else bench.ship.lift_to_assume()
    return {"lift_m": lift} if lift else {}


_PUMP = replace(_WATERJET, names=("pump_type", "nozzle_loss", "inlet_loss", "lift_m"), stand_ins=_assumed_lift)


def _jet_starts(bench: Workbench) -> Mapping[str, float]:
    largest, speed = bench.ship.waterjet.impeller_diameter_m, max(bench.ship.speed_knots, 1.0)
    return {
        "max_diameter_m": largest,
        "max_impeller_diameter_m": largest,
        "speed_knots": speed,
        "hump_speed_knots": speed / 2,
    }


JET_DESIGN = (
    Group("Waterjet's limits", lambda bench: bench.jet_brief, starts=_jet_starts),
    _PUMP,
    _SERVICE,
    _HULL,
    _ENGINE,
)
RIVALS = (
    Group(
        "Terms",
        lambda bench: bench.rivalry,
        estimates=lambda bench: bench.rivalry.estimates(bench.ship),
        starts=_jet_starts,
    ),
    *JET_DESIGN[1:4],
)
BLANK = (Group("Propeller series", lambda bench: bench.duty, ("series", "blades", "area_ratio")), DUTY[-1])


def _mean_speed(bench: Workbench) -> Mapping[str, float]:
    record = bench.holder("pitch_trial").pitch_trial
    speeds = record.runs.get("speed_knots") if record and record.runs else None
    return {"standard_speed_knots": fmean(speeds)} if speeds else {}


PITCH_TRIAL = (
    Group("Pitch trial", lambda bench: bench.holder("pitch_trial").pitch_trial, estimates=_mean_speed),
    Group(
        "Engine on trial",
        lambda bench: bench.holder("pitch_trial").engine,
        ("barred_rpm", *TRIAL_INPUTS, "cylinders", "kind", "rated_power_kw", "rated_rpm", "gear_ratio"),
        starts=lambda _: {"least_exhaust_temperature_c": 250, "greatest_exhaust_temperature_c": 450, "surge_rpm": 200},
    ),
    Group(
        "Propeller on trial",
        lambda bench: bench.holder("pitch_trial").propeller,
        (
            "diameter_m",
            "pitch_offset_deg",
            "controllable_pitch",
            "design_pitch_ratio",
            "series",
            "blades",
            "area_ratio",
        ),
    ),
    Group("Theory", lambda bench: bench.holder("pitch_trial"), ("tow_force_kn",)),
)
JET_TEST = (
    Group(
        "Waterjet test", lambda bench: bench.holder("jet_test").jet_test, starts=lambda _: {"boundary_layer_m": 0.03}
    ),
    Group("The ship's jet", lambda bench: bench.holder("jet_test").waterjet),
    Group("The ship", lambda bench: bench.holder("jet_test"), ("speed_knots", "shafts")),
)


def usual_reading(bench: Workbench) -> Mapping[str, float]:
    """The ship's own prediction stands in for an owner's reading until the rpm is typed."""
    top = "" if bench.full_throttle.engine_rpm else bench.assessment.at_full_throttle
    if isinstance(top, str):
        return {"engine_rpm": bench.ship.engine.rated_rpm}
    return {"engine_rpm": top.engine_rpm, "speed_knots": top.speed_knots}


FULL_THROTTLE = (
    Group("At full throttle", lambda bench: bench.full_throttle, estimates=usual_reading, starts=_jet_starts),
    replace(
        _ENGINE, title="Your engine", names=("rated_power_kw", "rated_rpm", "gear_ratio", "transmission_efficiency")
    ),
    Group(
        "Your propeller",
        lambda bench: bench.ship.propeller,
        ("diameter_m", "pitch_m", "blades", "area_ratio", "series"),
        remark=lambda _: "Type the diameter first. Units at the top has inches and hp.",
    ),
    Group("Your boat", lambda bench: bench.ship, ("shafts",)),
    replace(_HULL, names=("method", "length_m", "beam_m", "draught_m", "displacement_t", "wake_fraction")),
)

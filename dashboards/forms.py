"""Which inputs stand in which group."""

from collections.abc import Mapping

from ..hull.method import Factors
from ..studies.blade import allowable_stress_mpa
from ..studies.cavitation import keller_k
from ..water import Water
from .inputs import Group
from .workbench import Workbench


def _water_in_use(water: Water) -> dict[str, float]:
    return {"density_kg_m3": water.density, "viscosity_m2_s": water.viscosity}


def _propeller_in_use(bench: Workbench) -> Mapping[str, float]:
    propeller = bench.ship.propeller
    return {
        "allowable_stress_mpa": allowable_stress_mpa(bench.ship),
        "design_pitch_ratio": propeller.pitch_ratio,
        "keller_allowance": keller_k(propeller, bench.ship.shafts),
    }


def _factors_in_use(bench: Workbench) -> Mapping[str, float]:
    return {name: bench.assessment.figures[name] for name in Factors._fields}


def _hull_remark(bench: Workbench) -> str:
    hull = bench.ship.hull
    if hull.problem(bench.ship.water):
        return "These do not fit together yet: see the verdict."
    if not hull.resistance.speeds():
        return ""
    assumed = "resistance" in hull.assumed or hull.resistance.assumed
    return f"Its resistance is {'an assumed' if assumed else 'a given'} curve, which the dimensions do not change."


def _assumed_remark(bench: Workbench) -> str:
    return "* assumed value. Grey figures are estimates." if any(part.assumed for part in bench.ship.parts()) else ""


_ABOUT = ("name", "source", "remark")

_DIESEL = ("fuel", "built", "best_sfc_g_kwh", "cylinders")


def _unused_of_propeller(bench: Workbench) -> list[str]:
    propeller = bench.ship.propeller
    return ["scaling"] * (not propeller.full_scale) + ["design_pitch_ratio"] * (not propeller.controllable_pitch)


def _unused_of_engine(bench: Workbench) -> list[str]:
    engine = bench.ship.engine
    unused = [*_DIESEL] if engine.electric else ["motor_efficiency"]
    return unused + ["overspeed_ratio"] * bool(engine.limits) + ["built", "best_sfc_g_kwh"] * bool(engine.shop_test)


_PROPELLER = Group(
    "Propeller",
    lambda bench: bench.ship.propeller,
    unused=_unused_of_propeller,
    estimates=_propeller_in_use,
    remark=_assumed_remark,
)
_SERVICE = Group("Service", lambda bench: bench.ship, without=_ABOUT)
_HULL = Group("Hull", lambda bench: bench.ship.hull, estimates=_factors_in_use, remark=_hull_remark)
_FORM = Group(
    "Hull form",
    lambda bench: None if bench.ship.hull.resistance.speeds() else bench.ship.hull.resistance,
    estimates=lambda bench: bench.ship.hull.resistance.estimates(bench.ship.hull.dimensions(bench.ship.water)),
)
_ENGINE = Group(
    "Engine",
    lambda bench: bench.ship.engine,
    unused=_unused_of_engine,
    estimates=lambda bench: {"best_sfc_g_kwh": bench.ship.engine.best_sfc},
)
_WATER = Group("Water", lambda bench: bench.ship.water, estimates=lambda bench: _water_in_use(bench.ship.water))
_CASE = Group("Case", lambda bench: bench.ship, _ABOUT, remark=lambda bench: bench.ship.source)

SHIP = (_PROPELLER, _SERVICE, _HULL, _FORM, _ENGINE, _WATER, _CASE)
TABLES = (
    Group("Open-water table", lambda bench: bench.ship.propeller.table),
    Group("Shop test", lambda bench: bench.ship.engine.shop_test),
    *SHIP,
)
HULL = (_HULL, _SERVICE, _FORM, _PROPELLER, _WATER)
ENGINE = (_ENGINE, _SERVICE, _PROPELLER, _HULL)


def _concept_in_use(bench: Workbench) -> Mapping[str, float]:
    return {} if isinstance(bench.sketch, str) else {"draught_m": bench.sketch.ship.hull.draught_m}


CONCEPT = (Group("New ship", lambda bench: bench.concept, estimates=_concept_in_use),)


def _design_starts(bench: Workbench) -> Mapping[str, float]:
    """An empty limit is lifted, and has no value in use. Its slider starts from the ship's own figure."""
    figures, propeller = bench.assessment.figures, bench.ship.propeller
    return {
        "max_diameter_m": propeller.diameter_m,
        "max_tip_speed_m_s": 40.0,
        "light_running_margin": 0.05,
        "speed_knots": figures["speed_knots"],
        "area_ratio": propeller.area_ratio,
    }


DESIGN = (
    Group(
        "Design limits", lambda bench: bench.brief, starts=_design_starts, remark=lambda _: "An empty limit is lifted."
    ),
    Group(
        "Propeller",
        lambda bench: bench.ship.propeller,
        ("series", "blades", "immersion_m", "full_scale", "allowable_stress_mpa"),
        estimates=_propeller_in_use,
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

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
    if hull.resistance.uses_dimensions:
        return ""
    assumed = "resistance" in hull.assumed or hull.resistance.assumed
    return f"Its resistance is {'an assumed' if assumed else 'a given'} curve, which the dimensions do not change."


def _assumed_remark(bench: Workbench) -> str:
    return "* assumed value. Grey figures are estimates." if any(part.assumed for part in bench.ship.parts()) else ""


_ABOUT = ("name", "source", "remark")

SHIP = (
    Group("Propeller", lambda bench: bench.ship.propeller, estimates=_propeller_in_use, remark=_assumed_remark),
    Group("Service", lambda bench: bench.ship, without=_ABOUT),
    Group("Hull", lambda bench: bench.ship.hull, estimates=_factors_in_use, remark=_hull_remark),
    Group(
        "Engine",
        lambda bench: bench.ship.engine,
        estimates=lambda bench: {"best_sfc_g_kwh": bench.ship.engine.best_sfc},
    ),
    Group("Water", lambda bench: bench.ship.water, estimates=lambda bench: _water_in_use(bench.ship.water)),
    Group("Case", lambda bench: bench.ship, _ABOUT, remark=lambda bench: bench.ship.source),
)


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
    *SHIP[1:4],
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
    Group("Water", lambda bench: bench.duty.water, estimates=lambda bench: _water_in_use(bench.duty.water)),
)

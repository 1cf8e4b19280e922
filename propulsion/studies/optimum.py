"""The best propeller of a series for a duty: the problem that the Bp chart solves."""

from dataclasses import dataclass

import numpy as np

from ..errors import NoSolution
from ..fields import number
from ..model import expect
from ..notes import Notes
from ..propeller import loading
from ..propeller.curves import Point
from ..propeller.model import Propeller
from ..propeller.optimum import best_pitch
from ..units import KILO, KNOT, MINUTE
from ..water import Water


@dataclass(frozen=True)
class DutyPoint:
    """A propeller at its duty. `bp` and `delta` are in rpm, PS, knots and metres."""

    diameter_m: float
    pitch_ratio: float
    efficiency: float
    bp: float
    delta: float
    j: float
    rpm: float
    power_kw: float
    """The open-water power."""
    thrust_kn: float
    advance_speed_knots: float
    on_bound: bool
    """Whether the search stopped at an end of the tested pitch ratios."""
    notes: str


def at_duty(
    point: Point,
    pitch_ratio: float,
    revolutions: float,
    advance_speed: float,
    density: float,
    on_bound: bool = False,
    notes: str = "",
) -> DutyPoint:
    """The propeller that works at a point of its curves at these revolutions and this speed of advance."""
    diameter = advance_speed / (revolutions * point.j)
    power = loading.power_of(point.kq, revolutions, diameter, density)
    return DutyPoint(
        diameter_m=float(diameter),
        pitch_ratio=pitch_ratio,
        efficiency=float(point.efficiency),
        bp=float(loading.taylor_bp(power, revolutions, advance_speed)),
        delta=float(loading.taylor_delta(point.j)),
        j=float(point.j),
        rpm=revolutions * MINUTE,
        power_kw=float(power) / KILO,
        thrust_kn=float(loading.thrust_of(point.kt, revolutions, diameter, density)) / KILO,
        advance_speed_knots=advance_speed / KNOT,
        on_bound=on_bound,
        notes=notes,
    )


def best_for(
    propeller: Propeller, density: float, power: float, revolutions: float, advance_speed: float
) -> tuple[DutyPoint, Notes]:
    """The optimum with a propeller's series, blades and area ratio, for a duty in SI units."""
    load = loading.power_and_revolutions(power, revolutions, advance_speed, density)
    best = best_pitch(propeller.family, propeller.blades, propeller.area_ratio, load)
    if np.isnan(best.pitch_ratio):
        raise NoSolution(f"No {propeller.designation} propeller suits this duty: {best.notes}.")
    pitch, on_bound = float(best.pitch_ratio), bool(best.on_bound)
    return at_duty(best.point, pitch, revolutions, advance_speed, density, on_bound, str(best.notes)), best.notes


def optimum_propeller(
    *,
    series: str = "wageningen-b",
    blades: int = 4,
    area_ratio: float = 0.55,
    advance_speed_knots: float,
    power_kw: float,
    rpm: float,
    water: Water | None = None,
) -> DutyPoint:
    """The diameter and pitch of best efficiency for an open-water power, an rpm and a speed of advance.

    The water is sea water at 15 °C unless another is given. The pitch stays within the tested range.
    """
    best, notes = best_for(
        Propeller(series=series, blades=blades, area_ratio=area_ratio),
        (Water() if water is None else expect("water", water, Water)).density,
        number("power_kw", power_kw, above=0) * KILO,
        number("rpm", rpm, above=0) / MINUTE,
        number("advance_speed_knots", advance_speed_knots, above=0) * KNOT,
    )
    notes.warn()
    return best

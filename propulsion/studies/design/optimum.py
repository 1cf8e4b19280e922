"""The best propeller of a series for a duty: a power or a thrust, with an rpm or a diameter."""

import numpy as np
from numpy.typing import ArrayLike

from ...answers import attempt, once
from ...errors import InputError, NoSolution
from ...model import expect
from ...model.fields import numbers
from ...notes import Notes
from ...numerics import Real
from ...propeller import loading
from ...propeller.model import Propeller
from ...propeller.optimum import best_pitch
from ...units import coherent
from ...water import Water
from ..assessment import Assessment
from ..running.duty_point import DutyPoint, at_duty


def best_for(propeller: Propeller, density: float, advance_speed: Real, **duty: Real) -> tuple[DutyPoint, Notes]:
    """The optimum with a propeller's series, blades and area ratio. `duty` is as for `loading.load`."""
    best = best_pitch(
        propeller.family, propeller.blades, propeller.area_ratio, loading.load(advance_speed, density, **duty)
    )
    if best.pitch_ratio.shape == () and np.isnan(best.pitch_ratio):
        raise NoSolution(f"No {propeller.designation} propeller suits this duty: {best.notes}.")
    revolutions = duty["revolutions"] if "revolutions" in duty else advance_speed / (best.point.j * duty["diameter"])
    return at_duty(
        best.point, best.pitch_ratio, revolutions, advance_speed, density, best.on_bound, best.notes
    ), best.notes


@once
def optimum_for(ship: Assessment) -> DutyPoint | None:
    """The best propeller for the ship's open-water power, rpm and speed of advance."""
    service = ship.running.service
    return _best(ship, power=service.power, revolutions=service.revolutions) if ship.duty_point else None


@once
def best_rpm_for(ship: Assessment) -> DutyPoint | None:
    """The best propeller for the same power that has the optimum's diameter and is free in rpm."""
    optimum = optimum_for(ship)
    return _best(ship, power=ship.running.service.power, diameter=optimum.diameter_m) if optimum else None


def _best(ship: Assessment, **duty: Real) -> DutyPoint | None:
    propeller, density = ship.ship.propeller, ship.ship.water.density
    return attempt(lambda: best_for(propeller, density, ship.running.advance_speed, **duty)[0]).result


def _one_of(**pair: ArrayLike | None) -> dict[str, ArrayLike]:
    given = {name: value for name, value in pair.items() if value is not None}
    if len(given) != 1:
        first, second = pair
        problem = "not both: leave one out, and the optimum finds it" if given else "but neither was given"
        raise InputError(f"Give {first} or {second}, {problem}.")
    return given


def optimum_propeller(
    *,
    series: str = "wageningen-b",
    blades: int = 4,
    area_ratio: float = 0.55,
    advance_speed_knots: ArrayLike,
    power_kw: ArrayLike | None = None,
    thrust_kn: ArrayLike | None = None,
    rpm: ArrayLike | None = None,
    diameter_m: ArrayLike | None = None,
    water: Water | None = None,
) -> DutyPoint:
    """The propeller of best efficiency for an open-water power or a thrust, with an rpm or a diameter.

    Given the rpm it finds the diameter, and given the diameter the rpm. The duty's values may be arrays, which
    broadcast; a duty without a solution is then NaN, with its reason in `notes`. The pitch stays within the tested
    range. The water is sea water at 15 °C unless another is given.
    """
    given = {"advance_speed_knots": advance_speed_knots}
    given |= _one_of(power_kw=power_kw, thrust_kn=thrust_kn) | _one_of(rpm=rpm, diameter_m=diameter_m)
    arrays = {name: coherent(name).show(numbers(name, value, above=0)) for name, value in given.items()}
    try:
        np.broadcast_shapes(*(np.shape(array) for array in arrays.values()))
    except ValueError:
        shapes = ", ".join(f"{name} {np.shape(array)}" for name, array in arrays.items())
        raise InputError(f"The arrays of a duty must have the same length, not {shapes}.") from None
    speed, force, size = arrays.values()
    best, notes = best_for(
        Propeller(series=series, blades=blades, area_ratio=area_ratio),
        (Water() if water is None else expect("water", water, Water)).density,
        speed,
        **{"thrust" if power_kw is None else "power": force, "diameter" if rpm is None else "revolutions": size},
    )
    notes.warn()
    return best

"""The best propeller of a series for a duty: a power or a thrust, with an rpm or a diameter."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ...errors import InputError, NoSolution
from ...model import expect
from ...model.fields import numbers
from ...notes import Notes
from ...numerics import Mask, Real
from ...propeller import loading
from ...propeller.curves import Point
from ...propeller.model import Propeller
from ...propeller.optimum import best_pitch
from ...units import KILO, KNOT, MINUTE, coherent
from ...water import Water


@dataclass(frozen=True)
class DutyPoint:
    """A propeller at its duty. Each field is a number, or an array if the duty was one.

    `bp` and `delta` are in rpm, PS, knots and metres.
    """

    diameter_m: Any
    pitch_ratio: Any
    efficiency: Any
    bp: Any
    delta: Any
    j: Any
    kt: Any
    kq: Any
    rpm: Any
    power_kw: Any
    """The open-water power."""
    thrust_kn: Any
    advance_speed_knots: Any
    on_bound: Any
    """Whether the search stopped at an end of the tested range."""
    notes: Any


def at_duty(
    point: Point,
    pitch_ratio: Real,
    revolutions: Real,
    advance_speed: Real,
    density: float,
    on_bound: Mask | bool = False,
    notes: Notes | None = None,
) -> DutyPoint:
    """The propeller that works at a point of its curves at these revolutions and this speed of advance."""
    diameter = advance_speed / (revolutions * point.j)
    power = loading.power_of(point.kq, revolutions, diameter, density)
    shape = np.shape(power)
    fields = {
        **point._asdict(),
        "diameter_m": diameter,
        "pitch_ratio": pitch_ratio,
        "bp": loading.taylor_bp(power, revolutions, advance_speed),
        "delta": loading.taylor_delta(point.j),
        "rpm": revolutions * MINUTE,
        "power_kw": power / KILO,
        "thrust_kn": loading.thrust_of(point.kt, revolutions, diameter, density) / KILO,
        "advance_speed_knots": advance_speed / KNOT,
        "on_bound": on_bound,
        "notes": np.array((notes or Notes()).column(shape), dtype=object).reshape(shape),
    }
    whole = {name: np.array(np.broadcast_to(value, shape)) for name, value in fields.items()}
    return DutyPoint(**{name: value if shape else value.item() for name, value in whole.items()})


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

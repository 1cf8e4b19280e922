"""A duty without a ship, as a homework problem sets it."""

from collections.abc import Iterable, Mapping
from copy import copy
from dataclasses import asdict
from math import isclose
from typing import Any, Self

import numpy as np

from ...errors import InputError, NoSolution
from ...model import Model
from ...model.fields import Part, Quantity
from ...notes import Notes
from ...numerics import find_root
from ...propeller import loading
from ...propeller.model import Propeller
from ...units import KILO, KNOT, MINUTE
from ...water import Water
from ..running.cavitation import BurrillCheck, check_burrill
from ..running.duty_point import DutyPoint, at_duty
from .optimum import best_for

OWN_CHOICE = ("diameter_share", "diameter_m", "delta")
_DEMANDS = ("power_kw", "thrust_kn")
_BEHIND_A_HULL = ("ship_speed_knots", "wake_fraction")
_USUAL_WAKE = 0.25
_BEYOND_TESTED = 0.15


def _given(values: Mapping[str, Any], names: tuple[str, ...]) -> list[str]:
    return [name for name in names if values.get(name) is not None]


class Duty(Model):
    """A power or a thrust, an rpm and a speed, for a propeller of one series, blade number and area ratio.

    Give `power_kw` or `thrust_kn`; `ship_speed_knots` with `wake_fraction`, or `advance_speed_knots`; and at most one
    of `diameter_share`, `diameter_m` and `delta`. One that is set later replaces its alternatives.
    """

    power_kw = Quantity(
        2000.0,
        bounds=(1e-4, 2e5),
        step=10,
        allow_None=True,
        label="Delivered power",
        doc="In open water. Behind a hull, multiply it by ηR.",
    )
    thrust_kn = Quantity(
        None, bounds=(1e-5, 3e4), step=1, label="Thrust", doc="That of the propeller, R / (1 − t), in place of a power."
    )
    rpm = Quantity(250.0, bounds=(1, 30000), step=1, label="Shaft speed", doc="The propeller's own, after any gear.")
    ship_speed_knots = Quantity(
        None, bounds=(0.01, 150), step=0.05, label="Ship speed", doc="With the wake, it gives the speed of advance."
    )
    wake_fraction = Quantity(
        None, bounds=(-0.2, 0.8), softbounds=(0, 0.5), step=0.005, label="Wake fraction", doc="Taylor's: 1 − Va / V."
    )
    advance_speed_knots = Quantity(
        12.0, bounds=(0.01, 150), step=0.05, label="Speed of advance", doc="The ship's speed times (1 − w)."
    )
    series = copy(Propeller.param["series"])
    blades = copy(Propeller.param["blades"])
    area_ratio = copy(Propeller.param["area_ratio"])
    immersion_m = copy(Propeller.param["immersion_m"])
    cavitation_limit = copy(Propeller.param["cavitation_limit"])
    diameter_share = Quantity(
        None,
        bounds=(0.5, 1.5),
        softbounds=(0.85, 1.1),
        step=0.005,
        label="Share of optimum",
        doc="Your diameter over the optimum's. Behind a single-screw hull 0.95 to 0.97 is usual.",
    )
    diameter_m = Quantity(
        None,
        bounds=(0.05, 15),
        step=0.01,
        label="Your diameter",
        doc="A diameter of your own, to read its pitch and efficiency. Empty means the optimum.",
    )
    delta = Quantity(None, bounds=(5, 2000), step=0.5, label="Your δ", doc="A δ of your own, in place of a diameter.")
    water = Part(Water, label="Water", doc="The water that the propeller works in.")

    def __init__(self, *, assumed: Iterable[str] = (), **values: Any) -> None:
        marks = assumed or ["immersion_m"] * ("immersion_m" not in values)
        super().__init__(assumed=marks, **({"power_kw": None} if _given(values, ("thrust_kn",)) else {}) | values)

    @classmethod
    def _check(cls, values: Mapping[str, Any]) -> None:
        if len(own := _given(values, OWN_CHOICE)) > 1:
            raise InputError(f"Give {own[0]} or {own[1]}, not both: each follows from the other.")
        if len(demands := _given(values, _DEMANDS)) != 1:
            raise InputError(f"Give power_kw or thrust_kn{', not both: each follows from the other' * bool(demands)}.")
        if len(_given(values, _BEHIND_A_HULL)) == 1:
            raise InputError("Give ship_speed_knots and wake_fraction together, or advance_speed_knots alone.")

    @classmethod
    def _settled(cls, present: dict[str, Any], changes: dict[str, Any]) -> dict[str, Any]:
        values = present | changes
        cls._check(values)
        if values["ship_speed_knots"] is None:
            return changes
        advance = values["ship_speed_knots"] * (1 - values["wake_fraction"])
        if not isclose(changes.get("advance_speed_knots", advance), advance):
            raise InputError(
                f"ship_speed_knots and wake_fraction give a speed of advance of {advance:.4g} kn, not "
                f"{changes['advance_speed_knots']:.4g}. Give those two, or advance_speed_knots alone."
            )
        return changes | {"advance_speed_knots": cls.field("advance_speed_knots").clean(round(advance, 12))}

    def update(self, **values: Any) -> None:
        """Set several fields at once. Each replaces its alternatives. A ship speed alone gets an assumed wake."""
        replaced: dict[str, Any] = {}
        for alternatives in (OWN_CHOICE, _DEMANDS):
            if _given(values, alternatives):
                replaced |= dict.fromkeys(alternatives)
        behind, guessed = _given(values, _BEHIND_A_HULL), {}
        if not behind and values.keys() & {"advance_speed_knots", *_BEHIND_A_HULL}:
            replaced |= dict.fromkeys(_BEHIND_A_HULL)
        elif behind == ["ship_speed_knots"] and self.wake_fraction is None:
            guessed = {"wake_fraction": _USUAL_WAKE}
        elif behind == ["wake_fraction"] and self.ship_speed_knots is None:
            wake = self.field("wake_fraction").clean(values["wake_fraction"])
            guessed = {"ship_speed_knots": self.advance_speed_knots / (1 - wake)}
        accepted = self._accept(replaced | guessed | values)
        self._replace(accepted, tuple(name for name in self.fields() if name in (*self.assumed, *guessed)))

    def copy(self, **changes: Any) -> Self:
        """An independent copy, changed as by `update`."""
        values: dict[str, Any] = self.values() | {"water": self.water.copy()}
        other = type(self)(**values)
        other.assumed = [name for name in self.assumed if name not in changes]
        other.update(**changes)
        return other

    @property
    def has_own_choice(self) -> bool:
        """Whether another propeller than the optimum is asked for."""
        return bool(_given(self.values(), OWN_CHOICE))

    def propeller(self, point: DutyPoint | None = None) -> Propeller:
        """A propeller of this duty's kind, with the diameter and pitch of `point`."""
        kind = ("series", "blades", "area_ratio", "immersion_m", "cavitation_limit")
        size: dict[str, Any] = {"diameter_m": point.diameter_m, "pitch_ratio": point.pitch_ratio} if point else {}
        return Propeller(**{name: getattr(self, name) for name in kind}, **size)

    def _demand(self) -> dict[str, float]:
        """In SI, as `loading.load` takes it."""
        force = {"power": self.power_kw * KILO} if self.thrust_kn is None else {"thrust": self.thrust_kn * KILO}
        return force | {"revolutions": self.rpm / MINUTE}

    def optimum(self) -> DutyPoint:
        """The propeller of best efficiency."""
        return best_for(self.propeller(), self.water.density, self.advance_speed_knots * KNOT, **self._demand())[0]

    def chosen(self) -> DutyPoint:
        """The propeller of the given share, diameter or δ that meets the duty; the optimum where none is given."""
        revolutions, advance_speed = self.rpm / MINUTE, self.advance_speed_knots * KNOT
        if self.delta is not None:
            j = float(loading.taylor_delta(self.delta))
        elif self.diameter_m is not None:
            j = advance_speed / (revolutions * self.diameter_m)
        elif self.diameter_share is not None:
            j = self.optimum().j / self.diameter_share
        else:
            return self.optimum()
        propeller, density = self.propeller(), self.water.density
        load = loading.load(advance_speed, density, **self._demand())
        needed = load.value * j**load.exponent
        low, high = propeller.tested.pitch_ratio

        def surplus(pitch: Any) -> Any:
            return np.nan_to_num(getattr(propeller.curves(pitch).at(j), load.coefficient)) - needed

        pitch = float(find_root(surplus, low - _BEYOND_TESTED, high + _BEYOND_TESTED))
        if np.isnan(pitch) or abs(surplus(pitch)) > 1e-6 * needed:
            does = "absorbs this power" if self.thrust_kn is None else "gives this thrust"
            size = "small" if surplus(high) < 0 else "large"
            raise NoSolution(
                f"No pitch ratio near the tested range ({low:g} to {high:g}) {does}: the diameter is too {size}."
            )
        notes = Notes(propeller.family.notes(self.blades, self.area_ratio, pitch, j))
        return at_duty(propeller.curves(pitch).at(j), pitch, revolutions, advance_speed, density, notes=notes)


class DutyAnswer:
    """What a duty's charts show. A part that has no solution is None, and `problem` says why."""

    def __init__(self, duty: Duty) -> None:
        self.duty, self.problem = duty, ""
        self.optimum: DutyPoint | None = None
        self.chosen: DutyPoint | None = None
        self.cavitation: BurrillCheck | None = None
        try:
            self.optimum = duty.optimum()
            self.chosen = duty.chosen() if duty.has_own_choice else self.optimum
            point = check_burrill(
                duty.propeller(self.chosen),
                duty.water,
                1,
                thrust_kn=self.chosen.thrust_kn,
                advance_speed_knots=duty.advance_speed_knots,
                rpm=duty.rpm,
            )
            self.cavitation = BurrillCheck.of(point, duty.cavitation_limit)
        except (NoSolution, InputError) as error:
            self.problem = str(error)

    @property
    def figures(self) -> dict[str, float]:
        """Those of the chosen propeller. Without one, only the duty's Bp."""
        point, check = self.chosen, self.cavitation
        if point is None:
            return {"bp": self.optimum.bp} if self.optimum else {}
        figures = {name: value for name, value in asdict(point).items() if isinstance(value, float)}
        figures["pitch_m"] = point.pitch_ratio * point.diameter_m
        if check:
            figures |= {"sigma": check.sigma, "tau_c": check.tau_c, "required_area_ratio": check.area_to_have}
        return figures

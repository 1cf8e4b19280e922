"""A duty without a ship, as a homework problem sets it."""

from collections.abc import Mapping
from copy import copy
from typing import Any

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

_OWN = ("diameter_m", "delta")
_BEYOND_TESTED = 0.15


class Duty(Model):
    """A power, an rpm and a speed of advance, for a propeller of one series, blade number and area ratio."""

    power_kw = Quantity(
        2000.0,
        bounds=(1e-4, 2e5),
        step=10,
        label="Delivered power",
        doc="In open water. Behind a hull, multiply it by ηR.",
    )
    rpm = Quantity(250.0, bounds=(1, 30000), step=1, label="Shaft speed", doc="The propeller's own, after any gear.")
    advance_speed_knots = Quantity(
        12.0, bounds=(0.01, 150), step=0.05, label="Speed of advance", doc="The ship's speed times (1 − w)."
    )
    series = copy(Propeller.param["series"])
    blades = copy(Propeller.param["blades"])
    area_ratio = copy(Propeller.param["area_ratio"])
    immersion_m = copy(Propeller.param["immersion_m"])
    cavitation_limit = copy(Propeller.param["cavitation_limit"])
    diameter_m = Quantity(
        None,
        bounds=(0.05, 15),
        step=0.01,
        label="Your diameter",
        doc="A diameter of your own, to read its pitch and efficiency. Empty means the optimum.",
    )
    delta = Quantity(None, bounds=(5, 2000), step=0.5, label="Your δ", doc="A δ of your own, in place of a diameter.")
    water = Part(Water, label="Water", doc="The water that the propeller works in.")

    @classmethod
    def _check(cls, values: Mapping[str, Any]) -> None:
        if all(values[name] is not None for name in _OWN):
            raise InputError("Give diameter_m or delta, not both: each follows from the other.")

    def update(self, **values: Any) -> None:
        """Set several fields at once. A diameter or a δ replaces the other."""
        super().update(**(dict.fromkeys(_OWN) if any(values.get(name) for name in _OWN) else {}) | values)

    def propeller(self, point: DutyPoint | None = None) -> Propeller:
        """A propeller of this duty's kind, with the diameter and pitch of `point`."""
        kind = ("series", "blades", "area_ratio", "immersion_m", "cavitation_limit")
        size: dict[str, Any] = {"diameter_m": point.diameter_m, "pitch_ratio": point.pitch_ratio} if point else {}
        return Propeller(**{name: getattr(self, name) for name in kind}, **size)

    def _in_si(self) -> tuple[float, float, float]:
        return self.power_kw * KILO, self.rpm / MINUTE, self.advance_speed_knots * KNOT

    def optimum(self) -> DutyPoint:
        """The propeller of best efficiency."""
        power, revolutions, advance_speed = self._in_si()
        return best_for(self.propeller(), self.water.density, advance_speed, power=power, revolutions=revolutions)[0]

    def chosen(self) -> DutyPoint:
        """The propeller of the given diameter or δ that absorbs the power; the optimum where neither is given."""
        power, revolutions, advance_speed = self._in_si()
        if self.delta is not None:
            j = float(loading.taylor_delta(self.delta))
        elif self.diameter_m is not None:
            j = advance_speed / (revolutions * self.diameter_m)
        else:
            return self.optimum()
        propeller, density = self.propeller(), self.water.density
        kq = loading.load(advance_speed, density, power=power, revolutions=revolutions).value * j**5
        low, high = propeller.tested.pitch_ratio

        def spare_torque(pitch: Any) -> Any:
            return np.nan_to_num(propeller.curves(pitch).at(j).kq) - kq

        pitch = float(find_root(spare_torque, low - _BEYOND_TESTED, high + _BEYOND_TESTED))
        if np.isnan(pitch) or abs(spare_torque(pitch)) > 1e-6 * kq:
            size = "small" if spare_torque(high) < 0 else "large"
            raise NoSolution(
                f"No pitch ratio near the tested range ({low:g} to {high:g}) absorbs this power: "
                f"the diameter is too {size}."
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
            self.chosen = self.optimum if duty.diameter_m is None and duty.delta is None else duty.chosen()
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

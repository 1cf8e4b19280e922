"""What the pitch angle does to rpm, power, fuel and cavitation at one speed and tow force."""

from dataclasses import dataclass
from functools import cached_property
from weakref import WeakKeyDictionary

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ...answers import once
from ...engine.limits import LIGHT_RUNNING_BAND
from ...model import Model
from ...model.fields import number_list
from ...notes import Notes
from ...numerics import Array, Mask, multiples, spans
from ...propeller.model import Propeller
from ...ship import Ship, checked
from ..assessment import Assessment
from ..running.cavitation import cavitation_of
from ..running.drives import Propellers
from ..running.matching import at_rated_power
from ..running.powering import Running, run

Span = tuple[float, float]

_STEP_DEG = 0.1
_MARGINS = 61
_BEYOND_TESTED_DEG = 3.0


@dataclass(frozen=True)
class LeastFuel:
    """The allowed angle that burns least, and what keeps it from doing better, if anything does."""

    angle_deg: float
    consumption: float
    """The fuel in kg/h, or the power that a motor draws in kW."""
    stopped_by: str


@dataclass(frozen=True)
class PitchSweep:
    """A ship at a row of pitch angles. Controllable blades are turned; for fixed ones each is another propeller."""

    running: Running
    columns: dict[str, Array]
    notes: Notes

    @property
    def angle(self) -> Array:
        """The indicated angles, in degrees."""
        return self.columns["pitch_angle_deg"]

    @cached_property
    def forbidden(self) -> dict[str, list[Span]]:
        """The angles that each of the engine's limits forbids, and those at which the thrust cannot be had."""
        limits = self.running.excess | {"thrust breaks down": self.running.beyond_ceiling + 0 * self.angle}
        return {name: spans(self.angle, excess) for name, excess in limits.items()}

    @cached_property
    def allowed(self) -> list[Span]:
        """The angles that no limit of the engine forbids."""
        return spans(self.angle, -np.max(list(self.running.excess.values()), axis=0))

    @property
    def cavitating(self) -> list[Span]:
        """The angles at which the blade area is too small."""
        return spans(self.angle, -self.columns["cavitation_margin"])

    @cached_property
    def light_running_margin(self) -> Array:
        """That of each angle at the rated power."""
        return at_rated_power(self.running.drive).light_running_margin

    @cached_property
    def light_running_band(self) -> list[Span]:
        """The angles that give a fixed pitch its advised light running margin."""
        least, most = LIGHT_RUNNING_BAND
        # The margin is smooth, and costs a search at each angle. So it is found at a few, and read between them.
        few = np.linspace(self.angle[0], self.angle[-1], _MARGINS)
        margin = np.interp(self.angle, few, _margins(self.running.drive.ship, few))
        return spans(self.angle, np.minimum(margin - least, most - margin))

    def least_fuel(self, propeller: Propeller) -> LeastFuel | None:
        """The best allowed angle, an untested one only if it must be; or None if the engine allows none."""
        pitch, working = self.columns["pitch_ratio"], self.running.allowed & (self.running.brake_power > 0)
        for low, high in (propeller.tested.pitch_ratio, propeller.settings):
            usable = working & (pitch >= low) & (pitch <= high)
            if usable.any():
                return self._least_among(usable)
        return None

    def _least_among(self, usable: Mask) -> LeastFuel:
        fuel = self.columns[self.running.engine.consumes]
        best = int(np.argmin(np.where(usable, fuel, np.inf)))
        better = [row for row in (best - 1, best + 1) if 0 <= row < len(fuel) and fuel[row] < fuel[best]]
        stopped_by = ""
        if better:
            stopped_by = self.running.limits_passed.column(fuel.shape)[better[0]] or "the end of the tested range"
        return LeastFuel(float(self.angle[best]), float(fuel[best]), stopped_by)


_last_margins: "WeakKeyDictionary[Ship, tuple[object, Array]]" = WeakKeyDictionary()


def _margins(ship: Ship, angle_deg: Array) -> Array:
    """The light running margins. A ship's last are kept, as neither its speed nor its own pitch changes them."""
    propeller = ship.propeller
    screw = propeller.screw(pitch_ratio=propeller.pitch_at(angle_deg))
    fields = [
        (type(part), name, value)
        for model in (ship.hull, ship.engine, ship.water, propeller)
        for part in model.parts()
        for name, value in part.values().items()
        # A model would keep its watchers alive, and with them a closed tab.
        if not isinstance(value, Model) and (part, name) != (propeller, "pitch_ratio")
    ]
    inputs = (fields, screw.design_pitch_ratio, ship.shafts, ship.tow_force_kn, angle_deg.tolist())
    if ship not in _last_margins or _last_margins[ship][0] != inputs:
        _last_margins[ship] = inputs, at_rated_power(Propellers(ship, screw), refinements=1).light_running_margin
    return _last_margins[ship][1]


def sweep_pitch(ship: Ship, angle_deg: Array | None = None) -> PitchSweep:
    """Run the ship at each angle; by default at every tenth of a degree, from below the tested range to above it."""
    propeller = ship.propeller
    if angle_deg is None:
        low, high = propeller.angle_at(np.array(propeller.tested.pitch_ratio))
        finest = float(propeller.angle_at(propeller.settings[0]))
        first = max(min(min(low, propeller.pitch_angle_deg) - _BEYOND_TESTED_DEG, finest), propeller.angle_bounds[0])
        last = min(max(high, propeller.pitch_angle_deg) + _BEYOND_TESTED_DEG, propeller.angle_bounds[1])
        angle_deg = multiples(first, last, _STEP_DEG)
    pitch_ratio = propeller.pitch_at(angle_deg)
    running = run(ship, ship.speed_knots, propeller.screw(pitch_ratio=pitch_ratio))
    cavitation = cavitation_of(ship, running)
    columns = {
        "pitch_angle_deg": angle_deg,
        "pitch_ratio": pitch_ratio,
        "rpm": running.columns["rpm"],
        "brake_power_kw": running.columns["brake_power_kw"],
        "efficiency": running.point.efficiency,
        "fuel_kg_h": running.fuel_kg_h,
        ship.engine.consumes: running.columns[ship.engine.consumes],
        "cavitation_margin": cavitation.margin(propeller.cavitation_limit),
        **{name: running.columns[name] for name in ("engine_rpm", "engine_load", "thrust_kn", "j", "slip_percent")},
    }
    return PitchSweep(running, columns, Notes([*running.notes, *cavitation.notes]))


@once
def over_pitch(ship: Assessment) -> PitchSweep:
    """The ship at its own speed, over pitch angle."""
    return sweep_pitch(ship.ship)


@once
def least_fuel(ship: Assessment) -> LeastFuel | None:
    """The allowed pitch angle that burns least."""
    return over_pitch(ship).least_fuel(ship.ship.propeller)


def _half_degrees(propeller: Propeller, pitch_ratios: Span) -> Array:
    low, high = propeller.angle_at(np.array(pitch_ratios))
    return multiples(low, high, 0.5)


def pitch_study(ship: Ship, pitch_angle_deg: ArrayLike | None = None) -> pd.DataFrame:
    """The ship at its speed and tow force, at each indicated pitch angle; by default each tested half degree.

    `efficiency` is the open-water efficiency. `allowed` says whether the engine permits the angle, and `limits` why
    not. A negative `cavitation_margin` is a warning and forbids nothing. `light_running_margin` is that at the rated
    power. For controllable blades that the engine allows no tested angle, the default goes down to their finest.
    """
    propeller = checked(ship, "propeller", "A pitch study").propeller
    if pitch_angle_deg is None:
        pitch_angle_deg = _half_degrees(propeller, propeller.tested.pitch_ratio)
        if propeller.controllable_pitch and not sweep_pitch(ship, pitch_angle_deg).running.allowed.any():
            pitch_angle_deg = _half_degrees(propeller, propeller.settings)
    least, most = propeller.angle_bounds
    sweep = sweep_pitch(ship, number_list("pitch_angle_deg", pitch_angle_deg, least=least, most=most))
    sweep.notes.warn()
    running = sweep.running
    verdicts = {
        "allowed": running.allowed,
        "limits": running.limits_passed.column(running.shape),
        "notes": sweep.notes.column(running.shape),
    }
    table = pd.DataFrame(sweep.columns | verdicts)
    table.insert(list(table).index("engine_rpm"), "light_running_margin", sweep.light_running_margin)
    return table

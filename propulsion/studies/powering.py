"""The rpm and power that a speed needs, by KT/J² (Morita 1977, section 6.2.2)."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ..fields import number_list
from ..hull.method import Factors, Stern
from ..model import expect
from ..notes import Note, Notes
from ..numerics import Array, Mask, Real
from ..propeller import loading
from ..propeller.curves import Curves, Point
from ..ship import Ship
from ..units import KILO, KNOT, MINUTE

_ROUNDING = 1e-9


@dataclass(frozen=True)
class Running:
    """A ship running steadily, at an array of speeds or with an array of propellers. In SI units, for one shaft."""

    speed: Array
    resistance: Array
    """Of the whole ship, in calm water."""
    stern: Stern
    factors: Factors
    advance_speed: Array
    thrust: Array
    point: Point
    revolutions: Array
    open_water_power: Array
    delivered_power: Array
    brake_power: Array
    engine_rpm: Array
    engine_load: Array
    fuel_kg_h: Array
    """Of the whole ship."""
    excess: dict[str, Array]
    """By how much each of the engine's limits is passed."""
    notes: Notes

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape of the results."""
        return self.revolutions.shape

    @cached_property
    def limits_passed(self) -> Notes:
        """The names of the engine's limits that each row passes."""
        return Notes(Note(name, excess > _ROUNDING) for name, excess in self.excess.items())

    @property
    def allowed(self) -> Mask:
        """The rows that have a solution within the engine's limits."""
        return np.asarray(np.max(list(self.excess.values()), axis=0) <= _ROUNDING)

    @cached_property
    @np.errstate(all="ignore")
    def columns(self) -> dict[str, Array]:
        """The results under their public names, in the units that those end in."""
        wake, deduction, rotative = self.factors
        hull_efficiency = (1 - deduction) / (1 - wake)
        screw_speed = self.stern.pitch_ratio * self.stern.diameter * self.revolutions
        turning = np.where(self.revolutions == 0, np.inf, 2 * np.pi * self.revolutions)
        columns = {
            "speed_knots": self.speed / KNOT,
            "rpm": self.revolutions * MINUTE,
            "brake_power_kw": self.brake_power / KILO,
            "engine_load": self.engine_load,
            "engine_rpm": self.engine_rpm,
            "fuel_kg_h": self.fuel_kg_h,
            "resistance_kn": self.resistance / KILO,
            "effective_power_kw": self.resistance * self.speed / KILO,
            "advance_speed_knots": self.advance_speed / KNOT,
            "thrust_kn": self.thrust / KILO,
            "torque_knm": self.delivered_power / turning / KILO,
            "delivered_power_kw": self.delivered_power / KILO,
            "j": self.point.j,
            "kt": self.point.kt,
            "kq": self.point.kq,
            "wake_fraction": wake,
            "thrust_deduction": deduction,
            "open_water_efficiency": self.point.efficiency,
            "hull_efficiency": hull_efficiency,
            "relative_rotative_efficiency": rotative,
            "propulsive_efficiency": self.point.efficiency * hull_efficiency * rotative,
            "slip_percent": 100 * (1 - self.speed / screw_speed),
            "real_slip_percent": 100 * (1 - self.advance_speed / screw_speed),
        }
        return {name: value + np.zeros(self.shape) for name, value in columns.items()}


@np.errstate(all="ignore")
def run(ship: Ship, speed_knots: Real, *, pitch_ratio: Real | None = None, sea_margin: float | None = None) -> Running:
    """Solve the ship at speeds, with its own pitch and sea margin unless others are given. Arrays broadcast."""
    hull, propeller, engine, density = ship.hull, ship.propeller, ship.engine, ship.water.density
    speed = np.asarray(speed_knots * KNOT)
    pitch = propeller.pitch_ratio if pitch_ratio is None else pitch_ratio
    stern = Stern(ship.shafts, propeller.diameter_m, propeller.area_ratio, pitch)
    resistance = hull.resistance.resistance(hull.dimensions(ship.water), ship.water, speed)
    factors = hull.factors(ship.water, speed, stern)

    advance_speed = speed * (1 - factors.wake_fraction)
    calm_thrust = (resistance.total + ship.tow_force_kn * KILO) / (1 - factors.thrust_deduction) / ship.shafts
    margin = ship.sea_margin if sea_margin is None else sea_margin
    point, revolutions = _turn(propeller.curves(pitch), calm_thrust, margin, stern.diameter, advance_speed, density)

    at_rest = (speed == 0) & (calm_thrust == 0)
    revolutions = np.where(at_rest, 0.0, revolutions)
    thrust = np.where(at_rest, 0.0, loading.thrust_of(point.kt, revolutions, stern.diameter, density))
    open_water_power = np.where(at_rest, 0.0, loading.power_of(point.kq, revolutions, stern.diameter, density))
    delivered_power = open_water_power / factors.relative_rotative_efficiency
    brake_power = delivered_power / engine.transmission_efficiency
    engine_rpm = revolutions * MINUTE * engine.gear_ratio
    load = brake_power / (engine.rated_power_kw * KILO)

    unsolved = np.isnan(revolutions) & np.isfinite(calm_thrust)
    notes = [
        Note("the ship is at rest and the propeller stands still", at_rest),
        Note("at the bollard: no speed, so no efficiency", (speed == 0) & ~at_rest),
        Note("no solution: the series' curves give no such thrust with this propeller", unsolved),
        *resistance.notes,
        *propeller.family.notes(propeller.blades, stern.area_ratio, pitch),
        *_assumptions(ship),
    ]
    return Running(
        speed,
        resistance.total,
        stern,
        factors,
        advance_speed,
        thrust,
        point,
        revolutions,
        open_water_power,
        delivered_power,
        brake_power,
        engine_rpm,
        load,
        ship.shafts * engine.fuel_rate(load),
        engine.excess(engine_rpm, load),
        Notes(notes),
    )


def _turn(
    curves: Curves, calm_thrust: Array, sea_margin: float, diameter: Real, advance_speed: Array, density: float
) -> tuple[Point, Array]:
    """The operating point and the revolutions a second. They come from KT and KQ, since J is 0 at the bollard."""
    point = curves.solve(loading.thrust_and_diameter(calm_thrust, diameter, advance_speed, density))
    revolutions = np.sqrt(calm_thrust / loading.thrust_of(point.kt, 1.0, diameter, density))
    if sea_margin:
        power = (1 + sea_margin) * loading.power_of(point.kq, revolutions, diameter, density)
        point = curves.solve(loading.power_and_diameter(power, diameter, advance_speed, density))
        revolutions = np.cbrt(power / loading.power_of(point.kq, 1.0, diameter, density))
    return point, revolutions


def _assumptions(ship: Ship) -> list[Note]:
    """Notes on what the calculation had to supply itself."""
    hull = ship.hull
    missing = [name.replace("_", " ") for name in Factors._fields if getattr(hull, name) is None]
    return [
        Note(f"assumed: a usual {', '.join(missing)}", bool(missing)),
        Note("assumed: the resistance curve", "resistance_kn" in hull.resistance.assumed),
    ]


def predict(ship: Ship, speed_knots: ArrayLike | None = None) -> pd.DataFrame:
    """The rpm, power, thrust and efficiencies at each speed; by default at the ship's own.

    Resistance, effective power and fuel are for the ship, and the rest for one shaft. Resistance is that of calm water,
    while thrust includes the tow force and the sea margin. `notes` tells of a row that has no solution, lies outside a
    tested range, or is more than the engine allows.
    """
    expect("ship", ship, Ship)
    speeds = number_list("speed_knots", ship.speed_knots if speed_knots is None else speed_knots)
    running = run(ship, speeds)
    engine = (Note(f"engine: {limit.text}", limit.where) for limit in running.limits_passed)
    notes = Notes([*running.notes, *engine])
    notes.warn()
    return pd.DataFrame(running.columns | {"speed_knots": speeds, "notes": notes.column(running.shape)})

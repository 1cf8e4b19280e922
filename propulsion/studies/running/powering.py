"""The rpm and power that a speed needs, by KT/J² (Morita 1977, section 6.2.2)."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, cast

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ...engine.fuel import FUELS
from ...engine.model import Engine
from ...hull.method import Factors, Interaction, Resistance
from ...model.fields import number_list
from ...notes import Note, Notes
from ...numerics import Array, Mask, Real
from ...propeller.curves import Point
from ...propeller.operation import Operation, nozzle_share
from ...propeller.screw import Screw
from ...ship import Ship, checked
from ...units import KILO, KNOT, MINUTE
from ...waterjet.jet import Pumping
from .drives import Drive, Output, Propellers, as_operation, as_pumping, drive_of

_ROUNDING = 1e-9
CAVITATION = "cavitation"
EITHER_END = np.array([-1.0, 1.0])
"""The `miss` that gives both ends of the typical scatter."""


@dataclass(frozen=True)
class Running:
    """A ship running steadily, at an array of speeds or with an array of drives. In SI units, for one shaft."""

    speed: Array
    resistance: Resistance
    """Of the whole ship, in calm water."""
    drive: Drive
    interaction: Interaction
    """With the tow."""
    free_deduction: Real
    """The thrust deduction without it."""
    engine: Engine
    shafts: int
    advance_speed: Array
    needed_thrust: Array
    """In calm water."""
    calm: Output
    service: Output
    """With the sea margin."""
    delivered_power: Array
    brake_power: Array
    engine_rpm: Array
    engine_load: Array
    fuel_kg_h: Array
    """Of the whole ship."""
    excess: dict[str, Array]
    """By how much each of the engine's limits is passed."""

    @cached_property
    @np.errstate(all="ignore")
    def notes(self) -> Notes:
        """What is untested, and why a row has no solution. A search never asks for them."""
        drive, engine, thrust = self.drive, self.engine, self.needed_thrust
        asked, at_rest = thrust + self.advance_speed, self.speed == 0
        unsolved_calm = [] if self.calm is self.service else drive.notes(self.calm, asked)
        return Notes(
            [
                Note("the ship is at rest and the shaft stands still", at_rest & (thrust == 0)),
                Note("at the bollard: no speed, so no efficiency", at_rest & (thrust > 0)),
                *self.resistance.notes,
                *drive.notes(self.service, asked if self.calm is self.service else asked + 0 * self.calm.power),
                # Where calm water has no solution, the sea margin has nothing to start from.
                *(replace(note, where=note.where & np.isnan(self.calm.power)) for note in unsolved_calm),
                *self.interaction.notes,
                *engine.notes(self.engine_load, self.engine_rpm / engine.rated_rpm),
                *engine.limit_notes(self.excess),
            ]
        )

    @property
    def factors(self) -> Factors:
        """The propulsion factors."""
        return self.interaction.factors

    @property
    def screw(self) -> Screw:
        """The propeller. This and the next two raise `InputError` for another drive."""
        as_operation(self.service)
        return cast(Propellers, self.drive).screw

    @property
    def operation(self) -> Operation:
        """The propeller at work, in service."""
        return as_operation(self.service)

    @property
    def point(self) -> Point:
        """The propeller's point on its curves, in service."""
        return self.operation.point

    @property
    def pumping(self) -> Pumping:
        """The waterjet at work, in service."""
        return as_pumping(self.service)

    @property
    def revolutions(self) -> Array:
        """The propeller's revolutions a second, in service."""
        return self.service.revolutions

    @property
    def calm_engine_rpm(self) -> Array:
        """The engine's rpm without the sea margin."""
        return self.calm.revolutions * MINUTE * self.engine.gear_ratio

    @property
    def calm_load(self) -> Array:
        """The engine's load without the sea margin."""
        return self.engine_load * self.calm.power / np.where(self.service.power > 0, self.service.power, 1)

    @property
    def nozzle_share(self) -> Real:
        """The share of the thrust that a nozzle gives."""
        return nozzle_share(self.screw, self.operation)

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape of the results."""
        return self.revolutions.shape

    @property
    def beyond_ceiling(self) -> Array:
        """By what share the thrust that is needed passes the most that cavitation leaves at any rpm."""
        return np.fmax(self.drive.beyond_ceiling(self.calm), self.drive.beyond_ceiling(self.service))

    @property
    def limits(self) -> dict[str, Array]:
        """The engine's `excess`, and that over cavitation's ceiling."""
        return self.excess | {CAVITATION: self.beyond_ceiling + np.zeros(self.shape)}

    @cached_property
    def limits_passed(self) -> Notes:
        """The names of the engine's limits that each row passes."""
        return Notes(Note(name, excess > _ROUNDING) for name, excess in self.excess.items())

    @property
    def allowed(self) -> Mask:
        """The rows that have a solution within the engine's limits."""
        return np.asarray(np.max(list(self.excess.values()), axis=0) <= _ROUNDING)

    def _consumption(self) -> dict[str, Array]:
        """What the whole ship uses in a day, and over a nautical mile."""
        engine, knots = self.engine, np.where(self.speed > 0, self.speed / KNOT, np.nan)
        if engine.electric:
            drawn = self.shafts * self.brake_power / KILO / engine.motor_efficiency
            return {"input_power_kw": drawn, "energy_kwh_day": 24 * drawn, "energy_kwh_mile": drawn / knots}
        fuel, carbon = self.fuel_kg_h, FUELS[engine.fuel].carbon_factor
        return {
            "sfc_g_kwh": engine.sfc(self.engine_load, self.engine_rpm / engine.rated_rpm),
            "fuel_t_day": 24 * fuel / KILO,
            "fuel_kg_mile": fuel / knots,
            "co2_t_day": 24 * carbon * fuel / KILO,
            "co2_kg_mile": carbon * fuel / knots,
        }

    @cached_property
    @np.errstate(all="ignore")
    def columns(self) -> dict[str, Array]:
        """The results under their public names, in the units that those end in."""
        wake, deduction, rotative = self.factors
        hull_efficiency = (1 - deduction) / (1 - wake)
        turning = np.where(self.revolutions == 0, np.inf, 2 * np.pi * self.revolutions)
        columns = {
            "speed_knots": self.speed / KNOT,
            "rpm": self.revolutions * MINUTE,
            "brake_power_kw": self.brake_power / KILO,
            "engine_load": self.engine_load,
            "engine_rpm": self.engine_rpm,
            "fuel_kg_h": self.fuel_kg_h,
            "resistance_kn": self.resistance.total / KILO,
            "effective_power_kw": self.resistance.total * self.speed / KILO,
            "advance_speed_knots": self.advance_speed / KNOT,
            "thrust_kn": self.service.thrust / KILO,
            "torque_knm": self.delivered_power / turning / KILO,
            "delivered_power_kw": self.delivered_power / KILO,
            **self.drive.columns(self.service, self.speed, self.advance_speed),
            "wake_fraction": wake,
            "thrust_deduction": deduction,
            "hull_efficiency": hull_efficiency,
            "relative_rotative_efficiency": rotative,
            "propulsive_efficiency": self.drive.efficiency(self.service) * hull_efficiency * rotative,
            **self._consumption(),
        }
        zeros = np.zeros(self.shape)
        return {name: value + zeros for name, value in columns.items()}


def run(ship: Ship, speed_knots: Real, screw: Screw | None = None) -> Running:
    """Solve the ship at speeds, with its own drive unless other propellers are given. Arrays broadcast."""
    return run_with(Propellers(ship, screw) if screw else drive_of(ship), speed_knots)


class Demand(NamedTuple):
    """What the hull and its tow ask of one shaft in calm water."""

    resistance: Resistance
    interaction: Interaction
    free_deduction: Real
    advance_speed: Array
    thrust: Array


def demand_on(drive: Drive, speed: Array, miss: Real | None = None) -> Demand:
    """At speeds in m/s. With a `miss`, the resistance is higher by so many times its typical scatter."""
    ship = drive.ship
    tow = ship.tow_force_kn * KILO
    resistance, free = ship.resistance_at(speed), drive.interaction(speed)
    if miss is not None:
        resistance = replace(resistance, total=resistance.total * (1 + miss * resistance.scatter))
    interaction = ship.hull.with_tow(free, tow, resistance.total) if tow else free
    wake, deduction, _ = interaction.factors
    thrust = (resistance.total + tow) / (1 - deduction) / ship.shafts
    return Demand(resistance, interaction, free.factors.thrust_deduction, speed * (1 - wake), thrust)


@np.errstate(all="ignore")
def run_with(drive: Drive, speed_knots: Real, miss: Real | None = None) -> Running:
    """Solve a drive's ship at speeds. `miss` is as for `demand_on`."""
    ship, engine, speed = drive.ship, drive.ship.engine, np.asarray(speed_knots * KNOT)
    resistance, interaction, free_deduction, advance_speed, thrust = demand_on(drive, speed, miss)
    calm = drive.operate(advance_speed, thrust=thrust)
    service = drive.operate(advance_speed, power=(1 + ship.sea_margin) * calm.power) if ship.sea_margin else calm
    delivered_power = service.power / interaction.factors.relative_rotative_efficiency
    brake_power = delivered_power / engine.transmission_efficiency
    engine_rpm = service.revolutions * MINUTE * engine.gear_ratio
    load = brake_power / (engine.rated_power_kw * KILO)
    return Running(
        speed=speed,
        resistance=resistance,
        drive=drive,
        needed_thrust=thrust,
        interaction=interaction,
        free_deduction=free_deduction,
        engine=engine,
        shafts=ship.shafts,
        advance_speed=advance_speed,
        calm=calm,
        service=service,
        delivered_power=delivered_power,
        brake_power=brake_power,
        engine_rpm=engine_rpm,
        engine_load=load,
        fuel_kg_h=ship.shafts * engine.fuel_rate(load, engine_rpm / engine.rated_rpm),
        excess=engine.excess(engine_rpm, load),
    )


def predict(ship: Ship, speed_knots: ArrayLike | None = None) -> pd.DataFrame:
    """The rpm, power, thrust and efficiencies at each speed; by default at the ship's own.

    Resistance, effective power and fuel are for the ship, and the rest for one shaft. Resistance is that of calm water,
    while thrust includes the tow force and the sea margin. `notes` tells of a row that has no solution, lies outside a
    tested range, or is more than the engine allows.
    """
    checked(ship)
    speeds = number_list("speed_knots", ship.speed_knots if speed_knots is None else speed_knots)
    running = run(ship, speeds)
    engine = (Note(f"engine: {limit.text}", limit.where) for limit in running.limits_passed)
    notes = Notes([*running.notes, *engine])
    notes.warn()
    return pd.DataFrame(running.columns | {"speed_knots": speeds, "notes": notes.column(running.shape)})

"""What the studies ask of a drive, and how a propeller and a waterjet each answer. All in SI, for one shaft."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Protocol, Self

import numpy as np

from ...errors import InputError
from ...hull.method import Factors, Interaction, Stern
from ...notes import Note
from ...numerics import Array, Real
from ...propeller import cavitation, geometry
from ...propeller.breakdown import CAP, sigma_at
from ...propeller.operation import Operation, nozzle_share, operate, turn
from ...propeller.screw import Screw
from ...propeller.series import SERIES
from ...ship import Ship
from ...waterjet.jet import Jet, Pumping, system_efficiency
from .clearance import clearance_notes
from .limit_search import best_setting, end_notes

THRUST_LOSS = "cavitation would cut the thrust at this loading, and that loss is not counted"
NEAR_THE_CAP = "cavitation would cut the thrust at this loading, which is not counted below the borrowed cap"
BEYOND_CEILING = "no solution: cavitation breaks the thrust down, and no rpm gives what is needed"


class Output(Protocol):
    """A drive at work. Its power is that which it would take in a uniform stream."""

    @property
    def revolutions(self) -> Array: ...
    @property
    def thrust(self) -> Array: ...
    @property
    def power(self) -> Array: ...


class Drive(ABC):
    """A ship's drive, or an array of drives that differ from it."""

    ship: Ship

    @abstractmethod
    def interaction(self, speed: Array) -> Interaction:
        """The propulsion factors."""

    @abstractmethod
    def operate(self, inflow: Array, *, thrust: Real | None = None, power: Real | None = None) -> Output:
        """Give a thrust, or absorb a power."""

    @abstractmethod
    def turn(self, inflow: Array, revolutions: Real) -> Output:
        """Run at given revolutions."""

    @abstractmethod
    def efficiency(self, output: Output) -> Array:
        """Thrust power over the power that it takes."""

    @abstractmethod
    def columns(self, output: Output, speed: Array, inflow: Array) -> dict[str, Real]:
        """The results that only this kind of drive has, under their public names."""

    @abstractmethod
    def notes(self, output: Output, asked: Array) -> list[Note]:
        """What is untested, and why there is no solution where `asked` is a number."""

    def beyond_ceiling(self, output: Output) -> Real:
        """By what share the thrust that was asked passes the most that any revolutions give."""
        return -1.0

    @property
    def shape(self) -> tuple[int, ...]:
        """That of the array of drives."""
        return ()

    def adjusted(self, merit: Callable[["Drive"], Array], shape: tuple[int, ...] = ()) -> tuple[Self, list[Note]]:
        """The drive with whatever can be changed under way set to the highest merit."""
        return self, []

    def fit_to(self, ship: Ship) -> None:
        """Give a ship this drive's setting."""

    def check_bollard(self) -> None:
        """Raise `InputError` if nothing is known of the drive at rest."""


@dataclass(frozen=True)
class Propellers(Drive):
    """Screw propellers."""

    ship: Ship
    screw: Screw
    past_ceiling: bool = False
    """For a search: see `operation.operate`."""

    def interaction(self, speed: Array) -> Interaction:
        ship, screw = self.ship, self.screw
        stern = Stern(ship.shafts, screw.diameter, screw.area_ratio, screw.pitch_ratio)
        return ship.hull.interaction(ship.water, speed, stern)

    def operate(self, inflow: Array, *, thrust: Real | None = None, power: Real | None = None) -> Operation:
        return operate(self.screw, self.ship.water, inflow, thrust=thrust, power=power, past_ceiling=self.past_ceiling)

    def beyond_ceiling(self, output: Output) -> Real:
        return as_operation(output).beyond

    def turn(self, inflow: Array, revolutions: Real) -> Operation:
        return turn(self.screw, self.ship.water, inflow, revolutions)

    def efficiency(self, output: Output) -> Array:
        return as_operation(output).point.efficiency

    def columns(self, output: Output, speed: Array, inflow: Array) -> dict[str, Real]:
        operation, screw = as_operation(output), self.screw
        point, screw_speed = operation.point, screw.pitch_ratio * screw.diameter * output.revolutions
        columns: dict[str, Real] = {
            "j": point.j,
            "kt": point.kt,
            "kq": point.kq,
            "open_water_efficiency": point.efficiency,
            "slip_percent": 100 * (1 - speed / screw_speed),
            "real_slip_percent": 100 * (1 - inflow / screw_speed),
            "pitch_ratio": screw.pitch_ratio,
            "pitch_angle_deg": self.ship.propeller.angle_at(screw.pitch_ratio),
            "thrust_loss_percent": 100 * operation.lost + 0 * output.thrust,
        }
        if screw.series.ducted:
            columns["nozzle_share"] = nozzle_share(screw, operation)
        return columns | ({} if operation.reynolds is None else {"reynolds_number": operation.reynolds})

    def notes(self, output: Output, asked: Array) -> list[Note]:
        beyond = np.greater(self.beyond_ceiling(output), 0)
        unsolved = np.isnan(output.thrust) & (asked == asked) & ~beyond
        used = getattr(self.ship.hull.resistance, "calibrated_with", "")
        other = f"the resistance was calibrated with the series {used}, and may only be retraced with that one"
        changed = bool(used) and SERIES.get(used) is not self.screw.series
        operation, screw = as_operation(output), self.screw
        reynolds = screw.reynolds_number(self.ship.water, operation.advance_speed, operation.revolutions)
        return [
            Note(BEYOND_CEILING, beyond),
            Note("no solution: this propeller's curves give no such thrust", unsolved),
            *clearance_notes(self.ship, screw.diameter),
            *self._on_breakdown(operation),
            Note(other, changed, out_of_range=True),
            *screw.notes(operation.point.j),
            screw.scale_note(reynolds),
        ]

    def _on_breakdown(self, operation: Operation) -> list[Note]:
        """A series with losses of its own tells of them where they begin. For the others a rule of thumb does."""
        screw, water, j = self.screw, self.ship.water, operation.point.j
        pressure = cavitation.pressure_above_vapour(
            self.ship.propeller.immersion_m, water.density, water.vapour_pressure
        )
        area = geometry.projected_area(screw.diameter, screw.area_ratio, screw.pitch_ratio)
        loading = cavitation.loading_over_sigma(operation.thrust * (1 - nozzle_share(screw, operation)), pressure, area)
        heavy, losing = loading >= cavitation.THRUST_LOSS_BEGINS, np.greater(operation.lost, 0)
        if screw.immersion is None:
            return [Note(THRUST_LOSS, heavy, out_of_range=True)]
        if not np.any(heavy | losing):
            return []
        sigma = sigma_at(j, pressure, operation.revolutions, screw.diameter, water.density)
        kt = operation.point.kt / (1 - operation.lost)
        near = heavy & ~losing & ~screw.breakdown.is_tested(j, sigma, kt)
        on_cap = np.greater(loading, CAP * (1 - 1e-6))
        return [Note(NEAR_THE_CAP, near & ~on_cap, out_of_range=True), *screw.loss_notes(j, sigma, kt, losing | on_cap)]

    @property
    def shape(self) -> tuple[int, ...]:
        return np.shape(self.screw.pitch_ratio)

    def adjusted(self, merit: Callable[[Drive], Array], shape: tuple[int, ...] = ()) -> tuple[Self, list[Note]]:
        propeller = self.ship.propeller
        if not propeller.controllable_pitch:
            return self, []

        def turned(pitch: Array) -> Any:
            return type(self)(self.ship, propeller.screw(pitch_ratio=pitch))

        pitch = best_setting(propeller, lambda pitch: merit(turned(pitch)), propeller.settings, shape)
        return turned(pitch), end_notes(propeller, pitch)

    def fit_to(self, ship: Ship) -> None:
        ship.propeller.turn_to(float(self.screw.pitch_ratio))

    def check_bollard(self) -> None:
        propeller = self.ship.propeller
        least = float(propeller.family.least_j(propeller.area_ratio))
        if least > 0 and not (propeller.table and propeller.table.span[0] == 0):
            raise InputError(
                f"The {propeller.family.title} series has no data at J = 0 (it begins at J = {least:.2g}), so it gives "
                "no pull. Choose another series, or give an open-water table that begins at J = 0."
            )


@dataclass(frozen=True)
class Jets(Drive):
    """Waterjets."""

    ship: Ship
    jet: Jet

    def interaction(self, speed: Array) -> Interaction:
        return self.ship.hull.given_or(Factors(0.0, 0.0, 1.0), speed)

    def operate(self, inflow: Array, *, thrust: Real | None = None, power: Real | None = None) -> Pumping:
        return self.jet.operate(self.ship.water, inflow, thrust=thrust, power=power)

    def turn(self, inflow: Array, revolutions: Real) -> Pumping:
        return self.jet.turn(self.ship.water, inflow, revolutions)

    def efficiency(self, output: Output) -> Array:
        pumping = as_pumping(output)
        return system_efficiency(pumping.jet_speed, pumping.inflow, pumping.head) * pumping.efficiency

    def columns(self, output: Output, speed: Array, inflow: Array) -> dict[str, Real]:
        pumping, moving = as_pumping(output), np.where(inflow > 0, inflow, np.nan)
        return {
            "flow_m3_s": pumping.flow,
            "jet_speed_m_s": pumping.jet_speed,
            "head_m": pumping.head,
            "npsh_m": pumping.npsh,
            "suction_specific_speed": pumping.suction_specific_speed,
            "cavitation_margin": 1 - pumping.suction_specific_speed / self.ship.waterjet.suction_limit,
            "flow_coefficient": pumping.q,
            "head_coefficient": pumping.psi,
            "jet_speed_ratio": pumping.jet_speed / moving,
            "inlet_velocity_ratio": pumping.flow / (self.ship.waterjet.inlet_area_m2 * moving),
            "ideal_efficiency": 2 * inflow / (inflow + pumping.jet_speed),
            "system_efficiency": system_efficiency(pumping.jet_speed, inflow, pumping.head),
            "pump_efficiency": pumping.efficiency,
        }

    def notes(self, output: Output, asked: Array) -> list[Note]:
        pumping, limit = as_pumping(output), self.ship.waterjet.suction_limit
        breaks_down = f"the suction specific speed is above the pump's limit of {limit:g}, so its head would break down"
        choked = Note(
            "the inlet is smaller than the nozzle, and would lose more than is given",
            self.jet.nozzle_area > self.ship.waterjet.inlet_area_m2,
            out_of_range=True,
        )
        return [
            *self.jet.notes(pumping),
            choked,
            Note(breaks_down, pumping.suction_specific_speed > limit, out_of_range=True),
        ]


def as_operation(output: Output) -> Operation:
    """The output of a propeller."""
    if not isinstance(output, Operation):
        raise InputError("This study is of a propeller, and means nothing for a waterjet.")
    return output


def as_pumping(output: Output) -> Pumping:
    """The output of a waterjet."""
    if not isinstance(output, Pumping):
        raise InputError("This study is of a waterjet, and means nothing for a propeller.")
    return output


_DRIVES: dict[str, Callable[[Ship], Drive]] = {
    "propeller": lambda ship: Propellers(ship, ship.propeller.screw()),
    "waterjet": lambda ship: Jets(ship, ship.waterjet.jet()),
}


def drive_of(ship: Ship) -> Drive:
    """A ship's own drive, as it is set."""
    return _DRIVES[ship.drive](ship)

"""How one ship runs as it is, each part computed once and only when asked for.

Another study adds nothing here. It writes a function of an assessment, and marks it with `answers.once`.
"""

from functools import cached_property
from typing import Any

import numpy as np

from ..answers import Answer, attempt
from ..hull.method import Factors, Resistance
from ..notes import Notes
from ..numerics import Array, multiples, round_step, widen
from ..ship import Ship, checked
from ..units import GRAVITY, KILO, KNOT
from .running.blade_checks import allowable_stress_mpa, root_stress_mpa
from .running.blade_thickness import rake_in_use
from .running.cavitation import BurrillCheck, keller_k
from .running.drives import drive_of
from .running.duty_point import DutyPoint, at_duty
from .running.matching import CalmPoint, at_rated_power
from .running.powering import EITHER_END, Running, run, run_with
from .running.resistance import resistance_columns
from .running.top_speed import TopSpeed, usable_top_speed
from .running.towing import Tow, free_speed, tow

_NEARLY_RATED = 0.98


class Assessment:
    """The results for a ship as it is now. Make a new one when the ship changes, or give it a copy."""

    def __init__(self, ship: Ship) -> None:
        self.ship = ship
        self.results: dict[object, Any] = {}
        """Those of other studies."""

    @cached_property
    def running(self) -> Running:
        """The ship at its own speed."""
        return run(self.ship, self.ship.speed_knots)

    @cached_property
    def cavitation(self) -> BurrillCheck:
        """Its place on Burrill's diagram."""
        return BurrillCheck.of_ship(self.ship, self.running)

    @cached_property
    def at_rated_power(self) -> CalmPoint:
        """Where it takes the rated power, in calm water."""
        return at_rated_power(self.running.drive)

    @cached_property
    def useless_at_rated_power(self) -> Notes:
        """Why its resistance is of no use there, if it is not."""
        found = self.ship.resistance_at(self.at_rated_power.speed_knots * KNOT)
        return found.notes.of_level("bad")

    @cached_property
    def capped_load(self) -> float | None:
        """The share of the rated power at which the thrust meets cavitation's ceiling, if it does before the rating."""
        point = self.at_rated_power
        if not point.load < _NEARLY_RATED:
            return None
        faster = run(self.ship, 1.01 * point.speed_knots)
        return float(point.load) if faster.drive.beyond_ceiling(faster.calm) > 0 else None

    @property
    def light_running_margin(self) -> float:
        """At the rated power; or by the cube law from cavitation's ceiling, where that comes first."""
        return np.nan if self.useless_at_rated_power else float(self.at_rated_power.light_running_margin)

    @property
    def headline(self) -> dict[str, float]:
        """The figures to show in large type: none, where the result is of no use."""
        return {} if self.running.notes.of_level("bad") else self.figures

    @cached_property
    def figures(self) -> dict[str, float]:
        """Its key figures by name, NaN where there is no solution."""
        running = self.running
        figures = {name: float(value) for name, value in running.columns.items()} | {
            "efficiency": float(running.drive.efficiency(running.service)),
            "light_running_margin": np.nan if self.capped_load else self.light_running_margin,
            "engine_margin": 1 - float(running.engine_load),
            "sea_margin": self.ship.sea_margin,
        }
        return figures | self._on_charts() if self.ship.propulsor.has_pitch else figures

    def _on_charts(self) -> dict[str, float]:
        check, point = self.cavitation, self.duty_point
        return {
            "required_area_ratio": check.area_to_have,
            "cavitation_margin": 1 - check.required_area_ratio() / self.ship.propeller.area_ratio,
            "bp": point.bp if point else np.nan,
            "delta": point.delta if point else np.nan,
        }

    @cached_property
    def duty_point(self) -> DutyPoint | None:
        """Its place on the Bp chart, which has none for a ship that makes no way."""
        running = self.running
        if not running.point.j > 0:
            return None
        return at_duty(
            running.point,
            self.ship.propeller.pitch_ratio,
            float(running.revolutions),
            float(running.advance_speed),
            self.ship.water.density,
        )

    @cached_property
    def power_range_kw(self) -> tuple[float, float] | None:
        """The brake power with the resistance at either end of its typical scatter, if it has any."""
        if not np.any(self.running.resistance.scatter):
            return None
        low, high = run_with(self.running.drive, self.ship.speed_knots, EITHER_END).brake_power / KILO
        return (float(low), float(high)) if high > 1.001 * low else None

    @cached_property
    def root_stress_mpa(self) -> float:
        """An estimate of the stress at the blade's root."""
        return root_stress_mpa(self.running)

    @cached_property
    def over_speed(self) -> Running:
        """The ship over the speeds that its resistance curve covers, and round its own."""
        speed = max(self.ship.speed_knots, 1.0)
        low, high = self.ship.hull.resistance.speeds() or (0.5 * speed, 1.15 * speed)
        low, high = min(low, 0.85 * speed), max(min(high, 2 * speed + 1), 1.05 * speed)
        low, high = widen(low, high, round_step(high, 25))
        return run(self.ship, multiples(low, high, round_step(high - low, 130)))

    @cached_property
    def hull_figures(self) -> dict[str, float]:
        """The resistance at its own speed, with the components and whatever else the method gives."""
        columns = resistance_columns(self.running.resistance, np.asarray(self.ship.speed_knots))
        return {name: float(value) for name, value in columns.items()}

    @cached_property
    def resistance_over_speed(self) -> tuple[Array, Resistance]:
        """Speeds in knots from rest to beyond its own, and the resistance at them."""
        hull = self.ship.hull
        usual = 0.12 * (GRAVITY * hull.length_m) ** 0.5 / KNOT
        top = max(1.2 * self.ship.speed_knots, (hull.resistance.speeds() or (0, usual))[1])
        knots = np.linspace(0, widen(top, top, round_step(top, 10))[1], 61)
        return knots, self.ship.resistance_at(knots * KNOT)

    @cached_property
    def from_rest(self) -> Running:
        """The ship from near rest to beyond the speed at which its engine gives rated power."""
        load, speed = float(self.running.engine_load), max(self.ship.speed_knots, 1.0)
        top = speed * float(np.clip(1.5 / load**0.5, 1.1, 6)) if load > 0 else 30.0
        return run(self.ship, np.linspace(0, top, 101))

    @cached_property
    def top_speed(self) -> Answer[TopSpeed]:
        """The highest speed that the engine can hold."""
        return usable_top_speed(self.ship)

    @cached_property
    def as_set(self) -> Answer[TopSpeed]:
        """The top speed with the pitch as it is set."""
        return usable_top_speed(self.ship, hold_pitch=True) if self.ship.controllable_pitch else self.top_speed

    @cached_property
    def at_full_throttle(self) -> Answer[TopSpeed]:
        """The top speed in calm water with the pitch as it is set, as an owner would see it."""
        return usable_top_speed(self.ship.copy(sea_margin=0), hold_pitch=True)

    @cached_property
    def free_speed_knots(self) -> float:
        """Its top speed in calm water with nothing in tow."""
        return free_speed(self.ship)

    @cached_property
    def towing(self) -> Answer[Tow]:
        """The pull from the bollard to the free speed, and last at the ship's own speed."""
        return attempt(self._tow)

    def _tow(self) -> Tow:
        drive_of(checked(self.ship)).check_bollard()
        return tow(self.ship, np.append(np.linspace(0, self.free_speed_knots, 21), self.ship.speed_knots))

    @cached_property
    def estimates(self) -> dict[str, float]:
        """The values in use for the ship's inputs that may be left empty."""
        ship = self.ship
        return {
            **ship.hull.resistance.estimates(ship.hull.dimensions(ship.water, ship.shafts)),
            **{name: self.figures[name] for name in Factors._fields},
            "thrust_deduction": float(self.running.free_deduction),
            "scatter_percent": 100 * float(self.running.resistance.scatter) or np.nan,
            "design_pitch_ratio": ship.propeller.pitch_ratio,
            "allowable_stress_mpa": allowable_stress_mpa(ship),
            "rake_deg": rake_in_use(ship.propeller),
            "keller_allowance": keller_k(ship.propeller, ship.shafts),
            "best_sfc_g_kwh": ship.engine.best_sfc,
            "density_kg_m3": ship.water.density,
            "viscosity_m2_s": ship.water.viscosity,
        }

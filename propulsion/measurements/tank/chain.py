"""The tank tests that a ship carries, each analysed once and only when it is asked for."""

from functools import cached_property

import numpy as np
import pandas as pd

from ...errors import InputError
from ...hull.curve import ResistanceCurve
from ...hull.holtrop import Holtrop
from ...model.fields import Frozen
from ...notes import Notes
from ...numerics import Array
from ...propeller.table import OpenWaterTable
from ...ship import Ship
from ...units import KNOT
from ...water import Water
from .in_wake import InWake
from .open_water import OpenWaterTest, open_water_test
from .resistance import ResistanceTest, resistance_test, ship_columns
from .self_propulsion import FrictionJet, LoadVariation, at_ship_loading, factors, friction_jet, load_variation
from .to_ship import Extrapolation, three_ways
from .wake import Wake, wake_of


def _frame(table: Frozen | None, what: str) -> pd.DataFrame:
    if table is None:
        raise InputError(f"This step needs {what}. Bring the table in, and it goes on from there.")
    return table.frame()


class Chain:
    """A step that lacks its table raises `InputError`, which names it."""

    def __init__(self, ship: Ship) -> None:
        if ship.tank is None:
            raise InputError("The ship has no tank tests.")
        self.ship, self.record = ship, ship.tank
        self.water = Water(kind="fresh", temperature_c=self.record.temperature_c)
        self.diameter = ship.propeller.diameter_m / self.record.scale

    @cached_property
    def estimates(self) -> dict[str, float]:
        """The model's sizes where none are given: the ship's, scaled down."""
        hull, scale = self.ship.hull, self.record.scale
        method = hull.resistance if isinstance(hull.resistance, Holtrop) else Holtrop()
        area = method.estimates(hull.dimensions(self.ship.water)).get("wetted_area_m2", np.nan)
        return {"model_length_m": hull.length_m / scale, "model_wetted_area_m2": area / scale**2}

    @cached_property
    def open_water(self) -> OpenWaterTest:
        """The open-water test."""
        record = self.record
        runs = _frame(record.open_water_runs, "the readings of an open-water test")
        return open_water_test(
            runs, self.diameter, self.water, record.idle_torque_nm, record.hub_drag_n, record.pod_drag_n
        )

    @cached_property
    def curves(self) -> OpenWaterTable:
        """The model propeller's curves: the faired test, or else a table of coefficients."""
        if self.record.open_water_runs:
            return self.open_water.table
        return OpenWaterTable.of(
            _frame(self.record.open_water, "the model's open-water test, as readings or as KT and KQ")
        )

    @cached_property
    def resistance(self) -> ResistanceTest:
        """The resistance test. A self-propulsion test's own column of resistance can stand in for it."""
        record = self.record
        towed = record.propulsion_runs if record.propulsion_runs and "resistance_n" in record.propulsion_runs else None
        length, area = (getattr(record, name) or estimate for name, estimate in self.estimates.items())
        if np.isnan(area):
            raise InputError("The hull's dimensions give no wetted area. Give the model's own.")
        return resistance_test(
            _frame(record.resistance_runs or towed, "a resistance test"), length, area, self.water, record
        )

    def terms(self, speed: Array) -> dict[str, Array]:
        """The extrapolation of resistance, at model speeds."""
        return self.resistance.scaled(speed, self.record, self.ship.water)

    @cached_property
    def full_scale(self) -> pd.DataFrame:
        """The ship's resistance at the speed of each run."""
        return pd.DataFrame(
            ship_columns(self.terms(np.unique(self.resistance.columns["speed_m_s"][self.resistance.kept])))
        )

    def with_resistance(self) -> Ship:
        """A copy of the ship with that curve."""
        ship = self.ship.copy()
        ship.hull.resistance = ResistanceCurve.of(self.full_scale)
        return ship

    @cached_property
    def propulsion(self) -> tuple[dict[str, Array], Notes]:
        """Each run of the self-propulsion test. Without a resistance of its own, it takes the resistance test's."""
        runs = _frame(self.record.propulsion_runs, "a self-propulsion test")
        if "resistance_n" not in runs and "speed_m_s" in runs:
            test, speed = self.resistance, runs["speed_m_s"].to_numpy(float)
            runs["resistance_n"] = (
                self.water.density / 2 * test.wetted_area_m2 * speed**2 * test.total_coefficient(speed)
            )
        return factors(runs, self.curves, self.diameter, self.water, self.ship.shafts, self.record)

    @cached_property
    def ship_point(self) -> dict[str, float]:
        """The self-propulsion test at the ship's loading, and at the speed nearest to the ship's."""
        rows = at_ship_loading(self.propulsion[0], lambda speed: self.terms(speed)["F_D"])
        terms = self.terms(rows["speed_m_s"])
        row = int(np.abs(terms["V_S"] / KNOT - self.ship.speed_knots).argmin())
        point = {name: float(values[row]) for name, values in rows.items()}
        return point | {
            "friction_correction_n": float(terms["F_D"][row]),
            "friction_ratio": float(terms["C_FS"][row] / terms["C_FM"][row]),
        }

    @cached_property
    def at_that_speed(self) -> pd.DataFrame:
        """The runs at the speed of `ship_point`."""
        runs = pd.DataFrame(self.propulsion[0])
        return runs[(runs["speed_m_s"] / float(self.ship_point["speed_m_s"]) - 1).abs() < 0.01]

    @cached_property
    def load_variation(self) -> LoadVariation | None:
        """The load-varying test at that speed, if there was one."""
        runs, correction = self.at_that_speed, self.ship_point["friction_correction_n"]
        varied = np.ptp(runs["tow_force_n"].to_numpy()) > 0.05 * runs["resistance_n"].mean()
        return load_variation(runs, friction_correction_n=correction, shafts=self.ship.shafts) if varied else None

    @cached_property
    def jet(self) -> FrictionJet:
        """The jet, for each propeller, that would supply the friction correction."""
        point = self.ship_point
        return friction_jet(
            friction_correction_n=max(point["friction_correction_n"], 0) / self.ship.shafts,
            speed_m_s=point["speed_m_s"],
            diameter_m=self.diameter,
            wake_fraction=self.wake.nominal_wake_fraction if self.record.survey else point["wake_fraction"],
            water=self.water,
        )

    @cached_property
    def wake(self) -> Wake:
        """The model's wake."""
        return wake_of(_frame(self.record.survey, "a wake survey"), self.ship.propeller)

    @cached_property
    def scaled_wake(self) -> Wake | None:
        """The ship's wake, if a self-propulsion test gives the thrust deduction that scaling needs."""
        if not self.record.propulsion_runs:
            return None
        return self.wake.scaled(self.ship_point["friction_ratio"], self.ship_point["thrust_deduction"])

    @cached_property
    def in_wake(self) -> InWake:
        """The model's propeller in it, at the J of the self-propulsion test if there is one."""
        return self.wake.on_propeller(self.ship_point["j"] if self.record.propulsion_runs else None)

    @cached_property
    def extrapolation(self) -> Extrapolation:
        """The three ways to the ship."""
        wake = self.wake if self.record.survey else None
        return three_ways(self.resistance, self.propulsion[0], self.curves, self.ship, self.record, wake)

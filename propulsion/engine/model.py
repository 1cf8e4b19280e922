"""The engine's inputs."""

import numpy as np

from ..fields import Count, Interval, Quantity
from ..model import Model
from ..numerics import Array
from ..units import KILO
from .fuel import part_load_factor, usual_best_point
from .limits import continuous_load


class Engine(Model):
    """The engine of one shaft, with its gearbox."""

    rated_power_kw = Quantity(
        2600.0, bounds=(1e-3, 2e5), step=10, label="Rated power", doc="Maximum continuous brake power, for one shaft."
    )
    rated_rpm = Quantity(300.0, bounds=(10, 30000), step=1, label="Rated rpm", doc="The engine's, at rated power.")
    gear_ratio = Quantity(1.0, bounds=(0.1, 100), step=0.01, label="Gear ratio", doc="Engine rpm over propeller rpm.")
    transmission_efficiency = Quantity(
        0.97,
        bounds=(0.3, 1),
        softbounds=(0.85, 1),
        step=0.005,
        label="Transmission eff.",
        doc="Delivered over brake power: what the gearbox and the shaft bearings leave.",
    )
    design_load = Quantity(
        1.0,
        bounds=(0.05, 1),
        softbounds=(0.5, 1),
        step=0.01,
        label="Design load",
        doc="The share of rated power that the ship is designed to use.",
    )
    overspeed_ratio = Quantity(
        1.04,
        bounds=(1, 1.5),
        softbounds=(1, 1.15),
        step=0.005,
        label="Overspeed limit",
        doc="The highest continuous rpm over the rated rpm.",
    )
    barred_rpm = Interval(
        None, label="Barred range", doc="Engine speeds that torsional vibration forbids, such as 170-210."
    )
    best_sfc_g_kwh = Quantity(
        None,
        bounds=(50, 1000),
        softbounds=(140, 260),
        step=1,
        label="Best fuel rate",
        doc="Specific fuel consumption at its best point, near 78 % load. Empty means the IMO's fleet average.",
    )
    cylinders = Count(
        None, bounds=(1, 24), softbounds=(1, 16), label="Cylinders", doc="To warn of resonance with the blades."
    )

    @property
    def best_sfc(self) -> float:
        """The best-point consumption in use, given or usual, in g/kWh."""
        return self.best_sfc_g_kwh or usual_best_point(self.rated_rpm)

    def fuel_rate(self, load: Array) -> Array:
        """Fuel burnt at a share of rated power, in kg/h."""
        return self.best_sfc * part_load_factor(load) * load * self.rated_power_kw / KILO

    def excess(self, engine_rpm: Array, load: Array) -> dict[str, Array]:
        """How far each limit is passed, as a share of the rating. It is negative within the limit."""
        speed = engine_rpm / self.rated_rpm
        excess = {
            "overspeed": speed - self.overspeed_ratio,
            # Above rated speed the power limit is met first, and rated torque only after it.
            "too much torque": load - np.where(speed < 1, continuous_load(speed), speed),
            "too much power": load - 1,
        }
        if self.barred_rpm:
            low, high = self.barred_rpm
            excess["barred range"] = np.minimum(engine_rpm - low, high - engine_rpm) / self.rated_rpm
        return excess

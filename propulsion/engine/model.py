"""The engine's inputs."""

from collections.abc import Mapping

import numpy as np

from ..model import Model
from ..model.fields import Choice, Count, Interval, OptionalPart, Quantity
from ..notes import Note
from ..numerics import Array, Real
from ..units import KILO, MINUTE
from .fuel import BUILT, FUELS, FuelCurve, part_load_factor
from .fuel_map import FuelMap
from .limits import AT_RATED_POWER, EngineLimits, high_speed_share, rated_torque_load, two_stroke_load

TRIAL_INPUTS = (
    "least_exhaust_temperature_c",
    "greatest_exhaust_temperature_c",
    "greatest_peak_pressure_mpa",
    "surge_rpm",
    "mechanical_efficiency",
    "bore_mm",
    "stroke_mm",
)
"""The inputs that only the analysis of a pitch trial uses."""


class Engine(Model):
    """The engine or motor of one shaft, with its gearbox."""

    kind = Choice(
        "two-stroke",
        {"two-stroke": "Two-stroke diesel", "four-stroke": "Four-stroke diesel", "electric": "Electric motor"},
        label="Kind",
        doc="With the rated rpm it sets the assumed load diagram, unless the engine has corner points of its own.",
    )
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
        bounds=(1, 4),
        softbounds=(1, 1.15),
        step=0.005,
        label="Overspeed limit",
        doc="The highest continuous rpm over the rated rpm. Corner points of the engine's own replace it.",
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

    fuel = Choice("mdo", {name: fuel.title for name, fuel in FUELS.items()}, label="Fuel", doc="It sets the CO₂ too.")
    built = Choice("from-2001", BUILT, label="Built", doc="It sets the fleet average of consumption.")
    motor_efficiency = Quantity(
        0.95,
        bounds=(0.3, 1),
        softbounds=(0.8, 1),
        label="Motor efficiency",
        doc="Of an electric motor with its converter: brake power over the power that it draws.",
    )
    lowest_rpm = Quantity(None, bounds=(1, 30000), label="Idle rpm", doc="The lowest that the engine can run at.")
    bore_mm = Quantity(None, bounds=(10, 2000), label="Bore", doc="Of a cylinder, for the mean effective pressure.")
    stroke_mm = Quantity(None, bounds=(10, 5000), label="Stroke", doc="Of a piston, for the mean effective pressure.")
    mechanical_efficiency = Quantity(
        0.85, bounds=(0.3, 1), softbounds=(0.6, 1), label="Mechanical eff.", doc="Brake power over indicated power."
    )
    surge_rpm = Quantity(
        None, bounds=(1, 30000), label="Surge below", doc="The engine's rpm under which its turbocharger surges."
    )
    least_exhaust_temperature_c = Quantity(
        None, bounds=(50, 900), softbounds=(150, 450), label="Least exhaust", doc="A cooler one means dirty combustion."
    )
    greatest_exhaust_temperature_c = Quantity(
        None, bounds=(50, 900), softbounds=(250, 600), label="Greatest exhaust", doc="What the valves can stand."
    )
    greatest_peak_pressure_mpa = Quantity(
        None, bounds=(0.5, 50), softbounds=(3, 25), label="Greatest pressure", doc="The peak in a cylinder."
    )
    limits = OptionalPart(EngineLimits, label="Load diagram", doc="The engine's own corner points.")
    shop_test = OptionalPart(FuelCurve, label="Shop test", doc="The engine's own consumption over load.")

    fuel_map = OptionalPart(FuelMap, label="Fuel map", doc="Consumption over rpm and load. It replaces a shop test.")

    def unused(self) -> list[str]:
        unused = ["fuel", "cylinders", *TRIAL_INPUTS] if self.electric else ["motor_efficiency"]
        own_consumption = bool(self.electric or self.shop_test or self.fuel_map)
        return unused + ["overspeed_ratio"] * bool(self.limits) + ["built", "best_sfc_g_kwh"] * own_consumption

    @property
    def swept_volume(self) -> float | None:
        """Of all cylinders, in m³, if their sizes are given."""
        if not (self.cylinders and self.bore_mm and self.stroke_mm):
            return None
        return self.cylinders * np.pi / 4 * (self.bore_mm / KILO) ** 2 * self.stroke_mm / KILO

    def mean_pressure(self, power_kw: Array, engine_rpm: Array) -> Array:
        """The mean effective pressure in kPa. A four-stroke's cylinder works on every second turn."""
        cycles = engine_rpm / MINUTE / (2 if self.kind == "four-stroke" else 1)
        return power_kw / ((self.swept_volume or np.nan) * cycles)

    @property
    def electric(self) -> bool:
        """Whether it is an electric motor, which burns nothing itself."""
        return self.kind == "electric"

    @property
    def consumes(self) -> str:
        """The name of the result that says what running costs."""
        return "input_power_kw" if self.electric else "fuel_kg_h"

    @property
    def best_sfc(self) -> float:
        """The best-point consumption in use without a shop test, given or usual, in g/kWh."""
        return self.best_sfc_g_kwh or FUELS[self.fuel].usual_best_point(self.rated_rpm, self.built)

    def sfc(self, load: Array, speed: Array) -> Array:
        """Specific fuel consumption at shares of rated power and speed, in g/kWh."""
        if self.electric:
            return 0 * load
        if self.fuel_map:
            return self.fuel_map.at(load, speed, self.rated_power_kw, self.rated_rpm)[0]
        if self.shop_test:
            return self.shop_test.sfc(load, self.rated_power_kw, FUELS[self.fuel])
        return self.best_sfc * part_load_factor(load)

    def fuel_rate(self, load: Array, speed: Array) -> Array:
        """Fuel burnt at shares of rated power and speed, in kg/h."""
        return self.sfc(load, speed) * load * self.rated_power_kw / KILO

    def notes(self, load: Array, speed: Array) -> list[Note]:
        """Where the consumption is extrapolated."""
        if self.fuel_map and not self.electric:
            outside = self.fuel_map.at(load, speed, self.rated_power_kw, self.rated_rpm)[1]
            return [Note("the rpm and load are outside the fuel map", outside & (load > 0), True)]
        if self.electric or not self.shop_test:
            return []
        loads = self.shop_test.points(self.rated_power_kw, FUELS[self.fuel])[0]
        text = f"the load is outside the shop test ({100 * loads.min():.0f} to {100 * loads.max():.0f} %)"
        return [Note(text, (load > 0) & ((load < loads.min() - 1e-6) | (load > loads.max() + 1e-6)), True)]

    @property
    def _torque_share(self) -> float:
        return 1.0 if self.electric else high_speed_share(self.rated_rpm)

    @property
    def _usual_limit(self) -> str:
        if self._torque_share == 1:
            return "the rated torque"
        lines = "the two-stroke lines of WinGD 2021"
        return f"a blend of {lines} and the rated torque" if self._torque_share else lines

    @property
    def limits_source(self) -> str:
        """Where the load diagram comes from."""
        return "the engine's own corner points" if self.limits else f"assumed to be {self._usual_limit}"

    @property
    def assumed_limits(self) -> dict[str, str]:
        """The limits that nobody gave for this engine, named as in `excess`, each with the note that says so."""
        notes = {}
        if "rated_power_kw" in self.assumed:
            notes["too much power"] = "assumed: the rated power"
        if self.limits is None:
            notes["too much torque"] = (
                f"assumed: the torque limit, taken as {self._usual_limit} for want of the engine's own load diagram"
            )
            if "overspeed_ratio" in self.assumed or self.overspeed_ratio == self.field("overspeed_ratio").default:
                notes["overspeed"] = f"assumed: the rpm limit, {100 * self.overspeed_ratio:.4g} % of the rated rpm"
        for limit, name in (("barred range", "barred_rpm"), ("below idle", "lowest_rpm")):
            if name in self.assumed and getattr(self, name):
                notes[limit] = f"assumed: the {self.field(name).label.lower()}"
        return notes

    def limit_notes(self, excess: Mapping[str, Array], within: float = 1e-5) -> list[Note]:
        """Where an assumed limit is passed, or is met to `within` a share of the rating."""
        binds = {name: share > -within for name, share in excess.items()}
        # Where the engine gives all its power, that is the limit, and another counts only if it is passed.
        short_of_full = np.abs(excess["too much power"]) >= AT_RATED_POWER
        for name in ("too much torque", "overspeed"):
            binds[name] = (binds[name] & short_of_full) | (excess[name] > 1e-9)
        return [Note(text, binds[name]) for name, text in self.assumed_limits.items()]

    def _corners(self, line: str) -> tuple[Array, Array] | None:
        return self.limits.corners(self.rated_rpm, self.rated_power_kw, line) if self.limits else None

    @property
    def highest_speed(self) -> float:
        """The highest continuous rpm over the rated rpm."""
        corners = self._corners("continuous")
        return self.overspeed_ratio if corners is None else float(corners[0][-1])

    def most_load(self, speed: Real, line: str = "continuous") -> Array:
        """The share of rated power that is allowed at a share of rated speed. An unknown ``"overload"`` is NaN."""
        if corners := self._corners(line):
            return np.asarray(np.interp(speed, *corners))
        share = self._torque_share
        if line == "overload" and (self.limits or share == 1):
            return np.full(np.shape(speed), np.nan)
        return share * rated_torque_load(speed) + (1 - share) * two_stroke_load(speed, line)

    def excess(self, engine_rpm: Array, load: Array) -> dict[str, Array]:
        """How far each limit is passed, as a share of the rating. It is negative within the limit."""
        speed, corners = engine_rpm / self.rated_rpm, self._corners("continuous")
        knee, most = (1.0, 1.0) if corners is None else (corners[0][corners[1].argmax()], corners[1].max())
        excess = {
            "overspeed": speed - self.highest_speed,
            # Above the speed of greatest power, the power limit is met first and that speed's torque only after it.
            "too much torque": load - np.where(speed < knee, self.most_load(speed), most * speed / knee),
            "too much power": load - np.where(speed < knee, most, self.most_load(speed)),
        }
        if self.lowest_rpm:
            excess["below idle"] = np.where(engine_rpm > 0, self.lowest_rpm - engine_rpm, -1) / self.rated_rpm
        if self.barred_rpm:
            low, high = self.barred_rpm
            excess["barred range"] = np.minimum(engine_rpm - low, high - engine_rpm) / self.rated_rpm
        return excess

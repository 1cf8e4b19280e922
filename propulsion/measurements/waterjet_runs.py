"""The self-propulsion test of a model with waterjets (Shingo 2008)."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TypedDict, Unpack

import numpy as np
import pandas as pd

from ..errors import InputError
from ..model import expect
from ..model.summary import Result
from ..notes import Note, Notes
from ..numerics import Array, find_root
from ..records import JetTestRecord
from ..ship import Ship
from ..units import GRAVITY, KILO, KNOT, MINUTE
from ..water import Water
from ..waterjet.jet import head_for
from ..waterjet.model import Waterjet
from .runs import as_frame, columns_of, tank_water

CAPTURE_WIDTH = 1.3
"""The width of the stream that an intake draws, over its own."""
_POSITIVE = ("flow_m3_s", "mass_kg", "time_s", "nozzle_pressure_kpa", "thrust_n", "rpm", "torque_nm", "head_m")
# Down the half ellipse, with the points crowded at the hull, where the speed changes fastest.
_STEPS = (np.arange(200) + 0.5) / 200
_DEPTHS = np.sin(np.pi / 2 * _STEPS**2)
_AREAS = _STEPS * (1 - _DEPTHS**2) / (_STEPS * (1 - _DEPTHS**2)).sum()

Profile = Callable[[Array], Array]
"""The water's speed over the model's, at distances from the hull in m."""


def capture(flow: Array, speed: Array, width: float, profile: Profile) -> tuple[Array, Array]:
    """The depth of the half ellipse that carries a flow, and the mean speed over it."""

    def mean_speed(depth: Array) -> Array:
        return np.asarray(speed * (profile(depth[..., None] * _DEPTHS) @ _AREAS))

    uniform = flow / (np.pi / 4 * width * speed)
    depth = find_root(lambda depth: np.pi / 4 * width * depth * mean_speed(depth) - flow, uniform / 4, 100 * uniform)
    return depth, mean_speed(depth)


def _profile(record: JetTestRecord) -> tuple[Profile, list[Note]]:
    if record.profile:
        measured = columns_of(record.profile.frame().sort_values("distance_m"), ("distance_m", "velocity_ratio"))
        distance, ratio = measured.values()
        if distance[0] < 0 or len(distance) < 2 or not 0.8 <= ratio[-1] <= 1.2:
            raise InputError("A profile needs two or more distances from the hull, out to a velocity_ratio near 1.")

        # No probe reaches the wall, so a power law leads from there to the first reading.
        def profile(z: Array) -> Array:
            wall = (np.minimum(z / distance[0], 1) ** (1 / record.profile_exponent)) if distance[0] else 1.0
            return np.asarray(np.interp(z, distance, ratio) * wall)

        return profile, []
    if layer := record.boundary_layer_m:
        return lambda z: np.minimum(z / layer, 1) ** (1 / record.profile_exponent), []
    return np.ones_like, [Note("no boundary layer is given, so the inflow has the model's own speed")]


def _flows(runs: dict[str, Array], nozzle: float, density: float) -> tuple[Array, float, list[Note]]:
    """Each run's flow, and the k of ``Q = k √Δp``. Rows with a pressure and a flow, a mass or a thrust calibrate it."""
    absent = np.full(runs["speed_m_s"].shape, np.nan)
    flow, mass, time, pressure, thrust = (runs.get(name, absent) for name in _POSITIVE[:5])
    at_bollard = np.where(runs["speed_m_s"] == 0, np.sqrt(thrust * nozzle / density), np.nan)
    for other in (mass / time / density, at_bollard):
        flow = np.where(np.isnan(flow), other, flow)
    root = np.sqrt(pressure * KILO)
    both, by_pressure = np.isfinite(flow * root), np.isnan(flow) & np.isfinite(root)
    k = float(flow[both] @ root[both] / (root[both] @ root[both])) if both.any() else nozzle * (2 / density) ** 0.5
    uncalibrated = "the nozzle's pressure is not calibrated, so Bernoulli's law gives the flow"
    return np.where(by_pressure, k * root, flow), k, [Note(uncalibrated, by_pressure & ~both.any(), True)]


@dataclass(frozen=True)
class JetTest(Result):
    """An analysed test. Flow, thrust and power are for one jet of the model."""

    runs: pd.DataFrame
    """The runs under way, each with its factors and efficiencies."""
    scale: float
    terms: dict[str, float] = field(repr=False)
    remarks: Notes = field(repr=False)

    def nearest(self, speed_knots: float) -> int:
        """The row of the usable run that is nearest to a ship's speed."""
        gap = np.abs(self.runs["speed_knots"].to_numpy() - speed_knots) + 0 * self.runs["hull_efficiency"].to_numpy()
        if np.isnan(gap).all():
            raise InputError(f"No run of the test gives a wake and a thrust deduction: {self.remarks}.")
        return int(np.nanargmin(gap))

    def applied_to(self, ship: Ship) -> Ship:
        """A copy of a ship with jets, and the wake and thrust deduction of the run nearest to its speed, unscaled."""
        other = expect("ship", ship, Ship).copy(drive="waterjet")
        row = self.runs.iloc[self.nearest(ship.speed_knots)]
        other.hull.update(**{name: round(row[name], 4) for name in ("wake_fraction", "thrust_deduction")})
        return other


@np.errstate(all="ignore")
def analyse(record: JetTestRecord, jet: Waterjet, water: Water, shafts: int) -> JetTest:
    """The result of `analyse_waterjet_test`."""
    optional, rho, scale = (*_POSITIVE, "resistance_n", "tow_force_n"), water.density, record.scale
    runs = columns_of(as_frame(record.runs and record.runs.frame()), ("speed_m_s",), optional, _POSITIVE)
    nozzle, diameter = jet.nozzle_area_m2 / scale**2, jet.impeller_diameter_m / scale
    flow, k, notes = _flows(runs, nozzle, rho)
    moving = runs["speed_m_s"] > 0
    if "resistance_n" not in runs or not np.isfinite(flow[moving]).any():
        raise InputError(
            "A waterjet test needs runs under way with resistance_n, and with flow_m3_s, or mass_kg and time_s, or "
            "nozzle_pressure_kpa."
        )
    at = {name: runs.get(name, np.nan * flow)[moving] for name in ("speed_m_s", *optional)}
    flow, speed, (profile, about_layer) = flow[moving], at["speed_m_s"], _profile(record)
    width = CAPTURE_WIDTH * (record.intake_width_m or jet.inlet_area_m2**0.5 / scale)
    (depth, inflow), jet_speed = capture(flow, speed, width, profile), flow / nozzle
    thrust = np.where(jet_speed > inflow, rho * flow * (jet_speed - inflow), np.nan)
    towed = np.nan_to_num(at["tow_force_n"])
    net = at["resistance_n"] - towed
    by_losses = head_for(jet_speed, inflow, jet.nozzle_loss, jet.inlet_loss, jet.lift_m / scale)
    head, revolutions = np.where(np.isnan(at["head_m"]), by_losses, at["head_m"]), at["rpm"] / MINUTE
    power, lifted = 2 * np.pi * revolutions * at["torque_nm"], rho * GRAVITY * flow * head
    tip = np.pi * revolutions * diameter
    columns = {
        "speed_m_s": speed,
        "speed_knots": speed * scale**0.5 / KNOT,
        "resistance_n": at["resistance_n"],
        "tow_force_n": towed,
        "flow_m3_s": flow,
        "jet_speed_m_s": jet_speed,
        "capture_depth_m": depth,
        "inflow_speed_m_s": inflow,
        "gross_thrust_n": thrust,
        "head_m": head,
        "delivered_power_w": power,
        "thrust_deduction": 1 - net / (shafts * thrust),
        "wake_fraction": 1 - inflow / speed,
        "hull_efficiency": net * speed / (shafts * thrust * inflow),
        "system_efficiency": thrust * inflow / lifted,
        "pump_efficiency": lifted / power + 0 * thrust,
        "propulsive_efficiency": net * speed / (shafts * power),
        "flow_coefficient": flow / (diameter**2 * tip),
        "head_coefficient": GRAVITY * head / tip**2,
    }
    unlikely = (np.abs(columns["thrust_deduction"]) > 0.35) | (columns["propulsive_efficiency"] > 1)
    remarks = Notes(
        [
            Note("thrust and resistance do not agree: check shafts, the number of jets, and the scale", unlikely, True),
            Note("no solution: the run has no flow or no resistance", np.isnan(flow + net)),
            Note(
                "no solution: the jet is slower than its inflow; check the nozzle's area and the scale",
                jet_speed <= inflow,
            ),
            Note("a pump efficiency above 1 is impossible: check the torque and the losses", lifted > power, True),
            *(Note(note.text, np.asarray(note.where)[moving], note.out_of_range) for note in notes),
            *about_layer,
            Note("assumed: the intake is square", record.intake_width_m is None and not about_layer),
            Note("the head is found from the jet's losses", np.isnan(at["head_m"])),
        ]
    )
    table = pd.DataFrame(columns | {"notes": remarks.column(speed.shape)})
    return JetTest(table, scale, {"k": k, "A_j": nozzle, "b": width, "rho": rho, "z": shafts, "g": GRAVITY}, remarks)


class JetTestSettings(TypedDict, total=False):
    """The settings of a `JetTestRecord`, as keyword arguments."""

    profile: pd.DataFrame | None
    scale: float
    intake_width_m: float | None
    boundary_layer_m: float | None
    profile_exponent: float
    temperature_c: float


def analyse_waterjet_test(
    runs: pd.DataFrame,
    waterjet: Waterjet,
    *,
    shafts: int = 1,
    water: Water | None = None,
    **settings: Unpack[JetTestSettings],
) -> JetTest:
    """The gross thrust, thrust deduction, wake and efficiencies of a model with waterjets.

    `runs` needs `speed_m_s`, `resistance_n` and one jet's flow: `flow_m3_s`, or `mass_kg` collected in `time_s`, or
    `nozzle_pressure_kpa`. Rows that have a pressure beside a flow, a mass or a bollard `thrust_n` calibrate it. With
    `rpm` and `torque_nm` there is a pump efficiency too. The water is fresh at 15 °C unless another is given.

    Args:
        scale: the size of `waterjet` over the model's; 1 by default.
        intake_width_m: on the model; by default the intake is square.
        boundary_layer_m: its thickness at the intake, for a power law with `profile_exponent` 7.
        profile: in place of that, a measured table of `distance_m` and `velocity_ratio`.
    """
    test = analyse(
        JetTestRecord(runs=as_frame(runs), **settings),
        expect("waterjet", waterjet, Waterjet),
        tank_water(water),
        Ship.field("shafts").clean(shafts),
    )
    test.remarks.warn()
    return test


def recorded(ship: Ship) -> JetTest:
    """The analysis of the test that a ship carries."""
    if ship.jet_test is None or ship.jet_test.runs is None:
        raise InputError("The ship has no runs of a waterjet test.")
    return analyse(
        ship.jet_test, ship.waterjet, Water(kind="fresh", temperature_c=ship.jet_test.temperature_c), ship.shafts
    )

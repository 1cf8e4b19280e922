"""Each section of a blade through one turn, at several ship speeds. Arrays run over speed, radius and angle; in SI."""

from dataclasses import dataclass, fields, replace
from functools import cached_property

import numpy as np

from ...hull.savitsky import Savitsky
from ...numerics import Array, Real, Rows
from ...propeller import inception
from ...propeller.blade_element import Blades, blades_of
from ...propeller.cavitation import pressure_above_vapour
from ...propeller.geometry import pitch_angle_at
from ...propeller.inception import BUMPS
from ...propeller.panel_method import BACK_SHEET, BUBBLE, FACE_SHEET, NOSE
from ...propeller.sections import RADII, USUAL_NOSE
from ...ship import Ship
from ...units import ATMOSPHERE, KILO
from ..running.powering import Running
from .buckets import Bucket
from .inflow import ANGLES_DEG, Inflow
from .loading import gust_lift, quasi_steady_lift

TIP_VORTEX = "tip vortex"
KINDS = (BACK_SHEET, FACE_SHEET, BUBBLE, TIP_VORTEX)
_ANGLES = np.radians(ANGLES_DEG)


def inclination_deg(ship: Ship) -> float:
    """The given inclination of the shaft, or else a planing hull's."""
    if ship.inception.shaft_inclination_deg is not None:
        return ship.inception.shaft_inclination_deg
    method = ship.hull.resistance
    return abs(method.shaft_angle_deg) if isinstance(method, Savitsky) else 0.0


def stand_ins(ship: Ship) -> dict[str, float]:
    """The values in use for the inputs of inception that are left empty."""
    return {"nose_radius_factor": USUAL_NOSE, "shaft_inclination_deg": inclination_deg(ship)}


def blades_and_turn(ship: Ship) -> tuple[Blades, float]:
    """The blades as they were shaped, and the angle by which they are turned from that."""
    propeller = ship.propeller
    design = (propeller.controllable_pitch and propeller.design_pitch_ratio) or propeller.pitch_ratio
    turn = pitch_angle_at(propeller.pitch_ratio) - pitch_angle_at(design)
    return blades_of(propeller.family, propeller.blades, propeller.area_ratio, design), float(turn)


@dataclass(frozen=True, eq=False)
class Flow:
    """What each section meets, and the lift that it gives."""

    ship: Ship
    speed: Array
    revolutions: Array
    chord: Array
    axial_ratio: Array
    relative_speed: Array
    pressure: Array
    """Above vapour pressure."""
    steady_lift: Array
    gust_lift: Array

    def row(self, row: int) -> "Flow":
        """The same at one of its speeds."""
        by_speed = (each.name for each in fields(self) if each.name not in ("ship", "chord"))
        return replace(self, **{name: getattr(self, name)[row : row + 1] for name in by_speed})

    @cached_property
    def lift(self) -> Array:
        """The estimate: midway between its bounds."""
        return (self.steady_lift + self.gust_lift) / 2

    @cached_property
    def dynamic_pressure(self) -> Array:
        """That of the relative speed."""
        return self.ship.water.density * self.relative_speed**2 / 2

    @cached_property
    def sigma(self) -> Array:
        """The local cavitation number."""
        return self.pressure / self.dynamic_pressure

    @cached_property
    def reynolds(self) -> Array:
        """That of the chord."""
        return self.relative_speed * self.chord / self.ship.water.viscosity

    @property
    def gas_pressure(self) -> float:
        """That of the dissolved air."""
        return self.ship.inception.air_content_percent / 100 * ATMOSPHERE

    @cached_property
    def gas_sigma(self) -> Array:
        """What dissolved air adds to every σi."""
        return np.asarray(inception.gas_sigma(self.gas_pressure, self.dynamic_pressure))

    @cached_property
    def friction(self) -> Array:
        """The blade's friction coefficient; 0 in ideal flow."""
        roughness = self.ship.inception.blade_roughness_um
        if roughness is None:
            return np.zeros(self.pressure.shape)
        rough = inception.rough_friction(self.chord, roughness / 1e6)
        return np.maximum(rough, inception.smooth_friction(self.reynolds))

    def on_the_wall(self, suction: Real) -> Array:
        """The σi of a suction, with the blade's roughness."""
        return np.asarray(inception.on_a_body(suction, inception.wall_sigma(self.friction)))

    @cached_property
    def bearable_suction(self) -> Array:
        """The −Cp at which the wall cavitates. It is σ, less the allowances for roughness and air."""
        wall = inception.wall_sigma(self.friction)
        return np.asarray((self.sigma - self.gas_sigma - wall) / (1 + wall))


def flow_of(ship: Ship, inflow: Inflow, running: Running, rows: Rows) -> Flow:
    """At those `rows` of the ship's running in which the shaft turns."""
    propeller, water, point = ship.propeller, ship.water, running.point
    speed, revolutions, wake, j, kt = (
        np.broadcast_to(each, running.shape)[rows]
        for each in (running.speed, running.revolutions, running.factors.wake_fraction, point.j, point.kt)
    )
    speed, revolutions = speed[:, None, None], revolutions[:, None, None]
    (blades, turn), radius = blades_and_turn(ship), RADII[:, None] * propeller.diameter_m / 2

    axial_ratio = inflow.at(wake)
    turning = inception.turning_speed(revolutions, radius, speed, np.radians(inclination_deg(ship)), _ANGLES)
    inflow_angle = np.arctan2(axial_ratio * speed, np.maximum(turning, 0))
    depth = inception.depth_at(propeller.immersion_m, radius, _ANGLES)
    pressure = pressure_above_vapour(depth, water.density, water.vapour_pressure)

    chord = blades.chord(RADII)
    steady = quasi_steady_lift(blades, turn, j, kt, inflow_angle)
    return Flow(
        ship=ship,
        speed=speed,
        revolutions=revolutions,
        chord=chord[:, None] * propeller.diameter_m,
        axial_ratio=axial_ratio,
        relative_speed=np.hypot(axial_ratio * speed, turning),
        pressure=np.broadcast_to(pressure, steady.shape),
        steady_lift=steady,
        gust_lift=gust_lift(steady.mean(axis=-1, keepdims=True), chord, inflow_angle),
    )


@dataclass(frozen=True, eq=False)
class Disc:
    """The flow, with the sections that stand in it."""

    flow: Flow
    buckets: list[Bucket]

    def suction(self, kind: str, lift: Array) -> Array:
        """The greatest −Cp in a kind's part of each section, in ideal flow."""
        return np.stack([bucket.suction(kind, lift[:, at]) for at, bucket in enumerate(self.buckets)], axis=1)

    @property
    def bump_kind(self) -> str:
        """The kind in whose part of the section the bump stands; empty without one."""
        inputs = self.flow.ship.inception
        if inputs.bump == "none":
            return ""
        return BACK_SHEET if inputs.bump_position <= NOSE else BUBBLE

    def at_the_bump(self, lift: Array) -> tuple[Array, Array, Array]:
        """The suction there without the bump, and its h/δ and U δ/ν."""
        flow, inputs, viscosity = self.flow, self.flow.ship.inception, self.flow.ship.water.viscosity
        place = inputs.bump_position
        ratio = np.stack([each.speed_on_back(place, lift[:, at]) for at, each in enumerate(self.buckets)], axis=1)
        speed = np.maximum(ratio, 1e-3) * flow.relative_speed
        layer = inception.layer_thickness(place * flow.chord, speed, viscosity)
        return ratio**2 - 1, inputs.bump_height_mm / KILO / layer, speed * layer / viscosity

    def bump_sigma(self, lift: Array) -> Array:
        """The σi of the bump."""
        suction, height_ratio, reynolds = self.at_the_bump(lift)
        flat = BUMPS[self.flow.ship.inception.bump].sigma(height_ratio, reynolds)
        return np.asarray(inception.on_a_body(suction, flat))

    def inception_sigma(self, kind: str, lift: Array) -> Array:
        """The σi of a kind at these lifts, without dissolved air. The tip vortex is judged at the outermost radius."""
        if kind == TIP_VORTEX:
            sigma = np.zeros(lift.shape)
            sigma[:, -1] = inception.tip_vortex_sigma(lift[:, -1], self.flow.reynolds[:, -1])
            return sigma
        sigma = self.flow.on_the_wall(self.suction(kind, lift))
        return np.maximum(sigma, self.bump_sigma(lift)) if kind == self.bump_kind else sigma

    def severity(self, inception_sigma: Array) -> Array:
        """``√(σi/σ)``, which passes 1 where cavitation starts, and grows about as the ship's speed does."""
        return np.asarray(np.sqrt(np.maximum(inception_sigma, 0) / (self.flow.sigma - self.flow.gas_sigma)))

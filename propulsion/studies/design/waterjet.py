"""The nozzle and impeller of least power, within the pump's cavitation limit and a greatest diameter."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Any, TypedDict, Unpack

import numpy as np

from ...errors import InputError, NoSolution
from ...model import Model
from ...model.fields import Quantity
from ...model.summary import Result
from ...notes import Note, Notes
from ...numerics import Array, find_root, round_up
from ...ship import Ship, checked
from ...units import GRAVITY, SI, Units
from ...waterjet.model import Waterjet
from ..running.drives import Jets
from ..running.powering import Running, run, run_with
from .round_figures import GEAR_DIGITS, either_side

DIGITS = 4
ASSUMED_LIFT = "assumed: a lift of"
_LIMITS = ("diameter", "cavitation", "cavitation at the hump")
_NOZZLES, _ZOOMS, _SPARE = 33, 3, 1e-6


class JetArguments(TypedDict, total=False):
    """The fields of `JetLimits`, as keyword arguments."""

    speed_knots: float | None
    max_diameter_m: float | None
    hump_speed_knots: float | None


class JetLimits(Model):
    """The aim and the limits of a waterjet's design. An empty limit is lifted."""

    called = "JetBrief"

    speed_knots = Quantity(None, bounds=(1, 150), step=0.05, label="Design speed", doc="Empty means the ship's own.")
    max_diameter_m = Quantity(None, bounds=(0.02, 10), label="Greatest impeller", doc="What the transom has room for.")
    hump_speed_knots = Quantity(
        None, bounds=(0.5, 150), label="Hump speed", doc="Empty means the lower speed at which the pump is worst off."
    )


@dataclass(frozen=True)
class JetDesign(Result):
    """A designed waterjet, and what it achieves. Powers are for one shaft."""

    waterjet: Waterjet
    nozzle_area_m2: float
    impeller_diameter_m: float
    gear_ratio: float
    """That which has the jet take the rated power at the rated rpm."""
    speed_knots: float
    critical_speed_knots: float
    """The speed below the design speed at which the pump is nearest to cavitating."""
    rpm: float
    brake_power_kw: float
    efficiency: float
    """Effective over delivered power."""
    active_limits: Mapping[str, float]
    """The limits that bind, each with the efficiency that lifting it alone would gain."""
    notes: str
    ship: Ship = field(repr=False, compare=False)
    """A copy of the ship with this jet and gear ratio, at the design's speed."""
    remarks: Notes = field(default_factory=Notes, repr=False, compare=False)
    """The notes, one by one."""


def driven_by(ship: Ship, drive: str) -> Ship:
    """A copy of a ship with that drive. Propulsion factors that were given for the other drive do not carry over."""
    other = ship.copy(drive=drive)
    if drive != ship.drive:
        other.hull.update(wake_fraction=None, thrust_deduction=None, relative_rotative_efficiency=None)
        other.suit_waterjet()
    return other


class _Sizing:
    """For each nozzle the best impeller lies on the pump's best point, or as near to it as the limits allow."""

    def __init__(self, ship: Ship, brief: JetLimits) -> None:
        self.ship, self.brief, self.speed = ship, brief, ship.speed_knots
        lowest = (ship.hull.resistance.speeds() or (0.0,))[0]
        usual = np.linspace(max(0.3 * self.speed, min(lowest, 0.95 * self.speed)), 0.95 * self.speed, 14)
        self.humps = np.array([brief.hump_speed_knots]) if brief.hump_speed_knots else usual
        self._plain = ship.copy(sea_margin=0)

    def _run(self, speed: Any, nozzle: Array, diameter: Array, ship: Ship | None = None) -> Running:
        ship = ship or self.ship
        return run_with(Jets(ship, ship.waterjet.jet(nozzle_area=nozzle, diameter=diameter)), speed)

    def suction(self, speeds: Array, nozzle: Array, diameter: Array) -> Array:
        """The share by which the pump's limit is passed at each speed, along the first axis."""
        pumping = self._run(speeds.reshape(-1, *(1,) * nozzle.ndim), nozzle, diameter).pumping
        return np.asarray(pumping.suction_specific_speed / self.ship.waterjet.suction_limit - 1)

    def _impellers(self, nozzle: Array, limits: Collection[str]) -> tuple[Array, Array]:
        """The best diameter for each nozzle, and the least that the limits on cavitation allow."""
        pump, needed = self.ship.waterjet.pump, self._run(self.speed, nozzle, nozzle, self._plain).pumping
        low, high = pump.span

        def at(q: float) -> Array:
            return np.sqrt(np.sqrt(pump.head(q)) / q * needed.flow / np.sqrt(GRAVITY * needed.head))

        least, most = np.maximum(at(high), np.sqrt(4 / np.pi * nozzle)) * (1 + _SPARE), at(low) * (1 - _SPARE)
        speeds = np.concatenate([[self.speed] * ("cavitation" in limits), self.humps if _LIMITS[2] in limits else []])
        if speeds.size:
            # A larger impeller turns more slowly. Where a lower speed falls off the pump curve, it is not judged.
            def excess(diameter: Array) -> Array:
                return np.asarray(np.nan_to_num(self.suction(speeds, nozzle, diameter), nan=-1, posinf=9).max(axis=0))

            first = least * 1.1 ** bool(self.ship.sea_margin)
            peak = np.minimum(at(0.6 * pump.best_flow if low < 0.6 * pump.best_flow else low), most)
            least = np.where(excess(first) <= 0, least, find_root(excess, first, peak, _SPARE / 4) * (1 + _SPARE))
        if "diameter" in limits:
            most = np.minimum(most, self.brief.max_diameter_m or np.inf)
        return np.where(least <= most, np.clip(at(pump.best_flow), least, most), np.nan), least

    @np.errstate(all="ignore")
    def best(self, limits: Collection[str], *, smallest: bool = False) -> tuple[float, float, float] | None:
        """The nozzle, the impeller and the power; with `smallest`, of the jet with the smallest possible impeller."""
        running = run(self._plain, self.speed)
        inflow = float(running.advance_speed)
        # The jet's speed over the inflow's, less one, from 0.03 to 30.
        middle, reach, found = 0.0, 3.5, None
        for _ in range(_ZOOMS + 1):
            gain = np.exp(middle + np.linspace(-reach, reach, _NOZZLES))
            nozzle = running.needed_thrust / (self.ship.water.density * inflow**2 * gain * (1 + gain))
            diameter, least = self._impellers(nozzle, limits)
            power = self._run(self.speed, nozzle, diameter).brake_power
            if not np.isfinite(cost := least + 0 * power if smallest else power).any():
                break
            row = int(np.nanargmin(cost))
            found = float(nozzle[row]), float((least if smallest else diameter)[row]), float(power[row])
            middle, reach = float(np.log(gain[row])), 2 * reach / (_NOZZLES - 1)
        return found

    @np.errstate(all="ignore")
    def round_figures(self, nozzle: float, diameter: float, units: Units) -> tuple[float, float]:
        """The nozzle and the impeller of `DIGITS` digits near these that keep the limits, or come nearest to it."""
        nozzles = [
            *either_side("area_m2", nozzle, DIGITS, units),
            *either_side("area_m2", 1.005 * nozzle, DIGITS, units),
        ]
        diameters = either_side("diameter_m", diameter, DIGITS, units)
        areas, sizes = (grid.ravel() for grid in np.meshgrid(nozzles, diameters))
        suction = np.nan_to_num(self.suction(np.append(self.humps, self.speed), areas, sizes), nan=-1).max(axis=0)
        excess = np.maximum(suction, sizes / (self.brief.max_diameter_m or np.inf) - 1 - 1e-9)
        power = self._run(self.speed, areas, sizes).brake_power
        possible = np.isfinite(power) & (areas <= np.pi / 4 * sizes**2)
        best = np.lexsort((power, np.maximum(excess, 0), ~possible))[0]
        return float(areas[best]), float(sizes[best])


def design_jet(ship: Ship, brief: JetLimits, units: Units = SI, *, printed: bool = False) -> tuple[JetDesign, Notes]:
    """The design that a brief asks for. `units` are those of a refusal's advice.

    A design stands on its limits, which rounding would break. One that is to be `printed` has round figures already.
    """
    ship = driven_by(ship, "waterjet")
    ship.speed_knots = brief.speed_knots or ship.speed_knots
    asked = run(ship, ship.speed_knots)
    if not (ship.speed_knots > 0 and asked.needed_thrust > 0):
        reason = str(asked.resistance.notes) if ship.speed_knots else "give a speed above 0"
        raise NoSolution(f"There is no jet to size: {reason}.")
    sizing = _Sizing(ship, brief)
    if (found := sizing.best(_LIMITS)) is None:
        raise NoSolution(_advice(sizing, units))
    nozzle, diameter, power = found
    efficiency, jet = float(asked.resistance.total * asked.speed) / ship.shafts, ship.waterjet
    worst = sizing.suction(sizing.humps, np.asarray(nozzle), np.asarray(diameter))
    near = {
        "diameter": diameter / (brief.max_diameter_m or np.inf) - 1,
        "cavitation": float(sizing.suction(np.array([sizing.speed]), np.asarray(nozzle), np.asarray(diameter))[0]),
        _LIMITS[2]: float(np.nan_to_num(worst, nan=-1).max()),
    }
    costs = {}
    for name in (name for name, excess in near.items() if excess > -1e-3):
        freed = sizing.best([each for each in _LIMITS if each != name]) or found
        costs[name] = max(0.0, efficiency / ship.engine.transmission_efficiency * (1 / freed[2] - 1 / power))
    if printed:
        nozzle, diameter = sizing.round_figures(nozzle, diameter, units)
    try:
        # The intake keeps its size against the nozzle's, and with it about the same velocity ratio.
        inlet = jet.inlet_area_m2 * nozzle / jet.nozzle_area_m2
        jet.update(nozzle_area_m2=nozzle, impeller_diameter_m=diameter, inlet_area_m2=inlet)
        running = run(ship, ship.speed_knots)
        share = np.cbrt(min(float(running.engine_load), 1.0))
        ship.engine.gear_ratio *= float(share * ship.engine.rated_rpm / running.engine_rpm)
        if printed:  # Upward, so that the jet is never heavy.
            ship.engine.gear_ratio = round_up(ship.engine.gear_ratio, GEAR_DIGITS)
    except InputError as error:
        raise NoSolution(f"The best waterjet for this ship is not a possible one: {error}") from None
    running = run(ship, ship.speed_knots)
    load = float(running.engine_load)
    too_large = "the impeller is larger than the ship's draught, as its size costs nothing here: give a greatest one"
    notes = Notes(
        [
            *running.notes,
            Note(f"{ASSUMED_LIFT} {jet.lift_m:g} m", "lift_m" in jet.assumed),
            Note(f"it needs {100 * load:,.0f} % of the rated power", load > 1, harm="warning"),
            Note(too_large, diameter > ship.hull.draught_m, harm="warning"),
            Note(
                "at some lower speeds the duty is off the pump curve, so cavitation is not judged",
                np.isnan(worst).any(),
            ),
        ]
    )
    columns = {name: float(value) for name, value in running.columns.items()}
    return JetDesign(
        waterjet=jet.copy(),
        nozzle_area_m2=nozzle,
        impeller_diameter_m=diameter,
        gear_ratio=ship.engine.gear_ratio,
        speed_knots=ship.speed_knots,
        critical_speed_knots=float(sizing.humps[np.nan_to_num(worst, nan=-1).argmax()]),
        rpm=columns["rpm"],
        brake_power_kw=columns["brake_power_kw"],
        efficiency=columns["propulsive_efficiency"],
        active_limits=costs,
        notes=str(notes),
        ship=ship,
        remarks=notes,
    ), notes


def _advice(sizing: _Sizing, units: Units) -> str:
    given = sizing.brief.max_diameter_m
    if given and (smallest := sizing.best(_LIMITS[1:], smallest=True)):
        unit = units.of("max_diameter_m")
        return (
            "No impeller this small stays within its cavitation limit. Raise max_diameter_m from "
            f"{unit.show(given):.4g} to {round_up(unit.show(1.002 * smallest[1]), 3):g} {unit.symbol}, "
            "or choose a pump with an inducer."
        )
    return (
        "No jet stays within its cavitation limit here. Lower the lift, choose a pump with an inducer, or add a shaft."
    )


def design_waterjet(ship: Ship, **limits: Unpack[JetArguments]) -> JetDesign:
    """Choose the nozzle, the impeller and the gear ratio of least power, with the ship's own pump curve and losses.

    The pump stays within its cavitation limit at the design speed and on the way up to it, over the resistance hump.
    If nothing meets the limits, `NoSolution` says which to relax. A ship with propellers is given jets in their place,
    with an assumed lift of a quarter of its draught unless its `waterjet` has been given a lift or a size.

    Args:
        speed_knots: the design speed; by default the ship's own.
        max_diameter_m: the greatest impeller.
        hump_speed_knots: judge the hump at this speed only; by default at all from 0.3 of the design speed.
    """
    design, notes = design_jet(checked(ship), JetLimits(**limits))
    notes.warn()
    return design

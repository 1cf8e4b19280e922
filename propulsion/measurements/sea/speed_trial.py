"""The propeller as a dynamometer: wake and thrust from a trial's rpm and power (Morita 1977, section 6.1)."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, TypedDict, Unpack

import numpy as np
import pandas as pd

from ...errors import InputError, NoSolution
from ...hull.curve import ResistanceCurve
from ...hull.towing import resistance_of
from ...model.summary import Result
from ...notes import Note, Notes
from ...numerics import Array, Mask, find_root
from ...propeller.loading import power_of
from ...propeller.operation import Operation, operate, turn
from ...propeller.screw import Screw
from ...records import SeaTrialRecord
from ...ship import Ship, checked
from ...studies.running.clearance import clearance_notes
from ...studies.running.drives import drive_of
from ...units import KILO, KNOT, MINUTE, PS
from ...water import Water
from ..engine_speed import beyond_the_engine, with_shaft_rpm
from ..runs import as_frame, columns_of, kept_rows, run_numbers, seconds_of
from .ideal import Ideal, to_ideal

_POSITIVE = ("rpm", "speed_knots", "brake_power_kw", "shaft_power_kw", "fuel_kg_h", "depth_m", "displacement_t")
_OTHERS = ("heading_deg", "wind_speed_m_s", "wind_angle_deg", "wave_height_m", "wave_angle_deg", "water_temperature_c")
_MOST_POINTS = 12
BEYOND_BREAKDOWN = (
    "the propeller works beyond where thrust breakdown would let it, so the loss is left out and the thrust may be "
    "too high"
)
_SLOWER = np.linspace(1, 0.5, 51)
NEGATIVE_WAKE = (
    "the wake fraction is negative: cavitation may have cut the torque, the shaft may be inclined, or the pitch, the "
    "power or the series may be a little off"
)


@dataclass(frozen=True)
class SpeedTrial(Result):
    """An analysed trial. Thrust and power are for one shaft."""

    columns: dict[str, Array] = field(repr=False)
    ideal: Ideal = field(repr=False)
    ship: Ship = field(repr=False)
    kept: Mask = field(repr=False)
    remarks: Notes = field(repr=False)
    free_deduction: Array = field(repr=False)
    """The thrust deduction of each run without the tow."""

    @property
    def runs(self) -> pd.DataFrame:
        """Each run as measured, each correction of its power, and the analysis of the corrected run."""
        return pd.DataFrame(self.columns | {"notes": self.remarks.column(self.kept.shape)})

    @cached_property
    def _points(self) -> pd.DataFrame:
        """The usable runs, with those at about one speed averaged."""
        runs = pd.DataFrame(self.columns | {"thrust_deduction": self.free_deduction})
        runs = runs[self.kept & (self.columns["resistance_kn"] > 0)].sort_values("corrected_speed_knots")
        if runs.empty:
            towed = (self.columns["resistance_kn"] <= 0).any()
            raise NoSolution(f"No run gives a resistance: {'the tow takes all the thrust' if towed else self.remarks}.")
        speed = np.log(runs["corrected_speed_knots"].to_numpy())
        width, group, first = max(0.008, np.ptp(speed) / _MOST_POINTS * (len(speed) > 2 * _MOST_POINTS)), [], speed[0]
        for each in speed:
            first = each if each - first > width else first
            group.append(first)
        return runs.groupby(np.array(group)).mean()

    def _with(self, ship: Ship, speed: Array, resistance: Array) -> Ship:
        """A copy of a ship with a resistance curve through these points, and the trial's factors."""
        points, other = self._points, ship.copy(sea_margin=0)
        if BEYOND_BREAKDOWN in str(self.remarks):  # The resistance holds only with the curves that gave it.
            other.propeller.thrust_breakdown = False
        fastest = float(speed[-1])
        wake, guessed = points["wake_fraction"].to_numpy(), []
        if len(speed) == 1:  # One run fixes the curve's height. Its shape stays the ship's own.
            speed, wake, guessed = (
                speed * np.array([0.4, 0.6, 0.8, 0.9, 1, 1.1, 1.2, 1.35]),
                wake.repeat(8),
                ["resistance_kn"],
            )
            shape = ship.resistance_at(speed * KNOT).total
            resistance = resistance * (shape / shape[4] if (shape > 0).all() else (speed / speed[4]) ** 2)
        constant = np.ptp(wake) < 0.003
        curve = ResistanceCurve(
            speed_knots=speed.round(9),
            resistance_kn=resistance,
            wake_fraction=None if constant else wake,
            calibrated_with=ship.propeller.series,
            assumed=guessed,
        )
        pinned = {name: float(points[name].mean()) for name in ("thrust_deduction", "relative_rotative_efficiency")}
        unknown = [name for name in pinned if getattr(self.ship.hull, name) is None or name in self.ship.hull.assumed]
        try:
            other.hull.update(resistance=curve, wake_fraction=float(wake.mean()) if constant else None, **pinned)
        except InputError as error:
            raise NoSolution(f"The trial gives no possible ship: {error}") from None
        other.hull.assumed = [*other.hull.assumed, *unknown]
        if not speed[0] <= other.speed_knots <= speed[-1]:
            other.speed_knots = fastest
        return other

    @property
    def calibrated_ship(self) -> Ship:
        """A new ship with the resistance and the wake that reproduce the trial, and no sea margin."""
        return self._with(
            self.ship, self._points["corrected_speed_knots"].to_numpy(), self._points["resistance_kn"].to_numpy()
        )

    def carry_to(self, ship: Ship) -> Ship:
        """A similar new craft, with the trial's THP / (0.1 L)^3.5 over V / √L. It must keep the trial's series."""
        new, old = checked(ship, "propeller", "Carrying a trial").hull, self.ship.hull
        scale = new.length_m / old.length_m
        other = self._with(
            ship,
            self._points["corrected_speed_knots"].to_numpy() * scale**0.5,
            self._points["resistance_kn"].to_numpy() * scale**3,
        )
        other.hull.resistance.update(calibrated_with=self.ship.propeller.series)
        slenderness = scale * (old.displacement_t / new.displacement_t) ** (1 / 3) - 1
        Notes(
            [
                Note(
                    f"the new craft's L/Δ^(1/3) differs from the trial's by {100 * slenderness:+.0f} %",
                    abs(slenderness) > 0.05,
                    True,
                )
            ]
        ).warn()
        return other


def _brake_power(ship: Ship, runs: dict[str, Array]) -> tuple[Array, list[Note]]:
    """In kW for one shaft: as measured, or from the shaft's power, or from the fuel. It is NaN where there is none."""
    engine, absent = ship.engine, np.nan * runs["rpm"]
    brake, shaft = runs.get("brake_power_kw", absent), runs.get("shaft_power_kw", absent)
    power = np.where(np.isnan(brake), shaft / engine.transmission_efficiency, brake)
    speed, fuel = runs["rpm"] * engine.gear_ratio / engine.rated_rpm, runs.get("fuel_kg_h", absent) / ship.shafts
    burning = find_root(lambda load: engine.fuel_rate(load, speed) - fuel, 0 * speed, 10.0) * engine.rated_power_kw
    by_fuel = np.isnan(power) & np.isfinite(burning)
    usual = ", at an assumed consumption" * (not (engine.best_sfc_g_kwh or engine.shop_test or engine.fuel_map))
    return np.where(by_fuel, burning, power), [Note(f"the power is found from the fuel{usual}", by_fuel)]


def _with_breakdown(screw: Screw, water: Water, whole: Operation) -> tuple[Operation, Mask]:
    """The runs again with the loss to cavitation, each at the highest J that takes its power and still gains thrust.

    If one run has no such J, the model of the loss does not hold for this propeller. Then it is left out of all, and
    the mask marks those runs.
    """
    n, advance = whole.revolutions, whole.advance_speed
    losing = np.greater(turn(screw, water, advance, n).lost, 0) & np.isfinite(whole.power)
    if not losing.any():
        return whole, losing

    def surplus(advance: Array) -> Array:
        return turn(screw, water, advance, n).power / whole.power - 1

    slower = np.multiply.outer(_SLOWER, advance)
    first = np.maximum((surplus(slower) >= 0).argmax(axis=0), 1)[None]
    found = find_root(surplus, *(np.take_along_axis(slower, row, axis=0)[0] for row in (first, first - 1)))
    operation = turn(screw, water, np.where(losing, found, advance), n)
    retraced = operate(screw, water, operation.advance_speed, thrust=operation.thrust * (1 - 1e-9)).revolutions
    unexplained = losing & ~np.isclose(retraced, n, rtol=1e-5)
    return whole if unexplained.any() else operation, unexplained


@np.errstate(all="ignore")
def analyse(frame: pd.DataFrame, ship: Ship, how: SeaTrialRecord) -> SpeedTrial:
    """The result of `analyse_speed_trial`."""
    checked(ship, "propeller", "The analysis of a speed trial")
    runs = columns_of(with_shaft_rpm(frame, ship), _POSITIVE[:2], (*_POSITIVE[2:], *_OTHERS), _POSITIVE)
    runs |= {"time_s": seconds_of(frame)[0]} if {"time", "time_s"} & set(frame) else {}
    engine, water, drive, screw = ship.engine, ship.water, drive_of(ship), ship.propeller.screw()
    (brake, notes), to_shaft = _brake_power(ship, runs), engine.transmission_efficiency * KILO * ship.shafts
    measured = np.isfinite(brake)
    if not measured.all():  # Morita's second analysis: an assumed wake gives J, and J gives the power.
        by_means = how.copy(current="mean-of-means") if how.current == "iterative" else how
        speed = to_ideal(ship, runs, np.nan * brake, by_means).through_water
        wake, _, rotative = drive.interaction(speed).factors
        assumed = turn(
            screw, water, speed * (1 - (wake if how.wake_fraction is None else how.wake_fraction)), runs["rpm"] / MINUTE
        )
        if np.any(assumed.lost) and not screw.breakdown.has_own_losses:  # On the cap, the power would not tell J again.
            assumed = turn(replace(screw, immersion=None), water, assumed.advance_speed, assumed.revolutions)
        brake = np.where(measured, brake, assumed.power / rotative * ship.shafts / to_shaft)
    ideal = to_ideal(ship, runs, brake * to_shaft, how)
    free = drive.interaction(ideal.speed)
    _, free_deduction, rotative = free.factors
    n, diameter = ideal.rpm / MINUTE, ship.propeller.diameter_m
    kq = ideal.power / ship.shafts * rotative / power_of(1.0, n, diameter, water.density)
    reynolds = turn(screw, water, ideal.speed, n).reynolds
    for _ in range(2 if screw.follows_reynolds else 1):
        curves = screw.curves() if reynolds is None else screw.curves(reynolds)
        j = find_root(lambda j, curves=curves: curves.kq(j) - kq, 0 * kq, curves.j_end)  # type: ignore[misc]
        operation = turn(replace(screw, immersion=None), water, j * n * diameter, n)
        reynolds = operation.reynolds
    operation, unexplained = _with_breakdown(screw, water, operation)
    point, thrust = operation.point, operation.thrust
    wake, thrust_power = 1 - point.j * n * diameter / ideal.speed, ship.shafts * thrust * point.j * n * diameter
    tow = ship.tow_force_kn * KILO
    resistance = resistance_of(ship.shafts * thrust, free_deduction, ship.hull.bollard_thrust_deduction, tow)
    deduction = ship.hull.with_tow(free, tow, resistance).factors.thrust_deduction
    columns = {
        "rpm": runs["rpm"],
        "speed_knots": runs["speed_knots"],
        "brake_power_kw": brake,
        "current_knots": runs["speed_knots"] - ideal.through_water / KNOT,
        **{f"{name}_correction_kw": change / to_shaft for name, change in ideal.changes.items()},
        "corrected_speed_knots": ideal.speed / KNOT,
        "corrected_rpm": ideal.rpm,
        "corrected_power_kw": ideal.power / to_shaft,
        "kq": kq,
        "j": point.j,
        "wake_fraction": wake,
        "kt": point.kt,
        "thrust_kn": thrust / KILO,
        "thrust_deduction": deduction + 0 * kq,
        "relative_rotative_efficiency": rotative + 0 * kq,
        "resistance_kn": resistance / KILO,
        "speed_length_ratio": ideal.speed / KNOT / ship.hull.length_m**0.5,
        "thrust_power_coefficient": thrust_power / PS / (0.1 * ship.hull.length_m) ** 3.5,
    }
    kept, unsolved = kept_rows(len(kq), how.leave_out), np.isnan(point.j)
    notes += [
        *beyond_the_engine(frame, brake, ship),
        Note("no power was measured, so the wake is assumed", ~measured),
        Note("no solution: at this rpm and speed the propeller gives no thrust; check its pitch", np.isnan(brake)),
        Note(
            "no solution: KQ is beyond the propeller's curve; check that the power is one shaft's, and the rpm "
            "the propeller's",
            unsolved & np.isfinite(kq),
        ),
        Note(NEGATIVE_WAKE, measured & (wake < 0)),
        Note("the wake fraction is implausible: check the propeller and the power", (wake > 0.7) | (wake < -0.3), True),
        Note("left out of the calibration", ~kept),
        *ideal.notes,
        Note(BEYOND_BREAKDOWN, unexplained, out_of_range=True),
        Note("cavitation cuts the thrust, and that loss is counted", np.greater(operation.lost, 0), harm="warning"),
        *screw.notes(point.j),
        *clearance_notes(ship, diameter),
        *water.notes(),
    ]
    return SpeedTrial(columns, ideal, ship.copy(), kept, Notes(notes), free_deduction + 0 * kq)


class TrialSettings(TypedDict, total=False):
    """The settings of a `SeaTrialRecord` that bear on its runs, as keyword arguments."""

    wake_fraction: float | None
    current: str
    wind: bool
    wind_ship_type: str
    frontal_area_m2: float | None
    side_area_m2: float | None
    air_drag_coefficient: float
    wind_drag: str
    anemometer_height_m: float
    waves: bool
    bow_length_m: float | None
    temperature: bool
    shallow_water: str
    displacement: bool
    wetted_area_m2: float | None
    propulsive_efficiency: float | None
    power_slope: float
    rpm_slope: float


def analyse_speed_trial(
    runs: pd.DataFrame, ship: Ship, *, leave_out: Any = (), **settings: Unpack[TrialSettings]
) -> SpeedTrial:
    """The wake and thrust of each run, and a ship that reproduces them.

    `runs` needs `speed_knots`, and the propeller's `rpm` or else `engine_rpm`. With one shaft's `brake_power_kw`, or
    the ship's `fuel_kg_h`, the wake is found; without, it is assumed. A correction is made where the runs have its
    columns. `leave_out` names runs by their index. The settings are the fields of `SeaTrialRecord`, such as `current`,
    `frontal_area_m2`, `wind_ship_type`, `bow_length_m` and `shallow_water`. No conformity to a standard is claimed.
    """
    frame = as_frame(runs)
    trial = analyse(frame, ship, SeaTrialRecord(leave_out=run_numbers(frame, leave_out) or None, **settings))
    trial.remarks.warn()
    return trial


def recorded(ship: Ship) -> SpeedTrial:
    """The analysis of the trial that a ship carries."""
    if ship.sea_trial is None or ship.sea_trial.runs is None:
        raise InputError("This step needs the runs of a speed trial. Bring the table in, and it goes on from there.")
    return analyse(ship.sea_trial.runs.frame(), ship, ship.sea_trial)

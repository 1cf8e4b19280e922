"""Three ways from the model's tests to the ship's power and rpm (Ikehata and Maruo 1982)."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple, Unpack

import numpy as np
import pandas as pd

from ...errors import InputError, NoSolution
from ...hull.curve import ResistanceCurve
from ...model import expect
from ...model.summary import Result
from ...notes import Note, Notes
from ...numerics import Array
from ...propeller import scaling
from ...propeller.operation import Operation, operate
from ...propeller.table import OpenWaterTable
from ...records import WAYS, TankRecord
from ...ship import Ship
from ...units import KILO, KNOT, MINUTE
from ..runs import as_frame, columns_of
from .resistance import Allowances, ResistanceTest
from .self_propulsion import NEEDED, as_table, at_ship_loading, over_speed
from .wake import Wake

_FACTORS = ("wake_fraction", "thrust_deduction", "relative_rotative_efficiency")


class Way(NamedTuple):
    """What one way takes the ship's resistance, factors and propeller curves to be, and the propeller at work."""

    title: str
    resistance: Array
    wake: Array
    deduction: Array
    rotative: Array
    table: OpenWaterTable
    operation: Operation


@dataclass(frozen=True)
class Extrapolation(Result):
    """The ship's power and rpm by each way. Thrust and power are for one shaft."""

    ways: dict[str, Way] = field(repr=False)
    terms: dict[str, Array] = field(repr=False)
    base: Ship = field(repr=False)
    remarks: Notes = field(repr=False)

    @property
    def speed_knots(self) -> Array:
        """The ship's speeds: those of the resistance test."""
        return self.terms["V_S"] / KNOT

    def columns(self, way: str) -> dict[str, Array]:
        """The results of one way."""
        _, resistance, wake, deduction, rotative, _, operation = self.ways[way]
        effective, delivered = resistance * self.terms["V_S"] / KILO, operation.power / rotative / KILO
        return {
            "speed_knots": self.speed_knots,
            "delivered_power_kw": delivered,
            "rpm": operation.revolutions * MINUTE,
            "resistance_kn": resistance / KILO,
            "effective_power_kw": effective,
            "thrust_kn": operation.thrust / KILO,
            **dict(zip(_FACTORS, (wake, deduction, rotative), strict=True)),
            "j": operation.point.j,
            "propulsive_efficiency": effective / (self.base.shafts * delivered),
        }

    @property
    def table(self) -> pd.DataFrame:
        """A row for each way and speed."""
        notes = self.remarks.column(self.speed_knots.shape)
        each = (
            {"way": name, "title": way.title} | self.columns(name) | {"notes": notes} for name, way in self.ways.items()
        )
        return pd.concat(map(pd.DataFrame, each), ignore_index=True)

    @property
    def row(self) -> int:
        """That of the speed nearest to the ship's own."""
        return int(np.abs(self.speed_knots - self.base.speed_knots).argmin())

    def ship(self, way: str = "ittc-1978") -> Ship:
        """A copy of the ship with one way's resistance curve and propeller curves, and its factors near its speed."""
        if (way := TankRecord.field("way").clean(way)) not in self.ways:
            raise NoSolution(f"There is no result by {WAYS[way].lower()}: {self.remarks}.")
        ship, columns = self.base.copy(drive="propeller"), self.columns(way)
        curve = ResistanceCurve(speed_knots=self.speed_knots.round(4), resistance_kn=columns["resistance_kn"])
        ship.hull.update(resistance=curve, **{name: round(columns[name][self.row], 5) for name in _FACTORS})
        ship.propeller.update(table=self.ways[way].table.copy(), full_scale=False, design_pitch_ratio=None)
        if not self.speed_knots[0] <= ship.speed_knots <= self.speed_knots[-1]:
            ship.speed_knots = round(self.speed_knots[self.row], 2)
        return ship


def _ship_curves(
    ship: Ship, table: OpenWaterTable, how: TankRecord, reynolds: float
) -> tuple[OpenWaterTable, dict[str, Any]]:
    """The open-water curves corrected by ITTC-1978, and the terms of that."""
    propeller = ship.propeller
    chord, thickness = propeller.screw().section(scaling.RADIUS)
    ratio, chord = how.thickness_ratio or thickness / chord, how.chord_m or chord
    saving = scaling.drag_saving(chord, ratio * chord, how.model_reynolds or reynolds)
    kt, kq = scaling.ittc_correction(saving, chord, propeller.diameter_m, propeller.pitch_ratio, propeller.blades)
    corrected = OpenWaterTable(j=table.j, kt=np.array(table.kt) + kt, kq=np.array(table.kq) + kq)
    return corrected, dict(c=chord, Delta_D=saving, Delta_KT=kt, Delta_KQ=kq)


def three_ways(
    test: ResistanceTest, runs: dict[str, Array], table: OpenWaterTable, ship: Ship, how: TankRecord, wake: Wake | None
) -> Extrapolation:
    """The result of `extrapolate`."""
    water, propeller, speed = ship.water, ship.propeller, np.unique(test.columns["speed_m_s"][test.kept])
    terms = test.scaled(speed, how, water)
    rows = at_ship_loading(runs, lambda speed: test.scaled(speed, how, water)["F_D"])
    w_M, t, eta_R = (over_speed(rows, name, speed) for name in _FACTORS)
    model = propeller.screw(diameter=propeller.diameter_m / how.scale)
    chord = how.chord_m / how.scale if how.chord_m else model.section(scaling.RADIUS)[0]
    inflow, turning = rows["speed_m_s"] * (1 - rows["wake_fraction"]), rows["rpm"] / MINUTE
    # Without the open-water test's own Reynolds number, the least at which the ITTC allows one to be run is taken.
    behind = float(scaling.reynolds_number(chord, inflow, turning, model.diameter, test.water.viscosity).mean())
    curves, of_propeller = _ship_curves(ship, table, how, max(behind, 2e5))

    def way(title: str, resistance: Array, wake: Array, rotative: Array, curves: OpenWaterTable) -> Way:
        screw = propeller.copy(table=curves.copy(), full_scale=False, design_pitch_ratio=None).screw()
        thrust = resistance / (1 - t) / ship.shafts
        return Way(
            title,
            resistance,
            wake,
            t,
            rotative,
            curves,
            operate(screw, water, terms["V_S"] * (1 - wake), thrust=thrust),
        )

    K, rudder = terms["K"], 0.04 * how.rudder
    viscous = (K * terms["C_FS"] + terms["Delta_F"]) / (K * terms["C_FM"])
    w_S = w_M if how.jet_used else np.minimum(t + rudder + (w_M - t - rudder) * viscous, w_M)
    ways = {"ittc-1978": way(WAYS["ittc-1978"], terms["R_S"], w_S, eta_R, curves)}
    notes = [Note("blade elements need a wake survey", wake is None)]
    if wake:
        row = int(np.abs(terms["V_S"] / KNOT - ship.speed_knots).argmin())
        scaled = wake if how.jet_used else wake.scaled(float(terms["C_FS"][row] / terms["C_FM"][row]), float(t[row]))
        # The propeller is taken to change the ship's nominal wake by the same share as it did the model's.
        effective = 1 - (1 - w_M) * (1 - scaled.nominal_wake_fraction) / (1 - wake.nominal_wake_fraction)
        try:
            j = way("", terms["R_S"], effective, eta_R, curves).operation.point.j[row]
            rotative = scaled.on_propeller(float(j)).relative_rotative_efficiency + 0 * speed
            ways["blade-elements"] = way(WAYS["blade-elements"], terms["R_S"], effective, rotative, curves)
        except (InputError, NoSolution) as reason:
            notes.append(Note(f"blade elements have no result: {str(reason).lower().removesuffix('.')}"))
    net = test.water.density / 2 * test.wetted_area_m2 * speed**2 * terms["C_TM"] - terms["F_D"]
    title = WAYS["froude"] + ", wake not scaled" * (not how.jet_used)
    ways["froude"] = way(title, net * how.scale**3 * water.density / test.water.density, w_M, eta_R, table)
    tested, ittc = rows["speed_m_s"], ways["ittc-1978"].operation.point.j
    held = (speed < 0.99 * tested[0]) | (speed > 1.01 * tested[-1])
    notes += [
        Note("beyond the speeds of the self-propulsion test, its factors are held", held),
        Note("the ship's J is outside the open-water table", (ittc < table.span[0]) | ~(ittc <= table.span[1]), True),
        *test.remarks,
    ]
    terms |= {name: np.asarray(value) + 0 * speed for name, value in (of_propeller | dict(w_M=w_M, w_R=rudder)).items()}
    return Extrapolation(ways, terms, ship.copy(), Notes(notes))


class ScalingSettings(Allowances, total=False):
    """The fields of a `TankRecord` that take the propulsion to full scale, as keyword arguments."""

    rudder: bool
    jet_used: bool
    chord_m: float | None
    thickness_ratio: float | None
    model_reynolds: float | None


def extrapolate(
    ship: Ship,
    resistance: ResistanceTest,
    self_propulsion: pd.DataFrame,
    *,
    open_water: object,
    scale: float,
    wake: Wake | None = None,
    **settings: Unpack[ScalingSettings],
) -> Extrapolation:
    """The ship's power and rpm by ITTC-1978, by blade elements in the scaled wake, and by direct Froude scaling.

    `ship` gives the propeller, the shafts and the sea water. `self_propulsion` is what `analyse_self_propulsion`
    returned, and `open_water` the model's curves. Blade elements need a `wake`. Beside the allowances of
    `at_full_scale`, the settings are:

    Args:
        rudder: False if none stands behind the propeller.
        jet_used: True if a jet gave the model the ship's wake, which is then not scaled.
        chord_m, thickness_ratio: of the ship's blade at 0.75 R; by default the series' own.
        model_reynolds: that of the chord in the open-water test.
    """
    if not isinstance(resistance, ResistanceTest) or not isinstance(wake, Wake | None):
        raise InputError("resistance and wake must be what analyse_resistance_test and analyse_wake returned.")
    runs = columns_of(as_frame(self_propulsion, "self_propulsion"), NEEDED, (*_FACTORS, "j"))
    if not {*_FACTORS, "j"} <= runs.keys():
        raise InputError("self_propulsion must be what analyse_self_propulsion returned, with at least one solved run.")
    how = TankRecord(scale=scale, **settings)
    result = three_ways(resistance, runs, as_table(open_water), expect("ship", ship, Ship), how, wake)
    result.remarks.warn()
    return result

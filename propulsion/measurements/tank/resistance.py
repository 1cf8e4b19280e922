"""The resistance test: Prohaska's form factor, and the ship's resistance by the ITTC's method of 1978."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, TypedDict, Unpack

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ...errors import InputError, NoSolution
from ...hull.friction import LINES, roughness_allowance
from ...model import expect
from ...model.fields import number, number_list
from ...model.summary import Result
from ...notes import Note, Notes
from ...numerics import Array, Mask, monotone_cubic
from ...records import TankRecord
from ...units import AIR_DENSITY, GRAVITY, KILO, KNOT
from ...water import Water
from ..runs import as_frame, columns_of, kept_rows, run_numbers, tank_water

SLOW = (0.1, 0.2)
"""The Froude numbers over which Prohaska's line is fitted."""
_AIR_DRAG = 0.8


class Allowances(TypedDict, total=False):
    """The fields of a `TankRecord` that take a resistance to full scale, as keyword arguments."""

    form_factor: float | None
    frontal_area_m2: float
    bilge_keel_area_m2: float
    roughness_um: float
    correlation_allowance: float | None


@dataclass(frozen=True)
class ResistanceTest(Result):
    """An analysed resistance test."""

    form_factor: float
    """1 + k. It is NaN where the runs give none, and `notes` then says why."""
    friction_line: str
    length_m: float
    wetted_area_m2: float
    water: Water = field(repr=False)
    columns: dict[str, Array] = field(repr=False)
    kept: Mask = field(repr=False)
    fitted: Mask = field(repr=False)
    prohaska_slope: float = field(repr=False)
    remarks: Notes = field(repr=False)

    @property
    def notes(self) -> str:
        """What limits trust in the form factor."""
        return str(self.remarks)

    @property
    def runs(self) -> pd.DataFrame:
        """Each run's coefficients, and whether it is on Prohaska's line."""
        return pd.DataFrame(self.columns | {"fitted": self.fitted})

    def _form_factor(self, given: float | None) -> float:
        if given is None and np.isnan(self.form_factor):
            raise NoSolution(f"There is no form factor: {self.remarks}. Give one, or 1 to do without.")
        return self.form_factor if given is None else given

    def friction(self, speed: Array, water: Water, scale: float = 1.0) -> Array:
        """CF of the model, or of a ship of this scale, at a speed of its own."""
        return LINES[self.friction_line][1](speed * self.length_m * scale / water.viscosity)

    def total_coefficient(self, speed: Array) -> Array:
        """CT at model speeds: between the runs on a monotone cubic, and held beyond them."""
        means = pd.Series(self.columns["ct"][self.kept]).groupby(self.columns["speed_m_s"][self.kept]).mean()
        speeds = tuple(means.index)
        within = np.clip(speed, speeds[0], speeds[-1])
        return monotone_cubic(speeds, tuple(means))(within) if len(speeds) > 1 else means.iloc[0] + 0 * speed

    def scaled(self, speed: Array, how: TankRecord, water: Water) -> dict[str, Array]:
        """Every term of the extrapolation at model speeds, by symbol."""
        scale, k = how.scale, self._form_factor(how.form_factor)
        V_S, S_S, L_S = speed * scale**0.5, self.wetted_area_m2 * scale**2, self.length_m * scale
        C_TM, C_FM, C_FS = (
            self.total_coefficient(speed),
            self.friction(speed, self.water),
            self.friction(V_S, water, scale),
        )
        Re_S = V_S * L_S / water.viscosity
        dC_F = roughness_allowance(how.roughness_um * 1e-6, L_S, Re_S) * bool(how.roughness_um)
        C_A = (5.68 - 0.6 * np.log10(Re_S)) / 1000 if how.correlation_allowance is None else how.correlation_allowance
        C_AA = _AIR_DRAG * AIR_DENSITY * how.frontal_area_m2 / (water.density * S_S)
        C_R, keels = C_TM - k * C_FM, 1 + how.bilge_keel_area_m2 / S_S
        C_TS = keels * (k * C_FS + dC_F + C_A) + C_R + C_AA
        F_D = self.water.density / 2 * self.wetted_area_m2 * speed**2 * (k * (C_FM - C_FS) - dC_F)
        terms = dict(V_M=speed, V_S=V_S, S_S=S_S, L_S=L_S, Re_S=Re_S, K=k, C_TM=C_TM, C_FM=C_FM, C_R=C_R, C_FS=C_FS)
        terms |= dict(
            Delta_F=dC_F, C_A=C_A, C_AA=C_AA, b=keels, C_TS=C_TS, F_D=F_D, R_S=water.density / 2 * S_S * V_S**2 * C_TS
        )
        return {name: value + 0 * speed for name, value in terms.items()}

    def at_full_scale(
        self,
        scale: float,
        *,
        speed_m_s: ArrayLike | None = None,
        water: Water | None = None,
        **allowances: Unpack[Allowances],
    ) -> pd.DataFrame:
        """The ship's resistance at each run's speed, or at other model speeds, in sea water at 15 °C by default.

        `friction_correction_n` is the tow force that puts a self-propelled model at the ship's loading.

        Args:
            form_factor: 1 + k in place of the test's own; 1 extrapolates without one.
            frontal_area_m2: the ship's, above water, for air drag; none by default.
            bilge_keel_area_m2: of keels that the model lacked.
            roughness_um: 150 by default; 0 leaves the allowance out.
            correlation_allowance: the tank's own CA, in place of the ITTC's formula.
        """
        measured = self.columns["speed_m_s"][self.kept]
        speed = np.unique(measured) if speed_m_s is None else number_list("speed_m_s", speed_m_s, above=0)
        sea = Water() if water is None else expect("water", water, Water)
        terms = self.scaled(speed, TankRecord(scale=scale, **allowances), sea)
        notes = Notes(
            [self.beyond(speed), Note("the residuary resistance is negative", terms["C_R"] < -0.01 * terms["C_TM"])]
        )
        notes.warn()
        return pd.DataFrame(ship_columns(terms) | {"notes": notes.column(speed.shape)})

    def beyond(self, speed: Array) -> Note:
        """The note on model speeds that the test does not cover."""
        measured = self.columns["speed_m_s"][self.kept]
        outside = (speed < 0.995 * measured.min()) | (speed > 1.005 * measured.max())
        return Note("the speed is outside those of the resistance test", outside, out_of_range=True)


def ship_columns(terms: dict[str, Array]) -> dict[str, Array]:
    """The terms of an extrapolation under their public names."""
    symbols = {"speed_m_s": "V_M", "ct_model": "C_TM", "cf_model": "C_FM", "cr": "C_R", "cf": "C_FS", "ct": "C_TS"}
    symbols |= {"roughness_allowance": "Delta_F", "correlation_allowance": "C_A", "air_allowance": "C_AA"}
    return {
        "speed_knots": terms["V_S"] / KNOT,
        "resistance_kn": terms["R_S"] / KILO,
        "effective_power_kw": terms["R_S"] * terms["V_S"] / KILO,
        **{name: terms[symbol] for name, symbol in symbols.items()},
        "friction_correction_n": terms["F_D"],
    }


def resistance_test(frame: pd.DataFrame, length: float, area: float, water: Water, how: TankRecord) -> ResistanceTest:
    """The result of `analyse_resistance_test`."""
    needed = ("speed_m_s", "resistance_n")
    runs, kept = columns_of(frame, needed, (), needed), kept_rows(len(frame), how.leave_out)
    if not kept.any():
        raise InputError("Every run of the resistance test is left out.")
    speed = runs["speed_m_s"]
    froude, reynolds = speed / (GRAVITY * length) ** 0.5, speed * length / water.viscosity
    ct, cf = runs["resistance_n"] / (water.density / 2 * area * speed**2), LINES[how.friction_line][1](reynolds)
    x, y = froude**how.prohaska_exponent / cf, ct / cf
    fitted = kept & (froude.round(3) >= SLOW[0]) & (froude.round(3) <= SLOW[1])
    count = len(np.unique(speed[fitted]))
    slope, found = map(float, np.polyfit(x[fitted], y[fitted], 1)) if count >= 3 else (np.nan, np.nan)
    fitting, k = how.form_factor is None, how.form_factor or found
    few = f"a form factor needs three or more slow runs, at Fn {SLOW[0]} to {SLOW[1]}, and there are {count}"
    notes = [
        Note(few, fitting and count < 3, out_of_range=True),
        Note(
            f"1 + k is {k:.3g}, outside the usual 1 to 1.6: check the length and the wetted area",
            k < 1 or k > 1.6,
            True,
        ),
        Note(
            "Prohaska's line falls, as it may with a bulb near the surface or a wet transom",
            fitting and slope < 0,
            True,
        ),
    ]
    columns = runs | {"froude_number": froude, "reynolds_number": reynolds, "ct": ct, "cf": cf, "cr": ct - k * cf}
    columns |= {"prohaska_x": x, "prohaska_y": y}
    return ResistanceTest(k, how.friction_line, length, area, water.copy(), columns, kept, fitted, slope, Notes(notes))


def analyse_resistance_test(
    runs: pd.DataFrame,
    *,
    length_m: float,
    wetted_area_m2: float,
    water: Water | None = None,
    friction_line: str = "ittc-1957",
    form_factor: float | None = None,
    prohaska_exponent: float = 4.0,
    leave_out: Iterable[Any] = (),
) -> ResistanceTest:
    """The coefficients and the form factor of a model, from `speed_m_s` and `resistance_n`.

    `friction_line` is ``"ittc-1957"`` or ``"schoenherr"``. A given `form_factor`, 1 + k, replaces Prohaska's.
    `leave_out` names runs by their index in the table. The water is fresh at 15 °C unless another is given.
    """
    frame = as_frame(runs)
    how = TankRecord(
        friction_line=friction_line,
        form_factor=form_factor,
        prohaska_exponent=prohaska_exponent,
        leave_out=run_numbers(frame, leave_out) or None,
    )
    sizes = number("length_m", length_m, above=0), number("wetted_area_m2", wetted_area_m2, above=0)
    test = resistance_test(frame, *sizes, tank_water(water), how)
    test.remarks.warn()
    return test

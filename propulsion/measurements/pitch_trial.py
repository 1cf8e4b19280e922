"""Which pitch angle to run at, from a trial at several (Hikasa and Matsushita 1977)."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ..errors import InputError
from ..model import expect
from ..model.fields import number, number_list
from ..model.glossary import label_of
from ..model.summary import Result
from ..notes import Note, Notes, sentence
from ..numerics import Array, Mask, multiples, spans
from ..ship import Ship
from ..units import KILO, KNOT, MINUTE
from .engine_speed import beyond_the_engine, with_shaft_rpm
from .pitch_laws import Fit, State, fit, laws
from .runs import as_frame, columns_of, kept_rows, run_numbers

_NEEDED = ("pitch_angle_deg", "rpm", "speed_knots")
_POWERS = ("indicated_power_kw", "brake_power_kw", "shaft_power_kw")
_POSITIVE = ("rpm", "speed_knots", *_POWERS, "fuel_kg_h", "peak_pressure_mpa", "sfc_g_kwh", "indicated_mep_kpa")
_OTHERS = (
    "slip_percent",
    "charge_air_pressure_kpa",
    "turbocharger_rpm",
    "charge_air_temperature_c",
    "exhaust_temperature_c",
    "turbine_inlet_temperature_c",
)
# Redundant columns, and by how much each may differ from what the others give. Rounding makes up a tenth of that.
_REDUNDANT = {"slip_percent": (1.0, 0.0), "indicated_mep_kpa": (0.0, 0.02), "sfc_g_kwh": (0.0, 0.02)}
_FAR_FROM_THE_RUNS = 0.05
_STEP_DEG = 0.01


def _derived(ship: Ship, state: State) -> dict[str, Array]:
    """What follows from the other quantities by definition."""
    engine, rpm = ship.engine, state["rpm"]
    derived = {"slip_percent": 100 * (1 - state["speed_knots"] * KNOT * MINUTE / (state["pitch_m"] * rpm))}
    if (power := state.get("indicated_power_kw")) is not None:
        derived["brake_power_kw"] = power * engine.mechanical_efficiency
        if engine.swept_volume:
            derived["indicated_mep_kpa"] = engine.mean_pressure(power, rpm * engine.gear_ratio)
        if "fuel_kg_h" in state:
            derived["sfc_g_kwh"] = state["fuel_kg_h"] / ship.shafts * KILO / power
    return derived


def _span_in_words(low: float, high: float) -> str:
    return f"At {low:.1f}°" if f"{low:.1f}" == f"{high:.1f}" else f"From {low:.1f}° to {high:.1f}°"


@dataclass(frozen=True)
class PitchTrial(Result):
    """A pitch trial, faired and brought to one speed. Power is for one shaft, and `sfc_g_kwh` is on indicated power."""

    standard_speed_knots: float
    suspect_runs: Mapping[Any, str]
    """The runs that contradict themselves, by their index in the table, each with the contradiction."""
    remarks: Notes = field(repr=False)
    ship: Ship = field(repr=False)
    measured: State = field(repr=False)
    kept: Mask = field(repr=False)
    fits: Mapping[str, Fit] = field(repr=False)
    index: pd.Index = field(repr=False)

    @property
    def notes(self) -> str:
        """What limits trust in the analysis."""
        return str(self.remarks)

    @property
    def scatter(self) -> dict[str, float]:
        """The standard deviation of the runs round each fit, in the quantity's unit."""
        return {name: each.scatter for name, each in self.fits.items()}

    @property
    def angles(self) -> tuple[float, float]:
        """The lowest and the highest angle of the runs that are used."""
        used = self.measured["pitch_angle_deg"][self.kept]
        return float(used.min()), float(used.max())

    @property
    def half_degrees(self) -> Array:
        """Those two angles, and each half degree between them."""
        return np.union1d(multiples(*self.angles, 0.5), self.angles)

    @np.errstate(all="ignore")
    def faired(self, angle_deg: Array) -> dict[str, Array]:
        """Every quantity at the standard speed."""
        propeller = self.ship.propeller
        ratio = propeller.pitch_at(angle_deg)
        state = {
            "pitch_angle_deg": angle_deg,
            "pitch_ratio": ratio,
            "pitch_m": ratio * propeller.diameter_m,
            "speed_knots": self.standard_speed_knots + 0 * angle_deg,
        }
        if (charge_air := self.measured.get("charge_air_temperature_c")) is not None:
            state["charge_air_temperature_c"] = np.nanmean(charge_air) + 0 * angle_deg
        for name, each in self.fits.items():
            state[name] = np.where((value := each.at(state)) > 0, value, np.nan)
        return state | {"engine_rpm": state["rpm"] * self.ship.engine.gear_ratio} | _derived(self.ship, state)

    @cached_property
    def corrected(self) -> dict[str, Array]:
        """Each run brought to the standard speed with its own constants."""
        given = ("pitch_angle_deg", "pitch_m", "charge_air_temperature_c")
        state = {name: self.measured[name] for name in given if name in self.measured}
        state["speed_knots"] = self.standard_speed_knots + 0 * self.measured["rpm"]
        for name, each in self.fits.items():
            law = each.law
            constant = law.constant(self.measured[name], law.basis(self.measured))
            moved = each.polynomial(state[law.over]) - each.polynomial(self.measured[law.over])
            state[name] = law.quantity(constant + moved, law.basis(state))
        return {name: state[name] for name in (*_NEEDED, *self.fits)} | _derived(self.ship, state)

    @property
    def runs(self) -> pd.DataFrame:
        """The runs at the standard speed."""
        notes = [self.suspect_runs.get(label, "") for label in self.index]
        numbered = {"run": np.arange(len(notes)) + 1}
        return pd.DataFrame(numbered | self.corrected | {"used": self.kept, "notes": notes}, index=self.index)

    def excess(self, state: State) -> dict[str, Array]:
        """By what share each limit is passed, of those that the runs can be judged by."""
        engine = self.ship.engine
        load = state.get("brake_power_kw", 0 * state["rpm"]) / engine.rated_power_kw
        excess = engine.excess(state["engine_rpm"], load)
        for title, name, limit, sign in (
            ("turbocharger surge", "engine_rpm", engine.surge_rpm, -1),
            ("exhaust too cool", "exhaust_temperature_c", engine.least_exhaust_temperature_c, -1),
            ("exhaust too hot", "exhaust_temperature_c", engine.greatest_exhaust_temperature_c, 1),
            ("peak pressure too high", "peak_pressure_mpa", engine.greatest_peak_pressure_mpa, 1),
        ):
            if limit and name in state:
                excess[title] = sign * (state[name] / limit - 1)
        return excess

    def at(self, pitch_angle_deg: ArrayLike | None = None) -> pd.DataFrame:
        """The faired quantities at each angle and the standard speed; by default at each half degree measured."""
        low, high = self.angles
        least, most = self.ship.propeller.angle_bounds
        given = self.half_degrees if pitch_angle_deg is None else pitch_angle_deg
        angle = number_list("pitch_angle_deg", given, least=least, most=most)
        state = self.faired(angle)
        limits = Notes(Note(name, excess > 0) for name, excess in self.excess(state).items())
        notes = Notes(
            [
                Note(
                    f"the angle is outside those measured ({low:g}° to {high:g}°)", (angle < low) | (angle > high), True
                ),
                Note("no solution: the faired constant has no meaning this far out", np.isnan(state["rpm"])),
                *(note for note in self.remarks if note.out_of_range),
            ]
        )
        notes.warn()
        return pd.DataFrame(state | {"limits": limits.column(angle.shape), "notes": notes.column(angle.shape)})

    @cached_property
    def _advice(self) -> tuple[float, list[str]]:
        low, high = self.angles
        state = self.faired(np.linspace(low, high, round((high - low) / _STEP_DEG) + 1))
        angle, excess = state["pitch_angle_deg"], self.excess(state)
        aim = next((name for name in ("fuel_kg_h", "indicated_power_kw") if name in self.fits), None)
        if aim is None:
            return np.nan, ["The runs hold neither fuel nor power, so no angle can be recommended."]
        allowed, words = np.max(list(excess.values()), axis=0) <= 0, "Fuel" if aim == "fuel_kg_h" else "Power"
        forbidden = [
            f"{_span_in_words(*span)}: {self._limit_in_words(name)}."
            for name, each in excess.items()
            for span in spans(angle, each)
        ]
        if not (usable := allowed & np.isfinite(state[aim])).any():
            return np.nan, ["No measured angle is within all the limits.", *forbidden]
        best = int(np.where(usable, state[aim], np.inf).argmin())
        better = [row for row in (best - 1, best + 1) if 0 <= row < len(angle) and state[aim][row] < state[aim][best]]
        if better:
            stops = " and ".join(self._limit_in_words(name) for name, each in excess.items() if each[better[0]] > 0)
            stops = stops or "the fits give no value there"
            why = f"{words} keeps falling beyond {angle[best]:.1f}°, but that is forbidden: {stops}."
        elif best in (0, len(angle) - 1):
            why = f"{words} is least at {angle[best]:.1f}°, the end of the measured angles. Beyond it nothing is known."
        else:
            why = f"{words} is least at {angle[best]:.1f}°, and no limit binds there."
        return round(float(angle[best]), 6), [why, *forbidden]

    def _limit_in_words(self, name: str) -> str:
        engine = self.ship.engine
        limit = {
            "turbocharger surge": ("surge_rpm", "below {:g} rpm"),
            "exhaust too cool": ("least_exhaust_temperature_c", "under {:g} °C"),
            "exhaust too hot": ("greatest_exhaust_temperature_c", "over {:g} °C"),
            "peak pressure too high": ("greatest_peak_pressure_mpa", "over {:g} MPa"),
            "barred range": ("barred_rpm", "{0[0]:g} to {0[1]:g} rpm"),
        }.get(name)
        if limit is None:
            return name
        return f"{name} ({limit[1].format(getattr(engine, limit[0]))}{', assumed' * (limit[0] in engine.assumed)})"

    @property
    def recommended_deg(self) -> float:
        """The measured angle of least fuel within every limit; NaN if there is none."""
        return self._advice[0]

    @property
    def reasons(self) -> list[str]:
        """Why that angle, and then what each limit forbids."""
        return list(self._advice[1])


def _measured(frame: pd.DataFrame, ship: Ship) -> tuple[dict[str, Array], list[Note]]:
    """The runs' columns, with the pitch and the indicated power."""
    runs = columns_of(frame, _NEEDED, (*_POSITIVE[2:], *_OTHERS), _POSITIVE)
    engine, propeller = ship.engine, ship.propeller
    low, high = propeller.angle_bounds
    if (wrong := (runs["pitch_angle_deg"] < low) | (runs["pitch_angle_deg"] > high)).any():
        raise InputError(
            f"Run {wrong.argmax() + 1}: pitch_angle_deg must be from {low:g} to {high:g} for this propeller, not "
            f"{runs['pitch_angle_deg'][wrong][0]:g}."
        )
    if (charge_air := runs.get("charge_air_temperature_c")) is not None:  # A gap in it must not cost the run's exhaust.
        runs["charge_air_temperature_c"] = np.where(np.isnan(charge_air), np.nanmean(charge_air), charge_air)
    runs["pitch_m"] = propeller.pitch_at(runs["pitch_angle_deg"]) * propeller.diameter_m
    shares = 1, engine.mechanical_efficiency, engine.mechanical_efficiency * engine.transmission_efficiency
    given = [(name, runs.pop(name) / share) for name, share in zip(_POWERS, shares, strict=True) if name in runs]
    if not given:
        return runs, []
    name, runs["indicated_power_kw"] = given[0]
    if name == _POWERS[0]:
        return runs, []
    if "sfc_g_kwh" in runs:  # It is on the power that was measured.
        runs["sfc_g_kwh"] = runs["sfc_g_kwh"] * shares[_POWERS.index(name)]
    efficiency = f"a mechanical efficiency of {engine.mechanical_efficiency:g}"
    return runs, [Note(f"indicated power is found from the {label_of(name).lower()} with {efficiency}")]


def _contradictions(ship: Ship, runs: State) -> list[str]:
    """For each run, where a redundant column differs from what the others give."""
    derived = _derived(ship, runs)
    found: list[list[str]] = [[] for _ in runs["rpm"]]
    for name, (absolute, relative) in _REDUNDANT.items():
        if name in runs and name in derived:
            for row in np.flatnonzero(np.abs(derived[name] - runs[name]) > absolute + relative * np.abs(runs[name])):
                found[row].append(_contradiction(name, derived[name][row], runs[name][row]))
    return ["; ".join(each) for each in found]


def _contradiction(name: str, derived: float, stated: float) -> str:
    if name == "slip_percent":
        return f"its speed, pitch and rpm give a slip of {derived:.1f} %, and it states {stated:.1f} %"
    sources, gap = "fuel and power" if name == "sfc_g_kwh" else "power and rpm", 100 * (derived / stated - 1)
    return (
        f"its {sources} give {abs(gap):.0f} % {'more' if gap > 0 else 'less'} {label_of(name).lower()} than it states"
    )


def _unchecked(ship: Ship, fits: Mapping[str, Fit]) -> list[Note]:
    """The engine's limits that the runs cannot be judged by."""
    engine = ship.engine
    limits = {
        "exhaust_temperature_c": engine.least_exhaust_temperature_c or engine.greatest_exhaust_temperature_c,
        "peak_pressure_mpa": engine.greatest_peak_pressure_mpa,
        "indicated_power_kw": engine.rated_power_kw,
    }
    names = [label_of(name).lower() for name, limit in limits.items() if limit and name not in fits]
    return [Note(f"the runs do not give the {name}, so the engine's limit on it is not checked") for name in names]


def _numbered(rows: Mask) -> str:
    return f"run{'s' * int(rows.sum() > 1)} {', '.join(map(str, np.flatnonzero(rows) + 1))}"


def analyse(
    frame: pd.DataFrame, ship: Ship, speed_knots: float | None, leave_out: Iterable[float] | None
) -> PitchTrial:
    """The result of `analyse_pitch_trial`."""
    runs, notes = _measured(with_shaft_rpm(frame, ship), ship)
    brake = runs.get("indicated_power_kw", 0 * runs["rpm"]) * ship.engine.mechanical_efficiency
    notes += [replace(note, where=bool(np.any(note.where))) for note in beyond_the_engine(frame, brake, ship)]
    kept, contradictions = kept_rows(len(frame), leave_out), _contradictions(ship, runs)
    if "fuel_kg_h" not in runs and {"sfc_g_kwh", "indicated_power_kw"} <= runs.keys():
        runs["fuel_kg_h"] = runs["sfc_g_kwh"] * runs["indicated_power_kw"] * ship.shafts / KILO
    angles, speeds = np.unique(runs["pitch_angle_deg"][kept]), runs["speed_knots"][kept]
    if len(angles) < 3:
        listed = ", ".join(f"{angle:g}°" for angle in angles) or "none"
        raise InputError(f"A fit needs runs at three or more different pitch angles, and these have only {listed}.")
    fits: dict[str, Fit] = {}
    usable = dict(runs)
    for name in laws(runs):
        if found := fit(name, laws(usable)[name], runs, kept):
            fits[name] = found
        else:
            del usable[name]  # Fuel then has a law that does not build on power.
            notes.append(Note(f"too few different runs have the {label_of(name).lower()} to fair it"))
    speed = speed_knots or float(speeds.mean())
    near = (1 - _FAR_FROM_THE_RUNS) * speeds.min() <= speed <= (1 + _FAR_FROM_THE_RUNS) * speeds.max()
    span = f"{speeds.min():.3g} to {speeds.max():.3g} kn"
    doubtful = kept & np.array(contradictions, dtype=bool)
    notes += [
        Note(f"in the fits though suspect: {_numbered(doubtful)}", doubtful.any()),
        Note(f"left out: {_numbered(~kept)}", not kept.all()),
        *_unchecked(ship, fits),
        Note(f"the standard speed is far from the runs' {span}, and the laws hold only near them", not near, True),
        Note(f"the runs span {span}, and the laws hold for small changes only", np.ptp(speeds) > 0.4 * speed, True),
        Note("three runs fix each curve exactly, so their scatter is unknown", kept.sum() == 3),
        Note("runs at a repeated angle each count once in the fit", len(angles) < kept.sum()),
    ]
    suspects = {label: sentence(text) for label, text in zip(frame.index, contradictions, strict=True) if text}
    return PitchTrial(speed, suspects, Notes(notes), ship.copy(), runs, kept, fits, frame.index)


def analyse_pitch_trial(
    runs: pd.DataFrame, ship: Ship, *, standard_speed_knots: float | None = None, leave_out: Iterable[Any] = ()
) -> PitchTrial:
    """Bring runs at several pitch angles to one speed, fair them, and recommend an angle.

    `runs` needs `pitch_angle_deg`, `speed_knots`, and `rpm` or `engine_rpm`. The standard speed is by default their
    mean. `leave_out` names runs by their index in the table, so it can be a trial's `suspect_runs`. The limits are the
    engine's.
    """
    frame = as_frame(runs)
    if not frame.index.is_unique:  # Tables that were joined. Each run needs a label of its own.
        frame = frame.reset_index(drop=True)
    speed = None if standard_speed_knots is None else number("standard_speed_knots", standard_speed_knots, above=0)
    trial = analyse(frame, expect("ship", ship, Ship), speed, run_numbers(frame, leave_out))
    trial.remarks.warn()
    return trial


def recorded(ship: Ship) -> PitchTrial:
    """The analysis of the trial that a ship carries."""
    record = ship.pitch_trial
    if record is None or record.runs is None:
        raise InputError("The ship has no pitch trial.")
    return analyse(record.runs.frame(), ship, record.standard_speed_knots, record.leave_out)

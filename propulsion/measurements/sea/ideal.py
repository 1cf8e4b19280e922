"""Bring a trial's runs to still, deep water, one correction at a time."""

from dataclasses import dataclass, field

import numpy as np

from ...errors import InputError
from ...hull.holtrop import Holtrop
from ...notes import Note
from ...numerics import Array, Rows
from ...records import SeaTrialRecord
from ...ship import Ship
from ...studies.running.powering import run
from ...units import GRAVITY, KNOT
from . import corrections, current
from .wind import WindDrag, wind_drag

STEPS = {
    "wind": "Wind",
    "waves": "Waves",
    "temperature": "Water",
    "shallow_water": "Depth",
    "displacement": "Displacement",
}


@dataclass
class Ideal:
    """The runs in ideal conditions, in SI. Power is the delivered power of all shafts."""

    speed: Array
    rpm: Array
    power: Array
    through_water: Array
    """The speed before any correction for depth."""
    changes: dict[str, Array] = field(default_factory=dict)
    """What each correction did to the power."""
    terms: dict[str, Array] = field(default_factory=dict)
    notes: list[Note] = field(default_factory=list)
    wind: WindDrag | None = None


def _response(ship: Ship, speed: Array, how: SeaTrialRecord) -> dict[str, Array]:
    """ηD, ξP and ξn: as given, or else by loading the ship's own prediction by one per cent."""
    calm, loaded = (run(ship.copy(sea_margin=margin), speed / KNOT) for margin in (0, 0.01))
    efficiency, own = (each.columns["propulsive_efficiency"] for each in (loaded, calm))
    found = {
        "propulsive_efficiency": (own, 0.7),
        "power_slope": ((efficiency / own - 1) / (loaded.service.thrust / calm.service.thrust - 1), 0.0),
        "rpm_slope": ((loaded.revolutions / calm.revolutions - 1) / 0.01, 0.25),
    }
    return {
        name: np.nan_to_num(value, nan=usual) if getattr(how, name) is None else getattr(how, name) + 0 * speed
        for name, (value, usual) in found.items()
    }


def _areas(ship: Ship, how: SeaTrialRecord) -> tuple[float, float, float]:
    """The wetted area, and those of the waterplane and the midship section."""
    hull = ship.hull
    method = hull.resistance if isinstance(hull.resistance, Holtrop) else Holtrop()
    if not (found := method.estimates(hull.dimensions(ship.water))):
        raise InputError(
            "The corrections for water and depth need the hull's true dimensions, and these do not fit together."
        )
    waterplane, midship = found["waterplane_coefficient"] * hull.length_m, found["midship_coefficient"] * hull.draught_m
    return (
        how.wetted_area_m2 or method.wetted_area_m2 or found["wetted_area_m2"],
        waterplane * hull.beam_m,
        midship * hull.beam_m,
    )


def _added(ship: Ship, runs: dict[str, Array], how: SeaTrialRecord, ideal: Ideal, sets: list[Rows]) -> dict[str, Array]:
    """The resistance that each of wind, waves and water adds, in N."""
    hull, water, added = ship.hull, ship.water, {}
    if how.wind and "wind_speed_m_s" in runs:
        if how.frontal_area_m2 and "wind_angle_deg" in runs:
            heading, over_ground = np.radians(np.nan_to_num(runs.get("heading_deg", 0.0))), runs["speed_knots"] * KNOT
            wind = corrections.true_wind(
                runs["wind_speed_m_s"], np.radians(runs["wind_angle_deg"]), heading, over_ground
            )
            for rows in sets if "heading_deg" in runs else ():
                wind[rows] = wind[rows].mean()
            relative = corrections.relative_wind(wind, heading, over_ground, how.anemometer_height_m)
            ideal.wind = wind_drag(how, hull, how.frontal_area_m2, relative, over_ground)
            ideal.notes += ideal.wind.notes()
            added["wind"] = ideal.wind.resistance
        else:
            ideal.notes.append(Note("wind is not corrected: it needs the wind's angle and the frontal area"))
    if how.waves and "wave_height_m" in runs:
        if how.bow_length_m:
            ahead = ~(np.abs((runs.get("wave_angle_deg", 0.0) + 180) % 360 - 180) > 45)
            height = runs["wave_height_m"]
            added["waves"] = np.where(
                ahead, corrections.wave_resistance(height, hull.beam_m, how.bow_length_m, water.density), 0.0
            )
            ideal.notes += [
                Note("the waves are higher than STAWAVE-1 allows", height > 2.25 * (hull.length_m / 100) ** 0.5, True),
                Note("waves more than 45° off the bow are not corrected", ~ahead & (height > 0), True),
                Note("assumed: the waves are from ahead", "wave_angle_deg" not in runs),
            ]
        else:
            ideal.notes.append(Note("waves are not corrected: that needs the length of the bow"))
    if how.temperature and "water_temperature_c" in runs:
        known = np.nan_to_num(runs["water_temperature_c"], nan=water.temperature_c)
        trial = [
            water.copy(temperature_c=float(each), density_kg_m3=None, viscosity_m2_s=None)
            for each in np.unique(known.clip(0, 40))
        ]
        row = np.searchsorted(np.unique(known.clip(0, 40)), known.clip(0, 40))
        density, viscosity = (
            np.array([getattr(each, name) for each in trial])[row] for name in ("density", "viscosity")
        )
        total = ideal.power * ideal.terms["propulsive_efficiency"] / ideal.speed
        reference = water.density, water.viscosity
        added["temperature"] = corrections.water_resistance(
            total, ideal.speed, hull.length_m, _areas(ship, how)[0], (density, viscosity), reference
        )
    return {name: np.nan_to_num(force) for name, force in added.items()}


def _shallow(ship: Ship, depth: Array, how: SeaTrialRecord, ideal: Ideal) -> Array:
    """The power in deep water; or the same power, with the speed raised."""
    hull, (wetted, waterplane, midship), speed = ship.hull, _areas(ship, how), ideal.speed
    known, water = np.isfinite(depth), (ship.water.density, ship.water.viscosity)
    too_shallow = (depth <= 2.5 * hull.draught_m) | (depth <= 2.4 * speed**2 / GRAVITY)
    ideal.notes.append(Note("the water is shallower than the correction for depth allows", too_shallow, True))
    if how.shallow_water == "lackenby":
        ideal.speed = speed * (1 + np.where(known, corrections.lackenby(speed, depth, midship), 0))
        return ideal.power
    efficiency, size = ideal.terms["propulsive_efficiency"], hull.dimensions(ship.water)
    deep = corrections.raven(ideal.power, speed, depth, efficiency, size, (wetted, waterplane), water)
    ideal.notes.append(Note("too fast for Raven's method, so the depth is not corrected", known & np.isnan(deep), True))
    return np.where(np.isnan(deep), ideal.power, deep)


def _current(runs: dict[str, Array], how: SeaTrialRecord, power: Array, side: Array, sets: list[Rows]) -> Array:
    over_ground = runs["speed_knots"] * KNOT
    if how.current == "iterative":
        if not np.isfinite(runs.get("time_s", np.nan) + power).all():
            raise InputError("The iterative method needs the time and the power of every run.")
        return current.iterative(over_ground, power, side, runs["time_s"], sets)
    return np.concatenate([np.full(len(rows), current.mean_of_means(over_ground[rows])) for rows in sets])


def to_ideal(ship: Ship, runs: dict[str, Array], power: Array, how: SeaTrialRecord) -> Ideal:
    """A correction is made if it is switched on and the runs have its columns. `power` is delivered, by all shafts."""
    over_ground, count = runs["speed_knots"] * KNOT, len(power)
    if "heading_deg" in runs:
        side = np.where(np.cos(np.radians(runs["heading_deg"] - runs["heading_deg"][0])) < 0, -1.0, 1.0)
    else:
        side = np.ones(count) if how.current in ("auto", "none") else (-1.0) ** np.arange(count)
    sets = current.groups(runs["rpm"], side)
    tidal = how.current != "none" and len(sets) < count
    lone = np.concatenate([np.full(len(rows), len(rows) == 1) for rows in sets])
    speed = _current(runs, how.copy(current="mean-of-means"), power, side, sets) if tidal else over_ground
    # The correction of power needs the speed through the water, and the iterative method needs the corrected power.
    for again in (True, False):
        ideal = Ideal(speed, runs["rpm"], power, speed, terms=_response(ship, speed, how))
        added = np.zeros(count)
        for name, force in _added(ship, runs, how, ideal, sets).items():
            added, slope = added + force, ideal.terms["power_slope"]
            corrected = corrections.direct_power(power, added, speed, ideal.terms["propulsive_efficiency"], slope)
            ideal.changes[name], ideal.terms[name], ideal.power = corrected - ideal.power, force, corrected
        if not (again and how.current == "iterative"):
            break
        speed = _current(runs, how, ideal.power, side, sets)
    ideal.notes += [
        Note("no solution: the corrections would take all of the power", np.isnan(ideal.power) & np.isfinite(power)),
        Note(
            "the run has no return run, so it holds the current",
            lone & (how.current not in ("none", "iterative")) & (tidal or how.current != "auto"),
        ),
    ]
    if how.shallow_water != "none" and "depth_m" in runs:
        deep = _shallow(ship, runs["depth_m"], how, ideal)
        ideal.changes["shallow_water"], ideal.power = deep - ideal.power, deep
    if how.displacement and "displacement_t" in runs:
        ratio = np.nan_to_num(ship.hull.displacement_t / runs["displacement_t"], nan=1.0)
        ideal.changes["displacement"], ideal.power = (
            ideal.power * (ratio ** (2 / 3) - 1),
            ideal.power * ratio ** (2 / 3),
        )
        ideal.terms["displacement"] = ratio
        ideal.notes.append(
            Note(
                "the displacement differs by more than the 2 % that its correction allows",
                np.abs(ratio - 1) > 0.0201,
                True,
            )
        )
    ideal.rpm = corrections.ideal_rpm(runs["rpm"], power, ideal.power, ideal.terms["rpm_slope"])
    return ideal

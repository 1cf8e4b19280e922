"""A fleet of constructed ships from 5 to 400 m. A seed always gives the same ship.

Each ship's parts are sized for each other, and then detuned, as an owner's ship is. `FLEET=2000` in the environment
sets how many the tests sail, and `FLEET=100:200` which.
"""

import os
from functools import cache

import numpy as np
from hypothesis import strategies as st

import propulsion as pr
from propulsion.propeller.series import SERIES
from propulsion.studies.assessment import Assessment
from propulsion.studies.running.matching import in_calm_water
from propulsion.studies.running.powering import run
from propulsion.units import GRAVITY, KNOT

QUICK = 40
_first, _, _last = os.environ.get("FLEET", str(QUICK)).rpartition(":")
SEEDS = range(int(_first or 0), int(_last))


def ship_of(seed):
    """A ship of its own for the caller to change."""
    return _built(seed).copy()


def ships():
    """The fleet as a Hypothesis strategy."""
    return st.integers(0, 10**6).map(ship_of)


# The shortest and longest of each kind; L/B, B/T and block coefficient; and the Froude number at full power.
_KINDS = {
    "cargo-ship": ((45, 380), (5.2, 7.6), (2.2, 3.4), (0.6, 0.85), (0.14, 0.25)),
    "ferry": ((25, 220), (4.2, 7), (3.2, 4.8), (0.5, 0.68), (0.2, 0.36)),
    "trawler": ((10, 80), (2.9, 5.2), (2.1, 3), (0.42, 0.64), (0.28, 0.4)),
    "tug": ((12, 48), (2.1, 3.6), (2.1, 3.2), (0.46, 0.62), (0.36, 0.48)),
    "sailing-yacht": ((5.5, 25), (2.6, 4), (1.4, 2.3), (0.09, 0.19), (0.33, 0.48)),
    "motor-boat": ((5, 28), (2.7, 4.4), (3, 5.5), (0.33, 0.5), (0.33, 0.9)),
    "planing-boat": ((5, 24), (2.7, 4), (4.5, 7), (0.3, 0.45), (1.1, 2.0)),
}


def figures_of(seed):
    """A kind, and what an owner knows of such a ship: the arguments of `new_ship`."""
    random, kind = np.random.default_rng(seed), list(_KINDS)[seed % len(_KINDS)]
    length, slimness, flatness, block, froude = (_between(random, *span) for span in _KINDS[kind])
    beam, draught = _round(length / slimness), _round(length / slimness / flatness)
    size = {"length_m": length, "beam_m": beam, "draught_m": draught}
    size["displacement_t"] = _round(1.025 * block * length * beam * draught)
    figures = size | {"speed_knots": _round(min(0.95 * froude * np.sqrt(GRAVITY * length) / KNOT, 42))}
    if random.random() < 0.3:
        figures["shafts"] = int(random.choice([1, 2]))
    if random.random() < 0.75:
        engine = pr.new_ship(kind, **figures).engine
        del figures["speed_knots"]
        figures["rated_power_kw"] = _round(engine.rated_power_kw * random.uniform(0.7, 1.3))
        if random.random() < 0.5:
            figures["rated_rpm"] = _round(engine.rated_rpm * random.uniform(0.8, 1.3))
    return kind, figures


@cache
def _built(seed):
    random = np.random.default_rng(seed)
    planing = random.random() < 0.3
    hull, knots = _planing_hull(random) if planing else _displacement_hull(random)
    ship = pr.Ship(name=f"Fleet {seed}", source="Constructed", hull=hull, speed_knots=knots)
    ship.shafts = int(random.choice([1, 2], p=[0.65, 0.35]))
    if random.random() < 0.2:
        _measure_the_hull(ship, random)
    jet = random.random() < (0.3 if planing else 0.1) and hull.length_m < 100
    _fit_waterjet(ship) if jet else _fit_propeller(ship, random, planing)
    _fit_engine(ship, random)
    if not planing and hull.length_m < 90 and ship.propeller.series != "kca" and random.random() < 0.4:
        _take_a_tow(ship, random)
    _detune(ship, random)
    if not jet:  # A few have more thrust than any blade of their series can give, and sail without the loss.
        ship.propeller.thrust_breakdown = True
        ship.propeller.thrust_breakdown = not run(ship, ship.speed_knots).beyond_ceiling > 0
    return ship


def _between(random, low, high):
    """Evenly on a logarithmic scale, in three digits."""
    return _round(np.exp(random.uniform(np.log(low), np.log(high))))


def _round(value):
    return float(f"{value:.3g}")


def _displacement_hull(random):
    length = _between(random, 5, 400)
    beam = length / (np.interp(length, [5, 30, 130], [3.2, 4.2, 6.3]) * random.uniform(0.9, 1.15))
    draught = beam / random.uniform(2.4, 3.6)
    froude = np.interp(length, [5, 40, 400], [0.34, 0.3, 0.17]) * random.uniform(0.8, 1.15)
    block = np.clip(1.06 - 1.68 * froude, 0.48, 0.82)  # Alexander's rule
    hull = pr.Hull(
        length_m=length,
        beam_m=_round(beam),
        draught_m=_round(draught),
        displacement_t=_round(1.025 * block * length * beam * draught),
        resistance=pr.Holtrop(bulbous_bow=bool(length > 80 and random.random() < 0.6)),
    )
    return hull, _round(froude * np.sqrt(GRAVITY * length) / KNOT)


def _planing_hull(random):
    length = _between(random, 5, 25)
    chine = length / (np.interp(length, [5, 25], [2.9, 4.4]) * random.uniform(0.92, 1.1))
    volume = (length / random.uniform(5.2, 6.4)) ** 3
    method = pr.Savitsky(
        chine_beam_m=_round(chine),
        deadrise_deg=_between(random, 10, 22),
        lcg_m=_round(length * random.uniform(0.36, 0.42)),
        hump_factor=bool(random.random() < 0.5),
        appendage_drag_percent=8,
    )
    hull = pr.Hull(
        length_m=length,
        beam_m=_round(1.1 * chine),
        draught_m=_round(volume / (0.42 * length * chine)),
        displacement_t=_round(1.025 * volume),
        resistance=method,
    )
    return hull, _round(min(random.uniform(2.6, 4.2) * np.sqrt(GRAVITY * volume ** (1 / 3)) / KNOT, 40))


def _measure_the_hull(ship, random):
    """Give it a curve and propulsion factors of its own, as from a tank."""
    knots = ship.speed_knots * np.array([0.2, 0.4, 0.6, 0.8, 0.9, 1, 1.1, 1.25])
    force = ship.resistance_at(knots * KNOT).total / 1000
    known = np.isfinite(force)
    ship.hull.update(
        resistance=pr.ResistanceCurve(speed_knots=knots[known], resistance_kn=force[known]),
        wake_fraction=_between(random, 0.03, 0.3),
        thrust_deduction=_between(random, 0.05, 0.22),
    )


def _fit_propeller(ship, random, planing):
    """The diameter suits the draught, the pitch is the most efficient, and the area about meets its limit."""
    series = str(random.choice(["gawn", "kca", "wageningen-b"] if planing else list(SERIES)))
    blades = int(random.choice(SERIES[series].blade_numbers))
    tested, draught = SERIES[series].tested(blades), ship.hull.draught_m
    diameter = min(draught * (random.uniform(0.8, 1.1) if planing else random.uniform(0.5, 0.72)), 11)
    ship.propeller = pr.Propeller(
        series=series,
        blades=blades,
        diameter_m=_round(diameter),
        area_ratio=np.mean(tested.area_ratio),
        immersion_m=_round(draught + 0.1 * diameter if planing else draught - 0.55 * diameter),
        cavitation_limit=str(random.choice(["back-10", "back-20"] if planing else ["merchant", "tug", "keller"])),
        controllable_pitch=bool(not planing and random.random() < 0.35),
        full_scale=bool(random.random() < 0.2),
        thrust_breakdown=False,  # Until it has its blade area, and its tow.
    )
    pitches = np.linspace(*tested.pitch_ratio, 21)[2:-3]
    power = run(ship, ship.speed_knots, ship.propeller.screw(diameter=diameter, pitch_ratio=pitches)).brake_power
    ship.propeller.pitch_ratio = round(pitches[np.nanargmin(power)], 3)
    needed = Assessment(ship).cavitation.required_area_ratio() * random.uniform(0.85, 1.3)
    ship.propeller.area_ratio = float(np.clip(round(needed, 2), *tested.area_ratio))


def _fit_waterjet(ship):
    """Its jet is 1.8 times as fast as the ship, and the pump works on its best point."""
    ship.drive, pump = "waterjet", ship.waterjet.pump
    speed, thrust = ship.speed_knots * KNOT, float(run(ship, ship.speed_knots).needed_thrust)
    nozzle = thrust / (ship.water.density * 1.8 * 0.8 * speed**2)
    flow, head = nozzle * 1.8 * speed, (1.8**2 - 0.75) * speed**2 / (2 * GRAVITY)
    diameter = np.sqrt(np.sqrt(pump.head(pump.best_flow)) / pump.best_flow * flow / np.sqrt(GRAVITY * head))
    ship.waterjet = pr.Waterjet(
        nozzle_area_m2=_round(nozzle),
        impeller_diameter_m=_round(diameter),
        inlet_area_m2=_round(3 * nozzle),
        lift_m=_round(0.05 * head),
    )


def _fit_engine(ship, random):
    """It drives the ship at 85 % of its rating, with a light running margin of about 5 %."""
    running = run(ship, ship.speed_knots)
    power, rpm = float(running.columns["brake_power_kw"]) / 0.85, float(running.columns["rpm"]) / 0.85 ** (1 / 3) / 1.05
    if random.random() < 0.15:
        kind, rated_rpm = "electric", max(_between(random, 600, 3000), _round(rpm))
    elif rpm < 170 and power > 3000:
        kind, rated_rpm = "two-stroke", _round(rpm)
    else:
        usual = np.interp(np.log10(power), [1.3, 2.3, 3.3, 4], [3600, 2800, 1100, 550])
        kind, rated_rpm = "four-stroke", max(_round(usual * random.uniform(0.75, 1.25)), _round(rpm))
    engine = pr.Engine(
        kind=kind, rated_power_kw=min(_round(power), 2e5), rated_rpm=rated_rpm, gear_ratio=_round(rated_rpm / rpm)
    )
    extra = random.random()
    if extra < 0.2:
        engine.limits = pr.EngineLimits(speed_percent=[30, 60, 85, 100, 105], load_percent=[20, 58, 90, 100, 100])
    elif extra < 0.3:
        engine.barred_rpm = (_round(0.52 * rated_rpm), _round(0.6 * rated_rpm))
    elif extra < 0.4:
        engine.update(overspeed_ratio=float(random.choice([1.0, 1.1])), design_load=0.85)
    ship.engine = engine


def _take_a_tow(ship, random):
    """At a third of its speed, with a tow that takes some half to all of its power."""
    ship.speed_knots = _round(ship.speed_knots * random.uniform(0.2, 0.5))
    ship.tow_force_kn = 0.01 * ship.engine.rated_power_kw * ship.shafts
    for _ in range(2):
        load = float(in_calm_water(run(ship, ship.speed_knots).drive, ship.speed_knots).load)
        ship.tow_force_kn *= load ** (-2 / 3)
    ship.tow_force_kn = _round(ship.tow_force_kn * random.uniform(0.4, 0.95))


def _detune(ship, random):
    if ship.drive == "propeller":
        low, high = ship.propeller.tested.pitch_ratio
        ship.propeller.pitch_ratio = round(
            np.clip(ship.propeller.pitch_ratio * random.uniform(0.85, 1.2), low, high), 3
        )
    else:
        ship.engine.gear_ratio = _round(ship.engine.gear_ratio * random.uniform(0.88, 1.08))
    ship.engine.rated_power_kw = min(_round(ship.engine.rated_power_kw * random.uniform(0.85, 1.2)), 2e5)
    ship.speed_knots = _round(ship.speed_knots * random.uniform(0.55, 1.1))
    ship.sea_margin = float(random.choice([0, 0, 0.15]))

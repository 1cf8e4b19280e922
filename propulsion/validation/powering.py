"""Checks of the prediction, of its reverse in a speed trial, and of the engine."""

from collections.abc import Iterator

import numpy as np

from ..engine.fuel import FuelCurve
from ..engine.model import Engine
from ..files.cases import load_example
from ..measurements.sea.corrections import wind_resistance
from ..measurements.sea.speed_trial import recorded
from ..measurements.sea.wind import drag_coefficient
from ..records import SeaTrialRecord
from ..studies.running.powering import predict
from ..units import KGF, PS
from .check import Check, Source
from .propellers import GAWN_FIT


def prediction() -> Iterator[Check]:
    """Morita's ship of 3000 PS, and the two propellers of his 30-knot craft."""
    ship = load_example("morita-3000ps")
    paper = Source("Prediction", "Morita 1977, 6.2.2", "published")
    for speed, rpm, power in ((14, 236, 1386), (15, 263, 2006), (16.25, 298, 3011), (17, 318, 3730)):
        row = predict(ship, speed).iloc[0]
        yield paper.check(f"Revolutions at {speed} kn", rpm, row.rpm, "rpm")
        yield paper.check(f"Brake power at {speed} kn", power, row.brake_power_kw * 1000 / PS, "PS")

    paper = Source(paper.subject, "Morita 1977, 6.3", "published")
    for title, name, rpm, efficiency in (
        ("his optimum", "morita-fast-craft", 1104, 0.656),
        ("his larger propeller", "morita-fast-craft-larger", 1091, 0.618),
    ):
        row = predict(load_example(name)).iloc[0]
        yield paper.check(f"30-knot craft, {title}: revolutions", rpm, row.rpm, "rpm", GAWN_FIT)
        yield paper.check(f"30-knot craft, {title}: η₀", efficiency, row.open_water_efficiency, cause=GAWN_FIT)


def speed_trial() -> Iterator[Check]:
    """Morita's analysis of the measured rpm, speed and power of a 21 m craft, and the wind on a ferry."""
    runs = recorded(load_example("morita-21m")).runs
    paper = Source("Speed trial", "Morita 1977, 6.1", "published")
    for speed, wake, printed in zip(runs.speed_knots, runs.wake_fraction, (1.100, 1.053, 1.038, 1.042), strict=True):
        yield paper.check(f"21 m craft: 1 − w at {speed:g} kn", printed, 1 - wake)
    cause = "At the same KQ the Gawn polynomial gives more KT than Morita read from Gawn's chart, in all four runs."
    yield paper.check("21 m craft: thrust at 26.47 kn", 3618, runs.thrust_kn.iloc[-1] * 1000 / KGF, "kgf", cause)

    worked = Source(paper.subject, "Blendermann 1994, worked separately", "constructed")
    ferry, front, side = SeaTrialRecord(wind_ship_type="ferry"), 500, 2500
    drag = {angle: drag_coefficient(ferry, np.radians(angle), side / front) for angle in (0, 30, 150)}
    for angle, expected in ((0, 0.45), (30, 0.5339), (150, -0.5905)):
        yield worked.check(f"Ferry: wind drag coefficient at {angle}°", expected, drag[angle])
    force = wind_resistance(20, 0, front, drag[30], drag[0])
    yield worked.check("Ferry at rest: drag in 20 m/s of wind at 30°", 65.40, force / 1000, "kN")


def engine() -> Iterator[Check]:
    """The fuel curves against the shop test of a 5850 kW four-stroke, and a corner of the load diagram."""

    def on_propeller_law(power_kw: float) -> tuple[np.ndarray, np.ndarray]:
        load = np.array(power_kw / 5850)
        return load, np.asarray(np.cbrt(load))

    bed = Source("Engine", "Shop test of a 6L46B, as typed up by Baldi", "measured")
    fleet = Engine(best_sfc_g_kwh=179.7)
    through_test = 179.7 / fleet.sfc(*on_propeller_law(4388))
    average = "The IMO curve is a fleet's average, here laid through the 75 % point. Give the engine's own shop test."
    for power, sfc, cause in ((1463, 225.1, average), (2925, 186.9, ""), (5850, 183.8, "")):
        ours = through_test * fleet.sfc(*on_propeller_law(power))
        yield bed.check(f"IMO fuel curve at {100 * power / 5850:.0f} % load", sfc, ours, "g/kWh", cause)

    others = FuelCurve(power_kw=[1463, 2925, 4388, 5850, 6435], fuel_kg_h=[350.5, 586.9, 844.7, 1153.8, 1299.2])
    fuel = Engine(rated_power_kw=5850, shop_test=others).fuel_rate(*on_propeller_law(4973))
    yield bed.check("Fuel at 85 % load, from the other five points", 975.5, fuel, "kg/h")

    manual = Source(bed.subject, "WinGD X72DF manual 2021", "published")
    yield manual.check("Continuous limit at 60 % speed", 36, 100 * Engine().most_load(np.array(0.6)), "%")

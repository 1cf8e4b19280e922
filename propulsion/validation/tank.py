"""Checks of the way from the tank to the ship."""

from collections.abc import Iterator

import pandas as pd

from ..files.cases import load_example
from ..measurements.tank.chain import Chain
from ..measurements.tank.resistance import analyse_resistance_test
from ..measurements.tank.self_propulsion import analyse_self_propulsion
from ..measurements.tank.to_ship import extrapolate
from ..propeller.model import Propeller
from ..ship import Ship
from ..studies.running.powering import predict
from ..units import KNOT, PS
from .check import Check, Source

_SUBJECT = "From the tank to the ship"


def kvlcc2() -> Iterator[Check]:
    """The institute's own prediction from the same model test. It is no sea trial."""
    chain = Chain(load_example("kvlcc2"))
    institute = Source(_SUBJECT, "HMRI 2012, its prediction for KVLCC2", "published")
    cause = "The institute states neither its method nor its allowances. Those of ITTC-1978 are used, with no air drag."
    ship = chain.full_scale
    for speed, power, why in ((12.5, 9953, cause), (15.5, 18_627, cause), (17.5, 27_387, "")):
        ours = ship.effective_power_kw.iloc[int((ship.speed_knots - speed).abs().argmin())]
        yield institute.check(f"Effective power at {speed} kn", power, ours * 1000 / PS, "PS", why)
    wake = predict(chain.extrapolation.ship("ittc-1978")).wake_fraction[0]
    yield institute.check("The ship's wake, from the model's 0.428", 0.347, wake)


def ittc_1978() -> Iterator[Check]:
    """One constructed run of a 7 m model, taken through every step."""
    run = pd.DataFrame([dict(speed_m_s=1.8, rpm=480, thrust_n=43, torque_nm=1.72, tow_force_n=26.234, resistance_n=60)])
    curves = pd.DataFrame({"j": [0.0, 1.0], "kt": [0.42, 0.02], "kq": [0.058, 0.010]})
    test = analyse_resistance_test(run, length_m=7, wetted_area_m2=10, form_factor=1.2)
    factors = analyse_self_propulsion(run, open_water=curves, diameter_m=0.25)
    ship = Ship(propeller=Propeller(diameter_m=6.25, pitch_ratio=0.9), speed_knots=9 / KNOT)
    row = extrapolate(
        ship,
        test,
        factors,
        open_water=curves,
        scale=25,
        frontal_area_m2=600,
        chord_m=1.9,
        thickness_ratio=0.04,
        model_reynolds=5e5,
    ).table.iloc[0]
    worked = Source(_SUBJECT, "ITTC-1978, worked separately", "constructed")
    yield worked.check("A 7 m model: the ship's resistance", 619.33, row.resistance_kn, "kN")
    yield worked.check("A 7 m model: the ship's revolutions", 101.30, row.rpm, "rpm")
    yield worked.check("A 7 m model: the ship's delivered power", 8157.3, row.delivered_power_kw, "kW")

"""The quantities that a table can hold: how the field spells them, and the units in which it gives them."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

from scipy import constants

from ..units import FOOT, HP, KGF, KILO, KNOT, MINUTE, PS

_LONGEST = 200  # No name or unit is longer, and a cell may hold a whole page.


def squash(text: str) -> str:
    """A name or a unit without its letter case, accents, spaces and punctuation.

    >>> squash("10·K_Q"), squash("g/(kW h)"), squash("min⁻¹")
    ('10kq', 'g/kwh', 'min-1')
    """
    text = unicodedata.normalize("NFKD", text[:_LONGEST]).casefold().replace("−", "-").replace(" per ", "/")
    return re.sub(r"[^\w/%°=+<>-]|_|-(?!\d)", "", text)


@dataclass(frozen=True)
class Measure:
    """A dimension. `units` holds the size of each in a common unit, under its spellings, the usual one first."""

    units: Mapping[str, float]
    zeros: Mapping[str, float] = field(default_factory=dict)
    """What a unit reads at the common unit's 0, if that is not 0."""

    @cached_property
    def sizes(self) -> dict[str, float]:
        """The size of each unit, by its usual symbol."""
        return {spellings.split("|")[0]: size for spellings, size in self.units.items()}

    @cached_property
    def _symbols(self) -> dict[str, str]:
        return {squash(word): spellings.split("|")[0] for spellings in self.units for word in spellings.split("|")}

    def find(self, text: str) -> str | None:
        """The usual symbol of a unit as somebody wrote it."""
        symbol = self._symbols.get(squash(text))
        return None if symbol in ("MN", "MW") and "m" in text else symbol  # Milli is not mega.


def _scales(symbol: str) -> Measure:
    """A coefficient, which is often printed times a power of ten."""
    forms = "{0}{1}|{0}x{1}|{1}x{0}|{1}{0}|x{0}|{0}"
    scaled = {forms.format(times, symbol): 1 / times for times in (10, 100, 1000)}
    return Measure({f"{symbol}|-|1|none|nd|dimensionless": 1.0, **scaled})


SPEED = Measure(
    {
        "kn|knots|knot|kt|kts|ノット": KNOT,
        "m/s|m s|m/sec|m s-1|mps|metres per second|meters per second": 1.0,
        "km/h|km h|kph|kmph|km/hr": constants.kmh,
        "ft/s|ft s|fps|ft/sec": FOOT,
        "mph|mi/h|miles per hour": constants.mph,
    }
)
FORCE = Measure(
    {
        "kN|kilonewton|kilonewtons": KILO,
        "N|newton|newtons": 1.0,
        "MN": constants.mega,
        "kgf|kg|kp": KGF,
        "tf|t|tonf metric|tonne|tonnes": KGF * KILO,
        "lbf|lb|lbs|pounds": constants.lbf,
    }
)
TORQUE = Measure(
    {
        "kNm": KILO,
        "Nm": 1.0,
        "Ncm": 0.01,
        "daNm": 10.0,
        "kgfm|kgm|kpm|mkg": KGF,
        "kgfcm|kgcm": KGF / 100,
        "lbfft|ftlbf|lbft|ftlb|ftlbs|lbsft": constants.lbf * FOOT,
    }
)
POWER = Measure(
    {
        "kW|kilowatt|kilowatts": KILO,
        "PS|CV|metric hp": PS,
        "hp|bhp|ehp|shp|horsepower": HP,
        "W|watt|watts": 1.0,
        "MW": 1e6,
    }
)
REVOLUTIONS = Measure({"rpm|1/min|/min|r/min|rev/min|min-1|U/min": 1.0, "rps|1/s|/s|r/s|rev/s|s-1|Hz": MINUTE})
SHARE = Measure({"%|percent|per cent|pct|% MCR|% SMCR|% of MCR|% rated|% of rated": 1.0, "fraction": 100.0})
SPECIFIC_FUEL = Measure(
    {
        "g/kWh|g kWh|g/kW/h|g/kWhr": 1.0,
        "g/PSh|g PSh|g/PS/h|g/PShr": KILO / PS,
        "g/hph|g/bhph|g/hp/h|g/hphr": KILO / HP,
        "kg/kWh": KILO,
        "lb/hph|lb/bhph|lb/hp/h|lb/hphr": constants.pound * KILO * KILO / HP,
    }
)
FUEL_VOLUMES = Measure(
    {
        "l/h|l h|l/hr|l/hour|lph|ltr/h|ltr/hr|ltrs/hr|lt/h|litres per hour|liters per hour|dm3/h": 1.0,
        "l/min": MINUTE,
        "l/day|l/d|litres per day|liters per day": 1 / 24,
        "m3/h|m3/hr|kl/h": KILO,
        "m3/day|m3/d|kl/day": KILO / 24,
        "US gal/h|US gal/hr|US gph|gal/h|gal/hr|gph|gallons per hour": constants.gallon * KILO,
        "UK gal/h|UK gal/hr|UK gph|imp gal/h|imp gal/hr|imp gph|igph": constants.gallon_imp * KILO,
    }
)
"""In litres an hour, which the reader multiplies by the fuel's density."""
MASS_FLOW = Measure(
    {
        "kg/h|kg h|kg/hr|kg/hour": 1.0,
        "t/day|t day|t/d|MT/day|MT/d|MT/24h|t/24h|tonnes/day|tonne/day|metric tons/day|tpd|mtpd": KILO / 24,
        "t/h|t/hr|MT/h|MT/hr|tonnes/h|tonnes/hour": KILO,
        "kg/day|kg/d": 1 / 24,
        "kg/s": constants.hour,
        "g/s": constants.hour / KILO,
        "lb/h|lb/hr": constants.pound,
        "LT/day": constants.long_ton / 24,
    }
)
FUEL = Measure({**MASS_FLOW.units, **FUEL_VOLUMES.units})
ANGLE = Measure({"deg|°|degree|degrees|Grad|度": 1.0, "rad": 1 / constants.degree})
PRESSURE = Measure(
    {
        "kPa": KILO,
        "Pa": 1.0,
        "MPa|N/mm2": constants.mega,
        "bar|barg": constants.bar,
        "kgf/cm2|kgf cm2|kg/cm2|kg cm2|kp/cm2": 1e4 * KGF,
        "kgf/m2|kg/m2|mmAq|mmH2O": KGF,
        "psi|psig": constants.psi,
    }
)
TEMPERATURE = Measure({"degC|°C|C|Celsius": 1.0, "degF|°F|F|Fahrenheit": 5 / 9}, {"degF": 32.0})
LENGTH = Measure(
    {
        "m|metre|metres|meter|meters": 1.0,
        "cm": 0.01,
        "mm": 0.001,
        "ft|feet|foot": FOOT,
        "in|inch|inches": constants.inch,
    }
)
VOLUME_FLOW = Measure(
    {
        "m3/s|m3 s|m3/sec": 1.0,
        "l/s|l s|dm3/s": 0.001,
        "m3/h|m3 h": 1 / constants.hour,
        "m3/min": 1 / MINUTE,
        "ft3/s|cfs": FOOT**3,
    }
)
MASS = Measure({"kg": 1.0, "g": 0.001, "lb": constants.pound})
TONNES = Measure(
    {
        "t|tonne|tonnes|metric tons": 1.0,
        "kg": 0.001,
        "LT|long tons|long ton": constants.long_ton / KILO,
        "lb|lbs|pound|pounds": constants.pound / KILO,
    }
)
DURATION = Measure(
    {
        "s|sec|seconds": 1.0,
        "min|minutes": MINUTE,
        "h|hr|hours": constants.hour,
        "ms|msec|millis|milliseconds": 0.001,
        "days|day|d": constants.day,
    }
)
TIME_CODES = Measure(
    dict.fromkeys(("day-number", "unix-s", "unix-ms", "hhmmss", "hhmm", "hours.minutes", "yyyymmdd", "day-count"), 1.0)
)
"""The ways in which a plain number gives a date or a time of day."""
MEASURES = (
    *(SPEED, FORCE, TORQUE, POWER, REVOLUTIONS, SHARE, SPECIFIC_FUEL, FUEL),
    *(ANGLE, PRESSURE, TEMPERATURE, LENGTH, VOLUME_FLOW, DURATION, TONNES),
)


def is_unit(text: str) -> bool:
    """Whether a cell holds only a unit, or the dash that stands for none."""
    return not squash(text) or any(measure.find(text) for measure in MEASURES)


@dataclass(frozen=True)
class Quantity:
    """What a column holds. `implied` gives the unit that a spelling carries with it, and `bare` that of all others."""

    spellings: str
    """Separated by commas."""
    measure: Measure = field(default_factory=lambda: Measure({"-": 1.0}))
    implied: Mapping[str, str] = field(default_factory=dict)
    bare: str | None = None
    form: Literal["number", "time"] = "number"
    fallback: "Quantity | None" = None
    """Its further names, which count only where no column has one of the first."""

    def also(self, spellings: str, **implied: str) -> "Quantity":
        """With a fallback."""
        further = Quantity(f"{self.spellings}, {spellings}", self.measure, {**self.implied, **implied}, self.bare)
        return replace(self, fallback=replace(further, form=self.form))


_ENGINE_SPEED = "engine speed, speed, n, ne, engine, revolutions, revs, rate of revolution, Drehzahl, 回転数"
_POWER = "power, brake power, engine power, continuous power, max power, power limit, P, PB, output, Leistung, 出力"
_LOAD = "load, engine load, continuous load, continuous, MCR, Last, 負荷, 負荷率"
_OVERLOAD = "overload, overload power, overload limit"
_FUEL = "fuel, consumption, fuel consumption, fuel oil consumption, FOC, FC"

PLAIN_SPEEDS = (
    "speed over ground, speed over the ground, ground speed, GPS speed, speed through water, speed through the water, "
    "log speed, ship's speed, ship spd, spd, SOG, STW, GPS, 対地速力, 対水速力"
)
SPEEDS_BY_UNIT = {"kn": "kn", "kt": "kn", "mph": "mph", "km/h": "km/h", "kph": "km/h"}

ADVANCE_RATIO = Quantity(
    "J, J0, JA, advance ratio, advance coefficient, advance number, 前進係数, 前進率",
    Measure({"J|-|1|none": 1.0}),
    bare="J",
)
THRUST_COEFFICIENT = Quantity("KT, KT0, thrust coefficient, スラスト係数, 推力係数", _scales("KT"), bare="KT")
TORQUE_COEFFICIENT = Quantity("KQ, KQ0, torque coefficient, トルク係数", _scales("KQ"), bare="KQ")
SHIP_SPEED = Quantity(
    "speed, ship speed, vessel speed, boat speed, velocity, V, Vs, U, STW, Geschwindigkeit, vitesse, 船速, 速力, 速度",
    SPEED,
    {"knots": "kn", "kts": "kn", "Vk": "kn"},
).also(PLAIN_SPEEDS, **SPEEDS_BY_UNIT)
RESISTANCE = Quantity(
    "resistance, total resistance, ship resistance, drag, R, RT, RTs, R total, Widerstand, 抵抗, 全抵抗", FORCE
)
MODEL_RESISTANCE = Quantity(f"{RESISTANCE.spellings}, RTm, Rm, model resistance", FORCE)
SHAFT_SPEED = Quantity(
    "N, nm, shaft speed, propeller speed, revolutions, revs, rate of revolution, Drehzahl, 回転数",
    REVOLUTIONS,
    {"rpm": "rpm", "propeller rpm": "rpm", "shaft rpm": "rpm", "rps": "rps"},
).also("shaft, propeller, prop, prop speed, shaft revolutions, propeller revolutions, 軸回転数")
TRIAL_ENGINE_SPEED = Quantity(
    "engine, engine revolutions, engine revs, ne, Motordrehzahl, 主機回転数, 機関回転数",
    REVOLUTIONS,
    {"engine rpm": "rpm", "rpm engine": "rpm", "ERPM": "rpm"},
)
EFFECTIVE_POWER = Quantity("effective power, PE, PEs, P eff, Schleppleistung, 有効馬力, 有効出力", POWER, {"EHP": "hp"})
ENGINE_SPEED = Quantity(_ENGINE_SPEED, REVOLUTIONS, {"rpm": "rpm", "engine rpm": "rpm", "rps": "rps"})
SPEED_SHARE = Quantity(f"{_ENGINE_SPEED}, rpm, engine rpm", SHARE)
BRAKE_POWER = Quantity(f"{_POWER}, {_LOAD}", POWER, {"BHP": "hp", "kW": "kW"})
LOAD = Quantity(f"{_LOAD}, {_POWER}", SHARE, {"% MCR": "%", "% load": "%"})
OVERLOAD_POWER = Quantity(_OVERLOAD, POWER)
OVERLOAD_SHARE = Quantity(_OVERLOAD, SHARE)
SPECIFIC_CONSUMPTION = Quantity(
    f"SFC, SFOC, BSFC, be, specific consumption, specific fuel, specific fuel consumption, {_FUEL}, "
    "specific fuel oil consumption, 燃料消費率",
    SPECIFIC_FUEL,
)
FUEL_FLOW = Quantity(f"{_FUEL}, fuel flow, fuel rate, 燃料消費量", FUEL).also(
    "engine, fuel burn, fuel use, fuel used, fuel cons, FO consumption, FO cons, daily consumption, Verbrauch",
    gph="US gal/h",
    lph="l/h",
    **dict.fromkeys(("l/h", "l/hr", "litres per hour", "liters per hour"), "l/h"),
    **dict.fromkeys(("gal/h", "gal/hr", "gallons per hour"), "US gal/h"),
)
_ENGINE_TORQUE = "engine torque, max torque, maximum torque, full load torque, Q, T, M, Md, Drehmoment, トルク"
ENGINE_TORQUE = Quantity(_ENGINE_TORQUE, TORQUE)
TORQUE_SHARE = Quantity("torque, engine torque, max torque", SHARE)

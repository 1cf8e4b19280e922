"""Conversion factors, and the units in which results are displayed.

A public name ends in its unit, so the name alone says how to convert a value: ``brake_power_kw`` is shown in kW,
PS or hp. The models and tables never change unit.
"""

from dataclasses import dataclass, replace
from functools import cache
from math import floor, isfinite, log10
from typing import TypeVar

from scipy import constants

from .errors import InputError, suggest
from .numerics import Array

GRAVITY: float = constants.g
ATMOSPHERE: float = constants.atm
AIR_DENSITY = 1.225  # kg/m³, of the standard atmosphere
KNOT: float = constants.knot
MINUTE: float = constants.minute
KILO: float = constants.kilo
FOOT: float = constants.foot
KGF: float = constants.kgf
PS: float = 75 * KGF  # metric horsepower, 735.5 W
HP: float = constants.hp  # 745.7 W
DIESEL_DENSITY = 850.0  # kg/m³, a usual figure for diesel or gas oil

Value = TypeVar("Value", float, Array)


@dataclass(frozen=True)
class Unit:
    """A display unit. `size` is one of it in the unit that the name ends in, and `zero` its reading at that one's 0."""

    symbol: str
    size: float = 1.0
    zero: float = 0.0

    def show(self, value: Value) -> Value:
        """From the name's unit to this one."""
        return value / self.size + self.zero

    def store(self, shown: Value) -> Value:
        """From this unit to the name's."""
        return (shown - self.zero) * self.size


_INCH = Unit("in", constants.inch)
_POUNDS_FOR_TONNES = constants.pound / KILO
_GAUGE = (Unit("kPa"), Unit("kgf/cm²", 10 * KGF), Unit("psi", constants.psi / KILO))
_PERCENT = Unit("%", 0.01)

# Ending of a name: its unit in SI, metric technical, imperial and boat units. The last one given serves for the rest,
# and the first ending that fits is taken.
_BY_ENDING: dict[str, tuple[Unit, ...]] = {
    "diameter_m": (Unit("m"), Unit("m"), _INCH),
    "pitch_m": (Unit("m"), Unit("m"), _INCH),
    "_m": (Unit("m"), Unit("m"), Unit("ft", FOOT)),
    "_m2": (Unit("m²"), Unit("m²"), Unit("ft²", FOOT**2)),
    "_t": (Unit("t"), Unit("t"), Unit("LT", constants.long_ton / KILO), Unit("lb", _POUNDS_FOR_TONNES)),
    "_t_cm": (Unit("t/cm"), Unit("t/cm"), Unit("LT/in", constants.long_ton / KILO / (100 * constants.inch))),
    "_tm_cm": (
        Unit("t·m/cm"),
        Unit("t·m/cm"),
        Unit("LT·ft/in", constants.long_ton / KILO * FOOT / (100 * constants.inch)),
    ),
    "_m3_s": (Unit("m³/s"), Unit("m³/s"), Unit("ft³/s", FOOT**3)),
    "_m_s": (Unit("m/s"), Unit("m/s"), Unit("ft/s", FOOT)),
    "_mpa": (Unit("MPa"), Unit("kgf/cm²", KGF / 100), Unit("psi", constants.psi / 1e6)),
    "mep_kpa": _GAUGE,
    "air_pressure_kpa": _GAUGE,
    "_kpa": (Unit("kPa"), Unit("kgf/m²", KGF / KILO), Unit("psi", constants.psi / KILO)),
    "_knots": (Unit("kn"),),
    "_kn": (Unit("kN"), Unit("kgf", KGF / KILO), Unit("lbf", constants.lbf / KILO)),
    "_knm": (Unit("kN·m"), Unit("kgf·m", KGF / KILO), Unit("lbf·ft", constants.lbf * FOOT / KILO)),
    "_n": (Unit("N"), Unit("kgf", KGF), Unit("lbf", constants.lbf)),
    "_nm": (Unit("N·m"), Unit("kgf·m", KGF), Unit("lbf·ft", constants.lbf * FOOT)),
    "_w": (Unit("W"),),
    "mass_kg": (Unit("kg"), Unit("kg"), Unit("lb", constants.pound)),
    "time_s": (Unit("s"),),
    "_kw": (Unit("kW"), Unit("PS", PS / KILO), Unit("hp", HP / KILO)),
    "_mm": (Unit("mm"), Unit("mm"), Unit("in", KILO * constants.inch)),
    "_um": (Unit("µm"),),
    "_t_day": (
        Unit("t/day"),
        Unit("t/day"),
        Unit("LT/day", constants.long_ton / KILO),
        Unit("lb/day", _POUNDS_FOR_TONNES),
    ),
    "_kg_mile": (Unit("kg/NM"), Unit("kg/NM"), Unit("lb/NM", constants.pound)),
    "_kwh_day": (Unit("kWh/day"),),
    "_kwh_mile": (Unit("kWh/NM"),),
    "_deg": (Unit("°"),),
    "_kg_h": (Unit("kg/h"), Unit("kg/h"), Unit("lb/h", constants.pound)),
    "_g_kwh": (Unit("g/kWh"), Unit("g/PSh", KILO / PS), Unit("lb/hph", constants.pound * KILO * KILO / HP)),
    "_kg_m3": (Unit("kg/m³"), Unit("kg/m³"), Unit("lb/ft³", constants.pound / FOOT**3)),
    "_m3": (Unit("m³"), Unit("m³"), Unit("ft³", FOOT**3)),
    "_m2_s": (Unit("mm²/s", 1e-6),),
    "temperature_c": (Unit("°C"), Unit("°C"), Unit("°F", 5 / 9, 32.0)),
    "_percent": (Unit("%"),),
    "_margin": (_PERCENT,),
    "_load": (_PERCENT,),
    "rpm": (Unit("rpm"),),
    "bp": (Unit(""), Unit(""), Unit("", (HP / PS) ** 0.5)),
    "delta": (Unit(""), Unit(""), Unit("", FOOT)),
}

_GALLON_KG = DIESEL_DENSITY * constants.gallon
_IN_GALLONS = {
    "fuel_kg_h": Unit("US gal/h", _GALLON_KG),
    "fuel_t_day": Unit("gal/day", _GALLON_KG / KILO),
    "fuel_kg_mile": Unit("gal/NM", _GALLON_KG),
}

# The coherent SI unit of each ending that is not one itself. Formulas work in these.
_COHERENT = {
    "_t": Unit("kg", 1 / KILO),
    "_knots": Unit("m/s", 1 / KNOT),
    "_kn": Unit("N", 1 / KILO),
    "_knm": Unit("N·m", 1 / KILO),
    "_kw": Unit("W", 1 / KILO),
    "_mpa": Unit("Pa", 1e-6),
    "_kpa": Unit("Pa", 1 / KILO),
    "_m2_s": Unit("m²/s"),
    "_percent": Unit("", 100.0),
    "_margin": Unit(""),
    "_load": Unit(""),
    "rpm": Unit("rev/s", MINUTE),
}


def coherent(name: str) -> Unit:
    """The unit in which formulas take the quantity of this name."""
    return next((unit for ending, unit in _COHERENT.items() if name.endswith(ending)), _unit(name, 0))


def rounded(value: float, digits: int = 4) -> str:
    """A number to so many significant digits, as a person writes it.

    >>> rounded(2595.878), rounded(0.73312, 3), rounded(float("nan"))
    ('2,596', '0.733', '–')
    """
    if not isfinite(value):
        return "–"
    if value == 0:
        return "0"
    if not 1e-4 <= abs(value) < 1e9:
        return f"{value:.{digits}g}"
    return f"{value:,.{max(0, digits - 1 - floor(log10(abs(value))))}f}"


@dataclass(frozen=True)
class Units:
    """One system of display units."""

    title: str
    column: int
    bp_convention: str
    """The units of power and length in Bp and δ."""
    gallons: bool = False
    """Whether fuel is shown by volume, as diesel oil of `DIESEL_DENSITY`."""

    def of(self, name: str) -> Unit:
        """The unit in which the quantity of this name is displayed."""
        if self.gallons:
            for ending, unit in _IN_GALLONS.items():
                if name.endswith(ending):
                    return unit
        return _unit(name, self.column)

    def by_mass(self) -> "Units":
        """The same system, with fuel as a mass."""
        return replace(self, gallons=False)

    def for_fuel(self, fuel: str) -> "Units":
        """The system for an engine's fuel. Only diesel oil has a density here, so any other stays a mass.

        >>> [UNITS["boat"].for_fuel(fuel).text("fuel_kg_h", 32.18, 3) for fuel in ("mdo", "lng")]
        ['10.0 US gal/h', '70.9 lb/h']
        """
        return self if fuel == "mdo" else self.by_mass()

    def figure(self, name: str, value: float) -> float:
        """A value in its display unit. A percentage that is nothing but a search's remainder is 0."""
        unit = self.of(name)
        return 0.0 if unit.symbol == "%" and abs(unit.show(float(value))) < 0.01 else unit.show(float(value))

    def text(self, name: str, value: float, digits: int = 4) -> str:
        """A value with its unit.

        >>> UNITS["metric"].text("brake_power_kw", 2206.5)
        '3,000 PS'
        """
        return with_symbol(rounded(self.figure(name, value), digits), self.of(name).symbol)

    def difference(self, name: str, value: float, digits: int = 4) -> str:
        """As `text`, for a difference, in which the zero of a temperature scale plays no part."""
        unit = self.of(name)
        return with_symbol(rounded(value / unit.size, digits), unit.symbol)

    def heading(self, label: str, name: str) -> str:
        """The title of an axis or a column."""
        symbol = self.of(name).symbol
        return f"{label} ({symbol})" if symbol else label


def with_symbol(number: str, symbol: str) -> str:
    """Join a number and its unit."""
    return number + symbol if symbol in ("", "°") else f"{number} {symbol}"


@cache
def _unit(name: str, column: int) -> Unit:
    for ending, units in _BY_ENDING.items():
        if name.endswith(ending):
            return units[min(column, len(units) - 1)]
    return Unit("")


UNITS = {
    "si": Units("SI (kW, kN, m)", 0, "PS, knots and metres"),
    "metric": Units("Metric (PS, kgf, m)", 1, "PS, knots and metres"),
    "imperial": Units("Imperial (hp, lbf, ft)", 2, "hp, knots and feet"),
    "boat": Units("Boat (hp, lb, ft, US gal)", 3, "hp, knots and feet", gallons=True),
}
SI = UNITS["si"]


def units_named(name: str) -> Units:
    """The system of display units called ``"si"``, ``"metric"``, ``"imperial"`` or ``"boat"``."""
    if not isinstance(name, str) or name.lower() not in UNITS:
        raise InputError(f"units cannot be {name!r}. {suggest(name, UNITS)}")
    return UNITS[name.lower()]

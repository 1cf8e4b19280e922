"""The units that may be typed in a box: the table reader's, and a few that no table has."""

from scipy import constants

from ...errors import InputError
from ...reading import quantities as q
from ...units import FOOT

# Where two kinds share a spelling, such as kg, a refusal names the first.
_KINDS = {
    "length": q.Measure({**q.LENGTH.units, "µm|um|micron|microns": constants.micro}),
    "mass": q.TONNES,
    "speed": q.SPEED,
    "force": q.FORCE,
    "power": q.POWER,
    "rotation": q.REVOLUTIONS,
    "proportion": q.SHARE,
    "area": q.Measure(
        {"m²|sq m": 1.0, "cm²": 1e-4, "mm²": 1e-6, "ft²|sq ft|square feet": FOOT**2, "in²|sq in": constants.inch**2}
    ),
    "angle": q.ANGLE,
    "torque": q.TORQUE,
    "pressure": q.PRESSURE,
    "temperature": q.TEMPERATURE,
    "time": q.DURATION,
    "density": q.Measure({"kg/m³": 1.0, "t/m³|kg/l|g/cm³": 1000.0, "lb/ft³": constants.pound / FOOT**3}),
    "viscosity": q.Measure({"mm²/s|cSt": 1e-6, "m²/s": 1.0, "ft²/s": FOOT**2}),
    "specific consumption": q.SPECIFIC_FUEL,
    "mass flow": q.MASS_FLOW,
    "volume flow": q.VOLUME_FLOW,
    "volume": q.Measure(
        {"m³": 1.0, "l|litres|liters": constants.liter, "US gal|gal|gallons": constants.gallon, "ft³|cu ft": FOOT**3}
    ),
}
_ENGLISH = {"ft", "in", "ft²", "in²", "lb", "LT", "lbf", "lbfft", "hp", "mph", "ft/s", "psi", "lb/ft³", "lb/h"}


def _kind_of(unit: str) -> str | None:
    """The usual symbols come first, since only its letter case tells kn from kN."""
    usual = [kind for kind, measure in _KINDS.items() if unit in measure.sizes]
    spelled = [kind for kind, measure in _KINDS.items() if measure.find(unit)]
    return next(iter(usual + spelled), None)


def is_english(unit: str) -> bool:
    """Whether those who use this unit write a comma between thousands."""
    return any(measure.find(unit) in _ENGLISH for measure in _KINDS.values())


def is_inches(unit: str) -> bool:
    """In any spelling."""
    return q.LENGTH.find(unit) == "in"


def convert(value: float, typed: str, shown: str, label: str) -> float:
    """From the unit that was typed to the one that the box shows.

    >>> round(convert(24, "feet", "m", "Length"), 4)
    7.3152
    """
    if typed in ("", shown):
        return value
    kind = _kind_of(shown)
    if kind is None:
        raise InputError(f"{_what_it_is(typed)} {label} takes a number {f'in {shown}' if shown else 'with no unit'}.")
    measure = _KINDS[kind]
    source, target = measure.find(typed), measure.find(shown)
    if source is None or target is None or (typed == "kN" and kind == "speed"):
        *others, last = measure.sizes
        raise InputError(f"{_what_it_is(typed)} {label} takes a unit of {kind}: {', '.join(others)} or {last}.")
    common = (value - measure.zeros.get(source, 0.0)) * measure.sizes[source]
    return common / measure.sizes[target] + measure.zeros.get(target, 0.0)


def _what_it_is(unit: str) -> str:
    if unit.lower() in ("ton", "tons"):
        return f'"{unit}" could be metric, long or short tons.'
    kind = _kind_of(unit)
    return f'"{unit}" is a unit of {kind}.' if kind else f'"{unit[:30]}" is not a known unit.'

"""The working of a hull's resistance and propulsion factors, by whichever method the hull has."""

from collections.abc import Callable
from typing import NamedTuple

from ..notes import Notes, sentence
from ..studies.assessment import Assessment
from ..units import KILO
from . import holtrop, mercier, regressions, savitsky
from .steps import Section

_FACTORS = {
    "wake_fraction": ("Wake fraction", "w"),
    "thrust_deduction": ("Thrust deduction", "t"),
    "relative_rotative_efficiency": ("Relative rotative efficiency", "eta_R"),
}


def _read(ship: Assessment, remark: str, source: str) -> list[Section]:
    section = Section("Resistance", source)
    section.add("resistance_kn", "Resistance", "R", ship.running.resistance.total, remark)
    return [section]


def _curve(ship: Assessment) -> list[Section]:
    return _read(ship, f"Read from the resistance curve at {ship.ship.speed_knots:.4g} kn.", "the ship's data")


def _borrowed(ship: Assessment) -> tuple[Section, dict[str, str]]:
    """Holtrop's propulsion factors, for a method that has none."""
    hull = ship.ship.hull
    stand_in = hull.copy(resistance=hull.resistance.for_factors(hull.dimensions(ship.ship.water)).copy())
    section, formulas = holtrop.factors(Assessment(ship.ship.copy(hull=stand_in)))
    section.source = f"assumed: {section.source}"
    return section, formulas


class _Method(NamedTuple):
    """How a resistance method is explained."""

    resistance: Callable[[Assessment], list[Section]]
    regression: Callable[[Assessment], tuple[Section, dict[str, str]]] | None = None
    """The steps that lead up to the propulsion factors, and their formulas by symbol."""
    usual: str = "assumed: a usual value"


_METHODS = {
    "curve": _Method(_curve),
    "holtrop": _Method(holtrop.resistance, holtrop.factors),
    "hollenbach": _Method(regressions.hollenbach, _borrowed),
    "guldhammer-harvald": _Method(regressions.guldhammer_harvald, _borrowed),
    "oortmerssen": _Method(regressions.oortmerssen, _borrowed),
    "delft": _Method(regressions.delft, usual="assumed: usual for a yacht"),
    "mercier-savitsky": _Method(mercier.resistance, usual="assumed: usual for a craft with open shafts"),
    "savitsky": _Method(savitsky.resistance, usual="assumed: usual for a planing hull with open shafts"),
}


def in_words(notes: Notes) -> str:
    """Notes as the conclusion of a section."""
    return sentence(str(notes)) if str(notes) else ""


def resistance(ship: Assessment) -> list[Section]:
    """From the hull to its resistance and effective power at the ship's own speed."""
    hull, running = ship.ship.hull, ship.running
    if hull.problem(ship.ship.water):
        sections = _read(ship, "The method has no value for this hull.", hull.resistance.title)
    else:
        sections = _METHODS[hull.method].resistance(ship)
    last = sections[-1]
    last.given(V=running.speed)
    power = running.columns["effective_power_kw"] * KILO
    last.add("effective_power_kw", "Effective power", "P_E = R * V", power, source="definition")
    last.conclusion = in_words(running.resistance.notes)
    return sections


def factors(ship: Assessment) -> Section:
    """The wake, the thrust deduction and ηR: given, estimated or assumed."""
    hull, running = ship.ship.hull, ship.running
    method = _METHODS[hull.method]
    section, formulas = Section("The propulsion factors", method.usual), dict[str, str]()
    if method.regression and running.interaction.terms:
        section, formulas = method.regression(ship)
    for name, (title, symbol) in _FACTORS.items():
        value = getattr(running.factors._replace(thrust_deduction=running.free_deduction), name)
        if getattr(hull, name) is not None:
            section.add(name, title, symbol, value, source="assumed" if name in hull.assumed else "given")
        elif name == "wake_fraction" and getattr(hull.resistance, "wake_fraction", None):
            section.add(name, title, symbol, value, source="the trial, between its runs")
        else:
            formula = formulas.get(symbol, "")
            remark = "Estimated, as none is given." if formulas else ""
            remark += " a is the area ratio." * (" a " in formula)
            section.add(name, title, f"{symbol} = {formula}", value, remark)
    return section

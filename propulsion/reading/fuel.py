"""The density of a fuel that a table gives by volume."""

import re
from collections.abc import Iterator

import numpy as np
from scipy import constants

from ..numerics import Array
from ..units import DIESEL_DENSITY, KILO
from .account import Caution
from .cells import TOP, Row, is_word, number
from .layout import Layout
from .question import Question

LIGHTEST, HEAVIEST = 400.0, 1020.0
"""In kg/m³, from liquefied gas to the heaviest oil."""
_LIGHTEST_WATER = 992.0
_PETROL_DENSITY = 740.0
_DENSITY = re.compile(r"density|specific gravity|\bs\.?g\b|\brho\b|ρ|dichte|比重|密度", re.IGNORECASE)
_OF_FUEL = re.compile(r"fuel|oil|diesel|petrol|gasoline|\b(?:[hlmv]?s?fo|m[dg]o)\b|kraftstoff|燃料", re.IGNORECASE)
_OF_LUBRICANT = re.compile(r"lub|cyl|hydraulic|cargo|\bl\.?o\b", re.IGNORECASE)
_OF_OTHERS = re.compile(r"water|sea|\bair\b|wasser|海水", re.IGNORECASE)
_FIGURE = re.compile(r"(?<![\w/.,])\d+(?:[.,]\d+)?(?![\d.,]*\s?(?:°|deg|[CF]\b|/\d))")


def _in_kg_m3(value: float, words: str) -> float:
    """Its size shows whether it is in kg/m³, in kg/l or in pounds a US gallon. NaN if it is no fuel's."""
    pounds = "lb" in words.lower() and not re.search(r"imp|uk|ft", words.lower())
    density = value * constants.pound / constants.gallon if pounds else value * KILO if value < 2 else value
    if _OF_LUBRICANT.search(words):
        return np.nan
    of_fuel = _OF_FUEL.search(words)
    heaviest = HEAVIEST if of_fuel else _LIGHTEST_WATER
    return density if LIGHTEST <= density <= heaviest and (of_fuel or not _OF_OTHERS.search(words)) else np.nan


def _stated(lines: list[Row]) -> Iterator[tuple[float, int]]:
    """Each density in titles and remarks, with its row."""
    for row in lines:
        text = " ".join(row.texts())[:500]
        for word in _DENSITY.finditer(text):
            figure = _FIGURE.search(text, word.end(), word.end() + 50)
            if figure:
                words = text[max(word.start() - 20, 0) : figure.end() + 12]
                density = _in_kg_m3(float(figure[0].replace(",", ".")), words)
                yield from [(density, row.number)] if np.isfinite(density) else []


def _in_a_column(layout: Layout, rows: list[Row]) -> tuple[Array, int] | None:
    for at, header in enumerate(layout.headers):
        if _DENSITY.search(header):
            words, cells = f"{header} {layout.units[at]}", (str(row.cell(at)).replace(",", ".") for row in rows)
            densities = np.array([_in_kg_m3(number(cell, ".") or np.nan, words) for cell in cells])
            if np.isfinite(densities).all():
                return densities, at
    return None


def density_of(
    layout: Layout, rows: list[Row], sheet: list[Row], at: int, given: float | None
) -> tuple[Array | float, Caution]:
    """In kg a litre: the one given, or else the one that the file states. `at` is the column of the fuel."""
    said = f"The fuel in {layout.title(at)} is a volume. Its mass is found with"
    if given:
        return given / KILO, Caution(f"{said} the density given, {given:g} kg/m³.")
    if column := _in_a_column(layout, rows):
        return column[0] / KILO, Caution(f"{said} the density in {layout.title(column[1])}.")
    around = sheet if len(sheet) <= 2 * TOP else sheet[:TOP] + sheet[-TOP:]
    stated = dict(_stated([row for row in around if any(map(is_word, row.cells))]))
    if len(stated) == 1:
        ((density, row),) = stated.items()
        return density / KILO, Caution(f"{said} {density:.4g} kg/m³, the density in row {row}.")
    choices = {f"That of row {row}": round(density, 1) for density, row in stated.items()}
    choices |= {"Diesel oil": DIESEL_DENSITY, "Petrol": _PETROL_DENSITY}
    raise Question(
        f"{layout.name}, {layout.title(at)} is a volume, and fuel is reckoned by mass. Give the fuel's density.",
        {f"{fuel}, {density:g} kg/m³": {"density": density} for fuel, density in choices.items()},
        {"density": "Density (kg/m³)"},
    )

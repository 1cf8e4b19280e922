"""A hull of a kind: the sizes that nobody gave, and a resistance method that suits it."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ... import datasets
from ...errors import InputError
from ...hull.choice import SUITS, misfit, usual_drag
from ...hull.delft import Delft
from ...hull.method import Factors, ResistanceMethod
from ...hull.model import METHODS, Hull
from ...units import GRAVITY, KNOT
from ...water import Water

KINDS: dict[str, dict[str, Any]] = datasets.load("kinds")
DIMENSIONS = ("length_m", "beam_m", "draught_m", "displacement_t")
_SHORTEST_WITH_BULB_M, _LONGEST_HOLLENBACH_M = 80.0, 205.0
_STUBBIEST_FAST = 4.5
"""The least L/∇^(1/3) of a boat that is made to pass its hump."""


def rounded(value: float, digits: int = 3) -> float:
    """A guess, to so many significant digits."""
    return float(f"{value:.{digits}g}")


def _dimensions(kind: str, given: Mapping[str, Any], water: Water) -> dict[str, float]:
    """Those that are missing keep the kind's usual proportions."""
    usual, slimness, flatness, block = KINDS[kind]["size"]
    fullness = block * water.density / 1000
    length, beam, draught, mass = (given.get(name) for name in DIMENSIONS)
    if length is None and mass:
        length = rounded((mass * slimness**2 * flatness / fullness) ** (1 / 3))
    length = length or usual
    beam = beam or rounded(length / (slimness * (length / usual) ** 0.15))
    draught = draught or rounded(mass / (fullness * length * beam) if mass else beam / flatness)
    mass = mass or rounded(fullness * length * beam * draught)
    return dict(zip(DIMENSIONS, (length, beam, draught, mass), strict=True))


def _usual_inputs(kind: str, key: str, hull: Hull, water: Water) -> dict[str, Any]:
    if key == Delft.key:
        return dict(Delft.usual_foils(hull.dimensions(water)))
    usual = {
        "bulbous_bow": hull.length_m >= _SHORTEST_WITH_BULB_M and kind in ("cargo-ship", "ferry"),
        "hump_factor": True,
        "chine_beam_m": rounded(0.9 * hull.beam_m) if kind == "planing-boat" else None,
        "round_bilge": kind == "motor-boat",
        "deadrise_deg": 18,
        **usual_drag(hull),
    }
    return {name: value for name, value in usual.items() if name in METHODS[key].fields()}


def _method(kind: str, key: str, hull: Hull, water: Water, given: Mapping[str, Any]) -> ResistanceMethod:
    fields = METHODS[key].fields()
    own = {name: value for name, value in given.items() if name in fields}
    return METHODS[key](**_usual_inputs(kind, key, hull, water) | own, assumed=fields.keys() - own.keys())


def _ruled_out(hull: Hull, water: Water, speed: float) -> bool:
    """Whether its method is the wrong one, however well the proportions fit."""
    size = hull.dimensions(water).volume ** (1 / 3)
    if hull.resistance.for_fast_craft:
        return bool(hull.length_m < _STUBBIEST_FAST * size or speed < np.sqrt(GRAVITY * size))
    if hull.method == "holtrop":
        return bool(hull.resistance_at(water, np.sqrt(GRAVITY * np.asarray(0.6 * hull.length_m))).notes.of_level("bad"))
    return hull.method == "hollenbach" and hull.length_m > 1.02 * _LONGEST_HOLLENBACH_M


def _suited(kind: str, hulls: list[Hull], water: Water, shafts: int, speed_knots: float | None) -> Hull:
    """The first that fits, or else that which fits best. The engine plays no part, so more power never slows a ship."""
    speed = speed_knots * KNOT if speed_knots else KINDS[kind]["froude"] * np.sqrt(GRAVITY * hulls[0].length_m)
    possible = [hull for hull in hulls if not hull.problem(water)]
    if not possible:
        raise InputError(hulls[0].problem(water))
    if kind == "planing-boat":
        return possible[0]
    misfits = []
    for hull in possible:
        at = speed if hull.resistance.for_fast_craft else min(speed, 0.2 * np.sqrt(GRAVITY * hull.length_m))
        misfits.append(np.inf if _ruled_out(hull, water, speed) else misfit(hull, water, at, shafts))
        if misfits[-1] <= SUITS:
            return hull
    return possible[int(np.argmin(misfits))]


def new_hull(
    kind: str, given: Mapping[str, Any], form: Mapping[str, Any], water: Water, shafts: int, speed_knots: float | None
) -> Hull:
    """`given` are inputs of the hull, and `form` inputs of its method, with its `method` if that was chosen."""
    sizes = _dimensions(kind, given, water)
    guessed = [name for name in (*DIMENSIONS, *Factors._fields) if name not in given]
    bare = Hull(**sizes | dict(given), assumed=guessed)
    if "resistance" in given:
        return bare
    keys = [form["method"]] if "method" in form else KINDS[kind]["methods"]
    hulls = [bare.copy(resistance=_method(kind, key, bare, water, form)) for key in keys]
    hull = _suited(kind, hulls, water, shafts, speed_knots)
    hull.assumed = guessed if "method" in form else [*guessed, "resistance"]
    return hull

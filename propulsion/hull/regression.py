"""What the regressions on displacement hulls share: their ranges, what lies beyond them, and borrowed factors."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import lru_cache
from math import sqrt
from typing import Any, ClassVar, NamedTuple

import numpy as np

from ..errors import InputError
from ..notes import Note, Notes
from ..numerics import Array
from ..units import KNOT
from ..water import Water
from .holtrop import PROPORTIONS, Holtrop
from .holtrop_formulas import G, Terms
from .method import Dimensions, Range, Resistance, ResistanceMethod, kept_for_hull

LABELS = PROPORTIONS | {
    "length": "Length (m)",
    "slenderness": "Slenderness",
    "block": "Block coefficient",
    "midship": "Midship coefficient",
    "lcb": "LCB (%)",
    "lcb_mean_length": "LCB (% of mean L)",
    "lcf": "LCF (%)",
    "entrance": "Entrance angle (°)",
    "waterline": "Lwl over Lpp",
    "submerged": "Los over Lwl",
    "diameter": "Diameter over TA",
    "loading": "Waterplane ratio",
    "beam_loading": "Volume over beam cubed",
    "transom": "Transom ratio",
    "volume_froude": "Volume Froude number",
}
_IN_WORDS = {"lcb_percent": "LCB", "lcf_percent": "LCF", "lcg_m": "LCG", "length_pp_m": "length between perpendiculars"}


def ranges_of(values: dict[str, float], spans: dict[str, Any], whose: str) -> list[Range]:
    """A hull's proportions beside the spans of the same names."""
    title = f"{whose[0].upper()}{whose[1:]} data"
    return [Range(LABELS[name], value, {title: tuple(spans[name])}) for name, value in values.items()]


def range_notes(ranges: list[Range], whose: str) -> list[Note]:
    """A flag for each proportion that lies outside its span."""
    notes = []
    for each in ranges:
        ((low, high),) = each.spans.values()
        if not low <= float(f"{each.value:.3g}") <= high:
            name = each.label.partition(" (")[0]
            name = name if name.isupper() or name.startswith(("Lwl", "Los", "LCB")) else name[0].lower() + name[1:]
            text = f"the {name}, {each.value:.3g}, is outside {whose} range ({low:g} to {high:g})"
            notes.append(Note(text, out_of_range=True))
    return notes


def estimated_note(method: ResistanceMethod, names: tuple[str, ...]) -> Note:
    """Which of these inputs are left empty."""
    empty = [name for name in names if getattr(method, name) is None]
    words = ", ".join(_IN_WORDS.get(name, " ".join(name.split("_")[:2])) for name in empty)
    return Note(f"estimated: {words}", bool(empty))


@dataclass(frozen=True)
class Form(ABC):
    """A hull as one regression sees it, under that one's symbols."""

    components: ClassVar[dict[str, str]]
    """The symbol of each part of the resistance."""

    @property
    @abstractmethod
    def froude_length(self) -> float:
        """The length in its Froude number."""

    @property
    @abstractmethod
    def froude_range(self) -> tuple[float, float]:
        """The Froude numbers that it was made for."""

    @abstractmethod
    def terms(self, rho: float, nu: float, V: Array) -> Terms:
        """Every term at speeds in m/s, by the bare formulas. They include `Fn`, `Re` and `S`."""

    @abstractmethod
    def proportions(self, whose: str) -> list[Range]:
        """Where it lies among the regression's hulls."""

    def speed_at(self, froude: Any) -> Any:
        """In m/s."""
        return froude * sqrt(G * self.froude_length)


class Scan(NamedTuple):
    """What a regression does over its whole range of speed, for one hull."""

    last_speed: float
    """That of the highest resistance, beyond which the formulas are not used."""
    notes: tuple[Note, ...]
    falls: bool


@lru_cache(maxsize=32)
@np.errstate(all="ignore")
def _scan(form: Form, rho: float, nu: float, whose: str) -> Scan:
    speed = form.speed_at(np.linspace(0, form.froude_range[1], 301)[1:])
    terms = form.terms(rho, nu, speed)
    total = np.asarray(sum(terms[symbol] for symbol in form.components.values()))
    last = int(np.nan_to_num(total).argmax())
    notes = range_notes(form.proportions(whose), whose)
    falls = speed[:last][np.diff(total[: last + 1]) < 0] / KNOT
    if falls.size:
        where = f"between {falls[0]:.2g} and {falls[-1] + speed[0] / KNOT:.3g} kn"
        notes.append(Note(f"{whose} curve has false humps for this hull: it falls {where}", harm="warning"))
    return Scan(float(speed[last]), tuple(notes), bool(falls.size))


class Regression(ResistanceMethod):
    """A method for displacement hulls. Beyond its range, resistance goes on with V² from the highest within it."""

    whose: ClassVar[str]
    """What a message calls it, as in "outside Hollenbach's range"."""
    guessed: ClassVar[tuple[str, ...]]
    """The inputs whose estimates are no part of the method."""

    def form(self, hull: Dimensions) -> Form:
        """The hull under the method's symbols."""
        raise TypeError(f"{type(self).__name__} is no method itself: use one such as Hollenbach.")

    def _scatter(self, hull: Dimensions) -> float:
        return 0.0

    def _notes(self, hull: Dimensions, terms: Terms) -> list[Note]:
        return []

    def _columns(self, terms: Terms) -> Terms:
        return {}

    @np.errstate(all="ignore")
    def resistance(self, hull: Dimensions, water: Water, speed: Array) -> Resistance:
        form, rho, nu = self.form(hull), water.density, water.viscosity
        scan = _scan(form, rho, nu, self.whose)
        within = np.minimum(speed, scan.last_speed)
        terms = form.terms(rho, nu, within)
        terms |= {"V_e": within, "beyond": np.maximum(speed / scan.last_speed, 1.0) ** 2}
        components = {name: terms[symbol] * terms["beyond"] for name, symbol in form.components.items()}
        froude, (lowest, highest) = speed / form.speed_at(1.0), form.froude_range
        ends = "range ends" if scan.last_speed > 0.9999 * form.speed_at(highest) else "curve turns over"
        continued = f"{self.whose} {ends} at {scan.last_speed / KNOT:.3g} kn, so resistance is continued with V²"
        notes = [
            *scan.notes,
            Note(continued, speed > scan.last_speed, out_of_range=True),
            Note(f"Fn is below {lowest:.2g}, the lowest of {self.whose} range", (speed > 0) & (froude < lowest), True),
            *self._notes(hull, terms),
            estimated_note(self, self.guessed),
        ]
        columns: Terms = {"froude_number": froude, "wetted_area_m2": terms["S"], **self._columns(terms)}
        total = np.asarray(sum(components.values()))
        return Resistance(total, Notes(notes), components, columns, terms, self._scatter(hull), scan.falls)

    @kept_for_hull
    def for_factors(self, hull: Dimensions) -> ResistanceMethod:
        """Holtrop's, unless his formulas mean nothing for the hull."""
        known = self.values() | self.estimates(hull)
        names = ("midship_coefficient", "lcb_percent", "stern_trim_m")
        try:
            holtrop = Holtrop(**{name: known[name] for name in names if name in known})
            holtrop.check(hull)
        except InputError:
            return self
        return holtrop

    def ranges(self, hull: Dimensions, resistance: Resistance) -> list[Range]:
        form = self.form(hull)
        froude = {"froude": float(resistance.columns["froude_number"])}
        return [*form.proportions(self.whose), *ranges_of(froude, {"froude": form.froude_range}, self.whose)]


def check_fullness(name: str, value: float, low: float, high: float, whose: str) -> None:
    """Refuse a coefficient of form for which a method's formulas mean nothing."""
    if not low <= value <= high:
        raise InputError(
            f"The {name} coefficient is {value:.3g}, and {whose} method needs {low:g} to {high:g}. Check the "
            "displacement against the dimensions, or choose another method."
        )


def check_length(method: ResistanceMethod, names: tuple[str, ...], hull: Dimensions) -> None:
    """Refuse another length of the hull that is far from its waterline's."""
    for name in names:
        length = getattr(method, name)
        if length is not None and not 0.75 < length / hull.length < 1.25:
            raise InputError(
                f"{name}, {length:g} m, is too far from the length on the waterline, {hull.length:g} m. Change it too, "
                "or leave it empty."
            )

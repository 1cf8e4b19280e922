"""A ship's lines: its own offsets, a parent's, or lines of Series 60 type."""

from dataclasses import dataclass, field
from functools import cached_property, lru_cache

import numpy as np
import pandas as pd

from ...errors import InputError, NoSolution
from ...hull import series60
from ...hull.delft import Delft
from ...hull.hydrostatics import Afloat, afloat
from ...hull.method import Dimensions
from ...hull.offsets import Offsets
from ...hull.parent import derived
from ...hull.proportions import froude_number, midship_coefficient, usual_lcb_percent
from ...model.summary import Result
from ...notes import Note, Notes
from ...ship import Ship, checked
from ...units import KNOT
from .slips import slips_in

SERIES_60, OWN, FROM_PARENT = "Series 60 type", "Your offsets", "Scaled and shifted from your offsets"
LEFT_OUT = "lines of Series 60 type (Todd 1963) stand in for the ship's own, and leave out any bulb and transom"
_OWN_INSTEAD = "Give the hull's own offsets instead."
_FASTEST = 0.5
"""The Froude number beyond which no hull has a merchant's form."""
_USUAL_LENGTH_BEAM, _USUAL_BEAM_DRAUGHT = (4.0, 9.5), (1.8, 5.0)
_MISFIT, _LARGE_SHIFT, _FEW_STATIONS = 0.02, 0.5, 9


@dataclass(frozen=True)
class Lines(Result):
    """A hull's form. x runs forward, and z up from the base."""

    kind: str
    draught_m: float
    """The ship's."""
    notes: str
    table: Offsets = field(repr=False)
    remarks: Notes = field(repr=False, compare=False)
    blend: series60.Blend | None = field(default=None, repr=False)
    """How Todd's parents were blended, if they were."""

    @property
    def offsets(self) -> pd.DataFrame:
        """The points: `x_m`, `z_m` and `half_breadth_m`."""
        return self.table.frame()

    @cached_property
    def afloat(self) -> Afloat:
        """The hull at the ship's draught."""
        return afloat(self.table.shape(), self.draught_m)


def _lines(kind: str, draught: float, table: Offsets, notes: list[Note], blend: series60.Blend | None = None) -> Lines:
    return Lines(kind, draught, str(Notes(notes)), table, Notes(notes), blend)


def _told(ship: Ship, hull: Dimensions, name: str) -> float | None:
    """What the resistance method has of a coefficient: as given, or else its estimate."""
    method = ship.hull.resistance
    given = getattr(method, name, None)
    return method.estimates(hull).get(name) if given is None else float(given)


def _refuse_other_craft(ship: Ship, hull: Dimensions) -> None:
    method = ship.hull.resistance
    others = {
        "a planing or semi-planing hull": method.for_fast_craft
        or froude_number(ship.speed_knots * KNOT, hull.length) > _FASTEST,
        "a sailing yacht": isinstance(method, Delft),
        f"a hull with a {ship.drive}": ship.drive != "propeller",
        "a twin-screw hull" if ship.shafts == 2 else f"a hull with {ship.shafts} shafts": ship.shafts > 1,
    }
    for craft in (craft for craft, applies in others.items() if applies):
        raise NoSolution(f"Series 60 is a single-screw merchant hull, and cannot stand for {craft}. {_OWN_INSTEAD}")


@lru_cache(maxsize=8)
def _of_series_60(hull: Dimensions, midship: float, lcb: float) -> Lines:
    try:
        blend = series60.blend_for(hull, midship, lcb)
    except NoSolution as reason:
        raise NoSolution(f"{reason} Change that, or give the hull's own offsets.") from None
    x, z = np.meshgrid(series60.STATIONS * hull.length, series60.HEIGHTS * hull.draught, indexing="ij")
    table = Offsets(x_m=x.ravel(), z_m=z.ravel(), half_breadth_m=blend.half_breadths().ravel(), of_series_60=True)
    beyond = "far beyond Todd's parents"
    notes = [
        Note(f"the forebody is fine {beyond}, with a hard shoulder", blend.fore < series60.FINEST_FAIR, True),
        Note(f"the afterbody is fine {beyond}, with a hard shoulder", blend.aft < series60.FINEST_FAIR, True),
        Note(f"the forebody is full {beyond}, with a barge's bow", blend.fore > series60.FULLEST_FAIR_FORE, True),
        Note(f"the afterbody is full {beyond}, with a blunt run", blend.aft > series60.FULLEST_FAIR_AFT, True),
    ]
    for name, ratio, (low, high) in (
        ("length over beam", hull.length / hull.beam, _USUAL_LENGTH_BEAM),
        ("beam over draught", hull.beam / hull.draught, _USUAL_BEAM_DRAUGHT),
    ):
        notes.append(Note(f"the {name}, {ratio:.2g}, is not a merchant hull's", not low <= ratio <= high, True))
    return _lines(SERIES_60, hull.draught, table, [*notes, Note(LEFT_OUT)], blend)


def notes_on(table: Offsets) -> list[Note]:
    """What holds of a table at any draught."""
    shape = table.shape()
    is_prism = all(np.array_equal(each.y, shape.sections[0].y) for each in shape.sections)
    few = len(shape.x) < _FEW_STATIONS and not (is_prism or table.straight)
    widest, ends = max(each.y.max() for each in shape.sections), (shape.sections[0], shape.sections[-1])
    is_open = all(each.y.min() > widest / 2 for each in ends) and not is_prism
    open_ends = (
        "neither end comes near the centreplane, which is right for a barge, but not for a catamaran's hull that is "
        "measured from the ship's centreline: give that from its own"
    )
    is_raked = shape.is_grid and not shape.sections[-2].y[:2].any()
    raked = (
        "a grid places a raked stem only roughly, so the entrance angle may be a third too low and the wetted area a "
        "few per cent high: a table of points that starts each station at its keel gives both well"
    )
    return [
        Note(raked, is_raked, harm="warning"),
        Note(open_ends, is_open, harm="warning"),
        Note(f"{len(shape.x)} stations are few, so the hull between them is a guess", few, harm="warning"),
        *([Note(LEFT_OUT)] if table.of_series_60 else slips_in(table)),
    ]


def _as_it_is(table: Offsets, hull: Dimensions) -> Lines:
    own = afloat(table.shape(), hull.draught)
    pairs = {"length": (own.length, hull.length), "beam": (own.beam, hull.beam), "volume": (own.volume, hull.volume)}
    misfits = [f"{100 * (a / b - 1):+.0f} % in {name}" for name, (a, b) in pairs.items() if abs(a / b - 1) > _MISFIT]
    text = (
        f"at this draught the offsets differ from the hull's inputs by {', '.join(misfits)}, and the power follows the "
        "inputs: hand the measured form over, or give the parent's draught to scale the table"
    )
    notes = [Note(text, bool(misfits), harm="warning"), *notes_on(table)]
    return _lines(SERIES_60 if table.of_series_60 else OWN, hull.draught, table, notes)


def _from_parent(ship: Ship, parent: Offsets, draught: float, hull: Dimensions) -> Lines:
    method = ship.hull.resistance
    table, shifts = derived(parent, draught, hull, getattr(method, "lcb_percent", None))
    own, asked = afloat(table.shape(), hull.draught).midship, getattr(method, "midship_coefficient", None)
    notes = [
        Note("the stations are shifted far, so look at the waterlines", np.abs(shifts).max() > _LARGE_SHIFT, True),
        Note(
            f"the midship coefficient stays the parent's, {own:.3f}", abs(own - (asked or own)) > 0.005, harm="warning"
        ),
        *notes_on(table),
    ]
    return _lines(SERIES_60 if table.of_series_60 else FROM_PARENT, hull.draught, table, notes)


def lines_of(ship: Ship) -> Lines:
    """The result of `lines`, with no warning."""
    hull, own = checked(ship).hull.dimensions(ship.water), ship.hull.offsets
    if own is not None:
        return _from_parent(ship, own, own.parent_draught_m, hull) if own.parent_draught_m else _as_it_is(own, hull)
    _refuse_other_craft(ship, hull)
    midship, lcb = (_told(ship, hull, name) for name in ("midship_coefficient", "lcb_percent"))
    assumed = [name for name, value in (("midship coefficient", midship), ("LCB", lcb)) if value is None]
    midship = midship or midship_coefficient(hull.block)
    found = _of_series_60(hull, midship, usual_lcb_percent(hull.block, midship) if lcb is None else lcb)
    notes = [*found.remarks, Note(f"assumed: a usual {' and '.join(assumed)}", bool(assumed))]
    return _lines(found.kind, found.draught_m, found.table, notes, found.blend)


def as_offsets(name: str, given: object) -> Offsets:
    """An argument that is a table of offsets, as a model or as a DataFrame."""
    if isinstance(given, pd.DataFrame):
        return Offsets.of(given)
    if not isinstance(given, Offsets):
        raise InputError(f"{name} must be a table of offsets, not {type(given).__name__}.")
    return given


def lines(ship: Ship, parent: Offsets | pd.DataFrame | None = None, *, parent_draught_m: float | None = None) -> Lines:
    """A ship's lines: those of `hull.offsets`, or else of Series 60 type for its L, B, T, CB, CM and LCB.

    A `parent` is a table of offsets with the design draught `parent_draught_m`. It is scaled to the hull's dimensions,
    and its stations are shifted to the hull's CB, and to its LCB if that is given.
    """
    if parent is not None:
        table = as_offsets("parent", parent)
        if not (draught := parent_draught_m or table.parent_draught_m):
            raise InputError("A parent needs its own design draught: give parent_draught_m.")
        ship = checked(ship).copy()
        ship.hull.offsets = table.copy(parent_draught_m=draught)
    elif parent_draught_m is not None:
        raise InputError("parent_draught_m is the draught of a parent: give that table too.")
    found = lines_of(ship)
    found.remarks.warn()
    return found

"""A hull's hydrostatics over draught, and the volume of a hold."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy.integrate import trapezoid

from ...errors import InputError
from ...hull.hydrostatics import Afloat, afloat
from ...hull.offsets import Offsets
from ...hull.surface import FINE, Fineness
from ...model.base import expect
from ...model.fields import number, number_list
from ...notes import Notes
from ...ship import Ship
from ...units import KILO
from ...water import Water
from .lines import Lines, as_offsets, lines_of, notes_on

AnyHull = Ship | Lines | Offsets | pd.DataFrame
_DRAUGHTS = 10
_CENTIMETRES = 100


def _table_of(hull: AnyHull) -> tuple[Offsets, float | None, Notes]:
    """Its offsets, its own draught if it has one, and what is to be said of it."""
    found = lines_of(hull) if isinstance(hull, Ship) else hull
    if isinstance(found, Lines):
        return found.table, found.draught_m, found.remarks
    table = as_offsets("hull, if it is no ship and no lines,", found)
    return table, None, Notes(notes_on(table))


def particulars(hull: Afloat, water: Water, *, of_series_60: bool = False) -> dict[str, float]:
    """One row of `hydrostatics`. Lines of Series 60 type have no bulb and no transom."""
    density, (bulb_area, bulb_height) = water.density / KILO, (0.0, 0.0) if of_series_60 else hull.bulb
    return {
        "draught_m": hull.draught,
        "volume_m3": hull.volume,
        "displacement_t": density * hull.volume,
        "wetted_area_m2": hull.wetted_area,
        "waterplane_area_m2": hull.waterplane,
        "lcb_m": hull.lcb,
        "lcf_m": hull.lcf,
        "kb_m": hull.kb,
        "bmt_m": hull.bmt,
        "bml_m": hull.bml,
        "kmt_m": hull.kb + hull.bmt,
        "kml_m": hull.kb + hull.bml,
        "tpc_t_cm": density * hull.waterplane / _CENTIMETRES,
        "mct_tm_cm": density * hull.volume * hull.bml / (_CENTIMETRES * hull.length),
        "length_m": hull.length,
        "beam_m": hull.beam,
        "block_coefficient": hull.block,
        "midship_coefficient": hull.midship,
        "prismatic_coefficient": hull.block / hull.midship,
        "waterplane_coefficient": hull.waterplane / (hull.length * hull.beam),
        "lcb_percent": hull.in_percent(hull.lcb),
        "lcf_percent": hull.in_percent(hull.lcf),
        "entrance_angle_deg": hull.entrance_angle_deg,
        "bulb_area_m2": bulb_area,
        "bulb_height_m": bulb_height,
        "transom_area_m2": 0.0 if of_series_60 else hull.transom_area,
    }


def over_draught(
    table: Offsets, water: Water, draughts: ArrayLike | None = None, fineness: Fineness = FINE
) -> pd.DataFrame:
    """A row for each draught; by default for ten, up to the top of the table."""
    shape = table.shape()
    if draughts is None:
        lowest = min(each.z[max(int(np.argmax(each.y > 0)) - 1, 0)] for each in shape.sections if each.y.any())
        draughts = np.linspace(max(lowest, 0), shape.top, _DRAUGHTS + 1)[1:]
    hulls = (afloat(shape, float(each), fineness) for each in np.asarray(draughts, dtype=float).ravel())
    return pd.DataFrame([particulars(each, water, of_series_60=table.of_series_60) for each in hulls])


def hydrostatics(hull: AnyHull, draught_m: ArrayLike | None = None, water: Water | None = None) -> pd.DataFrame:
    """The hydrostatics of offsets, lines or a ship, with a row for each draught: moulded, and on an even keel.

    By default the draught is the ship's, and for bare offsets there are ten. The water is the ship's, or else the
    standard sea. `lcb_m` and `lcf_m` are in the table's own x, and the coefficients are on each draught's waterline.
    """
    table, own_draught, notes = _table_of(hull)
    water = (hull.water if isinstance(hull, Ship) else Water()) if water is None else expect("water", water, Water)
    draughts = own_draught if draught_m is None else number_list("draught_m", draught_m)
    if draughts is not None and not np.all(np.greater(draughts, 0)):
        raise InputError("draught_m must be above zero: it counts from the base line.")
    rows = over_draught(table, water, draughts)
    notes.warn()
    return rows.assign(notes=str(notes))


def volume_between(table: Offsets, aft: float, fore: float, floor: float | None, top: float) -> float:
    """The result of `hold_volume`."""
    shape = table.shape()
    if not shape.x[0] - 1e-9 <= aft < fore <= shape.x[-1] + 1e-9:
        raise InputError(
            f"The bulkheads, at {aft:g} and {fore:g} m, must lie within the hull, from {shape.x[0]:g} to "
            f"{shape.x[-1]:g} m, the aft one first."
        )
    if top > shape.top * (1 + 1e-9):
        raise InputError(f"The hold's top, {top:g} m, is above the table of offsets, which ends at {shape.top:g} m.")
    if floor is not None and floor >= top:
        raise InputError(f"The hold's floor, {floor:g} m, must be below its top, {top:g} m.")

    def below(height: float | None) -> float:
        if height is None or height <= shape.keel.min():
            return 0.0
        hull = Afloat(shape.grid(height), height)
        x = np.clip(hull.grid.x, aft, fore)
        return float(trapezoid(np.interp(x, hull.grid.x, hull.areas), x))

    return below(top) - below(floor)


def hold_volume(
    hull: AnyHull, aft_m: float, fore_m: float, *, floor_m: float | None = None, top_m: float | None = None
) -> float:
    """The moulded volume in m³ between two bulkheads, with nothing taken off for structure.

    It reaches from `floor_m`, or the bottom, up to `top_m`, or the top of the table. That of lines of Series 60 type
    is at 1.5 times the draught, and is no deck.
    """
    table, _, notes = _table_of(hull)
    floor = None if floor_m is None else number("floor_m", floor_m)
    top = table.shape().top if top_m is None else number("top_m", top_m)
    volume = volume_between(table, number("aft_m", aft_m), number("fore_m", fore_m), floor, top)
    notes.warn()
    return volume

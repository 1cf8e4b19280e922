"""What a hull's lines measure, handed to its resistance method in place of the estimates."""

from dataclasses import replace

import numpy as np

from ...errors import InputError
from ...hull.curve import ResistanceCurve
from ...hull.delft import Delft
from ...hull.hollenbach import Hollenbach
from ...hull.holtrop import Holtrop
from ...hull.hydrostatics import Afloat, afloat
from ...hull.method import Dimensions, ResistanceMethod
from ...hull.sections import NOTHING
from ...hull.surface import Grid
from ...model import Model, expect
from ...ship import Ship, checked
from ...units import KILO
from .lines import lines_of

_OF_BULB_AND_TRANSOM = ("bulb_area_m2", "bulb_height_m", "transom_area_m2", "transom_ratio", "submerged_length_m")
_LARGEST_KEEL, _NO_KEEL = 0.3, 0.002
"""Shares of the whole volume."""
_OTHER_LENGTHS = ("length_pp_m", "submerged_length_m", "chine_beam_m", "lcg_m")
_ANOTHER_HULL = 0.1
"""If the length changes by more than this share, the method's other lengths are emptied, and so estimated anew."""
_HELD_IN_BOUNDS = ("midship_coefficient", "waterplane_coefficient", "entrance_angle_deg", "bulb_height_m")
"""A wall side, a square bow or a dome below the base takes these just past what a method accepts."""


def body_for(method: ResistanceMethod, whole: Afloat) -> Afloat:
    """The part of the hull that a method's coefficients are of: for the Delft series, that above the keel."""
    if not (isinstance(method, Delft) and method.keel_depth_m):
        return whole
    root, (x, z, y) = method.keel_depth_m, whole.grid
    if root >= whole.draught:
        raise InputError(f"At a draught of {whole.draught:g} m only the keel, {root:g} m deep, is in the water.")
    at_root = np.array([np.interp(root, heights, breadths) for heights, breadths in zip(z, y, strict=True)])
    canoe = Grid(x, np.maximum(z - root, 0), np.where(z < root, at_root[:, None], y))
    return replace(whole, grid=canoe, draught=whole.draught - root)


def submerged_length(hull: Afloat) -> float:
    """From the aft end of the waterline to the foremost point under water."""
    foremost = min(np.flatnonzero(hull.areas > NOTHING)[-1] + 1, len(hull.grid.x) - 1)
    return float(hull.grid.x[foremost]) - hull.ends[0]


def form_of(hull: Afloat) -> dict[str, float]:
    """What the bare hull measures, under the names of the methods' inputs."""
    bulb_area, bulb_height = hull.bulb
    return {
        "midship_coefficient": hull.midship,
        "waterplane_coefficient": hull.waterplane / (hull.length * hull.beam),
        "lcb_percent": hull.in_percent(hull.lcb),
        "lcf_percent": hull.in_percent(hull.lcf),
        "wetted_area_m2": hull.wetted_area,
        "entrance_angle_deg": hull.entrance_angle_deg,
        "bulb_area_m2": bulb_area,
        "bulb_height_m": bulb_height,
        "transom_area_m2": hull.transom_area,
        "transom_ratio": hull.transom_area / float(hull.areas.max()),
        "submerged_length_m": submerged_length(hull),
    }


def in_bounds(method: ResistanceMethod, values: dict[str, float]) -> dict[str, float]:
    """Those of the values that a method has inputs for."""
    own = {name: value for name, value in values.items() if name in method.fields()}
    return own | {
        name: float(np.clip(own[name], *method.field(name).bounds)) for name in _HELD_IN_BOUNDS if name in own
    }


def area_of_bulb(method: ResistanceMethod, hull: Dimensions) -> float:
    """The wetted area of a bulb that the lines leave out: ``2.38 ABT / CB``, by Holtrop and Mennen (1982)."""
    known = method.estimates(hull)
    has_bulb = getattr(method, "bulbous_bow", False)
    if isinstance(method, Hollenbach):
        has_bulb = known["submerged_length_m"] > hull.length
    if not isinstance(method, Holtrop):
        known = Holtrop(bulbous_bow=has_bulb).estimates(hull)
    return 2.38 * known.get("bulb_area_m2", 0.0) / hull.block


def _area_of_appendages(method: Hollenbach, hull: Dimensions) -> float:
    """Hollenbach's own terms for twin screws. One screw has both sides of a rudder of DNV's least area."""
    if hull.shafts == 1:
        return 2 * hull.length * hull.draught / 100 * (1 + 25 * (hull.beam / hull.length) ** 2)
    form = replace(method.form(hull), given_area=None)
    return form.S - replace(form, appendages=(0, 0, 0, 0)).S


def _give(model: Model, values: dict[str, float]) -> None:
    """Set measured values, to five digits. They are no guesses."""
    model.update(**{name: float(f"{value:.5g}") for name, value in values.items()})
    model.assumed = [name for name in model.assumed if name not in values]


def _take_dimensions(ship: Ship, whole: Afloat) -> None:
    hull, method, volume = ship.hull, ship.hull.resistance, whole.volume
    if isinstance(method, Delft) and method.keel_depth_m:
        keel = whole.volume - body_for(method, whole).volume
        if keel > _LARGEST_KEEL * whole.volume:
            raise InputError(
                f"{keel / whole.volume:.0%} of the offsets' volume lies within the keel's depth, "
                f"{method.keel_depth_m:g} m. Count the table's heights from the bottom of the keel, as the draught is, "
                "or correct keel_depth_m."
            )
        if keel > _NO_KEEL * whole.volume:
            _give(method, {"keel_volume_m3": keel})
        else:  # The table is of the canoe body alone.
            method.keel_volume_m3 = method.estimates(hull.dimensions(ship.water))["keel_volume_m3"]
            volume += method.keel_volume_m3
    if abs(whole.length / hull.length_m - 1) > _ANOTHER_HULL:
        method.update(**{name: None for name in _OTHER_LENGTHS if name in method.fields()})
    mass = volume * ship.water.density / KILO
    _give(hull, {"length_m": whole.length, "beam_m": whole.beam, "displacement_t": mass})


def _fix_what_the_lines_meet(ship: Ship) -> None:
    """Lines are drawn to meet the CM and LCB in use. Handing back what they then measure would redraw them."""
    found, method = lines_of(ship), ship.hull.resistance
    if found.blend:
        in_use = method.estimates(ship.hull.dimensions(ship.water))
        _give(method, {name: in_use[name] for name in ("midship_coefficient", "lcb_percent") if name in in_use})
    elif getattr(method, "lcb_percent", 0.0) is None:
        _give(method, {"lcb_percent": found.afloat.in_percent(found.afloat.lcb)})


def with_measured_form(ship: Ship) -> Ship:
    """A copy of the ship whose resistance method has what the lines measure, in place of its estimates.

    Each method takes those it has inputs for: wetted area, waterplane, entrance angle, bulb, transom, CM and LCB. They
    replace given values too. Offsets that are taken as they are also set the length, beam and displacement. Lines of
    Series 60 type leave the bulb and the transom as they were. Hand over again after the hull has changed.
    """
    new = expect("ship", ship, Ship).copy()
    hull, method, table = new.hull, new.hull.resistance, new.hull.offsets
    if isinstance(method, ResistanceCurve):
        raise InputError(
            "The resistance is a given curve, which has no estimates to replace. Choose a method for it first."
        )
    if table is not None and not table.parent_draught_m:
        whole = afloat(table.shape(), hull.draught_m)
        _take_dimensions(new, whole)
        measured = form_of(body_for(method, whole))
    else:
        if "wetted_area_m2" not in method.fields() and table is not None:
            raise InputError(f"{method.title}'s method takes nothing from lines that are scaled to the hull.")
        _fix_what_the_lines_meet(new)
        found = lines_of(new)
        found.remarks.warn()
        table, measured = found.table, form_of(body_for(method, found.afloat))
        del measured["lcb_percent"]
        if found.blend:
            del measured["midship_coefficient"]

    if table.of_series_60:
        measured = {name: value for name, value in measured.items() if name not in _OF_BULB_AND_TRANSOM}
    else:
        flags = {"bulbous_bow": measured["bulb_area_m2"] > 0, "wet_transom": measured["transom_area_m2"] > 0}
        method.update(**{name: flag for name, flag in flags.items() if name in method.fields()})
        method.assumed = [name for name in method.assumed if name not in flags]
    _give(method, in_bounds(method, measured))

    area, dimensions = measured["wetted_area_m2"], checked(new).hull.dimensions(new.water, new.shafts)
    if table.of_series_60:
        area += area_of_bulb(method, dimensions)
    if isinstance(method, Hollenbach):
        area += _area_of_appendages(method, dimensions)
    _give(method, in_bounds(method, {"wetted_area_m2": area}))
    hull.assumed = [name for name in hull.assumed if name != "resistance"]
    hull.mark_as_measured()
    return new

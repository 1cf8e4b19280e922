"""The same ship at another draught: in ballast, or in part load.

No input is replaced by what the lines measure. Each moves by the ratio or the difference that they measure between the
two draughts, so the power leaves the ship's own without a step, and comes back to it.
"""

import re
from functools import cached_property
from math import floor, log10

import numpy as np
from scipy.integrate import trapezoid

from ...errors import InputError, NoSolution
from ...hull import series60
from ...hull.curve import ResistanceCurve
from ...hull.hollenbach import Hollenbach
from ...hull.hydrostatics import Afloat, afloat
from ...hull.method import Factors, ResistanceMethod
from ...hull.offsets import Offsets
from ...hull.sections import NOTHING
from ...hull.surface import Shape
from ...model import Model
from ...model.fields import number
from ...notes import Note, Notes, sentence
from ...numerics import Array, round_up
from ...ship import Ship, checked
from .handover import body_for, form_of, in_bounds
from .lines import lines_of

_BY_RATIO = ("midship_coefficient", "waterplane_coefficient", "wetted_area_m2", "entrance_angle_deg")
_BY_DIFFERENCE = ("lcb_percent", "lcf_percent")
_OF_TRANSOM = ("transom_area_m2", "transom_ratio")
_OF_THE_METHOD = ("wetted_area_m2", "entrance_angle_deg")
"""Left empty, these stay so: the method's own formulas follow the form."""
_BUILT_IN = ("length_pp_m", "propeller_diameter_m", "chine_beam_m", "lcg_m", "keel_chord_m", "keel_volume_m3")
"""No loading changes these, though their estimates would follow the waterline."""
_TRACE = 1e-6
_TIP = 0.05
"""The share of the greatest half-breadth below which a waterline is at its tip."""
_USUAL_BULB_TOP = 0.8
"""Over the design draught: twice the usual height of its centre."""
_LIGHT = 0.8
"""Below this share of its draught, a ship is taken to be in ballast."""
_DRAUGHT_IN_NAME = re.compile(r", draught [\d.]+ m$")


def _ends_of(x: Array, breadths: Array) -> tuple[float, float]:
    """Where an outline would end if its tips were wedges. The places move smoothly as the breadths change."""
    widest = int(breadths.argmax())
    # A wedge that is cut off at twice the breadth loses twice the length, so this counts the whole of it.
    share = breadths / (_TIP * breadths[widest])
    counted = 2 * np.minimum(share, 1) - np.minimum(share / 2, 1)
    aft, fore = slice(widest + 1), slice(widest, None)
    return float(x[widest] - trapezoid(counted[aft], x[aft])), float(x[widest] + trapezoid(counted[fore], x[fore]))


class _Waterline(Afloat):
    """A hull whose waterline does not leap by a whole station as soon as a raked stem or a counter wets the next."""

    @cached_property
    def ends(self) -> tuple[float, float]:
        return _ends_of(self.grid.x, self.waterline)


def _submerged_length(hull: Afloat) -> float:
    if not isinstance(hull, _Waterline):
        return hull.length
    return _ends_of(hull.grid.x, hull.grid.y.max(axis=1))[1] - hull.ends[0]


def _measured(table: Offsets, draught: float) -> Afloat:
    """Lines of Series 60 type have an upright stem and stern post, and so one length at any draught."""
    hull = afloat(table.shape(), draught)
    return hull if table.of_series_60 else _Waterline(hull.grid, draught)


def _to_keep(table: Offsets) -> Offsets:
    """A drawn table to a hundred-thousandth of its size, which is short enough for a link."""
    digits = 4 - floor(log10(2 * max(each.y.max() for each in table.shape().sections)))
    return table.copy(**{name: np.round(getattr(table, name), digits) for name in table.columns()})


def _bulb_section(shape: Shape) -> tuple[Array, Array]:
    """Heights and half-breadths of the first forward section that closes, or else of a usual, elliptic bulb."""
    for section in shape.sections[len(shape.sections) // 2 :]:
        closed = (section.y <= NOTHING) & (np.maximum.accumulate(section.y) > NOTHING)
        if closed.any():
            top = int(closed.argmax()) + 1
            return section.z[:top], section.y[:top]
    share = np.linspace(0, 1, 41)
    return share * _USUAL_BULB_TOP * shape.top / series60.TOP, np.sqrt(share * (1 - share))


def _bulb_below(shape: Shape, draught: float) -> tuple[float, float]:
    """The area of that section under water, and the height of its centre. A dry one keeps a trace."""
    heights, breadths = _bulb_section(shape)
    z = np.linspace(heights[0], np.clip(draught, heights[0] + _TRACE, heights[-1]), 200)
    y = np.interp(z, heights, breadths) + _TRACE
    return float(trapezoid(y, z)), float(trapezoid(y * z, z) / trapezoid(y, z))


def _transom(area: float, before: Afloat, after: Afloat, *, drawn: bool) -> float:
    """It follows the aftmost section. A dry one keeps a trace, from which it can come back."""
    if drawn and not before.transom_area:
        return after.transom_area
    change = area * (after.areas[0] + _TRACE) / (before.areas[0] + _TRACE) - area
    most = max(before.beam, after.beam) * abs(after.draught - before.draught)
    return area + float(np.clip(change, -most, most))


def _form(ship: Ship, table: Offsets, before: Afloat, after: Afloat) -> dict[str, float]:
    """The method's inputs at the new draught."""
    method = ship.hull.resistance
    known = method.estimates(ship.hull.dimensions(ship.water, ship.shafts))
    known = {name: value for name, value in known.items() if name not in _OF_THE_METHOD}
    known |= {name: value for name, value in method.values().items() if value is not None}
    before, after = body_for(method, before), body_for(method, after)
    was, now = form_of(before), form_of(after)

    form = {name: known[name] for name in _BUILT_IN if known.get(name) and name not in method.unused()}
    form |= {name: known[name] * now[name] / was[name] for name in _BY_RATIO if name in known}
    form |= {name: known[name] + now[name] - was[name] for name in _BY_DIFFERENCE if name in known}
    if "submerged_length_m" in known:
        form["submerged_length_m"] = known["submerged_length_m"] * _submerged_length(after) / _submerged_length(before)
    if known.get("bulb_area_m2"):
        area, height = _bulb_below(table.shape(), before.draught)
        new_area, new_height = _bulb_below(table.shape(), after.draught)
        form["bulb_area_m2"] = known["bulb_area_m2"] * new_area / area
        form["bulb_height_m"] = known["bulb_height_m"] + new_height - height
    # A transom that was handed over dry is the table's own, and gets wet with it.
    drawn = not table.of_series_60 and 0 in (getattr(method, name, None) for name in _OF_TRANSOM)
    if "transom_area_m2" in known:
        area = _transom(known["transom_area_m2"], before, after, drawn=drawn)
        form |= {"transom_area_m2": area} if area else {}
    if "transom_ratio" in known:
        area = _transom(known["transom_ratio"] * before.areas.max(), before, after, drawn=drawn)
        form["transom_ratio"] = min(area / after.areas.max(), 1.0)
    return in_bounds(method, form)


def _carry(model: Model, values: dict[str, float]) -> None:
    """Set values. A guess stays one, and an estimate becomes one."""
    guesses = [*model.assumed, *(name for name in values if getattr(model, name) is None)]
    model.update(**values)
    model.assumed = guesses


def _move_drive(ship: Ship, rise: float) -> list[Note]:
    """Follow a rise of the water."""
    if not ship.propulsor.has_pitch:
        lift = ship.waterjet.lift_m - rise
        _carry(ship.waterjet, {"lift_m": max(lift, 0.0)})
        return [Note("the waterjet's nozzle is under water, and is taken as at the surface", lift < 0, True)]
    propeller, draught = ship.propeller, ship.hull.draught_m
    depth = propeller.immersion_m + rise
    awash = draught - depth + propeller.diameter_m / 2
    covered = f"the tips are covered from a draught of {round_up(1.001 * awash, 3):g} m"
    if depth < 0:
        raise NoSolution(f"At a draught of {draught:g} m the shaft is out of the water. On an even keel {covered}.")
    _carry(propeller, {"immersion_m": depth})
    emerges = f"the propeller breaks the surface and draws air, so its figures do not hold: {covered}"
    return [Note(emerges, depth <= propeller.diameter_m / 2, True)]


def _keep_factors(ship: Ship, draught: float) -> list[Note]:
    """Propulsion factors that were given for one draught are guesses at another."""
    hull = ship.hull
    given = [name for name in Factors._fields if getattr(hull, name) is not None and name not in hull.assumed]
    if not given:
        return []
    hull.assumed = [*hull.assumed, *given]
    text = (
        f"given for a draught of {draught:g} m, and only assumed at any other: the "
        f"{', '.join(name.replace('_', ' ') for name in given)} (an empty one is estimated)"
    )
    ship.remark = f"{ship.remark} {sentence(text)}".strip()
    return [Note(text, out_of_range=True)]


def _ballast_note(method: ResistanceMethod, shafts: int, share: float) -> Note:
    is_loaded = isinstance(method, Hollenbach) and shafts == 1 and not method.ballast
    text = "Hollenbach's coefficients are still those for a design draught: set ballast for his others"
    return Note(text, is_loaded and share < _LIGHT, out_of_range=True)


def at_draught(ship: Ship, draught_m: float) -> Ship:
    """The same hull at another mean draught, with the same trim, propeller and engine.

    The displacement, the waterline, the inputs of form and the shaft's depth follow the lines, which the new ship keeps
    as `hull.offsets`. Its name tells the draught. Measurements and variants stay with the ship that they are of.
    """
    old, draught = checked(ship).hull, number("draught_m", draught_m)
    if not draught > 0:
        raise InputError(f"draught_m must be above zero, not {draught:g}.")
    if draught == old.draught_m:
        return ship.copy()
    if isinstance(old.resistance, ResistanceCurve):
        raise InputError(
            f"The resistance is a given curve, which holds at a draught of {old.draught_m:g} m only. Choose a method "
            "for it first."
        )
    found = lines_of(ship)
    table = found.table.copy() if found.table is old.offsets else _to_keep(found.table)
    if table.of_series_60 and draught > table.shape().top:
        raise InputError(
            f"A draught of {draught:g} m is above the lines of Series 60 type, which end at {table.shape().top:g} m. "
            "Lower it, or give the hull's own offsets."
        )
    before, after = _measured(table, old.draught_m), _measured(table, draught)

    name = f"{_DRAUGHT_IN_NAME.sub('', ship.name)}, draught {draught:g} m"
    new = ship.copy(name=name, estimated_as="none", variants={}, **dict.fromkeys(ship.records()))
    new.hull.update(draught_m=draught, offsets=table, own_curve=None)
    notes = [*found.remarks, *_move_drive(new, draught - old.draught_m), *_keep_factors(new, old.draught_m)]
    dimensions = {
        "length_m": old.length_m * after.length / before.length,
        "beam_m": old.beam_m * after.beam / before.beam,
        "displacement_t": old.displacement_t * after.volume / before.volume,
    }
    _carry(new.hull, dimensions)
    _carry(new.hull.resistance, _form(ship, table, before, after))
    if old.has_measured_area():
        new.hull.mark_as_measured(stale=old.area_is_stale())
    if problem := new.hull.problem(new.water):
        raise NoSolution(f"{old.resistance.title} has no answer at a draught of {draught:g} m. {problem}")
    notes.append(_ballast_note(old.resistance, ship.shafts, draught / old.draught_m))
    Notes(Note(note.text, out_of_range=note.level != "note") for note in Notes(notes)).warn()
    return new

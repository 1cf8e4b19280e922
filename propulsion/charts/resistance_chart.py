"""The hull's resistance over speed, by component."""

from typing import Any

import numpy as np

from ..drawing import style
from ..drawing.chart import Axis, Chart, areas, curve, from_zero, labels, only, points, rectangles
from ..drawing.strips import Strip, Strips
from ..hull.curve import ResistanceCurve
from ..hull.model import Hull
from ..notes import Notes
from ..numerics import Array, spans
from ..studies.assessment import Assessment
from ..studies.other_methods import opinions
from ..studies.running.resistance import resistance_columns
from ..studies.trade.variants import Pins
from ..units import KILO, KNOT, Units
from . import marks

_COMPONENTS = {
    "friction": ("Friction", style.BLUE),
    "form": ("Form", style.SKY),
    "correlation": ("Correlation", style.GREY),
    "pressure": ("Pressure", style.AMBER),
    "hump": ("Hump factor", style.PURPLE),
    "appendage": ("Appendages", style.GREEN),
    "transom": ("Transom", style.PURPLE),
    "bulb": ("Bulb", style.INK),
    "air": ("Air", style.SKY),
    "wave": ("Waves", style.AMBER),
    "residuary": ("Residuary", style.AMBER),
}
_BESIDE = (
    style.line(style.PURPLE, 2, "dashdot"),
    style.line(style.GREEN, 2.5, "dotted"),
    style.line(style.BLUE, 2, "dashed"),
    style.line(style.GREY, 2, "dotdash"),
    style.line(style.SKY, 2, "dashdot"),
)
_PLANING = (
    Strip("trim_deg", "Trim", 2, least_span=1),
    Strip("keel_length_m", "Wetted keel, and chine (dotted)", 2),
)
_DISPLACING = (Strip("effective_power_kw", "Effective power"),)


def _others(ship: Assessment, speed: Array) -> list[tuple[str, Array]]:
    """The resistance in N by each other method that suits, where its speed is not beyond its range."""
    lines = []
    for hull in opinions(ship).others.values():
        found = hull.resistance_at(ship.ship.water, speed, ship.ship.shafts)
        by_speed = Notes(note for note in found.notes if not np.all(note.where) and "below" not in note.text)
        lines.append((hull.resistance.title, only(found.total, ~by_speed.untested(speed.shape))))
    return lines


def _own_curve(hull: Hull) -> ResistanceCurve | None:
    return hull.resistance if isinstance(hull.resistance, ResistanceCurve) else hull.own_curve


def of_ship(ship: Assessment, units: Units, pins: Pins = ()) -> Chart:
    """The components stacked up to the total, with its scatter, and the other methods that suit laid over it."""
    hull, water, unit = ship.ship.hull, ship.ship.water, units.of("resistance_kn")
    knots, found = ship.resistance_over_speed
    own, others = _own_curve(hull), _others(ship, knots * KNOT)
    if own and own is not hull.resistance:
        measured = own.resistance(hull.dimensions(water), water, knots * KNOT)
        others.insert(0, ("Your own curve", only(measured.total, ~measured.notes.untested(knots.shape))))

    def shown(newtons: Array) -> Array:
        return unit.show(newtons / KILO)

    total, known = shown(found.total), np.isfinite(found.total)
    x, y = (
        Axis("Ship speed (kn)", (0, float(knots[-1]))),
        from_zero(units.heading("Resistance", "resistance_kn"), total * (1 + found.scatter)),
    )
    tested = ~found.notes.untested(knots.shape) & known & (knots > 0)
    valid = [(low, 0, high, y.limits[1]) for low, high in spans(knots, np.where(tested, 1.0, -1.0))]
    stack, floor = [], 0 * knots
    for name, force in found.components.items():
        top, (title, color) = floor + shown(np.asarray(force)), _COMPONENTS[name]
        outline = np.column_stack([np.append(knots[known], knots[known][::-1]), [*top[known], *floor[known][::-1]]])
        stack.append(areas(name, [outline.round(5)] if np.any(force) else [], style.fill(color, 0.6), title))
        floor = top
    given = np.array(own.speed_knots if own else ())
    at_given = shown(own.resistance(hull.dimensions(water), water, given * KNOT).total) if own else given

    def line(each: Assessment) -> tuple[Any, Any]:
        speeds, resistance = each.resistance_over_speed
        return speeds, shown(resistance.total)

    def place(each: Assessment) -> tuple[Any, Any]:
        return [each.ship.speed_knots], shown(each.running.resistance.total)

    hover = {"x": ("Speed (kn)", "2"), "y": (y.label, "1")}
    hover |= {name: (_COMPONENTS[name][0], "1") for name in found.components}
    parts = {name: shown(force + 0 * knots).round(2) for name, force in found.components.items()}
    layers = [
        rectangles("valid", valid, style.fill(style.GREEN, 0.09), "Valid range"),
        *stack,
        marks.scatter_band(knots, total * (1 - found.scatter), total * (1 + found.scatter)),
        *marks.pin_lines("pinned curve", pins, line),
        *(
            curve("beside" if row == 0 else f"beside {row}", knots, shown(force), look, title)
            for row, ((title, force), look) in enumerate(zip(others, _BESIDE, strict=False))
        ),
        curve("untested", knots, total, style.line(style.INK, 1.5, style.EXTRAPOLATED), "", hover, **parts),
        curve("total", knots, only(total, tested), style.line(style.INK, 2.5), "Total"),
        points("given", given, at_given, style.marker(style.INK, size=7)),
        *marks.pin_points(pins, place),
        points("ship", *place(ship), marks.SHIP, "Ship"),
    ]
    caption = "Calm water and a clean hull. Dashed: outside the valid range."
    return Chart(
        f"Resistance: {hull.resistance.title.replace('A given', 'the given')}", caption, x, y, layers, legend_columns=4
    )


def details(ship: Assessment, units: Units, pins: Pins = ()) -> Chart:
    """A planing hull's trim and wetted lengths over speed; any other hull's effective power."""
    knots, found = ship.resistance_over_speed
    columns, planing = resistance_columns(found, knots), "trim_deg" in found.columns
    x = Axis("Ship speed (kn)", (0, float(knots[-1])))
    room = (
        [
            {
                "trim_deg": np.fmin(2.2 * columns["trim_deg"], 1.1 * columns["porpoising_trim_deg"]),
                "keel_length_m": columns["chine_length_m"],
            }
        ]
        if planing
        else []
    )
    strips = Strips(
        _PLANING if planing else _DISPLACING,
        x,
        "speed_knots",
        columns,
        units,
        [*room, *(pin.assessment.hull_figures for pin in pins)],
    )
    layers = [*strips.frames(), *strips.curves(found.notes.untested(knots.shape))]
    if planing:
        limit = strips.height("trim_deg", columns["porpoising_trim_deg"])
        first = [(knots[row], limit[row], "porpoising limit") for row in np.flatnonzero(np.isfinite(limit))[:1]]
        chine = strips.height("keel_length_m", columns["chine_length_m"])
        layers += [
            curve("porpoising", knots, limit, style.line(style.PURPLE)),
            labels("porpoising label", first, style.text(style.PURPLE, "right", x_offset=-4)),
            curve("chine", knots, chine, style.line(style.BLUE, 1.5, "dotted")),
        ]
    layers += marks.pin_points(pins, lambda pin: strips.points_of(pin.hull_figures))
    layers += [strips.mark("ship", ship.hull_figures, marks.SHIP), strips.readout({"speed_knots": ("Speed (kn)", "2")})]
    return Chart(
        "Running attitude" if planing else "Effective power",
        "Dashed: untested.",
        x,
        strips.y(),
        layers,
        legend_columns=3 if pins else 0,
    )

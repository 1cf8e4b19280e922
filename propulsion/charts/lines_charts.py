"""A hull's lines: the body plan, the sheer and half-breadth plans, and the curves of areas and of the waterline."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache
from textwrap import fill

import numpy as np
from scipy.integrate import trapezoid

from ..drawing import style
from ..drawing.chart import Axis, Chart, Layer, curve, joined, labels, nothing, points
from ..hull import cuts
from ..hull.offsets import Offsets
from ..hull.sections import Section
from ..hull.surface import Fineness, Grid, Shape
from ..model.wording import in_page_words
from ..numerics import Array, multiples, round_step, widen
from ..studies.assessment import Assessment
from ..studies.form.lines import Lines
from ..studies.form.shown import lines_in
from ..studies.trade.variants import Pins
from ..units import Units
from . import marks

LEFT_OUT = "Bulb and transom are left out."
WATERLINE = style.line(style.ACCENT, 2)
HULL_LINE = style.line(style.BLUE, 1.1)
OUTLINE = style.line(style.INK, 1.4)
_DRAWN = Fineness(121, 31)
_STATIONS, _MOST_STATIONS, _MOST_DOTS = 21, 61, 1000
_WATERLINES = np.array([0.1, 0.25, 0.5, 0.75, 1.25, 1.5])
"""In shares of the draught."""
_BUTTOCKS = np.array([0.25, 0.5, 0.75, 0.95])
"""In shares of the greatest half-breadth."""

Line = tuple[Array, Array]


def no_lines(title: str, reason: str, units: Units) -> Chart:
    """The empty frame of a ship that has no lines."""
    return nothing(title, fill(in_page_words(reason, units), 48))


def captioned(found: Lines, caption: str) -> str:
    """A caption, with what lines of Series 60 type leave out."""
    return f"{caption} {LEFT_OUT}".strip() if found.table.of_series_60 else caption


def ghosts(pins: Pins, line: Callable[[Lines], Line]) -> list[Layer]:
    """A line of each pinned ship. It is empty for one that has no lines."""

    def place(pin: Assessment) -> Line:
        found = lines_in(pin).result
        return line(found) if found else (np.empty(0), np.empty(0))

    return marks.pin_lines("pinned", pins, place, in_legend=True)


def steady(low: float, high: float) -> tuple[float, float]:
    """Round limits, which stay while a slider moves a little. New ones make the browser lay the page out again."""
    return widen(low, high, round_step(high - low, 20))


def family(lines: Sequence[Array], show: Callable[[Array], Array] = np.asarray) -> Line:
    """Arrays of x and y pairs as the two columns of one layer, in the unit that `show` converts to."""
    return show(joined(each[:, 0] for each in lines)), show(joined(each[:, 1] for each in lines))


@lru_cache(maxsize=8)
def whole_grid(shape: Shape) -> Grid:
    """The hull up to the top of its table, fine enough to draw."""
    return shape.grid(shape.top, _DRAWN)


def waterline_heights(found: Lines) -> Array:
    """Those that are drawn beside the ship's own. The last is the top of the table."""
    top, heights = found.table.shape().top, _WATERLINES * found.draught_m
    return np.append(heights[heights < 0.97 * top], top)


@lru_cache(maxsize=8)
def _sections(shape: Shape, *, evenly: bool) -> list[Section]:
    """Evenly spaced sections, or else the table's own stations."""
    if evenly:
        grid = shape.grid(shape.top, _DRAWN, np.linspace(shape.x[0], shape.x[-1], _STATIONS))
        return [Section(*row) for row in zip(*grid, strict=True)]
    chosen = np.unique(np.linspace(0, len(shape.x) - 1, _MOST_STATIONS).round().astype(int))
    return [cuts.faired(shape.sections[index], straight=shape.straight) for index in chosen]


def _greatest(sections: list[Section], height: float) -> float:
    """The x of the greatest section below a height; in a parallel body, of its middle one."""
    areas = np.array([trapezoid(each.y, np.minimum(each.z, height)) for each in sections])
    greatest = np.flatnonzero(areas >= 0.999 * areas.max())
    return sections[int(greatest[len(greatest) // 2])].x


def _body(table: Offsets, draught: float | None) -> tuple[Line, float]:
    """The sections, with those aft on the left, and the x of the one that stands on both sides."""
    shape = table.shape()
    sections = _sections(shape, evenly=table.of_series_60)
    middle = _greatest(sections, min(draught or shape.top, shape.top))
    sides = [(-1, each) for each in sections if each.x <= middle] + [(1, each) for each in sections if each.x >= middle]
    across = joined(np.append(0, side * each.y) for side, each in sides)
    return (across, joined(np.append(each.z[0], each.z) for _, each in sides)), middle


def body_plan_of(table: Offsets, units: Units, draught: float | None = None) -> Chart:
    """The sections of a table, to scale, with the waterline if there is a draught."""
    show, stations = units.of("half_breadth_m").show, len(table.shape().x)
    (across, up), middle = _body(table, draught)
    across, up = show(across), show(up)
    side, low, high = float(np.nanmax(np.abs(across))), float(np.nanmin(up)), float(np.nanmax(up))
    above = high + 0.07 * (high - low)
    dots: Line = np.empty(0), np.empty(0)
    if not table.of_series_60 and stations <= _MOST_STATIONS and len(table.x_m or ()) <= _MOST_DOTS:
        sides = np.where(np.array(table.x_m) < middle, -1, 1)
        dots = show(sides * np.array(table.half_breadth_m)), show(np.array(table.z_m))
    level = np.nan if draught is None else show(draught)
    layers = [
        curve("centreline", [0, 0], [low, above], style.line(style.GREY, 1, "dashdot")),
        curve("sections", across, up, HULL_LINE),
        points("offsets", *dots, {"size": 3, "fill_color": style.INK, "line_alpha": 0}),
        curve("waterline", [-1.04 * side, 1.04 * side], [level, level], WATERLINE),
        labels("sides", [(-side / 2, above, "Aft"), (side / 2, above, "Forward")], style.text(style.GREY)),
    ]
    title, caption = "Body plan", f"The table's {stations} stations."
    if table.of_series_60:
        title, caption = "Body plan, Series 60 type", f"{_STATIONS} stations. {LEFT_OUT}"
    elif stations > _MOST_STATIONS:
        caption = f"{_MOST_STATIONS} of the table's {stations} stations."
    x = Axis(units.heading("Half-breadth", "half_breadth_m"), steady(-side, side))
    return Chart(title, caption, x, Axis(units.heading("Height", "z_m"), (low, high)), layers, to_scale=True)


def body_plan(ship: Assessment, units: Units, pins: Pins = ()) -> Chart:
    """The ship's sections. Its own table is drawn even where it gives no lines, as with a draught above it."""
    answer, own, show = lines_in(ship), ship.ship.hull.offsets, units.of("half_breadth_m").show
    if answer.result is None:
        return no_lines("Body plan", answer.reason, units) if own is None else body_plan_of(own, units)

    def under_water(found: Lines) -> Line:
        grid = found.afloat.grid
        greatest = int(found.afloat.areas.argmax())
        y, z = grid.y[greatest], grid.z[greatest]
        return show(np.concatenate([-y[::-1], y, -y[-1:]])), show(np.concatenate([z[::-1], z, z[-1:]]))

    chart = body_plan_of(answer.result.table, units, answer.result.draught_m)
    caption = chart.caption + "\nOf a pinned ship, the greatest section under water." * bool(pins)
    return replace(chart, layers=[*ghosts(pins, under_water), *chart.layers], caption=caption, legend_columns=3)


def _waterline(found: Lines) -> Line:
    """The ship's own, closed at its ends."""
    afloat = found.afloat
    x = whole_grid(found.table.shape()).x
    x = np.union1d(x[(x > afloat.ends[0]) & (x < afloat.ends[1])], afloat.ends)
    return np.pad(x, 1, mode="edge"), np.pad(np.interp(x, afloat.grid.x, afloat.waterline), 1)


def _two_scales(low: float, top: float, centreline: float, side: float) -> Axis:
    """Heights on the sheer plan, and half-breadths on the plan below it."""
    step = round_step(max(top, side), 3)
    ticks = [(float(each), f"{each:g}") for each in multiples(0, top, step)]
    ticks += [(centreline + float(each), f"{each:g}") for each in multiples(0, side, step)]
    return Axis("", (min(low, centreline), top), tuple(ticks))


def plans(ship: Assessment, units: Units, pins: Pins = ()) -> Chart:
    """The sheer plan with its buttocks over the half-breadth plan with its waterlines, both to one scale."""
    title, answer, show = "Sheer and half-breadth plans", lines_in(ship), units.of("x_m").show
    if (found := answer.result) is None:
        return no_lines(title, answer.reason, units)
    grid = whole_grid(found.table.shape())
    aft, fore, side, low, top = grid.x[0], grid.x[-1], grid.y.max(), min(grid.z.min(), 0), grid.z.max()
    room = steady(-side, side)[1]
    centreline = low - room - 0.3 * max(room, top)

    def in_plan(lines: Lines) -> Line:
        x, y = _waterline(lines)
        return show(x), show(centreline + y)

    heights, ends = waterline_heights(found), np.array(found.afloat.ends)
    waterlines = [np.column_stack([grid.x, centreline + each]) for each in cuts.waterlines(grid, heights)]
    transom = np.array([[aft, centreline + grid.y[0].max()], [aft, centreline], [fore, centreline]])
    centre = np.vstack([transom, [fore, centreline + grid.y[-1].max()]])
    own_x, own_y = in_plan(found)
    layers = [
        *ghosts(pins, in_plan),
        curve("buttocks", *family(cuts.buttocks(grid, _BUTTOCKS * side), show), style.line(style.GREEN, 1.1)),
        curve("waterlines", *family(waterlines, show), HULL_LINE),
        curve("outline", *family([*cuts.profile(grid), centre], show), OUTLINE),
        curve("waterline", joined([own_x, show(ends)]), joined([own_y, [show(found.draught_m)] * 2]), WATERLINE),
    ]
    caption = (
        "Above, buttocks at 25, 50, 75 and 95 % of the half-breadth. Below, waterlines at "
        f"{', '.join(f'{100 * each / found.draught_m:.0f}' for each in heights)} % of the draught."
    )
    if any(each.z[-1] > 1.001 * top for each in found.table.shape().sections):
        caption += f"\nThey end at {units.text('z_m', top, 3)}, the height that every station reaches."
    y = _two_scales(*(float(show(each)) for each in (low, top, centreline, room)))
    return Chart(
        f"{title}, {found.kind}" if found.table.of_series_60 else title,
        captioned(found, caption),
        Axis(units.heading("Forward", "x_m"), (float(show(aft)), float(show(fore)))),
        replace(y, label=units.heading("Half-breadth, height", "z_m")),
        layers,
        to_scale=True,
    )


def _shares(found: Lines, values: Array) -> Line:
    """Over the waterline's length in per cent, as a share of the greatest."""
    afloat, x = found.afloat, found.afloat.grid.x
    at = np.linspace(x[0], x[-1], _DRAWN.along)
    return 100 * (at - afloat.ends[0]) / afloat.length, np.interp(at, x, values) / values.max()


def form_curves(ship: Assessment, units: Units, pins: Pins = ()) -> Chart:
    """The sectional areas and the waterline's breadths along the hull, each over its greatest."""
    title, answer = "Area and waterline curves", lines_in(ship)
    if (found := answer.result) is None:
        return no_lines(title, answer.reason, units)
    afloat = found.afloat
    along, areas = _shares(found, afloat.areas)
    layers = [
        *ghosts(pins, lambda each: _shares(each, each.afloat.areas)),
        curve("breadths", *_shares(found, afloat.waterline), style.line(style.BLUE, 2, "dashed"), "Waterline"),
        curve("areas", along, areas, WATERLINE, "Area"),
        points("lcb", 50 + afloat.in_percent(afloat.lcb), 0.04, style.marker(style.INK, "triangle", 10), "LCB"),
    ]
    x = Axis("Forward (% of the waterline)", (float(np.floor(along[0] + 1e-6)), float(np.ceil(along[-1] - 1e-6))))
    caption = "Of Series 60 type, with no bulb or transom." if found.table.of_series_60 else "At the ship's draught."
    return Chart(title, caption, x, Axis("Share of the greatest", (0, 1.05)), layers, legend_columns=3)

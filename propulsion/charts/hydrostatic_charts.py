"""The hydrostatic curves, and a hold in the hull."""

import numpy as np

from ..drawing import style
from ..drawing.chart import Axis, Chart, curve, from_zero, rectangles, ticks
from ..hull import cuts
from ..hull.hydrostatics import Afloat
from ..hull.surface import COARSE
from ..numerics import Array, round_step
from ..studies.assessment import Assessment
from ..studies.form.hold import Bounds
from ..studies.form.lines import Lines
from ..studies.form.shown import lines_in, quick_table
from ..studies.trade.variants import Pins
from ..units import Units, with_symbol
from . import marks
from .lines_charts import OUTLINE, WATERLINE, captioned, family, no_lines, whole_grid

_DIVISIONS = 10
_CURVES = {
    "displacement_t": ("Displacement", style.line(style.INK, 2.5)),
    "wetted_area_m2": ("Wetted area", style.line(style.INK, 1.5, "dashed")),
    "tpc_t_cm": ("Mass to sink", style.line(style.BLUE)),
    "mct_tm_cm": ("Moment to trim", style.line(style.BLUE, 2, "dashed")),
    "kb_m": ("KB", style.line(style.GREEN, 2, "dotted")),
    "kmt_m": ("Transverse KM", style.line(style.GREEN)),
    "kml_m": ("Longitudinal KM", style.line(style.GREEN, 2, "dashed")),
    "lcb_m": ("LCB", style.line(style.PURPLE)),
    "lcf_m": ("LCF", style.line(style.PURPLE, 2, "dashed")),
    "block_coefficient": ("CB", style.line(style.AMBER)),
}
_SAME_SCALE = {"lcb_m": "lcf_m", "lcf_m": "lcb_m"}


def _division(*values: Array) -> float:
    """A round value of one division, with which all these fit."""
    return round_step(float(np.abs(np.hstack(values)).max()) or 1.0, _DIVISIONS)


def curves(ship: Assessment, units: Units, pins: Pins = ()) -> Chart:
    """The usual sheet: draught upwards, and each quantity to its own scale. Of a pinned ship, the displacement."""
    title, answer, show = "Hydrostatic curves", quick_table(ship), units.of("draught_m").show
    if (table := answer.result) is None:
        return no_lines(title, answer.reason, units)
    found, draughts = lines_in(ship).or_raise(), show(table["draught_m"].to_numpy())
    shown = {name: units.of(name).show(table[name].to_numpy()) for name in _CURVES}
    division = {name: _division(values, shown[_SAME_SCALE.get(name, name)]) for name, values in shown.items()}

    def displacement(pin: Assessment) -> tuple[Array, Array]:
        if (other := quick_table(pin).result) is None:
            return np.empty(0), np.empty(0)
        mass = units.of("displacement_t").show(other["displacement_t"].to_numpy())
        return mass / division["displacement_t"], show(other["draught_m"].to_numpy())

    layers = marks.pin_lines("pinned", pins, displacement, in_legend=True)
    for name, (label, look) in reversed(_CURVES.items()):
        scale = with_symbol(f"{division[name]:,.12g}", units.of(name).symbol)
        layers.append(curve(name, shown[name] / division[name], draughts, look, f"{label}, × {scale}"))
    least = int(np.floor(min(0, *(shown[name].min() / division[name] for name in shown))))
    layers.append(curve("draught", [least, _DIVISIONS], [show(found.draught_m)] * 2, WATERLINE))
    return Chart(
        f"{title}, {found.kind}" if found.table.of_series_60 else title,
        captioned(found, "Moulded, on an even keel. The level line is the ship's draught."),
        Axis("Divisions: multiply as the legend says", (least, _DIVISIONS), ticks(range(least, _DIVISIONS + 1))),
        from_zero(units.heading("Draught", "draught_m"), draughts),
        layers,
    )


def hold_in_profile(found: Lines, hold: Bounds, units: Units) -> Chart:
    """The hull from the side, to scale, with the bounds of a hold."""
    grid, show = whole_grid(found.table.shape()), units.of("x_m").show
    box = show(hold.aft_m), show(hold.floor_m), show(hold.fore_m), show(hold.top_m)
    layers = [
        rectangles("hold", [box], style.fill(style.BLUE, 0.3)),
        curve("outline", *family(cuts.profile(grid), show), OUTLINE),
        curve("waterline", show(np.array(found.afloat.ends)), [show(found.draught_m)] * 2, WATERLINE),
    ]
    x = Axis(units.heading("Forward", "x_m"), (float(show(grid.x[0])), float(show(grid.x[-1]))))
    y = Axis(units.heading("Height", "z_m"), (float(show(grid.z.min())), float(show(grid.z.max()))))
    caption = captioned(found, "The outline ends at the top of the table, which need not be a deck.")
    return Chart("The hold", caption, x, y, layers, to_scale=True)


def hold_areas(found: Lines, hold: Bounds, units: Units) -> Chart:
    """The areas of the sections between a hold's floor and its top. Its volume is the area under the heavy line."""
    shape, show = found.table.shape(), units.of("x_m").show
    x = np.union1d(whole_grid(shape).x, [hold.aft_m, hold.fore_m])

    def below(height: float) -> Array:
        if height <= shape.keel.min():
            return 0 * x
        hull = Afloat(shape.grid(height, COARSE), height)
        return np.interp(x, hull.grid.x, hull.areas, left=0, right=0)

    areas = units.of("area_m2").show(below(hold.top_m) - below(hold.floor_m))
    within = (x >= hold.aft_m) & (x <= hold.fore_m)
    layers = [
        curve("areas", show(x), areas, style.line(style.GREY, 1.5)),
        curve("hold", show(np.pad(x[within], 1, mode="edge")), np.pad(areas[within], 1), style.line(style.BLUE, 3)),
    ]
    return Chart(
        "Sections between the floor and the top",
        "The hold's volume is the area under the heavy line.",
        Axis(units.heading("Forward", "x_m"), (float(show(x[0])), float(show(x[-1])))),
        from_zero(units.heading("Area", "area_m2"), areas),
        layers,
    )

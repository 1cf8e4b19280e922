"""The pull over speed, and how the engine runs to give it."""

from itertools import groupby

from ..drawing import style
from ..drawing.chart import Axis, Chart, curve, from_zero, labels, nothing, only, points
from ..drawing.strips import Strip, Strips
from ..numerics import Array
from ..studies.assessment import Assessment
from ..studies.design.round_figures import held_pull
from ..studies.running.towing import Tow
from ..studies.trade.variants import Pins
from ..units import Units
from . import marks

_STRIPS = (
    Strip("brake_power_kw", "Brake power, one shaft"),
    Strip("rpm", "Shaft speed"),
    Strip("pitch_ratio", "Pitch ratio P/D", 3, least_span=0.1),
    Strip("suction_specific_speed", "Suction specific speed"),
    Strip("thrust_deduction", "Thrust deduction", 3, least_span=0.05),
)
_NO_DATA = "There is no pull to show. The verdict says why."


def _curve(tow: Tow) -> dict[str, Array]:
    """Without the last row, which is the ship's own speed."""
    return {name: values[:-1] for name, values in tow.columns.items()}


def pull(ship: Assessment, units: Units, pins: Pins = ()) -> Chart:
    """The force in the tow line from the bollard to the free-running speed, with the limit that binds along it."""
    tow = ship.towing.result
    if tow is None:
        return nothing("Pull over speed", _NO_DATA)
    unit, columns, own = units.of("pull_kn"), _curve(tow), ship.ship
    speed, force, resistance = columns["speed_knots"], *(unit.show(columns[n]) for n in ("pull_kn", "resistance_kn"))

    def line(each: Assessment) -> tuple[Array, Array]:
        found = _curve(each.towing.result) if each.towing.result else dict.fromkeys(columns, speed[:0])
        return found["speed_knots"], unit.show(found["pull_kn"])

    ghosts = marks.pin_lines("pinned curve", pins, line, in_legend=True)
    x = from_zero("Ship speed (kn)", speed, own.speed_knots, *(each.data["x"] for each in ghosts))
    asked = unit.show(own.tow_force_kn)
    y = from_zero(units.heading("Force", "pull_kn"), force + resistance, asked, *(each.data["y"] for each in ghosts))
    stretches = [(limit, list(rows)) for limit, rows in groupby(range(len(speed)), tow.limits.__getitem__) if limit]
    limits = [(speed[rows].mean(), force[rows[len(rows) // 2]], f"{limit} limit") for limit, rows in stretches]
    starts = [rows[0] for _, rows in stretches]
    untested = tow.notes.untested(tow.columns["pull_kn"].shape)[:-1]
    hover = {"x": ("Speed (kn)", "2"), "y": (units.heading("Pull", "pull_kn"), "1")}
    bollard = [(0.0, force[0], f"bollard pull {units.text('pull_kn', held_pull(columns['pull_kn'][0], units))}")]
    layers = [
        *ghosts,
        curve("resistance", speed, resistance, style.line(style.GREY, 1.5, "dotted"), "Hull's resistance"),
        curve("net thrust", speed, force + resistance, style.line(style.PURPLE, 1.5, "dashdot"), "Thrust × (1 − t)"),
        curve("untested", speed, force, style.line(style.BLUE, 1.5, style.EXTRAPOLATED), hover=hover),
        curve("pull", speed, only(force, ~untested), style.line(style.BLUE, 3), "Pull"),
        points("changes", speed[starts], force[starts], style.DOT),
        labels("limits", limits, style.text(style.BLUE, "center", "top", boxed=True, y_offset=14)),
        labels("bollard", bollard, style.text(style.INK, "left", "bottom", boxed=True, x_offset=8, y_offset=-8)),
        points("ship", [own.speed_knots], [asked], marks.SHIP, "Ship and its tow"),
    ]
    caption = "Calm water, and the engine at its continuous limits." + " The blades turn." * own.controllable_pitch
    return Chart("Pull over speed", caption, x, y, layers, legend_columns=4)


def running(ship: Assessment, units: Units, pins: Pins = ()) -> Chart:
    """The power, rpm and pitch that give that pull."""
    tow = ship.towing.result
    if tow is None:
        return nothing("At full pull", _NO_DATA)
    columns = _curve(tow)
    x = Axis("Ship speed (kn)", (0, float(columns["speed_knots"][-1])))
    strips = Strips([strip for strip in _STRIPS if strip.name in columns], x, "speed_knots", columns, units)
    layers = [
        *strips.frames(),
        *strips.curves(tow.notes.untested(tow.columns["pull_kn"].shape)[:-1]),
        strips.mark("ship", {name: float(values[-1]) for name, values in tow.columns.items()}, marks.SHIP),
        strips.readout({"speed_knots": ("Speed (kn)", "2")}),
    ]
    return Chart("At full pull", "Dashed: outside the tested range.", x, strips.y(), layers)

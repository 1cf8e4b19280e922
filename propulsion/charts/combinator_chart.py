"""The combinator on a map of fuel over pitch and rpm, and its fuel beside that of other ways to run."""

import numpy as np

from ..drawing import style
from ..drawing.chart import Axis, Chart, Layer, areas, curve, from_zero, points
from ..drawing.contours import Contour, Labeller, region, trace
from ..numerics import Array, multiples, round_step, widen
from ..studies.assessment import Assessment
from ..studies.pitch.combinator import fuel_mesh, schedules_of
from ..studies.trade.variants import Pins
from ..units import Units
from . import marks

_WAYS = {
    "constant_rpm_": (style.line(style.PURPLE, 2, "dashdot"), "Constant rpm"),
    "fixed_pitch_": (style.line(style.INK, 2, "dashed"), "Fixed pitch"),
    "": (style.line(style.GREEN, 3), "Combinator"),
}


def _ways(columns: dict[str, Array], across: str, up: str, units: Units) -> list[Layer]:
    return [
        curve(legend, columns.get(way + across, columns[across]), units.of(up).show(columns[way + up]), look, legend)
        for way, (look, legend) in _WAYS.items()
    ]


def _parted(columns: dict[str, Array], barred: tuple[float, ...] | None) -> dict[str, Array]:
    """With a gap where the combinator leaps the barred range."""
    leaps = np.flatnonzero(np.abs(np.diff(np.sign(columns["engine_rpm"] - np.mean(barred or 0)))) > 0)
    own = {name: np.insert(columns[name], leaps + 1, np.nan) for name in ("pitch_angle_deg", "rpm")}
    return columns | own


def fuel_map(ship: Assessment, units: Units, pins: Pins = ()) -> Chart:
    """Lines of speed and of fuel, with what the engine forbids shaded."""
    engine, propeller, schedules = ship.ship.engine, ship.ship.propeller, schedules_of(ship).columns
    used, unit = engine.consumes, units.of(engine.consumes)
    angle, speeds, mesh = fuel_mesh(ship.ship, float(schedules["speed_knots"][-1]))
    rpm, fuel = mesh.columns["rpm"], unit.show(mesh.columns[used])
    top = 1.12 * engine.highest_speed * engine.rated_rpm / engine.gear_ratio
    x = Axis("Pitch angle at 0.7 R (°)", (float(angle[0]), float(angle[-1])))
    y = Axis("Shaft speed (rpm)", widen(0.25 * top, top, round_step(top, 30)))
    across, up, seen = angle + 0 * np.nan_to_num(rpm), np.nan_to_num(rpm), y.holds(rpm) & (mesh.engine_load < 1.3)
    most = float(fuel[seen].max(initial=0)) or 1.0
    step, speed_step = round_step(most, 12), round_step(float(speeds[-1]), 12)
    burning = trace(across, up, fuel, multiples(step, most, step), ".4g")
    steaming = [
        Contour(f"{speed:.3g} kn", [np.column_stack([angle, row])])
        for speed, row in zip(speeds, rpm, strict=True)
        if round(speed / speed_step, 6).is_integer()
    ]
    labeller = Labeller(x, y, (480, 420))
    title = units.heading("Power drawn" if engine.electric else "Fuel", used)
    families = [
        labeller.family(
            "speed", steaming, style.line(style.GREY, 1, "dotted"), "Ship speed", lambda a, u: abs(a - 0.2)
        ),
        labeller.family("fuel", burning, style.line(style.BLUE, 1.2), title, lambda a, u: abs(a - 0.8)),
    ]
    forbidden = [shape.round(3) for excess in mesh.excess.values() for shape in region(across, up, excess)]
    layers = [
        areas("forbidden", forbidden, style.fill(style.GREY, 0.18), "Forbidden"),
        *(family[side] for side in (0, 1) for family in families),
        *_ways(_parted(schedules, engine.barred_rpm), "pitch_angle_deg", "rpm", units),
        *marks.pin_points(pins, lambda pin: (pin.ship.propeller.pitch_angle_deg, pin.figures["rpm"])),
        points("ship", [propeller.pitch_angle_deg], [ship.figures["rpm"]], marks.SHIP, "Ship"),
    ]
    caption = "With the ship's tow force and sea margin. The combinator keeps to a tested pitch if it can."
    return Chart("The combinator", caption, x, y, layers, legend_columns=4)


def savings(ship: Assessment, units: Units, pins: Pins = ()) -> Chart:
    """What each way of running uses, over speed."""
    engine, columns = ship.ship.engine, schedules_of(ship).columns
    used, unit, label = engine.consumes, units.of(engine.consumes), "Power drawn" if engine.electric else "Fuel"
    x = from_zero("Ship speed (kn)", columns["speed_knots"], ship.ship.speed_knots)
    y = from_zero(units.heading(label, used), *(unit.show(columns[way + used]) for way in _WAYS))
    own = points("ship", [ship.ship.speed_knots], [unit.show(ship.figures[used])], marks.SHIP, "Ship")
    ghosts = marks.pin_points(pins, lambda pin: (pin.ship.speed_knots, unit.show(pin.figures.get(used, np.nan))))
    layers = [*_ways(columns, "speed_knots", used, units), *ghosts, own]
    return Chart(f"{label} over speed", "A line ends where the engine forbids it.", x, y, layers, legend_columns=2)

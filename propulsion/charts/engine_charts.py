"""The engine's load diagram, and what it burns."""

import numpy as np

from ..drawing import style
from ..drawing.chart import Axis, Chart, Layer, Style, areas, curve, labels, only, points, rectangles
from ..drawing.contours import framed
from ..drawing.strips import Strip
from ..engine.limits import HEAVY_RUNNING, OVERLOAD_SPEED
from ..engine.model import Engine
from ..numerics import Array, round_step, widen
from ..studies.assessment import Assessment
from ..studies.running.powering import Running
from ..studies.trade.variants import Pins
from ..units import Units
from . import marks
from .over_speed import over_speed

_HOVER = {"speed_knots": ("Ship speed (kn)", "2"), "x": ("Engine rpm", "1"), "y": ("Brake power", "0")}
_FUEL = (
    Strip("sfc_g_kwh", "Specific consumption", 1, least_span=10),
    Strip("fuel_t_day", "Fuel a day", 2),
    Strip("fuel_kg_mile", "Fuel a mile", 1),
    Strip("co2_t_day", "CO₂ a day", 2),
)
_ENERGY = (Strip("input_power_kw", "Power drawn"), Strip("energy_kwh_mile", "Energy a mile", 1))


def load_diagram(ship: Assessment, units: Units, pins: Pins = ()) -> Chart:
    """The engine's limits, with the propeller's curves on trial, in service and in heavy running."""
    engine, power, figures = ship.ship.engine, units.of("brake_power_kw"), ship.figures
    rpm, rated = engine.rated_rpm, power.show(engine.rated_power_kw)
    speed, load = (
        float(np.nan_to_num(each, nan=1.0)) for each in (figures["engine_rpm"] / rpm, figures["engine_load"])
    )
    slowest = min(0.4, 0.9 * speed, 0.95 * engine.barred_rpm[0] / rpm if engine.barred_rpm else 1)
    fastest, most = (
        np.nanmax([0, *(pin.assessment.figures[name] for pin in pins)]) for name in ("engine_rpm", "brake_power_kw")
    )
    across = rpm * slowest, rpm * max(1.15, 1.1 * engine.highest_speed, 1.05 * speed, 1.05 * fastest / rpm)
    x = Axis("Engine speed (rpm)", widen(*across, round_step(across[1], 30)))
    top = rated * max(
        1.2, 1.08 * load, 1.08 * most / engine.rated_power_kw, 1.1 * float(engine.most_load(engine.highest_speed))
    )
    y = Axis(units.heading("Brake power", "brake_power_kw"), widen(0, top, round_step(top, 30)))

    def limit(line: str, end: float, of: Engine = engine) -> Array:
        share = np.linspace(0, end, 209)
        edge = np.column_stack([of.rated_rpm * share, power.show(of.rated_power_kw) * of.most_load(share, line)])
        return np.vstack([edge, [of.rated_rpm * end, 0 * edge[-1, 1]]])

    def trial(running: Running, slower: float = 0.0) -> Array:
        return np.column_stack([running.calm_engine_rpm * (1 - slower), rated * running.calm_load])

    def place(each: Assessment) -> Array:
        return np.column_stack([each.running.engine_rpm, power.show(each.figures["brake_power_kw"])])

    def mark(name: str, where: Array, look: Style, legend: str) -> Layer:
        return points(name, where[:, 0], where[:, 1], look, legend)

    track, share = ship.from_rest, np.linspace(0, 1.3, 80)
    continuous, calm = limit("continuous", engine.highest_speed), trial(ship.running)

    def ghost(pin: Assessment) -> tuple[Array, Array]:
        across, up = pin.from_rest.engine_rpm, power.show(pin.from_rest.columns["brake_power_kw"])
        return across, only(up, x.holds(across) & y.holds(up), touching=True)

    # A pin with another engine is not bound by this one's limits.
    other_limits = []
    for pin in pins:
        own = pin.assessment.ship.engine
        if not np.array_equal(edge := limit("continuous", own.highest_speed, own), continuous):
            other_limits.append(
                framed(f"limit of {pin.place}", [edge], x, y, {**style.pin_line(pin.place), "line_width": 1})
            )

    barred = [(engine.barred_rpm[0], 0, engine.barred_rpm[1], y.limits[1])] if engine.barred_rpm else []
    overload_end = engine.highest_speed if engine.limits else max(OVERLOAD_SPEED, engine.highest_speed)
    # The margins: from the trial point up to service and on to the rating; and from the rating to the trial's curve.
    steps = [calm[0], (calm[0, 0], rated * load), (rpm * speed, rated * load), (rpm * speed, rated)]
    steps += [(np.nan, np.nan), (rpm, rated), (rpm * (1 + ship.light_running_margin), rated)]
    margins = (
        f"Engine margin {units.text('engine_margin', figures['engine_margin'], 3)}\n"
        f"Sea margin {100 * ship.ship.sea_margin:.3g} %\n"
        f"Light running margin {units.text('light_running_margin', figures['light_running_margin'], 2)} at rated power"
    )
    layers = [
        areas("allowed", [np.vstack([continuous[:-1:4], continuous[-1]]).round(3)], style.fill(style.GREEN, 0.09)),
        rectangles("barred", barred, style.fill(style.GREY, 0.25), "Barred range" if barred else ""),
        framed("overload", [limit("overload", overload_end)], x, y, style.line(style.INK, 1.5, "dashed"), "Overload"),
        framed("continuous", [continuous], x, y, style.line(style.INK, 2.5), "Continuous limit"),
        framed(
            "nominal",
            [np.column_stack([rpm * share, rated * share**3])],
            x,
            y,
            style.line(style.GREY, 1, "dotted"),
            "Cube through the rating",
        ),
        points("rating", [rpm], [rated], style.marker(style.INK, "square", 10), "Rating"),
        *other_limits,
        *marks.pin_lines("pinned curve", pins, ghost),
        framed("heavy", [trial(track, HEAVY_RUNNING)], x, y, style.line(style.PURPLE, 2, "dashdot"), "Heavy running"),
        framed("trial", [trial(track)], x, y, style.line(style.SKY, 4), "Trial"),
        curve(
            "service",
            track.engine_rpm,
            rated * track.engine_load,
            style.line(style.BLUE),
            "Service",
            _HOVER,
            speed_knots=track.columns["speed_knots"],
        ),
        curve("margins", [step[0] for step in steps], [step[1] for step in steps], style.line(style.ACCENT, 1.5)),
        labels("margin labels", [(x.at(0.015), y.at(0.98), margins)], style.text(style.INK, "left", "top", boxed=True)),
        *marks.pin_points(pins, lambda pin: (place(pin)[:, 0], place(pin)[:, 1])),
        mark("trial point", calm, style.marker(style.ACCENT, "diamond", 13), "Ship on trial"),
        mark("ship", place(ship), marks.SHIP, "Ship in service"),
    ]
    caption = f"Limits: {engine.limits_source}.\nHeavy running: {100 * HEAVY_RUNNING:g} % slower at the same power."
    caption += " Thin: a variant's own limit." if other_limits else ""
    return Chart("Load diagram", caption, x, y, layers, legend_columns=4)


def fuel(ship: Assessment, units: Units, pins: Pins = ()) -> Chart:
    """What the whole ship uses over speed."""
    engine = ship.ship.engine
    strips, layers = over_speed(_ENERGY if engine.electric else _FUEL, ship, units, pins)
    basis = "The engine's own consumption" if engine.shop_test else "The IMO's part-load curve"
    caption = "At the motor's terminals" if engine.electric else basis
    title = "Energy" if engine.electric else "Fuel and CO₂"
    return Chart(title, f"{caption}. Dashed: untested.", strips.x, strips.y(), layers, legend_columns=4)

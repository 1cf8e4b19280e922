"""A waterjet's three charts: thrust over speed, the pump curve, and efficiency over the jet's speed."""

import numpy as np
import pandas as pd

from ..drawing import style
from ..drawing.chart import Axis, Chart, Layer, areas, curve, from_zero, joined, labels, only, points, rectangles
from ..drawing.contours import framed, region
from ..numerics import Array, spans
from ..studies.assessment import Assessment
from ..studies.running.jet_curves import efficiencies, thrust_mesh
from ..studies.trade.variants import Pins
from ..units import KILO, Units
from ..waterjet.jet import INCEPTION
from . import marks

_LOADS = (0.25, 0.5, 0.75, 1.0)
_LOSSES = {
    "ideal": ("Ideal jet", style.line(style.GREY, 1.5, "dotted")),
    "inlet": ("+ inlet loss", style.line(style.SKY, 1.5)),
    "nozzle": ("+ nozzle loss", style.line(style.PURPLE, 1.5, "dashdot")),
    "lift": ("+ lift", style.line(style.BLUE, 2.5)),
    "pump": ("+ pump", style.line(style.GREEN, 2, "dashed")),
}


def _marks(ship: Assessment, pins: Pins, x: str, *ys: str) -> list[Layer]:
    def place(each: Assessment) -> tuple[list[float], list[float]]:
        return [each.figures.get(x, np.nan)] * len(ys), [each.figures.get(y, np.nan) for y in ys]

    return [*marks.pin_points(pins, place), points("ship", *place(ship), marks.SHIP, "Ship")]


def thrust(ship: Assessment, units: Units, pins: Pins = ()) -> Chart:
    """The net thrust of all jets at several powers, with the resistance and the zones of cavitation."""
    model, unit = ship.ship, units.of("thrust_kn")
    knots, found = ship.resistance_over_speed
    loads, net, suction = thrust_mesh(model, knots)
    net, resistance = unit.show(net / KILO), unit.show(found.total / KILO + model.tow_force_kn)

    def place(each: Assessment) -> tuple[list[float], list[float]]:
        share = each.ship.shafts * (1 - each.figures["thrust_deduction"])
        return [each.ship.speed_knots], [unit.show(share * each.figures["thrust_kn"])]

    x = Axis("Ship speed (kn)", (0, float(knots[-1])))
    y = from_zero(units.heading("Net thrust of all jets", "thrust_kn"), 1.05 * net, place(ship)[1])
    rows = [net[np.abs(loads - load).argmin()] for load in _LOADS]
    at = len(knots) // 12
    texts = [(knots[at], row[at], f"{100 * load:.0f} %") for load, row in zip(_LOADS, rows, strict=True)]

    def zone(limit: float) -> list[Array]:
        return [shape.round(3) for shape in region(knots + 0 * np.nan_to_num(net), np.nan_to_num(net), suction - limit)]

    untested, limit = found.notes.untested(knots.shape), model.waterjet.suction_limit
    hover = {"x": ("Speed (kn)", "1"), "y": (units.heading("Resistance", "thrust_kn"), "1")}
    layers = [
        areas("inception", zone(INCEPTION), style.fill(style.AMBER, 0.15), f"Cavitates, S > {INCEPTION:g}"),
        areas("breakdown", zone(limit), style.fill(style.AMBER, 0.5), f"Breaks down, S > {limit:g}"),
        curve("powers", joined([knots] * len(rows)), joined(rows), style.line(style.BLUE, 1.5), "Share of rated power"),
        labels("power labels", texts, style.text(style.BLUE, boxed=True)),
        curve("untested", knots, resistance, style.line(style.INK, 1.5, style.EXTRAPOLATED), hover=hover),
        curve("resistance", knots, only(resistance, ~untested), style.line(style.INK, 2.5), "Resistance and tow"),
        *marks.pin_points(pins, place),
        points("ship", *place(ship), marks.SHIP, "Ship"),
    ]
    caption = "S is the suction specific speed. The loss of thrust where the pump breaks down is not drawn."
    return Chart("Thrust over speed", caption, x, y, layers, legend_columns=3)


def pump(ship: Assessment, units: Units, pins: Pins = ()) -> Chart:
    """Head and efficiency over flow, with the duty's parabola crossing the head at the operating point."""
    table, figures = ship.ship.waterjet.pump, ship.figures
    q = np.linspace(*table.span, 50)
    x, y = from_zero("Flow coefficient q = Q / (D² u)", q), from_zero("ψ = g H / u², and ηP", table.head(q), 0.95)
    share = np.linspace(0, 1.3, 27)
    duty = np.column_stack([share * figures["flow_coefficient"], share**2 * figures["head_coefficient"]])
    hover = {"x": ("q", "4"), "y": ("ψ", "3"), "efficiency": ("ηP", "3")}
    layers = [
        curve("head", q, table.head(q), style.line(style.BLUE, 2.5), "Head ψ", hover, efficiency=table.efficiency(q)),
        curve("efficiency", q, table.efficiency(q), style.line(style.GREEN, 2.5), "Efficiency ηP"),
        framed("duty", [duty], x, y, style.line(style.ACCENT, 1.5, "dotted"), "Duty √ψ/q"),
        *_marks(ship, pins, "flow_coefficient", "head_coefficient", "pump_efficiency"),
    ]
    caption = f"{'Constructed. ' * bool(table.assumed)}u is the impeller's tip speed."
    return Chart("Pump curve", caption, x, y, layers, moving_from="duty")


def efficiency(ship: Assessment, units: Units, pins: Pins = ()) -> Chart:
    """The ideal jet, and each loss added to those before it. The peak is the best nozzle."""
    ratio = np.linspace(1, max(4.0, np.ceil(np.nan_to_num(ship.figures["jet_speed_ratio"]) + 0.2)), 60)
    lines = efficiencies(ship.ship, float(ship.running.advance_speed), ratio)
    peak = int(np.nan_to_num(lines["lift"]).argmax())
    layers = [
        *(curve(name, ratio, lines[name], look, legend) for name, (legend, look) in _LOSSES.items()),
        points("optimum", [ratio[peak]], [lines["lift"][peak]], marks.OPTIMUM, "Best nozzle"),
        *_marks(ship, pins, "jet_speed_ratio", "system_efficiency"),
    ]
    x = Axis("Jet speed over inflow, vj / vm", (1, float(ratio[-1])))
    caption = "A smaller nozzle lies further to the right."
    title = f"Jet efficiency at {ship.ship.speed_knots:.4g} kn"
    return Chart(title, caption, x, Axis("Efficiency", (0, 1)), layers, moving_from="pinned")


def against_propeller(table: pd.DataFrame, units: Units) -> Chart:
    """The power of the best jet and of the best propeller over design speed, shaded where the jet wins."""
    speed, unit = table["speed_knots"].to_numpy(float), units.of("brake_power_kw")
    jet, screw = (unit.show(table[f"{name}_power_kw"].to_numpy(float)) for name in ("waterjet", "propeller"))
    x = Axis("Design speed (kn)", (float(speed[0]), float(speed[-1])))
    y = from_zero(units.heading("Brake power, one shaft", "brake_power_kw"), jet, screw)
    lead = np.where(np.isnan(screw) & np.isfinite(jet), np.inf, screw - jet)
    wins = [(low, 0, high, y.limits[1]) for low, high in spans(speed, lead)]
    layers = [
        rectangles("wins", wins, style.fill(style.GREEN, 0.15), "The jet wins"),
        curve("propeller", speed, screw, style.line(style.PURPLE, 2.5, "dashed"), "Best propeller"),
        curve("waterjet", speed, jet, style.line(style.BLUE, 2.5), "Best waterjet"),
        points("designs", np.tile(speed, 2), np.append(jet, screw), style.marker(style.INK, size=6)),
    ]
    caption = "Each point is a design of its own. A line ends where nothing meets the limits."
    return Chart("Waterjet or propeller", caption, x, y, layers, legend_columns=3)

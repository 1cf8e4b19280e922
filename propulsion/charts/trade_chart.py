"""A trade study: contours of a result over two inputs, or its curves over one."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ..drawing import style
from ..drawing.chart import Axis, Chart, Layer, areas, curve, joined, nothing, points, readout, rectangles
from ..drawing.contours import Labeller, framed, shading, trace
from ..drawing.strips import Strip, Strips
from ..model.glossary import label_of
from ..numerics import Array, multiples, round_step, spans
from ..studies.assessment import Assessment
from ..studies.trade.inputs import Input
from ..studies.trade.results import TOP_SPEED
from ..studies.trade.sensitivity import in_use
from ..studies.trade.study import Trade
from ..studies.trade.variants import Pins
from ..units import Units
from . import marks

_FORBIDDEN = {
    "engine": ("Engine forbids", style.GREY, 0.22, "solid"),
    "cavitation": ("Cavitates", style.AMBER, 0.22, "dashed"),
    "geometry": ("No room", style.PURPLE, 0.2, "dashdot"),
}
_BESIDE = ("engine_rpm", "engine_load", "cavitation_margin")
_HELD = "All other inputs are held."


def _axes(study: Trade, ship: Assessment, units: Units) -> tuple[list[Array], list[Axis]]:
    nodes = [units.of(each.name).show(values) for each, values in zip(study.inputs, study.nodes, strict=True)]
    titles = [units.heading(each.field(ship.ship).label, each.name) for each in study.inputs]
    return nodes, [Axis(title, (float(at[0]), float(at[-1]))) for title, at in zip(titles, nodes, strict=True)]


def _decimals(step: float) -> int:
    return len(f"{step:.10f}".rstrip("0").partition(".")[2])


def _best(study: Trade) -> str:
    return "" if study.best is None else "Best allowed"


def _caption(study: Trade) -> str:
    at_top = " Each point is at its own top speed, without turning the blades for it."
    return _HELD + (at_top if study.result == TOP_SPEED else "")


def of_trade(study: Trade, ship: Assessment, units: Units, pins: Pins = ()) -> Chart:
    """With the ship's point, the pins', and the best that is allowed."""
    if not np.isfinite(study.column(study.result)).any():
        return nothing(label_of(study.result), "No point of this study has a usable solution.")
    return (_contours if study.inputs[1:] else _curves)(study, ship, units, pins)


def _background(study: Trade, x: Axis, y: Axis, nodes: list[Array], units: Units) -> list[Layer]:
    """The contours and the forbidden regions, which stay as they are while the ship moves among them."""
    unit = units.of(study.result)
    values = unit.show(study.shaped(study.column(study.result)))
    low, high = np.nanpercentile(values, [0, 85] if study.better < 0 else [15, 100] if study.better else [0, 100])
    step = round_step(float(high - low), 14) if high > low and not study.is_flat else 1.0
    xs, ys = nodes
    levels = np.empty(0) if study.is_flat else multiples(float(low), float(high), step)
    contours = trace(xs, ys, values, levels, f",.{_decimals(step)}f")
    lines, texts = Labeller(x, y, (480, 340)).family(
        "contours",
        contours[:: -study.better or 1],
        style.line(style.BLUE, 1.3),
        units.heading(label_of(study.result), study.result),
        lambda across, up: np.abs(across - 0.5) + 0.6 * np.abs(up - 0.5),
    )
    regions: list[Layer] = []
    for name, (legend, color, alpha, dash) in _FORBIDDEN.items():
        if name in study.grid.excess:
            excess = study.shaped(study.grid.excess[name]) - 1e-6  # A top speed stands on a limit of the engine.
            edges = [line for contour in trace(xs, ys, excess, [0.0], "g") for line in contour.lines]
            named = legend if (excess > 0).any() else ""
            regions.append(areas(name, [shading(xs, ys, excess).round(6)], style.fill(color, alpha), named))
            regions.append(framed(f"{name} edge", edges, x, y, style.line(color, 2, dash)))
    untested = study.shaped(study.grid.untested.astype(float))
    edge = [line for contour in trace(xs, ys, untested, [0.5], "g") for line in contour.lines]
    hover = {"across": (x.label, "2"), "up": (y.label, "2"), "image": (lines.legend, str(_decimals(step) + 1))}
    across, up = np.meshgrid(xs, ys)
    return [
        readout("readout", xs, ys, hover, image=values, across=across, up=up),
        *regions,
        framed("untested", edge, x, y, style.line(style.INK, 1, "dotted"), "End of the tested range" if edge else ""),
        lines,
        texts,
    ]


def _contours(study: Trade, ship: Assessment, units: Units, pins: Pins) -> Chart:
    nodes, (x, y) = _axes(study, ship, units)

    def place(values: Mapping[Input, float]) -> tuple[list[float], list[float]]:
        across, up = (units.of(each.name).show(value) for each, value in values.items()) if values else (np.nan,) * 2
        return ([across], [up]) if x.holds(np.array(across)) and y.holds(np.array(up)) else ([], [])

    def place_of(each: Assessment) -> tuple[list[float], list[float]]:
        return place({axis: in_use(each, axis) for axis in study.inputs})

    if units not in study.kept:
        study.kept[units] = _background(study, x, y, nodes, units)
    layers = [
        *study.kept[units],
        *marks.pin_points(pins, place_of),
        points("best", *place({} if study.best is None else study.place(study.best)), marks.OPTIMUM, _best(study)),
        points("ship", *place_of(ship), marks.SHIP, "Ship"),
    ]
    speed = (
        ""
        if study.result == TOP_SPEED or any(each.key == "speed_knots" for each in study.inputs)
        else f" at {ship.ship.speed_knots:.4g} kn"
    )
    caption = f"{_caption(study)} Blank: no usable solution."
    return Chart(f"{label_of(study.result)}{speed}", caption, x, y, layers, moving_from="pinned", legend_columns=4)


def _figures(ship: Assessment, study: Trade, along: float) -> dict[str, float]:
    if study.result != TOP_SPEED:
        return ship.figures | {"along": along}
    top = ship.as_set.result
    figures = {} if top is None else Assessment(top.ship).figures | {TOP_SPEED: top.speed_knots}
    return figures | {"along": along}


def _curves(study: Trade, ship: Assessment, units: Units, pins: Pins) -> Chart:
    ((nodes,), (x,)), (each,) = _axes(study, ship, units), study.inputs
    x = replace(x, limits=(x.at(-0.015), x.at(1.015)))  # Room for a point on either end.
    names, unit = list(dict.fromkeys([study.result, *_BESIDE])), units.of(each.name)
    columns = {"along": nodes} | {name: study.column(name) for name in names}

    def figures(which: Assessment) -> dict[str, float]:
        return _figures(which, study, unit.show(in_use(which, each)))

    quantities = [
        Strip(name, label_of(name), 2, floor=-2 if name == "cavitation_margin" else -np.inf) for name in names
    ]
    held = [figures(which) for which in (ship, *(pin.assessment for pin in pins))]
    strips, top = Strips(quantities, x, "along", columns, units, held), len(names)
    regions = []
    for name, (legend, color, alpha, _) in _FORBIDDEN.items():
        if name in study.grid.excess:
            boxes = [(low, 0, high, top) for low, high in spans(nodes, study.grid.excess[name] - 1e-6)]
            regions.append(rectangles(name, boxes, style.fill(color, alpha), legend if boxes else ""))
    best = None if study.best is None else {name: float(columns[name][study.best]) for name in ("along", study.result)}
    layers = [
        *regions,
        *strips.frames(),
        *strips.curves(study.grid.untested),
        curve("ship line", joined([[held[0]["along"]] * 2]), joined([(0, top)]), style.line(style.ACCENT, 1)),
        *marks.pin_points(pins, lambda pin: strips.points_of(figures(pin))),
        strips.mark("best", best, marks.OPTIMUM, _best(study)),
        strips.mark("ship", held[0], marks.SHIP, "Ship"),
        strips.readout({"along": (x.label, "3")}),
    ]
    title = f"{label_of(study.result)} over {each.field(ship.ship).label[0].lower()}{each.field(ship.ship).label[1:]}"
    return Chart(title, f"{_caption(study)} Dashed: untested.", x, strips.y(), layers, legend_columns=4)

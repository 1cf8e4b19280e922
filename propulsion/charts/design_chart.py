"""A design on the map of diameter over rpm, with the region that meets its limits."""

import numpy as np

from ..drawing import style
from ..drawing.chart import Chart, areas, curve, nothing, points
from ..drawing.contours import framed, region, trace
from ..numerics import Array
from ..studies.assessment import Assessment
from ..studies.design.limits import DesignLimits
from ..studies.design.propeller import margins
from ..studies.design.series_lines import Members
from ..units import MINUTE, Units
from . import marks
from .sato_charts import Plot

_EDGES = {
    "diameter": ("Greatest diameter", style.line(style.INK, 2)),
    "cavitation": ("Cavitation limit", style.line(style.AMBER, 2.5)),
    "tip speed": ("Greatest tip speed", style.line(style.INK, 2, "dashed")),
}


def _fine_mesh(design: Assessment, plot: Plot) -> Members:
    """The tested propellers that the frame can hold, close enough together to show the region's corners."""
    propeller, scene = design.ship.propeller, plot.scene
    diameters = scene.units.of("diameter_m").store(np.array(plot.y.limits))
    tip_speeds = np.array(plot.x.limits) / MINUTE * diameters
    high, low = design.running.advance_speed / np.maximum(tip_speeds, 0.1 * tip_speeds[1])
    j = np.geomspace(max(low, float(propeller.family.least_j(propeller.area_ratio))), high, 150)
    pitch = np.linspace(*scene.pitches, 150)[:, None]
    return Members(pitch, propeller.family.curves(propeller.blades, propeller.area_ratio, pitch).at(j))


def of_design(design: Assessment, brief: DesignLimits, units: Units, present: Assessment | None = None) -> Chart:
    """The map for the design's power, speed and blade area. `present` is the ship as it is now."""
    if design.duty_point is None:
        return nothing("Diameter over rpm", "The ship makes no way, so it has no duty.")
    own = present.duty_point if present else None
    at = np.array([own.rpm] if own else []), units.of("diameter_m").show(np.array([own.diameter_m] if own else []))
    plot = Plot(design, design.duty_point, units, "power-map", shown=[at])
    mesh = _fine_mesh(design, plot)
    revolutions, diameter = plot.scene.running_at(mesh.point, "power")
    x, y = np.nan_to_num(plot.scene.on_map(revolutions, diameter))
    spare = margins(design, brief, mesh, revolutions, diameter)
    tested: Array = 1 + 0 * mesh.point.j

    edges = []
    for name, (legend, look) in _EDGES.items():
        traced = trace(x, y, spare[name], [0.0], "g") if name in spare else []
        lines = [line for contour in traced for line in contour.lines]
        edges.append(framed(name, lines, plot.x, plot.y, look, legend))
    rpm = float(design.running.revolutions) * MINUTE
    is_design = present is not design
    layers = [
        areas(
            "feasible",
            region(x, y, np.min([tested, *spare.values()], axis=0)),
            style.fill(style.GREEN, 0.3),
            "Meets the limits",
        ),
        *plot.background(["optimum_rpm", "optimum_diameter"]),
        *edges,
        curve(
            "rpm", *(([rpm, rpm], plot.y.limits) if is_design else ([], [])), style.line(style.GREY, 1.5), "Design rpm"
        ),
        points("ship", *at, marks.SHIP, "Ship now"),
        plot.mark("design", design.duty_point if is_design else None, marks.DESIGN, "Design"),
    ]
    return plot.chart(layers, ", at this blade area")

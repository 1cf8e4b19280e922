"""The series' thickness along the blade, and the least that the class formula asks."""

import numpy as np

from ..drawing import style
from ..drawing.chart import Axis, Chart, curve, from_zero, points
from ..numerics import Array
from ..propeller.outline import HUB
from ..propeller.thickness_rule import RADII
from ..studies.assessment import Assessment
from ..studies.running.blade_thickness import Thickness
from ..studies.trade.variants import Pins
from ..units import KILO, Units
from . import marks

_ALONG = np.linspace(HUB, 1, 9)


def of_ship(ship: Assessment, units: Units, pins: Pins = ()) -> Chart:
    """The blade is thick enough where its line passes above the markers."""
    unit, thickness = units.of("least_mm"), Thickness.of_ship(ship.ship)

    def along(other: Assessment) -> tuple[Array, Array]:
        screw = other.ship.propeller.screw()
        return _ALONG, unit.show(KILO * np.array([screw.section(radius)[1] for radius in _ALONG]))

    def asked(other: Assessment) -> tuple[Array, Array]:
        return RADII, unit.show(Thickness.of_ship(other.ship).least_mm)

    least = unit.show(thickness.least_mm)
    whose = "Wageningen B, standing in" if thickness.borrowed else "the series' blade"
    layers = [
        *marks.pin_lines("pinned series", pins, along),
        *marks.pin_points(pins, asked),
        curve("series", *along(ship), style.line(style.BLUE), whose),
        points("least", RADII, least, style.marker(style.ACCENT, "triangle", 14), "least by the formula"),
    ]
    material = thickness.material.replace("-bronze", " bronze").capitalize()
    return Chart(
        "Thickness along the blade",
        f"{material}, with {thickness.rake_deg:.3g}° of rake.",
        Axis("Radius r/R", (HUB, 1)),
        from_zero(units.heading("Thickness", "least_mm"), *(layer.data["y"] for layer in layers)),
        layers,
        legend_columns=2,
    )

"""Pitch, angle of attack and loading along a turned blade."""

from dataclasses import replace

import numpy as np

from ..drawing import style
from ..drawing.chart import Axis, Chart, curve, nothing
from ..drawing.strips import Strip, Strips
from ..numerics import Array
from ..propeller.blade_element import TRUSTED_DEG, Elements
from ..studies.assessment import Assessment
from ..studies.pitch.turned_blade import ALONG, turned_blade
from ..studies.trade.variants import Pins
from ..units import Units
from . import marks

_STRIPS = (
    Strip("pitch_ratio", "Pitch ratio P/D of the section", 3, least_span=0.1),
    Strip("attack_deg", "Angle of attack", 2, least_span=2),
    Strip("loading", "Loading dKT / d(r/R)", 3),
)


def _columns(sections: Elements, pitch_ratio: Array) -> dict[str, Array]:
    return {
        "radius": ALONG,
        "pitch_ratio": pitch_ratio,
        "attack_deg": np.degrees(sections.attack),
        "loading": sections.thrust,
    }


def _as_turned(ship: Assessment) -> dict[str, Array]:
    blade = turned_blade(ship)
    return _columns(blade.turned, blade.pitch_ratio) if blade else {"radius": ALONG}


def of_ship(ship: Assessment, units: Units, pins: Pins = ()) -> Chart:
    """The blade as it is turned, beside one that is shaped for the same thrust."""
    if (blade := turned_blade(ship)) is None:
        return nothing("Along the blade", "The model needs an open propeller that turns.")
    own, shaped = _as_turned(ship), _columns(blade.shaped, blade.shaped_pitch_ratio + 0 * ALONG)
    x = Axis("Radius r/R", (0.2, 1.0))
    pinned = [_as_turned(pin.assessment) for pin in pins]
    strips = Strips(_STRIPS, x, "radius", own, units, [shaped, *pinned])
    untested = np.full(ALONG.shape, abs(blade.turn_deg) > TRUSTED_DEG)
    dashed, solid = strips.curves(untested, style.ACCENT)
    layers = [
        *strips.frames(),
        curve("shaped", *strips.line_of(shaped), style.line(style.BLUE), "Shaped for this duty"),
        *marks.pin_lines("pinned", pins, lambda pin: strips.line_of(_as_turned(pin)), in_legend=True),
        dashed,
        replace(solid, legend="As turned"),
        strips.readout({"radius": ("r/R", "2")}),
    ]
    title = f"Along the blade, turned {blade.turn_deg:+.1f}° from its design pitch".replace("-", "−")
    caption = f"Blade elements, fitted to the series' curve. Dashed: turned more than {TRUSTED_DEG:g}°."
    return Chart(title, caption, x, strips.y(), layers, legend_columns=2)
